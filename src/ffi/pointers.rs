//! Every read and write through a caller's pointer. Each function is safe under the header's rules:
//! a pointer is NULL, or valid for the length given with it.

use super::shared::{borrow, hand_out};
use super::{pgcd_options, pgcd_poly};
use crate::error::{Error, ErrorKind, Result, fail};
use crate::work::limits;
use crate::{Options, Poly};
use std::borrow::Cow;
use std::ffi::{CStr, c_char};
use std::mem::{ManuallyDrop, MaybeUninit};

#[inline(always)]
pub fn need<T>(pointer: Option<T>, name: &str) -> Result<T> {
    pointer.ok_or_else(|| null(name))
}

#[cold]
fn null(name: &str) -> Error {
    Error::new(ErrorKind::Null, format!("`{name}` is NULL"))
}

#[inline(always)]
pub fn operand(poly: Option<&pgcd_poly>, name: &str) -> Result<ManuallyDrop<Poly>> {
    need(poly, name).map(borrow)
}

#[inline]
pub fn settings(options: Option<&pgcd_options>) -> Cow<'_, Options> {
    options.map_or_else(|| Cow::Owned(Options::new()), |options| Cow::Borrowed(&options.0))
}

/// Checks the output before the work, and writes it only after success.
#[inline]
pub fn give<T>(
    output: Option<&mut MaybeUninit<T>>,
    name: &str,
    make: impl FnOnce() -> Result<T>,
) -> Result<()> {
    let output = need(output, name)?;
    output.write(make()?);
    Ok(())
}

/// The same for new polynomials.
#[inline]
pub fn give_polys<const N: usize>(
    outputs: [(Option<&mut MaybeUninit<*mut pgcd_poly>>, &str); N],
    make: impl FnOnce() -> Result<[Poly; N]>,
) -> Result<()> {
    outputs.iter().try_for_each(|(output, name)| need(output.as_ref(), name).map(drop))?;
    for (output, poly) in outputs.into_iter().filter_map(|(output, _)| output).zip(make()?) {
        output.write(hand_out(poly));
    }
    Ok(())
}

#[inline]
pub fn give_poly(
    output: Option<&mut MaybeUninit<*mut pgcd_poly>>,
    name: &str,
    make: impl FnOnce() -> Result<Poly>,
) -> Result<()> {
    give(output, name, || make().map(hand_out))
}

/// For an output with room for `cap` entries, which only has to exist.
#[inline(always)]
pub fn check_output<T>(pointer: *const T, cap: usize, name: &str) -> Result<()> {
    if pointer.is_null() && cap > 0 {
        fail!(Null, "`{name}` is NULL, but `cap` is {cap}");
    }
    check_extent(pointer, 0, name)
}

/// Refuses a length that no array has.
#[inline(always)]
pub fn check_extent<T>(pointer: *const T, len: usize, name: &str) -> Result<()> {
    // The address space of today's processors.
    const MAX_BYTES: u64 = 1 << 47;
    if (len as u64).saturating_mul(size_of::<T>() as u64) > MAX_BYTES.min(isize::MAX as u64) {
        fail!(Limit, "the length of `{name}` is {len}, over the limit of addressable memory");
    } else if pointer.is_null() && len > 0 {
        fail!(Null, "`{name}` is NULL, but its length is {len}");
    } else if !pointer.is_aligned() {
        fail!(Argument, "`{name}` is not aligned for its type");
    }
    Ok(())
}

#[inline(always)]
pub unsafe fn array<'a, T>(pointer: *const T, len: usize, name: &str) -> Result<&'a [T]> {
    check_extent(pointer, len, name)?;
    Ok(if len == 0 { &[] } else { std::slice::from_raw_parts(pointer, len) })
}

/// An array with an entry for each power.
#[inline(always)]
pub unsafe fn coefficients<'a, T>(pointer: *const T, len: usize, name: &str) -> Result<&'a [T]> {
    limits::check_length(len)?;
    array(pointer, len, name)
}

#[inline(always)]
pub unsafe fn optional_text<'a>(pointer: *const c_char, name: &str) -> Result<Option<&'a str>> {
    if pointer.is_null() {
        return Ok(None);
    }
    let bytes = CStr::from_ptr(pointer).to_bytes();
    // The general check takes longer than a short name is worth.
    if bytes.is_ascii() {
        Ok(Some(std::str::from_utf8_unchecked(bytes)))
    } else {
        decoded(bytes, name).map(Some)
    }
}

fn decoded<'a>(bytes: &'a [u8], name: &str) -> Result<&'a str> {
    std::str::from_utf8(bytes).or_else(|error| {
        let column = String::from_utf8_lossy(&bytes[..error.valid_up_to()]).chars().count() + 1;
        fail!(
            Parse,
            "column {column}: `{name}` is not UTF-8; convert it, or use pgcd_poly_from_file_contents"
        )
    })
}

#[inline(always)]
pub unsafe fn utf8<'a>(pointer: *const c_char, name: &str) -> Result<&'a str> {
    need(optional_text(pointer, name)?, name)
}

/// A caller's `(buf, cap, len)`.
pub struct Buffer<'a, T> {
    buf: *mut T,
    cap: usize,
    len: &'a mut MaybeUninit<usize>,
}

impl<'a, T> Buffer<'a, T> {
    #[inline(always)]
    pub unsafe fn new(
        buf: *mut T,
        name: &str,
        cap: usize,
        len: Option<&'a mut MaybeUninit<usize>>,
    ) -> Result<Self> {
        check_output(buf, cap, name)?;
        Ok(Buffer { buf, cap, len: need(len, "len")? })
    }

    /// Reports the length, which `spare` more entries follow. Returns false if only that was asked for.
    #[inline(always)]
    pub fn accepts(&mut self, needed: usize, spare: usize) -> Result<bool> {
        self.len.write(needed);
        if !self.buf.is_null() && self.cap < needed + spare {
            fail!(
                Buffer,
                "the buffer is too short: it has room for {}, and {} are needed",
                self.cap,
                needed + spare
            );
        }
        Ok(!self.buf.is_null())
    }

    /// Writes no more than the capacity.
    #[inline(always)]
    pub fn write(&mut self, values: impl IntoIterator<Item = T>) {
        // SAFETY: `new` was promised `cap` entries.
        unsafe { write_array(self.buf, values.into_iter().take(self.cap)) }
    }

    /// `make` gives the `needed` values, and is called only if they are wanted and fit.
    #[inline(always)]
    pub fn fill<V: IntoIterator<Item = T>>(
        mut self,
        needed: usize,
        make: impl FnOnce() -> Result<V>,
    ) -> Result<()> {
        if self.accepts(needed, 0)? {
            self.write(make()?);
        }
        Ok(())
    }
}

impl Buffer<'_, c_char> {
    #[inline(always)]
    pub fn fill_text(mut self, text: &str) -> Result<()> {
        if self.accepts(text.len(), 1)? {
            // SAFETY: `new` was promised `cap` entries, which have room for the text and its end.
            unsafe {
                self.buf.copy_from_nonoverlapping(text.as_ptr().cast(), text.len());
                self.buf.add(text.len()).write(0);
            }
        }
        Ok(())
    }
}

/// Writes nothing to NULL.
#[inline(always)]
pub unsafe fn write_array<T>(pointer: *mut T, values: impl IntoIterator<Item = T>) {
    if !pointer.is_null() {
        values.into_iter().enumerate().for_each(|(index, value)| pointer.add(index).write(value));
    }
}
