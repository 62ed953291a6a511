//! Quantifiers over the parts of a word, which unfold to cuts.

use fa_automata::{Regex, Stop, Symbol};

use super::{CASE_SYMBOLS, Form, Simplifier};
use crate::{Condition, Domain, Number, Place, Variable, Word};

impl Simplifier<'_> {
    pub(super) fn quantified(
        &mut self,
        variable: Variable,
        domain: &Domain,
        body: &Condition,
    ) -> Result<Condition, Stop> {
        self.steps.take(4 * body.node().size() as usize)?;
        let own = Word::Variable(variable);
        let rewritten = match domain {
            Domain::Numbers => {
                let outside = std::mem::replace(&mut self.is_under_number, true);
                let body = self.condition(body);
                self.is_under_number = outside;
                return self.some_number(variable, body?);
            }
            Domain::Words => {
                let body = self.condition(body)?;
                return self.some_word(variable, body);
            }
            Domain::Only(word) => body.clone().with_word(&own, word),
            Domain::Cuts(word, rest) => return self.cut(&self.word(word)?, [variable, *rest], body),
            _ if self.form == Form::Compact => return Ok(narrowed(variable, domain.clone(), self.condition(body)?)),
            Domain::Prefixes(word) => body.clone().for_some(variable, Domain::Cuts(word.clone(), self.fresh.take())),
            Domain::Suffixes(word) => body.clone().for_some(self.fresh.take(), Domain::Cuts(word.clone(), variable)),
            Domain::Positions(word) => {
                let position = own.length();
                let body = body.clone().with_number(&Number::Variable(variable), &position);
                Condition::All(vec![position.at_least(Number::of(1)), body])
                    .for_some(variable, Domain::Prefixes(word.clone()))
            }
            Domain::Runs(word) if self.symbols_in(word).len() > CASE_SYMBOLS => {
                return Ok(narrowed(variable, domain.clone(), self.condition(body)?));
            }
            Domain::Substrings(word) | Domain::Runs(word) => {
                let [before, rest, after] = [(); 3].map(|()| self.fresh.take());
                let mut parts = vec![body.clone()];
                if matches!(domain, Domain::Runs(_)) {
                    parts.insert(0, self.is_run(word, [before, variable, after].map(Word::Variable)));
                }
                let inner = Condition::All(parts).for_some(variable, Domain::Cuts(Word::Variable(rest), after));
                inner.for_some(before, Domain::Cuts(word.clone(), rest))
            }
        };
        self.condition(&rewritten)
    }

    fn is_run(&self, word: &Word, [before, run, after]: [Word; 3]) -> Condition {
        let symbols = self.symbols_in(word);
        let case = |symbol: Symbol| {
            let own = Regex::set(symbol.into());
            let lacks = |part: &Word, place: Place| part.is_in(place.around(own.clone(), &symbols)).negated();
            Condition::All(vec![run.is_in(own.clone().plus()), lacks(&before, Place::End), lacks(&after, Place::Start)])
        };
        Condition::any(symbols.iter().map(case))
    }

    /// A cut of a concatenation is one of a factor, and a constant has only so many.
    fn cut(&mut self, word: &Word, [left, right]: [Variable; 2], body: &Condition) -> Result<Condition, Stop> {
        let with = |before: Word, after: Word| {
            body.clone().with_word(&Word::Variable(left), &before).with_word(&Word::Variable(right), &after)
        };
        let cases: Vec<Condition> = match word {
            Word::Symbols(symbols) if self.form == Form::Unfolded => {
                self.steps.take((symbols.len() + 1) * (symbols.len() + 4 * body.node().size() as usize))?;
                let halves = (0..=symbols.len()).map(|at| symbols.split_at(at));
                halves
                    .map(|(before, after)| with(Word::Symbols(before.to_vec()), Word::Symbols(after.to_vec())))
                    .collect()
            }
            Word::Concat(factors) if self.form == Form::Unfolded => {
                let case = |at: usize| {
                    let [own_left, own_right] = [(); 2].map(|()| self.fresh.take());
                    let before = Word::Concat([&factors[..at], &[Word::Variable(own_left)]].concat());
                    let after = Word::Concat([&[Word::Variable(own_right)], &factors[at + 1..]].concat());
                    with(before, after).for_some(own_left, Domain::Cuts(factors[at].clone(), own_right))
                };
                (0..factors.len()).map(case).collect()
            }
            _ => return Ok(narrowed(left, Domain::Cuts(word.clone(), right), self.condition(body)?)),
        };
        self.condition(&Condition::Any(cases))
    }
}

/// A quantifier over just the conjuncts that depend on it. The others are then settled once, and first.
pub(super) fn narrowed(variable: Variable, domain: Domain, body: Condition) -> Condition {
    let rest = if let Domain::Cuts(_, rest) = domain { rest } else { variable };
    let depends = |part: &Condition| part.mentions(variable) || part.mentions(rest);
    let (bound, mut free): (Vec<_>, Vec<_>) = body.conjuncts().iter().cloned().partition(depends);
    if !bound.is_empty() || matches!(domain, Domain::Positions(_) | Domain::Runs(_)) {
        free.push(Condition::all(bound).for_some(variable, domain));
    }
    Condition::all(free)
}
