//! A vector of residues, and the few operations that every kernel is written in.
//!
//! A lane holds x·R for a residue x and a radix R of the implementation's choice, not fully
//! reduced. A *tight* value may be added; a *loose* one, as kept in memory, must be tightened first.
//!
//! The arithmetic is in `portable` (with `limbs`), `doubles`, `integers` (with `ifma` and `wide`) and `narrow`.
//! The instructions that it runs on are in `sse2`, `avx2`, `avx512`, `neon` and `model`; `twice` pairs registers.

#[cfg(target_arch = "x86_64")]
pub mod avx2;
#[cfg(target_arch = "x86_64")]
pub mod avx512;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod doubles;
#[cfg(any(target_arch = "x86_64", debug_assertions))]
mod ifma;
#[cfg(any(target_arch = "x86_64", debug_assertions))]
mod integers;
mod kind;
#[cfg(target_arch = "x86_64")]
mod limbs;
#[cfg(debug_assertions)]
pub mod model;
pub mod narrow;
#[cfg(target_arch = "aarch64")]
pub mod neon;
pub mod portable;
#[cfg(target_arch = "x86_64")]
pub mod sse2;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod twice;
#[cfg(target_arch = "x86_64")]
mod wide;

pub(super) use kind::with_lanes;
pub use kind::{Kind, Moduli, Serves};

pub const MAX_LANES: usize = 8;
/// The products that share one reduction in [`Lanes::dot`].
pub const TERMS: usize = 8;

/// Adding 1.5·2^52 rounds a double to an integer, which then stands in the low bits.
pub const ROUNDER: f64 = (3_u64 << 51) as f64;

/// Zero words after a polynomial, so that the kernel works on whole vectors, even after a shift.
pub const PADDING: usize = 2 * MAX_LANES;

/// Zero words, with room for the step's padding. For short arrays `calloc` is several times slower.
#[inline]
pub fn zeroed(len: usize) -> Vec<u64> {
    let mut words = crate::integer::words::with_capacity(len + PADDING);
    words.resize(len, 0);
    words
}

/// One word for each lane.
pub type PerLane = [u64; MAX_LANES];

/// A factor prepared for repeated use.
#[derive(Clone, Copy)]
pub struct Multiplier<V> {
    pub value: V,
    /// About value / prime, in the implementation's form.
    pub quotient: V,
}

/// Moving words between memory and lanes.
pub trait Register<Word>: Copy {
    const LANES: usize;

    /// The first words of the slice, then zeros if it is short.
    fn load(words: &[Word]) -> Self;
    /// As many words as the slice has room for.
    fn store(self, words: &mut [Word]);
    fn splat(word: Word) -> Self;
}

/// Moving words between lanes, for transforms.
pub trait Shuffle: Register<u64> {
    /// Each word repeated `run` times.
    fn spread(run: usize, words: &[u64]) -> Self;
    /// Swaps the odd runs of `a` with the even runs of `b`.
    fn exchange(run: usize, a: Self, b: Self) -> (Self, Self);
}

/// What the step needs: sums of products modulo the prime of each lane.
pub trait StepLanes: Copy {
    type Word: Copy + Default;
    type V: Register<Self::Word>;
    const LANES: usize = Self::V::LANES;
    /// The vectors in a row from which the step's three-term form repays the longer wait for its factors.
    const THREE_TERMS_FROM: usize;

    /// Loose to loose.
    fn neg(self, x: Self::V) -> Self::V;
    /// From loose.
    fn multiplier(self, x: Self::V) -> Multiplier<Self::V>;
    /// Loose to tight.
    fn mul(self, x: Self::V, by: Multiplier<Self::V>) -> Self::V;
    /// x·a + y·b, loose to loose.
    fn mul2(self, x: Self::V, a: Multiplier<Self::V>, y: Self::V, b: Multiplier<Self::V>) -> Self::V;
    /// A sum of three products with what `factor` gave, loose to loose.
    fn mul3(self, x: [Self::V; 3], by: [Multiplier<Self::V>; 3]) -> Self::V;
    /// One bit for each loose lane that holds zero. Narrow lanes count as all zero or as none.
    fn zeros(self, x: Self::V) -> u8;

    /// The product of two loose values, prepared for `mul3` alone.
    #[inline(always)]
    fn factor(self, x: Self::V, y: Self::V) -> Multiplier<Self::V> {
        self.multiplier(self.mul(x, self.multiplier(y)))
    }

    /// Replaces each whole vector of `row` by `mul3` of it and of those in `others`, which are as long.
    #[inline(always)]
    fn mul3_rows(self, row: &mut [Self::Word], others: [&[Self::Word]; 2], by: [Multiplier<Self::V>; 3]) {
        let others = others[0].chunks_exact(Self::LANES).zip(others[1].chunks_exact(Self::LANES));
        for (x, (y, z)) in row.chunks_exact_mut(Self::LANES).zip(others) {
            self.store(x, self.mul3([self.load(x), self.load(y), self.load(z)], by));
        }
    }

    #[inline(always)]
    fn load(self, words: &[Self::Word]) -> Self::V {
        Self::V::load(words)
    }

    #[inline(always)]
    fn store(self, words: &mut [Self::Word], value: Self::V) {
        value.store(words);
    }

    #[inline(always)]
    fn splat(self, word: Self::Word) -> Self::V {
        Self::V::splat(word)
    }

    /// The word at `at` in every lane if `width` is 1, else the vector there.
    #[inline(always)]
    fn coefficient(self, words: &[Self::Word], at: usize, width: usize) -> Self::V {
        if width == 1 { self.splat(words[at]) } else { self.load(&words[at..at + Self::LANES]) }
    }
}

/// All the arithmetic of a field, in lanes of whole words.
pub trait Lanes: StepLanes<Word = u64, V: Shuffle> {
    /// Whether R is 1.
    const IS_PLAIN: bool = false;
    /// Whether a transform may leave out every other tightening, and `product` takes loose times tightened.
    const HAS_HEADROOM: bool = false;

    /// Plain integers as lanes, with no factor R. A residue becomes tight. A digit below 2^50,
    /// and above minus the prime, becomes fit for the first argument of `mul`.
    fn lift(self, integers: Self::V) -> Self::V;
    /// Loose lanes as plain integers in `0..prime`, still with their factor R.
    fn lower(self, x: Self::V) -> Self::V;
    /// Loose to tight.
    fn tighten(self, x: Self::V) -> Self::V;
    /// Tight to loose.
    fn add(self, x: Self::V, y: Self::V) -> Self::V;
    /// Tight to loose.
    fn sub(self, x: Self::V, y: Self::V) -> Self::V;

    /// Prepares a loose value for `dot`.
    #[inline(always)]
    fn weight(self, x: Self::V) -> Multiplier<Self::V> {
        self.multiplier(x)
    }

    /// A tight sum of products, of tight values with what `weight` gave. For engine primes, lifted digits do too.
    fn dot(self, x: [Self::V; TERMS], by: &[Multiplier<Self::V>; TERMS]) -> Self::V;

    /// Tight to tight, for a factor that is used once.
    #[inline(always)]
    fn product(self, x: Self::V, y: Self::V) -> Self::V {
        self.mul(x, self.multiplier(y))
    }

    /// The tight inverse of a loose value, or 0 for 0, if there is a faster way than raising to a power.
    #[inline(always)]
    fn quick_inverse(self, _: Self::V) -> Option<Self::V> {
        None
    }

    /// A loose sum plus a tight term, loose.
    #[inline(always)]
    fn accumulate(self, sum: Self::V, term: Self::V) -> Self::V {
        self.add(self.tighten(sum), term)
    }

    /// `LANES`, where the type has no name.
    #[inline(always)]
    fn count(self) -> usize {
        Self::LANES
    }

    #[inline(always)]
    fn per_lane(self, x: Self::V) -> PerLane {
        let mut words = [0; MAX_LANES];
        self.store(&mut words, x);
        words
    }
}

/// Wraps vector instructions in a method of a register.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! simd {
    ($($body:tt)*) => {
        // SAFETY: registers are used only below an `enter`, after the processor's features were checked.
        unsafe { $($body)* }
    };
}
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use simd;
