//! In a homogeneous polynomial all terms have one total degree, so one variable's exponents follow from the others.
//! Products, quotients and gcds of such polynomials are homogeneous too, and are found without that variable.

use super::monomial::Layout;
use super::mpoly::MPoly;
use crate::crossovers::DEHOMOGENIZED_VARS_UP_TO;
use crate::error::Result;
use crate::work::{Work, trace};

/// Two homogeneous polynomials with 1 in place of their last variable, which keeps the order of their terms.
pub struct Dehomogenized {
    pub polys: [MPoly; 2],
    /// The total degrees that they had.
    pub degrees: [usize; 2],
    var: usize,
}

impl MPoly {
    #[inline]
    pub(super) fn total_degree_at(&self, index: usize) -> usize {
        self.factors(index).map(|(_, exponent)| exponent).sum()
    }

    /// Of each term.
    fn total_degrees(&self) -> Vec<usize> {
        let mut totals = vec![0; self.len()];
        for var in 0..self.vars() {
            totals.iter_mut().zip(self.exponents(var)).for_each(|(total, exponent)| *total += exponent);
        }
        totals
    }

    /// A quick test that nearly every other polynomial fails.
    #[inline]
    fn may_be_homogeneous(&self) -> bool {
        self.len() > 1
            && self.vars() <= DEHOMOGENIZED_VARS_UP_TO
            && self.total_degree_at(self.len() - 1) == self.total_degree_at(0)
    }

    fn without(&self, var: usize) -> MPoly {
        let (mut poly, place) = (self.clone(), self.layout.place(var));
        poly.monomials.chunks_exact_mut(self.layout.words()).for_each(|monomial| place.set(monomial, 0));
        poly
    }
}

impl Dehomogenized {
    /// `None` unless both are homogeneous, with several terms and few variables.
    #[inline]
    pub fn new(polys: [&MPoly; 2], work: &Work) -> Result<Option<Dehomogenized>> {
        if !polys.iter().all(|poly| poly.may_be_homogeneous()) {
            return Ok(None);
        }
        work.reserve(3.0 * (polys[0].bytes() + polys[1].bytes()))?;
        work.tick(polys[0].vars() * (polys[0].len() + polys[1].len()))?;
        let degrees = polys.map(|poly| poly.total_degree_at(0));
        if (0..2).any(|side| polys[side].total_degrees().iter().any(|&total| total != degrees[side])) {
            return Ok(None);
        }
        trace::method("dehomogenized");
        let [in_first, in_second] = polys.map(MPoly::has_variable);
        let var = (0..polys[0].vars())
            .rfind(|&var| in_first(var) || in_second(var))
            .expect("they have several terms");
        Ok(Some(Dehomogenized { polys: polys.map(|poly| poly.without(var)), degrees, var }))
    }

    /// A result made homogeneous by the variable, at its own total degree or at `least_degree` if that is higher.
    pub fn restore(&self, mut poly: MPoly, least_degree: usize, work: &Work) -> Result<MPoly> {
        work.tick(poly.vars() * poly.len())?;
        let totals = poly.total_degrees();
        let degree = totals.iter().copied().fold(least_degree, usize::max);
        let lowest = totals.iter().copied().fold(degree, usize::min);
        let layout = poly.layout.join(Layout::new(poly.vars(), degree - lowest)?);
        if layout != poly.layout {
            poly = poly.in_layout(layout).into_owned();
        }
        let place = layout.place(self.var);
        for (monomial, total) in poly.monomials.chunks_exact_mut(layout.words()).zip(totals) {
            place.set(monomial, degree - total);
        }
        Ok(poly)
    }
}
