//! Making, converting and freeing polynomials.

use super::arrays::order_of;
use super::guard::guard;
use super::pointers::{array, coefficients, give_poly, give_polys, operand, optional_text, settings, utf8};
use super::shared::take_back;
use super::status::pgcd_status;
use super::{pgcd_options, pgcd_poly};
use crate::Poly;
use crate::error::{Result, fail};
use crate::integer::Int;
use crate::work::limits;
use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;

pub(super) unsafe fn rational(num: *const i64, den: *const i64, len: usize, name: &str) -> Result<Poly> {
    let num = coefficients(num, len, name)?;
    if den.is_null() {
        Poly::from_integers(num)
    } else {
        Poly::from_fractions(num, coefficients(den, len, "den")?)
    }
}

/// A rational polynomial with the coefficients `num[i] / den[i]`. With `den` NULL they are integers.
/// Errors: `PGCD_ERR_ZERO_DENOMINATOR`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_from_rational(
    num: *const i64,
    den: *const i64,
    len: usize,
    out: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| give_poly(out, "out", || rational(num, den, len, "num")))
}

/// A rational polynomial from exact numbers of any size, such as "-12", "3/4" or "1.5e-3".
/// Errors: `PGCD_ERR_PARSE`, `PGCD_ERR_ZERO_DENOMINATOR`, `PGCD_ERR_NOT_FINITE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_from_strings(
    coeffs: *const *const c_char,
    len: usize,
    out: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| {
        give_poly(out, "out", || {
            let texts = coefficients(coeffs, len, "coeffs")?;
            Poly::from_row(len, |index, row| row.push_text(utf8(texts[index], "coeffs[i]")))
        })
    })
}

/// Takes the next number off an array of limbs.
#[inline(always)]
unsafe fn next_magnitude<'a>(limbs: &mut *const u64, size: isize, name: &str) -> Result<&'a [u64]> {
    limits::check_bits(64.0 * size.unsigned_abs() as f64)?;
    let magnitude = array(*limbs, size.unsigned_abs(), name)?;
    *limbs = limbs.wrapping_add(magnitude.len());
    Ok(magnitude)
}

/// A rational polynomial from binary numbers of any size. Numerator i is the next `|num_sizes[i]|`
/// words of `num_limbs`, least significant first, with the sign of `num_sizes[i]`, as in GMP.
/// Denominators are alike; with `den_limbs` and `den_sizes` both NULL the coefficients are integers.
/// Errors: `PGCD_ERR_ZERO_DENOMINATOR`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_from_limbs(
    num_limbs: *const u64,
    num_sizes: *const isize,
    den_limbs: *const u64,
    den_sizes: *const isize,
    len: usize,
    out: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    let (mut num_limbs, mut den_limbs) = (num_limbs, den_limbs);
    guard(|| {
        give_poly(out, "out", || {
            if den_sizes.is_null() && !den_limbs.is_null() {
                fail!(Null, "`den_sizes` is NULL, but `den_limbs` is not");
            }
            let num_sizes = coefficients(num_sizes, len, "num_sizes")?;
            let den_sizes = coefficients(den_sizes, if den_sizes.is_null() { 0 } else { len }, "den_sizes")?;
            Poly::from_row(len, |index, row| {
                let is_negative = num_sizes[index] < 0;
                let num = next_magnitude(&mut num_limbs, num_sizes[index], "num_limbs")?;
                let Some(&den_size) = den_sizes.get(index) else { return row.push_limbs(is_negative, num) };
                let den = next_magnitude(&mut den_limbs, den_size, "den_limbs")?;
                row.push_fraction(Int::from_limbs(is_negative, num), Int::from_limbs(den_size < 0, den))
            })
        })
    })
}

/// A polynomial of doubles, taken as rounded or measured values.
/// Errors: `PGCD_ERR_NOT_FINITE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_from_f64(
    coeffs: *const f64,
    len: usize,
    out: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| give_poly(out, "out", || Poly::from_f64(coefficients(coeffs, len, "coeffs")?)))
}

/// A polynomial over GF(prime), for any prime below 2^64. The coefficients are reduced.
/// Errors: `PGCD_ERR_NOT_PRIME`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_from_mod(
    coeffs: *const u64,
    len: usize,
    prime: u64,
    out: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| give_poly(out, "out", || Poly::from_mod(coefficients(coeffs, len, "coeffs")?, prime)))
}

/// A rational or formal polynomial from an expression, such as "3(x+1)^2 - a*x/2". Decimals are
/// exact. With `variable` NULL, the main variable is the only name in the text, or else x. All other
/// names are parameters. Without parameters, `I` or `im` is the imaginary unit, and makes the polynomial Gaussian.
/// Errors: `PGCD_ERR_PARSE`, `PGCD_ERR_VARIABLE`, `PGCD_ERR_ZERO_DENOMINATOR`, `PGCD_ERR_NOT_FINITE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_parse(
    text: *const c_char,
    variable: *const c_char,
    out: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    pgcd_poly_parse_with(text, variable, None, out)
}

/// `pgcd_poly_parse` under the memory limit and the progress callback of `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_parse_with(
    text: *const c_char,
    variable: *const c_char,
    options: Option<&pgcd_options>,
    out: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| {
        give_poly(out, "out", || {
            Poly::parse(utf8(text, "text")?, optional_text(variable, "variable")?, &settings(options))
        })
    })
}

/// Any rational expression, such as "1/(x - 1) - 2/(x^2 - 1)" or "1 - z^-1", as num/den in lowest terms in
/// all variables. Both have integer coefficients, and den has a positive leading term. The main variable is
/// as for `pgcd_poly_parse`, or else the first name. "1/x(x + 2)" is refused as ambiguous.
/// Errors: those of `pgcd_poly_parse`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_fraction_parse(
    text: *const c_char,
    variable: *const c_char,
    options: Option<&pgcd_options>,
    num: Option<&mut MaybeUninit<*mut pgcd_poly>>,
    den: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    let read = || {
        Poly::parse_fraction(utf8(text, "text")?, optional_text(variable, "variable")?, &settings(options))
    };
    guard(|| give_polys([(num, "num"), (den, "den")], read))
}

/// A polynomial from the `size` bytes of a file, in UTF-8, UTF-16 or UTF-32: an expression, one row
/// or column of exact coefficients in `order`, or a table of powers and coefficients in any order.
/// Errors: those of `pgcd_poly_parse`; `PGCD_ERR_PARSE` also if headings name the powers against `order`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_from_file_contents(
    bytes: *const c_void,
    size: usize,
    variable: *const c_char,
    order: i32,
    options: Option<&pgcd_options>,
    out: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    let read = || {
        Poly::from_file_contents(
            array(bytes.cast(), size, "bytes")?,
            optional_text(variable, "variable")?,
            order_of(order)?,
            &settings(options),
        )
    };
    guard(|| give_poly(out, "out", read))
}

/// Converts doubles to their exact values, and residues to integers. Other polynomials are copied.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_poly_as_rational(
    poly: Option<&pgcd_poly>,
    out: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| give_poly(out, "out", || operand(poly, "poly")?.as_rational()))
}

/// Converts each coefficient to the nearest double.
/// Errors: `PGCD_ERR_OVERFLOW`; `PGCD_ERR_DOMAIN` if they are formal.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_poly_as_f64(
    poly: Option<&pgcd_poly>,
    out: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| give_poly(out, "out", || operand(poly, "poly")?.as_f64()))
}

/// Reduces exact values modulo a prime.
/// Errors: `PGCD_ERR_NOT_PRIME`; `PGCD_ERR_ZERO_DENOMINATOR` if the prime divides a denominator;
/// `PGCD_ERR_DOMAIN` if the coefficients are formal, or residues of another prime.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_poly_as_mod(
    poly: Option<&pgcd_poly>,
    prime: u64,
    out: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| give_poly(out, "out", || operand(poly, "poly")?.as_mod(prime)))
}

/// Frees a polynomial. Handles made from it stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_free(poly: Option<&mut pgcd_poly>) {
    if let Some(poly) = poly {
        take_back(poly);
    }
}
