//! The subresultants of two polynomials, from their remainder sequence.
//!
//! The recurrence, with Lazard's way across a gap, is in L. Ducos, "Optimizations of the subresultant
//! algorithm", 2000, doi:10.1016/S0022-4049(98)00081-4.
//! `exact::subresultant` needs only the end of the sequence, and so never makes the members that gaps call for.

use super::body::Body;
use super::convert::determinants;
use super::names::Names;
use super::options::Options;
use super::poly::Poly;
use crate::error::{Result, try_map};
use crate::exact::pseudo_remainder;
use crate::integer::power;
use crate::work::Work;

fn negated(poly: &Body, work: &Work) -> Result<Body> {
    poly.zero().sub(poly, work)
}

/// (−lc b)^(deg a − deg b + 1)·a modulo b.
fn signed_pseudo_remainder(a: &Body, b: &Body, work: &Work) -> Result<Body> {
    // A zero divisor could shorten the dividend, and then the division would not meet it.
    b.check_leading_is_regular(work)?;
    if a.len() == b.len() {
        return b.mul(&a.leading(), work)?.sub(&a.mul(&b.leading(), work)?, work);
    }
    let scale = negated(&b.leading(), work)?.pow(a.len() - b.len() + 1, work)?;
    a.mul(&scale, work)?.div_rem(b, work).map(|[_, remainder]| remainder)
}

/// b·(lc(b)/principal)^gap, where every smaller power of that fraction times lc(b) is exact too.
fn across_gap(b: &Body, principal: &Body, gap: usize, work: &Work) -> Result<Body> {
    let over_principal = |x: &Body, y: &Body| x.mul(y, work)?.div_exact(principal, work);
    over_principal(&power(&b.leading(), gap, over_principal)?, b)
}

/// The step from two neighbours a and b to the member below them, by the method that keeps the numbers shortest.
#[derive(Default)]
struct Recurrence {
    /// The monic multiples of a and b, if the last step has made them.
    monic: Option<[Body; 2]>,
}

impl Recurrence {
    /// The principal coefficient of a's degree is lc(a)^excess, and that of b's degree is lc(`full`).
    fn next(&mut self, [a, b, full]: [&Body; 3], excess: usize, work: &Work) -> Result<Body> {
        let known = self.monic.take();
        match (a, b) {
            _ if b.len() == 1 => Ok(b.zero()),
            (Body::Rational(a), Body::Rational(b)) if excess <= 1 && pseudo_remainder::suits(a, b) => {
                pseudo_remainder::next_member(a, b, excess + 1, work).map(Body::from)
            }
            (Body::Formal(_), _) => {
                let divisor = a.leading().pow(excess * (a.len() - b.len()) + 1, work)?;
                signed_pseudo_remainder(a, b, work)?.div_exact(&divisor, work)
            }
            _ => {
                let pair = known.map_or_else(|| try_map([a, b], |poly| poly.monic(work)), Ok)?;
                let principals = [a.leading().pow(excess, work)?, full.leading()];
                self.in_a_field(pair, &b.leading(), principals, work)
            }
        }
    }

    /// Euclid's remainder, times ±lc(b) and the ratio of the principal coefficients. The monic remainders can be
    /// far shorter than the members, as for sparse operands.
    fn in_a_field(
        &mut self,
        [a, b]: [Body; 2],
        leading: &Body,
        principals: [Body; 2],
        work: &Work,
    ) -> Result<Body> {
        let [_, rest] = a.div_rem(&b, work)?;
        if rest.len() == 0 {
            return Ok(rest);
        }
        let is_negative = (a.len() - b.len()).is_multiple_of(2);
        let top = if is_negative { negated(&rest.leading(), work)? } else { rest.leading() };
        let product = leading.mul(&top, work)?.mul(&principals[1], work)?;
        let monic = rest.monic(work)?;
        let member = monic.mul(&product.div_exact(&principals[0], work)?, work)?;
        self.monic = Some([b, monic]);
        Ok(member)
    }
}

/// The member below q.
fn first_member(p: &Body, q: &Body, work: &Work) -> Result<Body> {
    if let (Body::Rational(p), Body::Rational(q)) = (p, q)
        && pseudo_remainder::suits(p, q)
    {
        return pseudo_remainder::next_member(p, q, 0, work).map(Body::from);
    }
    signed_pseudo_remainder(p, q, work)
}

/// For deg p ≥ deg q > 0. Rational and Gaussian operands are integers.
fn ordered_chain(p: &Body, q: &Body, work: &Work) -> Result<Vec<Body>> {
    let count = q.len() - 1;
    let mut bytes = 4 * count * size_of::<Body>();
    work.reserve(2.0 * bytes as f64)?;
    // The highest index first. The last one so far has the full degree for its index.
    let mut members = Vec::with_capacity(count);
    let mut recurrence = Recurrence::default();
    let mut b = first_member(p, q, work)?;
    while b.len() > 0 {
        let (a, excess) = members.last().map_or((q, p.len() - q.len()), |last| (last, 1));
        let gap = a.len() - b.len() - 1;
        let full = match gap {
            0 => None,
            _ => Some(across_gap(&b, &a.leading().pow(excess, work)?, gap, work)?),
        };
        let next = recurrence.next([a, &b, full.as_ref().unwrap_or(&b)], excess, work)?;
        bytes += b.bytes() + full.as_ref().map_or(0, Body::bytes);
        members.push(std::mem::replace(&mut b, next));
        if let Some(full) = full {
            members.resize(members.len() + gap - 1, p.zero());
            members.push(full);
        }
        work.reserve(2.0 * bytes as f64)?;
        work.reached(members.len() as f64 / count as f64);
        work.tick(1000)?;
    }
    members.resize(count, b);
    members.reverse();
    Ok(members)
}

/// The chain of the operands' integer parts, with each determinant scaled by its rows' fractions.
fn scaled_chain([p, q]: [&Body; 2], work: &Work) -> Result<Vec<Body>> {
    let [p_scale, q_scale] = [p, q].map(|poly| poly.constant_like(poly.fraction()));
    let mut members = chain([&p.div_exact(&p_scale, work)?, &q.div_exact(&q_scale, work)?], work)?;
    let (both, count) = (p_scale.mul(&q_scale, work)?, members.len());
    let mut scale = p_scale.pow(q.len() - 1 - count, work)?;
    scale = scale.mul(&q_scale.pow(p.len() - 1 - count, work)?, work)?;
    for member in members.iter_mut().rev() {
        scale = scale.mul(&both, work)?;
        *member = member.mul(&scale, work)?;
    }
    Ok(members)
}

fn chain([p, q]: [&Body; 2], work: &Work) -> Result<Vec<Body>> {
    if p.len().min(q.len()) < 2 {
        return Ok(Vec::new());
    } else if p.is_rounded() {
        let exact = try_map([p, q], |poly| poly.to_exact(work))?;
        return chain(exact.each_ref(), work)?
            .into_iter()
            .map(|member| member.rounded_like(p, work))
            .collect();
    } else if !p.fraction().is_one() || !q.fraction().is_one() {
        return scaled_chain([p, q], work);
    } else if p.len() >= q.len() {
        return ordered_chain(p, q, work);
    }
    let mut members = ordered_chain(q, p, work)?;
    for (index, member) in members.iter_mut().enumerate() {
        // The rows of p and those of q change places.
        if [p, q].iter().all(|poly| (poly.len() - 1 - index) % 2 == 1) {
            *member = negated(member, work)?;
        }
    }
    Ok(members)
}

impl Poly {
    /// The subresultants of the two in this order, by their determinants: the j-th at index j, for each j below
    /// the lower degree. The first is the resultant, and those strictly inside a gap of the degrees are 0. For doubles they
    /// are exact, then rounded.
    ///
    /// ```
    /// # use pgcd::{Options, Poly};
    /// let (p, q): (Poly, Poly) = ("x^3 + a*x + b".parse()?, "3x^2 + a".parse()?);
    /// let chain = p.subresultants(&q, &Options::new())?;
    /// assert_eq!(format!("{}, {}", chain[0], chain[1]), "4*a^3 + 27*b^2, 6*a*x + 9*b");
    /// # Ok::<(), pgcd::Error>(())
    /// ```
    pub fn subresultants(&self, other: &Poly, options: &Options) -> Result<Vec<Poly>> {
        let work = options.work();
        let (names, [p, q]) = Names::pair(self, other, options, &work)?;
        let members = determinants([p.body(), q.body()], |pair| chain(pair, &work), &work)?;
        members.into_iter().map(|member| Poly::new(member, &names, &work)).collect()
    }
}
