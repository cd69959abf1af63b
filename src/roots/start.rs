//! First approximations of all roots of a polynomial without the root 0. They decide only how long the search takes.

use super::isolate::isolate;
use super::polynomial::Polynomial;
use super::secular::direction;
use super::wide::{Wide, WideComplex, WideReal};
use crate::approx::{angle, from_polar, positive_envelope};
use crate::error::Result;
use crate::work::{Work, trace};
use std::f64::consts::TAU;

/// Points on the circles that the Newton polygon tells, for coefficients of any range.
pub fn polygon_points(poly: &Polynomial) -> Vec<WideComplex> {
    let logs: Vec<f64> = poly.magnitudes()[poly.valuation()..].iter().map(|size| size.log2()).collect();
    // A common root of all sizes brings them into the range of doubles, and keeps their polygon.
    let largest = logs.iter().filter(|log| log.is_finite()).fold(0.0, |largest, log| log.abs().max(largest));
    let compression = 1.0 + largest / f64::from(f64::MAX_EXP / 4);
    let sizes = positive_envelope(&logs.iter().map(|log| libm::exp2(log / compression)).collect::<Vec<_>>());
    let point = |(index, pair): (usize, &[f64])| {
        let log2 = libm::log2(pair[0] / pair[1]) * compression;
        direction(index) * WideReal::exp2(log2).complex()
    };
    sizes.windows(2).enumerate().map(point).collect()
}

/// The roots as far as doubles find them.
pub fn of_any(poly: &Polynomial, work: &Work) -> Result<Vec<WideComplex>> {
    let rough = poly.balanced.as_ref().map(|balanced| balanced.rough_roots(work)).transpose()?;
    Ok(match rough {
        Some(points) if points.iter().all(|point| point.is_finite() && !point.is_zero()) => points,
        _ => polygon_points(poly),
    })
}

/// The roots of q(x^k) are the k-th roots of those of q.
pub fn of_square_free(poly: &Polynomial, work: &Work) -> Result<Vec<WideComplex>> {
    let stride = poly.stride();
    if stride == 1 {
        return of_any(poly, work);
    }
    trace::method("roots of a deflated polynomial");
    let powers = isolate(&poly.deflated(stride), work)?;
    Ok(powers.iter().flat_map(|power| roots_of(power.wide(), stride)).collect())
}

fn roots_of(power: WideComplex, order: usize) -> impl Iterator<Item = WideComplex> {
    let (digits, exponent) = power.split();
    // The whole exponent in a logarithm would crowd out the digits.
    let (shift, rest) = (exponent / order as i64, exponent % order as i64);
    let log2 = Wide::from(digits).abs().log2() + rest as f64;
    let modulus = WideReal::exp2(log2 / order as f64).shifted(shift).complex();
    let angle = angle(digits);
    (0..order).map(move |turn| modulus * from_polar(1.0, (angle + TAU * turn as f64) / order as f64).into())
}
