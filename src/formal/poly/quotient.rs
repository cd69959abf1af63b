//! Exact quotients, which also test divisibility: by blocks, or for long dense operands on the exact engine.

use super::blocks::{Array, Blocks, Split};
use super::homogeneous::Dehomogenized;
use super::kronecker::Radices;
use super::monomial::append;
use super::mpoly::MPoly;
use super::pairs::Pairs;
use super::product::split_for;
use super::short_divisor;
use crate::crossovers::{DEHOMOGENIZED_FROM, KRONECKER_FROM};
use crate::error::{Result, known_quotient};
use crate::exact;
use crate::integer::accumulator::{Accumulator, Number, product_cost, with_accumulator};
use crate::work::Work;

/// A division of integer polynomials in one layout. The divisor is primitive, so a quotient is integral.
struct ExactDivision<'a> {
    dividend: &'a MPoly,
    divisor: &'a MPoly,
    /// Of the dividend.
    degrees: &'a [usize],
    /// Of the quotient, if there is one.
    ceiling: &'a [usize],
}

pub enum Outcome {
    Quotient(MPoly),
    Remainder,
    /// A coefficient of the quotient has this many bits, which is too many for the sums.
    TooWide(usize),
}

impl MPoly {
    /// The quotient by a nonzero polynomial, if there is one.
    pub fn quotient(&self, divisor: &MPoly, work: &Work) -> Result<Option<MPoly>> {
        if self.is_zero() {
            return Ok(Some(self.clone()));
        } else if divisor.len() == 1 {
            return Ok(self.over_term(divisor));
        } else if !divisor.ints.content(work)?.is_one() {
            let (content, primitive) = divisor.clone().split_content(work)?;
            return Ok(self.quotient(&primitive, work)?.map(|quotient| quotient.scaled(&content.recip())));
        }
        if divisor.len() >= DEHOMOGENIZED_FROM
            && let Some(pair) = Dehomogenized::new([self, divisor], work)?
        {
            return homogeneous_quotient(&pair, work);
        }
        let degrees = self.degrees();
        let mut ceiling = divisor.degrees();
        for (own, degree) in ceiling.iter_mut().zip(&degrees) {
            let Some(difference) = degree.checked_sub(*own) else { return Ok(None) };
            *own = difference;
        }
        let in_layout = divisor.in_layout(self.layout);
        let division =
            ExactDivision { dividend: self, divisor: &in_layout, degrees: &degrees, ceiling: &ceiling };
        Ok(division.quotient(work)?.map(|quotient| quotient.scaled(&(&self.scale / &divisor.scale))))
    }

    fn over_term(&self, term: &MPoly) -> Option<MPoly> {
        let layout = self.layout.join(term.layout);
        let (term, mut quotient) = (term.in_layout(layout), self.in_layout(layout).into_owned());
        quotient.lower_by(&term.monomials).then(|| quotient.over_number(&term.coefficient(0)))
    }

    /// The quotient by a known divisor.
    pub fn div_exact(&self, divisor: &MPoly, work: &Work) -> Result<MPoly> {
        known_quotient(self.quotient(divisor, work)?)
    }
}

/// A quotient of too high a degree would need a negative power of the variable.
fn homogeneous_quotient(pair: &Dehomogenized, work: &Work) -> Result<Option<MPoly>> {
    let Some(degree) = pair.degrees[0].checked_sub(pair.degrees[1]) else { return Ok(None) };
    let Some(quotient) = pair.polys[0].quotient(&pair.polys[1], work)? else { return Ok(None) };
    Ok(Some(pair.restore(quotient, degree, work)?).filter(|quotient| quotient.total_degree_at(0) == degree))
}

impl ExactDivision<'_> {
    /// The bits that a sum needs beyond those of the quotient.
    fn headroom(&self) -> usize {
        self.divisor.ints.bits() + self.divisor.len().ilog2() as usize + 2
    }

    /// A guess: the quotient is about as dense as the dividend.
    fn products(&self) -> f64 {
        let share: f64 = self
            .ceiling
            .iter()
            .zip(self.degrees)
            .map(|(own, all)| (own + 1) as f64 / (all + 1) as f64)
            .product();
        self.dividend.len() as f64 * (share * self.divisor.len() as f64).max(1.0)
    }

    /// A guess at the mean time of a product of two terms.
    fn pair_cost(&self) -> usize {
        let [dividend, divisor] = [self.dividend, self.divisor].map(|poly| poly.ints.mean_bits(poly.len()));
        product_cost(dividend.saturating_sub(divisor) + 2, divisor)
    }

    fn quotient(&self, work: &Work) -> Result<Option<MPoly>> {
        let (dividend_bits, divisor_bits) = (self.dividend.ints.bits(), self.divisor.ints.bits());
        let mut bits = dividend_bits.saturating_sub(divisor_bits) + 2;
        if short_divisor::suits(self.dividend, self.divisor) {
            let ceiling = self.dividend.layout.pack(self.ceiling)[0];
            match short_divisor::quotient(self.dividend, self.divisor, ceiling, work)? {
                Outcome::Quotient(quotient) => return Ok(Some(quotient)),
                Outcome::Remainder => return Ok(None),
                Outcome::TooWide(needed) => bits = bits.max(needed),
            }
        } else if self.divisor.len() >= KRONECKER_FROM {
            let radices = Radices::new(0..self.degrees.len(), self.degrees);
            if 2.0 * exact::dense_product_cost(radices.size(), dividend_bits, work)
                < self.products() * self.pair_cost() as f64
            {
                return self.on_the_engine(&radices, work);
            }
        }
        loop {
            match with_accumulator!(bits + self.headroom(), bits.max(divisor_bits), by_blocks(self, work))? {
                Outcome::Quotient(quotient) => return Ok(Some(quotient)),
                Outcome::Remainder => return Ok(None),
                Outcome::TooWide(needed) => bits = needed + needed / 2,
            }
        }
    }

    /// Within the ceiling no exponent carries into its neighbour, so a quotient in one variable is the true one.
    fn on_the_engine(&self, radices: &Radices, work: &Work) -> Result<Option<MPoly>> {
        let [dividend, divisor] = [self.dividend, self.divisor].map(|poly| radices.substitute(poly, work));
        let Some(quotient) = exact::quotient(&dividend?, &divisor?, work)? else { return Ok(None) };
        let quotient = radices.restore(&quotient, self.dividend.layout, work)?;
        Ok((quotient.degrees() == self.ceiling).then_some(quotient))
    }
}

/// The quotient so far, as a polynomial and negated in blocks.
struct Quotient<S: Accumulator> {
    poly: MPoly,
    negated: Blocks<S::Factor>,
    ceiling: Vec<u64>,
    guard: u64,
    /// The size of a coefficient up to which no sum overflows.
    most_bits: usize,
    /// Its words at the last look at its size.
    checked_words: usize,
}

impl<S: Accumulator> Quotient<S> {
    /// Divides the block in `array`, whose outer part is in `monomial`, by the divisor's first.
    /// Returns what ends the division, if anything does.
    #[inline(always)]
    fn extend(
        &mut self,
        array: &mut Array<S>,
        monomial: &mut [u64],
        (divisor, blocks): (&MPoly, &Blocks<S::Factor>),
        split: &Split,
        work: &Work,
    ) -> Result<Option<Outcome>> {
        let ((first_index, leading), rest) = blocks.block(0).split_first().expect("a block has a term");
        while let Some((index, sum)) = array.take_highest() {
            split.inner.unpack(index, divisor.layout, monomial);
            let start = self.poly.monomials.len();
            append(&mut self.poly.monomials, monomial);
            let words = self.poly.monomials[start..].iter_mut().zip(&divisor.monomials);
            for ((word, lead), ceiling) in words.zip(&self.ceiling) {
                *word = word.wrapping_sub(*lead);
                if (*word | ceiling.wrapping_sub(*word)) & self.guard != 0 {
                    return Ok(Some(Outcome::Remainder));
                }
            }
            let (value, remainder) = sum.to_int().div_rem(&leading.to_int());
            if !remainder.is_zero() {
                return Ok(Some(Outcome::Remainder));
            } else if value.bits() > self.most_bits {
                return Ok(Some(Outcome::TooWide(value.bits())));
            }
            self.poly.ints.push_int(&value);
            let term = (index as u32 - first_index, S::Factor::from_int(&-&value));
            if !rest.is_empty() {
                let cost = product_cost(value.bits(), divisor.ints.mean_bits(divisor.len()));
                array.add_in_parts(std::slice::from_ref(&term), rest, cost, work)?;
            }
            self.negated.push(term);
            self.poly.check_growth(&mut self.checked_words, work)?;
        }
        Ok(None)
    }
}

fn by_blocks<S: Accumulator>(division: &ExactDivision, work: &Work) -> Result<Outcome> {
    let ExactDivision { dividend, divisor, degrees, ceiling } = *division;
    let layout = dividend.layout;
    let cost = division.pair_cost();
    let split = split_for::<S>(layout, degrees, [divisor, divisor], division.products() as usize);
    work.reserve(4.0 * divisor.bytes() + 2.0 * dividend.bytes())?;
    let blocks = Blocks::<S::Factor>::new(divisor, &split);
    let indices = split.inner.powers(dividend);
    let mut array = Array::<S>::new(&split);
    let mut pairs = Pairs::new(&blocks.outer, layout.words(), 1);
    let poly = MPoly::blank(layout, 8);
    let mut quotient = Quotient::<S> {
        poly,
        negated: Blocks::empty(),
        ceiling: layout.pack(ceiling),
        guard: layout.guard(),
        most_bits: (S::BITS - division.headroom()).min(S::Factor::BITS),
        checked_words: 0,
    };
    let mut monomial = vec![0; layout.words()];
    let mut taken = 0;
    loop {
        let has_pair = pairs.peek(&quotient.negated.outer, &mut monomial);
        if taken < indices.len() {
            let outer =
                dividend.monomial_at(taken).iter().zip(&split.outer_mask).map(|(word, mask)| word & mask);
            if !has_pair || outer.clone().gt(monomial.iter().copied()) {
                monomial.iter_mut().zip(outer).for_each(|(target, word)| *target = word);
            }
        } else if !has_pair {
            return Ok(Outcome::Quotient(quotient.poly));
        }
        while taken < indices.len() && split.is_same_block(dividend.monomial_at(taken), &monomial) {
            array.set(indices[taken] as usize, S::from_words(dividend.ints.at(taken)));
            taken += 1;
        }
        while let Some((i, j)) = pairs.take(&quotient.negated.outer, &monomial) {
            array.add_in_parts(blocks.block(i), quotient.negated.block(j), cost, work)?;
        }
        let known = quotient.poly.monomials.len();
        if let Some(end) = quotient.extend(&mut array, &mut monomial, (divisor, &blocks), &split, work)? {
            return Ok(end);
        }
        if quotient.poly.monomials.len() > known {
            let last = quotient.poly.monomials[known..].iter().zip(&split.outer_mask);
            monomial.iter_mut().zip(last).for_each(|(target, (word, mask))| *target = word & mask);
            quotient.negated.close_block(&monomial);
            pairs.resume(&quotient.negated.outer);
        }
    }
}
