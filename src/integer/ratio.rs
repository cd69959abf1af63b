//! A fraction in lowest terms.

use super::{Int, product_cost};
use crate::error::Result;
use crate::work::limits;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ratio {
    num: Int,
    /// Positive, and coprime to `num`.
    den: Int,
}

impl Ratio {
    pub const ZERO: Ratio = Ratio { num: Int::ZERO, den: Int::ONE };
    pub const ONE: Ratio = Ratio { num: Int::ONE, den: Int::ONE };

    /// `den` is not zero.
    #[inline]
    pub fn new(num: Int, den: Int) -> Ratio {
        if den.is_one() { Ratio { num, den } } else { Ratio::cancelled(num, den) }
    }

    fn cancelled(num: Int, den: Int) -> Ratio {
        let common = num.gcd(&den);
        let common = if den.is_negative() { -&common } else { common };
        if common.is_one() {
            return Ratio { num, den };
        }
        Ratio { num: num.div_exact(&common), den: den.div_exact(&common) }
    }

    /// num/base^exponent for a positive base. Mostly the base alone shows that nothing cancels.
    #[inline(always)]
    pub fn with_power_below(num: Int, base: &Int, exponent: usize) -> Ratio {
        if base.is_one() {
            return Ratio::from(num);
        }
        let den = base.pow(exponent);
        if num.gcd(base).is_one() { Ratio { num, den } } else { Ratio::new(num, den) }
    }

    pub fn num(&self) -> &Int {
        &self.num
    }

    pub fn den(&self) -> &Int {
        &self.den
    }

    pub fn is_zero(&self) -> bool {
        self.num.is_zero()
    }

    pub fn is_one(&self) -> bool {
        self.num.is_one() && self.is_integer()
    }

    pub fn is_integer(&self) -> bool {
        self.den.is_one()
    }

    /// If it is an integer of one word.
    #[inline(always)]
    pub fn to_i64(&self) -> Option<i64> {
        self.num.to_i64().filter(|_| self.is_integer())
    }

    pub fn is_negative(&self) -> bool {
        self.num.is_negative()
    }

    /// The size of both parts together.
    pub fn bits(&self) -> usize {
        self.num.bits() + self.den.bits() - 1
    }

    pub fn abs(&self) -> Ratio {
        Ratio { num: self.num.abs(), den: self.den.clone() }
    }

    /// Of a nonzero value.
    #[inline]
    pub fn recip(&self) -> Ratio {
        Ratio { num: if self.is_negative() { -&self.den } else { self.den.clone() }, den: self.num.abs() }
    }

    pub fn pow(&self, exponent: usize) -> Ratio {
        Ratio { num: self.num.pow(exponent), den: self.den.pow(exponent) }
    }

    /// For an exponent that is not negative, within the limit on size.
    pub fn checked_pow(&self, exponent: &Int) -> Result<Ratio> {
        if exponent.is_zero() {
            return Ok(Ratio::ONE);
        } else if exponent.is_one() || self.is_zero() || self.is_one() {
            return Ok(self.clone());
        } else if self.abs().is_one() {
            return Ok(if exponent.trailing_zeros() > 0 { Ratio::ONE } else { self.clone() });
        }
        limits::check_bits(exponent.to_f64() * self.log2_height())?;
        Ok(self.pow(exponent.to_f64() as usize))
    }

    /// log2 of the larger part: what a power multiplies.
    pub fn log2_height(&self) -> f64 {
        self.num.log2().max(self.den.log2())
    }

    /// Shows `read` how it is displayed. An integer of one word needs no allocation for that.
    #[inline(always)]
    pub fn with_text<T>(&self, read: impl FnOnce(&str) -> T) -> T {
        match self.to_i64() {
            Some(word) => read(itoa::Buffer::new().format(word)),
            None => read(&self.to_string()),
        }
    }

    pub fn to_text(&self) -> String {
        self.with_text(str::to_owned)
    }

    /// The largest fraction of which both are whole multiples.
    pub fn gcd(&self, other: &Ratio) -> Ratio {
        Ratio { num: self.num.gcd(&other.num), den: self.den.lcm(&other.den) }
    }

    /// The gcd of two nonzero fractions, and each over it.
    #[inline(always)]
    pub fn common_scale(&self, other: &Ratio) -> (Ratio, [Int; 2]) {
        match (self.to_i64(), other.to_i64()) {
            (Some(s @ (1 | -1)), Some(t)) | (Some(s), Some(t @ (1 | -1))) => {
                (Ratio::ONE, [s.into(), t.into()])
            }
            _ => self.over_gcd(other),
        }
    }

    fn over_gcd(&self, other: &Ratio) -> (Ratio, [Int; 2]) {
        let scale = self.gcd(other);
        let factors = [self, other].map(|own| own.cleared(&scale.den).div_exact(&scale.num));
        (scale, factors)
    }

    /// Its absolute value times an integer.
    #[inline(always)]
    pub fn size_times(&self, factor: Int) -> Ratio {
        match self.to_i64() {
            Some(1 | -1) => Ratio::from(factor),
            _ if factor.is_one() => self.abs(),
            _ => &self.abs() * &Ratio::from(factor),
        }
    }

    fn cancelled_product(&self, other: &Ratio) -> Ratio {
        let (left, right) = (self.num.gcd(&other.den), other.num.gcd(&self.den));
        if left.is_one() && right.is_one() {
            return Ratio { num: &self.num * &other.num, den: &self.den * &other.den };
        }
        Ratio {
            num: &self.num.div_exact(&left) * &other.num.div_exact(&right),
            den: &self.den.div_exact(&right) * &other.den.div_exact(&left),
        }
    }

    /// The rough cost of a product with `other` in a sum. With a denominator, its gcds are most of that.
    #[inline]
    pub fn product_cost(&self, other: &Ratio) -> usize {
        const WITH_GCDS: usize = 24;
        let products = if self.is_integer() && other.is_integer() { 1 } else { WITH_GCDS };
        products * product_cost(self.bits(), other.bits())
    }

    /// The value times a multiple of its denominator.
    pub fn cleared(&self, denominator: &Int) -> Int {
        &self.num * &denominator.div_exact(&self.den)
    }
}

impl<T: Into<Int>> From<T> for Ratio {
    fn from(value: T) -> Ratio {
        Ratio { num: value.into(), den: Int::ONE }
    }
}

impl Add for &Ratio {
    type Output = Ratio;

    fn add(self, other: &Ratio) -> Ratio {
        if self.den == other.den {
            return Ratio::new(&self.num + &other.num, self.den.clone());
        }
        // Only a factor of both denominators can cancel, which keeps the second gcd small.
        let shared = self.den.gcd(&other.den);
        let (left, right) = (self.den.div_exact(&shared), other.den.div_exact(&shared));
        let num = &(&self.num * &right) + &(&other.num * &left);
        let common = num.gcd(&shared);
        Ratio { num: num.div_exact(&common), den: &left * &other.den.div_exact(&common) }
    }
}

impl AddAssign<&Ratio> for Ratio {
    #[inline]
    fn add_assign(&mut self, other: &Ratio) {
        if self.is_integer() && other.is_integer() {
            self.num += &other.num;
        } else {
            *self = &*self + other;
        }
    }
}

impl Sub for &Ratio {
    type Output = Ratio;

    fn sub(self, other: &Ratio) -> Ratio {
        self + &-other
    }
}

impl Mul for &Ratio {
    type Output = Ratio;

    #[inline(always)]
    fn mul(self, other: &Ratio) -> Ratio {
        let are_integers = self.is_integer() && other.is_integer();
        if are_integers { Ratio::from(&self.num * &other.num) } else { self.cancelled_product(other) }
    }
}

impl Div for &Ratio {
    type Output = Ratio;

    #[inline]
    fn div(self, divisor: &Ratio) -> Ratio {
        if divisor.is_one() { self.clone() } else { self.mul(&divisor.recip()) }
    }
}

impl Neg for &Ratio {
    type Output = Ratio;

    #[inline]
    fn neg(self) -> Ratio {
        Ratio { num: -&self.num, den: self.den.clone() }
    }
}

impl Ord for Ratio {
    fn cmp(&self, other: &Ratio) -> Ordering {
        (&self.num * &other.den).cmp(&(&other.num * &self.den))
    }
}

impl PartialOrd for Ratio {
    fn partial_cmp(&self, other: &Ratio) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_integer() { self.num.fmt(f) } else { write!(f, "{}/{}", self.num, self.den) }
    }
}
