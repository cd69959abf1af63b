//! The gcd in Z[x] from its images modulo primes: the modular gcd of W. S. Brown, "On Euclid's algorithm and
//! the computation of polynomial greatest common divisors", 1971, doi:10.1145/321662.321664.
//!
//! An image that keeps both degrees has at least the degree of the gcd. So an image of degree 0
//! proves the pair coprime, and a common divisor with the degree of an image is the gcd.

mod evaluation;
mod guess;
mod lucky;
mod small_prime;
mod word_prime;

pub use lucky::{GcdImage, LuckyImages};

use super::divide::{divides, quotient, quotients};
use super::images::Fields;
use super::ring::Integers;
use super::subresultant;
use super::zpoly::ZPoly;
use crate::error::{Result, known_quotient, try_map};
use crate::modular::primes;
use crate::work::Work;
use guess::{Guess, Guesses};

/// The share of the time that the images usually take. The proof takes the rest.
pub const IMAGES_SHARE: f64 = 0.75;

/// A primitive gcd with a positive leading coefficient, and its cofactors if they are wanted and its proof left them.
struct Common {
    gcd: ZPoly,
    cofactors: Option<Box<[ZPoly; 2]>>,
}

impl From<ZPoly> for Common {
    #[inline(always)]
    fn from(gcd: ZPoly) -> Common {
        Common { gcd, cofactors: None }
    }
}

/// The primitive gcd of nonzero polynomials, with a positive leading coefficient.
#[inline]
pub fn gcd(p: &ZPoly, q: &ZPoly, work: &Work) -> Result<ZPoly> {
    Ok(common(p, q, false, work)?.gcd)
}

/// That gcd, and p and q divided by it. `None` if it is 1.
pub fn cancel(p: &ZPoly, q: &ZPoly, work: &Work) -> Result<Option<(ZPoly, [ZPoly; 2])>> {
    let Common { gcd, cofactors } = common(p, q, true, work)?;
    let cofactors = match cofactors {
        _ if gcd.len() == 1 => return Ok(None),
        Some(known) => *known,
        None => try_map([p, q], |poly| known_quotient(quotient(poly, &gcd, work)?))?,
    };
    Ok(Some((gcd, cofactors)))
}

/// Takes out the powers of x and the stride.
fn common(p: &ZPoly, q: &ZPoly, wants_cofactors: bool, work: &Work) -> Result<Common> {
    let (p_zeros, q_zeros) = (p.valuation(), q.valuation());
    let stride = q.stride(q_zeros, p.stride(p_zeros, 0)).max(1);
    if p_zeros + q_zeros > 0 || stride > 1 {
        let reduced = common(&p.gather(p_zeros, stride), &q.gather(q_zeros, stride), false, work)?;
        return reduced.gcd.scatter(p_zeros.min(q_zeros), stride, work).map(Common::from);
    }
    if p.len() >= q.len() {
        return of_reduced([p, q], wants_cofactors, work);
    }
    let mut common = of_reduced([q, p], wants_cofactors, work)?;
    if let Some(cofactors) = &mut common.cofactors {
        cofactors.reverse();
    }
    Ok(common)
}

/// Without roots at 0, and with the longer one first.
fn of_reduced(pair @ [long, short]: [&ZPoly; 2], wants_cofactors: bool, work: &Work) -> Result<Common> {
    let by_primes = |work: &Work| by_primes(pair, wants_cofactors, work);
    let by_remainders = |work: &Work| by_remainders(pair, work).map(Common::from);
    if short.len() == 1 {
        Ok(ZPoly::one().into())
    } else if let Some(common) = evaluation::common(pair, wants_cofactors) {
        Ok(common)
    } else if suits_remainders(pair) && !is_coprime(pair, work)? {
        by_remainders(work)
    } else if long.is_uneven() || short.is_uneven() {
        // Images pad every coefficient to the longest, and a remainder sequence pads none.
        work.race(by_primes, by_remainders)
    } else {
        by_primes(work)
    }
}

/// For huge coefficients at a low degree. Two quadratics with a common factor take a single remainder.
fn suits_remainders([long, short]: [&ZPoly; 2]) -> bool {
    let primes = primes::count_for(short.bits() as f64);
    if long.len() <= 3 { primes > 2 } else { subresultant::suits(primes, long.len() - 1) }
}

/// True if one image proves it.
fn is_coprime(pair: [&ZPoly; 2], work: &Work) -> Result<bool> {
    let field = Fields::default().next(pair[0].len(), 1, work)?;
    Ok(guess::image(&pair, &field, work)?.is_some_and(|gcd| field.len(&gcd) == 1))
}

fn by_remainders([long, short]: [&ZPoly; 2], work: &Work) -> Result<ZPoly> {
    let last = subresultant::last_remainder(&Integers, long.sparse(), short.sparse(), work)?;
    Ok(ZPoly::from_sparse(&last, work)?.split_content(work)?.1)
}

/// For the longer one first. Apart, so that tiny pairs do not pay for its large frame.
#[inline(never)]
fn by_primes(pair: [&ZPoly; 2], wants_cofactors: bool, work: &Work) -> Result<Common> {
    work.reserve_words(4 * (pair[0].len() + pair[1].len()))?;
    let proved = |guess: Guess| proved(guess, pair, wants_cofactors, work);
    let first_guess = if word_prime::suits(pair) {
        Some(word_prime::guess(pair))
    } else if small_prime::suits(pair) {
        small_prime::guess(pair, work)?
    } else {
        None
    };
    if let Some(guess) = first_guess
        && let Some(common) = proved(guess)?
    {
        return Ok(common);
    }
    let mut guesses = Guesses::new(&pair, work);
    loop {
        let guess = work.stage(0.0, IMAGES_SHARE, || guesses.next(work))?;
        if let Some(common) = work.stage(IMAGES_SHARE, 1.0, || proved(guess))? {
            return Ok(common);
        }
        guesses.reject();
    }
}

/// The gcd, if the guess leads to a common divisor. Every guess has at least the gcd's degree.
fn proved(
    guess: Guess,
    [long, short]: [&ZPoly; 2],
    wants_cofactors: bool,
    work: &Work,
) -> Result<Option<Common>> {
    let (multiple, dividends) = match guess {
        Guess::One => return Ok(Some(ZPoly::one().into())),
        Guess::Short => (Some(short.clone()), &[long][..]),
        Guess::Multiple(multiple) => (Some(multiple), &[short, long][..]),
        Guess::Cofactor(cofactor) => (quotient(short, &cofactor.split_content(work)?.1, work)?, &[long][..]),
    };
    let Some(multiple) = multiple.filter(|multiple| multiple.len() > 0 && !multiple.is_zero_at(0)) else {
        return Ok(None);
    };
    let (_, candidate) = multiple.split_content(work)?;
    if !wants_cofactors {
        return Ok(divides(&candidate, dividends, work)?.then(|| candidate.into()));
    }
    let cofactors = quotients([long, short], &candidate, work)?;
    Ok(cofactors.map(|both| Common { gcd: candidate, cofactors: Some(Box::new(both)) }))
}
