//! The exact quotient by a few terms, in words. Each lower term of the divisor walks along the quotient, and the
//! highest of their products is found by looking at all.

use super::mpoly::MPoly;
use super::quotient::Outcome;
use crate::crossovers::SHORT_DIVISOR_UP_TO;
use crate::error::Result;
use crate::integer::{Ints, Ratio};
use crate::work::{Work, limits, trace};

/// So that any sum of their products and a word fits two words.
const MOST_BITS: u32 = 62;
/// Terms of the quotient between two looks at the limits.
const INTERVAL: usize = 1024;

pub fn suits(dividend: &MPoly, divisor: &MPoly) -> bool {
    let is_short = divisor.len() <= SHORT_DIVISOR_UP_TO && divisor.ints.bits() <= MOST_BITS as usize;
    is_short && dividend.layout.words() == 1 && dividend.ints.as_words().is_some()
}

/// For operands in one layout. `ceiling` has the degrees of the quotient, if there is one.
pub fn quotient(dividend: &MPoly, divisor: &MPoly, ceiling: u64, work: &Work) -> Result<Outcome> {
    trace::method("short divisor");
    let [values, factors] = [dividend, divisor].map(|poly| poly.ints.as_words().expect("the method suits"));
    let (guard, leading) = (dividend.layout.guard(), factors[0] as i64);
    let lower = || divisor.monomials.iter().zip(factors).skip(1);
    let [mut monomials, mut quotient] = [(); 2].map(|()| Vec::<u64>::with_capacity(dividend.len()));
    let mut next = [0; SHORT_DIVISOR_UP_TO];
    let mut taken = 0;
    loop {
        let products = lower().zip(next).filter_map(|((own, _), index)| Some(own + monomials.get(index)?));
        let Some(highest) = products.max().max(dividend.monomials.get(taken).copied()) else { break };
        let mut sum = 0;
        if dividend.monomials.get(taken) == Some(&highest) {
            sum = i128::from(values[taken] as i64);
            taken += 1;
        }
        for ((own, &factor), index) in lower().zip(&mut next) {
            if monomials.get(*index).is_some_and(|monomial| own + monomial == highest) {
                sum -= i128::from(factor as i64) * i128::from(quotient[*index] as i64);
                *index += 1;
            }
        }
        if sum == 0 {
            continue;
        }
        let monomial = highest.wrapping_sub(divisor.monomials[0]);
        let value = if leading == 1 { sum } else { sum / i128::from(leading) };
        if (monomial | ceiling.wrapping_sub(monomial)) & guard != 0 || value * i128::from(leading) != sum {
            return Ok(Outcome::Remainder);
        } else if value.unsigned_abs() >> MOST_BITS != 0 {
            return Ok(Outcome::TooWide(value.unsigned_abs().ilog2() as usize + 1));
        }
        monomials.push(monomial);
        quotient.push(value as u64);
        if quotient.len().is_multiple_of(INTERVAL) {
            limits::check_terms(quotient.len() as f64)?;
            work.reserve_words(6 * quotient.len())?;
        }
        work.tick(8 * factors.len())?;
    }
    let ints = Ints::from_words(quotient);
    Ok(Outcome::Quotient(MPoly { layout: dividend.layout, monomials, scale: Ratio::ONE, ints }))
}
