//! Values and compositions over Q(i).

use super::GaussPoly;
use crate::crossovers::LONG_BINOMIAL_FROM_BITS;
use crate::error::Result;
use crate::exact::{QPoly, estrin};
use crate::integer::{Gaussian, Ints, Ratio, product_cost};
use crate::work::{Work, limits, trace};

impl GaussPoly {
    /// Those of the nonzero coefficients, lowest first.
    fn powers(&self) -> impl Iterator<Item = usize> {
        let has_term = |part: &QPoly, power: usize| power < part.len() && !part.is_zero_at(power);
        (0..self.len()).filter(move |&power| has_term(&self.re, power) || has_term(&self.im, power))
    }

    /// The nonzero coefficients with their powers, lowest first, each as `convert` gives it.
    pub(super) fn sparse<T>(&self, convert: impl Fn(Gaussian) -> T, work: &Work) -> Result<Vec<(usize, T)>> {
        let count = self.powers().count();
        let term_bytes = size_of::<(usize, T)>() + (self.re.mean_bits() + self.im.mean_bits()) / 8;
        work.reserve(2.0 * count as f64 * term_bytes as f64)?;
        Ok(self.powers().map(|power| (power, convert(self.coefficient(power)))).collect())
    }

    pub fn value_at(&self, point: &Gaussian, work: &Work) -> Result<Gaussian> {
        let mul = |a: &Gaussian, b: &Gaussian| {
            limits::check_bits((a.bits() + b.bits()) as f64)?;
            work.tick(a.product_cost(b))?;
            Ok(a * b)
        };
        let value = estrin(self.sparse(|number| number, work)?, point, mul, |a, b| Ok(a + b))?;
        Ok(value.unwrap_or_else(|| Ratio::ZERO.into()))
    }

    /// With `inner` in place of the variable.
    pub fn compose(&self, inner: &GaussPoly, work: &Work) -> Result<GaussPoly> {
        if inner.im.len() == 0 {
            self.map(|part| part.compose(&inner.re, work))
        } else if inner.len() == 1 {
            self.value_at(&inner.coefficient(0), work).map(GaussPoly::constant)
        } else if inner.is_long_binomial() {
            self.compose_with_binomial(inner, work)
        } else {
            GaussPoly::sum_of_powers(self.sparse(GaussPoly::constant, work)?, inner, work)
        }
    }

    fn is_long_binomial(&self) -> bool {
        let is_long = self.re.mean_bits().max(self.im.mean_bits()) >= LONG_BINOMIAL_FROM_BITS;
        is_long && self.powers().eq([0, self.len() - 1])
    }

    /// As over Q, the long numbers only scale coefficients, around a Taylor shift by 1.
    fn compose_with_binomial(&self, inner: &GaussPoly, work: &Work) -> Result<GaussPoly> {
        trace::method("composition with a binomial");
        let (constant, degree) = (inner.coefficient(0), inner.len() - 1);
        let ratio = inner.div_exact(&GaussPoly::constant(constant.clone()), work)?.coefficient(degree);
        let shift = QPoly::from_words(&[1, 1], work)?;
        let power = QPoly::constant(Ratio::ONE).times_power(degree, work)?;
        let shifted = self.stretched(&constant, work)?.map(|part| part.compose(&shift, work))?;
        shifted.stretched(&ratio, work)?.map(|part| part.compose(&power, work))
    }

    /// With factor·x in place of x. The weights are integers, so that no product takes a gcd.
    fn stretched(&self, factor: &Gaussian, work: &Work) -> Result<GaussPoly> {
        let degree = self.len().saturating_sub(1);
        let denominator = Ratio::from(factor.re.den().lcm(factor.im.den()));
        let numerator = factor * &Gaussian::from(denominator.clone());
        limits::check_bits(degree as f64 * numerator.re.log2_height().max(numerator.im.log2_height()))?;
        let fraction = if self.len() > 0 { self.fraction() } else { Ratio::ONE };
        let integral = self.map(|part| Ok(part.scaled(&fraction.recip())))?;
        let mut weight = Gaussian::from(Ratio::ONE);
        let mut parts = [Ints::default(), Ints::default()];
        for power in 0..self.len() {
            let Gaussian { re, im } = &integral.coefficient(power) * &weight;
            for (part, value) in parts.iter_mut().zip([re, im]) {
                part.push_int(value.num());
                part.check_size(work)?;
            }
            weight = &weight * &numerator;
            work.tick(4 * product_cost(weight.bits(), numerator.bits() + integral.re.mean_bits()))?;
        }
        let [re, im] = parts.map(|ints| QPoly::from_integers(ints.into()).times_number(&fraction));
        let over_denominator = QPoly::constant(denominator.recip()).times_power(1, work)?;
        GaussPoly { re, im }.map(|part| part.compose(&over_denominator, work))
    }

    /// The sum of each polynomial times `base` to its power. The powers rise.
    pub fn sum_of_powers(terms: Vec<(usize, GaussPoly)>, base: &GaussPoly, work: &Work) -> Result<GaussPoly> {
        let highest = terms.last().map_or(0, |(power, _)| *power);
        limits::check_degree(highest as f64 * base.len().saturating_sub(1) as f64)?;
        let sum = estrin(terms, base, |a, b| a.mul(b, work), |a, b| a.add(b, work))?;
        Ok(sum.unwrap_or_else(|| GaussPoly::constant(Ratio::ZERO.into())))
    }
}
