//! Polynomials modulo one prime or a vector of primes, on kernels chosen at run time.

mod algebra;
mod convolve;
mod divide;
mod field;
mod jump;
mod lanes;
mod linear;
mod logarithm;
mod montgomery;
mod multiply;
mod ntt;
mod pointwise;
mod poly;
pub mod primes;
mod radix;
mod step;
pub mod word;

pub use divide::Divisor;
pub use field::Field;
pub use lanes::{MAX_LANES, Scalar};
pub use logarithm::Logarithms;
pub use montgomery::Montgomery;
pub use pointwise::{Found, Points, Rows};
pub use poly::{ModPoly, check_prime};
pub use radix::{DIGIT_BITS, MixedRadix, Radix};

/// Zero words, with room for the step's padding. For short arrays `calloc` is several times slower.
#[inline]
pub fn zeroed(len: usize) -> Vec<u64> {
    let mut words = Vec::with_capacity(len + step::PADDING);
    words.resize(len, 0);
    words
}
