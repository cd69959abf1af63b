//! Residues modulo a prime.

use super::Polynomial;
use crate::api::{Domain, Options};
use crate::error::{Result, fail};
use crate::integer::Ratio;
use crate::modular::ModPoly;
use crate::step::Residues;
use crate::work::Work;

impl Polynomial for ModPoly {
    type Ring = Residues;

    fn domain(&self) -> Domain {
        Domain::Modular(self.prime())
    }

    fn len(&self) -> usize {
        self.len()
    }

    fn bytes(&self) -> usize {
        size_of_val(self.residues())
    }

    fn equals(&self, other: &ModPoly) -> bool {
        self == other
    }

    fn is_zero_at(&self, power: usize) -> bool {
        self.residues()[power] == 0
    }

    fn number(&self, power: usize) -> Result<Ratio> {
        Ok(Ratio::from(self.residues().get(power).copied().unwrap_or(0)))
    }

    fn text_len(&self) -> usize {
        20
    }

    fn ring(&self, _: &Options) -> Residues {
        Residues { prime: self.prime() }
    }

    fn row(&self, _: &Work) -> Result<Vec<u64>> {
        Ok(self.residues().to_vec())
    }

    fn with_row(&self, row: &[u64], _: &Work) -> Result<ModPoly> {
        Ok(ModPoly::new(self.prime(), row.to_vec()))
    }

    fn unit(&self, one: bool) -> ModPoly {
        self.constant(one.into())
    }

    fn leading(&self) -> ModPoly {
        self.constant(self.residues()[self.len() - 1])
    }

    fn sub(&self, other: &ModPoly, work: &Work) -> Result<ModPoly> {
        self.sub(other, work)
    }

    fn mul(&self, other: &ModPoly, work: &Work) -> Result<ModPoly> {
        self.mul(other, work)
    }

    fn div_rem(&self, divisor: &ModPoly, work: &Work) -> Result<[ModPoly; 2]> {
        self.div_rem(divisor, work)
    }

    fn div_exact(&self, divisor: &ModPoly, work: &Work) -> Result<ModPoly> {
        self.div_exact(divisor, work)
    }

    fn derivative(&self, _: &Work) -> Result<ModPoly> {
        Ok(self.derivative())
    }

    fn gcd_of_nonzero(&self, other: &ModPoly, work: &Work) -> Result<ModPoly> {
        self.gcd(other, work)
    }

    fn resultant_of_nonzero(&self, other: &ModPoly, work: &Work) -> Result<ModPoly> {
        self.resultant(other, work)
    }

    fn bezout_of_nonconstant(&self, other: &ModPoly, work: &Work) -> Result<[ModPoly; 3]> {
        let Some(found) = self.bezout_at_once(other, work)? else {
            fail!(Internal, "cofactors are not coprime");
        };
        Ok(found)
    }

    fn bezout_at_once(&self, other: &ModPoly, work: &Work) -> Result<Option<[ModPoly; 3]>> {
        if self.len().min(other.len()) < 2 {
            return Ok(None);
        }
        Ok(self.bezout(other, work)?.map(|[s, t]| [s, t, self.unit(true)]))
    }
}
