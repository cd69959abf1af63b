//! From one domain to another.

use super::body::Body;
use super::domain::{Domain, Rounded, from_parts, not_numbers};
use crate::approx::Complex;
use crate::error::{Result, try_map};
use crate::exact::{GaussPoly, QPoly};
use crate::finite::{FinitePoly, FiniteRing, Term};
use crate::formal::Sum;
use crate::integer::Ratio;
use crate::work::Work;

impl Body {
    pub fn is_rounded(&self) -> bool {
        matches!(self, Body::Double(_) | Body::Complex(_))
    }

    /// The coefficients as exact real numbers; residues as integers.
    pub fn ratios(&self, work: &Work) -> Result<Vec<Ratio>> {
        work.reserve((self.len() * 2 * size_of::<Ratio>()) as f64)?;
        match self {
            Body::Rational(poly) => poly.coefficients(work),
            _ => (0..self.len()).map(|power| self.number(power)).collect(),
        }
    }

    /// The exact values of doubles, and residues as integers. A ring's generator becomes variable 1.
    pub fn to_exact(&self, work: &Work) -> Result<Body> {
        match self {
            Body::Complex(poly) => Complex::exact(poly, work).map(Body::from),
            Body::Finite(poly) if poly.ring().minimal().is_some() => {
                let mut sum = Sum::new(2);
                for Term { value, power, generator_power } in poly.terms() {
                    work.tick(64)?;
                    sum.add_term(value, &[(0, power), (1, generator_power)], work)?;
                }
                sum.finish(work).map(Body::from)
            }
            Body::Double(_) | Body::Modular(_) | Body::Finite(_) => {
                QPoly::from_ratios(&self.ratios(work)?, work).map(Body::from)
            }
            _ => Ok(self.clone()),
        }
    }

    /// The way back from `to_exact`, into a finite ring.
    pub fn reduced(&self, ring: &FiniteRing, work: &Work) -> Result<Body> {
        let poly = if let Body::Formal(poly) = self {
            let terms = (0..poly.len()).map(|index| {
                let generator_power =
                    poly.factors(index).find(|&(var, _)| var == 1).map_or(0, |(_, power)| power);
                Term { value: poly.coefficient(index), power: poly.main_power(index), generator_power }
            });
            FinitePoly::from_terms(ring, self.len(), terms, work)
        } else {
            let terms = self.ratios(work)?.into_iter().enumerate();
            let terms = terms.map(|(power, value)| Term { value, power, generator_power: 0 });
            FinitePoly::from_terms(ring, self.len(), terms, work)
        };
        poly.map(Body::from)
    }

    /// The correctly rounded coefficients, if they are real.
    pub fn doubles(&self, work: &Work) -> Result<Vec<f64>> {
        match self {
            Body::Rational(poly) => f64::rounded(poly, work),
            Body::Double(poly) => Ok(poly.clone()),
            Body::Formal(_) => not_numbers(),
            _ => f64::rounded(&QPoly::from_ratios(&self.ratios(work)?, work)?, work),
        }
    }

    pub fn complex_doubles(&self, work: &Work) -> Result<Vec<Complex>> {
        match self {
            Body::Gaussian(poly) => Complex::rounded(poly, work),
            Body::Complex(poly) => Ok(poly.clone()),
            _ => Ok(from_parts(&self.doubles(work)?, &[])),
        }
    }

    /// An exact result, rounded if it belongs to a polynomial of doubles.
    pub fn rounded_like(self, like: &Body, work: &Work) -> Result<Body> {
        match (like, &self) {
            (Body::Complex(_), _) | (Body::Double(_), Body::Gaussian(_)) => {
                self.complex_doubles(work).map(Body::from)
            }
            (Body::Double(_), _) => self.doubles(work).map(Body::from),
            _ => Ok(self),
        }
    }

    /// A positive fraction whose removal leaves integers, found without looking at them. It is 1 in a domain
    /// without fractions.
    #[inline]
    pub fn fraction(&self) -> Ratio {
        match self {
            Body::Rational(poly) => poly.parts().0.abs(),
            Body::Gaussian(poly) => poly.fraction(),
            _ => Ratio::ONE,
        }
    }

    /// A number, in the domain of this rational or Gaussian polynomial.
    pub fn constant_like(&self, value: Ratio) -> Body {
        let real = Body::from(QPoly::constant(value));
        real.widened(self.domain()).unwrap_or(real)
    }

    /// A real polynomial in the complex domain that it mixes with; `None` if that is not `domain`.
    pub fn widened(&self, domain: Domain) -> Option<Body> {
        match (self, domain) {
            (Body::Rational(poly), Domain::Gaussian) => Some(GaussPoly::from(poly.clone()).into()),
            (Body::Double(poly), Domain::Complex) => Some(from_parts(poly, &[]).into()),
            _ => None,
        }
    }
}

/// Determinants in the operands' coefficients. They exist in any ring, so where `compute` meets a zero
/// divisor, they are computed over the integers and reduced.
#[inline]
pub fn determinants<const N: usize, T>(
    operands: [&Body; N],
    compute: impl Fn([&Body; N]) -> Result<T>,
    work: &Work,
) -> Result<T>
where
    T: AsMut<[Body]>,
{
    match (compute(operands), operands[0]) {
        (Err(error), Body::Finite(poly)) if error.divisor().is_some() => {
            let lifted = try_map(operands, |body| body.to_exact(work))?;
            let mut results = compute(lifted.each_ref())?;
            for body in results.as_mut() {
                *body = body.reduced(poly.ring(), work)?;
            }
            Ok(results)
        }
        (outcome, _) => outcome,
    }
}

/// The same ratios between polynomials of one domain, with coprime integers if the domain has them.
pub fn cleared<const N: usize>(bodies: [Body; N], work: &Work) -> Result<[Body; N]> {
    let mut content = Ratio::ZERO;
    for body in &bodies {
        let own = match body {
            Body::Rational(poly) => poly.content(work)?,
            Body::Gaussian(poly) => poly.re.content(work)?.gcd(&poly.im.content(work)?),
            _ => return Ok(bodies),
        };
        content = content.gcd(&own);
    }
    let divisor = bodies[0].constant_like(content);
    try_map(bodies, |body| body.div_exact(&divisor, work))
}
