# The results. Their conventions are those of pgcd.h.

results(count::Int, name::Symbol, p::PolyLike, q::PolyLike; options...)::Tuple{Vararg{Poly}} =
    with_run(run -> polys_from(count, name, (run,)), p, q; options...)

"""
    polygcd(p, q, ...; options...)

The monic gcd. Exact results are proved. For two polynomials of floats it is the factor of the highest
degree that is found within the tolerance. `gcd` does the same for `Poly` arguments, or an array of them.
"""
polygcd(p::PolyLike, q::PolyLike; options...)::Poly = results(1, :pgcd_result, p, q; options...)[1]

function polygcd(given::PolyLike...; options...)::Poly
    polys = Poly[operand(p; options...) for p in given]
    pointers = Ptr{Cvoid}[Base.unsafe_convert(Ptr{Cvoid}, p) for p in polys]
    found = with_options(; options...) do settings
        GC.@preserve polys output(Ptr{Cvoid}, :pgcd_gcd_many, pointers, UInt(length(polys)), settings)
    end
    return Poly(found, isempty(polys) ? nothing : polys[1].ring)
end

"The least common multiple of one or more. `lcm` does the same for `Poly` arguments, or an array of them."
polylcm(given::PolyLike...; options...)::Poly = lcm(Poly[operand(p; options...) for p in given]; options...)

function Base.lcm(polys::AbstractArray{Poly}; options...)
    isempty(polys) && return Poly(1)
    # A lone polynomial is normalized as any other result.
    pairs_up = length(polys) == 1 ? [first(polys), first(polys)] : polys
    return foldl((p, q) -> computed(:pgcd_lcm, p, q; options...), pairs_up)
end

Base.gcd(p::Poly, rest::Poly...; options...) = polygcd(p, rest...; options...)
Base.gcd(polys::AbstractArray{Poly}; options...) = polygcd(polys...; options...)
Base.lcm(p::Poly, rest::Poly...; options...) = polylcm(p, rest...; options...)
Base.gcdx(p::Poly, q::Poly; options...) =
    with_run(run -> (poly_from(:pgcd_result, run), polys_from(2, :pgcd_bezout, (run,))...), p, q; options...)

"`(u, v)` with `p = gcd*u` and `q = gcd*v`."
cofactors(p::PolyLike, q::PolyLike; options...)::NTuple{2,Poly} = results(2, :pgcd_cofactors, p, q; options...)

"The numerator and denominator of `p/q` in lowest terms: another name for [`cofactors`](@ref)."
cancel(p::PolyLike, q::PolyLike; options...)::NTuple{2,Poly} = cofactors(p, q; options...)

"The least `(s, t)` with `s*p + t*q = gcd`."
bezout(p::PolyLike, q::PolyLike; options...)::NTuple{2,Poly} = results(2, :pgcd_bezout, p, q; options...)

"`(s, t, r)` without denominators, with `s*p + t*q = r*gcd`."
bezout_cleared(p::PolyLike, q::PolyLike; options...)::NTuple{3,Poly} = results(3, :pgcd_bezout_cleared, p, q; options...)

"The least `(s, t)` with `s*p + t*q = c`. The cause `:no_solution` says that the gcd does not divide `c`."
polysolve(p::PolyLike, q::PolyLike, c::PolyLike; options...)::NTuple{2,Poly} =
    computed_pair(:pgcd_solve, operands(p, q; options...)..., beside(operand(p; options...), c; options...); options...)

# A number, unless there may be parameters or a generator in it.
function scalar(constant::Poly)::Union{Number,Poly}
    (domain(constant) == :formal || has_generator(constant)) && return constant
    values = coefficients(constant)
    return isempty(values) ? zero(eltype(values)) : values[1]
end

"The Sylvester determinant of `p` and `q`: a number, or a `Poly` in the parameters."
resultant(p::PolyLike, q::PolyLike; options...)::Union{Number,Poly} =
    scalar(computed(:pgcd_resultant, operands(p, q; options...)...; options...))

"The discriminant: a number, or a `Poly` in the parameters."
discriminant(p::PolyLike; options...)::Union{Number,Poly} =
    scalar(computed(:pgcd_discriminant, operand(p; options...); options...))

"The derivative by the main variable."
derivative(p::PolyLike; highest_first::Bool=false)::Poly = poly_from(:pgcd_derivative, operand(p; highest_first))

"The square-free factors, each as `factor => multiplicity`."
function squarefree(poly::PolyLike; options...)::Vector{Pair{Poly,Int}}
    p = operand(poly; options...)
    return squarefree_with_room(p, UInt(max(degree(p), 1)); options...)
end

function squarefree_with_room(p::Poly, cap::UInt; options...)::Vector{Pair{Poly,Int}}
    factors, multiplicities, count = Vector{Ptr{Cvoid}}(undef, cap), Vector{UInt}(undef, cap), Ref{UInt}()
    try
        with_options(settings -> call(:pgcd_square_free, p, settings, factors, multiplicities, cap, count); options...)
    catch failure
        # In all variables there may be more factors than the degree, and the call has said how many.
        failure isa PGCDError && failure.cause == :buffer || rethrow()
        return squarefree_with_room(p, count[]; options...)
    end
    return [Poly(factors[index], p.ring) => multiplicities[index] for index in 1:count[]]
end

"The polynomial that has each root of `p` once."
squarefree_part(p::PolyLike; options...)::Poly = computed(:pgcd_square_free_part, operand(p; options...); options...)

"""
    substitute(p, name => value, ...)

Puts each value in turn for its name. A value is an expression or a number; floats count as exact.
"""
function substitute(p::PolyLike, changes::Pair...; options...)::Poly
    expression(value::PolyLike) = string(value isa AbstractString ? value : as_rational(operand(value; options...)))
    change(poly::Poly, (name, value)::Pair) = computed(:pgcd_poly_substitute, poly, String(name), expression(value); options...)
    return foldl(change, changes; init=operand(p; options...))
end

"The gcd of floats with its evidence: `(gcd, u, v, backward_error)`. Exact input is rounded first."
function approximate_gcd(p::PolyLike, q::PolyLike; options...)::NamedTuple
    return with_run(rounded.(operands(p, q; options...))...; options...) do run
        u, v = polys_from(2, :pgcd_cofactors, (run,))
        (gcd=poly_from(:pgcd_result, run), u=u, v=v, backward_error=output(Float64, :pgcd_backward_error, run))
    end
end

"The best factor of this degree, whatever the tolerance: `(factor, u, v, backward_error)`."
function factor_of_degree(p::PolyLike, q::PolyLike, degree::Integer; options...)::NamedTuple
    return with_run(rounded.(operands(p, q; options...))...; options...) do run
        error = Ref{Float64}()
        factor, u, v = polys_from(3, :pgcd_factor_of_degree, (run, UInt(degree)), error)
        (factor=factor, u=u, v=v, backward_error=error[])
    end
end

"An estimate of how many times a small relative change of `p` and `q` grows in their gcd."
condition(p::PolyLike, q::PolyLike; options...)::Float64 =
    with_run(run -> output(Float64, :pgcd_condition, run), p, q; options...)

"The largest relative change from `p/q` to the cancelled fraction, as far as the data determine it."
response_change(p::PolyLike, q::PolyLike; options...)::Float64 =
    with_run(run -> output(Float64, :pgcd_response_change, run), p, q; options...)
