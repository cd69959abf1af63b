//! The value of a polynomial over Q at a fraction. All work is on integers, with one division at the end.

use super::qpoly::QPoly;
use super::zpoly::ZPoly;
use crate::crossovers::HORNER_VALUE_UP_TO;
use crate::error::Result;
use crate::integer::{Int, Ratio, product_cost, signed};
use crate::work::{Work, limits, trace};
use std::ops::Range;

/// Up to this size, a value is kept on the stack.
const FEW_WORDS: usize = 12;

impl QPoly {
    pub fn value_at(&self, point: &Ratio, work: &Work) -> Result<Ratio> {
        if self.len() <= 1 || point.is_zero() {
            return Ok(self.coefficient(0));
        }
        let (scale, ints) = self.parts();
        let degree = self.len() - 1;
        // Only a coefficient of about that size could cancel the highest power.
        if degree.saturating_mul(point.bits()) > limits::MAX_BITS {
            limits::check_bits(degree as f64 * point.log2_height() - ints.bits() as f64)?;
        }
        let mut evaluation = Evaluation { ints, point, work, powers: Vec::new() };
        let numerator = evaluation.homogeneous(0..self.len())?;
        work.tick(8 * product_cost(numerator.bits(), point.den().bits()))?;
        Ok(scale * &Ratio::with_power_below(numerator, point.den(), degree))
    }
}

struct Evaluation<'a> {
    ints: &'a ZPoly,
    point: &'a Ratio,
    work: &'a Work<'a>,
    /// Of the point, with their exponents. Halving needs at most two for each level.
    powers: Vec<(usize, Ratio)>,
}

impl Evaluation<'_> {
    /// The value of these coefficients as a polynomial of their own, times the denominator to its degree.
    fn homogeneous(&mut self, range: Range<usize>) -> Result<Int> {
        if range.clone().all(|power| self.ints.is_zero_at(power)) {
            return Ok(Int::ZERO);
        } else if range.len() <= HORNER_VALUE_UP_TO {
            return self.by_horner(range);
        }
        trace::method("value by halves");
        let half = range.len() / 2;
        let low = self.homogeneous(range.start..range.start + half)?;
        let high = self.homogeneous(range.start + half..range.end)?;
        let work = self.work;
        let mut value = if range.len() % 2 == 1 { &low * self.point.den() } else { low };
        let power = self.power(half);
        work.tick(
            product_cost(value.bits(), power.den().bits()) + 2 * product_cost(high.bits(), power.bits()),
        )?;
        value *= power.den();
        value.add_product(&high, power.num());
        Ok(value)
    }

    fn power(&mut self, exponent: usize) -> &Ratio {
        let known = self.powers.iter().position(|(own, _)| *own == exponent);
        let index = known.unwrap_or_else(|| {
            self.powers.push((exponent, self.point.pow(exponent)));
            self.powers.len() - 1
        });
        &self.powers[index].1
    }

    fn by_horner(&self, range: Range<usize>) -> Result<Int> {
        let bits = self.ints.bits() + range.len() * self.point.num().bits().max(self.point.den().bits());
        if let (Some(num), Some(den)) = (self.point.num().to_i64(), self.point.den().to_i64())
            && bits / 64 + 2 <= FEW_WORDS
            && (den == 1 || self.ints.bits() < 64)
        {
            self.work.tick(range.len() * (bits / 64 + 2))?;
            return Ok(self.by_horner_in_words(range, [num, den], (bits + 8) / 64 + 1));
        }
        let mut value = Int::ZERO;
        let mut denominator = Int::ONE;
        for power in range.rev() {
            value *= self.point.num();
            if self.point.is_integer() {
                value += &self.ints.coefficient(power);
            } else {
                value.add_product(&self.ints.coefficient(power), &denominator);
                denominator *= self.point.den();
            }
            self.work.tick(product_cost(value.bits(), self.point.bits()))?;
        }
        Ok(value)
    }

    /// The same for a value of so many words. Either the point is an integer, or each coefficient is a word.
    fn by_horner_in_words(&self, range: Range<usize>, [num, den]: [i64; 2], words: usize) -> Int {
        let value = &mut [0; FEW_WORDS][..words];
        let denominator = &mut [0; FEW_WORDS][..words];
        denominator[0] = 1;
        for power in range.rev() {
            let coefficient = self.ints.ints().at(power);
            signed::scale(value, num);
            if den == 1 {
                signed::add_multiple(value, coefficient, 1);
            } else {
                signed::add_multiple(value, denominator, coefficient[0] as i64);
                signed::scale(denominator, den);
            }
        }
        signed::to_int(signed::trimmed(value))
    }
}
