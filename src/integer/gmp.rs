//! Big integers from GMP, through rug.

use rug::integer::MiniInteger;
#[cfg(not(target_pointer_width = "64"))]
use rug::integer::Order;
use std::borrow::Cow;

pub use rug::Integer as Big;

pub const NAME: &std::ffi::CStr = c"gmp";
/// In a product by transforms, in word operations.
pub const MOST_COST_PER_WORD: usize = 256;

/// `limbs` has no high zeros. Copying them is several times faster than GMP's general import.
#[cfg(target_pointer_width = "64")]
pub fn from_limbs(negative: bool, limbs: &[u64]) -> Big {
    use gmp_mpfr_sys::gmp::{mpz_roinit_n, size_t};
    let size = if negative { -(limbs.len() as size_t) } else { limbs.len() as size_t };
    let mut view = std::mem::MaybeUninit::uninit();
    // SAFETY: the view is initialised, is only read, and ends before the limbs do.
    unsafe {
        mpz_roinit_n(view.as_mut_ptr(), limbs.as_ptr(), size);
        Big::clone(&rug::integer::BorrowInteger::from_raw(view.assume_init()))
    }
}

#[cfg(not(target_pointer_width = "64"))]
pub fn from_limbs(negative: bool, limbs: &[u64]) -> Big {
    let magnitude = Big::from_digits(limbs, Order::Lsf);
    if negative { -magnitude } else { magnitude }
}

#[cfg(target_pointer_width = "64")]
pub fn limbs(a: &Big) -> Cow<'_, [u64]> {
    Cow::Borrowed(a.as_limbs())
}

#[cfg(not(target_pointer_width = "64"))]
pub fn limbs(a: &Big) -> Cow<'_, [u64]> {
    Cow::Owned(a.to_digits(Order::Lsf))
}

#[inline]
pub fn with_word<T>(value: i64, read: impl FnOnce(&Big) -> T) -> T {
    read(&MiniInteger::from(value).borrow())
}

pub fn from_decimal(digits: &[u8]) -> Big {
    Big::parse(digits).map(Big::from).expect("the caller passes decimal digits")
}

pub fn is_negative(a: &Big) -> bool {
    a.is_negative()
}

#[inline]
pub fn bits(a: &Big) -> usize {
    let limbs = a.as_limbs();
    limbs.last().map_or(0, |top| 8 * size_of_val(limbs) - top.leading_zeros() as usize)
}

pub fn trailing_zeros(a: &Big) -> usize {
    a.find_one(0).unwrap_or(0) as usize
}

pub fn div_rem(a: &Big, b: &Big) -> (Big, Big) {
    a.div_rem_ref(b).into()
}

pub fn div_exact(a: &Big, b: &Big) -> Big {
    a.div_exact_ref(b).into()
}

pub fn gcd(a: &Big, b: &Big) -> Big {
    a.gcd_ref(b).into()
}

pub fn inverse_modulo(a: &Big, modulus: &Big) -> Option<Big> {
    a.invert_ref(modulus).map(Big::from)
}

/// The value of an expression on references, which rug leaves unevaluated.
pub fn complete(expression: impl Into<Big>) -> Big {
    expression.into()
}
