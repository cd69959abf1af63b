//! The target modulo one prime and modulo y^len − 1, after a power of y is put for each other variable.
//!
//! Each term of the target falls into one *bucket*: its row is its power of the main variable, and its
//! column the sum of its exponents times their weights. One pass over the operands, a transform, and the
//! step at every point give all buckets at once.

use super::bounds::{Images, cost_of_passes};
use super::plan::{Plan, Target};
use crate::error::Result;
use crate::formal::poly::{Image, Random};
use crate::modular::{Field, Montgomery, Points, Rows};
use crate::work::{Work, limits};

/// The power of y for each variable, and the number of columns.
pub struct Fold {
    pub weights: Vec<(usize, usize)>,
    pub len: usize,
}

impl Fold {
    /// The least length with this many columns.
    pub fn len_for(columns: usize) -> usize {
        columns.clamp(Rows::MIN_LEN, usize::MAX / 4).next_power_of_two()
    }

    /// Each monomial of the box has its own column, and one column is left to check that nothing lies outside.
    pub fn dense(plan: &Plan) -> Fold {
        Fold { weights: plan.radices.weights().collect(), len: Fold::len_for(plan.radices.size() + 1) }
    }

    pub fn random(plan: &Plan, len: usize, random: &mut Random) -> Fold {
        Fold {
            weights: plan.radices.0.iter().map(|&(var, _)| (var, random.word() as usize % len)).collect(),
            len,
        }
    }

    /// Of the monomial with these exponents.
    pub fn column(&self, exponent: impl Fn(usize) -> usize) -> usize {
        let sum = self
            .weights
            .iter()
            .fold(0, |sum: usize, &(var, weight)| sum.wrapping_add(weight * exponent(var)));
        sum & (self.len - 1)
    }
}

pub struct Probe<'a> {
    pub plan: &'a Plan,
    pub field: Montgomery,
    pub random: Random,
    /// What each variable is scaled by, in the operands and so in the buckets.
    pub factors: Vec<u64>,
    /// Both operands, and the plan's scale.
    images: [Image<'a>; 3],
    points: Option<Points>,
    pub work: &'a Work<'a>,
}

impl<'a> Probe<'a> {
    pub fn new(plan: &'a Plan, images: Images<'a>, work: &'a Work<'a>) -> Result<Probe<'a>> {
        let Images { field, factors, sides: [a, b], random } = images;
        let mut scale = Image::new(&plan.scale, &plan.scale_degrees, field, work)?;
        // The main variable is scaled too, which the leading coefficient must show.
        let number = field.factor(plan.scale.scale.num().residue(field.prime()));
        let number = field.mul(number, field.pow(factors[plan.main], plan.degrees[plan.main] as u64));
        scale.residues.iter_mut().for_each(|residue| *residue = field.mul(*residue, number));
        let scale = scale.scaled(factors.iter().copied().enumerate(), work)?;
        Ok(Probe { plan, field, random, factors, images: [a, b, scale], points: None, work })
    }

    /// The terms of both operands.
    pub fn terms(&self) -> usize {
        self.images[0].residues.len() + self.images[1].residues.len()
    }

    /// The length at which the points take as long as the pass over the terms. A shorter one saves little.
    pub fn least_len(&self) -> usize {
        Fold::len_for(4 * self.terms() / self.plan.point_cost)
    }

    /// A factor for each variable but the main one: the ratio of a geometric progression of points.
    pub fn random_ratio(&mut self) -> Vec<(usize, u64)> {
        self.plan.radices.0.iter().map(|&(var, _)| (var, self.random.residue())).collect()
    }

    /// The factors of the point with this index in that progression.
    pub fn point(&self, ratio: &[(usize, u64)], index: usize) -> Vec<(usize, u64)> {
        ratio.iter().map(|&(var, factor)| (var, self.field.pow(factor, index as u64))).collect()
    }

    /// The residue of a term with these exponents, once its variables are scaled by the factors.
    pub fn scaled(&self, residue: u64, factors: &[(usize, u64)], exponent: impl Fn(usize) -> usize) -> u64 {
        let field = self.field;
        factors.iter().fold(residue, |residue, &(var, factor)| {
            field.mul(residue, field.pow(factor, exponent(var) as u64))
        })
    }

    /// The buckets, with some variables scaled by further factors. `None` if a point is unlucky.
    pub fn buckets(&mut self, fold: &Fold, further: &[(usize, u64)]) -> Result<Option<Rows>> {
        let (plan, work) = (self.plan, self.work);
        let folded = |image: &Image, work: &Work| match further {
            [] => image.folded(plan.main, &fold.weights, fold.len, work),
            _ => image.clone().scaled(further.iter().copied(), work)?.folded(
                plan.main,
                &fold.weights,
                fold.len,
                work,
            ),
        };
        limits::check_terms((fold.len / 2) as f64)?;
        let [a, b, scale] = &self.images;
        let operands = work.map_each([a, b], cost_of_passes([a.poly, b.poly]), folded)?;
        let scale = folded(scale, work)?;
        let points = match self.points.take().filter(|points| points.longest() >= fold.len) {
            Some(points) => points,
            None => Points::new(self.field, fold.len, work)?,
        };
        let at_points = |field: &Field, a: Vec<u64>, b: Vec<u64>, work: &Work| {
            let dividend = match plan.target {
                Target::Gcd => None,
                Target::Cofactor(side) => Some([&a, &b][side].clone()),
            };
            let gcd = field.gcd(a, b, work)?;
            if field.len(&gcd) != plan.gcd_degree + 1 {
                return Ok(None);
            }
            let target = match dividend {
                Some(dividend) => field.multiple_of_quotient(dividend, &gcd, work)?,
                None => gcd,
            };
            let leading = field.leading(&target);
            Ok(Some((target, leading)))
        };
        self.points.insert(points).map(operands, Some(scale), plan.rows(), at_points, work)
    }
}

/// Terms of the target modulo one prime, in any order and still with their variables scaled.
#[derive(Default)]
pub struct Terms {
    pub monomials: Vec<u64>,
    pub residues: Vec<u64>,
}
