//! A sum of many terms and polynomials, in any order.

use super::monomial::{Layout, append};
use super::mpoly::MPoly;
use crate::error::Result;
use crate::integer::{Int, Ints, Ratio, product_cost, words};
use crate::work::{Work, limits};

/// A term is put in its place at once if it stands above at most so many.
const NEAR_THE_END: usize = 8;

/// Terms in falling order, with a word for each monomial and for each number. Most texts give only such terms, in order
/// or few of them, and these arrays then become the polynomial's own.
#[derive(Default)]
struct Ordered {
    monomials: Vec<u64>,
    values: Vec<u64>,
}

impl Ordered {
    /// False if its place is far from the end, or it cannot be added to the like term there.
    #[inline(always)]
    fn insert(&mut self, monomial: u64, value: i64) -> bool {
        let len = self.values.len();
        let last_ones = self.monomials.iter().rev().take(NEAR_THE_END);
        let place = len - last_ones.take_while(|&&known| known < monomial).count();
        if place > 0 && self.monomials[place - 1] <= monomial {
            return self.monomials[place - 1] == monomial && self.add_at(place - 1, value);
        }
        if len == 0 {
            self.monomials = words::with_capacity(NEAR_THE_END);
            self.values = words::with_capacity(NEAR_THE_END);
        }
        self.monomials.push(monomial);
        self.values.push(value as u64);
        for index in (place..len).rev() {
            self.monomials.swap(index, index + 1);
            self.values.swap(index, index + 1);
        }
        true
    }

    /// False if the sum is zero or no word.
    #[inline]
    fn add_at(&mut self, index: usize, value: i64) -> bool {
        match value.checked_add(self.values[index] as i64) {
            None | Some(0) => return false,
            Some(sum) => self.values[index] = sum as u64,
        }
        true
    }

    /// Leaves it empty.
    #[inline(always)]
    fn take(&mut self, layout: Layout) -> MPoly {
        let Ordered { mut monomials, mut values } = std::mem::take(self);
        monomials.shrink_to(NEAR_THE_END);
        values.shrink_to(NEAR_THE_END);
        MPoly { layout, monomials, scale: Ratio::ONE, ints: Ints::from_words(values) }
    }
}

pub struct Sum {
    layout: Layout,
    ordered: Ordered,
    /// All single terms as they came, once one of them has found no place among the ordered.
    monomials: Vec<u64>,
    values: Vec<Ratio>,
    value_bytes: usize,
    /// Each is under half as long as the one before, so that a term is merged only a few times.
    parts: Vec<MPoly>,
}

impl Sum {
    #[inline]
    pub fn new(vars: usize) -> Sum {
        Sum {
            layout: Layout::small(vars),
            ordered: Ordered::default(),
            monomials: Vec::new(),
            values: Vec::new(),
            value_bytes: 0,
            parts: Vec::new(),
        }
    }

    #[inline]
    pub fn bytes(&self) -> f64 {
        self.term_bytes() as f64 + self.parts.iter().map(MPoly::bytes).sum::<f64>()
    }

    #[inline(always)]
    fn term_bytes(&self) -> usize {
        16 * self.ordered.values.len() + 8 * self.monomials.len() + self.value_bytes
    }

    /// Adds a number times powers of variables, which may repeat.
    #[inline]
    pub fn add_term(&mut self, value: Ratio, powers: &[(usize, usize)], work: &Work) -> Result<()> {
        let in_words = value.to_i64().filter(|&word| word != 0 && self.values.is_empty());
        let is_placed = in_words.is_some_and(|word| {
            self.layout.word_of(powers).is_some_and(|monomial| self.ordered.insert(monomial, word))
        });
        if !is_placed {
            self.push_term(value, powers)?;
        }
        limits::check_terms((self.ordered.values.len() + self.values.len()) as f64)?;
        work.reserve(3.0 * self.term_bytes() as f64)
    }

    fn push_term(&mut self, value: Ratio, powers: &[(usize, usize)]) -> Result<()> {
        if !self.ordered.values.is_empty() {
            let Ordered { monomials, values } = std::mem::take(&mut self.ordered);
            self.monomials = monomials;
            self.values.extend(values.iter().map(|&word| Ratio::from(word as i64)));
            self.value_bytes = values.len() * size_of::<Ratio>();
        }
        (0..self.layout.words()).for_each(|_| self.monomials.push(0));
        for &(var, power) in powers {
            let exponent = power + self.layout.place(var).get(self.last_monomial());
            if !self.layout.holds(exponent) {
                let wider = Layout::new(self.layout.vars, exponent)?;
                self.monomials =
                    self.layout.repack(&self.monomials, wider, (0..wider.vars).map(|var| (var, var)));
                self.layout = wider;
            }
            self.layout.place(var).set(self.last_monomial(), exponent);
        }
        self.value_bytes += size_of::<Ratio>() + value.bits() / 8;
        self.values.push(value);
        Ok(())
    }

    fn last_monomial(&mut self) -> &mut [u64] {
        &mut self.monomials[self.values.len() * self.layout.words()..]
    }

    pub fn add(&mut self, mut poly: MPoly, work: &Work) -> Result<()> {
        while let Some(earlier) = self.parts.pop_if(|earlier| earlier.len() <= 2 * poly.len()) {
            poly = earlier.add(&poly, work)?;
        }
        self.parts.push(poly);
        Ok(())
    }

    /// The total. It leaves the sum empty.
    #[inline]
    pub fn finish(&mut self, work: &Work) -> Result<MPoly> {
        let mut total = if !self.values.is_empty() {
            self.take_unordered(work)?
        } else if let Some(shortest) = self.parts.pop_if(|_| self.ordered.values.is_empty()) {
            shortest
        } else {
            self.ordered.take(self.layout)
        };
        while let Some(part) = self.parts.pop() {
            total = total.add(&part, work)?;
        }
        Ok(total)
    }

    /// Keeps their memory for another sum.
    fn take_unordered(&mut self, work: &Work) -> Result<MPoly> {
        let total = self.collect_terms(work)?;
        self.monomials.clear();
        self.values.clear();
        self.value_bytes = 0;
        self.layout = Layout::small(self.layout.vars);
        Ok(total)
    }

    pub fn is_empty(&self) -> bool {
        self.ordered.values.is_empty() && self.values.is_empty() && self.parts.is_empty()
    }

    fn collect_terms(&self, work: &Work) -> Result<MPoly> {
        let mut denominator = Int::ONE;
        for value in self.values.iter().filter(|value| !value.is_integer()) {
            denominator = denominator.lcm(value.den());
            work.tick(8 * product_cost(denominator.bits(), value.bits()))?;
            limits::check_bits(denominator.bits() as f64)?;
        }
        let words = self.layout.words();
        let monomial = |index: u32| &self.monomials[index as usize * words..][..words];
        let mut monomials = Vec::with_capacity(self.monomials.len());
        let mut ints = Ints::with_capacity(self.values.len(), 0);
        let mut add_alike = |alike: &[u32]| {
            let mut sum = Int::ZERO;
            for value in alike.iter().map(|&index| &self.values[index as usize]) {
                if denominator.is_one() {
                    sum += value.num()
                } else {
                    sum += &value.cleared(&denominator)
                }
                work.tick(16 + product_cost(denominator.bits(), value.bits()))?;
            }
            if !sum.is_zero() {
                append(&mut monomials, monomial(alike[0]));
                ints.push_int(&sum);
            }
            ints.check_size(work)
        };
        let count = self.values.len() as u32;
        if (1..count).all(|index| monomial(index - 1).iter().gt(monomial(index))) {
            (0..count).try_for_each(|index| add_alike(&[index]))?;
        } else {
            let order = self.layout.descending(&self.monomials);
            order.chunk_by(|&a, &b| monomial(a).iter().eq(monomial(b))).try_for_each(add_alike)?;
        }
        let scale = Ratio::from(denominator).recip();
        Ok(MPoly { layout: self.layout, monomials, scale, ints })
    }
}
