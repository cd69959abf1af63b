//! The approximate gcd, and the other operations on doubles.

use crate::float_pairs::{self, FAMILIES, Pair, backward_error, product};
use crate::models::windowed_sinc;
use crate::sizes::{IDENTIFIABILITY_UP_TO, LONG_PAIR_FROM, PAIRED_ROOTS_FIRST_FROM, QUICK_BOUND_UP_TO};
use crate::support::{assert_refused, json_lines, kernels, on_both_sides, parse, run};
use fastrand::Rng;
use pgcd::{ErrorKind, Options, Plane, Poly, Run};

fn doubles(row: &[f64]) -> Poly {
    Poly::from_f64(row).unwrap()
}

fn rounded(text: &str) -> Poly {
    parse(text).as_f64().unwrap()
}

/// The degree found. Whatever it is, the exact backward error is as reported and within the tolerance.
fn degree_found(pair: &Pair) -> usize {
    degree_found_with(pair, Options::new())
}

fn degree_found_with(pair: &Pair, mut options: Options) -> usize {
    let tolerance = pair.tolerance.unwrap_or(1e-12);
    pair.tolerance.inspect(|&tolerance| _ = options.set_tolerance(tolerance).unwrap());
    let mut run = Run::new(&doubles(&pair.p), &doubles(&pair.q), &options).unwrap();
    let (gcd, [u, v], reported) =
        (run.gcd().unwrap(), run.cofactors().unwrap(), run.backward_error().unwrap());
    let exact = backward_error(&pair.p, &gcd, &u).max(backward_error(&pair.q, &gcd, &v));
    assert!(
        exact <= tolerance && (exact - reported).abs() <= 1e-6 * exact + 1e-28,
        "{exact:e}, {reported:e}: {pair:?}"
    );
    assert_eq!(gcd.to_f64().unwrap().last(), Some(&1.0));
    gcd.degree().unwrap()
}

#[track_caller]
fn assert_close(found: &Poly, expected: &str, tolerance: f64) {
    let (found, expected) = (found.to_f64().unwrap(), parse(expected).to_f64().unwrap());
    assert!(
        found.len() == expected.len() && found.iter().zip(&expected).all(|(a, b)| (a - b).abs() <= tolerance),
        "{found:?}"
    );
}

#[test]
fn every_recorded_case() {
    let cases = json_lines(include_str!("../data/float-cases.jsonl"));
    assert_eq!(cases.len(), 276);
    let mut need_repair = Vec::new();
    for case in &cases {
        let [p, q] = ["p", "q"].map(|key| serde_json::from_value(case[key].clone()).unwrap());
        let pair =
            Pair { p, q, degree: case["degree"].as_u64().unwrap() as usize, tolerance: case["tol"].as_f64() };
        if degree_found(&pair) != pair.degree {
            need_repair.push(case["name"].as_str().unwrap());
            assert_eq!(
                degree_found_with(&pair, Options::new().set_repair(true).clone()),
                pair.degree,
                "{case}"
            );
        }
    }
    // Their multiple roots lie on the unit circle, where p/q is rounding noise.
    assert_eq!(need_repair, ["(10,8,5)-0", "zeng5-49", "zeng5-200"]);
}

#[test]
fn fresh_pairs_of_every_family() {
    let mut rng = Rng::with_seed(50);
    for family in FAMILIES {
        for _ in 0..250 {
            let pair = float_pairs::of_family(&mut rng, family);
            assert_eq!(degree_found(&pair), pair.degree, "{family}: {pair:?}");
        }
    }
}

#[test]
fn the_weak_spot_of_many_real_roots() {
    let mut rng = Rng::with_seed(51);
    for (degree, misses) in [(12, [0, 0]), (20, [18, 6])] {
        let found: Vec<_> =
            (0..40).map(|_| degree_found(&float_pairs::clustered(&mut rng, degree))).collect();
        let [low, high] = [|a, b| a < b, |a, b| a > b]
            .map(|beside: fn(usize, usize) -> bool| found.iter().filter(|&&k| beside(k, degree / 2)).count());
        assert_eq!([low, high], misses, "{found:?}");
    }
}

#[test]
fn a_blurred_root_at_zero_needs_the_absolute_tolerance() {
    let (p, q) = (doubles(&[1e-17, 2.0, 3.0, 1.0]), doubles(&[-3e-17, 5.0, 6.0, 1.0]));
    assert_close(&run(&p, &q).gcd().unwrap(), "x + 1", 1e-12);
    let mut blurred = Run::new(&p, &q, Options::new().set_absolute_tolerance(1e-14).unwrap()).unwrap();
    assert_close(&blurred.gcd().unwrap(), "x^2 + x", 1e-12);
}

#[test]
fn powers_of_two_and_kernels_change_no_bit() {
    let mut rng = Rng::with_seed(52);
    for case in 0..130 {
        let pair = match FAMILIES.get(case % 13).filter(|&&family| family != "scaled") {
            Some(family) => float_pairs::of_family(&mut rng, family),
            None => float_pairs::clustered(&mut rng, 14),
        };
        let scaled = |row: &[f64], scale: i32, x: i32| {
            row.iter()
                .zip(0..)
                .map(|(value, power)| value * 2_f64.powi(scale + x * power))
                .collect::<Vec<_>>()
        };
        // The unit circle does not move with the scale of x, but the imaginary axis stays what it is.
        let on_axis = Options::new().set_plane(Plane::S).clone();
        let mut unscaled = Run::new(&doubles(&pair.p), &doubles(&pair.q), &on_axis).unwrap();
        let expected = unscaled.gcd().unwrap().to_f64().unwrap();
        for mut options in kernels() {
            options.set_plane(Plane::S);
            let x = rng.i32(-3..4);
            let [p, q] = [&pair.p, &pair.q].map(|row| doubles(&scaled(row, rng.i32(-300..300), x)));
            let found = Run::new(&p, &q, &options).unwrap().gcd().unwrap().to_f64().unwrap();
            assert_eq!(found, scaled(&expected, -x * (expected.len() as i32 - 1), x), "{pair:?}");
        }
    }
}

#[test]
fn extreme_values_give_a_checked_answer_or_an_overflow() {
    let (mut rng, values) =
        (Rng::with_seed(53), [0.0, 0.0, 1.0, -1.0, 3.0, 5e-324, 1e-310, -1e-200, 1e-17, 1e150, f64::MAX]);
    for _ in 0..4000 {
        let [p, q] = [(); 2]
            .map(|()| (0..rng.usize(..6)).map(|_| values[rng.usize(..values.len())]).collect::<Vec<_>>());
        let mut run = run(&doubles(&p), &doubles(&q));
        match run.gcd() {
            Ok(gcd) => {
                let [u, v] = run.cofactors().unwrap();
                assert!(
                    backward_error(&p, &gcd, &u).max(backward_error(&q, &gcd, &v)) <= 1e-12,
                    "{p:?}, {q:?}"
                );
            }
            Err(error) => assert_eq!(error.kind(), ErrorKind::Overflow, "{p:?}, {q:?}"),
        }
    }
}

/// A pair whose cofactors have roots this far apart, too near for the quick search in plain doubles.
fn with_near_roots(rng: &mut Rng, degree: usize, gap: f64) -> Pair {
    let [common, u, v] = [5, degree - 6, degree - 6].map(|degree| float_pairs::gaussian(rng, degree));
    let [p, q] = [(u, 1.0), (v, 1.0 + gap)].map(|(own, root)| product(&[&common, &own, &[-root, 1.0]]));
    Pair { p, q, degree: 5, tolerance: None }
}

#[test]
fn near_roots_on_both_sides_of_extended_precision() {
    let mut rng = Rng::with_seed(55);
    on_both_sides("twice the precision", [LONG_PAIR_FROM / 2 - 2, LONG_PAIR_FROM / 2 - 1], |degree| {
        assert_eq!(degree_found(&with_near_roots(&mut rng, degree, 1e-8)), 5);
        assert_eq!(degree_found(&with_near_roots(&mut rng, degree, 1e-15)), 6);
    });
}

#[test]
fn noisy_pairs_on_both_sides_of_the_test_of_identifiability() {
    let mut rng = Rng::with_seed(56);
    on_both_sides(
        "test of identifiability",
        [IDENTIFIABILITY_UP_TO / 2 - 1, IDENTIFIABILITY_UP_TO / 2],
        |degree| {
            let mut pair = float_pairs::random(&mut rng, [4, degree - 4, degree - 4]);
            pair.p.iter_mut().for_each(|value| *value *= 1.0 + 4e-13 * (rng.f64() - 0.5));
            let mut run = run(&doubles(&pair.p), &doubles(&pair.q));
            assert_eq!(run.gcd().unwrap().degree(), Some(4));
        },
    );
}

#[test]
fn pairs_on_both_sides_of_the_quick_bound() {
    on_both_sides("frequency sweep", [QUICK_BOUND_UP_TO / 2 - 1, QUICK_BOUND_UP_TO / 2], |degree| {
        // The first term outweighs the others, which keeps the roots off the circle.
        let falling = |degree: usize, rest: f64| [vec![1.3], vec![rest; degree - 1], vec![0.7]].concat();
        let [p, q] = [0.011, -0.017].map(|rest| product(&[&falling(4, 0.1), &falling(degree - 4, rest)]));
        let pair = Pair { p, q, degree: 4, tolerance: None };
        assert_eq!(degree_found_with(&pair, Options::new().set_plane(Plane::Z).clone()), 4);
    });
}

/// Both of this degree, with a common filter of the other.
fn products_of_filters(degree: usize, common: usize) -> [Poly; 2] {
    let shared = windowed_sinc(common, 0.213);
    [0.371, 0.533].map(|cutoff| doubles(&product(&[&shared, &windowed_sinc(degree - common, cutoff)])))
}

#[test]
fn products_of_filters_on_both_sides_of_the_paired_roots() {
    on_both_sides(
        "paired roots first",
        [PAIRED_ROOTS_FIRST_FROM / 2 - 2, PAIRED_ROOTS_FIRST_FROM / 2],
        |degree| {
            let [p, q] = products_of_filters(degree, 60);
            assert_eq!(run(&p, &q).gcd().unwrap().degree(), Some(60));
        },
    );
}

#[test]
#[cfg(debug_assertions)]
fn a_descent_that_runs_out_of_effort_keeps_what_has_passed() {
    let [p, q] = products_of_filters(400, 160);
    let (gcd, trace) = pgcd::traced(|| run(&p, &q).gcd().unwrap());
    assert_eq!(gcd.degree(), Some(160));
    assert!(trace.times("descent out of effort") == 1 && trace.work < 1 << 30, "{trace:?}");
}

#[test]
fn large_pairs_stay_on_the_quadratic_path() {
    let mut rng = Rng::with_seed(54);
    // The dense matrices of the cubic path would pass this limit.
    let options = Options::new().set_memory_limit(8 << 20).unwrap().clone();
    let stays = |pair: Pair| {
        let gcd = Run::new(&doubles(&pair.p), &doubles(&pair.q), &options).unwrap().gcd();
        gcd.inspect(|gcd| assert_eq!(gcd.degree(), Some(pair.degree))).is_ok()
    };
    assert!(stays(float_pairs::random(&mut rng, [100, 400, 400])));
    // For about one such pair in ten, the bound on the degree is not sharp.
    let near = (0..6).filter(|_| stays(with_near_roots(&mut rng, 500, 1e-5))).count();
    assert!(near >= 4, "{near}");
}

#[test]
fn a_named_degree_and_the_condition() {
    let mut near = run(&rounded("(x - 1)(x - 2)(x + 3)"), &rounded("(x - 1)(x - 2.000001)(x - 5)"));
    assert_close(&near.gcd().unwrap(), "x - 1", 1e-13);
    let ([factor, u, _], error) = near.factor_of_degree(2).unwrap();
    assert_close(&factor, "(x - 1)(x - 2)", 2e-6);
    assert_close(&u, "x + 3", 2e-6);
    assert!((1e-9..1e-6).contains(&error), "{error}");
    assert_refused(near.factor_of_degree(4), ErrorKind::Argument, "degree 4");

    let mut sensitive = run(&rounded("(x - 1)(x - 1.0001)(x + 3)"), &rounded("(x - 1)(x - 0.9999)(x - 5)"));
    let (good, bad) = (near.condition().unwrap(), sensitive.condition().unwrap());
    assert!((0.1..100.0).contains(&good) && (1e3..1e6).contains(&bad), "{good}, {bad}");
}

#[test]
fn bezout_the_lcm_and_multiple_roots() {
    let (p, q, options) = (rounded("(x - 0.1)(x + 0.7)"), rounded("(x - 0.1)(x - 0.3)"), Options::new());
    let [s, t] = run(&p, &q).bezout().unwrap();
    assert_close(&s, "1", 1e-14);
    assert_close(&t, "-1", 1e-14);
    assert_close(&p.lcm(&q, &options).unwrap(), "(x - 0.1)(x + 0.7)(x - 0.3)", 1e-15);

    let factors = rounded("7x^2(x - 0.1)(x^2 + 0.3)^3(x - 1.7)^5(x + 0.9)^5").square_free(&options).unwrap();
    let expected = [("x - 0.1", 1), ("x", 2), ("x^2 + 0.3", 3), ("(x - 1.7)(x + 0.9)", 5)];
    assert_eq!(factors.iter().map(|factor| factor.1).collect::<Vec<_>>(), expected.map(|factor| factor.1));
    factors.iter().zip(expected).for_each(|((found, _), (text, _))| assert_close(found, text, 1e-12));
    let mut rng = Rng::with_seed(55);
    for _ in 0..50 {
        let [a, b] = [3, 2].map(|degree| float_pairs::gaussian(&mut rng, degree));
        let factors = doubles(&product(&[&a, &b, &b, &b])).square_free(&options).unwrap();
        assert_eq!(
            factors.iter().map(|(factor, count)| (factor.degree(), *count)).collect::<Vec<_>>(),
            [(Some(3), 1), (Some(2), 3)]
        );
    }
}

#[test]
fn resultants_are_exact_and_then_rounded() {
    let options = Options::new();
    // b² − 4ac cancels completely in doubles.
    let nearly_square = doubles(&[1.0 + 2.0 * f64::EPSILON, 2.0 + 2.0 * f64::EPSILON, 1.0]);
    assert_eq!(
        nearly_square.discriminant(&options).unwrap().to_f64().unwrap(),
        [4.0 * f64::EPSILON * f64::EPSILON]
    );
    assert_eq!(
        rounded("x - 0.1").resultant(&rounded("x - 0.3"), &options).unwrap().to_f64().unwrap(),
        [0.1 - 0.3]
    );
    assert_refused(
        rounded("1e200x^2 + 1").resultant(&rounded("x^2 + 1e200"), &options),
        ErrorKind::Overflow,
        "pgcd_poly_as_rational",
    );
}
