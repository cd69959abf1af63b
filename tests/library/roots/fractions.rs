//! Partial fractions.

use super::planted::{Exact, exact};
use crate::support::{assert_equals, assert_refused, in_x};
use fastrand::Rng;
use pgcd::{Complex64, ErrorKind, Options, PartialFractions, Plane, Poly};

type Term = (Complex64, usize, Complex64);

fn terms(found: &PartialFractions) -> Vec<Term> {
    found.terms.iter().map(|term| (term.pole, term.power, term.residue)).collect()
}

fn expand(p: &str, q: &str) -> pgcd::Result<PartialFractions> {
    in_x(p).partial_fractions(&in_x(q), &Options::new())
}

fn text(z: Complex64) -> String {
    let Exact { re, im } = exact(z);
    format!("({re} + ({im})*I)")
}

/// In order. A real fraction has real terms and conjugate pairs.
fn random_terms(rng: &mut Rng, is_real: bool) -> Vec<Term> {
    let mut terms = Vec::new();
    for place in 0..rng.i32(1..4) {
        let pole = Complex64::new(f64::from(place) - 1.25, f64::from(rng.i8(0..3)) / 2.0);
        let multiplicity = rng.usize(1..4);
        for power in 1..=multiplicity {
            let size = f64::from(rng.u8(u8::from(power == multiplicity)..4));
            let residue = Complex64::new(size, if is_real && pole.im == 0.0 { 0.0 } else { -0.5 * size });
            terms.push((pole, power, residue));
            if is_real && pole.im > 0.0 {
                terms.push((pole.conj(), power, residue.conj()));
            }
        }
    }
    terms.sort_by(|a, b| (a.0.re, a.0.im).partial_cmp(&(b.0.re, b.0.im)).unwrap());
    terms
}

#[test]
fn planted_terms_come_back_in_both_forms_and_all_domains() {
    let mut rng = Rng::with_seed(256);
    for case in 0..96 {
        let [is_real, in_z, is_rounded] = [1, 2, 4].map(|bit| case & bit > 0);
        let planted = random_terms(&mut rng, is_real);
        let direct = in_x(["0", "2", "x^2/4 - 3"][case % 3]);
        let factor =
            |pole| if in_z { format!("(1 - {}*x)", text(pole)) } else { format!("(x - {})", text(pole)) };
        let q = in_x(
            &planted
                .iter()
                .map(|term| factor(term.0))
                .fold("7/3".into(), |all: String, next| all + "*" + &next),
        );
        let mut p = (&direct * &q).unwrap();
        for &(pole, power, residue) in &planted {
            let [rest, _] = q.divide(&in_x(&format!("{}^{power}", factor(pole))), &Options::new()).unwrap();
            p = (&rest * &in_x(&text(residue)) + &p).unwrap();
        }
        let [p, q] = [p, q].map(|poly| match (is_rounded, is_real) {
            (false, _) => (&poly * &in_x("(5x - 1)^2")).unwrap(),
            (true, true) => poly.as_f64().unwrap(),
            (true, false) => poly.as_c64().unwrap(),
        });
        let found =
            if in_z { Poly::partial_fractions_z } else { Poly::partial_fractions }(&p, &q, &Options::new())
                .unwrap();
        let tolerance = if is_rounded { 1e-7 } else { 1e-13 };
        assert_eq!(
            (found.terms.len(), found.direct.degree()),
            (planted.len(), direct.degree()),
            "case {case}"
        );
        assert!(is_rounded || found.direct == direct);
        for (pole, power, residue) in planted {
            let is_it = |term: &Term| {
                (term.0 - pole).norm().max((term.2 - residue).norm()) < tolerance && term.1 == power
            };
            assert!(terms(&found).iter().any(is_it), "case {case}: {found:?}");
        }
        let is_mirrored = |term: &Term| terms(&found).contains(&(term.0.conj(), term.1, term.2.conj()));
        assert!(!is_real || terms(&found).iter().all(is_mirrored));
    }
}

#[test]
fn a_multiple_pole_has_every_power() {
    let expected: Vec<Term> =
        (1..=5).map(|power| ((-1.0).into(), power, f64::from(power == 5).into())).collect();
    let [p, q] = ["1", "(x + 1)^5"].map(|text| in_x(text).as_f64().unwrap());
    assert_eq!(terms(&p.partial_fractions(&q, &Options::new()).unwrap()), expected);
    assert_eq!(terms(&expand("1", "(x + 1)^5").unwrap()), expected);
    assert_eq!(
        terms(&expand("x + 2", "x^2").unwrap()),
        [(0.0.into(), 1, 1.0.into()), (0.0.into(), 2, 2.0.into())]
    );
}

#[test]
fn a_common_factor_of_doubles_is_cancelled() {
    let [p, q] = ["(x + 0.3)", "(x + 0.3)(x + 2)"].map(|text| in_x(text).as_f64().unwrap());
    let [(pole, 1, residue)] = terms(&p.partial_fractions(&q, &Options::new()).unwrap())[..] else {
        panic!()
    };
    assert!((pole + 2.0).norm() < 1e-14 && (residue - 1.0).norm() < 1e-14);
}

#[test]
fn without_poles_all_is_direct() {
    for (p, q, direct) in [("0", "x + 1", "0"), ("x^2 - 1", "2x + 2", "x/2 - 1/2"), ("x", "4", "x/4")] {
        let found = expand(p, q).unwrap();
        assert!(found.terms.is_empty());
        assert_equals(&found.direct, direct);
    }
}

#[test]
fn what_doubles_cannot_hold_is_refused() {
    assert!((expand("1", "(x + 1)(x + 1 + 1/10^7)").unwrap().terms[1].residue.re - 1e7).abs() < 1e-8);
    assert_refused(expand("1", "(x + 1)(x + 1 + 1/10^20)"), ErrorKind::Overflow, "misses p/q");
    assert_refused(expand("1/10^400", "x + 1"), ErrorKind::Overflow, "misses p/q");
    assert_refused(expand("10^400", "x + 1"), ErrorKind::Overflow, "residue");
    assert_refused(expand("1", "0"), ErrorKind::ZeroDenominator, "zero");
    assert_refused(expand("a", "x"), ErrorKind::Domain, "formal");
    let in_z = |p, q| in_x(p).partial_fractions_z(&in_x(q), &Options::new());
    assert_refused(in_z("1", "x + x^2"), ErrorKind::Argument, "w = 0");
    assert_refused(in_z("x^40 + 1", "1 - x/10"), ErrorKind::Overflow, "misses p/q");
}

#[test]
fn the_gain_on_the_circle_does_not_excuse_a_plant_that_is_said_to_be_in_s() {
    // Two double poles beside −1, where the gain on the circle is huge.
    let q = Poly::from_f64(&[1.000010000025, 4.00003000005, 6.000030000024999, 4.00001, 1.0]).unwrap();
    let in_plane =
        |p: &[f64], plane| Poly::from_f64(p).unwrap().partial_fractions(&q, Options::new().set_plane(plane));
    assert_refused(in_plane(&[1.0], Plane::S), ErrorKind::Overflow, "misses p/q");
    assert_refused(in_plane(&[0.0, 0.0, 0.0, 0.0, 1.0], Plane::S), ErrorKind::Overflow, "misses p/q");
    assert_eq!(in_plane(&[1.0], Plane::Any).unwrap().terms.len(), 4);
    assert_eq!(in_plane(&[1.0], Plane::Z).unwrap().terms.len(), 4);
}
