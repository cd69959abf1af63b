//! Options.

use super::guard::{guard, in_host_environment};
use super::pgcd_options;
use super::pointers::{give, need, settings};
use super::status::pgcd_status;
use crate::error::{Result, fail};
use crate::{Kernel, Normalization, Options, Plane};
use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ops::ControlFlow;

/// A normalisation, the default: exact coefficients grow linearly, and doubles stay in range.
pub const PGCD_NORM_AUTO: i32 = 0;
/// A normalisation: none. The length of exact coefficients doubles at each step.
pub const PGCD_NORM_NONE: i32 = 1;
/// A normalisation: by the sum of the magnitudes.
pub const PGCD_NORM_SUM: i32 = 2;
/// A normalisation, the paper's: by the signed maximum, or by the largest magnitude if that is 0.
pub const PGCD_NORM_MAX: i32 = 3;
/// A normalisation: by the largest magnitude.
pub const PGCD_NORM_MAX_ABS: i32 = 4;

/// A plane, the default: the response is kept in both of the others. A fraction that is stable in s, and
/// unstable both in z and in 1/z, counts as one in s.
pub const PGCD_PLANE_ANY: i32 = 0;
/// A plane: continuous time, whose response is on the imaginary axis.
pub const PGCD_PLANE_S: i32 = 1;
/// A plane: discrete time, whose response is on the unit circle.
pub const PGCD_PLANE_Z: i32 = 2;

/// A kernel, the default: the best that the processor has.
pub const PGCD_KERNEL_AUTO: i32 = 0;
/// A kernel: plain 64-bit arithmetic.
pub const PGCD_KERNEL_PORTABLE: i32 = 1;
/// A kernel: AVX2 with FMA.
pub const PGCD_KERNEL_AVX2: i32 = 2;
/// A kernel: AVX-512 with IFMA.
pub const PGCD_KERNEL_AVX512: i32 = 3;
/// A kernel: NEON, on AArch64.
pub const PGCD_KERNEL_NEON: i32 = 4;

/// Gets the estimated fraction done, from 0 to 1. Returns 0 to go on, anything else to cancel.
/// It must return normally, and must not use the handle or change the options of the running call.
pub type pgcd_progress = Option<unsafe extern "C" fn(fraction: f64, context: *mut c_void) -> i32>;

fn change(
    options: Option<&mut pgcd_options>,
    set: impl FnOnce(&mut Options) -> Result<&mut Options>,
) -> pgcd_status {
    guard(|| set(&mut need(options, "options")?.0).map(drop))
}

fn flag(enabled: i32) -> Result<bool> {
    match enabled {
        0 | 1 => Ok(enabled == 1),
        _ => fail!(Argument, "`enabled` is {enabled}, not 0 or 1"),
    }
}

/// Options with all the defaults.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_options_new(out: Option<&mut MaybeUninit<*mut pgcd_options>>) -> pgcd_status {
    guard(|| give(out, "out", || Ok(Box::into_raw(Box::new(pgcd_options(Options::new()))))))
}

/// How `pgcd_step` scales each new polynomial: a `PGCD_NORM_*`. Results do not depend on it.
/// Modular and formal pairs take only `PGCD_NORM_AUTO` and `PGCD_NORM_NONE`.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_options_set_normalization(
    options: Option<&mut pgcd_options>,
    normalization: i32,
) -> pgcd_status {
    change(options, |options| {
        Ok(options.set_normalization(match normalization {
            PGCD_NORM_AUTO => Normalization::Auto,
            PGCD_NORM_NONE => Normalization::None,
            PGCD_NORM_SUM => Normalization::Sum,
            PGCD_NORM_MAX => Normalization::Max,
            PGCD_NORM_MAX_ABS => Normalization::MaxAbs,
            _ => fail!(Argument, "the normalization is {normalization}, which is no PGCD_NORM_* constant"),
        }))
    })
}

/// The largest backward error of a factor of doubles: at least 0 and below 1. The default is 1e-12.
/// For noisy data, take about ten times the relative noise. Once it is set it decides alone: the response
/// of p/q is no longer kept, unless the plane or the response tolerance is set too.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_options_set_tolerance(
    options: Option<&mut pgcd_options>,
    relative: f64,
) -> pgcd_status {
    change(options, |options| options.set_tolerance(relative))
}

/// A change that any coefficient of doubles may take, however small it is. The default is 0.
/// It lets a root at 0 be found when rounding has blurred it. A positive one counts as setting the tolerance.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_options_set_absolute_tolerance(
    options: Option<&mut pgcd_options>,
    absolute: f64,
) -> pgcd_status {
    change(options, |options| options.set_absolute_tolerance(absolute))
}

/// Where a cancelled factor of doubles, or partial fractions, must keep the response of p/q: a `PGCD_PLANE_*`.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_options_set_plane(options: Option<&mut pgcd_options>, plane: i32) -> pgcd_status {
    change(options, |options| {
        Ok(options.set_plane(match plane {
            PGCD_PLANE_ANY => Plane::Any,
            PGCD_PLANE_S => Plane::S,
            PGCD_PLANE_Z => Plane::Z,
            _ => fail!(Argument, "the plane is {plane}, which is no PGCD_PLANE_* constant"),
        }))
    })
}

/// How far a factor of doubles may change the response, as `pgcd_response_change` measures it: at least 0.
/// The default is 1e-3.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_options_set_response_tolerance(
    options: Option<&mut pgcd_options>,
    relative: f64,
) -> pgcd_status {
    change(options, |options| options.set_response_tolerance(relative))
}

/// With 1, a factor of doubles may change the response of p/q by any amount where that is rounding noise.
/// This can mend a model that rounding has spoilt, and can spoil a narrow filter. With 0, the default, u/v
/// stays within the response tolerance of p/q as it was given.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_options_set_repair(options: Option<&mut pgcd_options>, enabled: i32) -> pgcd_status {
    change(options, |options| Ok(options.set_repair(flag(enabled)?)))
}

/// With 1, gcds and lcms are taken in Z[x] and keep their content: gcd(2x+2, 4x+4) = 2x+2.
/// Coefficients that are not integers then give `PGCD_ERR_DOMAIN`. With 0, the default, they are monic.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_options_set_integer_gcd(
    options: Option<&mut pgcd_options>,
    enabled: i32,
) -> pgcd_status {
    change(options, |options| Ok(options.set_integer_gcd(flag(enabled)?)))
}

/// With 1, the gcd, cofactors, lcm and square-free factors of rational and formal polynomials are taken in
/// all variables: gcd(x*y - x, y^2 - 1) = y - 1. They are primitive with a positive leading term, and the
/// integer option adds the content to a gcd or an lcm. Operands may then differ in their main variable, and
/// results have the first one's. Where `pgcd_poly_parse_with` would ask for the main variable, it takes the
/// first name in the order of their bytes. With 0, the default, factors that are free of the main variable
/// are dropped.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_options_set_all_variables(
    options: Option<&mut pgcd_options>,
    enabled: i32,
) -> pgcd_status {
    change(options, |options| Ok(options.set_all_variables(flag(enabled)?)))
}

/// The most threads that a call may use; 0 for all cores. The default is 1. They are joined before the
/// call returns, and results do not depend on them.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_options_set_threads(
    options: Option<&mut pgcd_options>,
    threads: usize,
) -> pgcd_status {
    change(options, |options| Ok(options.set_threads(threads)))
}

/// The estimated working memory, in bytes, past which a call gives `PGCD_ERR_LIMIT`. The default is 1 GiB.
/// Errors: `PGCD_ERR_ARGUMENT` if it is 0.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_options_set_memory_limit(
    options: Option<&mut pgcd_options>,
    bytes: usize,
) -> pgcd_status {
    change(options, |options| options.set_memory_limit(bytes))
}

/// Long work calls `progress` with `context` about every 10 ms, on the calling thread and in its own
/// floating-point environment. Short work may never call it. NULL removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_options_set_progress(
    options: Option<&mut pgcd_options>,
    progress: pgcd_progress,
    context: *mut c_void,
) -> pgcd_status {
    let context = context.expose_provenance();
    change(options, |options| {
        let Some(progress) = progress else { return Ok(options.clear_progress()) };
        Ok(options.set_progress(move |fraction| {
            match in_host_environment(|| progress(fraction, std::ptr::with_exposed_provenance_mut(context))) {
                0 => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            }
        }))
    })
}

/// Forces a `PGCD_KERNEL_*`, for tests and benchmarks. Results do not depend on it.
/// Errors: `PGCD_ERR_ARGUMENT` if the processor lacks it.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_options_set_kernel(options: Option<&mut pgcd_options>, kernel: i32) -> pgcd_status {
    change(options, |options| {
        options.set_kernel(match kernel {
            PGCD_KERNEL_AUTO => None,
            PGCD_KERNEL_PORTABLE => Some(Kernel::Portable),
            PGCD_KERNEL_AVX2 => Some(Kernel::Avx2),
            PGCD_KERNEL_AVX512 => Some(Kernel::Avx512),
            PGCD_KERNEL_NEON => Some(Kernel::Neon),
            _ => fail!(Argument, "the kernel is {kernel}, which is no PGCD_KERNEL_* constant"),
        })
    })
}

/// The `PGCD_KERNEL_*` that calls with these options use; never `PGCD_KERNEL_AUTO`.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_options_kernel(options: Option<&pgcd_options>) -> i32 {
    match settings(options).kernel() {
        Kernel::Avx2 => PGCD_KERNEL_AVX2,
        Kernel::Avx512 => PGCD_KERNEL_AVX512,
        Kernel::Neon => PGCD_KERNEL_NEON,
        _ => PGCD_KERNEL_PORTABLE,
    }
}

/// Frees options. Handles made with them stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn pgcd_options_free(options: Option<Box<pgcd_options>>) {
    drop(options);
}
