//! The search for pairs that the Toeplitz search leaves open, in cubic time for each degree tried.

use super::aberth::{paired, polynomial_with, roots};
use super::gauss_newton::Fit;
use super::scaling::Problem;
use super::sylvester::Sylvester;
use crate::error::Result;
use crate::work::Work;
use num_complex::Complex64 as Complex;

pub struct Descent<'a> {
    problem: Problem<'a>,
    sylvester: Sylvester<'a>,
    /// Candidates for common roots, the likeliest first. Found when first needed.
    common_roots: Option<Vec<Complex>>,
    work: &'a Work<'a>,
}

impl<'a> Descent<'a> {
    pub fn new(problem: Problem<'a>, work: &'a Work<'a>) -> Descent<'a> {
        Descent { problem, sylvester: Sylvester::new(problem), common_roots: None, work }
    }

    /// The factor of the highest positive degree, up to `bound`, that is found within the tolerance.
    pub fn highest(&mut self, bound: usize) -> Result<Option<Fit>> {
        // The bound is often right, and otherwise often nearly so.
        let (mut possible, mut excluded, mut probe) = (0, bound + 1, bound);
        while excluded > possible + 1 {
            if self.sylvester.balanced(probe, self.work)?.possible {
                possible = probe
            } else {
                excluded = probe
            }
            probe = if possible == 0 {
                excluded.saturating_sub(bound + 1 - excluded).max(1)
            } else {
                (possible + excluded) / 2
            };
        }
        for degree in (1..=possible).rev() {
            self.work.reached(1.0 - degree as f64 / (possible + 1) as f64);
            let fit = self.best_of_degree(degree, true)?;
            if let Some(fit) = fit.filter(|fit| fit.error <= self.problem.limit) {
                return Ok(Some(fit));
            }
        }
        Ok(None)
    }

    /// The best fit found with a positive degree. If only one `within_tolerance` is wanted, the
    /// search ends at the first, or when there can be none.
    pub fn best_of_degree(&mut self, degree: usize, within_tolerance: bool) -> Result<Option<Fit>> {
        let (problem, work) = (self.problem, self.work);
        let rough = self.sylvester.balanced(degree, work)?;
        let rescaled = self.sylvester.rescaled(&rough.cofactors, work)?;
        if within_tolerance && !(rough.possible && rescaled.possible) {
            return Ok(None);
        }
        let mut best: Option<Fit> = None;
        for start in [Some(rescaled.cofactors), None, Some(rough.cofactors)] {
            let start = match start {
                Some(cofactors) => self.start_from_cofactors(cofactors, degree)?,
                None => self.start_from_roots(degree)?,
            };
            let fit = start.refined(&problem, work)?;
            if fit.error < best.as_ref().map_or(f64::INFINITY, |best| best.error) {
                best = Some(fit);
            }
            if within_tolerance && best.as_ref().is_some_and(|best| best.error <= problem.limit) {
                break;
            }
        }
        Ok(best)
    }

    fn start_from_cofactors(&self, cofactors: [Vec<f64>; 2], degree: usize) -> Result<Fit> {
        let mut fit = Fit::common_factor(vec![0.0; degree + 1], cofactors);
        fit.solve_for(&self.problem, |part| (part == 2).then_some(0), self.work)?;
        let leading = fit.parts[2].poly[degree];
        fit.parts[2].poly.iter_mut().for_each(|value| *value /= leading);
        fit.parts[..2].iter_mut().flat_map(|part| &mut part.poly).for_each(|value| *value *= leading);
        Ok(fit)
    }

    fn start_from_roots(&mut self, degree: usize) -> Result<Fit> {
        let ([p, q], work) = (self.problem.sides(), self.work);
        let common = match &mut self.common_roots {
            Some(common) => common,
            unknown => unknown.insert(paired([roots(p, work)?, roots(q, work)?], work)?),
        };
        let mut fit = Fit::common_factor(
            polynomial_with(&common[..degree]),
            self.problem.lens.map(|len| vec![0.0; len - degree]),
        );
        fit.solve_for(&self.problem, |part| (part < 2).then_some(0), work)?;
        Ok(fit)
    }
}
