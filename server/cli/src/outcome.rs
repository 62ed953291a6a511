//! How a command ends.

use std::io;

use fa_analysis::Failure;
use fa_automata::Stop;

/// The exit status. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Success = 0,
    /// An error diagnostic, or a claim that does not hold.
    Failure = 1,
    CouldNotRun = 2,
}

impl Status {
    pub(crate) fn success_if(is_success: bool) -> Status {
        if is_success { Status::Success } else { Status::Failure }
    }
}

/// Why a command ends early.
#[derive(Debug)]
pub(crate) enum Error {
    CouldNotRun(String),
    /// An operand has errors, whose diagnostics have been shown.
    BrokenOperand,
    /// The reader of standard output has closed it.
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

/// Converts an error in writing to standard output. Any other names its file where it happens.
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Error {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Error::ClosedPipe,
            _ => Error::new(format!("cannot write the output: {error}")),
        }
    }
}
