//! Kronecker's substitution: a polynomial as one integer, its value at 2^slot.

use super::signed::{self, sign_word, to_int, word_at};
use super::{Int, Ints};

/// Adds `amount`, which is −1, 0 or 1, and wraps around.
#[inline]
fn step(number: &mut [u64], amount: i64) {
    let mut carry = i128::from(amount);
    for word in number {
        carry += i128::from(*word);
        *word = carry as u64;
        carry >>= 64;
    }
}

/// The value of a polynomial whose magnitudes are shorter than the slot.
pub fn packed(coefficients: &Ints, slot: usize) -> Int {
    debug_assert!(coefficients.bits() < slot);
    let mut value = vec![0; (coefficients.len() * slot).div_ceil(64) + 2];
    let mut field = vec![0; slot.div_ceil(64)];
    let top_mask = u64::MAX >> (64 * field.len() - slot);
    // A negative coefficient borrows from the next.
    let mut borrow = 0;
    for (power, number) in coefficients.iter().enumerate() {
        field.iter_mut().enumerate().for_each(|(index, word)| *word = word_at(number, index));
        step(&mut field, borrow);
        borrow = sign_word(&field) as i64;
        *field.last_mut().expect("a slot has a word") &= top_mask;
        let (first, shift) = (power * slot / 64, power * slot % 64);
        for (index, &word) in (first..).zip(&field) {
            let placed = u128::from(word) << shift;
            value[index] |= placed as u64;
            value[index + 1] = (placed >> 64) as u64;
        }
    }
    let end = coefficients.len() * slot;
    value[end / 64] |= (borrow as u64) << (end % 64);
    value[end / 64 + 1..].fill(borrow as u64);
    to_int(&value)
}

/// The polynomial with this value whose coefficients are nearest to zero. It may end in zeros.
pub fn unpacked(value: &Int, slot: usize) -> Ints {
    let words = signed::from_int(value);
    let len = value.bits() / slot + 2;
    let mut coefficients = Ints::with_capacity(len, slot);
    let mut field = vec![0; slot.div_ceil(64) + 1];
    let top = field.len() - 2;
    let spare = 64 * (top + 1) - slot;
    // Rounding to the nearest carries the top bit of each slot into the next.
    let mut carry = 0;
    for power in 0..len {
        let (first, shift) = (power * slot / 64, power * slot % 64);
        for (index, word) in (first..).zip(&mut field[..=top]) {
            *word = (signed::double_word_at(&words, index) >> shift) as u64;
        }
        field[top] = ((field[top] << spare) as i64 >> spare) as u64;
        field[top + 1] = sign_word(&field[..=top]);
        let is_negative = field[top + 1] != 0;
        step(&mut field, carry);
        carry = i64::from(is_negative);
        coefficients.push(&field);
    }
    coefficients
}
