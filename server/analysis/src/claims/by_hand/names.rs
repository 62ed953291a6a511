//! Reads the states of one automaton out of the name of another's.

use fa_automata::StateId;
use rustc_hash::FxHashMap;

use super::cells::ticked;
use crate::model::Automaton;

/// The members of `{p, q}` or `(p, q)`, each of which may be one again.
pub(super) fn members(name: &str, open: char, close: char) -> Option<Vec<&str>> {
    let inside =
        if name == "∅" && open == '{' { "" } else { name.trim().strip_prefix(open)?.strip_suffix(close)?.trim() };
    let mut depth = 0;
    let separates = |character: char| {
        depth += i32::from(matches!(character, '{' | '(')) - i32::from(matches!(character, '}' | ')'));
        character == ',' && depth == 0
    };
    Some(inside.split(separates).map(str::trim).filter(|_| !inside.is_empty()).collect())
}

/// A name whatever its spaces and the order in its sets.
fn plain(name: &str, depth: usize) -> String {
    let inner = |members: Vec<&str>| members.into_iter().map(|member| plain(member, depth + 1)).collect::<Vec<_>>();
    match (members(name, '{', '}'), members(name, '(', ')')) {
        (Some(members), _) if depth < 8 => {
            let mut members = inner(members);
            members.sort();
            format!("{{{}}}", members.join(","))
        }
        (_, Some(members)) if depth < 8 => format!("({})", inner(members).join(",")),
        _ => name.to_owned(),
    }
}

/// An automaton that a construction starts from.
pub(super) struct Source<'a> {
    pub(super) label: &'a str,
    pub(super) automaton: &'a Automaton,
    states: FxHashMap<String, StateId>,
}

impl<'a> Source<'a> {
    pub(super) fn new((label, automaton): (&'a str, &'a Automaton)) -> Source<'a> {
        let named = || automaton.names.iter().zip(automaton.states());
        let states = named()
            .map(|(name, state)| (plain(name, 0), state))
            .chain(named().map(|(name, state)| (name.to_owned(), state)));
        Source { label, automaton, states: states.collect() }
    }

    pub(super) fn state(&self, name: &str) -> Result<StateId, [String; 2]> {
        let found = self.states.get(name).or_else(|| self.states.get(&plain(name, 0)));
        found.copied().ok_or_else(|| {
            [
                format!("{} has no state {}", self.label, ticked(name)),
                format!("the automaton to start from has no state {}", ticked(name)),
            ]
        })
    }

    /// The states of a set, sorted.
    pub(super) fn set(&self, name: &str) -> Result<Vec<StateId>, [String; 2]> {
        let Some(members) = members(name, '{', '}') else {
            let message = format!("{} should be named by a set of states, as in `{{p,q}}`", ticked(name));
            return Err([message.clone(), message]);
        };
        let mut states: Vec<StateId> =
            members.into_iter().map(|member| self.state(member)).collect::<Result<_, _>>()?;
        states.sort_unstable();
        states.dedup();
        Ok(states)
    }
}
