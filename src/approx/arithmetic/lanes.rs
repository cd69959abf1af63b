//! The same double of N independent problems. Every operation acts on each lane alone, so a problem
//! gets the same bits whether it is solved singly or in a batch.

use super::number::{Number, Operators, Real, Scalar};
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

    #[inline(always)]
    fn subtract_product([high, low]: &mut [Self; 2], a: Self, b: Self) {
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

/// The same coefficient of N problems.
pub type Packed<S, const N: usize> = <S as Scalar>::With<Pack<N>>;

impl<const N: usize> Real for Pack<N> {}

/// What a real or complex number in lanes can do beyond arithmetic.
pub trait InLanes<const N: usize>: Number<Part = Pack<N>> {
    #[inline(always)]
    fn gather<S: Scalar>(value: impl Fn(usize) -> S) -> Self {
        let re = Pack::from_fn(
            #[inline(always)]
            |lane| value(lane).re(),
        );
        let im = Pack::from_fn(
            #[inline(always)]
            |lane| value(lane).im(),
        );
        Self::new(re, im)
    }

    #[inline(always)]
    fn lane<S: Scalar>(self, lane: usize) -> S {
        S::new(self.re().0[lane], self.im().0[lane])
    }

    #[inline(always)]
    fn size(self) -> Pack<N> {
        if Self::IS_REAL { self.re().abs() } else { self.norm_sqr().sqrt() }
    }

    /// This value where a < b, and `otherwise` in the other lanes.
    #[inline(always)]
    fn where_below(self, a: Pack<N>, b: Pack<N>, otherwise: Self) -> Self {
        Self::new(a.if_below(b, self.re(), otherwise.re()), a.if_below(b, self.im(), otherwise.im()))
    }

    /// Subtracts a·b from the unevaluated sum `high + low`, with an error near eps² of its terms.
    #[inline(always)]
    fn subtract_exactly(high: &mut Self, low: &mut Self, a: Self, b: Self) {
        let (mut re, mut im) = ([high.re(), low.re()], [high.im(), low.im()]);
        Pack::subtract_product(&mut re, a.re(), b.re());
        if !Self::IS_REAL {
            Pack::subtract_product(&mut re, -a.im(), b.im());
            Pack::subtract_product(&mut im, a.re(), b.im());
            Pack::subtract_product(&mut im, a.im(), b.re());
        }
        *high = Self::new(re[0], im[0]);
        *low = Self::new(re[1], im[1]);
    }
}

impl<const N: usize, T: Number<Part = Pack<N>>> InLanes<N> for T {}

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

/// Over the shorter length.
#[inline(always)]
pub fn dot<T: Operators>(a: &[T], b: &[T]) -> T {
    sum_of(
        a,
        b,
        #[inline(always)]
        |a, b| a * b,
    )
}

/// The same with `a` conjugated.
#[inline(always)]
pub fn inner<T: Number>(a: &[T], b: &[T]) -> T {
    sum_of(
        a,
        b,
        #[inline(always)]
        |a, b| a.conj() * b,
    )
}

/// The sum of a term for each pair, in a fixed order that suits vectors.
#[inline(always)]
pub fn sum_of<S: Copy, T: Operators>(a: &[S], b: &[S], term: impl Fn(S, S) -> T) -> T {
    const PARTS: usize = 8;
    let len = a.len().min(b.len());
    let ((a_chunks, a_rest), (b_chunks, b_rest)) =
        (a[..len].as_chunks::<PARTS>(), b[..len].as_chunks::<PARTS>());
    let mut sum = T::default();
    if len >= PARTS {
        let mut parts = [T::default(); PARTS];
        for chunk in 0..len / PARTS {
            for part in 0..PARTS {
                parts[part] = parts[part] + term(a_chunks[chunk][part], b_chunks[chunk][part]);
            }
        }
        sum =
            ((parts[0] + parts[4]) + (parts[2] + parts[6])) + ((parts[1] + parts[5]) + (parts[3] + parts[7]));
    }
    for index in 0..len % PARTS {
        sum = sum + term(a_rest[index], b_rest[index]);
    }
    sum
}

/// Adds factor·source to as much of `target` as there is.
#[inline(always)]
pub fn add_multiple<T: Operators>(target: &mut [T], factor: T, source: &[T]) {
    for index in 0..target.len().min(source.len()) {
        target[index] = target[index] + factor * source[index];
    }
}

/// Adds the product of two polynomials to `target`.
#[inline(always)]
pub fn add_product<T: Operators>(target: &mut [T], a: &[T], b: &[T]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    for (shift, &factor) in short.iter().enumerate() {
        add_multiple(&mut target[shift..], factor, long);
    }
}

#[inline(always)]
pub fn product<T: Operators>(a: &[T], b: &[T]) -> Vec<T> {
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

/// Clears the real and imaginary parts that are below the rounding of both ends, so that the zeros of an
/// exact factor come out as zeros.
#[inline(always)]
pub fn clear_negligible<const N: usize, T: InLanes<N>>(poly: &mut [T]) {
    if let [first, .., last] = poly {
        let (first, last) = (first.size(), last.size());
        let negligible = first.if_below(last, first, last) * Pack::splat(f64::EPSILON / 4.0);
        // The size of a complex number can overflow, and then nothing is negligible.
        let negligible = negligible.if_below(Pack::splat(f64::INFINITY), negligible, Pack::ZERO);
        for value in poly {
            *value = value.map(
                #[inline(always)]
                |part| part.abs().if_below(negligible, Pack::ZERO, part),
            );
        }
    }
}
