//! The value of a polynomial over Q at a fraction. All work is on integers, with one division at the end.

use super::qpoly::QPoly;
use super::zpoly::ZPoly;
use crate::crossovers::HORNER_VALUE_UP_TO;
use crate::error::Result;
use crate::integer::{Int, Ratio, product_cost, signed, words};
use crate::work::{Work, limits, trace};
use std::ops::Range;

/// Any sum of so many words, each times a weight of so many bits, fits two words.
const WEIGHT_BITS: usize = 56;

impl QPoly {
    #[inline]
    pub fn value_at(&self, point: &Ratio, work: &Work) -> Result<Ratio> {
        if self.len() <= 1 || point.is_zero() {
            return Ok(self.coefficient(0));
        }
        let (scale, ints) = self.parts();
        let height = point.num().bits().max(point.den().bits());
        let numerator = match ints.ints().as_words() {
            Some(words) if words.len() * height <= WEIGHT_BITS => {
                Int::from(block_of_words(words, weights_of(point)))
            }
            _ => long_value(ints, point, WEIGHT_BITS / height, work)?,
        };
        let value = Ratio::with_power_below(numerator, point.den(), self.len() - 1);
        Ok(if scale.is_one() { value } else { scale * &value })
    }
}

/// Of a point whose parts are short.
#[inline(always)]
fn weights_of(point: &Ratio) -> [i64; 2] {
    let weight = |part: &Int| part.to_i64().expect("it is a weight");
    [weight(point.num()), weight(point.den())]
}

/// The value times the point's denominator to the degree.
#[inline(never)]
fn long_value(ints: &ZPoly, point: &Ratio, block_len: usize, work: &Work) -> Result<Int> {
    let degree = ints.len() - 1;
    // Only a coefficient of about that size could cancel the highest power.
    if degree.saturating_mul(point.bits()) > limits::MAX_BITS {
        limits::check_bits(degree as f64 * point.log2_height() - ints.bits() as f64)?;
    }
    let value = Evaluation { ints, point, block_len, work, powers: Vec::new() }.homogeneous(0..ints.len())?;
    work.tick(8 * product_cost(value.bits(), point.den().bits()))?;
    Ok(value)
}

struct Evaluation<'a> {
    ints: &'a ZPoly,
    point: &'a Ratio,
    /// Up to this exponent, the point's powers are short weights.
    block_len: usize,
    work: &'a Work<'a>,
    /// Of the point, with their exponents. Halving needs at most two for each level.
    powers: Vec<(usize, Ratio)>,
}

impl Evaluation<'_> {
    /// The value of these coefficients as a polynomial of their own, times the denominator to its degree.
    #[inline]
    fn homogeneous(&mut self, range: Range<usize>) -> Result<Int> {
        if range.clone().rev().all(|power| self.ints.is_zero_at(power)) {
            Ok(Int::ZERO)
        } else if range.len() <= HORNER_VALUE_UP_TO * self.block_len {
            self.by_blocks(range)
        } else if range.len() <= HORNER_VALUE_UP_TO {
            self.by_horner(range)
        } else {
            self.by_halves(range)
        }
    }

    fn by_halves(&mut self, range: Range<usize>) -> Result<Int> {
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

    /// Horner's rule on blocks, within each of which the point's powers are words.
    #[inline]
    fn by_blocks(&self, range: Range<usize>) -> Result<Int> {
        let point = weights_of(self.point);
        let block_words = self.ints.bits() / 64 + 2;
        let blocks = range.len().div_ceil(self.block_len);
        let len = block_words + blocks;
        self.work.tick(range.len() * block_words + blocks * len)?;
        self.work.reserve_words(4 * len)?;
        Ok(words::with_zeros(3 * len + blocks, |room| {
            let (value, room) = room.split_at_mut(len);
            let (block, room) = room.split_at_mut(block_words);
            let (denominator, term) = room.split_at_mut(2 * blocks);
            denominator[0] = 1;
            for (done, first) in range.clone().step_by(self.block_len).rev().enumerate() {
                let powers = first..range.end.min(first + self.block_len);
                let [num_power, den_power] = point.map(|part| part.pow(powers.len() as u32));
                self.write_block(block, powers, point);
                let used =
                    signed::multiply(term, signed::trimmed(block), signed::trimmed(&denominator[..=done]));
                signed::scale(value, num_power);
                signed::add_multiple(value, &term[..used], 1);
                signed::scale(&mut denominator[..done + 2], den_power);
            }
            signed::to_int(signed::trimmed(value))
        }))
    }

    #[inline]
    fn write_block(&self, block: &mut [u64], powers: Range<usize>, [num, den]: [i64; 2]) {
        let ints = self.ints.ints();
        if let Some(words) = ints.as_words() {
            let value = block_of_words(&words[powers], [num, den]);
            block.fill((value >> 127) as u64);
            return block[..2].copy_from_slice(&[value as u64, (value >> 64) as u64]);
        }
        block.fill(0);
        let mut weight = den.pow(powers.len() as u32 - 1);
        for power in powers {
            signed::add_multiple(block, ints.at(power), weight);
            weight = if den == 1 { weight * num } else { weight / den * num };
        }
    }
}

#[inline]
fn block_of_words(words: &[u64], [num, den]: [i64; 2]) -> i128 {
    let (mut value, mut weight) = (0, 1);
    for &word in words.iter().rev() {
        value = value * i128::from(num) + i128::from(word as i64) * i128::from(weight);
        weight *= den;
    }
    value
}
