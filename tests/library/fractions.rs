//! Rational expressions, read in lowest terms.

use crate::reference::{Field, Fraction, Q};
use crate::support::{assert_refused, in_all_variables};
use fastrand::Rng;
use pgcd::{ErrorKind, Options, Poly, Result, Run};

fn read(text: &str) -> Result<[Poly; 2]> {
    Poly::parse_fraction(text, None, &Options::new())
}

#[test]
fn fractions_come_in_lowest_terms() {
    for (text, num, den) in [
        ("(x^2-1)/(x-1)", "x + 1", "1"),
        ("x/a + 1", "x + a", "a"),
        ("1 - z^-1", "z - 1", "z"),
        ("1/(1 + 1/(1 + 1/x))", "x + 1", "2*x + 1"),
        ("(x*y - x)/(1 - y^2)", "-x", "y + 1"),
        ("(x/2 + 1/3)/(x/4)", "6*x + 4", "3*x"),
        ("((x + 1)/(x - 1))^-2", "x^2 - 2*x + 1", "x^2 + 2*x + 1"),
        ("1/x - 1/x", "0", "1"),
    ] {
        assert_eq!(read(text).unwrap().map(|poly| poly.to_string()), [num, den], "{text}");
    }
}

#[test]
fn what_is_ambiguous_or_undefined_is_refused() {
    assert_refused(read("(x+1)/x(x+2)"), ErrorKind::Parse, "ambiguous");
    for text in ["1/(x - x)", "1/(1/x - 1/x)", "(a - a)^-1", "x/0"] {
        assert_refused(read(text), ErrorKind::ZeroDenominator, "zero");
    }
    for text in ["(x^2-1)/(x-1)", "x/a + 1", "1 - z^-1"] {
        assert_refused(text.parse::<Poly>(), ErrorKind::Parse, "pgcd_fraction_parse");
    }
}

const POINT: [(&str, i64); 3] = [("x", 1009), ("a", -7919), ("b", 104_729)];

/// A text, and its value at the point.
fn random_expression(rng: &mut Rng, depth: usize) -> (String, Fraction) {
    if depth == 0 {
        let (name, value) = POINT[rng.usize(..3)];
        let offset = rng.i64(0..3);
        return (format!("{name} + {offset}"), Q.int(value + offset));
    }
    let (left, a) = random_expression(rng, depth - 1);
    let (right, b) = random_expression(rng, depth - 1);
    match rng.usize(..5) {
        0 | 1 if b != Q.int(0) => (format!("({left})/({right})"), a / b),
        2 if b != Q.int(0) => (format!("{left} + ({right})^-1"), a + b.recip()),
        3 => (format!("({left})*({right})"), a * b),
        _ => (format!("{left} - ({right})"), a - b),
    }
}

#[test]
fn random_expressions_keep_their_value_and_have_no_common_factor() {
    let (mut rng, options) = (Rng::with_seed(155), in_all_variables().set_integer_gcd(true).clone());
    let value = |poly: &Poly| {
        let put = |poly: Poly, (name, value): (&str, i64)| {
            poly.substitute(name, &value.to_string(), &options).unwrap()
        };
        Q.constant(&POINT.into_iter().fold(poly.clone(), put))
    };
    for case in 0..150 {
        let (text, expected) = random_expression(&mut rng, 1 + case % 5);
        let [num, den] = Poly::parse_fraction(&text, Some("x"), &options).unwrap();
        assert_eq!(value(&num) / value(&den), expected, "{text}");
        assert_eq!(Run::new(&num, &den, &options).unwrap().gcd().unwrap().to_string(), "1", "{text}");
        assert!(!den.to_string().starts_with('-') && !format!("{num}{den}").contains('/'));
    }
}

#[test]
fn long_sums_and_deep_nests_get_an_answer_or_a_refusal_under_a_cap() {
    let options = Options::new().set_memory_limit(12 << 20).unwrap().clone();
    let sum = |term: fn(usize) -> String| {
        Poly::parse_fraction(&(1..=1000).map(term).collect::<Vec<_>>().join(" + "), Some("x"), &options)
    };
    let telescoped = sum(|k| format!("1/((x + {k}*a)*(x + {k}*a + a))")).unwrap();
    assert_eq!(telescoped.map(|poly| poly.to_string()), ["1000", "x^2 + 1002*a*x + 1001*a^2"]);
    assert_eq!(sum(|k| format!("1/(x + {k})")).unwrap().map(|poly| poly.degree()), [Some(999), Some(1000)]);
    assert_refused(sum(|k| format!("1/(x + a{k})")), ErrorKind::Limit, "limit");

    let nest = |level: &str| {
        Poly::parse_fraction(&format!("{}x{}", level.repeat(10_000), ")".repeat(10_000)), None, &options)
    };
    assert_eq!(nest("1 + 1/(").unwrap().map(|poly| poly.degree()), [Some(1); 2]);
    assert_refused(nest("x + a*b + c/("), ErrorKind::Limit, "limit");
}
