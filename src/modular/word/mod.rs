//! Single residues, and the primes that they are taken modulo.

mod integers;
pub mod logarithm;
pub mod montgomery;
pub mod primes;

pub use integers::*;
