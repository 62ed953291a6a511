//! The `fa` command, tested through the real binary.

mod check;
mod descriptions;
mod docs;
mod dot;
mod fairness;
mod faults;
mod fmt;
mod grade;
mod inert;
mod limits;
mod operands;
#[cfg(unix)]
mod process;
mod proofs;
mod questions;
mod saved;
mod search;
mod support;
