//! Division in machine words. An exact one goes from the low end: each word of the quotient is guessed modulo 2^64.
//! They are right if nothing is left over, and they are too small to have overflowed.

use crate::crossovers::{NARROW_LEN, NARROW_PRODUCTS};
use crate::error::Result;
use crate::exact::ZPoly;
use crate::integer::{Ints, words};
use crate::modular::DIGIT_BITS;
use crate::modular::word::inverse_of_odd;
use crate::work::{Work, trace};

/// Coefficients between two counts of the work.
const TICK_INTERVAL: usize = 1024;

/// Whether the quotient is likely to fit words, and long division to be quick.
pub fn suits(dividend: &ZPoly, divisor: &ZPoly) -> bool {
    let count = dividend.len() + 1 - divisor.len();
    let is_cheap = count.min(divisor.len()) <= NARROW_LEN
        || count.saturating_mul(divisor.len()) <= NARROW_PRODUCTS * (1 + dividend.bits() / DIGIT_BITS);
    is_cheap && divisor.bits() <= 63 && dividend.bits() <= divisor.bits() + 62
}

/// `None` if there is none in words.
pub fn quotient(dividend: &ZPoly, divisor: &ZPoly, work: &Work) -> Result<Option<ZPoly>> {
    trace::method("division in words");
    let count = dividend.len() + 1 - divisor.len();
    let degree = divisor.len() - 1;
    let shorter = count.min(divisor.len());
    let divisor_words = divisor.ints().as_words().expect("the method suits");
    let lowest = divisor_words[0];
    let twos = lowest.trailing_zeros();
    let inverse = inverse_of_odd((lowest as i64 >> twos) as u64);
    let minus_product =
        |rest: i128, (&q, &g): (&u64, &u64)| rest.wrapping_sub(i128::from(q as i64) * i128::from(g as i64));
    let mut quotient = words::with_capacity(count);
    let mut left_over = 0;
    for power in 0..dividend.len() {
        let first = power.saturating_sub(degree);
        let pairs = quotient[first..].iter().zip(divisor_words[..=power - first].iter().rev());
        let mut rest = pairs.fold(dividend.narrow(power), minus_product);
        if power < count {
            let word = ((rest >> (twos & 63)) as u64).wrapping_mul(inverse);
            rest = minus_product(rest, (&word, &lowest));
            quotient.push(word);
        }
        left_over |= rest;
        if power % TICK_INTERVAL == TICK_INTERVAL - 1 {
            work.tick(TICK_INTERVAL * (shorter + 4))?;
        }
    }
    let quotient = Ints::from_words(quotient);
    let sum_bits = quotient.bits() + divisor.bits() + shorter.ilog2() as usize + 1;
    Ok((left_over == 0 && sum_bits <= 126).then(|| quotient.into()))
}

/// The quotient and the remainder by a monic divisor, from the top. `None` as soon as a word overflows.
pub fn div_rem(dividend: &ZPoly, monic: &ZPoly, work: &Work) -> Result<Option<[ZPoly; 2]>> {
    let (Some(dividend), Some([lower @ .., 1])) = (dividend.ints().as_words(), monic.ints().as_words())
    else {
        return Ok(None);
    };
    work.reserve_words(3 * dividend.len())?;
    let mut row = words::collect(dividend.len(), dividend.iter().copied());
    for shift in (0..row.len() - lower.len()).rev() {
        let quotient = row[shift + lower.len()] as i64;
        for (entry, &word) in row[shift..].iter_mut().zip(lower) {
            let product = quotient.checked_mul(word as i64);
            let Some(rest) = product.and_then(|product| (*entry as i64).checked_sub(product)) else {
                return Ok(None);
            };
            *entry = rest as u64;
        }
        work.tick(lower.len())?;
    }
    let quotient = Ints::collect(row.len() - lower.len(), row[lower.len()..].iter().copied());
    row.truncate(lower.len());
    Ok(Some([quotient.into(), Ints::from_words(row).into()]))
}
