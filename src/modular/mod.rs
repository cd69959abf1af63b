//! Polynomials modulo one prime or a vector of primes, on kernels chosen at run time.
//!
//! Each part uses only those before it: `word`, `lanes`, `field`, `product`, `run`, and then `binary`,
//! `pointwise`, `residues` and `poly`.

mod binary;
mod field;
mod lanes;
mod pointwise;
mod poly;
mod product;
pub mod residues;
mod run;
pub mod word;

pub use binary::BitPoly;
pub use binary::carryless::{Carryless, CarrylessProduct};
pub use field::Field;
pub use field::radix::{DIGIT_BITS, MixedRadix};
pub use lanes::{MAX_LANES, PerLane, ROUNDER, zeroed};
pub use pointwise::{Found, Points, Rows};
pub use poly::{ModPoly, check_prime};
pub use product::convolve::length_for;
pub use product::divide::Divisor;
pub use product::prime_transform::PrimeTransform;
pub use word::logarithm::Logarithms;
pub use word::montgomery::Montgomery;
pub use word::primes;
