//! (Z/n)[a]/(minimal). An element is a row of k residues.
//!
//! A product is one over Z/n by Kronecker's substitution x = a^(2k − 1). Two more products on the same
//! layout reduce all its coefficients at once.

use super::short_extension::PowerTable;
use super::{quadratic, residues_modulo};
use crate::crossovers::{EXTENSION, RingCrossovers, SHORT_EXTENSION, SHORT_EXTENSION_DEGREE};
use crate::error::{Error, Result};
use crate::finite::arithmetic::{RowArithmetic, Vector, as_vector};
use crate::finite::text;
use crate::integer::Int;
use crate::work::Work;
use std::ops::Range;

pub struct Extension {
    base: Box<dyn RowArithmetic>,
    generator: String,
    /// A monic row over the base, of degree k.
    minimal: Vec<u64>,
    /// The quotient of a^(2k − 2) by it.
    reciprocal: Vec<u64>,
    /// For short elements, whose quadratic loops need no substitution.
    table: Option<PowerTable>,
}

/// The failure that hands over a divisor of the minimal polynomial, given lowest power first.
pub fn divisor_met(
    generator: &str,
    divisor: impl DoubleEndedIterator<Item = Int> + ExactSizeIterator,
) -> Error {
    Error::zero_divisor("minimal polynomial", text::of(generator, divisor))
}

/// From each `stride` words of a row the `kept` ones, now `new_stride` apart. The last have no zeros after them.
fn respaced(row: &[u64], stride: usize, kept: Range<usize>, new_stride: usize) -> Vec<u64> {
    let mut spaced = Vec::with_capacity(row.len() / stride * new_stride);
    for (index, chunk) in row.chunks(stride).enumerate() {
        spaced.resize(index * new_stride, 0);
        spaced.extend_from_slice(&chunk[kept.clone()]);
    }
    spaced
}

impl Extension {
    /// `minimal` is monic and of a positive degree.
    pub fn new(modulus: &Int, generator: &str, minimal: &[Int], work: &Work) -> Result<Extension> {
        let base = residues_modulo(modulus);
        work.reserve_words(4 * minimal.len() * base.width())?;
        let mut row = vec![0; minimal.len() * base.width()];
        for (element, value) in row.chunks_mut(base.width()).zip(minimal) {
            base.set_residue(element, 0, &value.modulo(modulus));
        }
        let reciprocal = match minimal.len() - 2 {
            0 => Vec::new(),
            len => base.reciprocal(&row, len, work)?,
        };
        let degree = minimal.len() - 1;
        let table = modulus.with_limbs(|limbs| match *limbs {
            [word] if degree <= SHORT_EXTENSION_DEGREE => Some(PowerTable::new(word, &row[..degree])),
            _ => None,
        });
        Ok(Extension { base, generator: generator.into(), minimal: row, reciprocal, table })
    }

    fn integers(&self, row: &[u64]) -> impl DoubleEndedIterator<Item = Int> + ExactSizeIterator {
        row.chunks(self.base.width()).map(|element| self.base.residue(element, 0))
    }

    /// The elements of a row over the base in which each has 2k − 1 coefficients.
    fn reduced(&self, mut spaced: Vec<u64>, work: &Work) -> Result<Vec<u64>> {
        let (base, width, degree) = (&*self.base, self.width(), self.degree());
        let (stride, len) = (2 * width - base.width(), base.len(&spaced));
        if degree > 1 {
            let high = respaced(&spaced, stride, width..stride, stride);
            let estimates = base.mul_range(&self.reciprocal, &high, degree - 2..degree - 2 + len, work)?;
            let quotients = respaced(&estimates, stride, 0..stride - width, stride);
            base.subtract(&mut spaced, &base.mul_range(&self.minimal[..width], &quotients, 0..len, work)?);
        }
        Ok(respaced(&spaced, stride, 0..width, width))
    }
}

impl RowArithmetic for Extension {
    fn width(&self) -> usize {
        self.minimal.len() - self.base.width()
    }

    fn modulus(&self) -> &Int {
        self.base.modulus()
    }

    fn degree(&self) -> usize {
        self.base.len(&self.minimal) - 1
    }

    fn crossovers(&self) -> RingCrossovers {
        if self.table.is_some() { SHORT_EXTENSION } else { EXTENSION }
    }

    fn residue(&self, element: &[u64], power: usize) -> Int {
        self.base.residue(&element[power * self.base.width()..][..self.base.width()], 0)
    }

    fn set_residue(&self, element: &mut [u64], power: usize, value: &Int) {
        self.base.set_residue(&mut element[power * self.base.width()..], 0, value);
    }

    fn modulo(&self, divisor: &Int, work: &Work) -> Result<Box<dyn RowArithmetic>> {
        let minimal = Vec::from_iter(self.integers(&self.minimal));
        Ok(Box::new(Extension::new(divisor, &self.generator, &minimal, work)?))
    }

    fn add(&self, row: &mut [u64], other: &[u64]) {
        self.base.add(row, other);
    }

    fn subtract(&self, row: &mut [u64], other: &[u64]) {
        self.base.subtract(row, other);
    }

    fn inverse(&self, element: &[u64], work: &Work) -> Result<Vec<u64>> {
        let row = self.base.trimmed(element.to_vec());
        let [gcd, mut inverse, _] =
            work.stage(0.0, 0.0, || self.base.lifted_extended_gcd(&row, &self.minimal, work))?;
        if self.base.len(&gcd) > 1 {
            return Err(divisor_met(&self.generator, self.integers(&gcd)));
        }
        inverse.resize(self.width(), 0);
        Ok(inverse)
    }

    fn sums_of_products(&self, terms: &[[&[u64]; 4]], out: &mut [u64], work: &Work) -> Result<()> {
        if let Some(table) = &self.table {
            return quadratic::sums_of_products(table.sum(), terms, out, work);
        }
        let mut elements = terms.iter().zip(out.chunks_exact_mut(self.width()));
        elements.try_for_each(|(&[a, b, c, d], element)| self.schoolbook([[a, c], [b, d]], 0, element, work))
    }

    fn three_terms(&self, row: &mut [u64], other: &[u64], factors: &[u64], work: &Work) -> Result<()> {
        if let Some(table) = &self.table {
            return quadratic::three_terms(table.sum(), row, other, factors, work);
        }
        let (c, quotient) = factors.split_at(self.width());
        let old = row.to_vec();
        self.schoolbook([[c, quotient], [&old, other]], 0, row, work)
    }

    fn schoolbook(
        &self,
        [left, right]: [Vector; 2],
        first: usize,
        out: &mut [u64],
        work: &Work,
    ) -> Result<()> {
        if let Some(table) = &self.table {
            return quadratic::schoolbook(table.sum(), [left, right], first, out, work);
        }
        // The base chooses its own method.
        let products =
            self.fast_products(&[left], &[right], first..first + out.len() / self.width(), work)?;
        out.copy_from_slice(&products[0]);
        Ok(())
    }

    fn fast_products(
        &self,
        lefts: &[Vector],
        rights: &[Vector],
        powers: Range<usize>,
        work: &Work,
    ) -> Result<Vec<Vec<u64>>> {
        let (width, slots) = (self.width(), 2 * self.degree() - 1);
        work.reserve_words(4 * lefts.iter().chain(rights).flatten().map(|row| row.len()).sum::<usize>())?;
        let spaced = |row: &[u64]| respaced(row, width, 0..width, slots * self.base.width());
        let [lefts, rights] =
            [lefts, rights].map(|vectors| Vec::from_iter(vectors.iter().map(|vector| vector.map(spaced))));
        let [lefts, rights] = [&lefts, &rights].map(|vectors| Vec::from_iter(vectors.iter().map(as_vector)));
        let products =
            self.base.inner_products(&lefts, &rights, powers.start * slots..powers.end * slots, work)?;
        products.into_iter().map(|product| self.reduced(product, work)).collect()
    }
}
