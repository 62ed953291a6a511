//! Tries the values of a variable.

use fa_automata::{Regex, Stop};
use num_bigint::BigInt;

use super::{Binding, Evaluator, Text, any};
use crate::range::{End, Range};
use crate::truth::Truth;
use crate::{Condition, Domain, Variable, Word};

/// How many words are tried for a variable that may be any.
const FREE_WORDS: usize = 64;

impl Evaluator<'_> {
    pub(super) fn exists(&mut self, variable: Variable, domain: &Domain, body: &Condition) -> Result<Truth, Stop> {
        let whole = match domain {
            Domain::Numbers => return self.some_number(variable, body),
            Domain::Words => return self.some_word(variable, body),
            Domain::Positions(word)
            | Domain::Prefixes(word)
            | Domain::Suffixes(word)
            | Domain::Substrings(word)
            | Domain::Runs(word)
            | Domain::Cuts(word, _)
            | Domain::Only(word) => word,
        };
        let Some(whole) = self.word(whole)? else { return Ok(Truth::Maybe) };
        let end = whole.len();
        let mut with = |binding| {
            self.bind(variable, binding);
            self.truth(body)
        };
        let mut piece = |(from, to)| with(Binding::Word(whole.piece(from, to)));
        match domain {
            Domain::Positions(_) => any(1..=end, |position| with(Binding::Number(Range::of(position)))),
            Domain::Prefixes(_) => any((0..=end).map(|to| (0, to)), piece),
            Domain::Suffixes(_) => any((0..=end).rev().map(|from| (from, end)), piece),
            Domain::Substrings(_) => {
                any((0..=end).flat_map(|length| (0..=end - length).map(move |from| (from, from + length))), piece)
            }
            Domain::Runs(_) => {
                let runs = whole.chunk_by(|left, right| left == right);
                any(runs.scan(0, |at, run| Some((std::mem::replace(at, *at + run.len()), *at))), piece)
            }
            Domain::Cuts(_, rest) => self.some_cut([variable, *rest], &whole, body),
            _ => piece((0, end)),
        }
    }

    fn some_cut(&mut self, [left, right]: [Variable; 2], whole: &Text, body: &Condition) -> Result<Truth, Stop> {
        // One run of a DFA tests all the prefixes, which keeps a shape such as aⁿbⁿ linear.
        let (filter, others) = match body.conjuncts() {
            [Condition::In(Word::Variable(tested), language), others @ ..] if *tested == left => {
                language.easy_dfa(self.steps.budget)?.map_or((None, body.conjuncts()), |dfa| (Some(dfa), others))
            }
            all => (None, all),
        };
        self.steps.take(whole.len())?;
        let cuts: Vec<usize> = match filter {
            Some(dfa) => {
                let mut symbols = whole.iter();
                let states = std::iter::successors(Some(dfa.start()), |&state| dfa.next(state, *symbols.next()?));
                states.enumerate().filter(|&(_, state)| dfa.is_accepting(state)).map(|(at, _)| at).collect()
            }
            None => (0..=whole.len()).collect(),
        };
        any(cuts, |at| {
            self.bind(left, Binding::Word(whole.piece(0, at)));
            self.bind(right, Binding::Word(whole.piece(at, whole.len())));
            self.all(others)
        })
    }

    fn some_number(&mut self, variable: Variable, body: &Condition) -> Result<Truth, Stop> {
        let (mut best, mut pending) = (Truth::No, vec![(BigInt::ZERO, None::<BigInt>)]);
        while let Some((low, high)) = pending.pop() {
            let range = Range::between(End::At(low.clone()), high.clone().map_or(End::Above, End::At));
            self.bind(variable, Binding::Number(range));
            let middle: BigInt = match (self.truth(body)?, &high) {
                (Truth::Yes, _) => {
                    self.bind(variable, Binding::Number(Range::Exact(low)));
                    return Ok(Truth::Yes);
                }
                (Truth::No, _) => continue,
                (Truth::Maybe, Some(high)) if low < *high => (&low + high) / 2,
                (Truth::Maybe, None) if low <= self.horizon => &low * 2,
                (Truth::Maybe, _) => {
                    best = Truth::Maybe;
                    continue;
                }
            };
            pending.extend([(&middle + 1, high), (low, Some(middle))]);
        }
        Ok(best)
    }

    fn some_word(&mut self, variable: Variable, body: &Condition) -> Result<Truth, Stop> {
        let (budget, mut best, mut lengths_seen) = (self.steps.budget, Truth::No, 0);
        let all = Regex::set(self.alphabet.clone()).star().to_nfa(budget)?;
        for word in all.readable_words(None, budget).take(FREE_WORDS) {
            let word = word?;
            if word.len() == lengths_seen {
                lengths_seen += 1;
                self.bind(variable, Binding::AtLeast(word.len()));
                if self.truth(body)? == Truth::No {
                    return Ok(best);
                }
            }
            self.bind(variable, Binding::Word(Text::new(&word)));
            best = best.max(self.truth(body)?);
            if best == Truth::Yes {
                break;
            }
        }
        Ok(best.max(Truth::Maybe))
    }
}
