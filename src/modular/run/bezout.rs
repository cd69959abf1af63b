//! Bezout's coefficients in a field, from a run that tracks one input. Operands are trimmed and nonzero.

use super::pair::Pair;
use super::scale::Scale;
use super::step::Until;
use crate::crossovers::TRACKED_HALF_GCD_FROM;
use crate::error::Result;
use crate::modular::field::Field;
use crate::modular::lanes::PerLane;
use crate::modular::product::divide::Divisor;
use crate::work::Work;

impl Field {
    /// For one prime, the s, t with s·a + t·b = gcd, as long as the degrees of b/gcd and a/gcd. Both operands have
    /// positive degrees. It may be `None` if x divides both, or one divides the other.
    pub(super) fn bezout_by_steps(&self, a: &[u64], b: &[u64], work: &Work) -> Result<Option<[Vec<u64>; 2]>> {
        Ok(self.bezout_and_resultant(a, b, false, work)?.map(|found| [found.s, found.t]))
    }

    /// The same s, t and 1, one after another, times the resultant; `None` if that is zero.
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
            |resultant: PerLane| if m % 2 == 1 && n % 2 == 1 { self.negative(&resultant) } else { resultant };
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
        // From s'·b + t'·(a − quotient·b) = gcd.
        let (quotient, remainder) = self.div_rem(a.to_vec(), b, work)?;
        let Some(inner) = self.bezout_by_run(b, &remainder, n, wants_resultant, work)? else {
            return Ok(None);
        };
        let mut t = inner.s;
        t.resize(t.len() + (m - n) * self.width(), 0);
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
        // The run gives a combination equal to x^k·P. Its power of x is divided out modulo an
        // operand without a root at 0, which leaves the coefficient of the other operand.
        let Some(modulus) = [p, q].iter().position(|poly| !self.is_zero(&self.coefficient(poly, 0))) else {
            return Ok(None);
        };
        let tracked = 1 - modulus;
        let p_degree = self.len(p) - 1;
        let one = self.element(1);
        let excess = self.times_power(&one, &self.leading(p), p_degree - q_degree);
        let mut scale = Scale::new(self, one, excess, false, p_degree);
        let mut pair = Pair::new(self.width(), p.to_vec(), q.to_vec());
        let own = self.tracked_run(&mut pair, tracked, wants_resultant.then_some(&mut scale), work)?;

        let gcd_degree = pair.degree;
        if gcd_degree > 0 && (wants_resultant || gcd_degree >= q_degree) {
            return Ok(None);
        }
        let mut gcd = pair.into_p();
        let constant = self.leading(&gcd);
        let degrees = [p_degree - gcd_degree, q_degree - gcd_degree];
        let combination = Congruence { own, tracked, constant, scale };
        if gcd_degree == 0 {
            return self.without_power_of_x(combination, [p, q], degrees, work).map(Some);
        }
        self.set_leading(&mut gcd, &one);
        let u = self.div_exact(p, &gcd, work)?;
        let v = self.div_exact(q, &gcd, work)?;
        self.without_power_of_x(combination, [&u, &v], degrees, work).map(Some)
    }

    /// The least coefficients for coprime operands of these formal degrees.
    fn without_power_of_x(
        &self,
        Congruence { mut own, tracked, constant, scale }: Congruence,
        operands: [&[u64]; 2],
        degrees: [usize; 2],
        work: &Work,
    ) -> Result<Bezout> {
        let width = self.width();
        let power = degrees[0];
        let (own_len, other_len) = (degrees[1 - tracked], degrees[tracked]);
        let mut modulus = operands[1 - tracked].to_vec();
        self.trim(&mut modulus);

        // One inversion serves three divisions.
        let low = self.coefficient(&modulus, 0);
        let both = self.times(&constant, &low);
        let (resultant, inverse_of_both) = scale.value_and_inverse(self, &both);
        let inverse = self.times(&inverse_of_both, &constant);
        let divisor = Divisor { poly: &modulus, inverse: &inverse };
        own.resize(own.len().max((power + own_len) * width), 0);
        self.divide_series(&mut own, divisor, power, work)?;
        own.drain(..power * width);
        if !self.is_null(&own[modulus.len() - width..]) {
            own = self.div_rem(own, &modulus, work)?.1;
        }
        own.resize(own_len * width, 0);
        self.scale(&mut own, &self.times(&inverse_of_both, &low));

        let mut other = self.constant(&self.element(1));
        other.resize(other_len * width, 0);
        self.subtract(&mut other, &self.mul_range(&own, operands[tracked], 0..other_len, work)?);
        self.divide_series(&mut other, divisor, other_len, work)?;
        let (s, t) = if tracked == 0 { (own, other) } else { (other, own) };
        Ok(Bezout { s, t, resultant })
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
        self.half_gcds(
            pair,
            scale.as_deref_mut(),
            TRACKED_HALF_GCD_FROM,
            |matrix| matrices.push(matrix),
            work,
        )?;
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

/// `own` times the tracked cofactor is constant·x^k modulo the other cofactor, where k is the first one's degree.
struct Congruence {
    own: Vec<u64>,
    tracked: usize,
    constant: PerLane,
    scale: Scale,
}

struct Bezout {
    s: Vec<u64>,
    t: Vec<u64>,
    /// Without meaning unless it was asked for.
    resultant: PerLane,
}
