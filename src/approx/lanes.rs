//! The same double of N independent problems. Every operation acts on each lane alone, so a problem
//! gets the same bits whether it is solved singly or in a batch.

use std::ops::{Add, Div, Mul, Neg, Sub};

#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub struct Pack<const N: usize>(pub [f64; N]);

impl<const N: usize> Pack<N> {
    pub const ZERO: Self = Pack([0.0; N]);
    pub const ONE: Self = Pack([1.0; N]);

    #[inline(always)]
    pub fn splat(value: f64) -> Self {
        Pack([value; N])
    }

    #[inline(always)]
    pub fn from_fn(lane_value: impl Fn(usize) -> f64) -> Self {
        let mut pack = Self::ZERO;
        for (lane, value) in pack.0.iter_mut().enumerate() {
            *value = lane_value(lane);
        }
        pack
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        Self::from_fn(
            #[inline(always)]
            |lane| self.0[lane].abs(),
        )
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        Self::from_fn(
            #[inline(always)]
            |lane| self.0[lane].sqrt(),
        )
    }

    /// `then` where self < bound, `otherwise` in the other lanes and for NaN.
    #[inline(always)]
    pub fn if_below(self, bound: Self, then: Self, otherwise: Self) -> Self {
        Self::from_fn(
            #[inline(always)]
            |lane| {
                std::hint::select_unpredictable(self.0[lane] < bound.0[lane], then.0[lane], otherwise.0[lane])
            },
        )
    }

    /// self / divisor, or 0 unless the divisor is positive.
    #[inline(always)]
    pub fn over_positive(self, divisor: Self) -> Self {
        Self::ZERO.if_below(divisor, self / divisor, Self::ZERO)
    }

    /// Subtracts a·b from the unevaluated sum `high + low`, with an error near eps² of its terms.
    #[inline(always)]
    pub fn subtract_exactly(high: &mut Self, low: &mut Self, a: Self, b: Self) {
        let product = a * b;
        let product_error = Self::from_fn(
            #[inline(always)]
            |lane| a.0[lane].mul_add(b.0[lane], -product.0[lane]),
        );
        let difference = *high - product;
        let taken = *high - difference;
        *low = *low + (((*high - (difference + taken)) + (taken - product)) - product_error);
        *high = difference;
    }
}

impl<const N: usize> Default for Pack<N> {
    #[inline(always)]
    fn default() -> Self {
        Self::ZERO
    }
}

macro_rules! operator {
    ($name:ident, $method:ident) => {
        impl<const N: usize> $name for Pack<N> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self::from_fn(
                    #[inline(always)]
                    |lane| self.0[lane].$method(other.0[lane]),
                )
            }
        }
    };
}
operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);
operator!(Div, div);

impl<const N: usize> Neg for Pack<N> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self::from_fn(
            #[inline(always)]
            |lane| -self.0[lane],
        )
    }
}

/// Over the shorter length, in a fixed order that suits vectors.
#[inline(always)]
pub fn dot<T: Copy + Add<Output = T> + Mul<Output = T>>(a: &[T], b: &[T], zero: T) -> T {
    dot_as(
        a,
        b,
        zero,
        #[inline(always)]
        |value| value,
    )
}

/// The same in the type that `widen` gives.
#[inline(always)]
pub fn dot_as<S: Copy, T: Copy + Add<Output = T> + Mul<Output = T>>(
    a: &[S],
    b: &[S],
    zero: T,
    widen: impl Fn(S) -> T,
) -> T {
    const PARTS: usize = 8;
    let len = a.len().min(b.len());
    let ((a_chunks, a_rest), (b_chunks, b_rest)) =
        (a[..len].as_chunks::<PARTS>(), b[..len].as_chunks::<PARTS>());
    let mut sum = zero;
    if len >= PARTS {
        let mut parts = [zero; PARTS];
        for (a, b) in a_chunks.iter().zip(b_chunks) {
            for part in 0..PARTS {
                parts[part] = parts[part] + widen(a[part]) * widen(b[part]);
            }
        }
        sum =
            ((parts[0] + parts[4]) + (parts[2] + parts[6])) + ((parts[1] + parts[5]) + (parts[3] + parts[7]));
    }
    for (&a, &b) in a_rest.iter().zip(b_rest) {
        sum = sum + widen(a) * widen(b);
    }
    sum
}

/// Adds factor·source to as much of `target` as there is.
#[inline(always)]
pub fn add_multiple<T: Copy + Add<Output = T> + Mul<Output = T>>(target: &mut [T], factor: T, source: &[T]) {
    for (target, &source) in target.iter_mut().zip(source) {
        *target = *target + factor * source;
    }
}

/// Adds the product of two polynomials to `target`.
#[inline(always)]
pub fn add_product<T: Copy + Add<Output = T> + Mul<Output = T>>(target: &mut [T], a: &[T], b: &[T]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    for (shift, &factor) in short.iter().enumerate() {
        add_multiple(&mut target[shift..], factor, long);
    }
}

#[inline(always)]
pub fn product<T: Copy + Default + Add<Output = T> + Mul<Output = T>>(a: &[T], b: &[T]) -> Vec<T> {
    let mut product = vec![T::default(); (a.len() + b.len()).saturating_sub(1)];
    add_product(&mut product, a, b);
    product
}

/// Empties `buffer` and fills it with `len` copies, keeping its allocation.
#[inline(always)]
pub fn refill<T: Copy>(buffer: &mut Vec<T>, len: usize, value: T) {
    buffer.clear();
    buffer.resize(len, value);
}

/// Clears the inner coefficients that are below the rounding of both ends, so that the zeros of an
/// exact factor come out as zeros.
#[inline(always)]
pub fn clear_dust<const N: usize>(poly: &mut [Pack<N>]) {
    if let [first, inner @ .., last] = poly {
        let dust =
            first.abs().if_below(last.abs(), first.abs(), last.abs()) * Pack::splat(f64::EPSILON / 4.0);
        for value in inner {
            *value = value.abs().if_below(dust, Pack::ZERO, *value);
        }
    }
}
