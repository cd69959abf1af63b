//! Evaluation at many points side by side, and interpolation on a grid.

use super::field::Field;
use super::lanes::{Lanes, Vector, with_lanes};
use super::word::inverse_mod;
use crate::error::Result;
use crate::work::Work;

/// One term of a polynomial in x whose coefficients are polynomials in parameters.
pub struct Term {
    /// The power of x.
    pub power: usize,
    /// Each parameter that occurs, with its exponent.
    pub factors: Vec<(usize, usize)>,
}

/// The consecutive points that one parameter takes.
#[derive(Clone, Copy)]
pub struct Axis {
    pub first: u64,
    pub points: usize,
    /// The parameter's highest exponent in the terms.
    pub degree: usize,
}

impl Field {
    /// The powers of each parameter at grid points: one point for each lane of this field, whose
    /// lanes share one prime. The first axis varies fastest.
    pub fn powers_at(&self, axes: &[Axis], points: &[usize]) -> Vec<Vec<u64>> {
        let mut stride = 1;
        let powers = |axis: &Axis| {
            let mut values = super::Scalar::default();
            values
                .iter_mut()
                .zip(points)
                .for_each(|(value, point)| *value = axis.first + (point / stride % axis.points) as u64);
            stride *= axis.points;
            let mut powers = vec![0; (axis.degree + 1) * self.width()];
            with_lanes!(&self.moduli, |lanes| {
                let base = lanes.multiplier(lanes.mul(lanes.lift(lanes.load(&values)), self.encoder(lanes)));
                let mut power = self.embed(lanes, 1);
                for words in powers.chunks_exact_mut(self.width()) {
                    lanes.store(words, power);
                    power = lanes.mul(power, base);
                }
            });
            powers
        };
        axes.iter().map(powers).collect()
    }

    /// The polynomial in x at those points. `coefficients` has one element for each term, highest power first.
    pub fn evaluate(&self, terms: &[Term], coefficients: &[u64], powers: &[Vec<u64>]) -> Vec<u64> {
        let width = self.width();
        let mut poly = super::zeroed((terms[0].power + 1) * width, super::step::PADDING);
        with_lanes!(&self.moduli, |lanes| {
            for (term, &coefficient) in terms.iter().zip(coefficients) {
                let mut value = lanes.tighten(lanes.splat(coefficient));
                for &(parameter, exponent) in &term.factors {
                    value =
                        lanes.product(value, lanes.coefficient(&powers[parameter], exponent * width, width));
                }
                let sum = &mut poly[term.power * width..][..width];
                lanes.store(sum, lanes.accumulate(lanes.load(sum), value));
            }
        });
        poly
    }

    /// Turns the values on the whole grid into the coefficients of the polynomial through them.
    pub fn interpolate(&self, values: &mut [u64], axes: &[Axis], work: &Work) -> Result<()> {
        let mut row = 1;
        for axis in axes {
            self.interpolate_rows(values, row, axis, work)?;
            row *= axis.points;
        }
        Ok(())
    }

    /// The same along one axis, whose points are `row` values apart.
    pub fn interpolate_rows(&self, values: &mut [u64], row: usize, axis: &Axis, work: &Work) -> Result<()> {
        let mut inverses: Vec<u64> =
            (1..axis.points as u64).map(|order| inverse_mod(order, self.prime())).collect();
        self.encode(&mut inverses);
        for block in values.chunks_exact_mut(row * axis.points) {
            with_lanes!(&self.moduli, |lanes| newton(lanes, self, block, row, axis, &inverses, work))?;
        }
        Ok(())
    }
}

/// Newton's interpolation along one axis, on rows of `row` words at once.
#[inline(always)]
fn newton<L: Lanes>(
    lanes: L,
    field: &Field,
    block: &mut [u64],
    row: usize,
    axis: &Axis,
    inverses: &[u64],
    work: &Work,
) -> Result<()> {
    let len = block.len();
    for (order, &inverse) in inverses.iter().enumerate() {
        let inverse = lanes.multiplier(lanes.splat(inverse));
        with_next_row(
            lanes,
            &mut block[..len - order * row],
            row,
            #[inline(always)]
            |here, next| lanes.mul(lanes.sub(lanes.tighten(next), lanes.tighten(here)), inverse),
        );
        work.tick(len)?;
    }
    // The differences stand last first, and belong to the points from the last one down.
    block.reverse();
    block.chunks_exact_mut(row).for_each(<[u64]>::reverse);
    for order in (0..inverses.len()).rev() {
        let point = lanes.multiplier(field.embed(lanes, axis.first + (inverses.len() - order) as u64));
        with_next_row(
            lanes,
            &mut block[order * row..],
            row,
            #[inline(always)]
            |here, next| lanes.sub(lanes.tighten(here), lanes.mul(next, point)),
        );
        work.tick(len)?;
    }
    Ok(())
}

/// Replaces each word outside the last row by its image with the old word one row further on.
#[inline(always)]
fn with_next_row<L: Lanes>(lanes: L, words: &mut [u64], row: usize, image: impl Fn(L::V, L::V) -> L::V) {
    let end = words.len() - row;
    for at in (0..end).step_by(L::LANES) {
        let value = image(lanes.load(&words[at..]), lanes.load(&words[at + row..]));
        lanes.store(&mut words[at..end], value);
    }
}
