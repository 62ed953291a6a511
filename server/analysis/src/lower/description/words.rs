//! Word terms, and the languages that can stand in their place.

use fa_automata::Regex;
use fa_grammar::limits::REPEAT_COUNT;
use fa_grammar::syntax::{ExprId, ExprKind, Term};
use fa_logic::{Language, Number, Word};

use super::{Reader, Stage};
use crate::model::{DescriptionFault, Sort};

/// What follows `contains`.
pub(super) enum Object {
    Word(Word),
    Language(Regex),
}

/// The language of just a word that has no variable.
pub(super) fn constant(word: &Word) -> Option<Regex> {
    Some(match word {
        Word::Symbols(symbols) => Regex::word(symbols),
        Word::Concat(parts) => Regex::concat(parts.iter().map(constant).collect::<Option<_>>()?),
        Word::Reverse(inner) => Regex::reverse(constant(inner)?),
        Word::Power(base, count) => {
            let count = u32::try_from(count.value()?).ok().filter(|&count| count <= REPEAT_COUNT)?;
            Regex::repeat(constant(base)?, count, Some(count))
        }
        _ => return None,
    })
}

impl Reader<'_, '_> {
    pub(super) fn word(&mut self, id: ExprId) -> Option<Word> {
        let mut factors = self.factors(id)?;
        factors.dedup_by(|next, last| match (next, last) {
            (Word::Symbols(more), Word::Symbols(symbols)) => {
                symbols.append(more);
                true
            }
            _ => false,
        });
        Some(if factors.len() == 1 { factors.remove(0) } else { Word::Concat(factors) })
    }

    /// Never none. An exponent or a position belongs to the last.
    fn factors(&mut self, id: ExprId) -> Option<Vec<Word>> {
        let (syntax, span) = (self.syntax, self.span(id));
        self.nested(id, |this| match (&syntax[id].kind, syntax.term(id)) {
            (_, Some(Term::Letters(run))) => this.run_as_words(id, run),
            (_, Some(Term::Row(parts))) => {
                this.check_row(parts)?;
                Some(parts.iter().map(|&part| this.factors(part)).collect::<Option<Vec<_>>>()?.concat())
            }
            (_, Some(&Term::Paren(inner))) => Some(vec![this.word(inner)?]),
            (_, Some(&Term::Power(base, exponent))) => {
                this.check_power(base, exponent, Sort::Word)?;
                let mut factors = this.factors(base)?;
                let last = Box::new(factors.pop()?);
                factors.push(if this.is_reversal(exponent) {
                    Word::Reverse(last)
                } else {
                    Word::Power(last, this.number(exponent)?.into())
                });
                Some(factors)
            }
            (_, Some(Term::Index(..))) if !matches!(this.stage, Stage::Condition(_)) => {
                this.fail(span, DescriptionFault::PositionInShape)
            }
            (_, Some(&Term::Index(base, position))) => {
                let mut factors = this.factors(base)?;
                let last = factors.pop()?;
                let position = this.position(position, &last, base)?;
                let at = Word::At(Box::new(last), Box::new(position));
                factors.push(if factors.is_empty() { Word::Part(this.part(span, false), Box::new(at)) } else { at });
                Some(factors)
            }
            (ExprKind::Word(_) | ExprKind::Symbol(_) | ExprKind::Epsilon, _)
                if !this.lowering.file.meanings.contains_key(&id) =>
            {
                Some(vec![Word::Symbols(match this.lowering.value(id)?.kind() {
                    fa_automata::RegexKind::Word(symbols) => symbols.clone(),
                    fa_automata::RegexKind::Set(only) => only.iter().collect(),
                    _ => Vec::new(),
                })])
            }
            _ => this.misplaced(id, Sort::Word),
        })
    }

    /// A negative constant counts from the end.
    fn position(&mut self, id: ExprId, word: &Word, written: ExprId) -> Option<Number> {
        let (position, is_negated) =
            (self.number(id)?, matches!(self.syntax.term(self.bare(id)), Some(Term::Negative(_))));
        let fault = |is_zero| DescriptionFault::BadPosition { is_zero, word: self.span(written) };
        match position.value().map(|value| value.cmp(&0.into())) {
            Some(std::cmp::Ordering::Less) => Some(Number::Sum(vec![word.length(), Number::of(1), position])),
            Some(std::cmp::Ordering::Equal) => {
                self.warn(self.span(id), fault(true));
                Some(position)
            }
            None if is_negated => self.fail(self.span(id), fault(false)),
            _ => Some(position),
        }
    }

    /// An expression. One that is not at hand has no word for now, so that the rest is still read.
    pub(super) fn language(&mut self, id: ExprId) -> Language {
        Language::new(self.regex(id))
    }

    fn regex(&mut self, id: ExprId) -> Regex {
        let value = self.lowering.value(id);
        self.lacks_language |= value.is_none();
        value.unwrap_or_else(Regex::empty)
    }

    pub(super) fn object(&mut self, id: ExprId) -> Option<Object> {
        let parts = match self.syntax.term(self.bare(id)) {
            Some(Term::Row(parts)) => parts.clone(),
            _ => vec![self.bare(id)],
        };
        let is_language = |part: ExprId| {
            self.sort_of(part) == Some(Sort::Language) || self.lowering.file.meanings.contains_key(&part)
        };
        let kinds: Vec<bool> = parts.iter().map(|&part| is_language(part)).collect();
        if !kinds.contains(&true) {
            return self.word(id).map(Object::Word);
        }
        let language = |(part, is_language): (ExprId, bool)| match (self.run(part), self.syntax.term(part)) {
            (Some(run), _) if is_language => {
                self.lowering.resolve_name(self.bare(part), run.name, self.root);
                let value = self.lowering.named(self.bare(part));
                self.lacks_language |= value.is_none();
                Some(value.unwrap_or_else(Regex::empty))
            }
            (_, None) => Some(self.regex(part)),
            _ => constant(&self.word(part)?).or_else(|| self.misplaced(part, Sort::Language)),
        };
        Some(Object::Language(Regex::concat(parts.into_iter().zip(kinds).map(language).collect::<Option<_>>()?)))
    }
}
