//! Removes unreachable or dead states, with their transitions.

use fa_automata::StateId;

use crate::actions::Action;
use crate::base::Engine;
use crate::base::text::prose;
use crate::construct::minimal::{Change, Reduction};
use crate::edit::AutomatonBlock;
use crate::model::{Automaton, DefinitionId};
use crate::query::Database;

pub(super) fn offer(db: &Database, id: DefinitionId, _: &Engine) -> Vec<Action> {
    AutomatonBlock::of(&db.model, id).iter().flat_map(|block| [unreachable(block), dead(block)]).flatten().collect()
}

/// Removes one state that is unreachable or dead.
pub(crate) fn one(block: &AutomatonBlock, state: StateId) -> Action {
    removal(format!("Remove {}", prose::ticked(&block.automaton.names[state])), block.id, move |_| vec![state])
}

pub(crate) fn unreachable(block: &AutomatonBlock) -> Option<Action> {
    let lost =
        |automaton: &Automaton| automaton.states().filter(|&state| !automaton.is_reachable(state)).collect::<Vec<_>>();
    (!lost(block.automaton).is_empty()).then(|| removal("Remove all unreachable states".to_owned(), block.id, lost))
}

pub(crate) fn dead(block: &AutomatonBlock) -> Option<Action> {
    let applies = !block.automaton.needless_dead_states().is_empty();
    applies.then(|| removal("Remove all dead states".to_owned(), block.id, Automaton::needless_dead_states))
}

fn removal(
    title: String,
    id: DefinitionId,
    pick: impl Fn(&Automaton) -> Vec<StateId> + Send + Sync + 'static,
) -> Action {
    Action::deferred(title, move |db, engine| {
        let block = AutomatonBlock::require(&db.model, id)?;
        let automaton = block.automaton;
        let trap = automaton.trap().filter(|_| automaton.is_deterministic());
        let mut changes = vec![Change::Keep; automaton.state_count()];
        for state in pick(automaton) {
            // What led to a dead state leads to the trap, so that a complete DFA stays complete.
            changes[state.index()] = trap.filter(|_| automaton.is_reachable(state)).map_or(Change::Drop, Change::Merge);
        }
        let reduction = Reduction::new(changes);
        block.prune(&reduction, &reduction.apply(automaton, automaton.kind, &engine.budget)?, engine)
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::check_fix;

    #[test]
    fn a_state_leaves_every_list() {
        check_fix(
            "dfa M {\n  states p, $0lost\n  start p; accept lost, p\n  p, lost a -> p\n}",
            "Remove `lost`",
            "dfa M {\n  states p\n  start p; accept p\n  p a -> p\n}",
        );
    }

    #[test]
    fn comments_inside_a_list_survive() {
        check_fix(
            "dfa M {\n  start p\n  accept p, # first\n    $0lost\n  p a -> p\n}",
            "Remove `lost`",
            "dfa M {\n  start p\n  # first\n  accept p\n  p a -> p\n}",
        );
    }

    #[test]
    fn all_at_once_on_one_line() {
        check_fix(
            "dfa $0M { start p; accept p; u a -> v; p a -> p; v a -> u }",
            "Remove all unreachable",
            "dfa M { start p; accept p; p a -> p; }",
        );
    }

    #[test]
    fn a_complete_dfa_stays_complete() {
        check_fix(
            "dfa M {\n  start p; accept p\n  p a -> t\n  $0t a -> u\n  u a -> u\n}",
            "Remove `t`",
            "dfa M {\n  start p; accept p\n  p a -> u\n  u a -> u\n}",
        );
    }
}
