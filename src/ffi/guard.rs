//! What stands between the host and the library: no panic, print or change of floating-point state gets past.

use super::float_env::{self, Environment};
use super::status::{PGCD_OK, pgcd_status, record};
use crate::error::{Error, ErrorKind, Result};
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::{Once, OnceLock};

thread_local! {
    /// The host's environment, while this thread is inside the library. It has no destructor, which
    /// would outlive `dlclose`.
    static HOST: Cell<Option<Environment>> = const { Cell::new(None) };
}

type Hook = Box<dyn Fn(&PanicHookInfo) + Send + Sync>;

/// A Rust host shares the hook with us, so its own panics go to the one it had. The new hook
/// captures nothing, and so allocates nothing that `dlclose` would leak.
#[inline]
fn silence_own_panics() {
    static INSTALLED: Once = Once::new();
    static PREVIOUS: OnceLock<Hook> = OnceLock::new();
    if !INSTALLED.is_completed() && !std::thread::panicking() {
        INSTALLED.call_once(|| {
            PREVIOUS.get_or_init(panic::take_hook);
            panic::set_hook(Box::new(|info| {
                if let (None, false, Some(previous)) = (HOST.get(), crate::work::is_worker(), PREVIOUS.get())
                {
                    previous(info);
                }
            }));
        });
    }
}

/// Not inlined, so that no arithmetic can be moved across the change of environment.
#[inline(never)]
fn outcome(body: impl FnOnce() -> Result<pgcd_status>) -> pgcd_status {
    let result = panic::catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|payload| {
        let cause =
            payload.downcast_ref::<&str>().copied().or(payload.downcast_ref::<String>().map(|text| &**text));
        Err(Error::new(
            ErrorKind::Internal,
            format!("internal error, please report it: {}", cause.unwrap_or("a panic")),
        ))
    });
    result.unwrap_or_else(|error| record(&error))
}

/// Runs the body of an export that has a status of its own to give.
#[inline]
pub fn guard_status(body: impl FnOnce() -> Result<pgcd_status>) -> pgcd_status {
    silence_own_panics();
    HOST.with(|host| {
        let environment = float_env::get();
        let outer = host.replace(Some(environment));
        if !float_env::has_default_modes(environment) {
            float_env::set(float_env::DEFAULT);
        }
        let status = outcome(body);
        float_env::set(host.replace(outer).unwrap_or(float_env::DEFAULT));
        status
    })
}

/// Runs the body of an export.
#[inline]
pub fn guard(body: impl FnOnce() -> Result<()>) -> pgcd_status {
    guard_status(|| body().map(|()| PGCD_OK))
}

/// Runs the host's callback in the host's environment, and keeps what it changes there.
#[inline(never)]
pub fn in_host_environment<T>(callback: impl FnOnce() -> T) -> T {
    float_env::set(HOST.get().unwrap_or(float_env::DEFAULT));
    let result = callback();
    HOST.set(Some(float_env::get()));
    float_env::set(float_env::DEFAULT);
    result
}
