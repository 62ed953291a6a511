//! "Add a trap state": completes a DFA.

use fa_automata::{StateId, SymbolSet};
use fa_grammar::spell;
use fa_grammar::syntax::AutomatonKind;

use crate::actions::Action;
use crate::base::text::prose;
use crate::base::{Edit, Engine, Failure};
use crate::construct::minimal;
use crate::edit::{AutomatonBlock, Editor};
use crate::model::{DefinitionId, fresh_name};
use crate::query::Database;
use crate::write;

pub(super) fn offer(db: &Database, id: DefinitionId, _: &Engine) -> Vec<Action> {
    Vec::from_iter(AutomatonBlock::of(&db.model, id).as_ref().and_then(action))
}

pub(crate) fn action(block: &AutomatonBlock) -> Option<Action> {
    let (automaton, id) = (block.automaton, block.id);
    if automaton.kind == AutomatonKind::Nfa || automaton.is_complete() {
        return None;
    }
    let title = match automaton.sink() {
        Some(trap) => format!("Send missing transitions to the trap state {}", prose::ticked(&automaton.names[trap])),
        None => "Add a trap state".to_owned(),
    };
    Some(Action::deferred(title, move |db, engine| edits(&AutomatonBlock::require(&db.model, id)?, engine)))
}

fn edits(block: &AutomatonBlock, engine: &Engine) -> Result<Vec<Edit>, Failure> {
    let automaton = block.automaton;
    if block.has_table() {
        return block.rewrite(&minimal::completed(automaton, "trap", &engine.budget)?);
    }
    let existing = automaton.sink().map(|trap| automaton.names[trap].to_owned());
    let name = existing.clone().unwrap_or_else(|| fresh_name("trap", |name| automaton.names.find(name).is_some()));
    let trap = spell::name(&name);
    let label = |symbols: &SymbolSet| write::label(symbols, &automaton.alphabet, &block.model.symbols);

    let mut groups: Vec<(SymbolSet, Vec<StateId>)> = Vec::new();
    for &state in automaton.incomplete_states() {
        engine.budget.check()?;
        let missing = automaton.missing_symbols(state);
        match groups.iter_mut().rev().take(64).find(|(symbols, states)| *symbols == missing && states.len() < 8) {
            Some((_, states)) => states.push(state),
            None => groups.push((missing, vec![state])),
        }
    }
    let line = |(symbols, states): &(SymbolSet, Vec<StateId>)| {
        let sources: Vec<_> = states.iter().map(|&state| spell::name(&automaton.names[state])).collect();
        format!("{} {} -> {trap}", sources.join(", "), label(symbols))
    };
    let mut lines: Vec<String> = groups.iter().map(line).collect();

    let mut editor = Editor::new(block.file);
    if existing.is_none() {
        lines.push(format!("{trap} {} -> {trap}", label(&automaton.alphabet)));
        block.declare_state(&mut editor, &trap);
    }
    block.set_kind(&mut editor, AutomatonKind::Dfa);
    editor.push(block.braces.append(&lines));
    Ok(editor.finish())
}

#[cfg(test)]
mod tests {
    use crate::testing::check_fix;

    #[test]
    fn only_the_missing_lines_are_added() {
        check_fix(
            "partial dfa $0M {\r\n  states p, q\r\n  start p; accept q\r\n  p, q a -> q; p b -> p\r\n}",
            "Add a trap",
            "dfa M {\r\n  states p, q, trap\r\n  start p; accept q\r\n  p, q a -> q; p b -> p\r\n  q    b    -> trap\r\n  trap a, b -> trap\r\n}",
        );
    }

    #[test]
    fn a_half_written_trap_is_finished() {
        check_fix(
            "dfa $0M {\n  start p; accept p\n  p a -> p; p b -> no\n  no a -> no\n}",
            "Send missing",
            "dfa M {\n  start p; accept p\n  p a -> p; p b -> no\n  no a -> no\n  no b -> no\n}",
        );
    }

    #[test]
    fn a_trap_that_is_there_is_used() {
        check_fix(
            "dfa $0M { start p; accept p; p a -> no; no a, b -> no }",
            "Send missing",
            "dfa M { start p; accept p; p a -> no; no a, b -> no\n  p b -> no\n}",
        );
    }
}
