//! Euclid's remainders before a run. A run takes a step for each degree, even where one remainder would pass
//! thousands. So remainders come first while they are cheap, and a long pair always gets a few.

use crate::crossovers::{REMAINDER_GAP, TRIAL_REMAINDER_FROM};
use crate::error::Result;
use crate::modular::field::Field;
use crate::modular::lanes::PerLane;
use crate::work::{Work, trace};

/// Binomials finish within this many sparse remainders, each of linear cost.
const SPARSE_REMAINDERS: usize = 40;
/// With more, their cost would show beside that of the half-gcds.
const MOST_TRIALS: usize = 4;

/// Whether a remainder should come before a run, for these lengths.
pub fn are_far_apart(long: usize, short: usize) -> bool {
    long >= short + short / 4 + REMAINDER_GAP
}

/// Decides for one trimmed pair after another, the longer one first.
pub struct RemainderRule {
    taken: usize,
    trials: usize,
}

impl RemainderRule {
    #[inline]
    pub fn new(field: &Field, long: &[u64]) -> RemainderRule {
        RemainderRule { taken: 0, trials: (field.len(long) / TRIAL_REMAINDER_FROM).min(MOST_TRIALS) }
    }

    #[inline]
    pub fn take_another(&mut self, field: &Field, a: &[u64], b: &[u64]) -> bool {
        let reason = if field.len(b) <= 1 {
            return false;
        } else if field.far_apart(a, b) {
            "remainder first"
        } else if self.taken < SPARSE_REMAINDERS && field.is_sparse(b) {
            "sparse remainder"
        } else if self.taken < self.trials {
            "trial remainder"
        } else {
            return false;
        };
        trace::method(reason);
        self.taken += 1;
        true
    }
}

impl Field {
    pub(super) fn far_apart(&self, a: &[u64], b: &[u64]) -> bool {
        are_far_apart(self.len(a), self.len(b))
    }

    pub(super) fn trimmed_remainder(&self, a: Vec<u64>, b: &[u64], work: &Work) -> Result<Vec<u64>> {
        let mut remainder = self.remainder(a, b, work)?;
        self.trim(&mut remainder);
        Ok(remainder)
    }

    /// For one prime: the resultant before its one inversion.
    pub(super) fn resultant_after_remainders(
        &self,
        [mut a, mut b]: [Vec<u64>; 2],
        work: &Work,
    ) -> Result<[PerLane; 2]> {
        let one = self.element(1);
        let mut factor = one;
        let mut rule = RemainderRule::new(self, &a);
        while rule.take_another(self, &a, &b) {
            let (m, n) = (self.len(&a) - 1, self.len(&b) - 1);
            let remainder = self.trimmed_remainder(a, &b, work)?;
            if remainder.is_empty() {
                return Ok([PerLane::default(), one]);
            }
            factor = self.times_power(&factor, &self.leading(&b), m + 1 - self.len(&remainder));
            if m % 2 == 1 && n % 2 == 1 {
                factor = self.negative(&factor);
            }
            a = std::mem::replace(&mut b, remainder);
        }
        let [numerator, denominator] = self.resultant_as_fraction(a, b, work)?;
        Ok([self.times(&numerator, &factor), denominator])
    }

    /// For one prime, the least s, t with s·a + t·b = gcd. Both operands have positive degrees.
    /// It may be `None` if x divides both, or one divides the other.
    pub fn bezout(&self, mut a: Vec<u64>, mut b: Vec<u64>, work: &Work) -> Result<Option<[Vec<u64>; 2]>> {
        if a.len() < b.len() {
            return Ok(self.bezout(b, a, work)?.map(|[t, s]| [s, t]));
        }
        let mut quotients = Vec::new();
        let mut rule = RemainderRule::new(self, &a);
        while rule.take_another(self, &a, &b) {
            let (quotient, mut remainder) = self.div_rem(a, &b, work)?;
            self.trim(&mut remainder);
            quotients.push(quotient);
            a = std::mem::replace(&mut b, remainder);
        }
        let reciprocal = |poly: &[u64]| self.constant(&self.inverse(&self.leading(poly)));
        let last = match self.len(&b) {
            0 => Some([reciprocal(&a), Vec::new()]),
            1 => Some([Vec::new(), reciprocal(&b)]),
            _ => self.bezout_by_steps(&a, &b, work)?,
        };
        let Some([mut s, mut t]) = last else { return Ok(None) };
        // From s·b + t·(a − quotient·b) = gcd.
        for quotient in quotients.iter().rev() {
            if !t.is_empty() {
                let product = self.mul(quotient, &t, work)?;
                s.resize(s.len().max(product.len()), 0);
                self.subtract(&mut s, &product);
            }
            std::mem::swap(&mut s, &mut t);
        }
        Ok(Some([s, t]))
    }
}
