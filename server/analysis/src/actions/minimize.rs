//! "Minimize": in place for an automaton, and as a new DFA beside a regex, a grammar or a `let`.

use fa_automata::Stop;

use crate::actions::Action;
use crate::base::text::prose;
use crate::base::{Edit, Engine, Failure};
use crate::construct::minimal::{self, Reduction};
use crate::edit::{AutomatonBlock, add_beside};
use crate::model::{Binding, DefinitionId, Kind};
use crate::query::Database;

pub(super) fn offer(db: &Database, id: DefinitionId, engine: &Engine) -> Vec<Action> {
    Vec::from_iter(minimize_action_with(db, id, engine))
}

/// The action for any definition, or `None` if there is nothing to do.
pub(crate) fn minimize_action_with(db: &Database, id: DefinitionId, engine: &Engine) -> Option<Action> {
    let definition = &db.model[id];
    definition.language.as_ref()?;
    if !definition.kind.is_automaton() {
        let title = "Minimize: add the minimal DFA below";
        let is_done = has_minimal_dfa(db, id, engine).unwrap_or(false);
        return (!is_done).then(|| Action::deferred(title, move |db, engine| beside(db, id, engine)));
    }
    let automaton = AutomatonBlock::of(&db.model, id)?.automaton;
    let sizes = minimal::size(automaton, engine).ok().map(|after| (automaton.state_count(), after));
    let is_done = definition.kind != Kind::Nfa
        && automaton.is_deterministic()
        && sizes.is_some_and(|(before, after)| before == after);
    let mut action = action(id, sizes);
    // Two sizes make sense side by side only where states are taken away.
    if !automaton.is_deterministic() || sizes.is_some_and(|(before, after)| after >= before) {
        let size = sizes.map(|(_, after)| format!(" ({})", prose::count(after, "state")));
        action.title = format!("Minimize: replace with the minimal DFA{}", size.unwrap_or_default());
    }
    (!is_done).then_some(action)
}

/// The action for an automaton. `sizes` are its numbers of states before and after, where they are known.
pub(crate) fn action(id: DefinitionId, sizes: Option<(usize, usize)>) -> Action {
    let title = match sizes {
        Some((before, after)) => format!("Minimize ({} → {})", prose::grouped(before), prose::count(after, "state")),
        None => "Minimize".to_owned(),
    };
    Action::deferred(title, move |db, engine| {
        let block = AutomatonBlock::require(&db.model, id)?;
        match Reduction::minimizing(block.automaton, engine)? {
            Some(reduction) => block.prune(&reduction, &minimal::reduced(block.automaton, &reduction, engine)?, engine),
            None => block.rewrite(&minimal::minimized(&db.model[id], engine)?),
        }
    })
}

const SUFFIX: &str = "Dfa";

fn beside(db: &Database, id: DefinitionId, engine: &Engine) -> Result<Vec<Edit>, Failure> {
    db.model[id].regular_language(engine)?;
    if has_minimal_dfa(db, id, engine)? {
        return Ok(Vec::new());
    }
    add_beside(&db.model, id, SUFFIX, &minimal::minimized(&db.model[id], engine)?)
}

/// Whether an earlier "Minimize" already put this definition's DFA in the file.
fn has_minimal_dfa(db: &Database, id: DefinitionId, engine: &Engine) -> Result<bool, Stop> {
    let definition = &db.model[id];
    let numbers = std::iter::once(String::new()).chain((2_u32..).map(|number| number.to_string()));
    let names = numbers.map(|number| format!("{}{SUFFIX}{number}", definition.name));
    for name in names.take_while(|name| db.root().syntax().names.find(name).is_some()) {
        let Some(Binding::Definition(candidate)) = db.root().binding(&name) else { continue };
        let candidate = &db.model[candidate];
        if let (Some(automaton), Some(theirs), Some(ours)) =
            (candidate.valid_automaton(), &candidate.language, &definition.language)
            && automaton.is_deterministic()
            && minimal::size(automaton, engine)? == automaton.state_count()
            && engine.difference(&ours.regex, &theirs.regex)?.is_none()
        {
            return Ok(true);
        }
    }
    Ok(false)
}

#[cfg(test)]
mod tests {
    use crate::testing::{check_fix, check_no_fix};

    #[test]
    fn a_dfa_keeps_its_names_layout_and_comments() {
        check_fix(
            "# Odd length.
dfa $0Odd {
  start e0
  accept o0, o1   # both odd
  e0 [a-z] -> o0
  o0 [a-z] -> e1  # back
  # The second lap.
  e1 [a-z] -> o1  # a copy
  o1 [a-z] -> e0
}",
            "Minimize (4 → 2 states)",
            "# Odd length.
dfa Odd {
  start e0
  accept o0   # both odd
  # about e1, now part of e0: The second lap.
  # about e1, now part of e0: a copy
  e0 [a-z] -> o0
  o0 [a-z] -> e0  # back
}",
        );
    }

    #[test]
    fn comments_go_with_a_removed_line_and_the_rest_is_aligned_again() {
        check_fix(
            "partial dfa $0M {\n  start p\n  accept p\n  # At rest.\n  p    b -> dead  # a slip\n  p    a -> p\n  # Never used.\n  lost a -> p\n}",
            "Minimize",
            "partial dfa M {\n  alphabet {a, b}\n  start p\n  accept p\n  # At rest.\n  p a -> p\n}",
        );
    }

    #[test]
    fn pairs_get_quotes_once_no_line_starts_with_one() {
        check_fix(
            "alphabet {0}\npartial dfa $0P {\n  start (x,a) # first\n  accept (x,a)\n  (a,b) 0 -> (a,b) # lost\n}",
            "Minimize",
            "alphabet {0}\npartial dfa P {\n  start '(x,a)' # first\n  accept '(x,a)'\n}",
        );
    }

    #[test]
    fn a_table_loses_rows() {
        check_fix(
            "dfa $0M {\n  |      | a |\n  | -> p | q |\n  |  * q | r |\n  |  * r | q |\n}",
            "Minimize",
            "dfa M {\n  |      | a |\n  | -> p | q |\n  |  * q | q |\n}",
        );
    }

    #[test]
    fn dead_states_go_and_the_alphabet_stays() {
        check_fix(
            "partial dfa $0M {\n  start s\n  accept s\n  s go -> t\n  t a -> u\n  u b -> t\n}",
            "Minimize (3 → 1 state)",
            "partial dfa M {\n  alphabet {a, b, go}\n  start s\n  accept s\n}",
        );
    }

    #[test]
    fn else_does_not_swallow_a_removed_transition() {
        check_fix(
            "alphabet {a, b}\npartial dfa $0M {\n  start p; accept p\n  p a -> dead\n  p else -> p\n}",
            "Minimize",
            "alphabet {a, b}\npartial dfa M {\n  start p\n  accept p\n  p b -> p\n}",
        );
    }

    #[test]
    fn an_nfa_keeps_the_names_of_states_that_survive() {
        check_fix(
            "alphabet {a, b}\nnfa $0N {\n  start p; accept r, s\n  p a -> r, s\n  p b -> q\n  q b -> r\n}",
            "Minimize: replace with the minimal DFA (3 states)",
            "alphabet {a, b}\npartial dfa N {\n  start p\n  accept r\n  p a -> r\n  p b -> q\n  q b -> r\n}",
        );
    }

    #[test]
    fn a_regex_gets_its_dfa_beside_it_once() {
        let after = "regex R = a* # any\n\ndfa RDfa {\n  alphabet {a}\n  start q0\n  accept q0\n  q0 a -> q0\n}\nassert R is infinite";
        check_fix("regex R = $0a* # any\nassert R is infinite", "Minimize", after);
        check_no_fix(&after.replace("= a*", "= $0a*"), "Minimize");
    }

    #[test]
    fn a_minimal_dfa_is_left_alone() {
        check_no_fix("dfa $0M { start p; accept p; p a -> t; t a -> t }", "Minimize");
    }
}
