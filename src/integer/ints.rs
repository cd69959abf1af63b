//! The coefficients of a polynomial in one array. Each takes as many words as it needs, in two's complement.

use super::signed::{self, sign_word, to_int};
use super::{Int, product_cost, words, wrapping};
use crate::error::Result;
use crate::work::{Work, limits};
use std::borrow::Cow;
use std::ops::Range;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Ints {
    /// Borrowed only for the single number 1, which every constant has.
    words: Cow<'static, [u64]>,
    /// Where each number starts, and where the last one ends. Empty while each number is one word.
    starts: Vec<usize>,
    /// The length of the largest magnitude.
    bits: usize,
}

impl Ints {
    /// None yet, with room for so many numbers of about this size.
    #[inline(always)]
    pub fn with_capacity(len: usize, bits: usize) -> Ints {
        Ints::with_room(len, len * (bits / 64 + 1))
    }

    /// The same for numbers of so many words in all.
    #[inline(always)]
    pub fn with_room(len: usize, words: usize) -> Ints {
        let starts = Vec::with_capacity(if words > len { len + 1 } else { 0 });
        Ints { words: words::with_capacity(words).into(), starts, bits: 0 }
    }

    /// Each word is a signed number.
    #[inline(always)]
    pub fn from_words(words: Vec<u64>) -> Ints {
        let union = words.iter().fold(0, |union, &word| union | (word as i64).unsigned_abs());
        Ints { words: words.into(), starts: Vec::new(), bits: 64 - union.leading_zeros() as usize }
    }

    /// The same for at most `len` values, in one pass.
    #[inline(always)]
    #[expect(clippy::manual_inspect, reason = "a loop over `inspect` is not vectorized")]
    pub fn collect(len: usize, values: impl Iterator<Item = u64>) -> Ints {
        let mut union = 0;
        let words = words::collect(
            len,
            values.map(|word| {
                union |= (word as i64).unsigned_abs();
                word
            }),
        );
        Ints { words: words.into(), starts: Vec::new(), bits: 64 - union.leading_zeros() as usize }
    }

    /// `write` puts the number with an index at the start of some words, and returns how many it used. `room` words
    /// hold all numbers, and what one of them may use beyond its need.
    #[inline(always)]
    pub fn from_fn(len: usize, room: usize, mut write: impl FnMut(usize, &mut [u64]) -> usize) -> Ints {
        let mut words = words::zeros(room);
        let mut starts: Vec<usize> = (0..=len).collect();
        let (mut end, mut bits) = (0, 0);
        for (index, next_start) in starts[1..].iter_mut().enumerate() {
            let free = &mut words[end..];
            let used = write(index, free);
            let number = signed::trimmed(&free[..used]);
            if 64 * number.len() > bits {
                bits = bits.max(signed::bits(number));
            }
            end += number.len();
            *next_start = end;
        }
        words.truncate(end);
        Ints { words: words.into(), starts: if end == len { Vec::new() } else { starts }, bits }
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

    #[inline]
    pub fn ones(len: usize) -> Ints {
        let words = if len == 1 { Cow::Borrowed(&[1][..]) } else { vec![1; len].into() };
        Ints { words, starts: Vec::new(), bits: len.min(1) }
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
        work.reserve_words(3 * (self.words.len() + self.starts.len()))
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

    /// Also beyond the last one.
    #[inline(always)]
    pub fn at_or_zero(&self, index: usize) -> &[u64] {
        if index < self.len() { self.at(index) } else { &[0] }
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

    pub fn reversed(&self) -> Ints {
        let mut words = Vec::with_capacity(self.words.len());
        self.iter().rev().for_each(|number| words.extend(number.iter().copied()));
        let starts = self.starts.iter().rev().map(|start| self.words.len() - start).collect();
        Ints { words: words.into(), starts, bits: self.bits }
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
        let words = self.words.to_mut();
        let start = words.len();
        // Copying a slice makes a call, which costs more than a short number.
        match *number {
            [word] if self.starts.is_empty() => return words.push(word),
            [word] => words.push(word),
            [low, high] => words.extend([low, high]),
            _ => words.extend_from_slice(number),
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
    #[inline(always)]
    pub fn push_limbs(&mut self, negative: bool, limbs: &[u64]) {
        match *limbs {
            [word] if word >> 63 == 0 => self.push(&[if negative { word.wrapping_neg() } else { word }]),
            _ => self.push_any_limbs(negative, limbs),
        }
    }

    fn push_any_limbs(&mut self, negative: bool, limbs: &[u64]) {
        let start = self.words.len();
        self.words.to_mut().extend_from_slice(limbs);
        self.words.to_mut().push(0);
        if negative {
            signed::negate(&mut self.words.to_mut()[start..]);
        }
        self.trim_number(start);
    }

    /// For a factor of at most [`signed::FACTOR_BITS`].
    #[inline(always)]
    pub fn push_multiple(&mut self, number: &[u64], factor: i64) {
        let start = self.words.len();
        self.words.to_mut().resize(start + number.len() + 1, 0);
        signed::multiple(&mut self.words.to_mut()[start..], number, factor);
        self.trim_number(start);
    }

    /// Makes one number of the words from `start` on, without those that only repeat its sign.
    #[inline(always)]
    fn trim_number(&mut self, start: usize) {
        let number = signed::trimmed(&self.words[start..]);
        let len = number.len();
        self.bits = self.bits.max(signed::bits(number));
        self.words.to_mut().truncate(start + len);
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
        let added = len - self.len();
        self.words.to_mut().resize(start + added, 0);
        if !self.starts.is_empty() {
            self.starts.extend(start + 1..=self.words.len());
        }
    }

    #[inline(always)]
    pub fn drop_final_zeros(&mut self) {
        while self.len() > 0 && self.is_zero_at(self.len() - 1) {
            self.words.to_mut().pop();
            self.starts.pop();
        }
    }

    pub fn negate(&mut self) {
        if self.bits < 64 {
            self.words.to_mut().iter_mut().for_each(|word| *word = word.wrapping_neg());
            return;
        }
        let room = self.word_count() + self.len();
        *self =
            Ints::from_fn(self.len(), room, |index, negated| signed::multiple(negated, self.at(index), -1));
    }

    /// The positive gcd; 0 for none.
    #[inline]
    pub fn content(&self, work: &Work) -> Result<Int> {
        if let Some(words) = self.as_words() {
            work.tick(words.len())?;
            return Ok(Int::from(words::content(
                words.iter().rev().map(|&word| (word as i64).unsigned_abs()),
            )));
        }
        self.content_of_long(work)
    }

    fn content_of_long(&self, work: &Work) -> Result<Int> {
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
                Some(word @ 1..) => Int::from(signed::gcd_with_word(number, word as u64)),
                _ => content.gcd(&to_int(number)),
            };
        }
        Ok(content)
    }

    /// By a positive divisor of each.
    pub fn div_exact(&self, divisor: &Int, work: &Work) -> Result<Ints> {
        if let (Some(words), Some(divisor)) = (self.as_words(), divisor.to_i64()) {
            return Ok(Ints::collect(words.len(), words.iter().map(|&word| (word as i64 / divisor) as u64)));
        }
        if let Some(word) = divisor.to_i64() {
            work.tick(4 * self.word_count())?;
            let divisor = wrapping::WordDivisor::new(word as u64);
            let divide = |index: usize, quotient: &mut [u64]| divisor.divide(quotient, self.at(index));
            return Ok(Ints::from_fn(self.len(), self.word_count(), divide));
        }
        let mut quotients = Ints::with_room(self.len(), self.word_count());
        for number in self.iter() {
            quotients.push_int(&to_int(number).div_exact(divisor));
            work.tick(product_cost(divisor.bits(), 64 * number.len()))?;
        }
        Ok(quotients)
    }
}
