//! The language server, through the real binary.

mod actions;
mod client;
mod diagnostics;
mod document;
mod features;
mod imports;
mod lifecycle;
#[cfg(unix)]
mod links;
mod moves;
mod previews;
mod repairs;
mod synchronisation;
mod typing;
mod uris;
mod wire;

const REDUNDANT: &str = "dfa M {\n  start p\n  accept q, r\n  p a -> q\n  q a -> r\n  r a -> q\n}\n";

/// A claim on line 2 that no budget suffices for: the shortest word of `Hard` has 10^19 symbols.
fn endless_claim() -> String {
    let cycles = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53].map(|prime| format!("/(a{{{prime}}})+/"));
    format!("let Hard = {}\nassert Hard is empty\n", cycles.join(" & "))
}
