//! Edits that we offer. Each action has a file of its own; it checks cheaply whether it applies, and builds its edit
//! only when asked.

mod action;
pub(crate) mod add_trap;
pub(crate) mod change_kind;
mod convert;
pub(crate) mod determinize;
pub(crate) mod minimize;
pub(crate) mod record_word;
pub(crate) mod remove_states;
pub(crate) mod simplify;
pub(crate) mod write_proof;

pub use self::action::{Action, ActionKind};

use crate::base::Engine;
use crate::model::DefinitionId;
use crate::query::Database;

type Refactoring = fn(&Database, DefinitionId, &Engine) -> Vec<Action>;

/// The rewrites offered anywhere in a definition.
const REFACTORINGS: [Refactoring; 5] =
    [minimize::offer, determinize::offer, remove_states::offer, add_trap::offer, convert::offer];

/// The rewrites that apply to a definition without errors.
pub(crate) fn rewrites(db: &Database, id: DefinitionId, engine: &Engine) -> Vec<Action> {
    if db.model[id].lacks_automaton(engine) == Ok(true) {
        return Vec::new();
    }
    let all = REFACTORINGS.iter().flat_map(|offer| offer(db, id, engine));
    all.map(|action| action.of_kind(ActionKind::Rewrite)).collect()
}
