//! The sets of states after `%Initial` and `%Final`.

use fa_automata::StateId;

use super::lexer::{Kind, Token, span_of};
use crate::Error;

/// A set of states that may be given by what it leaves out, before all states are known.
#[derive(Default)]
pub(super) struct StateSet {
    listed: Vec<StateId>,
    /// Besides those listed, every state but these (sorted).
    all_but: Option<Vec<StateId>>,
}

impl StateSet {
    /// Reads `p q`, `p | q`, `!p & !q`, `\true` or `\false`.
    pub(super) fn parse<'t>(
        tokens: &[Token<'t>],
        mut state: impl FnMut(&Token<'t>) -> StateId,
    ) -> Result<StateSet, Error> {
        if let [only] = tokens
            && let Some(all) = only.constant()
        {
            return Ok(StateSet { listed: Vec::new(), all_but: all.then(Vec::new) });
        }
        let has = |operator: u8| tokens.iter().any(|token| token.kind == Kind::Operator(operator));
        let is_negated = |index: usize| index > 0 && tokens[index - 1].kind == Kind::Operator(b'!');
        let is_list = !has(b'!') && !has(b'&');
        let is_exclusion = !has(b'|') && (0..tokens.len()).all(|index| tokens[index].is_name() == is_negated(index));
        if !is_list && !is_exclusion {
            let message =
                "an NFA's states are given here as a list, `q0 q1` or `q0 | q1`, or as `!q0 & !q1` for all others";
            return Err(Error::at(span_of(tokens), message));
        }
        let mut states: Vec<StateId> = tokens.iter().filter(|token| token.is_name()).map(&mut state).collect();
        if is_list {
            return Ok(StateSet { listed: states, all_but: None });
        }
        states.sort_unstable();
        Ok(StateSet { listed: Vec::new(), all_but: Some(states) })
    }

    /// Adds the states of another line with the same key.
    pub(super) fn add(&mut self, other: StateSet) {
        self.listed.extend(other.listed);
        match (&mut self.all_but, other.all_but) {
            (Some(ours), Some(theirs)) => ours.retain(|state| theirs.binary_search(state).is_ok()),
            (ours @ None, theirs) => *ours = theirs,
            (Some(_), None) => {}
        }
    }

    /// For each of `count` states, whether it is in the set.
    pub(super) fn members(&self, count: usize) -> Vec<bool> {
        let mut members = vec![self.all_but.is_some(); count];
        self.all_but.iter().flatten().for_each(|state| members[state.index()] = false);
        self.listed.iter().for_each(|state| members[state.index()] = true);
        members
    }
}
