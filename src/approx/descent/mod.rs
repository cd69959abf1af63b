//! Stage 4: the best factor of each degree from the highest down, for pairs that the Toeplitz search leaves open.

mod neighbours;
pub mod root_pairing;
mod sylvester;

use crate::approx::arithmetic::complex::Complex;
use crate::approx::arithmetic::number::Scalar;
use crate::approx::fit::Fit;
use crate::approx::fit::levenberg::damped;
use crate::approx::problem::scaling::Problem;
use crate::approx::problem::tolerance::ROUNDED;
use crate::error::Result;
use crate::work::Work;
use neighbours::{higher_factors, lower_factors};
use root_pairing::{RootPair, polynomial_with, root_pairs};
use std::collections::BTreeMap;
use std::ops::Range;
use sylvester::Sylvester;

/// The effort, about a fifth of a second's, after which each degree gets one start only.
pub const THOROUGH_EFFORT: usize = 1 << 28;
/// A margin over the first-order estimate of the change that joins two roots.
const PAIRING_MARGIN: f64 = 64.0;
/// A named degree is also approached from this many degrees above and below.
const NEARBY_DEGREES: usize = 4;

#[derive(Clone, Copy)]
enum Start {
    Roots,
    NullVectors,
    /// From the fit whose degree is this much higher.
    Higher(usize),
    Lower(usize),
}

pub struct Descent<'a, S> {
    problem: Problem<'a, S>,
    sylvester: Sylvester<'a, S>,
    root_pairs: Vec<RootPair>,
    /// The best so far, by degree.
    fits: BTreeMap<usize, Fit<S>>,
    /// The reading of [`Work::effort`] at which the effort is used up.
    deadline: usize,
    work: &'a Work<'a>,
}

impl<'a, S: Scalar> Descent<'a, S> {
    pub fn new(problem: Problem<'a, S>, work: &'a Work<'a>) -> Result<Descent<'a, S>> {
        Ok(Descent {
            problem,
            sylvester: Sylvester::new(problem),
            root_pairs: root_pairs(problem.sides(), work)?,
            fits: BTreeMap::new(),
            deadline: work.effort().saturating_add(THOROUGH_EFFORT),
            work,
        })
    }

    fn has_effort_left(&self) -> bool {
        self.work.effort() < self.deadline
    }

    /// How many roots of p a change within the tolerance might take to a root of q.
    fn near_root_pairs(&self) -> usize {
        let is_near =
            |root_pair: &&RootPair| root_pair.change <= PAIRING_MARGIN * self.problem.limit.max(ROUNDED);
        self.root_pairs.iter().filter(is_near).count()
    }

    /// The one of these degrees after which the next pair of roots is by far the hardest to join.
    pub fn widest_gap(&self, degrees: Range<usize>) -> Option<usize> {
        let change =
            |index: usize| self.root_pairs.get(index).map_or(1.0, |root_pair| root_pair.change.max(ROUNDED));
        let gap = |degree: &usize| change(*degree) / change(degree - 1);
        let near = self.near_root_pairs();
        degrees.filter(|&degree| degree <= near).max_by(|a, b| gap(a).total_cmp(&gap(b)))
    }

    /// The fit from the paired roots alone, without damping. It takes nothing from the effort of the descent.
    pub fn fit_to_paired_roots(&mut self, degree: usize) -> Result<Fit<S>> {
        let before = self.work.effort();
        let start = Fit::from_factor(self.paired_roots(degree), &self.problem, self.work);
        let fit = start.and_then(|start| start.refined(&self.problem, self.work));
        self.deadline = self.deadline.saturating_add(self.work.effort() - before);
        fit
    }

    /// The monic polynomial whose roots are the `degree` nearest pairs of roots.
    fn paired_roots(&self, degree: usize) -> Vec<S> {
        let roots: Vec<Complex> = self.root_pairs[..degree].iter().map(|root_pair| root_pair.at).collect();
        polynomial_with(&roots)
    }

    /// The highest degree, up to `bound`, that a factor within the tolerance may have.
    pub fn highest_possible(&self, bound: usize) -> Result<usize> {
        let bound = bound.min(self.near_root_pairs());
        // The bound is often right, and otherwise often nearly so.
        let (mut possible, mut excluded) = (0, bound + 1);
        let mut probe = bound;
        while excluded > possible + 1 && self.has_effort_left() {
            if self.sylvester.balanced(probe, self.work)?.is_possible {
                possible = probe;
            } else {
                excluded = probe;
            }
            probe = match possible {
                0 => excluded.saturating_sub(bound + 1 - excluded).max(1),
                _ => (possible + excluded) / 2,
            };
        }
        Ok(excluded - 1)
    }

    /// The best fit found with a positive degree, from its own starts and the fits known so far.
    pub fn best_of_degree(&mut self, degree: usize) -> Result<Option<&Fit<S>>> {
        // The Sylvester matrix is small for a high degree, and the Jacobian is banded for a low one.
        let is_high = 4 * degree > self.problem.values.len();
        let [cheap, costly] =
            if is_high { [Start::NullVectors, Start::Roots] } else { [Start::Roots, Start::NullVectors] };
        for start in [cheap, Start::Higher(1), Start::Higher(2), costly, Start::Lower(1), Start::Lower(2)] {
            let is_conclusive = self
                .fits
                .get(&degree)
                .is_some_and(|best| best.error <= ROUNDED.min(self.problem.limit) || !self.has_effort_left());
            if is_conclusive {
                break;
            }
            for fit in self.starts(start, degree)? {
                let refined = self.refined(fit)?;
                self.keep(refined);
            }
        }
        Ok(self.fits.get(&degree))
    }

    /// The same, with the help of the degrees around it.
    pub fn best_among_neighbours(mut self, degree: usize) -> Result<Option<Fit<S>>> {
        let highest = self.root_pairs.len().min(degree + NEARBY_DEGREES);
        let lowest = degree.saturating_sub(NEARBY_DEGREES).max(1);
        self.best_of_degree(degree)?;
        for other in (degree..=highest).rev().chain(lowest..=degree) {
            if self.fits.get(&degree).is_some_and(|best| best.error <= ROUNDED) || !self.has_effort_left() {
                break;
            }
            self.best_of_degree(other)?;
        }
        Ok(self.fits.remove(&degree))
    }

    /// Remembers a fit, unless a better one of its degree is known.
    pub fn keep(&mut self, fit: Fit<S>) {
        if fit.error < self.fits.get(&fit.degree()).map_or(f64::INFINITY, |best| best.error) {
            self.fits.insert(fit.degree(), fit);
        }
    }

    fn refined(&self, start: Fit<S>) -> Result<Fit<S>> {
        let fit = start.refined(&self.problem, self.work)?;
        if fit.error <= ROUNDED || !self.has_effort_left() {
            return Ok(fit);
        }
        damped(fit, &self.problem, self.work)
    }

    fn starts(&self, start: Start, degree: usize) -> Result<Vec<Fit<S>>> {
        let (problem, work) = (&self.problem, self.work);
        let factors = match start {
            Start::Roots => vec![self.paired_roots(degree)],
            Start::NullVectors => {
                let rough = self.sylvester.balanced(degree, work)?.cofactors;
                let rescaled = self.sylvester.rescaled(&rough, work)?.cofactors;
                return [rescaled, rough]
                    .into_iter()
                    .map(|both| Fit::from_cofactors(both, problem, work))
                    .collect();
            }
            Start::Higher(count) => match self.fits.get(&(degree + count)) {
                Some(higher) => lower_factors(higher, count, problem, work)?,
                None => Vec::new(),
            },
            Start::Lower(count) if count == degree => higher_factors(&Fit::trivial(problem), count, work)?,
            Start::Lower(count) => match self.fits.get(&degree.saturating_sub(count)) {
                Some(lower) => higher_factors(lower, count, work)?,
                None => Vec::new(),
            },
        };
        factors.into_iter().map(|factor| Fit::from_factor(factor, problem, work)).collect()
    }
}
