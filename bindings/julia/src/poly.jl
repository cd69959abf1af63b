"""
    Poly(coefficients; modulus=nothing)
    Poly(text; variable=nothing, modulus=nothing)

An immutable polynomial. Coefficients are lowest power first. Integers, rationals and strings are
exact, at any size. Floats of any type are rounded to `Float64`, and taken as measured values.
With a prime `modulus` the polynomial is over that field. In a text, names other than the main
`variable` are parameters.
"""
mutable struct Poly <: Owned
    pointer::Ptr{Cvoid}
    ballast::Vector{UInt8}

    function Poly(pointer::Ptr{Cvoid})
        bytes = ccall(address(:pgcd_poly_bytes), UInt, (Ptr{Cvoid},), pointer)
        return finalizer(object -> release!(object, :pgcd_poly_free), new(pointer, ballast(bytes)))
    end
end

const PolyLike = Union{Poly,AbstractVector,AbstractString,Real}

poly_from(name::Symbol, arguments...)::Poly = Poly(output(Ptr{Cvoid}, name, arguments...))

# The polynomial of an export that takes options after `arguments`.
computed(name::Symbol, arguments...; options...)::Poly = with_options(settings -> poly_from(name, arguments..., settings); options...)

# The polynomials that an export gives after `arguments`, and before the outputs `last`.
function polys_from(count::Int, name::Symbol, arguments::Tuple, last...)::Tuple{Vararg{Poly}}
    results = ntuple(_ -> Ref{Ptr{Cvoid}}(), count)
    call(name, arguments..., results..., last...)
    return map(result -> Poly(result[]), results)
end

# The words of all magnitudes in a row, and each one's signed count of them.
function limbs(values::AbstractVector{<:Integer})::Tuple{Vector{UInt64},Vector{Int}}
    words, sizes = UInt64[], Int[]
    for value in (BigInt(value) for value in values)
        count = iszero(value) ? 0 : cld(ndigits(value; base=2), 64)
        resize!(words, length(words) + count)
        GC.@preserve words ccall((:__gmpz_export, :libgmp), Ptr{Cvoid},
                                 (Ptr{UInt64}, Ptr{Csize_t}, Cint, Csize_t, Cint, Csize_t, Ref{BigInt}),
                                 pointer(words, length(words) - count + 1), C_NULL, -1, 8, 0, 0, value)
        push!(sizes, value < 0 ? -count : count)
    end
    return words, sizes
end

function from_values(values::AbstractVector)::Poly
    count = UInt(length(values))
    if eltype(values) <: AbstractFloat || any(value -> value isa Union{AbstractFloat,AbstractIrrational}, values)
        return poly_from(:pgcd_poly_from_f64, Float64[value for value in values], count)
    elseif all(value -> value isa Union{Integer,Rational}, values)
        parts = (limbs(Integer[part(value) for value in values]) for part in (numerator, denominator))
        return poly_from(:pgcd_poly_from_limbs, Iterators.flatten(parts)..., count)
    elseif all(value -> value isa Union{AbstractString,Integer,Rational}, values)
        return poly_from(:pgcd_poly_from_strings, String[string(value) for value in values], count)
    end
    throw(ArgumentError("coefficients must be integers, rationals, floats or strings, not $(eltype(values))"))
end

reduced(poly::Poly, modulus::Union{Integer,Nothing})::Poly = modulus === nothing ? poly : as_mod(poly, modulus)
optional(name::Union{AbstractString,Symbol,Nothing})::Union{String,Ptr{Cvoid}} = name === nothing ? C_NULL : String(name)

Poly(poly::Poly; modulus::Union{Integer,Nothing}=nothing) = reduced(poly, modulus)
Poly(values::AbstractVector; modulus::Union{Integer,Nothing}=nothing) = reduced(from_values(values), modulus)
Poly(value::Real; modulus::Union{Integer,Nothing}=nothing) = Poly([value]; modulus=modulus)

function Poly(expression::AbstractString; variable::Union{AbstractString,Symbol,Nothing}=nothing,
              modulus::Union{Integer,Nothing}=nothing, options...)
    return reduced(computed(:pgcd_poly_parse_with, String(expression), optional(variable); options...), modulus)
end

"""
    readpoly(file; variable=nothing, highest_first=false)

The polynomial in a file or a stream: an expression, or a row or column of exact coefficients.
"""
function readpoly(file::Union{AbstractString,IO}; variable::Union{AbstractString,Symbol,Nothing}=nothing,
                  highest_first::Bool=false, options...)::Poly
    bytes = read(file)
    return computed(:pgcd_poly_from_file_contents, bytes, UInt(length(bytes)), optional(variable),
                     Int32(highest_first); options...)
end

"The exact values of floats, or residues as integers."
as_rational(p::PolyLike)::Poly = poly_from(:pgcd_poly_as_rational, Poly(p))

"With each coefficient rounded to the nearest `Float64`."
as_float(p::PolyLike)::Poly = poly_from(:pgcd_poly_as_f64, Poly(p))

"Reduced modulo a prime below 2^64."
as_mod(p::PolyLike, prime::Integer)::Poly = poly_from(:pgcd_poly_as_mod, Poly(p), UInt64(prime))

# A copy of the pointer would be freed twice.
Base.deepcopy_internal(poly::Poly, ::IdDict) = poly
Base.broadcastable(poly::Poly) = Ref(poly)
