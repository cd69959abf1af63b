//! Arithmetic on plain residues, for calls that would take less time than setting up a field.

use super::ROUNDER;
use super::word::reducer::{Reducer, WordSum, wide};
use super::word::{inverse_mod, sub_mod};
use crate::crossovers::PLAIN_GCD_UP_TO;
use crate::error::Result;
use crate::integer::words;
use crate::work::{Work, vectorized_from};

/// The most coefficients that share one reduction in a value.
const BLOCK: usize = 32;

/// The sum of each of a's first residues times one of b's, from its last one down.
#[inline(always)]
fn convolution(reducer: Reducer, mut a: &[u64], mut b: &[u64]) -> WordSum {
    let mut sum = WordSum::default();
    // With a spare bit, four products have room in two words.
    if reducer.modulus() >> 63 == 0 {
        while let (Some((x, a_rest)), Some((b_rest, y))) =
            (a.split_first_chunk::<4>(), b.split_last_chunk::<4>())
        {
            sum.add((wide(x[0], y[3]) + wide(x[1], y[2])) + (wide(x[2], y[1]) + wide(x[3], y[0])));
            (a, b) = (a_rest, b_rest);
        }
    }
    a.iter().zip(b.iter().rev()).for_each(|(&x, &y)| sum.add_product(x, y));
    sum
}

/// The coefficient of x^power in a·b.
#[inline(always)]
fn coefficient(reducer: Reducer, a: &[u64], b: &[u64], power: usize) -> u64 {
    let from = (power + 1).saturating_sub(b.len());
    reducer.reduce(convolution(reducer, &a[from..], &b[..power + 1 - from]))
}

/// a + b, or a − b.
#[inline(always)]
pub fn sum<const IS_DIFFERENCE: bool>(prime: u64, a: &[u64], b: &[u64], work: &Work) -> Vec<u64> {
    let combined = move |x: u64, y: u64| sub_mod(x, if IS_DIFFERENCE { y } else { prime - y }, prime);
    let (shared, len) = (a.len().min(b.len()), a.len().max(b.len()));
    let sums = a.iter().zip(b).map(move |(&x, &y)| combined(x, y));
    let mut result = vectorized_from!(work, len, words::collect(len, sums));
    if shared < len {
        result.extend_from_slice(&a[shared..]);
        result.extend(b[shared..].iter().map(|&y| combined(0, y)));
    }
    result
}

pub fn scaled(prime: u64, mut residues: Vec<u64>, factor: u64) -> Vec<u64> {
    let reducer = Reducer::new(prime);
    residues.iter_mut().for_each(|residue| *residue = reducer.mul(*residue, factor));
    residues
}

/// A power is short, and so is the quotient of its product by the prime. Doubles find that to the nearest from
/// the residue's top bits, which vectors convert. The remainder then fits a signed word.
#[inline]
pub fn derivative(prime: u64, residues: &[u64], work: &Work) -> Vec<u64> {
    let higher = residues.get(1..).unwrap_or_default();
    if prime >> 63 == 1 {
        let reducer = Reducer::new(prime);
        return higher.iter().zip(1..).map(|(&residue, power)| reducer.mul(residue, power)).collect();
    }
    let shift = (prime.ilog2() + 1).saturating_sub(i32::BITS - 1);
    let reciprocal = (1_i64 << shift) as f64 / prime as i64 as f64;
    let product = move |(index, &residue): (usize, &u64)| {
        let power = index as i32 + 1;
        let estimate = f64::from((residue >> shift) as i32) * f64::from(power) * reciprocal;
        let quotient = (estimate + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits());
        let rest = residue.wrapping_mul(power as u64).wrapping_sub(quotient.wrapping_mul(prime));
        rest.wrapping_add(prime & (rest as i64 >> 63) as u64)
    };
    vectorized_from!(work, higher.len(), words::collect(higher.len(), higher.iter().enumerate().map(product)))
}

/// Horner's rule on blocks, each of which is an inner product with the first powers.
pub fn value_at(prime: u64, residues: &[u64], point: u64) -> u64 {
    let reducer = Reducer::new(prime);
    let block = (1 << (residues.len().max(1).ilog2() / 2 + 1)).min(BLOCK);
    // The highest first.
    let mut powers = [1; BLOCK + 1];
    powers[BLOCK - 1] = point;
    for power in 2..=block {
        powers[BLOCK - power] = reducer.mul(powers[BLOCK - power / 2], powers[BLOCK - power.div_ceil(2)]);
    }
    residues.chunks(block).rev().fold(0, |value, chunk| {
        let mut sum = convolution(reducer, chunk, &powers);
        sum.add_product(value, powers[BLOCK - block]);
        reducer.reduce(sum)
    })
}

/// A multiple of the gcd of two trimmed rows of up to [`PLAIN_GCD_UP_TO`], by Euclid's algorithm without division.
#[inline]
pub fn gcd(prime: u64, rows: [&[u64]; 2]) -> Vec<u64> {
    let reducer = Reducer::new(prime);
    let mut arrays = [[0; PLAIN_GCD_UP_TO]; 2];
    let [first, second] = &mut arrays;
    let (mut a, mut b) = (&mut first[..rows[0].len()], &mut second[..rows[1].len()]);
    a.iter_mut().zip(rows[0]).chain(b.iter_mut().zip(rows[1])).for_each(|(entry, &residue)| *entry = residue);
    while a.len().min(b.len()) > 1 {
        if a.len() < b.len() {
            std::mem::swap(&mut a, &mut b);
        }
        let (shift, scale, factor) = (a.len() - b.len(), b[b.len() - 1], prime - a[a.len() - 1]);
        for (power, entry) in a.iter_mut().enumerate() {
            let mut sum = WordSum::default();
            sum.add_product(*entry, scale);
            sum.add_product(power.checked_sub(shift).map_or(0, |below| b[below]), factor);
            *entry = reducer.reduce(sum);
        }
        let len = a.iter().rposition(|&residue| residue != 0).map_or(0, |top| top + 1);
        a = &mut a[..len];
    }
    if a.is_empty() { b.to_vec() } else { vec![1] }
}

/// Of nonzero factors.
#[inline]
pub fn product(prime: u64, a: &[u64], b: &[u64]) -> Vec<u64> {
    let reducer = Reducer::new(prime);
    (0..a.len() + b.len() - 1).map(|power| coefficient(reducer, a, b, power)).collect()
}

/// By a nonzero b that is no longer than a.
#[inline]
pub fn quotient(prime: u64, a: &[u64], b: &[u64], work: &Work) -> Result<Vec<u64>> {
    let (&leading, lower) = b.split_last().expect("the divisor is not zero");
    let (reducer, inverse) = (Reducer::new(prime), inverse_mod(leading, prime));
    let mut quotient = a[lower.len()..].to_vec();
    for power in (0..quotient.len()).rev() {
        let known = reducer.reduce(convolution(reducer, &quotient[power + 1..], lower));
        let rest = sub_mod(quotient[power], known, prime);
        quotient[power] = if leading == 1 { rest } else { reducer.mul(rest, inverse) };
        work.tick(b.len() + 16)?;
    }
    Ok(quotient)
}

/// What that quotient leaves.
#[inline]
pub fn remainder(prime: u64, a: &[u64], b: &[u64], quotient: &[u64]) -> Vec<u64> {
    let reducer = Reducer::new(prime);
    (0..b.len() - 1).map(|power| sub_mod(a[power], coefficient(reducer, quotient, b, power), prime)).collect()
}
