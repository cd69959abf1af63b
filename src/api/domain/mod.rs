//! What the polynomials of a domain can do. Each domain has a file here, and a variant of [`Body`].

mod doubles;
mod formal;
mod gaussian;
mod modular;
mod rational;

pub use doubles::{Approximation, Rounded};
pub use formal::not_numbers;
pub use gaussian::from_parts;

use super::body::Body;
use super::options::Options;
use super::poly::Domain;
use crate::error::{Result, fail};
use crate::integer::Ratio;
use crate::step::Ring;
use crate::work::Work;

pub type Element<P> = <<P as Polynomial>::Ring as Ring>::Element;

/// Square-free factors with their multiplicities.
pub type Factors<P> = Vec<(P, usize)>;

/// The provided methods suit exact coefficients from a field.
pub trait Polynomial: Clone + Into<Body> + Send + Sync + 'static {
    /// The coefficients, as the visible step needs them.
    type Ring: Ring<Element: Send + Sync> + Send + Sync;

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

    fn ring(&self, options: &Options) -> Self::Ring;
    /// The coefficients, lowest power first.
    fn row(&self, work: &Work) -> Result<Vec<Element<Self>>>;
    /// Another polynomial of the same domain.
    fn with_row(&self, row: &[Element<Self>], work: &Work) -> Result<Self>;
    /// 0 or 1 in the same domain.
    fn unit(&self, one: bool) -> Self;
    /// The leading coefficient of a nonzero polynomial.
    fn leading(&self) -> Self;

    fn sub(&self, other: &Self, work: &Work) -> Result<Self>;
    fn mul(&self, other: &Self, work: &Work) -> Result<Self>;
    /// The quotient and the remainder by a nonzero divisor.
    fn div_rem(&self, divisor: &Self, work: &Work) -> Result<[Self; 2]>;
    /// The quotient by a known nonzero divisor.
    fn div_exact(&self, divisor: &Self, work: &Work) -> Result<Self>;
    fn derivative(&self, work: &Work) -> Result<Self>;
    /// Normalised.
    fn gcd_of_nonzero(&self, other: &Self, work: &Work) -> Result<Self>;
    fn resultant_of_nonzero(&self, other: &Self, work: &Work) -> Result<Self>;
    /// [`Polynomial::bezout`] for positive degrees.
    fn bezout_of_nonconstant(&self, other: &Self, work: &Work) -> Result<[Self; 3]>;

    fn number_text(&self, power: usize) -> Result<String> {
        Ok(self.number(power)?.to_string())
    }

    fn add(&self, other: &Self, work: &Work) -> Result<Self> {
        self.sub(&other.unit(false).sub(other, work)?, work)
    }

    /// The quotient by a nonzero divisor, if it leaves no remainder.
    fn quotient(&self, divisor: &Self, work: &Work) -> Result<Option<Self>> {
        let [quotient, remainder] = self.div_rem(divisor, work)?;
        Ok((remainder.len() == 0).then_some(quotient))
    }

    /// A constant whose product with this polynomial can be divided by `divisor` without leaving the domain.
    fn clearing_factor(&self, _divisor: &Self, _: &Work) -> Result<Self> {
        Ok(self.unit(true))
    }

    /// The value at a constant. Neighbours are joined in pairs, so that big products stay balanced.
    fn value_at(&self, point: &Self, work: &Work) -> Result<Self> {
        let ring = self.ring(&Options::new());
        let minus_one = ring.neg(&ring.one(), work)?;
        let mut power = point.row(work)?.pop().unwrap_or_else(|| ring.zero());
        let mut values = self.row(work)?;
        while values.len() > 1 {
            work.reserve(2.0 * values.len() as f64 * ring.bytes(&power))?;
            let join = |pair: &[Element<Self>]| match pair {
                [low, high] => ring.cross(high, &power, low, &minus_one, work),
                _ => Ok(pair[0].clone()),
            };
            values = values.chunks(2).map(join).collect::<Result<_>>()?;
            if values.len() > 1 {
                power = ring.mul(&power, &power, work)?;
            }
        }
        self.with_row(&values, work)
    }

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

    /// The gcd in all variables, primitive with a positive leading term where that has a meaning.
    fn whole_gcd(&self, other: &Self, work: &Work) -> Result<Self> {
        self.gcd(other, work)
    }

    /// The gcd in Z[x], or in Z[x, parameters], with a positive leading term.
    fn integer_gcd(&self, _: &Self, _: &Work) -> Result<Self> {
        not_integers()
    }

    /// The gcd that the options ask for and its cofactors, where finding one gives the others.
    fn gcd_with_cofactors(&self, _: &Self, _: &Options, _: &Work) -> Result<Option<[Self; 3]>> {
        Ok(None)
    }

    /// For rounded coefficients: the factor within the tolerances, or the best one of a named degree.
    fn approximate_gcd(
        &self,
        _: &Self,
        _degree: Option<usize>,
        _: &Options,
        _: &Work,
    ) -> Result<Option<Box<dyn Approximation>>> {
        Ok(None)
    }

    /// Of a nonzero polynomial, if the domain has a method of its own.
    fn square_free(&self, _: &Options, _: &Work) -> Result<Option<Factors<Self>>> {
        Ok(None)
    }

    /// The least s, t and a constant r with s·self + t·other = r, for coprime cofactors. In a field r is 1.
    fn bezout(&self, other: &Self, work: &Work) -> Result<[Self; 3]> {
        let (zero, one) = (|| self.unit(false), || self.unit(true));
        match (self.len(), other.len()) {
            (_, 1) => Self::in_lowest_terms([zero(), one(), other.clone()], work),
            (1, _) => Self::in_lowest_terms([one(), zero(), self.clone()], work),
            (0, _) => Ok([zero(), zero(), one()]),
            _ => self.bezout_of_nonconstant(other, work),
        }
    }

    /// The same for any pair, with r·gcd on the right, where one run finds it without the gcd first.
    fn bezout_at_once(&self, _: &Self, _: &Work) -> Result<Option<[Self; 3]>> {
        Ok(None)
    }

    /// s, t and a constant r, divided by as much of r as the domain allows.
    fn in_lowest_terms([s, t, r]: [Self; 3], work: &Work) -> Result<[Self; 3]> {
        Ok([s.div_exact(&r, work)?, t.div_exact(&r, work)?, r.unit(true)])
    }

    /// The positive fraction whose removal leaves coprime integers; `None` if the domain has no integers.
    fn content(&self, _: &Work) -> Result<Option<Ratio>> {
        Ok(None)
    }
}

fn not_integers<T>() -> Result<T> {
    fail!(
        Domain,
        "the gcd in Z[x] needs integer coefficients; turn that option off, or clear the denominators"
    )
}

/// The gcd of two contents, which must be integers.
fn common_content(a: Ratio, b: Ratio) -> Result<Ratio> {
    if a.is_integer() && b.is_integer() { Ok(a.gcd(&b)) } else { not_integers() }
}
