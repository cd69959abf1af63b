//! A polynomial of any domain. It passes each call on to the domain; operands have the same one.

use super::domain::{
    Arithmetic, Cancelled, Domain, Gcd, OverIntegers, Polynomial, Rounded, not_integers, trim,
};
use crate::approx::Complex;
use crate::error::{Result, fail};
use crate::exact::{GaussPoly, QPoly};
use crate::finite::FinitePoly;
use crate::formal::MPoly;
use crate::integer::{Ratio, power};
use crate::modular::ModPoly;
use crate::work::{Work, limits};

/// Its tag is a word of its own, which is quicker to test than a spare value of a field.
#[derive(Clone)]
#[repr(usize)]
pub enum Body {
    Rational(QPoly),
    Double(Vec<f64>),
    Modular(ModPoly),
    Formal(MPoly),
    /// Boxed, so that a body is quick to move.
    Gaussian(Box<GaussPoly>),
    Complex(Vec<Complex>),
    Finite(FinitePoly),
}

/// Evaluates an expression on the polynomial inside, or on those inside two bodies of one domain.
macro_rules! in_domain {
    ($body:expr, |$a:ident| $result:expr) => {
        match $body {
            Body::Rational($a) => $result,
            Body::Double($a) => $result,
            Body::Modular($a) => $result,
            Body::Formal($a) => $result,
            Body::Gaussian(boxed) => {
                let $a = &**boxed;
                $result
            }
            Body::Complex($a) => $result,
            Body::Finite($a) => $result,
        }
    };
    ($left:expr, $right:expr, |$a:ident, $b:ident| $result:expr) => {
        match ($left, $right) {
            (Body::Rational($a), Body::Rational($b)) => $result,
            (Body::Double($a), Body::Double($b)) => $result,
            (Body::Modular($a), Body::Modular($b)) => $result,
            (Body::Formal($a), Body::Formal($b)) => $result,
            (Body::Gaussian(left), Body::Gaussian(right)) => {
                let ($a, $b) = (&**left, &**right);
                $result
            }
            (Body::Complex($a), Body::Complex($b)) => $result,
            (Body::Finite($a), Body::Finite($b)) => $result,
            _ => unreachable!("the operands have one domain"),
        }
    };
}
pub(super) use in_domain;

macro_rules! from_polynomial {
    ($($variant:ident($polynomial:ty)),*) => {$(
        impl From<$polynomial> for Body {
            #[inline(always)]
            fn from(poly: $polynomial) -> Body {
                Body::$variant(poly.into())
            }
        }
    )*};
}
from_polynomial!(Rational(QPoly), Modular(ModPoly), Formal(MPoly), Gaussian(GaussPoly), Finite(FinitePoly));

/// A rounded number, as a body stores it.
pub trait InBody: Rounded {
    fn to_body(poly: Vec<Self>) -> Body;
    /// Of a body that is known to be of this domain.
    fn of_body(body: &Body) -> &[Self];
}

macro_rules! in_body {
    ($($variant:ident($number:ty)),*) => {$(
        impl InBody for $number {
            fn to_body(poly: Vec<$number>) -> Body {
                Body::$variant(poly)
            }

            fn of_body(body: &Body) -> &[$number] {
                let Body::$variant(poly) = body else { unreachable!("the operands have one domain") };
                poly
            }
        }
    )*};
}
in_body!(Double(f64), Complex(Complex));

impl<S: InBody> From<Vec<S>> for Body {
    fn from(poly: Vec<S>) -> Body {
        S::to_body(trim(poly))
    }
}

/// Methods that take another polynomial and give one.
macro_rules! binary {
    ($capability:ident: $($method:ident),*) => {$(
        #[inline]
        pub fn $method(&self, other: &Body, work: &Work) -> Result<Body> {
            in_domain!(self, other, |a, b| $capability::$method(a, b, work).map(Body::from))
        }
    )*};
}

fn bodies<P: Into<Body>, const N: usize>(polys: [P; N]) -> [Body; N] {
    polys.map(P::into)
}

#[inline(always)]
fn cancelled_bodies<P: Into<Body>>((gcd, [u, v]): Cancelled<P>) -> Cancelled<Body> {
    (gcd.into(), [u.into(), v.into()])
}

impl Body {
    binary!(Arithmetic: sub, div_exact, clearing_factor);
    binary!(Gcd: gcd);

    pub fn domain(&self) -> Domain {
        in_domain!(self, |poly| poly.domain())
    }

    /// Whether the two have one domain, and if that is finite, one ring.
    #[inline(always)]
    pub fn has_ring_of(&self, other: &Body) -> bool {
        match (self, other) {
            (Body::Finite(a), Body::Finite(b)) => a.ring() == b.ring(),
            (Body::Modular(a), Body::Modular(b)) => a.prime() == b.prime(),
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }

    #[inline]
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

    /// 0 in the same domain.
    pub fn zero(&self) -> Body {
        in_domain!(self, |poly| Polynomial::zero(poly).into())
    }

    /// 1 in the same domain.
    pub fn one(&self) -> Body {
        in_domain!(self, |poly| Polynomial::one(poly).into())
    }

    pub fn leading(&self) -> Body {
        in_domain!(self, |poly| Polynomial::leading(poly).into())
    }

    /// Fails if the leading coefficient is a zero divisor, so that multiples may have a lower degree.
    pub fn check_leading_is_regular(&self, work: &Work) -> Result<()> {
        if let Body::Finite(poly) = self { poly.check_leading_is_unit(work) } else { Ok(()) }
    }

    pub fn mul(&self, other: &Body, work: &Work) -> Result<Body> {
        limits::check_length((self.len() + other.len()).saturating_sub(1))?;
        in_domain!(self, other, |a, b| Arithmetic::mul(a, b, work).map(Body::from))
    }

    pub fn pow(&self, exponent: usize, work: &Work) -> Result<Body> {
        if exponent == 0 { Ok(self.one()) } else { power(self, exponent, |a, b| a.mul(b, work)) }
    }

    pub fn div_rem(&self, divisor: &Body, work: &Work) -> Result<[Body; 2]> {
        if divisor.len() == 0 {
            fail!(ZeroDenominator, "division by the zero polynomial");
        } else if self.len() < divisor.len() {
            return Ok([self.zero(), self.clone()]);
        }
        in_domain!(self, divisor, |a, b| Arithmetic::div_rem(a, b, work).map(bodies))
    }

    pub fn quotient(&self, divisor: &Body, work: &Work) -> Result<Option<Body>> {
        if self.len() < divisor.len() {
            return Ok((self.len() == 0).then(|| self.clone()));
        }
        in_domain!(self, divisor, |a, b| Ok(Arithmetic::quotient(a, b, work)?.map(Body::from)))
    }

    /// The same value with the shortest integers. Sums and products leave their content in them, where it would
    /// pile up in a remainder sequence.
    pub fn with_primitive_integers(self, work: &Work) -> Result<Body> {
        match self {
            Body::Rational(poly) => poly.reduced(work).map(Body::from),
            Body::Gaussian(poly) => poly.map(|part| part.reduced(work)).map(Body::from),
            other => Ok(other),
        }
    }

    /// Of a nonzero polynomial without parameters.
    pub fn monic(&self, work: &Work) -> Result<Body> {
        self.div_exact(&self.leading(), work)?.with_primitive_integers(work)
    }

    pub fn derivative(&self, work: &Work) -> Result<Body> {
        in_domain!(self, |poly| Arithmetic::derivative(poly, work).map(Body::from))
    }

    /// The gcd in all variables, primitive with a positive leading term where that has a meaning.
    pub fn primitive_gcd(&self, other: &Body, work: &Work) -> Result<Body> {
        match (self, other) {
            (Body::Rational(a), Body::Rational(b)) => OverIntegers::primitive_gcd(a, b, work).map(Body::from),
            (Body::Formal(a), Body::Formal(b)) => a.primitive_gcd(b, work).map(Body::from),
            _ => self.gcd(other, work),
        }
    }

    pub fn integer_gcd(&self, other: &Body, work: &Work) -> Result<Body> {
        match (self, other) {
            (Body::Rational(a), Body::Rational(b)) => a.integer_gcd(b, work).map(Body::from),
            (Body::Formal(a), Body::Formal(b)) => a.integer_gcd(b, work).map(Body::from),
            _ => not_integers(),
        }
    }

    /// The quotients of two of its multiples. That of zero is zero, even by zero.
    pub fn cofactors_in(&self, [p, q]: [&Body; 2], work: &Work) -> Result<[Body; 2]> {
        let cofactor =
            |poly: &Body| if poly.len() == 0 { Ok(poly.clone()) } else { poly.div_exact(self, work) };
        Ok([cofactor(p)?, cofactor(q)?])
    }

    /// The gcd of nonzero operands, and both divided by it.
    pub fn cancel(&self, other: &Body, work: &Work) -> Result<Cancelled<Body>> {
        in_domain!(self, other, |a, b| Gcd::cancel(a, b, work).map(cancelled_bodies))
    }

    /// The same with [`Body::primitive_gcd`].
    pub fn primitive_cancel(&self, other: &Body, work: &Work) -> Result<Cancelled<Body>> {
        match (self, other) {
            (Body::Rational(a), Body::Rational(b)) => a.primitive_cancel(b, work).map(cancelled_bodies),
            (Body::Formal(a), Body::Formal(b)) => a.primitive_cancel(b, work).map(cancelled_bodies),
            _ => self.cancel(other, work),
        }
    }

    /// The same with [`Body::integer_gcd`].
    pub fn integer_cancel(&self, other: &Body, work: &Work) -> Result<Cancelled<Body>> {
        match (self, other) {
            (Body::Rational(a), Body::Rational(b)) => a.integer_cancel(b, work).map(cancelled_bodies),
            (Body::Formal(a), Body::Formal(b)) => a.integer_cancel(b, work).map(cancelled_bodies),
            _ => not_integers(),
        }
    }

    pub fn resultant(&self, other: &Body, work: &Work) -> Result<Body> {
        if self.len() == 0 || other.len() == 0 {
            return Ok(self.zero());
        }
        in_domain!(self, other, |a, b| a.resultant_of_nonzero(b, work).map(Body::from))
    }

    pub fn bezout(&self, other: &Body, work: &Work) -> Result<[Body; 3]> {
        in_domain!(self, other, |a, b| Gcd::bezout(a, b, work).map(bodies))
    }
}
