//! The counts from exact recursions on the coefficients.
//!
//! The axis takes the Routh–Hurwitz theorem in the form of a Cauchy index, which has no singular case. The circle
//! takes the Schur–Cohn recursion, which is the paper's step on a polynomial and its conjugate reverse: A. Cohn,
//! "Über die Anzahl der Wurzeln einer algebraischen Gleichung in einem Kreise" (1922).

use super::real::{Interval, with_multiplicity};
use super::regions::{Boundary, RootCounts};
use super::row::{Row, longest, product, reflected, remove_content, reserve, shift, stretch, trim};
use super::sturm::Sturm;
use crate::error::Result;
use crate::integer::{Int, Ratio};
use crate::work::Work;
use std::cmp::Ordering;

/// A real and an imaginary row of one length, whose last coefficients are not both 0.
pub type Rows = [Row; 2];

pub fn is_zero_at([re, im]: &Rows, power: usize) -> bool {
    re[power].is_zero() && im[power].is_zero()
}

/// Divides by the power of x, and gives its exponent.
pub fn remove_zero_roots(rows: &mut Rows) -> usize {
    let zeros = (0..rows[0].len()).take_while(|&power| is_zero_at(rows, power)).count();
    rows.iter_mut().for_each(|row| drop(row.drain(..zeros)));
    zeros
}

fn times([re, im]: &Rows, [x, y]: [&Int; 2], work: &Work) -> Result<Rows> {
    reserve(4 * re.len(), (longest(re).max(longest(im)) + x.bits().max(y.bits())) as f64, work)?;
    let mut result = [Row::new(), Row::new()];
    for (re, im) in re.iter().zip(im) {
        result[0].push(&product(re, x, work)? - &product(im, y, work)?);
        result[1].push(&product(re, y, work)? + &product(im, x, work)?);
    }
    Ok(result)
}

/// With p(iω) = A + iB and a real leading coefficient, each root on the left turns p by π as ω rises, and each
/// on the right by −π. The gcd of A and B has the roots on the axis, and pairs that mirror each other in it.
fn around_axis(mut rows: Rows, work: &Work) -> Result<RootCounts> {
    let zeros = remove_zero_roots(&mut rows);
    let ([re, im], degree) = (&mut rows.clone(), rows[0].len() - 1);
    for power in 0..=degree {
        for _ in 0..power % 4 {
            (re[power], im[power]) = (-&im[power], re[power].clone());
        }
    }
    let conjugate = [re[degree].clone(), -&im[degree]];
    let [a, mut b] = times(&[std::mem::take(re), std::mem::take(im)], conjugate.each_ref(), work)?;
    trim(&mut b);
    let (index, common) = Sturm::new([a, b], &Interval::ALL, work)?.finish(work)?;
    let on_axis = with_multiplicity(common, work)?;
    let unstable = (degree - on_axis).saturating_add_signed(index) / 2;
    Ok(RootCounts { stable: degree - on_axis - unstable, boundary: on_axis + zeros, unstable })
}

/// By z = (1 + s)/(1 − s), which takes the circle to the axis, and −1 to infinity.
fn around_circle_by_axis(mut rows: Rows, work: &Work) -> Result<RootCounts> {
    for row in rows.iter_mut().filter(|row| longest(row) > 0) {
        shift(row, &Int::from(-1_i64), work)?;
        stretch(row, &Ratio::from(2_i64), work)?;
        row.reverse();
        shift(row, &Int::ONE, work)?;
        *row = reflected(row);
    }
    let at_infinity = (0..rows[0].len()).rev().take_while(|&power| is_zero_at(&rows, power)).count();
    rows.iter_mut().for_each(|row| row.truncate(row.len() - at_infinity));
    let counts = around_axis(rows, work)?;
    Ok(RootCounts { boundary: counts.boundary + at_infinity, ..counts })
}

/// The step takes P and its conjugate reverse Q to (Q(0)·P − P(0)·Q)/z. That keeps the roots on the circle. By
/// Rouché's theorem it has one root fewer inside than P if Δ = |Q(0)|² − |P(0)|² is positive, and than Q if negative.
fn around_circle(mut rows: Rows, work: &Work) -> Result<RootCounts> {
    let len = rows[0].len() as f64;
    // The roots of the input that are accounted for, and the entry that those inside the current P belong to.
    let (mut sides, mut inside) = ([0, 0], 0);
    loop {
        sides[inside] += remove_zero_roots(&mut rows);
        let ([re, im], degree) = (&rows, rows[0].len() - 1);
        let norm = |power: usize| &(&re[power] * &re[power]) + &(&im[power] * &im[power]);
        match norm(degree).cmp(&norm(0)) {
            Ordering::Greater => {}
            Ordering::Less => inside = 1 - inside,
            Ordering::Equal => break,
        }
        let reverse = [re.iter().rev().cloned().collect(), im.iter().rev().map(|value| -value).collect()];
        let kept = times(&rows, [&re[degree], &-&im[degree]], work)?;
        let removed = times(&reverse, [&re[0], &im[0]], work)?;
        rows = [0, 1].map(|part| kept[part].iter().zip(&removed[part]).map(|(a, b)| a - b).collect());
        remove_content(rows.each_mut(), work)?;
        work.reached(1.0 - degree as f64 / len);
    }
    let rest = around_circle_by_axis(rows, work)?;
    sides[inside] += rest.stable;
    sides[1 - inside] += rest.unstable;
    Ok(RootCounts { stable: sides[0], boundary: rest.boundary, unstable: sides[1] })
}

pub fn around(rows: Rows, boundary: Boundary, work: &Work) -> Result<RootCounts> {
    match boundary {
        Boundary::Axis => around_axis(rows, work),
        Boundary::Circle => around_circle(rows, work),
    }
}
