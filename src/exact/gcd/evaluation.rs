//! A tiny pair's gcd from that of its values at a power of two: the heuristic gcd of Char, Geddes and Gonnet,
//! "GCDHEU: heuristic polynomial GCD algorithm based on integer GCD computation", 1989,
//! doi:10.1016/S0747-7171(89)80004-5.
//!
//! At a point over twice the coefficients, any further factor would make the values' gcd longer than
//! its digits allow. So if the polynomial of those digits divides both, it is the gcd.

use super::Common;
use crate::exact::ZPoly;
use crate::integer::{Ints, words};
use crate::work::trace;

/// Bits of the point beyond the coefficients: two for the proof, and room for a chance common factor.
const SPARE_BITS: usize = 4;
const VALUE_BITS: usize = 126;

/// The digits nearest to zero, lowest first.
#[inline]
fn digits(mut value: i128, shift: usize) -> impl Iterator<Item = i64> {
    std::iter::from_fn(move || {
        let digit = (value as i64) << (64 - shift) >> (64 - shift);
        let is_left = value != 0;
        value = (value - i128::from(digit)) >> shift;
        is_left.then_some(digit)
    })
}

#[inline]
fn value_at(poly: &ZPoly, shift: usize) -> i128 {
    (0..poly.len()).rev().fold(0, |value, power| (value << shift) + poly.narrow(power))
}

/// For positive degrees, if this method proves the gcd.
#[inline]
pub fn common(pair @ [long, short]: [&ZPoly; 2], wants_cofactors: bool) -> Option<Common> {
    let shift = long.bits().max(short.bits()) + SPARE_BITS;
    if long.len() * shift > VALUE_BITS {
        return None;
    }
    trace::method("heuristic gcd");
    let values = pair.map(|poly| value_at(poly, shift));
    let mut common = words::gcd(values[0].unsigned_abs(), values[1].unsigned_abs()) as i128;
    if common >> (shift - 1) == 0 {
        return Some(ZPoly::one().into());
    }
    common /= i128::from(words::content(digits(common, shift).map(i64::unsigned_abs)));
    let norm: u128 = digits(common, shift).map(|digit| u128::from(digit.unsigned_abs())).sum();
    // If a cofactor's product with the gcd stays within the digits, equal values mean equal polynomials.
    let is_small = |digit: i64| (u128::from(digit.unsigned_abs()) * norm) >> (shift - 1) == 0;
    let quotients = values.map(|value| value / common);
    if !quotients.iter().all(|&quotient| digits(quotient, shift).all(is_small)) {
        return None;
    }
    // No factor of a value has more digits than the value.
    let to_poly =
        |value: i128| ZPoly::from(Ints::collect(long.len(), digits(value, shift).map(|digit| digit as u64)));
    let cofactors = wants_cofactors.then(|| Box::new(quotients.map(to_poly)));
    Some(Common { gcd: to_poly(common), cofactors })
}
