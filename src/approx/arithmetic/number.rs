//! Real and complex numbers behind one interface, so that one search serves both.

use super::complex::{Complex, modulus};
use crate::integer::{exponent, times_power_of_two};
use std::fmt::{Debug, Display};
use std::ops::{Add, Div, Mul, Neg, Sub};

pub trait Operators:
    Copy + Default + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
}

impl<T: Copy + Default + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Neg<Output = T>> Operators
    for T
{
}

/// A double, a pack of them, or a sum of two.
pub trait Real: Operators + Div<Output = Self> {}

impl Real for f64 {}

/// One real, or two. With one, whatever concerns the imaginary part compiles to nothing.
pub trait Number: Operators {
    type Part: Real;
    const IS_REAL: bool;

    /// A real number drops the imaginary part.
    fn new(re: Self::Part, im: Self::Part) -> Self;
    fn re(self) -> Self::Part;
    fn im(self) -> Self::Part;

    #[inline(always)]
    fn real(re: Self::Part) -> Self {
        Self::new(re, Self::Part::default())
    }

    /// With both parts converted.
    #[inline(always)]
    fn map<T: Number>(self, convert: impl Fn(Self::Part) -> T::Part) -> T {
        if Self::IS_REAL {
            T::real(convert(self.re()))
        } else {
            T::new(convert(self.re()), convert(self.im()))
        }
    }

    #[inline(always)]
    fn conj(self) -> Self {
        Self::new(self.re(), -self.im())
    }

    #[inline(always)]
    fn scaled(self, factor: Self::Part) -> Self {
        Self::new(self.re() * factor, self.im() * factor)
    }

    #[inline(always)]
    fn shrunk(self, divisor: Self::Part) -> Self {
        Self::new(self.re() / divisor, self.im() / divisor)
    }

    #[inline(always)]
    fn norm_sqr(self) -> Self::Part {
        let square = self.re() * self.re();
        if Self::IS_REAL { square } else { square + self.im() * self.im() }
    }

    /// The quotient. A number over itself is exactly 1.
    #[inline(always)]
    fn over(self, divisor: Self) -> Self {
        if Self::IS_REAL {
            self.shrunk(divisor.re())
        } else {
            (self * divisor.conj()).shrunk(divisor.norm_sqr())
        }
    }
}

impl<R: Real> Number for R {
    type Part = R;
    const IS_REAL: bool = true;

    #[inline(always)]
    fn new(re: R, _: R) -> R {
        re
    }

    #[inline(always)]
    fn re(self) -> R {
        self
    }

    #[inline(always)]
    fn im(self) -> R {
        R::default()
    }
}

impl Number for Complex {
    type Part = f64;
    const IS_REAL: bool = false;

    #[inline(always)]
    fn new(re: f64, im: f64) -> Complex {
        Complex { re, im }
    }

    #[inline(always)]
    fn re(self) -> f64 {
        self.re
    }

    #[inline(always)]
    fn im(self) -> f64 {
        self.im
    }

    /// Both are first brought near 1, so that no square leaves the range.
    fn over(self, divisor: Complex) -> Complex {
        let [(a, a_shift), (b, b_shift)] = [self, divisor].map(|z| {
            let shift = exponent(z.largest_part().max(f64::MIN_POSITIVE));
            (z.times_power_of_two(-shift), shift)
        });
        (a * b.conj()).shrunk(b.norm_sqr()).times_power_of_two(a_shift - b_shift)
    }
}

/// A coefficient: a double or a complex double.
pub trait Scalar: Number<Part = f64> + PartialEq + Debug + Display + Send + Sync + 'static {
    /// The same kind of number, with other parts.
    type With<R: Real>: Number<Part = R>;
    const ZERO: Self;
    const ONE: Self;

    #[inline(always)]
    fn complex(self) -> Complex {
        Complex::new(self.re(), self.im())
    }

    #[inline(always)]
    fn magnitude(self) -> f64 {
        if Self::IS_REAL { self.re().abs() } else { modulus(self.complex()) }
    }

    /// Within a factor of √2 of the magnitude, and never out of range.
    #[inline(always)]
    fn largest_part(self) -> f64 {
        if Self::IS_REAL { self.re().abs() } else { self.re().abs().max(self.im().abs()) }
    }

    /// The number of magnitude 1 in the same direction.
    #[inline(always)]
    fn phase(self) -> Self {
        if Self::IS_REAL || !self.magnitude().is_normal() {
            return Self::real(1.0_f64.copysign(self.re()));
        }
        self.shrunk(self.magnitude())
    }

    #[inline(always)]
    fn is_finite(self) -> bool {
        self.re().is_finite() && self.im().is_finite()
    }

    #[inline(always)]
    fn times_power_of_two(self, exponent: i64) -> Self {
        self.map(|part| times_power_of_two(part, exponent))
    }
}

impl Scalar for f64 {
    type With<R: Real> = R;
    const ZERO: f64 = 0.0;
    const ONE: f64 = 1.0;
}

impl Scalar for Complex {
    type With<R: Real> = ComplexOf<R>;
    const ZERO: Complex = Complex::new(0.0, 0.0);
    const ONE: Complex = Complex::new(1.0, 0.0);
}

/// A complex number whose parts are not plain doubles, which `num_complex` cannot compute with.
#[derive(Clone, Copy, Default)]
pub struct ComplexOf<R>(R, R);

impl<R: Real> Number for ComplexOf<R> {
    type Part = R;
    const IS_REAL: bool = false;

    #[inline(always)]
    fn new(re: R, im: R) -> Self {
        ComplexOf(re, im)
    }

    #[inline(always)]
    fn re(self) -> R {
        self.0
    }

    #[inline(always)]
    fn im(self) -> R {
        self.1
    }
}

impl<R: Real> Add for ComplexOf<R> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        ComplexOf(self.0 + other.0, self.1 + other.1)
    }
}

impl<R: Real> Sub for ComplexOf<R> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        ComplexOf(self.0 - other.0, self.1 - other.1)
    }
}

impl<R: Real> Mul for ComplexOf<R> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        ComplexOf(self.0 * other.0 - self.1 * other.1, self.0 * other.1 + self.1 * other.0)
    }
}

impl<R: Real> Neg for ComplexOf<R> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        ComplexOf(-self.0, -self.1)
    }
}
