//! The safe Rust API, which `ffi` wraps.

mod algebra;
mod arithmetic;
mod batch;
mod body;
mod construct;
mod domain;
mod names;
mod options;
mod poly;
mod read;
mod run;
mod solve;
mod square_free;
mod steps;

pub use batch::{FloatGcd, check_batch_lengths, gcd_batch};
pub use options::Options;
pub use poly::{Domain, Order, Poly};
pub use run::Run;
pub use steps::Combination;
