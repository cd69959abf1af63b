//! Residues modulo a prime.

use super::{Arithmetic, Domain, Gcd, Polynomial, Stepping};
use crate::api::options::Options;
use crate::error::{Result, fail};
use crate::integer::Ratio;
use crate::modular::ModPoly;
use crate::step::Residues;
use crate::work::Work;

impl Polynomial for ModPoly {
    fn domain(&self) -> Domain {
        Domain::Modular(self.prime())
    }

    fn len(&self) -> usize {
        self.len()
    }

    fn bytes(&self) -> usize {
        self.bits().map_or(8 * self.len(), |bits| size_of_val(bits.words()))
    }

    fn equals(&self, other: &ModPoly) -> bool {
        self == other
    }

    fn is_zero_at(&self, power: usize) -> bool {
        self.residue(power) == 0
    }

    fn number(&self, power: usize) -> Result<Ratio> {
        Ok(Ratio::from(self.residue(power)))
    }

    fn text_len(&self) -> usize {
        20
    }

    fn zero(&self) -> ModPoly {
        self.constant(0)
    }

    fn one(&self) -> ModPoly {
        self.constant(1)
    }

    fn leading(&self) -> ModPoly {
        self.constant(self.residue(self.len() - 1))
    }
}

impl Stepping for ModPoly {
    type Ring = Residues;

    fn ring(&self, _: &Options) -> Residues {
        Residues { prime: self.prime() }
    }

    fn row(&self, _: &Work) -> Result<Vec<u64>> {
        Ok(self.residues().to_vec())
    }

    fn with_row(&self, row: &[u64], _: &Work) -> Result<ModPoly> {
        Ok(ModPoly::new(self.prime(), row.to_vec()))
    }
}

impl Arithmetic for ModPoly {
    #[inline(always)]
    fn sub(&self, other: &ModPoly, work: &Work) -> Result<ModPoly> {
        self.sub(other, work)
    }

    #[inline(always)]
    fn add(&self, other: &ModPoly, work: &Work) -> Result<ModPoly> {
        self.add(other, work)
    }

    #[inline(always)]
    fn value_at(&self, point: &ModPoly, work: &Work) -> Result<ModPoly> {
        Ok(self.constant(self.value_at(point.residue(0), work)))
    }

    #[inline(always)]
    fn mul(&self, other: &ModPoly, work: &Work) -> Result<ModPoly> {
        self.mul(other, work)
    }

    #[inline(always)]
    fn div_rem(&self, divisor: &ModPoly, work: &Work) -> Result<[ModPoly; 2]> {
        self.div_rem(divisor, work)
    }

    fn div_exact(&self, divisor: &ModPoly, work: &Work) -> Result<ModPoly> {
        self.div_exact(divisor, work)
    }

    #[inline(always)]
    fn derivative(&self, work: &Work) -> Result<ModPoly> {
        Ok(self.derivative(work))
    }
}

impl Gcd for ModPoly {
    #[inline(always)]
    fn gcd_of_nonzero(&self, other: &ModPoly, work: &Work) -> Result<ModPoly> {
        self.gcd(other, work)
    }

    fn resultant_of_nonzero(&self, other: &ModPoly, work: &Work) -> Result<ModPoly> {
        self.resultant(other, work)
    }

    fn bezout_of_nonconstant(&self, other: &ModPoly, work: &Work) -> Result<[ModPoly; 3]> {
        let Some([s, t]) = self.bezout(other, work)? else {
            fail!(Internal, "cofactors are not coprime");
        };
        Ok([s, t, self.one()])
    }
}
