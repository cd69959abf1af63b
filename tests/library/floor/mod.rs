//! Inputs that force a heuristic to guess wrong. Each test shows that it did, and bounds the work that was counted.
//! Only test builds count.

mod arithmetic;
mod eliminations;
mod gcds;
mod refusals;
mod roots;
