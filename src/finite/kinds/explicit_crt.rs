//! Long products modulo any integer: by transforms modulo enough engine primes, and back without the
//! integer that the images stand for.
//!
//! With P the product of the primes, that integer is Σ yᵢ·P/pᵢ − t·P, where t is Σ yᵢ/pᵢ rounded. So its
//! residue needs only those of P/pᵢ and P: D. J. Bernstein and J. P. Sorenson, "Modular exponentiation via
//! the explicit Chinese remainder theorem", Mathematics of Computation 76, 2007.

use super::barrett::{Barrett, push_words};
use super::width::{Width, with_width};
use crate::error::Result;
use crate::finite::arithmetic::{RowArithmetic, Vector, longest};
use crate::integer::Int;
use crate::modular::primes::{self, Primes};
use crate::modular::word::inverse_mod;
use crate::modular::{DIGIT_BITS, PrimeTransform, length_for};
use crate::work::{Work, limits};
use std::ops::Range;

/// The tables are made for at least this length, so that a half-gcd does not outgrow them at every level.
const LEAST_TABLE_LENGTH: usize = 512;
/// The integers are below P/4, so that the rounding errors of doubles cannot change t.
const SPARE_BITS: usize = 2;

/// For one modulus, and transforms up to one length.
struct Tables {
    modulus: Int,
    length: usize,
    transforms: Vec<PrimeTransform>,
    /// The inverse of P/pᵢ modulo pᵢ, which turns an image into yᵢ.
    scales: Vec<u64>,
    /// 1/pᵢ.
    reciprocals: Vec<f64>,
    /// The elements P/pᵢ, and then −P.
    weights: Vec<u64>,
}

impl Tables {
    fn new(modulus: &Int, width: usize, length: usize, work: &Work) -> Result<Tables> {
        // A sum of two cyclic products is below 2·length·modulus².
        let count = primes::count_for((2 * modulus.bits() + length.ilog2() as usize + 1 + SPARE_BITS) as f64);
        work.reserve_words(count * (length + width))?;
        let mut source = Primes::default();
        let primes: Vec<u64> = (0..count).map(|_| source.take()).collect::<Result<_>>()?;
        let product = primes.iter().fold(Int::ONE, |product, &prime| &product * &Int::from(prime));
        let (mut transforms, mut scales, mut weights) = (Vec::new(), Vec::new(), Vec::new());
        for &prime in &primes {
            let others = product.div_exact(&Int::from(prime));
            scales.push(inverse_mod(others.residue(prime), prime));
            push_words(&mut weights, &others.modulo(modulus), width);
            transforms.push(PrimeTransform::new(work.platform(), prime, length));
            work.tick(length + 2 * width * width)?;
        }
        push_words(&mut weights, &(-&product).modulo(modulus), width);
        let reciprocals = primes.iter().map(|&prime| 1.0 / prime as f64).collect();
        Ok(Tables { modulus: modulus.clone(), length, transforms, scales, reciprocals, weights })
    }

    /// Fills `row` with the elements whose yᵢ start at `first` in each plane.
    #[inline(always)]
    fn join(
        &self,
        barrett: &Barrett,
        width: impl Width,
        planes: &[Vec<u64>],
        first: usize,
        row: &mut [u64],
        work: &Work,
    ) -> Result<()> {
        let words = width.get();
        let (weights, minus_product) = self.weights.split_at(planes.len() * words);
        let mut scratch = width.scratch(0);
        let sum = &mut scratch.as_mut()[..words];
        for (index, element) in (first..).zip(row.chunks_exact_mut(words)) {
            sum.fill(0);
            let (mut top, mut multiple) = (0, 0.5);
            for ((plane, weight), reciprocal) in
                planes.iter().zip(weights.chunks_exact(words)).zip(&self.reciprocals)
            {
                top += u128::from(width.add_multiple(sum, weight, plane[index]));
                multiple += plane[index] as i64 as f64 * reciprocal;
            }
            top += u128::from(width.add_multiple(sum, &minus_product[..words], multiple as i32 as u64));
            barrett.finish(width, sum, top);
            element.copy_from_slice(sum);
            work.tick(self.weights.len())?;
        }
        Ok(())
    }
}

/// The binary digits of `len` elements in all these rows, in the planes that `Field::reduce` takes.
fn digit_planes(rows: &[&[u64]], width: usize, bits: usize, len: usize) -> Vec<u64> {
    let mut digits = Vec::with_capacity(bits.div_ceil(DIGIT_BITS) * len);
    for start in (0..bits).step_by(DIGIT_BITS) {
        let (word, shift) = (start / 64, start % 64);
        for row in rows {
            digits.extend(row.chunks_exact(width).map(|element| {
                let above = element.get(word + 1).copied().unwrap_or(0);
                ((u128::from(above) << 64 | u128::from(element[word])) >> shift) as u64
                    & ((1 << DIGIT_BITS) - 1)
            }));
        }
    }
    digits
}

/// These powers of the inner products modulo x^length − 1.
fn cyclic_products(
    ring: &dyn RowArithmetic,
    barrett: &Barrett,
    [lefts, rights]: [&[Vector]; 2],
    length: usize,
    powers: Range<usize>,
    work: &Work,
) -> Result<Vec<Vec<u64>>> {
    let (modulus, width) = (ring.modulus(), ring.width());
    limits::check_degree(length as f64 / 2.0 - 1.0)?;
    let tables = work.kept(
        |known: &Tables| known.modulus == *modulus && known.length >= length,
        || Tables::new(modulus, width, length.max(LEAST_TABLE_LENGTH), work),
    )?;
    let rows = [lefts.as_flattened(), rights.as_flattened()].concat();
    let lens = Vec::from_iter(rows.iter().map(|row| ring.len(row)));
    let (total, count) = (lens.iter().sum(), lefts.len() * rights.len());
    let for_each_prime = count * powers.len() + tables.length;
    work.reserve_words(3 * total * width + (rows.len() + 2) * length + tables.scales.len() * for_each_prime)?;

    let digits = digit_planes(&rows, width, modulus.bits(), total);
    let mut spectra = PrimeTransform::spectra(rows.len(), length);
    let mut planes = Vec::with_capacity(tables.scales.len());
    for (transform, &scale) in tables.transforms.iter().zip(&tables.scales) {
        transform.forward(&digits, &lens, &mut spectra);
        planes.push(transform.inner_products(&mut spectra, &lens, lefts.len(), scale, powers.clone()));
        work.tick(digits.len() + 4 * length * (rows.len() + count))?;
    }
    let joined = |index: usize| {
        let mut row = vec![0; powers.len() * width];
        with_width!(width, [1, 2, 3, 4], |width| {
            tables.join(barrett, width, &planes, index * powers.len(), &mut row, work)
        })?;
        Ok(row)
    };
    (0..count).map(joined).collect()
}

pub fn inner_products(
    ring: &dyn RowArithmetic,
    barrett: &Barrett,
    [lefts, rights]: [&[Vector]; 2],
    powers: Range<usize>,
    work: &Work,
) -> Result<Vec<Vec<u64>>> {
    let width = ring.width();
    let (left_len, right_len) = (longest(lefts) / width, longest(rights) / width);
    let degree = left_len + right_len - 2;
    // What wraps around must miss the powers that are kept.
    let length = length_for(powers.end.max((degree + 1).saturating_sub(powers.start)));
    let overflows_by_one =
        length_for(degree) == degree && left_len.min(right_len) > 1 && powers.end <= degree + 1;
    if !overflows_by_one || length <= degree || powers.start >= degree {
        return cyclic_products(ring, barrett, [lefts, rights], length, powers, work);
    }
    // A half-gcd's degrees are powers of two. One top coefficient by hand halves the transforms.
    let mut products =
        cyclic_products(ring, barrett, [lefts, rights], degree, powers.start..powers.end.min(degree), work)?;
    let mut top = vec![0; width];
    for (index, product) in products.iter_mut().enumerate() {
        ring.schoolbook([lefts[index / rights.len()], rights[index % rights.len()]], degree, &mut top, work)?;
        if powers.start == 0 {
            ring.subtract(product, &top);
        }
        if powers.end > degree {
            product.extend_from_slice(&top);
        }
    }
    Ok(products)
}
