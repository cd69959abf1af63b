//! One image modulo a prime that fits the narrowest lanes. It proves most coprime pairs so, and shows a
//! gcd with small coefficients.

use super::guess::Guess;
use crate::error::Result;
use crate::exact::ZPoly;
use crate::exact::lift::centred;
use crate::modular::{DIGIT_BITS, ModPoly};
use crate::work::Work;

const PRIME: u64 = 4093;
/// Coefficients up to this size are unlikely to be all that the image has by chance.
const SMALL: u64 = PRIME / 8;

/// The gcd's ends divide the operands'. So where those share much, the image is likely to be wasted.
fn ends_share_much([long, short]: [&ZPoly; 2]) -> bool {
    let is_cheap = long.bits().max(short.bits()) <= DIGIT_BITS.max(4 * long.len()).min(512);
    is_cheap && {
        let leading = [long.leading(), short.leading()];
        let is_telling = leading.iter().all(|value| value.bits() > 8);
        let [a, b] = if is_telling { leading } else { [long.coefficient(0), short.coefficient(0)] };
        a.gcd(&b).bits() > 8
    }
}

pub fn guess(pair @ [long, short]: [&ZPoly; 2], work: &Work) -> Result<Option<Guess>> {
    // A short run takes as long in any lanes, and then only its simpler set-up gains.
    let gains = long.len() > 40 || long.bits().max(short.bits()) <= DIGIT_BITS;
    if !gains || ends_share_much(pair) {
        return Ok(None);
    }
    work.tick(long.words() + short.words())?;
    let [a, b] = pair.map(|poly| ModPoly::new(PRIME, poly.small_residues(PRIME, work)));
    if a.len() < long.len() || b.len() < short.len() {
        return Ok(None);
    }
    let image = work.stage(0.0, 0.2, || a.gcd(&b, work))?;
    if image.len() == 1 {
        return Ok(Some(Guess::One));
    } else if image.len() == short.len() {
        return Ok(Some(Guess::Short));
    }
    // The leading coefficient is whatever makes the others small.
    let scaled =
        |leading: u64| image.residues().iter().map(move |residue| centred(residue * leading % PRIME, PRIME));
    let is_small = |&leading: &u64| scaled(leading).all(|value| value.unsigned_abs() <= SMALL);
    let most = if image.len() > 4 { 32 } else { 1 };
    let Some(leading) = (1..=most).find(is_small) else { return Ok(None) };
    Ok(Some(Guess::Multiple(ZPoly::from_words(&scaled(leading).collect::<Vec<_>>(), work)?)))
}
