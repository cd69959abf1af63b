//! One image of a short pair, modulo a prime that nearly fills a word. It needs no field and no lift, and shows most
//! gcds whose coefficients are words. If it shows nothing, it has cost less than one of the engine's primes.

use super::guess::Guess;
use crate::crossovers::PLAIN_GCD_UP_TO;
use crate::exact::ZPoly;
use crate::exact::lift::centred;
use crate::integer::{Ints, words};
use crate::modular::residues;
use crate::modular::word::{inverse_mod, mul_mod};
use crate::work::trace;

const PRIME: u64 = (1 << 61) - 1;
/// Coefficients of so many bits are below the prime, so that it lowers no degree.
const MOST_BITS: usize = 60;

pub fn suits([long, short]: [&ZPoly; 2]) -> bool {
    long.len() <= PLAIN_GCD_UP_TO && long.bits().max(short.bits()) <= MOST_BITS
}

pub fn guess(pair @ [long, short]: [&ZPoly; 2]) -> Guess {
    trace::method("word prime");
    let coefficients = pair.map(|poly| poly.ints().as_words().expect("the method suits"));
    let mut rows = [[0; PLAIN_GCD_UP_TO]; 2];
    for (row, coefficients) in rows.iter_mut().zip(coefficients) {
        for (residue, &word) in row.iter_mut().zip(coefficients) {
            *residue = if (word as i64) < 0 { word.wrapping_add(PRIME) } else { word };
        }
    }
    let mut image = residues::gcd(PRIME, [&rows[0][..long.len()], &rows[1][..short.len()]]);
    if image.len() == 1 {
        return Guess::One;
    } else if image.len() == short.len() {
        return Guess::Short;
    }
    // The gcd's leading coefficient divides those of both.
    let [a, b] = coefficients.map(|row| (row[row.len() - 1] as i64).unsigned_abs());
    let factor = mul_mod(words::gcd_of_words(a, b), inverse_mod(image[image.len() - 1], PRIME), PRIME);
    residues::scale(PRIME, &mut image, factor);
    image.iter_mut().for_each(|residue| *residue = centred(*residue, PRIME) as u64);
    Guess::Multiple(Ints::from_words(image).into())
}
