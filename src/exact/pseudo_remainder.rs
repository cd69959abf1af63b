//! The usual step of a subresultant chain over Z.
//!
//! The next member is (c·A + (q₀ + q₁x)·B)/d, and is known to be exact. Modulo a power of two that holds it,
//! d goes into c, q₀ and q₁ once. So a coefficient costs three low halves of products, and no division.
//!
//! That is Jebelean's exact division, which `integer::wrapping` cites. Ducos's step is cited in `api::subresultants`.

use super::qpoly::QPoly;
#[cfg(target_arch = "x86_64")]
use crate::crossovers::SUMS_IN_LANES;
use crate::crossovers::{DUCOS_FROM_BITS, DUCOS_UP_TO};
use crate::error::Result;
use crate::integer::signed::{self, negate};
use crate::integer::wrapping::{Wrapping, divide, shift_down};
use crate::integer::{Int, Ints, product_cost};
use crate::work::{Work, limits, trace};
use std::borrow::Cow;

fn trailing_zeros(number: &[u64]) -> usize {
    let zero_words = number.iter().take_while(|&&word| word == 0).count();
    64 * zero_words + number[zero_words].trailing_zeros() as usize
}

/// Whether [`next_member`] takes them. It treats every coefficient as one of the longest.
#[inline]
pub fn suits(a: &QPoly, b: &QPoly) -> bool {
    b.len() > 1 && a.len() == b.len() + 1 && !a.parts().1.is_uneven() && !b.parts().1.is_uneven()
}

/// Of a polynomial that has no fractions.
#[inline(always)]
fn coefficients<'a>(poly: &'a QPoly, work: &Work) -> Result<Cow<'a, Ints>> {
    let (scale, ints) = poly.parts();
    match (scale.num().to_i64(), scale.is_integer()) {
        (Some(1), true) => Ok(Cow::Borrowed(ints.ints())),
        (Some(-1), true) => {
            let mut negated = ints.ints().clone();
            negated.negate();
            Ok(Cow::Owned(negated))
        }
        _ => {
            let scaled =
                Vec::from_iter(ints.coefficients().map(|int| &int.div_exact(scale.den()) * scale.num()));
            Ints::from_ints(&scaled, work).map(Cow::Owned)
        }
    }
}

/// lc(b)²·a modulo b, over lc(a)^`exponent`, which must divide that. The coefficients are integers, and the
/// exponent is at most 2.
pub fn next_member(a: &QPoly, b: &QPoly, exponent: usize, work: &Work) -> Result<QPoly> {
    let (a, b) = (&*coefficients(a, work)?, &*coefficients(b, work)?);
    let a_top = a.at(b.len());
    // A coefficient is a sum of four products of one from a and two from b.
    let bits = (a.bits() + 2 * b.bits() + 2).saturating_sub(exponent * (signed::bits(a_top) - 1));
    limits::check_bits(bits as f64)?;
    let twos = trailing_zeros(a_top);
    let width = (bits + exponent * twos) / 64 + 1;
    work.reserve_words(3 * (b.len() + 12) * width)?;

    let step = Step { a, b, exponent, twos, bits, work };
    let member = match width {
        1 => step.in_words([0; 1]),
        2 => step.in_words([0; 2]),
        3 => step.in_words([0; 3]),
        4 => step.in_words([0; 4]),
        5 => step.in_words([0; 5]),
        6 => step.in_words([0; 6]),
        7..=8 => step.in_words([0; 8]),
        _ if b.len() <= DUCOS_UP_TO && bits >= DUCOS_FROM_BITS => step.by_big_integers(),
        _ => step.in_words(vec![0; width]),
    };
    Ok(QPoly::from_integers(member?.into()))
}

struct Step<'a> {
    a: &'a Ints,
    b: &'a Ints,
    exponent: usize,
    /// The power of two in lc(a).
    twos: usize,
    /// A bound on the size of the result.
    bits: usize,
    work: &'a Work<'a>,
}

impl Step<'_> {
    /// The two highest coefficients of a, and those of b.
    #[inline(always)]
    fn tops(&self) -> [&[u64]; 4] {
        let degree = self.b.len() - 1;
        [self.a.at(degree + 1), self.a.at(degree), self.b.at(degree), self.b.at(degree - 1)]
    }

    /// With two exact divisions for each coefficient, as Ducos does it, and nothing to prepare.
    fn by_big_integers(&self) -> Result<Ints> {
        trace::method("pseudo-remainder by big integers");
        let Step { a, b, exponent, .. } = *self;
        let [a_top, a_next, b_top, b_next] = self.tops().map(signed::to_int);
        // Without the inner division, lc(a) is a factor of the terms that it would have spared.
        let [inner_divisor, share] = if exponent == 2 { [&a_top, &Int::ONE] } else { [&Int::ONE, &a_top] };
        let outer_divisor = if exponent > 0 { &a_top } else { &Int::ONE };
        let b_next = &b_next * share;
        let mut below = Int::ZERO;
        let mut member = Ints::with_capacity(b.len() - 1, self.bits);
        for power in 0..b.len() - 1 {
            let level = b.get(power);
            let cross = &(&b_top * &a.get(power)) - &(&a_next * &level);
            let mut sum = &b_top * &(&cross.div_exact(inner_divisor) - &(&below * share));
            sum.add_product(&b_next, &level);
            member.push_int(&sum.div_exact(outer_divisor));
            below = level;
            self.work.tick(8 * product_cost(a.bits(), b.bits()))?;
        }
        Ok(member)
    }

    /// c, q₀ and q₁, each over the odd part of the divisor.
    #[inline(always)]
    fn factors<W: Wrapping>(&self, zero: &W) -> [W; 3] {
        let shifted = |number: &[u64], bits: usize| {
            let mut words = zero.clone();
            shift_down(words.as_mut(), number, bits);
            words
        };
        let product = |a: &W, b: &[u64]| {
            let mut product = zero.clone();
            product.add_product(a, b);
            product
        };
        let [a_top, a_next, b_top, b_next] = self.tops();
        let odd = shifted(a_top, self.twos);
        // The first division by the odd part leaves the power of two of lc(a).
        let (mut a_share, mut b_share) = (shifted(a_top, 0), shifted(b_top, 0));
        if self.exponent > 0 {
            a_share = zero.clone();
            a_share.as_mut()[self.twos / 64] = 1 << (self.twos % 64);
            divide(b_share.as_mut(), odd.as_ref());
        }
        let [a_last, b_last] =
            if self.exponent == 2 { [a_share.as_ref(), b_share.as_ref()] } else { [a_top, b_top] };
        let c = product(&b_share, b_last);
        let mut minus_b_share = b_share.clone();
        negate(minus_b_share.as_mut());
        let mut q_low = product(&minus_b_share, a_next);
        q_low.add_product(&shifted(b_next, 0), a_share.as_ref());
        if self.exponent == 2 {
            divide(q_low.as_mut(), odd.as_ref());
        }
        [c, q_low, product(&minus_b_share, a_last)]
    }

    /// What those multiply for one coefficient.
    #[inline(always)]
    fn terms(&self, power: usize) -> [&[u64]; 3] {
        [self.a.at(power), self.b.at(power), if power > 0 { self.b.at(power - 1) } else { &[0] }]
    }

    /// In as many words as `zero` has, which hold the result times the divisor's power of two.
    #[inline(never)]
    fn in_words<W: Wrapping>(&self, zero: W) -> Result<Ints> {
        let degree = self.b.len() - 1;
        let factors = self.factors(&zero);
        let mut member = Ints::with_capacity(degree, self.bits);
        #[cfg(target_arch = "x86_64")]
        if degree > 1 && SUMS_IN_LANES.contains(&zero.as_ref().len()) {
            self.in_lanes(factors.each_ref().map(W::as_ref), &mut member)?;
        }
        let (mut sum, mut quotient) = (zero.clone(), zero);
        for power in member.len()..degree {
            sum.as_mut().fill(0);
            for (factor, term) in factors.iter().zip(self.terms(power)) {
                sum.add_product(factor, term);
            }
            shift_down(quotient.as_mut(), sum.as_ref(), self.exponent * self.twos);
            member.push(quotient.as_ref());
            self.work.tick(2 * product_cost(self.bits, self.bits))?;
        }
        Ok(member)
    }

    /// The coefficients, but for a last one that would be alone in the lanes.
    #[cfg(target_arch = "x86_64")]
    fn in_lanes(&self, factors: [&[u64]; 3], member: &mut Ints) -> Result<()> {
        use crate::integer::lanes::{LANES, SumsInLanes};
        let degree = self.b.len() - 1;
        let Some(mut lanes) = SumsInLanes::new(factors, self.work.platform()) else { return Ok(()) };
        let [mut sum, mut quotient] = [0, 1].map(|_| vec![0; factors[0].len()]);
        while let left @ 2.. = degree - member.len() {
            lanes.compute(std::array::from_fn(|lane| self.terms(member.len() + lane.min(left - 1))));
            for lane in 0..left.min(LANES) {
                lanes.read(lane, &mut sum);
                shift_down(&mut quotient, &sum, self.exponent * self.twos);
                member.push(&quotient);
            }
            self.work.tick(LANES * product_cost(self.bits, self.bits))?;
        }
        Ok(())
    }
}
