//! The approximate gcd of real and complex doubles.
//!
//! `search` takes a pair through four stages, each in a folder. Most pairs end after the third.
//! `acceptance` turns what they find into the answer.
//!
//! 1. `problem` scales the pair, and weights its coefficients.
//! 2. `toeplitz` bounds the degree of the gcd, and finds a candidate of that degree.
//! 3. `checks` decides whether cancelling a factor keeps the response of p/q.
//! 4. `descent` finds factors of lower degrees, among which `choice` picks.
//!
//! They stand on `arithmetic`, `polynomial` and `fit`. A cost that is given to `Work::exert` counts towards
//! the limits on effort, so changing one can change an answer for a hard pair.

mod acceptance;
mod arithmetic;
mod checks;
mod choice;
mod descent;
mod exact_factor;
mod factor;
mod fit;
mod multiple_roots;
mod polynomial;
mod problem;
mod search;
mod toeplitz;
pub use arithmetic::complex::{Complex, angle, from_polar};
pub use arithmetic::double_double::{Extended, Precision};
pub use arithmetic::number::{Number, Scalar};
pub use factor::{Factor, factor_of_degree};
pub use multiple_roots::square_free;
pub use polynomial::aberth::roots;
pub use polynomial::newton_polygon::positive_envelope;
pub use problem::tolerance::{Plane, ResponseLimit, Tolerance};
pub use search::{Search, check_finite, gcd, trimmed};
