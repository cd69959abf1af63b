//! The library through its Rust API, against independent references.

mod algebra;
mod arithmetic;
mod batch;
mod ceiling;
mod complex;
mod corners;
mod crossovers;
mod doubles;
mod exact_crossovers;
mod finite;
mod float_pairs;
#[cfg(debug_assertions)]
mod floor;
mod formal;
mod formal_gcd;
mod fractions;
mod gaussian;
mod gcd;
#[cfg(feature = "gmp")]
mod gmp;
mod homogeneous;
mod kernels;
mod laws;
mod limits;
mod models;
mod multiple_roots;
mod paper;
mod reference;
mod reference_rings;
mod reported;
mod response;
mod roots;
mod sequence;
mod short;
#[path = "../../src/crossovers.rs"]
mod sizes;
mod small_fields;
mod solve;
mod support;
mod text;
mod word_edges;
mod zero_divisors;
