//! What we tell the user about a file. Each diagnostic has a file of its own, with its fixes and its tests.

pub(crate) mod ambiguous_notation;
mod code;
pub(crate) mod cyclic_definition;
mod dead_state;
pub(crate) mod duplicate_name;
mod duplicate_transition;
mod empty_language;
pub(crate) mod import_failed;
mod incomplete_dfa;
pub(crate) mod inferred_alphabet;
pub(crate) mod lints;
pub(crate) mod missing_start;
mod misspelled_code;
mod nfa_choices;
mod nondeterminism;
mod not_minimal;
pub(crate) mod not_regular_grammar;
mod redundant_alternative;
pub(crate) mod syntax;
pub(crate) mod unknown_name;
pub(crate) mod unknown_state;
pub(crate) mod unknown_symbol;
mod unreachable_state;

use fa_grammar::Span;

pub use code::{Code, Severity};
pub(crate) use nondeterminism::{describe_choice, start_states};

use crate::Action;
use crate::limits::DIAGNOSTICS_PER_CODE;
use crate::text::prose;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub span: Span,
    /// The first line says what is wrong. Any others give details.
    pub message: String,
    pub related: Vec<Related>,
    pub fixes: Vec<Action>,
}

/// Another place in the same file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Related {
    pub span: Span,
    pub message: String,
}

impl Diagnostic {
    pub(crate) fn new(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        let message = message.into();
        Diagnostic { code, severity: code.severity(), span, message, related: Vec::new(), fixes: Vec::new() }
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

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    fn note_omitted(&mut self, count: usize) {
        self.message += &format!("\n{} more like this not shown", prose::grouped(count));
    }
}

/// A file's diagnostics, with a cap on each code.
#[derive(Clone, Debug, Default)]
pub(crate) struct Diagnostics {
    kept: Vec<Diagnostic>,
    /// Errors and the rest are counted apart, so that warnings never crowd out an error.
    counts: rustc_hash::FxHashMap<(Code, bool), usize>,
}

impl Diagnostics {
    /// For one that is costly to make: past the cap it is only counted.
    pub(crate) fn add(&mut self, code: Code, make: impl FnOnce() -> Diagnostic) {
        match self.counts.get_mut(&(code, code.severity() == Severity::Error)) {
            Some(count) if *count >= DIAGNOSTICS_PER_CODE => *count += 1,
            _ => self.push(make()),
        }
    }

    pub(crate) fn push(&mut self, diagnostic: Diagnostic) {
        let count = self.counts.entry((diagnostic.code, diagnostic.is_error())).or_default();
        *count += 1;
        if *count <= DIAGNOSTICS_PER_CODE {
            self.kept.push(diagnostic);
        }
    }

    /// If the text at `span` was reported as having two readings, the one taken has failed: that is now an error.
    pub(crate) fn rule_out_reading(&mut self, span: Span) -> bool {
        let doubt =
            self.kept.iter_mut().find(|found| found.code == Code::AmbiguousNotation && found.span.contains(span));
        doubt.map(|doubt| doubt.severity = Severity::Error).is_some()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Diagnostic> + Clone {
        self.kept.iter()
    }

    /// In the order of the text. The last of a capped code says how many are left out.
    pub(crate) fn finish(mut self) -> Vec<Diagnostic> {
        self.kept.sort_by_key(|diagnostic| (diagnostic.span.start, diagnostic.severity, diagnostic.code));
        for diagnostic in self.kept.iter_mut().rev() {
            let count = self.counts.remove(&(diagnostic.code, diagnostic.is_error())).unwrap_or(0);
            if count > DIAGNOSTICS_PER_CODE {
                diagnostic.note_omitted(count - DIAGNOSTICS_PER_CODE);
            }
        }
        self.kept
    }
}
