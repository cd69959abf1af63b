//! The schoolbook product of coefficients that fit half a word, which vectors multiply.

use super::zpoly::ZPoly;
use crate::crossovers::{HALF_WORD_PRODUCT_UP_TO, UNPADDED_PRODUCT_UP_TO};
use crate::error::Result;
use crate::integer::{Ints, words};
use crate::work::{Work, trace, vectorized};

/// The coefficients of the product that are summed together, in registers.
const BLOCK: usize = 16;

#[inline]
pub fn suits(a: &ZPoly, b: &ZPoly) -> bool {
    let shorter = a.len().min(b.len());
    let sum_bits = a.bits() + b.bits() + shorter.ilog2() as usize + 1;
    shorter <= HALF_WORD_PRODUCT_UP_TO && a.bits().max(b.bits()) < 32 && sum_bits < 64
}

#[inline]
pub fn mul(a: &ZPoly, b: &ZPoly, work: &Work) -> Result<ZPoly> {
    trace::method("product of half words");
    let [a, b] = [a, b].map(|poly| poly.ints().as_words().expect("the method suits"));
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if long.len() > UNPADDED_PRODUCT_UP_TO {
        return by_blocks(short, long, work);
    }
    let mut sums = [0_u64; 2 * UNPADDED_PRODUCT_UP_TO];
    for (shift, factor) in short.iter().enumerate() {
        for (sum, word) in sums[shift..].iter_mut().zip(long) {
            *sum = sum.wrapping_add(factor.wrapping_mul(*word));
        }
    }
    work.tick(short.len() * long.len())?;
    Ok(Ints::collect(a.len() + b.len() - 1, sums.iter().copied()).into())
}

#[inline(never)]
fn by_blocks(short: &[u64], long: &[u64], work: &Work) -> Result<ZPoly> {
    trace::method("half words in vectors");
    let len = short.len() + long.len() - 1;
    work.reserve_words(3 * len)?;
    let mut sums = words::with_capacity(len + BLOCK);
    vectorized!(work, {
        words::with_zeros(
            long.len() + 2 * BLOCK,
            #[inline(always)]
            |padded| {
                padded[BLOCK..][..long.len()].copy_from_slice(long);
                for start in (0..len).step_by(BLOCK) {
                    // Appending the block itself would keep its sums in memory, not in registers.
                    sums.extend_from_slice(&[0; BLOCK]);
                    *sums.last_chunk_mut().expect("a block was added") = block(short, padded, start);
                    work.tick(short.len() * BLOCK / 4)?;
                }
                sums.truncate(len);
                Ok(Ints::from_words(sums).into())
            },
        )
    })
}

/// The product's coefficients from `start` on. `padded` has a block of zeros at each end.
#[inline(always)]
fn block(short: &[u64], padded: &[u64], start: usize) -> [u64; BLOCK] {
    let long_len = padded.len() - 2 * BLOCK;
    let mut sums = [0_i64; BLOCK];
    for power in (start + 1).saturating_sub(long_len)..short.len().min(start + BLOCK) {
        let factor = i64::from(short[power] as i32);
        let window = &padded[BLOCK + start - power..][..BLOCK];
        for (sum, &word) in sums.iter_mut().zip(window) {
            *sum += factor * i64::from(word as i32);
        }
    }
    sums.map(|sum| sum as u64)
}
