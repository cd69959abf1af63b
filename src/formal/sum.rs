//! A sum of terms in any order, collected in a hash table.

use super::monomial::Layout;
use super::mpoly::MPoly;
use crate::error::Result;
use crate::integer::{Ratio, product_cost};
use crate::work::{Work, limits};

/// What collecting one term costs, beside its coefficient's product.
pub const TERM_COST: usize = 12;
/// The terms, their table while it doubles, and their sorted copy.
const MEMORY_PER_TERM: f64 = 3.0;

pub struct Sum {
    /// Unsorted, perhaps with zeros, and with exponents that may reach the guard bits.
    pub(super) terms: MPoly,
    /// Open addressing: 0, or a term's index plus one.
    table: Vec<u32>,
    bytes: usize,
}

impl Sum {
    pub fn new(vars: usize) -> Sum {
        Sum { terms: MPoly::zero(vars), table: Vec::new(), bytes: 0 }
    }

    pub fn bytes(&self) -> f64 {
        self.bytes as f64
    }

    #[inline]
    fn first_slot(&self, monomial: &[u64]) -> usize {
        let mix = |hash: u64, word: &u64| {
            (hash ^ hash >> 32 ^ word ^ word >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        (monomial.iter().fold(0, mix) >> (64 - self.table.len().ilog2())) as usize
    }

    fn rebuild_table(&mut self) {
        self.table.clear();
        self.table.resize((4 * self.terms.len()).next_power_of_two().max(16), 0);
        for (index, monomial) in self.terms.monomials.chunks_exact(self.terms.layout.words()).enumerate() {
            let mut slot = self.first_slot(monomial);
            while self.table[slot] != 0 {
                slot = (slot + 1) & (self.table.len() - 1);
            }
            self.table[slot] = index as u32 + 1;
        }
    }

    /// Makes room for the monomials of `layout`, and returns the layout that they must be given in.
    pub(super) fn fit(&mut self, layout: Layout) -> Layout {
        let layout = layout.join(self.terms.layout);
        if layout != self.terms.layout {
            self.terms.monomials = self.terms.layout.repack(&self.terms.monomials, layout, |var| var);
            self.terms.layout = layout;
            self.rebuild_table();
        }
        layout
    }

    /// Returns whether the monomial is new, and so the last of the terms.
    #[inline]
    pub(super) fn add_term(&mut self, monomial: &[u64], value: Ratio) -> bool {
        if 2 * self.terms.len() >= self.table.len() {
            self.rebuild_table();
        }
        let mut slot = self.first_slot(monomial);
        while let Some(index) = (self.table[slot] as usize).checked_sub(1) {
            if self.terms.monomials[index * monomial.len()..].iter().zip(monomial).all(|(a, b)| a == b) {
                let sum = &mut self.terms.coefficients[index];
                let before = sum.bits();
                *sum += &value;
                self.bytes += (sum.bits() / 8).saturating_sub(before / 8);
                return false;
            }
            slot = (slot + 1) & (self.table.len() - 1);
        }
        self.bytes += size_of_val(monomial) + size_of::<Ratio>() + value.bits() / 8;
        self.terms.push(monomial, value);
        self.table[slot] = self.terms.len() as u32;
        true
    }

    /// Counts `cost`, and refuses to grow past the limits.
    pub(super) fn check(&self, cost: usize, work: &Work) -> Result<()> {
        limits::check_terms(self.terms.len() as f64)?;
        work.reserve(MEMORY_PER_TERM * self.bytes())?;
        work.tick(cost)
    }

    pub fn add(&mut self, poly: &MPoly, negated: bool, work: &Work) -> Result<()> {
        let layout = self.fit(poly.layout);
        for (monomial, value) in poly.in_layout(layout).terms() {
            self.add_term(monomial, if negated { -value } else { value.clone() });
            self.check(TERM_COST + value.bits() / 64, work)?;
        }
        Ok(())
    }

    /// Adds a·b, or subtracts it.
    pub fn add_product(&mut self, a: &MPoly, b: &MPoly, negated: bool, work: &Work) -> Result<()> {
        if a.is_zero() || b.is_zero() {
            return Ok(());
        }
        let layout = self.fit(a.layout.join(b.layout));
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let (short, long, long_bits) = (short.in_layout(layout), long.in_layout(layout), long.bits());
        let mut monomial = vec![0; layout.words()];
        for (left, factor) in short.terms() {
            let factor = if negated { -factor } else { factor.clone() };
            limits::check_bits((factor.bits() + long_bits) as f64)?;
            let cost = TERM_COST + monomial.len() + product_cost(factor.bits(), long_bits);
            for (right, value) in long.terms() {
                monomial.iter_mut().zip(left.iter().zip(right)).for_each(|(sum, (a, b))| *sum = a + b);
                if self.add_term(&monomial, &factor * value) {
                    self.check(cost, work)?
                } else {
                    work.tick(cost)?
                }
            }
        }
        Ok(())
    }

    pub fn finish(self, work: &Work) -> Result<MPoly> {
        let MPoly { layout, monomials, mut coefficients } = self.terms;
        let monomial = |index: usize| &monomials[index * layout.words()..][..layout.words()];
        let nonzero = (0..coefficients.len()).filter(|&index| !coefficients[index].is_zero());
        let mut order: Vec<(u64, usize)> = nonzero.map(|index| (monomial(index)[0], index)).collect();
        order.sort_unstable_by(|a, b| b.0.cmp(&a.0).then_with(|| monomial(b.1).cmp(monomial(a.1))));
        work.tick(TERM_COST * order.len())?;

        let mut poly = MPoly::empty(layout);
        poly.monomials.reserve_exact(order.len() * layout.words());
        poly.coefficients.reserve_exact(order.len());
        for (_, index) in order {
            poly.push(monomial(index), std::mem::replace(&mut coefficients[index], Ratio::ZERO));
        }
        poly.with_clear_guards(work)
    }
}

impl MPoly {
    /// Widens the fields if a sum of monomials has reached their top bits.
    pub(super) fn with_clear_guards(self, work: &Work) -> Result<MPoly> {
        let crowded = self.monomials.iter().any(|word| word & self.layout.guard() != 0);
        if crowded { self.renumbered(self.vars(), |var| var, work) } else { Ok(self) }
    }
}
