//! Products of 52 bits, with R = 2^52. A loose value of a 50-bit prime just fits.

use super::integers::{Integers, Products, Words};
use super::{Multiplier, TERMS};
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

    #[inline(always)]
    fn mul3(lanes: Integers<Self>, x: [V; 3], by: [Multiplier<V>; 3]) -> V {
        sum_of_products(lanes, x, &by)
    }

    /// The values are below R/2, so the sum is below 5·prime.
    #[inline(always)]
    fn dot(lanes: Integers<Self>, x: [V; TERMS], by: &[Multiplier<V>; TERMS]) -> V {
        let twice = lanes.twice_prime;
        sum_of_products(lanes, x, by).fold(twice.add(twice)).fold(twice)
    }
}

/// By Montgomery's reduction: more than two of Shoup's remainders would pass R.
#[inline(always)]
fn sum_of_products<V: Words, const N: usize>(
    lanes: Integers<Ifma<V>>,
    x: [V; N],
    by: &[Multiplier<V>; N],
) -> V {
    let (mut low, mut high) = (V::splat(0), lanes.prime);
    for term in 0..N {
        low = low.plus_low(x[term], by[term].value);
        high = high.plus_high(x[term], by[term].value);
    }
    high.add(low.carry()).sub(Ifma::high(Ifma::low(low, lanes.inverse), lanes.prime))
}
