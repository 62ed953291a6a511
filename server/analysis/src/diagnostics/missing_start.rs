//! `missing-start`: an automaton without a start state, or a grammar without a rule.

use fa_grammar::{Span, spell};

use super::Diagnostic;
use super::site::Site;
use crate::actions::Action;
use crate::base::Code;
use crate::base::text::prose;
use crate::edit::Braces;

pub(super) fn automaton(site: Site, first: Option<&str>) -> Diagnostic {
    let state = first.unwrap_or("q0");
    let message = format!("this automaton has no start state; add a line such as `start {}`", prose::name(state));
    let fix = site.automaton().and_then(|block| Braces::of(site.file.text(), block)).map(|braces| {
        let edit = braces.prepend(&format!("start {}", spell::name(state)));
        Action::with_edits(format!("Start at {}", prose::ticked(state)), vec![edit])
    });
    Diagnostic::new(Code::MissingStart, site.span, message).fix(fix)
}

pub(super) fn grammar(name: Span) -> Diagnostic {
    Diagnostic::new(Code::MissingStart, name, "this grammar has no start variable; add a rule such as `S -> aS | ε`")
}

#[cfg(test)]
mod tests {
    use crate::testing::{check, check_fix};

    #[test]
    fn nothing_else_is_reported() {
        check("dfa M { p a -> q }\n#   ^ missing-start");
    }

    #[test]
    fn the_fix_starts_at_the_first_state() {
        check_fix("dfa $0M {\n  accept p\n  p a -> p\n}", "Start at", "dfa M {\n  start p\n  accept p\n  p a -> p\n}");
    }
}
