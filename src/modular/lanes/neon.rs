//! The instructions of NEON.

use super::doubles::{Doubles, Floats};
use super::narrow::{Packed, instructions};
use super::twice::Twice;
use super::{Moduli, Register, Shuffle, simd};
use std::arch::aarch64::*;

type V = float64x2_t;

#[inline(never)]
pub fn enter<T>(moduli: &Moduli, task: impl FnOnce(Doubles<Twice<V>>) -> T) -> T {
    task(Doubles::new(moduli))
}

#[inline(always)]
fn to_words(x: V) -> [u64; 2] {
    // SAFETY: both types are 16 bytes of plain data.
    unsafe { std::mem::transmute(x) }
}

impl Register<u64> for V {
    const LANES: usize = 2;

    #[inline(always)]
    fn load(words: &[u64]) -> V {
        let both = words.first_chunk().copied().unwrap_or_else(|| [u64::load(words), 0]);
        // SAFETY: both types are 16 bytes of plain data.
        unsafe { std::mem::transmute::<[u64; 2], V>(both) }
    }

    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        match words.first_chunk_mut() {
            Some(both) => *both = to_words(self),
            None => to_words(self)[0].store(words),
        }
    }

    #[inline(always)]
    fn splat(word: u64) -> V {
        V::load(&[word; 2])
    }
}

/// The only run within a register is of one lane.
impl Shuffle for V {
    #[inline(always)]
    fn spread(_: usize, words: &[u64]) -> V {
        V::load(&words[..2])
    }

    #[inline(always)]
    fn exchange(_: usize, a: V, b: V) -> (V, V) {
        simd! { (vzip1q_f64(a, b), vzip2q_f64(a, b)) }
    }
}

impl Floats for V {
    #[inline(always)]
    fn add(self, other: V) -> V {
        simd! { vaddq_f64(self, other) }
    }

    #[inline(always)]
    fn sub(self, other: V) -> V {
        simd! { vsubq_f64(self, other) }
    }

    #[inline(always)]
    fn mul(self, other: V) -> V {
        simd! { vmulq_f64(self, other) }
    }

    #[inline(always)]
    fn div(self, other: V) -> V {
        simd! { vdivq_f64(self, other) }
    }

    #[inline(always)]
    fn plus_product(self, x: V, y: V) -> V {
        simd! { vfmaq_f64(self, x, y) }
    }

    #[inline(always)]
    fn minus_product(self, x: V, y: V) -> V {
        simd! { vfmsq_f64(self, x, y) }
    }

    #[inline(always)]
    fn add_bits(self, other: V) -> V {
        simd! { vreinterpretq_f64_u64(vaddq_u64(vreinterpretq_u64_f64(self), vreinterpretq_u64_f64(other))) }
    }

    #[inline(always)]
    fn sub_bits(self, other: V) -> V {
        simd! { vreinterpretq_f64_u64(vsubq_u64(vreinterpretq_u64_f64(self), vreinterpretq_u64_f64(other))) }
    }

    #[inline(always)]
    fn where_negative(self, value: V) -> V {
        simd! { vbslq_f64(vcltzq_f64(self), value, vdupq_n_f64(0.0)) }
    }

    #[inline(always)]
    fn zeros(self) -> u8 {
        let [low, high] = to_words(simd! { vreinterpretq_f64_u64(vceqzq_f64(self)) });
        (low & 1 | high & 2) as u8
    }
}

#[derive(Clone, Copy)]
pub struct Baseline(uint32x4_t);

/// An instruction on signed words of 16 bits, for a register of 32-bit ones.
macro_rules! on_shorts {
    ($instruction:expr) => {
        |x, y| vreinterpretq_u32_s16($instruction(vreinterpretq_s16_u32(x), vreinterpretq_s16_u32(y)))
    };
}

#[inline(always)]
fn high_products(x: int16x8_t, y: int16x8_t) -> int16x8_t {
    simd! {
        let low = vmull_s16(vget_low_s16(x), vget_low_s16(y));
        vuzp2q_s16(vreinterpretq_s16_s32(low), vreinterpretq_s16_s32(vmull_high_s16(x, y)))
    }
}

#[inline(always)]
fn longs(x: uint32x4_t) -> uint64x2_t {
    simd! { vreinterpretq_u64_u32(x) }
}

impl Packed for Baseline {
    const BYTES: usize = 16;

    #[inline(always)]
    unsafe fn read(from: *const u8) -> Baseline {
        // SAFETY: the caller has the bytes.
        unsafe { Baseline(from.cast::<uint32x4_t>().read_unaligned()) }
    }

    #[inline(always)]
    unsafe fn write(self, to: *mut u8) {
        // SAFETY: the caller has the bytes.
        unsafe { to.cast::<uint32x4_t>().write_unaligned(self.0) }
    }

    #[inline(always)]
    fn splat16(word: i16) -> Baseline {
        simd! { Baseline(vreinterpretq_u32_s16(vdupq_n_s16(word))) }
    }

    #[inline(always)]
    fn splat32(word: u32) -> Baseline {
        simd! { Baseline(vdupq_n_u32(word)) }
    }

    instructions! {
        add16: on_shorts!(vaddq_s16),
        sub16: on_shorts!(vsubq_s16),
        low16: on_shorts!(vmulq_s16),
        high16: on_shorts!(high_products),
        sub32: vsubq_u32,
        unsigned32: |x, modulus| vminq_u32(x, vaddq_u32(x, modulus)),
        add64: |x, y| vreinterpretq_u32_u64(vaddq_u64(longs(x), longs(y))),
        mul_even: |x, y| vreinterpretq_u32_u64(vmull_u32(vmovn_u64(longs(x)), vmovn_u64(longs(y)))),
    }

    #[inline(always)]
    fn odd(self) -> Baseline {
        simd! { Baseline(vtrn2q_u32(self.0, self.0)) }
    }

    #[inline(always)]
    fn high_halves(even: Baseline, odd: Baseline) -> Baseline {
        simd! { Baseline(vtrn2q_u32(even.0, odd.0)) }
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        simd! { vmaxvq_u32(self.0) == 0 }
    }
}
