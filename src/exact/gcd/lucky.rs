//! The images of a gcd that have the least degree so far. A prime is unlucky if its image has a higher one.

use crate::crossovers::{FAR_CHECK_FROM, FAR_PRIMES_FROM};
use crate::error::Result;
use crate::exact::images::Fields;
use crate::exact::{Lift, ZPoly};
use crate::modular::Field;
use crate::work::{Work, trace};
use std::collections::VecDeque;

/// A first guess at an image's cost is the square of its length, but no more than this for a coefficient.
const COST_PER_COEFFICIENT: usize = 200;

/// An image of the gcd, in any form that can be lifted.
pub struct GcdImage {
    /// The gcd's number of coefficients there.
    pub len: usize,
    pub residues: Vec<u64>,
}

pub struct LuckyImages<'a> {
    operands: &'a [&'a ZPoly],
    fields: Fields,
    /// No gcd has more coefficients.
    pub len: usize,
    /// Of the images of that length.
    pub lift: Lift,
    /// The reading of [`Work::spent`] at which the check at a far prime is due.
    far_check_at: usize,
    /// What the last image on this thread took, in word operations.
    image_cost: usize,
    /// Images that several threads have made in advance.
    ahead: VecDeque<(Field, Option<GcdImage>)>,
}

impl<'a> LuckyImages<'a> {
    pub fn new(operands: &'a [&'a ZPoly], len: usize, work: &Work) -> LuckyImages<'a> {
        let far_check_at = work.spent().saturating_add(FAR_CHECK_FROM);
        LuckyImages {
            operands,
            fields: Fields::default(),
            len,
            lift: Lift::default(),
            far_check_at,
            image_cost: len * len.min(COST_PER_COEFFICIENT),
            ahead: VecDeque::new(),
        }
    }

    /// The next image that is no longer than the shortest so far, when about `expected` primes are needed in all.
    /// `image` gives `None` for a field that lowers a degree.
    pub fn next(
        &mut self,
        expected: usize,
        image: impl Fn(&Field, &Work) -> Result<Option<GcdImage>> + Sync,
        work: &Work,
    ) -> Result<(Field, Vec<u64>)> {
        let longest = self.operands.iter().map(|poly| poly.len()).max().unwrap_or(0);
        if self.lift.primes() >= Lift::FEW_PRIMES && work.spent() >= self.far_check_at {
            self.far_check_at = usize::MAX;
            self.check_far_prime(longest, &image, work)?;
        }
        loop {
            let taken = self.lift.primes();
            // Past the estimate, the lift grows by a fraction of itself.
            let wanted = expected.saturating_sub(taken).max(taken / 2);
            if self.ahead.is_empty() && self.threads_for(wanted, work) > 1 {
                let done = taken as f64 / (taken + wanted) as f64;
                work.stage(done, 1.0, || self.make_ahead(longest, wanted, &image, work))?;
            }
            let (field, found) = match self.ahead.pop_front() {
                Some(made) => made,
                None => self.make_one(longest, wanted, &image, work)?,
            };
            match found {
                Some(found) if found.len <= self.len => {
                    self.shorten_to(found.len);
                    return Ok((field, found.residues));
                }
                _ => self.leap(),
            }
        }
    }

    fn check_far_prime(
        &mut self,
        longest: usize,
        image: impl Fn(&Field, &Work) -> Result<Option<GcdImage>>,
        work: &Work,
    ) -> Result<()> {
        if self.image_cost >= FAR_PRIMES_FROM {
            self.fields.leap(&self.operands);
            return Ok(());
        }
        trace::method("image at a far prime");
        let mut far = self.fields.clone();
        far.leap(&self.operands);
        let field = far.next(longest, 1, work)?;
        if let Some(found) = work.stage(0.0, 0.0, || image(&field, work))? {
            self.shorten_to(found.len);
        }
        Ok(())
    }

    /// Coefficients of several words likely need a second image, so that is made beside the first.
    fn threads_for(&self, wanted: usize, work: &Work) -> usize {
        let are_long = self.operands.iter().any(|poly| poly.ints().as_words().is_none());
        let images = if are_long { wanted.max(2) } else { wanted };
        work.threads_for(images.saturating_mul(self.image_cost)).min(images)
    }

    fn make_one(
        &mut self,
        longest: usize,
        wanted: usize,
        image: impl Fn(&Field, &Work) -> Result<Option<GcdImage>>,
        work: &Work,
    ) -> Result<(Field, Option<GcdImage>)> {
        let taken = self.lift.primes();
        let field = self.fields.next(longest, wanted, work)?;
        let done = |primes: usize| primes as f64 / (taken + wanted.max(field.width())) as f64;
        let before = work.spent();
        let found = work.stage(done(taken), done(taken + field.width()), || image(&field, work))?;
        self.image_cost = (work.spent() - before) / field.width();
        Ok((field, found))
    }

    /// The estimate may be far too high, so a round has at most a few times the primes that are already taken.
    fn make_ahead(
        &mut self,
        longest: usize,
        wanted: usize,
        image: impl Fn(&Field, &Work) -> Result<Option<GcdImage>> + Sync,
        work: &Work,
    ) -> Result<()> {
        let threads = self.threads_for(wanted, work);
        let most = wanted.clamp(1, 2 * threads * self.lift.primes().max(1)).next_multiple_of(threads);
        let mut round = Vec::new();
        let mut planned = 0;
        while planned < most {
            let field = self.fields.next(longest, wanted.max(most) - planned, work)?;
            planned += field.width();
            round.push(field);
        }
        work.reserve_words(planned * self.len + 4 * threads * longest)?;
        let make = |field: Field, work: &Work| image(&field, work).map(|found| (field, found));
        work.map_in_order(round, planned.saturating_mul(self.image_cost), make, |made, _| {
            self.ahead.push_back(made);
            Ok(())
        })
    }

    fn leap(&mut self) {
        self.fields.leap(&self.operands);
        self.ahead.clear();
    }

    fn shorten_to(&mut self, len: usize) {
        if len >= self.len {
            return;
        }
        self.len = len;
        if self.lift.primes() > 0 {
            trace::method("unlucky primes");
            self.lift = Lift::default();
            self.leap();
        }
    }

    /// After a guess has failed its proof. The lift is kept. One failure is often chance, but two are suspect.
    pub fn reject(&mut self) {
        if self.lift.was_rejected() {
            self.leap();
        }
        self.lift.reject();
    }
}
