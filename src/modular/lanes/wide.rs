//! AVX-512 products of 64 bits, built from 32-bit halves, with R = 2^64.

use super::avx512::{self, Avx512, Products, V};
use super::{Kind, Lanes, Moduli, Multiplier, Vector, simd};
use std::arch::x86_64::*;

/// A sum of two products with rough quotients is below 7·prime, and must fit a word.
pub const MAX_BITS: u32 = 61;

#[derive(Clone, Copy)]
pub struct Wide;

#[inline(always)]
pub fn enter<T>(moduli: &Moduli, task: impl FnOnce(Avx512<Wide>) -> T) -> T {
    avx512::enter(moduli, task)
}

#[inline(always)]
fn upper_half(_: Avx512<Wide>, x: V) -> V {
    simd! { _mm512_srli_epi64::<32>(x) }
}

/// x·y / R, at most 2 too small: the carries from the low word are left out.
#[inline(always)]
fn rough_high(lanes: Avx512<Wide>, x: V, y: V) -> V {
    let (x_high, y_high) = (upper_half(lanes, x), upper_half(lanes, y));
    simd! {
        let (left, right) = (_mm512_mul_epu32(x_high, y), _mm512_mul_epu32(x, y_high));
        lanes.add(_mm512_mul_epu32(x_high, y_high), lanes.add(upper_half(lanes, left), upper_half(lanes, right)))
    }
}

impl Products for Wide {
    const KIND: Kind = Kind::Wide;

    #[inline(always)]
    fn low(_: Avx512<Wide>, x: V, y: V) -> V {
        simd! { _mm512_mullo_epi64(x, y) }
    }

    #[inline(always)]
    fn high(lanes: Avx512<Wide>, x: V, y: V) -> V {
        let (x_high, y_high) = (upper_half(lanes, x), upper_half(lanes, y));
        simd! {
            let left = lanes.add(_mm512_mul_epu32(x_high, y), upper_half(lanes, _mm512_mul_epu32(x, y)));
            let right = lanes.add(_mm512_mul_epu32(x, y_high), _mm512_and_si512(left, lanes.splat(0xffff_ffff)));
            lanes.add(_mm512_mul_epu32(x_high, y_high), lanes.add(upper_half(lanes, left), upper_half(lanes, right)))
        }
    }

    #[inline(always)]
    fn mul(lanes: Avx512<Wide>, x: V, by: Multiplier<V>) -> V {
        let multiple = Wide::low(lanes, rough_high(lanes, x, by.quotient), lanes.minus_prime);
        lanes.tighten(lanes.add(Wide::low(lanes, x, by.value), multiple))
    }

    #[inline(always)]
    fn mul2(lanes: Avx512<Wide>, x: V, a: Multiplier<V>, y: V, b: Multiplier<V>) -> V {
        let quotient = lanes.add(rough_high(lanes, x, a.quotient), rough_high(lanes, y, b.quotient));
        let sum = lanes.add(Wide::low(lanes, x, a.value), Wide::low(lanes, y, b.value));
        let remainder = lanes.add(sum, Wide::low(lanes, quotient, lanes.minus_prime));
        lanes.fold(remainder, lanes.add(lanes.twice_prime, lanes.twice_prime))
    }
}
