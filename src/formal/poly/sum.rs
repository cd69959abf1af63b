//! A sum of many terms and polynomials, in any order.

use super::monomial::{Layout, append};
use super::mpoly::MPoly;
use crate::error::Result;
use crate::integer::{Int, Ints, Ratio, product_cost};
use crate::work::{Work, limits};

pub struct Sum {
    layout: Layout,
    /// Single terms, as they came.
    monomials: Vec<u64>,
    values: Vec<Ratio>,
    value_bytes: usize,
    /// Each is under half as long as the one before, so that a term is merged only a few times.
    parts: Vec<MPoly>,
}

impl Sum {
    pub fn new(vars: usize) -> Sum {
        Sum {
            layout: Layout::small(vars),
            monomials: Vec::new(),
            values: Vec::new(),
            value_bytes: 0,
            parts: Vec::new(),
        }
    }

    #[inline]
    pub fn bytes(&self) -> f64 {
        (8 * self.monomials.len() + self.value_bytes) as f64
            + self.parts.iter().map(MPoly::bytes).sum::<f64>()
    }

    /// Adds a number times powers of variables, which may repeat.
    pub fn add_term(&mut self, value: Ratio, powers: &[(usize, usize)], work: &Work) -> Result<()> {
        (0..self.layout.words()).for_each(|_| self.monomials.push(0));
        for &(var, power) in powers {
            let exponent = power + self.layout.place(var).get(self.last_monomial());
            if !self.layout.holds(exponent) {
                let wider = Layout::new(self.layout.vars, exponent)?;
                self.monomials =
                    self.layout.repack(&self.monomials, wider, (0..wider.vars).map(|var| (var, var)));
                self.layout = wider;
            }
            self.layout.place(var).set(self.last_monomial(), exponent);
        }
        self.value_bytes += size_of::<Ratio>() + value.bits() / 8;
        self.values.push(value);
        limits::check_terms(self.values.len() as f64)?;
        work.reserve(3.0 * (8 * self.monomials.len() + self.value_bytes) as f64)
    }

    fn last_monomial(&mut self) -> &mut [u64] {
        &mut self.monomials[self.values.len() * self.layout.words()..]
    }

    pub fn add(&mut self, mut poly: MPoly, work: &Work) -> Result<()> {
        while let Some(earlier) = self.parts.pop_if(|earlier| earlier.len() <= 2 * poly.len()) {
            poly = earlier.add(&poly, work)?;
        }
        self.parts.push(poly);
        Ok(())
    }

    /// The total. It leaves the sum empty, with its memory kept for another.
    pub fn finish(&mut self, work: &Work) -> Result<MPoly> {
        let mut total = match self.parts.pop_if(|_| self.values.is_empty()) {
            Some(shortest) => shortest,
            None => self.collect_terms(work)?,
        };
        while let Some(part) = self.parts.pop() {
            total = total.add(&part, work)?;
        }
        self.monomials.clear();
        self.values.clear();
        self.value_bytes = 0;
        self.layout = Layout::small(self.layout.vars);
        Ok(total)
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty() && self.parts.is_empty()
    }

    fn collect_terms(&self, work: &Work) -> Result<MPoly> {
        let mut denominator = Int::ONE;
        for value in self.values.iter().filter(|value| !value.is_integer()) {
            denominator = denominator.lcm(value.den());
            work.tick(8 * product_cost(denominator.bits(), value.bits()))?;
            limits::check_bits(denominator.bits() as f64)?;
        }
        let words = self.layout.words();
        let monomial = |index: u32| &self.monomials[index as usize * words..][..words];
        let mut monomials = Vec::with_capacity(self.monomials.len());
        let mut ints = Ints::with_capacity(self.values.len(), 0);
        let mut add_alike = |alike: &[u32]| {
            let mut sum = Int::ZERO;
            for value in alike.iter().map(|&index| &self.values[index as usize]) {
                if denominator.is_one() {
                    sum += value.num()
                } else {
                    sum += &value.cleared(&denominator)
                }
                work.tick(16 + product_cost(denominator.bits(), value.bits()))?;
            }
            if !sum.is_zero() {
                append(&mut monomials, monomial(alike[0]));
                ints.push_int(&sum);
            }
            ints.check_size(work)
        };
        let count = self.values.len() as u32;
        if (1..count).all(|index| monomial(index - 1).iter().gt(monomial(index))) {
            (0..count).try_for_each(|index| add_alike(&[index]))?;
        } else {
            let order = self.layout.descending(&self.monomials);
            order.chunk_by(|&a, &b| monomial(a).iter().eq(monomial(b))).try_for_each(add_alike)?;
        }
        let scale = Ratio::from(denominator).recip();
        Ok(MPoly { layout: self.layout, monomials, scale, ints })
    }
}
