//! Decimal numbers, read exactly.

use super::lexer::Lexer;
use crate::error::Result;
use crate::integer::{Int, Ratio, words};
use crate::work::limits;

/// An unsigned number as it is written. Its parts would make every token slow to move.
#[derive(Clone, Copy, Debug)]
pub struct Numeral<'a> {
    pub text: &'a str,
    pub spelling: Spelling,
}

/// It fills a word, because the padding beside a flag would stall every move of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(usize)]
pub enum Spelling {
    /// Digits and nothing else.
    Plain,
    Other,
}

impl<'a> Numeral<'a> {
    /// The value of a few plain digits.
    #[inline(always)]
    pub fn to_word(self) -> Option<i64> {
        let fits = self.spelling == Spelling::Plain && self.text.len() <= words::DIGITS;
        fits.then(|| words::from_decimal(self.text.as_bytes()))
    }

    #[inline]
    pub fn parts(self) -> Decimal<'a> {
        match self.spelling {
            Spelling::Plain => Decimal::whole(self.text),
            Spelling::Other => Lexer::new(self.text).decimal(),
        }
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
