//! `duplicate-name`: two definitions or imports with one name. Its uses could mean either, so they mean neither.

use fa_grammar::Span;

use super::Diagnostic;
use crate::base::Code;
use crate::base::text::prose;

pub(super) fn new(name: &str, span: Span, first: Span) -> Diagnostic {
    let message = format!("{} is already defined; give one of the two another name", prose::ticked(name));
    Diagnostic::new(Code::DuplicateName, span, message).related(first, "the first definition")
}

/// A symbol that `map` or `unmap` lists twice.
pub(super) fn image(span: Span, first: Span) -> Diagnostic {
    Diagnostic::new(Code::DuplicateName, span, "this symbol is listed twice; keep only one of its replacements")
        .related(first, "its first replacement")
}

#[cfg(test)]
mod tests {
    use crate::testing::{check, verdicts};

    #[test]
    fn the_second_is_reported_and_claims_are_skipped() {
        let text = "regex A = a\nregex A = b\n#     ^ duplicate-name\nassert A == $a$";
        check(text);
        assert_eq!(verdicts(text), ["skipped"]);
    }
}
