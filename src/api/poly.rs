//! The polynomial that callers hold.

use super::body::Body;
use super::domain::Domain;
use super::names::Names;
use crate::error::{Result, try_map};
use crate::work::Work;
use std::sync::OnceLock;
use std::sync::atomic::AtomicBool;
use triomphe::{Arc, UniqueArc};

/// The order of the coefficients in an array or a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// The constant term first, as everywhere else in this library.
    LowestFirst,
    /// The leading coefficient first, as in MATLAB and NumPy.
    HighestFirst,
}

impl Order {
    /// Turns this order into lowest first, or back.
    pub(crate) fn arrange<T>(self, coefficients: &mut [T]) {
        if self == Order::HighestFirst {
            coefficients.reverse();
        }
    }
}

/// An immutable polynomial in one main variable. Cloning shares it.
#[derive(Clone)]
pub struct Poly(pub(crate) Arc<Contents>);

pub(crate) struct Contents {
    pub(super) body: Body,
    pub(super) names: Names,
    /// The powers of the nonzero terms, highest first, once a caller has asked for terms.
    #[expect(clippy::box_collection, reason = "it keeps the contents quick to move")]
    pub(super) powers: OnceLock<Box<Vec<usize>>>,
    /// Whether a caller in C has been given its address.
    pub(crate) is_handed_out: AtomicBool,
}

impl Contents {
    #[inline(always)]
    fn new(body: Body, names: Names) -> Contents {
        Contents { body, names, powers: OnceLock::new(), is_handed_out: AtomicBool::new(false) }
    }

    fn drop_unused_names(&mut self, work: &Work) -> Result<()> {
        let Body::Formal(poly) = &mut self.body else { return Ok(()) };
        let has_variable = poly.has_variable();
        let mut used: Vec<usize> = (1..poly.vars()).filter(|&var| has_variable(var)).collect();
        drop(has_variable);
        let parameters = used.iter().map(|&var| &*self.names.parameters()[var - 1]);
        self.names = Names::new(self.names.variable(), parameters);
        if !used.is_empty() {
            used.insert(0, 0);
            return poly.keep_variables(&used);
        }
        self.body = Body::Rational(poly.to_univariate(0, work)?);
        Ok(())
    }
}

impl Poly {
    /// What `make` gives, as it is. Its place is allocated first, so that it is moved only once: each move of a
    /// fresh body takes as long as a short sum.
    #[inline(always)]
    pub(super) fn in_place<P: Into<Body>>(names: &Names, make: impl FnOnce() -> Result<P>) -> Result<Poly> {
        let mut place = UniqueArc::new_uninit();
        let names = names.clone();
        place.write(Contents::new(make()?.into(), names));
        // SAFETY: the contents were just written.
        Ok(Poly(unsafe { UniqueArc::assume_init(place) }.shareable()))
    }

    /// The body as it is.
    #[inline(always)]
    pub(super) fn bare(body: Body, names: Names) -> Poly {
        Poly(Arc::new(Contents::new(body, names)))
    }

    /// A result: see [`Poly::into_result`].
    #[inline(always)]
    pub(super) fn new(body: Body, names: &Names, work: &Work) -> Result<Poly> {
        Poly::made(names, || Ok(body), work)
    }

    /// The same for what `make` gives.
    #[inline(always)]
    pub(super) fn made<P: Into<Body>>(
        names: &Names,
        make: impl FnOnce() -> Result<P>,
        work: &Work,
    ) -> Result<Poly> {
        Poly::in_place(names, make)?.into_result(work)
    }

    /// Parameters that do not occur are dropped, and without any it is rational. So is a Gaussian one without
    /// an imaginary part.
    #[inline(always)]
    pub(super) fn into_result(self, work: &Work) -> Result<Poly> {
        if matches!(self.body(), Body::Formal(_) | Body::Gaussian(_)) {
            self.narrowed(work)
        } else {
            Ok(self)
        }
    }

    fn narrowed(mut self, work: &Work) -> Result<Poly> {
        match self.body() {
            Body::Gaussian(poly) if poly.im.len() == 0 => Ok(self.with_body(poly.re.clone().into())),
            Body::Formal(poly) if poly.vars() == 1 || !(1..poly.vars()).all(poly.has_variable()) => {
                if !self.0.is_unique() {
                    self = self.with_body(self.body().clone());
                }
                Arc::get_mut(&mut self.0).expect("it has one owner").drop_unused_names(work)?;
                Ok(self)
            }
            _ => Ok(self),
        }
    }

    /// Several results.
    #[inline]
    pub(super) fn all<const N: usize>(bodies: [Body; N], names: &Names, work: &Work) -> Result<[Poly; N]> {
        try_map(bodies, |body| Poly::new(body, names, work))
    }

    /// Another body under the same names.
    pub(super) fn with_body(&self, body: Body) -> Poly {
        Poly::bare(body, self.0.names.clone())
    }

    pub(super) fn body(&self) -> &Body {
        &self.0.body
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of::<Contents>() + self.body().bytes()
    }

    /// The kind of the coefficients.
    pub fn domain(&self) -> Domain {
        self.body().domain()
    }

    /// The degree in the main variable; `None` for zero.
    #[inline]
    pub fn degree(&self) -> Option<usize> {
        self.body().len().checked_sub(1)
    }

    /// The name of the main variable: `x` unless the polynomial came from a text with another.
    pub fn variable(&self) -> &str {
        self.0.names.variable().unwrap_or("x")
    }

    /// The names of the parameters that occur, sorted.
    pub fn parameters(&self) -> &[String] {
        self.0.names.parameters()
    }
}
