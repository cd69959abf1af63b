//! Sparse interpolation by hashing: terms fall into buckets at random, and those that land alone are read off.
//!
//! Scaling some variables by roots of unity multiplies a lone term by a root whose logarithm encodes its
//! exponents in them. The terms found are taken out of the next round, until no bucket has anything left.
//!
//! Reading terms from images modulo y^n − 1 goes back to S. Garg and É. Schost, "Interpolation of polynomials
//! given by straight-line programs", 2009, doi:10.1016/j.tcs.2009.03.030.

use super::plan::Target;
use super::probe::{Fold, Probe, Terms};
use super::{dense, prony};
use crate::error::Result;
use crate::formal::poly::{Layout, Radices};
use crate::modular::{Logarithms, Rows};
use crate::work::trace;

/// Above this share of filled buckets in a row, too few terms are alone to be worth reading.
const FULL: f64 = 0.85;
/// In word operations.
const LOGARITHM_COST: usize = 200;

/// What one round has shown.
enum Round {
    Unlucky,
    /// No bucket has anything left.
    Done,
    /// Too few terms are alone to be worth reading.
    Overfull,
    /// No term was read. Those whose exponents differ by multiples of the length never part by chance.
    Stuck,
    /// Some terms were read, and at most so many buckets of a row hold several.
    Collisions(usize),
}

/// Variables whose exponents one logarithm tells.
struct Group {
    radices: Radices,
    /// The root of unity for each.
    factors: Vec<(usize, u64)>,
    /// The residues of the terms found, with those factors.
    known: Vec<u64>,
}

struct Interpolation<'a, 'b> {
    probe: &'b mut Probe<'a>,
    layout: Layout,
    logarithms: Logarithms,
    groups: Vec<Group>,
    found: Terms,
}

/// The groups of variables whose boxes the logarithms can number.
fn partition(all: &Radices) -> Vec<Radices> {
    let mut parts: Vec<Radices> = Vec::new();
    for &(var, radix) in &all.0 {
        match parts.last_mut().filter(|part| part.size() * radix <= Logarithms::ORDER) {
            Some(part) => part.0.push((var, radix)),
            None => parts.push(Radices(vec![(var, radix)])),
        }
    }
    parts
}

/// Whether the whole box takes no more points than rounds of this length would.
pub fn suits_dense(all: &Radices, len: usize) -> bool {
    all.size() < 2 * len * (1 + partition(all).len())
}

/// `None` if a point is unlucky, or a cofactor turns out to be no polynomial.
pub fn terms(probe: &mut Probe, layout: Layout) -> Result<Option<Terms>> {
    let (plan, field) = (probe.plan, probe.field);
    let logarithms = Logarithms::new(field);
    let group = |radices: Radices| {
        let factors =
            radices.weights().map(|(var, weight)| (var, field.pow(logarithms.root, weight as u64))).collect();
        Group { radices, factors, known: Vec::new() }
    };
    let groups = partition(&plan.radices).into_iter().map(group).collect();
    let longest =
        if let Target::Cofactor(_) = plan.target { probe.terms() + 4 * Rows::MIN_LEN } else { usize::MAX };
    let least = probe.least_len();
    let mut interpolation = Interpolation { probe, layout, logarithms, groups, found: Terms::default() };
    let mut len = least;
    let mut stuck_rounds = 0;
    trace::method("sparse interpolation");
    // A round either finds a term or at least doubles the length, and the whole box is the last resort.
    while len <= longest {
        if suits_dense(&plan.radices, len) {
            return dense::terms(interpolation.probe, layout);
        }
        // One stuck round is often chance.
        let round = if stuck_rounds < 2 {
            interpolation.round(len)?
        } else {
            interpolation.separate(len, 1 << stuck_rounds)?
        };
        stuck_rounds += usize::from(matches!(round, Round::Stuck));
        let columns = match round {
            Round::Unlucky => return Ok(None),
            Round::Done | Round::Collisions(0) => return Ok(Some(interpolation.found)),
            Round::Overfull => 4 * len,
            Round::Stuck => 2 * len,
            Round::Collisions(buckets) => 3 * buckets,
        };
        len = Fold::len_for(columns).max(least / 2);
    }
    Ok(None)
}

impl Interpolation<'_, '_> {
    /// The buckets without the terms found, with the factors of a group or of none, and those of a `point`.
    fn rest(&mut self, fold: &Fold, group: Option<usize>, point: &[(usize, u64)]) -> Result<Option<Rows>> {
        let (factors, known) = match group.map(|index| &self.groups[index]) {
            Some(group) => (&group.factors[..], &group.known),
            None => (&[][..], &self.found.residues),
        };
        let Some(mut buckets) = self.probe.buckets(fold, &[factors, point].concat())? else {
            return Ok(None);
        };
        for (monomial, &residue) in self.found.monomials.chunks_exact(self.layout.words()).zip(known) {
            let exponent = |var: usize| self.layout.place(var).get(monomial);
            let bucket = buckets.at_mut(exponent(self.probe.plan.main), fold.column(exponent));
            *bucket = self.probe.field.sub(*bucket, self.probe.scaled(residue, point, exponent));
        }
        Ok(Some(buckets))
    }

    /// Reads the terms that are alone.
    fn round(&mut self, len: usize) -> Result<Round> {
        let fold = Fold::random(self.probe.plan, len, &mut self.probe.random);
        let Some(plain) = self.rest(&fold, None, &[])? else { return Ok(Round::Unlucky) };
        let filled = |power: usize| plain.row(power).iter().enumerate().filter(|(_, residue)| **residue != 0);
        let most = (0..plain.count).map(|power| filled(power).count()).max().unwrap_or(0);
        if most == 0 {
            return Ok(Round::Done);
        } else if most as f64 > FULL * len as f64 {
            return Ok(Round::Overfull);
        }
        let mut scaled = Vec::new();
        for group in 0..self.groups.len() {
            let Some(buckets) = self.rest(&fold, Some(group), &[])? else { return Ok(Round::Unlucky) };
            scaled.push(buckets);
        }
        let residues: Vec<u64> = (0..plain.count).flat_map(filled).map(|(_, &residue)| residue).collect();
        let mut inverses = self.probe.field.inverses(&residues).expect("none is zero").into_iter();
        let known_before = self.found.residues.len();
        let mut most_shared = 0;
        for power in 0..plain.count {
            let mut shared = 0;
            for ((column, &residue), inverse) in filled(power).zip(&mut inverses) {
                let in_group = |group: usize| scaled[group].row(power)[column];
                shared += usize::from(!self.read(&fold, (power, column), [residue, inverse], in_group));
                self.probe.work.tick(LOGARITHM_COST * scaled.len())?;
            }
            most_shared = most_shared.max(shared);
        }
        let is_stuck = self.found.residues.len() == known_before;
        Ok(if is_stuck { Round::Stuck } else { Round::Collisions(most_shared) })
    }

    /// Reads the buckets that have at most so many terms, along a progression of points.
    fn separate(&mut self, len: usize, most_terms: usize) -> Result<Round> {
        trace::method("Prony's method");
        let (prime, work) = (self.probe.field.prime(), self.probe.work);
        let fold = Fold::random(self.probe.plan, len, &mut self.probe.random);
        let ratio = self.probe.random_ratio();
        let Some(plain) = self.along(&fold, None, &ratio, 2 * most_terms + 1)? else {
            return Ok(Round::Unlucky);
        };
        let mut scaled = Vec::new();
        for group in 0..self.groups.len() {
            let Some(buckets) = self.along(&fold, Some(group), &ratio, most_terms)? else {
                return Ok(Round::Unlucky);
            };
            scaled.push(buckets);
        }
        let known_before = self.found.residues.len();
        let places = (0..plain[0].count).flat_map(|power| (0..len).map(move |column| (power, column)));
        let mut unread = 0;
        for place @ (power, column) in places.filter(|&(power, column)| plain[0].row(power)[column] != 0) {
            let values =
                |along: &[Rows]| along.iter().map(|buckets| buckets.row(power)[column]).collect::<Vec<_>>();
            let nodes = prony::nodes(&values(&plain), prime, &mut self.probe.random, work)?;
            let all_weights = nodes.map(|nodes| prony::weights(&nodes, prime, work)).transpose()?.flatten();
            unread += usize::from(all_weights.is_none());
            for weights in all_weights.iter().flatten() {
                let residue = prony::dot(weights, values(&plain), prime);
                let in_group = |group: usize| prony::dot(weights, values(&scaled[group]), prime);
                let inverse = self.probe.field.inverses(&[residue]);
                let is_read =
                    inverse.is_some_and(|inverse| self.read(&fold, place, [residue, inverse[0]], in_group));
                unread += usize::from(!is_read);
            }
        }
        let is_stuck = unread > 0 && self.found.residues.len() == known_before;
        Ok(if is_stuck { Round::Stuck } else { Round::Collisions(unread.min(len)) })
    }

    /// [`Self::rest`] at the first points of a progression.
    fn along(
        &mut self,
        fold: &Fold,
        group: Option<usize>,
        ratio: &[(usize, u64)],
        points: usize,
    ) -> Result<Option<Vec<Rows>>> {
        self.probe
            .work
            .reserve_words((2 + self.groups.len()) * points * self.probe.plan.rows() * fold.len)?;
        (0..points).map(|index| self.rest(fold, group, &self.probe.point(ratio, index))).collect()
    }

    /// Takes a term of a bucket, given its residue, the inverse of that, and its residue with each group's factors.
    /// False if those are not of one term.
    fn read(
        &mut self,
        fold: &Fold,
        (power, column): (usize, usize),
        [residue, inverse]: [u64; 2],
        in_group: impl Fn(usize) -> u64,
    ) -> bool {
        let (field, layout) = (self.probe.field, self.layout);
        let start = self.found.monomials.len();
        self.found.monomials.resize(start + layout.words(), 0);
        let monomial = &mut self.found.monomials[start..];
        layout.place(self.probe.plan.main).set(monomial, power);
        let is_decoded = self.groups.iter().enumerate().all(|(number, group)| {
            let ratio = field.factor(field.mul(in_group(number), inverse));
            let index = self.logarithms.of(ratio).filter(|&index| index < group.radices.size());
            index.inspect(|&index| group.radices.unpack(index, layout, monomial)).is_some()
        });
        if !is_decoded || fold.column(|var| layout.place(var).get(monomial)) != column {
            self.found.monomials.truncate(start);
            return false;
        }
        self.found.residues.push(residue);
        for (number, group) in self.groups.iter_mut().enumerate() {
            group.known.push(in_group(number));
        }
        true
    }
}
