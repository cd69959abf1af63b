//! Lanes of doubles, with R = 1. Tight is |x| ≤ prime, loose is |x| ≤ 2.5·prime.
//!
//! Every operation is exact under rounding to nearest. For primes of 50 bits, `mul` takes up to 4·prime:
//! that times a multiplier over the prime stays below 2^51, and is off by at most 3/8. So it gives at most
//! 7/8 of the prime, and 3/4 for a loose value. A sum of three such products is loose, and so is a tightened
//! value plus any two.
//!
//! The product is that of J. van der Hoeven, G. Lecerf and G. Quintin, "Modular SIMD arithmetic in
//! Mathemagix", 2014, arXiv:1407.3383.

use super::{Lanes, Moduli, Multiplier, ROUNDER, Shuffle, StepLanes, TERMS};

/// Adding 1.5·2^103 rounds to a multiple of 2^51, and leaves room for ±2^102: eight products of 99 bits.
const GRID: f64 = ROUNDER * (1_u64 << 51) as f64;

/// The instructions on a vector of doubles.
pub trait Floats: Shuffle {
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    fn div(self, other: Self) -> Self;
    /// self + x·y, rounded once.
    fn plus_product(self, x: Self, y: Self) -> Self;
    /// self − x·y, rounded once.
    fn minus_product(self, x: Self, y: Self) -> Self;
    /// The sum of the bit patterns as integers.
    fn add_bits(self, other: Self) -> Self;
    fn sub_bits(self, other: Self) -> Self;
    /// `value` in the negative lanes, and 0 in the others.
    fn where_negative(self, value: Self) -> Self;
    fn zeros(self) -> u8;
}

#[derive(Clone, Copy)]
pub struct Doubles<F> {
    prime: F,
    reciprocal: F,
    rounder: F,
    /// Whether a `dot` fits one double.
    is_small: bool,
}

impl<F: Floats> Doubles<F> {
    #[inline(always)]
    pub fn new(moduli: &Moduli) -> Doubles<F> {
        let rounder = F::splat(ROUNDER.to_bits());
        let prime = F::load(&moduli.primes).add_bits(rounder).sub(rounder);
        Doubles {
            prime,
            reciprocal: F::splat(1_f64.to_bits()).div(prime),
            rounder,
            is_small: moduli.primes[0] < 1 << 24,
        }
    }

    /// From an integer up to 2^52·prime to loose. The quotient is rounded to an even number.
    #[inline(always)]
    fn loosen(self, x: F) -> F {
        let rounder = self.rounder.add(self.rounder);
        x.minus_product(rounder.plus_product(x, self.reciprocal).sub(rounder), self.prime)
    }

    #[inline(always)]
    fn rounded_product(self, x: F, y: F) -> F {
        self.rounder.plus_product(x, y).sub(self.rounder)
    }
}

impl<F: Floats> StepLanes for Doubles<F> {
    type Word = u64;
    type V = F;
    const THREE_TERMS_FROM: usize = if F::LANES == 8 { 4 } else { 16 };

    #[inline(always)]
    fn neg(self, x: F) -> F {
        F::splat(0).sub(x)
    }

    #[inline(always)]
    fn multiplier(self, x: F) -> Multiplier<F> {
        let value = self.tighten(x);
        Multiplier { value, quotient: value.mul(self.reciprocal) }
    }

    #[inline(always)]
    fn mul(self, x: F, by: Multiplier<F>) -> F {
        let high = x.mul(by.value);
        let minus_low = high.minus_product(x, by.value);
        high.minus_product(self.rounded_product(x, by.quotient), self.prime).sub(minus_low)
    }

    #[inline(always)]
    fn mul2(self, x: F, a: Multiplier<F>, y: F, b: Multiplier<F>) -> F {
        self.mul(x, a).add(self.mul(y, b))
    }

    #[inline(always)]
    fn mul3(self, [x, y, z]: [F; 3], [a, b, c]: [Multiplier<F>; 3]) -> F {
        self.mul2(x, a, y, b).add(self.mul(z, c))
    }

    #[inline(always)]
    fn zeros(self, x: F) -> u8 {
        self.tighten(x).zeros()
    }
}

impl<F: Floats> Lanes for Doubles<F> {
    const IS_PLAIN: bool = true;
    const HAS_HEADROOM: bool = true;

    #[inline(always)]
    fn lift(self, integers: F) -> F {
        integers.add_bits(self.rounder).sub(self.rounder)
    }

    #[inline(always)]
    fn lower(self, x: F) -> F {
        let x = self.tighten(x);
        x.add(x.where_negative(self.prime)).add(self.rounder).sub_bits(self.rounder)
    }

    /// Reaches |x| ≤ prime/2 + 1, which `multiplier` and `zeros` rely on.
    #[inline(always)]
    fn tighten(self, x: F) -> F {
        x.minus_product(self.rounded_product(x, self.reciprocal), self.prime)
    }

    #[inline(always)]
    fn add(self, x: F, y: F) -> F {
        x.add(y)
    }

    #[inline(always)]
    fn sub(self, x: F, y: F) -> F {
        x.sub(y)
    }

    /// The products' upper parts add up exactly on a grid, and what each rounding leaves adds up exactly too.
    #[inline(always)]
    fn dot(self, x: [F; TERMS], by: &[Multiplier<F>; TERMS]) -> F {
        if self.is_small {
            let mut sum = F::splat(0);
            for term in 0..TERMS {
                sum = sum.plus_product(x[term], by[term].value);
            }
            return self.tighten(sum);
        }
        let grid = F::splat(GRID.to_bits());
        let (mut high, mut low) = (grid, F::splat(0));
        for term in 0..TERMS {
            let before = high;
            high = high.plus_product(x[term], by[term].value);
            low = low.add(before.sub(high).plus_product(x[term], by[term].value));
        }
        self.tighten(self.loosen(high.sub(grid)).add(self.loosen(low)))
    }

    /// Euclid's algorithm with the nearest quotients. A lane that is done takes quotients of 0.
    #[inline(always)]
    fn quick_inverse(self, x: F) -> Option<F> {
        let zero = F::splat(0);
        let (mut a, mut b) = (self.prime, self.tighten(x));
        let (mut for_a, mut for_b) = (zero, F::splat(1_f64.to_bits()));
        while u32::from(a.mul(b).zeros()) != (1 << F::LANES) - 1 {
            let nearest = a.div(b).add(self.rounder).sub(self.rounder);
            let quotient = zero.minus_product(b, b).where_negative(nearest);
            (a, b) = (b, a.minus_product(quotient, b));
            (for_a, for_b) = (for_b, for_a.minus_product(quotient, for_b));
        }
        // One of a and b is ±1, and the other 0.
        Some(for_a.mul(a).plus_product(for_b, b))
    }

    /// |x·y| ≤ prime², which is less than in `mul`, so the factor needs no tightening.
    #[inline(always)]
    fn product(self, x: F, y: F) -> F {
        self.mul(x, Multiplier { value: y, quotient: y.mul(self.reciprocal) })
    }
}
