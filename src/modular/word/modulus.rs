//! Sums of products modulo a word, each reduced only once. A short modulus keeps them in one word.
//! That takes Barrett's reduction, which `finite::kinds::barrett` cites.

use super::reducer::{Reducer, WordSum, wide};

/// The most products that a sum may have.
pub const MOST_PRODUCTS: usize = 1 << 10;

pub trait Modulus: Copy {
    /// Not yet reduced.
    type Sum: Copy + Default;

    fn add_product(sum: &mut Self::Sum, a: u64, b: u64);
    /// The sum of each of a's first residues times one of b's, from its last one down.
    fn convolution(self, a: &[u64], b: &[u64]) -> Self::Sum;
    fn reduce(self, sum: Self::Sum) -> u64;
    /// Of two residues.
    fn mul(self, a: u64, b: u64) -> u64;
}

#[derive(Clone, Copy)]
pub struct ShortModulus {
    modulus: u64,
    /// 2^64 over the modulus, at most 1 too low.
    reciprocal: u64,
}

impl ShortModulus {
    const BITS: u32 = (u64::BITS - MOST_PRODUCTS.ilog2()) / 2;

    #[inline(always)]
    pub fn new(modulus: u64) -> Option<ShortModulus> {
        (modulus >> ShortModulus::BITS == 0).then(|| ShortModulus { modulus, reciprocal: u64::MAX / modulus })
    }
}

impl Modulus for ShortModulus {
    type Sum = u64;

    /// Vectors multiply half words.
    #[inline(always)]
    fn add_product(sum: &mut u64, a: u64, b: u64) {
        *sum += u64::from(a as u32) * u64::from(b as u32);
    }

    #[inline(always)]
    fn convolution(self, a: &[u64], b: &[u64]) -> u64 {
        debug_assert!(a.len().min(b.len()) < MOST_PRODUCTS);
        let mut sum = 0;
        a.iter().zip(b.iter().rev()).for_each(|(&x, &y)| Self::add_product(&mut sum, x, y));
        sum
    }

    #[inline(always)]
    fn reduce(self, sum: u64) -> u64 {
        let quotient = (wide(sum, self.reciprocal) >> 64) as u64;
        let rest = sum - quotient * self.modulus;
        rest.min(rest.wrapping_sub(self.modulus))
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(a * b)
    }
}

impl Modulus for Reducer {
    type Sum = WordSum;

    #[inline(always)]
    fn add_product(sum: &mut WordSum, a: u64, b: u64) {
        sum.add_product(a, b);
    }

    #[inline(always)]
    fn convolution(self, mut a: &[u64], mut b: &[u64]) -> WordSum {
        let mut sum = WordSum::default();
        // With a spare bit, four products have room in two words.
        if self.modulus() >> 63 == 0 {
            while let (Some((x, a_rest)), Some((b_rest, y))) =
                (a.split_first_chunk::<4>(), b.split_last_chunk::<4>())
            {
                sum.add((wide(x[0], y[3]) + wide(x[1], y[2])) + (wide(x[2], y[1]) + wide(x[3], y[0])));
                (a, b) = (a_rest, b_rest);
            }
        }
        a.iter().zip(b.iter().rev()).for_each(|(&x, &y)| sum.add_product(x, y));
        sum
    }

    #[inline(always)]
    fn reduce(self, sum: WordSum) -> u64 {
        Reducer::reduce(self, sum)
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        Reducer::mul(self, a, b)
    }
}

/// Evaluates `$body` with the [`Modulus`] that suits a word.
macro_rules! with_modulus {
    ($word:expr, |$modulus:ident| $body:expr) => {
        match $crate::modular::word::modulus::ShortModulus::new($word) {
            Some($modulus) => $body,
            None => {
                let $modulus = $crate::modular::word::reducer::Reducer::new($word);
                $body
            }
        }
    };
}
pub(crate) use with_modulus;
