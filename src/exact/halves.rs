//! Reduction and lifting of huge coefficients in subquadratic time, on a remainder tree of products of primes.
//!
//! The operands are reduced on the way down. With M the product of all primes, a node of product m gives
//! the results over M/m, modulo m. So the way up needs no inverse: it is x₁·m₂ + x₂·m₁.
//!
//! A. Borodin and R. Moenck, "Fast modular transforms", 1974, doi:10.1016/S0022-0000(74)80029-2.

use super::digits::scalar_digits;
use super::images::{Fields, Task};
use super::lift::Lift;
use super::prime_source::PrimeSource;
use super::zpoly::ZPoly;
use crate::crossovers::{HALVES_FROM, LEAF_PRIMES, RECIPROCAL_FROM};
use crate::error::Result;
use crate::integer::{Int, product_cost, signed};
use crate::modular::{Field, MAX_LANES, primes};
use crate::work::{Work, limits, trace};
use std::cell::OnceCell;

/// A parent's product is at most this many bits over the square of a half's.
const UNEVEN_BITS: usize = 1024;

struct Tree {
    product: Int,
    /// A power of two over a long product, so that two products give a remainder, by Barrett's method.
    reciprocal: OnceCell<Int>,
    primes: usize,
    halves: Option<Box<[Tree; 2]>>,
}

impl Tree {
    /// The number of primes is a multiple of the lanes, and so is each node's.
    fn new(primes: &[u64], work: &Work) -> Result<Tree> {
        let count = primes.len();
        if count as f64 * Field::product_cost(work.platform()) <= LEAF_PRIMES as f64 {
            let product = primes.iter().fold(Int::ONE, |product, &prime| &product * &Int::from(prime));
            work.tick(count * count)?;
            return Ok(Tree { product, reciprocal: OnceCell::new(), primes: count, halves: None });
        }
        let (first, second) = primes.split_at((count / 2).next_multiple_of(MAX_LANES));
        let halves = [Tree::new(first, work)?, Tree::new(second, work)?];
        let product = &halves[0].product * &halves[1].product;
        Ok(Tree { product, reciprocal: OnceCell::new(), primes: count, halves: Some(halves.into()) })
    }

    /// A congruent value of about the product's size.
    fn reduced(&self, value: &Int, work: &Work) -> Result<Int> {
        let bits = self.product.bits();
        work.tick(2 * product_cost(value.bits(), bits))?;
        let is_about_double = (bits + bits / 2..=2 * bits + UNEVEN_BITS).contains(&value.bits());
        if self.primes < RECIPROCAL_FROM || !is_about_double {
            return Ok(value.div_rem(&self.product).1);
        }
        trace::method("reduction by a reciprocal");
        let reciprocal =
            self.reciprocal.get_or_init(|| (&Int::ONE << (2 * bits + UNEVEN_BITS)).div_rem(&self.product).0);
        let quotient = &(&(value >> bits) * reciprocal) >> (bits + UNEVEN_BITS);
        Ok(value - &(&quotient * &self.product))
    }
}

/// The results in a field, from operands that are congruent to the true ones there.
pub trait ImageMaker: Fn(&[&ZPoly], &Field, &Work) -> Result<Option<Vec<u64>>> {}
impl<F: Fn(&[&ZPoly], &Field, &Work) -> Result<Option<Vec<u64>>>> ImageMaker for F {}

struct TreeWalk<'a, F> {
    image: F,
    fields: Fields,
    /// The length of the polynomials that are worked on.
    len: usize,
    work: &'a Work<'a>,
}

impl<F: ImageMaker> TreeWalk<'_, F> {
    /// `others` is the product of the primes outside the tree, modulo those in it.
    fn node(&mut self, tree: &Tree, rows: &[Vec<Int>], others: &Int) -> Result<Option<Vec<Int>>> {
        let work = self.work;
        let Some(halves) = &tree.halves else { return self.leaf(tree.primes, rows, others) };
        let mut sums = Vec::new();
        for (side, half) in halves.iter().enumerate() {
            let weight = &halves[1 - side].product;
            let reduce = |row: &Vec<Int>| row.iter().map(|value| half.reduced(value, work)).collect();
            let rows: Vec<Vec<Int>> = rows.iter().map(reduce).collect::<Result<_>>()?;
            let others = half.reduced(&(others * weight), work)?;
            let start = 0.5 * side as f64;
            let Some(values) = work.stage(start, start + 0.5, || self.node(half, &rows, &others))? else {
                return Ok(None);
            };
            sums.resize(values.len(), Int::ZERO);
            for (sum, value) in sums.iter_mut().zip(&values) {
                sum.add_product(weight, value);
                work.tick(product_cost(weight.bits(), value.bits()))?;
            }
        }
        Ok(Some(sums))
    }

    fn leaf(&mut self, primes: usize, rows: &[Vec<Int>], others: &Int) -> Result<Option<Vec<Int>>> {
        let work = self.work;
        let polys: Vec<ZPoly> = rows.iter().map(|row| ZPoly::from_ints(row, work)).collect::<Result<_>>()?;
        if polys.iter().zip(rows).any(|(poly, row)| poly.len() < row.len()) {
            return Ok(None);
        }
        let operands: Vec<&ZPoly> = polys.iter().collect();
        let others = scalar_digits(others);
        let mut lift = Lift::default();
        while lift.primes() < primes {
            let field = self.fields.next(self.len, usize::MAX, work)?;
            let found = work.stage(0.0, 0.0, || (self.image)(&operands, &field, work))?;
            let all_live = (0..field.width()).all(|lane| field.is_live(lane));
            let Some(mut found) = found.filter(|_| all_live) else { return Ok(None) };
            field.scale(&mut found, &field.inverse(&field.reduce_scalar(&others)));
            lift.extend(&field, found, work)?;
        }
        Ok(Some(lift.to_ints(0..lift.len(), work)?.iter().map(signed::to_int).collect()))
    }
}

/// Whether this beats the quadratic method, which is also the one that threads share.
pub fn suits(bits: f64, work: &Work) -> bool {
    let primes = primes::count_for(bits);
    primes > LEAF_PRIMES
        && primes as f64 * Field::product_cost(work.platform())
            >= (HALVES_FROM * work.threads_for(usize::MAX)) as f64
}

/// The same for bounded results. Where the operands are much smaller, only the lifting gains, and that is little
/// for a single number.
pub fn suits_task(task: &Task, operands: &[&ZPoly], work: &Work) -> bool {
    let longest = operands.iter().map(|poly| poly.bits()).max().unwrap_or(0) as f64;
    let is_one_number = task.results <= 2;
    suits(if is_one_number { task.bits.min(8.0 * longest).max(task.bits / 8.0) } else { task.bits }, work)
}

/// Whole lanes of the next primes, enough for values of this size and either sign.
fn primes_for(bits: f64, mut source: PrimeSource, work: &Work) -> Result<Vec<u64>> {
    let mut taken = Vec::new();
    let mut covered = 0.0;
    while covered < bits + 2.0 || !taken.len().is_multiple_of(MAX_LANES) {
        let prime = source.take()?;
        taken.push(prime);
        covered += primes::log2(prime);
        work.tick(1000)?;
    }
    Ok(taken)
}

/// The `results` integers of at most `bits` bits that have these images; `None` if a prime is unlucky
/// both among the first ones and after a leap.
pub fn lift(
    operands: &[&ZPoly],
    bits: f64,
    results: usize,
    image: impl ImageMaker,
    work: &Work,
) -> Result<Option<Vec<Int>>> {
    limits::check_bits(bits)?;
    work.reserve_words(
        4 * results * primes::count_for(bits) + 4 * operands.iter().map(|poly| poly.words()).sum::<usize>(),
    )?;
    trace::method("remainder tree");
    let mut source = PrimeSource::default();
    if let Some(values) = on_tree(operands, bits, source.clone(), &image, work)? {
        return Ok(Some(values));
    }
    source.leap(&operands);
    on_tree(operands, bits, source, &image, work)
}

fn on_tree(
    operands: &[&ZPoly],
    bits: f64,
    source: PrimeSource,
    image: &impl ImageMaker,
    work: &Work,
) -> Result<Option<Vec<Int>>> {
    let tree = Tree::new(&primes_for(bits, source.clone(), work)?, work)?;
    let reduce = |poly: &&ZPoly| poly.coefficients().map(|value| tree.reduced(&value, work)).collect();
    let rows: Vec<Vec<Int>> = operands.iter().map(reduce).collect::<Result<_>>()?;
    let len = operands.iter().map(|poly| poly.len()).max().unwrap_or(0);
    let mut walk = TreeWalk { image, fields: Fields(source), len, work };
    let Some(sums) = walk.node(&tree, &rows, &Int::ONE)? else { return Ok(None) };
    let nearest = |sum: &Int| {
        let rest = sum.div_rem(&tree.product).1;
        let other = if rest.is_negative() { &rest + &tree.product } else { &rest - &tree.product };
        if other.abs() < rest.abs() { other } else { rest }
    };
    Ok(Some(sums.iter().map(nearest).collect()))
}
