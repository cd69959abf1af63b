//! Division of polynomials, from the low end or from the high end.
//!
//! Long quotients come from an inverse series by Newton's iteration: H. T. Kung, "On computing reciprocals
//! of power series", 1974, doi:10.1007/BF01436917.

use super::multiply::Padded;
use crate::crossovers::{BLOCK, BUSY_ROWS, POWERS_FROM, PSEUDO_QUOTIENT_UP_TO, SPARSE_FROM};
use crate::error::Result;
use crate::modular::field::Field;
use crate::modular::lanes::{Lanes, MAX_LANES, PerLane, TERMS, with_lanes};
use crate::work::{Work, trace};

/// A polynomial with a nonzero constant term, and the inverse of that term.
#[derive(Clone, Copy)]
pub struct Divisor<'a> {
    pub poly: &'a [u64],
    pub inverse: &'a PerLane,
}

enum Method {
    /// Long division, which skips zeros.
    Rows,
    /// Long division with fewer reductions.
    GroupsOfRows,
    /// Blocks of the quotient, each from two products.
    InverseSeries,
}

impl Field {
    /// Whether a long polynomial of one prime is mostly zero vectors, and has no more others than a busy row.
    pub fn is_sparse(&self, poly: &[u64]) -> bool {
        let most = (poly.len() / 4).min(BUSY_ROWS.end) / MAX_LANES;
        self.width() == 1
            && poly.len() >= SPARSE_FROM
            && with_lanes!(&self.moduli, |lanes| {
                let mut nonzero = 0;
                for chunk in poly.chunks(MAX_LANES) {
                    nonzero += usize::from(!crate::modular::field::linear::is_null(lanes, self, chunk));
                    if nonzero > most {
                        break;
                    }
                }
                nonzero <= most
            })
    }

    fn division_method(&self, divisor: &[u64], count: usize) -> Method {
        let takes_transforms = self.width() == 1 && count >= 2 * BLOCK && !BUSY_ROWS.contains(&divisor.len());
        if self.is_sparse(divisor) {
            Method::Rows
        } else if takes_transforms {
            Method::InverseSeries
        } else if divisor.len() >= 2 * TERMS * self.width() && count >= TERMS {
            Method::GroupsOfRows
        } else {
            Method::Rows
        }
    }

    /// Writes a = q·divisor + x^count·r with q of `count` coefficients, and leaves q followed by
    /// as much of r as `a` has room for.
    pub fn divide_series(&self, a: &mut [u64], divisor: Divisor, count: usize, work: &Work) -> Result<()> {
        let divisor = Divisor { poly: &divisor.poly[..divisor.poly.len().min(a.len())], ..divisor };
        let grouped = match self.division_method(divisor.poly, count) {
            Method::InverseSeries => return self.by_inverse_series(a, divisor, count, work),
            Method::GroupsOfRows => count - count % TERMS,
            Method::Rows => 0,
        };
        if grouped > 0 {
            with_lanes!(&self.moduli, |lanes| by_groups(lanes, self, a, divisor, grouped, work))?;
        }
        if grouped < count {
            let (rest, left) = (&mut a[grouped * self.width()..], count - grouped);
            with_lanes!(&self.moduli, |lanes| by_rows(lanes, self, rest, divisor, left, work))?;
        }
        self.scale(&mut a[..count * self.width()], divisor.inverse);
        Ok(())
    }

    fn by_inverse_series(&self, a: &mut [u64], divisor: Divisor, count: usize, work: &Work) -> Result<()> {
        trace::method("inverse series");
        let b = divisor.poly;
        // Two blocks halve the inverse series, and one more coefficient must not double the transforms.
        let block = (1 << (count.div_ceil(2).min(b.len()) + 1).next_power_of_two().ilog2().saturating_sub(1))
            .max(BLOCK);
        let inverse = self.inverse_series(divisor, block, work)?;
        for start in (0..count).step_by(block) {
            let (head, rest) = a[start..].split_at_mut(block.min(count - start));
            if head.len() < BLOCK / 4 {
                let left = head.len();
                return self.divide_series(&mut a[start..], divisor, left, work);
            }
            let quotient = self.mul_range(head, &inverse, 0..head.len(), work)?;
            head.copy_from_slice(&quotient);
            let reach = rest.len().min(b.len() - 1);
            self.subtract(rest, &self.mul_range(&quotient, b, head.len()..head.len() + reach, work)?);
        }
        Ok(())
    }

    /// 1/divisor modulo x^count, by Newton's iteration. One prime only.
    fn inverse_series(&self, divisor: Divisor, count: usize, work: &Work) -> Result<Vec<u64>> {
        if count <= BLOCK {
            let mut inverse = vec![0; count];
            inverse[0] = self.element(1)[0];
            self.divide_series(&mut inverse, divisor, count, work)?;
            return Ok(inverse);
        }
        let half = count.div_ceil(2);
        let mut inverse = self.inverse_series(divisor, half, work)?;
        let error = self.mul_range(divisor.poly, &inverse, half..count, work)?;
        let correction = self.mul_range(&error, &inverse, 0..count - half, work)?;
        inverse.resize(count, 0);
        self.subtract(&mut inverse[half..], &correction);
        Ok(inverse)
    }

    /// The quotient and the untrimmed remainder by a trimmed nonzero `b`.
    pub fn div_rem(&self, mut a: Vec<u64>, b: &[u64], work: &Work) -> Result<(Vec<u64>, Vec<u64>)> {
        if a.len() < b.len() {
            return Ok((Vec::new(), a));
        }
        let (count, mut b) = (self.len(&a) - self.len(b) + 1, b.to_vec());
        self.reverse(&mut a);
        self.reverse(&mut b);
        let inverse = self.inverse(&self.coefficient(&b, 0));
        self.divide_series(&mut a, Divisor { poly: &b, inverse: &inverse }, count, work)?;
        let mut remainder = a.split_off(count * self.width());
        self.reverse(&mut a);
        self.reverse(&mut remainder);
        Ok((a, remainder))
    }

    /// The untrimmed remainder alone.
    pub fn remainder(&self, mut a: Vec<u64>, b: &[u64], work: &Work) -> Result<Vec<u64>> {
        if self.len(&a) >= POWERS_FROM * (self.len(b) + POWERS_FROM) && !self.is_sparse(b) {
            self.shorten_by_powers(&mut a, b, work)?;
        }
        Ok(self.div_rem(a, b, work)?.1)
    }

    /// Shortens `a` to twice the length of `b`: its part from x^k up is multiplied by x^k modulo b.
    fn shorten_by_powers(&self, a: &mut Vec<u64>, b: &[u64], work: &Work) -> Result<()> {
        trace::method("remainder by powers");
        let (shortest, one) = (2 * b.len(), self.element(1));
        let mut monomial = vec![0; shortest];
        monomial.extend(self.constant(&one));
        let mut powers = vec![self.div_rem(monomial, b, work)?.1];
        while let Some(last) = powers.last().filter(|_| shortest << powers.len() < a.len()) {
            powers.push(self.div_rem(self.mul(last, last, work)?, b, work)?.1);
        }
        let minus_one = self.negative(&one);
        for (level, mut power) in powers.into_iter().enumerate().rev() {
            self.scale(&mut power, &minus_one);
            while let Some(high) = a.get(shortest << level..).filter(|high| !high.is_empty()) {
                let reduced = self.mul(high, &power, work)?;
                a.truncate(shortest << level);
                a.resize(a.len().max(reduced.len()), 0);
                self.subtract(a, &reduced);
            }
        }
        Ok(())
    }

    /// A constant times the quotient by a known trimmed divisor. A short quotient needs no inversion.
    pub fn multiple_of_quotient(&self, a: Vec<u64>, b: &[u64], work: &Work) -> Result<Vec<u64>> {
        let count = self.len(&a) + 1 - self.len(b);
        if count > PSEUDO_QUOTIENT_UP_TO {
            return self.div_exact(&a, b, work);
        }
        let mut top = a;
        top.drain(..b.len() - self.width());
        with_lanes!(&self.moduli, |lanes| pseudo_quotient(lanes, self, &mut top, b));
        Ok(top)
    }

    /// The quotient by a known nonzero divisor. The low coefficients of `a` determine it.
    pub fn div_exact(&self, a: &[u64], b: &[u64], work: &Work) -> Result<Vec<u64>> {
        let skipped = self.valuation(b) * self.width();
        let words = (a.len() + self.width()).saturating_sub(b.len());
        let (mut quotient, b) = (a[skipped.min(a.len())..][..words].to_vec(), &b[skipped..]);
        let (inverse, count) = (self.inverse(&self.coefficient(b, 0)), self.len(&quotient));
        self.divide_series(&mut quotient, Divisor { poly: b, inverse: &inverse }, count, work)?;
        Ok(quotient)
    }
}

/// Long division that leaves the quotient times the divisor's constant term. Zero vectors of the
/// divisor and zero coefficients of the quotient cost nothing.
#[inline(always)]
fn by_rows<L: Lanes>(
    lanes: L,
    field: &Field,
    a: &mut [u64],
    divisor: Divisor,
    count: usize,
    work: &Work,
) -> Result<()> {
    let width = field.width();
    let minus_inverse = lanes.multiplier(lanes.neg(lanes.load(divisor.inverse)));
    let tail = divisor.poly.get(width..).unwrap_or_default();
    let mut terms = Vec::with_capacity(tail.len().div_ceil(L::LANES).min(BUSY_ROWS.end));
    for (index, chunk) in tail.chunks(L::LANES).enumerate() {
        if !field.live.is_all(lanes.zeros(lanes.load(chunk))) {
            terms.push((
                width + index * L::LANES,
                lanes.multiplier(lanes.mul(lanes.load(chunk), minus_inverse)),
            ));
        }
    }
    for row in (0..count * width).step_by(width) {
        let (head, rest) = (lanes.coefficient(a, row, width), &mut a[row..]);
        if field.live.is_all(lanes.zeros(head)) {
            continue;
        }
        for &(offset, term) in &terms {
            let Some(target) = rest.get_mut(offset..).filter(|target| !target.is_empty()) else { break };
            lanes.store(target, lanes.accumulate(lanes.load(target), lanes.mul(head, term)));
        }
        work.tick(4 * terms.len())?;
    }
    Ok(())
}

/// The same for a multiple of `TERMS` rows and a longer divisor. The rows of a group share their reductions.
#[inline(always)]
fn by_groups<L: Lanes>(
    lanes: L,
    field: &Field,
    a: &mut [u64],
    divisor: Divisor,
    count: usize,
    work: &Work,
) -> Result<()> {
    let width = field.width();
    let span = TERMS * width;
    let mut tail = divisor.poly.to_vec();
    tail[..width].fill(0);
    field.scale(&mut tail, &field.negative(divisor.inverse));
    let padded = Padded::new(lanes, &tail, width);
    let mut nearest = [lanes.multiplier(lanes.splat(0)); TERMS];
    for (power, term) in nearest.iter_mut().enumerate() {
        *term = lanes.multiplier(lanes.coefficient(&tail, power * width, width));
    }
    for start in (0..count * width).step_by(span) {
        let (own, rest) = a[start..].split_at_mut(span);
        let mut heads = [lanes.splat(0); TERMS];
        let mut weights = nearest;
        for row in 0..TERMS {
            heads[row] = lanes.coefficient(own, row * width, width);
            for earlier in 0..row {
                heads[row] = lanes.accumulate(heads[row], lanes.mul(heads[earlier], nearest[row - earlier]));
            }
            weights[row] = lanes.weight(heads[row]);
        }
        for (coefficient, head) in own.chunks_exact_mut(width).zip(heads) {
            lanes.store(coefficient, head);
        }
        let reach = rest.len().min(tail.len() - width);
        for (index, target) in rest[..reach].chunks_mut(L::LANES).enumerate() {
            let term = padded.times(lanes, &weights, span + index * L::LANES);
            lanes.store(target, lanes.accumulate(lanes.load(target), term));
        }
        work.tick(reach + 256)?;
    }
    Ok(())
}

/// Turns the top coefficients of a dividend into a multiple of the quotient. Instead of dividing one of
/// them by the divisor's leading coefficient, all others are multiplied by it.
#[inline(always)]
fn pseudo_quotient<L: Lanes>(lanes: L, field: &Field, top: &mut [u64], divisor: &[u64]) {
    let width = field.width();
    let leading = lanes.multiplier(lanes.coefficient(divisor, divisor.len() - width, width));
    for row in (width..top.len()).step_by(width).rev() {
        let minus_head = lanes.multiplier(lanes.neg(lanes.coefficient(top, row, width)));
        for at in (0..top.len()).step_by(width) {
            let own = lanes.coefficient(top, at, width);
            let value = match (divisor.len() - width + at).checked_sub(row).filter(|_| at < row) {
                Some(place) => lanes.mul2(own, leading, lanes.coefficient(divisor, place, width), minus_head),
                None => lanes.mul(own, leading),
            };
            lanes.store(&mut top[at..at + width], value);
        }
    }
}
