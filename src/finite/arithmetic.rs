//! What a kind of ring supplies, and the products that follow from it.
//!
//! An element is `width` words in one canonical form: 0 is all zeros, and 1 is a one and then zeros.
//! A *row* is elements one after another, lowest power first. Calls take whole rows, so that the
//! algorithms are compiled once and lose nothing to dynamic dispatch.

use crate::crossovers::{RingCrossovers, SPARSE_TERM_SPACING, SPARSE_TERMS_UP_TO};
use crate::error::Result;
use crate::integer::Int;
use crate::work::{Work, trace};
use std::ops::Range;

/// Two rows, as a row or a column of a matrix of polynomials. Two of them have an inner product.
pub type Vector<'a> = [&'a [u64]; 2];

pub trait RowArithmetic: Send + Sync {
    /// The words in an element.
    fn width(&self) -> usize;
    fn modulus(&self) -> &Int;
    /// The residues in an element: the degree of the minimal polynomial, or 1.
    fn degree(&self) -> usize;
    fn crossovers(&self) -> RingCrossovers;

    /// The coefficient of a^power in an element.
    fn residue(&self, element: &[u64], power: usize) -> Int;
    /// Gives that coefficient, which was 0, a value in `0..modulus`.
    fn set_residue(&self, element: &mut [u64], power: usize, value: &Int);
    /// The same ring modulo a divisor of its modulus.
    fn modulo(&self, divisor: &Int, work: &Work) -> Result<Box<dyn RowArithmetic>>;

    /// Adds as much of `other` as `row` has room for.
    fn add(&self, row: &mut [u64], other: &[u64]);
    fn subtract(&self, row: &mut [u64], other: &[u64]);
    /// Of a nonzero element. It fails with the divisor that shows the element to be no unit.
    fn inverse(&self, element: &[u64], work: &Work) -> Result<Vec<u64>>;

    /// Fills each element of `out` with a·b + c·d for its four elements. An empty a or c is 0.
    fn sums_of_products(&self, terms: &[[&[u64]; 4]], out: &mut [u64], work: &Work) -> Result<()>;
    /// Replaces `row` by c·row + (q₀ + q₁x)·other, as far as it has room. `factors` is c, q₀, q₁.
    fn three_terms(&self, row: &mut [u64], other: &[u64], factors: &[u64], work: &Work) -> Result<()>;
    /// Fills `out` with the inner product, from the power `first` on.
    fn schoolbook(&self, vectors: [Vector; 2], first: usize, out: &mut [u64], work: &Work) -> Result<()>;
    /// `inner_products` in subquadratic time, for rows that end before `powers` does.
    fn fast_products(
        &self,
        lefts: &[Vector],
        rights: &[Vector],
        powers: Range<usize>,
        work: &Work,
    ) -> Result<Vec<Vec<u64>>>;
}

/// The words in the longest row.
pub fn longest(vectors: &[Vector]) -> usize {
    vectors.as_flattened().iter().map(|row| row.len()).max().unwrap_or(0)
}

pub fn is_zero(words: &[u64]) -> bool {
    words.iter().all(|&word| word == 0)
}

pub fn as_vector(rows: &[Vec<u64>; 2]) -> Vector<'_> {
    [&rows[0], &rows[1]]
}

impl dyn RowArithmetic + '_ {
    /// The number of coefficients.
    pub fn len(&self, row: &[u64]) -> usize {
        row.len() / self.width()
    }

    pub fn one(&self) -> Vec<u64> {
        let mut one = vec![0; self.width()];
        one[0] = 1;
        one
    }

    pub fn leading<'a>(&self, row: &'a [u64]) -> &'a [u64] {
        &row[row.len() - self.width()..]
    }

    /// Cuts off high zeros.
    pub fn trim(&self, row: &mut Vec<u64>) {
        let width = self.width();
        while row.len() >= width && is_zero(&row[row.len() - width..]) {
            row.truncate(row.len() - width);
        }
    }

    pub fn trimmed(&self, mut row: Vec<u64>) -> Vec<u64> {
        self.trim(&mut row);
        row
    }

    /// Trimmed.
    pub fn sum(&self, mut row: Vec<u64>, other: &[u64]) -> Vec<u64> {
        row.resize(row.len().max(other.len()), 0);
        self.add(&mut row, other);
        self.trimmed(row)
    }

    /// Trimmed.
    pub fn difference(&self, mut row: Vec<u64>, other: &[u64]) -> Vec<u64> {
        row.resize(row.len().max(other.len()), 0);
        self.subtract(&mut row, other);
        self.trimmed(row)
    }

    /// These powers of the inner product of each left vector with each right one, the right index running fastest.
    pub fn inner_products(
        &self,
        lefts: &[Vector],
        rights: &[Vector],
        powers: Range<usize>,
        work: &Work,
    ) -> Result<Vec<Vec<u64>>> {
        let width = self.width();
        work.reserve_words(2 * lefts.len() * rights.len() * powers.len() * width)?;
        let shortest = longest(lefts).min(longest(rights)).min(powers.len() * width);
        if shortest >= self.crossovers().fast_product_from * width {
            trace::method("fast product in a ring");
            let [lefts, rights] = [lefts, rights].map(|vectors| {
                Vec::from_iter(
                    vectors.iter().map(|rows| rows.map(|row| &row[..row.len().min(powers.end * width)])),
                )
            });
            return self.fast_products(&lefts, &rights, powers, work);
        }
        let mut products = Vec::with_capacity(lefts.len() * rights.len());
        for &left in lefts {
            for &right in rights {
                let mut product = vec![0; powers.len() * width];
                self.schoolbook([left, right], powers.start, &mut product, work)?;
                products.push(product);
            }
        }
        Ok(products)
    }

    /// These powers of a·b.
    pub fn mul_range(&self, a: &[u64], b: &[u64], powers: Range<usize>, work: &Work) -> Result<Vec<u64>> {
        for [sparse, other] in [[a, b], [b, a]] {
            let most_terms = SPARSE_TERMS_UP_TO.min(self.len(sparse) / SPARSE_TERM_SPACING);
            if most_terms > 0 && self.terms(sparse).nth(most_terms).is_none() {
                return self.sparse_product(sparse, other, powers, work);
            }
        }
        Ok(self.inner_products(&[[a, &[]]], &[[b, &[]]], powers, work)?.swap_remove(0))
    }

    /// The nonzero elements with their powers.
    fn terms<'a>(&self, row: &'a [u64]) -> impl Iterator<Item = (usize, &'a [u64])> + use<'a> {
        row.chunks(self.width()).enumerate().filter(|(_, element)| !is_zero(element))
    }

    /// The same, one term of `sparse` at a time.
    fn sparse_product(
        &self,
        sparse: &[u64],
        other: &[u64],
        powers: Range<usize>,
        work: &Work,
    ) -> Result<Vec<u64>> {
        trace::method("sparse product in a ring");
        work.reserve_words(3 * powers.len() * self.width())?;
        let mut product = vec![0; powers.len() * self.width()];
        for (shift, element) in self.terms(sparse) {
            let reached = powers.start.max(shift)..powers.end.min(shift + self.len(other));
            if !reached.is_empty() {
                let part =
                    self.mul_range(element, other, reached.start - shift..reached.end - shift, work)?;
                self.add(&mut product[(reached.start - powers.start) * self.width()..], &part);
            }
        }
        Ok(product)
    }

    /// Untrimmed, so that the product of two elements is an element.
    pub fn mul(&self, a: &[u64], b: &[u64], work: &Work) -> Result<Vec<u64>> {
        let len = if a.is_empty() || b.is_empty() { 0 } else { self.len(a) + self.len(b) - 1 };
        self.mul_range(a, b, 0..len, work)
    }

    /// Of an element.
    pub fn pow(&self, base: &[u64], exponent: usize, work: &Work) -> Result<Vec<u64>> {
        match exponent {
            0 => Ok(self.one()),
            _ => crate::integer::power(&base.to_vec(), exponent, |a, b| self.mul(a, b, work)),
        }
    }

    /// A row of a ring of the same degree, with each residue taken modulo this one's modulus. Trimmed.
    pub fn converted(&self, from: &dyn RowArithmetic, row: &[u64], work: &Work) -> Result<Vec<u64>> {
        work.reserve_words(from.len(row) * self.width())?;
        let mut result = vec![0; from.len(row) * self.width()];
        for (new, old) in result.chunks_mut(self.width()).zip(row.chunks(from.width())) {
            for power in 0..self.degree() {
                self.set_residue(new, power, &from.residue(old, power).modulo(self.modulus()));
            }
            work.tick(64 * from.width())?;
        }
        Ok(self.trimmed(result))
    }
}
