//! The counts from proved discs. They are quadratic in the degree, where the exact recursions also have
//! coefficients that grow with it.

use super::recursions::{self, Rows};
use super::regions::{Boundary, RootCounts};
use super::row::reflected;
use crate::error::Result;
use crate::exact::{GaussPoly, QPoly, ZPoly};
use crate::integer::Int;
use crate::roots::disc::Disc;
use crate::roots::isolate::{Located, isolate};
use crate::roots::polynomial::Polynomial;
use crate::work::{Work, trace};
use std::cmp::Ordering;

/// `None` if rounding to doubles leaves it in doubt.
fn side_of_root(root: &Located, boundary: Boundary) -> Option<Ordering> {
    const ERROR: f64 = 8.0 * f64::EPSILON;
    let point = root.wide();
    let distance = match boundary {
        Boundary::Axis => (point.parts()[0] / point.abs()).narrow(),
        Boundary::Circle => point.abs().narrow() - 1.0,
    };
    (distance.abs() > ERROR).then(|| distance.total_cmp(&0.0))
}

/// For a disc near the boundary; `None` if it may meet it.
fn side_of_disc(disc: &Disc, boundary: Boundary) -> Option<Ordering> {
    let [re, im] = disc.centre.parts();
    // Near the circle, |z|² − 1 is under three times the distance.
    let distance = match boundary {
        Boundary::Axis => re,
        Boundary::Circle => re.squared().plus(&im.squared()).minus(&Int::ONE.into()),
    };
    let distance = distance.rounded();
    (distance.abs() > disc.radius.scaled(3.0)).then(|| distance.split().0.total_cmp(&0.0))
}

/// The polynomial whose roots are the mirror images in the boundary.
fn mirrored([re, im]: &Rows, boundary: Boundary) -> Rows {
    let conjugate = [re.clone(), im.iter().map(|value| -value).collect()];
    conjugate.map(|row| match boundary {
        Boundary::Axis => reflected(&row),
        Boundary::Circle => row.into_iter().rev().collect(),
    })
}

/// Each root on the boundary is its own mirror image, so only a common factor needs the exact recursion.
fn roots_on_boundary(rows: &Rows, boundary: Boundary, work: &Work) -> Result<usize> {
    let packed = |[re, im]: &Rows| -> Result<GaussPoly> {
        let part = |row: &[Int]| ZPoly::from_ints(row, work).map(QPoly::from_integers);
        Ok(GaussPoly { re: part(re)?, im: part(im)? })
    };
    let common = packed(rows)?.gcd(&packed(&mirrored(rows, boundary))?, work)?;
    let (_, common_rows) = common.integer_rows();
    Ok(recursions::around(common_rows, boundary, work)?.boundary)
}

/// Of a square-free polynomial without the root 0. Discs that meet the boundary shrink, until only as many do as
/// there are roots on it.
pub fn around(rows: &Rows, boundary: Boundary, work: &Work) -> Result<RootCounts> {
    trace::method("counts by discs");
    let poly = Polynomial::from_integers(rows.clone(), work)?;
    let mut counts = RootCounts::default();
    let mut doubtful = Vec::new();
    for root in isolate(&poly, work)? {
        match side_of_root(&root, boundary) {
            Some(side) => counts.add_root(side),
            None => doubtful.push(root.disc()),
        }
    }
    if doubtful.is_empty() {
        return Ok(counts);
    }
    counts.boundary = roots_on_boundary(rows, boundary, work)?;
    let derivative = poly.taylor_coefficient(1, work)?;
    while doubtful.len() > counts.boundary {
        for mut disc in std::mem::take(&mut doubtful) {
            disc.shrink(&poly, &derivative, work)?;
            match side_of_disc(&disc, boundary) {
                Some(side) => counts.add_root(side),
                None => doubtful.push(disc),
            }
        }
    }
    Ok(counts)
}
