//! One engine prime's share in the inner products of vectors of two polynomials with big coefficients.

use super::ntt::Roots;
use super::spectrum::{Spectrum, in_order, multiply};
use super::transform_field::inverse_of_length;
use crate::modular::field::Field;
use crate::modular::field::linear::map;
use crate::modular::lanes::with_lanes;
use crate::modular::word::mul_mod;
use crate::work::platform::Platform;
use std::ops::Range;

pub struct PrimeTransform {
    field: Field,
    roots: Roots,
}

/// Memory that all primes use in turn.
pub struct Spectra {
    rows: Vec<Spectrum>,
    sum: Spectrum,
}

impl PrimeTransform {
    /// For transforms up to `length`.
    pub fn new(platform: Platform, prime: u64, length: usize) -> PrimeTransform {
        let field = Field::new(platform, prime);
        PrimeTransform { roots: Roots::new(&field, length), field }
    }

    pub fn spectra(rows: usize, length: usize) -> Spectra {
        Spectra {
            rows: (0..rows).map(|_| Spectrum::zeroed(1, length)).collect(),
            sum: Spectrum::zeroed(1, length),
        }
    }

    /// Transforms rows of these lengths, whose coefficients follow one another in each layer of `digits`.
    pub fn forward(&self, digits: &[u64], lens: &[usize], spectra: &mut Spectra) {
        let elements = self.field.reduce(digits, lens.iter().sum());
        let mut rest = &elements[..];
        for (spectrum, &len) in spectra.rows.iter_mut().zip(lens).filter(|&(_, &len)| len > 0) {
            let words = spectrum.image_mut(0);
            words[..len].copy_from_slice(&rest[..len]);
            words[len..].fill(0);
            self.roots.forward(&self.field, words);
            rest = &rest[len..];
        }
    }

    /// These powers of the cyclic inner products, times `scale`, as residues one after another. Each two rows
    /// are a vector, and each of the first `lefts` vectors meets each of the others.
    pub fn inner_products(
        &self,
        Spectra { rows, sum }: &mut Spectra,
        lens: &[usize],
        lefts: usize,
        scale: u64,
        powers: Range<usize>,
    ) -> Vec<u64> {
        let (field, sum) = (&self.field, sum.image_mut(0));
        let vectors = rows.len() / 2;
        let mut residues = Vec::with_capacity(lefts * (vectors - lefts) * powers.len());
        for left in 0..lefts {
            for right in lefts..vectors {
                let [first, second] = [0, 1].map(|term| [&rows[2 * left + term], &rows[2 * right + term]]);
                // An empty row has a zero spectrum, so leaving it out only saves time.
                let terms = if lens[2 * left + 1] == 0 { &[first][..] } else { &[first, second] };
                with_lanes!(&field.moduli, Transforms, |lanes| multiply(lanes, sum, terms, 0));
                self.roots.backward(field, sum);
                residues.extend_from_slice(&in_order(sum, powers.clone())[..powers.len()]);
            }
        }
        let scale = mul_mod(scale, inverse_of_length(field, sum.len()), field.prime());
        with_lanes!(&field.moduli, Transforms, |lanes| {
            // A factor without R takes that off the elements too.
            let scale = lanes.multiplier(lanes.lift(lanes.splat(scale)));
            map(
                lanes,
                &mut residues,
                #[inline(always)]
                |x| lanes.lower(lanes.mul(x, scale)),
            );
        });
        residues
    }
}
