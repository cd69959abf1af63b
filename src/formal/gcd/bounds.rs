//! Upper bounds on the gcd's degrees, from the operands along the lines through one point.

use crate::crossovers::HIGH_DEGREES_FROM;
use crate::error::Result;
use crate::formal::poly::{Image, MPoly, Random};
use crate::integer::Ratio;
use crate::modular::primes::Primes;
use crate::modular::{Field, Montgomery};
use crate::work::Work;

pub struct Operands<'a> {
    pub polys: [&'a MPoly; 2],
    pub degrees: [Vec<usize>; 2],
}

/// Both operands modulo one prime, with each variable scaled by a random factor. So 1 is a random point.
pub struct Images<'a> {
    pub field: Montgomery,
    pub factors: Vec<u64>,
    pub sides: [Image<'a>; 2],
    pub random: Random,
}

/// Of one pass over the terms for each variable, in word operations.
pub fn cost_of_passes(polys: [&MPoly; 2]) -> usize {
    4 * polys[0].vars() * (polys[0].len() + polys[1].len())
}

impl<'a> Operands<'a> {
    pub fn new(polys: [&'a MPoly; 2]) -> Operands<'a> {
        Operands { polys, degrees: polys.map(MPoly::degrees) }
    }

    /// As integer polynomials.
    pub fn leading_coefficients(&self, var: usize) -> [MPoly; 2] {
        let leading = |side: usize| self.polys[side].coefficient_of(var, self.degrees[side][var]);
        [0, 1].map(|side| MPoly { scale: Ratio::ONE, ..leading(side) })
    }

    /// Those that occur in either.
    pub fn variables(&self) -> impl Iterator<Item = usize> {
        (0..self.degrees[0].len()).filter(|&var| self.degrees[0][var] + self.degrees[1][var] > 0)
    }

    pub fn sole_variable(&self) -> Option<usize> {
        let mut variables = self.variables();
        variables.next().filter(|_| variables.next().is_none())
    }

    /// The variable whose image costs least, if all images would cost far more than the terms.
    pub fn cheapest_of_high_degrees(&self) -> Option<usize> {
        let [a, b] = &self.degrees;
        let total: usize = a.iter().chain(b).sum();
        if total < HIGH_DEGREES_FROM * (self.polys[0].len() + self.polys[1].len()) {
            return None;
        }
        self.variables().min_by_key(|&var| if a[var].min(b[var]) == 0 { 0 } else { a[var] + b[var] })
    }

    /// At the set of points with this number. Each prime has its own sets.
    pub fn images(&self, prime: u64, points: u64, work: &Work) -> Result<Images<'_>> {
        let field = Montgomery::new(prime);
        let mut random = Random(prime ^ points);
        let factors: Vec<u64> = self.degrees[0].iter().map(|_| random.residue()).collect();
        let image = |side: usize, work: &Work| {
            Image::new(self.polys[side], &self.degrees[side], field, work)?
                .scaled(factors.iter().copied().enumerate(), work)
        };
        let sides = work.map_each([0, 1], cost_of_passes(self.polys), image)?;
        Ok(Images { sides, field, factors, random })
    }
}

impl Images<'_> {
    pub fn degree_bounds(&self, work: &Work) -> Result<Vec<usize>> {
        let mut bounds = vec![0; self.factors.len()];
        let cost = cost_of_passes(self.sides.each_ref().map(|side| side.poly));
        let bound = |(var, bound): (usize, &mut usize), work: &Work| {
            *bound = self.degree_bound(var, work)?;
            Ok(())
        };
        work.stage(0.0, 0.0, || work.for_each(bounds.iter_mut().enumerate(), cost, bound))?;
        Ok(bounds)
    }

    pub fn degree_bound(&self, var: usize, work: &Work) -> Result<usize> {
        let degrees = self.sides.each_ref().map(|side| side.degrees[var]);
        let plain = degrees[0].min(degrees[1]);
        if plain == 0 {
            return Ok(0);
        }
        work.reserve_words(4 * (degrees[0] + degrees[1]))?;
        work.tick(4 * (self.sides[0].residues.len() + self.sides[1].residues.len()))?;
        let [mut a, mut b] = self.sides.each_ref().map(|side| side.along(var));
        if a[degrees[0]] == 0 || b[degrees[1]] == 0 {
            return Ok(plain);
        }
        let field = Field::new(work.platform(), self.field.prime());
        field.encode(&mut a);
        field.encode(&mut b);
        Ok(work.stage(0.0, 0.0, || field.gcd(a, b, work))?.len() - 1)
    }
}

/// False if an image proves that no common factor has the main variable.
pub fn may_share_main_variable(polys: [&MPoly; 2], work: &Work) -> Result<bool> {
    let operands = Operands::new(polys);
    let prime = Primes::default().take()?;
    Ok(operands.images(prime, 0, work)?.degree_bound(0, work)? > 0)
}
