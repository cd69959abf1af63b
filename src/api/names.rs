//! Bringing operands to one domain and one set of names.

use super::body::Body;
use super::options::Options;
use super::poly::{Domain, Poly};
use crate::error::{Result, fail, try_map};
use crate::formal::MPoly;
use crate::work::{Work, limits};
use std::sync::Arc;

/// A main variable, and sorted parameters. A polynomial made from an array has neither.
#[derive(Clone, Default)]
pub struct Names(Option<Arc<(String, Vec<String>)>>);

impl Names {
    pub fn new<'a>(variable: Option<&str>, parameters: impl Iterator<Item = &'a str>) -> Names {
        Names(variable.map(|variable| Arc::new((variable.into(), parameters.map(String::from).collect()))))
    }

    pub fn variable(&self) -> Option<&str> {
        self.0.as_deref().map(|(variable, _)| &**variable)
    }

    pub fn parameters(&self) -> &[String] {
        self.0.as_deref().map_or(&[], |(_, parameters)| parameters)
    }

    /// The names that the operands share, if they can be used together.
    pub fn join(operands: &[&Poly], options: &Options) -> Result<Names> {
        operands.iter().skip(1).try_for_each(|poly| check_domains(operands[0].domain(), poly.domain()))?;
        // A constant matches any main variable.
        let named = || operands.iter().filter(|poly| poly.0.names.0.is_some());
        let binding = || named().filter(|poly| poly.degree() > Some(0));
        let with_parameters = named().filter(|poly| poly.domain() == Domain::Formal);
        let Some(first) = binding().chain(with_parameters).chain(named()).next() else {
            return Ok(Names::default());
        };
        let variable = first.variable();
        let mut others = binding().map(|poly| poly.variable()).filter(|&own| own != variable).peekable();
        let may_differ = options.all_variables && matches!(first.domain(), Domain::Rational | Domain::Formal);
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
        let has_them = |poly: &&&Poly| poly.variable() == variable && poly.parameters() == parameters;
        let known = named().find(has_them).map(|poly| poly.0.names.clone());
        Ok(known.unwrap_or_else(|| Names::new(Some(variable), parameters.into_iter())))
    }

    /// An operand of `join`, with its variables numbered by these names.
    pub fn adopt(&self, poly: &Poly, work: &Work) -> Result<Poly> {
        if poly.parameters() == self.parameters() {
            return Ok(poly.clone());
        }
        Ok(Poly::bare(Body::Formal(self.formal(poly, work)?), self.clone()))
    }

    pub fn adopt_all<const N: usize>(&self, polys: [&Poly; N], work: &Work) -> Result<[Poly; N]> {
        try_map(polys, |poly| self.adopt(poly, work))
    }

    /// The number of a name; 0 unless it is a parameter.
    fn index(&self, name: &str) -> usize {
        self.parameters()
            .binary_search_by(|parameter| parameter.as_str().cmp(name))
            .map_or(0, |index| index + 1)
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
    pub fn pair(p: &Poly, q: &Poly, options: &Options, work: &Work) -> Result<(Names, [Poly; 2])> {
        let names = Names::join(&[p, q], options)?;
        let pair = names.adopt_all([p, q], work)?;
        Ok((names, pair))
    }
}

fn check_domains(a: Domain, b: Domain) -> Result<()> {
    use Domain::{Double, Formal, Modular, Rational};
    let remedy = match (a, b) {
        (Rational | Formal, Rational | Formal) => return Ok(()),
        _ if a == b => return Ok(()),
        (Modular(_), Modular(_)) => {
            "lift one with pgcd_poly_as_rational, then reduce it with pgcd_poly_as_mod"
        }
        (Formal, _) | (_, Formal) => "convert the other with pgcd_poly_as_rational",
        (Modular(_), _) | (_, Modular(_)) => "convert the other with pgcd_poly_as_mod",
        _ => "convert one with pgcd_poly_as_f64 or pgcd_poly_as_rational",
    };
    let name = |domain| match domain {
        Rational => "rational".into(),
        Double => "double".into(),
        Modular(prime) => format!("mod {prime}"),
        Formal => "formal".to_string(),
    };
    fail!(Domain, "the operands' domains differ: {} and {}; {remedy}", name(a), name(b))
}
