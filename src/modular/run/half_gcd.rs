//! The half-gcd: many steps at once, in subquadratic time.
//!
//! k steps depend only on the k lowest and the k highest coefficients. So they can be taken on a
//! *window*: the short pair that remains when the middle is cut out. Their product, a matrix of
//! polynomials, is found by halving, and then applied to the whole pair.
//!
//! This is the recursion of R. T. Moenck, "Fast computation of GCDs", 1973, doi:10.1145/800125.804045,
//! with both ends of the pair in place of its top.

use super::pair::Pair;
use super::scale::Scale;
use super::step::Until;
use crate::crossovers::{FRUGAL_FROM, LEAF_STEPS};
use crate::error::Result;
use crate::modular::field::Field;
use crate::modular::lanes::PADDING;
use crate::modular::product::convolve::{Convolver, length_for};
use crate::modular::product::ntt::MIN_LENGTH;
use crate::work::{Work, trace};

/// The steps of the first half-gcd. A gcd of nearly full degree shows within these steps.
const FIRST_STEPS: usize = 16;
/// A half-gcd is at most this many times longer than the one before, so little is wasted past the end of a run.
const GROWTH: usize = 32;

/// x^reduces · (P, Q) = rows · (P₀, Q₀).
pub struct Matrix {
    pub rows: [[Vec<u64>; 2]; 2],
    pub reduces: usize,
}

impl Matrix {
    fn entries(&self) -> [[&[u64]; 2]; 2] {
        self.rows.each_ref().map(|[left, right]| [&left[..], &right[..]])
    }
}

fn window([low, high]: [&[u64]; 2]) -> Vec<u64> {
    let mut words = Vec::with_capacity(low.len() + high.len() + PADDING);
    words.extend_from_slice(low);
    words.extend_from_slice(high);
    words
}

impl Field {
    /// `from` is the crossover for one image. The first bound spares short pairs the cost of working out the second.
    fn prefers_half_gcd(&self, degree: usize, has_scale: bool, from: usize) -> bool {
        self.width() == 1
            && degree >= from / 4
            && degree >= self.crossover(from, length_for(degree), self.step_cost(has_scale))
    }

    /// Takes half-gcds while that pays, and shows each matrix to `record`. Single steps finish the run.
    pub fn half_gcds(
        &self,
        pair: &mut Pair,
        mut scale: Option<&mut Scale>,
        from: usize,
        mut record: impl FnMut(Matrix),
        work: &Work,
    ) -> Result<()> {
        let (first_degree, mut longest) = (pair.degree as f64, FIRST_STEPS);
        while self.prefers_half_gcd(pair.degree, scale.is_some(), from) && !self.is_null(pair.rows()[1]) {
            let (method, share) = match pair.degree {
                ..FRUGAL_FROM => ("half-gcd", pair.degree * 2 / 3),
                _ => ("frugal half-gcd", pair.degree / 8),
            };
            trace::method(method);
            let steps = longest.min(1 << share.ilog2());
            longest = steps * GROWTH;
            let done = |degree: usize| 1.0 - degree as f64 / first_degree;
            work.stage(done(pair.degree), done(pair.degree - steps), || {
                let matrix = if steps <= FIRST_STEPS {
                    self.single_steps(pair, steps, scale.as_deref_mut(), work)?
                } else {
                    self.half_gcd(pair, steps, scale.as_deref_mut(), work)?
                };
                record(matrix);
                Ok(())
            })?;
        }
        Ok(())
    }

    fn half_gcd(
        &self,
        pair: &mut Pair,
        steps: usize,
        scale: Option<&mut Scale>,
        work: &Work,
    ) -> Result<Matrix> {
        let length = length_for(pair.degree + 1).min(4 * steps).max(2 * steps);
        work.reserve_words(6 * pair.degree + 10 * length * self.image_count(length))?;
        let matrix = self.matrix_of(&*self.convolver(length, work)?, pair.rows(), steps, scale, work)?;
        let (kept, whole) = (matrix.reduces..pair.degree + 1, length_for(pair.degree + 1 - matrix.reduces));
        let [p, q] = if whole <= length {
            let convolver = self.convolver(whole, work)?;
            let spectra = convolver.forward_matrix(self, matrix.entries(), whole, work)?;
            // All else in the product cancels, so a transform that holds the result is long enough.
            convolver.apply(self, &spectra, pair.rows(), kept, work)?
        } else {
            self.mul_matrix(matrix.entries(), pair.rows(), kept, work)?
        };
        *pair = Pair::new(1, p, q);
        Ok(matrix)
    }

    fn single_steps(
        &self,
        pair: &mut Pair,
        steps: usize,
        scale: Option<&mut Scale>,
        work: &Work,
    ) -> Result<Matrix> {
        let degree = pair.degree;
        let entries = self.step(pair, Until::Steps(steps), scale, 0..2, work)?;
        let [[a, c], [b, d]] = <[_; 2]>::try_from(entries).expect("both inputs are tracked");
        Ok(Matrix { rows: [[a, b], [c, d]], reduces: degree - pair.degree })
    }

    /// The matrix of the next `steps` steps, a power of two below the pair's degree.
    fn matrix_of(
        &self,
        convolver: &Convolver,
        pair: [&[u64]; 2],
        steps: usize,
        mut scale: Option<&mut Scale>,
        work: &Work,
    ) -> Result<Matrix> {
        debug_assert!(steps.is_power_of_two() && steps <= pair[0].len());
        let ends = pair.map(|row| [&row[..steps], &row[row.len() - steps..]]);
        if steps
            <= self.crossover(LEAF_STEPS, convolver.length(), self.step_cost(scale.is_some())).max(MIN_LENGTH)
        {
            let [p, q] = ends.map(window);
            return self.single_steps(&mut Pair::new(1, p, q), steps, scale, work);
        }
        let half = steps / 2;
        let first = self.matrix_of(convolver, pair, half, scale.as_deref_mut(), work)?;
        let earlier = convolver.forward_matrix(self, first.entries(), steps, work)?;
        // At each end, what wraps around misses the half that is kept.
        let kept = first.reduces..first.reduces + half;
        let both_ends =
            [(ends.map(|[low, _]| &low[..kept.end]), kept), (ends.map(|[_, high]| high), half..steps)];
        let [low, high] = work.map_each(both_ends, convolver.cost(8, steps), |(end, kept), work| {
            convolver.apply(self, &earlier, end, kept, work)
        })?;
        let [p, q] = [0, 1].map(|side| window([&low[side], &high[side]]));
        drop((low, high));
        let second = self.matrix_of(convolver, [&p, &q], half, scale, work)?;
        let later = convolver.forward_matrix(self, second.entries(), steps, work)?;
        // Each entry spans `steps` powers: the top row from x^0, the bottom row from x^1.
        let entry = |row: usize, column: usize, work: &Work| -> Result<Vec<u64>> {
            let products = [0, 1].map(|inner| [&later[row][inner], &earlier[inner][column]]);
            let mut entry = convolver.backward(self, &products, steps, row..row + steps, work)?;
            entry.splice(..0, std::iter::repeat_n(0, row));
            Ok(entry)
        };
        let rows = work.map_each([0, 1], convolver.cost(4, steps), |row, work| {
            Ok([entry(row, 0, work)?, entry(row, 1, work)?])
        })?;
        Ok(Matrix { rows, reduces: first.reduces + second.reduces })
    }
}
