//! Products of words as polynomials over GF(2).

/// With the instruction, if the platform has one.
#[derive(Clone, Copy)]
pub struct Carryless {
    in_hardware: bool,
}

impl Carryless {
    pub fn new(platform: crate::work::platform::Platform) -> Carryless {
        use crate::work::platform::Kernel;
        let in_hardware = match platform.kernel() {
            Kernel::Avx2 | Kernel::Avx512 => true,
            #[cfg(target_arch = "aarch64")]
            Kernel::Neon => std::arch::is_aarch64_feature_detected!("aes"),
            _ => false,
        };
        Carryless { in_hardware }
    }

    /// a·x + b·y, where a and b have at most 32 bits.
    #[inline(always)]
    pub fn combination(self, [a, b]: [u64; 2], [x, y]: [u64; 2]) -> u128 {
        if self.in_hardware {
            // SAFETY: the instruction was detected.
            #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
            return unsafe { by_instruction([a, b], [x, y]) };
        }
        by_integers([a, b], [x, y])
    }
}

/// With three zeros between the bits of each factor, no carry reaches the next bit.
#[inline(always)]
fn by_integers([a, b]: [u64; 2], [x, y]: [u64; 2]) -> u128 {
    const SPREAD: u128 = u128::MAX / 15;
    let part = |word: u64, place: usize| u128::from(word & (SPREAD as u64) << (place % 4));
    let mut sum = 0;
    for place in 0..4 {
        let mut bits = 0;
        for first in 0..4 {
            bits ^= part(a, first) * part(x, place + 4 - first);
            bits ^= part(b, first) * part(y, place + 4 - first);
        }
        sum |= bits & SPREAD << place;
    }
    sum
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
