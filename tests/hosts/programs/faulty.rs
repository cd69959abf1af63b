//! The library's own guard around an export that panics.
#![allow(dead_code, non_camel_case_types)]

#[path = "../../../src/error.rs"]
mod error;

#[path = "../../../src/ffi"]
mod ffi {
    mod float_env;
    pub mod guard;
    pub mod status;
}

mod work {
    pub fn is_worker() -> bool {
        false
    }
}

#[unsafe(no_mangle)]
extern "C" fn pgcd_faulty(index: usize) -> ffi::status::pgcd_status {
    ffi::guard::guard(|| vec![Ok(())].swap_remove(index))
}
