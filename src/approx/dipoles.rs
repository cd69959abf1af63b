//! What the data say about each cancelled root.
//!
//! A *dipole* is a root of the factor, pulled apart into a zero of p and a pole of q. Refitting the
//! factor and the cofactors hides part of that change of p and q. The rest is what the data can see.

use super::complex::{Complex, modulus};
use super::gauss_newton::Fit;
use super::horner::deflate;
use super::householder::{Qr, norm};
use super::lanes::dot;
use super::scaling::Problem;
use crate::error::Result;
use crate::work::Work;

pub struct Dipole {
    pub at: Complex,
    /// The backward error that a unit of distance between the zero and the pole leaves.
    pub visibility: f64,
    /// How much of the fit's residual such a distance would explain.
    pub strain: f64,
}

/// The dipoles of one fit.
pub struct Dipoles<'a> {
    qr: Qr,
    /// What no change of the fit takes off its residual.
    residual: Vec<f64>,
    p: Vec<Complex>,
    weights: &'a [f64],
    work: &'a Work<'a>,
}

impl<'a> Dipoles<'a> {
    pub fn new(fit: &Fit, problem: &Problem<'a>, work: &'a Work<'a>) -> Result<Dipoles<'a>> {
        let qr = fit.tangent(problem.lens, problem.weights, work)?.qr;
        let residual = qr.unexplained(fit.clone().measure(problem, work)?);
        Ok(Dipoles { qr, residual, p: complex(problem.sides()[0]), weights: problem.weights, work })
    }

    /// At a point where p is no larger than its errors. With `order` 2 it is a multiple root that is pulled
    /// apart, and the unit is a squared distance.
    pub fn at(&self, root: Complex, order: usize) -> Result<Dipole> {
        self.work.tick(self.weights.len().pow(2))?;
        let change_of_p = (0..order).fold(self.p.clone(), |poly, _| deflate(&poly, root));
        let [real, imaginary] = [|z: &Complex| z.re, |z: &Complex| z.im].map(|part| {
            let mut change = vec![0.0; self.weights.len()];
            for ((change, value), weight) in change.iter_mut().zip(&change_of_p).zip(self.weights) {
                *change = part(value) * weight;
            }
            self.qr.unexplained(change)
        });
        let visibility = modulus(Complex::new(norm(&real), norm(&imaginary)));
        let along = |part: &[f64]| dot(part, &self.residual, 0.0);
        let strain = modulus(Complex::new(along(&real), along(&imaginary))) / visibility;
        Ok(Dipole { at: root, visibility, strain: strain.max(0.0) })
    }
}

pub fn complex(poly: &[f64]) -> Vec<Complex> {
    poly.iter().map(Complex::from).collect()
}
