"""
The keywords that operations take.

- `tolerance = 1e-12`, `absolute_tolerance = 0`: the allowed change of floating-point coefficients.
  Once one is given it decides alone, unless one of the next two is given too.
- `plane = :any`, `response_tolerance = 1e-3`: where (also `:s` or `:z`) and how closely cancelling a factor of
  floats must keep the response of `p/q`.
- `integer = false`: take gcds and lcms in Z[x], with their content.
- `normalization = :auto`: how steps are scaled; also `:none`, `:sum`, `:max` or `:max_abs`.
- `threads = 1`: 0 takes all cores.
- `memory_limit`: in bytes.
- `progress`: a function of the fraction done. It cancels the call by returning `false` or by throwing.
"""
mutable struct Options <: Owned
    pointer::Ptr{Cvoid}
    progress::Union{Function,Nothing}
end

const NORMALIZATIONS = (:auto, :none, :sum, :max, :max_abs)
const PLANES = (:any, :s, :z)

function code_of(name::Symbol, names::Tuple, what::String)::Int32
    name in names || throw(ArgumentError("the $what must be one of $names"))
    return findfirst(==(name), names) - 1
end

function report(fraction::Float64, options::Ptr{Cvoid})::Int32
    try
        return unsafe_pointer_to_objref(options).progress(fraction) === false
    catch
        # An exception must not unwind through the library.
        return 1
    end
end

function Options(; tolerance::Union{Real,Nothing}=nothing, absolute_tolerance::Real=0, integer::Bool=false,
                 normalization::Symbol=:auto, threads::Integer=1, memory_limit::Union{Integer,Nothing}=nothing,
                 plane::Union{Symbol,Nothing}=nothing, response_tolerance::Union{Real,Nothing}=nothing,
                 progress::Union{Function,Nothing}=nothing)
    options = Options(output(Ptr{Cvoid}, :pgcd_options_new), progress)
    finalizer(object -> release!(object, :pgcd_options_free), options)
    call(:pgcd_options_set_normalization, options, code_of(normalization, NORMALIZATIONS, "normalization"))
    call(:pgcd_options_set_absolute_tolerance, options, Float64(absolute_tolerance))
    call(:pgcd_options_set_integer_gcd, options, Int32(integer))
    call(:pgcd_options_set_threads, options, UInt(threads))
    tolerance === nothing || call(:pgcd_options_set_tolerance, options, Float64(tolerance))
    plane === nothing || call(:pgcd_options_set_plane, options, code_of(plane, PLANES, "plane"))
    response_tolerance === nothing || call(:pgcd_options_set_response_tolerance, options, Float64(response_tolerance))
    memory_limit === nothing || call(:pgcd_options_set_memory_limit, options, UInt(memory_limit))
    if progress !== nothing
        callback = @cfunction(report, Int32, (Float64, Ptr{Cvoid}))
        call(:pgcd_options_set_progress, options, callback, pointer_from_objref(options))
    end
    return options
end
