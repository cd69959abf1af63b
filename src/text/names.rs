//! The names in a text: which is the main variable, and which are parameters.

use super::lexer::{Lexer, Symbol, is_name};
use crate::error::{Result, fail};
use crate::work::{Work, limits};
use std::collections::{BTreeMap, BTreeSet};

/// Other systems print these for values that are no rational numbers.
pub const NOT_FINITE: [&str; 9] =
    ["NaN", "nan", "NAN", "Inf", "inf", "Infinity", "oo", "zoo", "Indeterminate"];
const IMAGINARY_UNITS: [&str; 2] = ["I", "im"];

#[derive(Default)]
pub struct Names<'a> {
    pub main: Option<&'a str>,
    /// Sorted. The first is variable 1.
    pub parameters: Vec<&'a str>,
}

impl<'a> Names<'a> {
    /// Reads through the text once.
    pub fn scan(text: &'a str, main: Option<&'a str>, work: &Work) -> Result<Names<'a>> {
        if let Some(main) = main.filter(|main| !is_name(main)) {
            fail!(
                Variable,
                "the main variable {main:?} is not a name: a letter, then letters, digits or '_'"
            );
        }
        let (mut lexer, mut found, mut exponent_letters) =
            (Lexer::new(text), BTreeSet::new(), BTreeMap::new());
        loop {
            let token = lexer.next_token()?;
            work.tick(32)?;
            match token.symbol {
                Symbol::End => break,
                Symbol::Name(name) if Some(name) != main && NOT_FINITE.contains(&name) => {
                    fail!(NotFinite, "{}: {name} is not a finite number", lexer.place(token.start));
                }
                Symbol::Name(name) if Some(name) != main && IMAGINARY_UNITS.contains(&name) => {
                    return Err(lexer.refusal(
                        token.start,
                        format!("{name} is the imaginary unit; coefficients must be real"),
                    ));
                }
                Symbol::Name(name) => {
                    found.insert(name);
                    limits::check_names(found.len())?;
                }
                _ => {
                    _ = lexer
                        .exponent_letter(&token)
                        .map(|letter| exponent_letters.entry(letter).or_insert(token.start))
                }
            }
        }
        if let Some((letter, &at)) =
            exponent_letters.iter().find(|(letter, _)| found.contains(*letter) || main == Some(letter))
        {
            let cause = format!(
                "this {letter} is ambiguous: an exponent, or the name {letter}; put '*' before the name, or a point in the number"
            );
            return Err(lexer.refusal(at, cause));
        }
        let main =
            main.or_else(|| if found.len() == 1 { found.first().copied() } else { found.get("x").copied() });
        Ok(Names { main, parameters: found.into_iter().filter(|&name| Some(name) != main).collect() })
    }

    /// Asks for the main variable if the text does not show it.
    pub fn check_main(&self) -> Result<()> {
        if let (None, [first, second, ..]) = (self.main, &self.parameters[..]) {
            fail!(
                Variable,
                "the text has several names ({first}, {second}) and no x; say which is the main variable"
            );
        }
        Ok(())
    }

    pub fn index(&self, name: &str) -> usize {
        self.parameters.binary_search(&name).map_or(0, |index| index + 1)
    }
}
