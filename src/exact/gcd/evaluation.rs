//! A tiny pair's gcd from that of its values at a power of two, by Char, Geddes and Gonnet.
//!
//! At a point over twice the coefficients, any further factor would make the values' gcd longer than
//! its digits allow. So if the polynomial of those digits divides both, it is the gcd.

use super::guess::Guess;
use crate::error::Result;
use crate::exact::ZPoly;
use crate::integer::words;
use crate::work::Work;

/// Bits of the point beyond the coefficients: two for the proof, and room for a chance common factor.
const SPARE_BITS: usize = 4;

pub fn guess(pair @ [long, short]: [&ZPoly; 2], work: &Work) -> Result<Option<Guess>> {
    let shift = long.bits().max(short.bits()) + SPARE_BITS;
    if short.len() == 1 {
        return Ok(Some(Guess::One));
    } else if long.len() * shift > 126 {
        return Ok(None);
    }
    let value =
        |poly: &ZPoly| (0..poly.len()).rev().fold(0, |value, power| (value << shift) + poly.narrow(power));
    let [a, b] = pair.map(|poly| value(poly).unsigned_abs());
    let mut rest = words::gcd(a, b) as i128;
    if rest >> (shift - 1) == 0 {
        return Ok(Some(Guess::One));
    }
    let mut digits = [0; 32];
    let mut len = 0;
    while rest != 0 {
        digits[len] = (rest as i64) << (64 - shift) >> (64 - shift);
        rest = (rest - i128::from(digits[len])) >> shift;
        len += 1;
    }
    Ok(Some(Guess::Multiple(ZPoly::from_words(&digits[..len], work)?)))
}
