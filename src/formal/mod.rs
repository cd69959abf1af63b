//! Polynomials in several variables. Variable 0 is the main one. Each part uses only those before it:
//! `poly`, `gcd` with its `ring`, and then `eliminate` and `fraction`.

mod eliminate;
mod fraction;
mod gcd;
mod poly;
mod ring;

pub use eliminate::{bezout, in_lowest_terms, resultant, short_discriminant};
pub use fraction::{Factors, Fraction};
pub use gcd::{cancel, gcd, primitive_part, square_free};
pub use poly::{MPoly, Sum};
pub use ring::Polynomials;
