//! A vector of residues, and the few operations that every kernel is written in.
//!
//! A lane holds x·R for a residue x and a radix R of the implementation's choice, not fully
//! reduced. A *tight* value may be added; a *loose* one, as kept in memory, must be tightened first.

#[cfg(target_arch = "x86_64")]
pub mod avx2;
#[cfg(target_arch = "x86_64")]
pub mod avx512;
#[cfg(target_arch = "x86_64")]
pub mod ifma;
pub mod portable;
#[cfg(target_arch = "x86_64")]
pub mod wide;

use super::word::{ENGINE_BITS, inverse_of_odd, mul_mod};
use crate::work::platform::{Kernel, Platform};

pub const MAX_LANES: usize = 8;

/// Zero words after a polynomial, so that the kernel works on whole vectors, even after a shift.
pub const PADDING: usize = 2 * MAX_LANES;

/// Zero words, with room for the step's padding. For short arrays `calloc` is several times slower.
#[inline]
pub fn zeroed(len: usize) -> Vec<u64> {
    let mut words = Vec::with_capacity(len + PADDING);
    words.resize(len, 0);
    words
}

/// One word for each lane.
pub type Scalar = [u64; MAX_LANES];

/// A factor prepared for repeated use.
#[derive(Clone, Copy)]
pub struct Multiplier<V> {
    pub value: V,
    /// About value / prime, in the implementation's form.
    pub quotient: V,
}

/// Moving words between memory and lanes.
pub trait Vector: Copy {
    const LANES: usize;
    type V: Copy;

    /// The first words of the slice, then zeros if it is short.
    fn load(self, words: &[u64]) -> Self::V;
    /// As many words as the slice has room for.
    fn store(self, words: &mut [u64], value: Self::V);
    fn splat(self, word: u64) -> Self::V;
    /// Each word repeated `run` times.
    fn spread(self, run: usize, words: &[u64]) -> Self::V;
    /// Swaps the odd runs of `a` with the even runs of `b`.
    fn exchange(self, run: usize, a: Self::V, b: Self::V) -> (Self::V, Self::V);
}

/// Arithmetic modulo the prime of each lane.
pub trait Lanes: Vector {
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
    /// From loose.
    fn multiplier(self, x: Self::V) -> Multiplier<Self::V>;
    /// Loose to tight.
    fn mul(self, x: Self::V, by: Multiplier<Self::V>) -> Self::V;
    /// One bit for each loose lane that holds zero.
    fn zeros(self, x: Self::V) -> u8;

    /// x·a + y·b, loose to loose.
    #[inline(always)]
    fn mul2(self, x: Self::V, a: Multiplier<Self::V>, y: Self::V, b: Multiplier<Self::V>) -> Self::V {
        self.add(self.mul(x, a), self.mul(y, b))
    }

    /// Tight to tight, for a factor that is used once.
    #[inline(always)]
    fn product(self, x: Self::V, y: Self::V) -> Self::V {
        self.mul(x, self.multiplier(y))
    }

    /// Loose to loose.
    #[inline(always)]
    fn neg(self, x: Self::V) -> Self::V {
        self.sub(self.splat(0), self.tighten(x))
    }

    /// A loose sum plus a tight term, loose.
    #[inline(always)]
    fn accumulate(self, sum: Self::V, term: Self::V) -> Self::V {
        self.add(self.tighten(sum), term)
    }

    #[inline(always)]
    fn scalar(self, x: Self::V) -> Scalar {
        let mut words = [0; MAX_LANES];
        self.store(&mut words, x);
        words
    }

    /// The word at `at` in every lane if `width` is 1, else the vector there.
    #[inline(always)]
    fn coefficient(self, words: &[u64], at: usize, width: usize) -> Self::V {
        if width == 1 { self.splat(words[at]) } else { self.load(&words[at..at + Self::LANES]) }
    }
}

/// Which implementation of [`Lanes`] serves a prime on a platform.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Ifma,
    #[cfg(target_arch = "x86_64")]
    Wide,
}

impl Kind {
    pub fn choose(platform: Platform, prime: u64) -> Kind {
        match (platform.kernel(), prime.ilog2() + 1) {
            // Montgomery's form needs an odd prime.
            #[cfg(target_arch = "x86_64")]
            (Kernel::Avx512, ..=ifma::MAX_BITS) if prime != 2 => Kind::Ifma,
            #[cfg(target_arch = "x86_64")]
            (Kernel::Avx512 | Kernel::Avx2, ..=avx2::MAX_BITS) => Kind::Avx2,
            #[cfg(target_arch = "x86_64")]
            (Kernel::Avx512, ..=wide::MAX_BITS) => Kind::Wide,
            (Kernel::Portable | Kernel::Avx2 | Kernel::Avx512, _) => Kind::Portable,
        }
    }

    pub fn of_engine(platform: Platform) -> Kind {
        Kind::choose(platform, (1 << ENGINE_BITS) - 1)
    }

    /// The measured time of a product, for each coefficient, relative to the fastest kind.
    pub fn cost(self) -> usize {
        match self {
            Kind::Portable => 7,
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => 3,
            #[cfg(target_arch = "x86_64")]
            Kind::Ifma => 1,
            #[cfg(target_arch = "x86_64")]
            Kind::Wide => 2,
        }
    }

    /// The number of lanes, and log2 of the radix R.
    pub fn shape(self) -> (usize, u32) {
        match self {
            Kind::Portable => (1, 64),
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => (4, 0),
            #[cfg(target_arch = "x86_64")]
            Kind::Ifma => (8, 52),
            #[cfg(target_arch = "x86_64")]
            Kind::Wide => (8, 64),
        }
    }
}

/// The primes of the lanes with their constants. Its `kind` proves that the processor has the instructions.
#[derive(Clone, Debug)]
pub struct Moduli {
    kind: Kind,
    pub primes: Scalar,
    /// 1/prime modulo 2^64.
    inverses: Scalar,
    /// R² modulo the prime.
    pub radix_squared: Scalar,
}

impl Moduli {
    /// One prime for all lanes, or one for each, of the same length in bits.
    #[inline]
    pub fn new(platform: Platform, primes: &[u64]) -> Moduli {
        let kind = Kind::choose(platform, primes[0]);
        let constants = |prime: u64| {
            if prime == 2 {
                // With these, the portable reduction takes the lowest bit, and R is 1.
                return (1 << 63, 1);
            }
            let radix = match kind.shape().1 {
                0 => return (0, 1),
                64 => prime.wrapping_neg(),
                bits => 1 << bits,
            };
            (inverse_of_odd(prime), mul_mod(radix, radix, prime))
        };
        let (inverse, square) = constants(primes[0]);
        let mut moduli = Moduli {
            kind,
            primes: [primes[0]; MAX_LANES],
            inverses: [inverse; MAX_LANES],
            radix_squared: [square; MAX_LANES],
        };
        for (lane, &prime) in primes.iter().enumerate().skip(1) {
            moduli.primes[lane] = prime;
            (moduli.inverses[lane], moduli.radix_squared[lane]) = constants(prime);
        }
        moduli
    }

    pub fn kind(&self) -> Kind {
        self.kind
    }
}

/// Evaluates `$body`, compiled once for each instruction set, with `$lanes` bound to the right one.
/// Everything that the body calls on vectors must be `#[inline(always)]`.
macro_rules! with_lanes {
    ($moduli:expr, |$lanes:ident| $body:expr) => {{
        use $crate::modular::lanes::{self, Kind};
        let moduli = $moduli;
        match moduli.kind() {
            Kind::Portable => lanes::portable::enter(
                moduli,
                #[inline(always)]
                |$lanes| $body,
            ),
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => lanes::avx2::enter(
                moduli,
                #[inline(always)]
                |$lanes| $body,
            ),
            #[cfg(target_arch = "x86_64")]
            Kind::Ifma => lanes::ifma::enter(
                moduli,
                #[inline(always)]
                |$lanes| $body,
            ),
            #[cfg(target_arch = "x86_64")]
            Kind::Wide => lanes::wide::enter(
                moduli,
                #[inline(always)]
                |$lanes| $body,
            ),
        }
    }};
}
pub(super) use with_lanes;

/// Wraps vector instructions in a method of a lane type.
#[cfg(target_arch = "x86_64")]
macro_rules! simd {
    ($($body:tt)*) => {
        // SAFETY: a lane value is made only by `enter`, after the processor's features were checked.
        unsafe { $($body)* }
    };
}
#[cfg(target_arch = "x86_64")]
use simd;
