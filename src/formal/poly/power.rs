//! Powers. One that is sure to pass a limit is refused at once, and any other when its real size does.

use super::monomial::{Layout, append};
use super::mpoly::MPoly;
use super::pairs::{PAIR_COST, Pairs};
use crate::crossovers::{MERGED_PRODUCT_UP_TO, POWER_BY_STEPS_UP_TO, STEPS_PER_TERM, UNIVARIATE_FROM_ONE_IN};
use crate::error::Result;
use crate::integer::{Int, power, product_cost};
use crate::work::{Work, limits, trace};

/// The ways to choose `count` of so many `kinds`, with repetition.
fn multisets(kinds: f64, count: f64) -> f64 {
    let fewer = count.min(kinds - 1.0);
    let more = count.max(kinds - 1.0);
    (1..=fewer as usize).map(|k| (more + k as f64) / k as f64).product()
}

impl MPoly {
    /// The variable of a polynomial in exactly one.
    pub fn sole_variable(&self) -> Option<usize> {
        let degrees = self.degrees();
        let mut used = (0..self.vars()).filter(|&var| degrees[var] > 0);
        used.next().filter(|_| used.next().is_none())
    }

    /// The number of terms that have a variable which no other term has.
    fn terms_with_own_variable(&self) -> usize {
        let mut uses = vec![0; self.vars()];
        for (var, _) in (0..self.len()).flat_map(|index| self.factors(index)) {
            uses[var] += 1;
        }
        (0..self.len()).filter(|&index| self.factors(index).any(|(var, _)| uses[var] == 1)).count()
    }

    /// Refuses a power that is sure to pass a limit. Every size here is a lower bound.
    pub fn check_power(&self, exponent: f64, work: &Work) -> Result<()> {
        if self.is_constant() {
            return Ok(());
        }
        self.degrees().iter().try_for_each(|&degree| limits::check_degree(exponent * degree as f64))?;
        if self.len() < 2 {
            return Ok(());
        }
        // Such a term's variable shows how often the term was chosen, so nothing cancels between the choices.
        let distinguished = self.terms_with_own_variable();
        let kinds = self.len().min(distinguished + 1);
        // By Hajós's lemma, any power has more terms than its exponent.
        limits::check_terms(multisets(kinds.max(2) as f64, exponent))?;
        if kinds > 1 || self.len() == 2 {
            limits::check_binomials(exponent, work)?;
        }
        // The norm of a power is at least the power of the norm, and is shared among the terms.
        let largest_bits = self.ints.bits() - self.ints.content(work)?.bits();
        limits::check_bits(exponent * (largest_bits as f64 - 1.0) - limits::MAX_TERMS.ilog2() as f64)
    }

    pub fn pow(&self, exponent: &Int, work: &Work) -> Result<MPoly> {
        if let Some(value) = self.as_constant() {
            return Ok(MPoly::constant(self.vars(), value.checked_pow(exponent)?));
        } else if exponent.is_zero() {
            return Ok(MPoly::one(self.vars()));
        } else if exponent.is_one() {
            return Ok(self.clone());
        } else if self.len() == 1 {
            return self.power_of_term(exponent);
        } else if exponent.to_i64() == Some(2) && self.len() <= MERGED_PRODUCT_UP_TO.isqrt() {
            // The checks below would take longer than this product.
            return self.mul(self, work);
        }
        self.check_power(exponent.to_f64(), work)?;
        let (content, primitive) = self.clone().split_content(work)?;
        let scale = content.checked_pow(exponent)?;
        Ok(primitive.integer_power(exponent.to_f64() as usize, work)?.scaled(&scale))
    }

    fn power_of_term(&self, exponent: &Int) -> Result<MPoly> {
        let highest = self.factors(0).map(|(_, power)| power).max().unwrap_or(0) as f64 * exponent.to_f64();
        limits::check_degree(highest)?;
        let layout = self.layout.join(Layout::new(self.vars(), highest as usize)?);
        let times = exponent.to_f64() as u64;
        let monomials = self.in_layout(layout).monomials.iter().map(|word| word * times).collect();
        Ok(MPoly::monomial(layout, monomials).scaled(&self.coefficient(0).checked_pow(exponent)?))
    }

    /// Of a primitive polynomial of several terms with the scale 1.
    fn integer_power(&self, exponent: usize, work: &Work) -> Result<MPoly> {
        let degrees: Vec<usize> = self.degrees().iter().map(|degree| degree * exponent).collect();
        let is_dense = || {
            self.sole_variable()
                .is_some_and(|var| degrees[var] / exponent < UNIVARIATE_FROM_ONE_IN * self.len())
        };
        if exponent < self.len() && is_dense() {
            trace::method("power by squaring");
            power(self, exponent, |a, b| a.mul(b, work))
        } else if exponent <= POWER_BY_STEPS_UP_TO.min(STEPS_PER_TERM * (self.len() - 2)) {
            // In several variables, multiplying by a short base costs less than squaring.
            trace::method("power by steps");
            (1..exponent).try_fold(self.clone(), |power, _| power.mul(self, work))
        } else {
            trace::method("power by recurrence");
            self.in_layout(Layout::for_degrees(&degrees)?.join(self.layout)).miller_power(exponent, work)
        }
    }

    /// How far each term lies below the first, by a weighted degree in which the first is the highest.
    fn drops(&self) -> Vec<Int> {
        let mut drops = vec![Int::ZERO; self.len()];
        for var in (0..self.vars()).rev() {
            let first = self.exponents(var).next().expect("there is a term") as i64;
            let differences = || self.exponents(var).map(|exponent| Int::from(first - exponent as i64));
            if differences().all(|difference| difference.is_zero()) {
                continue;
            }
            // A term that is lower in this variable may be higher in the later ones, which this outweighs.
            let weight = &Int::ONE - drops.iter().min().expect("there is a term");
            for (drop, difference) in drops.iter_mut().zip(differences()) {
                drop.add_product(&weight, &difference);
            }
        }
        drops
    }

    /// J. C. P. Miller's recurrence (Knuth, The Art of Computer Programming, 4.7). For g = f^k, the identity
    /// f·g' = k·g·f' gives each term of g from those before it. So the cost follows the result's real size.
    fn miller_power(&self, exponent: usize, work: &Work) -> Result<MPoly> {
        let words = self.layout.words();
        let base: Vec<Int> = (0..self.len()).map(|index| self.ints.get(index)).collect();
        let base_drops = self.drops();
        debug_assert!(base_drops[1..].iter().all(|drop| *drop > Int::ZERO));
        let scaled_drops: Vec<Int> = base_drops.iter().map(|drop| drop * &Int::from(exponent)).collect();

        let mut power = MPoly::blank(self.layout, exponent + 1);
        power.monomials.extend(self.monomial_at(0).iter().map(|word| word * exponent as u64));
        let mut values = vec![base[0].pow(exponent)];
        let mut drops = vec![Int::ZERO];
        power.ints.push_int(&values[0]);

        let mut pairs = Pairs::new(&self.monomials, words, 1);
        pairs.resume(&power.monomials);
        let mut monomial = vec![0; words];
        while pairs.peek(&power.monomials, &mut monomial) {
            let mut sum = Int::ZERO;
            let mut drop = Int::ZERO;
            while let Some((i, j)) = pairs.take(&power.monomials, &monomial) {
                let factor = &base[i] * &(&scaled_drops[i] - &drops[j]);
                sum.add_product(&factor, &values[j]);
                drop = &base_drops[i] + &drops[j];
                work.tick(2 * PAIR_COST + product_cost(factor.bits(), values[j].bits()))?;
            }
            if sum.is_zero() {
                continue;
            }
            monomial.iter_mut().zip(self.monomial_at(0)).for_each(|(word, first)| *word -= first);
            append(&mut power.monomials, &monomial);
            let value = sum.div_exact(&(&base[0] * &drop));
            power.ints.push_int(&value);
            values.push(value);
            drops.push(drop);
            limits::check_bits(power.ints.bits() as f64)?;
            limits::check_terms(values.len() as f64)?;
            work.reserve(3.0 * (power.bytes() + (values.len() * size_of::<Int>()) as f64))?;
            pairs.resume(&power.monomials);
        }
        Ok(power)
    }
}
