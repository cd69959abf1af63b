//! The same terms with other exponents: another layout, other numbers for the variables, or strides.

use super::monomial::Layout;
use super::mpoly::MPoly;
use crate::error::Result;
use crate::work::Work;
use std::borrow::Cow;

impl MPoly {
    pub(in crate::formal) fn with_monomials(&self, layout: Layout, monomials: Vec<u64>) -> MPoly {
        MPoly { layout, monomials, scale: self.scale.clone(), ints: self.ints.clone() }
    }

    /// In a layout that holds its exponents.
    #[inline(always)]
    pub(in crate::formal) fn in_layout(&self, layout: Layout) -> Cow<'_, MPoly> {
        if layout == self.layout { Cow::Borrowed(self) } else { Cow::Owned(self.repacked(layout)) }
    }

    fn repacked(&self, layout: Layout) -> MPoly {
        let moves = (0..self.vars()).map(|var| (var, var));
        self.with_monomials(layout, self.layout.repack(&self.monomials, layout, moves))
    }

    /// The same among `vars` variables, with each one that occurs moved to `place(variable)`.
    pub fn renumbered(&self, vars: usize, place: impl Fn(usize) -> usize, work: &Work) -> Result<MPoly> {
        let degrees = self.degrees();
        let layout = Layout::new(vars, degrees.iter().copied().max().unwrap_or(0))?;
        work.reserve(8.0 * (self.len() * layout.words()) as f64 + self.bytes())?;
        let moves: Vec<_> =
            (0..self.vars()).filter(|&var| degrees[var] > 0).map(|var| (var, place(var))).collect();
        let moved =
            self.with_monomials(layout, self.layout.repack(&self.monomials, layout, moves.iter().copied()));
        Ok(if moves.is_sorted_by_key(|&(_, new)| new) { moved } else { moved.sorted() })
    }

    /// Drops all other variables, which do not occur. Those that are `kept` rise.
    pub fn keep_variables(&mut self, kept: &[usize]) -> Result<()> {
        let layout = Layout::new(kept.len(), self.layout.largest_bound(&self.monomials))?;
        self.monomials = self.layout.repack(&self.monomials, layout, kept.iter().copied().zip(0..));
        self.layout = layout;
        Ok(())
    }

    /// Puts distinct terms in their order.
    fn sorted(&self) -> MPoly {
        let mut sorted = self.blank_like(0);
        for index in self.layout.descending(&self.monomials) {
            sorted.push(self.monomial_at(index as usize), self.ints.at(index as usize));
        }
        sorted
    }

    /// With `image(variable, exponent)` for each exponent. It keeps the order, and stays within `layout`.
    fn with_exponents(&self, layout: Layout, image: impl Fn(usize, usize) -> usize) -> MPoly {
        let mut monomials = vec![0; self.len() * layout.words()];
        for var in 0..self.vars() {
            let place = layout.place(var);
            for (monomial, exponent) in monomials.chunks_exact_mut(layout.words()).zip(self.exponents(var)) {
                place.set(monomial, image(var, exponent));
            }
        }
        self.with_monomials(layout, monomials)
    }

    /// The gcd of two nonzero polynomials, if one is a single term.
    pub fn common_monomial(&self, other: &MPoly) -> Option<MPoly> {
        let (term, other) = if self.len() == 1 { (self, other) } else { (other, self) };
        if term.len() != 1 {
            return None;
        }
        let layout = term.layout.join(other.layout);
        let mut monomials = term.in_layout(layout).monomials.clone();
        layout.lower_to_divide(&mut monomials, &other.in_layout(layout).monomials);
        Some(MPoly::monomial(layout, monomials))
    }

    /// Divided by a monomial that divides it.
    pub(in crate::formal) fn lowered(&self, exponents: &[usize]) -> Cow<'_, MPoly> {
        if exponents.iter().all(|&exponent| exponent == 0) {
            return Cow::Borrowed(self);
        }
        let mut lowered = self.clone();
        let divides = lowered.lower_by(&self.layout.pack(exponents));
        debug_assert!(divides);
        Cow::Owned(lowered)
    }

    /// Divides by a monomial in the same layout. False if that leaves a negative exponent, and so no polynomial.
    #[inline]
    pub(super) fn lower_by(&mut self, monomial: &[u64]) -> bool {
        let mut borrows = 0;
        for (word, part) in self.monomials.iter_mut().zip(monomial.iter().cycle()) {
            *word = word.wrapping_sub(*part);
            borrows |= *word;
        }
        borrows & self.layout.guard() == 0
    }

    /// With each variable's exponents divided by its stride.
    pub(in crate::formal) fn deflated(&self, strides: &[usize]) -> Result<MPoly> {
        let degrees: Vec<usize> =
            self.degrees().iter().zip(strides).map(|(degree, stride)| degree / stride).collect();
        let divide = |var: usize, exponent: usize| (exponent as u32 / strides[var] as u32) as usize;
        Ok(self.with_exponents(Layout::for_degrees(&degrees)?, divide))
    }

    pub(in crate::formal) fn inflated(&self, strides: &[usize]) -> Result<MPoly> {
        let degrees: Vec<usize> =
            self.degrees().iter().zip(strides).map(|(degree, stride)| degree * stride).collect();
        Ok(self.with_exponents(Layout::for_degrees(&degrees)?, |var, exponent| exponent * strides[var]))
    }
}
