//! "Determinize": the subset construction, in place, with states named for their subsets.

use crate::actions::Action;
use crate::base::Engine;
use crate::construct::subsets;
use crate::edit::AutomatonBlock;
use crate::model::DefinitionId;
use crate::query::Database;

pub(super) fn offer(db: &Database, id: DefinitionId, _: &Engine) -> Vec<Action> {
    let applies = AutomatonBlock::of(&db.model, id).is_some_and(|block| !block.automaton.is_deterministic());
    Vec::from_iter(applies.then(|| action(id)))
}

pub(crate) fn action(id: DefinitionId) -> Action {
    Action::deferred("Determinize", move |db, engine| {
        let block = AutomatonBlock::require(&db.model, id)?;
        block.rewrite(&subsets::determinized(block.automaton, &engine.budget)?)
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::check_fix;

    #[test]
    fn states_are_named_for_their_subsets() {
        check_fix(
            "nfa $0N {\n  start p\n  accept q\n  p a, b -> p # wait\n  p a -> q\n}",
            "Determinize",
            "dfa N {
  alphabet {a, b}
  start '{p}'
  accept '{p,q}'
  '{p}'   a -> '{p,q}' # wait
  '{p}'   b -> '{p}'
  '{p,q}' a -> '{p,q}'
  '{p,q}' b -> '{p}'
}",
        );
    }

    #[test]
    fn a_comment_follows_its_state_into_a_set() {
        check_fix(
            "alphabet {a}\nnfa $0N {\n  # Begin here.\n  start p\n  accept q\n  p a -> p, q\n  q a -> q # done\n}",
            "Determinize",
            "alphabet {a}
dfa N {
  # Begin here.
  start '{p}'
  accept '{p,q}'
  '{p}'   a -> '{p,q}'
  # about q, now part of '{p,q}': done
  '{p,q}' a -> '{p,q}'
}",
        );
    }

    #[test]
    fn a_table_stays_a_table() {
        check_fix(
            "alphabet {a}\nnfa $0N {\n  | | a | ε |\n  | -> p | q | q |\n  | * q | | |\n}",
            "Determinize",
            "alphabet {a}
dfa N {
  |              | a     |
  |--------------|-------|
  | -> * '{p,q}' | '{q}' |
  |    * '{q}'   | '{}'  |
  |      '{}'    | '{}'  |
}",
        );
    }
}
