//! `syntax`, and the other faults that the parser finds in the text alone.

use fa_grammar::ast::{ProblemKind, SourceFile};

use super::{Code, Diagnostic, Diagnostics, Severity};
use crate::{Action, Edit};

pub(crate) fn report(syntax: &SourceFile, out: &mut Diagnostics) {
    for problem in &syntax.problems {
        let code = match problem.kind {
            ProblemKind::Syntax => Code::Syntax,
            ProblemKind::UnsupportedPattern => Code::UnsupportedPattern,
            ProblemKind::LimitExceeded => Code::LimitExceeded,
            ProblemKind::AmbiguousError | ProblemKind::AmbiguousWarning => Code::AmbiguousNotation,
            ProblemKind::Fasta => Code::Fasta,
        };
        let mut diagnostic = Diagnostic::new(code, problem.span, problem.message.clone());
        if problem.kind == ProblemKind::AmbiguousWarning {
            diagnostic.severity = Severity::Warning;
        }
        for fix in &problem.fixes {
            let edits = fix.edits.iter().map(|(span, text)| Edit::new(*span, text));
            diagnostic.fixes.push(Action::with_edits(fix.title.clone(), edits.collect()));
        }
        out.push(diagnostic);
    }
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
