// Every part of pgcd.hpp that its example leaves out.
#include <cmath>
#include <pgcd.hpp>

#undef _GNU_SOURCE
#include "check.h"

using namespace pgcd;

template <class Task>
pgcd_status failure_of(Task task) {
    try {
        task();
    } catch (const Error &error) {
        return error.status();
    }
    return PGCD_OK;
}

void containers() {
    const Poly p = Poly::from_fractions({{-1, 2}, {0, 1}, {3, 1}}), formal = Poly::parse("2a*t + 1", "t");
    CHECK(p.str() == Poly::from_strings({"-0.5", "0", "3"}).str() && p.coefficient(0) == "-1/2");
    CHECK(p.fractions().size() == 3 && p.fractions()[0].den == 2 && Poly::from_integers({}).fractions().empty());
    CHECK(p.as_residues(5).residues() == std::vector<uint64_t>({2, 0, 3}));
    CHECK(Poly::from_residues({9}, 7).as_rational().str() == "2");
    CHECK(p.as_doubles().derivative().doubles() == std::vector<double>({0, 6}));
    CHECK(formal.names() == std::vector<std::string>({"t", "a"}) && formal.substitute("a", "3").str() == "6*t + 1");
    CHECK(formal.terms()[0].first == "2" && formal.terms()[0].second == std::vector<size_t>({1, 1}));
}

void algebra() {
    const Poly p = Poly::parse("2(x - 1)(x + 2)"), q = Poly::parse("4(x - 1)^2");
    CHECK(gcd(p, q, Options().integer_gcd(true).threads(2)).str() == "2*x - 2" && gcd_many({p, q}).str() == "x - 1");
    CHECK(cancel_fraction(p, q).second.str() == "4*x - 4" && lcm(p, q).degree() == 3 && resultant(p, q).str() == "0");
    CHECK(square_free(q).size() == 1 && square_free(q)[0].second == 2 && square_free_part(q).str() == "x - 1");

    Run run(p, q, Options().normalization(Normalization::none));
    CHECK(run.last_step() == Step::none && run.delta().str() == "-24" && run.step() && run.step_count() == 1);
    CHECK(run.state().second.str() == "24*x - 24" && run.combination(Which::q).s.str() == "4");
    Run moved = std::move(run);
    CHECK(moved.bezout_cleared().r.str() == "12");
}

void doubles() {
    Run run(Poly::from_doubles({-1, 0, 1}), Poly::from_doubles({1.001, 1}), Options().absolute_tolerance(1e-9));
    CHECK(run.backward_error() == 0 && run.condition() == 0 && run.factor_of_degree(1).backward_error > 1e-9);
    const Poly zeros = Poly::from_doubles({1, 0, 1}), poles = Poly::from_doubles({1.00001, 0, 1});
    CHECK(Run(zeros, poles, Options().tolerance(1e-4)).response_change() > 1e-3);
    CHECK(gcd(zeros, poles, Options().tolerance(1e-4).plane(Plane::s).response_tolerance(1e-3)).degree() == 0);
    CHECK(gcd(zeros, zeros, Options().repair(true)).degree() == 2);
    const Batch batch = gcd_batch({-1, 0, 1, NAN, 0, 1}, 3, {1, 1, 1, 1}, 2);
    CHECK(batch.degrees[0] == 1 && batch.u[0] == -1 && batch.statuses[1] == PGCD_ERR_NOT_FINITE);
}

void values() {
    const Poly p = Poly::parse("x^2 - 1"), q = Poly::parse("x + 2");
    Poly total = p;
    total *= q, total += q, total -= p;
    CHECK(total == p * q + q - p && total != p && (-q).str() == "-x - 2" && p / q * q + p % q == p);
    CHECK(p(Poly::parse("1/2")).str() == "-3/4" && p.as_doubles()(3.0) == 8 && p.as_doubles()(1.0) == 0);
    CHECK(solve(p, q, Poly::parse("3")).second.str() == "-x + 2" && parse_fraction("1 - z^-1").second.str() == "z");
    CHECK(failure_of([&] { solve(p, p, q); }) == PGCD_ERR_NO_SOLUTION);
    CHECK(square_free(Poly::parse("x*y^2*z^3"), Options().all_variables(true)).at(2).first.str() == "z");
    CHECK(gcd(Poly::parse("x*y - x"), Poly::parse("y^2 - 1"), Options().all_variables(true)).str() == "y - 1");
}

void complex_numbers() {
    const std::complex<double> i(0, 1);
    const Poly p = Poly::from_complex({i, 1.0}), exact = Poly::from_parts(Poly::parse("x"), Poly::parse("1"));
    CHECK(exact.str() == "x + I" && exact.parts().second.str() == "1" && exact.as_complex() == p && p(i) == 2.0 * i);
    CHECK(std::abs(gcd(p, Poly::from_doubles({1, 0, 1})).complex()[0] - i) < 1e-15);
    CHECK(std::abs(gcd_batch_complex({1.0, 0.0, 1.0}, 3, {i, 1.0}, 2).u[0] + i) < 1e-15);
}

void poles() {
    const Poly p = Poly::parse("(x + 1)^2 (x - 2)"), one = Poly::parse("1");
    const std::vector<Root> found = roots(p);
    CHECK(found.size() == 2 && found[0].value == -1.0 && found[0].multiplicity == 2 && found[1].radius < 1e-15 && roots(one).empty());
    const PartialFractions in_s = partial_fractions(Poly::parse("x^2"), Poly::parse("(x + 1)^2"));
    CHECK(in_s.direct.doubles() == std::vector<double>{1} && in_s.terms.size() == 2);
    CHECK(in_s.terms[0].residue == -2.0 && in_s.terms[1].pole == -1.0 && in_s.terms[1].power == 2);
    const PoleTerm in_z = partial_fractions_z(one, Poly::parse("2 - w")).terms.at(0);
    CHECK(in_z.pole == 0.5 && in_z.residue == 0.5);
    CHECK(count_roots(p, Plane::s).stable == 2 && count_roots(p, Plane::z).boundary == 2 && count_roots(p, Plane::z).unstable == 1);
    CHECK(count_real_roots(p) == 2 && count_real_roots(p, "-1/2") == 1 && count_real_roots(p, "", "-2") == 0);
    const std::vector<Poly> conditions = stability_conditions(Poly::parse("s + k", "s"), Plane::s);
    CHECK(conditions.size() == 1 && conditions[0].str() == "k" && stability_conditions(one, Plane::z).empty());
    CHECK(failure_of([&] { roots(p - p); }) == PGCD_ERR_ARGUMENT);
}

void rings_and_sequences() {
    const Poly a = Poly::parse("a", "x").as_finite("2", "a^2 + a + 1");
    CHECK((a * a).str() == "a + 1" && Poly::parse("x - 1").as_finite("2^64").str() == "x + 18446744073709551615");
    std::string divisor;
    try {
        gcd(Poly::parse("x^2").as_finite("15"), Poly::parse("3x + 1").as_finite("15"));
    } catch (const Error &error) {
        divisor = error.divisor();
    }
    CHECK(divisor == "3");
    const std::vector<Poly> chain = subresultants(Poly::parse("x^2 + 1"), Poly::parse("x^2 + x"));
    CHECK(chain.size() == 2 && chain[0].str() == "2" && chain[1].str() == "x - 1");
    const Poly fibonacci = Poly::from_integers({1, 1, 2, 3, 5, 8});
    CHECK(recurrence(fibonacci, 6).str() == "x^2 - x - 1");
    CHECK(reconstruct(fibonacci, Poly::parse("x^6"), 1).second.str() == "-x^2 - x + 1");
}

void failures() {
    const Poly large = Poly::parse("(3x + 7)^150 + x");
    Run orphan(large, large.derivative(), Options().progress([](double) -> bool { throw 1; }));
    CHECK(failure_of([&] { orphan.bezout(); }) == PGCD_ERR_CANCELLED);
    CHECK(failure_of([&] { discriminant(large, Options().memory_limit(100)); }) == PGCD_ERR_LIMIT);
    CHECK(failure_of([&] { large.fractions(); }) == PGCD_ERR_OVERFLOW);
    CHECK(failure_of([] { Poly::parse(std::string("x\0y", 3)); }) == PGCD_ERR_PARSE);
    CHECK(failure_of([] { gcd_batch({1, 2, 3}, 2, {1}, 1); }) == PGCD_ERR_ARGUMENT);
    std::string advice;
    try {
        large + large.as_doubles();
    } catch (const Error &error) {
        advice = error.what();
    }
    CHECK(advice.find("Poly::as_doubles or Poly::as_rational") != std::string::npos);
}

int main() {
    containers();
    algebra();
    doubles();
    values();
    complex_numbers();
    poles();
    rings_and_sequences();
    failures();
}
