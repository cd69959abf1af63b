//! Handles, and the paper's steps on them.

use super::construct::rational;
use super::guard::{guard, guard_status};
use super::pointers::{coefficients, give, give_poly, give_polys, need, operand, settings};
use super::status::{PGCD_DONE, PGCD_OK, pgcd_status};
use super::{pgcd_handle, pgcd_options, pgcd_poly};
use crate::error::{Result, fail};
use crate::{Poly, Run, StepKind};
use std::mem::MaybeUninit;

/// A kind of step: none was taken yet.
pub const PGCD_STEP_NONE: i32 = 0;
/// A kind of step: Delta was not 0, and both degrees fell by one.
pub const PGCD_STEP_REDUCE: i32 = 1;
/// A kind of step: Delta was 0, and Q was replaced at the same degree.
pub const PGCD_STEP_SHIFT: i32 = 2;

/// A polynomial of the current pair: P.
pub const PGCD_PAIR_P: i32 = 0;
/// A polynomial of the current pair: Q.
pub const PGCD_PAIR_Q: i32 = 1;

fn new_handle(p: &Poly, q: &Poly, options: Option<&pgcd_options>) -> Result<*mut pgcd_handle> {
    // Allocating first lets the run be built in its place.
    let place = Box::new_uninit();
    Ok(Box::into_raw(Box::write(place, pgcd_handle(Run::new(p, q, &settings(options))?))))
}

/// Starts a run on p and q. Rational and formal operands mix; arrays and constants match any main variable.
/// Errors: `PGCD_ERR_DOMAIN` for any other mix, or a normalisation without meaning; `PGCD_ERR_VARIABLE`.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_new(
    p: Option<&pgcd_poly>,
    q: Option<&pgcd_poly>,
    options: Option<&pgcd_options>,
    out: Option<&mut MaybeUninit<*mut pgcd_handle>>,
) -> pgcd_status {
    guard(|| give(out, "out", || new_handle(&*operand(p, "p")?, &*operand(q, "q")?, options)))
}

unsafe fn doubles(coeffs: *const f64, len: usize, name: &str) -> Result<Poly> {
    Poly::from_f64(coefficients(coeffs, len, name)?).map_err(|error| error.at(name))
}

/// `pgcd_new` on two arrays, as for `pgcd_poly_from_f64`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_new_f64(
    p: *const f64,
    p_len: usize,
    q: *const f64,
    q_len: usize,
    options: Option<&pgcd_options>,
    out: Option<&mut MaybeUninit<*mut pgcd_handle>>,
) -> pgcd_status {
    guard(|| give(out, "out", || new_handle(&doubles(p, p_len, "p")?, &doubles(q, q_len, "q")?, options)))
}

/// `pgcd_new` on two arrays, as for `pgcd_poly_from_rational`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_new_rational(
    p_num: *const i64,
    p_den: *const i64,
    p_len: usize,
    q_num: *const i64,
    q_den: *const i64,
    q_len: usize,
    options: Option<&pgcd_options>,
    out: Option<&mut MaybeUninit<*mut pgcd_handle>>,
) -> pgcd_status {
    let p = || rational(p_num, p_den, p_len, "p_num").map_err(|error| error.at("p"));
    let q = || rational(q_num, q_den, q_len, "q_num").map_err(|error| error.at("q"));
    guard(|| give(out, "out", || new_handle(&p()?, &q()?, options)))
}

/// Takes one step of the paper and returns `PGCD_OK`, or `PGCD_DONE` if none was left. With P and Q of
/// formal degree m, and Delta = q[m]*p[0] - p[m]*q[0], the new pair is
///
/// - `(q[0]*P - p[0]*Q)/x` and `q[m]*P - p[m]*Q` if Delta is not 0,
/// - `P` and `x*(p[0]*Q - q[0]*P)` if it is.
///
/// A run ends at m = 0 (coprime) or at Q = 0 (P is the gcd), up to a common power of x, within 2m - 1
/// steps. In doubles, a difference whose terms cancel within the tolerance is 0.
/// Errors: `PGCD_ERR_OVERFLOW` if doubles leave their range. After an error the pair is unchanged.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_step(handle: Option<&mut pgcd_handle>) -> pgcd_status {
    guard_status(|| Ok(need(handle, "handle")?.0.step()?.map_or(PGCD_DONE, |_| PGCD_OK)))
}

/// The current pair P, Q; m is the degree of P. A run starts from p, q as given if p(0) is not 0 and
/// deg p >= deg q. Otherwise each loses its power of x, and the higher degree comes first.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_state(
    handle: Option<&pgcd_handle>,
    p: Option<&mut MaybeUninit<*mut pgcd_poly>>,
    q: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| give_polys([(p, "p"), (q, "q")], || need(handle, "handle")?.0.state()))
}

/// Delta of the current pair, as a constant polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_delta(
    handle: Option<&pgcd_handle>,
    delta: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| give_poly(delta, "delta", || need(handle, "handle")?.0.delta()))
}

/// The number of steps taken.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_step_count(
    handle: Option<&pgcd_handle>,
    count: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| give(count, "count", || Ok(need(handle, "handle")?.0.step_count())))
}

/// The `PGCD_STEP_*` kind of the last step taken.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_last_step(
    handle: Option<&pgcd_handle>,
    kind: Option<&mut MaybeUninit<i32>>,
) -> pgcd_status {
    let code = |last| match last {
        None => PGCD_STEP_NONE,
        Some(StepKind::Reduce) => PGCD_STEP_REDUCE,
        Some(StepKind::Shift) => PGCD_STEP_SHIFT,
    };
    guard(|| give(kind, "kind", || Ok(code(need(handle, "handle")?.0.last_step()))))
}

/// The paper's identity for `which`, `PGCD_PAIR_P` or `PGCD_PAIR_Q`: s*p + t*q is x^power times that
/// polynomial of the current pair, with the least such power. It is computed only on request.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_combination(
    handle: Option<&mut pgcd_handle>,
    which: i32,
    s: Option<&mut MaybeUninit<*mut pgcd_poly>>,
    t: Option<&mut MaybeUninit<*mut pgcd_poly>>,
    power: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| {
        let (handle, power) = (need(handle, "handle")?, need(power, "power")?);
        if !matches!(which, PGCD_PAIR_P | PGCD_PAIR_Q) {
            fail!(Argument, "`which` is {which}, not PGCD_PAIR_P or PGCD_PAIR_Q");
        }
        give_polys([(s, "s"), (t, "t")], || {
            let combination = handle.0.combinations()?[which as usize].clone();
            power.write(combination.power);
            Ok([combination.s, combination.t])
        })
    })
}

/// Frees a handle. Polynomials that it gave stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_free(handle: Option<Box<pgcd_handle>>) {
    drop(handle);
}
