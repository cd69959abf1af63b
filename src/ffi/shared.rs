//! A caller's `pgcd_poly *` is one share of a [`Poly`], so handing one out allocates nothing.

use super::pgcd_poly;
use crate::Poly;
use crate::api::Contents;
use std::mem::ManuallyDrop;
use std::ptr;
use triomphe::Arc;

/// The count of shares stands before the contents. The caller gets its address, which is that of the block,
/// because leak checkers distrust a pointer into the middle of one.
const COUNT_BYTES: usize = size_of::<usize>().next_multiple_of(align_of::<Contents>());

#[inline(always)]
pub fn hand_out(poly: Poly) -> *mut pgcd_poly {
    debug_assert_eq!(poly.0.heap_ptr().addr() + COUNT_BYTES, poly.0.as_ptr().addr());
    ptr::without_provenance_mut(Arc::into_raw(poly.0).expose_provenance() - COUNT_BYTES)
}

/// The caller keeps its share.
#[inline(always)]
pub fn borrow(poly: &pgcd_poly) -> ManuallyDrop<Poly> {
    let contents = ptr::with_exposed_provenance(ptr::from_ref(poly).addr() + COUNT_BYTES);
    // SAFETY: every `pgcd_poly` comes from `hand_out`, and by the header's rules it is not freed yet.
    ManuallyDrop::new(Poly(unsafe { Arc::from_raw(contents) }))
}

/// Ends the caller's share, which for the last one takes no atomic operation.
#[inline(always)]
pub unsafe fn take_back(poly: &pgcd_poly) {
    drop(Arc::try_unwrap(ManuallyDrop::into_inner(borrow(poly)).0));
}
