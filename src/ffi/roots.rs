//! Roots, partial fractions and stability.

use super::guard::guard;
use super::options::{PGCD_PLANE_S, PGCD_PLANE_Z};
use super::pointers::{
    Buffer, check_extent, check_output, give, need, operand, optional_text, settings, write_array,
};
use super::shared::hand_out;
use super::status::pgcd_status;
use super::{pgcd_options, pgcd_poly};
use crate::error::{Result, fail};
use crate::{Complex64, PartialFractions, Plane};
use std::ffi::c_char;
use std::mem::MaybeUninit;

fn plane_of(plane: i32) -> Result<Plane> {
    match plane {
        PGCD_PLANE_S => Ok(Plane::S),
        PGCD_PLANE_Z => Ok(Plane::Z),
        _ => fail!(Argument, "the plane is {plane}, not PGCD_PLANE_S or PGCD_PLANE_Z"),
    }
}

/// Each distinct root once, in ascending order of the real and then the imaginary part. A root takes two doubles,
/// and `cap` counts roots: deg p is always enough. Real roots of real input are exactly real, and the others exact
/// conjugates. `radii` may be NULL.
///
/// For exact input each root is right to the last bit of its modulus, and the disc of its radius is proved to hold
/// it. Roots that are closer than that give equal entries, and a far smaller part may be 0, so take stability from
/// `pgcd_count_roots`. For doubles the multiplicities are those of `pgcd_square_free`, and a radius is how far
/// rounding may move the root while it keeps its multiplicity.
/// Errors: `PGCD_ERR_ARGUMENT` if p is 0; `PGCD_ERR_DOMAIN` for residues and parameters; `PGCD_ERR_OVERFLOW` if
/// a root is too large or too small for a double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_roots(
    p: Option<&pgcd_poly>,
    options: Option<&pgcd_options>,
    roots: *mut f64,
    multiplicities: *mut usize,
    radii: *mut f64,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| {
        let buffer = Buffer::new(roots.cast::<Complex64>(), "roots", cap, len)?;
        check_output(multiplicities, cap, "multiplicities")?;
        check_extent(radii, 0, "radii")?;
        let found = operand(p, "p")?.roots(&settings(options))?;
        buffer.fill(found.len(), || {
            write_array(multiplicities, found.iter().map(|root| root.multiplicity));
            write_array(radii, found.iter().map(|root| root.radius));
            Ok(found.iter().map(|root| root.value))
        })
    })
}

unsafe fn give_expansion(
    (poles, powers, residues): (*mut f64, *mut usize, *mut f64),
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
    direct: Option<&mut MaybeUninit<*mut pgcd_poly>>,
    expand: impl FnOnce() -> Result<PartialFractions>,
) -> Result<()> {
    let mut buffer = Buffer::new(poles.cast::<Complex64>(), "poles", cap, len)?;
    check_output(powers, cap, "powers")?;
    check_output(residues, cap, "residues")?;
    if !poles.is_null() {
        need(direct.as_ref(), "direct")?;
    }
    let PartialFractions { terms, direct: quotient } = expand()?;
    if buffer.accepts(terms.len(), 0)? || terms.is_empty() {
        buffer.write(terms.iter().map(|term| term.pole));
        write_array(powers, terms.iter().map(|term| term.power));
        write_array(residues.cast::<Complex64>(), terms.iter().map(|term| term.residue));
        if let Some(direct) = direct {
            direct.write(hand_out(quotient));
        }
    }
    Ok(())
}

/// p/q = direct + the sum of residues[i] / (x - poles[i])^powers[i], after cancelling as `pgcd_cancel_fraction` does.
/// The poles are as from `pgcd_roots`, and a residue takes two doubles too. A pole of multiplicity m has m entries
/// in rising powers, zeros too, so a `cap` of deg q is always enough. A call that only asks for the length may pass
/// NULL for `direct`, and gets it only if there are no terms.
/// Errors: those of `pgcd_new` and `pgcd_roots`; `PGCD_ERR_ZERO_DENOMINATOR`; `PGCD_ERR_OVERFLOW` if the terms,
/// summed in doubles, may miss the fraction by more than the response tolerance times its peak gain in the options'
/// plane. Here the defaults are 1e-6 and the imaginary axis. For doubles the unit circle will do too, where poles
/// near 1 or -1 can hide any miss on the axis, so set `PGCD_PLANE_S` for a plant in s.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_partial_fractions(
    p: Option<&pgcd_poly>,
    q: Option<&pgcd_poly>,
    options: Option<&pgcd_options>,
    poles: *mut f64,
    powers: *mut usize,
    residues: *mut f64,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
    direct: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    let expand = || operand(p, "p")?.partial_fractions(&*operand(q, "q")?, &settings(options));
    guard(|| give_expansion((poles, powers, residues), cap, len, direct, expand))
}

/// The same for p and q in w = 1/z, with the terms residues[i] / (1 - poles[i]*w)^powers[i], as in `residuez`.
/// Errors: also `PGCD_ERR_ARGUMENT` if the cancelled denominator is 0 at w = 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_partial_fractions_z(
    p: Option<&pgcd_poly>,
    q: Option<&pgcd_poly>,
    options: Option<&pgcd_options>,
    poles: *mut f64,
    powers: *mut usize,
    residues: *mut f64,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
    direct: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    let expand = || operand(p, "p")?.partial_fractions_z(&*operand(q, "q")?, &settings(options));
    guard(|| give_expansion((poles, powers, residues), cap, len, direct, expand))
}

/// The roots, with their multiplicities, left of, on and right of the imaginary axis for `PGCD_PLANE_S`, or inside,
/// on and outside the unit circle for `PGCD_PLANE_Z`. The counts are exact, and doubles count at their exact values.
/// Errors: `PGCD_ERR_ARGUMENT` if p is 0; `PGCD_ERR_DOMAIN` for residues and parameters.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_count_roots(
    p: Option<&pgcd_poly>,
    plane: i32,
    options: Option<&pgcd_options>,
    stable: Option<&mut MaybeUninit<usize>>,
    boundary: Option<&mut MaybeUninit<usize>>,
    unstable: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| {
        let (stable, boundary, unstable) =
            (need(stable, "stable")?, need(boundary, "boundary")?, need(unstable, "unstable")?);
        let counts = operand(p, "p")?.count_roots(plane_of(plane)?, &settings(options))?;
        stable.write(counts.stable);
        boundary.write(counts.boundary);
        unstable.write(counts.unstable);
        Ok(())
    })
}

/// The number of distinct real roots from `low` to `high`, both included. A bound is an exact number such as "-1/3"
/// or "0.1", or NULL for an infinite one. Doubles count at their exact values.
/// Errors: those of `pgcd_count_roots`; those of `pgcd_poly_parse` for a bound; `PGCD_ERR_ARGUMENT` if a bound is no
/// real number, or `low` is above `high`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_count_real_roots(
    p: Option<&pgcd_poly>,
    low: *const c_char,
    high: *const c_char,
    options: Option<&pgcd_options>,
    count: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| {
        give(count, "count", || {
            let (low, high) = (optional_text(low, "low")?, optional_text(high, "high")?);
            operand(p, "p")?.count_real_roots(low, high, &settings(options))
        })
    })
}

/// Polynomials in the parameters that are all positive exactly when p keeps its degree and all its roots are stable,
/// as for `pgcd_count_roots`. Positive numbers are left out, so without parameters there is no condition if p is
/// stable, and else the single condition 0. A `cap` of deg p, or 1 for degree 0, is always enough.
/// Errors: `PGCD_ERR_ARGUMENT` if p is 0; `PGCD_ERR_DOMAIN` for residues.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_stability_conditions(
    p: Option<&pgcd_poly>,
    plane: i32,
    options: Option<&pgcd_options>,
    conditions: *mut *mut pgcd_poly,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| {
        let buffer = Buffer::new(conditions, "conditions", cap, len)?;
        let found = operand(p, "p")?.stability_conditions(plane_of(plane)?, &settings(options))?;
        buffer.fill(found.len(), || Ok(found.into_iter().map(hand_out)))
    })
}
