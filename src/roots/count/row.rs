//! Integer polynomials as plain rows, lowest power first, and their changes of variable.
//!
//! Sturm's sequence and the bisection change their numbers in place at every step, which the packed `ZPoly` cannot.

use crate::error::Result;
use crate::exact::{QPoly, ZPoly};
use crate::integer::{Int, Ratio, product_cost};
use crate::work::{Work, limits};
use std::cmp::Ordering;

pub type Row = Vec<Int>;

pub fn sign(value: &Int) -> Ordering {
    match value {
        _ if value.is_zero() => Ordering::Equal,
        _ if value.is_negative() => Ordering::Less,
        _ => Ordering::Greater,
    }
}

/// The changes of sign in a sequence, without its zeros.
pub fn variations(signs: impl Iterator<Item = Ordering>) -> usize {
    let mut signs = signs.filter(|sign| sign.is_ne());
    let Some(mut last) = signs.next() else { return 0 };
    signs.filter(|&sign| std::mem::replace(&mut last, sign) != sign).count()
}

pub fn trim(row: &mut Row) {
    while row.pop_if(|top| top.is_zero()).is_some() {}
}

pub fn longest(row: &[Int]) -> usize {
    row.iter().map(Int::bits).max().unwrap_or(0)
}

/// Refuses a row of this many numbers of this length, if it is over a limit.
pub fn reserve(len: usize, bits: f64, work: &Work) -> Result<()> {
    limits::check_bits(bits)?;
    work.reserve(2.0 * len as f64 * (size_of::<Int>() as f64 + bits / 8.0))
}

pub fn product(a: &Int, b: &Int, work: &Work) -> Result<Int> {
    if a.is_zero() || b.is_zero() {
        return work.tick(1).map(|()| Int::ZERO);
    }
    work.tick(2 * product_cost(a.bits(), b.bits()))?;
    Ok(a * b)
}

/// Divides the numbers by their positive gcd. Each is divided once, by the gcd so far, and later gets back what
/// that turns out to have in excess.
pub fn remove_content<const N: usize>(rows: [&mut Row; N], work: &Work) -> Result<()> {
    let mut values = rows.into_iter().flatten().filter(|value| !value.is_zero()).rev().peekable();
    let Some(mut content) = values.peek().map(|first| first.abs()) else { return Ok(()) };
    // Each quotient, with the factor that the gcd lost just after it.
    let mut divided: Vec<(&mut Int, Int)> = Vec::new();
    for value in values {
        if content.is_one() {
            break;
        }
        work.tick(2 * product_cost(value.bits(), content.bits()))?;
        let (mut quotient, rest) = value.div_rem(&content);
        if !rest.is_zero() {
            let smaller = content.gcd(&rest);
            let (_, lost) = divided.last_mut().expect("the first value divides itself");
            *lost = content.div_exact(&smaller);
            (quotient, content) = (value.div_exact(&smaller), smaller);
        }
        *value = quotient;
        divided.push((value, Int::ONE));
    }
    let mut excess = Int::ONE;
    for (quotient, lost) in divided.into_iter().rev() {
        excess *= &lost;
        if !excess.is_one() {
            work.tick(product_cost(quotient.bits(), excess.bits()))?;
            *quotient *= &excess;
        }
    }
    Ok(())
}

pub fn derivative(row: &[Int]) -> Row {
    row.iter().enumerate().skip(1).map(|(power, value)| value * &Int::from(power)).collect()
}

/// p(−x).
pub fn reflected(row: &[Int]) -> Row {
    row.iter().enumerate().map(|(power, value)| if power % 2 == 1 { -value } else { value.clone() }).collect()
}

/// p(x + by).
pub fn shift(row: &mut [Int], by: &Int, work: &Work) -> Result<()> {
    if by.is_zero() {
        return Ok(());
    }
    let bits = longest(row) as f64 + row.len() as f64 * by.bits() as f64;
    reserve(row.len(), bits, work)?;
    for first in (1..row.len()).rev() {
        for power in first..row.len() {
            let (low, high) = row.split_at_mut(power);
            low[power - 1].add_product(&high[0], by);
        }
        work.tick((row.len() - first) * product_cost(bits as usize, by.bits()))?;
    }
    Ok(())
}

/// p(factor·x), cleared of denominators.
pub fn stretch(row: &mut [Int], factor: &Ratio, work: &Work) -> Result<()> {
    reserve(row.len(), longest(row) as f64 + row.len() as f64 * factor.log2_height(), work)?;
    let (mut rising, mut falling) = (Int::ONE, Int::ONE);
    for (low, high) in (0..row.len()).zip((0..row.len()).rev()) {
        row[low] = product(&row[low], &rising, work)?;
        row[high] = product(&row[high], &falling, work)?;
        rising = product(&rising, factor.num(), work)?;
        falling = product(&falling, factor.den(), work)?;
    }
    Ok(())
}

pub fn sign_at(row: &[Int], point: &Ratio, work: &Work) -> Result<Ordering> {
    if point.is_zero() {
        return Ok(row.first().map_or(Ordering::Equal, sign));
    }
    limits::check_bits(row.len() as f64 * point.log2_height())?;
    let (mut sum, mut scale) = (Int::ZERO, Int::ONE);
    for value in row.iter().rev() {
        sum = &product(&sum, point.num(), work)? + &product(value, &scale, work)?;
        scale = product(&scale, point.den(), work)?;
    }
    Ok(sign(&sum))
}

fn packed(row: &[Int], work: &Work) -> Result<QPoly> {
    Ok(QPoly::from_integers(ZPoly::from_ints(row, work)?))
}

/// The gcd of two rows, not both 0, up to a constant.
pub fn common_factor([mut a, mut b]: [Row; 2], work: &Work) -> Result<Row> {
    trim(&mut a);
    trim(&mut b);
    if a.is_empty() || b.is_empty() {
        return Ok(if a.is_empty() { b } else { a });
    }
    Ok(packed(&a, work)?.gcd(&packed(&b, work)?, work)?.parts().1.row())
}

/// Up to constants, the factor of a nonzero row that has each root once, and the rest.
pub fn split_square_free(row: &[Int], work: &Work) -> Result<[Row; 2]> {
    let rest = common_factor([row.to_vec(), derivative(row)], work)?;
    if rest.len() == 1 {
        return Ok([row.to_vec(), rest]);
    }
    Ok([packed(row, work)?.div_exact(&packed(&rest, work)?, work)?.parts().1.row(), rest])
}
