//! Four lanes of doubles, with R = 1. Tight is |x| ≤ prime, loose is |x| ≤ 2·prime.
//! Every operation is exact under rounding to nearest.

use super::{Kind, Lanes, Moduli, Multiplier, Vector, simd};
use crate::work::platform::with_avx2;
use std::arch::x86_64::*;

/// A loose value times a multiplier over the prime stays below 2^51, where `ROUNDER` works.
pub const MAX_BITS: u32 = 50;
/// Adding 1.5·2^52 rounds to an integer, which then stands in the low bits.
const ROUNDER: f64 = 6_755_399_441_055_744.0;

type V = __m256d;

#[derive(Clone, Copy)]
pub struct Avx2 {
    prime: V,
    reciprocal: V,
}

#[inline(always)]
pub fn enter<T>(moduli: &Moduli, task: impl FnOnce(Avx2) -> T) -> T {
    assert!(moduli.kind == Kind::Avx2);
    // SAFETY: this kind is chosen only on a platform with AVX2 and FMA.
    unsafe {
        with_avx2(
            #[inline(always)]
            || {
                let blank = Avx2 { prime: _mm256_setzero_pd(), reciprocal: _mm256_setzero_pd() };
                let prime = blank.lift(blank.load(&moduli.primes));
                task(Avx2 { prime, reciprocal: _mm256_div_pd(_mm256_set1_pd(1.0), prime) })
            },
        )
    }
}

impl Avx2 {
    #[inline(always)]
    fn rounded_product(self, x: V, y: V) -> V {
        simd! { _mm256_sub_pd(_mm256_fmadd_pd(x, y, _mm256_set1_pd(ROUNDER)), _mm256_set1_pd(ROUNDER)) }
    }
}

impl Vector for Avx2 {
    const LANES: usize = 4;
    type V = V;

    #[inline(always)]
    fn load(self, words: &[u64]) -> V {
        if words.len() >= 4 {
            // SAFETY: four words are there to read.
            return unsafe { _mm256_loadu_pd(words.as_ptr().cast()) };
        }
        let word = |index: usize| words.get(index).map_or(0, |&word| word as i64);
        simd! { _mm256_castsi256_pd(_mm256_set_epi64x(0, word(2), word(1), word(0))) }
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], value: V) {
        if words.len() >= 4 {
            // SAFETY: four words are there to write.
            return unsafe { _mm256_storeu_pd(words.as_mut_ptr().cast(), value) };
        }
        // SAFETY: both types are 32 bytes of plain data.
        let lanes: [u64; 4] = unsafe { std::mem::transmute(value) };
        for (index, lane) in lanes.into_iter().enumerate() {
            if let Some(word) = words.get_mut(index) {
                *word = lane;
            }
        }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> V {
        simd! { _mm256_set1_pd(f64::from_bits(word)) }
    }

    #[inline(always)]
    fn spread(self, run: usize, words: &[u64]) -> V {
        match run {
            2 => simd! { _mm256_blend_pd::<0b1100>(self.splat(words[0]), self.splat(words[1])) },
            _ => self.load(&words[..4]),
        }
    }

    #[inline(always)]
    fn exchange(self, run: usize, a: V, b: V) -> (V, V) {
        match run {
            2 => simd! { (_mm256_permute2f128_pd::<0x20>(a, b), _mm256_permute2f128_pd::<0x31>(a, b)) },
            _ => simd! { (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b)) },
        }
    }
}

impl Lanes for Avx2 {
    #[inline(always)]
    fn lift(self, integers: V) -> V {
        simd! {
            let rounder = _mm256_set1_pd(ROUNDER);
            let biased = _mm256_add_epi64(_mm256_castpd_si256(integers), _mm256_castpd_si256(rounder));
            _mm256_sub_pd(_mm256_castsi256_pd(biased), rounder)
        }
    }

    #[inline(always)]
    fn lower(self, x: V) -> V {
        simd! {
            let (x, rounder) = (self.tighten(x), _mm256_set1_pd(ROUNDER));
            let carry = _mm256_and_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(x, _mm256_setzero_pd()), self.prime);
            let biased = _mm256_castpd_si256(_mm256_add_pd(_mm256_add_pd(x, carry), rounder));
            _mm256_castsi256_pd(_mm256_sub_epi64(biased, _mm256_castpd_si256(rounder)))
        }
    }

    /// Reaches |x| ≤ prime/2 + 1, which `multiplier` and `zeros` rely on.
    #[inline(always)]
    fn tighten(self, x: V) -> V {
        simd! { _mm256_fnmadd_pd(self.rounded_product(x, self.reciprocal), self.prime, x) }
    }

    #[inline(always)]
    fn add(self, x: V, y: V) -> V {
        simd! { _mm256_add_pd(x, y) }
    }

    #[inline(always)]
    fn sub(self, x: V, y: V) -> V {
        simd! { _mm256_sub_pd(x, y) }
    }

    #[inline(always)]
    fn neg(self, x: V) -> V {
        self.sub(self.splat(0), x)
    }

    #[inline(always)]
    fn multiplier(self, x: V) -> Multiplier<V> {
        let value = self.tighten(x);
        Multiplier { value, quotient: simd! { _mm256_mul_pd(value, self.reciprocal) } }
    }

    #[inline(always)]
    fn mul(self, x: V, by: Multiplier<V>) -> V {
        simd! {
            let high = _mm256_mul_pd(x, by.value);
            let low = _mm256_fmsub_pd(x, by.value, high);
            _mm256_add_pd(_mm256_fnmadd_pd(self.rounded_product(x, by.quotient), self.prime, high), low)
        }
    }

    /// |x·y| ≤ prime², as in `mul`, so the factor needs no tightening.
    #[inline(always)]
    fn product(self, x: V, y: V) -> V {
        self.mul(x, Multiplier { value: y, quotient: simd! { _mm256_mul_pd(y, self.reciprocal) } })
    }

    #[inline(always)]
    fn zeros(self, x: V) -> u8 {
        simd! { _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_EQ_OQ>(self.tighten(x), _mm256_setzero_pd())) as u8 }
    }
}
