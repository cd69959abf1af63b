//! Polynomials whose coefficients have parameters. Variable 0 is the main one.

mod arithmetic;
mod eliminate;
mod gcd;
mod grid;
mod minors;
mod monomial;
mod mpoly;
mod ring;
mod sum;
mod zippel;

pub use eliminate::{bezout, in_lowest_terms, resultant};
pub use gcd::{common_divisor, gcd, primitive_part};
pub use mpoly::MPoly;
pub use ring::Polynomials;
pub use sum::Sum;

/// A fixed word that looks random. No result depends on that, only the time taken.
fn scatter(seed: u64) -> u64 {
    let mix = |word: u64| (word ^ word >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mix(mix(mix(seed + 1)))
}
