//! Z/n for an n of one word. An element is its residue in `0..n`.

use super::barrett::Barrett;
use super::explicit_crt;
use super::quadratic::{self, Accumulator};
use super::residues::divisor_met;
use crate::crossovers::{RingCrossovers, WORD_MODULUS};
use crate::error::Result;
use crate::finite::arithmetic::{RowArithmetic, Vector};
use crate::integer::Int;
use crate::integer::words::inverse_of_odd;
use crate::modular::word::reducer::{Reducer, WordSum, wide};
use crate::modular::word::{inverse_mod, montgomery, sub_mod};
use crate::work::{Work, vectorized};
use std::ops::Range;
use std::sync::OnceLock;

pub struct WordResidues {
    modulus: Int,
    reducer: Reducer,
    /// Of an odd modulus, modulo 2^64.
    inverse: u64,
    /// Only long products need it.
    barrett: OnceLock<Barrett>,
}

struct Sum(Reducer, WordSum);

impl Accumulator for Sum {
    #[inline(always)]
    fn width(&self) -> usize {
        1
    }

    #[inline(always)]
    fn add_product(&mut self, a: &[u64], b: &[u64]) {
        self.1.add_product(a[0], b[0]);
    }

    #[inline(always)]
    fn take(&mut self, element: &mut [u64]) {
        element[0] = self.0.reduce(std::mem::take(&mut self.1));
    }
}

/// Replaces each element of `row` by what `combine` makes of it, and of those of `other` and x·`other`.
#[inline(always)]
fn combine_rows(row: &mut [u64], other: &[u64], combine: impl Fn([u64; 3]) -> u64) {
    let at = |index: usize| other.get(index).copied().unwrap_or(0);
    let shared = row.len().min(other.len());
    if shared > 0 {
        row[0] = combine([row[0], other[0], 0]);
        for (element, (&level, &below)) in row[1..shared].iter_mut().zip(other[1..].iter().zip(other)) {
            *element = combine([*element, level, below]);
        }
    }
    for (index, element) in row.iter_mut().enumerate().skip(shared) {
        *element = combine([*element, 0, at(index.wrapping_sub(1))]);
    }
}

impl WordResidues {
    pub fn new(modulus: u64) -> WordResidues {
        WordResidues {
            modulus: modulus.into(),
            reducer: Reducer::new(modulus),
            inverse: inverse_of_odd(modulus),
            barrett: OnceLock::new(),
        }
    }

    fn sum(&self) -> Sum {
        Sum(self.reducer, WordSum::default())
    }

    /// Each of the three times 2^bits, which Montgomery's reduction takes off again.
    #[inline(always)]
    fn times_radix(&self, factors: &[u64], bits: u32) -> [u64; 3] {
        let mut scaled = [0; 3];
        for (word, &factor) in scaled.iter_mut().zip(factors) {
            *word = self.reducer.remainder(u128::from(factor) << bits);
        }
        scaled
    }

    /// For an odd modulus below 2^30. Compilers vectorise these products of half words.
    #[inline(always)]
    fn three_narrow_terms(&self, row: &mut [u64], other: &[u64], factors: &[u64]) {
        let narrow = |a: u64, b: u64| u64::from(a as u32) * u64::from(b as u32);
        let (word, inverse) = (self.reducer.modulus(), self.inverse);
        debug_assert!(word % 2 == 1 && word >> 30 == 0);
        let [c, q_low, q_high] = self.times_radix(factors, 32);
        combine_rows(
            row,
            other,
            #[inline(always)]
            |[own, level, below]| {
                let sum = narrow(own, c) + narrow(level, q_low) + narrow(below, q_high);
                let difference = (sum.wrapping_sub(narrow(narrow(sum, inverse), word)) >> 32) as u32;
                u64::from(difference.min(difference.wrapping_add(word as u32)))
            },
        );
    }

    /// For an odd modulus below 2^62.
    #[inline(always)]
    fn three_wide_terms(&self, row: &mut [u64], other: &[u64], factors: &[u64]) {
        let (word, inverse) = (self.reducer.modulus(), self.inverse);
        let [c, q_low, q_high] = self.times_radix(factors, 64);
        combine_rows(
            row,
            other,
            #[inline(always)]
            |[own, level, below]| {
                montgomery::reduce(wide(own, c) + wide(level, q_low) + wide(below, q_high), word, inverse)
            },
        );
    }
}

impl RowArithmetic for WordResidues {
    fn width(&self) -> usize {
        1
    }

    fn modulus(&self) -> &Int {
        &self.modulus
    }

    fn degree(&self) -> usize {
        1
    }

    fn crossovers(&self) -> RingCrossovers {
        WORD_MODULUS
    }

    fn residue(&self, element: &[u64], _: usize) -> Int {
        element[0].into()
    }

    fn set_residue(&self, element: &mut [u64], _: usize, value: &Int) {
        element[0] = value.with_limbs(|limbs| limbs.first().copied().unwrap_or(0));
    }

    fn modulo(&self, divisor: &Int, _: &Work) -> Result<Box<dyn RowArithmetic>> {
        Ok(super::residues_modulo(divisor))
    }

    fn add(&self, row: &mut [u64], other: &[u64]) {
        let modulus = self.reducer.modulus();
        row.iter_mut().zip(other).for_each(|(word, &term)| *word = sub_mod(*word, modulus - term, modulus));
    }

    fn subtract(&self, row: &mut [u64], other: &[u64]) {
        row.iter_mut()
            .zip(other)
            .for_each(|(word, &term)| *word = sub_mod(*word, term, self.reducer.modulus()));
    }

    fn inverse(&self, element: &[u64], work: &Work) -> Result<Vec<u64>> {
        work.tick(1000)?;
        match inverse_mod(element[0], self.reducer.modulus()) {
            0 => Err(divisor_met(&element[0].into(), &self.modulus)),
            inverse => Ok(vec![inverse]),
        }
    }

    fn sums_of_products(&self, terms: &[[&[u64]; 4]], out: &mut [u64], work: &Work) -> Result<()> {
        quadratic::sums_of_products(self.sum(), terms, out, work)
    }

    fn three_terms(&self, row: &mut [u64], other: &[u64], factors: &[u64], work: &Work) -> Result<()> {
        match (self.reducer.modulus() % 2, self.reducer.modulus().ilog2() + 1) {
            (1, ..=30) => vectorized!(work, self.three_narrow_terms(row, other, factors)),
            (1, ..=62) => vectorized!(work, self.three_wide_terms(row, other, factors)),
            _ => return quadratic::three_terms(self.sum(), row, other, factors, work),
        }
        work.tick(5 * row.len())
    }

    fn schoolbook(&self, vectors: [Vector; 2], first: usize, out: &mut [u64], work: &Work) -> Result<()> {
        quadratic::schoolbook(self.sum(), vectors, first, out, work)
    }

    fn fast_products(
        &self,
        lefts: &[Vector],
        rights: &[Vector],
        powers: Range<usize>,
        work: &Work,
    ) -> Result<Vec<Vec<u64>>> {
        let barrett = self.barrett.get_or_init(|| Barrett::new(&self.modulus));
        explicit_crt::inner_products(self, barrett, [lefts, rights], powers, work)
    }
}
