//! The names of a polynomial's variables.

use crate::error::{Result, fail};
use crate::text::imaginary::IMAGINARY_UNITS;
use std::sync::OnceLock;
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
    Shared(Arc<Spelling>),
}

/// Many results drop a name, and few are asked for theirs. So making and comparing them takes only one string.
pub struct Spelling {
    /// The main variable, and each parameter after a space.
    text: String,
    variable_len: usize,
    parameters: OnceLock<Vec<String>>,
}

impl PartialEq for Spelling {
    #[inline]
    fn eq(&self, other: &Spelling) -> bool {
        self.text == other.text
    }
}

impl Names {
    pub fn new<'a>(variable: Option<&str>, parameters: impl Iterator<Item = &'a str> + Clone) -> Names {
        let Some(variable) = variable else { return Names::Unnamed };
        let parameters_len: usize = parameters.clone().map(|name| name.len() + 1).sum();
        if parameters_len == 0
            && let Some(place) = LETTERS.bytes().position(|letter| variable.as_bytes() == [letter])
        {
            return Names::Letter(place);
        }
        let mut text = String::with_capacity(variable.len() + parameters_len);
        text.push_str(variable);
        for name in parameters {
            text.push(' ');
            text.push_str(name);
        }
        Names::Shared(Arc::new(Spelling { text, variable_len: variable.len(), parameters: OnceLock::new() }))
    }

    /// With the name x, if there is none yet.
    #[inline]
    pub fn or_x(&self) -> &Names {
        static X: Names = Names::Letter(0);
        if let Names::Unnamed = self { &X } else { self }
    }

    #[inline]
    pub fn variable(&self) -> Option<&str> {
        match self {
            Names::Unnamed => None,
            Names::Letter(place) => Some(&LETTERS[*place..=*place]),
            Names::Shared(spelling) => Some(&spelling.text[..spelling.variable_len]),
        }
    }

    #[inline]
    pub fn parameters(&self) -> &[String] {
        let Names::Shared(spelling) = self else { return &[] };
        let split = || spelling.text[spelling.variable_len..].split(' ').skip(1).map(String::from).collect();
        spelling.parameters.get_or_init(split)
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
