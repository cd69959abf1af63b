//! Bringing operands to one domain and one set of names.

use super::body::Body;
use super::domain::Domain;
use super::names::{Names, check_not_unit};
use super::options::Options;
use super::poly::Poly;
use crate::error::{Result, fail, try_map};
use crate::formal::MPoly;
use crate::text::imaginary::BESIDE_PARAMETERS;
use crate::work::{Work, limits};
use std::borrow::Cow;

/// Two operands with their joint names.
type Pair<'a> = (Cow<'a, Names>, [Cow<'a, Poly>; 2]);

impl Names {
    /// The names that the operands share, if they can be used together.
    pub fn join(operands: &[&Poly], options: &Options) -> Result<Names> {
        let domain = joint_domain(operands)?;
        // A constant matches any main variable.
        let named = || operands.iter().filter(|poly| poly.0.names.variable().is_some());
        let binding = || named().filter(|poly| poly.degree() > Some(0));
        let with_parameters = named().filter(|poly| poly.domain() == Domain::Formal);
        let Some(first) = binding().chain(with_parameters).chain(named()).next() else {
            return Ok(Names::default());
        };
        let variable = first.variable();
        if matches!(domain, Domain::Gaussian | Domain::Complex) {
            first.0.names.check_unit_is_free()?;
        }
        let mut others = binding().map(|poly| poly.variable()).filter(|&own| own != variable).peekable();
        let may_differ = options.all_variables && matches!(domain, Domain::Rational | Domain::Formal);
        let has_all = |poly: &&Poly| poly.parameters().is_empty() || poly.parameters() == first.parameters();
        match others.peek() {
            Some(other) if !may_differ => {
                fail!(
                    Variable,
                    "the main variables differ: {variable} and {other}; name the same one for both"
                )
            }
            None if operands.iter().all(has_all) => return Ok(first.0.names.clone()),
            _ => {}
        }
        let own_parameters = operands.iter().flat_map(|poly| poly.parameters()).map(|name| &**name);
        let mut parameters: Vec<&str> = own_parameters.chain(others).collect();
        parameters.sort_unstable();
        parameters.dedup();
        if let Ok(index) = parameters.binary_search(&variable) {
            if !may_differ {
                fail!(Variable, "{variable} is the main variable of one operand and a parameter of another");
            }
            parameters.remove(index);
        }
        limits::check_names(parameters.len())?;
        parameters.iter().try_for_each(|name| check_not_unit(name))?;
        let has_them = |poly: &&&Poly| poly.variable() == variable && poly.parameters() == parameters;
        let known = named().find(has_them).map(|poly| poly.0.names.clone());
        Ok(known.unwrap_or_else(|| Names::new(Some(variable), parameters.into_iter())))
    }

    /// An operand of `join`, in the joint `domain` and with its variables numbered by these names.
    pub fn adopt(&self, poly: &Poly, domain: Domain, work: &Work) -> Result<Poly> {
        if let Some(wider) = poly.body().widened(domain) {
            return Ok(poly.with_body(wider));
        }
        // A formal partner is left without parameters if its only one is the joint main variable.
        let lacks_domain = domain == Domain::Formal && poly.domain() == Domain::Rational;
        if poly.parameters() == self.parameters() && !lacks_domain {
            return Ok(poly.clone());
        }
        Ok(Poly::bare(self.formal(poly, work)?.into(), self.clone()))
    }

    pub fn adopt_all<const N: usize>(&self, polys: [&Poly; N], work: &Work) -> Result<[Poly; N]> {
        let domain = joint_domain(&polys)?;
        try_map(polys, |poly| self.adopt(poly, domain, work))
    }

    /// A rational or formal operand of `join`, as a polynomial in all these names.
    pub fn formal(&self, poly: &Poly, work: &Work) -> Result<MPoly> {
        let vars = self.parameters().len() + 1;
        let place = |var: usize| match var {
            0 => poly.0.names.variable().map_or(0, |name| self.index(name)),
            _ => self.index(&poly.parameters()[var - 1]),
        };
        match poly.body() {
            Body::Formal(formal) => formal.renumbered(vars, place, work),
            Body::Rational(rational) => MPoly::from_univariate(rational, vars, place(0), work),
            _ => fail!(
                Domain,
                "this needs rational or formal coefficients; convert with pgcd_poly_as_rational"
            ),
        }
    }

    /// Both operands of an operation, adopted by their joint names.
    #[inline(always)]
    pub fn pair<'a>(p: &'a Poly, q: &'a Poly, options: &Options, work: &Work) -> Result<Pair<'a>> {
        // Most pairs agree already, and a tiny gcd takes less time than joining.
        if p.0.names == q.0.names && p.body().has_ring_of(q.body()) {
            return Ok((Cow::Borrowed(&p.0.names), [Cow::Borrowed(p), Cow::Borrowed(q)]));
        }
        Names::joined_pair(p, q, options, work)
    }

    fn joined_pair(p: &Poly, q: &Poly, options: &Options, work: &Work) -> Result<Pair<'static>> {
        let names = Names::join(&[p, q], options)?;
        let pair = names.adopt_all([p, q], work)?;
        Ok((Cow::Owned(names), pair.map(Cow::Owned)))
    }
}

/// The domain in which the operands can be used together.
pub fn joint_domain(operands: &[&Poly]) -> Result<Domain> {
    let mut domains = operands.iter().map(|poly| poly.domain());
    let first = domains.next().unwrap_or(Domain::Rational);
    let domain = domains.try_fold(first, wider)?;
    if domain == Domain::Finite && !operands.iter().all(|poly| poly.body().has_ring_of(operands[0].body())) {
        fail!(
            Domain,
            "the operands' rings differ in the modulus or the minimal polynomial; lift one with pgcd_poly_as_rational, then reduce it with pgcd_poly_as_finite"
        );
    }
    Ok(domain)
}

fn wider(a: Domain, b: Domain) -> Result<Domain> {
    use Domain::{Complex, Double, Finite, Formal, Gaussian, Modular, Rational};
    let remedy = match (a, b) {
        _ if a == b => return Ok(a),
        (Rational, Formal | Gaussian) | (Double, Complex) => return Ok(b),
        (Formal | Gaussian, Rational) | (Complex, Double) => return Ok(a),
        (Finite, _) | (_, Finite) => "convert the other with pgcd_poly_as_finite",
        (Formal, Gaussian | Complex) | (Gaussian | Complex, Formal) => BESIDE_PARAMETERS,
        (Modular(_), Modular(_)) => {
            "lift one with pgcd_poly_as_rational, then reduce it with pgcd_poly_as_mod"
        }
        (Formal, _) | (_, Formal) => "convert the other with pgcd_poly_as_rational",
        (Gaussian | Complex, _) | (_, Gaussian | Complex) => {
            "convert one with pgcd_poly_as_c64 or pgcd_poly_as_rational"
        }
        (Modular(_), _) | (_, Modular(_)) => "convert the other with pgcd_poly_as_mod",
        _ => "convert one with pgcd_poly_as_f64 or pgcd_poly_as_rational",
    };
    let name = |domain| match domain {
        Rational => "rational".into(),
        Double => "double".into(),
        Modular(prime) => format!("mod {prime}"),
        Formal => "formal".into(),
        Finite => "a finite ring".into(),
        Gaussian => "Gaussian rational".into(),
        Complex => "complex double".to_string(),
    };
    fail!(Domain, "the operands' domains differ: {} and {}; {remedy}", name(a), name(b))
}
