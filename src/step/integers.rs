//! Reduces on a pair of integers, for as long as there is no shift. From the third on, Q(0) of two steps
//! ago divides both new rows, so they stay integers and need no allocation for each entry.

use super::{Line, MEMORY_PER_PAIR, Rationals, Stepper};
use crate::error::Result;
use crate::integer::{Combiner, Entry, IntRow, Ratio, product_cost};
use crate::work::{Work, limits};
use std::ops::Range;

#[derive(Default)]
pub struct IntegerPair {
    pub rows: [IntRow; 2],
    /// The memory for the next rows.
    spare: [IntRow; 2],
    /// The next divisor, once there is one.
    pivot: IntRow,
    has_stepped: bool,
    combiner: Combiner,
}

/// Whether entries with this room would take far more memory than fractions, where so many limbs are in use.
fn is_wasteful(room: usize, len: usize, used: usize) -> bool {
    room * len > 4 * (used + len * size_of::<Ratio>() / 8)
}

impl IntegerPair {
    /// If all entries are integers, and the largest does not dwarf the others.
    pub fn new(pair: &[Line<Ratio>; 2]) -> Option<IntegerPair> {
        let (mut room, mut used) = (0, 0);
        for value in pair.iter().flat_map(|line| &line.row) {
            let limbs = value.is_integer().then(|| value.bits() / 64 + 1)?;
            room = room.max(limbs);
            used += limbs;
        }
        if is_wasteful(room, pair[0].row.len(), used) {
            return None;
        }
        let mut integers = IntegerPair::default();
        for (row, line) in integers.rows.iter_mut().zip(pair) {
            row.reset(line.row.len(), room);
            for (power, value) in line.row.iter().enumerate() {
                value.num().with_limbs(|limbs| row.set(power, value.is_negative(), limbs));
            }
        }
        Some(integers)
    }

    pub fn is_done(&self) -> bool {
        self.rows[0].len() <= 1 || self.rows[1].bits() == 0
    }

    /// Takes the next step if it is a reduce that suits this form, and says whether it did.
    /// After an error nothing has changed.
    pub fn reduce(&mut self, work: &Work) -> Result<bool> {
        let [p, q] = &self.rows;
        let top = p.len() - 1;
        let ends = |row: &IntRow| row.get(0).bits().max(row.get(top).bits());
        let bits = (ends(q) + p.bits()).max(ends(p) + q.bits()) + 1;
        limits::check_bits(bits as f64)?;
        let divisor = self.pivot.entries().next().unwrap_or(Entry::ONE);
        let room = self.combiner.set_divisor(divisor, bits);
        let bytes = MEMORY_PER_PAIR * (8 * p.len() * (room + 1)) as f64;
        if is_wasteful(room, p.len(), p.used() + q.used()) || !work.fits(bytes) {
            return Ok(false);
        }
        work.reserve(bytes)?;
        let cost = product_cost(bits / 2, bits / 2);
        let mut fill = |row: &mut IntRow, end: usize, powers: Range<usize>| -> Result<()> {
            row.reset(top, room);
            if !powers.is_empty() {
                self.combiner.set_factors(q.get(end), p.get(end));
            }
            for (index, power) in powers.enumerate() {
                let (x, y) = (p.get(power), q.get(power));
                if !x.is_zero() || !y.is_zero() {
                    row.set_with(index, |limbs| self.combiner.combine(x, y, limbs));
                    work.tick(cost)?;
                }
            }
            Ok(())
        };
        let [new_p, new_q] = &mut self.spare;
        fill(new_q, top, 0..top)?;
        // Over the divisor, Δ is the new Q(0), and −Δ is the top of the new P.
        let delta = new_q.get(0);
        if delta.is_zero() {
            return Ok(false);
        }
        fill(new_p, 0, 1..top)?;
        new_p.set(top - 1, !delta.is_negative(), delta.limbs());
        if self.has_stepped {
            let pivot = q.get(0);
            self.pivot.reset(1, pivot.limbs().len());
            self.pivot.set(0, pivot.is_negative(), pivot.limbs());
        }
        self.has_stepped = true;
        std::mem::swap(&mut self.rows, &mut self.spare);
        Ok(true)
    }

    pub fn lines(&self) -> [Line<Ratio>; 2] {
        self.rows
            .each_ref()
            .map(|row| Line { row: row.entries().map(fraction).collect(), weights: Default::default() })
    }

    /// Lets the general form go on from here.
    pub fn hand_over(&self, stepper: &mut Stepper<Rationals>) {
        stepper.pair = self.lines();
        let newer = self.has_stepped.then(|| fraction(self.rows[1].get(0)));
        stepper.pivots = Some([self.pivot.entries().next().map(fraction), newer]);
    }
}

fn fraction(entry: Entry) -> Ratio {
    entry.to_int().into()
}
