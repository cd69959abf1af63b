//! The sequence of primes that exact results are computed modulo.

use super::montgomery::reduce;
use super::{ENGINE_BITS, engine_prime_below, inverse_of_odd};
use crate::error::{Result, fail};

/// Each prime, with the inverse modulo it of the product of all earlier ones.
static TABLE: &[(u64, u64)] = include!(concat!(env!("OUT_DIR"), "/primes.rs"));

/// For the first primes in turn, a factor for each earlier digit and one for the residue: see `build.rs`.
static FACTORS: &[u64] = include!(concat!(env!("OUT_DIR"), "/factors.rs"));

/// The engine's primes, largest first.
#[derive(Clone, Default)]
pub struct Primes {
    taken: usize,
    last: u64,
}

impl Primes {
    /// Whether the next one is known without a search.
    #[inline]
    pub fn is_tabulated(&self) -> bool {
        self.taken < TABLE.len()
    }

    #[inline]
    pub fn take(&mut self) -> Result<u64> {
        let next = TABLE.get(self.taken).map(|entry| entry.0).or_else(|| engine_prime_below(self.last));
        let Some(prime) = next else {
            fail!(Limit, "the result's coefficient size is over the limit of {} primes", self.taken);
        };
        (self.taken, self.last) = (self.taken + 1, prime);
        Ok(prime)
    }
}

/// The inverse of the product of `count` earlier primes, if no prime before this one was dropped.
#[inline]
pub fn tabulated_inverse(count: usize, prime: u64) -> Option<u64> {
    TABLE.get(count).filter(|entry| entry.0 == prime).map(|entry| entry.1)
}

/// The next digit of a number in the primes' mixed radix, if this prime is early and none before it was dropped.
#[inline]
pub fn tabulated_digit(digits: &[u64], prime: u64, residue: u64) -> Option<u64> {
    let count = digits.len();
    tabulated_inverse(count, prime)?;
    let factors = FACTORS.get(count * (count + 1) / 2..)?.get(..=count)?;
    let mut sum = u128::from(residue) * u128::from(factors[count]);
    for (&digit, &factor) in digits.iter().zip(factors) {
        sum += u128::from(digit) * u128::from(factor);
    }
    Some(reduce(sum, prime, inverse_of_odd(prime)))
}

/// A lower bound on log2 of an engine prime.
#[inline]
pub fn log2(prime: u64) -> f64 {
    // The logarithm is concave, so it lies above its chord from 2^49 to 2^50.
    f64::from(ENGINE_BITS - 2) + prime as f64 / (1u64 << (ENGINE_BITS - 1)) as f64 - 1e-9
}

/// About how many primes have a product of this many bits.
pub fn count_for(bits: f64) -> usize {
    (bits / (f64::from(ENGINE_BITS) - 0.02)) as usize + 1
}
