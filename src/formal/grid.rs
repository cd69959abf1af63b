//! The resultant from its values on a grid of points, within proved bounds on degrees and size.

use super::monomial::Layout;
use super::mpoly::MPoly;
use super::sum::Sum;
use crate::error::Result;
use crate::exact::{Task, ZPoly, lift_bounded};
use crate::integer::{Int, Ratio};
use crate::modular::{Axis, Field, MAX_LANES, Term, primes};
use crate::work::Work;

/// What one point costs beside its steps: allocation, and a share of one inversion.
const POINT_COST: f64 = 150.0;

pub struct Grid<'a> {
    /// Primitive, of positive degrees in the first variable.
    operands: [&'a MPoly; 2],
    /// The parameters that occur, and their points but for the first one.
    vars: Vec<usize>,
    axes: Vec<Axis>,
    bits: f64,
}

/// Every monomial of the resultant takes n coefficients of p and m of q, whose powers of x add up
/// to m·n. So any slope gives a bound on its degree, and the best one is found by trisection.
fn degree_bound(operands: [&MPoly; 2], var: usize) -> usize {
    let corners = operands.map(|poly| {
        let mut corners: Vec<(f64, f64)> = Vec::new();
        for (monomial, _) in poly.terms() {
            let (power, degree) =
                (poly.layout.get(monomial, 0) as f64, poly.layout.get(monomial, var) as f64);
            match corners.last_mut() {
                Some(last) if last.0 == power => last.1 = last.1.max(degree),
                _ => corners.push((power, degree)),
            }
        }
        corners
    });
    let (m, n) = (corners[0][0].0, corners[1][0].0);
    let height = |side: usize, slope: f64| {
        corners[side].iter().map(|(power, degree)| degree + slope * power).fold(f64::MIN, f64::max)
    };
    let bound = |slope: f64| n * height(0, slope) + m * height(1, slope) - slope * m * n;
    let reach = height(0, 0.0).max(height(1, 0.0));
    let (mut low, mut high) = (-reach, reach);
    while (high - low) * m * n > 0.25 && high - low > 1e-6 * reach {
        let third = (high - low) / 3.0;
        if bound(low + third) < bound(high - third) { high -= third } else { low += third }
    }
    // The slack covers the rounding of the terms, which are at most reach·m·n.
    (bound(low).min(bound(0.0)) + 1e-12 * reach * m * n).max(0.0) as usize
}

/// log2 of the Euclidean norm of the coefficients' sums of magnitudes, rounded up. By Goldstein and
/// Graham, Hadamard's bound with these covers every coefficient of the determinant.
fn log2_norm(poly: &MPoly) -> f64 {
    let (mut squares, mut sum) = (Int::ZERO, Int::ZERO);
    for (index, value) in poly.coefficients.iter().enumerate() {
        sum += &value.num().abs();
        if index + 1 == poly.len() || poly.main_power(index + 1) != poly.main_power(index) {
            squares += &(&sum * &sum);
            sum = Int::ZERO;
        }
    }
    0.5 * squares.log2() + 1e-7
}

impl<'a> Grid<'a> {
    pub fn new(p: &'a MPoly, q: &'a MPoly) -> Grid<'a> {
        let degrees: Vec<usize> = p.degrees().into_iter().zip(q.degrees()).map(|(p, q)| p.max(q)).collect();
        let vars: Vec<usize> = (1..p.vars()).filter(|&var| degrees[var] > 0).collect();
        let axis =
            |&var: &usize| Axis { first: 0, points: degree_bound([p, q], var) + 1, degree: degrees[var] };
        let bits = q.main_power(0) as f64 * log2_norm(p) + p.main_power(0) as f64 * log2_norm(q);
        Grid { operands: [p, q], axes: vars.iter().map(axis).collect(), vars, bits }
    }

    fn points(&self) -> f64 {
        self.axes.iter().map(|axis| axis.points as f64).product()
    }

    fn cost_per_prime(&self) -> f64 {
        let [p, q] = self.operands;
        let steps = (p.main_power(0) * q.main_power(0)) as f64 / 3.0;
        let along_axes: usize = self.axes.iter().map(|axis| axis.points + axis.degree).sum();
        self.points()
            * (POINT_COST + steps + ((p.len() + q.len()) * self.vars.len() + along_axes) as f64 / 4.0)
    }

    /// In word operations; `None` if the grid does not fit the memory.
    pub fn cost(&self, work: &Work) -> Option<f64> {
        let primes = primes::count_for(self.bits) as f64;
        work.fits(self.points() * 8.0 * (4.0 * primes + 8.0))
            .then(|| primes * (self.cost_per_prime() + self.points() * primes / 4.0))
    }

    pub fn resultant(&self, work: &Work) -> Result<MPoly> {
        let points = self.points() as usize;
        let terms = self.operands.map(|poly| {
            let axis = |(var, exponent)| Some((self.vars.binary_search(&var).ok()?, exponent));
            let term = |index| Term {
                power: poly.main_power(index),
                factors: poly.term(index).1.filter_map(axis).collect(),
            };
            (0..poly.len()).map(term).collect::<Vec<_>>()
        });
        let all = self.operands.iter().flat_map(|poly| &poly.coefficients);
        let coefficients = ZPoly::from_ints(&all.map(|value| value.num().clone()).collect::<Vec<_>>(), work)?;
        let task = Task {
            bits: self.bits,
            results: points,
            len: usize::MAX,
            cost_per_prime: self.cost_per_prime() as usize,
        };
        let lift = lift_bounded(task, work, |field, work| {
            self.image(field, &terms, &coefficients.untrimmed_image(field), work)
        })?;

        let (lifted, mut sum) = (lift.to_poly(0..points, work)?, Sum::new(self.operands[0].vars()));
        let layout = sum.fit(Layout::new(
            self.operands[0].vars(),
            self.axes.iter().map(|axis| axis.points - 1).max().unwrap_or(0),
        )?);
        let mut monomial = vec![0; layout.words()];
        for index in (0..lifted.len()).filter(|&index| !lifted.is_zero_at(index)) {
            self.vars.iter().zip(&self.axes).fold(index, |rest, (&var, axis)| {
                layout.set(&mut monomial, var, rest % axis.points);
                rest / axis.points
            });
            sum.add_term(&monomial, Ratio::from(lifted.coefficient(index)));
            sum.check(lifted.bits(), work)?;
        }
        sum.finish(work)
    }

    /// The resultant's coefficients modulo one prime, unless a leading coefficient vanishes on its grid.
    fn image(
        &self,
        field: &Field,
        terms: &[Vec<Term>; 2],
        coefficients: &[u64],
        work: &Work,
    ) -> Result<Option<Vec<u64>>> {
        // Each prime has its own far-off points, so that no input spoils them all.
        let first = |index: usize| super::scatter(field.prime() + index as u64) >> 16;
        let axes: Vec<Axis> =
            self.axes.iter().enumerate().map(|(index, axis)| Axis { first: first(index), ..*axis }).collect();
        let (count, lanes) = (self.points() as usize, Field::lanes(work.platform()));
        let values_at = |points: &[usize]| -> Result<(Field, Option<_>)> {
            let side_by_side = Field::across(work.platform(), &[field.prime(); MAX_LANES][..points.len()]);
            let powers = side_by_side.powers_at(&axes, points);
            let p = side_by_side.evaluate(&terms[0], coefficients, &powers);
            let q = side_by_side.evaluate(&terms[1], &coefficients[terms[0].len()..], &powers);
            work.tick(4 * coefficients.len())?;
            let degrees_kept = [&p, &q].iter().all(|poly| !side_by_side.is_zero(&side_by_side.leading(poly)));
            let values = degrees_kept
                .then(|| work.stage(0.0, 0.0, || side_by_side.resultant(p, q, work)))
                .transpose()?;
            Ok((side_by_side, values))
        };
        let mut values = Vec::with_capacity(count);
        for start in (0..count).step_by(lanes) {
            let points: [usize; MAX_LANES] = std::array::from_fn(|lane| (start + lane).min(count - 1));
            let (side_by_side, Some(found)) = values_at(&points[..lanes])? else { return Ok(None) };
            for lane in 0..lanes.min(count - start) {
                if side_by_side.is_live(lane) {
                    values.push(found[lane]);
                } else {
                    let (_, Some(alone)) = values_at(&points[lane..=lane])? else { return Ok(None) };
                    values.push(alone[0]);
                }
            }
            work.reached(start as f64 / count as f64);
        }
        field.interpolate(&mut values, &axes, work)?;
        Ok(Some(values))
    }
}
