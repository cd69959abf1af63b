//! Gcds and square-free factors.

use crate::sizes::{CONTENTS_FIRST_FROM_BITS, HIGH_DEGREES_FROM, REMAINDERS_FROM_PRIMES};
use crate::support::{assert_equals, engine_primes, in_all_variables, in_x};
use pgcd::{Options, Trace, traced};

/// The small prime of the gcd times the engine's first ones.
fn product_of_primes(count: usize) -> String {
    let primes: Vec<String> = engine_primes(count).iter().map(ToString::to_string).collect();
    format!("(4093*{})", primes.join("*"))
}

/// Of common·u and common·v, with `number` for each N.
fn trace_of_gcd(factors: [&str; 3], number: &str) -> Trace {
    let [common, u, v] = factors.map(|factor| factor.replace('N', number));
    let [p, q] = [u, v].map(|own| in_x(&format!("({common})*({own})")));
    let options = in_all_variables();
    let (gcd, trace) = traced(|| p.gcd(&q, &options).unwrap());
    assert_equals(&gcd, &common);
    trace
}

#[track_caller]
fn assert_constant_factor(unlucky: &Trace, lucky: &Trace, failure: &str, factor: usize) {
    assert!(unlucky.times(failure) > lucky.times(failure), "no {failure} was forced: {unlucky:?}, {lucky:?}");
    assert!(unlucky.work <= factor * lucky.work, "{unlucky:?} against {lucky:?}");
}

#[test]
fn unlucky_primes_cost_a_constant_factor() {
    let primes = product_of_primes(120);
    let cases = [
        // Their images have a larger gcd, or are equal, or lose their degree.
        ["x^30 + 3^4000*x + 2", "(x^9 + 5)*(x^20 + 7)", "(x^9 + 5 + N)*(x^20 - x + 1)"],
        ["x^30 + 3^4000*x + 2", "x^29 + 7", "x^29 + N*x + 7"],
        ["x^30 + 3^4000*x + 2", "N*x^29 + 7", "x^29 + x + 7"],
        ["x^9 + 3^4000*I*x + 2", "(x^3 + I)*(x^2 + 7)", "(x^3 + I + N)*(x^2 - x + 1)"],
        ["x^2*y + 3^4000*z + y", "(x + y + z)*(x - z)", "(x + y + z + N*y)*(x + z^2)"],
    ];
    for factors in cases {
        let lucky = trace_of_gcd(factors, "3^3793");
        assert_constant_factor(&trace_of_gcd(factors, &primes), &lucky, "leap", 5);
    }
}

#[test]
fn failed_proofs_cost_a_constant_factor() {
    let cases = [
        ["x^12 + N*x^5 + 3*x + 1", "x^12 + 3^4000*x + 2", "x^11 - 5^3000*x + 3"],
        ["x^5 + N*I*x + 1", "x^4 + x + 2", "x^4 - I*x + 3"],
        [
            "x*y + y*z + z*x + N*(x + y + z)",
            "x*y + y*z + z*x + x + y + z",
            "2*x*y + y*z + z*x + 3*(x + y + z)",
        ],
    ];
    // Far below the modulus, and so apparently complete, for many primes in a row.
    for (factors, near) in
        cases.into_iter().flat_map(|factors| [(factors, "2^6000"), (factors, "2^50*2^5950")])
    {
        let unlucky = trace_of_gcd(factors, &format!("({near} + {})", product_of_primes(120)));
        let lucky = trace_of_gcd(factors, "3^3786");
        assert!(
            unlucky.times("failed proof") <= 14 && unlucky.work <= 8 * lucky.work,
            "{unlucky:?}, {lucky:?}"
        );
    }
    for factors in cases {
        let unlucky = trace_of_gcd(factors, &format!("(5 + {})", product_of_primes(120)));
        assert_constant_factor(&unlucky, &trace_of_gcd(factors, "3^3794"), "failed proof", 8);
    }
}

#[test]
fn terms_that_the_first_primes_kill_are_found() {
    let factors = ["x^2*y + N*(y^2*z^2 + z) + 3^900*x + 1", "x^3*y^2*z + y + 2", "x^2*y^3*z^2 + z + 3"];
    for count in [1, 3, 30] {
        let primes = product_of_primes(count);
        let lucky = trace_of_gcd(factors, &format!("({primes} + 2^45)"));
        assert_constant_factor(&trace_of_gcd(factors, &primes), &lucky, "failed attempt", 4);
    }
}

#[test]
fn long_coefficients_do_not_cost_the_square_of_their_length() {
    let factors = ["x + N*y + 5", "x*y + N + 2", "x + (N + 4)*y + 1"];
    let [short, long] = ["3^50000", "3^200000"].map(|number| trace_of_gcd(factors, number));
    assert!(long.times("subresultants") > 0 && long.work < 12 * short.work, "{long:?} against {short:?}");
}

#[test]
fn square_free_factors_with_long_coefficients_are_parted_by_their_contents() {
    for exponent in [CONTENTS_FIRST_FROM_BITS / 4, 100 * CONTENTS_FIRST_FROM_BITS] {
        let line = format!("(3^{exponent}*x + y + 3^{exponent})");
        let poly = in_x(&format!("{line}^2*(x + z)^2*(x + 2)^3*(y + z)"));
        let (found, trace) = traced(|| poly.square_free(&Options::new()).unwrap());
        assert_eq!(found, [(in_x(&format!("{line}*(x + z)")), 2), (in_x("x + 2"), 3)]);
        assert!(trace.work < 1_000_000 + 5000 * exponent, "{trace:?}");
    }
}

#[test]
fn a_remainder_sequence_that_swells_costs_a_share_of_the_lift() {
    let factors = ["(x + y + z + 1)^4 + N*x*y*z", "(x - y + 2*z + 3)^5 + y", "(x + 3*y - z + 1)^5 + z"];
    // Just before and just after its first turn.
    let [before, after] =
        [30, 33].map(|times| trace_of_gcd(factors, &format!("3^{}", times * REMAINDERS_FROM_PRIMES)));
    assert_constant_factor(&after, &before, "subresultants", 2);
}

#[test]
fn a_sparse_coprime_pair_takes_no_image_of_a_high_degree() {
    let factors = ["1", "x^N*d + a^N + a*b*x + 1", "x^(N - 1) + a^(N - 1)*b*d + b^N*x + 2"];
    let trace = trace_of_gcd(factors, &(400 * HIGH_DEGREES_FROM).to_string());
    assert!(trace.work < 100_000, "{trace:?}");
}

#[test]
fn a_cofactor_that_cannot_be_scaled_costs_one_attempt() {
    let factors = ["(x + y + z + 1)^7 + x", "(x + 1)*(y + 1)*(z + 1) + 2", "(x + N)*(y + N)*(z + N) + 5"];
    let (unlucky, lucky) = (trace_of_gcd(factors, "1"), trace_of_gcd(factors, "2"));
    assert_eq!(
        [unlucky.times("interpolated cofactor"), unlucky.times("failed attempt")],
        [1, 1],
        "{unlucky:?}"
    );
    assert_constant_factor(&unlucky, &lucky, "failed attempt", 8);
}

#[test]
fn exponents_that_differ_by_powers_of_two_cost_a_constant_factor() {
    let factors = [
        "x*y*z*w + x + y^N + z^N + w^N + 1",
        "x*y + y^N*z + z^N*w + w^N + 2",
        "x*z + y^N + w*z^N + y*w^N + 3",
    ];
    // A long coefficient needs further primes, for which the terms are known.
    for (scale, method) in [("1", "Prony's method"), ("3^40", "known nodes")] {
        let factors = factors.map(|factor| factor.replace("+ 1", &format!("+ {scale}")));
        let [even, odd] =
            ["1024", "1023"].map(|number| trace_of_gcd(factors.each_ref().map(String::as_str), number));
        assert_constant_factor(&even, &odd, method, 16);
    }
}

#[test]
fn a_short_gcd_is_proved_without_primes_for_a_huge_cofactor() {
    let [p, q] = ["(x + 1)*(x + 3^133333)", "(x + 1)*(x^30 + 7)^3"].map(in_x);
    let (gcd, trace) = traced(|| p.gcd(&q, &Options::new()).unwrap());
    assert_equals(&gcd, "x + 1");
    assert!(trace.work < 1_000_000, "{trace:?}");
}

#[test]
fn a_guess_that_one_coefficient_divides_the_next_is_cut_short() {
    let poly = in_x("x*(x^4 + x + 1)*(x^200000 + y)");
    let (found, trace) = traced(|| poly.square_free(&Options::new()).unwrap());
    assert_eq!(found, [(poly, 1)]);
    assert!(trace.work < 20_000_000, "{trace:?}");
}

#[test]
fn a_cofactor_with_long_coefficients_is_not_the_one_to_interpolate() {
    let factors = ["x^2 + a^2 + b^2 + c^2 + d^2 + f^2", "(N*a + b + 1)^2", "x + a + b + c + d + f"];
    let trace = trace_of_gcd(factors, "2^20000");
    assert!(trace.work < 2_000_000, "{trace:?}");
}

#[test]
fn a_shared_power_of_x_costs_a_finite_ring_nothing() {
    let work = |zeros: usize| {
        let in_field = |text: &str| {
            let poly = in_x(&format!("x^{zeros}*({text})"));
            poly.as_finite("3", Some("g^5 + 2*g + 1")).unwrap()
        };
        let [p, q] = ["(x + g)*(g^2*x^24 + x + 1)", "(x + g)*x^3"].map(in_field);
        let (gcd, trace) = traced(|| p.gcd(&q, &Options::new()).unwrap());
        assert_eq!(gcd, in_field("x + g"));
        trace.work
    };
    assert!(work(5000) < 2 * work(0));
}
