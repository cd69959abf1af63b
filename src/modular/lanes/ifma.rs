//! Products of 52 bits, with R = 2^52. A loose value of a 50-bit prime just fits.

use super::Multiplier;
use super::integers::{Integers, Products, Words};
use std::marker::PhantomData;

#[derive(Clone, Copy)]
pub struct Ifma<V>(PhantomData<V>);

/// (sum − quotient·prime) modulo R.
#[inline(always)]
fn remainder<V: Words>(lanes: Integers<Ifma<V>>, sum: V, quotient: V) -> V {
    sum.plus_low(quotient, lanes.minus_prime).and(V::splat((1 << 52) - 1))
}

impl<V: Words> Products for Ifma<V> {
    type V = V;

    #[inline(always)]
    fn low(x: V, y: V) -> V {
        V::splat(0).plus_low(x, y)
    }

    #[inline(always)]
    fn high(x: V, y: V) -> V {
        V::splat(0).plus_high(x, y)
    }

    #[inline(always)]
    fn mul(lanes: Integers<Self>, x: V, by: Multiplier<V>) -> V {
        remainder(lanes, Self::low(x, by.value), Self::high(x, by.quotient))
    }

    #[inline(always)]
    fn mul2(lanes: Integers<Self>, [x, y]: [V; 2], [a, b]: [Multiplier<V>; 2]) -> V {
        let sum = Self::low(x, a.value).plus_low(y, b.value);
        remainder(lanes, sum, Self::high(x, a.quotient).plus_high(y, b.quotient))
    }

    #[inline(always)]
    fn factor(lanes: Integers<Self>, x: V) -> Multiplier<V> {
        let value = x.fold(lanes.prime);
        Multiplier { value, quotient: value }
    }

    /// By Montgomery's reduction: three of Shoup's remainders would pass R.
    #[inline(always)]
    fn mul3(lanes: Integers<Self>, [x, y, z]: [V; 3], [a, b, c]: [Multiplier<V>; 3]) -> V {
        let low = Self::low(x, a.value).plus_low(y, b.value).plus_low(z, c.value);
        let high = lanes.prime.plus_high(x, a.value).plus_high(y, b.value).plus_high(z, c.value);
        high.add(low.carry()).sub(Self::high(Self::low(low, lanes.inverse), lanes.prime))
    }
}
