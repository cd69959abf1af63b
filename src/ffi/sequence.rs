//! The remainder sequence itself: all of it, or as far as half-way.

use super::guard::guard;
use super::pointers::{Buffer, give_poly, give_polys, operand, settings};
use super::shared::hand_out;
use super::status::pgcd_status;
use super::{pgcd_options, pgcd_poly};
use std::mem::MaybeUninit;

/// `chain[j]` is the j-th subresultant of p and q in that order, by its determinant, for each j below the lower
/// degree. `chain[0]` is the resultant, and those strictly inside a gap of the degrees are 0. Doubles are as for
/// `pgcd_resultant`. A call that asks only for `*len` computes nothing.
/// Errors: those of `pgcd_resultant`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_subresultants(
    p: Option<&pgcd_poly>,
    q: Option<&pgcd_poly>,
    options: Option<&pgcd_options>,
    chain: *mut *mut pgcd_poly,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| {
        let mut buffer = Buffer::new(chain, "chain", cap, len)?;
        let (p, q) = (operand(p, "p")?, operand(q, "q")?);
        let needed = p.degree().min(q.degree()).unwrap_or(0);
        if chain.is_null() || cap < needed {
            return buffer.accepts(needed, 0).map(drop);
        }
        // `*len` is written only after success.
        let members = p.subresultants(&q, &settings(options))?;
        buffer.fill(needed, || Ok(members.into_iter().map(hand_out)))
    })
}

/// num and den of least degree with num = den * p modulo m, deg num <= `num_degree` and
/// deg den < deg m - `num_degree`. With m = x^n that is a Pade approximant. The lowest term of den has the
/// coefficient 1, unless it has parameters. For doubles the exact fraction is rounded, and then its
/// approximate gcd is cancelled.
/// Errors: those of `pgcd_new`; `PGCD_ERR_ARGUMENT` unless `num_degree` < deg m; `PGCD_ERR_NO_SOLUTION` if den
/// is not coprime to m.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_reconstruct(
    p: Option<&pgcd_poly>,
    m: Option<&pgcd_poly>,
    num_degree: usize,
    options: Option<&pgcd_options>,
    num: Option<&mut MaybeUninit<*mut pgcd_poly>>,
    den: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| {
        give_polys([(num, "num"), (den, "den")], || {
            operand(p, "p")?.reconstruct(&*operand(m, "m")?, num_degree, &settings(options))
        })
    })
}

/// The monic characteristic polynomial of the shortest linear recurrence, as Berlekamp and Massey find it:
/// x^2 - x - 1 for Fibonacci's numbers. The sequence is the coefficients of `terms`, padded with zeros to
/// `count`. Parameters are cleared from denominators. For doubles the exact recurrence is rounded, and the
/// roots that only fit rounding errors are cancelled.
/// Errors: `PGCD_ERR_ARGUMENT` if `terms` has more than `count` coefficients.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_recurrence(
    terms: Option<&pgcd_poly>,
    count: usize,
    options: Option<&pgcd_options>,
    minimal: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| give_poly(minimal, "minimal", || operand(terms, "terms")?.recurrence(count, &settings(options))))
}
