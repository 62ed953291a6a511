//! The textbook algorithms over four symbols, written for plainness and sharing no code with the engine.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use fastrand::Rng;

use crate::{Budget, Nfa, NfaBuilder, StateId, Symbol};

/// A letter is a position in this list, which is in both numeric and readable order.
pub(crate) const SYMBOLS: [Symbol; 4] =
    [Symbol(b'a' as u32), Symbol(b'b' as u32), Symbol(b'd' as u32), Symbol::named(0)];
pub(crate) const LETTERS: std::ops::Range<usize> = 0..SYMBOLS.len();

pub(crate) type States = BTreeSet<usize>;

pub(crate) fn spell(letters: &[usize]) -> Vec<Symbol> {
    letters.iter().map(|&letter| SYMBOLS[letter]).collect()
}

pub(crate) fn random_letters(rng: &mut Rng, longest: usize) -> Vec<usize> {
    (0..rng.usize(..=longest)).map(|_| rng.usize(LETTERS).min(rng.usize(LETTERS))).collect()
}

/// An NFA as a list of edges. An edge without a letter is an ε-move.
#[derive(Clone, Debug, Default)]
pub(crate) struct Machine {
    pub(crate) states: usize,
    pub(crate) starts: States,
    pub(crate) accepts: States,
    pub(crate) edges: Vec<(usize, Option<usize>, usize)>,
}

impl Machine {
    pub(crate) fn random(rng: &mut Rng, most_states: usize) -> Machine {
        let states = rng.usize(..=most_states).max(rng.usize(..=most_states));
        if states == 0 {
            return Machine::default();
        }
        let (letters, epsilons) = (rng.usize(1..=LETTERS.end), rng.bool());
        let edges = (0..rng.usize(states..=2 * states * letters)).map(|_| {
            let letter = (!epsilons || rng.usize(..6) > 0).then(|| rng.usize(..letters));
            (rng.usize(..states), letter, rng.usize(..states))
        });
        let mut edges: Vec<_> = edges.collect();
        if rng.usize(..5) == 0 {
            edges.retain(|edge| edge.0 < edge.2);
        }
        let starts = (0..[0, 1, 1, 1, 1, 1, 1, 2, 2, 3][rng.usize(..10)]).map(|_| rng.usize(..states)).collect();
        Machine { states, starts, accepts: (0..states).filter(|_| rng.usize(..3) == 0).collect(), edges }
    }

    pub(crate) fn random_dfa(rng: &mut Rng, most_states: usize) -> Machine {
        let (states, letters, gaps) = (rng.usize(1..=most_states), rng.usize(1..=LETTERS.end), rng.usize(..4));
        let (chainlike, rarity) = (rng.bool(), rng.usize(2..=states + 1));
        let mut edges = Vec::new();
        for (state, letter) in (0..states).flat_map(|state| (0..letters).map(move |letter| (state, letter))) {
            if rng.usize(..8) >= gaps {
                let next = if chainlike && rng.usize(..10) > 0 { (state + 1) % states } else { rng.usize(..states) };
                edges.push((state, Some(letter), next));
            }
        }
        let accepts = (0..states).filter(|_| rng.usize(..rarity) == 0).collect();
        Machine { states, starts: [rng.usize(..states)].into(), accepts, edges }
    }

    /// Two machines that are often equivalent or nearly so, which random ones seldom are.
    pub(crate) fn random_pair(rng: &mut Rng, most_states: usize) -> (Machine, Machine) {
        let random = |rng: &mut Rng| {
            if rng.usize(..4) == 0 { Machine::random_dfa(rng, most_states) } else { Machine::random(rng, most_states) }
        };
        let first = random(rng);
        let small = |machine: Machine| if machine.states <= 12 { machine } else { first.clone() };
        let mut second = match rng.usize(..4) {
            0 => random(rng),
            1 => small(first.language().machine()),
            2 => small(first.reversed().language().machine().reversed()),
            _ => first.clone(),
        };
        if rng.bool() && !second.edges.is_empty() {
            let edge = rng.usize(..second.edges.len());
            second.edges[edge].2 = rng.usize(..second.states);
        }
        if rng.bool() { (first, second) } else { (second, first) }
    }

    /// Parallel edges become one label, so that classes of several symbols arise.
    pub(crate) fn build(&self) -> Nfa {
        let mut builder = NfaBuilder::new();
        builder.add_states(self.states);
        self.starts.iter().for_each(|&state| builder.add_start(StateId::new(state)));
        self.accepts.iter().for_each(|&state| builder.add_accept(StateId::new(state)));
        let mut labels = BTreeMap::<_, Vec<_>>::new();
        for &(from, letter, to) in &self.edges {
            let (from, to) = (StateId::new(from), StateId::new(to));
            match letter {
                Some(letter) => labels.entry((from, to)).or_default().push(SYMBOLS[letter]),
                None => builder.add_epsilon(from, to),
            }
        }
        for ((from, to), symbols) in labels.into_iter().rev() {
            let label = builder.label(&symbols.into_iter().collect());
            builder.add_transition(from, label, to);
        }
        builder.build(&Budget::unlimited()).unwrap()
    }

    /// Reads an automaton back through its accessors, checking its layout on the way.
    pub(crate) fn of(nfa: &Nfa) -> Machine {
        let mut machine = Machine { states: nfa.state_count(), ..Machine::default() };
        assert!(nfa.starts().is_sorted_by(|a, b| a < b));
        machine.starts.extend(nfa.starts().iter().map(|state| state.index()));
        for state in 0..machine.states {
            let id = StateId::new(state);
            machine.accepts.extend(nfa.is_accepting(id).then_some(state));
            assert!(nfa.transitions(id).is_sorted_by(|a, b| a < b) && nfa.epsilons(id).is_sorted_by(|a, b| a < b));
            machine.edges.extend(nfa.epsilons(id).iter().map(|to| (state, None, to.index())));
            for (class, to) in nfa.transitions(id) {
                let letters = nfa.class(class).iter().map(|symbol| SYMBOLS.iter().position(|&s| s == symbol).unwrap());
                machine.edges.extend(letters.map(|letter| (state, Some(letter), to.index())));
            }
        }
        machine
    }

    pub(crate) fn reversed(&self) -> Machine {
        let edges = self.edges.iter().map(|&(from, letter, to)| (to, letter, from)).collect();
        Machine { states: self.states, starts: self.accepts.clone(), accepts: self.starts.clone(), edges }
    }

    pub(crate) fn starting_at(&self, state: usize) -> Machine {
        Machine { starts: [state].into(), ..self.clone() }
    }

    fn follow(&self, mut states: States, allowed: impl Fn(Option<usize>) -> bool) -> States {
        while let Some(edge) =
            self.edges.iter().find(|e| allowed(e.1) && states.contains(&e.0) && !states.contains(&e.2))
        {
            states.insert(edge.2);
        }
        states
    }

    pub(crate) fn closure(&self, states: States) -> States {
        self.follow(states, |letter| letter.is_none())
    }

    pub(crate) fn reachable(&self) -> States {
        self.follow(self.starts.clone(), |_| true)
    }

    pub(crate) fn step(&self, states: &States, letter: usize) -> States {
        self.closure(self.edges.iter().filter(|e| e.1 == Some(letter) && states.contains(&e.0)).map(|e| e.2).collect())
    }

    /// Adds a copy of a language between two states.
    pub(crate) fn connect(&mut self, from: usize, language: &Language, to: usize) {
        let (other, first) = (language.machine(), self.states);
        self.states += other.states;
        self.edges.extend(other.edges.iter().map(|&(from, letter, to)| (first + from, letter, first + to)));
        self.edges.push((from, None, first));
        self.edges.extend(other.accepts.iter().map(|accept| (first + accept, None, to)));
    }

    pub(crate) fn language(&self) -> Language {
        let mut targets = vec![vec![Vec::new(); LETTERS.end]; self.states];
        for &(from, letter, to) in &self.edges {
            let Some(letter) = letter else { continue };
            let has_epsilons = self.edges.iter().any(|edge| edge.0 == to && edge.1.is_none());
            targets[from][letter].extend(if has_epsilons { self.closure([to].into()) } else { [to].into() });
        }
        let step = |states: &Vec<usize>, letter: usize| {
            let mut next: Vec<usize> = states.iter().flat_map(|&state| &targets[state][letter]).copied().collect();
            next.sort_unstable();
            next.dedup();
            next
        };
        let accepts = |states: &Vec<usize>| states.iter().any(|state| self.accepts.contains(state));
        Language::explore(Vec::from_iter(self.closure(self.starts.clone())), step, accepts)
    }

    /// For each state, a number that it shares with the states that mirror its moves, counted by first state.
    pub(crate) fn bisimulation(&self) -> Vec<u32> {
        let mut block: Vec<_> = (0..self.states).map(|state| usize::from(self.accepts.contains(&state))).collect();
        loop {
            let (mut numbers, mut moves) = (BTreeMap::new(), vec![BTreeSet::new(); self.states]);
            self.edges.iter().for_each(|&(from, letter, to)| _ = moves[from].insert((letter, block[to])));
            let finer: Vec<_> =
                block.iter().zip(moves).map(|(&own, moves)| number(&mut numbers, (own, moves))).collect();
            if finer == block {
                return block.into_iter().map(|block| block as u32).collect();
            }
            block = finer;
        }
    }

    /// The same machine with unused states between its own, so that its sets span several words of a bitset.
    pub(crate) fn spread_out(&self, factor: usize) -> Machine {
        let spread = |states: &States| states.iter().map(|state| state * factor).collect();
        let edges = self.edges.iter().map(|&(from, letter, to)| (from * factor, letter, to * factor)).collect();
        Machine { states: self.states * factor, starts: spread(&self.starts), accepts: spread(&self.accepts), edges }
    }
}

/// The minimal complete DFA, numbered breadth-first from 0. Equal languages are equal values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Language {
    pub(crate) next: Vec<Vec<usize>>,
    pub(crate) accepts: Vec<bool>,
}

fn number<T: Ord>(numbers: &mut BTreeMap<T, usize>, item: T) -> usize {
    let fresh = numbers.len();
    *numbers.entry(item).or_insert(fresh)
}

impl Language {
    pub(crate) fn of(nfa: &Nfa) -> Language {
        Machine::of(nfa).language()
    }

    pub(crate) fn explore<S: Ord + Clone>(
        start: S,
        step: impl Fn(&S, usize) -> S,
        accepts: impl Fn(&S) -> bool,
    ) -> Self {
        let (mut numbers, mut queue) = (BTreeMap::from([(start.clone(), 0)]), VecDeque::from([start]));
        let mut dfa = Language { next: Vec::new(), accepts: Vec::new() };
        while let Some(state) = queue.pop_front() {
            dfa.accepts.push(accepts(&state));
            let row = LETTERS.map(|letter| {
                let next = step(&state, letter);
                queue.extend((!numbers.contains_key(&next)).then(|| next.clone()));
                number(&mut numbers, next)
            });
            dfa.next.push(row.collect());
        }
        dfa.merged()
    }

    fn merged(self) -> Language {
        let mut block: Vec<_> = self.accepts.iter().map(|&accepts| usize::from(accepts)).collect();
        loop {
            let mut numbers = BTreeMap::new();
            let targets = |state: usize| self.next[state].iter().map(|&next| block[next]).collect::<Vec<_>>();
            let finer: Vec<_> = (0..block.len()).map(|s| number(&mut numbers, (block[s], targets(s)))).collect();
            if finer == block {
                let firsts = (0..numbers.len()).map(|number| block.iter().position(|&b| b == number).unwrap());
                let (next, accepts) = firsts.map(|state| (targets(state), self.accepts[state])).unzip();
                return Language { next, accepts };
            }
            block = finer;
        }
    }

    pub(crate) fn machine(&self) -> Machine {
        let states = self.accepts.len();
        let edges = (0..states).flat_map(|state| LETTERS.map(move |l| (state, Some(l), self.next[state][l]))).collect();
        Machine { states, starts: [0].into(), accepts: (0..states).filter(|&s| self.accepts[s]).collect(), edges }
    }

    pub(crate) fn combine(&self, other: &Language, accepts: impl Fn(bool, bool) -> bool) -> Language {
        let step = |&(p, q): &(usize, usize), letter: usize| (self.next[p][letter], other.next[q][letter]);
        Language::explore((0, 0), step, |&(p, q)| accepts(self.accepts[p], other.accepts[q]))
    }

    /// All the words over some letters.
    pub(crate) fn over(letters: &[usize]) -> Language {
        Language::explore(true, |&inside, letter| inside && letters.contains(&letter), |&inside| inside)
    }

    pub(crate) fn run(&self, state: usize, letters: &[usize]) -> usize {
        letters.iter().fold(state, |state, &letter| self.next[state][letter])
    }

    pub(crate) fn contains(&self, word: &[Symbol]) -> bool {
        let letters: Option<Vec<_>> = word.iter().map(|symbol| SYMBOLS.iter().position(|s| s == symbol)).collect();
        letters.is_some_and(|letters| self.accepts[self.run(0, &letters)])
    }

    pub(crate) fn is_dead(&self, state: usize) -> bool {
        !self.accepts[state] && self.next[state].iter().all(|&next| next == state)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.is_dead(0)
    }

    /// For each length from 0 to `longest` and each state, the number of words that it accepts.
    pub(crate) fn counts(&self, longest: usize) -> Vec<Vec<u128>> {
        let mut counts = vec![self.accepts.iter().map(|&accepts| u128::from(accepts)).collect::<Vec<_>>()];
        for shorter in 0..longest {
            let sum = |row: &Vec<usize>| row.iter().fold(0u128, |sum, &next| sum.saturating_add(counts[shorter][next]));
            counts.push(self.next.iter().map(sum).collect());
        }
        counts
    }

    /// The number of words, if none is long enough to pump.
    pub(crate) fn size(&self) -> Option<u128> {
        let counts: Vec<_> = self.counts(2 * self.next.len()).iter().map(|row| row[0]).collect();
        let (short, long) = counts.split_at(self.next.len());
        long.iter().all(|&count| count == 0).then(|| short.iter().sum())
    }

    /// The first words of the given lengths.
    pub(crate) fn words(&self, lengths: std::ops::RangeInclusive<usize>, limit: usize) -> Vec<Vec<Symbol>> {
        let counts = self.counts(*lengths.end());
        let nth = |length: usize, mut rank: u128| {
            let mut letters = Vec::new();
            for to_go in (0..length).rev() {
                let row = &self.next[self.run(0, &letters)];
                letters.extend(
                    LETTERS.into_iter().find(|&l| rank.checked_sub(counts[to_go][row[l]]).map(|r| rank = r).is_none()),
                );
            }
            spell(&letters)
        };
        let ranks = lengths.flat_map(|length| (0..counts[length][0]).map(move |rank| (length, rank)));
        ranks.take(limit).map(|(length, rank)| nth(length, rank)).collect()
    }

    pub(crate) fn first_words(&self, limit: usize) -> Vec<Vec<Symbol>> {
        let enough = (limit + 1) * self.next.len();
        let mut attempts = [8.min(enough), enough].into_iter().map(|longest| self.words(0..=longest, limit));
        attempts.next().filter(|words| words.len() == limit).or_else(|| attempts.next()).unwrap()
    }
}
