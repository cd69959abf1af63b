//! Polynomials as text, in and out.

pub mod file;
mod lexer;
mod names;
mod number;
mod parse;
pub mod print;

pub use parse::{parse, parse_number};
