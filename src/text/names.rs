//! The names in a text: which is the main variable, and which are parameters.

use super::ambiguity::Doubts;
use super::lexer::{Lexer, Symbol, is_name};
use crate::error::{Result, fail};
use crate::work::{Work, limits};
use std::collections::BTreeMap;

/// Other systems print these for values that are no rational numbers.
pub const NOT_FINITE: [&str; 9] =
    ["NaN", "nan", "NAN", "Inf", "inf", "Infinity", "oo", "zoo", "Indeterminate"];
const IMAGINARY_UNITS: [&str; 2] = ["I", "im"];

/// The names met last, each with a number. A text repeats a few names, and a search for each would cost more than reading it.
pub struct Recent<'a>([(&'a str, usize); 64]);

impl<'a> Recent<'a> {
    pub fn new() -> Recent<'a> {
        Recent([("", 0); 64])
    }

    #[inline(always)]
    pub fn get(&mut self, name: &'a str, find: impl FnOnce() -> Result<usize>) -> Result<usize> {
        let hash = name.bytes().fold(0_usize, |hash, byte| hash.wrapping_mul(11).wrapping_add(byte.into()));
        let slot = &mut self.0[hash % 64];
        if slot.0.len() != name.len() || slot.0.bytes().zip(name.bytes()).any(|(a, b)| a != b) {
            *slot = (name, find()?);
        }
        Ok(slot.1)
    }
}

#[derive(Default)]
pub struct Names<'a> {
    pub main: Option<&'a str>,
    /// Sorted. The first is variable 1.
    pub parameters: Vec<&'a str>,
}

fn check_not_reserved(name: &str, at: usize, lexer: &Lexer) -> Result<()> {
    if NOT_FINITE.contains(&name) {
        fail!(NotFinite, "{}: {name} is not a finite number", lexer.place(at));
    } else if IMAGINARY_UNITS.contains(&name) {
        return Err(lexer.refusal(at, format!("{name} is the imaginary unit; coefficients must be real")));
    }
    Ok(())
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
        let mut lexer = Lexer::new(text);
        let mut places = BTreeMap::new();
        let mut doubts = Doubts::default();
        let mut recent = Recent::new();
        loop {
            let token = lexer.next_token()?;
            work.tick(32)?;
            doubts.note(token, &lexer)?;
            match token.symbol {
                Symbol::End => break,
                Symbol::Name(name) => {
                    recent.get(name, || {
                        if Some(name) != main {
                            check_not_reserved(name, token.start, &lexer)?;
                        }
                        let place = *places.entry(name).or_insert(token.start);
                        limits::check_names(places.len()).map(|()| place)
                    })?;
                }
                _ => {}
            }
        }
        let mut names = places.keys().copied();
        let main = main.or_else(|| names.find(|&name| places.len() == 1 || name == "x"));
        doubts.check(&places, main, &lexer, work)?;
        Ok(Names { main, parameters: places.into_keys().filter(|&name| Some(name) != main).collect() })
    }

    /// Takes the first name for the main variable, if the text does not show one.
    pub fn settle_main(&mut self) {
        if self.main.is_none() && !self.parameters.is_empty() {
            self.main = Some(self.parameters.remove(0));
        }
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
