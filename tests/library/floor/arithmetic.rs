//! Divisions and substitutions.

use crate::sizes::SPARSE_FOR_BINOMIAL_ONE_IN;
use crate::support::{assert_equals, in_x};
use pgcd::{Options, Poly, traced};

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
