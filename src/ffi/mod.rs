//! The C ABI. Its doc comments become `include/pgcd.h`, in the order of the modules.

#![allow(non_camel_case_types, reason = "these are the C names")]
#![allow(
    unsafe_op_in_unsafe_fn,
    reason = "an export's only unsafe acts are calls to `pointers`, under the header's rules"
)]

/// cbindgen:ignore
mod float_env;
mod guard;
mod pointers;
/// cbindgen:ignore
mod shared;

mod status;

mod version;

mod construct;

mod read;

mod complex;

mod terms;

mod options;

mod steps;

mod results;

mod algebra;

mod arithmetic;

mod roots;

mod finite;

mod sequence;

mod arrays;

mod batch;

use crate::{Options, Run};

/// An immutable polynomial in one main variable: see `PGCD_DOMAIN_*` for its kinds.
pub struct pgcd_poly(());

/// Settings. A handle keeps its own copy.
pub struct pgcd_options(Options);

/// One run on one pair p, q.
pub struct pgcd_handle(Run);
