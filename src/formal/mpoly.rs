//! A sparse polynomial over Q in several variables.

use super::monomial::Layout;
use super::sum::Sum;
use crate::error::Result;
use crate::exact::QPoly;
use crate::integer::{Ratio, product_cost};
use crate::work::Work;
use std::borrow::Cow;

/// Nonzero terms in descending lexicographic order.
#[derive(Clone, Debug)]
pub struct MPoly {
    pub(super) layout: Layout,
    pub(super) monomials: Vec<u64>,
    pub(super) coefficients: Vec<Ratio>,
}

impl MPoly {
    pub fn zero(vars: usize) -> MPoly {
        MPoly::empty(Layout::small(vars))
    }

    pub(super) fn empty(layout: Layout) -> MPoly {
        MPoly { layout, monomials: Vec::new(), coefficients: Vec::new() }
    }

    pub fn constant(vars: usize, value: Ratio) -> MPoly {
        let layout = Layout::small(vars);
        if value.is_zero() {
            return MPoly::empty(layout);
        }
        MPoly { layout, monomials: vec![0; layout.words()], coefficients: vec![value] }
    }

    /// The product of these variables to these exponents.
    pub fn monomial(vars: usize, factors: impl Iterator<Item = (usize, usize)> + Clone) -> Result<MPoly> {
        let layout = Layout::new(vars, factors.clone().map(|(_, exponent)| exponent).max().unwrap_or(0))?;
        let mut monomials = vec![0; layout.words()];
        factors.for_each(|(var, exponent)| layout.set(&mut monomials, var, exponent));
        Ok(MPoly { layout, monomials, coefficients: vec![Ratio::ONE] })
    }

    pub fn from_univariate(poly: &QPoly, vars: usize, var: usize, work: &Work) -> Result<MPoly> {
        let mut result = MPoly::empty(Layout::new(vars, poly.len().saturating_sub(1))?);
        let mut monomial = vec![0; result.layout.words()];
        work.reserve_words(poly.len() * monomial.len())?;
        for (power, value) in
            poly.coefficients(work)?.into_iter().enumerate().rev().filter(|(_, value)| !value.is_zero())
        {
            result.layout.set(&mut monomial, var, power);
            result.push(&monomial, value);
        }
        Ok(result)
    }

    /// Of a polynomial in `var` alone.
    pub fn to_univariate(&self, var: usize, work: &Work) -> Result<QPoly> {
        QPoly::from_terms(self.terms().map(|(monomial, value)| (self.layout.get(monomial, var), value)), work)
    }

    /// Appends a term that is below all others.
    pub(super) fn push(&mut self, monomial: &[u64], value: Ratio) {
        self.monomials.extend_from_slice(monomial);
        self.coefficients.push(value);
    }

    pub fn vars(&self) -> usize {
        self.layout.vars
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn is_zero(&self) -> bool {
        self.len() == 0
    }

    /// The value of a polynomial without variables.
    pub fn as_constant(&self) -> Option<Ratio> {
        let constant = self.len() <= 1 && self.monomials.iter().all(|&word| word == 0);
        constant.then(|| self.coefficients.first().cloned().unwrap_or(Ratio::ZERO))
    }

    pub(super) fn terms(&self) -> impl DoubleEndedIterator<Item = (&[u64], &Ratio)> + Clone {
        self.monomials.chunks_exact(self.layout.words()).zip(&self.coefficients)
    }

    /// A term's coefficient, and its variables with their exponents.
    pub fn term(&self, index: usize) -> (&Ratio, impl Iterator<Item = (usize, usize)>) {
        (
            &self.coefficients[index],
            self.layout.factors(&self.monomials[index * self.layout.words()..][..self.layout.words()]),
        )
    }

    /// The exponent of the first variable in a term.
    pub fn main_power(&self, index: usize) -> usize {
        self.layout.get(&self.monomials[index * self.layout.words()..], 0)
    }

    /// The highest exponent of each variable.
    pub fn degrees(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.vars()];
        for (var, exponent) in self.terms().flat_map(|(monomial, _)| self.layout.factors(monomial)) {
            degrees[var] = degrees[var].max(exponent);
        }
        degrees
    }

    /// The size of the largest coefficient.
    pub fn bits(&self) -> usize {
        self.coefficients.iter().map(Ratio::bits).max().unwrap_or(0)
    }

    pub fn bytes(&self) -> f64 {
        let digits: usize = self.coefficients.iter().map(|value| value.bits() / 8).sum();
        (size_of::<MPoly>() + 8 * self.monomials.len() + size_of_val(&self.coefficients[..]) + digits) as f64
    }

    pub(super) fn in_layout(&self, layout: Layout) -> Cow<'_, MPoly> {
        if layout == self.layout { Cow::Borrowed(self) } else { Cow::Owned(self.moved(layout, |var| var)) }
    }

    fn moved(&self, layout: Layout, place: impl Fn(usize) -> usize) -> MPoly {
        MPoly {
            layout,
            monomials: self.layout.repack(&self.monomials, layout, place),
            coefficients: self.coefficients.clone(),
        }
    }

    /// The same among `vars` variables, where `place` keeps the order of those that occur.
    pub fn renumbered(&self, vars: usize, place: impl Fn(usize) -> usize, work: &Work) -> Result<MPoly> {
        let layout = Layout::new(vars, self.degrees().into_iter().max().unwrap_or(0))?;
        work.reserve_words(self.len() * layout.words())?;
        Ok(self.moved(layout, place))
    }

    pub fn scaled(mut self, factor: &Ratio) -> MPoly {
        if factor.is_zero() {
            return MPoly::zero(self.vars());
        }
        if !factor.is_one() {
            self.coefficients.iter_mut().for_each(|value| *value = &*value * factor);
        }
        self
    }

    /// The positive fraction whose removal leaves coprime integers; 0 for zero.
    pub fn content(&self, work: &Work) -> Result<Ratio> {
        self.coefficients.iter().try_fold(Ratio::ZERO, |content, value| {
            work.tick(8 * product_cost(content.bits(), value.bits()))?;
            work.reserve(self.len() as f64 * content.den().bits() as f64 / 2.0).map(|()| content.gcd(value))
        })
    }

    /// The signed content of a nonzero polynomial, and the rest with a positive leading term.
    pub fn split_content(self, work: &Work) -> Result<(Ratio, MPoly)> {
        let content = self.content(work)?;
        let content = if self.coefficients[0].is_negative() { -&content } else { content };
        let rest = self.scaled(&content.recip());
        Ok((content, rest))
    }

    /// The coefficients of the powers of `var`, lowest first.
    pub fn row(&self, var: usize, work: &Work) -> Result<Vec<MPoly>> {
        let len = self.terms().map(|(monomial, _)| self.layout.get(monomial, var) + 1).max().unwrap_or(0);
        work.reserve(2.0 * (len * size_of::<MPoly>()) as f64 + self.bytes())?;
        let mut row = vec![MPoly::empty(self.layout); len];
        self.terms().for_each(|(monomial, value)| {
            row[self.layout.get(monomial, var)].push_without(var, monomial, value)
        });
        Ok(row)
    }

    /// The coefficient of one power of the first variable.
    pub fn main_coefficient(&self, power: usize) -> MPoly {
        let mut coefficient = MPoly::empty(self.layout);
        let terms = self.terms().skip_while(|(monomial, _)| self.layout.get(monomial, 0) > power);
        for (monomial, value) in terms.take_while(|(monomial, _)| self.layout.get(monomial, 0) == power) {
            coefficient.push_without(0, monomial, value);
        }
        coefficient
    }

    fn push_without(&mut self, var: usize, monomial: &[u64], value: &Ratio) {
        let start = self.monomials.len();
        self.push(monomial, value.clone());
        self.layout.set(&mut self.monomials[start..], var, 0);
    }

    /// The inverse of [`MPoly::row`].
    pub fn from_row(row: &[MPoly], vars: usize, var: usize, work: &Work) -> Result<MPoly> {
        let mut sum = Sum::new(vars);
        for (power, coefficient) in
            row.iter().enumerate().rev().filter(|(_, coefficient)| !coefficient.is_zero())
        {
            sum.add_product(&MPoly::monomial(vars, [(var, power)].into_iter())?, coefficient, false, work)?;
        }
        sum.finish(work)
    }

    /// By the first variable.
    pub fn derivative(&self) -> MPoly {
        let mut result = MPoly::empty(self.layout);
        for (monomial, value) in self.terms() {
            if let power @ 1.. = self.layout.get(monomial, 0) {
                let start = result.monomials.len();
                result.push(monomial, value * &Ratio::from(power));
                self.layout.set(&mut result.monomials[start..], 0, power - 1);
            }
        }
        result
    }
}
