//! Integers as words in two's complement, lowest first. There is always at least one word.

use super::Int;

/// All ones for a negative number, else 0.
#[inline(always)]
pub fn sign_word(number: &[u64]) -> u64 {
    ((number[number.len() - 1] as i64) >> 63) as u64
}

/// Also beyond the last one.
#[inline(always)]
pub fn word_at(number: &[u64], index: usize) -> u64 {
    number.get(index).copied().unwrap_or_else(|| sign_word(number))
}

/// The two words from `index` on.
#[inline(always)]
pub fn double_word_at(number: &[u64], index: usize) -> i128 {
    i128::from(word_at(number, index + 1) as i64) << 64 | i128::from(word_at(number, index))
}

/// Without the words that only repeat the sign.
#[inline(always)]
pub fn trimmed(mut number: &[u64]) -> &[u64] {
    while let [rest @ .., top] = number
        && !rest.is_empty()
        && *top == sign_word(rest)
    {
        number = rest;
    }
    number
}

/// The length of a trimmed number's magnitude.
#[inline(always)]
pub fn bits(number: &[u64]) -> usize {
    let (&top, lower) = number.split_last().expect("a number has a word");
    let sign = sign_word(number);
    // Negation adds 1 to the complement, which reaches the top word only past zeros.
    let carry = u64::from(sign != 0 && lower.iter().all(|&word| word == 0));
    64 * number.len() - ((top ^ sign) + carry).leading_zeros() as usize
}

#[inline]
pub fn negate(number: &mut [u64]) {
    let mut carry = true;
    for word in number {
        (*word, carry) = (!*word).overflowing_add(u64::from(carry));
    }
}

/// Adds number·factor to `sum`, which is at least as long as `number` and wraps around.
#[inline]
pub fn add_multiple(sum: &mut [u64], number: &[u64], factor: i64) {
    let (low, high) = sum.split_at_mut(number.len());
    let mut carry = 0_i128;
    for (target, &word) in low.iter_mut().zip(number) {
        carry += i128::from(word) * i128::from(factor) + i128::from(*target);
        *target = carry as u64;
        carry >>= 64;
    }
    // The words were taken as unsigned, which is too much by the next word's weight if the sign is set.
    if sign_word(number) != 0 {
        carry -= i128::from(factor);
    }
    for target in high {
        carry += i128::from(*target);
        *target = carry as u64;
        carry >>= 64;
    }
}

/// That of the magnitude, plus at most the modulus.
#[inline]
pub fn remainder(number: &[u64], modulus: u64) -> u64 {
    let sign = sign_word(number);
    let next = |rest: u64, word: &u64| {
        ((u128::from(rest) << 64 | u128::from(word ^ sign)) % u128::from(modulus)) as u64
    };
    // A negative number's complement is 1 short of its magnitude.
    number.iter().rev().fold(0, next) + (sign & 1)
}

/// Multiplies in place, and wraps around.
#[inline]
pub fn scale(number: &mut [u64], factor: i64) {
    let mut carry = 0_i128;
    for word in number {
        carry += i128::from(*word) * i128::from(factor);
        *word = carry as u64;
        carry >>= 64;
    }
}

#[inline]
pub fn to_int(number: &[u64]) -> Int {
    /// Up to this many words, a negative number's magnitude is formed on the stack.
    const FEW: usize = 40;
    if let [word] = number {
        return Int::from(*word as i64);
    } else if sign_word(number) == 0 {
        return Int::from_limbs(false, number);
    }
    let mut few = [0; FEW];
    let mut many = Vec::new();
    let magnitude = few.get_mut(..number.len()).unwrap_or_else(|| {
        many.resize(number.len(), 0);
        &mut many
    });
    magnitude.copy_from_slice(number);
    negate(magnitude);
    Int::from_limbs(true, magnitude)
}

/// Writes a value that fits to zeroed words.
#[inline]
pub fn write_int(value: &Int, number: &mut [u64]) {
    if let Some(word) = value.to_i64() {
        number.fill((word >> 63) as u64);
        number[0] = word as u64;
        return;
    }
    value.with_limbs(|limbs| number[..limbs.len()].copy_from_slice(limbs));
    if value.is_negative() {
        negate(number);
    }
}
