//! Operations without a handle.

use super::guard::guard;
use super::pointers::{Buffer, array, check_output, give_poly, give_polys, operand, settings, write_array};
use super::shared::hand_out;
use super::status::pgcd_status;
use super::{pgcd_options, pgcd_poly};
use crate::error::Result;
use crate::{Poly, Run};
use std::mem::MaybeUninit;

/// Cancels the fraction p/q to num/den in one call: `pgcd_cofactors` without a handle.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_cancel_fraction(
    p: Option<&pgcd_poly>,
    q: Option<&pgcd_poly>,
    options: Option<&pgcd_options>,
    num: Option<&mut MaybeUninit<*mut pgcd_poly>>,
    den: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| {
        give_polys([(num, "num"), (den, "den")], || {
            Run::new(&*operand(p, "p")?, &*operand(q, "q")?, &settings(options))?.cofactors()
        })
    })
}

/// The Sylvester determinant of p and q in that order, as a constant polynomial. Res(c, q) is c^deg q, two
/// nonzero constants give 1, and a zero operand gives 0. For doubles it is the exact value, correctly
/// rounded, which may be 0 by underflow.
/// Errors: those of `pgcd_new`; `PGCD_ERR_OVERFLOW` for doubles.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_resultant(
    p: Option<&pgcd_poly>,
    q: Option<&pgcd_poly>,
    options: Option<&pgcd_options>,
    constant: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| {
        give_poly(constant, "constant", || operand(p, "p")?.resultant(&*operand(q, "q")?, &settings(options)))
    })
}

/// (-1)^(n(n-1)/2) * Res(p, p') / lc(p), with p' at formal degree n - 1. Degree 1 gives 1, and a constant
/// gives 0. Doubles are as for `pgcd_resultant`.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_discriminant(
    p: Option<&pgcd_poly>,
    options: Option<&pgcd_options>,
    constant: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| give_poly(constant, "constant", || operand(p, "p")?.discriminant(&settings(options))))
}

/// The least common multiple, normalised as a gcd is. It is 0 if an operand is.
/// Errors: those of `pgcd_new` and `pgcd_result`.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_lcm(
    p: Option<&pgcd_poly>,
    q: Option<&pgcd_poly>,
    options: Option<&pgcd_options>,
    lcm: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| give_poly(lcm, "lcm", || operand(p, "p")?.lcm(&*operand(q, "q")?, &settings(options))))
}

/// The gcd of `count` exact polynomials; 0 for none.
/// Errors: those of `pgcd_new`; `PGCD_ERR_DOMAIN` for doubles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_gcd_many(
    polys: *const Option<&pgcd_poly>,
    count: usize,
    options: Option<&pgcd_options>,
    gcd: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    let at =
        |(index, &poly)| operand(poly, "polys[i]").map_err(|error| error.at(format_args!("index {index}")));
    let operands = || array(polys, count, "polys")?.iter().enumerate().map(at).collect::<Result<Vec<_>>>();
    let of_all = || Poly::gcd_of(&Vec::from_iter(operands()?.iter().map(|poly| &**poly)), &settings(options));
    guard(|| give_poly(gcd, "gcd", of_all))
}

/// The derivative by the main variable.
/// Errors: `PGCD_ERR_OVERFLOW` for doubles.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_derivative(
    p: Option<&pgcd_poly>,
    derivative: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| give_poly(derivative, "derivative", || operand(p, "p")?.derivative()))
}

/// The square-free decomposition: up to a constant, p is the product of factors[i]^multiplicities[i].
/// The factors are coprime, normalised as a gcd is without the integer option, and in ascending order of
/// multiplicity. A `cap` of deg p is enough for both arrays; in all variables it may take the total degree.
/// For doubles, the product is within the tolerance of p.
/// Errors: `PGCD_ERR_ARGUMENT` if p is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_square_free(
    p: Option<&pgcd_poly>,
    options: Option<&pgcd_options>,
    factors: *mut *mut pgcd_poly,
    multiplicities: *mut usize,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| {
        let buffer = Buffer::new(factors, "factors", cap, len)?;
        check_output(multiplicities, cap, "multiplicities")?;
        let found = operand(p, "p")?.square_free(&settings(options))?;
        buffer.fill(found.len(), || {
            write_array(multiplicities, found.iter().map(|&(_, multiplicity)| multiplicity));
            Ok(found.into_iter().map(|(factor, _)| hand_out(factor)))
        })
    })
}

/// The product of the square-free factors, which has each root of p once.
/// Errors: `PGCD_ERR_ARGUMENT` if p is 0.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_square_free_part(
    p: Option<&pgcd_poly>,
    options: Option<&pgcd_options>,
    part: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| give_poly(part, "part", || operand(p, "p")?.square_free_part(&settings(options))))
}
