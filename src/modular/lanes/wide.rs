//! AVX-512 products of 64 bits, built from 32-bit halves, with R = 2^64.

use super::integers::{Integers, Products, Words};
use super::{Lanes, Multiplier, Register, StepLanes, TERMS, simd};
use std::arch::x86_64::*;

type V = __m512i;

#[derive(Clone, Copy)]
pub struct WholeWords;

#[inline(always)]
fn upper_half(x: V) -> V {
    simd! { _mm512_srli_epi64::<32>(x) }
}

/// Of the lower halves.
#[inline(always)]
fn mul_halves(x: V, y: V) -> V {
    simd! { _mm512_mul_epu32(x, y) }
}

/// x·y / R, at most 2 too small: the carries from the low word are left out.
#[inline(always)]
fn rough_high(x: V, y: V) -> V {
    let left = mul_halves(upper_half(x), y);
    let right = mul_halves(x, upper_half(y));
    mul_halves(upper_half(x), upper_half(y)).add(upper_half(left).add(upper_half(right)))
}

impl Products for WholeWords {
    type V = V;

    #[inline(always)]
    fn low(x: V, y: V) -> V {
        simd! { _mm512_mullo_epi64(x, y) }
    }

    #[inline(always)]
    fn high(x: V, y: V) -> V {
        let left = mul_halves(upper_half(x), y).add(upper_half(mul_halves(x, y)));
        let right = mul_halves(x, upper_half(y)).add(left.and(V::splat(0xffff_ffff)));
        mul_halves(upper_half(x), upper_half(y)).add(upper_half(left).add(upper_half(right)))
    }

    #[inline(always)]
    fn mul(lanes: Integers<WholeWords>, x: V, by: Multiplier<V>) -> V {
        let multiple = WholeWords::low(rough_high(x, by.quotient), lanes.minus_prime);
        lanes.tighten(WholeWords::low(x, by.value).add(multiple))
    }

    #[inline(always)]
    fn mul2(lanes: Integers<WholeWords>, [x, y]: [V; 2], [a, b]: [Multiplier<V>; 2]) -> V {
        let quotient = rough_high(x, a.quotient).add(rough_high(y, b.quotient));
        let sum = WholeWords::low(x, a.value).add(WholeWords::low(y, b.value));
        sum.add(WholeWords::low(quotient, lanes.minus_prime)).fold(lanes.twice_prime.add(lanes.twice_prime))
    }

    #[inline(always)]
    fn factor(lanes: Integers<WholeWords>, x: V) -> Multiplier<V> {
        lanes.multiplier(x)
    }

    #[inline(always)]
    fn mul3(lanes: Integers<WholeWords>, [x, y, z]: [V; 3], [a, b, c]: [Multiplier<V>; 3]) -> V {
        lanes.accumulate(lanes.mul2(x, a, y, b), lanes.mul(z, c))
    }

    #[inline(always)]
    fn dot(lanes: Integers<WholeWords>, x: [V; TERMS], by: &[Multiplier<V>; TERMS]) -> V {
        let mut sum = V::splat(0);
        for term in (0..TERMS).step_by(2) {
            sum = lanes
                .accumulate(sum, lanes.tighten(lanes.mul2(x[term], by[term], x[term + 1], by[term + 1])));
        }
        lanes.tighten(sum)
    }
}
