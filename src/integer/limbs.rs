//! Unsigned numbers as slices of words, lowest first. Operands have the same length unless a function says otherwise.
//!
//! The `_inline` forms are for lengths that the compiler knows. The others are GMP's where it is there.

#[cfg(all(feature = "gmp", target_pointer_width = "64"))]
pub use by_gmp::*;
#[cfg(not(all(feature = "gmp", target_pointer_width = "64")))]
pub use {add_inline as add, add_multiple_inline as add_multiple};

#[inline(always)]
pub fn is_below(a: &[u64], b: &[u64]) -> bool {
    for (x, y) in a.iter().zip(b).rev() {
        if x != y {
            return x < y;
        }
    }
    false
}

/// Returns the carry.
#[inline(always)]
pub fn add_inline(sum: &mut [u64], term: &[u64]) -> bool {
    let mut carry = 0;
    for (word, &limb) in sum.iter_mut().zip(term) {
        let total = u128::from(*word) + u128::from(limb) + carry;
        (*word, carry) = (total as u64, total >> 64);
    }
    carry != 0
}

/// Returns the borrow.
#[inline(always)]
pub fn subtract(difference: &mut [u64], term: &[u64]) -> bool {
    let mut borrow = 0;
    for (word, &limb) in difference.iter_mut().zip(term) {
        let total = i128::from(*word) - i128::from(limb) + borrow;
        (*word, borrow) = (total as u64, total >> 64);
    }
    borrow != 0
}

/// Adds a·factor, and returns the carry.
#[inline(always)]
pub fn add_multiple_inline(sum: &mut [u64], a: &[u64], factor: u64) -> u64 {
    let mut carry = 0;
    for (word, &limb) in sum.iter_mut().zip(a) {
        let total = u128::from(limb) * u128::from(factor) + u128::from(*word) + u128::from(carry);
        (*word, carry) = (total as u64, (total >> 64) as u64);
    }
    carry
}

/// Writes a·b, of any lengths, to the words of both.
#[cfg(not(all(feature = "gmp", target_pointer_width = "64")))]
pub fn multiply(product: &mut [u64], a: &[u64], b: &[u64]) {
    /// From this length of both, num-bigint's subquadratic products repay the copies.
    const LONG: usize = 100;
    product.fill(0);
    if a.len().min(b.len()) >= LONG {
        let whole = &super::Int::from_limbs(false, a) * &super::Int::from_limbs(false, b);
        return super::signed::write_int(&whole, product);
    }
    for (place, &factor) in b.iter().enumerate() {
        product[place + a.len()] = add_multiple(&mut product[place..], a, factor);
    }
}

#[cfg(all(feature = "gmp", target_pointer_width = "64"))]
mod by_gmp {
    use gmp_mpfr_sys::gmp::{mpn_add_n, mpn_addmul_1, mpn_mul, mpn_mul_n};

    #[inline]
    pub fn add(sum: &mut [u64], term: &[u64]) -> bool {
        assert!(!sum.is_empty() && sum.len() == term.len());
        let words = sum.as_mut_ptr();
        // SAFETY: both have so many limbs, and GMP lets the result be an operand.
        unsafe { mpn_add_n(words, words, term.as_ptr(), term.len() as _) != 0 }
    }

    #[inline]
    pub fn add_multiple(sum: &mut [u64], a: &[u64], factor: u64) -> u64 {
        assert!(!sum.is_empty() && sum.len() == a.len());
        // SAFETY: both have so many limbs, and they do not overlap.
        unsafe { mpn_addmul_1(sum.as_mut_ptr(), a.as_ptr(), a.len() as _, factor) }
    }

    #[inline]
    pub fn multiply(product: &mut [u64], a: &[u64], b: &[u64]) {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        assert!(!short.is_empty() && product.len() == a.len() + b.len());
        let (target, len) = (product.as_mut_ptr(), short.len() as _);
        // SAFETY: all have so many limbs, and the product overlaps neither factor.
        unsafe {
            if a.len() == b.len() {
                mpn_mul_n(target, a.as_ptr(), b.as_ptr(), len);
            } else {
                mpn_mul(target, long.as_ptr(), long.len() as _, short.as_ptr(), len);
            }
        }
    }
}
