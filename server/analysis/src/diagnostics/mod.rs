//! What we tell the user about a file. Each diagnostic has a file of its own, with its fixes and its tests.

mod ambiguous_notation;
pub(crate) mod claim_failed;
mod cyclic_definition;
mod dead_state;
mod description;
mod duplicate_name;
mod duplicate_transition;
mod empty_language;
mod faults;
mod import_failed;
mod incomplete_dfa;
mod inferred_alphabet;
mod limit_exceeded;
pub(crate) mod lints;
mod missing_start;
mod misspelled_code;
mod nfa_choices;
mod nondeterminism;
mod not_an_automaton;
mod not_minimal;
mod not_regular_grammar;
mod redundant_alternative;
mod site;
mod syntax;
mod unknown_function;
mod unknown_name;
mod unknown_state;
mod unknown_symbol;
mod unreachable_state;

use fa_grammar::Span;

pub(crate) use self::faults::{describe, faults};
use crate::actions::Action;
use crate::base::text::prose;
use crate::base::{Capped, Code, Coded, Message, Severity};

/// An error, a warning or a remark about a place in a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Its kind.
    pub code: Code,
    /// How serious it is, after the user's settings.
    pub severity: Severity,
    /// The text to underline.
    pub span: Span,
    /// Its [`headline`](Self::headline) and its [`notes`](Self::notes), a line each.
    pub message: String,
    /// Other places that bear on it.
    pub related: Vec<Related>,
    /// The edits that answer it.
    pub fixes: Vec<Action>,
    pub(crate) text: Message,
}

/// Another place in the same file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Related {
    /// The place.
    pub span: Span,
    /// What the place has to do with the diagnostic.
    pub message: String,
}

impl Diagnostic {
    pub(crate) fn new(code: Code, span: Span, text: impl Into<Message>) -> Diagnostic {
        let text: Message = text.into();
        Diagnostic {
            code,
            severity: code.severity(),
            span,
            message: text.to_string(),
            text,
            related: Vec::new(),
            fixes: Vec::new(),
        }
    }

    pub(crate) fn with_severity(self, severity: Severity) -> Diagnostic {
        Diagnostic { severity, ..self }
    }

    pub(crate) fn related(mut self, span: Span, message: impl Into<String>) -> Diagnostic {
        self.related.push(Related { span, message: message.into() });
        self
    }

    pub(crate) fn fix(mut self, fix: impl Into<Option<Action>>) -> Diagnostic {
        self.fixes.extend(fix.into());
        self
    }

    /// Adds a fix after the others of its kind, and points at the text that it changes.
    pub(crate) fn add_repair(&mut self, place: Span, remark: &str, fix: Action) {
        self.related.push(Related { span: place, message: remark.to_owned() });
        let at = self.fixes.iter().take_while(|fix| fix.repairs.is_some()).count();
        self.fixes.insert(at, fix.repairing(place));
    }

    /// What is wrong, in one line.
    pub fn headline(&self) -> &str {
        &self.text.headline
    }

    /// The details, a line each.
    pub fn notes(&self) -> &[String] {
        &self.text.notes
    }

    /// Whether its severity is [`Severity::Error`].
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    fn note_omitted(&mut self, count: usize) {
        self.text.notes.push(format!("{} more like this not shown", prose::grouped(count)));
        self.message = self.text.to_string();
    }
}

impl Coded for Diagnostic {
    fn code(&self) -> Code {
        self.code
    }

    fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// A file's diagnostics, with a cap on each code.
pub(crate) type Diagnostics = Capped<Diagnostic>;

/// The diagnostics in the order of the text. The last of a capped code says how many are left out.
pub(crate) fn finish(all: Diagnostics) -> Vec<Diagnostic> {
    all.finish(|found| (found.span.start, found.severity, found.code), Diagnostic::note_omitted)
}
