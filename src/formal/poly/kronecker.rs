//! Kronecker's substitution: a box of monomials as the powers of one variable.

use super::monomial::Layout;
use super::mpoly::MPoly;
use crate::error::Result;
use crate::exact::ZPoly;
use crate::integer::Ints;
use crate::work::Work;

/// Some variables in rising order, each with its number of exponents. The last one varies fastest.
#[derive(Clone, Default)]
pub struct Radices(pub Vec<(usize, usize)>);

impl Radices {
    /// For those of `vars` that occur in a polynomial of these degrees.
    pub fn new(vars: impl Iterator<Item = usize>, degrees: &[usize]) -> Radices {
        Radices(vars.filter(|&var| degrees[var] > 0).map(|var| (var, degrees[var] + 1)).collect())
    }

    /// The number of monomials in the box, or the largest `usize`.
    pub fn size(&self) -> usize {
        self.0.iter().fold(1, |size: usize, &(_, radix)| size.saturating_mul(radix))
    }

    /// Each variable, last first, with the power that stands for it.
    pub fn weights(&self) -> impl Iterator<Item = (usize, usize)> {
        self.0
            .iter()
            .rev()
            .scan(1, |weight, &(var, radix)| Some((var, std::mem::replace(weight, *weight * radix))))
    }

    /// Writes the exponents of the monomial that a power stands for.
    #[inline(always)]
    pub fn unpack(&self, power: usize, layout: Layout, monomial: &mut [u64]) {
        self.unpack_over(power, None, layout, monomial);
    }

    /// The same over the exponents of an `earlier` power, if there is one. Neighbours share most of them.
    #[inline(always)]
    pub fn unpack_over(&self, power: usize, earlier: Option<usize>, layout: Layout, monomial: &mut [u64]) {
        let Some((&(first, _), others)) = self.0.split_first() else { return };
        let (mut rest, mut known) = (power as u32, earlier.map(|earlier| earlier as u32));
        for &(var, radix) in others.iter().rev() {
            layout.place(var).set(monomial, (rest % radix as u32) as usize);
            rest /= radix as u32;
            known = known.map(|known| known / radix as u32);
            if known == Some(rest) {
                return;
            }
        }
        layout.place(first).set(monomial, rest as usize);
    }

    /// The power of each term, for a box of under 2^32.
    pub fn powers(&self, poly: &MPoly) -> Vec<u32> {
        let mut powers = vec![0; poly.len()];
        for (var, weight) in self.weights() {
            poly.layout.add_weighted(&mut powers, &poly.monomials, var, weight);
        }
        powers
    }

    /// The integers of a polynomial that lies in the box.
    pub fn substitute(&self, poly: &MPoly, work: &Work) -> Result<ZPoly> {
        poly.to_zpoly(self.powers(poly).into_iter().map(|power| power as usize), work)
    }

    /// The way back.
    pub fn restore(&self, ints: &ZPoly, layout: Layout, work: &Work) -> Result<MPoly> {
        let terms = ints.terms();
        let mut poly = MPoly {
            ints: Ints::with_room(terms, ints.words() + terms - ints.len()),
            ..MPoly::blank(layout, terms)
        };
        let mut monomial = vec![0; layout.words()];
        let mut earlier = None;
        for power in ints.powers().rev() {
            self.unpack_over(power, earlier.replace(power), layout, &mut monomial);
            poly.push(&monomial, ints.ints().at(power));
        }
        work.tick(16 * poly.len() + ints.words())?;
        Ok(poly)
    }
}
