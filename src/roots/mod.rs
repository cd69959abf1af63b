//! Where the roots are: their values with proved discs, partial fractions, exact counts, and conditions for stability.

pub mod conditions;
pub mod count;

mod balanced;
mod disc;
mod dyadic;
mod factored;
mod fractions;
mod isolate;
mod node;
mod polynomial;
mod secular;
mod start;
mod wide;

pub use factored::Factored;
pub use fractions::{Form, Fraction, PartialFraction, Scaled};
pub use polynomial::Polynomial;
