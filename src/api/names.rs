//! Bringing operands to one domain and one set of names.

use super::body::Body;
use super::poly::{Domain, Poly};
use crate::error::{Result, fail};
use crate::formal::MPoly;
use crate::work::{Work, limits};
use std::collections::BTreeSet;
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
    pub fn join(operands: &[&Poly]) -> Result<Names> {
        operands.iter().skip(1).try_for_each(|poly| check_domains(operands[0].domain(), poly.domain()))?;
        // A constant matches any main variable.
        let named = || operands.iter().filter(|poly| poly.0.names.0.is_some());
        let binding = || named().filter(|poly| poly.degree() > Some(0));
        let Some(first) =
            binding().chain(named().filter(|poly| poly.domain() == Domain::Formal)).chain(named()).next()
        else {
            return Ok(Names::default());
        };
        let variable = first.variable();
        if let Some(other) = binding().find(|poly| poly.variable() != variable) {
            fail!(
                Variable,
                "the main variables differ: {variable} and {}; name the same one for both",
                other.variable()
            );
        }
        if operands.iter().all(|poly| poly.parameters().is_empty()) {
            return Ok(first.0.names.clone());
        }
        let parameters: BTreeSet<&str> =
            operands.iter().flat_map(|poly| poly.parameters()).map(|name| &**name).collect();
        limits::check_names(parameters.len())?;
        if parameters.contains(variable) {
            fail!(Variable, "{variable} is the main variable of one operand and a parameter of another");
        }
        Ok(Names::new(Some(variable), parameters.into_iter()))
    }

    /// An operand of `join`, with its variables numbered by these names.
    pub fn adopt(&self, poly: &Poly, work: &Work) -> Result<Poly> {
        if poly.parameters().len() == self.parameters().len() {
            return Ok(poly.clone());
        }
        Ok(Poly::bare(Body::Formal(self.formal(poly, work)?), self.clone()))
    }

    /// A rational or formal operand of `join`, as a polynomial in all these names.
    pub fn formal(&self, poly: &Poly, work: &Work) -> Result<MPoly> {
        let vars = self.parameters().len() + 1;
        let place = |var: usize| {
            var.checked_sub(1)
                .map_or(0, |own| 1 + self.parameters().partition_point(|name| *name < poly.parameters()[own]))
        };
        match poly.body() {
            Body::Formal(formal) => formal.renumbered(vars, place, work),
            Body::Rational(rational) => MPoly::from_univariate(rational, vars, 0, work),
            _ => fail!(
                Domain,
                "this needs rational or formal coefficients; convert with pgcd_poly_as_rational"
            ),
        }
    }

    /// Both operands of an operation, adopted by their joint names.
    pub fn pair(p: &Poly, q: &Poly, work: &Work) -> Result<(Names, [Poly; 2])> {
        let names = Names::join(&[p, q])?;
        let pair = [names.adopt(p, work)?, names.adopt(q, work)?];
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
