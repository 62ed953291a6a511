//! Keeps each URI as the client spells it.
//!
//! The protocol's types hold a `Url`, which refuses some URIs (`file://server%40SSL/a`) and rewrites others
//! (`file://Server/a`). Inside the server such a URI is wrapped in one of our own scheme, and the transport unwraps it.

use std::borrow::Cow;

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::Value;
use tower_lsp::lsp_types::Url;

const WRAPPER: &str = "fa-verbatim:";
/// The fields of messages that hold a URI. So do the keys of a workspace edit's `changes`.
const URI_FIELDS: [&str; 3] = ["uri", "targetUri", "href"];

/// The `Url` that stands for a URI, or `None` for a text that has no scheme.
pub(crate) fn parse(spelling: &str) -> Option<Url> {
    let (scheme, _) = spelling.split_once(':')?;
    Url::parse(&format!("{scheme}:/a")).ok()?;
    let exact = Url::parse(spelling).ok().filter(|uri| uri.as_str() == spelling && !spelling.starts_with(WRAPPER));
    exact.or_else(|| Url::parse(&format!("{WRAPPER}{}", utf8_percent_encode(spelling, NON_ALPHANUMERIC))).ok())
}

/// The URI as the client spells it.
pub(crate) fn of(uri: &Url) -> Cow<'_, str> {
    unwrapped(uri.as_str()).unwrap_or(uri.as_str().into())
}

fn unwrapped(uri: &str) -> Option<Cow<'_, str>> {
    Some(percent_decode_str(uri.strip_prefix(WRAPPER)?).decode_utf8_lossy())
}

/// Wraps the URIs that need it, in parameters from the client.
pub(crate) fn wrap_all(params: &mut Value) {
    replace_uris(params, &|spelling| parse(spelling).map(String::from));
}

/// The JSON of a message to the client, with each URI unwrapped.
pub(crate) fn unwrap_all(json: String) -> serde_json::Result<String> {
    if !json.contains(WRAPPER) {
        return Ok(json);
    }
    let mut message = serde_json::from_str(&json)?;
    replace_uris(&mut message, &|uri| unwrapped(uri).map(Cow::into_owned));
    serde_json::to_string(&message)
}

fn replace_uris(value: &mut Value, replace: &impl Fn(&str) -> Option<String>) {
    let replaced = |uri: String| replace(&uri).unwrap_or(uri);
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| replace_uris(item, replace)),
        Value::Object(fields) => fields.iter_mut().for_each(|(name, field)| match field {
            Value::String(uri) if URI_FIELDS.contains(&name.as_str()) => *uri = replaced(std::mem::take(uri)),
            Value::Object(files) if name == "changes" => {
                *files = std::mem::take(files).into_iter().map(|(uri, edits)| (replaced(uri), edits)).collect();
            }
            _ => replace_uris(field, replace),
        }),
        _ => {}
    }
}
