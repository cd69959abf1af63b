//! Dense least squares by Householder's QR.
//!
//! It is written here because the linear algebra crates keep thread-local buffers, which outlive
//! `dlclose`, cannot be cancelled, and round differently on each processor.

use super::lanes::{add_multiple, dot};
use crate::error::Result;
use crate::work::{Work, vectorized};

/// Inverse iteration gains the squared ratio of the two least singular values each time.
const INVERSE_ITERATIONS: usize = 4;

/// By columns, with at least as many rows.
pub struct Matrix {
    rows: usize,
    entries: Vec<f64>,
}

/// R above the diagonal, and the reflections from it down.
pub struct Qr {
    matrix: Matrix,
    diagonal: Vec<f64>,
    /// The end of each reflection's nonzero part, and its factor.
    reflections: Vec<(usize, f64)>,
}

pub fn norm(vector: &[f64]) -> f64 {
    let largest = largest(vector.iter().copied());
    if largest > 0.0 {
        largest * vector.iter().map(|value| (value / largest).powi(2)).sum::<f64>().sqrt()
    } else {
        largest
    }
}

/// The largest magnitude; NaN if there is one.
pub fn largest(values: impl Iterator<Item = f64>) -> f64 {
    values
        .map(f64::abs)
        .fold(0.0, |largest, value| if value > largest || value.is_nan() { value } else { largest })
}

impl Matrix {
    pub fn zeros(rows: usize, columns: usize, work: &Work) -> Result<Matrix> {
        work.reserve(2.0 * 8.0 * rows as f64 * columns as f64)?;
        Ok(Matrix { rows, entries: vec![0.0; rows * columns] })
    }

    pub fn columns_mut(&mut self) -> impl Iterator<Item = &mut [f64]> {
        self.entries.chunks_exact_mut(self.rows)
    }

    /// Banded columns cost only their bands.
    pub fn factor(mut self, work: &Work) -> Result<Qr> {
        let (rows, mut diagonal, mut reflections) = (self.rows, Vec::new(), Vec::new());
        for index in 0..self.entries.len() / rows {
            let (column, later) = self.entries[index * rows..].split_at_mut(rows);
            let end = column.iter().rposition(|&value| value != 0.0).unwrap_or(0).max(index) + 1;
            let direction = &mut column[index..end];
            let image = -dot(direction, direction, 0.0).sqrt().copysign(direction[0]);
            direction[0] -= image;
            let factor = if image == 0.0 { 0.0 } else { 1.0 / (direction[0] * image) };
            work.tick(later.len() / rows * direction.len() / 2)?;
            vectorized!(work, {
                for column in later.chunks_exact_mut(rows) {
                    reflect(direction, factor, &mut column[index..end]);
                }
            });
            // Columns have lengths near 1, so this is a perturbation far below rounding.
            diagonal.push(image.abs().max(1e-30).copysign(image));
            reflections.push((end, factor));
        }
        Ok(Qr { matrix: self, diagonal, reflections })
    }
}

#[inline(always)]
fn reflect(direction: &[f64], factor: f64, vector: &mut [f64]) {
    let along = dot(direction, vector, 0.0);
    if along != 0.0 {
        add_multiple(vector, factor * along, direction);
    }
}

impl Qr {
    fn column(&self, index: usize) -> &[f64] {
        &self.matrix.entries[index * self.matrix.rows..][..self.matrix.rows]
    }

    /// Divides by the diagonal block of R that starts at `first` and is as large as `x`.
    fn back_substitute(&self, first: usize, x: &mut [f64]) {
        for index in (0..x.len()).rev() {
            x[index] /= self.diagonal[first + index];
            let value = x[index];
            add_multiple(&mut x[..index], -value, &self.column(first + index)[first..]);
        }
    }

    /// Multiplies by the transpose of Q.
    fn rotate(&self, target: &mut [f64]) {
        for (index, &(end, factor)) in self.reflections.iter().enumerate() {
            reflect(&self.column(index)[index..end], factor, &mut target[index..end]);
        }
    }

    /// The least-squares solution.
    pub fn solve(&self, mut target: Vec<f64>) -> Vec<f64> {
        self.rotate(&mut target);
        target.truncate(self.diagonal.len());
        self.back_substitute(0, &mut target);
        target
    }

    /// The part of `target` that no combination of the columns reaches, in an orthonormal basis.
    pub fn unexplained(&self, mut target: Vec<f64>) -> Vec<f64> {
        self.rotate(&mut target);
        target.split_off(self.diagonal.len())
    }

    /// The least-squares solution when `damping` times each of the last `count` unknowns is a residual too.
    pub fn solve_damped(
        &self,
        mut target: Vec<f64>,
        count: usize,
        damping: f64,
        work: &Work,
    ) -> Result<Vec<f64>> {
        self.rotate(&mut target);
        target.truncate(self.diagonal.len());
        let first = target.len() - count;
        // The rows of R's trailing block alternate with those of the damping, so that columns end early.
        let mut block = Matrix::zeros(2 * count, count, work)?;
        for (index, column) in block.columns_mut().enumerate() {
            for row in 0..index {
                column[2 * row] = self.column(first + index)[first + row];
            }
            column[2 * index] = self.diagonal[first + index];
            column[2 * index + 1] = damping;
        }
        let padded = target.drain(first..).flat_map(|value| [value, 0.0]).collect();
        let damped = block.factor(work)?.solve(padded);
        for (index, &value) in damped.iter().enumerate() {
            add_multiple(&mut target, -value, self.column(first + index));
        }
        self.back_substitute(0, &mut target);
        target.extend(damped);
        Ok(target)
    }

    /// The least singular value, from above, and its vector, of the trailing block of R with this size.
    pub fn least_singular(&self, size: usize) -> (f64, Vec<f64>) {
        let first = self.diagonal.len() - size;
        // Any start without a symmetry will do.
        let mut x: Vec<f64> =
            (1..=size).map(|index| (index as f64 * 0.618_033_988_749_895).fract() - 0.3).collect();
        let normalize = |x: &mut [f64]| {
            let length = norm(x);
            x.iter_mut().for_each(|value| *value /= length);
            length
        };
        let mut growth = 1.0;
        for _ in 0..INVERSE_ITERATIONS {
            for index in 0..size {
                x[index] = (x[index] - dot(&x[..index], &self.column(first + index)[first..], 0.0))
                    / self.diagonal[first + index];
            }
            normalize(&mut x);
            self.back_substitute(first, &mut x);
            growth = normalize(&mut x);
        }
        (if growth.is_nan() { 0.0 } else { growth.recip() }, x)
    }
}
