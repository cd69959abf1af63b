//! The instruction set that the kernels use, chosen at run time.

use std::sync::LazyLock;

/// A set of kernels. All of them give the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kernel {
    /// Plain 64-bit arithmetic, for every processor.
    Portable,
    /// AVX2 with FMA.
    Avx2,
    /// AVX-512 with IFMA.
    Avx512,
    /// NEON, on AArch64.
    Neon,
    /// A slow model of AVX-512 for this library's tests, on every processor.
    #[cfg(debug_assertions)]
    #[doc(hidden)]
    Model,
}

/// A [`Kernel`] that this processor is known to run: the proof that the vector code relies on.
#[derive(Clone, Copy, Debug)]
pub struct Platform(Kernel);

impl Platform {
    pub fn of(kernel: Kernel) -> Option<Platform> {
        is_supported(kernel).then_some(Platform(kernel))
    }

    #[inline]
    pub fn best() -> Platform {
        // Every call without options asks, and testing each feature takes as long as a short sum.
        static BEST: LazyLock<Platform> = LazyLock::new(|| {
            let fastest_first = [Kernel::Avx512, Kernel::Avx2, Kernel::Neon];
            fastest_first.into_iter().find_map(Platform::of).unwrap_or(Platform(Kernel::Portable))
        });
        *BEST
    }

    #[inline]
    pub fn kernel(self) -> Kernel {
        self.0
    }

    /// Runs `task` with this platform's instructions available to whatever is inlined into it.
    #[inline(always)]
    pub fn vectorize<T>(self, task: impl FnOnce() -> T) -> T {
        match self.0 {
            // SAFETY: a `Platform` exists only after its features were detected.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => unsafe { with_avx512(task) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => unsafe { with_avx2(task) },
            _ => task(),
        }
    }

    /// The same for one pass over `len` words. For a few, the call would take longer than vectors save.
    #[inline(always)]
    pub fn vectorize_from<T>(self, len: usize, task: impl FnOnce() -> T) -> T {
        if len < 12 { task() } else { self.vectorize(task) }
    }
}

/// Evaluates `$body`, compiled once for each platform. What it calls must be `#[inline(always)]` to gain,
/// or be vectorized itself.
macro_rules! vectorized {
    ($work:expr, $body:expr) => {
        $work.platform().vectorize(
            #[inline(always)]
            || $body,
        )
    };
}
pub(crate) use vectorized;

/// The same for one pass over `$len` words, if they are more than a few.
macro_rules! vectorized_from {
    ($work:expr, $len:expr, $body:expr) => {
        $work.platform().vectorize_from(
            $len,
            #[inline(always)]
            || $body,
        )
    };
}
pub(crate) use vectorized_from;

#[inline]
fn is_supported(kernel: Kernel) -> bool {
    #[cfg(target_arch = "x86_64")]
    use std::arch::is_x86_feature_detected as has;
    match kernel {
        Kernel::Portable => true,
        #[cfg(debug_assertions)]
        Kernel::Model => true,
        #[cfg(target_arch = "x86_64")]
        Kernel::Avx2 => has!("avx2") && has!("fma") && has!("bmi2") && has!("lzcnt") && has!("pclmulqdq"),
        #[cfg(target_arch = "x86_64")]
        Kernel::Avx512 => {
            let has_all = has!("avx512f") && has!("avx512dq") && has!("avx512bw") && has!("avx512vl");
            has_all && has!("avx512ifma") && is_supported(Kernel::Avx2)
        }
        other => other == Kernel::Neon && cfg!(all(target_arch = "aarch64", target_feature = "neon")),
    }
}

/// Whether the processor says that it takes a vector of 256 bits in two halves, as AMD's did before Zen 2.
#[cfg(target_arch = "x86_64")]
#[inline]
pub fn splits_vectors() -> bool {
    use std::arch::x86_64::__cpuid;
    const LAST_LEAF: u32 = 0x8000_0000;
    const TUNING_LEAF: u32 = 0x8000_001a;
    const FP128: u32 = 1;
    // A virtual machine takes microseconds to answer.
    static SPLITS: LazyLock<bool> = LazyLock::new(|| {
        #[allow(unused_unsafe, reason = "older compilers need it")]
        // SAFETY: every x86-64 processor has the instruction.
        let read = |leaf| unsafe { __cpuid(leaf).eax };
        read(LAST_LEAF) >= TUNING_LEAF && read(TUNING_LEAF) & FP128 != 0
    });
    *SPLITS
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma,bmi2,lzcnt,pclmulqdq")]
pub fn with_avx2<T>(task: impl FnOnce() -> T) -> T {
    task()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma,bmi2,lzcnt,pclmulqdq,avx512f,avx512dq,avx512bw,avx512ifma")]
pub fn with_avx512<T>(task: impl FnOnce() -> T) -> T {
    task()
}
