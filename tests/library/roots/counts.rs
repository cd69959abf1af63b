//! Counts on each side of the axis and the circle, and on the real line.

use super::planted::{Exact, Planted, chebyshev, fraction, wilkinson};
use crate::reference::{Field, Fraction, Q};
use crate::sizes::FILTER_FIRST_UP_TO;
use crate::support::{assert_refused, in_x, integers, on_both_sides};
use fastrand::Rng;
use num_traits::{One, Zero};
use pgcd::{ErrorKind, Options, Plane, Poly, RootCounts};
use std::cmp::Ordering;

fn counts(p: &Poly, plane: Plane) -> [usize; 3] {
    let RootCounts { stable, boundary, unstable } = p.count_roots(plane, &Options::new()).unwrap();
    [stable, boundary, unstable]
}

fn real(p: &Poly, low: Option<&str>, high: Option<&str>) -> usize {
    p.count_real_roots(low, high, &Options::new()).unwrap()
}

fn check_sides(planted: &Planted) {
    let expected = |side: fn(&Exact) -> Ordering| {
        let on = |wanted| {
            planted.0.iter().filter(|(root, _)| side(root) == wanted).map(|(_, count)| count).sum::<usize>()
        };
        [Ordering::Less, Ordering::Equal, Ordering::Greater].map(on)
    };
    let p = planted.poly();
    assert_eq!(counts(&p, Plane::S), expected(|root| root.re.cmp(&Fraction::zero())), "{p}");
    assert_eq!(counts(&p, Plane::Z), expected(|root| root.norm_sqr().cmp(&Fraction::one())), "{p}");
}

#[test]
fn planted_roots_are_counted_on_their_sides() {
    let mut rng = Rng::with_seed(253);
    (0..300).for_each(|case| check_sides(&Planted::random(&mut rng, case % 5, case % 3 > 0)));
}

/// Small coefficients give zeros in Routh's table, and a Δ of 0 without any symmetry.
#[test]
fn every_small_polynomial_is_counted_as_its_roots_lie() {
    for code in 0..3_i64.pow(6) {
        let row: Vec<i64> = (0..6).map(|place| code / 3_i64.pow(place) % 3 - 1).chain([1]).collect();
        let p = Poly::from_integers(&row).unwrap();
        let roots = p.roots(&Options::new()).unwrap();
        let expected = |distance: fn(pgcd::Complex64) -> f64| {
            let side = |value| (distance(value) * 1e12).round().clamp(-1.0, 1.0);
            let on = |wanted| {
                roots
                    .iter()
                    .filter(|root| side(root.value) == wanted)
                    .map(|root| root.multiplicity)
                    .sum::<usize>()
            };
            [-1.0, 0.0, 1.0].map(on)
        };
        assert_eq!(counts(&p, Plane::S), expected(|z| z.re), "{p}");
        assert_eq!(counts(&p, Plane::Z), expected(|z| z.norm() - 1.0), "{p}");
        assert_eq!(real(&p, None, None), roots.iter().filter(|root| root.value.im == 0.0).count(), "{p}");
    }
}

/// Each simple factor makes the discs fail, so that the exact recursion counts the rest again.
#[test]
fn discs_and_recursions_agree() {
    let mut rng = Rng::with_seed(254);
    on_both_sides("counts by discs", [(5, 20), (26, 20), (48, 60)], |(degree, bits)| {
        let p = Q.poly(&integers(&mut rng, degree, bits));
        for plane in [Plane::S, Plane::Z] {
            let [stable, boundary, unstable] = counts(&p, plane);
            let with = |factor| counts(&(&p * &in_x(factor)).unwrap(), plane);
            assert_eq!(with("x^2 + 1"), [stable, boundary + 2, unstable]);
            assert_eq!(with("(x - 2)^2"), [stable, boundary, unstable + 2]);
            if degree > 5 {
                assert_eq!(with("x - 10^400"), [stable, boundary, unstable + 1]);
            }
        }
    });
}

#[test]
fn planted_real_roots_are_counted_in_closed_intervals() {
    let mut rng = Rng::with_seed(255);
    for case in 0..200 {
        let planted = Planted::random(&mut rng, 1 + case % 8, case % 4 > 0);
        let mut bound = || match rng.u8(..3) {
            0 => None,
            1 => Some(fraction(rng.i64(-20..20), 4)),
            _ => Some(planted.0[rng.usize(..planted.0.len())].0.re.clone()),
        };
        let (mut low, mut high) = (bound(), bound());
        if high.is_some() && low > high {
            (low, high) = (high, low);
        }
        let is_inside = |x: &Fraction| {
            low.as_ref().is_none_or(|low| low <= x) && high.as_ref().is_none_or(|high| x <= high)
        };
        let expected = planted.0.iter().filter(|(root, _)| root.im.is_zero() && is_inside(&root.re)).count();
        let [low, high] = [low, high].map(|bound| bound.map(|value| value.to_string()));
        // A long factor without real roots leaves the count to bisection.
        let square = Q.poly(&integers(&mut rng, if case % 2 == 0 { 0 } else { 12 }, 40));
        let p = (&square * &square + &in_x("1")) * &planted.poly();
        assert_eq!(real(&p.unwrap(), low.as_deref(), high.as_deref()), expected, "case {case}");
    }
}

/// Two roots 2^-gap apart, on the line or off it, pass from what doubles can tell to what they cannot.
#[test]
fn close_roots_are_counted_on_both_sides_of_the_filter() {
    let mut rng = Rng::with_seed(256);
    for half in [FILTER_FIRST_UP_TO / 4, FILTER_FIRST_UP_TO] {
        let [a, b] = [(); 2].map(|()| Q.poly(&integers(&mut rng, half, 100)));
        let positive = (&a * &a + &(&b * &b).unwrap()).unwrap();
        for method in ["real roots in doubles", "real roots by exact bisection"] {
            on_both_sides(method, (2..44).step_by(3), |gap| {
                for (distance, roots) in [("-1", 2), ("1", 0)] {
                    let pair = in_x(&format!("(7x - 3)^2 + ({distance})/4^{gap}"));
                    let p = (&positive * &pair).unwrap();
                    assert_eq!([real(&p, None, None), real(&p, Some("1/5"), Some("5"))], [roots; 2]);
                }
            });
        }
        let double = (&positive * &in_x("(7x - 3)^2 (x + 10^500)")).unwrap();
        assert_eq!([real(&double, None, None), real(&double, Some("3/7"), None)], [2, 1]);
    }
}

#[test]
fn hard_families_have_their_real_roots() {
    assert_eq!(real(&chebyshev(101), None, None), 101);
    assert_eq!(real(&chebyshev(99), Some("0"), Some("1")), 50);
    assert_eq!(real(&wilkinson(70), Some("3"), Some("63")), 61);
    assert_eq!(real(&in_x("x^100 - 2(101x - 1)^2"), None, None), 4);
    assert_eq!(real(&in_x("x^100 - 2(101x - 1)^2"), Some("1/101"), Some("1/2")), 1);
    assert_eq!(real(&in_x("x^1000 - 3x + 1"), None, None), 2);
}

#[test]
fn doubles_count_at_their_exact_values() {
    let p = Poly::from_f64(&[-0.1, 1.0]).unwrap();
    assert_eq!([real(&p, None, Some("0.1")), real(&p, Some("0.1"), None)], [0, 1]);
    assert_eq!(counts(&Poly::from_f64(&[1.0 + f64::EPSILON, 0.3, 1.0]).unwrap(), Plane::Z), [0, 0, 2]);
}

#[test]
fn the_options_of_gcds_do_not_change_a_count() {
    let options = Options::new().set_integer_gcd(true).set_all_variables(true).clone();
    for (text, stable) in [("(x + 1/3)^2 (x - 1)", 2), ("(x + 1/3 + I)^2", 2), ("1/2", 0)] {
        assert_eq!(in_x(text).count_roots(Plane::S, &options).unwrap().stable, stable);
    }
}

#[test]
fn bad_arguments_are_named() {
    let (p, options) = (in_x("x - 1"), Options::new());
    assert_refused(p.count_roots(Plane::Any, &options), ErrorKind::Argument, "plane");
    assert_refused(in_x("0").count_roots(Plane::S, &options), ErrorKind::Argument, "zero polynomial");
    assert_refused(in_x("0").count_real_roots(None, None, &options), ErrorKind::Argument, "zero polynomial");
    assert_refused(in_x("x + a").count_roots(Plane::Z, &options), ErrorKind::Domain, "formal");
    assert_refused(p.count_real_roots(Some("2"), Some("1"), &options), ErrorKind::Argument, "above");
    assert_refused(p.count_real_roots(Some("x"), None, &options), ErrorKind::Argument, "`low`");
    assert_refused(p.count_real_roots(None, Some("2I"), &options), ErrorKind::Argument, "`high`");
    assert_refused(p.count_real_roots(None, Some("1 +"), &options), ErrorKind::Parse, "`high`");
}
