//! The instructions of NEON.

use super::doubles::{Doubles, Floats};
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
