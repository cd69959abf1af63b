//! Narrow words in plain arrays, which compilers turn into the vectors that every processor has.

use super::narrow::Packed;
use std::mem::transmute;

#[derive(Clone, Copy)]
#[repr(C, align(16))]
pub struct Plain([u32; 4]);

/// Joins the lanes of two vectors, taken as words of one type.
macro_rules! each {
    ($word:ty, $x:expr, $y:expr, $join:expr) => {{
        type Words = [$word; 16 / size_of::<$word>()];
        // SAFETY: both types are 16 bytes of plain data.
        let (mut x, y) = unsafe { (transmute::<Plain, Words>($x), transmute::<Plain, Words>($y)) };
        for lane in 0..x.len() {
            x[lane] = $join(x[lane], y[lane]);
        }
        // SAFETY: as above.
        unsafe { transmute::<Words, Plain>(x) }
    }};
}

const LOWER_HALF: u64 = u32::MAX as u64;

impl Packed for Plain {
    const BYTES: usize = 16;

    #[inline(always)]
    unsafe fn read(from: *const u8) -> Plain {
        // SAFETY: the caller has the bytes.
        unsafe { from.cast::<Plain>().read_unaligned() }
    }

    #[inline(always)]
    unsafe fn write(self, to: *mut u8) {
        // SAFETY: the caller has the bytes.
        unsafe { to.cast::<Plain>().write_unaligned(self) }
    }

    #[inline(always)]
    fn splat16(word: i16) -> Plain {
        each!(i16, Plain([0; 4]), Plain([0; 4]), |_, _| word)
    }

    #[inline(always)]
    fn splat32(word: u32) -> Plain {
        Plain([word; 4])
    }

    #[inline(always)]
    fn add16(self, other: Plain) -> Plain {
        each!(i16, self, other, i16::wrapping_add)
    }

    #[inline(always)]
    fn sub16(self, other: Plain) -> Plain {
        each!(i16, self, other, i16::wrapping_sub)
    }

    #[inline(always)]
    fn low16(self, other: Plain) -> Plain {
        each!(i16, self, other, i16::wrapping_mul)
    }

    #[inline(always)]
    fn high16(self, other: Plain) -> Plain {
        each!(i16, self, other, |x, y| ((i32::from(x) * i32::from(y)) >> 16) as i16)
    }

    #[inline(always)]
    fn add32(self, other: Plain) -> Plain {
        each!(u32, self, other, u32::wrapping_add)
    }

    #[inline(always)]
    fn sub32(self, other: Plain) -> Plain {
        each!(u32, self, other, u32::wrapping_sub)
    }

    #[inline(always)]
    fn min32(self, other: Plain) -> Plain {
        each!(u32, self, other, u32::min)
    }

    #[inline(always)]
    fn add64(self, other: Plain) -> Plain {
        each!(u64, self, other, u64::wrapping_add)
    }

    #[inline(always)]
    fn mul_even(self, other: Plain) -> Plain {
        each!(u64, self, other, |x, y| (x & LOWER_HALF) * (y & LOWER_HALF))
    }

    #[inline(always)]
    fn odd(self) -> Plain {
        each!(u64, self, self, |x, _| x >> 32)
    }

    #[inline(always)]
    fn high_halves(even: Plain, odd: Plain) -> Plain {
        each!(u64, even, odd, |x, y| x >> 32 | y & !LOWER_HALF)
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        self.0 == [0; 4]
    }
}
