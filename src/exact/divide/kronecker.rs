//! Kronecker's substitution: a polynomial as one integer, its value at the weight of some planes of digits.

use crate::error::Result;
use crate::exact::zpoly::{DIGIT_MASK, ZPoly, digits_of};
use crate::integer::Int;
use crate::modular::DIGIT_BITS;
use crate::work::Work;

/// The value of a nonzero polynomial that has at most so many planes.
pub fn packed(poly: &ZPoly, planes: usize) -> Int {
    let sign = if poly.leads_negative() { -1 } else { 1 };
    let mut limbs = vec![0; poly.len() * planes * DIGIT_BITS / 64 + 2];
    let (mut carry, mut bit) = (0, 0);
    for power in 0..poly.len() {
        let mut digits = poly.column(power);
        for _ in 0..planes {
            let sum = carry + sign * digits.next().unwrap_or(0) as i64;
            let placed = u128::from(sum as u64 & DIGIT_MASK) << (bit % 64);
            limbs[bit / 64] |= placed as u64;
            limbs[bit / 64 + 1] = (placed >> 64) as u64;
            carry = sum >> DIGIT_BITS;
            bit += DIGIT_BITS;
        }
    }
    Int::from_limbs(sign < 0, &limbs)
}

/// The polynomial with this value whose coefficients are nearest to zero.
pub fn unpacked(value: &Int, planes: usize, work: &Work) -> Result<ZPoly> {
    let sign = if value.is_negative() { -1 } else { 1 };
    let len = (value.bits() + 1).div_ceil(planes * DIGIT_BITS);
    let digits: Vec<u64> = value.with_limbs(|limbs| digits_of(false, limbs, len * planes).collect());
    let mut poly = ZPoly::blank(len, planes * DIGIT_BITS, work)?;
    let mut carry = 0;
    for (power, column) in digits.chunks(planes).enumerate() {
        // Rounding each digit up leaves them all at or below zero.
        let rounding = if column[planes - 1] > DIGIT_MASK / 2 { DIGIT_MASK as i64 } else { 0 };
        for (plane, &digit) in column.iter().enumerate() {
            let sum = carry + digit as i64;
            carry = (sum + rounding) >> DIGIT_BITS;
            poly.set_digit(power, plane, sign * (sum - (carry << DIGIT_BITS)));
        }
    }
    Ok(poly.finished())
}
