//! `unknown-state`: a state that the `states` line does not list.

use fa_grammar::syntax::Statement;
use fa_grammar::{Span, spell};

use super::Diagnostic;
use super::site::Site;
use crate::actions::Action;
use crate::base::Code;
use crate::base::text::prose;
use crate::model::DefinitionId;

/// The error for a state that is not listed. `statement` is the index of the `states` line.
pub(super) fn new(site: Site, name: &str, statement: usize) -> Diagnostic {
    let Some(Statement::States(declared)) = site.automaton().map(|block| &block.statements.unpacked()[statement])
    else {
        unreachable!("only an automaton with a `states` line has an unknown state");
    };
    let (span, names) = (site.span, &site.file.syntax().names);
    let nearest = prose::nearest(name, declared.states.iter().map(|state| &names[state.id]));
    let advice = nearest.map_or("add it there".to_owned(), |other| format!("did you mean {}?", prose::ticked(other)));
    let separator = if declared.states.is_empty() { "" } else { "," };
    let addition = format!("{separator} {}", spell::name(name));
    let end = declared.states.last().map_or(declared.span.end, |last| last.span.end);
    Diagnostic::new(Code::UnknownState, span, format!("{} is not listed in `states`; {advice}", prose::ticked(name)))
        .related(declared.span, "the states are listed here")
        .fix(nearest.map(|other| Action::respell(span, &spell::name(other))))
        .fix(Action::replace(format!("Add {} to `states`", prose::ticked(name)), Span::at(end), &addition))
}

/// The error for the `q` of `reaching(M, q)`.
pub(super) fn in_call(site: Site, name: &str, automaton: DefinitionId) -> Diagnostic {
    let definition = &site.model[automaton];
    let nearest = definition.automaton.as_ref().and_then(|automaton| prose::nearest(name, automaton.names.iter()));
    let advice = nearest.map_or(String::new(), |other| format!("; did you mean {}?", prose::ticked(other)));
    let message = format!("{} has no state {}{advice}", prose::name(&definition.name), prose::ticked(name));
    Diagnostic::new(Code::UnknownState, site.span, message)
        .fix(nearest.map(|other| Action::guess(site.span, &spell::name(other))))
}

#[cfg(test)]
mod tests {
    use crate::testing::{check, check_fix};

    #[test]
    fn one_report_for_each_name() {
        check(
            "dfa M {\n states q0; start q0\n q0 a -> qO\n#        ^^ unknown-state: did you mean `q0`?\n q0 b -> qO\n}",
        );
    }

    #[test]
    fn fixes() {
        let text = "dfa M { states q0; start q0; q0 a -> $0q1 }";
        check_fix(text, "Change to `q0`", "dfa M { states q0; start q0; q0 a -> q0 }");
        check_fix(text, "Add `q1`", "dfa M { states q0, q1; start q0; q0 a -> q1 }");
    }
}
