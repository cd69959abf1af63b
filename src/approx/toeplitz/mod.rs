//! Stage 2: a bound on the degree and a candidate of that degree, in quadratic time and on N pairs at once.
//!
//! With its columns interleaved, the Sylvester matrix has all its submatrices S_k as leading parts.
//! A factor of degree k within the tolerance gives S_k a singular value below a known τ. So the
//! column at which SᴴS − τ²I stops being positive definite bounds the degree, and shows the cofactors.
//!
//! The plan, a degree from singular values and then Gauss–Newton on g, u and v, is that of Z. Zeng, "The
//! numerical greatest common divisor of univariate polynomials", 2011, doi:10.1090/conm/556/11014.

mod jacobian;
pub mod long_pair;
mod refinement;
mod schur_cholesky;
mod stopping;

use crate::approx::arithmetic::double_double::Precision;
use crate::approx::arithmetic::lanes::{InLanes, Pack, Packed, inner};
use crate::approx::arithmetic::number::{Number, Scalar};
use crate::approx::problem::scaling::{Problem, factor_ranges};
use crate::approx::problem::tolerance::{COMPUTED, Tolerance};
use crate::error::Result;
use crate::work::{Work, vectorized};
use jacobian::Jacobian;
use schur_cholesky::Cholesky;

/// Times the precision and the matrix's size, a margin over the rounding errors of its factorisation.
const ROUNDING_PER_COLUMN: f64 = 32.0;
/// A squared singular value of the Sylvester matrix of the factor and a cofactor. Above it, rounding
/// cannot move a root from one to the other.
const SEPARATED: f64 = 1e-11;

/// What the search found for one pair. The default is that of a coprime pair.
#[derive(Clone, Copy, Default)]
pub struct Candidate {
    /// No factor within the tolerance has a higher one.
    pub degree: usize,
    /// The backward error of the best factor of that degree.
    pub error: f64,
    /// Whether its roots are known to be well separated from those of the cofactors.
    pub is_separated: bool,
}

impl Candidate {
    /// A separated factor that fits as computed data do changes the fraction only by rounding.
    pub fn is_conclusive(&self, tolerance: Tolerance) -> bool {
        let keeps_fraction = tolerance.response.is_none() || (self.is_separated && self.error <= COMPUTED);
        self.error <= tolerance.limit() && keeps_fraction
    }
}

/// Keeps its arrays between problems.
#[derive(Default)]
pub struct ToeplitzGcd<S: Scalar, const N: usize, T: Precision<N>> {
    lens: [usize; 2],
    values: Vec<Packed<S, N>>,
    weights: Vec<Pack<N>>,
    cholesky: Cholesky<S, N, T>,
    /// g, u and v.
    factors: Vec<Packed<S, N>>,
    best: Vec<Packed<S, N>>,
    residual: Vec<Packed<S, N>>,
    /// Work space, as long as the residual.
    rows: Vec<Packed<S, N>>,
    /// As long as the unknowns: g without its leading 1, u and v.
    step: Vec<Packed<S, N>>,
    gradient: Vec<Packed<S, N>>,
    direction: Vec<Packed<S, N>>,
    preconditioned: Vec<Packed<S, N>>,
}

impl<S: Scalar, const N: usize, T: Precision<N>> ToeplitzGcd<S, N, T> {
    /// Takes problems of the same lengths.
    pub fn load(&mut self, problems: &[Problem<S>; N]) {
        self.lens = problems[0].lens;
        debug_assert!(problems.iter().all(|problem| problem.lens == self.lens));
        self.values.clear();
        self.weights.clear();
        for index in 0..self.lens[0] + self.lens[1] {
            self.values.push(InLanes::gather(
                #[inline(always)]
                |lane| problems[lane].values[index],
            ));
            self.weights.push(Pack::from_fn(
                #[inline(always)]
                |lane| problems[lane].weights[index],
            ));
        }
    }

    /// For each lane, a degree that no factor within `limit` exceeds.
    pub fn bound_degrees(&mut self, limit: f64, work: &Work) -> Result<[usize; N]> {
        vectorized!(work, {
            let (lens, columns) = (self.lens, &mut self.cholesky.columns);
            let highest = lens[0].min(lens[1]) - 1;
            // Block 0 holds the shifts of q, whose weights are u; block 1 those of p, whose weights are −v.
            columns.clear();
            for (block, len) in lens.into_iter().enumerate() {
                columns.extend((0..len - 1 - highest).map(|shift| (block, shift)));
            }
            columns.extend(
                (1..=highest).rev().flat_map(|degree| [0, 1].map(|block| (block, lens[block] - 1 - degree))),
            );

            let (p, q) = self.values.split_at(lens[0]);
            let (p_weights, q_weights) = self.weights.split_at(lens[0]);
            let mut shift = Pack::splat(ROUNDING_PER_COLUMN * T::EPSILON * columns.len() as f64);
            for (values, weights) in [(p, p_weights), (q, q_weights)] {
                let mut change = Pack::ZERO;
                for &weight in weights {
                    change = change + Pack::splat(limit) / weight;
                }
                shift = shift + change * change / inner(values, values).re();
            }
            self.cholesky.factor([[q, &[]], [p, &[]]], -shift, work)?;
            self.cholesky.dependency(&mut self.step, work);
            let degree_at = |&(block, shift): &(usize, usize)| highest.min(lens[block] - 1 - shift);
            Ok(std::array::from_fn(|lane| {
                self.cholesky.columns.get(self.cholesky.ranks[lane]).map_or(0, degree_at)
            }))
        })
    }

    /// Writes the cofactors that go with a lane's positive bound.
    pub fn write_cofactors(&self, lane: usize, degree: usize, factors: &mut [S]) {
        let [_, u, v] = factor_ranges(self.lens, degree);
        for (value, &(block, shift)) in self.step.iter().zip(&self.cholesky.columns).take(u.len() + v.len()) {
            factors[[u.start, v.start][block] + shift] = value.lane::<S>(lane).scaled([1.0, -1.0][block]);
        }
    }

    /// For each lane, the refined factor that goes with the cofactors in `starts`.
    pub fn candidates(
        &mut self,
        degree: usize,
        starts: &[&[S]; N],
        tolerance: Tolerance,
        work: &Work,
    ) -> Result<[Candidate; N]> {
        let errors = self.refine(degree, starts, tolerance.limit(), work)?;
        let is_needed = tolerance.response.is_some() && errors.iter().any(|&error| error <= COMPUTED);
        let separated = if is_needed { self.is_separated(degree, work)? } else { [false; N] };
        Ok(std::array::from_fn(|lane| Candidate {
            degree,
            error: errors[lane],
            is_separated: separated[lane],
        }))
    }

    /// For each lane, whether the roots of the best factor are well separated from those of both cofactors.
    fn is_separated(&mut self, degree: usize, work: &Work) -> Result<[bool; N]> {
        let Jacobian { g, cofactors } = Jacobian::<S, N>::new(&self.best, self.lens, degree);
        let mut separated = [true; N];
        for cofactor in cofactors {
            if cofactor.len() == 1 {
                continue;
            }
            self.cholesky.set_columns(&[cofactor.len() - 1, degree]);
            let size = self.cholesky.columns.len();
            let shift = SEPARATED + ROUNDING_PER_COLUMN * T::EPSILON * size as f64;
            self.cholesky.factor([[g, &[]], [cofactor, &[]]], Pack::splat(-shift), work)?;
            for (separated, &rank) in separated.iter_mut().zip(&self.cholesky.ranks) {
                *separated &= rank == size;
            }
        }
        Ok(separated)
    }

    /// The coefficients and the weights of p, and those of q.
    pub fn sides(&self) -> [(&[Packed<S, N>], &[Pack<N>]); 2] {
        let (p, q) = self.values.split_at(self.lens[0]);
        let (p_weights, q_weights) = self.weights.split_at(self.lens[0]);
        [(p, p_weights), (q, q_weights)]
    }

    pub fn write_best(&self, lane: usize, factors: &mut [S]) {
        factors.iter_mut().zip(&self.best).for_each(|(value, best)| *value = best.lane(lane));
    }
}
