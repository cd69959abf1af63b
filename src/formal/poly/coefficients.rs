//! A polynomial as one in some of its variables, with polynomials in the others for coefficients.

use super::monomial::Layout;
use super::mpoly::MPoly;
use super::sum::Sum;
use crate::error::Result;
use crate::work::Work;

impl MPoly {
    /// Appends a term without the variables whose fields are set in `mask`.
    fn push_without(&mut self, mask: &[u64], monomial: &[u64], int: &[u64]) {
        self.monomials.extend(monomial.iter().zip(mask).map(|(word, mask)| word & !mask));
        self.ints.push(int);
    }

    /// The coefficients of the powers of `var`, lowest first.
    pub fn row(&self, var: usize, work: &Work) -> Result<Vec<MPoly>> {
        let len = self.exponents(var).max().map_or(0, |degree| degree + 1);
        work.reserve(2.0 * (len * (size_of::<MPoly>() + self.scale.bits() / 8)) as f64 + 2.0 * self.bytes())?;
        let mut row = vec![self.blank_like(); len];
        let mask = mask_of(self.layout, &[var]);
        for (power, (monomial, int)) in self.exponents(var).zip(self.terms()) {
            row[power].push_without(&mask, monomial, int);
        }
        Ok(row.into_iter().map(MPoly::narrowed).collect())
    }

    /// The inverse of [`MPoly::row`].
    pub fn from_row(row: &[MPoly], vars: usize, var: usize, work: &Work) -> Result<MPoly> {
        let mut sum = Sum::new(vars);
        for (power, coefficient) in row.iter().enumerate().filter(|(_, coefficient)| !coefficient.is_zero()) {
            sum.add(coefficient.times_powers(&[(var, power)], work)?, work)?;
        }
        sum.finish(work)
    }

    /// The coefficient of one power of a variable.
    pub fn coefficient_of(&self, var: usize, power: usize) -> MPoly {
        let mut coefficient = self.blank_like();
        let mask = mask_of(self.layout, &[var]);
        for (index, _) in self.exponents(var).enumerate().filter(|&(_, exponent)| exponent == power) {
            coefficient.push_without(&mask, self.monomial_at(index), self.ints.at(index));
        }
        coefficient.narrowed()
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
            let mut coefficient = self.blank_like();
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
        let (mut row, mut lower) = (self.row(0, work)?, divisor.row(0, work)?);
        let leading = lower.pop().expect("the divisor is not zero");
        let degree = lower.len();
        let lower: Vec<_> = lower.iter().enumerate().filter(|(_, part)| !part.is_zero()).collect();
        let mut bytes = 0.0;
        // The quotient takes the place of the coefficients that it cancels.
        for top in (degree..row.len()).rev() {
            let Some(head) = row[top].quotient(&leading, work)? else { return Ok(None) };
            for &(power, part) in lower.iter().filter(|_| !head.is_zero()) {
                let target = &mut row[top - degree + power];
                bytes -= target.bytes();
                *target = target.sub(&head.mul(part, work)?, work)?;
                bytes += target.bytes();
                work.reserve(3.0 * bytes.max(0.0))?;
            }
            row[top] = head;
        }
        let (remainder, quotient) = row.split_at(degree.min(row.len()));
        let joined = |row: &[MPoly]| MPoly::from_row(row, self.vars(), 0, work);
        Ok(Some([joined(quotient)?, joined(remainder)?]))
    }

    /// The polynomial with `value` in place of `var`, by Horner's rule.
    pub fn substitute(&self, var: usize, value: &MPoly, work: &Work) -> Result<MPoly> {
        let row = self.row(var, work)?;
        if !value.is_zero() && row.len() > 1 {
            MPoly::check_product(&[(value, (row.len() - 1) as f64)], work)?;
        }
        let mut result = MPoly::zero(self.vars());
        let mut pending = row.len();
        for (power, coefficient) in
            row.iter().enumerate().rev().filter(|(power, c)| *power == 0 || !c.is_zero())
        {
            result =
                result.mul(&value.pow(&(pending - power).into(), work)?, work)?.add(coefficient, work)?;
            pending = power;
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
