//! A number in place of a variable. The terms that differ only from that variable on stand together, in a run
//! for each of its powers. So merging those runs gives the result in order.

use super::mpoly::MPoly;
use crate::error::Result;
use crate::integer::accumulator::Number;
use crate::integer::{Int, Ratio};
use crate::work::{Work, trace};

/// The highest power that a word can hold. It also bounds the number of times that a term is merged.
const MOST_DEGREE: usize = 62;

/// A monomial and its coefficient.
type Term = (u64, i128);

/// Writes the sum of two falling lists.
#[inline(always)]
fn merge(earlier: &[Term], run: impl Iterator<Item = Term>, merged: &mut Vec<Term>) {
    merged.clear();
    let mut taken = 0;
    for (monomial, mut value) in run {
        while let Some(&(own, own_value)) = earlier.get(taken).filter(|term| term.0 >= monomial) {
            taken += 1;
            if own == monomial {
                value += own_value;
                break;
            }
            merged.push((own, own_value));
        }
        merged.push((monomial, value));
    }
    merged.extend_from_slice(&earlier[taken..]);
}

/// The first powers of the fraction, times its denominator to the last of them. `None` unless each is a word.
#[inline]
fn write_weights(weights: &mut [i64], value: &Ratio) -> Option<()> {
    let (num, den) = (value.num().to_i64()?, value.den().to_i64()?);
    let degree = weights.len() - 1;
    weights[0] = den.checked_pow(degree as u32)?;
    for power in 1..=degree {
        let lower = if den == 1 { weights[power - 1] } else { weights[power - 1] / den };
        weights[power] = lower.checked_mul(num)?;
    }
    Some(())
}

impl MPoly {
    pub fn with_number(&self, var: usize, value: &Ratio, work: &Work) -> Result<MPoly> {
        match self.with_short_number(var, value, work)? {
            Some(result) => Ok(result),
            None => self.substitute(var, &MPoly::constant(self.vars(), value.clone()), work),
        }
    }

    /// `None` unless each monomial, coefficient and weight is a word, and each sum fits two.
    fn with_short_number(&self, var: usize, value: &Ratio, work: &Work) -> Result<Option<MPoly>> {
        let Some(values) = self.ints.as_words().filter(|_| self.layout.words() == 1) else { return Ok(None) };
        let degree = self.exponents(var).max().unwrap_or(0);
        let mut weights = [0; MOST_DEGREE + 1];
        if weights.get_mut(..=degree).and_then(|weights| write_weights(weights, value)).is_none() {
            return Ok(None);
        }
        let largest = weights[0].unsigned_abs().max(weights[degree].unsigned_abs());
        if self.ints.bits() + (largest.ilog2() + (degree + 1).ilog2()) as usize + 2 > <i128 as Number>::BITS {
            return Ok(None);
        }
        trace::method("merged runs");
        work.reserve(8.0 * self.bytes())?;
        let place = self.layout.place(var);
        let field = place.mask << place.shift;
        let earlier_fields = !(field | ((1 << place.shift) - 1));
        let mut result = self.blank_like(self.len());
        let (mut sum, mut next) =
            (Vec::with_capacity(self.len().min(1024)), Vec::with_capacity(self.len().min(1024)));
        let mut values = values.iter();
        for group in self.monomials.chunk_by(|a, b| (a ^ b) & earlier_fields == 0) {
            for run in group.chunk_by(|a, b| (a ^ b) & field == 0) {
                let weight = i128::from(weights[place.get(run)]);
                let term =
                    |(monomial, &value): (&u64, &u64)| (monomial & !field, weight * i128::from(value as i64));
                merge(&sum, run.iter().zip(&mut values).map(term), &mut next);
                std::mem::swap(&mut sum, &mut next);
                work.tick(4 * sum.len())?;
            }
            for (monomial, value) in sum.drain(..).filter(|&(_, value)| value != 0) {
                result.monomials.push(monomial);
                value.push_to(&mut result.ints);
            }
        }
        Ok(Some(result.scaled(&Ratio::with_power_below(Int::ONE, value.den(), degree))))
    }
}
