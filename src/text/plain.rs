//! The commonest short text, in one pass: terms such as `3*x^2` with short integers and one letter.
//! No check of the parser has anything to say about such a text, and any other is left to it.

use super::imaginary::IMAGINARY_UNITS;
use crate::integer::words;

/// A longer text may need reports of progress.
const MOST_BYTES: usize = 1 << 14;
const MOST_DEGREE: usize = 1 << 12;

struct Reader<'a> {
    text: &'a str,
    at: usize,
    name: Option<&'a str>,
}

impl<'a> Reader<'a> {
    #[inline(always)]
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    #[inline(always)]
    fn skip(&mut self, byte: u8) -> bool {
        let is_there = self.peek() == Some(byte);
        self.at += usize::from(is_there);
        is_there
    }

    #[inline(always)]
    fn integer(&mut self) -> Option<i64> {
        let (start, mut value) = (self.at, 0_i64);
        while let Some(digit @ b'0'..=b'9') = self.peek() {
            value = value.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'));
            self.at += 1;
        }
        (1..=words::DIGITS).contains(&(self.at - start)).then_some(value)
    }

    /// The exponent of `x` or of `x^2`.
    #[inline(always)]
    fn power(&mut self) -> Option<usize> {
        let letter = self.text.get(self.at..self.at + 1).filter(|letter| is_letter(letter))?;
        if self.name.get_or_insert(letter).as_bytes()[0] != letter.as_bytes()[0] {
            return None;
        }
        self.at += 1;
        if self.skip(b'^') { self.integer()?.try_into().ok() } else { Some(1) }
    }

    /// The exponent and the coefficient.
    #[inline(always)]
    fn term(&mut self) -> Option<(usize, i64)> {
        if !self.peek()?.is_ascii_digit() {
            return Some((self.power()?, 1));
        }
        let coefficient = self.integer()?;
        Some((if self.skip(b'*') { self.power()? } else { 0 }, coefficient))
    }
}

#[inline(always)]
fn is_letter(name: &str) -> bool {
    matches!(name.as_bytes(), [letter] if letter.is_ascii_alphabetic()) && name != IMAGINARY_UNITS[0]
}

/// The value of a text that is one short integer.
#[inline(always)]
pub fn read_word(text: &str) -> Option<i64> {
    let mut reader = Reader { text, at: 0, name: None };
    let sign = if reader.skip(b'-') { -1 } else { 1 };
    Some(sign * reader.integer()?).filter(|_| reader.peek().is_none())
}

/// The coefficients as signed words, lowest power first, and the main variable.
#[inline]
pub fn read_plain<'a>(text: &'a str, variable: Option<&'a str>) -> Option<(Vec<u64>, Option<&'a str>)> {
    if text.len() > MOST_BYTES || !variable.is_none_or(is_letter) {
        return None;
    }
    let mut reader = Reader { text, at: 0, name: variable };
    let mut row = Vec::new();
    let mut is_negative = reader.skip(b'-');
    loop {
        let (power, value) = reader.term().filter(|&(power, _)| power <= MOST_DEGREE)?;
        if row.is_empty() {
            // With just that room, the compiler would call `calloc`, which is several times slower.
            row = words::with_capacity(power + 2);
        }
        if row.len() <= power {
            row.resize(power + 1, 0);
        }
        row[power] = (row[power] as i64).checked_add(if is_negative { -value } else { value })? as u64;
        if reader.peek().is_none() {
            return Some((row, reader.name));
        }
        reader.skip(b' ');
        is_negative = reader.skip(b'-');
        if !is_negative && !reader.skip(b'+') {
            return None;
        }
        reader.skip(b' ');
    }
}
