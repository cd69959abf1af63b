//! Euclid's quotients are read off the top word, 32 degrees at a time, and applied with carry-less products.
//!
//! This is the method of D. H. Lehmer, "Euclid's algorithm for large numbers", American Mathematical Monthly 45, 1938.

use super::bits::BitPoly;
use super::carryless::Carryless;
use crate::error::Result;
use crate::work::Work;
use std::hint::select_unpredictable;

/// Two polynomials, word by word, lowest first.
type Both = Vec<[u64; 2]>;
/// Each row gives a new polynomial from both old ones.
type Matrix = [[u64; 2]; 2];

#[inline(always)]
pub fn gcd(multiplier: Carryless, pair: [&BitPoly; 2], work: &Work) -> Result<BitPoly> {
    let mut both = packed(pair);
    euclid(multiplier, &mut both, &mut [], work)?;
    Ok(first_of(&both))
}

#[inline(always)]
pub fn bezout(multiplier: Carryless, pair: [&BitPoly; 2], work: &Work) -> Result<[BitPoly; 2]> {
    let mut both = packed(pair);
    let mut cofactors = [[1, 0], [0, 1]].map(|start| {
        let mut cofactor = Vec::with_capacity(both.len() + 2);
        cofactor.push(start);
        cofactor
    });
    euclid(multiplier, &mut both, &mut cofactors, work)?;
    Ok([first_of(&cofactors[0]), first_of(&cofactors[1])])
}

#[inline(always)]
fn packed(pair: [&BitPoly; 2]) -> Both {
    let words = pair[0].len().max(pair[1].len()).div_ceil(64);
    let mut both = Vec::with_capacity(words + 2);
    both.resize(words, [0; 2]);
    for (side, poly) in pair.into_iter().enumerate() {
        for (words, &word) in both.iter_mut().zip(poly.words()) {
            words[side] = word;
        }
    }
    both
}

#[inline(always)]
fn first_of(both: &Both) -> BitPoly {
    BitPoly::new(both.iter().map(|words| words[0]).collect())
}

/// The degree plus one.
#[inline(always)]
fn len(both: &[[u64; 2]], side: usize) -> usize {
    let top = both.iter().rposition(|words| words[side] != 0);
    top.map_or(0, |top| 64 * (top + 1) - both[top][side].leading_zeros() as usize)
}

/// The 64 coefficients below the power `end`, which is positive.
#[inline(always)]
fn window(both: &Both, side: usize, end: usize) -> u64 {
    let top = (end - 1) / 64;
    let below = if top > 0 { both[top - 1][side] } else { 0 };
    ((u128::from(both[top][side]) << 64 | u128::from(below)) >> (end - 64 * top)) as u64
}

/// Euclid's steps on `a` and a shorter `b`, while b reaches the upper half of its word.
/// So the entries have 32 bits, and what lies below the words cannot reach their leading terms.
#[inline(always)]
fn steps(mut a: u64, mut b: u64) -> Matrix {
    // Each row's entries share a word.
    let (mut for_a, mut for_b) = (1_u64, 1_u64 << 32);
    let (mut a_zeros, mut b_zeros) = (a.leading_zeros(), b.leading_zeros());
    while b_zeros < 32 {
        let shift = b_zeros - a_zeros;
        let rest = a ^ b << shift;
        let for_rest = for_a ^ for_b << shift;
        let rest_zeros = rest.leading_zeros();
        let swaps = rest_zeros > b_zeros;
        (a, b) = (select_unpredictable(swaps, b, rest), select_unpredictable(swaps, rest, b));
        (for_a, for_b) =
            (select_unpredictable(swaps, for_b, for_rest), select_unpredictable(swaps, for_rest, for_b));
        (a_zeros, b_zeros) = (rest_zeros.min(b_zeros), rest_zeros.max(b_zeros));
    }
    [for_a, for_b].map(|row| [row & u64::from(u32::MAX), row >> 32])
}

#[inline(always)]
fn trim(both: &mut Both) {
    while both.last() == Some(&[0; 2]) {
        both.pop();
    }
}

#[inline(always)]
fn apply(multiplier: Carryless, matrix: Matrix, both: &mut Both) {
    let mut carries = [0; 2];
    for words in both.iter_mut() {
        let sums = [multiplier.combination(matrix[0], *words), multiplier.combination(matrix[1], *words)];
        *words = [sums[0] as u64 ^ carries[0], sums[1] as u64 ^ carries[1]];
        carries = sums.map(|sum| (sum >> 64) as u64);
    }
    both.push(carries);
    trim(both);
}

/// Adds x^shift·factor times the second polynomial, of `count` words, to the first.
#[inline(always)]
fn add_multiple(multiplier: Carryless, factor: u64, shift: usize, count: usize, both: &mut Both) {
    let first = shift / 64;
    both.resize(both.len().max(first + count + 2), [0; 2]);
    let (mut carry, mut below) = (0, 0);
    for index in 0..count + 2 {
        let product = multiplier.combination([factor, 0], [both[index][1], 0]);
        let word = product as u64 ^ carry;
        both[first + index][0] ^= ((u128::from(word) << 64 | u128::from(below)) << (shift % 64) >> 64) as u64;
        (carry, below) = ((product >> 64) as u64, word);
    }
    trim(both);
}

/// The top `count` coefficients of the quotient of two windows. The divisor's top bit is set.
#[inline(always)]
fn quotient(mut dividend: u64, divisor: u64, count: usize) -> u64 {
    let mut quotient = 0;
    for _ in 0..count {
        let bit = dividend >> 63;
        dividend = (dividend ^ (divisor * bit)) << 1;
        quotient = quotient << 1 | bit;
    }
    quotient
}

/// Replaces the first polynomial by its remainder. The lengths are theirs.
#[inline(always)]
fn divide(
    multiplier: Carryless,
    [mut a_len, b_len]: [usize; 2],
    both: &mut Both,
    cofactors: &mut [Both],
    work: &Work,
) -> Result<()> {
    let divisor = window(both, 1, b_len);
    let cofactor_words: [usize; 2] = std::array::from_fn(|side| cofactors.get(side).map_or(0, Vec::len));
    while a_len >= b_len {
        let count = (a_len - b_len + 1).min(32);
        let factor = quotient(window(both, 0, a_len), divisor, count);
        let shift = a_len - b_len + 1 - count;
        add_multiple(multiplier, factor, shift, b_len.div_ceil(64), both);
        for (cofactor, words) in cofactors.iter_mut().zip(cofactor_words) {
            add_multiple(multiplier, factor, shift, words, cofactor);
        }
        a_len = len(both, 0);
        work.tick(64 + b_len / 16 + 8 * cofactor_words[0])?;
    }
    Ok(())
}

/// Leaves the gcd as the first polynomial, and does to the cofactors what it does to the pair.
#[inline(always)]
fn euclid(multiplier: Carryless, both: &mut Both, cofactors: &mut [Both], work: &Work) -> Result<()> {
    let first_words = both.len() as f64;
    loop {
        let lens @ [a_len, b_len] = [len(both, 0), len(both, 1)];
        if b_len == 0 {
            return Ok(());
        } else if a_len >= b_len + 32 {
            divide(multiplier, lens, both, cofactors, work)?;
            continue;
        }
        let matrix = if a_len < b_len {
            [[0, 1], [1, 0]]
        } else {
            steps(window(both, 0, a_len), window(both, 1, a_len))
        };
        apply(multiplier, matrix, both);
        for cofactor in cofactors.iter_mut() {
            apply(multiplier, matrix, cofactor);
        }
        if both.len() > 16 {
            work.reached(1.0 - both.len() as f64 / first_words);
            work.tick(256 + 16 * both.len())?;
        }
    }
}
