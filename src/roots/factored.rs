//! A polynomial as its factors and its distinct roots.

use super::isolate::{Located, check_polygon, isolate, isolate_if_apart};
use super::polynomial::Polynomial;
use super::wide::{WideComplex, WideReal};
use crate::approx::Complex;
use crate::error::Result;
use crate::work::Work;
use std::cmp::Ordering;

/// Word operations for a pair of roots.
const PAIR_COST: usize = 8;

/// Up to a constant.
pub struct Factored {
    pub(super) factors: Vec<(Polynomial, usize)>,
    /// In ascending order.
    pub roots: Vec<Located>,
}

/// By the real part, and then by the imaginary part.
pub fn ascending(a: Complex, b: Complex) -> Ordering {
    a.re.total_cmp(&b.re).then(a.im.total_cmp(&b.im))
}

impl Factored {
    fn sorted(factors: Vec<(Polynomial, usize)>, mut roots: Vec<Located>) -> Result<Factored> {
        roots.iter().try_for_each(Located::check_range)?;
        roots.sort_by(|a, b| ascending(a.value, b.value));
        Ok(Factored { factors, roots })
    }

    /// From coprime square-free factors with their multiplicities.
    pub fn new(factors: Vec<(Polynomial, usize)>, work: &Work) -> Result<Factored> {
        factors.iter().try_for_each(|(factor, _)| check_polygon(factor))?;
        let mut roots = Vec::new();
        for (index, (factor, multiplicity)) in factors.iter().enumerate() {
            let [from, to] = [index, index + 1].map(|done| done as f64 / factors.len() as f64);
            for mut root in work.stage(from, to, || isolate(factor, work))? {
                root.multiplicity *= multiplicity;
                roots.push(root);
            }
        }
        Factored::sorted(factors, roots)
    }

    /// Of a nonzero polynomial, unless a relative change of `tolerance` might merge two of its roots.
    pub fn if_apart(poly: Polynomial, tolerance: f64, work: &Work) -> Result<Option<Factored>> {
        let roots = isolate_if_apart(&poly, tolerance, work)?;
        roots.map(|roots| Factored::sorted(vec![(poly, 1)], roots)).transpose()
    }

    /// How far a rounding of each coefficient may move each root while it keeps its multiplicity, to first order.
    /// `whole` gives the polynomial as it was before it was factored.
    pub fn rounding_radii(
        &self,
        whole: impl FnOnce() -> Result<Polynomial>,
        work: &Work,
    ) -> Result<Vec<f64>> {
        let is_fitted = self.roots.iter().any(|root| root.multiplicity > 1 && root.value != Complex::ZERO);
        let whole = is_fitted.then(whole).transpose()?;
        let radius = |(index, root): (usize, &Located)| {
            let distance = match &whole {
                Some(whole) if root.value != Complex::ZERO => self.fitted_radius(whole, index, work)?,
                _ => root.sensitivity.scaled(f64::EPSILON),
            };
            Ok((distance.narrow() + root.radius()).min(f64::MAX))
        };
        self.roots.iter().enumerate().map(radius).collect()
    }

    /// A root of multiplicity m is a simple root of the derivative of order m − 1.
    fn fitted_radius(&self, whole: &Polynomial, index: usize, work: &Work) -> Result<WideReal> {
        let root = &self.roots[index];
        let place = WideComplex::from(root.value);
        let mut slope = whole.leading().scaled(root.multiplicity as f64);
        for other in self.roots[..index].iter().chain(&self.roots[index + 1..]) {
            slope = slope * (place - other.value.into()).pow(other.multiplicity);
        }
        work.tick(PAIR_COST * self.roots.len())?;
        let derivative = whole.taylor_coefficient(root.multiplicity - 1, work)?;
        let rounding = derivative.size_at(place.abs()).scaled(f64::EPSILON);
        Ok((rounding + derivative.value(&root.point(), work)?.abs()) / slope.abs())
    }
}
