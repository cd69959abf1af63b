//! The safe Rust API, which `ffi` wraps.

mod algebra;
mod arithmetic;
mod batch;
mod body;
mod complex;
mod construct;
mod convert;
mod domain;
mod names;
mod options;
mod poly;
mod read;
mod run;
mod solve;
mod square_free;
mod steps;
mod substitute;

pub use batch::{FloatGcd, check_batch_lengths, gcd_batch, gcd_batch_c64, gcds_of};
pub use domain::Rounded;

pub use options::Options;
pub use poly::{Domain, Order, Poly};
pub use run::Run;
pub use steps::Combination;
