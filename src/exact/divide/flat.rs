//! Long division by a dense divisor of short words, in flat arrays. It scales by the same factors as `schoolbook`.
//!
//! Each coefficient is one sum over the quotient's earlier ones. Their denominators grow by a word at each step, so
//! Horner's rule brings them to the last one.

use super::schoolbook::Division;
use crate::error::Result;
use crate::exact::ZPoly;
use crate::integer::wrapping::WordDivisor;
use crate::integer::{Int, Ints, product_cost, signed};
use crate::work::{Work, trace, vectorized};

/// The divisor has a term for every so many powers.
const DENSE: usize = 4;
/// Beside the words, of a term in a sum.
const TERM_COST: usize = 10;

/// For a divisor with a positive leading coefficient.
pub fn suits(divisor: &ZPoly) -> bool {
    divisor.bits() <= signed::FACTOR_BITS && divisor.len() <= DENSE * divisor.terms()
}

/// A number that changes from one array to the other.
struct Register {
    words: Vec<u64>,
    len: usize,
    spare: Vec<u64>,
}

impl Register {
    fn one() -> Register {
        Register { words: vec![1], len: 1, spare: Vec::new() }
    }

    #[inline(always)]
    fn get(&self) -> &[u64] {
        &self.words[..self.len]
    }

    /// `write` takes the words for the new value and the old value. It uses at most `more` words beyond the old
    /// ones, and returns how many in all.
    #[inline(always)]
    fn change(&mut self, more: usize, write: impl FnOnce(&mut [u64], &[u64]) -> usize) {
        if self.spare.len() < self.len + more {
            self.spare.resize(2 * (self.len + more).max(8), 0);
        }
        let used = write(&mut self.spare, &self.words[..self.len]);
        self.len = signed::trimmed(&self.spare[..used]).len();
        std::mem::swap(&mut self.words, &mut self.spare);
    }

    #[inline(always)]
    fn scale(&mut self, factor: i64) {
        if factor != 1 {
            self.change(1, |new, old| signed::multiple(new, old, factor));
        }
    }

    #[inline(always)]
    fn set_product(&mut self, a: &[u64], b: &[u64], work: &Work) -> Result<()> {
        match (a, b) {
            ([0], _) | (_, [1]) => self.change(a.len(), |new, _| signed::multiple(new, a, 1)),
            _ => self.change(a.len() + b.len(), |new, _| signed::multiply(new, a, b)),
        }
        work.tick(if a == [0] { 1 } else { product_cost(64 * a.len() - 1, 64 * b.len() - 1) })
    }
}

pub fn divide(dividend: &ZPoly, divisor: &ZPoly, work: &Work) -> Result<Division> {
    trace::method("flat division");
    work.reserve(3.0 * dividend.ints().bytes() as f64)?;
    let words = divisor.ints().as_words().expect("the method suits");
    vectorized!(work, from_the_top(dividend.ints(), words, work))
}

#[inline(always)]
fn from_the_top(dividend: &Ints, divisor: &[u64], work: &Work) -> Result<Division> {
    let degree = divisor.len() - 1;
    let (leading, steps) = (divisor[degree], dividend.len() - degree);
    // The quotient's numerators, and the factor by which each step has multiplied the denominator.
    let mut heads = Ints::with_room(steps, dividend.word_count());
    let mut factors = Vec::with_capacity(steps);
    let mut remainder = Ints::with_room(degree, 2 * degree);
    // The product of the factors of the steps that no longer reach the current place.
    let mut passed = Register::one();
    let mut sum = Register::one();
    let mut last_term = 0;
    for (step, coefficient) in dividend.iter().rev().enumerate() {
        let first = step.saturating_sub(degree);
        if first > 0 {
            passed.scale(factors[first - 1]);
        }
        sum.set_product(coefficient, passed.get(), work)?;
        let reaching = first..(last_term + 1).min(step).min(steps);
        for earlier in reaching.clone() {
            let head = heads.at(earlier);
            let multipliers = [factors[earlier], -(divisor[degree + earlier - step] as i64)];
            sum.change(head.len(), |new, old| signed::combine::<false>(new, [old, head], multipliers));
        }
        work.tick(reaching.len() * (sum.len + TERM_COST))?;
        if step >= steps {
            remainder.push(sum.get());
            remainder.check_size(work)?;
            continue;
        }
        let common = if leading == 1 { 1 } else { signed::gcd_with_word(sum.get(), leading) };
        if common > 1 {
            sum.change(0, |new, old| WordDivisor::new(common).divide(new, old));
        }
        if sum.get() != [0] {
            last_term = step;
        }
        factors.push(if common == 1 { leading } else { leading / common } as i64);
        heads.push(sum.get());
        heads.check_size(work)?;
    }
    let (quotient, denominator) = over_one_denominator(&heads, &factors, sum, work)?;
    Ok(Division { quotient, remainder: remainder.reversed().into(), denominator })
}

/// Gives each numerator the factors that were found after it, and turns them lowest first.
#[inline(always)]
fn over_one_denominator(
    heads: &Ints,
    factors: &[i64],
    mut product: Register,
    work: &Work,
) -> Result<(ZPoly, Int)> {
    if factors.iter().all(|&factor| factor == 1) {
        return Ok((heads.reversed().into(), Int::ONE));
    }
    let mut quotient = Ints::with_room(heads.len(), 2 * heads.word_count());
    let mut later = Register::one();
    for (head, &factor) in heads.iter().zip(factors).rev() {
        product.set_product(head, later.get(), work)?;
        quotient.push(product.get());
        quotient.check_size(work)?;
        later.scale(factor);
    }
    Ok((quotient.into(), signed::to_int(later.get())))
}
