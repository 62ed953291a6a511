//! Conditions.

use std::cmp::Ordering;

use fa_grammar::builtins::{Phrase, PhraseKind};
use fa_grammar::syntax::{Comparison, ExprId, Term};
use fa_logic::{Condition, Domain, Language, Number, Place, Variable, Word};

use super::Reader;
use super::numbers::balanced;
use super::words::Object;
use crate::model::{DescriptionFault, Sort};

fn opposite_if(is_opposite: bool, atom: Condition) -> Condition {
    if is_opposite { Condition::Opposite(Box::new(atom)) } else { atom }
}

/// One condition stays as it is, so that reasons see through it.
fn all(mut parts: Vec<Condition>) -> Condition {
    if parts.len() == 1 { parts.remove(0) } else { Condition::All(parts) }
}

impl Reader<'_, '_> {
    pub(super) fn condition(&mut self, id: ExprId) -> Option<Condition> {
        let syntax = self.syntax;
        self.nested(id, |this| {
            let condition = match syntax.term(id) {
                Some(&Term::Paren(inner)) => return this.condition(inner),
                Some(Term::Commas(parts)) => return this.commas(id, parts),
                Some(&Term::Not(inner)) => Condition::Not(this.condition(inner)?.into()),
                Some(Term::Joined(connective, parts)) => this.joined(id, *connective, parts)?,
                Some(&Term::Chain(subject, _) | &Term::Relation(subject, ..)) => this.said_of(subject, id)?,
                Some(Term::Quantified { quantifier, variables, domain, body, .. }) => {
                    let outer = this.scope.len();
                    let condition = this.quantified(*quantifier, variables, *domain, *body);
                    this.scope.truncate(outer);
                    condition?
                }
                _ => return this.misplaced(id, Sort::Condition),
            };
            Some(this.labelled(this.span(id), condition))
        })
    }

    fn joined(&mut self, id: ExprId, connective: Phrase, parts: &[ExprId]) -> Option<Condition> {
        if connective != Phrase::And {
            self.check_commas_beside(id, parts[0]);
        }
        let mut parts: Vec<Condition> = parts.iter().map(|&part| self.condition(part)).collect::<Option<_>>()?;
        Some(match connective {
            Phrase::And => Condition::All(parts),
            Phrase::Or => Condition::Any(parts),
            Phrase::Iff => balanced(parts, Condition::Iff),
            _ => {
                let last = parts.pop();
                Condition::Any(parts.into_iter().map(|premise| Condition::Not(Box::new(premise))).chain(last).collect())
            }
        })
    }

    /// In `x, y in L`, the verb is said of each.
    fn commas(&mut self, id: ExprId, parts: &[ExprId]) -> Option<Condition> {
        let mut conditions = Vec::new();
        self.check_two_bounds(parts);
        let is_condition: Vec<bool> = parts.iter().map(|&part| self.sort_of(part) == Some(Sort::Condition)).collect();
        let mut start = 0;
        for (at, &part) in parts.iter().enumerate().filter(|&(at, _)| is_condition[at]) {
            let subjects = &parts[std::mem::replace(&mut start, at + 1)..at];
            conditions.push(match (subjects.first(), self.syntax.term(part)) {
                (None, _) => self.condition(part)?,
                (Some(&first), Some(&Term::Chain(last, _) | &Term::Relation(last, ..))) => {
                    let each = subjects.iter().chain([&last]).map(|&subject| self.said_of(subject, part));
                    let each = each.collect::<Option<_>>()?;
                    self.labelled(self.span(first).cover(self.span(part)), Condition::All(each))
                }
                (Some(&first), _) => return self.misplaced(first, Sort::Condition),
            });
        }
        match parts.get(start) {
            Some(&dangling) => self.misplaced(dangling, Sort::Condition),
            None if conditions.len() == 1 => conditions.pop(),
            None => Some(self.labelled(self.span(id), Condition::All(conditions))),
        }
    }

    /// What a relation says, of `subject` in place of its own.
    fn said_of(&mut self, subject: ExprId, relation: ExprId) -> Option<Condition> {
        let (verb, object) = match self.syntax.term(relation)? {
            Term::Chain(_, rest) => return self.chain(subject, rest),
            &Term::Relation(_, verb, object) => (verb, object),
            _ => return None,
        };
        let plain = verb.opposite_of().unwrap_or(verb);
        let atom = if plain.kind() == PhraseKind::AboutWord {
            self.about_word(subject, plain, object?)?
        } else {
            let number = self.shown_number(subject)?;
            match plain {
                Phrase::IsPrime => Condition::Prime(number),
                Phrase::IsDivisibleBy => number.modulo(self.divisor(object?)?).equals(Number::of(0)),
                _ => number.modulo(Number::of(2)).equals(Number::of(u8::from(plain == Phrase::IsOdd))),
            }
        };
        Some(opposite_if(plain != verb, atom))
    }

    fn about_word(&mut self, subject: ExprId, verb: Phrase, object: ExprId) -> Option<Condition> {
        let word = self.subject(subject)?;
        let place = match verb {
            Phrase::In => return Some(Condition::In(word, self.language(object))),
            Phrase::StartsWith => Place::Start,
            Phrase::EndsWith => Place::End,
            Phrase::HasSubsequence => Place::Scattered,
            _ => Place::Inside,
        };
        Some(match self.object(object)? {
            Object::Word(part) => Condition::Has(word, place, part),
            Object::Language(part) => {
                let language = Language::new(place.around(part, &self.symbols_for(&word)));
                Condition::In(word, language)
            }
        })
    }

    fn chain(&mut self, first: ExprId, rest: &[(Comparison, ExprId)]) -> Option<Condition> {
        let sides: Vec<ExprId> = [first].into_iter().chain(rest.iter().map(|next| next.1)).collect();
        let is_equality = rest.iter().all(|next| matches!(next.0, Comparison::Equal | Comparison::NotEqual));
        let sort = sides.iter().find_map(|&side| self.sort_of(side));
        let starts_with_zero = |&side: &ExprId| {
            self.run(side).is_some_and(|run| run.letters.len() > 1 && self.spelling(run.name).starts_with('0'))
        };
        if is_equality && sort.map_or_else(|| sides.iter().any(starts_with_zero), |sort| sort == Sort::Word) {
            let words: Vec<Word> = sides.iter().map(|&side| self.word(side)).collect::<Option<_>>()?;
            let equal = |(pair, next): (&[Word], &(Comparison, ExprId))| {
                opposite_if(next.0 == Comparison::NotEqual, Condition::Equal(pair[0].clone(), pair[1].clone()))
            };
            return Some(all(words.windows(2).zip(rest).map(equal).collect()));
        } else if sort == Some(Sort::Word) && sides.iter().all(|&side| self.sort_of(side) != Some(Sort::Number)) {
            return self.fail(self.span(first).cover(self.span(sides[rest.len()])), DescriptionFault::OrderedWords);
        }
        self.check_congruence(first, rest)?;
        let numbers: Vec<Number> = sides.iter().map(|&side| self.shown_number(side)).collect::<Option<_>>()?;
        let compare = |(pair, next): (&[Number], &(Comparison, ExprId))| {
            let (order, is_opposite) = match next.0 {
                Comparison::Equal => (Ordering::Equal, false),
                Comparison::NotEqual => (Ordering::Equal, true),
                Comparison::Less => (Ordering::Less, false),
                Comparison::GreaterOrEqual => (Ordering::Less, true),
                Comparison::Greater => (Ordering::Greater, false),
                Comparison::LessOrEqual => (Ordering::Greater, true),
            };
            opposite_if(is_opposite, Condition::Compare(pair[0].clone(), order, pair[1].clone()))
        };
        Some(all(numbers.windows(2).zip(rest).map(compare).collect()))
    }

    fn quantified(
        &mut self,
        quantifier: Phrase,
        variables: &[ExprId],
        range: Option<(Phrase, ExprId)>,
        body: ExprId,
    ) -> Option<Condition> {
        let domain = match range {
            Some((Phrase::Prefix, word)) => Some(Domain::Prefixes(self.subject(word)?)),
            Some((Phrase::Suffix, word)) => Some(Domain::Suffixes(self.subject(word)?)),
            Some((Phrase::Substring, word)) => Some(Domain::Substrings(self.subject(word)?)),
            Some((Phrase::Run, word)) => Some(Domain::Runs(self.subject(word)?)),
            Some((_, word)) => Some(Domain::Positions(self.subject(word)?)),
            None => None,
        };
        let sort = domain
            .as_ref()
            .map(|domain| if matches!(domain, Domain::Positions(_)) { Sort::Number } else { Sort::Word });
        let bound: Vec<u32> = variables.iter().map(|&variable| self.bound(variable, sort)).collect::<Option<_>>()?;
        let body = self.condition(body)?;
        let mut condition = if quantifier == Phrase::Every { Condition::Not(Box::new(body)) } else { body };
        for index in bound.into_iter().rev() {
            let (variable, name) = (Variable::new(index), self.result.variables[index as usize]);
            let domain = match &domain {
                Some(domain) => domain.clone(),
                None if name.sort != Some(Sort::Word) => Domain::Numbers,
                None if condition.only_tests(variable) => Domain::Words,
                None => return self.fail(name.place, DescriptionFault::FreeWordMisused(name.name)),
            };
            condition = condition.for_some(variable, domain);
        }
        Some(if quantifier == Phrase::Some { condition } else { Condition::Not(Box::new(condition)) })
    }

    /// Brings a quantifier's variable into scope.
    fn bound(&mut self, id: ExprId, sort: Option<Sort>) -> Option<u32> {
        let letter = match self.run(id)?.letters[..] {
            [only] if self.spelling(only).starts_with(char::is_alphabetic) => only,
            _ => return self.fail(self.span(id), DescriptionFault::NotOneLetter),
        };
        match self.in_scope(letter).map(|index| self.result.variables[index as usize].place) {
            Some(first) => self.fail(letter.span, DescriptionFault::BoundTwice { name: letter.id, first }),
            None if self.scope.len() >= fa_grammar::limits::DESCRIPTION_DEPTH => {
                self.fail(letter.span, DescriptionFault::TooLarge)
            }
            None => Some(self.bind(letter, sort)),
        }
    }
}
