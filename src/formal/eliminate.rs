//! Eliminating the first variable: the resultant, and Bezout's identity with cleared denominators.

use super::gcd::common_divisor;
use super::grid::Grid;
use super::minors;
use super::mpoly::MPoly;
use super::ring::Polynomials;
use crate::crossovers::{MINORS_FROM_PARAMETERS, MINORS_UP_TO};
use crate::error::{ErrorKind, Result};
use crate::exact::subresultant;
use crate::integer::{Int, Ratio};
use crate::work::Work;

/// The sparse methods' cost is unknown in advance. They may try for this share of the grid's.
const SPARSE_SHARE: f64 = 0.25;

fn suits_minors(p: &MPoly, q: &MPoly) -> bool {
    let parameters = p.degrees().into_iter().zip(q.degrees()).skip(1).filter(|(p, q)| p + q > 0);
    p.main_power(0).max(q.main_power(0)) <= MINORS_UP_TO && parameters.count() >= MINORS_FROM_PARAMETERS
}

/// Of nonzero polynomials.
pub fn resultant(p: &MPoly, q: &MPoly, work: &Work) -> Result<MPoly> {
    let (m, n) = (p.main_power(0), q.main_power(0));
    if m == 0 || n == 0 {
        return if m == 0 { p } else { q }.pow(&Int::from(m + n), work);
    }
    let ((p_content, p), (q_content, q)) = (p.clone().split_content(work)?, q.clone().split_content(work)?);
    let power =
        |content: Ratio, exponent: usize| MPoly::constant(p.vars(), content).pow(&Int::from(exponent), work);
    let scale = power(p_content, n)?.mul(&power(q_content, m)?, work)?;

    let (grid, suits_minors) = (Grid::new(&p, &q), suits_minors(&p, &q));
    let grid_cost = grid.cost(work);
    let deadline =
        grid_cost.map_or(usize::MAX, |cost| work.spent().saturating_add((SPARSE_SHARE * cost) as usize));
    let ring = Polynomials { vars: p.vars(), deadline };
    let sparse = work.stage(0.0, if grid_cost.is_some() { SPARSE_SHARE } else { 1.0 }, || {
        let (p, q) = (p.row(0, work)?, q.row(0, work)?);
        if suits_minors {
            minors::resultant(&ring, &p, &q, work)
        } else {
            subresultant::resultant(&ring, p, q, work)
        }
    });
    match sparse {
        Err(error) if error.kind() == ErrorKind::Limit && grid_cost.is_some() => {
            work.stage(SPARSE_SHARE, 1.0, || grid.resultant(work))
        }
        result => result,
    }?
    .mul(&scale, work)
}

/// The least s, t and r, free of the first variable, with s·p + t·q = r. The operands have positive
/// degrees and no common factor in that variable.
pub fn bezout(p: &MPoly, q: &MPoly, work: &Work) -> Result<[MPoly; 3]> {
    if p.main_power(0) < q.main_power(0) {
        return bezout(q, p, work).map(|[t, s, r]| [s, t, r]);
    }
    let (ring, rows) = (Polynomials::new(p.vars()), [p.row(0, work)?, q.row(0, work)?]);
    let (s, r) = if suits_minors(p, q) {
        minors::inverse(&ring, &rows[0], &rows[1], work)?
    } else {
        let [p_row, q_row] = rows;
        let (s, r) = subresultant::inverse(&ring, p_row, q_row, work)?;
        (MPoly::from_row(&s, p.vars(), 0, work)?, r)
    };
    let t = r.sub(&s.mul(p, work)?, work)?.div_exact(q, work)?;
    in_lowest_terms([s, t, r], work)
}

/// s, t and r without a common factor, and with a positive leading term in r.
pub fn in_lowest_terms([s, t, r]: [MPoly; 3], work: &Work) -> Result<[MPoly; 3]> {
    let parts = [s.row(0, work)?, t.row(0, work)?, vec![r.clone()]].concat();
    let common = common_divisor(&parts, work)?.scaled(&Ratio::from(if r.term(0).0.is_negative() {
        -1_i64
    } else {
        1
    }));
    Ok([s.div_exact(&common, work)?, t.div_exact(&common, work)?, r.div_exact(&common, work)?])
}
