//! Arithmetic on plain residues, for calls that would take less time than setting up a field.

use super::ROUNDER;
use super::word::modulus::{MOST_PRODUCTS, Modulus, with_modulus};
use super::word::reducer::Reducer;
use super::word::{inverse_mod, sub_mod};
use crate::crossovers::{ONE_LANE_DIVISOR_UP_TO, PLAIN_GCD_UP_TO, PLAIN_PRODUCTS_UP_TO};
use crate::error::Result;
use crate::integer::words;
use crate::work::{Work, vectorized, vectorized_from};

/// The coefficients that share one reduction in a value: few for a short polynomial, whose powers would cost more.
const SHORT_BLOCK: usize = 4;
const LONG_BLOCK: usize = 32;
const LONG_BLOCK_FROM: usize = 96;

const _: () = assert!(ONE_LANE_DIVISOR_UP_TO < MOST_PRODUCTS && PLAIN_PRODUCTS_UP_TO < MOST_PRODUCTS);

/// The coefficient of x^power in a·b.
#[inline(always)]
fn coefficient(modulus: impl Modulus, a: &[u64], b: &[u64], power: usize) -> u64 {
    let from = (power + 1).saturating_sub(b.len());
    modulus.reduce(modulus.convolution(&a[from..], &b[..power + 1 - from]))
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

pub fn scale(prime: u64, residues: &mut [u64], factor: u64) {
    with_modulus!(prime, |modulus| {
        residues.iter_mut().for_each(|residue| *residue = modulus.mul(*residue, factor));
    });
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

#[inline]
pub fn value_at(prime: u64, residues: &[u64], point: u64, work: &Work) -> u64 {
    with_modulus!(prime, |modulus| match residues.len() {
        ..LONG_BLOCK_FROM => by_blocks::<_, SHORT_BLOCK>(modulus, residues, point),
        _ => vectorized!(work, by_blocks::<_, LONG_BLOCK>(modulus, residues, point)),
    })
}

/// Horner's rule on blocks, each of which is an inner product with the first powers.
#[inline(always)]
fn by_blocks<M: Modulus, const BLOCK: usize>(modulus: M, residues: &[u64], point: u64) -> u64 {
    // The highest first.
    let mut powers = [1; BLOCK];
    let place = |power: usize| BLOCK - 1 - power;
    powers[place(1)] = point;
    for power in 2..BLOCK {
        powers[place(power)] = modulus.mul(powers[place(power / 2)], powers[place(power.div_ceil(2))]);
    }
    let stride = modulus.mul(powers[place(BLOCK / 2)], powers[place(BLOCK / 2)]);
    let (blocks, top) = residues.as_chunks::<BLOCK>();
    let mut value = modulus.reduce(modulus.convolution(top, &powers));
    for block in blocks.iter().rev() {
        let mut sum = modulus.convolution(block, &powers);
        M::add_product(&mut sum, value, stride);
        value = modulus.reduce(sum);
    }
    value
}

/// A multiple of the gcd of two trimmed rows of up to [`PLAIN_GCD_UP_TO`], by Euclid's algorithm without division.
#[inline]
pub fn gcd(prime: u64, rows: [&[u64]; 2]) -> Vec<u64> {
    let mut arrays = [[0; PLAIN_GCD_UP_TO]; 2];
    let [first, second] = &mut arrays;
    let (mut a, mut b) = (&mut first[..rows[0].len()], &mut second[..rows[1].len()]);
    a.iter_mut().zip(rows[0]).chain(b.iter_mut().zip(rows[1])).for_each(|(entry, &residue)| *entry = residue);
    with_modulus!(prime, |modulus| {
        while a.len().min(b.len()) > 1 {
            if a.len() < b.len() {
                std::mem::swap(&mut a, &mut b);
            }
            let (top, lower) = a.split_last_mut().expect("it is no constant");
            cancel_top(modulus, lower, b, prime - *top);
            let len = lower.iter().rposition(|&residue| residue != 0).map_or(0, |top| top + 1);
            a = &mut a[..len];
        }
    });
    if a.is_empty() { b.to_vec() } else { vec![1] }
}

/// Scales the `lower` coefficients by the leading one of b, and adds a multiple of b that ends just above them.
#[inline(always)]
fn cancel_top<M: Modulus>(modulus: M, lower: &mut [u64], b: &[u64], factor: u64) {
    let (shift, scale) = (lower.len() + 1 - b.len(), b[b.len() - 1]);
    for (power, entry) in lower.iter_mut().enumerate() {
        let mut sum = M::Sum::default();
        M::add_product(&mut sum, *entry, scale);
        M::add_product(&mut sum, power.checked_sub(shift).map_or(0, |below| b[below]), factor);
        *entry = modulus.reduce(sum);
    }
}

/// Of nonzero factors.
#[inline]
pub fn product(prime: u64, a: &[u64], b: &[u64]) -> Vec<u64> {
    let len = a.len() + b.len() - 1;
    with_modulus!(prime, |modulus| words::collect(
        len,
        (0..len).map(|power| coefficient(modulus, a, b, power))
    ))
}

/// By a nonzero b that is no longer than a.
#[inline]
pub fn quotient(prime: u64, a: &[u64], b: &[u64], work: &Work) -> Result<Vec<u64>> {
    const TICK_INTERVAL: usize = 1024;
    let (&leading, lower) = b.split_last().expect("the divisor is not zero");
    let inverse = inverse_mod(leading, prime);
    let mut quotient = words::collect(a.len() - lower.len(), a[lower.len()..].iter().copied());
    with_modulus!(prime, |modulus| {
        for power in (0..quotient.len()).rev() {
            let known = modulus.reduce(modulus.convolution(&quotient[power + 1..], lower));
            let rest = sub_mod(quotient[power], known, prime);
            quotient[power] = if leading == 1 { rest } else { modulus.mul(rest, inverse) };
            if power % TICK_INTERVAL == 0 {
                work.tick(TICK_INTERVAL.min(quotient.len()) * (b.len() + 16))?;
            }
        }
    });
    Ok(quotient)
}

/// What that quotient leaves.
#[inline]
pub fn remainder(prime: u64, a: &[u64], b: &[u64], quotient: &[u64]) -> Vec<u64> {
    let len = b.len() - 1;
    with_modulus!(prime, |modulus| {
        words::collect(
            len,
            (0..len).map(|power| sub_mod(a[power], coefficient(modulus, quotient, b, power), prime)),
        )
    })
}
