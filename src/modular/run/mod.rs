//! Runs of the paper's step, singly or by jumps, and the results that they give.

pub mod algebra;
mod bezout;
mod jump;
pub mod narrow;
mod pair;
mod scale;
mod single;
mod step;
