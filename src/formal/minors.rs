//! The resultant and a Bezout coefficient as determinants of Bezout's matrix, expanded by minors.
//!
//! With many parameters, a division-free expansion only ever multiplies a large polynomial by a
//! tiny one, while the step and remainder sequences multiply two large ones and then divide.

use super::mpoly::MPoly;
use super::ring::Polynomials;
use super::sum::Sum;
use crate::error::Result;
use crate::step::Ring;
use crate::work::Work;

/// A square matrix of the higher degree whose determinant is the resultant. `p` is not the shorter.
fn bezout_matrix(ring: &Polynomials, p: &[MPoly], q: &[MPoly], work: &Work) -> Result<Vec<Vec<MPoly>>> {
    let (size, gap, zero) = (p.len() - 1, p.len() - q.len(), ring.zero());
    let shifted =
        |shift: usize, power: usize| power.checked_sub(shift).and_then(|power| q.get(power)).unwrap_or(&zero);
    let mut rows: Vec<Vec<MPoly>> =
        (0..gap).map(|shift| (0..size).map(|power| shifted(shift, power).clone()).collect()).collect();
    // Each further row is x times the one before, plus the combination of p and x^gap·q that cancels its top.
    for top in (gap + 1..=size).rev() {
        let entry = |power: usize| {
            let mut sum = Sum::new(ring.vars);
            ring.add_product(&mut sum, &p[top], shifted(gap, power), false, work)?;
            ring.add_product(&mut sum, shifted(gap, top), &p[power], true, work)?;
            if top < size && power > 0 {
                sum.add(&rows[rows.len() - 1][power - 1], false, work)?;
            }
            sum.finish(work)
        };
        rows.push((0..size).map(entry).collect::<Result<_>>()?);
    }
    Ok(rows)
}

/// Of rows of positive degrees.
pub fn resultant(ring: &Polynomials, p: &[MPoly], q: &[MPoly], work: &Work) -> Result<MPoly> {
    if p.len() < q.len() {
        let swapped = resultant(ring, q, p, work)?;
        return if p.len().is_multiple_of(2) && q.len().is_multiple_of(2) {
            ring.neg(&swapped, work)
        } else {
            Ok(swapped)
        };
    }
    determinant(ring, &bezout_matrix(ring, p, q, work)?, work)
}

/// s and the resultant r with s·p ≡ r modulo q. `p` is not the shorter.
pub fn inverse(ring: &Polynomials, p: &[MPoly], q: &[MPoly], work: &Work) -> Result<(MPoly, MPoly)> {
    let mut rows = bezout_matrix(ring, p, q, work)?;
    let resultant = work.stage(0.0, 0.3, || determinant(ring, &rows, work))?;
    // As polynomials the rows may stand in the first column, and each is a multiple of p modulo q.
    for (index, row) in rows.iter_mut().enumerate() {
        let tops = (index + q.len() + 1).saturating_sub(p.len());
        row[0] = ring.neg(&MPoly::from_row(&q[q.len() - tops..], ring.vars, 0, work)?, work)?;
    }
    Ok((work.stage(0.3, 1.0, || determinant(ring, &rows, work))?, resultant))
}

fn determinant(ring: &Polynomials, rows: &[Vec<MPoly>], work: &Work) -> Result<MPoly> {
    // The minor of the first rows on each set of columns, indexed by that set's bits.
    let mut minors = vec![ring.zero(); 1 << rows.len()];
    minors[0] = ring.one();
    for (index, row) in rows.iter().enumerate() {
        let sets =
            |size: usize| (0..1_usize << row.len()).filter(move |set| set.count_ones() as usize == size);
        let mut bytes: f64 = sets(index).map(|set| minors[set].bytes()).sum();
        for set in sets(index + 1) {
            let mut sum = Sum::new(ring.vars);
            for column in (0..row.len()).filter(|column| set >> column & 1 == 1) {
                let odd = (set >> (column + 1)).count_ones() % 2 == 1;
                ring.add_product(&mut sum, &row[column], &minors[set ^ 1 << column], odd, work)?;
            }
            minors[set] = sum.finish(work)?;
            bytes += minors[set].bytes();
            work.reserve(1.5 * bytes)?;
            work.reached((index as f64 + set as f64 / minors.len() as f64) / rows.len() as f64);
        }
        sets(index).for_each(|set| minors[set] = ring.zero());
    }
    Ok(minors.swap_remove(minors.len() - 1))
}
