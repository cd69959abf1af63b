//! Resultants and discriminants of short polynomials: the expansion of `minors`, in machine words and without set-up.
//! It gives up after about the work that the other methods need to start.

use crate::crossovers::{SHORT_MATRIX_TERMS_UP_TO, SHORT_MATRIX_UP_TO as MOST};
use crate::error::Result;
use crate::formal::poly::short::{self, Arena, ShortTerm, Span};
use crate::formal::poly::{Layout, MPoly};
use crate::integer::{Int, Ratio};
use crate::work::{Work, trace};
use std::array::from_fn;

/// The terms that may be written, for each parameter.
const BUDGET: usize = 1500;
const FIRST_CAPACITY: usize = 30;
const ZERO: Span = 0..0;

/// The coefficients in the first variable, lowest power first.
type Row = [Span; MOST + 2];

/// Whether any sum of products with so many factors from each operand fits, as far as it is part of a determinant.
fn fits(operands: &[(&MPoly, usize)], factor: usize) -> bool {
    let layout = operands[0].0.layout;
    let mut bound = 1.0;
    let mut unions = [(0, 0); 2];
    for (&(poly, count), union) in operands.iter().zip(&mut unions) {
        let Some(terms) = short::terms(poly).filter(|_| poly.len() <= SHORT_MATRIX_TERMS_UP_TO) else {
            return false;
        };
        let norm: f64 = terms.clone().map(|term| (term.value as i64 as f64).abs()).sum();
        bound *= (factor as f64 * norm).powi(count as i32);
        *union = (terms.fold(0, |union, term| union | term.monomial), count);
    }
    let degree =
        |var: usize| unions.iter().map(|&(union, count)| count * layout.place(var).get(&[union])).sum();
    bound < 2_f64.powi(126) && (1..layout.vars).all(|var| layout.holds(degree(var)))
}

/// `weigh` gives each power of the first variable its new power and a factor.
fn row(arena: &mut Arena, poly: &MPoly, weigh: impl Fn(usize) -> (usize, usize)) -> Row {
    let main = poly.layout.place(0);
    let power_of = |term: &ShortTerm| main.get(&[term.monomial]);
    let mut terms = short::terms(poly).expect("it fits").peekable();
    let mut row = [ZERO; MOST + 2];
    while let Some(power) = terms.peek().map(power_of) {
        let (place, factor) = weigh(power);
        let coefficient = std::iter::from_fn(|| terms.next_if(|term| power_of(term) == power));
        arena.extend(coefficient.filter(|_| factor > 0).map(|term| ShortTerm {
            monomial: term.monomial & !(main.mask << main.shift),
            value: term.value * factor as i128,
        }));
        if factor > 0 {
            row[place] = arena.close();
        }
    }
    row
}

/// The resultant at these formal degrees, the first of which is not the lower.
fn determinant(
    mut arena: Arena,
    [p, q]: [Row; 2],
    [size, lower]: [usize; 2],
    layout: Layout,
    work: &Work,
) -> Result<Option<MPoly>> {
    trace::method("short matrix");
    let budget = BUDGET * layout.vars;
    arena.extend([ShortTerm { monomial: 0, value: 1 }].into_iter());
    let one = arena.close();
    let gap = size - lower;
    let shifted =
        |shift: usize, power: usize| power.checked_sub(shift).map_or(ZERO, |power| q[power].clone());
    let mut minors = vec![ZERO; 1 << size];
    let mut entries: [Span; MOST] = from_fn(|_| ZERO);
    for index in 0..size {
        for power in (0..size).rev() {
            if index < gap {
                entries[power] = shifted(index, power);
                continue;
            }
            let top = size + gap - index;
            if index > gap && power > 0 {
                arena.add_product(1, &one, &entries[power - 1]);
            }
            arena.add_product(1, &p[top], &shifted(gap, power));
            arena.add_product(-1, &shifted(gap, top), &p[power]);
            entries[power] = arena.close();
        }
        for set in (1..1_usize << size).filter(|set| set.count_ones() as usize == index + 1) {
            if index == 0 {
                minors[set] = entries[set.ilog2() as usize].clone();
                continue;
            }
            let mut sign = 1;
            for column in (0..size).rev().filter(|column| set >> column & 1 == 1) {
                let smaller = &minors[set ^ 1 << column];
                if arena.written + entries[column].len() * smaller.len() > budget {
                    return work.tick(4 * arena.written).map(|()| None);
                }
                arena.add_product(sign, &entries[column], smaller);
                sign = -sign;
            }
            minors[set] = arena.close();
        }
    }
    work.tick(4 * arena.written)?;
    Ok(minors.pop().map(|all| arena.to_poly(all, layout)))
}

/// For positive degrees.
pub fn resultant(p: &MPoly, q: &MPoly, work: &Work) -> Result<Option<MPoly>> {
    let (m, n) = (p.main_power(0), q.main_power(0));
    if m.max(n) > MOST || !fits(&[(p, n), (q, m)], 1) {
        return Ok(None);
    }
    let mut arena = Arena::with_capacity(FIRST_CAPACITY);
    let (long, short) = if m >= n { (p, q) } else { (q, p) };
    let rows = [long, short].map(|poly| row(&mut arena, poly, |power| (power, 1)));
    let Some(found) = determinant(arena, rows, [m.max(n), m.min(n)], p.layout, work)? else {
        return Ok(None);
    };
    let scale = &p.scale.checked_pow(&Int::from(n))? * &q.scale.checked_pow(&Int::from(m))?;
    let is_negative = m < n && m * n % 2 == 1;
    Ok(Some(found.scaled(&if is_negative { -&scale } else { scale })))
}

/// From the resultant of both derivatives of the homogeneous form, which needs no division by a polynomial.
pub fn discriminant(p: &MPoly, work: &Work) -> Result<Option<MPoly>> {
    let n = if p.is_zero() { 0 } else { p.main_power(0) };
    if !(2..=MOST + 1).contains(&n) || !fits(&[(p, 2 * n - 2)], n) {
        return Ok(None);
    }
    let mut arena = Arena::with_capacity(FIRST_CAPACITY);
    let by_x = row(&mut arena, p, |power| (power.saturating_sub(1), power));
    let by_y = row(&mut arena, p, |power| (power, n - power));
    let Some(found) = determinant(arena, [by_x, by_y], [n - 1; 2], p.layout, work)? else { return Ok(None) };
    let scale = &p.scale.checked_pow(&Int::from(2 * n - 2))? / &Ratio::from(n.pow(n as u32 - 2));
    Ok(Some(found.scaled(&if n % 4 >= 2 { -&scale } else { scale })))
}
