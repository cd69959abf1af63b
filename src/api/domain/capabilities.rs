//! What the polynomials of a domain can do. Every domain implements the first four traits, whose
//! provided methods suit exact coefficients from a field.

use super::kind::Domain;
use crate::api::options::Options;
use crate::error::{Result, fail};
use crate::exact::estrin;
use crate::integer::Ratio;
use crate::step::Ring;
use crate::work::Work;

/// Its size, and its coefficients one at a time.
pub trait Polynomial: Clone + Send + Sync + 'static {
    fn domain(&self) -> Domain;
    /// The degree plus one.
    fn len(&self) -> usize;
    fn bytes(&self) -> usize;
    fn equals(&self, other: &Self) -> bool;
    fn is_zero_at(&self, power: usize) -> bool;
    /// The exact value of a coefficient that is a real number.
    fn number(&self, power: usize) -> Result<Ratio>;
    /// A bound on the length of a number's text.
    fn text_len(&self) -> usize;
    /// 0 in the same domain.
    fn zero(&self) -> Self;
    /// 1 in the same domain.
    fn one(&self) -> Self;
    /// The leading coefficient of a nonzero polynomial.
    fn leading(&self) -> Self;

    fn number_text(&self, power: usize) -> Result<String> {
        Ok(self.number(power)?.to_text())
    }
}

pub type Element<P> = <<P as Stepping>::Ring as Ring>::Element;

/// Its coefficients as a row over a ring, as the visible step needs them.
pub trait Stepping: Polynomial {
    type Ring: Ring<Element: Send + Sync> + Send + Sync;

    fn ring(&self, options: &Options) -> Self::Ring;
    /// The coefficients, lowest power first.
    fn row(&self, work: &Work) -> Result<Vec<Element<Self>>>;
    /// Another polynomial of the same domain.
    fn with_row(&self, row: &[Element<Self>], work: &Work) -> Result<Self>;
}

/// Sums, products and quotients.
pub trait Arithmetic: Stepping {
    fn sub(&self, other: &Self, work: &Work) -> Result<Self>;
    fn mul(&self, other: &Self, work: &Work) -> Result<Self>;
    /// The quotient and the remainder by a nonzero divisor.
    fn div_rem(&self, divisor: &Self, work: &Work) -> Result<[Self; 2]>;
    /// The quotient by a known nonzero divisor.
    fn div_exact(&self, divisor: &Self, work: &Work) -> Result<Self>;
    fn derivative(&self, work: &Work) -> Result<Self>;

    fn add(&self, other: &Self, work: &Work) -> Result<Self> {
        self.sub(&other.zero().sub(other, work)?, work)
    }

    /// The quotient by a nonzero divisor, if it leaves no remainder.
    fn quotient(&self, divisor: &Self, work: &Work) -> Result<Option<Self>> {
        let [quotient, remainder] = self.div_rem(divisor, work)?;
        Ok((remainder.len() == 0).then_some(quotient))
    }

    /// A constant whose product with this polynomial can be divided by `divisor` without leaving the domain.
    fn clearing_factor(&self, _divisor: &Self, _: &Work) -> Result<Self> {
        Ok(self.one())
    }

    /// The value at a constant.
    fn value_at(&self, point: &Self, work: &Work) -> Result<Self> {
        let ring = self.ring(&Options::new());
        let (one, minus_one) = (ring.one(), ring.neg(&ring.one(), work)?);
        let point = point.row(work)?.pop().unwrap_or_else(|| ring.zero());
        work.reserve(3.0 * self.len() as f64 * ring.bytes(&point))?;
        let terms =
            self.row(work)?.into_iter().enumerate().filter(|(_, value)| !ring.is_zero(value)).collect();
        let sum = |a: &Element<Self>, b: &Element<Self>| ring.cross(a, &one, b, &minus_one, work);
        let value = estrin(terms, &point, |a, b| ring.mul(a, b, work), sum)?;
        self.with_row(value.as_slice(), work)
    }
}

/// A gcd and its two cofactors.
pub type Cancelled<P> = (P, [P; 2]);

/// What a remainder sequence gives: the gcd, the resultant and Bezout's coefficients.
pub trait Gcd: Arithmetic {
    /// Normalised.
    fn gcd_of_nonzero(&self, other: &Self, work: &Work) -> Result<Self>;
    fn resultant_of_nonzero(&self, other: &Self, work: &Work) -> Result<Self>;
    /// [`Gcd::bezout`] for positive degrees.
    fn bezout_of_nonconstant(&self, other: &Self, work: &Work) -> Result<[Self; 3]>;

    /// Of a nonzero polynomial: monic, or with parameters primitive with a positive leading term.
    fn normalized(&self, work: &Work) -> Result<Self> {
        self.div_exact(&self.leading(), work)
    }

    /// Normalised; 0 for two zeros.
    fn gcd(&self, other: &Self, work: &Work) -> Result<Self> {
        match (self.len(), other.len()) {
            (0, 0) => Ok(self.clone()),
            (_, 0) => self.normalized(work),
            (0, _) => other.normalized(work),
            _ => self.gcd_of_nonzero(other, work),
        }
    }

    /// The normalised gcd of nonzero operands, and both divided by it.
    fn cancel(&self, other: &Self, work: &Work) -> Result<Cancelled<Self>> {
        const GCD_SHARE: f64 = 0.8;
        let gcd = work.stage(0.0, GCD_SHARE, || self.gcd_of_nonzero(other, work))?;
        let divide = || Ok([self.div_exact(&gcd, work)?, other.div_exact(&gcd, work)?]);
        let cofactors = work.stage(GCD_SHARE, 1.0, divide)?;
        Ok((gcd, cofactors))
    }

    /// The least s, t and a constant r with s·self + t·other = r, for coprime cofactors. In a field r is 1.
    fn bezout(&self, other: &Self, work: &Work) -> Result<[Self; 3]> {
        match (self.len(), other.len()) {
            (_, 1) => Self::in_lowest_terms([self.zero(), self.one(), other.clone()], work),
            (1, _) => Self::in_lowest_terms([self.one(), self.zero(), self.clone()], work),
            (0, _) => Ok([self.zero(), self.zero(), self.one()]),
            _ => self.bezout_of_nonconstant(other, work),
        }
    }

    /// s, t and a constant r, divided by as much of r as the domain allows.
    fn in_lowest_terms([s, t, r]: [Self; 3], work: &Work) -> Result<[Self; 3]> {
        Ok([s.div_exact(&r, work)?, t.div_exact(&r, work)?, r.one()])
    }
}

/// For coefficients that may be integers.
pub trait OverIntegers: Gcd {
    /// The positive fraction whose removal leaves coprime integers; 0 for zero.
    fn content(&self, work: &Work) -> Result<Ratio>;
    /// By a factor that is not zero.
    fn times_number(self, factor: &Ratio) -> Self;
    /// The gcd in all variables, primitive with a positive leading term.
    fn primitive_gcd(&self, other: &Self, work: &Work) -> Result<Self>;
    /// That of nonzero operands, and both divided by it.
    fn primitive_cancel(&self, other: &Self, work: &Work) -> Result<Cancelled<Self>>;

    /// The gcd in `Z[x]`, or in `Z[x, parameters]`, with a positive leading term.
    fn integer_gcd(&self, other: &Self, work: &Work) -> Result<Self> {
        let content = common_content([self, other], work)?;
        let primitive = self.primitive_gcd(other, work)?;
        Ok(if content.is_zero() { primitive } else { primitive.times_number(&content) })
    }

    /// That of nonzero operands, and both divided by it.
    fn integer_cancel(&self, other: &Self, work: &Work) -> Result<Cancelled<Self>> {
        let content = common_content([self, other], work)?;
        Ok(with_gcd_times(&content, self.primitive_cancel(other, work)?))
    }
}

/// Moves a nonzero number from the cofactors into the gcd.
#[inline(always)]
pub fn with_gcd_times<P: OverIntegers>(number: &Ratio, (gcd, [u, v]): Cancelled<P>) -> Cancelled<P> {
    if number.is_one() {
        return (gcd, [u, v]);
    }
    let reciprocal = number.recip();
    (gcd.times_number(number), [u.times_number(&reciprocal), v.times_number(&reciprocal)])
}

pub fn not_integers<T>() -> Result<T> {
    fail!(
        Domain,
        "the gcd in Z[x] needs integer coefficients; turn that option off, or clear the denominators"
    )
}

/// The gcd of two contents, which must be integers.
#[inline]
fn common_content<P: OverIntegers>([p, q]: [&P; 2], work: &Work) -> Result<Ratio> {
    let (a, b) = (p.content(work)?, q.content(work)?);
    if a.is_integer() && b.is_integer() { Ok(a.num().gcd(b.num()).into()) } else { not_integers() }
}
