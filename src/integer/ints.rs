//! The coefficients of a polynomial in one array. Each takes as many words as it needs, in two's complement.

use super::signed::{self, sign_word, to_int};
use super::{Int, product_cost, words, wrapping};
use crate::error::Result;
use crate::work::{Work, limits};
use std::ops::Range;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Ints {
    words: Vec<u64>,
    /// Where each number starts, and where the last one ends. Empty while each number is one word.
    starts: Vec<usize>,
    /// The length of the largest magnitude.
    bits: usize,
}

impl Ints {
    /// Two words, each times such a factor, add up without overflowing two words.
    pub const FACTOR_BITS: usize = 61;

    /// None yet, with room for so many numbers of about this size.
    pub fn with_capacity(len: usize, bits: usize) -> Ints {
        Ints::with_room(len, len * (bits / 64 + 1))
    }

    /// The same for numbers of so many words in all.
    pub fn with_room(len: usize, words: usize) -> Ints {
        let starts = Vec::with_capacity(if words > len { len + 1 } else { 0 });
        Ints { words: Vec::with_capacity(words), starts, bits: 0 }
    }

    /// Each word is a signed number.
    #[inline(always)]
    pub fn from_words(words: Vec<u64>) -> Ints {
        let union = words.iter().fold(0, |union, &word| union | (word as i64).unsigned_abs());
        Ints { words, starts: Vec::new(), bits: 64 - union.leading_zeros() as usize }
    }

    pub fn from_ints<'a>(values: impl IntoIterator<Item = &'a Int>, work: &Work) -> Result<Ints> {
        let values = values.into_iter();
        let mut ints = Ints::with_capacity(values.size_hint().0, 0);
        for value in values {
            ints.push_int(value);
            ints.check_size(work)?;
        }
        work.tick(2 * ints.words.len())?;
        Ok(ints)
    }

    pub fn ones(len: usize) -> Ints {
        Ints::from_words(vec![1; len])
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        if self.starts.is_empty() { self.words.len() } else { self.starts.len() - 1 }
    }

    #[inline(always)]
    pub fn bits(&self) -> usize {
        self.bits
    }

    /// At least the mean size of `terms` numbers, if all the others are zero.
    pub fn mean_bits(&self, terms: usize) -> usize {
        self.bits.min(64 + 64 * (self.words.len() - self.len()).div_ceil(terms.max(1)))
    }

    #[inline(always)]
    pub fn word_count(&self) -> usize {
        self.words.len()
    }

    #[inline(always)]
    pub fn bytes(&self) -> usize {
        8 * (self.words.len() + self.starts.len())
    }

    /// Refuses to grow past the limits. A growing array is briefly there twice, beside what it is made from.
    #[inline]
    pub fn check_size(&self, work: &Work) -> Result<()> {
        limits::check_bits(self.bits as f64)?;
        work.reserve(3.0 * self.bytes() as f64)
    }

    /// The numbers, if each is one signed word.
    #[inline(always)]
    pub fn as_words(&self) -> Option<&[u64]> {
        self.starts.is_empty().then_some(&self.words)
    }

    #[inline(always)]
    pub fn at(&self, index: usize) -> &[u64] {
        if self.starts.is_empty() {
            std::slice::from_ref(&self.words[index])
        } else {
            &self.words[self.starts[index]..self.starts[index + 1]]
        }
    }

    #[inline(always)]
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[u64]> + ExactSizeIterator + Clone {
        (0..self.len()).map(|index| self.at(index))
    }

    #[inline]
    pub fn get(&self, index: usize) -> Int {
        to_int(self.at(index))
    }

    #[inline(always)]
    pub fn is_zero_at(&self, index: usize) -> bool {
        matches!(self.at(index), [0])
    }

    pub fn is_negative(&self, index: usize) -> bool {
        sign_word(self.at(index)) != 0
    }

    pub fn slice(&self, range: Range<usize>) -> Ints {
        let mut part = Ints::with_capacity(range.len(), 0);
        range.for_each(|index| part.push(self.at(index)));
        part
    }

    /// Appends a number of any width.
    #[inline(always)]
    pub fn push(&mut self, number: &[u64]) {
        let number = signed::trimmed(number);
        self.bits = self.bits.max(signed::bits(number));
        let start = self.words.len();
        // Copying a slice makes a call, which costs more than a short number.
        match *number {
            [word] if self.starts.is_empty() => return self.words.push(word),
            [word] => self.words.push(word),
            [low, high] => self.words.extend([low, high]),
            _ => self.words.extend_from_slice(number),
        }
        self.close_number(start);
    }

    /// Notes that the words from `start` on are one number.
    #[inline(always)]
    fn close_number(&mut self, start: usize) {
        if self.starts.is_empty() {
            self.starts.extend(0..=start);
        }
        self.starts.push(self.words.len());
    }

    /// From a sign and the limbs of a magnitude.
    #[inline]
    pub fn push_limbs(&mut self, negative: bool, limbs: &[u64]) {
        let start = self.words.len();
        self.words.extend_from_slice(limbs);
        self.words.push(0);
        if negative {
            signed::negate(&mut self.words[start..]);
        }
        self.trim_number(start);
    }

    /// Appends s·a + t·b, for factors of at most [`Ints::FACTOR_BITS`].
    #[inline(always)]
    pub fn push_combination(&mut self, [a, b]: [&[u64]; 2], [s, t]: [i64; 2]) {
        debug_assert!((s.unsigned_abs() | t.unsigned_abs()) >> Ints::FACTOR_BITS == 0);
        if let ([a], [b]) = (a, b) {
            let sum = i128::from(*a as i64) * i128::from(s) + i128::from(*b as i64) * i128::from(t);
            return self.push(&[sum as u64, (sum >> 64) as u64]);
        }
        // A negative factor takes the complement, which is 1 short of the negated number.
        let [a_flip, b_flip] = [s, t].map(|factor| (factor >> 63) as u64);
        let [s, t] = [s, t].map(i64::unsigned_abs);
        let mut carry = (s & a_flip) + (t & b_flip);
        let [a_sign, b_sign] = [a, b].map(sign_word);
        let start = self.words.len();
        for index in 0..a.len().max(b.len()) + 1 {
            let a_word = a.get(index).copied().unwrap_or(a_sign) ^ a_flip;
            let b_word = b.get(index).copied().unwrap_or(b_sign) ^ b_flip;
            let sum =
                u128::from(a_word) * u128::from(s) + u128::from(b_word) * u128::from(t) + u128::from(carry);
            self.words.push(sum as u64);
            carry = (sum >> 64) as u64;
        }
        self.trim_number(start);
    }

    #[inline(always)]
    pub fn push_multiple(&mut self, number: &[u64], factor: i64) {
        self.push_combination([number, &[0]], [factor, 0]);
    }

    /// Makes one number of the words from `start` on, without those that only repeat its sign.
    #[inline(always)]
    fn trim_number(&mut self, start: usize) {
        let number = signed::trimmed(&self.words[start..]);
        let len = number.len();
        self.bits = self.bits.max(signed::bits(number));
        self.words.truncate(start + len);
        if len > 1 || !self.starts.is_empty() {
            self.close_number(start);
        }
    }

    #[inline]
    pub fn push_int(&mut self, value: &Int) {
        match value.to_i64() {
            Some(word) => self.push(&[word as u64]),
            None => value.with_limbs(|limbs| self.push_limbs(value.is_negative(), limbs)),
        }
    }

    /// Appends zeros until there are `len` numbers.
    pub fn pad_to(&mut self, len: usize) {
        let start = self.words.len();
        self.words.resize(start + len - self.len(), 0);
        if !self.starts.is_empty() {
            self.starts.extend(start + 1..=self.words.len());
        }
    }

    pub fn drop_final_zeros(&mut self) {
        while self.len() > 0 && self.is_zero_at(self.len() - 1) {
            self.words.pop();
            self.starts.pop();
        }
    }

    pub fn negate(&mut self) {
        if self.bits < 64 {
            self.words.iter_mut().for_each(|word| *word = word.wrapping_neg());
            return;
        }
        let mut negated = Ints::with_room(self.len(), self.word_count() + 2);
        self.iter().for_each(|number| negated.push_multiple(number, -1));
        *self = negated;
    }

    /// The positive gcd; 0 for none.
    pub fn content(&self, work: &Work) -> Result<Int> {
        if let Some(words) = self.as_words() {
            work.tick(words.len())?;
            return Ok(Int::from(words::content(
                words.iter().rev().map(|&word| (word as i64).unsigned_abs()),
            )));
        }
        // A short number keeps every gcd cheap, and the last one is often 1.
        let nonzero = || self.iter().rev().filter(|number| *number != [0]);
        let shortest = nonzero()
            .find(|number| number.len() == 1)
            .or_else(|| nonzero().min_by_key(|number| number.len()));
        let mut content = shortest.map_or(Int::ZERO, |number| to_int(number).abs());
        for number in self.iter() {
            if content.is_one() {
                break;
            }
            work.tick(8 * product_cost(content.bits(), 64 * number.len() - 1))?;
            content = match content.to_i64() {
                Some(word @ 1..) => content.gcd(&Int::from(signed::remainder(number, word as u64))),
                _ => content.gcd(&to_int(number)),
            };
        }
        Ok(content)
    }

    /// By a positive divisor of each.
    pub fn div_exact(&self, divisor: &Int, work: &Work) -> Result<Ints> {
        if let (Some(words), Some(divisor)) = (self.as_words(), divisor.to_i64()) {
            return Ok(Ints::from_words(words.iter().map(|&word| (word as i64 / divisor) as u64).collect()));
        }
        let mut quotients = Ints::with_room(self.len(), self.word_count());
        for number in self.iter() {
            match divisor.to_i64() {
                Some(word) => quotients.push_quotient(number, word as u64),
                None => quotients.push_int(&to_int(number).div_exact(divisor)),
            }
            work.tick(product_cost(divisor.bits(), 64 * number.len()))?;
        }
        Ok(quotients)
    }

    #[inline]
    fn push_quotient(&mut self, number: &[u64], divisor: u64) {
        let start = self.words.len();
        self.words.resize(start + number.len(), 0);
        wrapping::divide_by_word(&mut self.words[start..], number, divisor);
        self.trim_number(start);
    }
}
