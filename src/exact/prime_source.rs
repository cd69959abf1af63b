//! The primes of one computation, none of them twice.
//!
//! They start from a fixed table, so an input can be built to make all the first ones unlucky. After any bad
//! luck the source therefore leaps to a place that depends on a hash of that input.

use crate::error::{Result, fail};
use crate::modular::Montgomery;
use crate::modular::primes::Primes;
use crate::modular::word::{ENGINE_BITS, ENGINE_TWO_ADICITY};
use crate::work::trace;
use std::hash::{DefaultHasher, Hash, Hasher};

/// An engine prime is 1 more than 2^25 times a multiplier in this range.
const MULTIPLIERS: std::ops::Range<u64> = {
    let end = 1 << (ENGINE_BITS - ENGINE_TWO_ADICITY);
    end / 2..end
};
/// A leap passes at most one in so many of the primes that are left: at first about 15,000.
const LEAP_ONE_IN: u64 = 64;
const SMALL_PRIMES: [u64; 6] = [3, 5, 7, 11, 13, 17];

#[derive(Clone)]
pub struct PrimeSource {
    /// Until the first leap.
    table: Option<Primes>,
    /// Every multiplier below this one is still unused.
    multiplier: u64,
}

impl Default for PrimeSource {
    fn default() -> PrimeSource {
        PrimeSource { table: Some(Primes::default()), multiplier: MULTIPLIERS.end }
    }
}

/// By Proth's theorem: such a number is prime if some base to half its predecessor is −1. A few primes are missed.
fn is_proved_prime(candidate: u64) -> bool {
    if SMALL_PRIMES.iter().any(|&small| candidate.is_multiple_of(small)) {
        return false;
    }
    let field = Montgomery::new(candidate);
    let halfway = |&base: &u64| field.mul(1, field.pow(field.factor(base), candidate / 2));
    SMALL_PRIMES.iter().map(halfway).find(|&power| power != 1) == Some(candidate - 1)
}

impl PrimeSource {
    #[inline]
    pub fn take(&mut self) -> Result<u64> {
        let prime = match &mut self.table {
            Some(table) if table.is_tabulated() => table.take()?,
            _ => self.search()?,
        };
        self.multiplier = prime >> ENGINE_TWO_ADICITY;
        Ok(prime)
    }

    #[cold]
    fn search(&self) -> Result<u64> {
        let multipliers = (MULTIPLIERS.start..self.multiplier).rev();
        let mut candidates = multipliers.map(|multiplier| multiplier << ENGINE_TWO_ADICITY | 1);
        let Some(prime) = candidates.find(|&candidate| is_proved_prime(candidate)) else {
            fail!(Limit, "the result's coefficient size is over the limit of the engine's primes");
        };
        Ok(prime)
    }

    #[cold]
    pub fn leap(&mut self, input: &impl Hash) {
        trace::method("leap");
        let mut hasher = DefaultHasher::new();
        (input, self.multiplier).hash(&mut hasher);
        let longest = (self.multiplier - MULTIPLIERS.start) / LEAP_ONE_IN;
        self.multiplier -= hasher.finish() % (longest + 1);
        self.table = None;
    }
}
