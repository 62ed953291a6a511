//! How a command ends.

use std::io;

use fa_analysis::Failure;
use fa_automata::Stop;

/// The exit status. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Fine = 0,
    /// An error diagnostic, or a claim that does not hold.
    Faults = 1,
    CouldNotRun = 2,
}

impl Status {
    pub(crate) fn fine_if(is_fine: bool) -> Status {
        if is_fine { Status::Fine } else { Status::Faults }
    }
}

/// Why a command ends early.
#[derive(Debug)]
pub(crate) enum Error {
    CouldNotRun(String),
    /// Its diagnostics have been shown.
    BrokenOperand,
    /// Whoever read our output has seen enough.
    ClosedPipe,
}

pub(crate) type Outcome<T = Status> = Result<T, Error>;

impl Error {
    pub(crate) fn new(reason: impl Into<String>) -> Error {
        Error::CouldNotRun(reason.into())
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Error {
        Error::new(failure.to_string())
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Error {
        Failure::from(stop).into()
    }
}

/// For errors in writing to standard output. Any other names its file where it happens.
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Error {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Error::ClosedPipe,
            _ => Error::new(format!("cannot write the output: {error}")),
        }
    }
}
