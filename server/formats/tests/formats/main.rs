//! The crate through its public API.

mod diagram;
mod encoding;
mod jflap;
mod mata;
mod round_trip;
mod support;
