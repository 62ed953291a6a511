//! Languages over {a, b, c} as complete DFAs, by the slowest and plainest methods.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

pub(crate) const LETTERS: [char; 3] = ['a', 'b', 'c'];

#[derive(Clone, Default)]
pub(crate) struct Nfa {
    pub(crate) starts: BTreeSet<usize>,
    pub(crate) accepting: BTreeSet<usize>,
    /// `None` is ε.
    pub(crate) edges: Vec<(usize, Option<usize>, usize)>,
}

/// State 0 is the start.
#[derive(Clone)]
pub(crate) struct Language {
    next: Vec<[usize; 3]>,
    accepting: Vec<bool>,
}

/// The DFA whose states are the values that `step` reaches from `start`.
fn explore<S: Ord + Clone>(start: S, step: impl Fn(&S, usize) -> S, accepts: impl Fn(&S) -> bool) -> Language {
    let (mut states, mut numbers) = (vec![start.clone()], BTreeMap::from([(start, 0)]));
    let mut next = Vec::new();
    while next.len() < states.len() {
        let from = states[next.len()].clone();
        next.push([0, 1, 2].map(|letter| {
            *numbers.entry(step(&from, letter)).or_insert_with_key(|state| {
                states.push(state.clone());
                states.len() - 1
            })
        }));
    }
    Language { next, accepting: states.iter().map(accepts).collect() }
}

impl Nfa {
    fn close(&self, mut set: BTreeSet<usize>) -> BTreeSet<usize> {
        while let Some(edge) =
            self.edges.iter().find(|(from, on, to)| on.is_none() && set.contains(from) && !set.contains(to))
        {
            set.insert(edge.2);
        }
        set
    }

    pub(crate) fn language(&self) -> Language {
        let step = |set: &BTreeSet<usize>, letter| {
            let taken = self.edges.iter().filter(|(from, on, _)| *on == Some(letter) && set.contains(from));
            self.close(taken.map(|edge| edge.2).collect())
        };
        explore(self.close(self.starts.clone()), step, |set| !set.is_disjoint(&self.accepting)).minimal()
    }
}

impl Language {
    pub(crate) fn words(words: &[&[usize]]) -> Language {
        let step = |read: &Option<Vec<usize>>, letter| {
            let longer = [read.clone()?, vec![letter]].concat();
            words.iter().any(|word| word.starts_with(&longer)).then_some(longer)
        };
        explore(Some(Vec::new()), step, |read| read.as_ref().is_some_and(|read| words.contains(&&read[..])))
    }

    fn run(&self, from: usize, word: &[usize]) -> usize {
        word.iter().fold(from, |state, &letter| self.next[state][letter])
    }

    pub(crate) fn accepts(&self, word: &[usize]) -> bool {
        self.accepting[self.run(0, word)]
    }

    fn minimal(&self) -> Language {
        let mut class: Vec<usize> = self.accepting.iter().map(|&accepts| usize::from(accepts)).collect();
        loop {
            let signatures: Vec<_> =
                self.next.iter().zip(&class).map(|(next, own)| (*own, next.map(|to| class[to]))).collect();
            let finer: Vec<usize> =
                signatures.iter().map(|own| signatures.iter().position(|other| other == own).unwrap()).collect();
            if finer == class {
                return explore(
                    class[0],
                    |&state, letter| class[self.next[state][letter]],
                    |&state| self.accepting[state],
                );
            }
            class = finer;
        }
    }

    /// Of the smallest complete DFA, and of the smallest without dead states.
    pub(crate) fn minimal_sizes(&self) -> (usize, usize) {
        let minimal = self.minimal();
        let live = (0..minimal.next.len()).filter(|&state| minimal.from(state).shortest().is_some()).count();
        (minimal.next.len(), live.max(1))
    }

    fn from(&self, start: usize) -> Language {
        explore(start, |&state, letter| self.next[state][letter], |&state| self.accepting[state])
    }

    pub(crate) fn shortest(&self) -> Option<usize> {
        let (mut seen, mut queue) = (BTreeSet::from([0]), VecDeque::from([(0, 0)]));
        while let Some((state, depth)) = queue.pop_front() {
            if self.accepting[state] {
                return Some(depth);
            }
            queue.extend(self.next[state].iter().filter(|&&to| seen.insert(to)).map(|&to| (to, depth + 1)));
        }
        None
    }

    /// `None` if infinite, which it is when a word is as long as the DFA has states.
    pub(crate) fn size(&self) -> Option<u128> {
        let states = self.next.len();
        let (mut ways, mut total): (Vec<u128>, u128) = ((0..states).map(|state| u128::from(state == 0)).collect(), 0);
        for length in 0..2 * states {
            let accepted = (0..states)
                .filter(|&state| self.accepting[state])
                .fold(0, |sum: u128, state| sum.saturating_add(ways[state]));
            if accepted > 0 && length >= states {
                return None;
            }
            total = total.saturating_add(accepted);
            let mut longer = vec![0_u128; states];
            for (next, count) in self.next.iter().zip(&ways) {
                next.iter().for_each(|&to| longer[to] = longer[to].saturating_add(*count));
            }
            ways = longer;
        }
        Some(total)
    }

    pub(crate) fn combine(&self, other: &Language, keep: impl Fn(bool, bool) -> bool) -> Language {
        let step =
            |&(left, right): &(usize, usize), letter: usize| (self.next[left][letter], other.next[right][letter]);
        explore((0, 0), step, |&(left, right)| keep(self.accepting[left], other.accepting[right])).minimal()
    }

    pub(crate) fn complement(&self) -> Language {
        self.combine(self, |accepts, _| !accepts)
    }

    /// With `offset` added to each state.
    fn nfa(&self, offset: usize) -> Nfa {
        let states = 0..self.next.len();
        let edges = states
            .clone()
            .flat_map(|from| (0..3).map(move |on| (from + offset, Some(on), self.next[from][on] + offset)));
        let accepting = states.filter(|&state| self.accepting[state]).map(|state| state + offset).collect();
        Nfa { starts: [offset].into(), accepting, edges: edges.collect() }
    }

    pub(crate) fn then(&self, other: &Language) -> Language {
        let (first, second) = (self.nfa(0), other.nfa(self.next.len()));
        let bridges = first.accepting.iter().map(|&state| (state, None, self.next.len())).collect();
        Nfa { starts: first.starts, accepting: second.accepting, edges: [first.edges, second.edges, bridges].concat() }
            .language()
    }

    pub(crate) fn star(&self) -> Language {
        let mut nfa = self.nfa(1);
        nfa.edges.extend(nfa.accepting.iter().map(|&state| (state, None, 0)).chain([(0, None, 1)]));
        Nfa { starts: [0].into(), accepting: [0].into(), edges: nfa.edges }.language()
    }

    pub(crate) fn reverse(&self) -> Language {
        let Nfa { starts, accepting, edges } = self.nfa(0);
        Nfa {
            starts: accepting,
            accepting: starts,
            edges: edges.iter().map(|&(from, on, to)| (to, on, from)).collect(),
        }
        .language()
    }

    pub(crate) fn right_quotient(&self, by: &Language) -> Language {
        let can_finish =
            |&state: &usize| self.from(state).combine(by, |left, right| left && right).shortest().is_some();
        explore(0, |&state, letter| self.next[state][letter], can_finish).minimal()
    }

    /// The words that `images` take into this language.
    pub(crate) fn unmap(&self, images: &[Vec<usize>; 3]) -> Language {
        explore(0, |&state, letter| self.run(state, &images[letter]), |&state| self.accepting[state]).minimal()
    }
}
