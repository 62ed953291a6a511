//! Looks for one edit that gives an automaton or a regex the language that some claims ask for.
//!
//! A candidate is first tried on the wrong words seen so far, which is cheap and rules out nearly all. One that passes
//! is checked exactly, and adds its counterexample if it fails.

mod automaton;
pub(crate) mod claim;
mod demands;
mod regex;
#[cfg(test)]
mod tests;

pub(crate) use demands::Demands;

use fa_automata::Stop;
use fa_grammar::Span;

use crate::base::{Edit, Engine};
use crate::construct::revision::Revision;
use crate::model::DefinitionId;
use crate::query::Database;

pub(crate) struct Repair {
    /// What to do, as in "make `q1` accepting".
    pub(crate) description: String,
    /// The text that is at fault.
    pub(crate) place: Span,
    change: Change,
}

enum Change {
    Automaton(Revision),
    Regex(Edit),
}

/// A repair that meets `demands`, if there is one and `steps` find it.
pub(crate) fn find(
    db: &Database,
    id: DefinitionId,
    demands: &Demands,
    steps: u64,
    engine: &Engine,
) -> Result<Option<Repair>, Stop> {
    match db.model[id].valid_automaton() {
        Some(automaton) => automaton::find(&db.model, id, automaton, demands, steps, engine),
        None => regex::find(db, id, demands, steps, engine),
    }
}

/// The outcome of a search, which is made once for each `content`.
fn searched<T: Clone + Send + Sync + 'static>(
    content: impl std::hash::Hash,
    steps: u64,
    engine: &Engine,
    search: impl FnOnce(&Engine) -> Result<Option<T>, Stop>,
) -> Result<Option<T>, Stop> {
    let key = crate::base::Key::of(("repair", content));
    Ok(engine.if_easy(key, steps, |engine| engine.cached(key, |_| 256, || search(engine)))?.flatten())
}
