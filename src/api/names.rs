//! The names of a polynomial's variables.

use crate::error::{Result, fail};
use crate::text::imaginary::IMAGINARY_UNITS;
use triomphe::Arc;

const LETTERS: &str = "xyzstuvwabcdefghijklmnopqrABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// A main variable, and sorted parameters.
#[derive(Clone, Default, PartialEq)]
pub enum Names {
    /// Of a polynomial that was made from an array.
    #[default]
    Unnamed,
    /// The one at this place in [`LETTERS`], without parameters. Sharing it would cost as much as a short sum.
    Letter(usize),
    Shared(Arc<(String, Vec<String>)>),
}

impl Names {
    pub fn new<'a>(variable: Option<&str>, parameters: impl Iterator<Item = &'a str>) -> Names {
        let Some(variable) = variable else { return Names::Unnamed };
        let parameters: Vec<String> = parameters.map(String::from).collect();
        match LETTERS.bytes().position(|letter| variable.as_bytes() == [letter]) {
            Some(place) if parameters.is_empty() => Names::Letter(place),
            _ => Names::Shared(Arc::new((variable.into(), parameters))),
        }
    }

    pub fn variable(&self) -> Option<&str> {
        match self {
            Names::Unnamed => None,
            Names::Letter(place) => Some(&LETTERS[*place..=*place]),
            Names::Shared(names) => Some(&names.0),
        }
    }

    pub fn parameters(&self) -> &[String] {
        if let Names::Shared(names) = self { &names.1 } else { &[] }
    }

    /// Complex coefficients could not be printed beside a variable that is spelt like the unit.
    pub fn check_unit_is_free(&self) -> Result<()> {
        self.variable().map_or(Ok(()), check_not_unit)
    }

    /// The number of a name; 0 unless it is a parameter.
    pub fn index(&self, name: &str) -> usize {
        self.parameters()
            .binary_search_by(|parameter| parameter.as_str().cmp(name))
            .map_or(0, |index| index + 1)
    }
}

pub fn check_not_unit(name: &str) -> Result<()> {
    if IMAGINARY_UNITS.contains(&name) {
        fail!(Variable, "here the variable {name} would read as the imaginary unit; give it another name");
    }
    Ok(())
}
