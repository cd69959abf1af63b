//! Cholesky's factor of AᵀA in quadratic time, where A is made of convolution matrices.
//!
//! The blocks of AᵀA are Toeplitz, so it differs from its shifted self by a matrix of rank two for
//! each block. The generalised Schur algorithm works on those few vectors alone. Only they need
//! the precision T: the factor is rounded, which leaves it as good as that of a QR factorisation.

use super::double_double::Precision;
use super::lanes::{Pack, add_multiple, dot, dot_as, refill};
use crate::error::Result;
use crate::work::{Work, vectorized};

/// The polynomials whose shifts fill a block's columns, in the upper rows and in the lower rows.
pub type Kernels<'a, const N: usize> = [&'a [Pack<N>]; 2];

/// Keeps its arrays between factorisations.
#[derive(Default)]
pub struct Cholesky<const N: usize, T> {
    /// The columns in the order of elimination, each as its block and its shift.
    pub columns: Vec<(usize, usize)>,
    /// For each lane, how many columns were eliminated before a pivot failed to be positive.
    pub ranks: Vec<usize>,
    /// The factor's rows from the diagonal on, with reciprocals on the diagonal.
    rows: Vec<Pack<N>>,
    /// What makes each block's columns unit vectors.
    scales: Vec<T>,
    generators: Vec<T>,
    /// The position of the column before each in its block, or the number of columns.
    before: Vec<usize>,
}

/// Householder's reflection that moves a few numbers into the first.
struct Reflection<T, const B: usize> {
    direction: [T; B],
    factor: T,
    image: T,
}

#[inline(always)]
fn reflection<const N: usize, T: Precision<N>, const B: usize>(mut direction: [T; B]) -> Reflection<T, B> {
    let sign = direction[0].rounded().if_below(Pack::ZERO, Pack::ONE, -Pack::ONE);
    let image = T::of(sign) * dot(&direction, &direction, T::default()).root();
    direction[0] = direction[0] - image;
    let length = direction[0] * image;
    Reflection { direction, factor: (T::of(Pack::ONE) / length).where_positive(-length.rounded()), image }
}

#[inline(always)]
fn reflected<const N: usize, T: Precision<N>, const B: usize>(
    by: &Reflection<T, B>,
    mut vector: [T; B],
) -> [T; B] {
    let along = by.factor * dot(&by.direction, &vector, T::default());
    add_multiple(&mut vector, along, &by.direction);
    vector
}

#[inline(always)]
fn entries<T: Copy + Default, const B: usize>(vectors: &[&mut [T]; B], index: usize) -> [T; B] {
    let mut entries = [T::default(); B];
    for (entry, vector) in entries.iter_mut().zip(vectors) {
        *entry = vector[index];
    }
    entries
}

/// The inner product of one block's first column and another's, shifted by `offset`.
#[inline(always)]
fn correlation<const N: usize, T: Precision<N>>(own: Kernels<N>, other: Kernels<N>, offset: usize) -> T {
    let mut sum = T::default();
    for (own, other) in own.into_iter().zip(other) {
        sum = sum + dot_as(own, other.get(offset..).unwrap_or_default(), T::default(), T::of);
    }
    sum
}

impl<const N: usize, T: Precision<N>> Cholesky<N, T> {
    /// One block after another, each with this many columns.
    #[inline(always)]
    pub fn set_columns(&mut self, counts: &[usize]) {
        self.columns.clear();
        for (block, &count) in counts.iter().enumerate() {
            self.columns.extend((0..count).map(|shift| (block, shift)));
        }
    }

    #[inline(always)]
    fn row(&self, index: usize) -> &[Pack<N>] {
        let size = self.columns.len();
        &self.rows[index * (2 * size + 1 - index) / 2..][..size - index]
    }

    #[inline(always)]
    fn start<const B: usize>(&mut self, blocks: [Kernels<N>; B], shift: Pack<N>, work: &Work) -> Result<()> {
        let size = self.columns.len();
        work.reserve_words(N * size * (size + 4 * B + 16) / 2)?;
        self.scales.clear();
        let one = T::of(Pack::ONE);
        for block in blocks {
            self.scales.push(one / correlation::<N, T>(block, block, 0).root());
        }
        refill(&mut self.generators, (2 * B + 1) * size + 1, T::default());
        self.before.clear();
        let (mut last, diagonal) = ([size; B], (one + T::of(shift)).root());
        for (position, &(block, offset)) in self.columns.iter().enumerate() {
            self.before.push(std::mem::replace(&mut last[block], position));
            // The corner of two blocks belongs to the generator of the earlier one.
            for other in 0..if offset == 0 { block } else { B } {
                let scale = self.scales[block] * self.scales[other] / diagonal;
                let entry = correlation::<N, T>(blocks[block], blocks[other], offset) * scale;
                (self.generators[other * size + position], self.generators[(B + other) * size + position]) =
                    (entry, entry);
            }
            if offset == 0 {
                self.generators[block * size + position] = diagonal;
            }
            work.tick(size)?;
        }
        Ok(())
    }

    /// Factors AᵀA + shift·I for `self.columns`, scaled to unit length, until no lane is positive definite.
    pub fn factor<const B: usize>(
        &mut self,
        blocks: [Kernels<N>; B],
        shift: Pack<N>,
        work: &Work,
    ) -> Result<()> {
        vectorized!(work, {
            self.start(blocks, shift, work)?;
            let size = self.columns.len();
            self.rows.clear();
            self.rows.reserve_exact(size * (size + 1) / 2);
            let (mut ranks, one) = (Pack::splat(size as f64), T::of(Pack::ONE));
            let (vectors, row) = self.generators.split_at_mut(2 * B * size);
            for index in 0..size {
                let (mut vectors, left) = (vectors.chunks_exact_mut(size), size - index);
                let mut next = |_| &mut vectors.next().expect("there are 2·B vectors")[index..][..left];
                let (plus, minus): ([_; B], [_; B]) =
                    (std::array::from_fn(&mut next), std::array::from_fn(&mut next));
                let (gather_plus, gather_minus) =
                    (reflection(entries(&plus, 0)), reflection(entries(&minus, 0)));
                let ratio = gather_minus.image / gather_plus.image;
                let (cosine, here) = (((one - ratio) * (one + ratio)).root(), Pack::splat(index as f64));
                ranks = Pack::ZERO.if_below(cosine.rounded(), ranks, ranks.if_below(here, ranks, here));
                if ranks.0.iter().all(|&rank| rank <= index as f64) {
                    break;
                }

                let (secant, new_row) = (one / cosine, &mut row[index..][..left]);
                for (at, entry) in new_row.iter_mut().enumerate() {
                    let (a, mut b) = (
                        reflected(&gather_plus, entries(&plus, at)),
                        reflected(&gather_minus, entries(&minus, at)),
                    );
                    // This form of the hyperbolic rotation is the stable one.
                    *entry = (a[0] - ratio * b[0]) * secant;
                    b[0] = cosine * b[0] - ratio * *entry;
                    for vector in 0..B {
                        (plus[vector][at], minus[vector][at]) = (a[vector], b[vector]);
                    }
                }
                new_row[0] = gather_plus.image * cosine;
                self.rows.push((secant / gather_plus.image).rounded());
                self.rows.extend(new_row[1..].iter().map(|entry| entry.rounded()));
                for (entry, &before) in plus[0].iter_mut().zip(&self.before[index..]) {
                    *entry = row[before];
                }
                row[index] = T::default();
                work.tick(left * size_of::<T>())?;
            }
            self.ranks.clear();
            self.ranks.extend(ranks.0.map(|rank| rank as usize));
            // Rows that no lane reached read as zeros.
            self.rows.resize(size * (size + 1) / 2, Pack::ZERO);
            Ok(())
        })
    }

    #[inline(always)]
    fn rescale(&self, x: &mut [Pack<N>]) {
        for (value, &(block, _)) in x.iter_mut().zip(&self.columns) {
            *value = *value * self.scales[block].rounded();
        }
    }

    /// Multiplies by the inverse of the factored matrix. Lanes that were not definite get NaN or zeros.
    pub fn solve(&self, x: &mut [Pack<N>], work: &Work) {
        vectorized!(work, {
            self.rescale(x);
            for index in 0..x.len() {
                let (row, (value, rest)) = (self.row(index), x[index..].split_at_mut(1));
                value[0] = value[0] * row[0];
                add_multiple(rest, -value[0], &row[1..]);
            }
            for index in (0..x.len()).rev() {
                let row = self.row(index);
                x[index] = (x[index] - dot(&row[1..], &x[index + 1..], Pack::ZERO)) * row[0];
            }
            self.rescale(x);
        })
    }

    /// The combination in which the first failed column depends on those before it.
    pub fn dependency(&self, x: &mut Vec<Pack<N>>, work: &Work) {
        vectorized!(work, {
            let (ranks, used) = (
                Pack::from_fn(|lane| self.ranks[lane] as f64),
                self.ranks.iter().max().map_or(0, |rank| rank + 1),
            );
            refill(x, self.columns.len(), Pack::ZERO);
            for index in (0..used.min(x.len())).rev() {
                let (row, here) = (self.row(index), Pack::splat(index as f64));
                let solved = -(dot(&row[1..], &x[index + 1..], Pack::ZERO) * row[0]);
                x[index] = here.if_below(ranks, solved, ranks.if_below(here, Pack::ZERO, Pack::ONE));
            }
            self.rescale(x);
        })
    }
}
