//! A disc around one simple root, which Newton's method shrinks at doubling precision.
//!
//! Let the root be within r of the centre, and the n − 1 others at least half of the scale s away. Newton's step
//! then misses it by at most 4n·r²/s. The errors of the arithmetic get as much again.

use super::dyadic::{Point, quotient};
use super::polynomial::Polynomial;
use super::wide::WideReal;
use crate::error::Result;
use crate::integer::product_cost;
use crate::work::{Work, trace};

/// Of the value, the slope and their quotient, each may take this share of the new radius.
const ERROR_SHARE: f64 = 1.0 / 16.0;
/// The cost of a complex quotient, in real products.
const QUOTIENT_PRODUCTS: usize = 12;

pub struct Disc {
    pub centre: Point,
    pub radius: WideReal,
    pub scale: WideReal,
}

impl Disc {
    pub fn shrink(&mut self, poly: &Polynomial, derivative: &Polynomial, work: &Work) -> Result<()> {
        trace::method("Newton's step");
        let radius = (self.radius * self.radius / self.scale).scaled(8.0 * poly.degree() as f64);
        let error = radius.scaled(ERROR_SHARE);
        let value_error = error * derivative.value(&self.centre, work)?.abs();
        let value = poly.long_value_within(&self.centre, value_error, work)?;
        let slope = derivative.long_value_within(&self.centre, value_error / self.radius, work)?;

        let bits = (self.radius / error).log2() as usize;
        work.tick(QUOTIENT_PRODUCTS * product_cost(bits, bits))?;
        let step = quotient(&value, &slope, error.log2().floor() as i64);
        let centre = self.centre.parts();
        self.centre = Point::from([0, 1].map(|part| centre[part].minus(&step[part])));
        self.radius = radius;
        Ok(())
    }
}
