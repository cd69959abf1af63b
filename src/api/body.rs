//! A polynomial of any domain. It passes each call on to the domain; operands have the same one.

use super::domain::{Approximation, Factors, Polynomial};
use super::options::Options;
use super::poly::Domain;
use crate::approx::Complex;
use crate::error::{Result, fail};
use crate::exact::{GaussPoly, QPoly};
use crate::formal::MPoly;
use crate::integer::{Ratio, power};
use crate::modular::ModPoly;
use crate::work::{Work, limits};

#[derive(Clone)]
pub enum Body {
    Rational(QPoly),
    Double(Vec<f64>),
    Modular(ModPoly),
    /// Boxed like the next, so that a body is quick to move.
    Formal(Box<MPoly>),
    Gaussian(Box<GaussPoly>),
    Complex(Vec<Complex>),
}

/// Evaluates an expression on the polynomial inside, or on those inside two bodies of one domain.
macro_rules! in_domain {
    ($body:expr, |$a:ident| $result:expr) => {
        match $body {
            Body::Rational($a) => $result,
            Body::Double($a) => $result,
            Body::Modular($a) => $result,
            Body::Formal(boxed) => {
                let $a = &**boxed;
                $result
            }
            Body::Gaussian(boxed) => {
                let $a = &**boxed;
                $result
            }
            Body::Complex($a) => $result,
        }
    };
    ($left:expr, $right:expr, |$a:ident, $b:ident| $result:expr) => {
        match ($left, $right) {
            (Body::Rational($a), Body::Rational($b)) => $result,
            (Body::Double($a), Body::Double($b)) => $result,
            (Body::Modular($a), Body::Modular($b)) => $result,
            (Body::Formal(left), Body::Formal(right)) => {
                let ($a, $b) = (&**left, &**right);
                $result
            }
            (Body::Gaussian(left), Body::Gaussian(right)) => {
                let ($a, $b) = (&**left, &**right);
                $result
            }
            (Body::Complex($a), Body::Complex($b)) => $result,
            _ => unreachable!("the operands have one domain"),
        }
    };
}
pub(super) use in_domain;

macro_rules! from_polynomial {
    ($($variant:ident($polynomial:ty)),*) => {$(
        impl From<$polynomial> for Body {
            fn from(poly: $polynomial) -> Body {
                Body::$variant(poly.into())
            }
        }
    )*};
}
from_polynomial!(Rational(QPoly), Modular(ModPoly), Formal(MPoly), Gaussian(GaussPoly));

/// Methods that take another polynomial and give one.
macro_rules! binary {
    ($($method:ident),*) => {$(
        pub fn $method(&self, other: &Body, work: &Work) -> Result<Body> {
            in_domain!(self, other, |a, b| Polynomial::$method(a, b, work).map(Body::from))
        }
    )*};
}

fn bodies<P: Into<Body>, const N: usize>(polys: [P; N]) -> [Body; N] {
    polys.map(P::into)
}

impl Body {
    binary!(add, sub, div_exact, clearing_factor, value_at, gcd, whole_gcd, integer_gcd);

    pub fn domain(&self) -> Domain {
        in_domain!(self, |poly| poly.domain())
    }

    pub fn len(&self) -> usize {
        in_domain!(self, |poly| Polynomial::len(poly))
    }

    pub fn bytes(&self) -> usize {
        in_domain!(self, |poly| Polynomial::bytes(poly))
    }

    pub fn equals(&self, other: &Body) -> bool {
        self.domain() == other.domain() && in_domain!(self, other, |a, b| a.equals(b))
    }

    pub fn is_zero_at(&self, power: usize) -> bool {
        in_domain!(self, |poly| Polynomial::is_zero_at(poly, power))
    }

    pub fn number(&self, power: usize) -> Result<Ratio> {
        in_domain!(self, |poly| poly.number(power))
    }

    pub fn number_text(&self, power: usize) -> Result<String> {
        in_domain!(self, |poly| poly.number_text(power))
    }

    pub fn text_len(&self) -> usize {
        in_domain!(self, |poly| poly.text_len())
    }

    pub fn unit(&self, one: bool) -> Body {
        in_domain!(self, |poly| poly.unit(one).into())
    }

    pub fn leading(&self) -> Body {
        in_domain!(self, |poly| Polynomial::leading(poly).into())
    }

    pub fn mul(&self, other: &Body, work: &Work) -> Result<Body> {
        limits::check_length((self.len() + other.len()).saturating_sub(1))?;
        in_domain!(self, other, |a, b| Polynomial::mul(a, b, work).map(Body::from))
    }

    pub fn pow(&self, exponent: usize, work: &Work) -> Result<Body> {
        if exponent == 0 { Ok(self.unit(true)) } else { power(self, exponent, |a, b| a.mul(b, work)) }
    }

    pub fn div_rem(&self, divisor: &Body, work: &Work) -> Result<[Body; 2]> {
        if divisor.len() == 0 {
            fail!(ZeroDenominator, "division by the zero polynomial");
        } else if self.len() < divisor.len() {
            return Ok([self.unit(false), self.clone()]);
        }
        in_domain!(self, divisor, |a, b| Polynomial::div_rem(a, b, work).map(bodies))
    }

    pub fn quotient(&self, divisor: &Body, work: &Work) -> Result<Option<Body>> {
        if self.len() < divisor.len() {
            return Ok((self.len() == 0).then(|| self.clone()));
        }
        in_domain!(self, divisor, |a, b| Ok(Polynomial::quotient(a, b, work)?.map(Body::from)))
    }

    pub fn derivative(&self, work: &Work) -> Result<Body> {
        in_domain!(self, |poly| Polynomial::derivative(poly, work).map(Body::from))
    }

    pub fn content(&self, work: &Work) -> Result<Option<Ratio>> {
        in_domain!(self, |poly| Polynomial::content(poly, work))
    }

    pub fn resultant(&self, other: &Body, work: &Work) -> Result<Body> {
        if self.len() == 0 || other.len() == 0 {
            return Ok(self.unit(false));
        }
        in_domain!(self, other, |a, b| a.resultant_of_nonzero(b, work).map(Body::from))
    }

    pub fn bezout(&self, other: &Body, work: &Work) -> Result<[Body; 3]> {
        in_domain!(self, other, |a, b| Polynomial::bezout(a, b, work).map(bodies))
    }

    pub fn bezout_at_once(&self, other: &Body, work: &Work) -> Result<Option<[Body; 3]>> {
        in_domain!(self, other, |a, b| Ok(a.bezout_at_once(b, work)?.map(bodies)))
    }

    pub fn gcd_with_cofactors(
        &self,
        other: &Body,
        options: &Options,
        work: &Work,
    ) -> Result<Option<[Body; 3]>> {
        in_domain!(self, other, |a, b| Ok(a.gcd_with_cofactors(b, options, work)?.map(bodies)))
    }

    pub fn approximate_gcd(
        &self,
        other: &Body,
        degree: Option<usize>,
        options: &Options,
        work: &Work,
    ) -> Result<Option<Box<dyn Approximation>>> {
        in_domain!(self, other, |a, b| a.approximate_gcd(b, degree, options, work))
    }

    pub fn square_free(&self, options: &Options, work: &Work) -> Result<Option<Factors<Body>>> {
        in_domain!(self, |poly| Ok(poly.square_free(options, work)?.map(|factors| {
            factors.into_iter().map(|(factor, multiplicity)| (factor.into(), multiplicity)).collect()
        })))
    }
}
