//! Division by blocks of the quotient, each from a product with the divisor's reciprocal.
//!
//! The reciprocal comes from Newton's iteration: H. T. Kung, "On computing reciprocals of power series", 1974,
//! doi:10.1007/BF01436917.

use super::arithmetic::RowArithmetic;
use crate::error::Result;
use crate::work::Work;

/// Shorter blocks would spend their time on calls.
const LEAST_BLOCK: usize = 8;

impl dyn RowArithmetic + '_ {
    fn reversed(&self, row: &[u64]) -> Vec<u64> {
        row.chunks(self.width()).rev().flatten().copied().collect()
    }

    /// 1/series modulo x^len.
    fn inverse_series(&self, series: &[u64], len: usize, work: &Work) -> Result<Vec<u64>> {
        if len == 1 {
            return self.inverse(&series[..self.width()], work);
        }
        let half = len.div_ceil(2);
        let mut inverse = self.inverse_series(series, half, work)?;
        let error = self.mul_range(&inverse, series, half..len, work)?;
        let correction = self.mul_range(&inverse, &error, 0..len - half, work)?;
        inverse.resize(len * self.width(), 0);
        self.subtract(&mut inverse[half * self.width()..], &correction);
        Ok(inverse)
    }

    /// The quotient of `len` coefficients that a power of x has by the divisor.
    pub fn reciprocal(&self, divisor: &[u64], len: usize, work: &Work) -> Result<Vec<u64>> {
        let top = &divisor[divisor.len().saturating_sub(len * self.width())..];
        Ok(self.reversed(&self.inverse_series(&self.reversed(top), len, work)?))
    }

    /// The quotient and the remainder of trimmed rows. The divisor's leading coefficient must be a unit.
    pub fn div_rem(&self, mut row: Vec<u64>, divisor: &[u64], work: &Work) -> Result<[Vec<u64>; 2]> {
        if row.len() < divisor.len() {
            return Ok([Vec::new(), row]);
        }
        let (width, degree) = (self.width(), self.len(divisor) - 1);
        if degree == 0 {
            return Ok([self.mul(&self.inverse(divisor, work)?, &row, work)?, Vec::new()]);
        }
        work.reserve_words(3 * row.len())?;
        let mut left = self.len(&row) - degree;
        let block = left.min(degree.max(LEAST_BLOCK));
        let reciprocal = self.reciprocal(divisor, block, work)?;
        let mut quotient = vec![0; left * width];
        while left > 0 {
            let count = block.min(left);
            left -= count;
            let top = row.split_off((left + degree) * width);
            let part = self.mul_range(&top, &reciprocal, block - 1..block - 1 + count, work)?;
            self.subtract(&mut row[left * width..], &self.mul_range(&part, divisor, 0..degree, work)?);
            quotient[left * width..][..part.len()].copy_from_slice(&part);
        }
        Ok([quotient, self.trimmed(row)])
    }
}
