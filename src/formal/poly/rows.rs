//! Sums of rows, where each number fits a word. A row is a polynomial times a term, as in a long multiplication.

use super::mpoly::MPoly;
use crate::integer::{Ints, words};
use crate::work::{Work, vectorized};
use std::array::from_fn;
use std::cmp::Ordering;
use std::mem::MaybeUninit;

/// The most words in a monomial of a row. The compiler gains much from knowing their number.
pub const WIDEST: usize = 4;
/// Monomials that both rows start with need no merging, and often are nearly all. With fewer terms than this,
/// looking for them takes longer than it saves.
const COMMON_START_FROM: usize = 24;

#[derive(Clone, Copy)]
pub struct Row<'a> {
    monomials: &'a [u64],
    values: &'a [u64],
    /// The monomial and the number of the term.
    shift: &'a [u64],
    factor: u64,
}

/// Terms in falling order.
pub struct Terms {
    pub monomials: Vec<u64>,
    pub ints: Ints,
}

impl Terms {
    #[inline(always)]
    pub fn row(&self) -> Row<'_> {
        Row::new(&self.monomials, &self.ints, 1)
    }
}

impl<'a> Row<'a> {
    /// Of integers that are words.
    #[inline(always)]
    fn new(monomials: &'a [u64], ints: &'a Ints, factor: i64) -> Row<'a> {
        let values = ints.as_words().expect("they fit a sum");
        Row { monomials, values, shift: &[0; WIDEST], factor: factor as u64 }
    }

    /// Of a polynomial's integers.
    #[inline(always)]
    pub fn of(poly: &'a MPoly, factor: i64) -> Row<'a> {
        Row::new(&poly.monomials, &poly.ints, factor)
    }

    /// Times the monomial and the integer of one term.
    #[inline(always)]
    pub fn times_term(self, poly: &'a MPoly, index: usize) -> Row<'a> {
        let factor = self.factor.wrapping_mul(poly.ints.at(index)[0]);
        Row { shift: poly.monomial_at(index), factor, ..self }
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Its terms from the one at `start` on.
    #[inline(always)]
    fn terms<const WIDTH: usize>(self, start: usize) -> impl Iterator<Item = ([u64; WIDTH], u64)> + 'a {
        let shift: [u64; WIDTH] = from_fn(|word| self.shift[word]);
        let own = self.monomials.as_chunks::<WIDTH>().0[start..].iter().zip(&self.values[start..]);
        own.map(move |(monomial, value)| {
            (from_fn(|word| monomial[word] + shift[word]), value.wrapping_mul(self.factor))
        })
    }
}

/// Of rows whose monomials have this many words.
#[inline(always)]
pub fn sum(width: usize, rows: [Row; 2], work: &Work) -> Terms {
    if width == 1 && rows[0].len() + rows[1].len() < COMMON_START_FROM {
        return merged::<1>(rows);
    }
    // If the call wrote the result itself, a short sum too would go through memory.
    let Terms { monomials, ints } = long_sum(width, rows, work);
    Terms { monomials, ints }
}

#[inline(never)]
fn long_sum(width: usize, rows: [Row; 2], work: &Work) -> Terms {
    match width {
        1 => vectorized!(work, merged::<1>(rows)),
        2 => vectorized!(work, merged::<2>(rows)),
        3 => merged::<3>(rows),
        _ => merged::<WIDEST>(rows),
    }
}

#[inline(always)]
fn merged<const WIDTH: usize>([a, b]: [Row; 2]) -> Terms {
    let room = a.values.len() + b.values.len();
    let mut monomials = words::with_capacity(room * WIDTH);
    let mut values = words::with_capacity(room);
    if room >= COMMON_START_FROM && a.shift[..WIDTH] == [0; WIDTH] && b.shift[..WIDTH] == [0; WIDTH] {
        let shared = words::common_start(a.monomials, b.monomials) / WIDTH;
        write_leading_sums(&mut values, [a, b], shared);
        monomials.extend_from_slice(&a.monomials[..values.len() * WIDTH]);
    }
    let start = values.len();
    let mut output = Output::<WIDTH> {
        monomials: &mut monomials.spare_capacity_mut().as_chunks_mut().0[..room - start],
        values: &mut values.spare_capacity_mut()[..room - start],
        len: 0,
    };
    output.merge(a.terms(start), b.terms(start));
    let len = start + output.len;
    // SAFETY: the output has written so many terms behind those of the start, within the capacities.
    unsafe {
        monomials.set_len(len * WIDTH);
        values.set_len(len);
    }
    Terms { monomials, ints: Ints::from_words(values) }
}

/// The sums of the first `len` numbers of both, up to the first sum that is zero.
#[inline(always)]
fn write_leading_sums(sums: &mut Vec<u64>, [a, b]: [Row; 2], len: usize) {
    let sum = move |(x, y): (&u64, &u64)| x.wrapping_mul(a.factor).wrapping_add(y.wrapping_mul(b.factor));
    words::refill(sums, a.values[..len].iter().zip(b.values).map(sum));
    // This test takes vectors, and the search does not.
    if sums.contains(&0) {
        sums.truncate(sums.iter().take_while(|&&sum| sum != 0).count());
    }
}

/// Room for terms. Unlike a vector it cannot grow, so its length stays in a register.
struct Output<'a, const WIDTH: usize> {
    monomials: &'a mut [[MaybeUninit<u64>; WIDTH]],
    values: &'a mut [MaybeUninit<u64>],
    len: usize,
}

impl<const WIDTH: usize> Output<'_, WIDTH> {
    #[inline(always)]
    fn push(&mut self, (monomial, value): ([u64; WIDTH], u64)) {
        self.monomials[self.len] = monomial.map(MaybeUninit::new);
        self.values[self.len].write(value);
        self.len += 1;
    }

    #[inline(always)]
    fn merge<I: Iterator<Item = ([u64; WIDTH], u64)>>(&mut self, mut a: I, mut b: I) {
        let (mut left, mut right) = (a.next(), b.next());
        while let (Some(from_a), Some(from_b)) = (left, right) {
            match compare(from_a.0, from_b.0) {
                Ordering::Greater => {
                    self.push(from_a);
                    left = a.next();
                }
                Ordering::Less => {
                    self.push(from_b);
                    right = b.next();
                }
                Ordering::Equal => {
                    let sum = from_a.1.wrapping_add(from_b.1);
                    if sum != 0 {
                        self.push((from_a.0, sum));
                    }
                    left = a.next();
                    right = b.next();
                }
            }
        }
        let (first, rest) = if left.is_some() { (left, a) } else { (right, b) };
        first.into_iter().for_each(|term| self.push(term));
        rest.for_each(|term| self.push(term));
    }
}

/// Without the loop over slices that the arrays' own comparison takes.
#[inline(always)]
fn compare<const WIDTH: usize>(a: [u64; WIDTH], b: [u64; WIDTH]) -> Ordering {
    for word in 0..WIDTH - 1 {
        if a[word] != b[word] {
            return a[word].cmp(&b[word]);
        }
    }
    a[WIDTH - 1].cmp(&b[WIDTH - 1])
}
