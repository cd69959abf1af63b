//! All roots at once, by the Ehrlich–Aberth iteration.
//!
//! O. Aberth, "Iteration methods for finding all zeros of a polynomial simultaneously", 1973,
//! doi:10.1090/S0025-5718-1973-0329236-7. The starting points and the stopping rule follow D. A. Bini,
//! "Numerical computation of polynomial zeros by means of Aberth's method", 1996, doi:10.1007/BF02207694.

use super::horner::{Sums, is_outside};
use super::newton_polygon::positive_envelope;
use crate::approx::arithmetic::complex::{Complex, from_polar, modulus, reciprocal};
use crate::approx::arithmetic::lanes::{InLanes, Pack, Packed};
use crate::approx::arithmetic::number::{Number, Scalar};
use crate::error::Result;
use crate::work::{Work, vectorized};

/// The points that move together. It is the same for every kernel, so that all give the same bits.
const LANES: usize = 4;
const MAX_SWEEPS: usize = 100;
/// It spreads any number of starting points evenly, and without a symmetry.
const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
/// Off the real axis, which a real iteration would never leave.
const FIRST_ANGLE: f64 = 0.7;

#[derive(Clone, Copy, Debug)]
pub struct Root {
    pub at: Complex,
    /// How far it moves for each unit of relative change in the coefficients.
    pub sensitivity: f64,
}

pub fn roots<S: Scalar>(poly: &[S], work: &Work) -> Result<Vec<Root>> {
    let sizes = positive_envelope(poly);
    // The Newton polygon tells the moduli.
    let start =
        |index: usize| from_polar(sizes[index] / sizes[index + 1], FIRST_ANGLE + GOLDEN_ANGLE * index as f64);
    let mut points: Vec<Complex> = (0..poly.len() - 1).map(start).collect();
    let mut moving = Vec::from_iter(0..points.len());
    let mut still_moving = Vec::with_capacity(points.len());
    for _ in 0..MAX_SWEEPS {
        for batch in batches(&mut moving, &points) {
            let places = in_lanes(batch, &points);
            let sums = sums_at(poly, &sizes, places, work);
            let repulsions = vectorized!(work, repulsions(&points, places));
            for (lane, &index) in batch.iter().enumerate() {
                let here = sums.value(lane);
                let step = reciprocal(here.slope * reciprocal(here.value) - repulsions.lane::<Complex>(lane));
                if !step.is_finite() {
                    continue;
                }
                points[index] -= step;
                if here.backward_error() > f64::EPSILON {
                    still_moving.push(index);
                }
            }
            work.exert(12 * batch.len() * poly.len())?;
        }
        moving.clear();
        moving.append(&mut still_moving);
        if moving.is_empty() {
            break;
        }
    }
    let mut roots = Vec::from_iter(points.iter().map(|&at| Root { at, sensitivity: 0.0 }));
    for batch in batches(&mut Vec::from_iter(0..points.len()), &points) {
        let sums = sums_at(poly, &sizes, in_lanes(batch, &points), work);
        for (lane, &index) in batch.iter().enumerate() {
            let here = sums.value(lane);
            roots[index].sensitivity = here.size / modulus(here.slope);
        }
    }
    Ok(roots)
}

/// The indices in groups that fit the lanes, and whose points are on one side of the unit circle.
fn batches<'a>(indices: &'a mut [usize], points: &[Complex]) -> impl Iterator<Item = &'a [usize]> + use<'a> {
    indices.sort_by_key(|&index| is_outside(points[index]));
    let (inside, outside) = indices.split_at(indices.partition_point(|&index| !is_outside(points[index])));
    inside.chunks(LANES).chain(outside.chunks(LANES))
}

/// The lanes that a short batch leaves over repeat its last point.
fn in_lanes(batch: &[usize], points: &[Complex]) -> [Complex; LANES] {
    std::array::from_fn(|lane| points[batch[lane.min(batch.len() - 1)]])
}

fn sums_at<S: Scalar>(poly: &[S], sizes: &[f64], places: [Complex; LANES], work: &Work) -> Sums<LANES> {
    vectorized!(work, Sums::new(poly, sizes, places))
}

/// For each place z, the sum of 1/(z − other) over the other points.
#[inline(always)]
fn repulsions(points: &[Complex], places: [Complex; LANES]) -> Packed<Complex, LANES> {
    let place = Packed::<Complex, LANES>::gather(|lane| places[lane]);
    let mut sum = Packed::<Complex, LANES>::default();
    for other in points {
        let distance = place - other.map(Pack::splat);
        // A point's own term is 0 times a finite number.
        let weight = Pack::ONE / (distance.norm_sqr() + Pack::splat(f64::MIN_POSITIVE));
        sum = sum + distance.conj().scaled(weight);
    }
    sum
}
