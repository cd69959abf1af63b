//! Integers of similar size in one array, which a loop can fill again and again without allocating.

use super::Int;

#[derive(Default)]
pub struct IntRow {
    /// For each entry a header, and then `room` limbs of its magnitude.
    words: Vec<u64>,
    room: usize,
    len: usize,
    /// The number of limbs and the top limb of the largest magnitude.
    largest: (usize, u64),
    used: usize,
}

/// A header, which is twice the number of limbs in use and one more for a negative value, and the limbs.
#[derive(Clone, Copy)]
pub struct Entry<'a>(&'a [u64]);

impl<'a> Entry<'a> {
    pub const ONE: Entry<'static> = Entry(&[2, 1]);

    #[inline]
    pub fn is_negative(self) -> bool {
        self.0[0] % 2 == 1
    }

    #[inline]
    pub fn is_zero(self) -> bool {
        self.0[0] == 0
    }

    /// Without high zeros.
    #[inline]
    pub fn limbs(self) -> &'a [u64] {
        &self.padded()[..self.0[0] as usize / 2]
    }

    /// With zeros up to the size of its row.
    #[inline]
    pub fn padded(self) -> &'a [u64] {
        &self.0[1..]
    }

    #[inline]
    pub fn bits(self) -> usize {
        self.limbs().last().map_or(0, |top| 64 * self.limbs().len() - top.leading_zeros() as usize)
    }

    /// The power of two in a nonzero value.
    pub fn trailing_zeros(self) -> usize {
        let zero_limbs = self.limbs().iter().take_while(|&&limb| limb == 0).count();
        64 * zero_limbs + self.limbs()[zero_limbs].trailing_zeros() as usize
    }

    pub fn to_int(self) -> Int {
        Int::from_limbs(self.is_negative(), self.limbs())
    }
}

impl IntRow {
    /// Makes it `len` zeros, each with room for so many limbs.
    #[inline]
    pub fn reset(&mut self, len: usize, room: usize) {
        self.words.clear();
        // Entries grow as their number falls, so the first size is soon passed.
        if self.words.capacity() == 0 {
            self.words.reserve(2 * len * (room + 1));
        }
        self.words.resize(len * (room + 1), 0);
        self.room = room;
        self.len = len;
        self.largest = (0, 0);
        self.used = 0;
    }

    /// `write` gives a zero entry its magnitude, and returns whether it is negative.
    #[inline]
    pub fn set_with(&mut self, index: usize, write: impl FnOnce(&mut [u64]) -> bool) {
        let words = &mut self.words[index * (self.room + 1)..][..=self.room];
        let is_negative = write(&mut words[1..]);
        let used = words.iter().rposition(|&limb| limb != 0).unwrap_or(0);
        self.largest = self.largest.max((used, words[used]));
        words[0] = 2 * used as u64 + u64::from(is_negative);
        self.used += used;
    }

    #[inline]
    pub fn set(&mut self, index: usize, is_negative: bool, limbs: &[u64]) {
        self.set_with(index, |words| {
            words[..limbs.len()].copy_from_slice(limbs);
            is_negative
        });
    }

    #[inline]
    pub fn get(&self, index: usize) -> Entry<'_> {
        Entry(&self.words[index * (self.room + 1)..][..=self.room])
    }

    pub fn entries(&self) -> impl ExactSizeIterator<Item = Entry<'_>> {
        (0..self.len).map(|index| self.get(index))
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// The limbs of all entries together.
    pub fn used(&self) -> usize {
        self.used
    }

    /// The length of the largest magnitude.
    pub fn bits(&self) -> usize {
        let (limbs, top) = self.largest;
        (64 * limbs).saturating_sub(top.leading_zeros() as usize)
    }
}
