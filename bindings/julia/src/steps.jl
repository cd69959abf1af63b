struct Steps
    p::Poly
    q::Poly
    combinations::Bool
    options::Options
end

"""
    steps(p, q; combinations=false, options...)

Iterates over the steps of Nardone and Sonnino. Each item has the step's `number`, its `kind` (`:reduce`
or `:shift`), the `delta` that decided it, and the new pair `P` and `Q`. With `combinations` it also has
`for_P` and `for_Q`, each an `(s, t, power)` for which `s*p + t*q` is `x^power` times that polynomial.
"""
steps(p::PolyLike, q::PolyLike; combinations::Bool=false, options...)::Steps =
    Steps(Poly(p), Poly(q), combinations, Options(; options...))

Base.IteratorSize(::Type{Steps}) = Base.SizeUnknown()
Base.eltype(::Type{Steps}) = NamedTuple
Base.show(io::IO, steps::Steps) = print(io, "steps(", steps.p, ", ", steps.q, ")")

function combination(run::Run, which::Int32)::NamedTuple
    power = Ref{UInt}()
    s, t = polys_from(2, :pgcd_combination, (run, which), power)
    return (s=s, t=t, power=Int(power[]))
end

function Base.iterate(steps::Steps, run::Run=Run(steps.p, steps.q, steps.options))
    delta = poly_from(:pgcd_delta, run)
    call(:pgcd_step, run) == 0 || return nothing
    P, Q = polys_from(2, :pgcd_state, (run,))
    kind = (:reduce, :shift)[output(Int32, :pgcd_last_step, run)]
    item = (number=Int(output(UInt, :pgcd_step_count, run)), kind=kind, delta=delta, P=P, Q=Q)
    steps.combinations || return item, run
    return merge(item, (for_P=combination(run, Int32(0)), for_Q=combination(run, Int32(1)))), run
end
