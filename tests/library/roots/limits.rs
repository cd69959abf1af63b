//! Limits, progress and cancellation.

use super::planted::wilkinson;
use crate::reference::{Field, Q};
use crate::support::{assert_refused, general, in_x, integers};
use fastrand::Rng;
use pgcd::{ErrorKind, Options, Plane, Result};
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

type Task<'a> = &'a dyn Fn(&Options) -> Result<()>;

#[test]
fn oversized_input_is_refused() {
    assert_refused(in_x("x^70000 - 1").roots(&Options::new()), ErrorKind::Limit, "degree");
    let frugal = Options::new().set_memory_limit(200_000).unwrap().clone();
    let p = Q.poly(&integers(&mut Rng::with_seed(258), 1000, 8));
    assert_refused(p.roots(&frugal), ErrorKind::Limit, "memory");
    // Doubles cannot count a double root, and they would need little memory.
    let with_double_root = (&p * &in_x("(x - 3)^2")).unwrap();
    assert_refused(with_double_root.count_real_roots(None, None, &frugal), ErrorKind::Limit, "memory");
    assert_refused(p.count_roots(Plane::S, &frugal), ErrorKind::Limit, "memory");
}

#[test]
fn long_work_reports_rising_fractions_and_can_be_cancelled() {
    let long = Q.poly(&integers(&mut Rng::with_seed(259), 6000, 8));
    let on_both_boundaries = (&long * &in_x("x^2 + 1")).unwrap();
    let tasks: [Task; 7] = [
        &|options| long.roots(options).map(drop),
        &|options| wilkinson(400).roots(options).map(drop),
        &|options| in_x("1").partial_fractions(&long, options).map(drop),
        &|options| long.count_real_roots(Some("-1/3"), Some("7/5"), options).map(drop),
        &|options| on_both_boundaries.count_roots(Plane::S, options).map(drop),
        &|options| on_both_boundaries.count_roots(Plane::Z, options).map(drop),
        &|options| general(22).stability_conditions(Plane::S, options).map(drop),
    ];
    for (index, task) in tasks.iter().enumerate() {
        let reports = Arc::new(Mutex::new(Vec::new()));
        let seen = Arc::clone(&reports);
        let progress = move |fraction| {
            let mut seen = seen.lock().unwrap();
            seen.push(fraction);
            if seen.len() < 8 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        assert_refused(task(Options::new().set_progress(progress)), ErrorKind::Cancelled, "cancelled");
        let reports = reports.lock().unwrap();
        assert!(reports.len() == 8 && reports.is_sorted() && reports[7] <= 1.0, "{index}: {reports:?}");
    }
}
