//! Polynomials as text, in and out.

mod ambiguity;
mod cells;
mod complex;
mod count;
mod encoding;
pub mod file;
mod heading;
pub mod imaginary;
mod joined;
mod layout;
mod lexer;
mod list;
mod names;
mod number;
mod parse;
mod plain;
pub mod print;
mod table;
mod value;

pub use names::Names;
pub use parse::{Grammar, parse, parse_number};
pub use plain::{read_plain, read_word};
