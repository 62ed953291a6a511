//! `limit-exceeded`, for an automaton. The parser reports the limits on text.

use fa_grammar::Span;

use super::Diagnostic;
use crate::base::Code;
use crate::base::limits::{LABEL_STEPS, TRANSITIONS};
use crate::base::text::prose;

pub(super) fn too_large(span: Span) -> Diagnostic {
    let message = format!(
        "this is too large to build: the limits are {} in a file, and {} for an automaton's regex labels",
        prose::count(TRANSITIONS, "transition"),
        prose::count(LABEL_STEPS as usize, "step"),
    );
    Diagnostic::new(Code::LimitExceeded, span, message)
}
