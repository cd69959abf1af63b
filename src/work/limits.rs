//! The fixed limits on input and results. Each is checked on a lower bound before the work, or on the real size.

use super::Work;
use crate::error::{Result, fail};

/// Products of two such polynomials fit the longest transform that the engine's primes allow.
pub const MAX_DEGREE: usize = (1 << 24) - 1;
/// About 20 million digits. One product of this size is the longest wait for a cancellation.
pub const MAX_BITS: usize = 1 << 26;
/// Terms of a polynomial with parameters.
pub const MAX_TERMS: usize = 1 << 24;
/// Names in one polynomial.
pub const MAX_NAMES: usize = 1 << 14;
/// Open brackets in a text: enough for a Horner form of that degree.
pub const MAX_NESTING: usize = 10_000;
/// Estimates are rough, so this is half of the 2 GiB that a call should never pass.
pub const DEFAULT_MEMORY: usize = 1 << 30;

/// Sizes are doubles, so that estimates cannot overflow.
#[inline]
fn check(what: &str, size: f64, limit: usize) -> Result<()> {
    if size <= limit as f64 { Ok(()) } else { refuse(what, size, limit) }
}

#[cold]
fn refuse(what: &str, size: f64, limit: usize) -> Result<()> {
    let size = if size < 1e15 { format!("{size:.0}") } else { format!("{size:.2e}") };
    fail!(Limit, "the {what} would be {size}, over the limit of {limit}")
}

#[inline]
pub fn check_degree(degree: f64) -> Result<()> {
    check("degree", degree, MAX_DEGREE)
}

/// For the length of a coefficient array.
#[inline]
pub fn check_length(len: usize) -> Result<()> {
    check_degree(len.saturating_sub(1) as f64)
}

#[inline]
pub fn check_bits(bits: f64) -> Result<()> {
    check("coefficient size in bits", bits, MAX_BITS)
}

#[inline]
pub fn check_terms(terms: f64) -> Result<()> {
    check("number of terms", terms, MAX_TERMS)
}

/// For a result that has a multiple of each binomial coefficient of this exponent. They have over
/// exponent²/2 bits in all, and a growing array is briefly there three times.
pub fn check_binomials(exponent: f64, work: &Work) -> Result<()> {
    work.reserve(3.0 * exponent * (exponent - 8.0) / 16.0)
}

pub fn check_names(names: usize) -> Result<()> {
    check("number of names", names as f64, MAX_NAMES)
}

pub fn check_nesting(depth: usize) -> Result<()> {
    check("nesting of brackets", depth as f64, MAX_NESTING)
}
