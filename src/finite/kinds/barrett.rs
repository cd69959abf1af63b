//! Sums of products modulo any integer, even or odd, without a division.
//!
//! A table of residues takes the place of the high words. That leaves a quotient of under two words, which is
//! estimated from a reciprocal: P. Barrett, "Implementing the Rivest Shamir and Adleman public key encryption
//! algorithm on a standard digital signal processor", 1986, doi:10.1007/3-540-47721-7_24.

use super::quadratic::Accumulator;
use super::width::Width;
use crate::integer::{Int, limbs};
use crate::modular::word::reducer::wide;

/// The bits of the modulus that an estimate looks at, where its top word has so many. A correction is then rare.
const GUARD_BITS: usize = 16;

pub struct Barrett {
    pub modulus: Vec<u64>,
    /// 2^(64·width) − modulus.
    pub complement: Vec<u64>,
    /// The residue of the weight of each high word in a sum.
    high_weights: Vec<u64>,
    /// The bits of the top word that an estimate leaves out.
    shift: usize,
    /// 2^128 times the weight of an estimate's lowest bit, over the modulus.
    reciprocal: u128,
}

/// Appends a number that fits so many words.
pub fn push_words(words: &mut Vec<u64>, value: &Int, width: usize) {
    let end = words.len() + width;
    value.with_limbs(|limbs| words.extend_from_slice(limbs));
    words.resize(end, 0);
}

impl Barrett {
    pub fn new(modulus: &Int) -> Barrett {
        let width = modulus.bits().div_ceil(64);
        let words = |value: &Int, width: usize| {
            let mut words = Vec::with_capacity(width);
            push_words(&mut words, value, width);
            words
        };
        let radix = &Int::ONE << (64 * width);
        let (mut high_weights, mut weight) = (Vec::new(), &radix >> 64);
        for _ in 0..=width {
            weight = (&weight << 64).modulo(modulus);
            push_words(&mut high_weights, &weight, width);
        }
        let shift = (modulus.bits() - 64 * (width - 1)).saturating_sub(GUARD_BITS);
        let reciprocal = words(&(&(&radix << (64 + shift)) - &Int::ONE).div_rem(modulus).0, 2);
        Barrett {
            modulus: words(modulus, width),
            complement: words(&(&radix - modulus), width),
            high_weights,
            shift,
            reciprocal: u128::from(reciprocal[1]) << 64 | u128::from(reciprocal[0]),
        }
    }

    /// Reduces `low` with `top` above it, which together are below 2^100 times the modulus.
    #[inline(always)]
    pub fn finish(&self, width: impl Width, low: &mut [u64], top: u128) {
        let words = width.get();
        let (low, complement) = (&mut low[..words], &self.complement[..words]);
        debug_assert!(top >> (self.shift + 52) == 0);
        let head = top << (64 - self.shift) | u128::from(low[words - 1] >> self.shift);
        let (head_high, head_low) = ((head >> 64) as u64, head as u64);
        let (factor_high, factor_low) = ((self.reciprocal >> 64) as u64, self.reciprocal as u64);
        let cross = wide(head_low, factor_high);
        let middle =
            wide(head_high, factor_low) + (wide(head_low, factor_low) >> 64) + u128::from(cross as u64);
        let quotient = wide(head_high, factor_high) + (cross >> 64) + (middle >> 64);

        // Adding the complement subtracts the modulus. The difference is small, so one word above `low` holds it.
        let (quotient_high, quotient_low) = ((quotient >> 64) as u64, quotient as u64);
        let mut top = (top as u64).wrapping_sub(quotient_low);
        top = top.wrapping_add(width.add_multiple(low, complement, quotient_low));
        top = top.wrapping_add(width.add_multiple(&mut low[1..], &complement[..words - 1], quotient_high));
        top = top.wrapping_add(quotient_high.wrapping_mul(complement[words - 1]));
        debug_assert!(top <= 2);
        while top > 0 || !limbs::is_below(low, &self.modulus[..words]) {
            top = top + u64::from(limbs::add_inline(low, complement)) - 1;
        }
    }

    #[inline(always)]
    pub fn sum<W: Width>(&self, width: W) -> Sum<'_, W> {
        Sum { barrett: self, width, words: width.scratch(0) }
    }
}

pub struct Sum<'a, W: Width> {
    barrett: &'a Barrett,
    width: W,
    words: W::Scratch<u64>,
}

impl<W: Width> Accumulator for Sum<'_, W> {
    #[inline(always)]
    fn width(&self) -> usize {
        self.width.get()
    }

    #[inline(always)]
    fn add_product(&mut self, a: &[u64], b: &[u64]) {
        self.width.add_product(self.words.as_mut(), a, b);
    }

    #[inline(always)]
    fn take(&mut self, element: &mut [u64]) {
        let width = self.width.get();
        let sum = &mut self.words.as_mut()[..2 * width + 1];
        let (low, high) = sum.split_at_mut(width);
        let high_weights = &self.barrett.high_weights[..(width + 1) * width];
        let mut top = 0;
        for place in 0..width {
            top += u128::from(self.width.add_multiple(
                low,
                &high_weights[place * width..][..width],
                high[place],
            ));
        }
        // A modulus with spare bits leaves the last word zero.
        if high[width] != 0 {
            top += u128::from(self.width.add_multiple(low, &high_weights[width * width..], high[width]));
        }
        self.barrett.finish(self.width, low, top);
        element[..width].copy_from_slice(low);
        sum.fill(0);
    }
}
