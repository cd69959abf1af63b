//! Products and quotients over GF(2) on carry-less products of words.
//!
//! Long products are those of A. Karatsuba and Yu. Ofman, "Multiplication of multidigit numbers on automata", 1962.

use super::bits::{BitPoly, add_words};
use super::carryless::{Carryless, CarrylessProduct};
use crate::crossovers::KARATSUBA_WORDS_FROM;
use crate::error::Result;
use crate::work::{Work, trace, vectorized};

/// Adds a·b to as many words as both have together.
#[inline(always)]
fn add_schoolbook(multiplier: Carryless, product: &mut [u64], a: &[u64], b: &[u64]) {
    let mut carry = 0;
    for (end, word) in (1_usize..).zip(&mut product[..a.len() + b.len()]) {
        let (from, to) = (end.saturating_sub(b.len()), end.min(a.len()));
        let mut column = CarrylessProduct::ZERO;
        for (&x, &y) in a[from..to].iter().zip(b[end - to..end - from].iter().rev()) {
            column = column.plus(multiplier.product(x, y));
        }
        let [low, high] = column.words();
        *word ^= low ^ carry;
        carry = high;
    }
}

/// The same for any lengths.
fn add_product(multiplier: Carryless, product: &mut [u64], a: &[u64], b: &[u64], work: &Work) -> Result<()> {
    if a.len() < b.len() {
        return add_product(multiplier, product, b, a, work);
    } else if b.len() < KARATSUBA_WORDS_FROM {
        vectorized!(work, add_schoolbook(multiplier, product, a, b));
        return work.tick(2 * a.len() * b.len());
    }
    let half = a.len().div_ceil(2);
    let (a_low, a_high) = a.split_at(half);
    if b.len() <= half {
        add_product(multiplier, product, a_low, b, work)?;
        return add_product(multiplier, &mut product[half..], a_high, b, work);
    }
    trace::method("Karatsuba on bits");
    let (b_low, b_high) = b.split_at(half);
    let mut part = vec![0; 2 * half];
    for (start, x, y) in [(0, a_low, b_low), (2 * half, a_high, b_high)] {
        part.fill(0);
        add_product(multiplier, &mut part, x, y, work)?;
        add_words(&mut product[start..], &part);
        add_words(&mut product[half..], &part);
    }
    let (a_sum, b_sum) = part.split_at_mut(half);
    for (sum, low, high) in [(&mut *a_sum, a_low, a_high), (&mut *b_sum, b_low, b_high)] {
        sum.copy_from_slice(low);
        add_words(sum, high);
    }
    add_product(multiplier, &mut product[half..], a_sum, b_sum, work)
}

pub fn mul(multiplier: Carryless, a: &BitPoly, b: &BitPoly, work: &Work) -> Result<BitPoly> {
    let mut product = vec![0; a.words().len() + b.words().len()];
    add_product(multiplier, &mut product, a.words(), b.words(), work)?;
    Ok(BitPoly::new(product))
}

/// Times x^bits, for at most 64 bits, in one more word.
fn shifted_up(words: &[u64], bits: usize) -> Vec<u64> {
    let mut shifted = Vec::with_capacity(words.len() + 1);
    let mut carry = 0;
    for &word in words {
        let both = u128::from(word) << bits;
        shifted.push(both as u64 | carry);
        carry = (both >> 64) as u64;
    }
    shifted.push(carry);
    shifted
}

/// The quotient of x^128 by x^64 + `tail`, without its own x^64. A square doubles the terms that are right.
#[inline(always)]
fn reciprocal(multiplier: Carryless, tail: u64) -> u64 {
    let mut inverse = tail;
    // A closure would not be compiled with the instruction.
    for _ in 0..6 {
        let square = multiplier.product(inverse, inverse).words()[1];
        inverse = multiplier.product(square, tail).words()[1] ^ square ^ tail;
    }
    inverse
}

/// A divisor x^(64·n) + tail, where the tail has n words.
#[derive(Clone, Copy)]
struct Monic<'a> {
    multiplier: Carryless,
    tail: &'a [u64],
    /// That of the tail's top word.
    reciprocal: u64,
}

impl Monic<'_> {
    /// Leaves the remainder in the n low words, and the quotient above it.
    fn divide(self, words: &mut [u64], work: &Work) -> Result<()> {
        let len = self.tail.len();
        let count = words.len() - len;
        if count.min(len) < 2 * KARATSUBA_WORDS_FROM {
            vectorized!(work, self.long_division(words));
            return work.tick(2 * count * len);
        } else if count >= len {
            self.divide(&mut words[count / 2..], work)?;
            return self.divide(&mut words[..count / 2 + len], work);
        }
        // Without carries, the top of the divisor decides a short quotient.
        let (low, high) = self.tail.split_at(len - count);
        Monic { tail: high, ..self }.divide(&mut words[low.len()..], work)?;
        let (remainder, quotient) = words.split_at_mut(len);
        add_product(self.multiplier, remainder, quotient, low, work)
    }

    /// A word of the quotient at a time.
    #[inline(always)]
    fn long_division(self, words: &mut [u64]) {
        for place in (self.tail.len()..words.len()).rev() {
            let digit = words[place] ^ self.multiplier.product(words[place], self.reciprocal).words()[1];
            let mut carry = 0;
            for (word, &term) in words[place - self.tail.len()..place].iter_mut().zip(self.tail) {
                let [low, high] = self.multiplier.product(digit, term).words();
                *word ^= low ^ carry;
                carry = high;
            }
            words[place] = digit;
        }
    }
}

/// The quotient and the remainder by a nonzero divisor that is no longer than the dividend.
#[inline]
pub fn div_rem(multiplier: Carryless, a: &BitPoly, b: &BitPoly, work: &Work) -> Result<[BitPoly; 2]> {
    let (&[mut rest], &[divisor]) = (a.words(), b.words()) else {
        return long_div_rem(multiplier, a, b, work);
    };
    // Within a word, single bits take less time than the reciprocal.
    let mut quotient = 0;
    while let Some(shift) = divisor.leading_zeros().checked_sub(rest.leading_zeros()) {
        quotient |= 1 << shift;
        rest ^= divisor << shift;
    }
    Ok([BitPoly::new(vec![quotient]), BitPoly::new(vec![rest])])
}

fn long_div_rem(multiplier: Carryless, a: &BitPoly, b: &BitPoly, work: &Work) -> Result<[BitPoly; 2]> {
    // This lifts the divisor's leading term to the lowest bit of one more word.
    let shift = 64 * b.words().len() + 1 - b.len();
    let (mut words, mut tail) = (shifted_up(a.words(), shift), shifted_up(b.words(), shift));
    tail.pop();
    let reciprocal = vectorized!(work, reciprocal(multiplier, tail[tail.len() - 1]));
    Monic { multiplier, tail: &tail, reciprocal }.divide(&mut words, work)?;
    let len = tail.len();
    for (place, word) in tail.iter_mut().enumerate() {
        let above = if place + 1 < len { words[place + 1] } else { 0 };
        *word = ((u128::from(above) << 64 | u128::from(words[place])) >> shift) as u64;
    }
    words.drain(..len);
    Ok([words, tail].map(BitPoly::new))
}
