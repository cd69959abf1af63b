//! Polynomials as text, in and out.

mod ambiguity;
mod cells;
mod encoding;
pub mod file;
mod heading;
mod lexer;
mod list;
mod names;
mod number;
mod parse;
pub mod print;
mod table;

pub use parse::{parse, parse_number};
