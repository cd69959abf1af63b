//! Better nodes from the secular equation, as in D. Bini and L. Robol, "Solving secular and polynomial
//! equations: a multiprecision algorithm", 2014, doi:10.1016/j.cam.2013.04.037.
//!
//! With nodes b and Weierstrass corrections W, the roots are those of 1 + Σ W[j]/(x − b[j]). The closer
//! the nodes are to them, the better conditioned this form is, whatever the coefficients are. So
//! the precision of doubles is enough to solve it, for offsets from the nodes.

use super::node::Node;
use super::wide::{Wide, WideComplex, WideReal};
use crate::approx::{Complex, from_polar};
use crate::error::Result;
use crate::work::Work;

/// After this many, fresh corrections help more than further sweeps.
const MAX_SWEEPS: usize = 40;
/// Below this share of its terms, a value is rounding noise.
const NOISE: f64 = 32.0 * f64::EPSILON;
/// The size of the first offsets, as a share of the corrections. Nodes that mirror each other would do so for ever.
const JITTER: f64 = 1.0 / 64.0;
/// Word operations for one node in one step.
const TERM_COST: usize = 40;

/// A number of modulus 1. Those of any run of indices are spread evenly, and without a symmetry.
pub fn direction(index: usize) -> WideComplex {
    let golden_angle = std::f64::consts::PI * (3.0 - 5.0_f64.sqrt());
    Wide::<Complex>::from(from_polar(1.0, golden_angle * (index + 1) as f64))
}

/// Aberth's step for one offset; `None` once there is nothing to gain.
fn step(nodes: &[Node], offsets: &[WideComplex], index: usize) -> Option<WideComplex> {
    let (node, offset) = (&nodes[index], offsets[index]);
    // Over the other nodes: the secular function, its derivative, and the size of its terms.
    let (mut sum, mut slope, mut size) = (WideComplex::ONE, WideComplex::ZERO, WideReal::ONE);
    let mut repulsion = WideComplex::ZERO;
    for (_, (other, &other_offset)) in nodes.iter().zip(offsets).enumerate().filter(|(j, _)| *j != index) {
        let distance = node.point.minus(&other.point) + offset;
        let inverse = distance.recip();
        let term = other.correction * inverse;
        sum = sum + term;
        slope = slope - term * inverse;
        size = size + term.rough_abs();
        if !other_offset.is_zero() {
            repulsion = repulsion + ((distance - other_offset).recip() - inverse);
        }
    }
    // Times the offset, the function has no pole at its own node.
    let value = offset * sum + node.correction;
    if value.rough_abs() <= (offset.rough_abs() * size).scaled(NOISE) {
        return None;
    }
    let step = value / (sum + offset * slope - value * repulsion);
    (step.is_finite() && step.rough_abs() > offset.rough_abs().scaled(NOISE)).then_some(step)
}

/// How far to move each of the `unsettled` nodes; 0 for the others. `round` varies the start.
pub fn offsets(nodes: &[Node], unsettled: &[usize], round: usize, work: &Work) -> Result<Vec<WideComplex>> {
    let mut offsets = vec![Wide::ZERO; nodes.len()];
    for &index in unsettled {
        let reach = nodes[index].correction.abs().min(nodes[index].scale());
        offsets[index] = direction(index + round) * reach.scaled(JITTER).complex();
    }
    let mut moving = unsettled.to_vec();
    for _ in 0..MAX_SWEEPS {
        for index in std::mem::take(&mut moving) {
            if let Some(step) = step(nodes, &offsets, index) {
                offsets[index] = offsets[index] - step;
                moving.push(index);
            }
            work.tick(TERM_COST * nodes.len())?;
        }
    }
    Ok(offsets)
}
