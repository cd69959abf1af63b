//! All roots of a square-free polynomial, each proved to be within 2^-59 of its scale: the distance to the
//! nearest other root, or to 0.
//!
//! The roots solve (x − b[i])·(1 + σ) + W[i] = 0, where σ = Σ W[j]/(x − b[j]) over the other nodes. Let every
//! |W[j]| be at most θ times its node's scale. Within a quarter of that scale from b[i], |σ| ≤ 4nθ/3, so by
//! Rouché's theorem there is just one root, and it is within 2nθ² times the scale of b[i] − W[i].

use super::disc::Disc;
use super::dyadic::{Dyadic, Point};
use super::node::{self, Node};
use super::polynomial::Polynomial;
use super::wide::{Wide, WideComplex, WideReal};
use super::{secular, start};
use crate::approx::Complex;
use crate::error::{Result, fail};
use crate::work::Work;

/// The work is quadratic, and takes minutes here.
pub const MAX_DEGREE: usize = 1 << 16;
/// nθ² = 2^-61, which leaves room for the errors of the corrections.
const SECOND_ORDER: f64 = f64::EPSILON / 512.0;
/// The share of its scale to which a root is known: 2^-59.
const ACCURACY: f64 = f64::EPSILON / 128.0;
/// How many times its first-order estimate a root may move when it merges with others.
const MERGING: f64 = 16.0;
/// Roots are within a factor 2n of the Newton polygon's slopes, so past this power of two none is a double.
const LOG2_RANGE: f64 = 1100.0;
/// The least share of an offset that is left of it after it has cancelled against its node.
const CANCELLATION: f64 = 4.0 * f64::EPSILON;
/// Rounds that any polynomial may take, beside one for each bit that its roots can share.
const FREE_ROUNDS: usize = 100;

/// A distinct root.
#[derive(Clone)]
pub struct Located {
    /// Within [`Located::radius`] of the root, if that is in the range of doubles.
    pub value: Complex,
    pub multiplicity: usize,
    /// How far it moves for each unit of relative change in the coefficients of its square-free factor.
    pub(super) sensitivity: WideReal,
    node: Point,
    correction: WideComplex,
    scale: WideReal,
}

impl Located {
    fn zero(multiplicity: usize) -> Located {
        Located {
            value: Complex::ZERO,
            multiplicity,
            sensitivity: Wide::ZERO,
            node: Point::short(Wide::ZERO),
            correction: Wide::ZERO,
            scale: Wide::ZERO,
        }
    }

    fn conj(&self) -> Located {
        Located {
            value: self.value.conj(),
            node: self.node.conj(),
            correction: self.correction.conj(),
            ..*self
        }
    }

    /// It covers the proof's error, a part that was taken for 0, and the rounding, also to a subnormal number.
    pub fn radius(&self) -> f64 {
        if self.value == Complex::ZERO {
            return 0.0;
        }
        Wide::from(self.value).abs().scaled(0.6 * f64::EPSILON).narrow() + 2.0 * 0.0_f64.next_up()
    }

    /// Within a few roundings of the root, whatever its range.
    pub(super) fn wide(&self) -> WideComplex {
        self.node.near - self.correction
    }

    /// One that holds this root alone, which is not 0.
    pub(super) fn disc(&self) -> Disc {
        let radius = self.scale.scaled(2.0 * ACCURACY);
        Disc { centre: self.node.moved(-self.correction), radius, scale: self.scale }
    }

    pub(super) fn check_range(&self) -> Result<()> {
        let modulus = self.node.near.abs();
        let is_lost = !self.value.is_finite() || (modulus.narrow() == 0.0 && !modulus.is_zero());
        if is_lost { out_of_range(modulus) } else { Ok(()) }
    }

    /// With all the bits that are known.
    pub fn point(&self) -> Point {
        let [re, im] = self.node.moved(-self.correction).parts();
        let unless_zero = |rounded: f64, part: Dyadic| if rounded == 0.0 { Dyadic::ZERO } else { part };
        Point::from([unless_zero(self.value.re, re), unless_zero(self.value.im, im)])
    }
}

fn out_of_range(modulus: WideReal) -> Result<()> {
    let digits = modulus.log2() * std::f64::consts::LOG10_2;
    fail!(Overflow, "a root has a modulus of about 1e{digits:.0}, which no double has; scale the variable")
}

/// Refuses at once what is sure to have a root that no double is near.
pub fn check_polygon(poly: &Polynomial) -> Result<()> {
    let mut moduli = start::polygon_points(poly).into_iter().map(Wide::abs);
    moduli.find(|modulus| modulus.log2().abs() > LOG2_RANGE).map_or(Ok(()), out_of_range)
}

/// Gives the first nodes.
type Start = fn(&Polynomial, &Work) -> Result<Vec<WideComplex>>;

struct Isolation<'a> {
    poly: &'a Polynomial,
    nodes: Vec<Node>,
    /// θ.
    threshold: f64,
    work: &'a Work<'a>,
}

impl<'a> Isolation<'a> {
    /// With measured nodes, for a polynomial of positive degree without the root 0.
    fn new(poly: &'a Polynomial, start: Start, work: &'a Work<'a>) -> Result<Isolation<'a>> {
        if poly.degree() > MAX_DEGREE {
            fail!(Limit, "the degree is {}, over the limit of {MAX_DEGREE} for finding roots", poly.degree());
        }
        let points = start(poly, work)?;
        let mut nodes = Vec::with_capacity(points.len());
        for point in points {
            nodes.push(Node::new(Point::short(point), poly));
            work.tick(poly.degree())?;
        }
        node::measure(&mut nodes, poly, work)?;
        Ok(Isolation { poly, nodes, threshold: (SECOND_ORDER / poly.degree() as f64).sqrt(), work })
    }

    /// Whether no relative change of `tolerance` seems to merge two roots, and Gerschgorin's discs prove them simple.
    fn is_apart(&mut self, tolerance: f64) -> Result<bool> {
        let margin = MERGING * self.nodes.len() as f64;
        let reach = margin * tolerance.max(f64::EPSILON);
        if !self.nodes.iter().all(|node| node.sensitivity().scaled(reach) < node.scale()) {
            return Ok(false);
        }
        node::correct(&mut self.nodes, self.poly, self.work)?;
        Ok(self.nodes.iter().all(|node| node.correction.abs().scaled(margin) < node.scale()))
    }

    fn moved(&self, node: &Node, offset: WideComplex) -> Point {
        let rounding = node.point.near.abs().scaled(4.0 * f64::EPSILON);
        let needs_more_bits = rounding > node.scale().scaled(self.threshold);
        let point =
            if needs_more_bits { node.point.moved(offset) } else { Point::short(node.point.near + offset) };
        let least = offset.scaled(CANCELLATION);
        if point.near.abs() > least.abs() { point } else { Point::short(least) }
    }

    fn settle(&mut self) -> Result<()> {
        let (poly, work) = (self.poly, self.work);
        for round in 0.. {
            node::correct(&mut self.nodes, poly, work)?;
            let is_settled = |node: &Node| node.correction.abs() <= node.scale().scaled(self.threshold);
            let unsettled: Vec<usize> =
                (0..self.nodes.len()).filter(|&index| !is_settled(&self.nodes[index])).collect();
            if unsettled.is_empty() {
                break;
            } else if round > FREE_ROUNDS
                && round - FREE_ROUNDS > poly.degree() * (poly.bits() + poly.degree())
            {
                fail!(Internal, "the iteration for the roots does not converge");
            }
            work.reached(1.0 - unsettled.len() as f64 / self.nodes.len() as f64);
            let offsets = secular::offsets(&self.nodes, &unsettled, round, work)?;
            for index in unsettled {
                self.nodes[index] = Node::new(self.moved(&self.nodes[index], offsets[index]), poly);
            }
            node::measure(&mut self.nodes, poly, work)?;
        }
        Ok(())
    }

    fn roots(mut self) -> Result<Vec<Located>> {
        self.settle()?;
        let mut roots = Vec::from_iter(self.nodes.into_iter().map(located));
        if self.poly.is_real() {
            roots.retain(|root| root.value.im >= 0.0);
            let mirrored: Vec<_> =
                roots.iter().filter(|root| root.value.im > 0.0).map(Located::conj).collect();
            roots.extend(mirrored);
        }
        debug_assert_eq!(roots.len(), self.poly.degree());
        Ok(roots)
    }
}

/// A part that is within the error of 0 is taken for 0. For a real polynomial that proves the root real,
/// since its conjugate would be a second root near the node.
fn located(node: Node) -> Located {
    let parts = if node.point.is_short() {
        (node.point.near - node.correction).parts()
    } else {
        node.point.moved(-node.correction).parts().map(|part| part.rounded())
    };
    let error = node.scale().scaled(ACCURACY);
    let [re, im] = parts.map(|part| match part.narrow() {
        _ if part.abs() <= error => 0.0,
        0.0 => 0.0_f64.next_up().copysign(part.split().0),
        rounded => rounded,
    });
    Located {
        value: Complex::new(re, im),
        multiplicity: 1,
        sensitivity: node.sensitivity(),
        scale: node.scale(),
        node: node.point,
        correction: node.correction,
    }
}

/// The roots of a nonzero polynomial, if it `suits`. Only its root 0 may be multiple then.
fn roots_if(
    poly: &Polynomial,
    start: Start,
    suits: impl FnOnce(&mut Isolation) -> Result<bool>,
    work: &Work,
) -> Result<Option<Vec<Located>>> {
    if poly.valuation() > 0 {
        let others = roots_if(&poly.without_zero_roots(), start, suits, work)?;
        return Ok(others.map(|roots| [roots, vec![Located::zero(poly.valuation())]].concat()));
    } else if poly.degree() == 0 {
        return Ok(Some(Vec::new()));
    }
    let mut isolation = Isolation::new(poly, start, work)?;
    suits(&mut isolation)?.then(|| isolation.roots()).transpose()
}

/// The roots of a square-free polynomial.
pub fn isolate(poly: &Polynomial, work: &Work) -> Result<Vec<Located>> {
    Ok(roots_if(poly, start::of_square_free, |_| Ok(true), work)?.unwrap_or_default())
}

/// The roots of any nonzero polynomial, unless a relative change of `tolerance` might make one of them multiple.
/// Saying so costs one solution in doubles.
pub fn isolate_if_apart(poly: &Polynomial, tolerance: f64, work: &Work) -> Result<Option<Vec<Located>>> {
    roots_if(poly, start::of_any, |isolation| isolation.is_apart(tolerance), work)
}
