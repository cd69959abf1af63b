//! Complex polynomials: from their parts and arrays, and back.

use super::guard::guard;
use super::pgcd_poly;
use super::pointers::{Buffer, coefficients, give_poly, give_polys, operand};
use super::status::pgcd_status;
use crate::Poly;
use std::mem::MaybeUninit;

/// A polynomial of `len` complex doubles. Here and in the other `c64` functions, each coefficient is two doubles,
/// the real part first: cast an array of `double complex`, `std::complex<double>` or Fortran's `complex(8)`.
/// Lengths and capacities count coefficients. Real doubles mix with complex ones.
/// Errors: `PGCD_ERR_NOT_FINITE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_from_c64(
    parts: *const f64,
    len: usize,
    out: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| give_poly(out, "out", || Poly::from_c64(coefficients(parts.cast(), len, "parts")?)))
}

/// The coefficients as the nearest complex doubles.
/// Errors: those of `pgcd_poly_as_c64`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_to_c64(
    poly: Option<&pgcd_poly>,
    parts: *mut f64,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| {
        let poly = operand(poly, "poly")?;
        let count = poly.degree().map_or(0, |degree| degree + 1);
        Buffer::new(parts.cast(), "parts", cap, len)?.fill(count, || poly.to_c64())
    })
}

/// Converts each coefficient to the nearest complex double.
/// Errors: `PGCD_ERR_OVERFLOW`; `PGCD_ERR_DOMAIN` if they are formal.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_poly_as_c64(
    poly: Option<&pgcd_poly>,
    out: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| give_poly(out, "out", || operand(poly, "poly")?.as_c64()))
}

/// re + I*im, for two rational polynomials or two of doubles.
/// Errors: those of `pgcd_new`.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_poly_from_parts(
    re: Option<&pgcd_poly>,
    im: Option<&pgcd_poly>,
    out: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| give_poly(out, "out", || Poly::from_parts(&*operand(re, "re")?, &*operand(im, "im")?)))
}

/// The real and the imaginary part, which is 0 unless the coefficients are complex.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_poly_parts(
    poly: Option<&pgcd_poly>,
    re: Option<&mut MaybeUninit<*mut pgcd_poly>>,
    im: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| give_polys([(re, "re"), (im, "im")], || Ok(operand(poly, "poly")?.parts())))
}
