//! One-call forms on the caller's own arrays.

use super::guard::guard;
use super::pgcd_options;
use super::pointers::{Buffer, array, check_extent, coefficients, settings, write_array};
use super::status::{PGCD_ERR_CANCELLED, PGCD_OK, pgcd_status, record, status_of};
use crate::api::check_batch_lengths;
use crate::approx::check_finite;
use crate::error::{Error, Result, fail};
use crate::{FloatGcd, Options, Order, Poly, Run, gcd_batch};
use std::mem::MaybeUninit;
use std::sync::Mutex;

/// An order of coefficients: the constant term first.
pub const PGCD_LOWEST_FIRST: i32 = 0;
/// An order of coefficients: the leading one first, as in MATLAB and NumPy.
pub const PGCD_HIGHEST_FIRST: i32 = 1;

pub(super) fn order_of(order: i32) -> Result<Order> {
    match order {
        PGCD_LOWEST_FIRST => Ok(Order::LowestFirst),
        PGCD_HIGHEST_FIRST => Ok(Order::HighestFirst),
        _ => fail!(Argument, "the order is {order}, not PGCD_LOWEST_FIRST or PGCD_HIGHEST_FIRST"),
    }
}

/// The gcd of two arrays, in their order.
fn gcd_of_arrays<T: Clone>(
    pair: [&[T]; 2],
    order: Order,
    options: &Options,
    make: impl Fn(&[T]) -> Result<Poly>,
    read: impl Fn(&Poly) -> Result<Vec<T>>,
) -> Result<Vec<T>> {
    let [p, q] = pair.map(|given| {
        let mut copy = given.to_vec();
        order.arrange(&mut copy);
        make(&copy)
    });
    let mut gcd = read(&Run::new(&p?, &q?, options)?.gcd()?)?;
    order.arrange(&mut gcd);
    Ok(gcd)
}

/// The gcd in Z[x], with its content and a positive leading coefficient. All three arrays are in `order`.
/// A `cap` of the longer input is always enough, and `gcd` may be one of the inputs.
/// Errors: `PGCD_ERR_OVERFLOW` if a coefficient does not fit int64.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_gcd_i64(
    p: *const i64,
    p_len: usize,
    q: *const i64,
    q_len: usize,
    order: i32,
    options: Option<&pgcd_options>,
    gcd: *mut i64,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| {
        let (buffer, pair) = (
            Buffer::new(gcd, "gcd", cap, len)?,
            [coefficients(p, p_len, "p")?, coefficients(q, q_len, "q")?],
        );
        let integers = |poly: &Poly| Ok(poly.to_fractions()?.into_iter().map(|(num, _)| num).collect());
        let found = gcd_of_arrays(
            pair,
            order_of(order)?,
            settings(options).to_mut().set_integer_gcd(true),
            Poly::from_integers,
            integers,
        )?;
        buffer.fill(found.len(), || Ok(found))
    })
}

/// The monic gcd of doubles, as `pgcd_result` finds it. The arrays are as for `pgcd_gcd_i64`.
/// Errors: `PGCD_ERR_NOT_FINITE`, `PGCD_ERR_OVERFLOW`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_gcd_f64(
    p: *const f64,
    p_len: usize,
    q: *const f64,
    q_len: usize,
    order: i32,
    options: Option<&pgcd_options>,
    gcd: *mut f64,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pgcd_status {
    guard(|| {
        let (buffer, pair) = (
            Buffer::new(gcd, "gcd", cap, len)?,
            [coefficients(p, p_len, "p")?, coefficients(q, q_len, "q")?],
        );
        // Here an index is still the caller's.
        pair.iter()
            .zip(["p", "q"])
            .try_for_each(|(poly, name)| check_finite(poly).map_err(|error| error.at(name)))?;
        let found = gcd_of_arrays(pair, order_of(order)?, &settings(options), Poly::from_f64, Poly::to_f64)?;
        buffer.fill(found.len(), || Ok(found))
    })
}

/// The outputs of a batch. Any pointer but the statuses' may be NULL.
struct Rows {
    /// The gcds and both cofactors, each with the length of its rows.
    polys: [(*mut f64, usize); 3],
    degrees: *mut isize,
    errors: *mut f64,
    statuses: *mut pgcd_status,
    order: Order,
}

// SAFETY: each index is reported once, so threads write to different rows.
unsafe impl Sync for Rows {}

impl Rows {
    unsafe fn write(&self, index: usize, answer: &Result<FloatGcd>) {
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
                (0..len).map(|place| poly.get(power(place)).copied().unwrap_or(0.0)),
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
        let inputs =
            [array(p, count.saturating_mul(p_len), "p")?, array(q, count.saturating_mul(q_len), "q")?];
        let rows = Rows {
            polys: [(gcds, p_len.max(q_len)), (u, p_len), (v, q_len)],
            degrees,
            errors,
            statuses,
            order: order_of(order)?,
        };
        check_extent(gcds, count, "gcds")?;
        check_extent(degrees, count, "degrees")?;
        check_extent(statuses, count, "statuses")?;
        [(u, "u"), (v, "v"), (errors, "errors")]
            .into_iter()
            .try_for_each(|(optional, name)| check_extent(optional, 0, name))?;
        check_batch_lengths([p_len, q_len])?;

        write_array(statuses, std::iter::repeat_n(PGCD_ERR_CANCELLED, count));
        let first_failure: Mutex<Option<(usize, Error)>> = Mutex::new(None);
        gcd_batch(inputs, [p_len, q_len], rows.order, &settings(options), |index, answer| {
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
    })
}
