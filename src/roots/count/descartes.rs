//! The positive roots of a square-free polynomial by Descartes's rule of signs and bisection, on Bernstein
//! coefficients in fixed point, as in A. Eigenwillig and others, "A Descartes algorithm for polynomials with
//! bit-stream coefficients", 2005, doi:10.1007/11555964_12.
//!
//! With x = t/(1 − t), the coefficients on 0 < t < 1 are p[k] over the binomial (n, k). A piece with no change of
//! sign has no root, and one with a single change has one. A sign counts only if it is clear of the rounding errors.

use super::row::{Row, longest, product, reserve, sign, sign_at, stretch, variations};
use crate::error::{Result, fail};
use crate::integer::{Int, Ratio};
use crate::work::{Work, vectorized};
use std::cmp::Ordering;

/// The rest of a word takes the carries of a whole bisection.
const DIGIT_BITS: usize = 40;
const HALF_DIGIT: i64 = 1 << (DIGIT_BITS - 1);
/// The bits below the smallest sum of terms that a first attempt keeps.
const FIRST_GUARD: usize = 60;

/// The part index/2^depth < t < (index + 1)/2^depth.
struct Piece {
    /// Each coefficient's `width` digits, lowest first. All but the highest are within ±`HALF_DIGIT`.
    digits: Vec<i64>,
    width: usize,
    index: Int,
    depth: usize,
    /// Whether each end is a root, so that its coefficient is exactly 0.
    ends_at_root: [bool; 2],
}

/// Brings the digits into their range, and drops the high ones that no coefficient needs. Gives the new width.
fn normalize(digits: &mut Vec<i64>, width: usize) -> usize {
    let mut needed = 1;
    for number in digits.chunks_exact_mut(width) {
        for place in 1..width {
            let carry = (number[place - 1] + HALF_DIGIT) >> DIGIT_BITS;
            number[place - 1] -= carry << DIGIT_BITS;
            number[place] += carry;
        }
        needed = needed.max(number.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1));
    }
    if needed < width {
        *digits = digits.chunks_exact(width).flat_map(|number| &number[..needed]).copied().collect();
    }
    needed
}

/// The means of neighbouring numbers, rounded down. `has_higher` is 1 for each digit that has one above it.
#[inline(always)]
fn average(numbers: &[i64], width: usize, has_higher: &[i64], means: &mut [i64]) {
    // The numbers are followed by a spare digit.
    let len = means.len();
    let (left, right) = (&numbers[..=len], &numbers[width..=width + len]);
    let has_higher = &has_higher[..len];
    for place in 0..len {
        let odd_above = (left[place + 1] ^ right[place + 1]) & has_higher[place];
        means[place] = ((left[place] + right[place]) >> 1) + (odd_above << (DIGIT_BITS - 1));
    }
}

impl Piece {
    fn whole(row: &[Int], guard: usize, work: &Work) -> Result<Piece> {
        let degree = row.len() - 1;
        // The terms sum to at least the smaller end over 2^degree.
        let shift = (degree + guard).saturating_sub(row[0].bits().min(row[degree].bits()));
        let width = (longest(row) + shift) / DIGIT_BITS + 2;
        reserve(row.len(), (8 * DIGIT_BITS * width) as f64, work)?;
        let (mut binomial, mut digits) = (Int::ONE, Vec::with_capacity(row.len() * width));
        for (power, value) in row.iter().enumerate() {
            let (quotient, _) = (value << shift).div_rem(&binomial);
            let direction = if value.is_negative() { -1 } else { 1 };
            quotient
                .with_limbs(|limbs| digits.extend((0..width).map(|place| direction * digit(limbs, place))));
            binomial = product(&binomial, &Int::from(degree - power), work)?.div_exact(&Int::from(power + 1));
            work.tick(width * (binomial.bits() / DIGIT_BITS + 1))?;
        }
        let width = normalize(&mut digits, width);
        Ok(Piece { digits, width, index: Int::ZERO, depth: 0, ends_at_root: [false; 2] })
    }

    fn len(&self) -> usize {
        self.digits.len() / self.width
    }

    /// A bound in units of the last digit: each level of each bisection rounds once.
    fn error(&self) -> u64 {
        (self.depth as u64 + 1) * self.len() as u64
    }

    /// `None` if the errors hide it.
    fn sign(&self, position: usize) -> Option<Ordering> {
        let number = &self.digits[position * self.width..][..self.width];
        let top = number.iter().rposition(|&digit| digit != 0)?;
        (top > 0 || number[0].unsigned_abs() > self.error()).then(|| number[top].cmp(&0))
    }

    /// The roots inside, if the rule of signs tells.
    fn roots(&self) -> Option<usize> {
        let inner = usize::from(self.ends_at_root[0])..self.len() - usize::from(self.ends_at_root[1]);
        let signs: Vec<Ordering> = inner.map(|position| self.sign(position)).collect::<Option<_>>()?;
        Some(variations(signs.into_iter())).filter(|&changes| changes <= 1)
    }

    /// De Casteljau's algorithm.
    fn halves(self, work: &Work) -> Result<[Piece; 2]> {
        let (width, size) = (self.width, self.digits.len());
        let has_higher: Vec<i64> =
            (1..=width).map(|place| i64::from(place < width)).cycle().take(size).collect();
        let (mut left, mut right) = (Vec::with_capacity(size), vec![0; size]);
        let (mut level, mut means) = ([&self.digits[..], &[0]].concat(), vec![0; size + 1]);
        for last in (0..size).step_by(width).rev() {
            left.extend_from_slice(&level[..width]);
            right[last..][..width].copy_from_slice(&level[last..][..width]);
            vectorized!(work, average(&level, width, &has_higher, &mut means[..last]));
            std::mem::swap(&mut level, &mut means);
            work.tick(last / 2 + 16)?;
        }
        let half = |mut digits: Vec<i64>, side: usize| {
            let width = normalize(&mut digits, width);
            let mut ends_at_root = [false; 2];
            ends_at_root[side] = self.ends_at_root[side];
            Piece {
                digits,
                width,
                index: &(&self.index << 1) + &Int::from(side),
                depth: self.depth + 1,
                ends_at_root,
            }
        };
        Ok([half(left, 0), half(right, 1)])
    }

    /// The value of x at the low end.
    fn start(&self) -> Ratio {
        Ratio::new(self.index.clone(), &(&Int::ONE << self.depth) - &self.index)
    }
}

fn digit(limbs: &[u64], place: usize) -> i64 {
    let (first, offset) = (place * DIGIT_BITS / 64, place * DIGIT_BITS % 64);
    let limb = |index: usize| u128::from(limbs.get(index).copied().unwrap_or(0));
    ((limb(first + 1) << 64 | limb(first)) >> offset) as i64 & ((1 << DIGIT_BITS) - 1)
}

/// The search, one bisection at a time.
pub struct Descartes {
    row: Row,
    guard: usize,
    undecided: Vec<Piece>,
    roots: usize,
}

impl Descartes {
    /// For a nonzero row, which may have zeros at both ends.
    pub fn new(mut row: Row, work: &Work) -> Result<Descartes> {
        super::row::trim(&mut row);
        row.drain(..row.iter().take_while(|value| value.is_zero()).count());
        let changes = variations(row.iter().map(sign));
        if changes <= 1 {
            return Ok(Descartes { row, guard: FIRST_GUARD, undecided: Vec::new(), roots: changes });
        }
        // The first cut falls near the geometric mean of the roots.
        let degree = row.len() - 1;
        let log2_mean = (row[0].bits() as i64 - row[degree].bits() as i64) / degree as i64;
        let mean = Ratio::from(&Int::ONE << log2_mean.unsigned_abs() as usize);
        stretch(&mut row, &if log2_mean < 0 { mean.recip() } else { mean }, work)?;
        let undecided = vec![Piece::whole(&row, FIRST_GUARD, work)?];
        Ok(Descartes { row, guard: FIRST_GUARD, undecided, roots: 0 })
    }

    /// Gives the number of positive roots once every piece is decided.
    pub fn step(&mut self, work: &Work) -> Result<Option<usize>> {
        let Some(piece) = self.undecided.pop() else { return Ok(Some(self.roots)) };
        work.reserve_words(
            self.undecided.iter().map(|piece| piece.digits.len()).sum::<usize>() + 6 * piece.digits.len(),
        )?;
        let [mut left, mut right] = piece.halves(work)?;
        if right.error() >= HALF_DIGIT as u64 / 2 {
            fail!(Limit, "the real roots are closer together than the limit of bisections can tell");
        }
        if right.sign(0).is_none() {
            if sign_at(&self.row, &right.start(), work)?.is_ne() {
                return self.start_again(work).map(|()| None);
            }
            (left.ends_at_root[1], right.ends_at_root[0]) = (true, true);
            self.roots += 1;
        }
        for half in [left, right] {
            match half.roots() {
                Some(roots) => self.roots += roots,
                None => self.undecided.push(half),
            }
        }
        Ok(None)
    }

    /// With about twice the digits.
    fn start_again(&mut self, work: &Work) -> Result<()> {
        self.guard = 2 * self.guard + self.row.len();
        (self.undecided, self.roots) = (vec![Piece::whole(&self.row, self.guard, work)?], 0);
        Ok(())
    }
}
