//! Two registers as one vector, so that the long waits for their products overlap.

use super::doubles::Floats;
use super::{Register, Shuffle};

#[derive(Clone, Copy)]
pub struct Twice<F>(F, F);

impl<F: Floats> Register<u64> for Twice<F> {
    const LANES: usize = 2 * F::LANES;

    #[inline(always)]
    fn load(words: &[u64]) -> Self {
        if words.len() >= Self::LANES {
            return Twice(F::load(words), F::load(&words[F::LANES..]));
        }
        Twice(F::load(words), F::load(words.get(F::LANES..).unwrap_or_default()))
    }

    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        if words.len() >= Self::LANES {
            self.0.store(words);
            return self.1.store(&mut words[F::LANES..]);
        }
        self.0.store(words);
        self.1.store(words.get_mut(F::LANES..).unwrap_or_default());
    }

    #[inline(always)]
    fn splat(word: u64) -> Self {
        Twice(F::splat(word), F::splat(word))
    }
}

impl<F: Floats> Shuffle for Twice<F> {
    #[inline(always)]
    fn spread(run: usize, words: &[u64]) -> Self {
        if run == F::LANES {
            return Twice(F::splat(words[0]), F::splat(words[1]));
        }
        Twice(F::spread(run, words), F::spread(run, &words[F::LANES / run..]))
    }

    #[inline(always)]
    fn exchange(run: usize, a: Self, b: Self) -> (Self, Self) {
        if run == F::LANES {
            return (Twice(a.0, b.0), Twice(a.1, b.1));
        }
        let low = F::exchange(run, a.0, b.0);
        let high = F::exchange(run, a.1, b.1);
        (Twice(low.0, high.0), Twice(low.1, high.1))
    }
}

impl<F: Floats> Floats for Twice<F> {
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Twice(self.0.add(other.0), self.1.add(other.1))
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Twice(self.0.sub(other.0), self.1.sub(other.1))
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Twice(self.0.mul(other.0), self.1.mul(other.1))
    }

    #[inline(always)]
    fn div(self, other: Self) -> Self {
        Twice(self.0.div(other.0), self.1.div(other.1))
    }

    #[inline(always)]
    fn add_bits(self, other: Self) -> Self {
        Twice(self.0.add_bits(other.0), self.1.add_bits(other.1))
    }

    #[inline(always)]
    fn sub_bits(self, other: Self) -> Self {
        Twice(self.0.sub_bits(other.0), self.1.sub_bits(other.1))
    }

    #[inline(always)]
    fn where_negative(self, other: Self) -> Self {
        Twice(self.0.where_negative(other.0), self.1.where_negative(other.1))
    }

    #[inline(always)]
    fn plus_product(self, x: Self, y: Self) -> Self {
        Twice(self.0.plus_product(x.0, y.0), self.1.plus_product(x.1, y.1))
    }

    #[inline(always)]
    fn minus_product(self, x: Self, y: Self) -> Self {
        Twice(self.0.minus_product(x.0, y.0), self.1.minus_product(x.1, y.1))
    }

    #[inline(always)]
    fn zeros(self) -> u8 {
        self.0.zeros() | self.1.zeros() << F::LANES
    }
}
