//! The polynomial that callers hold.

use super::body::Body;
use super::domain::Domain;
use super::names::Names;
use crate::error::{Result, try_map};
use crate::formal::MPoly;
use crate::work::Work;
use std::sync::OnceLock;
use triomphe::Arc;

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
pub struct Poly(pub(super) Arc<Contents>);

pub(super) struct Contents {
    pub body: Body,
    pub names: Names,
    /// The powers of the nonzero terms, highest first, once a caller has asked for terms.
    #[expect(clippy::box_collection, reason = "it keeps the contents quick to move")]
    pub powers: OnceLock<Box<Vec<usize>>>,
}

fn has_all_names(poly: &MPoly) -> bool {
    poly.vars() > 1 && (1..poly.vars()).all(|var| poly.has_variable(var))
}

impl Poly {
    /// The body as it is.
    #[inline(always)]
    pub(super) fn bare(body: Body, names: Names) -> Poly {
        Poly(Arc::new(Contents { body, names, powers: OnceLock::new() }))
    }

    /// A result: parameters that do not occur are dropped, and without any it is rational. So is
    /// a Gaussian one without an imaginary part.
    #[inline(always)]
    pub(super) fn new(body: Body, names: &Names, work: &Work) -> Result<Poly> {
        match body {
            Body::Formal(poly) => Poly::without_unused_names(poly, names, work),
            Body::Gaussian(poly) if poly.im.len() == 0 => Ok(Poly::bare(poly.re.into(), names.clone())),
            _ => Ok(Poly::bare(body, names.clone())),
        }
    }

    fn without_unused_names(poly: Box<MPoly>, names: &Names, work: &Work) -> Result<Poly> {
        if has_all_names(&poly) {
            return Ok(Poly::bare(Body::Formal(poly), names.clone()));
        }
        let used: Vec<usize> = poly
            .degrees()
            .into_iter()
            .enumerate()
            .filter(|&(var, degree)| var == 0 || degree > 0)
            .map(|(var, _)| var)
            .collect();
        let body = match used.len() {
            1 => Body::Rational(poly.to_univariate(0, work)?),
            count => Body::from(poly.renumbered(
                count,
                |var| used.partition_point(|&earlier| earlier < var),
                work,
            )?),
        };
        Ok(Poly::bare(
            body,
            Names::new(names.variable(), used[1..].iter().map(|&var| &*names.parameters()[var - 1])),
        ))
    }

    /// The same as [`Poly::new`] gives for this bare one, and mostly without a copy.
    #[inline]
    pub(super) fn into_result(self, work: &Work) -> Result<Poly> {
        match self.body() {
            Body::Formal(poly) if has_all_names(poly) => Ok(self),
            Body::Formal(_) | Body::Gaussian(_) => Poly::new(self.body().clone(), &self.0.names, work),
            _ => Ok(self),
        }
    }

    /// Drops it, which for the last owner takes no atomic operation.
    #[inline]
    pub(crate) fn release(self) {
        drop(Arc::try_unique(self.0));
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
