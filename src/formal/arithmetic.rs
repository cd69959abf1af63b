//! Products, powers, quotients and substitution.

use super::mpoly::MPoly;
use super::sum::{Sum, TERM_COST};
use crate::crossovers::DENSE_FROM;
use crate::error::{Result, fail};
use crate::exact::QPoly;
use crate::integer::{Int, Ratio, power, product_cost};
use crate::work::{Work, limits};
use std::collections::BinaryHeap;

/// The ways to choose `count` of so many `kinds`, with repetition.
fn multisets(kinds: f64, count: f64) -> f64 {
    let (fewer, more) = (count.min(kinds - 1.0), count.max(kinds - 1.0));
    (1..=fewer as usize).map(|k| (more + k as f64) / k as f64).product()
}

impl MPoly {
    /// The one variable of a polynomial that has at least every eighth power of it.
    fn dense_variable(&self) -> Option<usize> {
        let degrees = self.degrees();
        let mut used = degrees.iter().enumerate().filter(|(_, degree)| **degree > 0);
        used.next()
            .filter(|(_, degree)| used.next().is_none() && **degree < 8 * self.len())
            .map(|(var, _)| var)
    }

    /// The result of `operation`, for long operands that are dense in one variable, where it is faster.
    pub(super) fn by_exact_engine(
        &self,
        other: &MPoly,
        operation: impl FnOnce(&QPoly, &QPoly, &Work) -> Result<QPoly>,
        work: &Work,
    ) -> Result<Option<MPoly>> {
        if self.len().min(other.len()) < DENSE_FROM {
            return Ok(None);
        }
        let Some(var) = self.dense_variable().filter(|&var| other.dense_variable() == Some(var)) else {
            return Ok(None);
        };
        let result = operation(&self.to_univariate(var, work)?, &other.to_univariate(var, work)?, work)?;
        MPoly::from_univariate(&result, self.vars(), var, work).map(Some)
    }

    pub fn sub(&self, other: &MPoly, work: &Work) -> Result<MPoly> {
        let mut sum = Sum::new(self.vars());
        sum.add(self, false, work)?;
        sum.add(other, true, work)?;
        sum.finish(work)
    }

    pub fn mul(&self, other: &MPoly, work: &Work) -> Result<MPoly> {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        if short.len() == 1 {
            return long.times_term(short, work);
        }
        if let Some(product) = self.by_exact_engine(other, QPoly::mul, work)? {
            return Ok(product);
        }
        let mut sum = Sum::new(self.vars());
        sum.add_product(self, other, false, work)?;
        sum.finish(work)
    }

    /// The order of the terms is kept, so nothing needs collecting.
    fn times_term(&self, term: &MPoly, work: &Work) -> Result<MPoly> {
        let (layout, bits) = (self.layout.join(term.layout), self.bits());
        limits::check_bits((bits + term.bits()) as f64)?;
        work.reserve(2.0 * (self.bytes() + (self.len() * term.bits() / 8) as f64))?;
        work.tick(self.len() * product_cost(bits, term.bits()))?;
        let (mut product, term) = (self.in_layout(layout).into_owned(), term.in_layout(layout));
        product
            .monomials
            .iter_mut()
            .zip(term.monomials.iter().cycle())
            .for_each(|(word, factor)| *word += factor);
        product.scaled(&term.coefficients[0]).with_clear_guards(work)
    }

    /// Refuses a product of these powers of nonzero polynomials if it could pass a limit.
    pub fn check_product(factors: &[(&MPoly, f64)], work: &Work) -> Result<()> {
        let layout = factors[0].0.layout;
        let (mut degrees, mut bits, mut choices, mut total_degree) = (vec![0.0; layout.vars], 0.0, 1.0, 0.0);
        for &(poly, exponent) in factors {
            degrees.iter_mut().zip(poly.degrees()).for_each(|(sum, degree)| *sum += exponent * degree as f64);
            let (content, terms) = (poly.content(work)?, poly.len() as f64);
            let largest = poly
                .coefficients
                .iter()
                .map(|value| value.num().log2() - value.den().log2())
                .fold(0.0, f64::max);
            bits += exponent * (largest + 2.0 * content.den().log2() + terms.log2());
            choices *= multisets(terms, exponent);
            let total = |index| poly.term(index).1.map(|(_, degree)| degree).sum::<usize>();
            total_degree += exponent * (0..poly.len()).map(total).max().unwrap_or(0) as f64;
        }
        degrees.iter().try_for_each(|&degree| limits::check_degree(degree))?;
        limits::check_bits(bits)?;
        let vars = degrees.iter().filter(|&&degree| degree > 0.0).count() as f64;
        let monomials =
            multisets(vars + 1.0, total_degree).min(degrees.iter().map(|degree| degree + 1.0).product());
        let terms = choices.min(monomials);
        limits::check_terms(terms)?;
        // The terms, and the forms that they pass through.
        work.reserve(4.0 * terms * (bits / 8.0 + (size_of::<Ratio>() + 8 * layout.words()) as f64))
    }

    pub fn pow(&self, exponent: &Int, work: &Work) -> Result<MPoly> {
        if exponent.is_zero() {
            return Ok(MPoly::constant(self.vars(), Ratio::ONE));
        }
        if let Some(value) = self.as_constant().filter(|value| value.is_zero() || value.abs().is_one()) {
            return Ok(MPoly::constant(
                self.vars(),
                if exponent.trailing_zeros() > 0 { value.abs() } else { value },
            ));
        }
        let size =
            exponent.to_i64().map_or_else(|| exponent.log2().exp2().min(f64::MAX), |small| small as f64);
        if self.len() == 1 {
            let (value, factors) = self.term(0);
            let factors: Vec<_> = factors.collect();
            factors.iter().try_for_each(|&(_, degree)| limits::check_degree(size * degree as f64))?;
            limits::check_bits(size * value.log2_height())?;
            let monomial = MPoly::monomial(
                self.vars(),
                factors.iter().map(|&(var, degree)| (var, degree * size as usize)),
            )?;
            return Ok(monomial.scaled(&value.pow(size as usize)));
        }
        MPoly::check_product(&[(self, size)], work)?;
        if self.len() > 2 && self.dense_variable().is_some() {
            return power(self, size as usize, |a, b| a.mul(b, work));
        }
        self.binomial_power(size as usize, work)
    }

    /// (first term + rest)^n by the binomial theorem: each power of the rest is needed only once.
    fn binomial_power(&self, exponent: usize, work: &Work) -> Result<MPoly> {
        let (mut first, mut rest) = (MPoly::empty(self.layout), MPoly::empty(self.layout));
        for (index, (monomial, value)) in self.terms().enumerate() {
            if index == 0 { &mut first } else { &mut rest }.push(monomial, value.clone());
        }
        let (mut sum, mut rest_power) = (Sum::new(self.vars()), MPoly::constant(self.vars(), Ratio::ONE));
        let mut first_power = first.pow(&Int::from(exponent), work)?;
        for k in 0..exponent {
            sum.add_product(&first_power, &rest_power, false, work)?;
            first_power = first_power
                .div_exact(&first, work)?
                .scaled(&Ratio::new(Int::from(exponent - k), Int::from(k + 1)));
            rest_power = rest_power.mul(&rest, work)?;
        }
        sum.add(&rest_power, false, work)?;
        sum.finish(work)
    }

    /// The quotient by a nonzero polynomial, if there is one.
    pub fn quotient(&self, divisor: &MPoly, work: &Work) -> Result<Option<MPoly>> {
        if let Some(value) = divisor.as_constant() {
            return Ok(Some(self.clone().scaled(&value.recip())));
        }
        let mut rest = Sum::new(self.vars());
        let layout = rest.fit(self.layout.join(divisor.layout));
        rest.add(self, false, work)?;
        let (divisor, words, divisor_bits) = (divisor.in_layout(layout), layout.words(), divisor.bits());
        // No exponent of a quotient exceeds the difference of the degrees, which ends a failing division early.
        let mut ceiling = vec![0; words];
        for (var, (degree, least)) in self.degrees().into_iter().zip(divisor.degrees()).enumerate() {
            layout.set(&mut ceiling, var, degree.saturating_sub(least));
        }
        let key = |monomial: &[u64], index: usize| (monomial[0], Box::<[u64]>::from(&monomial[1..]), index);
        let mut pending: BinaryHeap<_> =
            rest.terms.monomials.chunks_exact(words).zip(0..).map(|(m, index)| key(m, index)).collect();
        let (mut quotient, mut factor, mut product) = (MPoly::empty(layout), vec![0; words], vec![0; words]);
        let inverse = divisor.coefficients[0].recip();
        while let Some((_, _, index)) = pending.pop() {
            let value = std::mem::replace(&mut rest.terms.coefficients[index], Ratio::ZERO);
            if value.is_zero() {
                continue;
            }
            for word in 0..words {
                factor[word] =
                    rest.terms.monomials[index * words + word].wrapping_sub(divisor.monomials[word]);
                if (factor[word] | ceiling[word].wrapping_sub(factor[word])) & layout.guard() != 0 {
                    return Ok(None);
                }
            }
            let value = &value * &inverse;
            let (minus_value, cost) = (-&value, 2 * TERM_COST + product_cost(value.bits(), divisor_bits));
            for (monomial, coefficient) in divisor.terms().skip(1) {
                product.iter_mut().zip(factor.iter().zip(monomial)).for_each(|(sum, (a, b))| *sum = a + b);
                if rest.add_term(&product, &minus_value * coefficient) {
                    pending.push(key(&product, rest.terms.len() - 1));
                }
                rest.check(cost, work)?;
            }
            quotient.push(&factor, value);
        }
        Ok(Some(quotient))
    }

    /// The quotient by a known divisor.
    pub fn div_exact(&self, divisor: &MPoly, work: &Work) -> Result<MPoly> {
        if let Some(quotient) = self.by_exact_engine(divisor, QPoly::div_exact, work)? {
            return Ok(quotient);
        }
        let Some(quotient) = self.quotient(divisor, work)? else {
            fail!(Internal, "a formal division that should be exact left a remainder");
        };
        Ok(quotient)
    }

    /// The polynomial with `value` in place of `var`, by Horner's rule.
    pub fn substitute(&self, var: usize, value: &MPoly, work: &Work) -> Result<MPoly> {
        let row = self.row(var, work)?;
        if !value.is_zero() && row.len() > 1 {
            MPoly::check_product(&[(value, (row.len() - 1) as f64)], work)?;
        }
        let (mut result, mut pending) = (MPoly::zero(self.vars()), row.len());
        for (power, coefficient) in
            row.iter().enumerate().rev().filter(|(power, c)| *power == 0 || !c.is_zero())
        {
            let mut sum = Sum::new(self.vars());
            sum.add_product(&result, &value.pow(&Int::from(pending - power), work)?, false, work)?;
            sum.add(coefficient, false, work)?;
            (result, pending) = (sum.finish(work)?, power);
        }
        Ok(result)
    }
}
