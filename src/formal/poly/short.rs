//! Sums of products of short polynomials, with a word for each monomial and two for each coefficient.
//!
//! Coefficients wrap around, which is harmless as long as those of the final result fit.

use super::monomial::Layout;
use super::mpoly::MPoly;
use crate::crossovers::MERGED_PRODUCT_UP_TO;
use crate::error::Result;
use crate::integer::accumulator::Number;
use crate::integer::{Ints, Ratio, words};
use crate::work::{Work, trace};
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct ShortTerm {
    pub monomial: u64,
    pub value: i128,
}

/// Where a polynomial's terms stand in an [`Arena`], highest first.
pub type Span = Range<usize>;

/// Many polynomials in one allocation, and at its end a sum that is still open.
pub struct Arena {
    terms: Vec<ShortTerm>,
    open_from: usize,
    /// The terms that were written so far, as a measure of the work.
    pub written: usize,
}

impl Arena {
    pub fn with_capacity(terms: usize) -> Arena {
        Arena { terms: Vec::with_capacity(terms), open_from: 0, written: 0 }
    }

    /// Appends terms that are below all those of the open sum.
    pub fn extend(&mut self, terms: impl Iterator<Item = ShortTerm>) {
        self.terms.extend(terms);
    }

    /// Adds sign·a·b to the open sum.
    #[inline]
    pub fn add_product(&mut self, sign: i128, a: &Span, b: &Span) {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        for index in short.clone() {
            let ShortTerm { monomial, value } = self.terms[index];
            self.add_multiple(ShortTerm { monomial, value: value.wrapping_mul(sign) }, long);
        }
    }

    /// Merges behind the open sum, and moves the result into its place.
    fn add_multiple(&mut self, factor: ShortTerm, poly: &Span) {
        let Some(first) = self.terms[poly.clone()].first() else { return };
        let (highest, end) = (first.monomial + factor.monomial, self.terms.len());
        // The terms above all products stay where they are.
        let staying = self.terms[self.open_from..].iter().take_while(|term| term.monomial > highest).count();
        let start = self.open_from + staying;
        let mut own = start;
        for index in poly.clone() {
            let monomial = self.terms[index].monomial + factor.monomial;
            let mut value = self.terms[index].value.wrapping_mul(factor.value);
            while own < end && self.terms[own].monomial > monomial {
                self.terms.push(self.terms[own]);
                own += 1;
            }
            if own < end && self.terms[own].monomial == monomial {
                value = value.wrapping_add(self.terms[own].value);
                own += 1;
            }
            if value != 0 {
                self.terms.push(ShortTerm { monomial, value });
            }
        }
        if end > start {
            if own < end {
                self.terms.extend_from_within(own..end);
            }
            self.terms.copy_within(end.., start);
            self.terms.truncate(self.terms.len() - (end - start));
        }
        self.written += self.terms.len() - self.open_from;
    }

    /// Closes the open sum, and opens an empty one.
    pub fn close(&mut self) -> Span {
        let span = self.open_from..self.terms.len();
        self.open_from = span.end;
        span
    }

    pub fn to_poly(&self, span: Span, layout: Layout) -> MPoly {
        let terms = &self.terms[span];
        let monomials = words::collect(terms.len(), terms.iter().map(|term| term.monomial));
        let ints = if terms.iter().all(|term| i64::try_from(term.value).is_ok()) {
            Ints::collect(terms.len(), terms.iter().map(|term| term.value as u64))
        } else {
            let mut ints = Ints::with_room(terms.len(), 2 * terms.len());
            terms.iter().for_each(|term| term.value.push_to(&mut ints));
            ints
        };
        MPoly { layout, monomials, scale: Ratio::ONE, ints }
    }
}

/// The terms of the integer polynomial, if each monomial and each coefficient is one word.
pub fn terms(poly: &MPoly) -> Option<impl DoubleEndedIterator<Item = ShortTerm> + Clone> {
    let values = poly.ints.as_words().filter(|_| poly.layout.words() == 1)?;
    let term = |(&monomial, &value): (&u64, &u64)| ShortTerm { monomial, value: i128::from(value as i64) };
    Some(poly.monomials.iter().zip(values).map(term))
}

/// `None` unless both are short, and all fits.
pub(super) fn product(a: &MPoly, b: &MPoly, work: &Work) -> Result<Option<MPoly>> {
    let pairs = a.len().saturating_mul(b.len());
    if pairs > MERGED_PRODUCT_UP_TO || a.ints.bits() + b.ints.bits() + pairs.ilog2() as usize >= 126 {
        return Ok(None);
    }
    let Some(factors) = terms(a).zip(terms(b)).filter(|_| a.fits_beside(b)) else { return Ok(None) };
    trace::method("merged product");
    let mut arena = Arena::with_capacity(a.len() + b.len() + 2 * pairs);
    arena.extend(factors.0);
    let left = arena.close();
    arena.extend(factors.1);
    let right = arena.close();
    arena.add_product(1, &left, &right);
    let product = arena.close();
    work.tick(4 * arena.written)?;
    Ok(Some(arena.to_poly(product, a.layout).scaled(&(&a.scale * &b.scale))))
}
