//! The narrowest integer types that hold a sum of products. The fixed ones wrap around, which is harmless
//! as long as the final sum fits.

use super::signed::{double_word_at, to_int, word_at, write_int};
use super::{Int, Ints};

/// The widest fixed accumulator.
const MOST_FIXED_WORDS: usize = 7;

pub trait Number: Clone {
    /// Magnitudes below 2^BITS fit.
    const BITS: usize;
    const ZERO: Self;

    /// From two's complement of any width.
    fn from_words(words: &[u64]) -> Self;
    fn from_int(value: &Int) -> Self;
    fn to_int(&self) -> Int;
    fn is_zero(&self) -> bool;
    fn push_to(&self, ints: &mut Ints);

    #[inline(always)]
    fn heap_bytes(&self) -> usize {
        0
    }
}

pub trait Accumulator: Number {
    type Factor: Number;

    fn add_product(&mut self, a: &Self::Factor, b: &Self::Factor);
}

impl<const N: usize> Number for [u64; N] {
    const BITS: usize = 64 * N - 1;
    const ZERO: Self = [0; N];

    #[inline(always)]
    fn from_words(words: &[u64]) -> Self {
        std::array::from_fn(|index| word_at(words, index))
    }

    fn from_int(value: &Int) -> Self {
        let mut words = [0; N];
        write_int(value, &mut words);
        words
    }

    #[inline]
    fn to_int(&self) -> Int {
        to_int(self)
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        self.iter().fold(0, |union, word| union | word) == 0
    }

    #[inline(always)]
    fn push_to(&self, ints: &mut Ints) {
        ints.push(self);
    }
}

impl<const N: usize> Accumulator for [u64; N] {
    type Factor = Self;

    #[inline(always)]
    fn add_product(&mut self, a: &Self, b: &Self) {
        for (shift, &a) in a.iter().enumerate() {
            let mut carry = 0;
            for (sum, &b) in self[shift..].iter_mut().zip(b) {
                let value = u128::from(a) * u128::from(b) + u128::from(*sum) + u128::from(carry);
                *sum = value as u64;
                carry = (value >> 64) as u64;
            }
        }
    }
}

/// For factors of one word.
impl Number for i128 {
    const BITS: usize = 127;
    const ZERO: i128 = 0;

    #[inline(always)]
    fn from_words(words: &[u64]) -> i128 {
        double_word_at(words, 0)
    }

    fn from_int(value: &Int) -> i128 {
        i128::from_words(&<[u64; 2]>::from_int(value))
    }

    fn to_int(&self) -> Int {
        Int::from(*self)
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        *self == 0
    }

    #[inline(always)]
    fn push_to(&self, ints: &mut Ints) {
        match i64::try_from(*self) {
            Ok(word) => ints.push(&[word as u64]),
            Err(_) => ints.push(&[*self as u64, (*self >> 64) as u64]),
        }
    }
}

impl Accumulator for i128 {
    type Factor = [u64; 1];

    #[inline(always)]
    fn add_product(&mut self, [a]: &[u64; 1], [b]: &[u64; 1]) {
        *self = self.wrapping_add(i128::from(*a as i64) * i128::from(*b as i64));
    }
}

impl Number for Int {
    const BITS: usize = usize::MAX / 2;
    const ZERO: Int = Int::ZERO;

    fn from_words(words: &[u64]) -> Int {
        to_int(words)
    }

    fn from_int(value: &Int) -> Int {
        value.clone()
    }

    fn to_int(&self) -> Int {
        self.clone()
    }

    fn is_zero(&self) -> bool {
        Int::is_zero(self)
    }

    fn push_to(&self, ints: &mut Ints) {
        ints.push_int(self);
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        self.bits() / 64 * 8
    }
}

impl Accumulator for Int {
    type Factor = Int;

    fn add_product(&mut self, a: &Int, b: &Int) {
        Int::add_product(self, a, b);
    }
}

/// Calls a function that is generic in its accumulator, with one for these sizes of the sums and the factors.
macro_rules! with_accumulator {
    ($sum_bits:expr, $factor_bits:expr, $function:ident($($argument:expr),*)) => {
        match $sum_bits / 64 + 1 {
            1 => $function::<[u64; 1]>($($argument),*),
            2 if $factor_bits < 64 => $function::<i128>($($argument),*),
            2 => $function::<[u64; 2]>($($argument),*),
            3 => $function::<[u64; 3]>($($argument),*),
            4 => $function::<[u64; 4]>($($argument),*),
            5..=7 => $function::<[u64; 7]>($($argument),*),
            _ => $function::<$crate::integer::Int>($($argument),*),
        }
    };
}
pub(crate) use with_accumulator;

/// About the time of one `add_product`, in word operations.
pub fn product_cost(a_bits: usize, b_bits: usize) -> usize {
    match (a_bits + b_bits) / 64 + 1 {
        words @ ..=MOST_FIXED_WORDS => words * words.div_ceil(2),
        _ => super::product_cost(a_bits, b_bits),
    }
}

/// The same in the mean over all pairs from two arrays, which have so many nonzero numbers.
pub fn pair_cost([a, b]: [&Ints; 2], terms: [usize; 2]) -> usize {
    if (a.bits() + b.bits()) / 64 < MOST_FIXED_WORDS {
        product_cost(a.bits(), b.bits())
    } else {
        super::product_cost(a.mean_bits(terms[0]), b.mean_bits(terms[1]))
    }
}
