//! Polynomials over Z and Q, by primes: bounds, lifting, and the proof of each result.

mod compose;
mod digits;
mod divide;
mod estrin;
mod evaluate;
mod gaussian;
mod gcd;
mod half_words;
mod halves;
mod images;
mod lift;
mod linear;
mod multiply;
mod prime_source;
pub mod pseudo_remainder;
mod qpoly;
mod remainder;
mod resultant;
mod ring;
pub mod subresultant;
mod taylor;
mod yun;
mod zpoly;

pub use divide::quotient;
pub use estrin::estrin;
pub use gaussian::GaussPoly;
pub use images::{Task, lift_bounded};
pub use lift::Lift;
pub use multiply::{dense_product_cost, mul};
pub use prime_source::PrimeSource;
pub use qpoly::QPoly;
pub use yun::{Differentiable, yun};
pub use zpoly::ZPoly;
