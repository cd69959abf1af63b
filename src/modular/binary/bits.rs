//! A polynomial over GF(2), and the operations that take one pass over its words.

use crate::integer::words;
use crate::work::platform::Platform;

/// The coefficients of the even powers.
const EVEN: u64 = 0x5555_5555_5555_5555;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BitPoly {
    /// Lowest power first, without high zero words.
    words: Vec<u64>,
}

impl BitPoly {
    #[inline]
    pub fn new(mut words: Vec<u64>) -> BitPoly {
        while words.last() == Some(&0) {
            words.pop();
        }
        BitPoly { words }
    }

    /// Of the words modulo 2.
    pub fn from_residues(residues: &[u64]) -> BitPoly {
        let mut words = words::zeros(residues.len().div_ceil(64));
        Platform::best().vectorize_from(
            residues.len(),
            #[inline(always)]
            || {
                for (word, bits) in words.iter_mut().zip(residues.chunks(64)) {
                    *word = bits.iter().enumerate().fold(0, |word, (place, bit)| word | (bit & 1) << place);
                }
            },
        );
        BitPoly::new(words)
    }

    pub fn to_residues(&self) -> Vec<u64> {
        let mut residues = crate::modular::zeroed(self.len());
        Platform::best().vectorize_from(
            residues.len(),
            #[inline(always)]
            || {
                for (bits, word) in residues.chunks_mut(64).zip(&self.words) {
                    bits.iter_mut().enumerate().for_each(|(place, bit)| *bit = word >> place & 1);
                }
            },
        );
        residues
    }

    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// The degree plus one.
    #[inline]
    pub fn len(&self) -> usize {
        self.words.last().map_or(0, |top| 64 * self.words.len() - top.leading_zeros() as usize)
    }

    #[inline]
    pub fn residue(&self, power: usize) -> u64 {
        self.words.get(power / 64).map_or(0, |word| word >> (power % 64) & 1)
    }

    /// Also the difference.
    #[inline(always)]
    pub fn add(&self, other: &BitPoly) -> BitPoly {
        let [long, short] = if self.words.len() >= other.words.len() { [self, other] } else { [other, self] };
        let mut words = Vec::with_capacity(long.words.len());
        words.extend(long.words.iter().zip(&short.words).map(|(a, b)| a ^ b));
        if long.words.len() > words.len() {
            words.extend_from_slice(&long.words[words.len()..]);
        }
        BitPoly::new(words)
    }

    #[inline(always)]
    pub fn derivative(&self) -> BitPoly {
        BitPoly::new(self.words.iter().map(|word| word >> 1 & EVEN).collect())
    }

    /// Of a polynomial in x².
    pub fn square_root(&self) -> BitPoly {
        let half = |mut word: u64| {
            for level in 1..6 {
                let run = 1 << level;
                word = (word | word >> (run / 2)) & (u64::MAX / ((1 << run) + 1));
            }
            word
        };
        let whole = |pair: &[u64]| pair.iter().rev().fold(0, |high, &word| high << 32 | half(word));
        BitPoly::new(self.words.chunks(2).map(whole).collect())
    }

    pub fn value_at(&self, point: u64) -> u64 {
        match point {
            0 => self.residue(0),
            _ => u64::from(self.words.iter().fold(0, |sum, word| sum ^ word).count_ones() % 2),
        }
    }
}

/// Adds as much of `other` as `words` has room for.
#[inline(always)]
pub fn add_words(words: &mut [u64], other: &[u64]) {
    words.iter_mut().zip(other).for_each(|(word, term)| *word ^= term);
}
