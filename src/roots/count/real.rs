//! Real roots in an interval. Two exact methods take turns: Sturm's sequence does not mind close roots, and
//! bisection does not mind long remainders. Before that, bisection is tried in doubles.

use super::descartes::Descartes;
use super::filter;
use super::row::{Row, derivative, reflected, shift, sign_at, split_square_free, stretch};
use super::sturm::Sturm;
use crate::crossovers::FILTER_FIRST_UP_TO;
use crate::error::Result;
use crate::integer::{Int, Ratio};
use crate::work::{Work, trace};

/// Sturm's sequence runs alone until its rows have grown this many times, and by `SMALL_BITS`.
const GROWTH: usize = 2;
const SMALL_BITS: usize = 4096;
/// From then on bisection gets this many times its work. So the loser costs at most as many times the winner.
const BISECTION_SHARE: usize = 4;
/// A row is dense if at least one in so many of its coefficients is not 0.
const DENSE: usize = 3;

/// Closed. A missing end is infinite.
pub struct Interval {
    pub low: Option<Ratio>,
    pub high: Option<Ratio>,
}

impl Interval {
    pub const ALL: Interval = Interval { low: None, high: None };
}

/// A row whose positive roots stand for those above `low`, and below `high` if there is one.
fn above(mut row: Row, low: &Ratio, high: Option<&Ratio>, work: &Work) -> Result<Row> {
    let denominator = Ratio::from(low.den().clone());
    stretch(&mut row, &denominator.recip(), work)?;
    shift(&mut row, low.num(), work)?;
    if let Some(high) = high {
        stretch(&mut row, &(&(high - low) * &denominator), work)?;
        row.reverse();
        shift(&mut row, &Int::ONE, work)?;
    }
    Ok(row)
}

/// Rows whose positive roots together stand for those of the interval, and the number of roots that they leave out.
fn half_lines(row: &[Int], interval: &Interval, work: &Work) -> Result<(Vec<Row>, usize)> {
    let (rows, ends) = match (&interval.low, &interval.high) {
        (None, None) => (vec![row.to_vec(), reflected(row)], vec![&Ratio::ZERO]),
        (None, Some(high)) => (vec![above(reflected(row), &-high, None, work)?], vec![high]),
        (Some(low), high) => {
            (vec![above(row.to_vec(), low, high.as_ref(), work)?], std::iter::once(low).chain(high).collect())
        }
    };
    let at_ends = ends.into_iter().map(|end| roots_at(row, end, work)).sum::<Result<usize>>()?;
    Ok((rows, at_ends))
}

fn roots_at(row: &[Int], point: &Ratio, work: &Work) -> Result<usize> {
    Ok(usize::from(sign_at(row, point, work)?.is_eq()))
}

fn in_doubles(row: &[Int], interval: &Interval, work: &Work) -> Result<Option<usize>> {
    let (rows, mut roots) = half_lines(row, interval, work)?;
    for row in rows {
        let Some(found) = filter::positive_roots(&row, work)? else { return Ok(None) };
        roots += found;
    }
    trace::method("real roots in doubles");
    Ok(Some(roots))
}

/// `sturm` has begun on `row`, and its count leaves out `at_low` roots.
fn in_turns(mut sturm: Sturm, at_low: usize, row: &[Int], interval: &Interval, work: &Work) -> Result<usize> {
    let [square_free, _] = work.stage(0.0, 0.1, || split_square_free(row, work))?;
    let (start, mut spent_on_sturm) = (work.spent(), 0);
    let (rows, mut roots) = half_lines(&square_free, interval, work)?;
    for row in rows {
        let mut search = Descartes::new(row, work)?;
        roots += loop {
            if let Some(found) = search.step(work)? {
                break found;
            }
            while (BISECTION_SHARE + 1) * spent_on_sturm < work.spent() - start {
                let before = work.spent();
                if let Some(index) = sturm.step(work)? {
                    return Ok(at_low + index.unsigned_abs());
                }
                spent_on_sturm += work.spent() - before;
            }
        };
    }
    trace::method("real roots by exact bisection");
    Ok(roots)
}

/// Sturm's theorem allows multiple roots, but not at the ends.
fn start_sturm<'a>(
    row: &[Int],
    has_root_at_end: bool,
    interval: &'a Interval,
    work: &Work,
) -> Result<Sturm<'a>> {
    let first = if has_root_at_end {
        let [square_free, _] = split_square_free(row, work)?;
        square_free
    } else {
        row.to_vec()
    };
    let second = derivative(&first);
    Sturm::new([first, second], interval, work)
}

/// The count, if the sequence ends before its numbers grow long.
fn while_short(sturm: &mut Sturm, work: &Work) -> Result<Option<usize>> {
    let short = GROWTH * sturm.bits() + SMALL_BITS;
    while sturm.bits() <= short {
        if let Some(index) = sturm.step(work)? {
            return Ok(Some(index.unsigned_abs()));
        }
    }
    Ok(None)
}

/// The distinct roots of a trimmed nonzero row.
pub fn real_roots(row: &[Int], interval: &Interval, work: &Work) -> Result<usize> {
    let at = |end: &Option<Ratio>| end.as_ref().map_or(Ok(0), |end| roots_at(row, end, work));
    let (at_low, at_high) = (at(&interval.low)?, at(&interval.high)?);
    // Zeros make Sturm's sequence short, and do not help bisection.
    let terms = row.iter().filter(|value| !value.is_zero()).count();
    let is_filter_first = row.len() <= FILTER_FIRST_UP_TO.min(DENSE * terms);
    if interval.low.is_some() && interval.low == interval.high {
        return Ok(at_low);
    } else if is_filter_first && let Some(roots) = in_doubles(row, interval, work)? {
        return Ok(roots);
    }
    let mut sturm = start_sturm(row, at_low + at_high > 0, interval, work)?;
    if let Some(roots) = while_short(&mut sturm, work)? {
        Ok(at_low + roots)
    } else if !is_filter_first && let Some(roots) = in_doubles(row, interval, work)? {
        Ok(roots)
    } else {
        in_turns(sturm, at_low, row, interval, work)
    }
}

/// All its real roots, each as often as it occurs.
pub fn with_multiplicity(mut row: Row, work: &Work) -> Result<usize> {
    let mut roots = 0;
    while row.len() > 1 {
        let [square_free, rest] = split_square_free(&row, work)?;
        roots += real_roots(&square_free, &Interval::ALL, work)?;
        row = rest;
    }
    Ok(roots)
}
