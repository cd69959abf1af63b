//! Roots on each side of the imaginary axis or the unit circle, and on it.

use super::discs;
use super::recursions::{self, Rows, is_zero_at, remove_zero_roots};
use crate::crossovers::DISCS_COST;
use crate::error::Result;
use crate::roots::isolate::MAX_DEGREE;
use crate::work::Work;
use num_integer::Integer;
use std::cmp::Ordering;

/// Roots with their multiplicities. Together they are the degree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RootCounts {
    /// Left of the imaginary axis, or inside the unit circle.
    pub stable: usize,
    /// On the axis, or on the circle.
    pub boundary: usize,
    /// Right of the axis, or outside the circle.
    pub unstable: usize,
}

impl RootCounts {
    /// Adds the roots of a factor that occurs so many times.
    pub(crate) fn add(&mut self, times: usize, factor: RootCounts) {
        self.stable += times * factor.stable;
        self.boundary += times * factor.boundary;
        self.unstable += times * factor.unstable;
    }

    /// Adds one root that is before the boundary, or beyond it.
    pub(super) fn add_root(&mut self, side: Ordering) {
        match side {
            Ordering::Less => self.stable += 1,
            _ => self.unstable += 1,
        }
    }
}

#[derive(Clone, Copy)]
pub enum Boundary {
    Axis,
    Circle,
}

/// The roots of p(z^k) are on the sides of the circle that those of p are on, k for each.
fn deflated(rows: Rows) -> (Rows, usize) {
    let powers = (0..rows[0].len()).filter(|&power| !is_zero_at(&rows, power));
    let stride = powers.fold(0, |stride, power| power.gcd(&stride)).max(1);
    (rows.map(|row| row.into_iter().step_by(stride).collect()), stride)
}

/// Of a square-free polynomial. An exact recursion gets about the time that the discs usually take. Then the two race.
pub fn around(mut rows: Rows, boundary: Boundary, work: &Work) -> Result<RootCounts> {
    let zeros = remove_zero_roots(&mut rows);
    let (rows, copies) = match boundary {
        Boundary::Axis => (rows, 1),
        Boundary::Circle => deflated(rows),
    };
    let exactly = |work: &Work| recursions::around(rows.clone(), boundary, work);
    let degree = rows[0].len() - 1;
    let budget = (degree + 9).saturating_pow(2).saturating_mul(DISCS_COST);
    let found = if degree > MAX_DEGREE {
        exactly(work)?
    } else if let Some(counts) = work.within(budget, exactly)? {
        counts
    } else {
        work.race(|work| discs::around(&rows, boundary, work), exactly)?
    };
    let mut counts = RootCounts::default();
    counts.add(copies, found);
    match boundary {
        Boundary::Axis => counts.boundary += zeros,
        Boundary::Circle => counts.stable += zeros,
    }
    Ok(counts)
}
