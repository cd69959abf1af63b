//! The loops of the step and of the schoolbook product. All products of a coefficient share one reduction.

use crate::error::Result;
use crate::finite::arithmetic::Vector;
use crate::work::Work;

/// A sum of products of elements that is not yet reduced.
pub trait Accumulator {
    fn width(&self) -> usize;
    fn add_product(&mut self, a: &[u64], b: &[u64]);
    /// Writes the sum as an element, and starts again from zero.
    fn take(&mut self, element: &mut [u64]);
}

/// Leaves out the products with zero and the reductions of nothing, which are most of those on sparse rows.
struct Thrifty<A> {
    sum: A,
    is_empty: bool,
}

impl<A: Accumulator> Thrifty<A> {
    #[inline(always)]
    fn new(sum: A) -> Thrifty<A> {
        Thrifty { sum, is_empty: true }
    }

    /// A product of single words costs less than a wrong guess of the processor.
    #[inline(always)]
    fn skips(&self, element: &[u64]) -> bool {
        self.sum.width() > 1 && element.iter().fold(0, |union, word| union | word) == 0
    }

    #[inline(always)]
    fn add_product(&mut self, a: &[u64], b: &[u64]) {
        if !self.skips(a) && !self.skips(b) {
            self.sum.add_product(a, b);
            self.is_empty = false;
        }
    }

    #[inline(always)]
    fn take(&mut self, element: &mut [u64]) {
        if std::mem::replace(&mut self.is_empty, true) { element.fill(0) } else { self.sum.take(element) }
    }
}

#[inline(always)]
pub fn sums_of_products(
    mut sum: impl Accumulator,
    terms: &[[&[u64]; 4]],
    out: &mut [u64],
    work: &Work,
) -> Result<()> {
    let width = sum.width();
    for (&[a, b, c, d], element) in terms.iter().zip(out.chunks_exact_mut(width)) {
        if !a.is_empty() {
            sum.add_product(a, b);
        }
        if !c.is_empty() {
            sum.add_product(c, d);
        }
        sum.take(element);
        work.tick(3 * width * width + 8)?;
    }
    Ok(())
}

#[inline(always)]
pub fn three_terms(
    sum: impl Accumulator,
    row: &mut [u64],
    other: &[u64],
    factors: &[u64],
    work: &Work,
) -> Result<()> {
    let width = sum.width();
    let mut sum = Thrifty::new(sum);
    let (c, q_low, q_high) = (&factors[..width], &factors[width..2 * width], &factors[2 * width..3 * width]);
    let (mut others, mut previous) = (other.chunks_exact(width), None);
    for element in row.chunks_exact_mut(width) {
        sum.add_product(element, c);
        if let Some(previous) = previous {
            sum.add_product(previous, q_high);
        }
        previous = others.next();
        if let Some(current) = previous {
            sum.add_product(current, q_low);
        }
        sum.take(element);
        work.tick(4 * width * width + 8)?;
    }
    Ok(())
}

#[inline(always)]
pub fn schoolbook(
    sum: impl Accumulator,
    [left, right]: [Vector; 2],
    first: usize,
    out: &mut [u64],
    work: &Work,
) -> Result<()> {
    let width = sum.width();
    let mut sum = Thrifty::new(sum);
    for (index, element) in out.chunks_exact_mut(width).enumerate() {
        // In words, one past this power.
        let end = (first + index + 1) * width;
        let mut words = width;
        for term in 0..2 {
            let (a, b) = (left[term], right[term]);
            let (from, to) = (end.saturating_sub(b.len()), end.min(a.len()));
            if from < to {
                let falling = b[end - to..end - from].rchunks_exact(width);
                for (x, y) in a[from..to].chunks_exact(width).zip(falling) {
                    sum.add_product(x, y);
                }
                words += to - from;
            }
        }
        sum.take(element);
        work.tick(words * width + 8)?;
    }
    Ok(())
}
