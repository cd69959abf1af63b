//! Polynomials of doubles: candidates for a common factor, their refinement, and their backward error.

mod envelope;
mod factor;
mod fit;
mod frame;
mod multiple_roots;
mod pack;
mod precision;
mod qr;
mod quick;
mod roots;
mod search;
mod sylvester;
mod thorough;
mod toeplitz;

pub use factor::{Factor, factor_of_degree};
pub use frame::Tolerance;
pub use multiple_roots::square_free;
pub use pack::product;
pub use search::{Search, check_finite, gcd, trimmed};
