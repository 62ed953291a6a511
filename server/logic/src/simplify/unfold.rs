//! Says with cuts what an atom says about positions, about one word's place in another, and about powers.

use fa_automata::{Regex, StateId, Stop};

use super::{CASE_SYMBOLS, Form, Simplifier};
use crate::defined::is_position;
use crate::language::{orbit, run};
use crate::shape::Shape;
use crate::walk::Node;
use crate::{Condition, Domain, Language, Number, Place, Word};

impl Simplifier<'_> {
    /// The condition that a simplified atom has the truth `sign`, if there is a more basic one.
    pub(super) fn unfolded(&mut self, atom: &Condition, sign: bool) -> Result<Option<Condition>, Stop> {
        if self.form == Form::Compact {
            return Ok(None);
        }
        let literal = |atom: Condition| if sign { atom } else { atom.negated() };
        let has_power = |word: &Word| word.factors().iter().any(|factor| matches!(factor, Word::Power(..)));
        if let Some(at @ Word::At(word, position)) = innermost_position(atom.node()) {
            return Ok(self.by_symbol(&literal(atom.clone()), at, word, position));
        }
        Ok(match atom {
            Condition::Has(word, place, part) => {
                let domain = match place {
                    Place::Start => Domain::Prefixes,
                    Place::End => Domain::Suffixes,
                    Place::Inside => Domain::Substrings,
                    Place::Scattered => return Ok(None),
                };
                let piece = self.fresh.take();
                Some(literal(
                    Condition::Equal(Word::Variable(piece), part.clone()).for_some(piece, domain(word.clone())),
                ))
            }
            Condition::Equal(left, right) if has_power(left) != has_power(right) => {
                let (word, shape) = if has_power(right) { (left, right) } else { (right, left) };
                let shape = Shape::of(shape.factors(), Vec::new());
                shape.is_plain().then(|| literal(shape.matched(word.clone(), Condition::TRUE, &mut self.fresh)))
            }
            Condition::In(word, language) => self.by_period(word, language)?.map(literal),
            _ => None,
        })
    }

    /// A literal with a symbol at a position, as one about the prefix that ends there.
    fn by_symbol(&mut self, literal: &Condition, at: &Word, word: &Word, position: &Number) -> Option<Condition> {
        let (prefix, symbols) = (self.fresh.take(), self.symbols_in(word));
        let ends_with = |last: Regex| Word::Variable(prefix).is_in(Place::End.around(last, &symbols));
        let (atom, any) =
            (if let Condition::Not(atom) = literal { atom } else { literal }, Regex::set(symbols.clone()));
        let inside = match atom {
            Condition::In(tested, language) if tested == at => ends_with(match atom == literal {
                true => Regex::intersection(vec![any, language.regex().clone()]),
                false => Regex::difference(any, language.regex().clone()),
            }),
            _ if symbols.len() > CASE_SYMBOLS => return None,
            _ => Condition::any(symbols.iter().map(|symbol| {
                let with_it = literal.clone().with_word(at, &Word::Symbols(vec![symbol]));
                Condition::All(vec![with_it, ends_with(Regex::set(symbol.into()))])
            })),
        };
        let inside = Condition::All(vec![Word::Variable(prefix).length().equals(position.clone()), inside]);
        let outside = vec![literal.clone().with_word(at, &Word::EMPTY), is_position(position, word).negated()];
        Some(Condition::Any(vec![inside.for_some(prefix, Domain::Prefixes(word.clone())), Condition::All(outside)]))
    }

    /// Membership of a word with a power of a constant, as cases of the exponent. A DFA soon repeats itself on it.
    fn by_period(&mut self, word: &Word, language: &Language) -> Result<Option<Condition>, Stop> {
        let power = word.factors().iter().find_map(|factor| match factor {
            Word::Power(base, count) if let Word::Symbols(unit) = &**base => Some((factor, unit, count)),
            _ => None,
        });
        let Some((power, unit, count)) = power else { return Ok(None) };
        let Some(dfa) = language.dfa(self.steps.budget)? else { return Ok(None) };
        let states: Vec<_> = (0..dfa.state_count()).map(|state| Some(StateId::new(state))).collect();
        let (effects, again) = orbit(states, |states| {
            self.steps.take(8 * states.len() * unit.len())?;
            Ok(states.iter().map(|state| run(&dfa, (*state)?, unit)).collect())
        })?;
        let period = effects.len() - again;
        self.steps.take(effects.len().saturating_mul(effects.len() * unit.len()) / 8)?;
        let case = |copies: usize| {
            let written =
                Condition::In(word.clone(), language.clone()).with_word(power, &Word::Symbols(unit.repeat(copies)));
            Condition::All(vec![written, (**count).clone().in_progression(copies, (copies >= again).then_some(period))])
        };
        Ok(Some(Condition::any((0..effects.len()).map(case))))
    }
}

/// A symbol at a position that has no other in it.
fn innermost_position(node: Node<'_>) -> Option<&Word> {
    let mut last = None;
    node.walk(&mut |node| {
        if let Node::Word(at @ Word::At(..)) = node {
            last = Some(at);
        }
        true
    });
    last
}
