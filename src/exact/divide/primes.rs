//! Exact division modulo primes. It decides every case: a remainder shows in some prime before their product
//! passes that remainder, and a quotient is proved once it passes both sides.

use crate::crossovers::{PRIME_COST, SPARSE_FROM};
use crate::error::Result;
use crate::exact::images::Fields;
use crate::exact::{Lift, ZPoly};
use crate::modular::{Divisor, Field, primes};
use crate::work::{Work, trace};

/// From this many products for each coefficient on, transforms take over.
const MOST_PRODUCTS: f64 = 64.0;

/// In word operations, for a quotient of the usual size. It is infinite if the lift would not fit.
pub fn cost(dividend: &ZPoly, divisor: &ZPoly, work: &Work) -> f64 {
    let count = (dividend.len() + 1 - divisor.len()) as f64;
    let primes = primes::count_for(dividend.bits() as f64) as f64;
    if !work.fits(3.0 * 8.0 * primes * count) {
        return f64::INFINITY;
    }
    let terms = if divisor.len() >= SPARSE_FROM { divisor.terms() } else { divisor.len() };
    let products = (count * terms as f64).min(MOST_PRODUCTS * dividend.len() as f64);
    let reduction_and_lift = (2.0 * dividend.words() as f64).max(count * primes / 2.0);
    primes * (products + reduction_and_lift + PRIME_COST as f64) * Field::product_cost(work.platform())
}

/// The quotients one after another. Once the modulus exceeds all coefficients of a dividend and of
/// divisor·quotient, their congruence is an equality.
pub fn quotients(dividends: &[&ZPoly], divisor: &ZPoly, work: &Work) -> Result<Option<Lift>> {
    trace::method("division by primes");
    let len = dividends.iter().map(|poly| poly.len()).max().unwrap_or(0);
    let dividend_bits = dividends.iter().map(|poly| poly.bits()).max().unwrap_or(0);
    let sum_bits = (divisor.len().min(len + 1 - divisor.len()) as f64).log2();
    let (mut lift, mut fields, mut bits) = (Lift::default(), Fields::default(), dividend_bits as f64);
    while let missing @ 1.. = lift.primes_missing(bits) {
        let field = fields.next(len, missing, work)?;
        let image = divisor.untrimmed_image(&field);
        let lowest = field.coefficient(&image, 0);
        if field.is_zero(&lowest) {
            continue;
        }
        let Some(quotients) = divide_images(
            &field,
            dividends,
            Divisor { poly: &image, inverse: &field.inverse(&lowest) },
            work,
        )?
        else {
            return Ok(None);
        };
        lift.extend(&field, quotients, work)?;
        work.reached(lift.primes() as f64 / primes::count_for(bits) as f64);
        if lift.primes_missing(dividend_bits as f64) == 0 {
            let product_bits = (lift.bits(0..lift.len()) + divisor.bits()) as f64 + sum_bits;
            bits = product_bits.max(dividend_bits as f64);
        }
    }
    Ok(Some(lift))
}

fn divide_images(
    field: &Field,
    dividends: &[&ZPoly],
    divisor: Divisor,
    work: &Work,
) -> Result<Option<Vec<u64>>> {
    let mut quotients = Vec::new();
    for dividend in dividends {
        let (mut image, count) =
            (dividend.untrimmed_image(field), dividend.len() + 1 - field.len(divisor.poly));
        work.tick(dividend.words())?;
        field.divide_series(&mut image, divisor, count, work)?;
        if !field.is_null(&image[count * field.width()..]) {
            return Ok(None);
        }
        image.truncate(count * field.width());
        if quotients.is_empty() { quotients = image } else { quotients.extend(image) }
    }
    Ok(Some(quotients))
}
