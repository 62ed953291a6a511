//! The names of an automaton's states, packed so that a million cost two allocations.

use std::ops::Index;

use fa_automata::StateId;

#[derive(Clone, Debug, Default, Hash)]
pub(crate) struct StateNames {
    text: String,
    ends: Vec<usize>,
}

impl StateNames {
    /// `q0`, `q1`, …
    pub(crate) fn numbered(count: usize) -> StateNames {
        (0..count).map(|index| format!("q{index}")).collect()
    }

    pub(crate) fn push(&mut self, name: &str) -> StateId {
        self.text.push_str(name);
        self.ends.push(self.text.len());
        StateId::new(self.ends.len() - 1)
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.len()).map(|index| &self[StateId::new(index)])
    }

    pub(crate) fn find(&self, name: &str) -> Option<StateId> {
        self.iter().position(|candidate| candidate == name).map(StateId::new)
    }
}

impl Index<StateId> for StateNames {
    type Output = str;

    fn index(&self, state: StateId) -> &str {
        let start = state.index().checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.text[start..self.ends[state.index()]]
    }
}

impl<Name: AsRef<str>> FromIterator<Name> for StateNames {
    fn from_iter<Names: IntoIterator<Item = Name>>(names: Names) -> StateNames {
        let mut packed = StateNames::default();
        for name in names {
            packed.push(name.as_ref());
        }
        packed
    }
}

/// `wanted`, or else the first of `wanted2`, `wanted3`, … that is free.
pub(crate) fn fresh_name(wanted: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = wanted.to_owned();
    for number in 2_u64.. {
        if !is_taken(&name) {
            break;
        }
        name = format!("{wanted}{number}");
    }
    name
}
