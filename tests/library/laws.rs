//! The laws of the step, as docs/algorithm.md states them.

use crate::reference::{Field, Fraction, Q};
use crate::support::{all_rows, assert_equals, assert_refused, integers, parse, planted, run};
use fastrand::Rng;
use num_traits::{Signed, Zero};
use pgcd::{ErrorKind, Normalization, Options, Poly, Run, StepKind};

const NORMALIZATIONS: [Normalization; 5] =
    [Normalization::Auto, Normalization::None, Normalization::Sum, Normalization::Max, Normalization::MaxAbs];

fn with(p: &[Fraction], q: &[Fraction], normalization: Normalization) -> Run {
    Run::new(&Q.poly(p), &Q.poly(q), Options::new().set_normalization(normalization)).unwrap()
}

fn rows(run: &Run) -> [Vec<Fraction>; 2] {
    run.state().unwrap().map(|poly| Q.row(&poly))
}

/// a·p − b·q, times x^shift.
fn combined(a: &Fraction, p: &[Fraction], b: &Fraction, q: &[Fraction], shift: usize) -> Vec<Fraction> {
    Q.product(&Q.power(&Q.ints(&[0, 1]), shift), &Q.sum(&Q.scaled(p, a), &Q.scaled(q, &-b)))
}

/// Pairs with many shifts, and a few without.
fn sample_pairs() -> Vec<[Vec<Fraction>; 2]> {
    let (small, mut rng) = (all_rows(Q, &[0, 1, -1], 4), Rng::with_seed(1));
    let mut pairs: Vec<_> = small
        .iter()
        .step_by(2)
        .flat_map(|p| small.iter().step_by(3).map(|q| [p.clone(), q.clone()]))
        .collect();
    pairs.extend((0..60).map(|index| [(); 2].map(|()| integers(&mut rng, 1 + index % 6, 1 + index % 5))));
    pairs
}

#[test]
fn a_raw_step_follows_its_definition_and_the_laws_of_the_resultant() {
    for [p, q] in sample_pairs() {
        let mut run = with(&p, &q, Normalization::None);
        let first_degree = rows(&run)[0].len().saturating_sub(1);
        loop {
            let ([p, q], delta) = (rows(&run), Q.constant(&run.delta().unwrap()));
            let Some(kind) = run.step().unwrap() else { break };
            let (m, [new_p, new_q]) = (p.len() - 1, rows(&run));
            let (q_low, q_high, before) = (Q.at(&q, 0), Q.at(&q, m), Q.sylvester(&p, m, &q, m));
            assert_eq!(delta, &q_high * &p[0] - &p[m] * &q_low);
            assert_eq!(kind == StepKind::Shift, delta.is_zero());
            if kind == StepKind::Reduce {
                assert_eq!(Q.product(&Q.ints(&[0, 1]), &new_p), combined(&q_low, &p, &p[0], &q, 0));
                assert_eq!(new_q, combined(&q_high, &p, &p[m], &q, 0));
                assert_eq!((&new_p[m - 1], &new_q[0]), (&-&delta, &delta));
                assert_eq!(
                    Q.sylvester(&new_p, m - 1, &new_q, m - 1) * &delta,
                    -Q.pow(&delta, m - 1) * before
                );
            } else {
                assert_eq!((&new_p, &new_q), (&p, &combined(&p[0], &q, &q_low, &p, 1)));
                assert_eq!(
                    Q.sylvester(&p, m, &new_q, m) * &p[m],
                    Q.pow(&Q.int(-1), m) * Q.pow(&p[0], m + 1) * before
                );
            }
        }
        assert!(run.step_count() <= (2 * first_degree).saturating_sub(1), "{p:?}, {q:?}");
    }
}

#[test]
fn normalisations_only_scale_the_pair_and_combinations_give_it() {
    for [p, q] in sample_pairs().iter().step_by(3) {
        for normalization in NORMALIZATIONS {
            let (mut raw, mut run) = (with(p, q, Normalization::None), with(p, q, normalization));
            loop {
                for ((row, raw), found) in rows(&run).iter().zip(rows(&raw)).zip(run.combinations().unwrap())
                {
                    assert_eq!(Q.monic(row), Q.monic(&raw));
                    let sum = Q.sum(&Q.product(&Q.row(&found.s), p), &Q.product(&Q.row(&found.t), q));
                    assert_eq!(sum, Q.product(&Q.power(&Q.ints(&[0, 1]), found.power), row), "{p:?}, {q:?}");
                }
                assert_eq!(run.step().unwrap(), raw.step().unwrap());
                if run.step_count() == 0
                    || run.last_step().is_some() && rows(&run)[0].len() == 1
                    || rows(&run)[1].is_empty()
                {
                    break;
                }
                let magnitudes = || rows(&run)[1].iter().map(Signed::abs).collect::<Vec<_>>().into_iter();
                match normalization {
                    Normalization::Sum => assert_eq!(magnitudes().sum::<Fraction>(), Q.int(1)),
                    Normalization::MaxAbs => assert_eq!(magnitudes().max(), Some(Q.int(1))),
                    Normalization::Max => assert!(magnitudes().any(|value| value == Q.int(1))),
                    _ => assert!(magnitudes().all(|value| value.is_integer())),
                }
            }
        }
    }
}

#[test]
fn by_default_coefficients_grow_linearly_with_and_without_shifts() {
    let mut rng = Rng::with_seed(2);
    let even = |row: Vec<Fraction>| row.into_iter().flat_map(|value| [Q.int(0), value]).skip(1).collect();
    let mirrored = |row: Vec<Fraction>| row.iter().rev().chain(&row[1..]).cloned().collect();
    let shapes: [&dyn Fn(Vec<Fraction>) -> Vec<Fraction>; 3] = [&|row| row, &even, &mirrored];
    for shape in shapes {
        let [p, q] = [(); 2].map(|()| shape(integers(&mut rng, 20, 16)));
        let mut run = with(&p, &q, Normalization::Auto);
        while run.step().unwrap().is_some() {
            let bits =
                rows(&run).iter().flatten().map(|value| value.numer().bits() + value.denom().bits()).max();
            assert!(
                bits <= Some(42 * run.step_count() as u64),
                "{bits:?} bits after {} steps",
                run.step_count()
            );
        }
        assert!(run.step_count() >= 20);
    }
}

#[test]
fn without_shifts_the_last_constant_is_the_resultant() {
    let mut rng = Rng::with_seed(3);
    for degree in 2..10 {
        let [p, q] = [(); 2].map(|()| integers(&mut rng, degree, 20));
        let mut run = with(&p, &q, Normalization::Auto);
        while run.step().unwrap().is_some() {}
        assert_eq!(rows(&run)[1], [Q.pow(&Q.int(-1), degree) * Q.resultant(&p, &q)]);
    }
}

#[track_caller]
fn assert_tracked_steps_agree(p: &[Fraction], q: &[Fraction], most: usize) {
    let mut run = with(p, q, Normalization::Auto);
    while run.step_count() < most && run.step().unwrap().is_some() {
        for (row, found) in rows(&run).iter().zip(run.combinations().unwrap()) {
            let sum = Q.sum(&Q.product(&Q.row(&found.s), p), &Q.product(&Q.row(&found.t), q));
            assert_eq!(sum.get(found.power..).unwrap_or_default(), row);
        }
    }
}

#[test]
fn integer_steps_that_end_in_a_shift_or_in_sparse_rows() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..20 {
        let [p, q, _] = planted(Q, [2, 7, 7], |degree| integers(&mut rng, degree, 1));
        assert_tracked_steps_agree(&p, &q, usize::MAX);
    }
    for bits in [300, 900, 3000] {
        let [p, q] = [(); 2].map(|()| {
            let mut row = vec![Q.int(0); 41];
            for (power, value) in [0, 1, 40].into_iter().zip(integers(&mut rng, 2, bits)) {
                row[power] = value;
            }
            row
        });
        assert_tracked_steps_agree(&p, &q, 7);
    }
}

#[test]
fn integer_steps_give_the_rows_that_the_tracked_ones_divide_out() {
    let mut rng = Rng::with_seed(5);
    for (degree, bits, twos) in [(9, 3, 0), (12, 30, 0), (7, 64, 70), (6, 700, 1), (5, 3000, 0)] {
        let [p, q] = [(); 2].map(|()| Q.scaled(&integers(&mut rng, degree, bits), &Q.pow(&Q.int(2), twos)));
        assert_tracked_steps_agree(&p, &q, usize::MAX);
    }
}

#[test]
fn doubles_stay_in_range_by_default_and_report_overflow_unnormalised() {
    let mut rng = Rng::with_seed(4);
    let [p, q] = [1e200, 1e-200].map(|scale| {
        Poly::from_f64(&(0..300).map(|_| (rng.f64() - 0.5) * scale).collect::<Vec<_>>()).unwrap()
    });
    let mut default = run(&p, &q);
    while default.step().unwrap().is_some() {}
    assert_eq!(default.step_count(), 299);

    let mut raw =
        Run::new(&p, &p.derivative().unwrap(), Options::new().set_normalization(Normalization::None))
            .unwrap();
    assert_refused(raw.step(), ErrorKind::Overflow, "overflows");
    assert_eq!((raw.step_count(), raw.state().unwrap()[0].to_f64()), (0, p.to_f64()));
}

#[test]
fn results_and_steps_leave_each_other_alone() {
    let (p, q) = (parse("x^2*(x - 3)*(x^4 + 2x + 5)"), parse("x*(x - 3)*(x^7 - 4)"));
    for steps in 0..12 {
        let mut run = run(&p, &q);
        (0..steps).for_each(|_| _ = run.step().unwrap());
        let before = (rows(&run), run.step_count());
        assert_equals(&run.gcd().unwrap(), "x^2 - 3x");
        assert_eq!((rows(&run), run.step_count()), before);
    }
}
