//! Roots and their counts.

use crate::sizes::DISCS_COST;
use crate::support::{assert_refused, in_x};
use pgcd::{ErrorKind, Options, Plane, traced};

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
