//! The resultant and a Bezout coefficient as determinants of Bezout's matrix, expanded by minors.
//!
//! With many parameters, a division-free expansion only ever multiplies a large polynomial by a
//! tiny one, while the step and remainder sequences multiply two large ones and then divide.
//! W. M. Gentleman and S. C. Johnson, "Analysis of algorithms, a case study: determinants of matrices with
//! polynomial entries", 1976, doi:10.1145/355694.355696.

use crate::crossovers::MINORS_UP_TO;
use crate::error::Result;
use crate::formal::poly::{MPoly, Sum};
use crate::formal::ring::Polynomials;
use crate::step::Ring;
use crate::work::{Work, trace};

/// For each set, in word operations.
const SORTING_COST: usize = 40;

/// Some columns, a bit for each.
type Set = u64;

/// A square matrix of the higher degree, whose determinant is the resultant up to its sign.
pub struct Expansion {
    rows: Vec<Vec<MPoly>>,
    negative: bool,
}

/// `p` is not the shorter.
fn bezout_matrix(ring: &Polynomials, p: &[MPoly], q: &[MPoly], work: &Work) -> Result<Vec<Vec<MPoly>>> {
    let (size, gap) = (p.len() - 1, p.len() - q.len());
    let zero = ring.zero();
    let shifted =
        |shift: usize, power: usize| power.checked_sub(shift).and_then(|power| q.get(power)).unwrap_or(&zero);
    let mut rows: Vec<Vec<MPoly>> =
        (0..gap).map(|shift| (0..size).map(|power| shifted(shift, power).clone()).collect()).collect();
    // Each further row is x times the one before, plus the combination of p and x^gap·q that cancels its top.
    for top in (gap + 1..=size).rev() {
        let entry = |power: usize| {
            let cross = ring.cross(&p[top], shifted(gap, power), shifted(gap, top), &p[power], work)?;
            if top < size && power > 0 {
                cross.add(&rows[rows.len() - 1][power - 1], work)
            } else {
                Ok(cross)
            }
        };
        rows.push((0..size).map(entry).collect::<Result<_>>()?);
    }
    Ok(rows)
}

fn columns(set: Set) -> impl Iterator<Item = usize> {
    (0..Set::BITS as usize)
        .take_while(move |column| set >> column != 0)
        .filter(move |column| set >> column & 1 == 1)
}

/// For each number of first rows, the sorted sets of columns whose minors the determinant needs: those that
/// zeros rule out neither in these rows nor in the others. `None` if they are too many.
fn needed_sets(rows: &[Vec<MPoly>], most: usize, work: &Work) -> Result<Option<Vec<Vec<Set>>>> {
    let pattern =
        |row: &Vec<MPoly>| row.iter().rev().fold(0, |set: Set, entry| set << 1 | Set::from(!entry.is_zero()));
    let patterns: Vec<Set> = rows.iter().map(pattern).collect();
    let all = Set::MAX >> (Set::BITS as usize - rows.len());
    let mut levels = vec![vec![0]];
    for (index, &pattern) in patterns.iter().enumerate() {
        let later = patterns[index + 1..].iter().fold(0, |union, pattern| union | pattern);
        let grown = levels[index]
            .iter()
            .flat_map(|&set| columns(pattern & !set).map(move |column| set | 1 << column));
        let mut sets: Vec<Set> = grown.filter(|set| set | later == all).collect();
        work.tick(SORTING_COST * sets.len())?;
        sets.sort_unstable();
        sets.dedup();
        if sets.len() > most {
            return Ok(None);
        }
        levels.push(sets);
    }
    for index in (1..rows.len()).rev() {
        let (level, above) = levels[index..].split_first_mut().expect("each row has a level");
        let is_above = |set: Set| above[0].binary_search(&set).is_ok();
        level.retain(|&set| columns(patterns[index] & !set).any(|column| is_above(set | 1 << column)));
    }
    Ok(Some(levels))
}

fn determinant(ring: &Polynomials, rows: &[Vec<MPoly>], work: &Work) -> Result<MPoly> {
    trace::method("minors");
    let levels = needed_sets(rows, usize::MAX, work)?.expect("there is no limit");
    let mut minors = vec![ring.one()];
    for (index, row) in rows.iter().enumerate() {
        let mut bytes: f64 = minors.iter().map(MPoly::bytes).sum();
        let mut larger = Vec::with_capacity(levels[index + 1].len());
        for &set in &levels[index + 1] {
            let mut sum = Sum::new(ring.vars);
            for column in columns(set).filter(|&column| !row[column].is_zero()) {
                let Ok(smaller) = levels[index].binary_search(&(set ^ 1 << column)) else { continue };
                let product = ring.mul(&row[column], &minors[smaller], work)?;
                let is_odd = (set >> column).count_ones().is_multiple_of(2);
                sum.add(if is_odd { product.negated() } else { product }, work)?;
            }
            let minor = sum.finish(work)?;
            bytes += minor.bytes();
            larger.push(minor);
            work.reserve(2.0 * bytes)?;
            work.reached(
                (index as f64 + larger.len() as f64 / levels[index + 1].len() as f64) / rows.len() as f64,
            );
        }
        minors = larger;
    }
    Ok(minors.pop().unwrap_or_else(|| ring.zero()))
}

impl Expansion {
    /// For operands of positive degrees. `None` if it would take too many minors.
    pub fn new(ring: &Polynomials, p: &MPoly, q: &MPoly, work: &Work) -> Result<Option<Expansion>> {
        if p.main_power(0).max(q.main_power(0)) >= Set::BITS as usize {
            return Ok(None);
        }
        let (p, q) = (p.row(0, work)?, q.row(0, work)?);
        let (long, short) = if p.len() >= q.len() { (&p, &q) } else { (&q, &p) };
        let rows = bezout_matrix(ring, long, short, work)?;
        let negative = p.len() < q.len() && p.len().is_multiple_of(2) && q.len().is_multiple_of(2);
        Ok(needed_sets(&rows, MINORS_UP_TO, work)?.map(|_| Expansion { rows, negative }))
    }

    pub fn resultant(&self, ring: &Polynomials, work: &Work) -> Result<MPoly> {
        let determinant = determinant(ring, &self.rows, work)?;
        Ok(if self.negative { determinant.negated() } else { determinant })
    }

    /// s and the resultant r with s·p ≡ r modulo `q`, which is not the longer.
    pub fn inverse(&self, ring: &Polynomials, q: &MPoly, work: &Work) -> Result<(MPoly, MPoly)> {
        let resultant = work.stage(0.0, 0.3, || self.resultant(ring, work))?;
        // As polynomials the rows may stand in the first column, and each is a multiple of p modulo q.
        let q = q.row(0, work)?;
        let mut rows = self.rows.clone();
        let size = rows.len();
        for (index, row) in rows.iter_mut().enumerate() {
            let tops = (index + q.len()).saturating_sub(size);
            row[0] = MPoly::from_row(&q[q.len() - tops..], ring.vars, 0, work)?.negated();
        }
        Ok((work.stage(0.3, 1.0, || determinant(ring, &rows, work))?, resultant))
    }
}
