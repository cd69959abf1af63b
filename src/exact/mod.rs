//! Polynomials over Z and Q, by primes: bounds, lifting, and the proof of each result.

mod divide;
mod gaussian;
mod gcd;
mod halves;
mod images;
mod lift;
mod multiply;
mod qpoly;
mod remainder;
mod resultant;
mod ring;
pub mod subresultant;
mod zpoly;

pub use divide::quotient;
pub use gaussian::GaussPoly;
pub use images::{Task, lift_bounded};
pub use lift::Lift;
pub use multiply::mul;
pub use qpoly::QPoly;
pub use zpoly::ZPoly;
