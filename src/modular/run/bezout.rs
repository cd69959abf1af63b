//! Bezout's coefficients in a field, from a run that tracks one input. Operands are trimmed and nonzero.

use super::pair::Pair;
use super::scale::Scale;
use super::step::Until;
use crate::error::Result;
use crate::modular::field::Field;
use crate::modular::lanes::Scalar;
use crate::modular::product::divide::Divisor;
use crate::work::Work;

impl Field {
    /// The s, t with s·a + t·b = 1, of the lengths deg b and deg a; `None` if a and b have a common factor.
    /// Both have positive degrees.
    pub fn bezout(&self, a: &[u64], b: &[u64], work: &Work) -> Result<Option<[Vec<u64>; 2]>> {
        Ok(self.bezout_and_resultant(a, b, false, work)?.map(|found| [found.s, found.t]))
    }

    /// The same s, t and 1, one after another, times the resultant.
    pub fn cleared_bezout(&self, a: &[u64], b: &[u64], work: &Work) -> Result<Option<Vec<u64>>> {
        Ok(self.bezout_and_resultant(a, b, true, work)?.map(|Bezout { s, t, resultant }| {
            let mut all = [s, t, self.constant(&self.element(1))].concat();
            self.scale(&mut all, &resultant);
            all
        }))
    }

    fn bezout_and_resultant(
        &self,
        a: &[u64],
        b: &[u64],
        wants_resultant: bool,
        work: &Work,
    ) -> Result<Option<Bezout>> {
        let (m, n) = (self.len(a) - 1, self.len(b) - 1);
        let signed =
            |resultant: Scalar| if m % 2 == 1 && n % 2 == 1 { self.negative(&resultant) } else { resultant };
        if m < n {
            let swapped = self.bezout_and_resultant(b, a, wants_resultant, work)?;
            return Ok(swapped.map(|Bezout { s, t, resultant }| Bezout {
                s: t,
                t: s,
                resultant: signed(resultant),
            }));
        }
        if !self.far_apart(a, b) {
            return self.bezout_by_run(a, b, n, wants_resultant, work);
        }
        // From s'·b + t'·(a − quotient·b) = 1.
        let (quotient, remainder) = self.div_rem(a.to_vec(), b, work)?;
        let Some(inner) = self.bezout_by_run(b, &remainder, n, wants_resultant, work)? else {
            return Ok(None);
        };
        let mut t = inner.s;
        t.resize(m * self.width(), 0);
        self.subtract(&mut t, &self.mul(&quotient, &inner.t, work)?);
        let resultant = signed(self.times_power(&inner.resultant, &self.leading(b), m - n));
        Ok(Some(Bezout { s: inner.t, t, resultant }))
    }

    /// The same for `q` at a formal degree of at most that of `p`.
    fn bezout_by_run(
        &self,
        p: &[u64],
        q: &[u64],
        q_degree: usize,
        wants_resultant: bool,
        work: &Work,
    ) -> Result<Option<Bezout>> {
        let (p_degree, width) = (self.len(p) - 1, self.width());
        // The run gives a combination equal to c·x^k. Its power of x is divided out modulo an
        // operand without a root at 0, which leaves the coefficient of the other operand.
        let tracked = usize::from(!self.is_zero(&self.coefficient(p, 0)));
        let ([operand, modulus], [own_len, other_len]) = match tracked {
            0 => ([p, q], [q_degree, p_degree]),
            _ => ([q, p], [p_degree, q_degree]),
        };
        let one = self.element(1);
        let mut scale = Scale::new(
            self,
            one,
            self.times_power(&one, &self.leading(p), p_degree - q_degree),
            false,
            p_degree,
        );
        let mut pair = Pair::new(self.width(), p.to_vec(), q.to_vec());
        let mut own = self.tracked_run(&mut pair, tracked, wants_resultant.then_some(&mut scale), work)?;
        if pair.degree > 0 {
            return Ok(None);
        }

        // One inversion serves three divisions.
        let (constant, low) = (self.coefficient(pair.rows()[0], 0), self.coefficient(modulus, 0));
        let both = self.times(&constant, &low);
        let (resultant, inverse_of_both) = scale.value_and_inverse(self, &both);
        let inverse = self.times(&inverse_of_both, &constant);
        let mut modulus = modulus.to_vec();
        self.trim(&mut modulus);
        let divisor = Divisor { poly: &modulus, inverse: &inverse };
        own.resize(own.len().max((p_degree + own_len) * width), 0);
        self.divide_series(&mut own, divisor, p_degree, work)?;
        own.drain(..p_degree * width);
        if !self.is_null(&own[modulus.len() - width..]) {
            own = self.div_rem(own, &modulus, work)?.1;
        }
        own.resize(own_len * width, 0);
        self.scale(&mut own, &self.times(&inverse_of_both, &low));

        let mut other = self.constant(&one);
        other.resize(other_len * width, 0);
        self.subtract(&mut other, &self.mul_range(&own, operand, 0..other_len, work)?);
        self.divide_series(&mut other, divisor, other_len, work)?;
        let (s, t) = if tracked == 0 { (own, other) } else { (other, own) };
        Ok(Some(Bezout { s, t, resultant }))
    }

    /// Runs to the end, and returns what the input P (0) or Q (1) contributes to the last x^k·P.
    fn tracked_run(
        &self,
        pair: &mut Pair,
        input: usize,
        mut scale: Option<&mut Scale>,
        work: &Work,
    ) -> Result<Vec<u64>> {
        let mut matrices = Vec::new();
        self.jump(pair, scale.as_deref_mut(), |matrix| matrices.push(matrix), work)?;
        let inputs = if matrices.is_empty() { input..input + 1 } else { 0..2 };
        let entries = self.step(pair, Until::End, scale, inputs, work)?;
        let mut row: Vec<_> = entries.into_iter().map(|[in_p, _]| in_p).collect();
        // From the last matrix back, so that the factors grow together.
        for matrix in matrices.iter().rev() {
            let [[a, b], [c, d]] = &matrix.rows;
            let len = row[0].len() + c.len() - 1;
            row = self.mul_matrix([[a, c], [b, d]], [&row[0], &row[1]], 0..len, work)?.into();
        }
        Ok(row.swap_remove(if matrices.is_empty() { 0 } else { input }))
    }
}

struct Bezout {
    s: Vec<u64>,
    t: Vec<u64>,
    /// Without meaning unless it was asked for.
    resultant: Scalar,
}
