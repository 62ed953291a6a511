//! `missing-start`: an automaton without a start state.

use fa_grammar::{ast, spell};

use super::{Code, Diagnostic};
use crate::Action;
use crate::edit::Braces;
use crate::text::prose;

pub(crate) fn new(text: &str, definition: &ast::Definition, block: &ast::Automaton, first: Option<&str>) -> Diagnostic {
    let state = first.unwrap_or("q0");
    let message = format!("this automaton has no start state; add a line such as `start {}`", prose::name(state));
    let fix = Braces::of(text, block).map(|braces| {
        let edit = braces.prepend(&format!("start {}", spell::name(state)));
        Action::with_edits(format!("Start at {}", prose::ticked(state)), vec![edit])
    });
    Diagnostic::new(Code::MissingStart, definition.name.span, message).fix(fix)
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
