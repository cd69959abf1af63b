//! Exact division from both ends. That finds the quotient with half the products, and leaves the middle of the
//! dividend to check: by the other half, or for huge coefficients by one product at each of a few points.
//!
//! W. Krandick and T. Jebelean, "Bidirectional exact integer division", J. Symbolic Computation 21, 1996.

use crate::crossovers::BIG_CALL_COST;
use crate::error::Result;
use crate::exact::ZPoly;
use crate::integer::{Int, product_cost};
use crate::work::{Work, trace};
use std::ops::Range;

pub struct BothEnds<'a> {
    /// Of the quotient and of the divisor.
    lens: [usize; 2],
    /// The likely size of the quotient's coefficients, and that of the divisor's.
    bits: [usize; 2],
    work: &'a Work<'a>,
}

impl<'a> BothEnds<'a> {
    pub fn new(dividend: &ZPoly, divisor: &ZPoly, work: &'a Work<'a>) -> BothEnds<'a> {
        let lens = [dividend.len() + 1 - divisor.len(), divisor.len()];
        BothEnds { lens, bits: [dividend.bits().saturating_sub(divisor.bits()), divisor.bits()], work }
    }

    fn product_cost(&self) -> f64 {
        (BIG_CALL_COST + product_cost(self.bits[0], self.bits[1])) as f64
    }

    /// The costs of finding the quotient, of checking it by coefficients, and of checking it at points.
    fn costs(&self) -> [f64; 3] {
        let [count, len] = self.lens.map(|len| len as f64);
        let reach = len.min(count / 2.0);
        let at_ends = reach * (count - reach);
        let for_a_term = (3 * BIG_CALL_COST + (self.bits[0] + self.bits[1]) / 20) as f64;
        let at_a_point = self.product_cost() + 2.0 * (count + len) * for_a_term;
        [at_ends * self.product_cost(), (count * len - at_ends) * self.product_cost(), len * at_a_point]
    }

    pub fn cost(&self) -> f64 {
        let [ends, by_coefficients, at_points] = self.costs();
        ends + by_coefficients.min(at_points)
    }

    /// `None` if there is none, or if it is far above the likely size. The divisor has a constant term.
    pub fn quotient(&self, dividend: &ZPoly, divisor: &ZPoly) -> Result<Option<ZPoly>> {
        trace::method("division from both ends");
        self.work.reserve_words(3 * dividend.words() + 4 * dividend.len())?;
        let (mut a, mut b) = (dividend.row(), divisor.row());
        let low_count = self.lens[0] / 2;
        let Some(mut quotient) = self.series(&a[..low_count], &b)? else { return Ok(None) };
        a.reverse();
        b.reverse();
        let Some(high) = self.series(&a[..self.lens[0] - low_count], &b)? else { return Ok(None) };
        quotient.extend(high.into_iter().rev());
        a.reverse();
        b.reverse();
        let middle = low_count..low_count + b.len() - 1;
        let [_, by_coefficients, at_points] = self.costs();
        let is_product = if at_points < by_coefficients {
            self.agree_at_points(&a, [&quotient, &b], middle.len())?
        } else {
            self.agree_in(&a, [&quotient, &b], middle)?
        };
        is_product.then(|| ZPoly::from_ints(&quotient, self.work)).transpose()
    }

    /// The coefficient of a product.
    fn term(&self, [u, v]: [&[Int]; 2], power: usize) -> Result<Int> {
        let mut sum = Int::ZERO;
        for index in (power + 1).saturating_sub(v.len())..u.len().min(power + 1) {
            let (x, y) = (&u[index], &v[power - index]);
            let [larger, smaller] = if x.bits() > y.bits() { [x, y] } else { [y, x] };
            sum.add_product(larger, smaller);
            self.work.tick(product_cost(x.bits(), y.bits()))?;
        }
        Ok(sum)
    }

    /// The power series a/b to the length of `a`, if it has integers of about the likely size.
    fn series(&self, a: &[Int], b: &[Int]) -> Result<Option<Vec<Int>>> {
        let mut quotient = Vec::with_capacity(self.lens[0]);
        for (power, value) in a.iter().enumerate() {
            let rest = value - &self.term([&quotient, b], power)?;
            let (coefficient, left_over) = rest.div_rem(&b[0]);
            if !left_over.is_zero() || coefficient.bits() > 2 * self.bits[0] + 128 {
                return Ok(None);
            }
            self.work.tick(2 * product_cost(coefficient.bits(), b[0].bits()))?;
            quotient.push(coefficient);
        }
        Ok(Some(quotient))
    }

    fn agree_in(&self, product: &[Int], factors: [&[Int]; 2], powers: Range<usize>) -> Result<bool> {
        for power in powers {
            if self.term(factors, power)? != product[power] {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The difference lies within `count` neighbouring powers, so it is 0 if it has so many nonzero roots.
    fn agree_at_points(&self, product: &[Int], [u, v]: [&[Int]; 2], count: usize) -> Result<bool> {
        for point in (1_i64..).flat_map(|size| [size, -size]).take(count).map(Int::from) {
            let (x, y) = (self.value_at(u, &point)?, self.value_at(v, &point)?);
            self.work.tick(product_cost(x.bits(), y.bits()))?;
            if &x * &y != self.value_at(product, &point)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn value_at(&self, row: &[Int], point: &Int) -> Result<Int> {
        let mut value = Int::ZERO;
        for coefficient in row.iter().rev() {
            value *= point;
            value += coefficient;
            self.work.tick(product_cost(value.bits(), 64))?;
        }
        Ok(value)
    }
}
