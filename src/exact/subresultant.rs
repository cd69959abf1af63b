//! Collins's subresultant sequence over any integral domain.
//!
//! It serves where primes do not: huge coefficients at a low degree, and sparse formal input. Unlike
//! the paper's step, it has a known exact divisor also when degrees fall by more than one.
//! Polynomials are trimmed nonzero rows, lowest power first.

use crate::crossovers::PRIMES_PER_CUBED_DEGREE;
use crate::error::Result;
use crate::step::Ring;
use crate::work::Work;

type Row<R> = Vec<<R as Ring>::Element>;

/// A remainder, and optionally what the first operand contributes to it.
struct Member<R: Ring> {
    row: Row<R>,
    cofactor: Row<R>,
}

/// Whether it beats this many primes on an integer pair of this degree.
pub fn suits(primes: usize, degree: usize) -> bool {
    primes > degree.saturating_pow(3).saturating_mul(PRIMES_PER_CUBED_DEGREE)
}

fn trim<R: Ring>(ring: &R, row: &mut Row<R>) {
    row.truncate(row.iter().rposition(|c| !ring.is_zero(c)).map_or(0, |top| top + 1));
}

fn map<R: Ring>(row: &mut [R::Element], image: impl Fn(&R::Element) -> Result<R::Element>) -> Result<()> {
    row.iter_mut().try_for_each(|c| image(c).map(|new| *c = new))
}

/// Replaces `row` by scale·row − factor·other.
fn eliminate<R: Ring>(
    ring: &R,
    row: &mut [R::Element],
    [scale, factor]: [&R::Element; 2],
    other: &[R::Element],
    work: &Work,
) -> Result<()> {
    let zero = ring.zero();
    for (index, c) in row.iter_mut().enumerate() {
        ring.eliminate(c, [scale, factor], other.get(index).unwrap_or(&zero), work)?;
    }
    Ok(())
}

/// lc(b)^(deg a − deg b + 1)·a modulo b, with the same done to the cofactor.
fn pseudo_remainder<R: Ring>(ring: &R, mut a: Member<R>, b: &Member<R>, work: &Work) -> Result<Member<R>> {
    let (leading, divisor) = b.row.split_last().expect("the divisor is nonzero");
    // A low coefficient takes its powers of lc(b) at once, when the divisor reaches it.
    let mut pending = ring.one();
    for shift in (0..a.row.len() - divisor.len()).rev() {
        a.row[shift] = ring.mul(&a.row[shift], &pending, work)?;
        let top = a.row.pop().expect("the row is longer than the divisor");
        eliminate(ring, &mut a.row[shift..], [leading, &top], divisor, work)?;
        if a.cofactor.len() + b.cofactor.len() > 0 {
            a.cofactor.resize(a.cofactor.len().max(shift + b.cofactor.len()), ring.zero());
            let (low, high) = a.cofactor.split_at_mut(shift);
            map::<R>(low, |c| ring.mul(c, leading, work))?;
            eliminate(ring, high, [leading, &top], &b.cofactor, work)?;
        }
        if shift > 0 {
            pending = ring.mul(&pending, leading, work)?;
        }
    }
    trim(ring, &mut a.row);
    trim(ring, &mut a.cofactor);
    Ok(a)
}

/// base^exponent / divisor^(exponent − 1), where every smaller such quotient is exact too.
fn scaled_power<R: Ring>(
    ring: &R,
    base: &R::Element,
    divisor: &R::Element,
    exponent: usize,
    work: &Work,
) -> Result<R::Element> {
    match exponent {
        0 => Ok(divisor.clone()),
        _ => crate::integer::power(base, exponent, |a, b| ring.divide(&ring.mul(a, b, work)?, divisor, work)),
    }
}

/// The last nonzero member, and the resultant.
fn sequence<R: Ring>(
    ring: &R,
    mut a: Member<R>,
    mut b: Member<R>,
    work: &Work,
) -> Result<(Member<R>, R::Element)> {
    let both_odd =
        |a: &Member<R>, b: &Member<R>| a.row.len().is_multiple_of(2) && b.row.len().is_multiple_of(2);
    let mut negative = false;
    if a.row.len() < b.row.len() {
        (negative, a, b) = (both_odd(&a, &b), b, a);
    }
    let (mut leading, mut height, first_len) = (ring.one(), ring.one(), b.row.len() as f64);
    while b.row.len() > 1 {
        let gap = a.row.len() - b.row.len();
        negative ^= both_odd(&a, &b);
        let mut next = pseudo_remainder(ring, a, &b, work)?;
        if next.row.is_empty() {
            return Ok((b, ring.zero()));
        }
        let divisor = ring.mul(&leading, &scaled_power(ring, &height, &ring.one(), gap, work)?, work)?;
        map::<R>(&mut next.row, |c| ring.divide(c, &divisor, work))?;
        map::<R>(&mut next.cofactor, |c| ring.divide(c, &divisor, work))?;
        work.reserve(4.0 * next.row.iter().chain(&next.cofactor).map(|c| ring.bytes(c)).sum::<f64>())?;
        work.reached(1.0 - next.row.len() as f64 / first_len);
        leading = b.row[b.row.len() - 1].clone();
        height = scaled_power(ring, &leading, &height, gap, work)?;
        (a, b) = (b, next);
    }
    let resultant = scaled_power(ring, &b.row[0], &height, a.row.len() - 1, work)?;
    Ok((b, if negative { ring.neg(&resultant, work)? } else { resultant }))
}

fn plain<R: Ring>(row: Row<R>) -> Member<R> {
    Member { row, cofactor: Vec::new() }
}

pub fn resultant<R: Ring>(ring: &R, p: Row<R>, q: Row<R>, work: &Work) -> Result<R::Element> {
    Ok(sequence(ring, plain(p), plain(q), work)?.1)
}

/// A multiple of the gcd by a constant.
pub fn last_remainder<R: Ring>(ring: &R, p: Row<R>, q: Row<R>, work: &Work) -> Result<Row<R>> {
    Ok(sequence(ring, plain(p), plain(q), work)?.0.row)
}

/// s and the constant r with s·p ≡ r modulo q, for coprime operands.
pub fn inverse<R: Ring>(ring: &R, p: Row<R>, q: Row<R>, work: &Work) -> Result<(Row<R>, R::Element)> {
    let (mut last, _) = sequence(ring, Member { row: p, cofactor: vec![ring.one()] }, plain(q), work)?;
    Ok((last.cofactor, last.row.swap_remove(0)))
}
