//! A polynomial over GF(p), as callers see it, and the method that each operation takes.

use super::binary::carryless::Carryless;
use super::binary::{self, BitPoly};
use super::field::Field;
use super::lanes::{Kind, PADDING};
use super::residues;
use super::run::euclid::are_far_apart;
use super::run::narrow::Size;
use super::word::{inverse_mod, is_prime};
use crate::crossovers::{
    ONE_LANE_DIVISOR_UP_TO, PACKED_UP_TO, PLAIN_DIVISOR_UP_TO, PLAIN_GCD_UP_TO, PLAIN_NARROW_GCD_UP_TO,
    PLAIN_PRODUCTS_UP_TO, SPARSE_FROM,
};
use crate::error::{Result, fail};
use crate::integer::words;
use crate::work::{Work, trace};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

#[derive(Clone, Debug)]
pub struct ModPoly(Storage);

#[derive(Clone, Debug)]
#[repr(usize)]
enum Storage {
    /// In `0..prime`, without high zeros.
    Residues { prime: u64, residues: Vec<u64> },
    /// For the prime 2. The residues are made for the first caller that needs them.
    #[expect(clippy::box_collection, reason = "it keeps a polynomial quick to move")]
    Bits { bits: BitPoly, residues: OnceLock<Box<Vec<u64>>> },
}

/// Copies of a polynomial that an operation holds at once, its transforms apart.
const COPIES: usize = 4;

pub fn check_prime(modulus: u64) -> Result<()> {
    // A program mostly stays with one prime, whose test takes longer than a small gcd.
    static LAST_PRIME: AtomicUsize = AtomicUsize::new(2);
    if modulus == LAST_PRIME.load(Ordering::Relaxed) as u64 {
        return Ok(());
    } else if !is_prime(modulus) {
        fail!(NotPrime, "the modulus is not prime: {modulus}");
    }
    LAST_PRIME.store(usize::try_from(modulus).unwrap_or(2), Ordering::Relaxed);
    Ok(())
}

impl From<BitPoly> for ModPoly {
    #[inline]
    fn from(bits: BitPoly) -> ModPoly {
        ModPoly(Storage::Bits { bits, residues: OnceLock::new() })
    }
}

impl PartialEq for ModPoly {
    fn eq(&self, other: &ModPoly) -> bool {
        match self.both_bits(other) {
            Some([a, b]) => a == b,
            None => self.prime() == other.prime() && self.residues() == other.residues(),
        }
    }
}

impl ModPoly {
    /// The residues are below the prime.
    #[inline]
    pub fn new(prime: u64, mut residues: Vec<u64>) -> ModPoly {
        debug_assert!(residues.iter().all(|&residue| residue < prime));
        if prime == 2 {
            return BitPoly::from_residues(&residues).into();
        }
        residues.truncate(residues.iter().rposition(|&residue| residue != 0).map_or(0, |top| top + 1));
        ModPoly(Storage::Residues { prime, residues })
    }

    /// From words of any size.
    #[inline]
    pub fn from_words(prime: u64, given: &[u64]) -> ModPoly {
        if prime == 2 {
            return BitPoly::from_residues(given).into();
        }
        let residues = given.iter().map(|&word| if word < prime { word } else { word % prime });
        ModPoly::new(prime, words::collect(given.len(), residues))
    }

    #[inline]
    pub fn prime(&self) -> u64 {
        match self.0 {
            Storage::Residues { prime, .. } => prime,
            Storage::Bits { .. } => 2,
        }
    }

    #[inline]
    pub fn residues(&self) -> &[u64] {
        match &self.0 {
            Storage::Residues { residues, .. } => residues,
            Storage::Bits { bits, residues } => residues.get_or_init(|| Box::new(bits.to_residues())),
        }
    }

    /// 0 above the degree.
    #[inline]
    pub fn residue(&self, power: usize) -> u64 {
        match &self.0 {
            Storage::Residues { residues, .. } => residues.get(power).copied().unwrap_or(0),
            Storage::Bits { bits, .. } => bits.residue(power),
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        match &self.0 {
            Storage::Residues { residues, .. } => residues.len(),
            Storage::Bits { bits, .. } => bits.len(),
        }
    }

    /// Modulo 2, the packed coefficients.
    #[inline]
    pub fn bits(&self) -> Option<&BitPoly> {
        if let Storage::Bits { bits, .. } = &self.0 { Some(bits) } else { None }
    }

    #[inline]
    fn both_bits<'a>(&'a self, other: &'a ModPoly) -> Option<[&'a BitPoly; 2]> {
        Some([self.bits()?, other.bits()?])
    }

    /// The operands as bits, unless they are so long that transforms win.
    fn packed<'a>(&'a self, other: &'a ModPoly) -> Option<[&'a BitPoly; 2]> {
        let pair = self.both_bits(other).filter(|[a, b]| a.len().min(b.len()) <= PACKED_UP_TO)?;
        trace::method("packed bits");
        Some(pair)
    }

    /// Another one with the same prime.
    #[inline(always)]
    fn with(&self, residues: Vec<u64>) -> ModPoly {
        ModPoly::new(self.prime(), residues)
    }

    #[inline(always)]
    pub fn constant(&self, residue: u64) -> ModPoly {
        let words = if residue == 0 { Vec::new() } else { vec![residue] };
        match self.0 {
            Storage::Residues { prime, .. } => ModPoly::new(prime, words),
            Storage::Bits { .. } => BitPoly::new(words).into(),
        }
    }

    /// The field, and both operands in its form.
    fn operands(&self, other: &ModPoly, work: &Work) -> Result<(Field, Vec<u64>, Vec<u64>)> {
        work.reserve_words(COPIES * (self.len() + other.len()))?;
        let field = Field::new(work.platform(), self.prime());
        let [a, b] = [self, other].map(|poly| {
            let mut words = match &poly.0 {
                Storage::Residues { residues, .. } => {
                    let mut words = Vec::with_capacity(residues.len() + PADDING);
                    words.extend_from_slice(residues);
                    words
                }
                Storage::Bits { bits, .. } => bits.to_residues(),
            };
            field.encode(&mut words);
            words
        });
        Ok((field, a, b))
    }

    fn from_field(field: &Field, mut words: Vec<u64>) -> ModPoly {
        field.decode(&mut words);
        ModPoly::new(field.prime(), words)
    }

    #[inline(always)]
    pub fn derivative(&self, work: &Work) -> ModPoly {
        match self.bits() {
            Some(bits) => bits.derivative().into(),
            None => self.with(residues::derivative(self.prime(), self.residues(), work)),
        }
    }

    /// At a residue.
    #[inline]
    pub fn value_at(&self, point: u64, work: &Work) -> u64 {
        match self.bits() {
            Some(bits) => bits.value_at(point),
            None => residues::value_at(self.prime(), self.residues(), point, work),
        }
    }

    /// Of a polynomial in x^prime.
    pub fn prime_root(&self) -> ModPoly {
        let stride = usize::try_from(self.prime()).unwrap_or(usize::MAX);
        match self.bits() {
            Some(bits) => bits.square_root().into(),
            None => self.with(self.residues().iter().step_by(stride).copied().collect()),
        }
    }

    #[inline(always)]
    pub fn add(&self, other: &ModPoly, work: &Work) -> Result<ModPoly> {
        self.sum::<false>(other, work)
    }

    #[inline(always)]
    pub fn sub(&self, other: &ModPoly, work: &Work) -> Result<ModPoly> {
        self.sum::<true>(other, work)
    }

    #[inline(always)]
    fn sum<const IS_DIFFERENCE: bool>(&self, other: &ModPoly, work: &Work) -> Result<ModPoly> {
        if let Some([a, b]) = self.both_bits(other) {
            return Ok(a.add(b).into());
        }
        work.reserve_words(self.len() + other.len())?;
        let sum = residues::sum::<IS_DIFFERENCE>(self.prime(), self.residues(), other.residues(), work);
        Ok(self.with(sum))
    }

    /// The operands as bits, where the processor multiplies those.
    fn carryless<'a>(&'a self, other: &'a ModPoly, work: &Work) -> Option<(Carryless, [&'a BitPoly; 2])> {
        Some((Carryless::new(work.platform())?, self.packed(other)?))
    }

    #[inline]
    pub fn mul(&self, other: &ModPoly, work: &Work) -> Result<ModPoly> {
        if let Some((multiplier, [a, b])) = self.carryless(other, work) {
            binary::product::mul(multiplier, a, b, work).map(ModPoly::from)
        } else if (1..=PLAIN_PRODUCTS_UP_TO).contains(&self.len().saturating_mul(other.len())) {
            trace::method("product without a field");
            Ok(self.with(residues::product(self.prime(), self.residues(), other.residues())))
        } else {
            let (field, a, b) = self.operands(other, work)?;
            Ok(ModPoly::from_field(&field, field.mul(&a, &b, work)?))
        }
    }

    /// The quotient on plain residues, if lanes would not gain: for a short divisor, or for a prime that leaves
    /// one lane.
    fn plain_quotient(&self, divisor: &ModPoly, work: &Work) -> Result<Option<Vec<u64>>> {
        let has_one_lane = || Kind::choose(work.platform(), self.prime()).shape().0 == 1;
        if divisor.len() > PLAIN_DIVISOR_UP_TO && !(divisor.len() <= ONE_LANE_DIVISOR_UP_TO && has_one_lane())
        {
            return Ok(None);
        }
        trace::method("quotient without a field");
        work.reserve_words(2 * self.len())?;
        residues::quotient(self.prime(), self.residues(), divisor.residues(), work).map(Some)
    }

    /// The quotient by a known nonzero divisor.
    pub fn div_exact(&self, divisor: &ModPoly, work: &Work) -> Result<ModPoly> {
        if self.len() == 0 || (divisor.len() == 1 && divisor.residue(0) == 1) {
            Ok(self.clone())
        } else if let Some((multiplier, [a, b])) = self.carryless(divisor, work) {
            binary::product::div_rem(multiplier, a, b, work).map(|[quotient, _]| quotient.into())
        } else if let Some(quotient) = self.plain_quotient(divisor, work)? {
            Ok(self.with(quotient))
        } else {
            let (field, a, b) = self.operands(divisor, work)?;
            Ok(ModPoly::from_field(&field, field.div_exact(&a, &b, work)?))
        }
    }

    /// The quotient and the remainder by a nonzero divisor.
    #[inline]
    pub fn div_rem(&self, divisor: &ModPoly, work: &Work) -> Result<[ModPoly; 2]> {
        if self.len() < divisor.len() {
            Ok([self.constant(0), self.clone()])
        } else if let Some((multiplier, [a, b])) = self.carryless(divisor, work) {
            Ok(binary::product::div_rem(multiplier, a, b, work)?.map(ModPoly::from))
        } else if let Some(quotient) = self.plain_quotient(divisor, work)? {
            let remainder = residues::remainder(self.prime(), self.residues(), divisor.residues(), &quotient);
            Ok([self.with(quotient), self.with(remainder)])
        } else {
            let (field, a, b) = self.operands(divisor, work)?;
            let (quotient, remainder) = field.div_rem(a, &b, work)?;
            Ok([quotient, remainder].map(|words| ModPoly::from_field(&field, words)))
        }
    }

    /// The monic gcd of nonzero operands.
    #[inline]
    pub fn gcd(&self, other: &ModPoly, work: &Work) -> Result<ModPoly> {
        let plain_up_to =
            if Size::of(self.prime()).is_some() { PLAIN_NARROW_GCD_UP_TO } else { PLAIN_GCD_UP_TO };
        if let Some(pair) = self.packed(other) {
            binary::gcd(pair, work).map(ModPoly::from)
        } else if self.len().max(other.len()) <= plain_up_to {
            trace::method("gcd on plain residues");
            Ok(self.monic_of(residues::gcd(self.prime(), [self.residues(), other.residues()])))
        } else if let Some(size) = self.narrow_size(other) {
            self.narrow_gcd(other, size, work)
        } else {
            self.gcd_in_field(other, work)
        }
    }

    fn gcd_in_field(&self, other: &ModPoly, work: &Work) -> Result<ModPoly> {
        let (field, a, b) = self.operands(other, work)?;
        let mut gcd = field.gcd(a, b, work)?;
        if gcd.len() == 1 {
            return Ok(self.constant(1));
        }
        field.set_leading(&mut gcd, &field.element(1));
        Ok(ModPoly::from_field(&field, gcd))
    }

    /// The lanes for a short admissible pair, for which setting up a field would take as long as the run.
    fn narrow_size(&self, other: &ModPoly) -> Option<Size> {
        let (long, short) = (self.len().max(other.len()), self.len().min(other.len()));
        let is_admissible = !are_far_apart(long, short) && self.residue(0) | other.residue(0) != 0;
        Size::of(self.prime()).filter(|_| long < SPARSE_FROM && is_admissible)
    }

    fn narrow_gcd(&self, other: &ModPoly, size: Size, work: &Work) -> Result<ModPoly> {
        trace::method("gcd without a field");
        let longer_first = if self.len() >= other.len() { [self, other] } else { [other, self] };
        Ok(self.monic_of(size.gcd(self.prime(), longer_first.map(ModPoly::residues), work)?))
    }

    /// Of trimmed residues modulo the same prime.
    #[inline]
    fn monic_of(&self, mut row: Vec<u64>) -> ModPoly {
        if let &[.., leading @ 2..=u64::MAX] = &row[..] {
            residues::scale(self.prime(), &mut row, inverse_mod(leading, self.prime()));
        }
        self.with(row)
    }

    /// Of nonzero operands.
    pub fn resultant(&self, other: &ModPoly, work: &Work) -> Result<ModPoly> {
        if let Some(pair) = self.packed(other) {
            return Ok(self.constant(u64::from(binary::gcd(pair, work)?.len() == 1)));
        }
        let (field, a, b) = self.operands(other, work)?;
        Ok(ModPoly::from_field(&field, field.constant(&field.resultant(a, b, work)?)))
    }

    /// The least s, t with s·self + t·other = gcd, for operands of positive degrees. It may be `None`
    /// if x divides both, or one divides the other.
    pub fn bezout(&self, other: &ModPoly, work: &Work) -> Result<Option<[ModPoly; 2]>> {
        if let Some(pair) = self.packed(other) {
            return Ok(Some(binary::bezout(pair, work)?.map(ModPoly::from)));
        }
        let (field, a, b) = self.operands(other, work)?;
        Ok(field.bezout(a, b, work)?.map(|both| both.map(|words| ModPoly::from_field(&field, words))))
    }
}
