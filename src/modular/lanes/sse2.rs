//! The instructions on narrow words that every x86-64 processor has.

use super::narrow::{Packed, instructions};
use super::simd;
use std::arch::x86_64::*;

#[derive(Clone, Copy)]
pub struct Baseline(__m128i);

impl Packed for Baseline {
    const BYTES: usize = 16;

    #[inline(always)]
    unsafe fn read(from: *const u8) -> Baseline {
        // SAFETY: the caller has the bytes.
        unsafe { Baseline(_mm_loadu_si128(from.cast())) }
    }

    #[inline(always)]
    unsafe fn write(self, to: *mut u8) {
        // SAFETY: the caller has the bytes.
        unsafe { _mm_storeu_si128(to.cast(), self.0) }
    }

    #[inline(always)]
    fn splat16(word: i16) -> Baseline {
        simd! { Baseline(_mm_set1_epi16(word)) }
    }

    #[inline(always)]
    fn splat32(word: u32) -> Baseline {
        simd! { Baseline(_mm_set1_epi32(word as i32)) }
    }

    instructions! {
        add16: _mm_add_epi16,
        sub16: _mm_sub_epi16,
        low16: _mm_mullo_epi16,
        high16: _mm_mulhi_epi16,
        sub32: _mm_sub_epi32,
        add64: _mm_add_epi64,
        mul_even: _mm_mul_epu32,
    }

    #[inline(always)]
    fn unsigned32(self, modulus: Baseline) -> Baseline {
        simd! { Baseline(_mm_add_epi32(self.0, _mm_and_si128(_mm_srai_epi32::<31>(self.0), modulus.0))) }
    }

    #[inline(always)]
    fn odd(self) -> Baseline {
        simd! { Baseline(_mm_shuffle_epi32::<0xf5>(self.0)) }
    }

    #[inline(always)]
    fn high_halves(even: Baseline, odd: Baseline) -> Baseline {
        simd! { Baseline(_mm_or_si128(_mm_srli_epi64::<32>(even.0), _mm_and_si128(odd.0, _mm_set1_epi64x(-1 << 32)))) }
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        simd! { _mm_movemask_epi8(_mm_cmpeq_epi8(self.0, _mm_setzero_si128())) == 0xffff }
    }
}
