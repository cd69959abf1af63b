//! A caller's `pgcd_poly *` is one share of a [`Poly`]. The first one points at the block that is shared, so
//! handing that out allocates nothing. Any other gets an [`Alias`], so that no two have one address.

use super::pgcd_poly;
use crate::Poly;
use crate::api::Contents;
use std::mem::{ManuallyDrop, MaybeUninit};
use std::ptr;
use std::sync::atomic::{AtomicUsize, Ordering};
use triomphe::Arc;

/// The count of shares stands before the contents. The caller gets its address, which is that of the block,
/// because leak checkers distrust a pointer into the middle of one.
const COUNT_BYTES: usize = size_of::<usize>().next_multiple_of(align_of::<Contents>());

/// It starts like a shared block, but with a count of 0, which no such block has.
#[repr(C)]
struct Alias {
    count: AtomicUsize,
    poly: Poly,
}

/// False if a caller may already hold the block's address. A sole owner needs no atomic operation.
#[inline(always)]
fn claim_address(poly: &Poly) -> bool {
    if poly.0.is_unique() {
        poly.0.is_handed_out.store(true, Ordering::Relaxed);
        return true;
    }
    !poly.0.is_handed_out.swap(true, Ordering::Relaxed)
}

#[inline(always)]
pub fn hand_out(poly: Poly) -> *mut pgcd_poly {
    debug_assert_eq!(poly.0.heap_ptr().addr() + COUNT_BYTES, poly.0.as_ptr().addr());
    let address = if claim_address(&poly) {
        Arc::into_raw(poly.0).expose_provenance() - COUNT_BYTES
    } else {
        Box::into_raw(Box::new(Alias { count: AtomicUsize::new(0), poly })).expose_provenance()
    };
    ptr::without_provenance_mut(address)
}

#[inline(always)]
fn as_alias(poly: &pgcd_poly) -> Option<*mut Alias> {
    let address = ptr::from_ref(poly).addr();
    // SAFETY: every `pgcd_poly` comes from `hand_out`, and by the header's rules it is not freed yet.
    let count = unsafe { &*ptr::with_exposed_provenance::<AtomicUsize>(address) };
    (count.load(Ordering::Relaxed) == 0).then(|| ptr::with_exposed_provenance_mut(address))
}

/// The caller keeps its share.
#[inline(always)]
pub fn borrow(poly: &pgcd_poly) -> ManuallyDrop<Poly> {
    let contents = ptr::with_exposed_provenance(ptr::from_ref(poly).addr() + COUNT_BYTES);
    // SAFETY: as above. The copy is never dropped.
    ManuallyDrop::new(unsafe {
        match as_alias(poly) {
            Some(alias) => ptr::read(&raw const (*alias).poly),
            None => Poly(Arc::from_raw(contents)),
        }
    })
}

/// Ends the caller's share, which for the last one takes no atomic operation.
#[inline(always)]
pub unsafe fn take_back(poly: &pgcd_poly) {
    let share = match as_alias(poly) {
        Some(alias) => Box::from_raw(alias).poly,
        None => ManuallyDrop::into_inner(borrow(poly)),
    };
    if !share.0.is_unique() {
        return;
    }
    // Unwrapping the contents would copy them, so they are dropped in place and only the block is unwrapped.
    let contents = Arc::into_raw(share.0).cast_mut();
    contents.drop_in_place();
    let _ = Arc::try_unwrap(Arc::from_raw(contents.cast::<MaybeUninit<Contents>>()));
}
