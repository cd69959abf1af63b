//! The gcds of many pairs of doubles in the caller's own arrays.

use super::arrays::order_of;
use super::guard::guard;
use super::pgcd_options;
use super::pointers::{array, check_extent, settings, write_array};
use super::status::{PGCD_ERR_CANCELLED, PGCD_OK, pgcd_status, record, status_of};
use crate::api::{check_batch_lengths, gcds_of};
use crate::approx::{Complex, Scalar};
use crate::error::{Error, Result};
use crate::{FloatGcd, Options, Order};
use std::sync::Mutex;

/// The outputs of a batch. Any pointer but the statuses' may be NULL.
struct Rows<S> {
    /// The gcds and both cofactors, each with the length of its rows.
    polys: [(*mut S, usize); 3],
    degrees: *mut isize,
    errors: *mut f64,
    statuses: *mut pgcd_status,
    order: Order,
}

// SAFETY: each index is reported once, so threads write to different rows.
unsafe impl<S> Sync for Rows<S> {}

impl<S: Scalar> Rows<S> {
    unsafe fn write(&self, index: usize, answer: &Result<FloatGcd<S>>) {
        unsafe fn row<T>(rows: *mut T, start: usize) -> *mut T {
            if rows.is_null() { rows } else { rows.add(start) }
        }
        write_array(row(self.statuses, index), [answer.as_ref().map_or_else(status_of, |_| PGCD_OK)]);
        let Ok(answer) = answer else { return };
        write_array(row(self.degrees, index), [answer.gcd.len() as isize - 1]);
        write_array(row(self.errors, index), [answer.backward_error]);
        for ((rows, len), poly) in
            self.polys.into_iter().zip([answer.gcd, answer.cofactors[0], answer.cofactors[1]])
        {
            let power = |place: usize| if self.order == Order::LowestFirst { place } else { len - 1 - place };
            write_array(
                row(rows, index * len),
                (0..len).map(|place| poly.get(power(place)).copied().unwrap_or(S::ZERO)),
            );
        }
    }
}

/// The gcds of `count` pairs of doubles, side by side in vector lanes, with the same bits as `pgcd_result`.
///
/// `p` and `u` are `count` rows of `p_len` coefficients, `q` and `v` of `q_len`, and `gcds` of the larger
/// of the two. All rows are in `order`, and padded with zeros at their high powers. `degrees`, `errors`
/// (the backward errors) and `statuses` have `count` entries. `u`, `v` and `errors` may be NULL. No output
/// may overlap an input.
///
/// A bad pair gets its own error in `statuses`, and its other outputs are untouched. The call still returns
/// `PGCD_OK`, and `pgcd_last_error` describes the first such pair. After `PGCD_ERR_CANCELLED`, the pairs
/// that were not reached have that status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_gcd_f64_batch(
    p: *const f64,
    p_len: usize,
    q: *const f64,
    q_len: usize,
    count: usize,
    order: i32,
    options: Option<&pgcd_options>,
    gcds: *mut f64,
    degrees: *mut isize,
    u: *mut f64,
    v: *mut f64,
    errors: *mut f64,
    statuses: *mut pgcd_status,
) -> pgcd_status {
    guard(|| {
        let polys = [(gcds, p_len.max(q_len)), (u, p_len), (v, q_len)];
        let rows = Rows { polys, degrees, errors, statuses, order: order_of(order)? };
        run([(p, p_len), (q, q_len)], count, &rows, &settings(options))
    })
}

/// `pgcd_gcd_f64_batch` for complex doubles. The `errors` are real.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_gcd_c64_batch(
    p: *const f64,
    p_len: usize,
    q: *const f64,
    q_len: usize,
    count: usize,
    order: i32,
    options: Option<&pgcd_options>,
    gcds: *mut f64,
    degrees: *mut isize,
    u: *mut f64,
    v: *mut f64,
    errors: *mut f64,
    statuses: *mut pgcd_status,
) -> pgcd_status {
    guard(|| {
        let polys = [(gcds.cast::<Complex>(), p_len.max(q_len)), (u.cast(), p_len), (v.cast(), q_len)];
        let rows = Rows { polys, degrees, errors, statuses, order: order_of(order)? };
        run([(p.cast(), p_len), (q.cast(), q_len)], count, &rows, &settings(options))
    })
}

unsafe fn run<S: Scalar>(
    [(p, p_len), (q, q_len)]: [(*const S, usize); 2],
    count: usize,
    rows: &Rows<S>,
    options: &Options,
) -> Result<()> {
    let inputs = [array(p, count.saturating_mul(p_len), "p")?, array(q, count.saturating_mul(q_len), "q")?];
    let [gcds, u, v] = rows.polys.map(|(pointer, _)| pointer);
    check_extent(gcds, count, "gcds")?;
    check_extent(rows.degrees, count, "degrees")?;
    check_extent(rows.statuses, count, "statuses")?;
    check_extent(u, 0, "u")?;
    check_extent(v, 0, "v")?;
    check_extent(rows.errors, 0, "errors")?;
    check_batch_lengths([p_len, q_len])?;

    write_array(rows.statuses, std::iter::repeat_n(PGCD_ERR_CANCELLED, count));
    let first_failure: Mutex<Option<(usize, Error)>> = Mutex::new(None);
    gcds_of(inputs, [p_len, q_len], rows.order, options, |index, answer| {
        rows.write(index, &answer);
        if let Err(error) = answer
            && let Ok(mut first) = first_failure.lock()
        {
            *first = first.take().filter(|&(earlier, _)| earlier < index).or(Some((index, error)));
        }
    })?;
    if let Ok(Some((index, error))) = first_failure.into_inner() {
        record(&error.at(format_args!("the pair at index {index}")));
    }
    Ok(())
}
