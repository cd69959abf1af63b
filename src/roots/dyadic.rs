//! Exact binary fractions, and points of the plane that have as many bits as they need.

use super::wide::{Wide, WideComplex, WideReal};
use crate::integer::{Int, exponent, times_power_of_two};

/// The bits of an integer that are read to round it to a double.
const HEAD_BITS: usize = 62;
/// Points that are closer than this share of their size are subtracted exactly. For the others, the
/// difference of the nearest doubles is right to 2^-44.
const CLOSE: f64 = 1.0 / 128.0;
/// A part of a point that is below this share of the other part would only lengthen its products.
const DUST: f64 = f64::EPSILON / 256.0;
/// The bits of an offset that an exact move keeps.
const OFFSET_BITS: i64 = 60;

/// digits · 2^exponent.
#[derive(Clone, Debug)]
pub struct Dyadic {
    digits: Int,
    exponent: i64,
}

impl From<Int> for Dyadic {
    fn from(digits: Int) -> Dyadic {
        Dyadic { digits, exponent: 0 }
    }
}

impl From<WideReal> for Dyadic {
    fn from(value: WideReal) -> Dyadic {
        if value.is_zero() {
            return Dyadic::ZERO;
        }
        let (double, scale) = value.split();
        let last_bit = exponent(double) + 1 - i64::from(f64::MANTISSA_DIGITS);
        let digits = times_power_of_two(double, -last_bit) as i64;
        let zeros = digits.trailing_zeros();
        Dyadic { digits: Int::from(digits >> zeros), exponent: scale + last_bit + i64::from(zeros) }
    }
}

/// value · 2^bits, rounded down.
pub fn shifted(value: &Int, bits: i64) -> Int {
    match bits {
        _ if value.is_zero() => Int::ZERO,
        0.. => value << bits as usize,
        _ => value >> bits.unsigned_abs() as usize,
    }
}

impl Dyadic {
    pub const ZERO: Dyadic = Dyadic { digits: Int::ZERO, exponent: 0 };

    pub fn new(digits: Int, exponent: i64) -> Dyadic {
        Dyadic { digits, exponent }
    }

    pub fn is_zero(&self) -> bool {
        self.digits.is_zero()
    }

    pub fn bits(&self) -> usize {
        self.digits.bits()
    }

    /// A power of two of which all the values are multiples.
    pub fn common_unit(values: [&Dyadic; 2]) -> i64 {
        values.iter().filter(|value| !value.is_zero()).map(|value| value.exponent).min().unwrap_or(0)
    }

    /// The value over 2^unit, rounded down.
    pub fn in_units(&self, unit: i64) -> Int {
        shifted(&self.digits, self.exponent - unit)
    }

    pub fn plus(&self, other: &Dyadic) -> Dyadic {
        let exponent = Dyadic::common_unit([self, other]);
        Dyadic { digits: &self.in_units(exponent) + &other.in_units(exponent), exponent }
    }

    pub fn minus(&self, other: &Dyadic) -> Dyadic {
        let exponent = Dyadic::common_unit([self, other]);
        Dyadic { digits: &self.in_units(exponent) - &other.in_units(exponent), exponent }
    }

    pub fn times(&self, factor: &Int) -> Dyadic {
        Dyadic { digits: &self.digits * factor, exponent: self.exponent }
    }

    pub fn squared(&self) -> Dyadic {
        Dyadic { digits: &self.digits * &self.digits, exponent: 2 * self.exponent }
    }

    /// To the nearest.
    pub fn rounded(&self) -> WideReal {
        if let Some(word) = self.digits.to_i64() {
            return Wide::from(word as f64).shifted(self.exponent);
        }
        let dropped = self.bits() - HEAD_BITS;
        let head = (&self.digits >> dropped).to_i64().expect("the head fits a word");
        let is_inexact = self.digits.trailing_zeros() < dropped;
        Wide::from((head | i64::from(is_inexact)) as f64).shifted(self.exponent + dropped as i64)
    }
}

/// A real and an imaginary part.
pub type Parts = [Dyadic; 2];

pub fn rounded(parts: &Parts) -> WideComplex {
    Wide::from_parts(parts.each_ref().map(Dyadic::rounded))
}

/// Both parts as multiples of one power of two, and its exponent.
pub fn in_common_units(parts: &Parts) -> ([Int; 2], i64) {
    let unit = Dyadic::common_unit(parts.each_ref());
    (parts.each_ref().map(|part| part.in_units(unit)), unit)
}

/// By a divisor that is not 0. Each part is within two units of 2^unit.
pub fn quotient(dividend: &Parts, divisor: &Parts, unit: i64) -> Parts {
    let ([a, b], dividend_unit) = in_common_units(dividend);
    let ([c, d], divisor_unit) = in_common_units(divisor);
    let norm = &(&c * &c) + &(&d * &d);
    let times_conjugate = [&(&a * &c) + &(&b * &d), &(&b * &c) - &(&a * &d)];
    times_conjugate.map(|part| {
        let (digits, _) = shifted(&part, dividend_unit - divisor_unit - unit).div_rem(&norm);
        Dyadic::new(digits, unit)
    })
}

#[derive(Clone, Debug)]
pub struct Point {
    pub near: WideComplex,
    /// `None` if `near` is the point itself.
    long: Option<Box<Parts>>,
}

impl From<Parts> for Point {
    fn from(parts: Parts) -> Point {
        Point { near: rounded(&parts), long: Some(Box::new(parts)) }
    }
}

impl Point {
    /// A point of doubles that is at `z` or within a rounding of it.
    pub fn short(z: WideComplex) -> Point {
        let dust = z.rough_abs().scaled(DUST);
        let parts = z.parts().map(|part| if part.rough_abs() < dust { Wide::ZERO } else { part });
        Point { near: Wide::from_parts(parts), long: None }
    }

    pub fn is_short(&self) -> bool {
        self.long.is_none()
    }

    pub fn parts(&self) -> Parts {
        self.long.as_deref().map_or_else(|| self.near.parts().map(Dyadic::from), Parts::clone)
    }

    pub fn conj(&self) -> Point {
        let conjugate = |[re, im]: &Parts| Box::new([re.clone(), Dyadic::ZERO.minus(im)]);
        Point { near: self.near.conj(), long: self.long.as_deref().map(conjugate) }
    }

    /// Right to 2^-44 of itself.
    #[inline(always)]
    pub fn minus(&self, other: &Point) -> WideComplex {
        let difference = self.near - other.near;
        if self.is_short() && other.is_short() || difference.rough_abs() > self.near.rough_abs().scaled(CLOSE)
        {
            return difference;
        }
        self.exactly_minus(other)
    }

    /// The exact difference, rounded once.
    pub fn exactly_minus(&self, other: &Point) -> WideComplex {
        let ([re, im], [other_re, other_im]) = (self.parts(), other.parts());
        rounded(&[re.minus(&other_re), im.minus(&other_im)])
    }

    /// The sum, with all bits of the point and of the offset's larger part.
    pub fn moved(&self, offset: WideComplex) -> Point {
        if offset.is_zero() {
            return self.clone();
        }
        let exponent = offset.rough_abs().log2() as i64 - OFFSET_BITS;
        let on_grid = |part: WideReal| Dyadic { digits: Dyadic::from(part).in_units(exponent), exponent };
        let ([re, im], [right, up]) = (self.parts(), offset.parts().map(on_grid));
        Point::from([re.plus(&right), im.plus(&up)])
    }
}
