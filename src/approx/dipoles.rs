//! What the data say about each cancelled root.
//!
//! A *dipole* is a root of the factor, pulled apart into a zero of p and a pole of q. Refitting the
//! factor and the cofactors hides part of that change of p and q. The rest is what the data can see.

use super::aberth::roots;
use super::complex::{Complex, modulus};
use super::gauss_newton::Fit;
use super::horner::deflate;
use super::householder::norm;
use super::lanes::product;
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

pub fn dipoles(fit: &Fit, problem: &Problem, work: &Work) -> Result<Vec<Dipole>> {
    let qr = fit.tangent(problem.lens, problem.weights, work)?.qr;
    let residual = qr.unexplained(fit.clone().measure(problem, work)?);
    let [g, u] = [fit.factor(), fit.cofactors()[0]].map(complex);
    let mut dipoles = Vec::new();
    for root in roots(fit.factor(), work)? {
        let change_of_p = product(&deflate(&g, root.at), &u);
        let [real, imaginary] = [|z: &Complex| z.re, |z: &Complex| z.im].map(|part| {
            let mut change = vec![0.0; problem.weights.len()];
            for ((change, value), weight) in change.iter_mut().zip(&change_of_p).zip(problem.weights) {
                *change = part(value) * weight;
            }
            qr.unexplained(change)
        });
        let visibility = modulus(Complex::new(norm(&real), norm(&imaginary)));
        let along = |part: &[f64]| part.iter().zip(&residual).map(|(a, b)| a * b).sum::<f64>();
        let strain = modulus(Complex::new(along(&real), along(&imaginary))) / visibility;
        dipoles.push(Dipole { at: root.at, visibility, strain: strain.max(0.0) });
        work.tick(problem.weights.len().pow(2))?;
    }
    Ok(dipoles)
}

pub fn complex(poly: &[f64]) -> Vec<Complex> {
    poly.iter().map(Complex::from).collect()
}
