//! The target's coefficients modulo a further prime, when its monomials are known.
//!
//! Keeping the first prime's monomials is the idea of R. Zippel, "Probabilistic algorithms for sparse
//! polynomials", 1979, doi:10.1007/3-540-09519-5_73.

use super::probe::{Fold, Probe};
use super::prony;
use crate::error::Result;
use crate::formal::poly::MPoly;
use crate::work::trace;
use std::collections::BTreeMap;

/// The whole box is taken up to this many times the terms of the fullest row. Rounds need about as many points.
const DENSE_UP_TO: usize = 5;

/// The residue of each term of `shape`. `None` if a point is unlucky, or there are other terms.
pub fn residues(probe: &mut Probe, shape: &MPoly) -> Result<Option<Vec<u64>>> {
    let (plan, field) = (probe.plan, probe.field);
    let powers: Vec<usize> = shape.exponents(plan.main).collect();
    let mut residues: Vec<Option<u64>> = vec![None; shape.len()];
    let least = probe.least_len();
    let mut was_stuck = false;
    loop {
        let mut unknown = vec![0; plan.rows()];
        powers
            .iter()
            .zip(&residues)
            .for_each(|(&power, residue)| unknown[power] += usize::from(residue.is_none()));
        let len = match unknown.iter().max() {
            Some(&most @ 1..) => Fold::len_for(most + most / 2).max(least),
            _ => return Ok(residues.into_iter().collect()),
        };
        let is_dense = plan.radices.size() < DENSE_UP_TO * len / 2;
        let fold = if is_dense { Fold::dense(plan) } else { Fold::random(plan, len, &mut probe.random) };
        let Some(mut buckets) = probe.buckets(&fold, &[])? else { return Ok(None) };
        let mut columns = vec![0_usize; shape.len()];
        for &(var, weight) in &fold.weights {
            for (column, exponent) in columns.iter_mut().zip(shape.exponents(var)) {
                *column = (*column + weight * exponent) & (fold.len - 1);
            }
        }
        let mut occupancies = vec![0_u8; plan.rows() * fold.len];
        for ((&power, &column), residue) in powers.iter().zip(&columns).zip(&residues) {
            let (bucket, occupancy) =
                (buckets.at_mut(power, column), &mut occupancies[power * fold.len + column]);
            match residue {
                Some(known) => *bucket = field.sub(*bucket, *known),
                None => *occupancy = occupancy.saturating_add(1),
            }
        }
        let mut all = (0..plan.rows()).flat_map(|power| buckets.row(power)).zip(&occupancies);
        if all.any(|(&bucket, &occupancy)| occupancy == 0 && bucket != 0) {
            return Ok(None);
        }
        let mut is_stuck = true;
        for ((&power, &column), residue) in powers.iter().zip(&columns).zip(&mut residues) {
            if residue.is_none() && occupancies[power * fold.len + column] == 1 {
                *residue = Some(buckets.row(power)[column]);
                is_stuck = false;
            }
        }
        probe.work.tick(16 * shape.len())?;
        // One stuck round is often chance.
        if is_stuck && was_stuck {
            return along_a_progression(probe, shape, &fold, residues);
        }
        was_stuck |= is_stuck;
    }
}

/// Completes the residues, also of terms that share their bucket in every fold.
fn along_a_progression(
    probe: &mut Probe,
    shape: &MPoly,
    fold: &Fold,
    mut residues: Vec<Option<u64>>,
) -> Result<Option<Vec<u64>>> {
    trace::method("known nodes");
    let (main, field) = (probe.plan.main, probe.field);
    let exponents = |term: usize| move |var: usize| shape.exponent(term, var);
    let place = |term: usize| (shape.exponent(term, main), fold.column(exponents(term)));
    // The unknown terms of each bucket, and its values so far.
    let mut unknown: BTreeMap<(usize, usize), (Vec<usize>, Vec<u64>)> = BTreeMap::new();
    for term in (0..shape.len()).filter(|&term| residues[term].is_none()) {
        unknown.entry(place(term)).or_default().0.push(term);
    }
    let ratio = probe.random_ratio();
    for index in 0..unknown.values().map(|(terms, _)| terms.len()).max().unwrap_or(0) {
        let point = probe.point(&ratio, index);
        let Some(mut buckets) = probe.buckets(fold, &point)? else { return Ok(None) };
        for (term, known) in residues.iter().enumerate().filter_map(|(term, known)| Some((term, (*known)?))) {
            let (power, column) = place(term);
            let bucket = buckets.at_mut(power, column);
            *bucket = field.sub(*bucket, probe.scaled(known, &point, exponents(term)));
        }
        for (&(power, column), (_, values)) in &mut unknown {
            values.push(buckets.row(power)[column]);
        }
    }
    for (terms, values) in unknown.values() {
        let nodes: Vec<u64> = terms.iter().map(|&term| probe.scaled(1, &ratio, exponents(term))).collect();
        let Some(all_weights) = prony::weights(&nodes, field.prime(), probe.work)? else { return Ok(None) };
        for (&term, weights) in terms.iter().zip(&all_weights) {
            residues[term] = Some(prony::dot(weights, values.iter().copied(), field.prime()));
        }
    }
    Ok(residues.into_iter().collect())
}
