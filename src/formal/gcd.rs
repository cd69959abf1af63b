//! The gcd in several variables.
//!
//! An image in one variable bounds the gcd's degree in it. So a common divisor with that degree is
//! the gcd up to a factor that is free of the variable, however it was guessed.

use super::mpoly::MPoly;
use super::ring::Polynomials;
use super::zippel::Zippel;
use crate::crossovers::INTERPOLATED_UP_TO;
use crate::error::{Result, fail};
use crate::exact::subresultant;
use crate::integer::Ratio;
use crate::modular::word::{mul_mod, pow_mod};
use crate::modular::{ModPoly, primes::Primes};
use crate::work::Work;
use std::collections::BTreeMap;

/// Each level takes out a variable. This many fit a 256 KiB stack with room to spare.
const MAX_DEPTH: usize = 64;

/// The primitive gcd of nonzero polynomials, with a positive leading term.
pub fn gcd(a: &MPoly, b: &MPoly, work: &Work) -> Result<MPoly> {
    Search { work, depth: 0 }.gcd(a, b)
}

/// The gcd of polynomials that are not all zero, times the gcd of their contents.
pub fn common_divisor(polys: &[MPoly], work: &Work) -> Result<MPoly> {
    let content =
        polys.iter().try_fold(Ratio::ZERO, |all, poly| poly.content(work).map(|one| all.gcd(&one)))?;
    Ok(Search { work, depth: 0 }.gcd_of_all(polys.iter().collect())?.scaled(&content))
}

/// A nonzero polynomial without the factors that are free of `var`, primitive and positive.
pub fn primitive_part(poly: &MPoly, var: usize, work: &Work) -> Result<MPoly> {
    Ok(Search { work, depth: 0 }.split(poly, var)?.1)
}

#[derive(Clone, Copy)]
struct Search<'a> {
    work: &'a Work<'a>,
    depth: usize,
}

impl Search<'_> {
    fn primitive(self, poly: MPoly) -> Result<MPoly> {
        Ok(poly.split_content(self.work)?.1)
    }

    fn gcd_of_all(self, mut polys: Vec<&MPoly>) -> Result<MPoly> {
        polys.retain(|poly| !poly.is_zero());
        polys.sort_by_key(|poly| poly.len());
        let mut common = self.primitive(polys[0].clone())?;
        for poly in &polys[1..] {
            if common.as_constant().is_some() {
                break;
            }
            common = self.gcd(&common, poly)?;
        }
        Ok(common)
    }

    /// The gcd of the coefficients of the powers of `var`, and the primitive rest.
    fn split(self, poly: &MPoly, var: usize) -> Result<(MPoly, MPoly)> {
        let content = self.gcd_of_all(poly.row(var, self.work)?.iter().collect())?;
        let rest = self.primitive(poly.div_exact(&content, self.work)?)?;
        Ok((content, rest))
    }

    fn gcd(self, a: &MPoly, b: &MPoly) -> Result<MPoly> {
        if self.depth == MAX_DEPTH {
            fail!(Limit, "the nesting of parameters in this gcd is over the limit of {MAX_DEPTH}");
        }
        let (a_least, b_least) = (least_exponents(a), least_exponents(b));
        let monomial = |exponents: &[usize]| MPoly::monomial(a.vars(), exponents.iter().copied().enumerate());
        let common = monomial(&a_least.iter().zip(&b_least).map(|(a, b)| *a.min(b)).collect::<Vec<_>>())?;
        if a.len() == 1 || b.len() == 1 {
            return Ok(common);
        }
        let a = self.primitive(a.div_exact(&monomial(&a_least)?, self.work)?)?;
        let b = self.primitive(b.div_exact(&monomial(&b_least)?, self.work)?)?;
        Search { depth: self.depth + 1, ..self }.gcd_of_primitive(&a, &b)?.mul(&common, self.work)
    }

    fn gcd_of_primitive(self, a: &MPoly, b: &MPoly) -> Result<MPoly> {
        let (work, degrees) = (self.work, [a.degrees(), b.degrees()]);
        let used: Vec<usize> = (0..a.vars()).filter(|&var| degrees[0][var] + degrees[1][var] > 0).collect();
        if let [var] = used[..] {
            let gcd = a.to_univariate(var, work)?.gcd(&b.to_univariate(var, work)?, work)?;
            return self.primitive(MPoly::from_univariate(&gcd, a.vars(), var, work)?);
        }
        let bounds = degree_bounds([a, b], &degrees, work)?;
        let absent: Vec<usize> = used.iter().copied().filter(|&var| bounds[var] == 0).collect();
        if absent.len() == used.len() {
            return Ok(MPoly::constant(a.vars(), Ratio::ONE));
        } else if !absent.is_empty() {
            let parts = [coefficients_over(a, &absent), coefficients_over(b, &absent)];
            return self.gcd_of_all(parts.iter().flatten().collect());
        }

        for (operand, other, own_degrees) in [(a, b, &degrees[0]), (b, a, &degrees[1])] {
            if *own_degrees == bounds && other.quotient(operand, work)?.is_some() {
                return Ok(operand.clone());
            }
        }
        let highest = |var: &usize| degrees[0][*var].max(degrees[1][*var]);
        if used[1..].iter().any(|var| highest(var) > INTERPOLATED_UP_TO) {
            return self.by_remainders(
                a,
                b,
                used.iter().copied().min_by_key(highest).expect("there are variables"),
            );
        }
        self.by_interpolation(a, b, &used, &bounds)
    }

    fn by_interpolation(self, a: &MPoly, b: &MPoly, used: &[usize], bounds: &[usize]) -> Result<MPoly> {
        let (work, rows) = (self.work, [a.row(used[0], self.work)?, b.row(used[0], self.work)?]);
        let content = self.gcd_of_all(rows.iter().flatten().collect())?;
        let [a_leading, b_leading] = rows.each_ref().map(|row| &row[row.len() - 1]);
        let factor = a_leading.content(work)?.gcd(&b_leading.content(work)?);
        let leading = self.gcd(a_leading, b_leading)?.div_exact(&content, work)?.scaled(&factor);
        let extra = leading.degrees();
        let vars: Vec<_> = used.iter().map(|&var| (var, bounds[var] + extra[var])).collect();
        let primitive = Zippel { polys: [a, b, &leading], vars: &vars, work }.search(|scaled| {
            let (_, candidate) = self.split(&scaled, used[0])?;
            let divides = a.quotient(&candidate, work)?.is_some() && b.quotient(&candidate, work)?.is_some();
            Ok(divides.then_some(candidate))
        })?;
        primitive.mul(&content, work)
    }

    fn by_remainders(self, a: &MPoly, b: &MPoly, var: usize) -> Result<MPoly> {
        let (work, (a_content, a), (b_content, b)) = (self.work, self.split(a, var)?, self.split(b, var)?);
        let last = subresultant::last_remainder(
            &Polynomials::new(a.vars()),
            a.row(var, work)?,
            b.row(var, work)?,
            work,
        )?;
        let (_, common) = self.split(&MPoly::from_row(&last, a.vars(), var, work)?, var)?;
        common.mul(&self.gcd(&a_content, &b_content)?, work)
    }
}

/// The exponents of the largest monomial that divides a nonzero polynomial.
fn least_exponents(poly: &MPoly) -> Vec<usize> {
    let mut least = vec![0; poly.vars()];
    for (var, _) in poly.term(poly.len() - 1).1 {
        least[var] = poly.terms().map(|(monomial, _)| poly.layout.get(monomial, var)).min().unwrap_or(0);
    }
    least
}

/// The coefficients of `poly` as a polynomial in `vars`.
fn coefficients_over(poly: &MPoly, vars: &[usize]) -> Vec<MPoly> {
    let mut parts = BTreeMap::new();
    for (monomial, value) in poly.terms() {
        let mut rest = monomial.to_vec();
        vars.iter().for_each(|&var| poly.layout.set(&mut rest, var, 0));
        let key: Vec<u64> = monomial.iter().zip(&rest).map(|(whole, rest)| whole - rest).collect();
        parts.entry(key).or_insert_with(|| MPoly::empty(poly.layout)).push(&rest, value.clone());
    }
    parts.into_values().collect()
}

/// Upper bounds on the gcd's degrees, from the integer polynomials along lines through one point.
fn degree_bounds(polys: [&MPoly; 2], degrees: &[Vec<usize>; 2], work: &Work) -> Result<Vec<usize>> {
    let prime = Primes::default().take()?;
    let values = polys.map(|poly| {
        let at_point = |(monomial, value): (&[u64], &Ratio)| {
            let powers = poly
                .layout
                .factors(monomial)
                .map(|(var, exponent)| pow_mod(super::scatter(var as u64) % prime, exponent as u64, prime));
            powers.fold(value.num().residue(prime), |product, power| mul_mod(product, power, prime))
        };
        poly.terms().map(at_point).collect::<Vec<u64>>()
    });
    let bound = |var: usize| -> Result<usize> {
        let plain = degrees[0][var].min(degrees[1][var]);
        if plain == 0 {
            return Ok(0);
        }
        work.reserve_words(degrees[0][var] + degrees[1][var])?;
        work.tick(32 * (polys[0].len() + polys[1].len()))?;
        let [a, b] = [0, 1].map(|side| {
            let mut residues = vec![0; degrees[side][var] + 1];
            for ((monomial, _), value) in polys[side].terms().zip(&values[side]) {
                let sum = &mut residues[polys[side].layout.get(monomial, var)];
                *sum = (*sum + value) % prime;
            }
            ModPoly::new(prime, residues)
        });
        let degrees_kept = a.len() > degrees[0][var] && b.len() > degrees[1][var];
        Ok(if degrees_kept { a.gcd(&b, work)?.len() - 1 } else { plain })
    };
    (0..polys[0].vars()).map(bound).collect()
}
