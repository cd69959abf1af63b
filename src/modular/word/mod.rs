//! Single residues, and the primes that they are taken modulo.

mod integers;
pub mod logarithm;
pub mod modulus;
pub mod montgomery;
pub mod primes;
pub mod reducer;

pub use crate::integer::words::inverse_of_odd;
pub use integers::*;
