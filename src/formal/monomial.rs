//! Exponents packed into words, so that comparing and multiplying monomials are word operations.

use crate::error::Result;
use crate::work::limits;

/// Fields of equal width, the first variable highest. The top bit of each is kept clear, so that
/// the sum of two monomials never carries into a neighbour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub vars: usize,
    /// log2 of a field's bits: 3, 4 or 5.
    log_bits: u32,
}

impl Layout {
    /// The narrowest layout, in words, for exponents up to `largest`.
    pub fn new(vars: usize, largest: usize) -> Result<Layout> {
        limits::check_degree(largest as f64)?;
        let needed =
            Layout { vars, log_bits: 3 + u32::from(largest >= 1 << 7) + u32::from(largest >= 1 << 15) };
        let wider = (needed.log_bits..=5).rev().map(|log_bits| Layout { vars, log_bits });
        Ok(wider.into_iter().find(|layout| layout.words() == needed.words()).unwrap_or(needed))
    }

    pub fn small(vars: usize) -> Layout {
        Layout::new(vars, 0).expect("0 is below the limit")
    }

    pub fn join(self, other: Layout) -> Layout {
        Layout { vars: self.vars, log_bits: self.log_bits.max(other.log_bits) }
    }

    /// Words in a monomial.
    #[inline]
    pub fn words(self) -> usize {
        (self.vars << self.log_bits).div_ceil(64)
    }

    #[inline]
    fn place(self, var: usize) -> (usize, usize) {
        let end = (var + 1) << self.log_bits;
        ((end - 1) / 64, end.wrapping_neg() % 64)
    }

    #[inline]
    pub fn get(self, monomial: &[u64], var: usize) -> usize {
        let (word, shift) = self.place(var);
        (monomial[word] >> shift & self.field_mask()) as usize
    }

    #[inline]
    pub fn set(self, monomial: &mut [u64], var: usize, exponent: usize) {
        let (word, shift) = self.place(var);
        monomial[word] = monomial[word] & !(self.field_mask() << shift) | (exponent as u64) << shift;
    }

    #[inline]
    fn field_mask(self) -> u64 {
        (1 << (1 << self.log_bits)) - 1
    }

    /// The variables that occur, with their exponents.
    pub fn factors(self, monomial: &[u64]) -> impl Iterator<Item = (usize, usize)> {
        let per_word = 64 >> self.log_bits;
        let words = monomial.iter().enumerate().filter(|(_, word)| **word != 0);
        let vars = words.flat_map(move |(index, _)| index * per_word..self.vars.min((index + 1) * per_word));
        vars.map(move |var| (var, self.get(monomial, var))).filter(|&(_, exponent)| exponent > 0)
    }

    /// The bits of a word that are set when a field is too large, or negative after a subtraction.
    #[inline]
    pub fn guard(self) -> u64 {
        match self.log_bits {
            3 => 0x8080_8080_8080_8080,
            4 => 0x8000_8000_8000_8000,
            // The limit on degrees binds before the field is full.
            _ => !(limits::MAX_DEGREE as u64 * 0x1_0000_0001),
        }
    }

    /// The same monomials in another layout, with each variable moved to `place(variable)`.
    pub fn repack(self, monomials: &[u64], to: Layout, place: impl Fn(usize) -> usize) -> Vec<u64> {
        let mut packed = vec![0; monomials.len() / self.words() * to.words()];
        for (old, new) in monomials.chunks_exact(self.words()).zip(packed.chunks_exact_mut(to.words())) {
            self.factors(old).for_each(|(var, exponent)| to.set(new, place(var), exponent));
        }
        packed
    }
}
