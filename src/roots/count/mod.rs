//! Exact counts of the roots of integer polynomials, in an interval or on each side of the axis or the circle.

mod descartes;
mod discs;
mod filter;
mod real;
mod recursions;
mod regions;
mod row;
mod sturm;

pub use real::{Interval, real_roots};
pub use regions::{Boundary, RootCounts, around};
pub use row::common_factor;
