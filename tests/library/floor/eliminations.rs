//! Resultants, discriminants and Bezout's coefficients.

use crate::reference::{Field, Gf};
use crate::sizes::TRIAL_REMAINDER_FROM;
use crate::support::{assert_equals, in_x, kernels, residues, run};
use fastrand::Rng;
use pgcd::{Options, Poly, traced};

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
fn a_zero_resultant_of_long_operands_is_found_by_their_gcd() {
    let [p, q] = ["x^4000 - 1", "x^40 + 2*x + 2"].map(|own| in_x(&format!("(2*x^257 + 1)*({own})")));
    let (found, trace) = traced(|| p.resultant(&q, &Options::new()).unwrap());
    assert_eq!((found.degree(), trace.times("gcd first")), (None, 1));
}
