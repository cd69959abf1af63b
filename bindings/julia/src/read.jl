# Reading and printing polynomials.

"The degree in the main variable; -1 for zero."
degree(p::PolyLike)::Int = ccall(address(:pgcd_poly_degree), Int, (Ptr{Cvoid},), Poly(p))

function domain_and_prime(p::Poly)::Tuple{Symbol,UInt64}
    code = Ref{Int32}()
    prime = output(UInt64, :pgcd_poly_domain, p, code)
    return (:rational, :float, :mod, :formal)[code[] + 1], prime
end

"The kind of the coefficients: `:rational`, `:float`, `:mod` or `:formal`."
domain(p::PolyLike)::Symbol = domain_and_prime(Poly(p))[1]

"The prime of a modular polynomial, or `nothing`."
modulus(p::Poly)::Union{UInt64,Nothing} = domain(p) == :mod ? domain_and_prime(p)[2] : nothing

function big_part(p::Poly, power::UInt, part::Int32)::BigInt
    sign, value = Ref{Int32}(), BigInt()
    words = buffer(UInt64, :pgcd_poly_coeff_limbs, p, power, part, sign)
    ccall((:__gmpz_import, :libgmp), Cvoid, (Ref{BigInt}, Csize_t, Cint, Csize_t, Cint, Csize_t, Ptr{UInt64}),
          value, length(words), -1, 8, 0, 0, words)
    return sign[] * value
end

"""
    coefficients(p)

Lowest power first: `Rational{BigInt}`, `Float64`, `UInt64` residues, or formal ones as `Poly`.
"""
function coefficients(poly::PolyLike)::Vector
    p = Poly(poly)
    kind, powers = domain(p), UInt.(0:degree(p))
    kind == :float && return buffer(Float64, :pgcd_poly_to_f64, p)
    kind == :mod && return buffer(UInt64, :pgcd_poly_to_mod, p)
    if kind == :formal
        variable = variables(p)[1]
        return Poly[Poly(text(:pgcd_poly_coeff_string, p, power); variable=variable) for power in powers]
    end
    return Rational{BigInt}[big_part(p, power, Int32(0)) // big_part(p, power, Int32(1)) for power in powers]
end

"The main variable, and then the parameters."
function variables(poly::PolyLike)::Vector{String}
    p = Poly(poly)
    return [text(:pgcd_poly_name, p, index - 1) for index in 1:output(UInt, :pgcd_poly_name_count, p)]
end

"Each term as its exact number, and its exponents of the [`variables`](@ref)."
function terms(poly::PolyLike)::Vector{Pair{Rational{BigInt},Vector{Int}}}
    p = as_rational(poly)
    term(index::UInt) = coefficients([text(:pgcd_poly_term_string, p, index)])[1] =>
        Int.(buffer(UInt, :pgcd_poly_term_exponents, p, index))
    return [term(index - 1) for index in 1:output(UInt, :pgcd_poly_term_count, p)]
end

# `print` and `string` give the text that parses back.
Base.print(io::IO, p::Poly) = print(io, text(:pgcd_poly_to_string, p))
Base.show(io::IO, p::Poly) = print(io, p, domain(p) == :mod ? " (mod $(modulus(p)))" : "")

identity_of(p::Poly)::Tuple = (domain_and_prime(p), string(p))
Base.:(==)(p::Poly, q::Poly) = identity_of(p) == identity_of(q)
Base.hash(p::Poly, seed::UInt) = hash(identity_of(p), seed)
