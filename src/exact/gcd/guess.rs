//! Ever better guesses at the gcd, from the engine's primes. None of them needs to be right.
//!
//! Once the lucky primes pass Mignotte's bound on a factor, the lift is the gcd's multiple. A failed guess keeps
//! the lift and waits for half as many primes again, so at most 1.5 times that many are taken.

use super::lucky::{GcdImage, LuckyImages};
use crate::crossovers::SMALL_ANSWER_FROM;
use crate::error::Result;
use crate::exact::digits::scalar_digits;
use crate::exact::lift::{Lift, small_multiple};
use crate::exact::{ZPoly, halves, images};
use crate::integer::Int;
use crate::modular::{Field, primes};
use crate::work::{Work, trace};

/// What the gcd is, up to a number.
pub enum Guess {
    /// This one is certain.
    One,
    /// The shorter operand.
    Short,
    Multiple(ZPoly),
    /// The shorter operand over this.
    Cofactor(ZPoly),
}

/// The gcd of the operands' leading coefficients. That of the gcd divides it, so images that are scaled to
/// it belong to one integer polynomial.
struct Leading {
    value: Int,
    digits: Vec<u64>,
}

pub struct Guesses<'a> {
    /// The longer one first.
    pair: &'a [&'a ZPoly; 2],
    images: LuckyImages<'a>,
    leading: Option<Leading>,
    /// An estimate of the gcd's size, once there is an image.
    bits: usize,
    /// Of the shorter operand's cofactor, if that operand is uneven.
    cofactor: Lift,
}

pub fn image(pair: &[&ZPoly], field: &Field, work: &Work) -> Result<Option<Vec<u64>>> {
    images::of_pair(pair, field, work)?.map(|(p, q)| field.gcd(p, q, work)).transpose()
}

impl<'a> Guesses<'a> {
    pub fn new(pair: &'a [&'a ZPoly; 2], work: &Work) -> Guesses<'a> {
        let images = LuckyImages::new(pair, pair[1].len(), work);
        Guesses { pair, images, leading: None, bits: 0, cofactor: Lift::default() }
    }

    /// After the last guess has failed its proof.
    pub fn reject(&mut self) {
        // If the shorter operand is not the gcd, that has a lower degree.
        self.images.len = self.images.len.min(self.pair[1].len() - 1);
        self.images.reject();
        self.cofactor.reject();
    }

    pub fn next(&mut self, work: &Work) -> Result<Guess> {
        let pair @ [_, short] = self.pair;
        let gcd_image = |field: &Field, work: &Work| {
            Ok(image(pair, field, work)?.map(|residues| GcdImage { len: field.len(&residues), residues }))
        };
        loop {
            let (field, found) = self.images.next(primes::count_for(self.bits as f64), gcd_image, work)?;
            if self.images.len == 1 {
                return Ok(Guess::One);
            } else if self.images.len == short.len() {
                return Ok(Guess::Short);
            } else if let Some(guess) = self.lift(&field, found, work)? {
                return Ok(guess);
            }
        }
    }

    /// Adds an image of a proper factor, and gives a guess if one is ripe.
    fn lift(&mut self, field: &Field, mut gcd: Vec<u64>, work: &Work) -> Result<Option<Guess>> {
        let [long, short] = self.pair;
        let len = self.images.len;
        let leading = self.leading.get_or_insert_with(|| {
            let value = long.leading().gcd(&short.leading());
            Leading { digits: scalar_digits(&value), value }
        });
        let leading_bits = leading.value.bits();
        self.bits = leading_bits.max(short.bits() * (len - 1) / short.len());
        field.set_leading(&mut gcd, &field.reduce_scalar(&leading.digits));

        let is_first = self.images.lift.primes() == 0;
        let is_large = primes::count_for(self.bits as f64) >= SMALL_ANSWER_FROM;
        let cofactor = match (is_large, is_first) {
            (true, true) => self.small_cofactor(field, &gcd, work)?,
            (true, false) if short.is_uneven() => self.lifted_cofactor(field, &gcd, work)?,
            _ => None,
        };
        let lift = &mut self.images.lift;
        lift.extend(field, gcd, work)?;
        if lift.primes_missing(leading_bits as f64) == 0 && lift.is_settled() {
            trace::method("lifted gcd");
            Ok(Some(Guess::Multiple(lift.to_poly(0..len, work)?)))
        } else if let Some(cofactor) = cofactor {
            Ok(Some(Guess::Cofactor(cofactor)))
        } else if is_large && is_first {
            Ok(self.by_halves(work)?.map(Guess::Multiple))
        } else {
            Ok(None)
        }
    }

    /// From one prime, if its coefficients are in small ratios.
    fn small_cofactor(&mut self, field: &Field, gcd: &[u64], work: &Work) -> Result<Option<ZPoly>> {
        self.cofactor = Lift::default();
        if field.width() > 1 {
            return Ok(None);
        }
        trace::method("small cofactor");
        let mut cofactor = field.div_exact(&self.pair[1].untrimmed_image(field), gcd, work)?;
        field.set_leading(&mut cofactor, &field.element(1));
        small_multiple(field, cofactor).map(|words| ZPoly::from_words(&words, work)).transpose()
    }

    /// A few long coefficients may all belong to the gcd. Then the cofactor settles first, scaled to the
    /// operand's shorter end, and the gcd's other coefficients are never lifted to their length.
    fn lifted_cofactor(&mut self, field: &Field, gcd: &[u64], work: &Work) -> Result<Option<ZPoly>> {
        trace::method("lifted cofactor");
        let short = self.pair[1];
        let operand = short.untrimmed_image(field);
        let mut cofactor = field.div_exact(&operand, gcd, work)?;
        let end_of = |poly: &[u64]| match short.coefficient(0).bits() < short.leading().bits() {
            true => field.coefficient(poly, 0),
            false => field.leading(poly),
        };
        let end = end_of(&cofactor);
        if field.is_zero(&end) {
            return Ok(None);
        }
        field.scale(&mut cofactor, &field.over(&end_of(&operand), &end));
        self.cofactor.extend(field, cofactor, work)?;
        let lift = &self.cofactor;
        let guess = lift.is_settled().then(|| lift.to_poly(0..lift.len(), work)).transpose()?;
        Ok(guess.filter(|cofactor| cofactor.len() == lift.len()))
    }

    /// For a huge gcd whose leading coefficient tells its size. A wrong size is doubled.
    fn by_halves(&self, work: &Work) -> Result<Option<ZPoly>> {
        let Some(leading) = &self.leading else { return Ok(None) };
        let mut bits = 1.01 * leading.value.bits() as f64;
        if !halves::suits(bits, work) || self.pair[1].is_uneven() {
            return Ok(None);
        }
        let len = self.images.len;
        let scale = ZPoly::from_ints(std::slice::from_ref(&leading.value), work)?;
        let scaled_image = |operands: &[&ZPoly], field: &Field, work: &Work| {
            let found = image(operands, field, work)?.filter(|found| field.len(found) == len);
            let Some(mut found) = found else { return Ok(None) };
            field.set_leading(&mut found, &field.leading(&operands[2].untrimmed_image(field)));
            Ok(Some(found))
        };
        let operands = [self.pair[0], self.pair[1], &scale];
        while let Some(row) = halves::lift(&operands, bits, len, scaled_image, work)? {
            if row.iter().all(|value| value.bits() as f64 <= bits) {
                return ZPoly::from_ints(&row, work).map(Some);
            }
            bits *= 2.0;
        }
        Ok(None)
    }
}
