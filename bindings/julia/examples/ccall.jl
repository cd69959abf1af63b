# The C ABI through `ccall` alone, without the package.
# usage: julia ccall.jl PATH_OF_LIBPGCD
const libpgcd = ARGS[1]
const Object = Ptr{Cvoid}

function check(status::Int32)::Int32
    status < 0 && error(unsafe_string(ccall((:pgcd_last_error, libpgcd), Cstring, ())))
    return status
end

function poly(values::Vector{Float64})::Object
    out = Ref{Object}()
    check(ccall((:pgcd_poly_from_f64, libpgcd), Int32, (Ptr{Float64}, Csize_t, Ref{Object}), values, length(values), out))
    return out[]
end

function poly(values::Vector{Rational{BigInt}})::Object
    out = Ref{Object}()
    check(ccall((:pgcd_poly_from_strings, libpgcd), Int32, (Ptr{Cstring}, Csize_t, Ref{Object}),
                string.(values), length(values), out))
    return out[]
end

function text(poly::Object)::String
    len = Ref{Csize_t}()
    fill(bytes::Union{Vector{UInt8},Object}, cap::Int) = check(ccall((:pgcd_poly_to_string, libpgcd), Int32,
        (Object, Ptr{UInt8}, Csize_t, Ref{Csize_t}), poly, bytes, cap, len))
    fill(C_NULL, 0)
    bytes = Vector{UInt8}(undef, len[] + 1)
    fill(bytes, length(bytes))
    return String(bytes[1:len[]])
end

function show_gcd(p::Vector{T}, q::Vector{T})::Nothing where {T}
    a, b, run, gcd, steps = poly(p), poly(q), Ref{Object}(), Ref{Object}(), 0
    check(ccall((:pgcd_new, libpgcd), Int32, (Object, Object, Object, Ref{Object}), a, b, C_NULL, run))
    while check(ccall((:pgcd_step, libpgcd), Int32, (Object,), run[])) == 0
        steps += 1
    end
    check(ccall((:pgcd_result, libpgcd), Int32, (Object, Ref{Object}), run[], gcd))
    println(text(gcd[]), " after ", steps, " steps")
    ccall((:pgcd_free, libpgcd), Cvoid, (Object,), run[])
    foreach(poly -> ccall((:pgcd_poly_free, libpgcd), Cvoid, (Object,), poly), (a, b, gcd[]))
    return nothing
end

root = big(10)^30 // 7
show_gcd([-root^2, 0, 1], [root^2, -2root, 1])
show_gcd([-0.25, 0.0, 1.0], [0.25, -1.0, 1.0])
