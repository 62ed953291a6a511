//! "Determinize": the subset construction, in place, with states named for their subsets.

use crate::edit::Block;
use crate::work::Work;
use crate::{Action, Analysis, DefinitionId, subsets};

pub(super) fn offer(analysis: &Analysis, id: DefinitionId, _: &Work) -> Vec<Action> {
    let applies = Block::of(&analysis.model, id).is_some_and(|block| !block.automaton.is_deterministic());
    Vec::from_iter(applies.then(|| action(id)))
}

pub(crate) fn action(id: DefinitionId) -> Action {
    Action::deferred("Determinize", move |analysis, work| {
        let block = Block::require(&analysis.model, id)?;
        block.rewrite(&subsets::determinized(block.automaton, &work.budget)?)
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
