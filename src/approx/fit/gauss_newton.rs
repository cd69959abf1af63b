//! Weighted Gauss–Newton steps on a fit, by dense QR, and Lawson's reweighting towards the least maximum.
//!
//! C. L. Lawson, "Contributions to the theory of linear least maximum approximation", thesis, UCLA, 1961.

use super::{FACTOR, Fit};
use crate::approx::arithmetic::householder::largest;
use crate::approx::arithmetic::number::Scalar;
use crate::approx::problem::scaling::Problem;
use crate::approx::problem::tolerance::COMPUTED;
use crate::crossovers::IDENTIFIABILITY_UP_TO;
use crate::error::Result;
use crate::work::Work;

const MAX_STEPS: usize = 40;
/// A step is idle unless it takes the error below this share of what it was.
pub const PROGRESS: f64 = 0.9;
/// Idle steps in a row, after which the fit has converged or is lost.
const PATIENCE: usize = 4;
/// Least squares can miss the least maximum by a small factor. Within this one, reweighting is tried.
const NEAR_MISS: f64 = 8.0;
const REWEIGHTINGS: usize = 12;
/// A residual counts as at least this share of the largest, so that no row loses its weight at once.
const LEAST_SHARE: f64 = 0.05;

fn emphasized<S: Scalar>(values: &[S], emphasis: &[f64]) -> Vec<S> {
    values.iter().zip(emphasis).map(|(value, &emphasis)| value.scaled(emphasis)).collect()
}

/// The idle steps that a fit with this error is given. One that is good already gets few.
fn patience<S>(error: f64, problem: &Problem<S>) -> usize {
    if error > problem.limit.min(COMPUTED) {
        PATIENCE
    } else if problem.values.len() <= IDENTIFIABILITY_UP_TO {
        1
    } else {
        0
    }
}

impl<S: Scalar> Fit<S> {
    /// A monic factor with the cofactors that suit it best.
    pub fn from_factor(g: Vec<S>, problem: &Problem<S>, work: &Work) -> Result<Fit<S>> {
        let cofactors = problem.lens.map(|len| vec![S::ZERO; len + 1 - g.len()]);
        let mut fit = Fit::common_factor(g, cofactors);
        fit.solve_for_cofactors(problem, work)?;
        Ok(fit)
    }

    /// Cofactors of any common scale with the factor that suits them best.
    pub fn from_cofactors(cofactors: [Vec<S>; 2], problem: &Problem<S>, work: &Work) -> Result<Fit<S>> {
        let degree = problem.lens[0] - cofactors[0].len();
        let mut fit = Fit::common_factor(vec![S::ZERO; degree + 1], cofactors);
        fit.solve_for(problem, |part| part == FACTOR, work)?;
        let leading = fit.factor()[degree];
        fit.parts[FACTOR].poly.iter_mut().for_each(|value| *value = value.over(leading));
        fit.parts[..FACTOR]
            .iter_mut()
            .flat_map(|part| &mut part.poly)
            .for_each(|value| *value = *value * leading);
        Ok(fit)
    }

    /// One step on the weighted `residual`, with each row further weighted by its `emphasis`.
    fn step(&mut self, problem: &Problem<S>, residual: &[S], emphasis: &[f64], work: &Work) -> Result<()> {
        let linearization = self.linearization(problem.lens, &emphasized(problem.weights, emphasis), work)?;
        self.advance(&linearization.qr.solve(emphasized(residual, emphasis)), &linearization);
        Ok(())
    }

    /// Solves for the parts that `is_free` picks, with the others held. In one factor the problem is linear.
    fn solve_for(
        &mut self,
        problem: &Problem<S>,
        is_free: impl Fn(usize) -> bool,
        work: &Work,
    ) -> Result<()> {
        let before: Vec<usize> = self.parts.iter().map(|part| part.fixed).collect();
        for (index, part) in self.parts.iter_mut().enumerate() {
            part.fixed = if is_free(index) { 0 } else { part.poly.len() };
        }
        let residual = self.measure(problem, work)?;
        self.step(problem, &residual, &vec![1.0; residual.len()], work)?;
        self.parts.iter_mut().zip(before).for_each(|(part, fixed)| part.fixed = fixed);
        Ok(())
    }

    pub fn solve_for_cofactors(&mut self, problem: &Problem<S>, work: &Work) -> Result<()> {
        self.solve_for(problem, |part| part != FACTOR, work)
    }

    /// The best fit that steps from this one reach.
    pub fn refined(self, problem: &Problem<S>, work: &Work) -> Result<Fit<S>> {
        self.least_squares(problem, work)?.reweighted(problem, work)
    }

    fn least_squares(mut self, problem: &Problem<S>, work: &Work) -> Result<Fit<S>> {
        let emphasis = vec![1.0; problem.values.len()];
        let mut best = Fit { error: f64::INFINITY, ..self.clone() };
        let mut idle = 0;
        for _ in 0..MAX_STEPS {
            let residual = self.measure(problem, work)?;
            idle = if self.error < PROGRESS * best.error { 0 } else { idle + 1 };
            if self.error < best.error {
                best = self.clone();
            }
            if !self.error.is_finite() || best.error == 0.0 || idle >= patience(best.error, problem) {
                break;
            }
            self.step(problem, &residual, &emphasis, work)?;
        }
        Ok(best)
    }

    /// For a near miss, Lawson's iteration moves the weight to the largest residuals.
    fn reweighted(mut self, problem: &Problem<S>, work: &Work) -> Result<Fit<S>> {
        let mut emphasis = vec![1.0; problem.values.len()];
        let mut best = self.clone();
        for _ in 0..REWEIGHTINGS {
            if best.error <= problem.limit || best.error > NEAR_MISS * problem.limit {
                break;
            }
            let residual = self.measure(problem, work)?;
            for (emphasis, value) in emphasis.iter_mut().zip(&residual) {
                *emphasis *= (value.magnitude() / self.error).max(LEAST_SHARE).sqrt();
            }
            let top = largest(emphasis.iter().copied());
            emphasis.iter_mut().for_each(|emphasis| *emphasis /= top);
            self.step(problem, &residual, &emphasis, work)?;
            self.measure(problem, work)?;
            if self.error < best.error {
                best = self.clone();
            }
        }
        Ok(best)
    }
}
