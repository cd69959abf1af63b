//! Which degree the gcd has, for a pair that no cheap bound settles.

use super::descent::Descent;
use super::evidence::{Evidence, noise};
use super::gauss_newton::Fit;
use super::number::Scalar;
use super::scaling::Problem;
use super::tolerance::{COMPUTED, ROUNDING, ResponseLimit};
use crate::crossovers::DOUBTED_UP_TO;
use crate::error::Result;
use crate::work::Work;

/// A rise of the backward error from one degree to the next that marks the end of the true factor.
const JUMP: f64 = 32.0;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Fails,
    /// It meets the tolerances, but fits worse than computed data would, and the data do not single it out.
    Doubtful,
    Holds,
}

pub struct Choice<'a, S> {
    pub problem: Problem<'a, S>,
    pub response: Option<ResponseLimit>,
    pub work: &'a Work<'a>,
}

impl<S: Scalar> Choice<'_, S> {
    fn verdict(&self, fit: &Fit<S>) -> Result<Verdict> {
        if fit.error.is_nan() || fit.error > self.problem.limit {
            return Ok(Verdict::Fails);
        }
        let Some(limit) = self.response.filter(|_| fit.error > 0.0) else { return Ok(Verdict::Holds) };
        let evidence = Evidence::new(fit, &self.problem, self.work)?;
        let is_large = self.problem.values.len() > DOUBTED_UP_TO;
        Ok(if evidence.response_change(limit)? > limit.change {
            Verdict::Fails
        } else if fit.error <= COMPUTED || is_large || evidence.singles_out_the_factor()? {
            Verdict::Holds
        } else {
            Verdict::Doubtful
        })
    }

    /// A fit that holds vouches for the `higher` ones that leave the same fraction.
    fn highest_alike(&self, holding: &Fit<S>, higher: Vec<Fit<S>>) -> Result<Fit<S>> {
        let Some(limit) = self.response.filter(|_| !higher.is_empty()) else { return Ok(holding.clone()) };
        let evidence = Evidence::new(holding, &self.problem, self.work)?;
        let is_alike = |fit: &Fit<S>| fit.error <= self.problem.limit && evidence.agrees_with(fit, limit);
        Ok(higher.into_iter().find(is_alike).unwrap_or_else(|| holding.clone()))
    }

    /// The factor of the highest positive degree that holds, given a `candidate` whose degree is a bound.
    /// A doubtful one stands unless the backward error jumps at a lower degree.
    pub fn highest(&self, candidate: Fit<S>) -> Result<Option<Fit<S>>> {
        if self.verdict(&candidate)? == Verdict::Holds {
            return Ok(Some(candidate));
        }
        let mut descent = Descent::new(self.problem, self.work)?;
        let mut highest = candidate.degree();
        if candidate.error <= self.problem.limit {
            descent.keep(candidate);
        } else {
            highest = descent.highest_possible(highest)?;
        }
        let mut doubtful = None;
        let mut rejected = Vec::new();
        let mut error_above = f64::INFINITY;
        for degree in (1..=highest).rev() {
            self.work.reached(1.0 - degree as f64 / (highest + 1) as f64);
            let Some(fit) = descent.best_of_degree(degree)? else { continue };
            let is_below_a_jump = fit.error <= COMPUTED && error_above > JUMP * noise(fit);
            if doubtful.is_none() || is_below_a_jump {
                match self.verdict(fit)? {
                    Verdict::Holds => return self.highest_alike(fit, rejected).map(Some),
                    Verdict::Doubtful => doubtful = Some(fit.clone()),
                    Verdict::Fails if fit.error <= COMPUTED => rejected.push(fit.clone()),
                    Verdict::Fails => {}
                }
            }
            // From an error this small there is no room for a jump.
            if doubtful.is_some() && fit.error <= JUMP * ROUNDING {
                break;
            }
            error_above = fit.error;
        }
        Ok(doubtful)
    }
}
