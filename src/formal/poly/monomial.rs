//! Exponents packed into words, so that comparing and multiplying monomials are word operations.

use crate::error::Result;
use crate::integer::words;
use crate::work::limits;
use crate::work::platform::Platform;
use std::borrow::Cow;

/// Fields of equal width, the first variable highest. The top bit of each is a guard: it is kept clear,
/// and shows after a subtraction that went below zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub vars: usize,
    // These are narrow, so that a polynomial is quick to move.
    bits: u8,
    per_word: u8,
    words: u32,
}

/// Where one variable's exponent stands.
#[derive(Clone, Copy)]
pub struct Place {
    pub word: usize,
    pub shift: u32,
    pub mask: u64,
}

impl Place {
    #[inline(always)]
    pub fn get(self, monomial: &[u64]) -> usize {
        (monomial[self.word] >> self.shift & self.mask) as usize
    }

    #[inline(always)]
    pub fn set(self, monomial: &mut [u64], exponent: usize) {
        debug_assert!(exponent as u64 <= self.mask >> 1, "an exponent reaches its guard bit");
        monomial[self.word] =
            monomial[self.word] & !(self.mask << self.shift) | (exponent as u64) << self.shift;
    }
}

impl Layout {
    /// The fewest words for exponents up to `largest`, with fields as wide as those words allow.
    #[inline]
    pub fn new(vars: usize, largest: usize) -> Result<Layout> {
        limits::check_degree(largest as f64)?;
        let needed = largest.max(4).ilog2() + 2;
        // Most layouts are one word, and each division takes as long as a short sum.
        let (words, per_word) = if vars * needed as usize <= 64 {
            (1, vars as u32)
        } else {
            let words = (vars as u32).div_ceil(64 / needed);
            (words, (vars as u32).div_ceil(words))
        };
        let bits = if per_word <= 2 { 32 } else { 64 / per_word };
        Ok(Layout { vars, bits: bits as u8, per_word: per_word as u8, words })
    }

    #[inline]
    pub fn small(vars: usize) -> Layout {
        Layout::new(vars, 0).expect("0 is below the limit")
    }

    /// For polynomials of these degrees.
    pub fn for_degrees(degrees: &[usize]) -> Result<Layout> {
        Layout::new(degrees.len(), degrees.iter().copied().max().unwrap_or(0))
    }

    pub fn join(self, other: Layout) -> Layout {
        if self.bits >= other.bits { self } else { other }
    }

    pub fn holds(self, exponent: usize) -> bool {
        exponent >> (self.bits - 1) == 0 && exponent <= limits::MAX_DEGREE
    }

    /// Words in a monomial.
    #[inline]
    pub fn words(self) -> usize {
        self.words as usize
    }

    /// The number of monomials in these words.
    #[inline(always)]
    pub fn count(self, monomials: &[u64]) -> usize {
        if self.words == 1 { monomials.len() } else { monomials.len() / self.words() }
    }

    #[inline]
    pub fn place(self, var: usize) -> Place {
        let var = var as u32;
        let per_word = u32::from(self.per_word);
        let (word, slot) = if self.words == 1 { (0, var) } else { (var / per_word, var % per_word) };
        Place {
            word: word as usize,
            shift: 64 - u32::from(self.bits) * (slot + 1),
            mask: (1 << self.bits) - 1,
        }
    }

    /// The variables that occur, with their exponents.
    pub fn factors(self, monomial: &[u64]) -> impl Iterator<Item = (usize, usize)> {
        let per_word = self.per_word as usize;
        let words = monomial.iter().enumerate().filter(|(_, word)| **word != 0);
        let vars = words.flat_map(move |(index, _)| index * per_word..self.vars.min((index + 1) * per_word));
        vars.map(move |var| (var, self.place(var).get(monomial))).filter(|&(_, exponent)| exponent > 0)
    }

    pub fn pack(self, exponents: &[usize]) -> Vec<u64> {
        let mut monomial = words::zeros(self.words());
        exponents
            .iter()
            .enumerate()
            .for_each(|(var, &exponent)| self.place(var).set(&mut monomial, exponent));
        monomial
    }

    /// The product of these powers of variables, which may repeat, if it is one word in this layout.
    #[inline(always)]
    pub fn word_of(self, powers: &[(usize, usize)]) -> Option<u64> {
        let mut word = (self.words == 1).then_some([0])?;
        for &(var, power) in powers {
            let exponent = power + self.place(var).get(&word);
            self.holds(exponent).then(|| self.place(var).set(&mut word, exponent))?;
        }
        Some(word[0])
    }

    /// The guard bits of a word.
    #[inline]
    pub fn guard(self) -> u64 {
        // Each step doubles the fields that have their bit.
        let (mut guard, mut covered) = (1 << 63, u32::from(self.bits));
        while covered < u64::BITS {
            guard |= guard >> covered;
            covered *= 2;
        }
        guard & u64::MAX << (u64::BITS - u32::from(self.bits) * u32::from(self.per_word))
    }

    /// Whether every product of monomials from both sides is sure to fit.
    pub fn holds_products(self, a: &[u64], b: &[u64]) -> bool {
        let allowed_bits = u32::from(self.bits - 1).min(limits::MAX_DEGREE.ilog2());
        let lowest = self.guard() >> (self.bits - 1);
        let allowed = (lowest << allowed_bits) - lowest;
        (union(a) + union(b)) & !allowed == 0
    }

    /// A number with as many bits as the highest exponent of all.
    pub fn largest_bound(self, monomials: &[u64]) -> usize {
        let union = [union(monomials)];
        (0..self.per_word.into()).fold(0, |bound, slot| bound | self.place(slot).get(&union))
    }

    /// What takes the higher exponent of two words in each field, or the lower.
    #[inline(always)]
    fn chooser(self, highest: bool) -> impl Fn(u64, u64) -> u64 + Copy {
        let guard = self.guard();
        move |a, b| {
            let a_is_higher = ((a | guard) - b) & guard;
            let fields = a_is_higher - (a_is_higher >> (self.bits - 1));
            let difference = (a ^ b) & fields;
            if highest { b ^ difference } else { a ^ difference }
        }
    }

    /// Lowers `divisor` until it divides each of one or more monomials.
    #[inline]
    pub fn lower_to_divide(self, divisor: &mut [u64], monomials: &[u64]) {
        let lower = self.chooser(false);
        for (index, word) in divisor.iter_mut().enumerate() {
            *word = lower(*word, best_of(&monomials[index..], self.words(), lower));
        }
    }

    /// The highest exponent of each variable, or the lowest; zeros if there are no monomials.
    pub fn extremes(self, monomials: &[u64], highest: bool) -> Vec<usize> {
        let better = self.chooser(highest);
        let mut exponents = Vec::with_capacity(self.vars);
        for word in 0..self.words() {
            let column = monomials.get(word..).unwrap_or_default();
            let extreme = [match self.words() {
                1 => Platform::best().vectorize_from(
                    column.len(),
                    #[inline(always)]
                    || best_of(column, 1, better),
                ),
                width => best_of(column, width, better),
            }];
            let slots = 0..(self.per_word as usize).min(self.vars - exponents.len());
            exponents.extend(slots.map(|slot| self.place(slot).get(&extreme)));
        }
        exponents
    }

    /// Adds a multiple of one variable's exponent to the sum for each monomial. The sums wrap around.
    #[inline]
    pub fn add_weighted(self, sums: &mut [u32], monomials: &[u64], var: usize, weight: usize) {
        let (place, len) = (self.place(var), sums.len());
        let add = move |(sum, word): (&mut u32, &u64)| {
            *sum = sum.wrapping_add(((word >> place.shift & place.mask) as u32).wrapping_mul(weight as u32));
        };
        match self.words() {
            1 => Platform::best().vectorize_from(
                len,
                #[inline(always)]
                || sums.iter_mut().zip(monomials).for_each(add),
            ),
            width => sums.iter_mut().zip(monomials.iter().skip(place.word).step_by(width)).for_each(add),
        }
    }

    /// The same monomials in another layout. `moves` has each variable that occurs, with its new number.
    pub fn repack(
        self,
        monomials: &[u64],
        to: Layout,
        moves: impl Iterator<Item = (usize, usize)>,
    ) -> Vec<u64> {
        let count = self.count(monomials);
        // Vectors move a field of many monomials at once, if their first words stand together, and so on.
        let sources = transposed(Cow::Borrowed(monomials), self.words());
        let mut targets = words::zeros(count * to.words());
        for (from, target) in moves.map(|(old, new)| (self.place(old), to.place(new))) {
            let pairs = targets[target.word * count..][..count].iter_mut().zip(&sources[from.word * count..]);
            Platform::best().vectorize_from(
                count,
                #[inline(always)]
                || {
                    for (new, old) in pairs {
                        debug_assert!(
                            to.holds((old >> from.shift & from.mask) as usize),
                            "an exponent reaches its guard bit"
                        );
                        *new |= (old >> from.shift & from.mask) << target.shift;
                    }
                },
            );
        }
        transposed(Cow::Owned(targets), count).into_owned()
    }

    /// The indices of the monomials, from the highest to the lowest.
    pub fn descending(self, monomials: &[u64]) -> Vec<u32> {
        let monomial = |index: u32| &monomials[index as usize * self.words()..][..self.words()];
        let mut keys: Vec<(u64, u32)> = monomials.iter().copied().step_by(self.words()).zip(0..).collect();
        if self.words == 1 {
            keys.sort_unstable_by_key(|&(word, _)| std::cmp::Reverse(word));
        } else {
            keys.sort_unstable_by(|a, b| b.0.cmp(&a.0).then_with(|| monomial(b.1).cmp(monomial(a.1))));
        }
        keys.into_iter().map(|(_, index)| index).collect()
    }
}

/// Of the first word in each `width`; 0 for none.
#[inline(always)]
fn best_of(words: &[u64], width: usize, better: impl Fn(u64, u64) -> u64 + Copy) -> u64 {
    // Each comparison waits for the last of its own chain alone.
    const CHAINS: usize = 16;
    let mut best = words.first().copied().unwrap_or(0);
    let mut rest = words;
    if words.len() >= 2 * CHAINS * width {
        let mut chains = [best; CHAINS];
        while let Some((group, later)) = rest.split_at_checked(CHAINS * width) {
            for (index, chain) in chains.iter_mut().enumerate() {
                *chain = better(*chain, group[index * width]);
            }
            rest = later;
        }
        best = chains.into_iter().fold(best, better);
    }
    rest.iter().copied().step_by(width).fold(best, better)
}

/// The columns of a table with rows of this width, one after another.
#[inline(always)]
fn transposed(table: Cow<'_, [u64]>, width: usize) -> Cow<'_, [u64]> {
    if width <= 1 || width == table.len() {
        return table;
    }
    let height = table.len() / width;
    let mut columns = words::zeros(table.len());
    for (index, row) in table.chunks_exact(width).enumerate() {
        row.iter().enumerate().for_each(|(column, &word)| columns[column * height + index] = word);
    }
    Cow::Owned(columns)
}

/// The bits that any word has. Each of its fields bounds the exponents there.
#[inline]
pub fn union(monomials: &[u64]) -> u64 {
    monomials.iter().fold(0, |union, word| union | word)
}

/// Appends a few words, without the call that copying a slice makes.
#[inline(always)]
pub fn append(words: &mut Vec<u64>, more: &[u64]) {
    match more {
        [word] => words.push(*word),
        [high, low] => words.extend([*high, *low]),
        _ => words.extend_from_slice(more),
    }
}
