//! The library as other languages see it.

mod header;
