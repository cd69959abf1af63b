//! The sequence of primes that exact results are computed modulo.

use super::{ENGINE_BITS, engine_prime_below};
use crate::error::{Result, fail};

/// Each prime, with the inverse modulo it of the product of all earlier ones.
static TABLE: &[(u64, u64)] = include!(concat!(env!("OUT_DIR"), "/primes.rs"));

/// The engine's primes, largest first.
#[derive(Default)]
pub struct Primes {
    taken: usize,
    last: u64,
}

impl Primes {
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
