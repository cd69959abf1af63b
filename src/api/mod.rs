//! The safe Rust API, which `ffi` wraps.
//!
//! Each part uses only those before it: `options`, `domain`, `body`, `names`, `poly`, `operands`, and then
//! a file for each group of operations.

mod algebra;
mod approximate;
mod arithmetic;
mod batch;
mod body;
mod complex;
mod construct;
mod convert;
mod domain;
mod finite;
mod given_row;
mod names;
mod operands;
mod options;
mod partial_fractions;
mod poly;
mod read;
mod reconstruct;
mod remainders;
mod roots;
mod run;
mod solve;
mod square_free;
mod stability;
mod steps;
mod subresultants;
mod substitute;

pub use batch::{FloatGcd, check_batch_lengths, gcd_batch, gcd_batch_c64, gcds_of};
pub use body::InBody;
pub use domain::Domain;
pub use options::Options;
pub use partial_fractions::PartialFractions;
pub(crate) use poly::Contents;
pub use poly::{Order, Poly};
pub use roots::Root;
pub use run::Run;
pub use steps::Combination;
