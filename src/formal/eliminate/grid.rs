//! The resultant and Bezout's coefficients from their values at points, within proved bounds on degrees and size.
//! Kronecker's substitution lays the box of possible monomials on the roots of unity.
//!
//! It is the modular method of G. E. Collins, "The calculation of multivariate polynomial resultants",
//! J. ACM 18, 1971.

use super::degree_bound;
use crate::error::Result;
use crate::exact::{Lift, Task, lift_bounded};
use crate::formal::poly::{Image, Layout, MPoly, Radices, Random};
use crate::integer::Int;
use crate::modular::{Field, Found, Montgomery, Points, Rows, primes};
use crate::work::{Work, limits, trace};

pub struct Grid<'a> {
    /// With the scale 1, and of positive degrees in the first variable.
    operands: [&'a MPoly; 2],
    degrees: [Vec<usize>; 2],
    /// The parameters that occur, each with the number of its exponents from the lowest on.
    radices: Radices,
    lowest: Vec<(usize, usize)>,
    bits: f64,
    /// How many polynomials in the parameters are wanted.
    results: usize,
}

/// log2 of the Euclidean norm of the coefficients' sums of magnitudes, rounded up. By Goldstein and
/// Graham, Hadamard's bound with these covers every coefficient of the determinant and of its minors.
fn log2_norm(poly: &MPoly) -> f64 {
    let (mut squares, mut sum) = (Int::ZERO, Int::ZERO);
    for index in 0..poly.len() {
        sum += &poly.ints.get(index).abs();
        if index + 1 == poly.len() || poly.main_power(index + 1) != poly.main_power(index) {
            squares.add_product(&sum, &sum);
            sum = Int::ZERO;
        }
    }
    0.5 * squares.log2() + 1e-7
}

impl<'a> Grid<'a> {
    pub fn for_resultant(operands: [&'a MPoly; 2]) -> Grid<'a> {
        Grid::new(operands, degree_bound::of_resultant, 1)
    }

    pub fn for_bezout(operands: [&'a MPoly; 2]) -> Grid<'a> {
        Grid::new(
            operands,
            degree_bound::of_bezout,
            operands[0].main_power(0) + operands[1].main_power(0) + 1,
        )
    }

    fn new(
        operands: [&'a MPoly; 2],
        range: fn([&MPoly; 2], usize) -> (usize, usize),
        results: usize,
    ) -> Grid<'a> {
        let [p, q] = operands;
        let degrees = operands.map(MPoly::degrees);
        let (mut radices, mut lowest) = (Radices::default(), Vec::new());
        for var in (1..p.vars()).filter(|&var| degrees[0][var] + degrees[1][var] > 0) {
            let (low, high) = range(operands, var);
            radices.0.push((var, high - low + 1));
            lowest.push((var, low));
        }
        let bits = q.main_power(0) as f64 * log2_norm(p) + p.main_power(0) as f64 * log2_norm(q);
        Grid { operands, degrees, radices, lowest, bits, results }
    }

    fn vars(&self) -> usize {
        self.operands[0].vars()
    }

    pub fn parameters(&self) -> usize {
        self.radices.0.len()
    }

    /// About the least number of products that a sparse method takes: one for each pair of nonzero coefficients.
    pub fn coefficient_pairs(&self) -> usize {
        let coefficients = |poly: &MPoly| {
            1 + poly.exponents(0).zip(poly.exponents(0).skip(1)).filter(|(power, next)| power != next).count()
        };
        coefficients(self.operands[0]) * coefficients(self.operands[1])
    }

    /// Whether the operands are so full that a sparse method is unlikely to win.
    pub fn is_dense(&self) -> bool {
        let is_full = |side: usize| {
            let size: f64 = self.degrees[side].iter().map(|&degree| (degree + 1) as f64).product();
            self.degrees[side][0] >= 3 && size <= (2 * self.parameters() * self.operands[side].len()) as f64
        };
        self.parameters() <= 2 && is_full(0) && is_full(1)
    }

    fn len(&self) -> usize {
        self.radices.size().max(Rows::MIN_LEN).next_power_of_two()
    }

    fn cost_per_prime(&self) -> f64 {
        let (m, n) = (self.degrees[0][0] as f64, self.degrees[1][0] as f64);
        let steps = m.max(n).powi(2).min(4.0 * m * n) / 5.0 + 8.0 * (m + n) + 50.0;
        let terms = (self.operands[0].len() + self.operands[1].len()) * (4 + 4 * self.parameters());
        self.len() as f64 * steps * if self.results > 1 { 5.0 } else { 1.0 } + terms as f64 + 2000.0
    }

    /// In word operations; `None` if the grid does not fit the limits.
    pub fn cost(&self, work: &Work) -> Option<f64> {
        if self.radices.size() > limits::MAX_DEGREE || self.bits > limits::MAX_BITS as f64 {
            return None;
        }
        let primes = primes::count_for(self.bits) as f64;
        let values = (self.radices.size() * self.results) as f64;
        let rows = (self.degrees[0][0] + self.degrees[1][0] + 2) as f64 * self.len() as f64;
        work.fits(8.0 * (4.0 * primes * values + 5.0 * rows))
            .then(|| primes * (self.cost_per_prime() + values * primes / 2.0))
    }

    pub fn resultant(&self, work: &Work) -> Result<MPoly> {
        let at_points = |field: &Field, p, q, work: &Work| {
            let [numerator, denominator] = field.resultant_as_fraction(p, q, work)?;
            Ok(Some((field.constant(&numerator), denominator)))
        };
        self.result(&self.lift(at_points, work)?, 0..1, work)
    }

    /// s, t and the resultant r, with s·p + t·q = r.
    pub fn bezout(&self, work: &Work) -> Result<[MPoly; 3]> {
        let at_points = |field: &Field, p: Vec<u64>, q: Vec<u64>, work: &Work| {
            Ok(field.cleared_bezout(&p, &q, work)?.map(|found| (found, field.element(1))))
        };
        let lift = self.lift(at_points, work)?;
        let (s_len, both) = (self.degrees[1][0], self.results - 1);
        Ok([
            self.result(&lift, 0..s_len, work)?,
            self.result(&lift, s_len..both, work)?,
            self.result(&lift, both..both + 1, work)?,
        ])
    }

    /// The polynomial that has these results as its coefficients in the first variable.
    fn result(&self, lift: &Lift, results: std::ops::Range<usize>, work: &Work) -> Result<MPoly> {
        let size = self.radices.size();
        let ints = lift.to_poly(results.start * size..results.end * size, work)?;
        let radices = Radices([&[(0, results.len())], &self.radices.0[..]].concat());
        let layout =
            Layout::new(self.vars(), radices.0.iter().map(|&(_, radix)| radix - 1).max().unwrap_or(0))?;
        radices.restore(&ints, layout, work)?.times_powers(&self.lowest, work)
    }

    fn lift(
        &self,
        at_points: impl Fn(&Field, Vec<u64>, Vec<u64>, &Work) -> Result<Option<Found>> + Sync,
        work: &Work,
    ) -> Result<Lift> {
        trace::method("grid");
        let results = self.results * self.radices.size();
        let task = Task {
            bits: self.bits,
            results,
            len: usize::MAX,
            cost_per_prime: self.cost_per_prime() as usize,
        };
        lift_bounded(task, work, |lanes, work| {
            let field = Montgomery::new(lanes.prime());
            // Each prime has its own points, so that no input spoils them all.
            let mut random = Random(field.prime());
            let factors: Vec<_> = self.radices.0.iter().map(|&(var, _)| (var, random.residue())).collect();
            let weights: Vec<_> = self.radices.weights().collect();
            let folded = |side: usize| {
                let image = Image::new(self.operands[side], &self.degrees[side], field, work)?;
                image.scaled(factors.iter().copied(), work)?.folded(0, &weights, self.len(), work)
            };
            let points = Points::new(field, self.len(), work)?;
            let Some(rows) = points.map([folded(0)?, folded(1)?], None, self.results, &at_points, work)?
            else {
                return Ok(None);
            };
            let mut residues = self.unscaled(&rows, &factors, field);
            lanes.encode(&mut residues);
            Ok(Some(residues))
        })
    }

    /// The coefficients of the box, one result after another, without the factors of the parameters.
    fn unscaled(&self, rows: &Rows, factors: &[(usize, u64)], field: Montgomery) -> Vec<u64> {
        let plain: Vec<u64> = factors.iter().map(|&(_, factor)| field.mul(1, factor)).collect();
        let inverses = field.inverses(&plain).expect("no factor is zero");
        let mut table = vec![field.one()];
        let mut first_column = 0;
        for ((&(_, radix), &(_, low)), inverse) in self.radices.0.iter().zip(&self.lowest).zip(inverses) {
            let start = field.pow(inverse, low as u64);
            let powers: Vec<u64> =
                field.powers(inverse).take(radix).map(|power| field.mul(power, start)).collect();
            table = table
                .iter()
                .flat_map(|&outer| powers.iter().map(move |&power| field.mul(outer, power)))
                .collect();
            first_column = (first_column * radix + low) % rows.len;
        }
        let mut residues = Vec::with_capacity(rows.count * table.len());
        for row in (0..rows.count).map(|index| rows.row(index)) {
            let from_lowest = row[first_column..].iter().chain(row);
            residues.extend(from_lowest.zip(&table).map(|(&residue, &factor)| field.mul(residue, factor)));
        }
        residues
    }
}
