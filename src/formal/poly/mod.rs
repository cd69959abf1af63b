//! The polynomial and its arithmetic.

mod add;
mod blocks;
mod by_rows;
mod coefficients;
mod homogeneous;
mod image;
mod kronecker;
mod monomial;
mod mpoly;
mod pairs;
mod power;
mod product;
mod progression;
mod quotient;
mod rows;
pub mod short;
mod short_divisor;
mod sum;
mod value;
mod variables;

pub use homogeneous::Dehomogenized;
pub use image::{Image, Random};
pub use kronecker::Radices;
pub use monomial::Layout;
pub use mpoly::MPoly;
pub use product::product_of;
pub use sum::Sum;
