//! The instructions of AVX-512.

use super::ifma::Ifma;
use super::integers::{Integers, Products, Words};
use super::narrow::{Packed, instructions};
use super::wide::WholeWords;
use super::{Kind, Moduli, Register, Shuffle, simd};
use crate::work::platform::with_avx512;
use std::arch::x86_64::*;

type V = __m512i;

#[inline(always)]
fn enter<P: Products, T>(moduli: &Moduli, kind: Kind, task: impl FnOnce(Integers<P>) -> T) -> T {
    assert!(moduli.kind() == kind);
    // SAFETY: these kinds are chosen only on a platform with AVX-512.
    unsafe {
        with_avx512(
            #[inline(always)]
            || task(Integers::new(moduli)),
        )
    }
}

#[inline(always)]
pub fn enter_ifma<T>(moduli: &Moduli, task: impl FnOnce(Integers<Ifma<V>>) -> T) -> T {
    enter(moduli, Kind::Ifma, task)
}

#[inline(always)]
pub fn enter_wide<T>(moduli: &Moduli, task: impl FnOnce(Integers<WholeWords>) -> T) -> T {
    enter(moduli, Kind::WholeWords, task)
}

impl Register<u64> for V {
    const LANES: usize = 8;

    #[inline(always)]
    fn load(words: &[u64]) -> V {
        // SAFETY: only words of the slice are read: the mask holds back the rest.
        unsafe {
            match words.len() {
                8.. => _mm512_loadu_si512(words.as_ptr().cast()),
                len => _mm512_maskz_loadu_epi64((1 << len) - 1, words.as_ptr().cast()),
            }
        }
    }

    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        // SAFETY: only words of the slice are written: the mask holds back the rest.
        unsafe {
            match words.len() {
                8.. => _mm512_storeu_si512(words.as_mut_ptr().cast(), self),
                len => _mm512_mask_storeu_epi64(words.as_mut_ptr().cast(), (1 << len) - 1, self),
            }
        }
    }

    #[inline(always)]
    fn splat(word: u64) -> V {
        simd! { _mm512_set1_epi64(word as i64) }
    }
}

impl Shuffle for V {
    #[inline(always)]
    fn spread(run: usize, words: &[u64]) -> V {
        let all = V::load(&words[..8]);
        match run {
            4 => simd! { _mm512_permutexvar_epi64(V::load(&[0, 0, 0, 0, 1, 1, 1, 1]), all) },
            2 => simd! { _mm512_permutexvar_epi64(V::load(&[0, 0, 1, 1, 2, 2, 3, 3]), all) },
            _ => all,
        }
    }

    #[inline(always)]
    fn exchange(run: usize, a: V, b: V) -> (V, V) {
        match run {
            4 => simd! { (_mm512_shuffle_i64x2::<0x44>(a, b), _mm512_shuffle_i64x2::<0xee>(a, b)) },
            2 => simd! {(
                _mm512_permutex2var_epi64(a, V::load(&[0, 1, 8, 9, 4, 5, 12, 13]), b),
                _mm512_permutex2var_epi64(a, V::load(&[2, 3, 10, 11, 6, 7, 14, 15]), b),
            )},
            _ => simd! { (_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b)) },
        }
    }
}

impl Words for V {
    #[inline(always)]
    fn add(self, other: V) -> V {
        simd! { _mm512_add_epi64(self, other) }
    }

    #[inline(always)]
    fn sub(self, other: V) -> V {
        simd! { _mm512_sub_epi64(self, other) }
    }

    #[inline(always)]
    fn min(self, other: V) -> V {
        simd! { _mm512_min_epu64(self, other) }
    }

    #[inline(always)]
    fn and(self, other: V) -> V {
        simd! { _mm512_and_si512(self, other) }
    }

    #[inline(always)]
    fn carry(self) -> V {
        simd! { _mm512_srli_epi64::<52>(self) }
    }

    #[inline(always)]
    fn plus_low(self, x: V, y: V) -> V {
        simd! { _mm512_madd52lo_epu64(self, x, y) }
    }

    #[inline(always)]
    fn plus_high(self, x: V, y: V) -> V {
        simd! { _mm512_madd52hi_epu64(self, x, y) }
    }

    #[inline(always)]
    fn zeros(self) -> u8 {
        simd! { _mm512_testn_epi64_mask(self, self) }
    }
}

#[derive(Clone, Copy)]
pub struct Zmm(__m512i);

impl Packed for Zmm {
    const BYTES: usize = 64;

    #[inline(always)]
    unsafe fn read(from: *const u8) -> Zmm {
        // SAFETY: the caller has the bytes.
        unsafe { Zmm(_mm512_loadu_si512(from.cast())) }
    }

    #[inline(always)]
    unsafe fn write(self, to: *mut u8) {
        // SAFETY: the caller has the bytes.
        unsafe { _mm512_storeu_si512(to.cast(), self.0) }
    }

    #[inline(always)]
    fn splat16(word: i16) -> Zmm {
        simd! { Zmm(_mm512_set1_epi16(word)) }
    }

    #[inline(always)]
    fn splat32(word: u32) -> Zmm {
        simd! { Zmm(_mm512_set1_epi32(word as i32)) }
    }

    instructions! {
        add16: _mm512_add_epi16,
        sub16: _mm512_sub_epi16,
        low16: _mm512_mullo_epi16,
        high16: _mm512_mulhi_epi16,
        sub32: _mm512_sub_epi32,
        add64: _mm512_add_epi64,
        mul_even: _mm512_mul_epu32,
    }

    #[inline(always)]
    fn unsigned32(self, modulus: Zmm) -> Zmm {
        simd! { Zmm(_mm512_min_epu32(self.0, _mm512_add_epi32(self.0, modulus.0))) }
    }

    #[inline(always)]
    fn odd(self) -> Zmm {
        simd! { Zmm(_mm512_shuffle_epi32::<0xf5>(self.0)) }
    }

    #[inline(always)]
    fn high_halves(even: Zmm, odd: Zmm) -> Zmm {
        simd! { Zmm(_mm512_mask_shuffle_epi32::<0xf5>(odd.0, 0x5555, even.0)) }
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        simd! { _mm512_test_epi64_mask(self.0, self.0) == 0 }
    }
}
