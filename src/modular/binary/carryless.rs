//! Products of words as polynomials over GF(2).

use crate::work::platform::{Kernel, Platform};

/// It exists only on a platform with the instruction.
#[derive(Clone, Copy)]
pub struct Carryless(());

impl Carryless {
    #[inline]
    pub fn new(platform: Platform) -> Option<Carryless> {
        let has_instruction = match platform.kernel() {
            Kernel::Avx2 | Kernel::Avx512 => true,
            #[cfg(target_arch = "aarch64")]
            Kernel::Neon => std::arch::is_aarch64_feature_detected!("aes"),
            _ => false,
        };
        has_instruction.then_some(Carryless(()))
    }

    /// The sum of each factor times its word.
    #[inline(always)]
    pub fn combination(self, factors: [u64; 2], words: [u64; 2]) -> u128 {
        // SAFETY: the instruction was detected.
        unsafe { by_instruction(factors, words) }
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
unsafe fn by_instruction(_: [u64; 2], _: [u64; 2]) -> u128 {
    unreachable!("no other platform has it")
}

#[cfg(target_arch = "x86_64")]
#[inline]
#[target_feature(enable = "pclmulqdq")]
fn by_instruction(factors: [u64; 2], words: [u64; 2]) -> u128 {
    use std::arch::x86_64::*;
    let factors = _mm_set_epi64x(factors[1] as i64, factors[0] as i64);
    let words = _mm_set_epi64x(words[1] as i64, words[0] as i64);
    let sum = _mm_xor_si128(
        _mm_clmulepi64_si128::<0x00>(factors, words),
        _mm_clmulepi64_si128::<0x11>(factors, words),
    );
    // SAFETY: both types are 16 bytes of plain data.
    unsafe { std::mem::transmute(sum) }
}

#[cfg(target_arch = "aarch64")]
#[inline]
#[target_feature(enable = "aes")]
fn by_instruction([a, b]: [u64; 2], [x, y]: [u64; 2]) -> u128 {
    use std::arch::aarch64::vmull_p64;
    vmull_p64(a, x) ^ vmull_p64(b, y)
}
