//! What the step needs from its coefficients.

use crate::error::Result;
use crate::integer::power;
use crate::work::Work;

/// How the pair is scaled after each step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Normalization {
    /// Keeps exact coefficients growing linearly, and doubles in range.
    #[default]
    Auto,
    /// None: the length of exact coefficients doubles at each step.
    None,
    /// Divides each polynomial by the sum of its magnitudes.
    Sum,
    /// Divides each by its signed maximum, as the paper does; by its largest magnitude if that is 0.
    Max,
    /// Divides each by its largest magnitude.
    MaxAbs,
}

/// An integral domain, or a ring that can tell its zero divisors.
pub trait Ring {
    type Element: Clone;

    fn zero(&self) -> Self::Element;
    fn one(&self) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;
    /// a·b − c·d.
    fn cross(
        &self,
        a: &Self::Element,
        b: &Self::Element,
        c: &Self::Element,
        d: &Self::Element,
        work: &Work,
    ) -> Result<Self::Element>;
    /// The quotient by a known nonzero divisor.
    fn divide(&self, a: &Self::Element, divisor: &Self::Element, work: &Work) -> Result<Self::Element>;

    /// The memory that an element takes.
    fn bytes(&self, _: &Self::Element) -> f64 {
        size_of::<Self::Element>() as f64
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element, work: &Work) -> Result<Self::Element> {
        self.cross(a, b, &self.zero(), &self.zero(), work)
    }

    /// To a positive exponent.
    fn pow(&self, base: &Self::Element, exponent: usize, work: &Work) -> Result<Self::Element> {
        power(base, exponent, |a, b| self.mul(a, b, work))
    }

    /// base^exponent / divisor^(exponent − 1), where every smaller such quotient is exact too.
    fn scaled_power(
        &self,
        base: &Self::Element,
        divisor: &Self::Element,
        exponent: usize,
        work: &Work,
    ) -> Result<Self::Element> {
        lazard_power(self, base, divisor, exponent, work)
    }

    fn neg(&self, a: &Self::Element, work: &Work) -> Result<Self::Element> {
        self.cross(&self.zero(), &self.zero(), a, &self.one(), work)
    }

    /// Replaces `entry` by scale·entry − factor·other.
    fn eliminate(
        &self,
        entry: &mut Self::Element,
        [scale, factor]: [&Self::Element; 2],
        other: &Self::Element,
        work: &Work,
    ) -> Result<()> {
        *entry = self.cross(scale, entry, factor, other, work)?;
        Ok(())
    }

    /// Fails for a nonzero element whose product with another may be zero.
    fn check_not_zero_divisor(&self, _: &Self::Element, _: &Work) -> Result<()> {
        Ok(())
    }

    /// What a nonzero row is divided by, if anything. For `Auto`, the `law` may know a divisor.
    fn divisor(
        &self,
        row: &[Self::Element],
        normalization: Normalization,
        law: Law<Self::Element>,
        work: &Work,
    ) -> Result<Option<Self::Element>>;

    /// What a row is divided by before its products are formed, so that they stay in range.
    fn headroom(&self, _row: &[Self::Element]) -> Option<Self::Element> {
        None
    }
}

/// [`Ring::scaled_power`] by Lazard's method, which divides after each product.
pub fn lazard_power<R: Ring + ?Sized>(
    ring: &R,
    base: &R::Element,
    divisor: &R::Element,
    exponent: usize,
    work: &Work,
) -> Result<R::Element> {
    match exponent {
        0 => Ok(divisor.clone()),
        _ => power(base, exponent, |a, b| ring.divide(&ring.mul(a, b, work)?, divisor, work)),
    }
}

/// What is known to divide a new row in an exact domain.
pub enum Law<'a, E> {
    /// So far there was no shift: from the third step on, Q(0) of two steps ago divides the row.
    Divisor(Option<&'a E>),
    /// After a shift only the content is certain.
    Content,
}
