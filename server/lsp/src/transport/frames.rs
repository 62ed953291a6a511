//! Reads frames, and turns each into a message or into the error that answers it. No input ends the reading.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

use serde_json::Value;
use tower_lsp::jsonrpc::{ErrorCode, Id, Request, Response};

use crate::errors;

const MAX_BODY_BYTES: u64 = 512 << 20;
const MAX_HEADER_BYTES: usize = 1_024;
const EDITS: [&str; 2] = ["textDocument/didOpen", "textDocument/didChange"];

#[derive(Debug, PartialEq)]
pub(super) enum Incoming {
    /// A request or a notification.
    Call(Request),
    /// The answer to one of our requests; `None` for an error.
    Reply(u64, Option<Value>),
    /// The error response to a frame that held no valid message.
    Invalid(Response),
}

/// Reads the messages of the next frame. An error means the end of the input.
pub(super) fn read(input: &mut impl BufRead) -> io::Result<Vec<Incoming>> {
    let header = read_header(input)?;
    let Some(length) = header.length else {
        return Ok(vec![unreadable("a message needs a Content-Length header")]);
    };
    let mut rest = input.take(length);
    if let Some(reason) = header.rejection_reason() {
        io::copy(&mut rest, &mut io::sink())?;
        return Ok(vec![unreadable(reason)]);
    }
    let mut body = Vec::new();
    if (rest.read_to_end(&mut body)? as u64) < length {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    Ok(match std::str::from_utf8(&body) {
        Ok(body) => Vec::from_iter(decode(body)),
        Err(_) => {
            // To drop an edit would leave the two sides with different texts for good.
            let is_edit =
                |incoming: &Incoming| matches!(incoming, Incoming::Call(call) if EDITS.contains(&call.method()));
            let edit = decode(&with_placeholders(&body)).filter(is_edit);
            [unreadable("the message is not valid UTF-8")].into_iter().chain(edit).collect()
        }
    })
}

#[derive(Default)]
struct Header {
    length: Option<u64>,
    charset: Option<String>,
}

impl Header {
    fn rejection_reason(&self) -> Option<String> {
        if self.length > Some(MAX_BODY_BYTES) {
            return Some(format!("a message may have {} MiB at most", MAX_BODY_BYTES >> 20));
        }
        let is_utf8 = matches!(self.charset.as_deref(), None | Some("utf-8" | "utf8"));
        (!is_utf8).then(|| "the only charset is utf-8".to_owned())
    }
}

/// Reads a header. A field may be anywhere in a line, since the rest of a frame with a wrong length runs into it.
fn read_header(input: &mut impl BufRead) -> io::Result<Header> {
    let mut header = None::<Header>;
    loop {
        let line = String::from_utf8_lossy(&read_line_end(input)?).trim().to_ascii_lowercase();
        if let Some(whole) = header.take_if(|_| line.is_empty()) {
            return Ok(whole);
        } else if let Some((_, length)) = line.rsplit_once("content-length:") {
            header.get_or_insert_default().length = length.trim().parse().ok();
        } else if !line.is_empty() {
            let charset = line.strip_prefix("content-type:").and_then(|value| value.split_once("charset="));
            let header = header.get_or_insert_default();
            header.charset = charset.map(|(_, name)| name.trim_matches('"').to_owned()).or(header.charset.take());
        }
    }
}

/// The last bytes of a line, however long it is.
fn read_line_end(input: &mut impl BufRead) -> io::Result<Vec<u8>> {
    let mut line = Vec::new();
    while line.last() != Some(&b'\n') {
        line.drain(..line.len().saturating_sub(MAX_HEADER_BYTES));
        if input.take(MAX_HEADER_BYTES as u64).read_until(b'\n', &mut line)? == 0 {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
    }
    Ok(line)
}

fn unreadable(reason: impl Into<String>) -> Incoming {
    Incoming::Invalid(Response::from_error(Id::Null, errors::new(ErrorCode::ParseError, reason)))
}

/// The message in a body, or `None` for a reply to nothing that we asked.
fn decode(body: &str) -> Option<Incoming> {
    let mut message: Value = match serde_json::from_str(body).or_else(|_| serde_json::from_str(&paired(body))) {
        Ok(message) => message,
        Err(error) => return Some(unreadable(format!("the message is not JSON: {error}"))),
    };
    let mut take = |field: &str| message.get_mut(field).map(Value::take);
    let (id, params) = (take("id"), take("params"));
    let (method, result, error) = (take("method"), take("result"), take("error"));
    if method.is_none() && (result.is_some() || error.is_some()) {
        return Some(Incoming::Reply(id?.as_u64()?, result.filter(|_| error.is_none_or(|error| error.is_null()))));
    }
    let id = id.map(serde_json::from_value::<Id>).transpose();
    Some(match (method, id, take("jsonrpc").is_some_and(|version| version == "2.0")) {
        (Some(Value::String(method)), Ok(id), true) => {
            let call = id.into_iter().fold(Request::build(method), |call, id| call.id(id));
            Incoming::Call(params.into_iter().fold(call, |call, params| call.params(params)).finish())
        }
        (_, id, _) => {
            let error = errors::new(ErrorCode::InvalidRequest, "this is not a JSON-RPC 2.0 message");
            Incoming::Invalid(Response::from_error(id.ok().flatten().unwrap_or(Id::Null), error))
        }
    })
}

/// The text with a one-byte placeholder for each byte that is not UTF-8.
fn with_placeholders(bytes: &[u8]) -> String {
    let pieces =
        bytes.utf8_chunks().flat_map(|chunk| [Cow::from(chunk.valid()), "\x7f".repeat(chunk.invalid().len()).into()]);
    pieces.collect()
}

/// JSON with U+FFFD for each surrogate that has no partner. Both are one UTF-16 unit.
fn paired(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut repaired, mut rest) = (String::with_capacity(json.len()), json);
    while let Some(at) = rest.find('\\') {
        repaired += &rest[..at];
        rest = &rest[at..];
        let (length, replacement) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => (12, None),
            (Some(0xD800..=0xDFFF), _) => (6, Some("\\ufffd")),
            _ => (if rest.starts_with("\\\\") { 2 } else { 1 }, None),
        };
        repaired += replacement.unwrap_or(&rest[..length]);
        rest = &rest[length..];
    }
    repaired + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lone_surrogates_are_replaced() {
        assert_eq!(
            paired(r"\ud83d\ude00 \ud83d\ud83d\ude00 \\ud83d \ude00 \é\"),
            r"\ud83d\ude00 \ufffd\ud83d\ude00 \\ud83d \ufffd \é\"
        );
    }

    #[test]
    fn a_header_is_found_at_the_end_of_a_long_line() {
        let input =
            format!("{}content-LENGTH: 2\r\nContent-Type: x\r\n\r\n{{}}", "x".repeat(10 * MAX_HEADER_BYTES - 5));
        assert_eq!(read_header(&mut input.as_bytes()).unwrap().length, Some(2));
    }
}
