//! Sums of three products modulo a power of two, for four numbers at once, on AVX2 or with IFMA.
//!
//! Each number is cut into digits that are short enough for their products to add up without a carry. It keeps its
//! own lane throughout, so all lanes shift and carry alike.

use super::signed::{double_word_at, sign_word};
use crate::work::platform::{Kernel, Platform};
use std::arch::x86_64::*;
use std::mem::transmute;

pub const LANES: usize = 4;
const TERMS: usize = 3;
/// The digits of a sum that are found together, in registers.
const BLOCK: usize = 8;

const IFMA_BITS: usize = 52;

/// One word of each number.
type Layer = [u64; LANES];

/// Gives f₀·x₀ + f₁·x₁ + f₂·x₂ for fixed factors f, in two's complement of their width. It exists only on a platform
/// with AVX2.
pub struct SumsInLanes {
    /// [`IFMA_BITS`] only on a platform with IFMA, and else under half a word.
    digit_bits: usize,
    /// For each digit, highest first, that of each factor. Zeros follow, for the last products of a block.
    factors: Vec<[i64; TERMS]>,
    /// For each digit, lowest first, that of each x.
    digits: Vec<[Layer; TERMS]>,
    /// Of one x, and in the end of the sums. The last digit may reach into a spare one.
    words: Vec<Layer>,
}

#[inline]
fn load(layer: Layer) -> __m256i {
    // SAFETY: both are 256 plain bits.
    unsafe { transmute(layer) }
}

#[inline]
fn store(vector: __m256i) -> Layer {
    // SAFETY: as above.
    unsafe { transmute(vector) }
}

/// A shift by 64 gives 0, as it does in the next.
#[inline]
#[target_feature(enable = "avx2")]
fn shift_up(vector: __m256i, bits: usize) -> __m256i {
    _mm256_sllv_epi64(vector, _mm256_set1_epi64x(bits as i64))
}

#[inline]
#[target_feature(enable = "avx2")]
fn shift_down(vector: __m256i, bits: usize) -> __m256i {
    _mm256_srlv_epi64(vector, _mm256_set1_epi64x(bits as i64))
}

impl SumsInLanes {
    pub fn new(factors: [&[u64]; TERMS], platform: Platform) -> Option<SumsInLanes> {
        let count_for =
            |digit_bits: usize| (64 * factors[0].len()).div_ceil(digit_bits).next_multiple_of(BLOCK);
        // A column holds so many addends of this size, and a carry that is smaller than one of them.
        let has_room = |addends: usize, bits: usize| addends < 1 << (64 - bits);
        let digit_bits = match platform.kernel() {
            Kernel::Avx512 if has_room(2 * TERMS * count_for(IFMA_BITS), IFMA_BITS) => IFMA_BITS,
            Kernel::Avx512 | Kernel::Avx2 => {
                (22..30).rev().find(|&bits| has_room(TERMS * count_for(bits), 2 * bits))?
            }
            _ => return None,
        };
        let count = count_for(digit_bits);
        let digit = |number: &[u64], place: usize| {
            (double_word_at(number, place / 64) >> (place % 64)) as i64 & ((1 << digit_bits) - 1)
        };
        let mut digits = Vec::with_capacity(count + BLOCK);
        digits.extend((0..count).rev().map(|index| factors.map(|factor| digit(factor, index * digit_bits))));
        digits.extend([[0; TERMS]; BLOCK]);
        Some(SumsInLanes {
            digit_bits,
            factors: digits,
            digits: vec![Default::default(); count],
            words: vec![Layer::default(); count * digit_bits / 64 + 2],
        })
    }

    /// Finds the sums for a triple of x in each lane.
    pub fn compute(&mut self, triples: [[&[u64]; TERMS]; LANES]) {
        for term in 0..TERMS {
            for (lane, triple) in triples.iter().enumerate() {
                self.fill_lane(lane, triple[term]);
            }
            // SAFETY: the platform has AVX2.
            unsafe { self.cut_into_digits(term) };
        }
        // SAFETY: as above.
        unsafe { self.sum_columns() };
    }

    /// Copies one of those sums.
    pub fn read(&self, lane: usize, sum: &mut [u64]) {
        for (word, layer) in sum.iter_mut().zip(&self.words) {
            *word = layer[lane];
        }
    }

    fn fill_lane(&mut self, lane: usize, number: &[u64]) {
        for (layer, &word) in self.words.iter_mut().zip(number) {
            layer[lane] = word;
        }
        let sign = sign_word(number);
        for layer in self.words.iter_mut().skip(number.len()) {
            layer[lane] = sign;
        }
    }

    #[target_feature(enable = "avx2")]
    fn cut_into_digits(&mut self, term: usize) {
        let mask = _mm256_set1_epi64x((1 << self.digit_bits) - 1);
        for (index, digits) in self.digits.iter_mut().enumerate() {
            let place = index * self.digit_bits;
            let low = shift_down(load(self.words[place / 64]), place % 64);
            let high = shift_up(load(self.words[place / 64 + 1]), 64 - place % 64);
            digits[term] = store(_mm256_and_si256(_mm256_or_si256(low, high), mask));
        }
    }

    #[target_feature(enable = "avx2")]
    fn sum_columns(&mut self) {
        let mask = _mm256_set1_epi64x((1 << self.digit_bits) - 1);
        let mut carry = _mm256_setzero_si256();
        self.words[0] = Layer::default();
        for start in (0..self.digits.len()).step_by(BLOCK) {
            let columns = match self.digit_bits {
                // SAFETY: only a platform with IFMA has these digits.
                IFMA_BITS => unsafe { self.columns_by_ifma(start) },
                _ => self.columns(start),
            };
            for (index, column) in (start..).zip(columns.into_iter().rev()) {
                let total = _mm256_add_epi64(column, carry);
                carry = shift_down(total, self.digit_bits);
                let digit = _mm256_and_si256(total, mask);
                let place = index * self.digit_bits;
                let low = &mut self.words[place / 64];
                *low = store(_mm256_or_si256(load(*low), shift_up(digit, place % 64)));
                self.words[place / 64 + 1] = store(shift_down(digit, 64 - place % 64));
            }
        }
    }

    /// Each digit of an x that reaches the block from `start` on, with the digits of its factor that take it there.
    /// Those are at every third place, from the one for the block's highest digit to that for the one below the block.
    #[inline(always)]
    fn pairs(&self, start: usize) -> impl Iterator<Item = (&Layer, &[i64])> {
        let len = start + BLOCK;
        let windows = self.factors[self.digits.len() - len..].as_flattened().windows(TERMS * BLOCK + 1);
        self.digits[..len].as_flattened().iter().zip(windows)
    }

    /// The sums of products for a block of digits from `start` on, highest first.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn columns(&self, start: usize) -> [__m256i; BLOCK] {
        let mut columns = [_mm256_setzero_si256(); BLOCK];
        for (&layer, window) in self.pairs(start) {
            for (index, column) in columns.iter_mut().enumerate() {
                let product = _mm256_mul_epu32(load(layer), _mm256_set1_epi64x(window[TERMS * index]));
                *column = _mm256_add_epi64(*column, product);
            }
        }
        columns
    }

    /// The same, where the high half of each product goes to the next column.
    #[target_feature(enable = "avx512ifma,avx512vl")]
    fn columns_by_ifma(&self, start: usize) -> [__m256i; BLOCK] {
        let mut columns = [_mm256_setzero_si256(); BLOCK];
        for (&layer, window) in self.pairs(start) {
            let factor = |index: usize| _mm256_set1_epi64x(window[TERMS * index]);
            for (index, column) in columns.iter_mut().enumerate() {
                *column = _mm256_madd52lo_epu64(*column, load(layer), factor(index));
                *column = _mm256_madd52hi_epu64(*column, load(layer), factor(index + 1));
            }
        }
        columns
    }
}
