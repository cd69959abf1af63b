//! Strides, parity and homogeneity, all at once: the lattice of the differences between an operand's exponents.
//!
//! With a monomial for each row of its echelon basis, both operands become polynomials in those monomials,
//! which may be fewer or of lower degrees. The first is X = λ·x^k, and the others are free of x. Then
//! Res(P(λx^k), Q(λx^k)) is (λ^(deg P · deg Q) · Res(P, Q))^k. An echelon basis keeps the order of the terms.

use crate::error::Result;
use crate::formal::poly::{Layout, MPoly};
use crate::integer::Int;
use crate::work::{Work, limits};

/// With more variables, the search costs more than it can save.
const MOST_VARIABLES: usize = 32;
/// Larger entries are given up on, long before their products could overflow.
const LARGEST: i64 = 1 << 26;

type Vector = Vec<i64>;

/// For each variable, the row that starts there with a positive entry, if there is one.
struct Basis(Vec<Option<Vector>>);

fn exponents(poly: &MPoly, index: usize) -> Vector {
    (0..poly.vars()).map(|var| poly.layout.place(var).get(poly.monomial_at(index)) as i64).collect()
}

/// Returns false if an entry grows too large.
fn subtract(vector: &mut [i64], factor: i64, row: &[i64]) -> bool {
    vector.iter_mut().zip(row).for_each(|(entry, step)| *entry -= factor * step);
    vector.iter().all(|entry| entry.abs() <= LARGEST)
}

impl Basis {
    /// Euclid's algorithm in each column in turn.
    fn insert(&mut self, mut vector: Vector) -> Option<()> {
        for (var, slot) in self.0.iter_mut().enumerate() {
            while vector[var] != 0 {
                let Some(row) = slot else {
                    let sign = vector[var].signum();
                    *slot = Some(vector.iter().map(|entry| entry * sign).collect());
                    return Some(());
                };
                let factor = vector[var].div_euclid(row[var]);
                subtract(&mut vector, factor, row).then_some(())?;
                if vector[var] != 0 {
                    std::mem::swap(row, &mut vector);
                }
            }
        }
        Some(())
    }

    /// Makes the entries above each leading one small, so that the new exponents stay near the old.
    fn reduce(&mut self) -> Option<()> {
        for var in 0..self.0.len() {
            let (above, rest) = self.0.split_at_mut(var);
            let Some(row) = &rest[0] else { continue };
            for earlier in above.iter_mut().flatten() {
                let factor = earlier[var].div_euclid(row[var]);
                subtract(earlier, factor, row).then_some(())?;
            }
        }
        Some(())
    }

    fn rows(&self) -> impl Iterator<Item = (usize, &Vector)> {
        self.0.iter().enumerate().filter_map(|(var, row)| Some((var, row.as_ref()?)))
    }

    /// Of a vector of the lattice. Each row's factor stands at the row's variable.
    fn coordinates(&self, mut vector: Vector) -> Option<Vector> {
        let mut coordinates = vec![0; vector.len()];
        for (var, row) in self.rows() {
            coordinates[var] = vector[var] / row[var];
            subtract(&mut vector, coordinates[var], row).then_some(())?;
        }
        Some(coordinates)
    }

    /// `None` if it is the whole lattice of the variables that occur, which leaves nothing to gain.
    fn of(operands: [&MPoly; 2]) -> Option<Basis> {
        let degrees = operands.map(MPoly::degrees);
        let occurring = (0..degrees[0].len()).filter(|&var| degrees[0][var] + degrees[1][var] > 0).count();
        let mut basis = Basis(vec![None; degrees[0].len()]);
        for poly in operands {
            let last = exponents(poly, poly.len() - 1);
            for index in (0..poly.len() - 1).rev() {
                let mut difference = exponents(poly, index);
                subtract(&mut difference, 1, &last);
                basis.insert(difference)?;
                if basis.rows().filter(|(var, row)| row[*var] == 1).count() == occurring {
                    return None;
                }
            }
        }
        basis.reduce().map(|()| basis)
    }

    /// The polynomial in the rows' monomials, and the exponents of the monomial that is left over.
    fn rewrite(&self, poly: &MPoly, largest: usize) -> Option<(MPoly, Vector)> {
        let mut left_over = exponents(poly, poly.len() - 1);
        let coordinates = |index: usize| {
            let mut difference = exponents(poly, index);
            subtract(&mut difference, 1, &left_over);
            self.coordinates(difference)
        };
        let terms: Vec<Vector> = (0..poly.len()).map(coordinates).collect::<Option<_>>()?;
        let least: Vector =
            (0..poly.vars()).map(|var| terms.iter().map(|term| term[var]).min().unwrap_or(0)).collect();
        let shifted =
            |term: &Vector| term.iter().zip(&least).map(|(own, least)| (own - least) as usize).collect();
        let terms: Vec<Vec<usize>> = terms.iter().map(shifted).collect();
        let highest = terms.iter().flatten().copied().max().filter(|&highest| highest <= largest)?;
        let layout = Layout::new(poly.vars(), highest).ok()?;
        for (var, row) in self.rows() {
            subtract(&mut left_over, -least[var], row).then_some(())?;
        }
        Some((
            poly.with_monomials(layout, terms.iter().flat_map(|term| layout.pack(term)).collect()),
            left_over,
        ))
    }
}

pub struct Substitution {
    pub operands: [MPoly; 2],
    basis: Basis,
    stride: usize,
    /// The exponents of the monomial that the resultant lacks.
    lacking: Vec<i128>,
}

impl Substitution {
    /// For operands of positive degrees that the first variable does not divide.
    pub fn find(operands: [&MPoly; 2], work: &Work) -> Result<Option<Substitution>> {
        let vars = operands[0].vars();
        if vars > MOST_VARIABLES {
            return Ok(None);
        }
        let terms = operands[0].len() + operands[1].len();
        work.reserve_words(4 * terms * (vars + 3))?;
        work.tick(terms * vars * vars)?;
        Ok(Basis::of(operands).and_then(|basis| Substitution::with(basis, operands)))
    }

    fn with(basis: Basis, operands: [&MPoly; 2]) -> Option<Substitution> {
        let [m, n] = operands.map(|poly| poly.main_power(0));
        // No new exponent may pass the limit on degrees where the old ones do not.
        let largest = limits::MAX_DEGREE / (m + n);
        let (p, p_left) = basis.rewrite(operands[0], largest)?;
        let (q, q_left) = basis.rewrite(operands[1], largest)?;
        let first = basis.0[0].as_ref()?;
        let (m, n, stride) = (m as i128, n as i128, i128::from(first[0]));
        let lacks = |var: usize| {
            n * i128::from(p_left[var])
                + m * i128::from(q_left[var])
                + m * n / stride * i128::from(first[var])
        };
        let lacking = (0..p.vars()).map(|var| if var == 0 { 0 } else { lacks(var) }).collect();
        Some(Substitution { operands: [p, q], stride: stride as usize, basis, lacking })
    }

    /// The resultant of the old operands, from that of the new.
    pub fn restore(&self, resultant: MPoly, work: &Work) -> Result<MPoly> {
        let power = resultant.pow(&Int::from(self.stride), work)?;
        work.reserve_words(2 * power.len() * power.vars())?;
        let mut all = Vec::with_capacity(power.len() * power.vars());
        let mut old = self.lacking.clone();
        for index in 0..power.len() {
            old.copy_from_slice(&self.lacking);
            for (var, row) in self.basis.rows() {
                let exponent = power.layout.place(var).get(power.monomial_at(index)) as i128;
                old.iter_mut()
                    .zip(row)
                    .skip(var)
                    .for_each(|(sum, &step)| *sum += exponent * i128::from(step));
            }
            all.extend(old.iter().map(|&exponent| exponent.min(i128::from(i64::MAX)) as usize));
            work.tick(old.len() * old.len())?;
        }
        let layout = Layout::new(power.vars(), all.iter().copied().max().unwrap_or(0))?;
        let mut monomials = vec![0; power.len() * layout.words()];
        for (monomial, exponents) in
            monomials.chunks_exact_mut(layout.words()).zip(all.chunks_exact(power.vars()))
        {
            exponents
                .iter()
                .enumerate()
                .for_each(|(var, &exponent)| layout.place(var).set(monomial, exponent));
        }
        Ok(power.with_monomials(layout, monomials))
    }
}
