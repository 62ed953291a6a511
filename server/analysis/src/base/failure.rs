//! Why a request has no answer.

use std::fmt;

use fa_automata::Stop;
use fa_formats::ErrorKind;

/// Why a request has no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// The budget ran out, or the work was cancelled.
    Stopped(Stop),
    /// The request makes no sense for this input, or is past a fixed limit. The text says which.
    Refused(String),
}

impl Failure {
    pub(crate) fn refused(reason: impl Into<String>) -> Failure {
        Failure::Refused(reason.into())
    }

    /// Whether the caller itself stopped the work.
    pub fn is_cancelled(&self) -> bool {
        *self == Failure::Stopped(Stop::Cancelled)
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Failure {
        Failure::Stopped(stop)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Failure::Stopped(Stop::Cancelled) => out.write_str("cancelled"),
            Failure::Stopped(stop @ Stop::Time) => write!(out, "the time limit was reached; {}", remedy(*stop)),
            Failure::Stopped(stop @ Stop::Memory) => write!(out, "the memory limit was reached; {}", remedy(*stop)),
            Failure::Stopped(_) => out.write_str("this takes more steps than the fixed limit allows"),
            Failure::Refused(reason) => out.write_str(reason),
        }
    }
}

impl std::error::Error for Failure {}

/// How to raise the limit that was reached.
pub(crate) fn remedy(stop: Stop) -> &'static str {
    match stop {
        Stop::Memory => "raise it with `--max-memory` or the setting `fa.maxMemory`",
        _ => "raise it with `--timeout` or the setting `fa.timeout`",
    }
}

impl From<fa_formats::Error> for Failure {
    fn from(error: fa_formats::Error) -> Failure {
        match error.kind {
            ErrorKind::Stopped(stop) => Failure::Stopped(stop),
            _ => Failure::Refused(error.message),
        }
    }
}
