//! Polynomials as values, and the equation s·p + t·q = c.

use super::guard::guard;
use super::pointers::{give, give_poly, give_polys, operand, settings};
use super::status::pgcd_status;
use super::{pgcd_options, pgcd_poly};
use crate::Poly;
use std::mem::MaybeUninit;

/// p + q. In all arithmetic on doubles, each coefficient of a result is its exact value, rounded to the nearest.
/// Errors: those of `pgcd_new`; `PGCD_ERR_OVERFLOW` for doubles.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_poly_add(
    p: Option<&pgcd_poly>,
    q: Option<&pgcd_poly>,
    options: Option<&pgcd_options>,
    sum: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| give_poly(sum, "sum", || operand(p, "p")?.plus(&*operand(q, "q")?, &settings(options))))
}

/// p - q.
/// Errors: those of `pgcd_poly_add`.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_poly_sub(
    p: Option<&pgcd_poly>,
    q: Option<&pgcd_poly>,
    options: Option<&pgcd_options>,
    difference: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| {
        give_poly(difference, "difference", || operand(p, "p")?.minus(&*operand(q, "q")?, &settings(options)))
    })
}

/// p * q.
/// Errors: those of `pgcd_poly_add`.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_poly_mul(
    p: Option<&pgcd_poly>,
    q: Option<&pgcd_poly>,
    options: Option<&pgcd_options>,
    product: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| give_poly(product, "product", || operand(p, "p")?.times(&*operand(q, "q")?, &settings(options))))
}

/// p = quotient*q + remainder, with deg remainder < deg q in the main variable.
/// Errors: those of `pgcd_poly_add`; `PGCD_ERR_ZERO_DENOMINATOR` if q is 0; `PGCD_ERR_DOMAIN` if the quotient
/// would have parameters in its denominators.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_poly_divide(
    p: Option<&pgcd_poly>,
    q: Option<&pgcd_poly>,
    options: Option<&pgcd_options>,
    quotient: Option<&mut MaybeUninit<*mut pgcd_poly>>,
    remainder: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    let divide = || operand(p, "p")?.divide(&*operand(q, "q")?, &settings(options));
    guard(|| give_polys([(quotient, "quotient"), (remainder, "remainder")], divide))
}

/// The value of p with the constant polynomial `point` in place of its main variable. A rational point suits
/// every domain.
/// Errors: those of `pgcd_poly_add`; `PGCD_ERR_ARGUMENT` if `point` is no constant.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_poly_evaluate(
    p: Option<&pgcd_poly>,
    point: Option<&pgcd_poly>,
    options: Option<&pgcd_options>,
    value: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| {
        give_poly(value, "value", || {
            operand(p, "p")?.evaluate(&*operand(point, "point")?, &settings(options))
        })
    })
}

/// 1 if p and q have the same domain, degree and text, else 0.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_poly_equal(
    p: Option<&pgcd_poly>,
    q: Option<&pgcd_poly>,
    equal: Option<&mut MaybeUninit<i32>>,
) -> pgcd_status {
    guard(|| give(equal, "equal", || Ok(i32::from(operand(p, "p")? == operand(q, "q")?))))
}

/// The s and t with s*p + t*q = c and deg s < deg q - deg gcd; if q is 0, t is. With c = 1, s is the inverse of
/// p modulo q. For doubles, the gcd of `pgcd_result` is cancelled, c must be within the tolerance of a multiple
/// of it, and the exact solution of what is left is rounded.
/// Errors: those of `pgcd_poly_add`; `PGCD_ERR_NO_SOLUTION` if the gcd does not divide c; `PGCD_ERR_DOMAIN` if s
/// or t would have parameters in its denominators.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_solve(
    p: Option<&pgcd_poly>,
    q: Option<&pgcd_poly>,
    c: Option<&pgcd_poly>,
    options: Option<&pgcd_options>,
    s: Option<&mut MaybeUninit<*mut pgcd_poly>>,
    t: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    let solve =
        || Poly::solve(&*operand(p, "p")?, &*operand(q, "q")?, &*operand(c, "c")?, &settings(options));
    guard(|| give_polys([(s, "s"), (t, "t")], solve))
}
