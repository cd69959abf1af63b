//! Products: by rows for a short factor, by blocks, or for long dense factors on the exact engine.

use super::blocks::{Array, Blocks, Split};
use super::homogeneous::Dehomogenized;
use super::kronecker::Radices;
use super::monomial::{Layout, append};
use super::mpoly::MPoly;
use super::pairs::{PAIR_COST, Pairs};
use super::{by_rows, progression, short};
use crate::crossovers::{DEHOMOGENIZED_FROM, EQUAL_STEPS_FROM, KRONECKER_FROM, ROWS_UP_TO};
use crate::error::Result;
use crate::exact;
use crate::integer::accumulator::{Accumulator, pair_cost, with_accumulator};
use crate::work::{Work, limits, trace};

impl MPoly {
    pub fn mul(&self, other: &MPoly, work: &Work) -> Result<MPoly> {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        limits::check_bits((short.bits() + long.bits()) as f64)?;
        if short.is_zero() {
            return Ok(MPoly::zero(self.vars()));
        } else if short.len() == 1 {
            return Ok(long.shifted(short, work)?.scaled(&short.coefficient(0)));
        } else if short.len().saturating_mul(long.len()) >= EQUAL_STEPS_FROM
            && let Some(product) = progression::product(short, long, work)?
        {
            return Ok(product);
        } else if let Some(product) = short::product(short, long, work)? {
            return Ok(product);
        } else if short.len() <= ROWS_UP_TO
            && let Some(product) = by_rows::product(None, [short, long], work)?
        {
            return Ok(product);
        }
        MPoly::long_product(short, long, work)
    }

    /// self + a·b.
    #[inline]
    pub fn add_product(&self, a: &MPoly, b: &MPoly, work: &Work) -> Result<MPoly> {
        let factors = if a.len() <= b.len() { [a, b] } else { [b, a] };
        if (1..=ROWS_UP_TO).contains(&factors[0].len())
            && let Some(sum) = by_rows::product(Some(self), factors, work)?
        {
            return Ok(sum);
        }
        self.add(&a.mul(b, work)?, work)
    }

    /// Apart, so that short factors do not pay for its large frame.
    #[inline(never)]
    fn long_product(short: &MPoly, long: &MPoly, work: &Work) -> Result<MPoly> {
        let (degrees, layout) = short.shape_of_product(long)?;
        if short.len() >= DEHOMOGENIZED_FROM
            && let Some(pair) = Dehomogenized::new([short, long], work)?
        {
            let product = pair.polys[0].mul(&pair.polys[1], work)?;
            return pair.restore(product, pair.degrees[0] + pair.degrees[1], work);
        }
        let scale = &short.scale * &long.scale;
        let bits = short.ints.bits() + long.ints.bits() + (short.len() - 1).ilog2() as usize + 1;
        if short.len() >= KRONECKER_FROM {
            let radices = Radices::new(0..short.vars(), &degrees);
            let cost = short.len() as f64 * long.len() as f64 * short.pair_cost(long) as f64;
            if exact::dense_product_cost(radices.size(), bits, work) < cost {
                trace::method("product in one variable");
                let product =
                    exact::mul(&radices.substitute(short, work)?, &radices.substitute(long, work)?, work)?;
                return Ok(radices.restore(&product, layout, work)?.scaled(&scale));
            }
        }
        let mut product = MPoly { scale, ..MPoly::blank(layout, long.len() + short.len()) };
        let factor_bits = short.ints.bits().max(long.ints.bits());
        let (short, long) = (short.in_layout(layout), long.in_layout(layout));
        with_accumulator!(bits, factor_bits, by_blocks(&short, &long, &degrees, &mut product, work))?;
        Ok(product)
    }

    /// Whether both have one layout, which holds their product too.
    pub(super) fn fits_beside(&self, other: &MPoly) -> bool {
        self.layout == other.layout && self.layout.holds_products(&self.monomials, &other.monomials)
    }

    /// One that holds the product and both factors.
    #[inline]
    pub(super) fn layout_of_product(&self, other: &MPoly) -> Result<Layout> {
        Ok(if self.fits_beside(other) { self.layout } else { self.shape_of_product(other)?.1 })
    }

    /// The degrees of the product, and a layout that holds it and both factors.
    fn shape_of_product(&self, other: &MPoly) -> Result<(Vec<usize>, Layout)> {
        let mut degrees = self.degrees();
        degrees.iter_mut().zip(other.degrees()).for_each(|(sum, degree)| *sum += degree);
        let layout = Layout::for_degrees(&degrees)?.join(self.layout).join(other.layout);
        Ok((degrees, layout))
    }

    /// Times the monomial of a single term.
    #[inline]
    fn shifted(&self, term: &MPoly, work: &Work) -> Result<MPoly> {
        work.reserve(2.0 * self.bytes())?;
        work.tick(self.bytes() as usize / 8)?;
        if term.is_constant() {
            return Ok(self.clone());
        }
        let layout = self.layout_of_product(term)?;
        let mut product = self.in_layout(layout).into_owned();
        let term = term.in_layout(layout);
        match term.monomials[..] {
            [only] => product.monomials.iter_mut().for_each(|word| *word += only),
            [high, low] => product.monomials.as_chunks_mut().0.iter_mut().for_each(|[first, second]| {
                *first += high;
                *second += low;
            }),
            _ => product
                .monomials
                .iter_mut()
                .zip(term.monomials.iter().cycle())
                .for_each(|(word, part)| *word += part),
        }
        Ok(product)
    }

    /// The mean time of a product of two terms, in word operations.
    fn pair_cost(&self, other: &MPoly) -> usize {
        pair_cost([&self.ints, &other.ints], [self.len(), other.len()])
    }

    /// Times these powers of variables, which may repeat.
    pub fn times_powers(&self, powers: &[(usize, usize)], work: &Work) -> Result<MPoly> {
        self.shifted(&MPoly::power_product(self.vars(), powers)?, work)
    }
}

/// Blocks, unless nearly every one would be a single term.
pub fn split_for<S>(layout: Layout, degrees: &[usize], operands: [&MPoly; 2], products: usize) -> Split {
    let split = Split::new::<S>(layout, degrees, products);
    let gain: f64 = operands.iter().map(|poly| poly.len() as f64 / split.count_blocks(poly) as f64).product();
    if gain > 1.5 { split } else { Split::none(layout) }
}

/// For numbers that fit words, in word operations. The guess is that every other product is a new term.
fn cost_by_blocks([a, b]: [&MPoly; 2], degrees: &[usize], split: &Split) -> f64 {
    const TERM_COST: usize = 8;
    /// For each exponent that a term's index stands for.
    const UNPACKING_COST: usize = 6;
    let pairs = a.len() as f64 * b.len() as f64;
    let block_pairs = split.count_blocks(a) as f64 * split.count_blocks(b) as f64;
    let monomials: f64 = degrees.iter().map(|&degree| (degree + 1) as f64).product();
    let term_cost = TERM_COST + UNPACKING_COST * split.inner.0.len();
    pairs
        + block_pairs * (PAIR_COST * a.layout.words()) as f64
        + monomials.min(pairs / 2.0) * term_cost as f64
}

fn by_blocks<S: Accumulator>(
    a: &MPoly,
    b: &MPoly,
    degrees: &[usize],
    product: &mut MPoly,
    work: &Work,
) -> Result<()> {
    let layout = product.layout;
    let split = split_for::<S>(layout, degrees, [a, b], a.len().saturating_mul(b.len()));
    if by_rows::cost([a, b]) < cost_by_blocks([a, b], degrees, &split)
        && let Some(found) = by_rows::product(None, [a, b], work)?
    {
        *product = found;
        return Ok(());
    }
    let cost = a.pair_cost(b);
    // The array holds no more than its padded size, and no more than all products.
    let padded = split.inner.size() as f64 * (a.ints.bits() + b.ints.bits()) as f64 / 8.0;
    let all_products = a.len() as f64 * b.bytes() + b.len() as f64 * a.bytes();
    work.reserve(4.0 * (a.bytes() + b.bytes()) + padded.min(all_products))?;
    let [a, b] = [a, b].map(|poly| Blocks::<S::Factor>::new(poly, &split));
    let mut array = Array::<S>::new(&split);
    let mut pairs = Pairs::new(&a.outer, layout.words(), 0);
    pairs.resume(&b.outer);
    let mut monomial = vec![0; layout.words()];
    let mut checked_words = 0;
    while pairs.peek(&b.outer, &mut monomial) {
        if split.inner.0.is_empty() {
            let mut sum = S::ZERO;
            while let Some((i, j)) = pairs.take(&b.outer, &monomial) {
                sum.add_product(&a.block(i)[0].1, &b.block(j)[0].1);
                work.tick(PAIR_COST + cost)?;
            }
            if !sum.is_zero() {
                append(&mut product.monomials, &monomial);
                sum.push_to(&mut product.ints);
            }
        } else {
            while let Some((i, j)) = pairs.take(&b.outer, &monomial) {
                array.add_in_parts(a.block(i), b.block(j), cost, work)?;
            }
            let mut earlier = None;
            while let Some((index, sum)) = array.take_highest() {
                split.inner.unpack_over(index, earlier.replace(index), layout, &mut monomial);
                append(&mut product.monomials, &monomial);
                sum.push_to(&mut product.ints);
            }
        }
        product.check_growth(&mut checked_words, work)?;
    }
    Ok(())
}

/// Refuses a product of nonzero factors that is sure to pass a limit. Degrees add up, and factors that share no
/// variable with another multiply their numbers of terms.
fn check_product(factors: &[MPoly]) -> Result<()> {
    let mut total_degrees = vec![0; factors[0].vars()];
    for factor in factors {
        total_degrees.iter_mut().zip(factor.degrees()).for_each(|(total, degree)| *total += degree);
    }
    total_degrees.iter().try_for_each(|&degree| limits::check_degree(degree as f64))?;
    let stands_apart = |factor: &&MPoly| {
        factor.degrees().iter().zip(&total_degrees).all(|(own, total)| *own == 0 || own == total)
    };
    limits::check_terms(factors.iter().filter(stands_apart).map(|factor| factor.len() as f64).product())
}

/// Of nonzero polynomials, which it takes; `None` for none. In one variable they are multiplied as a tree, so that
/// the fast product applies. In several, each step has one short factor, which costs less there.
pub fn product_of(factors: &mut Vec<MPoly>, work: &Work) -> Result<Option<MPoly>> {
    let choices: f64 = factors.iter().map(|factor| factor.len() as f64).product();
    if choices > limits::MAX_TERMS as f64 {
        check_product(factors)?;
    }
    let is_tree = factors.len() > 3 && {
        let var = factors[0].sole_variable();
        var.is_some() && factors.iter().all(|factor| factor.sole_variable() == var)
    };
    while is_tree && factors.len() > 1 {
        let mut bytes = 0.0;
        let join = |pair: &[MPoly]| {
            let product = match pair {
                [first, second] => first.mul(second, work)?,
                _ => pair[0].clone(),
            };
            bytes += product.bytes();
            work.reserve(3.0 * bytes).map(|()| product)
        };
        *factors = factors.chunks(2).map(join).collect::<Result<_>>()?;
    }
    for index in 1..factors.len() {
        factors[0] = factors[0].mul(&factors[index], work)?;
    }
    factors.truncate(1);
    Ok(factors.pop())
}
