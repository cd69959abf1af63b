//! AVX-512 products of 52 bits, with R = 2^52.

use super::avx512::{self, Avx512, Products, V};
use super::{Kind, Moduli, Multiplier, Vector, simd};
use std::arch::x86_64::*;

/// A loose value must fit 52 bits.
pub const MAX_BITS: u32 = 50;

#[derive(Clone, Copy)]
pub struct Ifma;

#[inline(always)]
pub fn enter<T>(moduli: &Moduli, task: impl FnOnce(Avx512<Ifma>) -> T) -> T {
    avx512::enter(moduli, task)
}

/// (sum − quotient·prime) modulo R.
#[inline(always)]
fn remainder(lanes: Avx512<Ifma>, sum: V, quotient: V) -> V {
    simd! { _mm512_and_si512(_mm512_madd52lo_epu64(sum, quotient, lanes.minus_prime), lanes.splat((1 << 52) - 1)) }
}

impl Products for Ifma {
    const KIND: Kind = Kind::Ifma;

    #[inline(always)]
    fn low(lanes: Avx512<Ifma>, x: V, y: V) -> V {
        simd! { _mm512_madd52lo_epu64(lanes.splat(0), x, y) }
    }

    #[inline(always)]
    fn high(lanes: Avx512<Ifma>, x: V, y: V) -> V {
        simd! { _mm512_madd52hi_epu64(lanes.splat(0), x, y) }
    }

    #[inline(always)]
    fn mul(lanes: Avx512<Ifma>, x: V, by: Multiplier<V>) -> V {
        remainder(lanes, Ifma::low(lanes, x, by.value), Ifma::high(lanes, x, by.quotient))
    }

    #[inline(always)]
    fn mul2(lanes: Avx512<Ifma>, x: V, a: Multiplier<V>, y: V, b: Multiplier<V>) -> V {
        simd! {
            let sum = _mm512_madd52lo_epu64(Ifma::low(lanes, x, a.value), y, b.value);
            remainder(lanes, sum, _mm512_madd52hi_epu64(Ifma::high(lanes, x, a.quotient), y, b.quotient))
        }
    }
}
