//! JFLAP and Mata files as definitions.

use crate::diagnostics::{Code, Diagnostic};
use crate::model::{Automaton, Kind, Language, Symbols};
use crate::{Settings, Source, Span};

/// The one definition of a file that is not `.fa`.
pub(crate) struct Lowered {
    pub(crate) name: String,
    pub(crate) kind: Kind,
    pub(crate) language: Language,
    pub(crate) automaton: Option<Automaton>,
}

/// With no definition, the first diagnostic is an error that gives the cause. Spans are into `source`.
pub(crate) fn lower(_: &Source, _: &Settings, _: &mut Symbols) -> (Option<Lowered>, Vec<Diagnostic>) {
    (None, vec![Diagnostic::new(Code::ImportFailed, Span::default(), "only `.fa` files can be read")])
}
