//! Eight integer lanes, whichever way they multiply. Tight is `0..2·prime`, loose is `0..4·prime`.
//!
//! A multiplier with lanes c·R holds c and about c·R/prime, for Shoup's product. Montgomery's
//! reduction yields both at once, so no step needs a division.

use super::{Kind, Lanes, Moduli, Multiplier, Vector, simd};
use crate::work::platform::with_avx512;
use std::arch::x86_64::*;
use std::marker::PhantomData;

pub type V = __m512i;

/// The products that differ between 52-bit and 64-bit lanes.
pub trait Products: Copy {
    const KIND: Kind;

    /// x·y modulo R.
    fn low(lanes: Avx512<Self>, x: V, y: V) -> V;
    /// x·y / R, rounded down.
    fn high(lanes: Avx512<Self>, x: V, y: V) -> V;
    fn mul(lanes: Avx512<Self>, x: V, by: Multiplier<V>) -> V;
    fn mul2(lanes: Avx512<Self>, x: V, a: Multiplier<V>, y: V, b: Multiplier<V>) -> V;
}

#[derive(Clone, Copy)]
pub struct Avx512<P> {
    pub(super) prime: V,
    pub(super) twice_prime: V,
    pub(super) minus_prime: V,
    inverse: V,
    products: PhantomData<P>,
}

#[inline(always)]
pub fn enter<P: Products, T>(moduli: &Moduli, task: impl FnOnce(Avx512<P>) -> T) -> T {
    assert!(moduli.kind == P::KIND);
    // SAFETY: these kinds are chosen only on a platform with AVX-512, and both arrays have eight words.
    unsafe {
        with_avx512(
            #[inline(always)]
            || {
                let prime = _mm512_loadu_si512(moduli.primes.as_ptr().cast());
                task(Avx512 {
                    prime,
                    twice_prime: _mm512_add_epi64(prime, prime),
                    minus_prime: _mm512_sub_epi64(_mm512_setzero_si512(), prime),
                    inverse: _mm512_loadu_si512(moduli.inverses.as_ptr().cast()),
                    products: PhantomData,
                })
            },
        )
    }
}

impl<P> Avx512<P> {
    /// From `0..2·bound` to `0..bound`.
    #[inline(always)]
    pub(super) fn fold(self, x: V, bound: V) -> V {
        simd! { _mm512_min_epu64(x, _mm512_sub_epi64(x, bound)) }
    }
}

impl<P: Products> Vector for Avx512<P> {
    const LANES: usize = 8;
    type V = V;

    #[inline(always)]
    fn load(self, words: &[u64]) -> V {
        // SAFETY: only words of the slice are read: the mask holds back the rest.
        unsafe {
            match words.len() {
                8.. => _mm512_loadu_si512(words.as_ptr().cast()),
                len => _mm512_maskz_loadu_epi64((1 << len) - 1, words.as_ptr().cast()),
            }
        }
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], value: V) {
        // SAFETY: only words of the slice are written: the mask holds back the rest.
        unsafe {
            match words.len() {
                8.. => _mm512_storeu_si512(words.as_mut_ptr().cast(), value),
                len => _mm512_mask_storeu_epi64(words.as_mut_ptr().cast(), (1 << len) - 1, value),
            }
        }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> V {
        simd! { _mm512_set1_epi64(word as i64) }
    }

    #[inline(always)]
    fn spread(self, run: usize, words: &[u64]) -> V {
        let all = self.load(&words[..8]);
        match run {
            4 => simd! { _mm512_permutexvar_epi64(self.load(&[0, 0, 0, 0, 1, 1, 1, 1]), all) },
            2 => simd! { _mm512_permutexvar_epi64(self.load(&[0, 0, 1, 1, 2, 2, 3, 3]), all) },
            _ => all,
        }
    }

    #[inline(always)]
    fn exchange(self, run: usize, a: V, b: V) -> (V, V) {
        match run {
            4 => simd! { (_mm512_shuffle_i64x2::<0x44>(a, b), _mm512_shuffle_i64x2::<0xee>(a, b)) },
            2 => simd! {(
                _mm512_permutex2var_epi64(a, self.load(&[0, 1, 8, 9, 4, 5, 12, 13]), b),
                _mm512_permutex2var_epi64(a, self.load(&[2, 3, 10, 11, 6, 7, 14, 15]), b),
            )},
            _ => simd! { (_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b)) },
        }
    }
}

impl<P: Products> Lanes for Avx512<P> {
    #[inline(always)]
    fn lift(self, integers: V) -> V {
        self.add(integers, self.prime)
    }

    #[inline(always)]
    fn lower(self, x: V) -> V {
        self.fold(self.tighten(x), self.prime)
    }

    #[inline(always)]
    fn tighten(self, x: V) -> V {
        self.fold(x, self.twice_prime)
    }

    #[inline(always)]
    fn add(self, x: V, y: V) -> V {
        simd! { _mm512_add_epi64(x, y) }
    }

    #[inline(always)]
    fn sub(self, x: V, y: V) -> V {
        simd! { _mm512_sub_epi64(self.add(x, self.twice_prime), y) }
    }

    #[inline(always)]
    fn multiplier(self, x: V) -> Multiplier<V> {
        simd! {
            let x = self.lower(x);
            let quotient = P::low(self, x, _mm512_sub_epi64(self.splat(0), self.inverse));
            // quotient·prime + x is a multiple of R, so its low part carries unless x is 0.
            let value = self.add(P::high(self, quotient, self.prime), _mm512_min_epu64(x, self.splat(1)));
            Multiplier { value, quotient }
        }
    }

    #[inline(always)]
    fn mul(self, x: V, by: Multiplier<V>) -> V {
        P::mul(self, x, by)
    }

    #[inline(always)]
    fn mul2(self, x: V, a: Multiplier<V>, y: V, b: Multiplier<V>) -> V {
        P::mul2(self, x, a, y, b)
    }

    #[inline(always)]
    fn product(self, x: V, y: V) -> V {
        let quotient = P::low(self, P::low(self, x, y), self.inverse);
        simd! { _mm512_sub_epi64(self.add(P::high(self, x, y), self.prime), P::high(self, quotient, self.prime)) }
    }

    #[inline(always)]
    fn zeros(self, x: V) -> u8 {
        simd! { _mm512_cmpeq_epi64_mask(self.lower(x), self.splat(0)) }
    }
}
