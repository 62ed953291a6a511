//! From an automaton back to a description: a search among small conditions, on sample words, and then a proof.

use std::cmp::Ordering;
use std::sync::Arc;

use fa_automata::{Budget, Dfa, Regex, StateId, Stop, Symbol, SymbolSet, equivalence_counterexample};

use crate::defined::{digits, guarded};
use crate::evaluate::Evaluator;
use crate::language::{classes, partition};
use crate::truth::Truth;
use crate::{Condition, Description, Number, Place, Variable, Word};

/// The most states, and the most symbols that play a part of their own, of an automaton that is looked at.
const STATES: usize = 200;
const SYMBOLS: usize = 16;
const LONGEST_PART: usize = 12;
const GREATEST_CONSTANT: usize = 12;
const SHORT_SAMPLES: usize = 40;
/// How often a candidate may fail its proof.
const ATTEMPTS: usize = 24;

/// A number that a word has.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// Its length.
    Length,
    /// How often this word occurs in it.
    Count(Vec<Symbol>),
    /// Its value in this base.
    Value(u32),
}

/// A small statement about a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fact {
    /// It has this word in this place.
    Has(Place, Vec<Symbol>),
    /// It has this symbol at this position: from 1, or from −1 at its end.
    At(i32, Symbol),
    /// It has a first and a last symbol, which are the same.
    SameEnds,
    /// The measure compares so with the number.
    Compares(Measure, Ordering, u32),
    /// By the first number, the measure leaves the second.
    Leaves(Measure, u32, u32),
}

/// One fact, or two.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Guess {
    /// Each with whether it is to be true.
    pub facts: Vec<(Fact, bool)>,
    /// Whether one of them is enough.
    pub is_union: bool,
}

/// A short condition that just the words of a minimal DFA meet, among those over an alphabet. It is proved.
pub fn guess(dfa: &Dfa, alphabet: &SymbolSet, budget: &Budget) -> Result<Option<Guess>, Stop> {
    if dfa.state_count() > STATES || !dfa.as_nfa().symbols().is_subset(alphabet) {
        return Ok(None);
    }
    let classes = partition(alphabet, &classes(dfa).collect::<Vec<_>>(), budget)?;
    let named: Vec<Symbol> = classes.iter().filter(|class| class.1.len() == 1).map(|class| class.0).collect();
    if classes.len() > SYMBOLS {
        return Ok(None);
    }
    let mut samples = samples(dfa, &classes.iter().map(|class| class.0).collect(), budget)?;
    let candidate = |fact: Fact| Candidate {
        condition: guarded(fact.condition(), alphabet),
        fact,
        truths: Vec::new(),
        seen: [[false; 2]; 2],
    };
    let mut candidates: Vec<Candidate> = facts(dfa, alphabet, &named, &samples).into_iter().map(candidate).collect();
    candidates.sort_by_key(|candidate| candidate.fact.cost());
    let (mut evaluator, mut accepted) = (Evaluator::new(alphabet, budget), Vec::new());
    for _ in 0..ATTEMPTS {
        for word in samples.drain(..) {
            let is_accepted = dfa.accepts(&word);
            evaluator.read(WORD, &word);
            for candidate in &mut candidates {
                let truth = evaluator.truth(&candidate.condition)? == Truth::Yes;
                candidate.truths.push(truth);
                candidate.seen[usize::from(is_accepted)][usize::from(truth)] = true;
            }
            accepted.push(is_accepted);
            // A fact is of use only if all accepted words agree on it, or all rejected ones.
            candidates.retain(|candidate| candidate.seen.as_flattened().contains(&false));
        }
        let Some(guess) = best(&candidates, &accepted, budget)? else { break };
        let parts =
            guess.facts.iter().map(|(fact, sign)| if *sign { fact.condition() } else { fact.condition().negated() });
        let description =
            Description::new(alphabet.clone(), Word::Variable(WORD), Condition::joined(!guess.is_union, parts));
        match equivalence_counterexample(&*Regex::oracle(Arc::new(description)).to_nfa(budget)?, dfa.as_nfa(), budget)?
        {
            Some((word, _)) => samples.push(word),
            None => return Ok(Some(guess)),
        }
    }
    Ok(None)
}

const WORD: Variable = Variable::new(0);

struct Candidate {
    fact: Fact,
    condition: Condition,
    /// Its truth for each sample.
    truths: Vec<bool>,
    /// By whether a sample is accepted and whether the fact is true of it: whether there is such a sample.
    seen: [[bool; 2]; 2],
}

/// The cheapest that fits the samples. A union is an intersection for the rejected words.
fn best(candidates: &[Candidate], accepted: &[bool], budget: &Budget) -> Result<Option<Guess>, Stop> {
    let mut best: Option<(usize, Guess)> = None;
    for is_union in [false, true] {
        let literals = candidates.iter().flat_map(|candidate| [(candidate, true), (candidate, false)]);
        let literals: Vec<_> =
            literals.filter(|(one, sign)| !one.seen[usize::from(!is_union)][usize::from(!sign)]).collect();
        let outside: Vec<usize> = (0..accepted.len()).filter(|&sample| accepted[sample] == is_union).collect();
        let missed = |(one, sign): &(&Candidate, bool)| {
            outside.iter().copied().filter(|&at| one.truths[at] == *sign).collect::<Vec<_>>()
        };
        for (index, first) in literals.iter().enumerate() {
            let missed = missed(first);
            budget.spend((outside.len() + literals.len()) as u64)?;
            let completes = |(one, sign): &&(&Candidate, bool)| missed.iter().all(|&at| one.truths[at] != *sign);
            let second =
                if missed.is_empty() { Some(None) } else { literals[index + 1..].iter().find(completes).map(Some) };
            let Some(second) = second else { continue };
            let facts: Vec<_> =
                [first].into_iter().chain(second).map(|(one, sign)| (one.fact.clone(), *sign != is_union)).collect();
            let cost = facts.iter().map(|(fact, sign)| 20 + fact.cost() + usize::from(!sign)).sum();
            if best.as_ref().is_none_or(|best| cost < best.0) {
                best = Some((cost, Guess { facts, is_union }));
            }
        }
    }
    Ok(best.map(|best| best.1))
}

/// Short words, and for each transition a word that takes it and then ends, or goes on to be accepted. Those of the two
/// kinds take turns, which rules most facts out soonest.
fn samples(dfa: &Dfa, symbols: &SymbolSet, budget: &Budget) -> Result<Vec<Vec<Symbol>>, Stop> {
    let all = Regex::set(symbols.clone()).star().to_nfa(budget)?;
    let mut words: Vec<Vec<Symbol>> = all.words(None, budget).take(SHORT_SAMPLES).collect::<Result<_, _>>()?;
    for state in (0..dfa.state_count()).map(StateId::new) {
        let there = dfa.as_nfa().with_accepting(&[state]).shortest_word(budget)?.unwrap_or_default();
        for symbol in symbols.iter() {
            let word = [&there[..], &[symbol]].concat();
            let onwards = dfa.next(state, symbol).map(|next| dfa.as_nfa().with_starts(&[next]).shortest_word(budget));
            words.extend(onwards.transpose()?.flatten().map(|rest| [&word[..], &rest].concat()));
            words.push(word);
        }
    }
    words.sort_by(|left, right| (right.len(), right).cmp(&(left.len(), left)));
    words.dedup();
    let mut turns = [0, 0];
    let turn = |word: Vec<Symbol>| {
        let turn = &mut turns[usize::from(dfa.accepts(&word))];
        *turn += 1;
        (*turn, word)
    };
    let mut words: Vec<_> = words.into_iter().map(turn).collect();
    words.sort_by_key(|word| word.0);
    Ok(words.into_iter().map(|word| word.1).collect())
}

fn facts(dfa: &Dfa, alphabet: &SymbolSet, named: &[Symbol], samples: &[Vec<Symbol>]) -> Vec<Fact> {
    let mut parts: Vec<Vec<Symbol>> = named.iter().map(|&symbol| vec![symbol]).collect();
    if named.len() <= 4 {
        parts.extend(named.iter().flat_map(|&first| named.iter().map(move |&second| vec![first, second])));
    }
    let mut measures: Vec<Measure> = parts.iter().cloned().map(Measure::Count).chain([Measure::Length]).collect();
    let base = alphabet.len().min(37) as u32;
    measures.extend(
        ((2..=36).contains(&base) && alphabet.is_subset(&digits(base)) && alphabet.contains('0'.into()))
            .then_some(Measure::Value(base)),
    );
    // What a word must have, or must lack, shows in the shortest that are accepted, or rejected.
    for is_accepted in [true, false] {
        let mut words: Vec<_> = samples.iter().filter(|word| dfa.accepts(word) == is_accepted).collect();
        words.sort_by_key(|word| word.len());
        let least = words.first().map_or(0, |word| word.len());
        for word in words
            .into_iter()
            .enumerate()
            .take_while(|(rank, word)| *rank < 12 && word.len() <= least + 4)
            .map(|word| word.1)
        {
            let word = &word[..word.len().min(2 * LONGEST_PART)];
            let pieces = (2..=LONGEST_PART).flat_map(|length| word.windows(length));
            parts.extend(pieces.filter(|piece| piece.iter().all(|symbol| named.contains(symbol))).map(<[_]>::to_vec));
        }
    }
    parts.sort();
    parts.dedup();
    let places = [Place::Inside, Place::Start, Place::End, Place::Scattered];
    let mut facts: Vec<Fact> =
        parts.iter().flat_map(|part| places.map(|place| Fact::Has(place, part.clone()))).collect();
    let most = (dfa.state_count() + 1).min(GREATEST_CONSTANT) as u32;
    let positions = (2..=most as i32).flat_map(|position| [position, -position]);
    facts.extend(positions.flat_map(|position| named.iter().map(move |&symbol| Fact::At(position, symbol))));
    facts.push(Fact::SameEnds);
    let near_size = (dfa.state_count() as u32 - 1..=dfa.state_count() as u32).filter(|&size| size > most);
    for measure in measures {
        let is_pair = matches!(&measure, Measure::Count(part) if part.len() > 1);
        for constant in (0..=most).take(if is_pair { 4 } else { usize::MAX }).chain(near_size.clone()) {
            facts.extend(
                [Ordering::Equal, Ordering::Less].map(|order| Fact::Compares(measure.clone(), order, constant)),
            );
            let rests = (0..constant).take(if constant > most { 1 } else { usize::MAX }).filter(|_| constant > 1);
            facts.extend(rests.map(|rest| Fact::Leaves(measure.clone(), constant, rest)));
        }
    }
    facts
}

impl Fact {
    /// How much there is to read in it.
    fn cost(&self) -> usize {
        let of = |measure: &Measure| match measure {
            Measure::Length => 2,
            Measure::Count(part) => 4 + 2 * part.len(),
            Measure::Value(_) => 10,
        };
        match self {
            Fact::Has(place, part) => part.len() + if *place == Place::Scattered { 10 } else { 2 },
            Fact::At(..) | Fact::SameEnds => 6,
            Fact::Compares(measure, ..) => of(measure) + 1,
            Fact::Leaves(measure, _, rest) => of(measure) + 2 + usize::from(*rest > 0),
        }
    }

    fn condition(&self) -> Condition {
        let word = || Box::new(Word::Variable(WORD));
        let at = |position: i32| {
            let from_the_end = Number::Sum(vec![Number::Length(word()), Number::of(position + 1)]);
            Word::At(word(), Box::new(if position < 0 { from_the_end } else { Number::of(position) }))
        };
        let number = |measure: &Measure| match measure {
            Measure::Length => Number::Length(word()),
            Measure::Count(part) => Number::Count(word(), Box::new(Word::Symbols(part.clone()))),
            Measure::Value(base) => Number::Value(word(), *base),
        };
        match self {
            Fact::Has(place, part) => Condition::Has(*word(), *place, Word::Symbols(part.clone())),
            Fact::At(position, symbol) => Condition::Equal(at(*position), Word::Symbols(vec![*symbol])),
            Fact::SameEnds => Condition::Equal(at(1), at(-1)),
            Fact::Compares(measure, order, constant) => {
                Condition::Compare(number(measure), *order, Number::of(*constant))
            }
            Fact::Leaves(measure, modulus, rest) => {
                number(measure).modulo(Number::of(*modulus)).equals(Number::of(*rest))
            }
        }
    }
}
