//! Exact division in Z[x]: the proof of every gcd.

use super::images::Fields;
use super::lift::Lift;
use super::zpoly::ZPoly;
use crate::crossovers::{NARROW_LEN, NARROW_PRODUCTS};
use crate::error::Result;
use crate::modular::{Divisor, Field, primes};
use crate::work::Work;

/// Whether `divisor`, which has a nonzero constant term, divides all of the nonzero `dividends`.
pub fn divides(divisor: &ZPoly, dividends: &[&ZPoly], work: &Work) -> Result<bool> {
    let mut undecided = Vec::new();
    for &dividend in dividends {
        match divide_narrow(dividend, divisor, work)? {
            Narrow::Quotient(_) => {}
            Narrow::Inexact => return Ok(false),
            Narrow::Unsuited => undecided.push(dividend),
        }
    }
    Ok(undecided.is_empty() || divide_by_primes(&undecided, divisor, work)?.is_some())
}

/// The quotient of nonzero polynomials, if there is one.
pub fn quotient(dividend: &ZPoly, divisor: &ZPoly, work: &Work) -> Result<Option<ZPoly>> {
    if let zeros @ 1.. = divisor.valuation() {
        if dividend.valuation() < zeros {
            return Ok(None);
        }
        let [dividend, divisor] = [dividend, divisor].map(|poly| poly.gather(zeros, 1, poly.len() - zeros));
        return quotient(&dividend, &divisor, work);
    }
    match divide_narrow(dividend, divisor, work)? {
        Narrow::Quotient(words) => ZPoly::from_words(&words, work).map(Some),
        Narrow::Inexact => Ok(None),
        Narrow::Unsuited => divide_by_primes(&[dividend], divisor, work)?
            .map(|lift| lift.to_poly(0..lift.len(), work))
            .transpose(),
    }
}

enum Narrow {
    Quotient(Vec<i64>),
    Inexact,
    Unsuited,
}

/// Long division in machine words, where it is faster and nothing can overflow.
fn divide_narrow(dividend: &ZPoly, divisor: &ZPoly, work: &Work) -> Result<Narrow> {
    let Some(count) = (dividend.len() + 1).checked_sub(divisor.len()).filter(|&count| count > 0) else {
        return Ok(Narrow::Inexact);
    };
    let shorter = count.min(divisor.len());
    let cheap = shorter <= NARROW_LEN
        || count.saturating_mul(divisor.len()) <= NARROW_PRODUCTS * (1 + dividend.bits() / 48);
    if !cheap || divisor.bits() > 63 || dividend.bits() > 125 {
        return Ok(Narrow::Unsuited);
    }
    let allowed_bits = (124 - divisor.bits() - shorter.ilog2() as usize).min(63);
    let reversed: Vec<i64> = (0..divisor.len()).rev().map(|power| divisor.narrow(power) as i64).collect();
    let (lowest, mut quotient) = (reversed[divisor.len() - 1], Vec::<i64>::with_capacity(count));
    for power in 0..dividend.len() {
        let terms = (power + 1).min(divisor.len());
        let pairs = quotient[power + 1 - terms..].iter().zip(&reversed[divisor.len() - terms..]);
        let rest = pairs.fold(dividend.narrow(power), |rest, (&q, &g)| rest - i128::from(q) * i128::from(g));
        let next = match i64::try_from(rest) {
            _ if power >= count => 0,
            _ if lowest.abs() == 1 => rest * i128::from(lowest),
            Ok(rest) => i128::from(rest / lowest),
            Err(_) => rest / i128::from(lowest),
        };
        if next * i128::from(lowest) != rest {
            return Ok(Narrow::Inexact);
        } else if next.unsigned_abs() >> allowed_bits != 0 {
            return Ok(Narrow::Unsuited);
        } else if power < count {
            quotient.push(next as i64);
        }
        work.tick(shorter + 4)?;
    }
    Ok(Narrow::Quotient(quotient))
}

/// The quotients one after another. Once the modulus exceeds all coefficients of a dividend and of
/// divisor·quotient, their congruence is an equality.
fn divide_by_primes(dividends: &[&ZPoly], divisor: &ZPoly, work: &Work) -> Result<Option<Lift>> {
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
