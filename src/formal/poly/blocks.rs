//! Terms in blocks that share their first variables. Within a block, products are summed in an array.
//!
//! A sparse polynomial has a block for each term, and a small dense one has a single block. So one method
//! goes from merging by a heap to the schoolbook's product.

use super::kronecker::Radices;
use super::monomial::Layout;
use super::mpoly::MPoly;
use super::pairs::PAIR_COST;
use crate::crossovers::BLOCK_BYTES;
use crate::error::Result;
use crate::integer::accumulator::{Accumulator, Number};
use crate::work::Work;
use std::array::from_fn;
use std::cell::Cell;

/// Terms of one block that are multiplied by another without a look at the clock.
const PART: usize = 64;
/// Terms that share one pass over another block.
const GROUP: usize = 4;

/// Which variables lie within a block: the last ones, as far as their array stays small.
pub struct Split {
    pub inner: Radices,
    /// The fields of the other variables.
    pub outer_mask: Vec<u64>,
}

impl Split {
    /// For results of these degrees, from about this many products.
    pub fn new<S>(layout: Layout, degrees: &[usize], products: usize) -> Split {
        let largest = (BLOCK_BYTES / size_of::<S>()).min(products.saturating_mul(8));
        let mut outer_mask = vec![u64::MAX; layout.words()];
        let mut size = 1;
        let mut first = degrees.len();
        while first > 0 && size * (degrees[first - 1] + 1) <= largest {
            first -= 1;
            size *= degrees[first] + 1;
            layout.place(first).set(&mut outer_mask, 0);
        }
        Split { inner: Radices::new(first..degrees.len(), degrees), outer_mask }
    }

    /// With a block for each term.
    pub fn none(layout: Layout) -> Split {
        Split { inner: Radices::default(), outer_mask: vec![u64::MAX; layout.words()] }
    }

    pub fn count_blocks(&self, poly: &MPoly) -> usize {
        let monomials = poly.monomials.chunks_exact(self.outer_mask.len());
        1 + monomials.clone().zip(monomials.skip(1)).filter(|(a, b)| !self.is_same_block(a, b)).count()
    }

    #[inline(always)]
    pub fn is_same_block(&self, a: &[u64], b: &[u64]) -> bool {
        match (a, b, &self.outer_mask[..]) {
            ([a], [b], [mask]) => (a ^ b) & mask == 0,
            (.., masks) => a.iter().zip(b).zip(masks).all(|((a, b), mask)| (a ^ b) & mask == 0),
        }
    }
}

/// An index into the array, and an integer.
pub type BlockTerm<F> = (u32, F);

pub struct Blocks<F> {
    /// The monomial of each block.
    pub outer: Vec<u64>,
    /// Where each block starts among the terms, and where the last one ends.
    starts: Vec<u32>,
    terms: Vec<BlockTerm<F>>,
}

impl<F: Number> Blocks<F> {
    pub fn empty() -> Blocks<F> {
        Blocks { outer: Vec::new(), starts: vec![0], terms: Vec::new() }
    }

    pub fn new(poly: &MPoly, split: &Split) -> Blocks<F> {
        let terms = split.inner.powers(poly).into_iter().zip(poly.ints.iter().map(F::from_words)).collect();
        let mut blocks =
            Blocks { outer: Vec::with_capacity(poly.monomials.len()), starts: Vec::new(), terms };
        blocks.starts.reserve(poly.len() + 1);
        for index in 0..poly.len() {
            let monomial = poly.monomial_at(index);
            if index == 0 || !split.is_same_block(monomial, poly.monomial_at(index - 1)) {
                blocks.outer.extend(monomial.iter().zip(&split.outer_mask).map(|(word, mask)| word & mask));
                blocks.starts.push(index as u32);
            }
        }
        blocks.starts.push(poly.len() as u32);
        blocks
    }

    /// Its terms, highest first.
    #[inline(always)]
    pub fn block(&self, index: usize) -> &[BlockTerm<F>] {
        &self.terms[self.starts[index] as usize..self.starts[index + 1] as usize]
    }

    pub fn push(&mut self, term: BlockTerm<F>) {
        self.terms.push(term);
    }

    /// Makes a block of the terms that were pushed since the last one.
    pub fn close_block(&mut self, outer: &[u64]) {
        self.outer.extend_from_slice(outer);
        self.starts.push(self.terms.len() as u32);
    }
}

/// The sums of one block, and two levels of bits that mark where they may be nonzero.
pub struct Array<S> {
    sums: Vec<S>,
    marks: Vec<u64>,
    /// A bit for each word of the marks.
    summary: Vec<u64>,
    /// No word of the summary from here on has a bit.
    end: usize,
}

impl<S: Accumulator> Array<S> {
    pub fn new(split: &Split) -> Array<S> {
        let size = split.inner.size();
        Array {
            sums: vec![S::ZERO; size],
            marks: vec![0; size.div_ceil(64)],
            summary: vec![0; size.div_ceil(4096)],
            end: 0,
        }
    }

    #[inline(always)]
    fn mark(&mut self, word: usize, bits: u64) {
        self.marks[word] |= bits;
        self.summary[word / 64] |= 1 << (word % 64);
    }

    /// Puts a value where there is none.
    #[inline(always)]
    pub fn set(&mut self, index: usize, value: S) {
        self.sums[index] = value;
        self.mark(index / 64, 1 << (index % 64));
        self.end = self.end.max(index / 4096 + 1);
    }

    /// Adds the product of two blocks, neither of them empty.
    #[inline(always)]
    pub fn add_product(&mut self, a: &[BlockTerm<S::Factor>], b: &[BlockTerm<S::Factor>]) {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let highest = (short[0].0 + long[0].0) as usize;
        let lowest = (short[short.len() - 1].0 + long[long.len() - 1].0) as usize;
        self.end = self.end.max(highest / 4096 + 1);
        if short.len() * long.len() < (highest - lowest).max(4) {
            for (shift, factor) in short {
                for (index, value) in long {
                    let index = (shift + index) as usize;
                    self.sums[index].add_product(factor, value);
                    self.mark(index / 64, 1 << (index % 64));
                }
            }
            return;
        }
        for word in lowest / 64..=highest / 64 {
            let from = if word == lowest / 64 { u64::MAX << (lowest % 64) } else { u64::MAX };
            let to = if word == highest / 64 { u64::MAX >> (63 - highest % 64) } else { u64::MAX };
            self.mark(word, from & to);
        }
        add_all_products(&mut self.sums, short, long);
    }

    /// The same in parts, between which the call can be cancelled. Each product of terms has this `cost`.
    #[inline(always)]
    pub fn add_in_parts(
        &mut self,
        a: &[BlockTerm<S::Factor>],
        b: &[BlockTerm<S::Factor>],
        cost: usize,
        work: &Work,
    ) -> Result<()> {
        for part in a.chunks(PART) {
            self.add_product(part, b);
            work.tick(PAIR_COST + cost * part.len() * b.len())?;
        }
        Ok(())
    }

    /// Removes the nonzero sum with the highest index.
    #[inline(always)]
    pub fn take_highest(&mut self) -> Option<(usize, S)> {
        while self.end > 0 {
            let summary = &mut self.summary[self.end - 1];
            let Some(top) = summary.checked_ilog2() else {
                self.end -= 1;
                continue;
            };
            let word = 64 * (self.end - 1) + top as usize;
            while let Some(bit) = self.marks[word].checked_ilog2() {
                self.marks[word] ^= 1 << bit;
                let index = 64 * word + bit as usize;
                if !self.sums[index].is_zero() {
                    return Some((index, std::mem::replace(&mut self.sums[index], S::ZERO)));
                }
            }
            *summary ^= 1 << top;
        }
        None
    }
}

/// Not inlined, so that the compiler knows that the sums are apart from the factors.
#[inline(never)]
fn add_all_products<S: Accumulator>(
    sums: &mut [S],
    short: &[BlockTerm<S::Factor>],
    long: &[BlockTerm<S::Factor>],
) {
    // The terms of a group are far apart, because neighbours would wait for each other's sums.
    let gap = short.len() / GROUP;
    for first in 0..gap {
        add_multiples::<S, GROUP>(sums, from_fn(|member| &short[first + member * gap]), long);
    }
    short[GROUP * gap..].iter().for_each(|term| add_multiples(sums, [term], long));
}

#[inline(always)]
fn add_multiples<S: Accumulator, const N: usize>(
    sums: &mut [S],
    terms: [&BlockTerm<S::Factor>; N],
    block: &[BlockTerm<S::Factor>],
) {
    // Cells let the windows overlap, and with one length they share the test of an index.
    let sums = Cell::from_mut(sums).as_slice_of_cells();
    let len = block[0].0 as usize + 1;
    let mut windows = [&sums[..len]; N];
    windows.iter_mut().zip(terms).for_each(|(window, (shift, _))| *window = &sums[*shift as usize..][..len]);
    for (index, value) in block {
        for (window, (_, factor)) in windows.iter().zip(terms) {
            let mut sum = window[*index as usize].replace(S::ZERO);
            sum.add_product(factor, value);
            window[*index as usize].set(sum);
        }
    }
}
