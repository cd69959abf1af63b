//! Eliminating the first variable: the resultant, and Bezout's identity with cleared denominators.

mod degree_bound;
mod grid;
mod lattice;
mod minors;
mod short_matrix;

pub use short_matrix::discriminant as short_discriminant;

use super::gcd::{common_divisor, gcd, may_share_main_variable};
use super::poly::{Layout, MPoly};
use super::ring::{self, Polynomials};
use crate::crossovers::{COMMON_FACTOR_FROM, MINORS_FROM_PARAMETERS, SHORT_SEQUENCE_TERMS_UP_TO};
use crate::error::{Result, fail};
use crate::exact::subresultant;
use crate::integer::{Int, Ratio};
use crate::work::{Work, limits, trace};
use grid::Grid;
use lattice::Substitution;
use minors::Expansion;

/// The sparse methods' cost is unknown in advance. They may try for one of these shares of the grid's.
const LIKELY_SHARE: f64 = 1.0 / 4.0;
const UNLIKELY_SHARE: f64 = 1.0 / 24.0;
/// With less than this, a sparse method would not get past its set-up.
const LEAST_BUDGET: usize = 8 * ring::FIXED_COST;
/// About what the lattice, the bounds on the degrees and the minors' sets take, in word operations.
const SET_UP_COST_PER_TERM: usize = 12_000;

/// Of nonzero polynomials.
pub fn resultant(p: &MPoly, q: &MPoly, work: &Work) -> Result<MPoly> {
    let (m, n) = (p.main_power(0), q.main_power(0));
    let valuation = |poly: &MPoly| poly.main_power(poly.len() - 1);
    if m == 0 || n == 0 {
        if m == 0 { p } else { q }.pow(&Int::from(m + n), work)
    } else if let Some(resultant) = short_matrix::resultant(p, q, work)? {
        Ok(resultant)
    } else if m.min(n) == 1 && p.len().min(q.len()) == 2 {
        // A binomial of degree 1 only moves the other's terms.
        by_subresultants(p, q, work)
    } else if let Some(resultant) = by_short_sequence(p, q, work)? {
        Ok(resultant)
    } else if valuation(p) > 0 {
        without_power(p, valuation(p), q, work)
    } else if valuation(q) > 0 {
        let swapped = without_power(q, valuation(q), p, work)?;
        Ok(if m % 2 == 1 && n % 2 == 1 { swapped.negated() } else { swapped })
    } else {
        without_contents(p, q, work)
    }
}

/// With few terms or a low degree, a remainder sequence may end sooner than the other methods can start.
fn by_short_sequence(p: &MPoly, q: &MPoly, work: &Work) -> Result<Option<MPoly>> {
    let terms = p.len() + q.len();
    let short = if p.main_power(0) <= q.main_power(0) { p } else { q };
    let is_short = short.main_power(0) <= 2 && short.len() <= 3;
    // With a stride the result is a power, whose root is far smaller.
    let has_stride = || p.exponents(0).chain(q.exponents(0)).fold(0, num_integer::gcd) > 1;
    if (terms > SHORT_SEQUENCE_TERMS_UP_TO && !is_short) || has_stride() {
        return Ok(None);
    }
    trace::method("short sequence");
    work.within(terms * SET_UP_COST_PER_TERM, |work| by_subresultants(p, q, work))
}

/// For a p that x^`zeros` divides. Res(x, q) is q(0).
fn without_power(p: &MPoly, zeros: usize, q: &MPoly, work: &Work) -> Result<MPoly> {
    let at_zero = q.coefficient_of(0, 0);
    if at_zero.is_zero() {
        return Ok(at_zero);
    }
    let mut exponents = vec![0; p.vars()];
    exponents[0] = zeros;
    resultant(&p.lowered(&exponents), q, work)?.mul(&at_zero.pow(&Int::from(zeros), work)?, work)
}

/// Strides and homogeneity come out here too.
fn without_contents(p: &MPoly, q: &MPoly, work: &Work) -> Result<MPoly> {
    let (p_content, p) = p.clone().split_content(work)?;
    let (q_content, q) = q.clone().split_content(work)?;
    let primitive = match Substitution::find([&p, &q], work)? {
        Some(substitution) => {
            let [p, q] = &substitution.operands;
            substitution.restore(resultant(p, q, work)?, work)?
        }
        None => of_simplified(&p, &q, work)?,
    };
    let power = |content: &Ratio, other: &MPoly| content.checked_pow(&Int::from(other.main_power(0)));
    Ok(primitive.scaled(&(&power(&p_content, &q)? * &power(&q_content, &p)?)))
}

/// A sparse method if that ends within its share of the grid's cost, and otherwise the grid.
fn sparse_or_grid<T>(
    grid: &Grid,
    sparse: impl FnOnce(&Work) -> Result<T>,
    on_grid: impl FnOnce() -> Result<T>,
    work: &Work,
) -> Result<T> {
    let Some(cost) = grid.cost(work) else { return sparse(work) };
    let least_sparse_cost = (grid.coefficient_pairs() * ring::FIXED_COST) as f64;
    let is_likely = !grid.is_dense() && least_sparse_cost <= LIKELY_SHARE * cost;
    let budget = (cost * if is_likely { LIKELY_SHARE } else { UNLIKELY_SHARE }) as usize;
    if budget >= LEAST_BUDGET
        && let Some(found) = work.within(budget, sparse)?
    {
        return Ok(found);
    }
    on_grid()
}

/// Minors suit many parameters, and subresultants few. They race, unless there are too many minors.
fn minors_or_subresultants<T>(
    grid: &Grid,
    expansion: impl Fn(&Work) -> Result<Option<Expansion>>,
    by_minors: impl Fn(&Expansion, &Work) -> Result<T>,
    by_subresultants: impl Fn(&Work) -> Result<T>,
    work: &Work,
) -> Result<T> {
    if grid.parameters() < MINORS_FROM_PARAMETERS {
        let rival = |work: &Work| match expansion(work)? {
            Some(expansion) => by_minors(&expansion, work),
            None => fail!(Limit, "the matrix has too many minors"),
        };
        return work.race(by_subresultants, rival);
    }
    match expansion(work)? {
        Some(expansion) => work.race(|work| by_minors(&expansion, work), by_subresultants),
        None => by_subresultants(work),
    }
}

fn by_subresultants(p: &MPoly, q: &MPoly, work: &Work) -> Result<MPoly> {
    let ring = Polynomials::new(p.vars());
    // In one layout with room for the result, most products need not repack their factors.
    let share = |own: &MPoly, other: &MPoly| {
        own.degrees()[1..].iter().max().map_or(0, |degree| degree * other.main_power(0))
    };
    let largest = share(p, q).saturating_add(share(q, p)).min(limits::MAX_DEGREE);
    let layout = Layout::new(p.vars(), largest)?.join(p.layout).join(q.layout);
    let [p, q] = [p, q].map(|poly| poly.in_layout(layout).sparse_row(0, work));
    subresultant::resultant(&ring, p?, q?, work)
}

fn have_common_factor(p: &MPoly, q: &MPoly, work: &Work) -> Result<bool> {
    trace::method("gcd first");
    Ok(may_share_main_variable([p, q], work)? && gcd(p, q, work)?.main_power(0) > 0)
}

/// For primitive operands of positive degrees.
fn of_simplified(p: &MPoly, q: &MPoly, work: &Work) -> Result<MPoly> {
    let grid = Grid::for_resultant([p, q]);
    if grid.parameters() == 0 {
        let number = p.to_univariate(0, work)?.resultant(&q.to_univariate(0, work)?, work)?;
        return Ok(MPoly::constant(p.vars(), number));
    }
    let is_costly = grid.cost(work).is_none_or(|cost| cost >= COMMON_FACTOR_FROM as f64);
    if is_costly && have_common_factor(p, q, work)? {
        return Ok(MPoly::zero(p.vars()));
    }
    let ring = &Polynomials::new(p.vars());
    let expansion = |work: &Work| Expansion::new(ring, p, q, work);
    let by_minors = |expansion: &Expansion, work: &Work| expansion.resultant(ring, work);
    let by_subresultants = |work: &Work| by_subresultants(p, q, work);
    let sparse = |work: &Work| minors_or_subresultants(&grid, expansion, by_minors, by_subresultants, work);
    sparse_or_grid(&grid, sparse, || grid.resultant(work), work)
}

/// The least s, t and r, free of the first variable, with s·p + t·q = r. The operands have positive
/// degrees and no common factor in that variable.
pub fn bezout(p: &MPoly, q: &MPoly, work: &Work) -> Result<[MPoly; 3]> {
    if p.main_power(0) < q.main_power(0) {
        return bezout(q, p, work).map(|[t, s, r]| [s, t, r]);
    }
    let (p_content, p) = p.clone().split_content(work)?;
    let (q_content, q) = q.clone().split_content(work)?;
    let grid = Grid::for_bezout([&p, &q]);
    let ring = &Polynomials::new(p.vars());
    let expansion = |work: &Work| Expansion::new(ring, &p, &q, work);
    let by_minors = |expansion: &Expansion, work: &Work| expansion.inverse(ring, &q, work);
    let by_subresultants = |work: &Work| {
        let (s, r) = subresultant::inverse(ring, p.sparse_row(0, work)?, q.sparse_row(0, work)?, work)?;
        Ok((MPoly::from_sparse_row(s, p.vars(), 0, work)?, r))
    };
    let sparse = |work: &Work| {
        let (s, r) = minors_or_subresultants(&grid, expansion, by_minors, by_subresultants, work)?;
        let t = r.sub(&s.mul(&p, work)?, work)?.div_exact(&q, work)?;
        Ok([s, t, r])
    };
    let [s, t, r] = sparse_or_grid(&grid, sparse, || grid.bezout(work), work)?;
    in_lowest_terms([s.scaled(&p_content.recip()), t.scaled(&q_content.recip()), r], work)
}

/// s, t and r without a common factor, and with a positive leading term in r.
pub fn in_lowest_terms([s, t, r]: [MPoly; 3], work: &Work) -> Result<[MPoly; 3]> {
    let parts =
        [s.coefficients_over(&[0], work)?, t.coefficients_over(&[0], work)?, vec![r.clone()]].concat();
    let common = common_divisor(&parts, work)?;
    let common = if r.leads_negative() { common.negated() } else { common };
    Ok([s.div_exact(&common, work)?, t.div_exact(&common, work)?, r.div_exact(&common, work)?])
}
