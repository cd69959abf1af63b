//! The kinds of coefficients. `capabilities` has a trait for each thing that their polynomials can do,
//! and each domain has a file that implements them.

mod capabilities;
mod doubles;
mod finite;
mod formal;
mod gaussian;
mod kind;
mod modular;
mod rational;

use capabilities::with_gcd_times;
pub use capabilities::{
    Arithmetic, Cancelled, Element, Gcd, OverIntegers, Polynomial, Stepping, not_integers,
};
pub use doubles::{Rounded, trim};
pub use formal::not_numbers;
pub use gaussian::from_parts;
pub use kind::Domain;
