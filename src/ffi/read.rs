//! Reading polynomials as arrays and as text.

use super::guard::guard;
use super::pgcd_poly;
use super::pointers::{Buffer, check_extent, give, need, operand, write_array};
use super::shared::borrow;
use super::status::pgcd_status;
use crate::error::fail;
use crate::{Domain, Poly};
use std::ffi::c_char;
use std::mem::MaybeUninit;

/// A domain: exact fractions of any size.
pub const PGCD_DOMAIN_RATIONAL: i32 = 0;
/// A domain: doubles.
pub const PGCD_DOMAIN_F64: i32 = 1;
/// A domain: residues modulo a prime.
pub const PGCD_DOMAIN_MOD: i32 = 2;
/// A domain: polynomials over Q in at least one parameter.
pub const PGCD_DOMAIN_FORMAL: i32 = 3;
/// A domain: complex numbers with exact rational parts. Rational polynomials mix with them, and a result
/// without an imaginary part is rational.
pub const PGCD_DOMAIN_GAUSSIAN: i32 = 4;
/// A domain: complex doubles.
pub const PGCD_DOMAIN_C64: i32 = 5;
/// A domain: a ring from `pgcd_poly_as_finite` that is not `PGCD_DOMAIN_MOD`.
pub const PGCD_DOMAIN_FINITE: i32 = 6;

/// A part of a fraction: the numerator.
pub const PGCD_NUMERATOR: i32 = 0;
/// A part of a fraction: the denominator, which is positive.
pub const PGCD_DENOMINATOR: i32 = 1;

fn coefficient_count(poly: &Poly) -> usize {
    poly.degree().map_or(0, |degree| degree + 1)
}

/// The degree in the main variable: -1 for zero, -2 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_poly_degree(poly: Option<&pgcd_poly>) -> isize {
    poly.map_or(-2, |poly| coefficient_count(&borrow(poly)) as isize - 1)
}

/// About how many bytes the polynomial holds, for a garbage collector to count; 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_poly_bytes(poly: Option<&pgcd_poly>) -> usize {
    poly.map_or(0, |poly| borrow(poly).bytes())
}

/// The `PGCD_DOMAIN_*` of the coefficients, and the prime of a modular polynomial (else 0).
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_poly_domain(
    poly: Option<&pgcd_poly>,
    domain: Option<&mut MaybeUninit<i32>>,
    prime: Option<&mut MaybeUninit<u64>>,
) -> pgcd_status {
    guard(|| {
        let (code, modulus) = match operand(poly, "poly")?.domain() {
            Domain::Rational => (PGCD_DOMAIN_RATIONAL, 0),
            Domain::Double => (PGCD_DOMAIN_F64, 0),
            Domain::Modular(prime) => (PGCD_DOMAIN_MOD, prime),
            Domain::Formal => (PGCD_DOMAIN_FORMAL, 0),
            Domain::Gaussian => (PGCD_DOMAIN_GAUSSIAN, 0),
            Domain::Complex => (PGCD_DOMAIN_C64, 0),
            Domain::Finite => (PGCD_DOMAIN_FINITE, 0),
        };
        give(domain, "domain", || give(prime, "prime", || Ok(modulus)).map(|()| code))
    })
}

/// The exact coefficients in lowest terms, with positive denominators. Both arrays have room for
/// `cap`. `den` may be NULL if all are integers.
/// Errors: `PGCD_ERR_OVERFLOW` if one does not fit int64; `PGCD_ERR_DOMAIN` if they are formal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_to_rational(
    poly: Option<&pgcd_poly>,
    num: *mut i64,
    den: *mut i64,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| {
        let poly = operand(poly, "poly")?;
        check_extent(den, 0, "den")?;
        Buffer::new(num, "num", cap, len)?.fill(coefficient_count(&poly), || {
            let fractions = poly.to_fractions()?;
            if let Some(index) = fractions.iter().position(|&(_, den)| den != 1).filter(|_| den.is_null()) {
                fail!(Null, "`den` is NULL, but the coefficient at index {index} is not an integer");
            }
            write_array(den, fractions.iter().map(|&(_, den)| den));
            Ok(fractions.into_iter().map(|(num, _)| num))
        })
    })
}

/// The coefficients as the nearest doubles.
/// Errors: `PGCD_ERR_OVERFLOW`; `PGCD_ERR_DOMAIN` if they are formal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_to_f64(
    poly: Option<&pgcd_poly>,
    buf: *mut f64,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| {
        operand(poly, "poly").and_then(|poly| {
            Buffer::new(buf, "buf", cap, len)?.fill(coefficient_count(&poly), || poly.to_f64())
        })
    })
}

/// The residues of a modular polynomial, each below its prime.
/// Errors: `PGCD_ERR_DOMAIN`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_to_mod(
    poly: Option<&pgcd_poly>,
    buf: *mut u64,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| {
        let poly = operand(poly, "poly")?;
        let poly = poly.modular()?;
        Buffer::new(buf, "buf", cap, len)?
            .fill(poly.len(), || Ok((0..poly.len()).map(|power| poly.residue(power))))
    })
}

/// The text, such as "x^2 - 3/4*a*x + 1". It parses back to the same values in every later release,
/// given the same main variable. Doubles are printed in their shortest form, and need
/// `pgcd_poly_as_f64` or `pgcd_poly_as_c64` after parsing; residues need `pgcd_poly_as_mod`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_to_string(
    poly: Option<&pgcd_poly>,
    buf: *mut c_char,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| Buffer::new(buf, "buf", cap, len)?.fill_text(&operand(poly, "poly")?.to_text()?))
}

/// One coefficient as text, such as "-3/4", "5" or "a^2 - b". Above the degree it is "0".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_coeff_string(
    poly: Option<&pgcd_poly>,
    power: usize,
    buf: *mut c_char,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| {
        let buffer = Buffer::new(buf, "buf", cap, len)?;
        operand(poly, "poly")?.with_coefficient_text(power, |text| buffer.fill_text(text))?
    })
}

/// The `PGCD_NUMERATOR` or `PGCD_DENOMINATOR` of one coefficient in lowest terms: its sign (-1, 0 or 1),
/// and the words of its magnitude, least significant first. Zero has no words.
/// Errors: `PGCD_ERR_DOMAIN` if the coefficients are formal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_coeff_limbs(
    poly: Option<&pgcd_poly>,
    power: usize,
    part: i32,
    sign: Option<&mut MaybeUninit<i32>>,
    buf: *mut u64,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| {
        let (buffer, sign, value) =
            (Buffer::new(buf, "buf", cap, len)?, need(sign, "sign")?, operand(poly, "poly")?.number(power)?);
        let integer = match part {
            PGCD_NUMERATOR => value.num(),
            PGCD_DENOMINATOR => value.den(),
            _ => fail!(Argument, "the part is {part}, not PGCD_NUMERATOR or PGCD_DENOMINATOR"),
        };
        integer.with_limbs(|limbs| buffer.fill(limbs.len(), || Ok(limbs.iter().copied())))?;
        sign.write(if integer.is_negative() { -1 } else { i32::from(!integer.is_zero()) });
        Ok(())
    })
}
