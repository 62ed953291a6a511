//! Running Graphviz's parser, and saying what stopped it.

use std::ops::Range;

use fa_automata::Budget;
use graphviz_pure_core::{Graph, GraphvizError};
use graphviz_pure_parser::lexer::{ScanState, TokenKind};

use super::not_an_automaton;
use super::prescan::{Places, prescan};
use super::tokens::{Tokens, for_graphviz, opens_graph};
use crate::{Error, ErrorKind, Format};

pub(super) fn parse(text: &str, budget: &Budget) -> Result<(Graph, Places), Error> {
    if !opens_graph(text) {
        let message = match Format::of_text(text) {
            _ if text.trim().is_empty() => "the file is empty",
            Some(Format::Jflap) => "this is not a DOT file; if it is a JFLAP file, its name must end in .jff",
            Some(Format::Mata) => "this is not a DOT file; if it is a Mata file, its name must end in .mata",
            _ => "this is not a DOT file, which would start with `digraph {` or `digraph NAME {`",
        };
        return Err(Error::new(message).of_kind(ErrorKind::NotAnAutomaton));
    }
    if let Some(at) = text.find('\0') {
        return Err(damaged(at..at + 1, "it holds a NUL character"));
    }
    let text = for_graphviz(text);
    let places = prescan(&text, budget)?;
    let graph = graphviz_pure_parser::parse_dot(&text).map_err(|error| explain(&error, &text))?;
    budget.check()?;
    Ok((graph, places))
}

pub(super) fn damaged(span: Range<usize>, cause: &str) -> Error {
    not_an_automaton(span, format!("the DOT is damaged: {cause}"))
}

/// Our message for a syntax error. Graphviz's own quote the file, which is not yet known to be an automaton.
fn explain(error: &GraphvizError, text: &str) -> Error {
    let mut previous = (TokenKind::Eof, 0);
    let mut in_attributes = false;
    for (token, span) in Tokens::new(text) {
        let is_at_fault =
            error.line() == u32::try_from(token.c_line).ok() && error.column() == u32::try_from(token.col).ok();
        if !is_at_fault && token.kind != TokenKind::Eof {
            in_attributes = token.kind == TokenKind::LBracket || in_attributes && token.kind != TokenKind::RBracket;
            previous = (token.kind, span.end);
            continue;
        }
        let unclosed = |opening: &str, cause| {
            let start = text[previous.1..].find(opening).map(|at| previous.1 + at);
            damaged(start.map_or(span.clone(), |start| start..start + opening.len()), cause)
        };
        let cause = match (&token.state, &token.kind) {
            (ScanState::QString(_), _) => return unclosed("\"", "this quote is never closed"),
            (ScanState::HString(_), _) => return unclosed("<", "this `<` is never closed"),
            (ScanState::Comment, _) => return unclosed("/*", "this comment is never closed"),
            (_, TokenKind::Eof) if span.is_empty() => "it ends before its last `}`",
            _ if in_attributes => {
                "attributes are `[name=value, …]`, and a value that is more than one name or number needs double quotes"
            }
            (_, TokenKind::DashDash) => "an edge of a `digraph` is written `->`",
            (_, TokenKind::Arrow) if previous.0 != TokenKind::Semi => {
                "`->` stands between two nodes, and only in a `digraph`"
            }
            _ => {
                "this cannot stand here; a name that is a keyword, or holds more than letters and digits, needs double quotes"
            }
        };
        return damaged(span, cause);
    }
    damaged(0..0, "Graphviz cannot parse it")
}
