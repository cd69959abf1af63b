//! Hands libFuzzer's input to the C function of this binary's name.
#![no_main]

use pgcd as _;

unsafe extern "C" {
    #[link_name = concat!("fuzz_", env!("CARGO_BIN_NAME"))]
    fn target(bytes: *const u8, size: usize);
}

// SAFETY: the pointer is valid for that many bytes.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| unsafe { target(bytes.as_ptr(), bytes.len()) });
