//! What the instructions of `avx512` do, in plain words. With it, tests run eight lanes on any processor.

use super::ifma::Ifma;
use super::integers::{Integers, Words};
use super::{Moduli, Register, Shuffle};
use std::array::from_fn;

#[derive(Clone, Copy)]
pub struct Model([u64; 8]);

#[inline(never)]
pub fn enter<T>(moduli: &Moduli, task: impl FnOnce(Integers<Ifma<Model>>) -> T) -> T {
    task(Integers::new(moduli))
}

const LOW_BITS: u64 = (1 << 52) - 1;

fn product(x: u64, y: u64) -> u128 {
    u128::from(x & LOW_BITS) * u128::from(y & LOW_BITS)
}

impl Model {
    #[inline(never)]
    fn zip(self, other: Model, join: impl Fn(u64, u64) -> u64) -> Model {
        Model(from_fn(|lane| join(self.0[lane], other.0[lane])))
    }
}

impl Register<u64> for Model {
    const LANES: usize = 8;

    fn load(words: &[u64]) -> Model {
        Model(from_fn(|lane| words.get(lane).copied().unwrap_or(0)))
    }

    fn store(self, words: &mut [u64]) {
        words.iter_mut().zip(self.0).for_each(|(word, lane)| *word = lane);
    }

    fn splat(word: u64) -> Model {
        Model([word; 8])
    }
}

impl Shuffle for Model {
    fn spread(run: usize, words: &[u64]) -> Model {
        Model(from_fn(|lane| words[lane / run]))
    }

    fn exchange(run: usize, a: Model, b: Model) -> (Model, Model) {
        let even_runs = from_fn(|lane| if lane & run == 0 { a.0[lane] } else { b.0[lane - run] });
        let odd_runs = from_fn(|lane| if lane & run == 0 { a.0[lane + run] } else { b.0[lane] });
        (Model(even_runs), Model(odd_runs))
    }
}

impl Words for Model {
    fn add(self, other: Model) -> Model {
        self.zip(other, u64::wrapping_add)
    }

    fn sub(self, other: Model) -> Model {
        self.zip(other, u64::wrapping_sub)
    }

    fn min(self, other: Model) -> Model {
        self.zip(other, u64::min)
    }

    fn and(self, other: Model) -> Model {
        self.zip(other, |a, b| a & b)
    }

    fn carry(self) -> Model {
        Model(self.0.map(|word| word >> 52))
    }

    fn plus_low(self, x: Model, y: Model) -> Model {
        self.add(x.zip(y, |x, y| product(x, y) as u64 & LOW_BITS))
    }

    fn plus_high(self, x: Model, y: Model) -> Model {
        self.add(x.zip(y, |x, y| (product(x, y) >> 52) as u64))
    }

    fn zeros(self) -> u8 {
        (0..8).map(|lane| u8::from(self.0[lane] == 0) << lane).sum()
    }
}
