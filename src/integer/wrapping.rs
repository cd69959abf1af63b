//! Products and quotients modulo a power of 2^64. An exact quotient that fits is the true one.
//!
//! The division is that of T. Jebelean, "An algorithm for exact division", 1993, doi:10.1006/jsco.1993.1012.
//! The split of a long product is that of T. Mulders, "On short multiplications and divisions", 2000,
//! doi:10.1007/s002000000037.

use super::accumulator::{Accumulator, Number};
use super::signed::{negate, sign_word, trimmed, word_at};
use super::words::inverse_of_odd;
use super::{Int, limbs};
use crate::crossovers::SPLIT_LOW_PRODUCT_FROM;

/// From this many words, the backend's products by one word beat plain columns.
pub const ROWS_FROM: usize = 12;

/// Adds a·x to `sum`, modulo the size of `sum`. `a` is at least as long, and x is unsigned.
#[inline]
pub fn add_low_product(sum: &mut [u64], a: &[u64], x: &[u64]) {
    let shorter = sum.len().min(x.len());
    if shorter >= SPLIT_LOW_PRODUCT_FROM {
        add_split_product(sum, a, x);
    } else if sum.len() >= ROWS_FROM {
        for (place, &word) in x[..shorter].iter().enumerate() {
            let row = &a[..sum.len() - place];
            limbs::add_multiple(&mut sum[place..], row, word);
        }
    } else {
        add_columns(sum, [a], [x]);
    }
}

/// The same for several products, whose second factors have one length.
#[inline(always)]
pub fn add_columns<const N: usize>(sum: &mut [u64], a: [&[u64]; N], x: [&[u64]; N]) {
    let a = a.map(|a| &a[..sum.len()]);
    let x = x.map(|other| &other[..x[0].len()]);
    let mut column = 0_u128;
    for (place, word) in sum.iter_mut().enumerate() {
        column += u128::from(*word);
        let mut carries = 0_u64;
        for index in 0..x[0].len().min(place + 1) {
            for term in 0..N {
                let product = u128::from(x[term][index]) * u128::from(a[term][place - index]);
                let carry;
                (column, carry) = column.overflowing_add(product);
                carries += u64::from(carry);
            }
        }
        *word = column as u64;
        column = u128::from(carries) << 64 | column >> 64;
    }
}

/// Mulders's short product: one whole product of the lower three quarters, and two short corners.
fn add_split_product(sum: &mut [u64], a: &[u64], x: &[u64]) {
    let cut = 3 * sum.len() / 4;
    let (x_low, x_high) = x.split_at(cut.min(x.len()));
    let whole = &Int::from_limbs(false, &a[..cut]) * &Int::from_limbs(false, x_low);
    whole.with_limbs(|limbs| {
        let mut carry = 0;
        for (place, word) in sum.iter_mut().enumerate() {
            let total = u128::from(*word) + u128::from(limbs.get(place).copied().unwrap_or(0)) + carry;
            (*word, carry) = (total as u64, total >> 64);
        }
    });
    add_low_product(&mut sum[cut..], &a[cut..], x_low);
    add_low_product(&mut sum[cut..], a, x_high);
}

/// A number in two's complement, modulo the power of two that its words span. The compiler unrolls the loops on an
/// array.
pub trait Wrapping: AsRef<[u64]> + AsMut<[u64]> + Clone {
    /// Adds a·b, for a signed b of any width.
    fn add_product(&mut self, a: &Self, b: &[u64]);
}

impl<const WORDS: usize> Wrapping for [u64; WORDS] {
    #[inline(always)]
    fn add_product(&mut self, a: &Self, b: &[u64]) {
        Accumulator::add_product(self, a, &Number::from_words(b));
    }
}

impl Wrapping for Vec<u64> {
    fn add_product(&mut self, a: &Self, b: &[u64]) {
        let b = trimmed(&b[..b.len().min(self.len())]);
        add_low_product(self, a, b);
        // As unsigned, a negative b is too much by the next word's weight.
        if sign_word(b) != 0 {
            limbs::subtract(&mut self[b.len()..], a);
        }
    }
}

/// Divides in place by an odd number that is at least as long.
#[inline(always)]
pub fn divide(words: &mut [u64], odd: &[u64]) {
    let len = words.len();
    if len >= 2 * SPLIT_LOW_PRODUCT_FROM {
        return divide_by_halves(words, odd);
    }
    // Adding multiples clears the words, and so gives the negative of the quotient.
    let minus_inverse = inverse_of_odd(odd[0]).wrapping_neg();
    for place in 0..len {
        let digit = words[place].wrapping_mul(minus_inverse);
        if len - place < ROWS_FROM {
            limbs::add_multiple_inline(&mut words[place..], odd, digit);
        } else {
            limbs::add_multiple(&mut words[place..], &odd[..len - place], digit);
        }
        words[place] = digit;
    }
    negate(words);
}

/// A positive word that is known to divide. Unlike [`divide`], it takes one product for each word.
#[derive(Clone, Copy)]
pub struct WordDivisor {
    twos: usize,
    odd: u64,
    inverse: u64,
}

impl WordDivisor {
    #[inline]
    pub fn new(divisor: u64) -> WordDivisor {
        let twos = divisor.trailing_zeros() as usize;
        WordDivisor { twos, odd: divisor >> twos, inverse: inverse_of_odd(divisor >> twos) }
    }

    /// Writes the quotient in as many words as the signed `number` has, and returns that length.
    #[inline]
    pub fn divide(self, quotient: &mut [u64], number: &[u64]) -> usize {
        let quotient = &mut quotient[..number.len()];
        shift_down(quotient, number, self.twos);
        let mut owed = 0;
        for word in quotient {
            let (rest, borrow) = word.overflowing_sub(owed);
            *word = rest.wrapping_mul(self.inverse);
            owed = ((u128::from(*word) * u128::from(self.odd)) >> 64) as u64 + u64::from(borrow);
        }
        number.len()
    }
}

fn divide_by_halves(words: &mut [u64], odd: &[u64]) {
    let mut product = vec![0; words.len()];
    let (low, high) = words.split_at_mut(words.len() / 2);
    divide(low, odd);
    add_low_product(&mut product, odd, low);
    limbs::subtract(high, &product[low.len()..]);
    divide(high, odd);
}

/// Fills `quotient` with a signed number over 2^bits, rounded down.
#[inline(always)]
pub fn shift_down(quotient: &mut [u64], number: &[u64], bits: usize) {
    for (index, word) in (bits / 64..).zip(quotient) {
        let both = u128::from(word_at(number, index + 1)) << 64 | u128::from(word_at(number, index));
        *word = (both >> (bits % 64)) as u64;
    }
}
