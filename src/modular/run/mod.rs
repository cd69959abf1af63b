//! Runs of the paper's step, singly or by jumps, and the results that they give.

mod algebra;
mod jump;
mod step;
