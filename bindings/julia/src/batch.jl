"""
    gcd_batch(P, Q; highest_first=false, options...)

The approximate gcd of each column of `P` with that of `Q`, as `(gcds, degrees, u, v, backward_errors,
statuses)`. Polynomials are columns, padded with zeros at their high powers. A status is `:ok`, or the
cause of that pair's own failure, which leaves its columns zero.
"""
function gcd_batch(P::AbstractMatrix{<:Number}, Q::AbstractMatrix{<:Number}; highest_first::Bool=false, options...)::NamedTuple
    size(P, 2) == size(Q, 2) || throw(DimensionMismatch("P has $(size(P, 2)) columns, and Q has $(size(Q, 2))"))
    (p_len, count), q_len = size(P), size(Q, 1)
    is_real = eltype(P) <: Real && eltype(Q) <: Real
    T, name = is_real ? (Float64, :pgcd_gcd_f64_batch) : (ComplexF64, :pgcd_gcd_c64_batch)
    gcds, u, v = zeros(T, max(p_len, q_len), count), zeros(T, p_len, count), zeros(T, q_len, count)
    degrees, errors, codes = fill(-1, count), zeros(count), zeros(Int32, count)
    with_options(; options...) do settings
        call(name, convert(Matrix{T}, P), UInt(p_len), convert(Matrix{T}, Q), UInt(q_len),
             UInt(count), Int32(highest_first), settings, gcds, degrees, u, v, errors, codes)
    end
    statuses = Symbol[code == 0 ? :ok : cause_of(code) for code in codes]
    return (gcds=gcds, degrees=degrees, u=u, v=v, backward_errors=errors, statuses=statuses)
end
