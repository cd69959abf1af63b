//! Polynomials modulo one prime or a vector of primes, on kernels chosen at run time.

mod algebra;
mod convolve;
mod divide;
mod field;
mod interpolate;
mod jump;
mod lanes;
mod linear;
mod multiply;
mod ntt;
mod poly;
pub mod primes;
mod radix;
mod step;
pub mod vandermonde;
pub mod word;

pub use divide::Divisor;
pub use field::Field;
pub use interpolate::{Axis, Term};
pub use lanes::{MAX_LANES, Scalar};
pub use poly::{ModPoly, check_prime};
pub use radix::{DIGIT_BITS, MixedRadix, Radix};

/// Zero words, with room for `spare` more. For short arrays `calloc` is several times slower.
#[inline]
fn zeroed(len: usize, spare: usize) -> Vec<u64> {
    let mut words = Vec::with_capacity(len + spare + 1);
    words.resize(len, 0);
    words
}
