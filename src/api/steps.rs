//! The visible steps of a run, in whichever domain.

use super::body::Body;
use super::options::Options;
use super::poly::Poly;
use crate::error::Result;
use crate::exact::QPoly;
use crate::formal::{MPoly, Polynomials};
use crate::modular::ModPoly;
use crate::step::{Doubles, Rationals, Residues, Ring, StepKind, Stepper};
use crate::work::Work;

/// s·p + t·q = x^power times one polynomial of the current pair, with the least such power.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Combination {
    /// The factor of the first input.
    pub s: Poly,
    /// The factor of the second input.
    pub t: Poly,
    /// The power of the main variable.
    pub power: usize,
}

/// A [`Stepper`] whose ring is out of sight.
pub trait Steps: Send + Sync {
    fn step(&mut self, work: &Work) -> Result<Option<StepKind>>;
    /// The number of steps, and the kind of the last.
    fn history(&self) -> (usize, Option<StepKind>);
    fn row(&self, index: usize, work: &Work) -> Result<Body>;
    fn delta(&self, work: &Work) -> Result<Body>;
    fn weights(&self, index: usize, work: &Work) -> Result<([Body; 2], usize)>;
}

/// A ring whose rows are polynomials of a domain.
trait Visible: Ring<Element: Send + Sync> + Send + Sync {
    fn body(&self, row: &[Self::Element], work: &Work) -> Result<Body>;
}

impl Visible for Rationals {
    fn body(&self, row: &[Self::Element], work: &Work) -> Result<Body> {
        QPoly::from_ratios(row, work).map(Body::Rational)
    }
}

impl Visible for Doubles {
    fn body(&self, row: &[f64], _: &Work) -> Result<Body> {
        Ok(Body::from_doubles(row.iter().map(|value| value + 0.0).collect()))
    }
}

impl Visible for Residues {
    fn body(&self, row: &[u64], _: &Work) -> Result<Body> {
        Ok(Body::Modular(ModPoly::new(self.prime, row.to_vec())))
    }
}

impl Visible for Polynomials {
    fn body(&self, row: &[MPoly], work: &Work) -> Result<Body> {
        MPoly::from_row(row, self.vars, 0, work).map(Body::Formal)
    }
}

impl<R: Visible> Steps for Stepper<R> {
    fn step(&mut self, work: &Work) -> Result<Option<StepKind>> {
        Stepper::step(self, work)
    }

    fn history(&self) -> (usize, Option<StepKind>) {
        (self.steps, self.last)
    }

    fn row(&self, index: usize, work: &Work) -> Result<Body> {
        self.ring.body(&self.pair[index].row, work)
    }

    fn delta(&self, work: &Work) -> Result<Body> {
        self.ring.body(&[Stepper::delta(self, work)?], work)
    }

    fn weights(&self, index: usize, work: &Work) -> Result<([Body; 2], usize)> {
        let weights = &self.pair[index].weights;
        let lowest = weights.iter().filter_map(|weight| weight.iter().position(|c| !self.ring.is_zero(c)));
        let common = lowest.fold(self.power, usize::min);
        let [s, t] =
            weights.each_ref().map(|weight| self.ring.body(weight.get(common..).unwrap_or_default(), work));
        Ok(([s?, t?], self.power - common))
    }
}

/// The steps on an adopted pair, from the start.
pub fn start([p, q]: &[Poly; 2], options: &Options, tracked: bool, work: &Work) -> Result<Box<dyn Steps>> {
    let how = options.normalization;
    work.reserve_words(8 * (p.body().len() + q.body().len()))?;
    Ok(match (p.body(), q.body()) {
        (Body::Double(p), Body::Double(q)) => Box::new(Stepper::new(
            Doubles { tolerance: options.tolerance().relative },
            [p.clone(), q.clone()],
            how,
            tracked,
        )),
        (Body::Modular(p), Body::Modular(q)) => Box::new(Stepper::new(
            Residues { prime: p.prime() },
            [p, q].map(|poly| poly.residues().to_vec()),
            how,
            tracked,
        )),
        (Body::Formal(p), Body::Formal(q)) => Box::new(Stepper::new(
            Polynomials::new(p.vars()),
            [p.row(0, work)?, q.row(0, work)?],
            how,
            tracked,
        )),
        (p, q) => Box::new(Stepper::new(Rationals, [p.ratios(work)?, q.ratios(work)?], how, tracked)),
    })
}
