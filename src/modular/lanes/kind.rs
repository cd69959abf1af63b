//! Which lanes serve a prime on a platform.

use super::{MAX_LANES, PerLane};
use crate::modular::word::{ENGINE_BITS, inverse_of_odd, mul_mod};
use crate::work::platform::{Kernel, Platform};

/// Eight times the prime fits a word.
const WIDE_BITS: u32 = 61;

/// An implementation of [`super::Lanes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Portable,
    /// The same for primes that leave a word no room for sums.
    Full,
    Doubles,
    /// Two registers of doubles, for a prime in each lane. Short rows would leave one register waiting.
    EightDoubles,
    Ifma,
    WholeWords,
    /// The arithmetic of `Ifma` in plain words.
    #[cfg_attr(not(debug_assertions), expect(dead_code))]
    Model,
}

impl Kind {
    #[inline]
    pub fn choose(platform: Platform, prime: u64) -> Kind {
        match (platform.kernel(), prime.ilog2() + 1) {
            // Montgomery's form needs an odd prime.
            (Kernel::Avx512, ..=ENGINE_BITS) if prime != 2 => Kind::Ifma,
            #[cfg(debug_assertions)]
            (Kernel::Model, ..=ENGINE_BITS) if prime != 2 => Kind::Model,
            (Kernel::Avx512 | Kernel::Avx2 | Kernel::Neon, ..=ENGINE_BITS) => Kind::Doubles,
            (Kernel::Avx512, ..=WIDE_BITS) => Kind::WholeWords,
            (_, ..=WIDE_BITS) => Kind::Portable,
            _ => Kind::Full,
        }
    }

    #[inline]
    pub fn of_engine(platform: Platform) -> Kind {
        Kind::choose(platform, (1 << ENGINE_BITS) - 1)
    }

    /// The measured time of a product, for each coefficient, relative to the other kinds.
    pub fn cost(self) -> usize {
        match self {
            Kind::Ifma | Kind::Model => 2,
            Kind::Doubles | Kind::EightDoubles | Kind::WholeWords => 4,
            Kind::Portable => 10,
            Kind::Full => 14,
        }
    }

    /// The number of lanes, and log2 of the radix R.
    #[inline]
    pub fn shape(self) -> (usize, u32) {
        match self {
            Kind::Portable | Kind::Full => (1, 64),
            Kind::Doubles => (4, 0),
            Kind::EightDoubles => (8, 0),
            Kind::Ifma | Kind::Model => (8, 52),
            Kind::WholeWords => (8, 64),
        }
    }
}

/// The primes of the lanes with their constants. Its `kind` proves that the processor has the instructions.
#[derive(Clone, Debug)]
pub struct Moduli {
    kind: Kind,
    #[cfg_attr(not(target_arch = "x86_64"), expect(dead_code, reason = "only x86-64 has limbs"))]
    pub(super) platform: Platform,
    pub primes: PerLane,
    /// 1/prime modulo 2^64.
    pub(super) inverses: PerLane,
    /// R² modulo the prime.
    pub radix_squared: PerLane,
}

/// Those of Montgomery's form: 1/prime and R².
#[inline]
fn constants(prime: u64, radix_bits: u32) -> (u64, u64) {
    if prime == 2 {
        // With these, the portable reduction takes the lowest bit, and R is 1.
        return (1 << 63, 1);
    }
    let radix = if radix_bits == 64 { prime.wrapping_neg() } else { 1 << radix_bits };
    (inverse_of_odd(prime), mul_mod(radix, radix, prime))
}

impl Moduli {
    /// One prime for all lanes, or one for each, of the same length in bits.
    #[inline]
    pub fn new(platform: Platform, primes: &[u64]) -> Moduli {
        debug_assert!(primes.iter().all(|prime| prime.ilog2() == primes[0].ilog2()));
        let kind = match Kind::choose(platform, primes[0]) {
            Kind::Doubles if primes.len() == 8 => Kind::EightDoubles,
            kind => kind,
        };
        let mut moduli = Moduli {
            kind,
            platform,
            primes: std::array::from_fn(|lane| *primes.get(lane).unwrap_or(&primes[0])),
            inverses: [0; MAX_LANES],
            radix_squared: [1; MAX_LANES],
        };
        let radix_bits = kind.shape().1;
        if radix_bits > 0 {
            for (lane, &prime) in primes.iter().enumerate() {
                let (inverse, square) = constants(prime, radix_bits);
                moduli.inverses[lane..].fill(inverse);
                moduli.radix_squared[lane..].fill(square);
            }
        }
        moduli
    }

    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Whether the words of a polynomial are all tight. For assertions.
    pub fn are_tight(&self, words: &[u64]) -> bool {
        self.are_within(words, 1.0, 2)
    }

    /// Whether they are all loose, or tight.
    pub fn are_loose(&self, words: &[u64]) -> bool {
        self.are_within(words, 2.5, 4)
    }

    /// The bounds are multiples of the prime: for the magnitude of a double, and for a word in `integers`.
    fn are_within(&self, words: &[u64], for_doubles: f64, for_integers: u64) -> bool {
        let lanes = self.kind.shape().0;
        words.iter().enumerate().all(|(index, &word)| {
            let prime = self.primes[index & (lanes - 1)];
            match self.kind {
                Kind::Portable | Kind::Full => word < prime,
                Kind::Doubles | Kind::EightDoubles => {
                    f64::from_bits(word).abs() <= for_doubles * prime as f64
                }
                Kind::Ifma | Kind::WholeWords | Kind::Model => word <= for_integers * prime,
            }
        })
    }
}

/// What some code is compiled for. Fewer kinds make a faster build.
#[derive(Clone, Copy)]
pub enum Serves {
    AnyField,
    /// Primes up to the engine's size.
    Engine,
    /// One such prime.
    Transforms,
}

/// Evaluates `$body`, compiled once for each instruction set, with `$lanes` bound to the right one.
/// Everything that the body calls on vectors must be `#[inline(always)]`.
macro_rules! with_lanes {
    ($moduli:expr, |$lanes:ident| $body:expr) => {
        with_lanes!($moduli, AnyField, |$lanes| $body)
    };
    ($moduli:expr, $serves:ident, |$lanes:ident| $body:expr) => {{
        #[allow(unused_imports, reason = "a body may need either")]
        use $crate::modular::lanes::{self, Kind, Lanes as _, Serves, StepLanes as _};
        const LARGE_PRIMES: bool = matches!(Serves::$serves, Serves::AnyField);
        let moduli = $moduli;
        match moduli.kind() {
            #[cfg(target_arch = "x86_64")]
            Kind::Doubles => lanes::avx2::enter::<lanes::avx2::Four, _>(
                moduli,
                #[inline(always)]
                |$lanes| $body,
            ),
            #[cfg(target_arch = "x86_64")]
            Kind::EightDoubles if const { !matches!(Serves::$serves, Serves::Transforms) } => {
                lanes::avx2::enter::<lanes::avx2::Eight, _>(
                    moduli,
                    #[inline(always)]
                    |$lanes| $body,
                )
            }
            #[cfg(target_arch = "aarch64")]
            Kind::Doubles => lanes::neon::enter(
                moduli,
                #[inline(always)]
                |$lanes| $body,
            ),
            #[cfg(target_arch = "x86_64")]
            Kind::Ifma => lanes::avx512::enter_ifma(
                moduli,
                #[inline(always)]
                |$lanes| $body,
            ),
            #[cfg(target_arch = "x86_64")]
            Kind::WholeWords if LARGE_PRIMES => lanes::avx512::enter_wide(
                moduli,
                #[inline(always)]
                |$lanes| $body,
            ),
            #[cfg(debug_assertions)]
            Kind::Model => lanes::model::enter(
                moduli,
                #[inline(always)]
                |$lanes| $body,
            ),
            Kind::Full if LARGE_PRIMES => lanes::portable::enter::<false, _>(
                moduli,
                #[inline(always)]
                |$lanes| $body,
            ),
            Kind::Portable => lanes::portable::enter::<true, _>(
                moduli,
                #[inline(always)]
                |$lanes| $body,
            ),
            _ => unreachable!("this code does not serve such a field"),
        }
    }};
}
pub(in crate::modular) use with_lanes;
