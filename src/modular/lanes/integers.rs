//! Eight integer lanes, whichever way they multiply. Tight is `0..2·prime`, loose is `0..4·prime`.
//!
//! A multiplier with lanes c·R holds c and about c·R/prime, for Shoup's product. Montgomery's
//! reduction yields both at once, so no step needs a division.
//!
//! The product and its bounds are those of D. Harvey, "Faster arithmetic for number-theoretic transforms",
//! 2014, doi:10.1016/j.jsc.2013.09.002.

use super::{Lanes, Moduli, Multiplier, Register, Shuffle, StepLanes, TERMS};

/// The instructions on a vector of words.
pub trait Words: Shuffle {
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    /// Without the low 52 bits.
    fn carry(self) -> Self;
    /// Adds the low 52 bits of the product of the low 52 bits of x and y.
    fn plus_low(self, x: Self, y: Self) -> Self;
    /// Adds the other 52 bits of that product.
    fn plus_high(self, x: Self, y: Self) -> Self;
    fn zeros(self) -> u8;

    /// From `0..2·bound` to `0..bound`.
    #[inline(always)]
    fn fold(self, bound: Self) -> Self {
        self.min(self.sub(bound))
    }
}

/// The products that differ between 52-bit and 64-bit lanes.
pub trait Products: Copy {
    type V: Words;

    /// x·y modulo R.
    fn low(x: Self::V, y: Self::V) -> Self::V;
    /// x·y / R, rounded down.
    fn high(x: Self::V, y: Self::V) -> Self::V;
    fn mul(lanes: Integers<Self>, x: Self::V, by: Multiplier<Self::V>) -> Self::V;
    fn mul2(lanes: Integers<Self>, x: [Self::V; 2], by: [Multiplier<Self::V>; 2]) -> Self::V;
    /// Prepares a tight value for `mul3` and `dot`.
    fn factor(lanes: Integers<Self>, x: Self::V) -> Multiplier<Self::V>;
    fn mul3(lanes: Integers<Self>, x: [Self::V; 3], by: [Multiplier<Self::V>; 3]) -> Self::V;
    fn dot(lanes: Integers<Self>, x: [Self::V; TERMS], by: &[Multiplier<Self::V>; TERMS]) -> Self::V;
}

#[derive(Clone, Copy)]
pub struct Integers<P: Products> {
    pub(super) prime: P::V,
    pub(super) twice_prime: P::V,
    pub(super) minus_prime: P::V,
    pub(super) inverse: P::V,
}

impl<P: Products> Integers<P> {
    #[inline(always)]
    pub fn new(moduli: &Moduli) -> Integers<P> {
        let prime = P::V::load(&moduli.primes);
        Integers {
            prime,
            twice_prime: prime.add(prime),
            minus_prime: P::V::splat(0).sub(prime),
            inverse: P::V::load(&moduli.inverses),
        }
    }
}

impl<P: Products> StepLanes for Integers<P> {
    type Word = u64;
    type V = P::V;
    const THREE_TERMS_FROM: usize = 8;

    #[inline(always)]
    fn neg(self, x: P::V) -> P::V {
        self.twice_prime.sub(self.tighten(x))
    }

    #[inline(always)]
    fn multiplier(self, x: P::V) -> Multiplier<P::V> {
        let x = self.lower(x);
        let quotient = P::low(x, self.splat(0).sub(self.inverse));
        // quotient·prime + x is a multiple of R, so its low part carries unless x is 0.
        let value = P::high(quotient, self.prime).add(x.min(self.splat(1)));
        Multiplier { value, quotient }
    }

    #[inline(always)]
    fn mul(self, x: P::V, by: Multiplier<P::V>) -> P::V {
        P::mul(self, x, by)
    }

    #[inline(always)]
    fn mul2(self, x: P::V, a: Multiplier<P::V>, y: P::V, b: Multiplier<P::V>) -> P::V {
        P::mul2(self, [x, y], [a, b])
    }

    #[inline(always)]
    fn factor(self, x: P::V, y: P::V) -> Multiplier<P::V> {
        P::factor(self, self.product(self.tighten(x), self.tighten(y)))
    }

    #[inline(always)]
    fn mul3(self, x: [P::V; 3], by: [Multiplier<P::V>; 3]) -> P::V {
        P::mul3(self, x, by)
    }

    #[inline(always)]
    fn zeros(self, x: P::V) -> u8 {
        self.lower(x).zeros()
    }
}

impl<P: Products> Lanes for Integers<P> {
    #[inline(always)]
    fn lift(self, integers: P::V) -> P::V {
        integers.add(self.prime)
    }

    #[inline(always)]
    fn lower(self, x: P::V) -> P::V {
        self.tighten(x).fold(self.prime)
    }

    #[inline(always)]
    fn tighten(self, x: P::V) -> P::V {
        x.fold(self.twice_prime)
    }

    #[inline(always)]
    fn add(self, x: P::V, y: P::V) -> P::V {
        x.add(y)
    }

    #[inline(always)]
    fn sub(self, x: P::V, y: P::V) -> P::V {
        x.add(self.twice_prime).sub(y)
    }

    #[inline(always)]
    fn weight(self, x: P::V) -> Multiplier<P::V> {
        P::factor(self, self.tighten(x))
    }

    #[inline(always)]
    fn dot(self, x: [P::V; TERMS], by: &[Multiplier<P::V>; TERMS]) -> P::V {
        P::dot(self, x, by)
    }

    #[inline(always)]
    fn product(self, x: P::V, y: P::V) -> P::V {
        let quotient = P::low(P::low(x, y), self.inverse);
        P::high(x, y).add(self.prime).sub(P::high(quotient, self.prime))
    }
}
