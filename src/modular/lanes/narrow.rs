//! Lanes of 16 and of 32 bits for one small odd prime, in Montgomery's form. They serve the step alone.

use super::{Multiplier, Register, StepLanes};
use crate::modular::word::inverse_of_odd;

/// The instructions on a vector of narrow words. The numbers in their names are the words' bits.
pub trait Packed: Copy {
    const BYTES: usize;

    /// # Safety
    /// `BYTES` bytes must be there to read.
    unsafe fn read(from: *const u8) -> Self;
    /// # Safety
    /// `BYTES` bytes must be there to write.
    unsafe fn write(self, to: *mut u8);
    fn splat16(word: i16) -> Self;
    fn splat32(word: u32) -> Self;
    fn add16(self, other: Self) -> Self;
    fn sub16(self, other: Self) -> Self;
    /// The low half of the product.
    fn low16(self, other: Self) -> Self;
    /// The high half of the signed product.
    fn high16(self, other: Self) -> Self;
    fn sub32(self, other: Self) -> Self;
    /// Adds the modulus to the negative lanes.
    fn unsigned32(self, modulus: Self) -> Self;
    fn add64(self, other: Self) -> Self;
    /// The whole products of the even lanes of 32 bits.
    fn mul_even(self, other: Self) -> Self;
    /// The odd lanes of 32 bits, in the even ones.
    fn odd(self) -> Self;
    /// The high halves of the products of the even and of the odd lanes, each in its own lane.
    fn high_halves(even: Self, odd: Self) -> Self;
    fn is_zero(self) -> bool;
}

/// Methods of [`Packed`] that are one instruction on two registers.
macro_rules! instructions {
    ($($method:ident: $instruction:expr,)*) => {$(
        #[inline(always)]
        fn $method(self, other: Self) -> Self {
            simd! { Self($instruction(self.0, other.0)) }
        }
    )*};
}
pub(super) use instructions;

/// A narrow word, and its lanes.
pub trait Narrow: Copy + Default {
    /// Of the largest prime.
    const BITS: u32;
    type Lanes<P: Packed>: StepLanes<Word = Self>;

    fn lanes<P: Packed>(prime: u64) -> Self::Lanes<P>;
    fn splat<P: Packed>(self) -> P;
    fn from_residue(residue: u64) -> Self;
    fn to_residue(self, prime: u64) -> u64;
}

#[derive(Clone, Copy)]
pub struct Vector<P>(P);

/// The step pads its rows, so there is always a whole vector.
impl<W: Narrow, P: Packed> Register<W> for Vector<P> {
    const LANES: usize = P::BYTES / size_of::<W>();

    #[inline(always)]
    fn load(words: &[W]) -> Vector<P> {
        assert!(size_of_val(words) >= P::BYTES);
        // SAFETY: the bytes are there.
        Vector(unsafe { P::read(words.as_ptr().cast()) })
    }

    #[inline(always)]
    fn store(self, words: &mut [W]) {
        assert!(size_of_val(words) >= P::BYTES);
        // SAFETY: the bytes are there.
        unsafe { self.0.write(words.as_mut_ptr().cast()) }
    }

    #[inline(always)]
    fn splat(word: W) -> Vector<P> {
        Vector(word.splat())
    }
}

#[derive(Clone, Copy)]
pub struct Shorts<P> {
    prime: P,
    inverse: P,
}

/// Loose is |x| < 3·prime. A product of two such is below 1.07·prime, and one with that below 0.71·prime.
impl Narrow for i16 {
    const BITS: u32 = 12;
    type Lanes<P: Packed> = Shorts<P>;

    #[inline(always)]
    fn lanes<P: Packed>(prime: u64) -> Shorts<P> {
        Shorts { prime: P::splat16(prime as i16), inverse: P::splat16(inverse_of_odd(prime) as i16) }
    }

    #[inline(always)]
    fn splat<P: Packed>(self) -> P {
        P::splat16(self)
    }

    #[inline(always)]
    fn from_residue(residue: u64) -> i16 {
        residue as i16
    }

    #[inline(always)]
    fn to_residue(self, prime: u64) -> u64 {
        let prime = prime as u32;
        let fold = |x: u32, bound: u32| x.min(x.wrapping_sub(bound));
        let positive = (4 * prime).wrapping_add_signed(self.into());
        fold(fold(fold(positive, 4 * prime), 2 * prime), prime).into()
    }
}

impl<P: Packed> StepLanes for Shorts<P> {
    type Word = i16;
    type V = Vector<P>;
    const THREE_TERMS_FROM: usize = 8;

    #[inline(always)]
    fn neg(self, x: Self::V) -> Self::V {
        Vector(P::splat16(0).sub16(x.0))
    }

    #[inline(always)]
    fn multiplier(self, x: Self::V) -> Multiplier<Self::V> {
        Multiplier { value: x, quotient: Vector(x.0.low16(self.inverse)) }
    }

    #[inline(always)]
    fn mul(self, x: Self::V, by: Multiplier<Self::V>) -> Self::V {
        Vector(x.0.high16(by.value.0).sub16(x.0.low16(by.quotient.0).high16(self.prime)))
    }

    #[inline(always)]
    fn mul2(self, x: Self::V, a: Multiplier<Self::V>, y: Self::V, b: Multiplier<Self::V>) -> Self::V {
        Vector(self.mul(x, a).0.add16(self.mul(y, b).0))
    }

    #[inline(always)]
    fn mul3(self, [x, y, z]: [Self::V; 3], [a, b, c]: [Multiplier<Self::V>; 3]) -> Self::V {
        Vector(self.mul2(x, a, y, b).0.add16(self.mul(z, c).0))
    }

    #[inline(always)]
    fn zeros(self, x: Self::V) -> u8 {
        let reduced = self.mul(x, self.multiplier(self.splat(1)));
        if reduced.0.is_zero() { u8::MAX } else { 0 }
    }
}

#[derive(Clone, Copy)]
pub struct Halves<P> {
    prime: P,
    inverse: P,
    /// Whether a sum of three products is below prime·R.
    is_small: bool,
}

/// Values are fully reduced. A sum of three products fits 64 bits.
impl Narrow for u32 {
    const BITS: u32 = 31;
    type Lanes<P: Packed> = Halves<P>;

    #[inline(always)]
    fn lanes<P: Packed>(prime: u64) -> Halves<P> {
        Halves {
            prime: P::splat32(prime as u32),
            inverse: P::splat32(inverse_of_odd(prime) as u32),
            is_small: 3 * prime < 1 << 32,
        }
    }

    #[inline(always)]
    fn splat<P: Packed>(self) -> P {
        P::splat32(self)
    }

    #[inline(always)]
    fn from_residue(residue: u64) -> u32 {
        residue as u32
    }

    #[inline(always)]
    fn to_residue(self, _: u64) -> u64 {
        self.into()
    }
}

impl<P: Packed> Halves<P> {
    #[inline(always)]
    fn sub(self, x: P, y: P) -> P {
        x.sub32(y).unsigned32(self.prime)
    }

    /// Each multiplier is the same in all lanes.
    #[inline(always)]
    fn sum_of_products<const N: usize>(self, x: [Vector<P>; N], by: [Multiplier<Vector<P>>; N]) -> Vector<P> {
        let mut even = x[0].0.mul_even(by[0].value.0);
        let mut odd = x[0].0.odd().mul_even(by[0].value.0);
        for term in 1..N {
            even = even.add64(x[term].0.mul_even(by[term].value.0));
            odd = odd.add64(x[term].0.odd().mul_even(by[term].value.0));
        }
        let even_multiple = even.mul_even(self.inverse).mul_even(self.prime);
        let odd_multiple = odd.mul_even(self.inverse).mul_even(self.prime);
        if N < 3 || self.is_small {
            // The low halves are equal, so nothing is borrowed.
            return Vector(
                P::high_halves(even.sub32(even_multiple), odd.sub32(odd_multiple)).unsigned32(self.prime),
            );
        }
        let high = self.sub(P::high_halves(even, odd), self.prime);
        Vector(self.sub(high, P::high_halves(even_multiple, odd_multiple)))
    }
}

impl<P: Packed> StepLanes for Halves<P> {
    type Word = u32;
    type V = Vector<P>;
    const THREE_TERMS_FROM: usize = 4;

    #[inline(always)]
    fn neg(self, x: Self::V) -> Self::V {
        Vector(self.sub(P::splat32(0), x.0))
    }

    #[inline(always)]
    fn multiplier(self, x: Self::V) -> Multiplier<Self::V> {
        Multiplier { value: x, quotient: x }
    }

    #[inline(always)]
    fn mul(self, x: Self::V, by: Multiplier<Self::V>) -> Self::V {
        self.sum_of_products([x], [by])
    }

    #[inline(always)]
    fn mul2(self, x: Self::V, a: Multiplier<Self::V>, y: Self::V, b: Multiplier<Self::V>) -> Self::V {
        self.sum_of_products([x, y], [a, b])
    }

    #[inline(always)]
    fn mul3(self, x: [Self::V; 3], by: [Multiplier<Self::V>; 3]) -> Self::V {
        self.sum_of_products(x, by)
    }

    #[inline(always)]
    fn zeros(self, x: Self::V) -> u8 {
        if x.0.is_zero() { u8::MAX } else { 0 }
    }
}
