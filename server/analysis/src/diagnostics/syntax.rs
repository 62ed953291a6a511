//! `syntax`, and the other faults that the parser finds in the text alone.

use fa_grammar::Span;
use fa_grammar::builtins::Function;
use fa_grammar::syntax::{Problem, Rewrite};

use super::Diagnostic;
use crate::actions::{Action, change_kind};
use crate::base::{Code, Coded, Edit};
use crate::model::Fault;

pub(super) fn of_parser(problem: &Problem, fault: &Fault) -> Diagnostic {
    let fix = |fix: &Rewrite| {
        Action::with_edits(fix.title.clone(), fix.edits.iter().map(|(span, text)| Edit::new(*span, text)).collect())
    };
    problem.fixes.iter().map(fix).fold(Diagnostic::new(fault.code(), problem.span, &problem.message), Diagnostic::fix)
}

pub(super) fn unsupported(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Syntax, span, "this needs a newer version of `fa`")
}

pub(super) fn second_alphabet(span: Span, first: Span) -> Diagnostic {
    Diagnostic::new(Code::Syntax, span, "a block has one `alphabet`; list all its symbols in the first")
        .related(first, "the first `alphabet`")
}

pub(super) fn long_label_in_dfa(span: Span, keyword: Span) -> Diagnostic {
    let message = "a `dfa` reads one symbol at a time; only an `nfa` takes a word or a regex as a label";
    Diagnostic::new(Code::Syntax, span, message).fix(change_kind::to_nfa(keyword))
}

pub(super) fn wrong_arguments(span: Span, function: Function) -> Diagnostic {
    Diagnostic::new(Code::Syntax, span, format!("`{}` is written `{}`", function.as_str(), function.usage()))
}

#[cfg(test)]
mod tests {
    use crate::testing::{codes, verdicts};

    #[test]
    fn a_half_typed_line_costs_one_diagnostic() {
        let text = "dfa M {\n start p\n p a ->\n accept q\n}\nassert M is empty\nassert $a$ == $b$\n";
        assert_eq!(codes(text), ["syntax", "claim-failed"]);
        assert_eq!(verdicts(text), ["skipped", "fails"]);
    }

    #[test]
    fn a_missing_brace_costs_one_diagnostic() {
        assert_eq!(codes("dfa M {\n start p\n accept p\n p a -> p\n\nassert $a$ == $b$\n"), ["syntax", "claim-failed"]);
    }

    #[test]
    fn what_a_broken_item_might_define_is_not_reported_missing() {
        assert_eq!(codes("alphabet {open, ]\nlet A = open close\n"), ["syntax"]);
        assert_eq!(codes("dfa M {\n start p\n p open -> \n}\nlet A = open\n"), ["syntax"]);
    }
}
