//! The subresultant remainder sequence over any integral domain, by G. E. Collins, "Subresultants and reduced
//! polynomial remainder sequences", 1967, doi:10.1145/321371.321381.
//!
//! It serves where primes do not: huge coefficients at a low degree, and sparse input. Unlike the paper's step,
//! it has a known exact divisor also when degrees fall by more than one. Zero coefficients cost nothing.

use crate::crossovers::PRIMES_PER_CUBED_DEGREE;
use crate::error::Result;
use crate::step::Ring;
use crate::work::{Work, trace};
use std::collections::BTreeMap;

/// The nonzero coefficients of a polynomial with their powers, lowest first.
pub type Terms<R> = Vec<(usize, <R as Ring>::Element)>;

/// What finding and storing a coefficient costs, in word operations.
const TERM_COST: usize = 60;

/// A remainder, and optionally what the first operand contributes to it.
struct Member<R: Ring> {
    terms: Terms<R>,
    cofactor: Terms<R>,
}

impl<R: Ring> Member<R> {
    fn without_cofactor(terms: Terms<R>) -> Member<R> {
        Member { terms, cofactor: Vec::new() }
    }

    fn degree(&self) -> usize {
        self.terms[self.terms.len() - 1].0
    }

    fn leading(&self) -> &R::Element {
        &self.terms[self.terms.len() - 1].1
    }
}

/// Whether it beats this many primes on an integer pair of this degree.
pub fn suits(primes: usize, degree: usize) -> bool {
    primes > degree.saturating_pow(3).saturating_mul(PRIMES_PER_CUBED_DEGREE)
}

/// A polynomial that pseudo-division multiplies by lc(divisor) at each step. A coefficient takes its share of
/// those factors only when it is used.
struct Dividend<'a, R: Ring> {
    ring: &'a R,
    leading: &'a R::Element,
    /// Each coefficient, with the number of factors that it has taken.
    terms: BTreeMap<usize, (R::Element, usize)>,
    /// The highest power of `leading` so far, with its exponent.
    highest: (R::Element, usize),
    work: &'a Work<'a>,
}

impl<'a, R: Ring> Dividend<'a, R> {
    fn new(ring: &'a R, terms: Terms<R>, leading: &'a R::Element, work: &'a Work<'a>) -> Dividend<'a, R> {
        let terms = terms.into_iter().map(|(power, value)| (power, (value, 0))).collect();
        Dividend { ring, leading, terms, highest: (leading.clone(), 1), work }
    }

    fn times_leading(&mut self, value: R::Element, exponent: usize) -> Result<R::Element> {
        let Dividend { ring, leading, work, .. } = *self;
        if exponent == 0 {
            return Ok(value);
        } else if exponent < self.highest.1 {
            return ring.mul(&value, &ring.pow(leading, exponent, work)?, work);
        }
        if let further @ 1.. = exponent - self.highest.1 {
            self.highest = (ring.mul(&self.highest.0, &ring.pow(leading, further, work)?, work)?, exponent);
        }
        ring.mul(&value, &self.highest.0, work)
    }

    /// Removes a coefficient, as it is after so many steps.
    fn take(&mut self, power: usize, steps: usize) -> Result<R::Element> {
        self.work.tick(TERM_COST)?;
        match self.terms.remove(&power) {
            Some((value, taken)) => self.times_leading(value, steps - taken),
            None => Ok(self.ring.zero()),
        }
    }

    /// The step after so many: lc(divisor)·self − factor·x^shift·other.
    fn eliminate(
        &mut self,
        steps: usize,
        factor: &R::Element,
        shift: usize,
        other: &[(usize, R::Element)],
    ) -> Result<()> {
        for (power, coefficient) in other {
            let mut value = self.take(shift + power, steps)?;
            self.ring.eliminate(&mut value, [self.leading, factor], coefficient, self.work)?;
            if !self.ring.is_zero(&value) {
                self.terms.insert(shift + power, (value, steps + 1));
            }
        }
        Ok(())
    }

    fn into_terms(mut self, steps: usize) -> Result<Terms<R>> {
        let mut scaled = Vec::with_capacity(self.terms.len());
        let mut bytes = 0.0;
        for (power, (value, taken)) in std::mem::take(&mut self.terms) {
            let value = self.times_leading(value, steps - taken)?;
            bytes += self.ring.bytes(&value);
            // Both members, the next one and its quotient.
            self.work.reserve(4.0 * bytes)?;
            scaled.push((power, value));
        }
        Ok(scaled)
    }
}

/// lc(b)^(deg a − deg b + 1)·a modulo b, with the same done to the cofactor.
fn pseudo_remainder<R: Ring>(ring: &R, a: Member<R>, b: &Member<R>, work: &Work) -> Result<Member<R>> {
    let all_steps = a.degree() - b.degree() + 1;
    let below_leading = &b.terms[..b.terms.len() - 1];
    let mut remainder = Dividend::new(ring, a.terms, b.leading(), work);
    let mut cofactor = Dividend::new(ring, a.cofactor, b.leading(), work);
    // A step for a zero coefficient would only scale, so those are left to the end.
    let mut steps = 0;
    while let Some(mut top) = remainder.terms.keys().next_back().copied().filter(|&top| top >= b.degree()) {
        let mut factor = remainder.take(top, steps)?;
        // By a binomial, a term that meets no other only moves down, and takes a factor at each step.
        if let ([(low, lower)], []) = (below_leading, &b.cofactor[..]) {
            let stride = b.degree() - low;
            let floor = remainder.terms.last_key_value().map_or(0, |(next, _)| next + 1).max(b.degree());
            if let skipped @ 2.. = (top - floor) / stride {
                factor = ring.mul(&factor, &ring.pow(&ring.neg(lower, work)?, skipped, work)?, work)?;
                top -= skipped * stride;
                steps += skipped;
            }
        }
        let written = below_leading.len() + b.cofactor.len();
        work.reserve(written as f64 * ring.bytes(&factor))?;
        remainder.eliminate(steps, &factor, top - b.degree(), below_leading)?;
        cofactor.eliminate(steps, &factor, top - b.degree(), &b.cofactor)?;
        steps += 1;
    }
    Ok(Member { terms: remainder.into_terms(all_steps)?, cofactor: cofactor.into_terms(all_steps)? })
}

/// The last nonzero member, and the resultant.
fn sequence<R: Ring>(
    ring: &R,
    mut a: Member<R>,
    mut b: Member<R>,
    work: &Work,
) -> Result<(Member<R>, R::Element)> {
    trace::method("subresultants");
    let both_odd = |a: &Member<R>, b: &Member<R>| a.degree() % 2 == 1 && b.degree() % 2 == 1;
    let mut negative = false;
    if a.degree() < b.degree() {
        negative = both_odd(&a, &b);
        std::mem::swap(&mut a, &mut b);
    }
    let first_degree = b.degree() as f64;
    let mut leading = ring.one();
    let mut principal = ring.one();
    while b.degree() > 0 {
        let gap = a.degree() - b.degree();
        negative ^= both_odd(&a, &b);
        let mut next = pseudo_remainder(ring, a, &b, work)?;
        if next.terms.is_empty() {
            return Ok((b, ring.zero()));
        }
        let divisor =
            if gap == 0 { leading } else { ring.mul(&leading, &ring.pow(&principal, gap, work)?, work)? };
        for (_, coefficient) in next.terms.iter_mut().chain(&mut next.cofactor) {
            *coefficient = ring.divide(coefficient, &divisor, work)?;
        }
        work.reached(1.0 - next.degree() as f64 / first_degree);
        leading = b.leading().clone();
        principal = ring.scaled_power(&leading, &principal, gap, work)?;
        a = std::mem::replace(&mut b, next);
    }
    let resultant = ring.scaled_power(b.leading(), &principal, a.degree(), work)?;
    Ok((b, if negative { ring.neg(&resultant, work)? } else { resultant }))
}

/// Of nonzero polynomials, as are the operands below.
pub fn resultant<R: Ring>(ring: &R, p: Terms<R>, q: Terms<R>, work: &Work) -> Result<R::Element> {
    Ok(sequence(ring, Member::without_cofactor(p), Member::without_cofactor(q), work)?.1)
}

/// A multiple of the gcd by a constant.
pub fn last_remainder<R: Ring>(ring: &R, p: Terms<R>, q: Terms<R>, work: &Work) -> Result<Terms<R>> {
    Ok(sequence(ring, Member::without_cofactor(p), Member::without_cofactor(q), work)?.0.terms)
}

/// s and the constant r with s·p ≡ r modulo q, for coprime operands.
pub fn inverse<R: Ring>(ring: &R, p: Terms<R>, q: Terms<R>, work: &Work) -> Result<(Terms<R>, R::Element)> {
    let tracked = Member { terms: p, cofactor: vec![(0, ring.one())] };
    let (last, _) = sequence(ring, tracked, Member::without_cofactor(q), work)?;
    let constant = last.leading().clone();
    Ok((last.cofactor, constant))
}
