//! `not-an-automaton`: a claim about states, whose subject has none.

use fa_grammar::Span;

use super::Diagnostic;
use crate::base::Code;
use crate::model::Kind;

pub(super) fn new(span: Span, label: &str, kind: Option<Kind>) -> Diagnostic {
    let what = kind.map_or("an expression".to_owned(), |kind| format!("a `{}`", kind.keyword()));
    let message = format!("{label} is {what}, and has no states; this claim is about a `dfa` or an `nfa`");
    Diagnostic::new(Code::NotAnAutomaton, span, message)
}

pub(super) fn in_product(span: Span) -> Diagnostic {
    Diagnostic::new(
        Code::NotAnAutomaton,
        span,
        "a product is of automata with `&`, `|` or `-` between them, as in `A & B`",
    )
}
