# Finding the library, calling it, and turning its statuses into exceptions.

const LIBRARY = Ref{Ptr{Cvoid}}(C_NULL)

# In order: beside an installed package, in a checkout's builds, then on the system's paths.
function candidates()::Vector{String}
    haskey(ENV, "PGCD_LIBRARY") && return [ENV["PGCD_LIBRARY"]]
    package = dirname(@__DIR__)
    builds = [joinpath("..", "..", "target", build) for build in ("gmp/release", "num-bigint/release", "release", "debug")]
    folders = [joinpath("..", "..", "..", "lib"); builds]
    return [[normpath(package, folder, "libpgcd") for folder in folders]; "libpgcd"; "/usr/local/lib/libpgcd"]
end

function __init__()::Nothing
    path = Libdl.find_library(candidates())
    if isempty(path)
        error("libpgcd is not at $(join(candidates(), ", ")); run `make`, or set PGCD_LIBRARY to its path")
    end
    LIBRARY[] = Libdl.dlopen(path)
    return nothing
end

address(name::Symbol)::Ptr{Cvoid} = Libdl.dlsym(LIBRARY[], name)

const CAUSES = (:null, :argument, :not_finite, :zero_denominator, :buffer, :overflow, :parse, :domain,
                :not_prime, :variable, :limit, :memory, :cancelled, :internal)

cause_of(status::Int32)::Symbol = -status in eachindex(CAUSES) ? CAUSES[-status] : :unknown

"""
A failure in libpgcd. `cause` is the name of its `PGCD_ERR_*` status in lower case, such as `:parse`.
"""
struct PGCDError <: Exception
    cause::Symbol
    message::String
end

Base.showerror(io::IO, error::PGCDError) = print(io, "PGCDError: ", error.message)

function check(status::Int32)::Int32
    status >= 0 && return status
    message = unsafe_string(ccall(address(:pgcd_last_error), Cstring, ()))
    throw(PGCDError(cause_of(status), message))
end

# An object of the library, in a field `pointer`. Passing it to C keeps it alive during the call.
abstract type Owned end

Base.unsafe_convert(::Type{Ptr{Cvoid}}, object::Owned) = object.pointer

function release!(object::Owned, free::Symbol)::Nothing
    ccall(address(free), Cvoid, (Ptr{Cvoid},), object.pointer)
    object.pointer = C_NULL
    return nothing
end

# The C type of each kind of argument. Sizes are `UInt`, and constants `Int32`.
ctype(::Type{<:Union{Owned,Ptr}})::Type = Ptr{Cvoid}
ctype(::Type{String})::Type = Cstring
ctype(::Type{Vector{String}})::Type = Ptr{Cstring}
ctype(::Type{<:Union{Array{T},Base.RefValue{T}}}) where {T} = Ptr{T}
ctype(::Type{T}) where {T<:Union{Int32,UInt32,UInt64,Float64}} = T

# Calls an export that gives a status.
@generated function call(name::Symbol, arguments...)
    values = [:(arguments[$index]) for index in eachindex(arguments)]
    return :(check(ccall(address(name), Int32, ($(map(ctype, arguments)...),), $(values...))))
end

# The last output of an export.
function output(::Type{T}, name::Symbol, arguments...)::T where {T}
    result = Ref{T}()
    call(name, arguments..., result)
    return result[]
end

# What an export writes to (buf, cap, len).
function buffer(::Type{T}, name::Symbol, arguments...)::Vector{T} where {T}
    values = Vector{T}(undef, output(UInt, name, arguments..., C_NULL, UInt(0)) + 1)
    return resize!(values, output(UInt, name, arguments..., values, UInt(length(values))))
end

text(name::Symbol, arguments...)::String = String(buffer(UInt8, name, arguments...))

"""
    PGCD.version()

The version of the library that was loaded.
"""
version()::VersionNumber = VersionNumber(unsafe_string(ccall(address(:pgcd_version), Cstring, ())))
