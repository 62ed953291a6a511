//! The crate through its public API.

mod diagram;
mod dot;
mod dot_round_trip;
mod encoding;
mod jflap;
mod mata;
mod round_trip;
mod support;
