//! A polynomial at a + b·x for short a and b, by Horner's rule on layers of digits. Each digit has a word of its own,
//! so the layers go their own ways for many steps before any carry is passed on.

use super::zpoly::ZPoly;
use crate::error::Result;
use crate::integer::{Ints, signed, words};
use crate::work::{Work, trace, vectorized};
use std::ops::Range;

const DIGIT_BITS: usize = 32;
/// How far a digit may grow in its signed word.
const SPARE_BITS: usize = 30;

/// a + b·x.
#[derive(Clone, Copy)]
pub struct Line {
    coefficients: [u64; 2],
    /// The bits that a step may add.
    pub growth: usize,
}

impl Line {
    /// If the polynomial is one, and its coefficients are short.
    #[inline]
    pub fn of(poly: &ZPoly) -> Option<Line> {
        let &[a, b] = poly.ints().as_words().filter(|_| poly.bits() < SPARE_BITS)? else { return None };
        let norm = (a as i64).unsigned_abs() + (b as i64).unsigned_abs();
        Some(Line { coefficients: [a, b], growth: norm.max(2).next_power_of_two().ilog2() as usize })
    }

    /// Horner's step on a row, which ends in the value so far and starts with the next coefficient.
    #[inline(always)]
    fn step(self, row: &mut [u64]) {
        // The compiler then drops the products from the commonest shift.
        match self.coefficients {
            [1, 1] => Line::step_by([1, 1], row),
            other => Line::step_by(other, row),
        }
    }

    #[inline(always)]
    fn step_by([a, b]: [u64; 2], row: &mut [u64]) {
        let last = row.len() - 1;
        row[0] = row[0].wrapping_add(row[1].wrapping_mul(a));
        for index in 1..last {
            row[index] = row[index].wrapping_mul(b).wrapping_add(row[index + 1].wrapping_mul(a));
        }
        row[last] = row[last].wrapping_mul(b);
    }

    /// A bound on the size of the result, for so many coefficients of `outer`.
    #[inline(always)]
    fn result_bits(self, outer: &ZPoly, len: usize) -> usize {
        outer.bits() + (len - 1) * self.growth + 1
    }

    #[inline(always)]
    pub fn stays_in_words(self, outer: &ZPoly, len: usize) -> bool {
        self.result_bits(outer, len) < 64
    }

    /// These coefficients of `outer` as a polynomial of their own, at the line.
    pub fn put_into(self, outer: &ZPoly, powers: Range<usize>, work: &Work) -> Result<ZPoly> {
        if self.stays_in_words(outer, powers.len()) {
            return Ok(self.in_words(outer, powers));
        }
        trace::method("composition with a line");
        let bits = self.result_bits(outer, powers.len());
        vectorized!(work, self.in_layers(outer.ints(), powers, bits, work)).map(ZPoly::from)
    }

    /// The same where all [stays in words](Self::stays_in_words). Vectors would wait for their own stores on rows this short.
    #[inline(always)]
    pub fn in_words(self, outer: &ZPoly, powers: Range<usize>) -> ZPoly {
        trace::method("composition with a line");
        let coefficients = &outer.ints().as_words().expect("they are shorter than the result")[powers];
        let [a, b] = self.coefficients;
        let mut row = words::with_capacity(coefficients.len());
        for &coefficient in coefficients.iter().rev() {
            let mut from_below = coefficient;
            for entry in &mut row {
                let old = std::mem::replace(entry, u64::wrapping_mul(*entry, a).wrapping_add(from_below));
                from_below = old.wrapping_mul(b);
            }
            row.push(from_below);
        }
        Ints::from_words(row).into()
    }

    /// For a result of at most so many bits. The highest layer in use has the signs.
    #[inline(always)]
    fn in_layers(self, outer: &Ints, powers: Range<usize>, bits: usize, work: &Work) -> Result<Ints> {
        let (len, words_each) = (powers.len(), bits / 64 + 1);
        work.reserve_words(6 * len * words_each)?;
        let mut layers = vec![0; 2 * words_each * len];
        let first_layers = outer.bits() / DIGIT_BITS + 1;
        for (index, power) in powers.enumerate() {
            for layer in 0..first_layers {
                layers[layer * len + index] = digit(outer.at(power), layer, layer + 1 == first_layers);
            }
        }
        // Each step also adds a digit, which takes one bit in all.
        let interval = ((SPARE_BITS - 1) / self.growth).max(1);
        for done in (1..len).step_by(interval) {
            let used = (outer.bits() + (done - 1) * self.growth + 1) / DIGIT_BITS + 1;
            let layers = &mut layers[..used * len];
            carry(layers, len);
            // Between two steps on one layer come the others, by when its stores have arrived.
            for steps in done..len.min(done + interval) {
                for row in layers.chunks_exact_mut(len) {
                    self.step(&mut row[len - 1 - steps..]);
                }
            }
            work.tick(interval * used * (done / 4 + 8))?;
        }
        carry(&mut layers, len);
        Ok(Ints::from_fn(len, len * words_each, |power, number| {
            for (index, word) in number[..words_each].iter_mut().enumerate() {
                *word = layers[2 * index * len + power] | layers[(2 * index + 1) * len + power] << DIGIT_BITS;
            }
            words_each
        }))
    }
}

#[inline(always)]
fn digit(number: &[u64], layer: usize, has_sign: bool) -> u64 {
    let half = (signed::word_at(number, layer / 2) >> (layer % 2 * DIGIT_BITS)) as u32;
    if has_sign { half as i32 as u64 } else { u64::from(half) }
}

/// Leaves only digits in all layers of `len` words but the last.
#[inline(always)]
fn carry(layers: &mut [u64], len: usize) {
    for start in (len..layers.len()).step_by(len) {
        let (lower, upper) = layers[start - len..].split_at_mut(len);
        for (low, high) in lower.iter_mut().zip(upper) {
            *high = high.wrapping_add((*low as i64 >> DIGIT_BITS) as u64);
            *low = u64::from(*low as u32);
        }
    }
}
