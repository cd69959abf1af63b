//! A polynomial as one in some of its variables, with polynomials in the others for coefficients.

use super::monomial::Layout;
use super::mpoly::MPoly;
use super::sum::Sum;
use crate::error::Result;
use crate::exact::estrin;
use crate::work::Work;
use std::borrow::Borrow;
use std::collections::BTreeMap;

/// Up to this many, balanced products gain nothing.
const FEW_POWERS: usize = 4;

impl MPoly {
    /// Appends a term without the variables whose fields are set in `mask`.
    #[inline]
    fn push_without(&mut self, mask: &[u64], monomial: &[u64], int: &[u64]) {
        monomial.iter().zip(mask).for_each(|(word, mask)| self.monomials.push(word & !mask));
        self.ints.push(int);
    }

    /// The nonzero coefficients of the powers of `var`, with those powers, lowest first.
    pub fn sparse_row(&self, var: usize, work: &Work) -> Result<Vec<(usize, MPoly)>> {
        let mask = mask_of(self.layout, &[var]);
        work.reserve(3.0 * self.bytes() + 8.0 * self.len() as f64)?;
        let mut order: Vec<(u32, u32)> = self.exponents(var).map(|power| power as u32).zip(0..).collect();
        // The terms are in the order of the first variable already.
        if var > 0 {
            order.sort_by_key(|&(power, _)| std::cmp::Reverse(power));
        }
        let mut row = Vec::new();
        for terms in order.chunk_by(|a, b| a.0 == b.0).rev() {
            self.reserve_row(row.len() + 1, work)?;
            let mut coefficient = self.blank_like(terms.len());
            for index in terms.iter().map(|&(_, index)| index as usize) {
                coefficient.push_without(&mask, self.monomial_at(index), self.ints.at(index));
            }
            row.push((terms[0].0 as usize, coefficient));
        }
        work.tick(16 * self.len())?;
        Ok(row)
    }

    fn reserve_row(&self, len: usize, work: &Work) -> Result<()> {
        work.reserve(2.0 * (len * (size_of::<MPoly>() + self.scale.bits() / 8)) as f64 + 2.0 * self.bytes())
    }

    /// The same with the zeros, and without the powers.
    pub fn row(&self, var: usize, work: &Work) -> Result<Vec<MPoly>> {
        let mut row = Vec::new();
        for (power, coefficient) in self.sparse_row(var, work)? {
            self.reserve_row(power + 1, work)?;
            row.resize(power, MPoly::zero(self.vars()));
            row.push(coefficient);
        }
        Ok(row)
    }

    /// The inverse of [`MPoly::sparse_row`].
    pub fn from_sparse_row<C: Borrow<MPoly>>(
        row: impl IntoIterator<Item = (usize, C)>,
        vars: usize,
        var: usize,
        work: &Work,
    ) -> Result<MPoly> {
        let mut sum = Sum::new(vars);
        for (power, coefficient) in row.into_iter().filter(|(_, coefficient)| !coefficient.borrow().is_zero())
        {
            sum.add(coefficient.borrow().times_powers(&[(var, power)], work)?, work)?;
        }
        sum.finish(work)
    }

    /// The inverse of [`MPoly::row`].
    pub fn from_row(row: &[MPoly], vars: usize, var: usize, work: &Work) -> Result<MPoly> {
        MPoly::from_sparse_row(row.iter().enumerate(), vars, var, work)
    }

    /// The coefficient of one power of a variable.
    pub fn coefficient_of(&self, var: usize, power: usize) -> MPoly {
        let mut coefficient = self.blank_like(0);
        let mask = mask_of(self.layout, &[var]);
        for (index, _) in self.exponents(var).enumerate().filter(|&(_, exponent)| exponent == power) {
            coefficient.push_without(&mask, self.monomial_at(index), self.ints.at(index));
        }
        coefficient
    }

    /// The nonzero coefficients of the monomials in `vars`, in no particular order.
    pub(in crate::formal) fn coefficients_over(&self, vars: &[usize], work: &Work) -> Result<Vec<MPoly>> {
        work.reserve(2.0 * self.bytes() + (self.len() * size_of::<MPoly>()) as f64)?;
        work.tick(16 * self.monomials.len())?;
        let mask = mask_of(self.layout, vars);
        let key = |index: usize| self.monomial_at(index).iter().zip(&mask).map(|(word, mask)| word & mask);
        let mut order: Vec<usize> = (0..self.len()).collect();
        order.sort_by(|&a, &b| key(a).cmp(key(b)));
        let coefficient = |indices: &[usize]| {
            let mut coefficient = self.blank_like(0);
            for &index in indices {
                coefficient.push_without(&mask, self.monomial_at(index), self.ints.at(index));
            }
            coefficient
        };
        Ok(order.chunk_by(|&a, &b| key(a).eq(key(b))).map(coefficient).collect())
    }

    /// The quotient and the remainder in the first variable, unless they have denominators.
    pub fn div_rem(&self, divisor: &MPoly, work: &Work) -> Result<Option<[MPoly; 2]>> {
        if let Some(quotient) = self.quotient(divisor, work)? {
            return Ok(Some([quotient, MPoly::zero(self.vars())]));
        }
        let mut rest: BTreeMap<usize, MPoly> = self.sparse_row(0, work)?.into_iter().collect();
        let mut lower = divisor.sparse_row(0, work)?;
        let (degree, leading) = lower.pop().expect("the divisor is not zero");
        let mut quotient = Vec::new();
        let mut bytes: f64 = rest.values().map(MPoly::bytes).sum();
        while let Some(top) = rest.last_entry().filter(|top| *top.key() >= degree) {
            let (power, coefficient) = top.remove_entry();
            let Some(head) = coefficient.quotient(&leading, work)? else { return Ok(None) };
            bytes += head.bytes() - coefficient.bytes();
            for (below, part) in lower.iter().filter(|_| !head.is_zero()) {
                let target = rest.entry(power - degree + below).or_insert_with(|| {
                    bytes += size_of::<MPoly>() as f64;
                    MPoly::zero(self.vars())
                });
                let difference = target.sub(&head.mul(part, work)?, work)?;
                bytes += difference.bytes() - target.bytes();
                *target = difference;
                work.reserve(3.0 * bytes)?;
            }
            quotient.push((power - degree, head));
        }
        let vars = self.vars();
        Ok(Some([
            MPoly::from_sparse_row(quotient, vars, 0, work)?,
            MPoly::from_sparse_row(rest, vars, 0, work)?,
        ]))
    }

    /// The polynomial with `value` in place of `var`.
    pub fn substitute(&self, var: usize, value: &MPoly, work: &Work) -> Result<MPoly> {
        let row = self.sparse_row(var, work)?;
        value.check_power(row.last().map_or(0.0, |(power, _)| *power as f64), work)?;
        let by_products = |row: Vec<(usize, MPoly)>, work: &Work| {
            if row.len() <= FEW_POWERS || (value.len() > 1 && value.sole_variable().is_none()) {
                return self.by_horner(&row, value, work);
            }
            let sum = estrin(row, value, |a, b| a.mul(b, work), |a, b| a.add(b, work))?;
            Ok(sum.unwrap_or_else(|| MPoly::zero(self.vars())))
        };
        if value.len() <= 1 || row.last().is_none_or(|(degree, _)| *degree < 2 * row.len()) {
            return by_products(row, work);
        }
        // Across wide gaps, those multiply two long powers where the recurrence makes one at once.
        let by_powers = |work: &Work| {
            let mut sum = Sum::new(self.vars());
            for (power, coefficient) in &row {
                sum.add(value.pow(&(*power).into(), work)?.mul(coefficient, work)?, work)?;
            }
            sum.finish(work)
        };
        work.race(by_powers, |work| by_products(row.clone(), work))
    }

    /// In several variables a short factor costs less than balanced ones.
    fn by_horner(&self, row: &[(usize, MPoly)], value: &MPoly, work: &Work) -> Result<MPoly> {
        let mut result = MPoly::zero(self.vars());
        for (index, (power, coefficient)) in row.iter().enumerate().rev() {
            let next_power = index.checked_sub(1).map_or(0, |lower| row[lower].0);
            result = result.add(coefficient, work)?;
            result = match power - next_power {
                0 => result,
                1 => result.mul(value, work)?,
                gap => result.mul(&value.pow(&gap.into(), work)?, work)?,
            };
        }
        Ok(result)
    }
}

fn mask_of(layout: Layout, vars: &[usize]) -> Vec<u64> {
    let mut mask = vec![0; layout.words()];
    for place in vars.iter().map(|&var| layout.place(var)) {
        mask[place.word] |= place.mask << place.shift;
    }
    mask
}
