//! A caller's exact coefficients, as they come one by one from the lowest power on.

use crate::error::{Result, fail};
use crate::exact::QPoly;
use crate::integer::{Int, Ints, Ratio};
use crate::text;
use crate::work::Work;

pub struct GivenRow<'a> {
    /// Integers go straight into their array, until a fraction comes.
    ints: Ints,
    fractions: Vec<Ratio>,
    /// An estimate of what the fractions will need.
    bytes: usize,
    work: &'a Work<'a>,
}

impl<'a> GivenRow<'a> {
    #[inline(always)]
    pub fn new(len: usize, work: &'a Work<'a>) -> GivenRow<'a> {
        GivenRow {
            ints: Ints::with_capacity(len, 0),
            fractions: Vec::new(),
            bytes: len * size_of::<Ratio>(),
            work,
        }
    }

    fn next_index(&self) -> usize {
        self.ints.len() + self.fractions.len()
    }

    fn push(&mut self, value: Ratio) -> Result<()> {
        if self.fractions.is_empty() && value.is_integer() {
            self.ints.push_int(value.num());
            return self.ints.check_size(self.work);
        }
        self.bytes += value.bits() / 2;
        self.fractions.push(value);
        self.work.reserve((self.bytes + 3 * self.ints.bytes()) as f64)
    }

    /// An integer from its sign and the limbs of its magnitude.
    #[inline(always)]
    pub fn push_limbs(&mut self, negative: bool, limbs: &[u64]) -> Result<()> {
        if !self.fractions.is_empty() {
            return self.push(Int::from_limbs(negative, limbs).into());
        }
        self.ints.push_limbs(negative, limbs);
        self.ints.check_size(self.work)
    }

    #[inline]
    pub fn push_fraction(&mut self, num: Int, den: Int) -> Result<()> {
        if den.is_zero() {
            fail!(ZeroDenominator, "the denominator at index {} is zero", self.next_index());
        }
        self.push(Ratio::new(num, den))
    }

    /// A number's text, or the failure to get that.
    #[inline(always)]
    pub fn push_text(&mut self, number: Result<&str>) -> Result<()> {
        if let Some(word) = number.as_ref().ok().and_then(|number| text::read_word(number)) {
            return self.push_limbs(word < 0, &[word.unsigned_abs()]);
        }
        let value = number.and_then(|number| text::parse_number(number, self.work));
        let index = self.next_index();
        self.push(value.map_err(|error| error.at(format_args!("the coefficient at index {index}")))?)
    }

    #[inline(always)]
    pub fn into_poly(self) -> Result<QPoly> {
        if self.fractions.is_empty() {
            return QPoly::from_parts(&Ratio::ONE, self.ints.into(), self.work);
        }
        let integers = (0..self.ints.len()).map(|index| Ratio::from(self.ints.get(index)));
        QPoly::from_ratios(&Vec::from_iter(integers.chain(self.fractions)), self.work)
    }
}
