//! Exact division in Z[x]: the proof of every gcd.
//!
//! Three shortcuts can find a quotient, and none costs much more than primes. What they leave, primes decide.

mod both_ends;
pub mod flat;
mod primes;
mod schoolbook;
mod words;

pub use schoolbook::{Denominator, Division, divide as schoolbook_division};
pub use words::div_rem as div_rem_in_words;

use super::zpoly::ZPoly;
use crate::crossovers::BIG_CALL_COST;
use crate::error::Result;
use crate::integer::product_cost;
use crate::work::Work;
use both_ends::BothEnds;

/// What dividing a long polynomial takes at least, in word operations.
const LEAST_COST_PER_WORD: usize = 100;
/// What long division takes for each coefficient, also for a zero.
const ENTRY_COST: usize = 30;

fn least_cost(dividends: &[&ZPoly]) -> usize {
    dividends.iter().map(|dividend| LEAST_COST_PER_WORD * dividend.words()).sum()
}

/// Whether `divisor`, which has a nonzero constant term, divides all of the nonzero `dividends`.
pub fn divides(divisor: &ZPoly, dividends: &[&ZPoly], work: &Work) -> Result<bool> {
    let cost = least_cost(dividends);
    if let [a, b] = *dividends
        && work.threads_for(cost) > 1
    {
        return Ok(
            work.map_each([a, b], cost, |dividend, work| divides(divisor, &[dividend], work))? == [true; 2]
        );
    }
    let mut undecided = Vec::new();
    for &dividend in dividends {
        if dividend.len() < divisor.len() {
            return Ok(false);
        }
        match by_shortcut(dividend, divisor, work)? {
            Shortcut::Quotient(_) => {}
            Shortcut::Remainder => return Ok(false),
            Shortcut::Undecided => undecided.push(dividend),
        }
    }
    Ok(undecided.is_empty() || primes::quotients(&undecided, divisor, work)?.is_some())
}

/// The quotient of nonzero polynomials, if there is one.
pub fn quotient(dividend: &ZPoly, divisor: &ZPoly, work: &Work) -> Result<Option<ZPoly>> {
    if let zeros @ 1.. = divisor.valuation() {
        if dividend.valuation() < zeros {
            return Ok(None);
        }
        return quotient(&dividend.gather(zeros, 1), &divisor.gather(zeros, 1), work);
    }
    if dividend.len() < divisor.len() {
        return Ok(None);
    }
    match by_shortcut(dividend, divisor, work)? {
        Shortcut::Quotient(quotient) => Ok(Some(quotient)),
        Shortcut::Remainder => Ok(None),
        Shortcut::Undecided => {
            let lift = primes::quotients(&[dividend], divisor, work)?;
            lift.map(|lift| lift.to_poly(0..lift.len(), work)).transpose()
        }
    }
}

/// Those of two dividends, if both have one.
pub fn quotients(dividends: [&ZPoly; 2], divisor: &ZPoly, work: &Work) -> Result<Option<[ZPoly; 2]>> {
    let divide = |dividend: &ZPoly, work: &Work| quotient(dividend, divisor, work);
    let [first, second] = work.map_each(dividends, least_cost(&dividends), divide)?;
    Ok(first.zip(second).map(Into::into))
}

enum Shortcut {
    Quotient(ZPoly),
    /// There is no quotient over Z.
    Remainder,
    /// Primes are cheaper, or the shortcut has run out of its budget or of the sizes that it handles.
    Undecided,
}

fn by_shortcut(dividend: &ZPoly, divisor: &ZPoly, work: &Work) -> Result<Shortcut> {
    if words::suits(dividend, divisor)
        && let Some(quotient) = words::quotient(dividend, divisor, work)?
    {
        return Ok(Shortcut::Quotient(quotient));
    }
    let both_ends = BothEnds::new(dividend, divisor, work);
    let by_primes = primes::cost(dividend, divisor, work);
    let by_both_ends = both_ends.cost();
    let by_terms = cost_by_terms(dividend, divisor);

    if by_terms < by_both_ends.min(by_primes) {
        by_terms_within(by_primes as usize, dividend, divisor, work)
    } else if by_both_ends <= by_primes {
        Ok(both_ends.quotient(dividend, divisor)?.map_or(Shortcut::Undecided, Shortcut::Quotient))
    } else {
        Ok(Shortcut::Undecided)
    }
}

/// On the guess that the quotient has no more terms than the dividend.
fn cost_by_terms(dividend: &ZPoly, divisor: &ZPoly) -> f64 {
    let (dividend_terms, divisor_terms) = (dividend.terms(), divisor.terms());
    let steps = dividend_terms.min(dividend.len() + 1 - divisor.len());
    let divisor_bits = divisor.ints().mean_bits(divisor_terms);
    let quotient_bits = dividend.ints().mean_bits(dividend_terms).saturating_sub(divisor_bits);
    let pair_cost = BIG_CALL_COST + product_cost(quotient_bits, divisor_bits);
    steps as f64 * divisor_terms as f64 * pair_cost as f64 + (ENTRY_COST * dividend.len()) as f64
}

fn by_terms_within(budget: usize, dividend: &ZPoly, divisor: &ZPoly, work: &Work) -> Result<Shortcut> {
    let divide = |work: &Work| schoolbook::divide(dividend, divisor, Denominator::One, work);
    Ok(match work.within(budget, divide)? {
        Some(Some(division)) if division.remainder.len() == 0 => Shortcut::Quotient(division.quotient),
        Some(_) => Shortcut::Remainder,
        None => Shortcut::Undecided,
    })
}
