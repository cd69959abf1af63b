//! The three-term step for primes of 51 to 64 bits, on AVX2's products of 32 bits.
//!
//! A word is cut into three limbs, and each limb has its own factor, already times the limb's weight.
//! So the sum is only a little longer than the prime, and half a reduction brings it back.

use super::{Moduli, Multiplier, StepLanes};
use crate::work::platform::{Kernel, splits_vectors};
use std::arch::x86_64::*;

type V = __m256i;

const LANES: usize = 4;

/// It exists only on a platform with AVX2.
#[derive(Clone, Copy)]
pub struct Limbs {
    prime: u64,
    inverse: u64,
    radix_squared: u64,
}

/// The lower and the upper half of a word, each in the lower half of all lanes.
#[inline]
#[target_feature(enable = "avx2")]
fn halves(word: u64) -> [V; 2] {
    let low = _mm256_set1_epi64x(word as i64);
    [low, _mm256_shuffle_epi32::<0xf5>(low)]
}

/// From the bits 0, 24 and 48.
#[inline]
#[target_feature(enable = "avx2")]
fn limbs_of(words: &[u64; LANES]) -> [V; 3] {
    // SAFETY: four words are there to read.
    let x = unsafe { _mm256_loadu_si256(words.as_ptr().cast()) };
    // A set top bit selects zero.
    let [even, odd] = [0x8080_8080_8005_0403_u64 as i64, 0x8080_8080_800d_0c0b_u64 as i64];
    let middle = _mm256_shuffle_epi8(x, _mm256_set_epi64x(odd, even, odd, even));
    [_mm256_and_si256(x, _mm256_set1_epi64x(0xff_ffff)), middle, _mm256_srli_epi64::<48>(x)]
}

impl Limbs {
    #[inline(always)]
    pub fn new(moduli: &Moduli) -> Option<Limbs> {
        let has_avx2 = matches!(moduli.platform.kernel(), Kernel::Avx2 | Kernel::Avx512);
        // Plain words beat split vectors. Tests take the limbs all the same, to check them on every machine.
        let gains = cfg!(debug_assertions) || !splits_vectors();
        (has_avx2 && gains).then_some(Limbs {
            prime: moduli.primes[0],
            inverse: moduli.inverses[0],
            radix_squared: moduli.radix_squared[0],
        })
    }

    /// The words in a row that repay preparing the factors. Plain words are slower without spare bits.
    pub const fn shortest_row(spare_bits: bool) -> usize {
        if spare_bits { 64 } else { 16 }
    }

    /// Does the same as `scalars` on all whole vectors, and returns the number of their words.
    #[inline(always)]
    pub fn mul3_rows(
        self,
        scalars: impl StepLanes<V = u64>,
        row: &mut [u64],
        others: [&[u64]; 2],
        by: [Multiplier<u64>; 3],
    ) -> usize {
        // Each limb's weight, times the 2^32 that the reduction takes off.
        let weights = [1 << 32, 1 << 56, scalars.mul(1 << 16, scalars.multiplier(self.radix_squared))];
        let mut factors = [[0; 3]; 3];
        for term in 0..3 {
            for limb in 0..3 {
                factors[term][limb] = scalars.mul(weights[limb], by[term]);
            }
        }
        // SAFETY: the platform has AVX2.
        unsafe { self.combine(row, others, &factors) };
        row.len() - row.len() % LANES
    }

    #[target_feature(enable = "avx2")]
    fn combine(self, row: &mut [u64], [y, z]: [&[u64]; 2], factors: &[[u64; 3]; 3]) {
        let mut split = [[[_mm256_setzero_si256(); 2]; 3]; 3];
        for (both, &factor) in split.as_flattened_mut().iter_mut().zip(factors.as_flattened()) {
            *both = halves(factor);
        }
        let others = y.as_chunks::<LANES>().0.iter().zip(z.as_chunks::<LANES>().0);
        for (x, (y, z)) in row.as_chunks_mut::<LANES>().0.iter_mut().zip(others) {
            let limbs = [limbs_of(x), limbs_of(y), limbs_of(z)];
            let (mut low, mut high) = (_mm256_setzero_si256(), _mm256_setzero_si256());
            for (&limb, factor) in limbs.as_flattened().iter().zip(split.as_flattened()) {
                low = _mm256_add_epi64(low, _mm256_mul_epu32(limb, factor[0]));
                high = _mm256_add_epi64(high, _mm256_mul_epu32(limb, factor[1]));
            }
            // SAFETY: four words are there to write.
            unsafe { _mm256_storeu_si256(x.as_mut_ptr().cast(), self.reduce(low, high)) };
        }
    }

    /// low/2^32 + high, fully reduced, by Montgomery's method. Before that it is below the prime and below 2^63.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn reduce(self, low: V, high: V) -> V {
        let [prime, prime_high] = halves(self.prime);
        let quotient = _mm256_mul_epu32(low, halves(self.inverse)[0]);
        let carried = _mm256_srli_epi64::<32>(_mm256_mul_epu32(quotient, prime));
        let multiple = _mm256_add_epi64(_mm256_mul_epu32(quotient, prime_high), carried);
        let sum = _mm256_add_epi64(high, _mm256_srli_epi64::<32>(low));
        let difference = _mm256_sub_epi64(sum, multiple);
        let borrows = _mm256_cmpgt_epi64(_mm256_setzero_si256(), _mm256_or_si256(difference, multiple));
        _mm256_add_epi64(difference, _mm256_and_si256(borrows, prime))
    }
}
