//! Integers as words in two's complement, lowest first. There is always at least one word.

use super::{Int, limbs, words};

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

/// The gcd of a number and a positive word.
#[inline]
pub fn gcd_with_word(number: &[u64], word: u64) -> u64 {
    let sign = sign_word(number);
    // A negative number's complement is 1 short of its magnitude.
    let congruent = words::remainder(number.iter().map(|word| word ^ sign), word) + (sign & 1);
    words::content([word, congruent].into_iter())
}

/// Two words, each times such a factor, add up without overflowing two words.
pub const FACTOR_BITS: usize = 61;

/// Both as words, if they have at most [`FACTOR_BITS`].
#[inline]
pub fn short_factors([s, t]: [&Int; 2]) -> Option<[i64; 2]> {
    Some([s.to_i64()?, t.to_i64()?]).filter(|_| s.bits().max(t.bits()) <= FACTOR_BITS)
}

/// Writes s·a + t·b, which takes a word more than the longer one, and returns that length. The factors have at
/// most [`FACTOR_BITS`], and with `ARE_UNITS` they are 1 or −1.
#[inline(always)]
pub fn combine<const ARE_UNITS: bool>(sum: &mut [u64], [a, b]: [&[u64]; 2], [s, t]: [i64; 2]) -> usize {
    debug_assert!((s.unsigned_abs() | t.unsigned_abs()) >> FACTOR_BITS == 0);
    if let ([a], [b]) = (a, b) {
        let value = i128::from(*a as i64) * i128::from(s) + i128::from(*b as i64) * i128::from(t);
        sum[..2].copy_from_slice(&[value as u64, (value >> 64) as u64]);
        return 2;
    }
    let (long, short, s, t) = if a.len() >= b.len() { (a, b, s, t) } else { (b, a, t, s) };
    // A negative factor takes the complement, which is 1 short of the negated number.
    let [long_flip, short_flip] = [(s >> 63) as u64, (t >> 63) as u64];
    let [s, t] = if ARE_UNITS { [1, 1] } else { [s.unsigned_abs(), t.unsigned_abs()] };
    let mut carry = (s & long_flip) + (t & short_flip);
    let mut next = |x: u64, y: u64| {
        let terms = u128::from(x ^ long_flip) * u128::from(s) + u128::from(y ^ short_flip) * u128::from(t);
        let total = terms + u128::from(carry);
        carry = (total >> 64) as u64;
        total as u64
    };
    let (sum, short_sign) = (&mut sum[..=long.len()], sign_word(short));
    for index in 0..short.len() {
        sum[index] = next(long[index], short[index]);
    }
    for index in short.len()..long.len() {
        sum[index] = next(long[index], short_sign);
    }
    sum[long.len()] = next(sign_word(long), short_sign);
    sum.len()
}

/// The same for one number.
#[inline(always)]
pub fn multiple(product: &mut [u64], number: &[u64], factor: i64) -> usize {
    let (top, lower) = number.split_last().expect("a number has a word");
    let product = &mut product[..=number.len()];
    let mut carry = 0_i128;
    for (target, &word) in product.iter_mut().zip(lower) {
        carry += i128::from(word) * i128::from(factor);
        *target = carry as u64;
        carry >>= 64;
    }
    carry += i128::from(*top as i64) * i128::from(factor);
    product[lower.len()..].copy_from_slice(&[carry as u64, (carry >> 64) as u64]);
    product.len()
}

/// Writes a·b, which takes the words of both, and returns that length.
#[inline]
pub fn multiply(product: &mut [u64], a: &[u64], b: &[u64]) -> usize {
    let product = &mut product[..a.len() + b.len()];
    limbs::multiply(product, a, b);
    // As unsigned, a negative factor is too much by its next word's weight.
    for (factor, other) in [(a, b), (b, a)] {
        if sign_word(factor) != 0 {
            limbs::subtract(&mut product[factor.len()..], other);
        }
    }
    product.len()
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
    match *number {
        [word] => Int::from(word as i64),
        _ => of_several_words(number),
    }
}

fn of_several_words(number: &[u64]) -> Int {
    if sign_word(number) == 0 {
        return Int::from_limbs(false, number);
    }
    words::with_zeros(number.len(), |magnitude| {
        magnitude.copy_from_slice(number);
        negate(magnitude);
        Int::from_limbs(true, magnitude)
    })
}

pub fn from_int(value: &Int) -> Vec<u64> {
    let mut number = vec![0; value.bits() / 64 + 1];
    write_int(value, &mut number);
    number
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
