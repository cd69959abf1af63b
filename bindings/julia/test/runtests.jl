using Distributed
using PGCD
using Serialization
using Test

function cause(task)
    try
        task()
    catch error
        return error.cause
    end
end

@testset "PGCD" begin
    @testset "coefficients of any type" begin
        for T in (Int8, Int, Int128, BigInt, Rational{Int16}, Rational{BigInt})
            @test coefficients(polygcd(T[-1, 0, 1], T[1, -2, 1])) == [-1, 1]
        end
        for T in (Float16, Float32, Float64, BigFloat)
            @test coefficients(polygcd(T[-1, 0, 1], T[1, -2, 1])) == [-1.0, 1.0]
        end
        huge = [-big(3)^500 // 7, 0, typemin(Int128), typemax(UInt64), big(2)^64, true]
        @test coefficients(huge) == huge
        @test Poly(1:3) == Poly(["1", 2, "3.0"]) == Poly(view([true, false], [1, 1, 1]) .* UInt8[1, 2, 3])
        @test coefficients(Poly([-1, 1 // 2]; modulus=7)) == [6, 4]
        @test coefficients(Int[]) == [] && degree([0.0]) == -1
        @test readpoly(IOBuffer("1;0;-2\r\n"); highest_first=true) == Poly("x^2 - 2")
    end

    @testset "printing" begin
        @test string(Poly("x^2 - 3a*x/4 + 1")) == "x^2 - 3/4*a*x + 1"
        @test repr(Poly("t + 9"; modulus=7)) == "t + 2 (mod 7)"
        @test length(Set([Poly("x"), Poly([0, 1]), Poly([0.0, 1.0])])) == 2
    end

    @testset "exact algebra" begin
        p, q = Poly("(x - 1)(x + 2)"), Poly("(x - 1)(x - 3)")
        @test string.(cancel(p, q)) == ("x + 2", "x - 3")
        @test string.(gcdx(p, q)) == ("x - 1", "1/5", "-1/5")
        @test string.(bezout_cleared(p, q)) == ("1", "-1", "5")
        @test bezout(p, q) == gcdx(p, q)[2:3]
        @test lcm(p, q) == Poly("(x - 1)(x + 2)(x - 3)")
        @test gcd(p, q, Poly("x^3 - 1")) == Poly("x - 1")
        @test polygcd([2, 2], [4, 4]; integer=true) == Poly("2x + 2")
        @test resultant("x + 2", "x^3"; threads=0) == -8 && resultant(p, q) == 0
        @test discriminant(as_mod(p, 5)) == 4 && modulus(as_mod(p, 5)) == 5
        @test squarefree("x(x + 1)^3") == [Poly("x") => 1, Poly("x + 1") => 3]
        @test last.(squarefree("x*y^2*z^3"; all_variables=true)) == [1, 2, 3]
        @test squarefree_part("x^5") == derivative("x^2/2")
    end

    @testset "parameters" begin
        found = discriminant("a*x^2 + b*x + c")
        @test variables(found) == ["x", "a", "b", "c"] && domain(found) == :formal
        @test terms(found) == [-4 => [0, 1, 0, 1], 1 => [0, 0, 2, 0]]
        @test string(substitute(found, :a => 1 // 2, "b" => "c", :c => 0.5)) == "-3/4"
        @test string.(coefficients("a*x + b")) == ["b", "a"]
    end

    @testset "floats" begin
        p, q = [0.0300001, 0.4, 1], [0.07, 0.8, 1]
        @test degree(polygcd(p, q)) == 0
        found = approximate_gcd(p, q; tolerance=1e-5)
        @test isapprox(coefficients(found.gcd), [0.1, 1]; atol=1e-6) && 0 < found.backward_error < 1e-5
        @test factor_of_degree(p, q, 1).backward_error < 1e-5
        @test 0.1 < condition(p, q; tolerance=1e-5) < 100
        @test degree(polygcd([1e-17, 1, 1], [0, 2.0, 1]; absolute_tolerance=1e-15)) == 1
        resonances = [1.0, 0, 1], [1.00001, 0, 1]
        @test response_change(resonances...; tolerance=1e-4) > 1e-3
        @test degree(polygcd(resonances...; tolerance=1e-4, plane=:s, response_tolerance=1e-3)) == 0
        @test degree(polygcd(p, p; repair=true)) == 2
        batch = gcd_batch([-1 NaN 1; 0 0 0; 1 1 1], [1 1 1; 1 1 1])
        @test batch.statuses == [:ok, :not_finite, :ok] && batch.degrees == [1, -1, 0]
        @test batch.gcds[:, 1] == [1, 1, 0] && batch.u[:, 1] == [-1, 1, 0]
    end

    @testset "values" begin
        for make in (identity, as_float, as_complex, p -> as_mod(p, 7))
            x = make(Poly("x"))
            p, q = x^2 - 1, 2x + 4
            @test p == make(Poly("x^2 - 1")) && hash(p) == hash((x - 1) * (1 + x)) && -p == 1 - x * x
            @test div(p, q) * q + rem(p, q) == p && divrem(p, q)[2] == 3one(x) && q / 2 == x + 2
            @test p(2) == 3 && iszero(p - p)
            s, t = polysolve(p, q, 3)
            @test s * p + t * q == 3one(x)
            @test cause(() -> polysolve(p, p, 1)) == :no_solution
        end
        @test Poly("x^2/3")(0.5) === 1 / 12 && Poly("a*x")(2) == Poly("2a"; variable="x")
        @test string.(parse_fraction("(x*y - x)/(y^2 - 1)")) == ("x", "y + 1")
        @test string(polygcd("x*y - x", "y^2 - 1"; all_variables=true)) == "y - 1"
    end

    @testset "numbers and many operands" begin
        for make in (identity, as_float, as_complex, p -> as_mod(p, 7))
            p, three = make(Poly("x + 1")), make(Poly(3))
            @test polygcd(p, p + 1) == 1 && 0 == p - p && isone(one(p)) && p != 1 && three != 2 && +p == p
            @test isequal(three, 3) && hash(three) == hash(3) && hash(p - p) == hash(0) && haskey(Dict(3 => 0), three)
            @test mod(p^2 + 3, p) == 3
        end
        @test Poly(1 // 2) == 0.5 && Poly(1 // 10) != 0.1 && Poly("1 + I") == 1 + im && Poly(0) != NaN
        @test hash(Poly("1/2 + I")) == hash(0.5 + im) && Poly("a"; variable="x") != 0 && Poly("a*x") - Poly("a*x") == 0
        @test Poly(6; modulus=7) == -1 && !isequal(Poly(6; modulus=7), -1) && Poly(6; modulus=7) != 1 // 7
        many = Poly.(["2x^2 - 2", "x^2 + x", "x + 1"])
        @test gcd(many) == gcd(many...) == Poly("x + 1") && lcm(many) == lcm(many...) == Poly("x^3 - x")
        @test polylcm("x", "x + 1", [-1, 1]) == lcm(many) && lcm(many[1]) == gcd(many[1:1]) == Poly("x^2 - 1")
        @test gcd(Poly[]) == 0 && lcm(Poly[]) == 1
    end

    @testset "highest power first" begin
        p, q = [1.0, 5, 6], [1.0, 6, 8]
        @test coefficients(polygcd(p, q; highest_first=true); highest_first=true) ≈ [1, 2]
        @test Poly([1, 2]; highest_first=true) == Poly("x + 2") && coefficients([0, 1, 2]; highest_first=true) == [1, 2]
        for f in (polygcd, polylcm, cancel, bezout, resultant, approximate_gcd, condition, response_change)
            @test f(p, q; highest_first=true) == f(reverse(p), reverse(q))
        end
        for f in (degree, derivative, discriminant, squarefree, squarefree_part, terms, as_float, as_complex, as_rational)
            @test f([1, 4, 4, 0]; highest_first=true) == f([0, 4, 4, 1])
        end
        @test polysolve([1, 2], [1, 0, 3], [2, 1]; highest_first=true) == polysolve([2, 1], [3, 0, 1], [1, 2])
        @test collect(steps(p, q; highest_first=true)) == collect(steps(reverse(p), reverse(q)))
    end

    @testset "complex numbers" begin
        exact = Complex{Rational{BigInt}}[big(3)^99 // 7 + 2im, 0, 1]
        @test coefficients(exact) == exact && domain(exact) == :gaussian && imag(Poly(exact)) == Poly(2)
        @test coefficients(polygcd([1, 0, 1], [im, 1])) == [im, 1] && resultant("x - I", "x + I") == 2im
        @test coefficients(polygcd([1.0, 0, 1], ComplexF32[im, 1])) ≈ [im, 1]
        @test degree(approximate_gcd("x^2 + 1", "x + I").gcd) == 1 && Poly("x^2")(1 + im) == 2im
        @test gcd_batch(reshape([1, 0, 1], 3, 1), reshape([im, 1], 2, 1)).gcds ≈ [im, 1, 0]
        @test terms("x/2 - I") == [1 // 2 => [1], -im => [0]]
    end

    @testset "roots" begin
        p = "(x + 1)^2 (x - 2)"
        @test [(root.value, root.multiplicity) for root in polyroots(p)] == [(-1, 2), (2, 1)] && isempty(polyroots(3))
        root = only(polyroots([2.0, 1]; highest_first=true))
        @test root.value == -0.5 && root.radius < 1e-14
        terms, direct = partial_fractions("x^2", "(x + 1)^2")
        @test Tuple.(terms) == [(-1, 1, -2), (-1, 2, 1)] && direct == 1
        @test partial_fractions_z([1.0], [2.0, -1]).terms == [(pole=0.5, power=1, residue=0.5)]
        @test count_roots(p, :s) == (stable=2, boundary=0, unstable=1) && count_roots(p, :z).boundary == 2
        @test count_real_roots(p) == 2 && count_real_roots(p, -1 // 2) == 1 && count_real_roots(p, -Inf, -2.0) == 0
        @test count_real_roots("10x - 1", "0.1") == 1 && count_real_roots("10x - 1", 0.1) == 0
        @test string.(stability_conditions(Poly("s + k"; variable=:s), :s)) == ["k"]
        @test cause(() -> polyroots(0)) == cause(() -> count_roots(p, :any)) == :argument
    end

    @testset "finite rings" begin
        x = as_finite("x", big(2)^127 - 1)
        @test domain(x) == :finite && modulus(x + 1) == big(2)^127 - 1 && coefficients(x - 1) == [modulus(x) - 1, 1]
        @test gcd(x^2 - 1, x^2 + x, 2x + 2) - x == 1 && gcd(x^2 - 1, x + 1) == as_finite("x + 1", "2^127 - 1")
        @test resultant(x, x + 5) == 5 && (x^2)(3) == 9 && squarefree(x^2)[1][1] + 1 == x + 1
        a = as_finite(Poly("a"; variable=:x), 2, "a^2 + a + 1")
        @test a^2 == a + 1 && a^3 == 1 && hash(a^3) == hash(1) && a != 1 && coefficients(a) == [a]
        @test repr(a) == "a (mod 2, a^2 + a + 1)" && domain(as_finite("x", 7)) == :mod && as_rational(x - x + 2) == 2
        refusal = try
            gcd(as_finite("x^2", 15), as_finite("3x + 1", 15))
        catch error
            error
        end
        @test refusal.cause == :zero_divisor && refusal.divisor == "3" && as_finite(2, 15) != 1 // 3
    end

    @testset "sequences" begin
        @test string.(subresultants("x^2 + 1", "x^2 + x")) == ["2", "x - 1"] && isempty(subresultants("x", 1))
        fibonacci = [1, 1, 2, 3, 5, 8]
        @test linear_recurrence(fibonacci) == Poly("x^2 - x - 1") && linear_recurrence([1, 0, 0]) == Poly("x")
        @test linear_recurrence(Poly(fibonacci; modulus=2), 6) == Poly("x^2 + x + 1"; modulus=2)
        @test reconstruct_fraction(fibonacci, "x^6", 1) == (1, Poly("1 - x - x^2"))
    end

    @testset "steps" begin
        all = collect(steps("x^2 - 1", "x^2 - 2x + 1"; normalization=:none, combinations=true))
        @test [(step.number, step.kind, string(step.delta)) for step in all] == [(1, :reduce, "-2"), (2, :shift, "0")]
        @test string.((all[1].P, all[1].Q, all[2].Q)) == ("2*x - 2", "2*x - 2", "0")
        @test (string(all[1].for_P.s), string(all[1].for_P.t), all[1].for_P.power) == ("1", "1", 1)
    end

    @testset "failures" begin
        @test cause(() -> Poly("1/x")) == :parse
        @test cause(() -> Poly([1 // 0])) == :zero_denominator
        @test cause(() -> Poly([1]; modulus=6)) == :not_prime
        @test cause(() -> polygcd([1.0], [1])) == :domain
        @test cause(() -> Poly("(x + 1)^999"; memory_limit=1000)) == :limit
        p, q = big.(1:900) .^ 30, big.(2:901) .^ 29 .+ 1
        @test cause(() -> resultant(p, q; progress=fraction -> false)) == :cancelled
        @test_throws DomainError bezout(p, q; progress=fraction -> throw(DomainError(fraction)))
        @test_throws InterruptException resultant(p, q; progress=fraction -> throw(InterruptException()))
        @test_throws ArgumentError Poly([nothing])
        @test_throws PGCDError(:parse, "column 2: division by a name is no polynomial; read a fraction with parse_fraction") Poly("1/x")
        @test all(name -> isdefined(PGCD, Symbol(split(name, ".")[1])), values(PGCD.COUNTERPARTS))
    end

    @testset "a progress function that yields stays in its thread" begin
        p, q = big.(1:900) .^ 30, big.(2:901) .^ 29 .+ 1
        function watch()
            places = []
            function progress(_)
                push!(places, (Threads.threadid(), current_task().sticky))
                sleep(0.001)
                return length(places) < 4
            end
            return cause(() -> resultant(p, q; progress=progress)), places, current_task().sticky
        end
        for (ending, places, is_left_pinned) in fetch.([Threads.@spawn watch() for _ in 1:4])
            @test ending == :cancelled && !is_left_pinned
            @test places == fill((places[1][1], true), 4)
        end
    end

    @testset "finalizers" begin
        p = Poly("x")
        @test deepcopy([p])[1] === p
        finalize(p)
        @test cause(() -> string(p)) == cause(() -> degree(p)) == cause(() -> polygcd(p, p, p)) == :null
        @test PGCD.version() >= v"1"
    end

    @testset "copies of steps" begin
        original = Iterators.Stateful(steps("x^4 + 3x + 1", "x^4 - x^2 + 2"))
        popfirst!(original)
        copy, again = deepcopy(original), deepcopy(steps("x^2 - 1", "x + 1"; normalization=:max))
        rest = collect(original)
        GC.gc()
        @test length(rest) == 3 && collect(copy) == rest
        @test collect(again) == collect(steps("x^2 - 1", "x + 1"; normalization=:max))
    end

    @testset "other processes" begin
        polys = [Poly("t^2/3 - 2^100"), Poly("a*s + b"; variable="s"), Poly([0.1, 5e-324, 1e300]), as_float("e/3 + 1"),
                 Poly([1, 2]; modulus=7), Poly("x + 9"; modulus=7), Poly(Int[]), Poly("z/3 + I"), Poly([1im, 2]),
                 Poly([0.1im, 1]), as_complex("z/3"), as_finite([1, 7], 6), as_finite("a*x^2 + a", 3, "a^2 + 1"),
                 Poly([1 // 2, 3])]
        stream = IOBuffer()
        serialize(stream, (polys, polys[1]))
        copies, first = deserialize(seekstart(stream))
        @test copies == polys && first == polys[1] && variables.(copies) == variables.(polys)
        @test degree(polygcd(copies[end], "t")) == 0 && cause(() -> polygcd(copies[6], Poly("t"; modulus=7))) == :variable

        addprocs(1; exeflags=["--project=$(Base.active_project())", "-O0"])
        @everywhere using PGCD
        @test pmap(derivative, polys) == derivative.(polys)
        rmprocs(workers())
    end

    @testset "every export has a docstring" begin
        @test issubset(names(PGCD), [binding.var for binding in keys(Docs.meta(PGCD))])
    end
end
