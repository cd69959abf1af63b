//! Sizes, and what is refused.

use crate::support::{assert_equals, assert_refused, in_x};
use pgcd::{ErrorKind, Options, Poly, traced};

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
