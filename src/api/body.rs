//! One interface to the arithmetic of the domains, so that what builds on it is written once.
//! Operands have the same domain. Doubles have no exact arithmetic, and are converted for it.

use crate::error::{Result, fail};
use crate::exact::QPoly;
use crate::formal::{self, MPoly};
use crate::integer::{Ratio, power};
use crate::modular::ModPoly;
use crate::work::{Work, limits};
use Body::{Double, Formal, Modular, Rational};

#[derive(Clone)]
pub enum Body {
    Rational(QPoly),
    /// Finite and trimmed.
    Double(Vec<f64>),
    Modular(ModPoly),
    Formal(MPoly),
}

/// Applies a method that all exact domains have.
macro_rules! exact {
    ($left:expr, $right:expr, |$a:ident, $b:ident| $result:expr) => {
        Ok(match ($left, $right) {
            (Rational($a), Rational($b)) => Rational($result?),
            (Modular($a), Modular($b)) => Modular($result?),
            (Formal($a), Formal($b)) => Formal($result?),
            _ => return inexact(),
        })
    };
}

fn inexact<T>() -> Result<T> {
    fail!(Domain, "this needs exact coefficients; convert with pgcd_poly_as_rational")
}

pub fn not_numbers<T>() -> Result<T> {
    fail!(
        Domain,
        "the coefficients are formal, not numbers; give the parameters values with pgcd_poly_substitute"
    )
}

impl Body {
    /// The degree plus one.
    pub fn len(&self) -> usize {
        match self {
            Rational(poly) => poly.len(),
            Double(poly) => poly.len(),
            Modular(poly) => poly.len(),
            Formal(poly) => {
                if poly.is_zero() {
                    0
                } else {
                    poly.main_power(0) + 1
                }
            }
        }
    }

    pub fn bytes(&self) -> usize {
        match self {
            Rational(poly) => poly.bytes(),
            Double(_) | Modular(_) => 8 * self.len(),
            Formal(poly) => poly.bytes() as usize,
        }
    }

    /// 0 or 1 in the same domain.
    pub fn unit(&self, one: bool) -> Body {
        let value = Ratio::from(u64::from(one));
        match self {
            Rational(_) => Rational(QPoly::constant(value)),
            Double(_) => Double(vec![1.0; usize::from(one)]),
            Modular(poly) => Modular(poly.constant(one.into())),
            Formal(poly) => Formal(MPoly::constant(poly.vars(), value)),
        }
    }

    /// The leading coefficient of a nonzero polynomial.
    pub fn leading(&self) -> Body {
        let degree = self.len() - 1;
        match self {
            Rational(poly) => Rational(QPoly::constant(poly.coefficient(degree))),
            Double(poly) => Double(vec![poly[degree]]),
            Modular(poly) => Modular(poly.constant(poly.residues()[degree])),
            Formal(poly) => Formal(poly.coefficient_of(0, degree)),
        }
    }

    pub fn sub(&self, other: &Body, work: &Work) -> Result<Body> {
        exact!(self, other, |a, b| a.sub(b, work))
    }

    pub fn mul(&self, other: &Body, work: &Work) -> Result<Body> {
        limits::check_length((self.len() + other.len()).saturating_sub(1))?;
        exact!(self, other, |a, b| a.mul(b, work))
    }

    /// The quotient by a known nonzero divisor.
    pub fn div_exact(&self, divisor: &Body, work: &Work) -> Result<Body> {
        exact!(self, divisor, |a, b| a.div_exact(b, work))
    }

    pub fn pow(&self, exponent: usize, work: &Work) -> Result<Body> {
        if exponent == 0 { Ok(self.unit(true)) } else { power(self, exponent, |a, b| a.mul(b, work)) }
    }

    pub fn derivative(&self, work: &Work) -> Result<Body> {
        Ok(match self {
            Rational(poly) => Rational(poly.derivative(work)?),
            Double(_) => self.to_exact(work)?.derivative(work)?.to_doubles(work)?,
            Modular(poly) => Modular(poly.derivative()),
            Formal(poly) => Formal(poly.derivative(0)),
        })
    }

    /// Monic, or for formal coefficients primitive with a positive leading term.
    pub fn normalized(&self, work: &Work) -> Result<Body> {
        match self {
            _ if self.len() == 0 => Ok(self.clone()),
            Formal(poly) => formal::primitive_part(poly, 0, work).map(Formal),
            _ => self.div_exact(&self.leading(), work),
        }
    }

    /// The normalised gcd.
    pub fn gcd(&self, other: &Body, work: &Work) -> Result<Body> {
        match (self, other) {
            _ if other.len() == 0 => self.normalized(work),
            _ if self.len() == 0 => other.normalized(work),
            (Rational(a), Rational(b)) => a.gcd(b, work).map(Rational),
            (Modular(a), Modular(b)) => a.gcd(b, work).map(Modular),
            (Formal(a), Formal(b)) => Formal(formal::gcd(a, b, work)?).normalized(work),
            _ => inexact(),
        }
    }

    /// The gcd in Z[x], or in Z[x, parameters], with a positive leading term.
    pub fn integer_gcd(&self, other: &Body, work: &Work) -> Result<Body> {
        let content = self.integer_content(work)?.gcd(&other.integer_content(work)?);
        match (self, other) {
            _ if content.is_zero() => Ok(self.clone()),
            (Formal(a), Formal(b)) => formal::common_divisor(&[a.clone(), b.clone()], work).map(Formal),
            _ => {
                let Rational(monic) = self.gcd(other, work)? else { return inexact() };
                Ok(Rational(monic.scaled(&(&content / &monic.content(work)?))))
            }
        }
    }

    /// The gcd in all variables, primitive with a positive leading term. Other coefficients have no content.
    pub fn whole_gcd(&self, other: &Body, work: &Work) -> Result<Body> {
        match (self, other) {
            (Formal(a), Formal(b)) if a.is_zero() && b.is_zero() => Ok(self.clone()),
            (Formal(a), Formal(b)) if a.is_zero() || b.is_zero() => {
                if a.is_zero() { b } else { a }.clone().primitive(work).map(Formal)
            }
            (Formal(a), Formal(b)) => formal::gcd(a, b, work).map(Formal),
            _ => self.gcd(other, work)?.primitive(work),
        }
    }

    /// A monic polynomial, scaled to coprime integers if it is rational.
    pub fn primitive(self, work: &Work) -> Result<Body> {
        match &self {
            Rational(poly) if poly.len() > 0 => Ok(Rational(poly.scaled(&poly.content(work)?.recip()))),
            _ => Ok(self),
        }
    }

    fn integer_content(&self, work: &Work) -> Result<Ratio> {
        let content = match self {
            Rational(poly) => Some(poly.content(work)?),
            Formal(poly) => Some(poly.content(work)?),
            _ => None,
        };
        let Some(content) = content.filter(Ratio::is_integer) else {
            fail!(
                Domain,
                "the gcd in Z[x] needs integer coefficients; turn that option off, or clear the denominators"
            );
        };
        Ok(content)
    }

    pub fn resultant(&self, other: &Body, work: &Work) -> Result<Body> {
        match (self, other) {
            _ if self.len() == 0 || other.len() == 0 => Ok(self.unit(false)),
            (Rational(a), Rational(b)) => Ok(Rational(QPoly::constant(a.resultant(b, work)?))),
            (Modular(a), Modular(b)) => a.resultant(b, work).map(Modular),
            (Formal(a), Formal(b)) => formal::resultant(a, b, work).map(Formal),
            _ => self.to_exact(work)?.resultant(&other.to_exact(work)?, work)?.to_doubles(work),
        }
    }

    /// The least s, t and a constant r with s·self + t·other = r, for coprime cofactors. In a field r is 1.
    pub fn bezout(&self, other: &Body, work: &Work) -> Result<[Body; 3]> {
        let (zero, one) = (|| self.unit(false), || self.unit(true));
        let by_constant = |[s, t, r]: [Body; 3]| match (s, t, r) {
            (Formal(s), Formal(t), Formal(r)) => Ok(formal::in_lowest_terms([s, t, r], work)?.map(Formal)),
            (s, t, r) => Ok([s.div_exact(&r, work)?, t.div_exact(&r, work)?, one()]),
        };
        match (self, other) {
            (Double(_), _) => {
                let (u, v) = (self.to_exact(work)?, other.to_exact(work)?);
                if u.gcd(&v, work)?.len() > 1 {
                    fail!(
                        Overflow,
                        "the cofactors share an exact factor that does not fit doubles; raise the tolerance"
                    );
                }
                let [s, t, _] = u.bezout(&v, work)?;
                Ok([s.to_doubles(work)?, t.to_doubles(work)?, one()])
            }
            _ if other.len() == 1 => by_constant([zero(), one(), other.clone()]),
            _ if self.len() == 1 => by_constant([one(), zero(), self.clone()]),
            _ if self.len() == 0 => Ok([zero(), zero(), one()]),
            (Rational(a), Rational(b)) => a.bezout(b, work).map(|[s, t]| [Rational(s), Rational(t), one()]),
            (Formal(a), Formal(b)) => Ok(formal::bezout(a, b, work)?.map(Formal)),
            _ => self
                .bezout_if_coprime(other, work)?
                .map_or_else(|| fail!(Internal, "cofactors are not coprime"), Ok),
        }
    }

    /// The same for any pair, where one run finds both that it is coprime and the coefficients.
    pub fn bezout_if_coprime(&self, other: &Body, work: &Work) -> Result<Option<[Body; 3]>> {
        let (Modular(a), Modular(b), 2..) = (self, other, self.len().min(other.len())) else {
            return Ok(None);
        };
        Ok(a.bezout(b, work)?.map(|[s, t]| [Modular(s), Modular(t), self.unit(true)]))
    }

    /// The coefficients as exact numbers; residues as integers.
    pub fn ratios(&self, work: &Work) -> Result<Vec<Ratio>> {
        work.reserve((self.len() * 2 * size_of::<Ratio>()) as f64)?;
        match self {
            Rational(poly) => poly.coefficients(work),
            Double(poly) => Ok(poly.iter().map(|&value| Ratio::from_f64(value)).collect()),
            Modular(poly) => Ok(poly.residues().iter().map(|&residue| Ratio::from(residue)).collect()),
            Formal(_) => not_numbers(),
        }
    }

    pub fn to_exact(&self, work: &Work) -> Result<Body> {
        QPoly::from_ratios(&self.ratios(work)?, work).map(Rational)
    }

    /// The correctly rounded coefficients.
    pub fn doubles(&self, work: &Work) -> Result<Vec<f64>> {
        if let Double(poly) = self {
            return Ok(poly.clone());
        }
        let rounded = |(index, value): (usize, &Ratio)| match value.to_f64() {
            Some(double) => Ok(double),
            None => fail!(
                Overflow,
                "the coefficient at index {index} overflows a double; work exactly, on the result of pgcd_poly_as_rational"
            ),
        };
        self.ratios(work)?.iter().enumerate().map(rounded).collect()
    }

    pub fn to_doubles(&self, work: &Work) -> Result<Body> {
        self.doubles(work).map(Body::from_doubles)
    }

    pub fn from_doubles(mut poly: Vec<f64>) -> Body {
        poly.truncate(crate::approx::trimmed(&poly).len());
        Double(poly)
    }
}
