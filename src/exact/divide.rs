//! Exact division in Z[x]: the proof of every gcd.

use super::images::Fields;
use super::kronecker;
use super::lift::Lift;
use super::zpoly::ZPoly;
use crate::crossovers::{BIG_CALL_COST, NARROW_LEN, NARROW_PRODUCTS, PACKED_COST_UP_TO, PRIME_COST};
use crate::error::Result;
use crate::integer::{Int, product_cost};
use crate::modular::word::inverse_of_odd;
use crate::modular::{DIGIT_BITS, Divisor, Field, primes};
use crate::work::Work;

/// Whether `divisor`, which has a nonzero constant term, divides all of the nonzero `dividends`.
pub fn divides(divisor: &ZPoly, dividends: &[&ZPoly], work: &Work) -> Result<bool> {
    let mut undecided = Vec::new();
    for &dividend in dividends {
        if dividend.len() < divisor.len() {
            return Ok(false);
        } else if divide_narrow(dividend, divisor, work)?.is_none()
            && divide_in_big_integers(dividend, divisor, work)?.is_none()
        {
            undecided.push(dividend);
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
    if dividend.len() < divisor.len() {
        return Ok(None);
    } else if let Some(words) = divide_narrow(dividend, divisor, work)? {
        return ZPoly::from_words(&words, work).map(Some);
    } else if let Some(quotient) = divide_in_big_integers(dividend, divisor, work)? {
        return Ok(Some(quotient));
    }
    divide_by_primes(&[dividend], divisor, work)?.map(|lift| lift.to_poly(0..lift.len(), work)).transpose()
}

/// The quotient, if it exists and long division in machine words finds it quickly. Each word is
/// guessed modulo 2^64. They are right if nothing is left over, and they are too small to have overflowed.
fn divide_narrow(dividend: &ZPoly, divisor: &ZPoly, work: &Work) -> Result<Option<Vec<i64>>> {
    let (count, degree) = (dividend.len() + 1 - divisor.len(), divisor.len() - 1);
    let shorter = count.min(divisor.len());
    let cheap = shorter <= NARROW_LEN
        || count.saturating_mul(divisor.len()) <= NARROW_PRODUCTS * (1 + dividend.bits() / 48);
    if !cheap || divisor.bits() > 63 || dividend.bits() > divisor.bits() + 62 {
        return Ok(None);
    }
    let mut words = Vec::with_capacity(divisor.len() + count);
    words.extend((0..=degree).rev().map(|power| divisor.narrow(power) as i64));
    words.resize(divisor.len() + count, 0);
    let (reversed, quotient) = words.split_at_mut(divisor.len());
    let (lowest, twos) = (reversed[degree], reversed[degree].trailing_zeros());
    let inverse = inverse_of_odd((lowest >> twos) as u64) as i64;
    let minus_product = |rest: i128, (&q, &g): (&i64, &i64)| rest.wrapping_sub(i128::from(q) * i128::from(g));
    let (mut left_over, mut sizes) = (0, 0);
    for power in 0..dividend.len() {
        let first = power.saturating_sub(degree);
        let pairs = quotient[first..power.min(count)].iter().zip(&reversed[degree + first - power..]);
        let mut rest = pairs.fold(dividend.narrow(power), minus_product);
        if power < count {
            quotient[power] = ((rest >> (twos & 63)) as i64).wrapping_mul(inverse);
            rest = minus_product(rest, (&quotient[power], &lowest));
            sizes |= quotient[power].unsigned_abs();
        }
        left_over |= rest;
        if power % 1024 == 1023 {
            work.tick(1024 * (shorter + 4))?;
        }
    }
    let sum_bits = 64 - sizes.leading_zeros() as usize + divisor.bits() + shorter.ilog2() as usize + 1;
    words.drain(..divisor.len());
    Ok((left_over == 0 && sum_bits <= 126).then_some(words))
}

/// The quotient, if it exists and big integers are faster than primes: for few or huge coefficients, or if
/// one factor's are small.
fn divide_in_big_integers(dividend: &ZPoly, divisor: &ZPoly, work: &Work) -> Result<Option<ZPoly>> {
    let count = dividend.len() + 1 - divisor.len();
    let products = count as f64 * divisor.len() as f64;
    let for_a_prime =
        products.min(64.0 * dividend.len() as f64) + 2.0 * dividend.words() as f64 + PRIME_COST as f64;
    let by_primes =
        primes::count_for(dividend.bits() as f64) as f64 * for_a_prime * Field::product_cost(work.platform());
    let likely_bits = dividend.bits().saturating_sub(divisor.bits());
    let long = products * (BIG_CALL_COST + product_cost(likely_bits, divisor.bits())) as f64;
    // The factors' sizes may add up to a little more than the product's.
    let planes =
        (dividend.bits().max(divisor.bits()) + divisor.len().ilog2() as usize + 6).div_ceil(DIGIT_BITS);
    let slot = planes * DIGIT_BITS;
    let packed = product_cost(count * slot, divisor.len() * slot) + 12 * dividend.len() * planes;
    if packed <= PACKED_COST_UP_TO && (packed as f64) < long.min(by_primes) {
        divide_packed(dividend, divisor, planes, work)
    } else if long <= by_primes {
        divide_long(dividend, divisor, likely_bits, work)
    } else {
        Ok(None)
    }
}

/// By one division of their values. If the product's coefficients fit the planes, so that they cannot
/// overlap, equal values mean equal polynomials.
fn divide_packed(dividend: &ZPoly, divisor: &ZPoly, planes: usize, work: &Work) -> Result<Option<ZPoly>> {
    let (value, left_over) = kronecker::packed(dividend, planes).div_rem(&kronecker::packed(divisor, planes));
    if !left_over.is_zero() {
        return Ok(None);
    }
    let quotient = kronecker::unpacked(&value, planes, work)?;
    let product_bits = quotient.bits() + divisor.bits() + divisor.len().ilog2() as usize + 1;
    Ok((product_bits < planes * DIGIT_BITS).then_some(quotient))
}

/// It gives up on a quotient far above the likely size.
fn divide_long(dividend: &ZPoly, divisor: &ZPoly, likely_bits: usize, work: &Work) -> Result<Option<ZPoly>> {
    let count = dividend.len() + 1 - divisor.len();
    work.reserve_words(2 * dividend.words() + 4 * dividend.len())?;
    let mut rest = dividend.row();
    let leading = divisor.leading();
    let negated: Vec<Int> = divisor.coefficients().take(divisor.len() - 1).map(|value| -&value).collect();
    for shift in (0..count).rev() {
        let (low, high) = rest[shift..].split_at_mut(negated.len());
        let (factor, left_over) = high[0].div_rem(&leading);
        if !left_over.is_zero() || factor.bits() > 2 * likely_bits + 128 {
            return Ok(None);
        }
        for (sum, value) in low.iter_mut().zip(&negated) {
            let [larger, smaller] =
                if value.bits() > factor.bits() { [value, &factor] } else { [&factor, value] };
            sum.add_product(larger, smaller);
            work.tick(product_cost(factor.bits(), value.bits()))?;
        }
        high[0] = factor;
    }
    let quotient = rest.split_off(negated.len());
    rest.iter().all(Int::is_zero).then(|| ZPoly::from_ints(&quotient, work)).transpose()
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
