//! An integer that needs no allocation while it fits a word.

use super::backend::{self, Big, complete};
use super::{signed, words};
use std::cmp::Ordering;
use std::convert::Infallible;
use std::fmt;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Shl, Shr, Sub};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Int(Repr);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Repr {
    Small(i64),
    /// Never a value that fits `Small`, so that equality is structural.
    Large(Big),
}
use Repr::{Large, Small};

impl Int {
    pub const ZERO: Int = Int(Small(0));
    pub const ONE: Int = Int(Small(1));

    fn from_big(value: Big) -> Int {
        Int(i64::try_from(&value).map_or_else(|_| Large(value), Small))
    }

    /// Shows `read` the value as a big integer, which with GMP takes no allocation.
    #[inline]
    fn with_big<T>(&self, read: impl FnOnce(&Big) -> T) -> T {
        match &self.0 {
            Small(value) => backend::with_word(*value, read),
            Large(value) => read(value),
        }
    }

    #[inline]
    fn with_both<T>(&self, other: &Int, read: impl FnOnce(&Big, &Big) -> T) -> T {
        self.with_big(|a| other.with_big(|b| read(a, b)))
    }

    /// The magnitude, if it fits two words.
    #[inline]
    fn to_u128(&self) -> Option<u128> {
        let joined = |limbs: &[u64]| limbs.iter().rev().fold(0, |high, &limb| high << 64 | u128::from(limb));
        (self.bits() <= 128).then(|| self.with_limbs(joined))
    }

    /// From the limbs of the magnitude, least significant first.
    #[inline]
    pub fn from_limbs(negative: bool, limbs: &[u64]) -> Int {
        match limbs.iter().rposition(|&limb| limb != 0) {
            None => Int::ZERO,
            Some(0) => Int::from(if negative { -i128::from(limbs[0]) } else { i128::from(limbs[0]) }),
            Some(top) => Int(Large(backend::from_limbs(negative, &limbs[..=top]))),
        }
    }

    /// Shows `read` the limbs of the magnitude, without high zeros.
    #[inline]
    pub fn with_limbs<T>(&self, read: impl FnOnce(&[u64]) -> T) -> T {
        match &self.0 {
            Small(0) => read(&[]),
            Small(value) => read(&[value.unsigned_abs()]),
            Large(value) => read(&backend::limbs(value)),
        }
    }

    /// From ASCII digits alone.
    pub fn from_decimal(digits: &[u8]) -> Int {
        // Up to this size, Horner's rule on words takes less than the backend's set-up.
        const FEW_WORDS: usize = 24;
        if digits.len() <= words::DIGITS {
            return Int(Small(words::from_decimal(digits)));
        } else if digits.len() > FEW_WORDS * words::DIGITS {
            return Int::from_big(backend::from_decimal(digits));
        }
        let mut limbs = [0; FEW_WORDS];
        for (done, part) in digits.rchunks(words::DIGITS).rev().enumerate() {
            signed::scale(&mut limbs[..=done], 10_i64.pow(words::DIGITS as u32));
            signed::add_multiple(&mut limbs[..=done], &[words::from_decimal(part) as u64], 1);
        }
        Int::from_limbs(false, &limbs)
    }

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(value) => Some(value),
            Large(_) => None,
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    /// Whether it is 1 or −1.
    #[inline]
    pub fn is_unit(&self) -> bool {
        matches!(self.0, Small(1 | -1))
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Small(value) => *value < 0,
            Large(value) => backend::is_negative(value),
        }
    }

    /// The length of the magnitude: 0 for zero.
    #[inline]
    pub fn bits(&self) -> usize {
        match &self.0 {
            Small(value) => 64 - value.unsigned_abs().leading_zeros() as usize,
            Large(value) => backend::bits(value),
        }
    }

    /// The power of two in a nonzero value.
    pub fn trailing_zeros(&self) -> usize {
        match &self.0 {
            Small(value) => value.trailing_zeros() as usize,
            Large(value) => backend::trailing_zeros(value),
        }
    }

    /// log2 of the magnitude, for estimates.
    pub fn log2(&self) -> f64 {
        let shift = self.bits().saturating_sub(62);
        ((self >> shift).to_i64().expect("62 bits fit").abs() as f64).log2() + shift as f64
    }

    /// The nearest double, or the largest one, for estimates.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        match self.0 {
            Small(value) => value as f64,
            Large(_) => self.log2().exp2().min(f64::MAX) * if self.is_negative() { -1.0 } else { 1.0 },
        }
    }

    /// Adds a·b, in place where it can.
    #[inline]
    pub fn add_product(&mut self, a: &Int, b: &Int) {
        let Large(sum) = &mut self.0 else { return *self += &(a * b) };
        match (&a.0, &b.0) {
            (Small(a), Small(b)) => *sum += i128::from(*a) * i128::from(*b),
            (Large(large), Small(small)) | (Small(small), Large(large)) => *sum += large * *small,
            (Large(a), Large(b)) => *sum += a * b,
        }
        if let Ok(small) = i64::try_from(&*sum) {
            self.0 = Small(small);
        }
    }

    #[inline]
    pub fn abs(&self) -> Int {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The quotient rounded towards zero, and the remainder.
    #[inline]
    pub fn div_rem(&self, divisor: &Int) -> (Int, Int) {
        match (&self.0, &divisor.0) {
            (Small(a), Small(b)) if *b != -1 => (Int(Small(a / b)), Int(Small(a % b))),
            _ => {
                let (quotient, remainder) = self.with_both(divisor, backend::div_rem);
                (Int::from_big(quotient), Int::from_big(remainder))
            }
        }
    }

    /// The quotient by a known divisor.
    #[inline]
    pub fn div_exact(&self, divisor: &Int) -> Int {
        match (&self.0, &divisor.0) {
            (_, Small(1)) => self.clone(),
            (Small(a), Small(b)) if *b != -1 => Int(Small(a / b)),
            _ => Int::from_big(self.with_both(divisor, backend::div_exact)),
        }
    }

    /// Never negative.
    #[inline]
    pub fn gcd(&self, other: &Int) -> Int {
        match (&self.0, &other.0) {
            (Small(1 | -1), _) | (_, Small(1 | -1)) => Int::ONE,
            (Small(a), Small(b)) if *a != 0 && *b != 0 => {
                Int::from(words::gcd_of_words(a.unsigned_abs(), b.unsigned_abs()))
            }
            _ => self.gcd_of_others(other),
        }
    }

    fn gcd_of_others(&self, other: &Int) -> Int {
        match (self.to_u128(), other.to_u128()) {
            (Some(0), _) => other.abs(),
            (_, Some(0)) => self.abs(),
            (Some(a), Some(b)) => {
                let gcd = words::gcd(a, b);
                Int::from_limbs(false, &[gcd as u64, (gcd >> 64) as u64])
            }
            _ => Int::from_big(self.with_both(other, backend::gcd)),
        }
    }

    /// Of two positive values.
    pub fn lcm(&self, other: &Int) -> Int {
        self * &other.div_exact(&self.gcd(other))
    }

    #[inline]
    pub fn pow(&self, exponent: usize) -> Int {
        let in_a_word = || self.to_i64()?.checked_pow(exponent.try_into().ok()?);
        if exponent == 0 || self.is_one() {
            return Int::ONE;
        } else if let Some(power) = in_a_word() {
            return Int::from(power);
        }
        let Ok(power) = super::power(self, exponent, |a, b| Ok::<_, Infallible>(a * b));
        power
    }

    /// The residue in `0..modulus`, for a positive modulus of any size.
    pub fn modulo(&self, modulus: &Int) -> Int {
        let (_, remainder) = self.div_rem(modulus);
        if remainder.is_negative() { &remainder + modulus } else { remainder }
    }

    /// The inverse of a residue in `0..modulus`, unless the two have a common factor.
    pub fn inverse_modulo(&self, modulus: &Int) -> Option<Int> {
        self.with_both(modulus, backend::inverse_modulo).map(Int::from_big)
    }

    /// The residue in `0..modulus`.
    pub fn residue(&self, modulus: u64) -> u64 {
        let rest = self.with_limbs(|limbs| words::remainder(limbs.iter().copied(), modulus));
        if self.is_negative() && rest != 0 { modulus - rest } else { rest }
    }
}

impl From<i64> for Int {
    fn from(value: i64) -> Int {
        Int(Small(value))
    }
}

impl From<i128> for Int {
    #[inline(always)]
    fn from(value: i128) -> Int {
        #[inline(never)]
        fn large(value: i128) -> Int {
            Int(Large(Big::from(value)))
        }
        match i64::try_from(value) {
            Ok(word) => Int(Small(word)),
            Err(_) => large(value),
        }
    }
}

impl From<u64> for Int {
    fn from(value: u64) -> Int {
        Int::from(i128::from(value))
    }
}

impl From<usize> for Int {
    fn from(value: usize) -> Int {
        Int::from(value as u64)
    }
}

macro_rules! operator {
    ($name:ident, $method:ident) => {
        impl $name for &Int {
            type Output = Int;

            #[inline(always)]
            fn $method(self, other: &Int) -> Int {
                #[inline(never)]
                fn of_large(a: &Int, b: &Int) -> Int {
                    Int::from_big(a.with_both(b, |a, b| complete(a.$method(b))))
                }
                match (&self.0, &other.0) {
                    (Small(a), Small(b)) => Int::from(i128::from(*a).$method(i128::from(*b))),
                    _ => of_large(self, other),
                }
            }
        }
    };
}
operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);

impl AddAssign<&Int> for Int {
    #[inline]
    fn add_assign(&mut self, other: &Int) {
        *self = match (std::mem::replace(&mut self.0, Small(0)), &other.0) {
            (Large(a), Large(b)) => Int::from_big(a + b),
            (Large(a), Small(b)) => Int::from_big(a + *b),
            (a, _) => &Int(a) + other,
        };
    }
}

impl MulAssign<&Int> for Int {
    #[inline]
    fn mul_assign(&mut self, other: &Int) {
        *self = match (std::mem::replace(&mut self.0, Small(0)), &other.0) {
            (Large(a), Small(b)) => Int::from_big(a * *b),
            (a, _) => &Int(a) * other,
        };
    }
}

impl Neg for &Int {
    type Output = Int;

    #[inline(always)]
    fn neg(self) -> Int {
        match self.0 {
            Small(value) if value != i64::MIN => Int(Small(-value)),
            _ => &Int::ZERO - self,
        }
    }
}

impl Shl<usize> for &Int {
    type Output = Int;

    fn shl(self, bits: usize) -> Int {
        match self.0 {
            Small(value) if bits < 64 => Int::from(i128::from(value) << bits),
            _ => Int::from_big(self.with_big(|value| complete(value << bits))),
        }
    }
}

/// Rounds down.
impl Shr<usize> for &Int {
    type Output = Int;

    fn shr(self, bits: usize) -> Int {
        match &self.0 {
            Small(value) => Int(Small(value >> bits.min(63))),
            Large(value) => Int::from_big(complete(value >> bits)),
        }
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Int) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            _ => self.with_both(other, Big::cmp),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(value) => value.fmt(f),
            Large(value) => value.fmt(f),
        }
    }
}
