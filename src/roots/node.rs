//! Approximations of all roots, and the Weierstrass correction of each: p(b) over lc·∏(b − other nodes).
//!
//! It is the step of the Durand–Kerner iteration: I. O. Kerner, 1966, doi:10.1007/BF02162564.

use super::dyadic::Point;
use super::polynomial::Polynomial;
use super::secular::direction;
use super::wide::{Wide, WideComplex, WideReal};
use crate::error::Result;
use crate::work::Work;

/// The share of a node's scale by which the error of a value may change its correction: 2^-62.
const VALUE_ERROR: f64 = f64::EPSILON / 1024.0;
/// Nodes that coincide are parted by this share of their modulus.
const NUDGE: f64 = 1e-8;
/// Word operations for a pair of nodes.
const PAIR_COST: usize = 12;

pub struct Node {
    /// Never 0.
    pub point: Point,
    /// A lower bound on the distance to the nearest other node, and no more than the distance to 0.
    scale: WideReal,
    /// The derivative here of the polynomial whose roots are the nodes.
    slope: WideComplex,
    /// The sum of the magnitudes of p's terms here.
    size: WideReal,
    /// p here, and a bound on its error.
    value: Option<(WideComplex, WideReal)>,
    pub correction: WideComplex,
}

impl Node {
    pub fn new(point: Point, poly: &Polynomial) -> Node {
        let size = poly.size_at(point.near.abs());
        Node { point, scale: Wide::ZERO, slope: Wide::ZERO, size, value: None, correction: Wide::ZERO }
    }

    pub fn scale(&self) -> WideReal {
        self.scale
    }

    /// How far a simple root here moves for each unit of relative change in the coefficients.
    pub fn sensitivity(&self) -> WideReal {
        self.size / self.slope.abs()
    }

    fn allowed_error(&self) -> WideReal {
        (self.scale * self.slope.abs()).scaled(VALUE_ERROR)
    }
}

/// Sets each node's scale and slope, after parting those that coincide.
pub fn measure(nodes: &mut [Node], poly: &Polynomial, work: &Work) -> Result<()> {
    let leading = poly.leading();
    let mut nudges = 0;
    'afresh: loop {
        for node in nodes.iter_mut() {
            (node.slope, node.scale) = (leading, node.point.near.rough_abs());
        }
        for index in 0..nodes.len() {
            let (node, later) = nodes[index..].split_first_mut().expect("the index is in range");
            for other in later.iter_mut() {
                let difference = node.point.minus(&other.point);
                if difference.is_zero() {
                    nudges += 1;
                    let nudge = other.point.near * direction(nudges).scaled(NUDGE);
                    *other = Node::new(Point::short(other.point.near + nudge), poly);
                    continue 'afresh;
                }
                (node.slope, other.slope) = (node.slope * difference, other.slope * -difference);
                let distance = difference.rough_abs();
                (node.scale, other.scale) = (node.scale.min(distance), other.scale.min(distance));
            }
            node.scale = node.scale.scaled(std::f64::consts::FRAC_1_SQRT_2);
            work.tick(PAIR_COST * later.len())?;
        }
        return Ok(());
    }
}

/// Sets the corrections of measured nodes. Each value takes the least precision that is enough for it.
pub fn correct(nodes: &mut [Node], poly: &Polynomial, work: &Work) -> Result<()> {
    let mut quick = Vec::new();
    for (index, node) in nodes.iter_mut().enumerate() {
        let allowed = node.allowed_error();
        if node.value.is_some_and(|(_, error)| error <= allowed) {
            continue;
        }
        match poly.balanced.as_ref().and_then(|balanced| balanced.error_at(&node.point, node.size)) {
            Some(error) if error <= allowed => quick.push((index, error)),
            _ => {
                // With bits to spare, the value still serves when the other nodes have moved.
                let error = allowed.shifted(-i64::from(u16::BITS));
                node.value = Some((poly.value_within(&node.point, error, work)?, error));
            }
        }
    }
    if let Some(balanced) = &poly.balanced {
        let points: Vec<&Point> = quick.iter().map(|&(index, _)| &nodes[index].point).collect();
        for (value, (index, error)) in balanced.values(&points, work)?.into_iter().zip(quick) {
            nodes[index].value = Some((value, error));
        }
    }
    for node in nodes {
        node.correction = node.value.expect("every node has its value").0 / node.slope;
    }
    Ok(())
}
