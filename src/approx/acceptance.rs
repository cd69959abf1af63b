//! The way from a candidate to the answer. Every gcd leaves through here, so the ceiling sees the
//! coefficients that are returned.

use super::arithmetic::number::Scalar;
use super::checks::Checks;
use super::checks::ceiling::Ceiling;
use super::choice;
use super::factor::Factor;
use super::fit::Fit;
use super::problem::scaling::{Problem, Scaling, factor_ranges};
use super::problem::tolerance::{Plane, Tolerance};
use super::toeplitz::Candidate;
use crate::error::Result;
use crate::work::Work;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Accepted,
    /// The answer is still to be set.
    Refused,
}

pub struct Acceptance<'a, S> {
    /// In the caller's scale, and trimmed.
    pub pair: [&'a [S]; 2],
    pub scaling: Scaling,
    pub problem: Problem<'a, S>,
    pub tolerance: Tolerance,
    /// Bounds on the relative change of the response for each unit of backward error, on the axis and the circle.
    pub amplification: Option<[f64; 2]>,
    pub work: &'a Work<'a>,
}

impl<'a, S: Scalar> Acceptance<'a, S> {
    /// `factors` has the candidate's g, u and v.
    pub fn set_answer(&self, answer: &mut Factor<S>, candidate: Candidate, factors: &mut [S]) -> Result<()> {
        let mut outcome = Outcome::Refused;
        if candidate.degree > 0 && candidate.is_conclusive(self.tolerance) {
            outcome = self.offer(answer, factors, candidate.degree, candidate.error, self.ceiling())?;
        }
        if candidate.degree > 0 && outcome == Outcome::Refused {
            outcome = self.offer_highest(answer, candidate, factors)?;
        }
        if outcome == Outcome::Refused {
            answer.set_power_of_x(self.pair, self.scaling.common_zeros());
        }
        Ok(())
    }

    fn ceiling(&self) -> Option<Ceiling<'a, S>> {
        self.tolerance.response.map(|limit| Ceiling::new(self.problem, &self.scaling, limit))
    }

    /// Offers the factor of the highest degree that passes the checks.
    fn offer_highest(&self, answer: &mut Factor<S>, candidate: Candidate, factors: &[S]) -> Result<Outcome> {
        let Acceptance { problem, work, .. } = *self;
        let ceiling = self.ceiling().map(|ceiling| ceiling.in_own_plane(&self.scaling, work)).transpose()?;
        let fit = Fit { error: candidate.error, ..Fit::from_flat(factors, problem.lens, candidate.degree) };
        match choice::highest(&Checks { problem, ceiling, work }, fit)? {
            Some(fit) => self.offer(answer, &mut fit.to_flat(), fit.degree(), fit.error, ceiling),
            None => Ok(Outcome::Refused),
        }
    }

    /// Writes a factor to the answer, and puts it to the ceiling.
    fn offer(
        &self,
        answer: &mut Factor<S>,
        factors: &mut [S],
        degree: usize,
        error: f64,
        ceiling: Option<Ceiling<S>>,
    ) -> Result<Outcome> {
        debug_assert!(error <= self.problem.limit, "a factor over the tolerance is offered");
        answer.set_restored(&self.scaling, &self.problem, factors, degree, error, self.work)?;
        let sweep = ceiling.and_then(|ceiling| self.left_to_sweep(answer.error, ceiling));
        // Beside an absolute tolerance, a relative one of 0 was raised a little.
        answer.error = answer.error.min(self.tolerance.relative);
        let [_, u, v] = factor_ranges(self.problem.lens, degree);
        match sweep {
            Some(ceiling) if !ceiling.admits([&factors[u], &factors[v]], self.work)? => Ok(Outcome::Refused),
            _ => Ok(Outcome::Accepted),
        }
    }

    /// The ceiling for the planes where the quick bound does not cover a factor with this backward error.
    fn left_to_sweep<'b>(&self, error: f64, mut ceiling: Ceiling<'b, S>) -> Option<Ceiling<'b, S>> {
        let limit = ceiling.limit;
        let Some([on_axis, on_circle]) = self.amplification else { return Some(ceiling) };
        // Relative changes of p and q that add up to e change p/q by at most e/(1 − e).
        let is_bounded = |growth: f64| error * growth * (1.0 + limit.change) <= limit.change;
        let is_axis_done = limit.plane == Plane::Z || is_bounded(on_axis);
        let is_circle_done = limit.plane == Plane::S || is_bounded(on_circle);
        ceiling.limit.plane = match (is_axis_done, is_circle_done) {
            (true, true) => return None,
            (true, false) => Plane::Z,
            (false, true) => Plane::S,
            (false, false) => Plane::Any,
        };
        Some(ceiling)
    }
}
