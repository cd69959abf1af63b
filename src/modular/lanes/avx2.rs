//! The instructions of AVX2 and FMA.

use super::doubles::{Doubles, Floats};
use super::narrow::{Packed, instructions};
use super::twice::Twice;
use super::{Kind, Moduli, Register, Shuffle, simd};
use crate::work::platform::with_avx2;
use std::arch::x86_64::*;

type V = __m256d;

pub type Four = V;
pub type Eight = Twice<V>;

#[inline(always)]
pub fn enter<F: Floats, T>(moduli: &Moduli, task: impl FnOnce(Doubles<F>) -> T) -> T {
    assert!(matches!(moduli.kind(), Kind::Doubles | Kind::EightDoubles));
    // SAFETY: these kinds are chosen only on a platform with AVX2 and FMA.
    unsafe {
        with_avx2(
            #[inline(always)]
            || task(Doubles::new(moduli)),
        )
    }
}

impl Register<u64> for V {
    const LANES: usize = 4;

    #[inline(always)]
    fn load(words: &[u64]) -> V {
        if words.len() >= 4 {
            // SAFETY: four words are there to read.
            return unsafe { _mm256_loadu_pd(words.as_ptr().cast()) };
        }
        let word = |index: usize| words.get(index).map_or(0, |&word| word as i64);
        simd! { _mm256_castsi256_pd(_mm256_set_epi64x(0, word(2), word(1), word(0))) }
    }

    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        if words.len() >= 4 {
            // SAFETY: four words are there to write.
            return unsafe { _mm256_storeu_pd(words.as_mut_ptr().cast(), self) };
        }
        // SAFETY: both types are 32 bytes of plain data.
        let lanes: [u64; 4] = unsafe { std::mem::transmute(self) };
        for (index, lane) in lanes.into_iter().enumerate() {
            if let Some(word) = words.get_mut(index) {
                *word = lane;
            }
        }
    }

    #[inline(always)]
    fn splat(word: u64) -> V {
        simd! { _mm256_set1_pd(f64::from_bits(word)) }
    }
}

impl Shuffle for V {
    #[inline(always)]
    fn spread(run: usize, words: &[u64]) -> V {
        match run {
            2 => simd! { _mm256_blend_pd::<0b1100>(V::splat(words[0]), V::splat(words[1])) },
            _ => V::load(&words[..4]),
        }
    }

    #[inline(always)]
    fn exchange(run: usize, a: V, b: V) -> (V, V) {
        match run {
            2 => simd! { (_mm256_permute2f128_pd::<0x20>(a, b), _mm256_permute2f128_pd::<0x31>(a, b)) },
            _ => simd! { (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b)) },
        }
    }
}

impl Floats for V {
    #[inline(always)]
    fn add(self, other: V) -> V {
        simd! { _mm256_add_pd(self, other) }
    }

    #[inline(always)]
    fn sub(self, other: V) -> V {
        simd! { _mm256_sub_pd(self, other) }
    }

    #[inline(always)]
    fn mul(self, other: V) -> V {
        simd! { _mm256_mul_pd(self, other) }
    }

    #[inline(always)]
    fn div(self, other: V) -> V {
        simd! { _mm256_div_pd(self, other) }
    }

    #[inline(always)]
    fn plus_product(self, x: V, y: V) -> V {
        simd! { _mm256_fmadd_pd(x, y, self) }
    }

    #[inline(always)]
    fn minus_product(self, x: V, y: V) -> V {
        simd! { _mm256_fnmadd_pd(x, y, self) }
    }

    #[inline(always)]
    fn add_bits(self, other: V) -> V {
        simd! { _mm256_castsi256_pd(_mm256_add_epi64(_mm256_castpd_si256(self), _mm256_castpd_si256(other))) }
    }

    #[inline(always)]
    fn sub_bits(self, other: V) -> V {
        simd! { _mm256_castsi256_pd(_mm256_sub_epi64(_mm256_castpd_si256(self), _mm256_castpd_si256(other))) }
    }

    #[inline(always)]
    fn where_negative(self, value: V) -> V {
        simd! { _mm256_and_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(self, _mm256_setzero_pd()), value) }
    }

    #[inline(always)]
    fn zeros(self) -> u8 {
        simd! { _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_EQ_OQ>(self, _mm256_setzero_pd())) as u8 }
    }
}

#[derive(Clone, Copy)]
pub struct Ymm(__m256i);

/// With the intrinsic, the compiler widens a loop's constant factor, and narrows it again in every round.
#[inline]
#[target_feature(enable = "avx2")]
fn high_products(x: __m256i, y: __m256i) -> __m256i {
    let product;
    // SAFETY: this only computes in registers.
    unsafe {
        std::arch::asm!("vpmulhw {}, {}, {}", lateout(ymm_reg) product, in(ymm_reg) x, in(ymm_reg) y,
            options(pure, nomem, nostack, preserves_flags));
    }
    product
}

impl Packed for Ymm {
    const BYTES: usize = 32;

    #[inline(always)]
    unsafe fn read(from: *const u8) -> Ymm {
        // SAFETY: the caller has the bytes.
        unsafe { Ymm(_mm256_loadu_si256(from.cast())) }
    }

    #[inline(always)]
    unsafe fn write(self, to: *mut u8) {
        // SAFETY: the caller has the bytes.
        unsafe { _mm256_storeu_si256(to.cast(), self.0) }
    }

    #[inline(always)]
    fn splat16(word: i16) -> Ymm {
        simd! { Ymm(_mm256_set1_epi16(word)) }
    }

    #[inline(always)]
    fn splat32(word: u32) -> Ymm {
        simd! { Ymm(_mm256_set1_epi32(word as i32)) }
    }

    instructions! {
        add16: _mm256_add_epi16,
        sub16: _mm256_sub_epi16,
        low16: _mm256_mullo_epi16,
        high16: high_products,
        sub32: _mm256_sub_epi32,
        add64: _mm256_add_epi64,
        mul_even: _mm256_mul_epu32,
    }

    #[inline(always)]
    fn unsigned32(self, modulus: Ymm) -> Ymm {
        simd! { Ymm(_mm256_min_epu32(self.0, _mm256_add_epi32(self.0, modulus.0))) }
    }

    #[inline(always)]
    fn odd(self) -> Ymm {
        simd! { Ymm(_mm256_shuffle_epi32::<0xf5>(self.0)) }
    }

    #[inline(always)]
    fn high_halves(even: Ymm, odd: Ymm) -> Ymm {
        simd! { Ymm(_mm256_blend_epi32::<0xaa>(even.odd().0, odd.0)) }
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        simd! { _mm256_testz_si256(self.0, self.0) != 0 }
    }
}
