//! Polynomials in x whose coefficients are taken modulo y^len − 1, worked on at each root of unity.
//!
//! The step needs no inversion, so the lanes run a vector of those points at once. What must be divided
//! out is kept as a denominator, and all points share one inversion.

use super::field::Field;
use super::field::linear::zip;
use super::lanes::{Lanes, MAX_LANES, PerLane, with_lanes, zeroed};
use super::product::ntt::{MIN_LENGTH, Roots};
use super::product::transform_field::inverse_of_length;
use super::word::montgomery::Montgomery;
use crate::crossovers::POINTS_IN_LANES_UP_TO;
use crate::error::Result;
use crate::work::{Work, trace};
use std::ops::Range;

/// The vectors of points that a thread takes at a time.
const BATCH: usize = 32;

/// A row of `len` words for each power of x.
pub struct Rows {
    words: Vec<u64>,
    pub count: usize,
    pub len: usize,
}

impl Rows {
    pub const MIN_LEN: usize = MIN_LENGTH;

    pub fn zeroed(count: usize, len: usize, work: &Work) -> Result<Rows> {
        // Both operands, a result, and what is kept of earlier results.
        work.reserve(5.0 * 8.0 * count as f64 * len as f64)?;
        work.tick(count * len)?;
        Ok(Rows { words: vec![0; count * (len + MAX_LANES)], count, len })
    }

    /// Rows are a little more than a power of two apart, so that a column does not fall on one set of the cache.
    #[inline(always)]
    fn stride(&self) -> usize {
        self.len + MAX_LANES
    }

    #[inline(always)]
    pub fn row(&self, power: usize) -> &[u64] {
        &self.words[power * self.stride()..][..self.len]
    }

    #[inline(always)]
    pub fn at_mut(&mut self, power: usize, column: usize) -> &mut u64 {
        let index = power * self.stride() + column;
        &mut self.words[index]
    }

    fn rows_mut(&mut self) -> impl Iterator<Item = &mut [u64]> {
        let (len, stride) = (self.len, self.stride());
        self.words.chunks_exact_mut(stride).map(move |row| &mut row[..len])
    }

    /// The polynomial in x at `width` points from `first` on.
    #[inline(always)]
    fn gather<L: Lanes>(&self, lanes: L, first: usize, width: usize) -> Vec<u64> {
        let mut poly = zeroed(self.count * width);
        for (target, row) in poly.chunks_exact_mut(width).zip(self.words.chunks_exact(self.stride())) {
            lanes.store(target, lanes.load(&row[first..]));
        }
        poly
    }

    #[inline(always)]
    fn scatter<L: Lanes>(&mut self, lanes: L, first: usize, width: usize, poly: &[u64]) {
        for (row, source) in self.rows_mut().zip(poly.chunks_exact(width)) {
            lanes.store(&mut row[first..first + width], lanes.load(source));
        }
    }
}

/// For each entry of a row, in word operations.
const TRANSFORM_COST: usize = 4;

/// What a task finds at its points: a polynomial in x, and what that is to be divided by.
pub type Found = (Vec<u64>, PerLane);

/// The roots of unity of one engine prime, for rows up to one length.
pub struct Points {
    field: Field,
    scalars: Montgomery,
    roots: Roots,
    longest: usize,
}

impl Points {
    pub fn new(scalars: Montgomery, longest: usize, work: &Work) -> Result<Points> {
        work.reserve_words(2 * longest)?;
        let field = Field::new(work.platform(), scalars.prime());
        Ok(Points { roots: Roots::new(&field, longest), field, scalars, longest })
    }

    pub fn longest(&self) -> usize {
        self.longest
    }

    /// Replaces each row by its values.
    fn evaluate(&self, all: Vec<&mut Rows>, work: &Work) -> Result<()> {
        let (roots, prime) = (&self.roots, self.field.prime());
        let cost = all.iter().map(|rows| TRANSFORM_COST * rows.len * rows.count).sum();
        work.for_each(all.into_iter(), cost, |rows, work| {
            let field = Field::new(work.platform(), prime);
            for row in rows.rows_mut().filter(|row| row.iter().any(|&residue| residue != 0)) {
                field.encode(row);
                roots.forward(&field, row);
                work.tick(TRANSFORM_COST * row.len())?;
            }
            Ok(())
        })
    }

    /// Multiplies each row by `factors`, and turns its values into residues of its coefficients.
    fn interpolate(&self, rows: &mut Rows, factors: &[u64], work: &Work) -> Result<()> {
        for row in rows.rows_mut() {
            with_lanes!(&self.field.moduli, Engine, |lanes| zip(
                lanes,
                row,
                factors,
                #[inline(always)]
                |value, factor| lanes.product(lanes.tighten(value), lanes.tighten(factor))
            ));
            self.roots.backward(&self.field, row);
            self.field.decode(row);
            row[1..].reverse();
            work.tick(TRANSFORM_COST * row.len())?;
        }
        Ok(())
    }

    /// Runs `task` on two polynomials of residues at every point. Its results have `count` coefficients,
    /// and are multiplied by the one row of `scale`, if there is one. `None` if a point is unlucky: it
    /// lowers a degree, parts from its neighbours, or the task rejects it.
    pub fn map(
        &self,
        mut operands: [Rows; 2],
        mut scale: Option<Rows>,
        count: usize,
        task: impl Fn(&Field, Vec<u64>, Vec<u64>, &Work) -> Result<Option<Found>> + Sync,
        work: &Work,
    ) -> Result<Option<Rows>> {
        let len = operands[0].len;
        work.stage(0.0, 0.0, || self.evaluate(operands.iter_mut().chain(&mut scale).collect(), work))?;
        let in_lanes = operands[0].count.min(operands[1].count) <= POINTS_IN_LANES_UP_TO;
        trace::method(if in_lanes { "points in lanes" } else { "one point at a time" });
        let width = if in_lanes { Field::lanes(work.platform(), usize::MAX) } else { 1 };
        let prime = self.field.prime();
        let new_field = |work: &Work| Field::across(work.platform(), &[prime; MAX_LANES][..width]);
        let at_points = |points: Range<usize>, work: &Work| -> Result<Option<Vec<Found>>> {
            let field = new_field(work);
            let at_lanes = |first: usize| {
                let [a, b] = with_lanes!(&field.moduli, Engine, |lanes| {
                    [operands[0].gather(lanes, first, width), operands[1].gather(lanes, first, width)]
                });
                if field.is_zero(&field.leading(&a)) || field.is_zero(&field.leading(&b)) {
                    return Ok(None);
                }
                work.tick(256)?;
                let found = work.stage(0.0, 0.0, || task(&field, a, b, work))?;
                Ok(found.filter(|(found, _)| {
                    found.len() == count * width && (0..width).all(|lane| field.is_live(lane))
                }))
            };
            points.step_by(width).map(at_lanes).collect()
        };
        let mut results = Rows::zeroed(count, len, work)?;
        let mut denominators = Vec::with_capacity(len);
        let store = |found: Option<Vec<Found>>, work: &Work| {
            let field = new_field(work);
            // After an unlucky point the denominators stay too few.
            for (poly, denominator) in found.into_iter().flatten() {
                with_lanes!(&field.moduli, Engine, |lanes| results.scatter(
                    lanes,
                    denominators.len(),
                    width,
                    &poly
                ));
                denominators.extend_from_slice(&denominator[..width]);
            }
            Ok(())
        };
        let batch = BATCH * width;
        let batches = (0..len).step_by(batch).map(|first| first..len.min(first + batch)).collect();
        let cost = len.saturating_mul(operands[0].count * operands[1].count / 4 + 64);
        work.stage(0.0, 0.0, || work.map_in_order(batches, cost, at_points, store))?;
        if denominators.len() < len {
            return Ok(None);
        }
        let Some(factors) = self.factors(denominators, scale) else { return Ok(None) };
        self.interpolate(&mut results, &factors, work)?;
        Ok(Some(results))
    }

    /// At each point, the scale over the denominator and over the length, which the way back multiplies by.
    fn factors(&self, mut denominators: Vec<u64>, scale: Option<Rows>) -> Option<Vec<u64>> {
        let (scalars, len) = (self.scalars, denominators.len());
        self.field.decode(&mut denominators);
        let mut factors = scalars.inverses(&denominators)?;
        let inverse_len = inverse_of_length(&self.field, len);
        factors.iter_mut().for_each(|factor| *factor = scalars.mul(inverse_len, *factor));
        self.field.encode(&mut factors);
        if let Some(scale) = scale {
            with_lanes!(&self.field.moduli, Engine, |lanes| zip(
                lanes,
                &mut factors,
                scale.row(0),
                #[inline(always)]
                |factor, value| lanes.product(lanes.tighten(factor), lanes.tighten(value))
            ));
        }
        Some(factors)
    }
}
