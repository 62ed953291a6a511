//! The errors that requests end in.

use fa_analysis::Failure;
use tower_lsp::jsonrpc::{Error, ErrorCode};

const REQUEST_FAILED: i64 = -32803;

pub(crate) fn new(code: ErrorCode, message: impl Into<String>) -> Error {
    Error { code, message: message.into().into(), data: None }
}

/// A `RequestFailed` error, whose `reason` the client shows to the user.
pub(crate) fn refused(reason: impl Into<String>) -> Error {
    new(ErrorCode::ServerError(REQUEST_FAILED), reason)
}

pub(crate) fn failed(failure: Failure) -> Error {
    if failure.is_cancelled() { Error::request_cancelled() } else { refused(failure.to_string()) }
}

pub(crate) fn stale() -> Error {
    new(ErrorCode::ContentModified, "the text has changed since; ask again")
}

pub(crate) fn panicked() -> Error {
    new(ErrorCode::InternalError, "the server hit a bug; its standard error says where")
}
