//! What a remainder sequence gives. Operands are trimmed, and each result is proved or a zero divisor.

use super::arithmetic::RowArithmetic;
use super::euclid::{Euclid, PSEUDO_GAP, Rows};
use crate::error::{Result, try_map};
use crate::work::Work;

/// The longer first, and whether that swapped them.
fn by_degree(p: &[u64], q: &[u64]) -> (Rows, bool) {
    let is_swapped = p.len() < q.len();
    (if is_swapped { [q, p] } else { [p, q] }.map(<[u64]>::to_vec), is_swapped)
}

impl dyn RowArithmetic + '_ {
    /// The monic generator of the ideal of p and q; 0 for two zeros.
    pub fn gcd(&self, p: &[u64], q: &[u64], work: &Work) -> Result<Vec<u64>> {
        // A shared power of x would be carried through every step.
        let shared_zeros = p.iter().zip(q).take_while(|&(a, b)| a | b == 0).count();
        let skipped = shared_zeros - shared_zeros % self.width();
        let (p, q) = (&p[skipped..], &q[skipped..]);
        let (mut euclid, (mut pair, _)) = (Euclid::new(self, p.len().min(q.len()), work)?, by_degree(p, q));
        euclid.run(&mut pair, &mut [], 0)?;
        let [last, _] = pair;
        if last.is_empty() {
            return Ok(last);
        }
        let mut gcd = self.mul(&euclid.proved_inverse(self.leading(&last))?, &last, work)?;
        gcd.splice(..0, std::iter::repeat_n(0, skipped));
        Ok(gcd)
    }

    /// That gcd, and the least s and t with s·p + t·q = gcd.
    pub fn extended_gcd(&self, p: &[u64], q: &[u64], work: &Work) -> Result<[Vec<u64>; 3]> {
        let (mut euclid, (mut pair, is_swapped)) =
            (Euclid::new(self, p.len().min(q.len()), work)?, by_degree(p, q));
        let mut columns = euclid.identity();
        euclid.run(&mut pair, &mut columns, 0)?;
        if pair[0].is_empty() {
            return Ok(Default::default());
        } else if is_swapped {
            columns.swap(0, 1);
        }
        let inverse = euclid.proved_inverse(self.leading(&pair[0]))?;
        try_map([&pair[0], &columns[0][0], &columns[1][0]], |row| self.mul(&inverse, row, work))
    }

    /// The first remainder of m and p with at most `len` coefficients, after the one before it. Then what
    /// p contributes to both. m is longer than p.
    pub fn remainders_until(&self, m: &[u64], p: &[u64], len: usize, work: &Work) -> Result<[Rows; 2]> {
        let (mut euclid, (mut pair, _)) = (Euclid::new(self, p.len(), work)?, by_degree(m, p));
        let [_, for_p] = euclid.identity();
        let mut column = [for_p];
        euclid.run(&mut pair, &mut column, len)?;
        euclid.proved_inverse(self.leading(m))?;
        let [column] = column;
        Ok([pair, column])
    }

    /// Of nonzero operands, as an element.
    pub fn resultant(&self, p: &[u64], q: &[u64], work: &Work) -> Result<Vec<u64>> {
        let (mut euclid, (mut pair, is_swapped)) =
            (Euclid::new(self, p.len().min(q.len()), work)?, by_degree(p, q));
        let mut degree = self.len(&pair[0]) - 1;
        let mut is_negative = is_swapped && degree % 2 == 1 && self.len(&pair[1]).is_multiple_of(2);
        euclid.run(&mut pair, &mut [], 1)?;
        if pair[1].is_empty() {
            return euclid.proved_inverse(&self.one()).map(|_| vec![0; self.width()]);
        }
        // With R = c·A − Q·B, Res(A, B) = ±lc(B)^(deg A − deg R)·Res(B, R)/c^(deg B).
        let last_gap = euclid.gap(&pair);
        let mut numerator = self.pow(&pair[1], last_gap, work)?;
        let mut denominator = self.one();
        for (index, pivot) in euclid.pivots.chunks(self.width()).enumerate() {
            let (gap, next_gap) = (euclid.gaps[index], *euclid.gaps.get(index + 1).unwrap_or(&last_gap));
            is_negative ^= degree % 2 == 1 && gap.is_multiple_of(2);
            degree -= gap;
            let power_in_c = if gap <= PSEUDO_GAP { gap + 1 } else { 0 };
            numerator = self.mul(&numerator, &self.pow(pivot, gap + next_gap, work)?, work)?;
            denominator = self.mul(&denominator, &self.pow(pivot, power_in_c * degree, work)?, work)?;
        }
        let mut signed = vec![0; self.width()];
        if is_negative {
            self.subtract(&mut signed, &numerator)
        } else {
            self.add(&mut signed, &numerator)
        }
        self.mul(&signed, &euclid.proved_inverse(&denominator)?, work)
    }
}
