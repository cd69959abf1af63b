//! Inputs that force a heuristic to guess wrong. Each test shows that it did, and bounds the work that was counted.
//! Only test builds count.

use crate::reference::{Field, Gf};
use crate::sizes::{
    CONTENTS_FIRST_FROM_BITS, DISCS_COST, HIGH_DEGREES_FROM, REMAINDERS_FROM_PRIMES,
    SPARSE_FOR_BINOMIAL_ONE_IN, TRIAL_REMAINDER_FROM,
};
use crate::support::{
    assert_equals, assert_refused, engine_primes, in_all_variables, in_x, kernels, residues, run,
};
use fastrand::Rng;
use pgcd::{ErrorKind, Options, Plane, Poly, Trace, traced};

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
fn the_work_for_a_trinomial_s_discriminant_does_not_depend_on_the_grid() {
    for degree in [100, 500, 1000, 2000] {
        let trinomial = in_x(&format!("x^{degree} + a*x + b"));
        let (found, trace) = traced(|| trinomial.discriminant(&Options::new()).unwrap());
        let sign = if degree % 4 == 0 { "" } else { "-" };
        let lower = degree - 1;
        assert_equals(&found, &format!("{sign}({degree}^{degree}*b^{lower} - {lower}^{lower}*a^{degree})"));
        assert!(trace.work < 1000 * degree as usize + 100_000, "{degree}: {trace:?}");
    }
}

#[test]
fn a_sparse_method_that_fills_in_costs_a_share_of_the_dense_one() {
    let cases = [
        (["x^150 + 3*x^71 + 5*x^9 + 7", "x^149 + 2*x^103 + 9*x^20 + 4"], "resultant by primes"),
        (["x^14 + y^3*x^5 + (y + 2)*x + y^2 + 1", "x^13 + y^2*x^8 + (y^3 + 5)*x^2 + 3*y"], "grid"),
    ];
    for (texts, dense_method) in cases {
        let resultant = |[p, q]: [Poly; 2]| traced(|| p.resultant(&q, &Options::new()).unwrap());
        let (found, sparse) = resultant(texts.map(in_x));
        // A shift keeps the resultant, and fills the operands.
        let (expected, dense) = resultant(texts.map(|text| in_x(&text.replace('x', "(x + 1)"))));
        assert_eq!(found, expected);
        assert!(sparse.times("subresultants") > 0 && sparse.times(dense_method) == 1, "{sparse:?}");
        assert!(sparse.work <= 2 * dense.work, "{sparse:?} against {dense:?}");
    }
}

#[test]
fn a_budget_holds_for_a_race_within_it() {
    let p = in_x("a - 4096x^13 + 13312x^11 - 16640x^9 + 9984x^7 - 2912x^5 + 364x^3 - 13x");
    let q = in_x("b - 2048x^12 + 6144x^10 - 6912x^8 + 3584x^6 - 840x^4 + 72x^2 - 1");
    let portable = &kernels()[0];
    let (_, trace) = traced(|| p.resultant(&q, portable).unwrap());
    assert!(trace.times("race") > 0 && trace.times("grid") == 1, "{trace:?}");
    assert!(trace.work < 520_000, "{trace:?}");
}

#[test]
fn a_count_of_roots_costs_what_the_cheaper_method_needs() {
    let count = |text: &str| traced(|| in_x(text).count_roots(Plane::Z, &Options::new()).unwrap());
    let (counts, trace) = count("x^6000 + 3*x^3000 + 1");
    assert_eq!([counts.stable, counts.unstable, trace.times("counts by discs")], [3000, 3000, 0]);
    // Here the numbers of the exact recursion grow, so it runs out of its budget.
    let (counts, trace) = count("x^200 + 3^90*x^77 + 5^60*x^3 + x + 7^40");
    assert_eq!([counts.stable, trace.times("counts by discs")], [77, 1]);
    assert!(trace.work < 10 * DISCS_COST * 200 * 200, "{trace:?}");
    // The discs need not fit doubles.
    let (counts, trace) = count("(3*x^19 - x - 1)*(3^1000*x - 1)");
    assert_eq!(counts.stable, 20);
    assert!(trace.work < 100 * DISCS_COST * 20 * 20, "{trace:?}");
}

#[test]
fn a_root_near_the_boundary_does_not_need_the_exact_recursion() {
    // The roots of x^n + c are just inside the circle if c is just below 1.
    let circle = |sign: &str| format!("(3^900*x^17 + 3^900 {sign} 1)*(x - 2)*(5x^2 + 6x + 5)*(x - I)");
    let axis = |sign: &str| format!("(x^2 {sign} x/3^900 + 2)*(x^2 + 3)*(x - 7 + I)*((x + 1)^13 + 3^-40)");
    let cases = [
        (circle("-"), Plane::Z, [17, 3, 1]),
        (circle("+"), Plane::Z, [0, 3, 18]),
        (axis("+"), Plane::S, [15, 2, 1]),
        (axis("-"), Plane::S, [13, 2, 3]),
    ];
    for (text, plane, expected) in cases {
        let poly = in_x(&text);
        let (counts, trace) = traced(|| poly.count_roots(plane, &Options::new()).unwrap());
        assert_eq!([counts.stable, counts.boundary, counts.unstable], expected, "{text}");
        assert!(trace.times("Newton's step") > 0 && trace.work < 10_000_000, "{text}: {trace:?}");
    }
}

#[test]
fn roots_in_a_power_of_x_start_from_those_of_the_deflated_polynomial() {
    let poly = in_x("x^48 - 2^800*x^64 + x^240");
    let (roots, trace) = traced(|| poly.roots(&Options::new()).unwrap());
    assert_eq!(roots.len(), 193);
    assert!(roots.iter().any(|root| root.value == 0.5_f64.powi(50).into()));
    assert!(trace.work < 600 * 192 * 192, "{trace:?}");
}

#[test]
fn a_root_far_outside_of_doubles_is_refused_before_the_search() {
    let poly = in_x("x^900 + 3^9000*x^899 + x + 1");
    let (result, trace) = traced(|| poly.roots(&Options::new()));
    assert_refused(result, ErrorKind::Overflow, "1e4294");
    assert!(trace.work < 1_000_000, "{trace:?}");
}

#[test]
fn a_division_costs_what_its_quotient_needs() {
    let small = Options::new().set_memory_limit(8 << 20).unwrap().clone();
    let long_divisor = "(10^18 + 1)*(x^60 - 1) + (x + 1)^40";
    for (divisor, quotient) in [("(10^18 + 1)*x + 1", "x^10000"), (long_divisor, "x^10000 + (x - 1)^50")] {
        let (dividend, divisor) = (in_x(&format!("({divisor})*({quotient}) + 1")), in_x(divisor));
        let ([found, remainder], trace) = traced(|| dividend.divide(&divisor, &small).unwrap());
        assert_equals(&found, quotient);
        assert_equals(&remainder, "1");
        assert!(trace.work < 2_000_000, "{trace:?}");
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
fn a_division_by_the_wrong_method_is_overtaken() {
    // Long division is the favourite where the divisor is not monic, but here it is quadratic.
    let dense = |degree: usize, step: usize| {
        let row: Vec<i64> = (0..=degree).map(|power| (power * power * step % 1009) as i64 + 2).collect();
        Poly::from_integers(&row).unwrap()
    };
    let (divisor, quotient) = (dense(12_000, 3), dense(12_000, 7));
    let dividend = ((&divisor * &quotient) + &in_x("1")).unwrap();
    let ([found, _], trace) = traced(|| dividend.divide(&divisor, &Options::new()).unwrap());
    assert_eq!(found, quotient);
    assert!(trace.times("flat division") == 1 && trace.times("remainder by primes") > 0, "{trace:?}");
    let products = 12_000 * 12_000;
    assert!(trace.work < 2 * products, "long division counts 4 for each product: {trace:?}");
}

#[test]
fn a_short_quotient_over_the_gaussian_rationals_needs_no_conjugate() {
    let divisor = "(1 - 3^140*x + I*x^2)^20";
    for (quotient, remainder) in [("7^140*x^44", "0"), ("x^44/3 + I", "x - I")] {
        let (dividend, divisor) = (in_x(&format!("{divisor}*({quotient}) + {remainder}")), in_x(divisor));
        let ([found, left], trace) = traced(|| dividend.divide(&divisor, &Options::new()).unwrap());
        assert_equals(&found, quotient);
        assert_equals(&left, remainder);
        assert!(trace.times("long division over Q(i)") > 0 && trace.work < 5_000_000, "{trace:?}");
    }
}

#[test]
fn a_complex_content_is_not_lifted_with_bezout_s_coefficients() {
    let [plain, scaled] = ["1", "(I - 2^31)^5/7"].map(|content| {
        let [p, q] = ["x + 1", "x^93"].map(|own| in_x(&format!("{content}*({own})")));
        let ([s, t], trace) = traced(|| run(&p, &q).bezout().unwrap());
        assert_equals(&((&s * &p) + &(&t * &q).unwrap()).unwrap(), "1");
        trace
    });
    assert!(scaled.work < 4 * plain.work + 100_000, "{scaled:?} against {plain:?}");
}

#[test]
fn a_short_remainder_sequence_modulo_a_prime_takes_no_run() {
    let (field, options) = (Gf(u64::MAX - 58), Options::new());
    let degree = 20 * TRIAL_REMAINDER_FROM + 1;
    let dense = field.poly(&residues(&mut Rng::with_seed(120), field, degree - 1));
    let read = |text: &str| in_x(text).as_mod(field.0).unwrap();
    for (lower, method) in [(dense, "trial remainder"), (read("x + 1"), "sparse remainder")] {
        let p = (&lower + &read(&format!("x^{degree}"))).unwrap();
        // Their sequence ends with x - 3, and the value of p at 3.
        let q = (&p + &read("x - 3")).unwrap();
        let ((resultant, [s, t], gcd), trace) = traced(|| {
            (p.resultant(&q, &options).unwrap(), run(&p, &q).bezout().unwrap(), p.gcd(&q, &options).unwrap())
        });
        assert_eq!(resultant, (-&p.evaluate(&read("3"), &options).unwrap()).unwrap());
        assert_eq!(((&s * &p) + &(&t * &q).unwrap()).unwrap(), gcd);
        assert!(s.degree().max(t.degree()) < Some(degree) && gcd == read("1"));
        assert!(trace.times(method) > 0 && trace.work < 500 * degree, "{trace:?}");
    }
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
fn a_zero_resultant_of_long_operands_is_found_by_their_gcd() {
    let [p, q] = ["x^4000 - 1", "x^40 + 2*x + 2"].map(|own| in_x(&format!("(2*x^257 + 1)*({own})")));
    let (found, trace) = traced(|| p.resultant(&q, &Options::new()).unwrap());
    assert_eq!((found.degree(), trace.times("gcd first")), (None, 1));
}

#[test]
fn a_binomial_with_long_powers_is_substituted_without_long_products() {
    let value = "(2^60*x + 1)";
    let degree = 10 * SPARSE_FOR_BINOMIAL_ONE_IN;
    let cases = [(format!("x^{degree} + x"), 20_000_000), (format!("(x - 1)^{degree}"), 500_000_000)];
    for (outer, most_work) in cases {
        let poly = in_x(&outer);
        let (found, trace) = traced(|| poly.substitute("x", value, &Options::new()).unwrap());
        assert!(found == in_x(&outer.replace('x', value)));
        assert!(trace.times("product by primes") == 0 && trace.work < most_work, "{trace:?}");
    }
}

#[test]
fn a_sparse_substitution_takes_each_power_at_once() {
    let (outer, value) = (in_x("x^4 + a*x^40"), "x^2 + b + 3");
    let (found, trace) = traced(|| outer.substitute("x", value, &Options::new()).unwrap());
    assert_eq!(found, in_x(&format!("({value})^4 + a*({value})^40")));
    assert_eq!(trace.times("race"), 1, "{trace:?}");
}

#[test]
fn one_long_coefficient_does_not_pad_the_others() {
    let small = Options::new().set_memory_limit(8 << 20).unwrap().clone();
    let read = |text: &str| Poly::parse(text, Some("x"), &small).unwrap();
    let texts = ["x^50000 + 3^50000", "(x + 1)^300 + 3^100000", "(x + y + z + 1)^12 + 3^100000"];
    for (text, other) in texts.into_iter().zip(["x^3 + 2", "(x - 1)^50", "x*y + z + 2"]) {
        let product = read(text).times(&read(other), &small).unwrap();
        assert_eq!(product.plus(&product, &small).unwrap(), read(&format!("2*({text})*({other})")));
        assert_eq!(product.divide(&read(other), &small).unwrap()[0], read(text));
    }
}

#[test]
fn what_is_sure_to_pass_a_limit_is_refused_before_any_work() {
    let apart: Vec<String> = (0..40).map(|index| format!("(a{index} + b{index})")).collect();
    let cases = [
        ("(a + b + c + d + f + g + x)^999", "terms"),
        ("(x + 1)^999999", "memory"),
        ("(x + I)^999999", "memory"),
        ("(x^2 + x + 3^9999)^99999", "coefficient size"),
        ("(2 + I)^(2^40)", "coefficient size"),
        (&apart.join("*"), "terms"),
    ];
    for (text, limit) in cases {
        let (result, trace) = traced(|| Poly::parse(text, Some("x"), &Options::new()));
        assert_refused(result, ErrorKind::Limit, limit);
        assert!(trace.work < 100_000, "{text}: {trace:?}");
    }
}

#[test]
fn what_only_may_pass_a_limit_stops_at_its_real_size() {
    let limit = 4 << 20;
    let small = Options::new().set_memory_limit(limit).unwrap().clone();
    let factors: Vec<String> = (1..5000).map(|root| format!("(x + {root})")).collect();
    for text in ["(x^2 + x + 1)^999999", "(x*y + y*z + z*x + 1)^99999", &factors.join("*")] {
        let (result, trace) = traced(|| Poly::parse(text, Some("x"), &small));
        assert_refused(result, ErrorKind::Limit, "memory");
        assert!(trace.work < 40 * limit, "{trace:?}");
    }
}

#[test]
fn an_upper_bound_is_no_reason_to_refuse() {
    let options = Options::new();
    let product = |count: usize, factor: &str| {
        let factors: Vec<String> = (1..=count).map(|k| factor.replace('k', &k.to_string())).collect();
        in_x(&factors.join("*")).term_count()
    };
    assert_eq!([product(150, "(x*y*z + k)"), product(300, "(x - k*y)")], [151, 301]);
    assert_eq!(in_x("(x*y*z*w + 1 + x^2*y^2*z^2*w^2)^400").term_count(), 801);
    let differences = (0..8).flat_map(|i| (0..i).map(move |j| format!("(r{i} - r{j})")));
    assert_eq!(in_x(&differences.collect::<Vec<_>>().join("*")).term_count(), 40_320);
    assert_equals(&in_x("x^20000 + 1").divide(&in_x("x - 2"), &options).unwrap()[1], "2^20000 + 1");
    assert_equals(&in_x("I^(10^30 + 3)"), "-I");
    assert_equals(&in_x("x^10000000*y + 1").evaluate(&in_x("1"), &options).unwrap(), "y + 1");
    assert_equals(&in_x("x^100000 + I").substitute("x", "1 + I", &options).unwrap(), "2^50000 + I");
    assert_equals(&in_x("x*a^100000 + 1").substitute("a", "1 + I", &options).unwrap(), "2^50000*x + 1");
    // Hadamard's bound has 2·10^10 bits.
    assert_equals(
        &in_x("x^99999 + 2^99999").resultant(&in_x("x^99999 + 2^99999 + 1"), &options).unwrap(),
        "1",
    );
}
