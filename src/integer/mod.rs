//! Integers and fractions of any size: the one place that knows GMP from num-bigint.

pub mod accumulator;
#[cfg_attr(feature = "gmp", path = "gmp.rs")]
#[cfg_attr(not(feature = "gmp"), path = "pure.rs")]
mod backend;
mod combination;
mod double;
mod gaussian;
mod int;
mod ints;
pub mod kronecker;
#[cfg(target_arch = "x86_64")]
pub mod lanes;
pub mod limbs;
mod ratio;
mod row;
pub mod signed;
mod weighted;
pub mod words;
pub mod wrapping;

pub use backend::NAME as BACKEND;
pub use combination::Combiner;
pub use double::{exponent, times_power_of_two};
pub use gaussian::Gaussian;
pub use int::Int;
pub use ints::Ints;
pub use ratio::Ratio;
pub use row::{Entry, IntRow};

/// Raises `base` to a positive power by repeated squaring, for any product that may fail.
pub fn power<T: Clone, E>(
    base: &T,
    exponent: usize,
    mut mul: impl FnMut(&T, &T) -> Result<T, E>,
) -> Result<T, E> {
    let mut result = base.clone();
    for bit in (0..exponent.ilog2()).rev() {
        result = mul(&result, &result)?;
        if exponent >> bit & 1 == 1 {
            result = mul(&result, base)?;
        }
    }
    Ok(result)
}

/// The rough cost in word operations of a product of numbers with these sizes in bits.
#[inline]
pub fn product_cost(a_bits: usize, b_bits: usize) -> usize {
    // For each word of the longer factor, Karatsuba's method slows the growth, and transforms cap it.
    let (short, long) = (a_bits.min(b_bits) / 64 + 1, a_bits.max(b_bits) / 64 + 1);
    let for_a_word = if short <= 40 { short } else { (40 * short).isqrt().min(backend::MOST_COST_PER_WORD) };
    long.saturating_mul(for_a_word) + if long > 1 { 40 } else { 4 }
}
