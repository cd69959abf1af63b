//! Decimal numbers, read exactly.

use super::lexer::Lexer;
use crate::error::Result;
use crate::integer::{Int, Ratio};
use crate::work::limits;

/// An unsigned number as it is written. Its parts would make every token slow to move.
#[derive(Clone, Copy, Debug)]
pub struct Numeral<'a> {
    pub text: &'a str,
    /// Whether it is digits and nothing else.
    pub is_plain: bool,
}

impl<'a> Numeral<'a> {
    #[inline]
    pub fn parts(self) -> Decimal<'a> {
        if self.is_plain { Decimal::whole(self.text) } else { Lexer::new(self.text).decimal() }
    }
}

/// The parts of an unsigned decimal number. Each may go on over several lines, with a `\` at each break.
#[derive(Clone, Copy, Debug)]
pub struct Decimal<'a> {
    pub whole: &'a str,
    pub fraction: &'a str,
    pub negative_exponent: bool,
    pub exponent: &'a str,
    pub is_split: bool,
}

impl<'a> Decimal<'a> {
    #[inline]
    pub fn whole(digits: &'a str) -> Decimal<'a> {
        Decimal { whole: digits, fraction: "", negative_exponent: false, exponent: "", is_split: false }
    }

    /// The value of an integer that is written with a few digits and nothing else.
    #[inline]
    pub fn short(&self) -> Option<usize> {
        let is_short =
            self.whole.len() <= 6 && self.fraction.is_empty() && self.exponent.is_empty() && !self.is_split;
        is_short.then(|| self.whole.bytes().fold(0, |value, digit| 10 * value + usize::from(digit - b'0')))
    }

    #[cold]
    fn joined_value(self) -> Result<Ratio> {
        let digits = |part: &str| part.matches(|c: char| c.is_ascii_digit()).collect::<String>();
        let [whole, fraction, exponent] = &[self.whole, self.fraction, self.exponent].map(digits);
        Decimal { whole, fraction, exponent, negative_exponent: self.negative_exponent, is_split: false }
            .value()
    }

    #[inline(always)]
    pub fn value(self) -> Result<Ratio> {
        if self.is_split {
            self.joined_value()
        } else if self.fraction.is_empty() && self.exponent.is_empty() && self.whole.len() <= 1000 {
            Ok(Ratio::from(Int::from_decimal(self.whole.as_bytes())))
        } else {
            self.scaled_value()
        }
    }

    fn scaled_value(self) -> Result<Ratio> {
        let digits = [self.whole.as_bytes(), self.fraction.as_bytes()].concat();
        let significant = &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..];
        if significant.is_empty() {
            return Ok(Ratio::ZERO);
        }
        let written = self.exponent.bytes().fold(0.0, |value, digit| value * 10.0 + f64::from(digit - b'0'));
        let exponent = if self.negative_exponent { -written } else { written } - self.fraction.len() as f64;
        limits::check_bits((significant.len() as f64 + exponent.abs()) * std::f64::consts::LOG2_10)?;
        let (mantissa, scale) =
            (Int::from_decimal(significant), Int::from(10_i64).pow(exponent.abs() as usize));
        Ok(if exponent < 0.0 { Ratio::new(mantissa, scale) } else { Ratio::from(&mantissa * &scale) })
    }
}
