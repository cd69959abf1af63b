//! A polynomial's integers modulo a prime, with its variables scaled, and then folded onto a ring of points.

use super::mpoly::MPoly;
use crate::error::Result;
use crate::integer::{Ints, signed::sign_word};
use crate::modular::word::ENGINE_BITS;
use crate::modular::word::reducer::wide;
use crate::modular::{Montgomery, Rows};
use crate::work::Work;

/// Words that look random. No result depends on that, only the time taken.
pub struct Random(pub u64);

impl Random {
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mix = |word: u64| (word ^ word >> 31).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        mix(mix(self.0)) >> 16
    }

    /// Neither zero, nor as large as an engine prime.
    pub fn residue(&mut self) -> u64 {
        self.word() + 1
    }
}

/// The words of a number that share one reduction. Their products with residues fit two words.
const BLOCK: usize = 64;
const _: () = assert!(BLOCK < 1 << (64 - ENGINE_BITS));

fn residues(ints: &Ints, field: Montgomery) -> Vec<u64> {
    if let Some(words) = ints.as_words().filter(|_| ints.bits() < field.prime().ilog2() as usize) {
        return words.iter().map(|&word| word.wrapping_add(field.prime() & sign_word(&[word]))).collect();
    }
    // The weight of each word as a factor, which is also the residue of the next weight.
    let weights: Vec<u64> = std::iter::successors(Some(field.one()), |&weight| Some(field.factor(weight)))
        .take(BLOCK.min(ints.bits() / 64 + 1) + 1)
        .collect();
    // By Horner's rule on blocks, from the sign on.
    let residue = |number: &[u64]| {
        let mut value = (field.prime() - 1) & sign_word(number);
        for words in number.chunks(BLOCK).rev() {
            let products = words.iter().zip(&weights).map(|(&word, &weight)| wide(word, weight));
            let sum = products.sum::<u128>() + wide(value, weights[words.len()]);
            value = field.add(field.mul(sum as u64, 1), field.mul((sum >> 64) as u64, field.one()));
        }
        value
    };
    ints.iter().map(residue).collect()
}

/// The products that one power takes without a table.
const POWER_COST: usize = 8;
/// Terms whose places are worked out together, while their monomials are in the cache.
const CHUNK: usize = 512;

#[derive(Clone)]
pub struct Image<'a> {
    pub poly: &'a MPoly,
    pub degrees: &'a [usize],
    field: Montgomery,
    /// One for each term.
    pub residues: Vec<u64>,
}

impl<'a> Image<'a> {
    pub fn new(poly: &'a MPoly, degrees: &'a [usize], field: Montgomery, work: &Work) -> Result<Image<'a>> {
        work.reserve(3.0 * poly.bytes())?;
        work.tick(poly.ints.bytes() / 2)?;
        Ok(Image { poly, degrees, field, residues: residues(&poly.ints, field) })
    }

    /// Puts factor·variable for each of these variables.
    pub fn scaled(mut self, factors: impl Iterator<Item = (usize, u64)>, work: &Work) -> Result<Image<'a>> {
        let field = self.field;
        let mut table = Vec::new();
        for (var, factor) in factors.filter(|&(var, _)| self.degrees[var] > 0) {
            let is_tabulated = self.degrees[var] <= POWER_COST * self.residues.len();
            let terms = self.residues.iter_mut().zip(self.poly.exponents(var));
            if is_tabulated {
                table.clear();
                table.extend(field.powers(factor).take(self.degrees[var] + 1));
                terms.for_each(|(residue, exponent)| *residue = field.mul(*residue, table[exponent]));
            } else {
                terms.for_each(|(residue, exponent)| {
                    *residue = field.mul(*residue, field.pow(factor, exponent as u64))
                });
            }
            work.tick(4 * self.residues.len())?;
        }
        Ok(self)
    }

    /// The polynomial in `var`, with 1 for the others.
    pub fn along(&self, var: usize) -> Vec<u64> {
        let mut poly = crate::modular::zeroed(self.degrees[var] + 1);
        for (&residue, exponent) in self.residues.iter().zip(self.poly.exponents(var)) {
            poly[exponent] = self.field.add(poly[exponent], residue);
        }
        poly
    }

    /// The coefficient of each power of `main`, with y^weight for each of these variables and 1 for the
    /// others, modulo y^len − 1. `len` is a power of two.
    pub fn folded(&self, main: usize, weights: &[(usize, usize)], len: usize, work: &Work) -> Result<Rows> {
        let mut rows = Rows::zeroed(self.degrees[main] + 1, len, work)?;
        let layout = self.poly.layout;
        let main = layout.place(main);
        let mut columns = [0_u32; CHUNK];
        for (monomials, residues) in
            self.poly.monomials.chunks(CHUNK * layout.words()).zip(self.residues.chunks(CHUNK))
        {
            let columns = &mut columns[..residues.len()];
            columns.fill(0);
            for &(var, weight) in weights {
                layout.add_weighted(columns, monomials, var, weight);
            }
            for ((monomial, &column), &residue) in
                monomials.chunks_exact(layout.words()).zip(&*columns).zip(residues)
            {
                let sum = rows.at_mut(main.get(monomial), column as usize & (len - 1));
                *sum = self.field.add(*sum, residue);
            }
            work.tick(residues.len() * (4 + weights.len()))?;
        }
        Ok(rows)
    }
}
