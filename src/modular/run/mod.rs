//! Runs of the paper's step, singly or by half-gcds, and the results that they give.

pub mod algebra;
mod bezout;
pub mod euclid;
mod half_gcd;
pub mod narrow;
mod pair;
mod scale;
mod single;
mod step;
