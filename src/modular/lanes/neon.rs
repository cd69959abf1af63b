//! The instructions of NEON. Two registers make a vector, so that products overlap.

use super::doubles::{Doubles, Floats};
use super::{Moduli, Register, Shuffle, simd};
use std::arch::aarch64::*;

#[derive(Clone, Copy)]
pub struct Pairs([float64x2_t; 2]);

#[inline(never)]
pub fn enter<T>(moduli: &Moduli, task: impl FnOnce(Doubles<Pairs>) -> T) -> T {
    task(Doubles::new(moduli))
}

impl Pairs {
    #[inline(always)]
    fn new(words: [u64; 4]) -> Pairs {
        // SAFETY: both types are 32 bytes of plain data.
        Pairs(unsafe { std::mem::transmute::<[u64; 4], [float64x2_t; 2]>(words) })
    }

    #[inline(always)]
    fn words(self) -> [u64; 4] {
        // SAFETY: as above.
        unsafe { std::mem::transmute(self.0) }
    }

    #[inline(always)]
    fn zip(self, other: Pairs, join: impl Fn(float64x2_t, float64x2_t) -> float64x2_t) -> Pairs {
        Pairs([join(self.0[0], other.0[0]), join(self.0[1], other.0[1])])
    }
}

impl Register<u64> for Pairs {
    const LANES: usize = 4;

    #[inline(always)]
    fn load(words: &[u64]) -> Pairs {
        let short = || std::array::from_fn(|index| words.get(index).copied().unwrap_or(0));
        Pairs::new(words.first_chunk().copied().unwrap_or_else(short))
    }

    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        match words.first_chunk_mut() {
            Some(whole) => *whole = self.words(),
            None => words.copy_from_slice(&self.words()[..words.len()]),
        }
    }

    #[inline(always)]
    fn splat(word: u64) -> Pairs {
        Pairs::new([word; 4])
    }
}

impl Shuffle for Pairs {
    #[inline(always)]
    fn spread(run: usize, words: &[u64]) -> Pairs {
        match run {
            2 => Pairs::new([words[0], words[0], words[1], words[1]]),
            _ => Pairs::load(&words[..4]),
        }
    }

    #[inline(always)]
    fn exchange(run: usize, a: Pairs, b: Pairs) -> (Pairs, Pairs) {
        match run {
            2 => (Pairs([a.0[0], b.0[0]]), Pairs([a.0[1], b.0[1]])),
            _ => (a.zip(b, |a, b| simd! { vzip1q_f64(a, b) }), a.zip(b, |a, b| simd! { vzip2q_f64(a, b) })),
        }
    }
}

impl Floats for Pairs {
    #[inline(always)]
    fn add(self, other: Pairs) -> Pairs {
        self.zip(other, |a, b| simd! { vaddq_f64(a, b) })
    }

    #[inline(always)]
    fn sub(self, other: Pairs) -> Pairs {
        self.zip(other, |a, b| simd! { vsubq_f64(a, b) })
    }

    #[inline(always)]
    fn mul(self, other: Pairs) -> Pairs {
        self.zip(other, |a, b| simd! { vmulq_f64(a, b) })
    }

    #[inline(always)]
    fn div(self, other: Pairs) -> Pairs {
        self.zip(other, |a, b| simd! { vdivq_f64(a, b) })
    }

    #[inline(always)]
    fn plus_product(self, x: Pairs, y: Pairs) -> Pairs {
        simd! { Pairs([vfmaq_f64(self.0[0], x.0[0], y.0[0]), vfmaq_f64(self.0[1], x.0[1], y.0[1])]) }
    }

    #[inline(always)]
    fn minus_product(self, x: Pairs, y: Pairs) -> Pairs {
        simd! { Pairs([vfmsq_f64(self.0[0], x.0[0], y.0[0]), vfmsq_f64(self.0[1], x.0[1], y.0[1])]) }
    }

    #[inline(always)]
    fn add_bits(self, other: Pairs) -> Pairs {
        self.zip(other, |a, b| simd! { vreinterpretq_f64_u64(vaddq_u64(vreinterpretq_u64_f64(a), vreinterpretq_u64_f64(b))) })
    }

    #[inline(always)]
    fn sub_bits(self, other: Pairs) -> Pairs {
        self.zip(other, |a, b| simd! { vreinterpretq_f64_u64(vsubq_u64(vreinterpretq_u64_f64(a), vreinterpretq_u64_f64(b))) })
    }

    #[inline(always)]
    fn where_negative(self, value: Pairs) -> Pairs {
        self.zip(value, |x, value| simd! { vbslq_f64(vcltzq_f64(x), value, vdupq_n_f64(0.0)) })
    }

    #[inline(always)]
    fn zeros(self) -> u8 {
        let [a, b, c, d] = self.zip(self, |x, _| simd! { vreinterpretq_f64_u64(vceqzq_f64(x)) }).words();
        (a & 1 | b & 2 | c & 4 | d & 8) as u8
    }
}
