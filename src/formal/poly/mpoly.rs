//! A sparse polynomial over Q in several variables: one fraction times an integer polynomial.

use super::monomial::{Layout, append, union};
use crate::crossovers::UNIVARIATE_FROM_ONE_IN;
use crate::error::Result;
use crate::exact::{QPoly, ZPoly};
use crate::integer::{Ints, Ratio, words};
use crate::work::{Work, limits, vectorized_from};
use std::hash::{Hash, Hasher};

/// Nonzero terms in descending lexicographic order. The integers may have a common factor.
#[derive(Clone, Debug)]
pub struct MPoly {
    pub(in crate::formal) layout: Layout,
    pub(in crate::formal) monomials: Vec<u64>,
    /// Never zero.
    pub(in crate::formal) scale: Ratio,
    pub(in crate::formal) ints: Ints,
}

/// Of the terms alone, which are what decides whether a prime is lucky.
impl Hash for MPoly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.monomials, &self.ints).hash(state);
    }
}

impl MPoly {
    #[inline]
    pub fn zero(vars: usize) -> MPoly {
        MPoly::blank(Layout::small(vars), 0)
    }

    /// Without terms yet, with room for so many.
    #[inline(always)]
    pub(in crate::formal) fn blank(layout: Layout, capacity: usize) -> MPoly {
        let monomials = words::with_capacity(capacity * layout.words());
        MPoly { layout, monomials, scale: Ratio::ONE, ints: Ints::with_capacity(capacity, 0) }
    }

    /// Without terms yet, with room for so many of this one's.
    #[inline(always)]
    pub(in crate::formal) fn blank_like(&self, capacity: usize) -> MPoly {
        MPoly { scale: self.scale.clone(), ..MPoly::blank(self.layout, capacity) }
    }

    pub fn constant(vars: usize, value: Ratio) -> MPoly {
        if value.is_zero() {
            return MPoly::zero(vars);
        }
        let layout = Layout::small(vars);
        MPoly { layout, monomials: words::zeros(layout.words()), scale: value, ints: Ints::ones(1) }
    }

    pub fn one(vars: usize) -> MPoly {
        MPoly::constant(vars, Ratio::ONE)
    }

    #[inline(always)]
    pub(super) fn monomial(layout: Layout, words: Vec<u64>) -> MPoly {
        MPoly { layout, monomials: words, scale: Ratio::ONE, ints: Ints::ones(1) }
    }

    /// The product of these powers of variables, which may repeat.
    pub fn power_product(vars: usize, powers: &[(usize, usize)]) -> Result<MPoly> {
        let total: usize = powers.iter().map(|power| power.1).sum();
        let layout = Layout::small(vars);
        if !layout.holds(total) {
            let mut exponents = vec![0; vars];
            powers.iter().for_each(|&(var, power)| exponents[var] += power);
            let layout = Layout::for_degrees(&exponents)?;
            return Ok(MPoly::monomial(layout, layout.pack(&exponents)));
        }
        let mut monomials = words::zeros(layout.words());
        for (place, power) in powers.iter().map(|&(var, power)| (layout.place(var), power)) {
            monomials[place.word] += (power as u64) << place.shift;
        }
        Ok(MPoly::monomial(layout, monomials))
    }

    pub fn from_univariate(poly: &QPoly, vars: usize, var: usize, work: &Work) -> Result<MPoly> {
        let (scale, ints) = poly.parts();
        let layout = Layout::new(vars, poly.len().saturating_sub(1))?;
        let len = ints.terms();
        work.reserve_words(len * (layout.words() + 1) + ints.words())?;
        if let (Some(values), 1) = (ints.ints().as_words(), layout.words()) {
            let terms = || values.iter().enumerate().rev().filter(|(_, value)| **value != 0);
            let shift = layout.place(var).shift;
            let monomials = words::collect(len, terms().map(|(power, _)| (power as u64) << shift));
            let ints = Ints::collect(len, terms().map(|(_, &value)| value));
            return Ok(MPoly { layout, monomials, scale: scale.clone(), ints });
        }
        let mut result = MPoly::blank(layout, len);
        result.monomials.resize(len * layout.words(), 0);
        for (power, monomial) in ints.powers().rev().zip(result.monomials.chunks_exact_mut(layout.words())) {
            layout.place(var).set(monomial, power);
            result.ints.push(ints.ints().at(power));
        }
        Ok(result.scaled(scale))
    }

    /// Of a polynomial in `var` alone.
    pub fn to_univariate(&self, var: usize, work: &Work) -> Result<QPoly> {
        let ints = self.to_zpoly(self.exponents(var), work)?;
        QPoly::from_parts(&self.scale, ints, work)
    }

    /// The same without its scale.
    pub fn to_integers(&self, var: usize, work: &Work) -> Result<QPoly> {
        self.to_zpoly(self.exponents(var), work).map(QPoly::from_integers)
    }

    /// Whether it is nonzero, has no room for a second variable, and has a term for every few powers.
    pub fn is_dense_in_one_variable(&self) -> bool {
        self.vars() == 1 && !self.is_zero() && self.main_power(0) < UNIVARIATE_FROM_ONE_IN * self.len()
    }

    /// The integers, each at its own of these falling powers.
    pub(super) fn to_zpoly(
        &self,
        powers: impl DoubleEndedIterator<Item = usize>,
        work: &Work,
    ) -> Result<ZPoly> {
        let mut powers = powers.peekable();
        if let (Some(values), Some(&degree)) = (self.ints.as_words(), powers.peek()) {
            work.reserve_words(3 * degree)?;
            let mut row = words::zeros(degree + 1);
            powers.zip(values).for_each(|(power, &value)| row[power] = value);
            return Ok(Ints::from_words(row).into());
        }
        let mut ints = Ints::with_room(self.len(), self.ints.word_count());
        for (power, number) in powers.rev().zip(self.ints.iter().rev()) {
            work.reserve((3 * (8 * power + self.ints.bytes())) as f64)?;
            ints.pad_to(power);
            ints.push(number);
        }
        Ok(ints.into())
    }

    /// Appends a term that is below all others.
    #[inline(always)]
    pub(in crate::formal) fn push(&mut self, monomial: &[u64], int: &[u64]) {
        debug_assert!(self.is_zero() || monomial < self.monomial_at(self.len() - 1));
        append(&mut self.monomials, monomial);
        self.ints.push(int);
    }

    pub fn vars(&self) -> usize {
        self.layout.vars
    }

    /// The number of terms.
    #[inline]
    pub fn len(&self) -> usize {
        self.layout.count(&self.monomials)
    }

    pub fn is_zero(&self) -> bool {
        self.monomials.is_empty()
    }

    #[inline]
    pub fn is_constant(&self) -> bool {
        self.monomials.iter().take(self.layout.words()).all(|&word| word == 0)
    }

    /// The value of a polynomial without variables.
    #[inline]
    pub fn as_constant(&self) -> Option<Ratio> {
        self.is_constant().then(|| if self.is_zero() { Ratio::ZERO } else { self.coefficient(0) })
    }

    /// Of a nonzero polynomial.
    pub fn leads_negative(&self) -> bool {
        self.scale.is_negative() != self.ints.is_negative(0)
    }

    #[inline(always)]
    pub(in crate::formal) fn monomial_at(&self, index: usize) -> &[u64] {
        &self.monomials[index * self.layout.words()..][..self.layout.words()]
    }

    /// Each monomial with its integer.
    pub(in crate::formal) fn terms(&self) -> impl Iterator<Item = (&[u64], &[u64])> {
        self.monomials.chunks_exact(self.layout.words()).zip(self.ints.iter())
    }

    #[inline(always)]
    pub fn coefficient(&self, index: usize) -> Ratio {
        let integer = Ratio::from(self.ints.get(index));
        if self.scale.is_one() { integer } else { &self.scale * &integer }
    }

    /// A term's variables with their exponents.
    pub fn factors(&self, index: usize) -> impl Iterator<Item = (usize, usize)> {
        self.layout.factors(self.monomial_at(index))
    }

    /// The exponent of the first variable in a term.
    pub fn main_power(&self, index: usize) -> usize {
        self.exponent(index, 0)
    }

    #[inline]
    pub fn exponent(&self, index: usize, var: usize) -> usize {
        self.layout.place(var).get(self.monomial_at(index))
    }

    /// The exponent of each variable in one term.
    #[inline(always)]
    pub fn exponents_at(&self, index: usize) -> impl Fn(usize) -> usize {
        let (layout, monomial) = (self.layout, self.monomial_at(index));
        move |var| layout.place(var).get(monomial)
    }

    /// A test of whether a variable occurs. Up to one word of exponents, all share one pass over the terms.
    #[inline]
    pub fn has_variable(&self) -> impl Fn(usize) -> bool {
        let union = (self.layout.words() == 1).then(|| union(&self.monomials));
        move |var| match union {
            Some(union) => self.layout.place(var).get(&[union]) > 0,
            None => self.exponents(var).any(|exponent| exponent > 0),
        }
    }

    /// The exponent of one variable in each term.
    #[inline(always)]
    pub(in crate::formal) fn exponents(&self, var: usize) -> impl DoubleEndedIterator<Item = usize> {
        let place = self.layout.place(var);
        self.monomials.chunks_exact(self.layout.words()).map(move |monomial| place.get(monomial))
    }

    /// The highest exponent of each variable.
    pub fn degrees(&self) -> Vec<usize> {
        debug_assert!(
            self.monomials.iter().all(|word| word & self.layout.guard() == 0),
            "an exponent overflowed"
        );
        self.layout.extremes(&self.monomials, true)
    }

    /// The lowest exponent of each variable.
    pub fn valuations(&self) -> Vec<usize> {
        self.layout.extremes(&self.monomials, false)
    }

    /// A bound on the size of any coefficient.
    #[inline]
    pub fn bits(&self) -> usize {
        self.scale.bits() + self.ints.bits()
    }

    /// A bound on their mean size.
    pub fn mean_bits(&self) -> usize {
        self.scale.bits() + self.ints.mean_bits(self.len())
    }

    #[inline]
    pub fn bytes(&self) -> f64 {
        (size_of::<MPoly>() + 8 * self.monomials.len() + self.ints.bytes() + self.scale.bits() / 8) as f64
    }

    /// Refuses to grow past the limits, if it has grown much since it had `checked_words` words of coefficients.
    /// A growing array is briefly there twice.
    #[inline(always)]
    pub(super) fn check_growth(&self, checked_words: &mut usize, work: &Work) -> Result<()> {
        const INTERVAL: usize = 1024;
        if self.ints.word_count() <= *checked_words + INTERVAL {
            return Ok(());
        }
        *checked_words = self.ints.word_count();
        limits::check_bits(self.ints.bits() as f64)?;
        limits::check_terms(self.len() as f64)?;
        work.reserve(3.0 * self.bytes())
    }

    #[inline(always)]
    pub fn scaled(mut self, factor: &Ratio) -> MPoly {
        if factor.is_zero() {
            self = MPoly::zero(self.vars());
        } else if !factor.is_one() {
            self.scale = &self.scale * factor;
        }
        self
    }

    /// By a number that is not zero.
    #[inline(always)]
    pub fn over_number(mut self, divisor: &Ratio) -> MPoly {
        self.scale = &self.scale / divisor;
        self
    }

    pub fn negated(mut self) -> MPoly {
        self.scale = -&self.scale;
        self
    }

    /// The positive fraction whose removal leaves coprime integers; 0 for zero.
    #[inline(always)]
    pub fn content(&self, work: &Work) -> Result<Ratio> {
        Ok(self.scale.size_times(self.ints.content(work)?))
    }

    /// The signed content of a nonzero polynomial, and the rest with a positive leading term and the scale 1.
    pub fn split_content(mut self, work: &Work) -> Result<(Ratio, MPoly)> {
        let mut content = self.ints.content(work)?;
        if !content.is_one() {
            self.ints = self.ints.div_exact(&content, work)?;
        }
        if self.ints.is_negative(0) {
            self.ints.negate();
            content = -&content;
        }
        let scale = std::mem::replace(&mut self.scale, Ratio::ONE);
        Ok((&scale * &Ratio::from(content), self))
    }

    pub fn primitive(self, work: &Work) -> Result<MPoly> {
        Ok(self.split_content(work)?.1)
    }

    pub fn derivative(&self, var: usize, work: &Work) -> MPoly {
        let place = self.layout.place(var);
        let largest = self.layout.place(0).get(self.monomials.get(..1).unwrap_or(&[0]));
        let fits_words = self.ints.bits() + ((largest + 1).ilog2() as usize) < 63 && self.layout.words() == 1;
        if let Some(values) = self.ints.as_words().filter(|_| var == 0 && fits_words) {
            // The terms without the first variable are the last ones.
            let kept = &self.monomials[..self.monomials.partition_point(|word| word >> place.shift > 0)];
            return vectorized_from!(work, kept.len(), {
                let products =
                    kept.iter().zip(values).map(move |(word, value)| value.wrapping_mul(word >> place.shift));
                let monomials =
                    words::collect(kept.len(), kept.iter().map(move |word| word - (1 << place.shift)));
                let ints = Ints::collect(kept.len(), products);
                MPoly { layout: self.layout, monomials, scale: self.scale.clone(), ints }
            });
        }
        let mut result = self.blank_like(self.len());
        for (monomial, int) in self.terms().filter(|(monomial, _)| place.get(monomial) > 0) {
            let start = result.monomials.len();
            append(&mut result.monomials, monomial);
            result.monomials[start + place.word] -= 1 << place.shift;
            result.ints.push_multiple(int, place.get(monomial) as i64);
        }
        result
    }
}
