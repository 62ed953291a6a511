//! Which automaton stands for a definition.

use std::sync::Arc;

use fa_automata::Stop;
use fa_formats::diagram::MAX_STATES;
use fa_grammar::syntax::AutomatonKind;

use crate::base::{Engine, Failure};
use crate::construct::{minimal, subsets};
use crate::model::{Automaton, Definition, Language, StateNames};

/// The most steps spent on the minimal DFA of a regex. Past them, it is shown as an NFA.
const MINIMAL_STEPS: u64 = 2_000_000;

/// Which automaton is drawn for a definition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum View {
    /// The one that was written. A regex or a `let` gets a small one for its language.
    #[default]
    Written,
    /// The result of the subset construction.
    Determinized,
    /// The minimal DFA.
    Minimal,
}

impl View {
    /// Its spelling in the protocol.
    pub fn as_str(self) -> &'static str {
        match self {
            View::Written => "written",
            View::Determinized => "determinized",
            View::Minimal => "minimal",
        }
    }

    /// The view that is spelled so.
    pub fn named(name: &str) -> Option<View> {
        [View::Written, View::Determinized, View::Minimal].into_iter().find(|view| view.as_str() == name)
    }
}

pub(crate) struct Shown {
    pub(crate) automaton: Arc<Automaton>,
    pub(super) view: View,
    /// The kind of automaton that is shown for a definition that has no states.
    pub(super) substitute: Option<&'static str>,
}

pub(crate) fn automaton(definition: &Definition, view: View, engine: &Engine) -> Result<Shown, Failure> {
    let language = definition.regular_language(engine)?;
    let (automaton, substitute) = match (&definition.automaton, view) {
        (Some(written), View::Written) => (written.clone(), None),
        (Some(written), View::Determinized) if written.is_deterministic() => (written.clone(), None),
        (Some(written), View::Determinized) => {
            (remembered(definition, language, view, engine, || subsets::determinized(written, &engine.budget))?, None)
        }
        (None, View::Written) if !has_small_dfa(language, engine)? => {
            let nfa = engine.nfa(&language.regex)?;
            let names = StateNames::numbered(nfa.state_count());
            (Arc::new(Automaton::from_nfa(AutomatonKind::Nfa, &language.alphabet, names, nfa)), Some("an NFA"))
        }
        (written, _) => {
            let minimized = || match minimal::minimized(definition, engine) {
                Err(Failure::Stopped(stop)) => Err(stop),
                // Only a broken definition is refused, and this one is valid.
                other => other.map_err(|_| Stop::Steps),
            };
            let substitute = (written.is_none() && view != View::Minimal).then_some("the minimal DFA");
            (remembered(definition, language, View::Minimal, engine, minimized)?, substitute)
        }
    };
    Ok(Shown { automaton, view, substitute })
}

/// Whether the minimal DFA is quick to find, and either fits a picture or is no larger than the NFA.
fn has_small_dfa(language: &Language, engine: &Engine) -> Result<bool, Stop> {
    let most = engine.nfa(&language.regex)?.state_count().max(MAX_STATES);
    let dfa = engine.if_easy(("minimal", &language.regex), MINIMAL_STEPS, |engine| engine.minimal(&language.regex))?;
    Ok(dfa.is_some_and(|dfa| dfa.state_count() <= most))
}

/// A view's automaton from the cache, since each word typed into the stepper needs it again.
fn remembered(
    definition: &Definition,
    language: &Language,
    view: View,
    engine: &Engine,
    make: impl FnOnce() -> Result<Automaton, Stop>,
) -> Result<Arc<Automaton>, Stop> {
    let written = definition.automaton.as_ref().map(|written| (&written.names, definition.kind.keyword()));
    let content = ("view", view, &language.regex, language.alphabet.symbols(), language.alphabet.inferred, written);
    let bytes = |automaton: &Arc<Automaton>| 64 * (automaton.state_count() + automaton.edges.len());
    engine.cached(content, bytes, || make().map(Arc::new))
}
