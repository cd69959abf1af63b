//! Digital filters and control loops from their formulas, and what can be measured on them.

use crate::float_pairs::product;
use crate::reference::{Field, Fraction, Q};
use num_complex::Complex64 as Complex;
use num_traits::Signed;
use pgcd::Poly;
use std::f64::consts::PI;

/// p/q, lowest power first.
#[derive(Clone, Debug)]
pub struct Model {
    pub p: Vec<f64>,
    pub q: Vec<f64>,
}

#[derive(Clone, Copy, Debug)]
pub enum Design {
    Butterworth,
    Chebyshev,
    /// With its zeros on the axis, as an elliptic filter has them.
    InverseChebyshev,
}

fn with_roots(roots: &[Complex]) -> Vec<f64> {
    let mut poly = vec![Complex::ONE];
    for root in roots {
        poly.insert(0, Complex::ZERO);
        for power in 0..poly.len() - 1 {
            poly[power] = poly[power] - root * poly[power + 1];
        }
    }
    poly.iter().map(|value| value.re).collect()
}

/// By the bilinear transform, with the cutoff as a share of the Nyquist frequency. The order is even.
pub fn filter(design: Design, order: usize, cutoff: f64, high_pass: bool) -> Model {
    let angles = (0..order).map(|k| PI * (2 * k + 1) as f64 / (2 * order) as f64);
    let on_ellipse = |ripple: f64| {
        let spread = (1.0 / ripple).asinh() / order as f64;
        angles
            .clone()
            .map(move |angle| Complex::new(-spread.sinh() * angle.sin(), spread.cosh() * angle.cos()))
    };
    // The reciprocals of the prototype's roots, so that a zero at infinity is 0.
    let (zeros, poles): (Vec<_>, Vec<_>) = match design {
        Design::Butterworth => {
            angles.clone().map(|angle| (Complex::ZERO, Complex::i() * Complex::cis(angle))).unzip()
        }
        Design::Chebyshev => on_ellipse(0.5).map(|pole| (Complex::ZERO, pole.inv())).unzip(),
        Design::InverseChebyshev => {
            angles.clone().map(|angle| Complex::i() * angle.cos()).zip(on_ellipse(1e-3)).unzip()
        }
    };
    let warped = (PI * cutoff / 2.0).tan();
    let bilinear = |root: &Complex| {
        if high_pass {
            (1.0 + warped * root) / (1.0 - warped * root)
        } else {
            (root + warped) / (root - warped)
        }
    };
    let [p, q] = [zeros, poles].map(|roots| with_roots(&roots.iter().map(bilinear).collect::<Vec<_>>()));
    Model { p, q }
}

/// 1/(s + 1)^order with matched poles, under the controller 1.5 + 0.3/s by the trapezoidal rule.
pub fn open_loop(order: usize, period: f64) -> Model {
    let pole = (-period).exp();
    let gain = [(1.0 - pole).powi(order as i32) / 2_f64.powi(order as i32 - 1)];
    let controller = [0.15 * period - 1.5, 0.15 * period + 1.5];
    let zeros = with_roots(&vec![-Complex::ONE; order - 1]);
    let poles = with_roots(&vec![Complex::from(pole); order]);
    Model { p: product(&[&gain, &controller, &zeros]), q: product(&[&[-1.0, 1.0], &poles]) }
}

fn exact(row: &[f64]) -> Vec<Fraction> {
    Q.row(&Poly::from_f64(row).unwrap().as_rational().unwrap())
}

/// In powers of z − 1, where a crowd of roots near 1 does not cancel.
fn around_one(row: &[f64]) -> Vec<f64> {
    let next = |sum: Vec<Fraction>, value: Fraction| Q.sum(&Q.product(&sum, &Q.ints(&[1, 1])), &[value]);
    Q.poly(&exact(row).into_iter().rev().fold(Vec::new(), next)).to_f64().unwrap()
}

impl Model {
    /// L/(1 + L), in lowest terms.
    pub fn closed(&self) -> Model {
        let sum = self.q.iter().enumerate().map(|(power, q)| q + self.p.get(power).unwrap_or(&0.0));
        Model { p: self.p.clone(), q: sum.collect() }
    }

    pub fn with_common(&self, factor: &[f64]) -> Model {
        Model { p: product(&[&self.p, factor]), q: product(&[&self.q, factor]) }
    }

    /// On the unit circle, from 1e-4 to 3 radians.
    fn response(&self) -> Vec<Complex> {
        let [p, q] = [&self.p, &self.q].map(|row| around_one(row));
        let at = |row: &[f64], w: Complex| row.iter().rev().fold(Complex::ZERO, |sum, value| sum * w + value);
        let points = (0..300).map(|step| Complex::cis(1e-4 * 1.035_f64.powi(step)) - 1.0);
        points.map(|w| at(&p, w) / at(&q, w)).collect()
    }

    /// The largest difference of the responses, over this one's peak gain.
    pub fn distance(&self, other: &Model) -> f64 {
        let (own, other) = (self.response(), other.response());
        let peak = own.iter().map(|value| value.norm()).fold(0.0, f64::max);
        own.iter().zip(other).map(|(a, b)| (a - b).norm() / peak).fold(0.0, f64::max)
    }

    /// By Schur and Cohn's test, exactly.
    pub fn is_stable(&self) -> bool {
        let mut row = Q.monic(&exact(&self.q));
        while row.len() > 1 && row[0].abs() < Q.int(1) {
            let reversed: Vec<_> = row.iter().rev().cloned().collect();
            row = Q.monic(&Q.sum(&row, &Q.scaled(&reversed, &-&row[0]))[1..]);
        }
        row.len() == 1
    }
}
