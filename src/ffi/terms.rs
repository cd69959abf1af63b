//! Names, terms and substitution.

use super::guard::guard;
use super::pointers::{Buffer, give, give_poly, operand, settings, utf8};
use super::status::pgcd_status;
use super::{pgcd_options, pgcd_poly};
use crate::error::fail;
use std::ffi::c_char;
use std::mem::MaybeUninit;

/// The number of names: the main variable, and the parameters that occur.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_poly_name_count(
    poly: Option<&pgcd_poly>,
    count: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| give(count, "count", || Ok(operand(poly, "poly")?.parameters().len() + 1)))
}

/// Name 0 is the main variable. The parameters follow in the order of their bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_name(
    poly: Option<&pgcd_poly>,
    index: usize,
    buf: *mut c_char,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| {
        let poly = operand(poly, "poly")?;
        let Some(name) = index
            .checked_sub(1)
            .map_or(Some(poly.variable()), |index| poly.parameters().get(index).map(|name| &**name))
        else {
            fail!(
                Argument,
                "there is no name at index {index}: the polynomial has {}",
                poly.parameters().len() + 1
            );
        };
        Buffer::new(buf, "buf", cap, len)?.fill_text(name)
    })
}

/// The number of nonzero terms, with all products multiplied out. They are indexed as they are printed.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_poly_term_count(
    poly: Option<&pgcd_poly>,
    count: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| give(count, "count", || Ok(operand(poly, "poly")?.term_count())))
}

/// The number in front of one term, as text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_term_string(
    poly: Option<&pgcd_poly>,
    index: usize,
    buf: *mut c_char,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| {
        let buffer = Buffer::new(buf, "buf", cap, len)?;
        operand(poly, "poly")?.with_term_number(index, |text| buffer.fill_text(text))?
    })
}

/// The exponent of each name in one term.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_term_exponents(
    poly: Option<&pgcd_poly>,
    index: usize,
    buf: *mut usize,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| {
        let poly = operand(poly, "poly")?;
        let exponents = poly.term_exponents(index)?;
        Buffer::new(buf, "buf", cap, len)?.fill(exponents.len(), || Ok(exponents))
    })
}

/// Puts the expression `value`, such as "3/4" or "b + 1", in place of a parameter or of the main variable.
/// A name that does not occur changes nothing. A result without parameters is rational.
/// Errors: those of `pgcd_poly_parse`; `PGCD_ERR_DOMAIN` unless `poly` is rational or formal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_substitute(
    poly: Option<&pgcd_poly>,
    name: *const c_char,
    value: *const c_char,
    options: Option<&pgcd_options>,
    out: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| {
        give_poly(out, "out", || {
            operand(poly, "poly")?.substitute(utf8(name, "name")?, utf8(value, "value")?, &settings(options))
        })
    })
}
