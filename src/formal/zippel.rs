//! Candidates for a gcd in several variables, by Zippel's sparse interpolation.
//!
//! Gcds in the first variable are scaled to a known multiple of the leading coefficient, so they are
//! images of one polynomial. Its terms are found one variable at a time, on the guess that what
//! vanishes at a random point is zero. `None` means that a guess or a point was unlucky.

use super::monomial::Layout;
use super::mpoly::MPoly;
use crate::error::Result;
use crate::exact::Lift;
use crate::integer::Ratio;
use crate::modular::primes::Primes;
use crate::modular::word::{inverse_mod, mul_add_mod, mul_mod};
use crate::modular::{Axis, Field, ModPoly, vandermonde};
use crate::work::Work;

/// A term at a geometric sequence of points: its value is multiplied by `ratio` from each to the next.
#[derive(Clone, Copy)]
struct Term {
    power: usize,
    value: u64,
    ratio: u64,
}

/// Terms by falling powers of the first variable, with their monomials.
struct Image {
    layout: Layout,
    monomials: Vec<u64>,
    terms: Vec<Term>,
}

pub struct Zippel<'a> {
    /// Two integer polynomials, and a multiple of their gcd's leading coefficient.
    pub polys: [&'a MPoly; 3],
    /// The variables that occur, each with a bound on the scaled gcd's degree.
    pub vars: &'a [(usize, usize)],
    pub work: &'a Work<'a>,
}

/// Where a variable is held. Its further points follow this one, so it stays well below the prime.
fn start_of(var: usize, prime: u64) -> u64 {
    1 + (super::scatter(prime + 2 * var as u64) >> 16)
}

fn ratio_of(var: usize, prime: u64) -> u64 {
    1 + (super::scatter(prime + 2 * var as u64 + 1) >> 16)
}

impl Image {
    fn new(poly: &MPoly, first: usize, prime: u64) -> Image {
        let term = |(monomial, value): (&[u64], &Ratio)| Term {
            power: poly.layout.get(monomial, first),
            value: value.num().residue(prime),
            ratio: 1,
        };
        Image {
            layout: poly.layout,
            monomials: poly.monomials.clone(),
            terms: poly.terms().map(term).collect(),
        }
    }

    /// The terms with one `part` multiplied by `point` to their exponent of `var`.
    fn at(&self, var: usize, point: u64, prime: u64, part: impl Fn(&mut Term) -> &mut u64) -> Vec<Term> {
        let (mut terms, mut powers) = (self.terms.clone(), vec![1]);
        for (term, monomial) in terms.iter_mut().zip(self.monomials.chunks_exact(self.layout.words())) {
            let exponent = self.layout.get(monomial, var);
            while powers.len() <= exponent {
                powers.push(mul_mod(powers[powers.len() - 1], point, prime));
            }
            *part(term) = mul_mod(*part(term), powers[exponent], prime);
        }
        terms
    }

    fn hold(&mut self, var: usize, point: u64, prime: u64) {
        self.terms = self.at(var, point, prime, |term| &mut term.value);
    }

    fn vary(&mut self, var: usize, prime: u64) {
        self.terms = self.at(var, ratio_of(var, prime), prime, |term| &mut term.ratio);
    }
}

/// The polynomial in the first variable at the next point, if it keeps its degree.
fn advance(terms: &mut [Term], prime: u64) -> Option<ModPoly> {
    let mut residues = vec![0; terms[0].power + 1];
    for term in terms.iter_mut() {
        term.value = mul_mod(term.value, term.ratio, prime);
        let sum = residues[term.power] + term.value;
        residues[term.power] = sum.min(sum.wrapping_sub(prime));
    }
    (residues[terms[0].power] != 0).then(|| ModPoly::new(prime, residues))
}

impl Zippel<'_> {
    /// Shows `accept` candidates until it takes one. Each has the degree of a gcd in the first variable.
    pub fn search(&self, mut accept: impl FnMut(MPoly) -> Result<Option<MPoly>>) -> Result<MPoly> {
        let mut primes = Primes::default();
        loop {
            let mut prime = primes.take()?;
            let Some((shape, values)) = self.first_image(prime)? else { continue };
            let (mut lift, mut values) = (Lift::default(), Some(values));
            while let Some(mut found) = values {
                let field = Field::new(self.work.platform(), prime);
                field.encode(&mut found);
                lift.extend(&field, found, self.work)?;
                if lift.is_settled() {
                    let mut candidate = MPoly::empty(shape.layout);
                    for (index, (monomial, _)) in shape.terms().enumerate() {
                        // It is not zero modulo the first prime.
                        candidate.push(monomial, lift.to_int(index, self.work)?.into());
                    }
                    if let Some(accepted) = accept(candidate)? {
                        return Ok(accepted);
                    }
                }
                prime = primes.take()?;
                values = self.further_image(&shape, prime)?;
            }
        }
    }

    fn image_of(&self, poly: &MPoly, prime: u64) -> Result<Image> {
        self.work.tick(poly.bytes() as usize / 2 + 16 * poly.len() * self.vars.len())?;
        Ok(Image::new(poly, self.vars[0].0, prime))
    }

    fn operands(&self, prime: u64) -> Result<[Image; 3]> {
        let [a, b, leading] = self.polys.map(|poly| self.image_of(poly, prime));
        Ok([a?, b?, leading?])
    }

    /// The scaled gcd at the next point.
    fn next_gcd(&self, operands: &mut [Vec<Term>; 3], prime: u64) -> Result<Option<Vec<u64>>> {
        self.work.tick(operands.iter().map(|terms| 8 * terms.len() + terms[0].power).sum::<usize>() + 500)?;
        let [Some(a), Some(b), Some(leading)] = operands.each_mut().map(|terms| advance(terms, prime)) else {
            return Ok(None);
        };
        let gcd = self.work.stage(0.0, 0.0, || a.gcd(&b, self.work))?;
        Ok(Some(gcd.residues().iter().map(|&value| mul_mod(value, leading.residues()[0], prime)).collect()))
    }

    /// The coefficients of the scaled gcd, if it has just these terms.
    fn solve(&self, shape: &[Term], mut operands: [Vec<Term>; 3], prime: u64) -> Result<Option<Vec<u64>>> {
        for terms in &mut operands {
            // Terms that differ only in the variables that are held are neighbours.
            terms.dedup_by(|next, kept| {
                let same = (next.power, next.ratio) == (kept.power, kept.ratio);
                kept.value = if same { mul_add_mod(1, next.value, kept.value, prime) } else { kept.value };
                same
            });
        }
        let groups = || shape.chunk_by(|a, b| a.power == b.power);
        let points = groups().map(<[Term]>::len).max().unwrap_or(0) + 1;
        self.work.reserve_words(points * groups().count())?;
        let mut sums = vec![Vec::with_capacity(points); groups().count()];
        for _ in 0..points {
            let gcd = self.next_gcd(&mut operands, prime)?;
            let Some(mut gcd) = gcd.filter(|gcd| gcd.len() == shape[0].power + 1) else { return Ok(None) };
            sums.iter_mut()
                .zip(groups())
                .for_each(|(sums, group)| sums.push(std::mem::take(&mut gcd[group[0].power])));
            if gcd.iter().any(|&unexpected| unexpected != 0) {
                return Ok(None);
            }
        }
        let mut values = Vec::with_capacity(shape.len());
        for (group, sums) in groups().zip(sums) {
            let ratios: Vec<u64> = group.iter().map(|term| term.ratio).collect();
            let Some(weights) = vandermonde::weights(&ratios, &sums, prime, self.work)? else {
                return Ok(None);
            };
            values.extend(weights);
        }
        Ok(Some(values))
    }

    /// The terms of the scaled gcd, and their coefficients.
    fn first_image(&self, prime: u64) -> Result<Option<(MPoly, Vec<u64>)>> {
        let (mut operands, first) = (self.operands(prime)?, self.vars[0].0);
        for &(var, _) in &self.vars[1..] {
            operands.iter_mut().for_each(|image| image.hold(var, start_of(var, prime), prime));
        }
        let Some(gcd) = self.next_gcd(&mut operands.each_ref().map(|image| image.terms.clone()), prime)?
        else {
            return Ok(None);
        };
        let highest = self.vars.iter().map(|&(_, degree)| degree).fold(gcd.len(), usize::max);
        let layout = Layout::new(self.polys[0].vars(), highest)?;
        let unit = Image {
            layout,
            monomials: vec![0; layout.words()],
            terms: vec![Term { power: 0, value: 1, ratio: 1 }],
        };
        let mut known = self.expanded(&unit, first, &gcd)?;

        let field = Field::new(self.work.platform(), prime);
        for (done, &(var, degree)) in self.vars.iter().enumerate().skip(1) {
            let axis = Axis { first: start_of(var, prime), points: degree + 1, degree };
            // Holding the variable at the inverse frees it again.
            let inverse = inverse_mod(axis.first, prime);
            operands.iter_mut().for_each(|image| image.hold(var, inverse, prime));
            self.work.reserve_words(axis.points * known.terms.len())?;
            let mut rows: Vec<u64> = known.terms.iter().map(|term| term.value).collect();
            for point in (axis.first..).take(axis.points).skip(1) {
                let held =
                    operands.each_ref().map(|image| image.at(var, point, prime, |term| &mut term.value));
                self.work.tick(held.iter().map(|terms| 16 * terms.len()).sum())?;
                let Some(row) = self.solve(&known.terms, held, prime)? else { return Ok(None) };
                rows.extend(row);
            }
            field.encode(&mut rows);
            field.interpolate_rows(&mut rows, known.terms.len(), &axis, self.work)?;
            field.decode(&mut rows);
            known = self.expanded(&known, var, &rows)?;
            operands.iter_mut().chain([&mut known]).for_each(|image| image.vary(var, prime));
            self.work.reached(done as f64 / self.vars.len() as f64);
        }
        let values = known.terms.iter().map(|term| term.value).collect();
        let shape =
            MPoly { layout, monomials: known.monomials, coefficients: vec![Ratio::ONE; known.terms.len()] };
        Ok(Some((shape, values)))
    }

    /// Each term times the powers of `var`, with the nonzero coefficients in `rows`: one row for each power.
    fn expanded(&self, known: &Image, var: usize, rows: &[u64]) -> Result<Image> {
        let (layout, len) = (known.layout, known.terms.len());
        self.work
            .reserve_words(rows.iter().filter(|&&value| value != 0).count() * (16 + 2 * layout.words()))?;
        let mut image = Image { layout, monomials: Vec::new(), terms: Vec::new() };
        for (index, (term, monomial)) in
            known.terms.iter().zip(known.monomials.chunks_exact(layout.words())).enumerate()
        {
            for (exponent, row) in rows.chunks_exact(len).enumerate().rev().filter(|(_, row)| row[index] != 0)
            {
                let start = image.monomials.len();
                image.monomials.extend_from_slice(monomial);
                layout.set(&mut image.monomials[start..], var, exponent);
                let power = layout.get(&image.monomials[start..], self.vars[0].0);
                image.terms.push(Term { power, value: row[index], ..*term });
            }
        }
        Ok(image)
    }

    /// The coefficients of known terms modulo another prime.
    fn further_image(&self, shape: &MPoly, prime: u64) -> Result<Option<Vec<u64>>> {
        let (mut operands, mut known) = (self.operands(prime)?, self.image_of(shape, prime)?);
        for &(var, _) in &self.vars[1..] {
            operands.iter_mut().chain([&mut known]).for_each(|image| image.vary(var, prime));
        }
        self.solve(&known.terms, operands.map(|image| image.terms), prime)
    }
}
