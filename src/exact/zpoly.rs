//! A dense polynomial over Z, and its images modulo primes.

use super::digits::Digits;
use crate::crossovers::EVEN_PADDING_UP_TO;
use crate::error::Result;
use crate::integer::{Int, Ints, signed};
use crate::modular::{DIGIT_BITS, Field, ROUNDER};
use crate::work::{Work, vectorized};
use num_integer::Integer;
use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

#[derive(Debug, Default)]
pub struct ZPoly {
    /// Lowest power first, without high zeros.
    ints: Ints,
    /// Made for the first image, unless each coefficient is one digit.
    digits: OnceLock<Box<Digits>>,
    /// Whether the content is known to be 1. Finding it again would take a gcd of long numbers.
    is_primitive: bool,
}

impl From<Ints> for ZPoly {
    #[inline(always)]
    fn from(mut ints: Ints) -> ZPoly {
        ints.drop_final_zeros();
        ZPoly { ints, digits: OnceLock::new(), is_primitive: false }
    }
}

impl Clone for ZPoly {
    fn clone(&self) -> ZPoly {
        ZPoly { ints: self.ints.clone(), digits: OnceLock::new(), is_primitive: self.is_primitive }
    }
}

impl Hash for ZPoly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.ints.hash(state);
    }
}

impl ZPoly {
    pub fn from_ints(coefficients: &[Int], work: &Work) -> Result<ZPoly> {
        Ints::from_ints(coefficients, work).map(ZPoly::from)
    }

    #[inline]
    pub fn from_words(coefficients: &[i64], work: &Work) -> Result<ZPoly> {
        work.reserve_words(3 * coefficients.len())?;
        Ok(Ints::collect(coefficients.len(), coefficients.iter().map(|&value| value as u64)).into())
    }

    /// From coefficients with their powers, lowest first.
    pub fn from_sparse(terms: &[(usize, Int)], work: &Work) -> Result<ZPoly> {
        let len = terms.last().map_or(0, |(degree, _)| degree + 1);
        work.reserve_words(3 * len)?;
        let mut ints = Ints::with_capacity(len, 0);
        for (power, value) in terms {
            ints.pad_to(*power);
            ints.push_int(value);
            ints.check_size(work)?;
        }
        Ok(ints.into())
    }

    #[inline]
    pub fn one() -> ZPoly {
        Ints::ones(1).into()
    }

    #[inline]
    pub fn into_ints(self) -> Ints {
        self.ints
    }

    #[inline]
    pub fn ints(&self) -> &Ints {
        &self.ints
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.ints.len()
    }

    /// The length of the largest magnitude.
    #[inline]
    pub fn bits(&self) -> usize {
        self.ints.bits()
    }

    /// At least the mean length of the nonzero magnitudes.
    pub fn mean_bits(&self) -> usize {
        if self.bits() < 64 { self.bits() } else { self.ints.mean_bits(self.terms()) }
    }

    /// Whether padding every coefficient to the longest would take many times the room.
    pub fn is_uneven(&self) -> bool {
        self.len() * (self.bits() / 64) > EVEN_PADDING_UP_TO * self.words()
    }

    /// The size of the array, which is also about the cost of a reduction.
    #[inline]
    pub fn words(&self) -> usize {
        self.ints.word_count()
    }

    #[inline]
    pub fn is_zero_at(&self, power: usize) -> bool {
        self.ints.is_zero_at(power)
    }

    /// For polynomials of at most 127 bits.
    #[inline(always)]
    pub fn narrow(&self, power: usize) -> i128 {
        debug_assert!(self.bits() <= 127);
        match self.ints.as_words() {
            Some(words) => i128::from(words[power] as i64),
            None => signed::double_word_at(self.ints.at(power), 0),
        }
    }

    #[inline]
    pub fn coefficient(&self, power: usize) -> Int {
        self.ints.get(power)
    }

    pub fn coefficients(&self) -> impl ExactSizeIterator<Item = Int> {
        (0..self.len()).map(|power| self.coefficient(power))
    }

    pub fn row(&self) -> Vec<Int> {
        self.coefficients().collect()
    }

    /// Those of the nonzero coefficients, lowest first.
    pub fn powers(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.len()).filter(|&power| !self.is_zero_at(power))
    }

    /// The nonzero coefficients with their powers, lowest first.
    pub fn sparse(&self) -> Vec<(usize, Int)> {
        self.powers().map(|power| (power, self.coefficient(power))).collect()
    }

    pub fn terms(&self) -> usize {
        match self.ints.as_words() {
            Some(words) => words.iter().filter(|&&word| word != 0).count(),
            None => self.powers().count(),
        }
    }

    #[inline]
    pub fn leading(&self) -> Int {
        self.coefficient(self.len() - 1)
    }

    /// The image in a field of engine primes, if the degree is kept there.
    #[inline]
    pub fn image(&self, field: &Field) -> Option<Vec<u64>> {
        let image = self.untrimmed_image(field);
        (!field.is_zero(&field.leading(&image))).then_some(image)
    }

    pub fn untrimmed_image(&self, field: &Field) -> Vec<u64> {
        self.reduced(field.width(), |layers, len| field.reduce(layers, len))
    }

    /// The coefficients modulo a prime below 2^16.
    pub fn small_residues(&self, prime: u64, work: &Work) -> Vec<u64> {
        self.reduced(1, |layers, len| small_residues(layers, len, prime, work))
    }

    #[inline]
    fn reduced(&self, width: usize, reduce: impl Fn(&[u64], usize) -> Vec<u64>) -> Vec<u64> {
        match self.ints.as_words().filter(|_| self.bits() <= DIGIT_BITS) {
            Some(digits) => reduce(digits, self.len()),
            None => self.digits.get_or_init(|| Box::new(Digits::new(&self.ints))).reduced(width, &reduce),
        }
    }

    /// An upper bound on log2 of the Euclidean norm.
    pub fn log2_norm(&self) -> f64 {
        let squares: f64 = match self.ints.as_words() {
            Some(words) => words.iter().map(|&word| (word as i64 as f64).powi(2)).sum(),
            None => {
                let size = |number| (signed::double_word_at(number, self.low_words()) as f64).abs() + 1.0;
                self.ints.iter().map(|number| size(number).powi(2)).sum()
            }
        };
        // The last term covers the rounding of the sum.
        0.5 * squares.log2() + (64 * self.low_words()) as f64 + 1e-7
    }

    /// The words below the top two of the largest coefficient.
    fn low_words(&self) -> usize {
        (self.bits() / 64).saturating_sub(1)
    }

    /// The lowest power with a term, from this one on.
    #[inline]
    fn next_term(&self, mut power: usize) -> Option<usize> {
        /// Zeros that are skipped at once.
        const RUN: usize = 16;
        let words = self.ints.as_words().unwrap_or_default();
        while let Some(run) = words.get(power..power + RUN)
            && run.iter().fold(0, |union, word| union | word) == 0
        {
            power += RUN;
        }
        (power..self.len()).find(|&power| !self.is_zero_at(power))
    }

    /// The power of x that divides a nonzero polynomial.
    #[inline]
    pub fn valuation(&self) -> usize {
        if self.len() > 0 && !self.is_zero_at(0) { 0 } else { self.next_term(0).unwrap_or(0) }
    }

    /// The gcd of `stride` and of the distances of all terms from the lowest, which has the power `first`.
    #[inline]
    pub fn stride(&self, first: usize, mut stride: usize) -> usize {
        let mut last = first;
        while stride != 1
            && let Some(power) = self.next_term(last + 1)
        {
            stride = stride.gcd(&(power - last));
            last = power;
        }
        stride
    }

    /// The coefficients from `first` on, in steps of `stride`.
    pub fn gather(&self, first: usize, stride: usize) -> ZPoly {
        let mut ints = Ints::with_capacity(self.len() / stride + 1, 0);
        (first..self.len()).step_by(stride).for_each(|power| ints.push(self.ints.at(power)));
        ints.into()
    }

    /// x^first · self(x^stride).
    pub fn scatter(&self, first: usize, stride: usize, work: &Work) -> Result<ZPoly> {
        let len = first + (self.len() - 1) * stride + 1;
        work.reserve_words(3 * (len + self.words()))?;
        let mut ints = Ints::with_capacity(len, 0);
        for (power, number) in self.ints.iter().enumerate() {
            ints.pad_to(first + power * stride);
            ints.push(number);
        }
        Ok(ints.into())
    }

    /// The positive gcd of the coefficients of a nonzero polynomial.
    #[inline]
    pub fn content(&self, work: &Work) -> Result<Int> {
        if self.is_primitive { Ok(Int::ONE) } else { self.ints.content(work) }
    }

    /// Divides a nonzero polynomial by its signed content, which it returns. That leaves a positive leading coefficient.
    #[inline]
    pub fn remove_content(&mut self, work: &Work) -> Result<Int> {
        let content = self.content(work)?;
        let is_negative = self.ints.is_negative(self.len() - 1);
        if !content.is_one() {
            self.ints = self.ints.div_exact(&content, work)?;
        }
        if is_negative {
            self.ints.negate();
        }
        if is_negative || !content.is_one() {
            self.digits.take();
        }
        self.is_primitive = true;
        Ok(if is_negative { -&content } else { content })
    }

    /// The same as a pair.
    #[inline]
    pub fn split_content(mut self, work: &Work) -> Result<(Int, ZPoly)> {
        Ok((self.remove_content(work)?, self))
    }
}

/// Of layers of `len` digits. Doubles hold every value on the way exactly.
fn small_residues(layers: &[u64], len: usize, prime: u64, work: &Work) -> Vec<u64> {
    debug_assert!(prime < 1 << 16);
    let radix = ((1 << DIGIT_BITS) % prime) as f64;
    let modulus = prime as f64;
    let reciprocal = modulus.recip();
    let mut sums = crate::modular::zeroed(len);
    vectorized!(work, {
        for layer in layers.chunks(len).rev() {
            for (sum, digit) in sums.iter_mut().zip(layer) {
                let digit = f64::from_bits(ROUNDER.to_bits().wrapping_add(*digit)) - ROUNDER;
                let value = f64::from_bits(*sum) * radix + digit;
                *sum = (value - (value * reciprocal + ROUNDER - ROUNDER) * modulus).to_bits();
            }
        }
        for sum in &mut sums {
            let signed = (f64::from_bits(*sum) + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits());
            *sum = signed.wrapping_add(if (signed as i64) < 0 { prime } else { 0 });
        }
    });
    sums
}
