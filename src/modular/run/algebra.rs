//! The gcd and the resultant in a field, from runs of the step.
//! Operands are trimmed and nonzero.

use super::euclid::RemainderRule;
use super::pair::Pair;
use super::scale::Scale;
use super::step::Until;
use crate::crossovers::HALF_GCD_FROM;
use crate::error::Result;
use crate::modular::field::Field;
use crate::modular::lanes::PerLane;
use crate::work::{Work, trace};

impl Field {
    /// Runs an admissible pair to its end. P is then the gcd.
    fn run(&self, p: Vec<u64>, q: Vec<u64>, mut scale: Option<&mut Scale>, work: &Work) -> Result<Pair> {
        let mut pair = Pair::new(self.width(), p, q);
        self.half_gcds(&mut pair, scale.as_deref_mut(), HALF_GCD_FROM, drop, work)?;
        self.step(&mut pair, Until::End, scale, 0..0, work)?;
        Ok(pair)
    }

    /// A trimmed multiple of the gcd.
    pub fn gcd(&self, mut a: Vec<u64>, mut b: Vec<u64>, work: &Work) -> Result<Vec<u64>> {
        let mut common_zeros = self.valuation(&a) * self.width();
        if common_zeros > 0 {
            common_zeros = common_zeros.min(self.valuation(&b) * self.width());
            a.drain(..common_zeros);
            b.drain(..common_zeros);
        }
        if a.len() < b.len() {
            std::mem::swap(&mut a, &mut b);
        }
        let mut rule = RemainderRule::new(self, &a);
        while rule.take_another(self, &a, &b) {
            let remainder = self.trimmed_remainder(a, &b, work)?;
            a = std::mem::replace(&mut b, remainder);
        }
        let mut gcd = match self.len(&b) {
            0 => a,
            1 => b,
            _ => self.run(a, b, None, work)?.into_p(),
        };
        if common_zeros > 0 {
            gcd.splice(..0, std::iter::repeat_n(0, common_zeros));
        }
        Ok(gcd)
    }

    pub fn resultant(&self, a: Vec<u64>, b: Vec<u64>, work: &Work) -> Result<PerLane> {
        // Degrees may fall unequally in several lanes.
        if self.width() > 1 {
            let [numerator, denominator] = self.resultant_as_fraction(a, b, work)?;
            return Ok(self.over(&numerator, &denominator));
        }
        let is_swapped = a.len() < b.len();
        let both_odd = a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
        let longer_first = if is_swapped { [b, a] } else { [a, b] };
        let [numerator, denominator] = self.resultant_after_remainders(longer_first, work)?;
        let resultant = self.over(&numerator, &denominator);
        Ok(if is_swapped && both_odd { self.negative(&resultant) } else { resultant })
    }

    /// The resultant before its one inversion.
    pub fn resultant_as_fraction(
        &self,
        mut a: Vec<u64>,
        mut b: Vec<u64>,
        work: &Work,
    ) -> Result<[PerLane; 2]> {
        let (m, n) = (self.len(&a) - 1, self.len(&b) - 1);
        let (gap, both_odd) = (m.abs_diff(n), m % 2 == 1 && n % 2 == 1);
        let mut negative = both_odd && m < n;
        if m < n {
            std::mem::swap(&mut a, &mut b);
        }
        let one = self.element(1);
        if m.min(n) == 0 {
            return Ok([self.times_power(&one, &self.leading(&b), gap), one]);
        }
        // The run gives the determinant with both at the first one's degree.
        let (numerator, denominator) = if self.far_apart(&a, &b) {
            trace::method("remainder first");
            let remainder = self.remainder(a, &b, work)?;
            (a, b, negative) = (b, remainder, negative ^ both_odd);
            (self.times_power(&one, &self.leading(&a), gap), one)
        } else {
            (one, self.times_power(&one, &self.leading(&a), gap))
        };
        let mut scale = Scale::new(self, numerator, denominator, negative, self.len(&a) - 1);
        let coprime = self.run(a, b, Some(&mut scale), work)?.degree == 0;
        Ok(if coprime { scale.fraction(self) } else { [PerLane::default(), one] })
    }
}
