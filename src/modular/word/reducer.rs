//! Remainders modulo any one word, even or odd, without a division.
//!
//! N. Möller and T. Granlund, "Improved division by invariant integers", 2011, doi:10.1109/TC.2010.143.

use std::hint::select_unpredictable;

#[derive(Clone, Copy)]
pub struct Reducer {
    modulus: u64,
    /// This moves its highest bit to the top.
    shift: u32,
    /// 2^128 over the shifted modulus, less 2^64.
    reciprocal: u64,
}

/// A sum of products that is not yet reduced.
#[derive(Clone, Copy, Default)]
pub struct WordSum {
    low: u128,
    carries: u64,
}

#[inline(always)]
pub fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

impl WordSum {
    #[inline(always)]
    pub fn add_product(&mut self, a: u64, b: u64) {
        self.add(wide(a, b));
    }

    #[inline(always)]
    pub fn add(&mut self, term: u128) {
        let carry;
        (self.low, carry) = self.low.overflowing_add(term);
        self.carries += u64::from(carry);
    }
}

impl Reducer {
    #[inline]
    pub fn new(modulus: u64) -> Reducer {
        let shift = modulus.leading_zeros();
        let shifted = u128::from(modulus << shift);
        Reducer { modulus, shift, reciprocal: ((u128::MAX - (shifted << 64)) / shifted) as u64 }
    }

    #[inline(always)]
    pub fn modulus(self) -> u64 {
        self.modulus
    }

    /// Of a value whose high word is a residue.
    #[inline(always)]
    pub fn remainder(self, value: u128) -> u64 {
        debug_assert!(value >> 64 < u128::from(self.modulus));
        self.of_shifted(value << (self.shift % 64))
    }

    #[inline(always)]
    fn of_shifted(self, shifted: u128) -> u64 {
        let divisor = self.modulus << self.shift;
        let estimate = wide((shifted >> 64) as u64, self.reciprocal).wrapping_add(shifted);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (shifted as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = select_unpredictable(rest > estimate as u64, rest.wrapping_add(divisor), rest);
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }

    /// Of a residue and any word.
    #[inline(always)]
    pub fn mul(self, residue: u64, word: u64) -> u64 {
        self.of_shifted(wide(residue << self.shift, word))
    }

    /// Of a sum of products of residues.
    #[inline(always)]
    pub fn reduce(self, WordSum { low, carries }: WordSum) -> u64 {
        let mut high = (low >> 64) as u64;
        if carries != 0 || high >= self.modulus {
            high = self.remainder(u128::from(carries) << 64 | u128::from(high));
        }
        self.remainder(u128::from(high) << 64 | u128::from(low as u64))
    }
}
