//! Roots by Aberth's iteration. They only ever give a start for a fit, never a verdict.

use super::lanes::product;
use super::newton_polygon::positive_envelope;
use crate::error::Result;
use crate::work::Work;
use num_complex::Complex64 as Complex;

const MAX_SWEEPS: usize = 100;

#[derive(Clone, Copy, Debug)]
pub struct Root {
    pub at: Complex,
    /// How far it moves for each unit of relative change in the coefficients.
    pub sensitivity: f64,
}

/// The value, the derivative and the sum of the terms' sizes, all divided by z^degree outside the unit circle.
pub fn evaluate(poly: &[f64], sizes: &[f64], z: Complex) -> (Complex, Complex, f64) {
    let outside = z.norm_sqr() > 1.0;
    let point = if outside { z.finv() } else { z };
    let (mut value, mut slope, mut size, radius) = (Complex::ZERO, Complex::ZERO, 0.0, point.norm());
    for step in 0..poly.len() {
        let power = if outside { step } else { poly.len() - 1 - step };
        (slope, value, size) =
            (slope * point + value, value * point + poly[power], size * radius + sizes[power]);
    }
    (value, if outside { (value * (poly.len() - 1) as f64 - slope * point) * point } else { slope }, size)
}

pub fn roots(poly: &[f64], work: &Work) -> Result<Vec<Root>> {
    let sizes = positive_envelope(poly);
    // The Newton polygon tells the moduli. The golden angle spreads those that are equal.
    let start = |index: usize| {
        Complex::from_polar(sizes[index] / sizes[index + 1], 0.7 + 2.399_963_229_728_653 * index as f64)
    };
    let mut points: Vec<Complex> = (0..poly.len() - 1).map(start).collect();
    let mut moving: Vec<usize> = (0..points.len()).collect();
    for _ in 0..MAX_SWEEPS {
        let mut still_moving = Vec::new();
        for index in moving {
            let (z, (value, slope, size)) = (points[index], evaluate(poly, &sizes, points[index]));
            let repulsion: Complex =
                points.iter().filter(|&&other| other != z).map(|other| (z - other).inv()).sum();
            let step = (slope.fdiv(value) - repulsion).finv();
            if step.is_finite() {
                points[index] -= step;
                still_moving.extend((value.norm() > f64::EPSILON * size).then_some(index));
            }
            work.tick(12 * poly.len())?;
        }
        moving = still_moving;
    }
    let root = |at: Complex| {
        let (_, slope, size) = evaluate(poly, &sizes, at);
        Root { at, sensitivity: size / slope.norm() }
    };
    Ok(points.into_iter().map(root).collect())
}

/// The monic real polynomial with about these roots. One whose conjugate is missing counts as real.
pub fn polynomial_with(roots: &[Complex]) -> Vec<f64> {
    let (mut left, mut factors) = (roots.to_vec(), Vec::new());
    left.sort_by(|a, b| a.im.abs().total_cmp(&b.im.abs()));
    while let Some(z) = left.pop() {
        let distance = |index: &usize| (left[*index] - z.conj()).norm();
        match (0..left.len())
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
            .filter(|index| distance(index) < z.im.abs())
        {
            Some(index) => {
                let mean = (z + left.remove(index).conj()) / 2.0;
                factors.push((mean.arg().abs(), vec![mean.norm_sqr(), -2.0 * mean.re, 1.0]));
            }
            None => factors.push((z.arg().abs(), vec![-z.re, 1.0])),
        }
    }
    // Roots that are neighbours in angle would build up huge coefficients, which later cancel.
    factors.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut order: Vec<usize> = (0..factors.len()).collect();
    order.sort_by_key(|index| index.reverse_bits());
    order.into_iter().fold(vec![1.0], |all, index| product(&all, &factors[index].1))
}

/// A point between a root of each polynomial for each such pair, those that need the least change first.
pub fn paired(roots: [Vec<Root>; 2], work: &Work) -> Result<Vec<Complex>> {
    work.reserve_words(3 * roots[0].len() * roots[1].len())?;
    let mut pairs = Vec::with_capacity(roots[0].len() * roots[1].len());
    for (left, a) in roots[0].iter().enumerate() {
        let change = |b: &Root| (a.at - b.at).norm() / (a.sensitivity + b.sensitivity);
        pairs.extend(roots[1].iter().enumerate().map(|(right, b)| (change(b), left, right)));
        work.tick(32 * roots[1].len())?;
    }
    pairs.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then((a.1, a.2).cmp(&(b.1, b.2))));
    let (mut taken, mut points) = (roots.each_ref().map(|side| vec![false; side.len()]), Vec::new());
    for (_, left, right) in pairs {
        if !taken[0][left] && !taken[1][right] {
            (taken[0][left], taken[1][right]) = (true, true);
            let (a, b) = (roots[0][left], roots[1][right]);
            let share = a.sensitivity / (a.sensitivity + b.sensitivity);
            points.push(a.at + (b.at - a.at) * if share.is_nan() { 0.5 } else { share });
        }
    }
    Ok(points)
}
