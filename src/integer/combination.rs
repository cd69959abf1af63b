//! (a·x − b·y)/d for many x and y, where d is known to divide.
//!
//! Such a quotient is fixed by its low words. So a and b are divided by d once, modulo a power of two,
//! and each result takes the low halves of two products and no division.

use super::Int;
use super::words::inverse_of_odd;

/// From this many words, most of a low product is best left to the backend's fast multiplication.
const SPLIT_FROM: usize = 48;

/// Adds a·x to `sum`, modulo the size of `sum`. `a` is at least as long.
#[inline]
fn add_low_product(sum: &mut [u64], a: &[u64], x: &[u64]) {
    if sum.len().min(x.len()) >= SPLIT_FROM {
        return add_split_product(sum, a, x);
    }
    let mut column = 0_u128;
    for (place, word) in sum.iter_mut().enumerate() {
        column += u128::from(*word);
        let mut carries = 0_u64;
        for (&x, &a) in x.iter().zip(a[..=place].iter().rev()) {
            let carry;
            (column, carry) = column.overflowing_add(u128::from(x) * u128::from(a));
            carries += u64::from(carry);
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

fn negate(words: &mut [u64]) {
    let mut carry = true;
    for word in words {
        (*word, carry) = (!*word).overflowing_add(u64::from(carry));
    }
}

/// A divisor, prepared for quotients of a known size.
pub struct ExactDivisor {
    /// Of its odd part, with its sign.
    inverse: Vec<u64>,
    twos: usize,
}

impl ExactDivisor {
    /// For dividends of at most `bits` bits.
    pub fn new(divisor: &Int, bits: usize) -> ExactDivisor {
        let twos = divisor.trailing_zeros();
        let len = (bits.max(divisor.bits()) + 1 - divisor.bits() + twos) / 64 + 1;
        let mut inverse = vec![0; 2 * len];
        (divisor >> twos).with_limbs(|odd| {
            let (inverse, error) = inverse.split_at_mut(len);
            inverse[0] = inverse_of_odd(odd[0]);
            // Newton's iteration doubles the words that are right.
            for level in (0..len.next_power_of_two().ilog2()).rev() {
                let (known, wanted) = (len.div_ceil(2 << level), len.div_ceil(1 << level));
                error.fill(0);
                add_low_product(&mut error[..wanted], inverse, odd);
                let (low, high) = inverse[..wanted].split_at_mut(known);
                add_low_product(high, low, &error[known..wanted]);
                negate(high);
            }
        });
        inverse.truncate(len);
        if divisor.is_negative() {
            negate(&mut inverse);
        }
        ExactDivisor { inverse, twos }
    }

    /// Gives (a·x − b·y)/divisor for x and y.
    pub fn combination(&self, a: &Int, b: &Int) -> impl FnMut(&Int, &Int) -> Int {
        let len = self.inverse.len();
        // For a and −b in turn, the factor of a positive value and that of a negative one. Then the sum.
        let mut words = vec![0; 5 * len];
        for ((factor, is_subtracted), both) in
            [(a, false), (b, true)].into_iter().zip(words.chunks_mut(2 * len))
        {
            let (positive, negative) = both.split_at_mut(len);
            factor.with_limbs(|limbs| add_low_product(positive, &self.inverse, limbs));
            negative.copy_from_slice(positive);
            negate(if factor.is_negative() == is_subtracted { negative } else { positive });
        }
        move |x, y| {
            let (factors, sum) = words.split_at_mut(4 * len);
            sum.fill(0);
            for (side, value) in [x, y].into_iter().enumerate() {
                let factor = &factors[(2 * side + usize::from(value.is_negative())) * len..];
                value.with_limbs(|limbs| add_low_product(sum, factor, limbs));
            }
            let is_negative = sum[len - 1] >> 63 == 1;
            if is_negative {
                negate(sum);
            }
            let quotient = &mut sum[self.twos / 64..];
            for place in 0..quotient.len() {
                let above = u128::from(quotient.get(place + 1).copied().unwrap_or(0));
                quotient[place] = ((above << 64 | u128::from(quotient[place])) >> (self.twos % 64)) as u64;
            }
            Int::from_limbs(is_negative, quotient)
        }
    }
}
