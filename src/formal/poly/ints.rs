//! Integers side by side in one array, each in the same number of words, in two's complement.

use super::monomial::append;
use crate::error::Result;
use crate::integer::{Int, product_cost};
use crate::modular::Montgomery;
use crate::work::Work;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ints {
    width: usize,
    /// Every magnitude is below 2^bits.
    bits: usize,
    words: Vec<u64>,
}

/// All ones for a negative number, else 0.
#[inline(always)]
pub fn sign_word(words: &[u64]) -> u64 {
    ((words[words.len() - 1] as i64) >> 63) as u64
}

pub fn negate(words: &mut [u64]) {
    let mut carry = true;
    for word in words {
        (*word, carry) = (!*word).overflowing_add(u64::from(carry));
    }
}

#[inline]
pub fn to_int(words: &[u64]) -> Int {
    if let [word] = words {
        return Int::from(*word as i64);
    }
    if sign_word(words) == 0 {
        return Int::from_limbs(false, words);
    }
    let mut magnitude = words.to_vec();
    negate(&mut magnitude);
    Int::from_limbs(true, &magnitude)
}

/// Writes a value that fits to zeroed words.
pub fn write_int(value: &Int, words: &mut [u64]) {
    value.with_limbs(|limbs| words[..limbs.len()].copy_from_slice(limbs));
    if value.is_negative() {
        negate(words);
    }
}

impl Ints {
    /// None yet, with room in each for a magnitude below 2^bits.
    pub fn new(bits: usize, capacity: usize) -> Ints {
        let width = bits / 64 + 1;
        Ints { width, bits, words: Vec::with_capacity(width * capacity) }
    }

    pub fn from_ints<'a>(
        values: impl ExactSizeIterator<Item = &'a Int> + Clone,
        work: &Work,
    ) -> Result<Ints> {
        let bits = values.clone().map(Int::bits).max().unwrap_or(0);
        work.reserve_words(2 * values.len() * (bits / 64 + 1))?;
        let mut ints = Ints::new(bits, values.len());
        values.for_each(|value| ints.push_int(value));
        Ok(ints)
    }

    pub fn ones(len: usize) -> Ints {
        Ints { width: 1, bits: 1, words: vec![1; len] }
    }

    pub fn bits(&self) -> usize {
        self.bits
    }

    pub fn bytes(&self) -> usize {
        8 * self.words.len()
    }

    #[inline(always)]
    pub fn at(&self, index: usize) -> &[u64] {
        &self.words[index * self.width..][..self.width]
    }

    pub fn iter(&self) -> std::slice::ChunksExact<'_, u64> {
        self.words.chunks_exact(self.width)
    }

    pub fn get(&self, index: usize) -> Int {
        to_int(self.at(index))
    }

    pub fn is_negative(&self, index: usize) -> bool {
        sign_word(self.at(index)) != 0
    }

    /// Appends a number of any width that fits.
    #[inline(always)]
    pub fn push(&mut self, words: &[u64]) {
        append(&mut self.words, &words[..self.width.min(words.len())]);
        for _ in words.len()..self.width {
            self.words.push(sign_word(words));
        }
    }

    #[inline]
    pub fn push_int(&mut self, value: &Int) {
        if let Some(word) = value.to_i64() {
            return self.push(&[word as u64]);
        }
        let start = self.words.len();
        self.words.resize(start + self.width, 0);
        write_int(value, &mut self.words[start..]);
    }

    pub fn negate(&mut self) {
        self.words.chunks_exact_mut(self.width).for_each(negate);
    }

    /// With the bound on the magnitudes made tight, and no word wasted.
    pub fn narrowed(mut self) -> Ints {
        let union =
            |word: usize| self.iter().fold(0, |union, number| union | number[word] ^ sign_word(number));
        let top = (0..self.width).rev().map(|word| (word, union(word))).find(|&(_, union)| union != 0);
        // The extra bit is for −2^k, whose complement is shorter than its magnitude.
        let bits = top.map_or(0, |(word, union)| 64 * word + union.ilog2() as usize + 1) + 1;
        self.bits = self.bits.min(bits);
        let width = self.bits / 64 + 1;
        if width < self.width {
            let count = self.words.len() / self.width;
            for index in 0..count {
                for word in 0..width {
                    self.words[index * width + word] = self.words[index * self.width + word];
                }
            }
            self.words.truncate(count * width);
            self.words.shrink_to_fit();
            self.width = width;
        }
        self
    }

    /// The positive gcd; 0 for none.
    pub fn content(&self, work: &Work) -> Result<Int> {
        let mut content = Int::ZERO;
        // The two ends are the likeliest to be coprime.
        for number in self.iter().next_back().into_iter().chain(self.iter()) {
            work.tick(8 * product_cost(content.bits(), self.bits))?;
            content = content.gcd(&to_int(number));
            if content.is_one() {
                break;
            }
        }
        Ok(content)
    }

    pub fn div_exact(&self, divisor: &Int, work: &Work) -> Result<Ints> {
        let mut quotients = Ints::new(self.bits + 1 - divisor.bits(), self.iter().len());
        for number in self.iter() {
            quotients.push_int(&to_int(number).div_exact(divisor));
            work.tick(product_cost(divisor.bits(), self.bits))?;
        }
        Ok(quotients)
    }

    pub fn residues(&self, field: Montgomery) -> Vec<u64> {
        if self.bits < field.prime().ilog2() as usize {
            return self
                .words
                .iter()
                .map(|&word| word.wrapping_add(field.prime() & sign_word(&[word])))
                .collect();
        }
        // The weight of each word as a factor, and the residue of the next weight, which a negative number lacks.
        let weights: Vec<u64> =
            std::iter::successors(Some(field.one()), |&weight| Some(field.factor(weight)))
                .take(self.width)
                .collect();
        let beyond = weights[self.width - 1];
        let residue = |number: &[u64]| {
            let parts = number.iter().zip(&weights).map(|(&word, &weight)| field.mul(word, weight));
            field.sub(parts.fold(0, |sum, part| field.add(sum, part)), beyond & sign_word(number))
        };
        self.iter().map(residue).collect()
    }
}
