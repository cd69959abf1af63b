//! Machine words: their number theory, and arrays of them.

use std::alloc::{Layout, alloc, handle_alloc_error};

/// Of nonzero values, by Stein's halving without a branch to mispredict.
#[inline]
pub fn gcd(a: u128, b: u128) -> u128 {
    let twos = (a | b).trailing_zeros();
    let (mut a, mut b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while (a | b) >> 64 != 0 && a != b {
        if a.min(b) >> 64 == 0 {
            let (short, rest) = (a.min(b), a.max(b) % a.min(b));
            (a, b) = (short, if rest == 0 { short } else { rest >> rest.trailing_zeros() });
            break;
        }
        let difference = a.abs_diff(b);
        (a, b) = (a.min(b), difference >> difference.trailing_zeros());
    }
    if a == b { a << twos } else { u128::from(of_odd(a as u64, b as u64)) << twos }
}

/// The same for one word each.
#[inline]
pub fn gcd_of_words(a: u64, b: u64) -> u64 {
    of_odd(a >> a.trailing_zeros(), b >> b.trailing_zeros()) << (a | b).trailing_zeros()
}

/// The gcd of any number of values; 0 for none.
#[inline]
pub fn content(values: impl Iterator<Item = u64>) -> u64 {
    let mut content = 0;
    for value in values.filter(|&value| value != 0) {
        // A content above 1 mostly divides the next value too.
        content = match value.checked_rem(content) {
            None => value,
            Some(0) => content,
            Some(rest) => gcd_of_words(content, rest),
        };
        if content == 1 {
            break;
        }
    }
    content
}

#[inline]
fn of_odd(mut a: u64, mut b: u64) -> u64 {
    // One division closes a wide gap, as between a content and the next coefficient.
    if a.leading_zeros().abs_diff(b.leading_zeros()) > 8 {
        (a, b) = (a.min(b), a.max(b) % a.min(b));
        b = if b == 0 { a } else { b >> b.trailing_zeros() };
    }
    while a != b {
        let twos = a.wrapping_sub(b).trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b) >> twos);
    }
    a
}

/// Of the unsigned number with these words, lowest first.
#[inline]
pub fn remainder(words: impl DoubleEndedIterator<Item = u64>, modulus: u64) -> u64 {
    words
        .rev()
        .fold(0, |rest, word| ((u128::from(rest) << 64 | u128::from(word)) % u128::from(modulus)) as u64)
}

/// Any number of so many decimal digits fits a signed word.
pub const DIGITS: usize = 18;

/// Of at most that many ASCII digits.
#[inline(always)]
pub fn from_decimal(digits: &[u8]) -> i64 {
    digits.iter().fold(0, |value, digit| value * 10 + i64::from(digit - b'0'))
}

/// The inverse modulo 2^64. Newton's iteration doubles the five bits that are right at the start.
pub fn inverse_of_odd(odd: u64) -> u64 {
    (0..4).fold(odd.wrapping_mul(3) ^ 2, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))))
}

/// `Vec::with_capacity`, without the call and the checks that take as long as a short sum.
#[inline(always)]
pub fn with_capacity(len: usize) -> Vec<u64> {
    let Some(layout) = Layout::array::<u64>(len).ok().filter(|_| len > 0) else {
        return Vec::with_capacity(len);
    };
    // SAFETY: the layout is not empty.
    let start = unsafe { alloc(layout) };
    if start.is_null() {
        handle_alloc_error(layout);
    }
    // SAFETY: the global allocator gave this block, for so many words.
    unsafe { Vec::from_raw_parts(start.cast(), 0, len) }
}

/// With room for `len` values, and at most that many. Unlike `collect` it is always inlined, and so takes the
/// instructions of its caller.
#[inline(always)]
pub fn collect(len: usize, values: impl Iterator<Item = u64>) -> Vec<u64> {
    let mut words = with_capacity(len);
    refill(&mut words, values);
    words
}

/// Replaces the words by as many values as there is room for.
#[inline(always)]
pub fn refill(words: &mut Vec<u64>, values: impl Iterator<Item = u64>) {
    words.clear();
    let mut written = 0;
    for (slot, value) in words.spare_capacity_mut().iter_mut().zip(values) {
        slot.write(value);
        written += 1;
    }
    // SAFETY: so many words were written, within the capacity.
    unsafe { words.set_len(written) };
}

/// How many words at the start are alike.
#[inline(always)]
pub fn common_start(a: &[u64], b: &[u64]) -> usize {
    const RUN: usize = 16;
    let runs = a.as_chunks::<RUN>().0.iter().zip(b.as_chunks::<RUN>().0);
    let are_alike =
        |(x, y): &(&[u64; RUN], &[u64; RUN])| (0..RUN).fold(0, |all, at| all | x[at] ^ y[at]) == 0;
    let known = RUN * runs.take_while(are_alike).count();
    known + a[known..].iter().zip(&b[known..]).take_while(|(x, y)| x == y).count()
}

/// For short arrays `calloc` is several times slower.
#[inline(always)]
pub fn zeros(len: usize) -> Vec<u64> {
    collect(len, std::iter::repeat(0))
}

/// Lends so many zeros, from the stack if they are few.
#[inline(always)]
pub fn with_zeros<T>(len: usize, task: impl FnOnce(&mut [u64]) -> T) -> T {
    const FEW: usize = 48;
    let mut few = [0; FEW];
    let mut many = Vec::new();
    task(few.get_mut(..len).unwrap_or_else(|| {
        many.resize(len, 0);
        &mut many
    }))
}
