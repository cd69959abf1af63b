//! Sums of products in an extension of a low degree over a modulus of one word.

use super::quadratic::Accumulator;
use crate::crossovers::SHORT_EXTENSION_DEGREE;
use crate::modular::word::reducer::{Reducer, WordSum};
use crate::modular::word::{mul_add_mod, sub_mod};

pub struct PowerTable {
    reducer: Reducer,
    degree: usize,
    /// The elements a^k to a^(2k − 2).
    powers: Vec<u64>,
}

impl PowerTable {
    /// From the minimal polynomial without its top term.
    pub fn new(modulus: u64, tail: &[u64]) -> PowerTable {
        let degree = tail.len();
        debug_assert!(degree <= SHORT_EXTENSION_DEGREE);
        let mut powers = Vec::from_iter(tail.iter().map(|&term| sub_mod(0, term, modulus)));
        for start in (0..degree.saturating_sub(2)).map(|earlier| earlier * degree) {
            let top = powers[start + degree - 1];
            for place in 0..degree {
                let below = if place == 0 { 0 } else { powers[start + place - 1] };
                powers.push(mul_add_mod(top, powers[place], below, modulus));
            }
        }
        PowerTable { reducer: Reducer::new(modulus), degree, powers }
    }

    pub fn sum(&self) -> Sum<'_> {
        Sum { table: self, columns: [WordSum::default(); 2 * SHORT_EXTENSION_DEGREE] }
    }
}

pub struct Sum<'a> {
    table: &'a PowerTable,
    /// For each power of a.
    columns: [WordSum; 2 * SHORT_EXTENSION_DEGREE],
}

#[inline(always)]
fn add_multiple(columns: &mut [WordSum], element: &[u64], factor: u64) {
    columns.iter_mut().zip(element).for_each(|(column, &residue)| column.add_product(residue, factor));
}

impl Accumulator for Sum<'_> {
    #[inline(always)]
    fn width(&self) -> usize {
        self.table.degree
    }

    #[inline(always)]
    fn add_product(&mut self, a: &[u64], b: &[u64]) {
        for (place, &factor) in b.iter().enumerate() {
            add_multiple(&mut self.columns[place..], a, factor);
        }
    }

    #[inline(always)]
    fn take(&mut self, element: &mut [u64]) {
        let PowerTable { reducer, degree, ref powers } = *self.table;
        let (low, high) = self.columns[..2 * degree - 1].split_at_mut(degree);
        for (index, column) in high.iter_mut().enumerate() {
            add_multiple(low, &powers[index * degree..], reducer.reduce(std::mem::take(column)));
        }
        for (residue, column) in element.iter_mut().zip(low) {
            *residue = reducer.reduce(std::mem::take(column));
        }
    }
}
