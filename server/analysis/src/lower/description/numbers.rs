//! Terms for numbers.

use fa_automata::{Regex, RegexKind, SymbolSet};
use fa_grammar::builtins::Phrase;
use fa_grammar::syntax::{ExprId, Letters, Operation, Term};
use fa_logic::{BigInt, Number, Word};

use super::words::Object;
use super::{Reader, Stage};
use crate::base::limits::CONSTANT_DIGITS;
use crate::model::{DescriptionFault, Sort};

fn product(mut factors: Vec<Number>) -> Number {
    if factors.len() == 1 { factors.remove(0) } else { Number::Product(factors) }
}

/// The symbols of a language that has only words of one symbol, if its form shows that.
fn class(language: &Regex) -> Option<SymbolSet> {
    match language.kind() {
        RegexKind::Empty => Some(SymbolSet::new()),
        RegexKind::Set(symbols) => Some(symbols.clone()),
        RegexKind::Union(parts) => {
            let set =
                |part: &Regex| if let RegexKind::Set(symbols) = part.kind() { Some(symbols.clone()) } else { None };
            parts.iter().try_fold(SymbolSet::new(), |all, part| Some(all.union(&set(part)?)))
        }
        _ => None,
    }
}

impl Reader<'_, '_> {
    pub(super) fn number(&mut self, id: ExprId) -> Option<Number> {
        self.multiplied(id).map(product)
    }

    /// A number whose value a reason should give, unless it is plain to see.
    pub(super) fn shown_number(&mut self, id: ExprId) -> Option<Number> {
        Some(match self.number(id)? {
            plain @ (Number::Part(..) | Number::Variable(_)) => plain,
            fixed if fixed.value().is_some() => fixed,
            other => Number::Part(self.part(self.span(id), false), Box::new(other)),
        })
    }

    /// Never none. An exponent belongs to the last.
    fn multiplied(&mut self, id: ExprId) -> Option<Vec<Number>> {
        let (syntax, span) = (self.syntax, self.span(id));
        self.nested(id, |this| {
            let measure = match syntax.term(id) {
                Some(Term::Letters(run)) => return this.run_as_numbers(id, run),
                Some(Term::Row(parts)) => return this.row_as_numbers(parts),
                Some(&Term::Paren(inner)) => return Some(vec![this.number(inner)?]),
                Some(&Term::Negative(inner)) => return Some(vec![this.number(inner)?.negated()]),
                Some(&Term::Power(base, exponent)) if !this.is_reversal(exponent) => {
                    this.check_power(base, exponent, Sort::Number)?;
                    let mut factors = this.multiplied(base)?;
                    let last = Box::new(factors.pop()?);
                    factors.push(Number::Power(last, this.number(exponent)?.into()));
                    return Some(factors);
                }
                Some(Term::Arithmetic(first, rest)) => return Some(vec![this.arithmetic(*first, rest)?]),
                Some(&Term::Bars(inner, None)) if this.sort_of(inner) == Some(Sort::Number) => {
                    Number::Abs(this.number(inner)?.into())
                }
                Some(&Term::Bars(word, None)) => this.subject(word)?.length(),
                Some(&Term::Bars(word, Some(counted))) => this.count(word, counted)?,
                Some(Term::Call(function, arguments)) => this.call(id, *function, arguments)?,
                _ => return this.misplaced(id, Sort::Number),
            };
            if matches!(this.stage, Stage::Proof(_)) {
                let is_arithmetic = matches!(measure, Number::Abs(_) | Number::Min(..) | Number::Max(..));
                return if is_arithmetic {
                    Some(vec![measure])
                } else {
                    this.fail(span, DescriptionFault::MeasureInProof)
                };
            }
            Some(vec![Number::Part(this.part(span, false), Box::new(measure))])
        })
    }

    /// `2n` and `ij` are products.
    fn run_as_numbers(&mut self, id: ExprId, run: &Letters) -> Option<Vec<Number>> {
        let (digits, letters) =
            run.letters.split_at(run.letters.iter().take_while(|&&letter| self.is_digit(letter)).count());
        if let (Stage::Member, Some(letter)) = (self.stage, letters.first()) {
            return self.fail(letter.span, DescriptionFault::VariableInSet);
        } else if !matches!(self.stage, Stage::Proof(_))
            && (self.names_language(run) || letters.iter().any(|&letter| self.symbol(letter).is_some()))
        {
            let found = if self.names_language(run) { Sort::Language } else { Sort::Word };
            return self.fail(self.span(id), DescriptionFault::Misplaced { found, wanted: Sort::Number });
        } else if digits.len() > CONSTANT_DIGITS {
            return self.fail(self.span(id), DescriptionFault::TooLarge);
        }
        let constant = digits.iter().map(|&digit| self.spelling(digit)).collect::<String>().parse::<BigInt>().ok();
        let variables = letters.iter().map(|&letter| self.variable(letter, run, Sort::Number).map(Number::Variable));
        constant.map(|value| Some(Number::Constant(value))).into_iter().chain(variables).collect()
    }

    fn row_as_numbers(&mut self, parts: &[ExprId]) -> Option<Vec<Number>> {
        self.check_row(parts)?;
        // `1 000` is no product.
        let is_digits = |&part: &ExprId| matches!(self.syntax.term(part), Some(Term::Letters(run)) if self.is_digit(run.letters[0]));
        if parts[1..].iter().any(is_digits) {
            let span = self.span(parts[0]).cover(self.span(parts[parts.len() - 1]));
            return self.fail(span, DescriptionFault::Misplaced { found: Sort::Word, wanted: Sort::Number });
        }
        Some(parts.iter().map(|&part| self.multiplied(part)).collect::<Option<Vec<_>>>()?.concat())
    }

    fn arithmetic(&mut self, first: ExprId, rest: &[(Operation, ExprId)]) -> Option<Number> {
        let mut operands = vec![self.number(first)?];
        if rest.iter().filter(|next| next.0 == Operation::Modulo).count() > fa_grammar::limits::DESCRIPTION_DEPTH {
            return self.fail(self.span(first), DescriptionFault::TooLarge);
        }
        for &(operation, id) in rest {
            match operation {
                Operation::Minus => operands.push(self.number(id)?.negated()),
                Operation::Modulo => operands = vec![product(operands).modulo(self.divisor(id)?)],
                _ => operands.push(self.number(id)?),
            }
        }
        Some(if matches!(rest[0].0, Operation::Plus | Operation::Minus) {
            Number::Sum(operands)
        } else {
            product(operands)
        })
    }

    pub(super) fn divisor(&mut self, id: ExprId) -> Option<Number> {
        let divisor = self.number(id)?;
        if divisor.value().is_some_and(|value| value < 1.into()) {
            self.fail(self.span(id), DescriptionFault::BadDivisor)
        } else {
            Some(divisor)
        }
    }

    fn count(&mut self, word: ExprId, counted: ExprId) -> Option<Number> {
        let word = Box::new(self.subject(word)?);
        match self.object(counted)? {
            Object::Word(part) => Some(Number::Count(word, Box::new(part))),
            Object::Language(language) => match (class(&language), language.kind()) {
                (Some(symbols), _) => Some(Number::CountOf(word, symbols)),
                (_, RegexKind::Word(symbols)) => Some(Number::Count(word, Box::new(Word::Symbols(symbols.clone())))),
                _ => self.fail(self.span(counted), DescriptionFault::WrongArguments(Phrase::Count)),
            },
        }
    }

    fn call(&mut self, id: ExprId, function: Phrase, arguments: &[ExprId]) -> Option<Number> {
        match (function, arguments) {
            (Phrase::Count, &[word, counted]) => self.count(word, counted),
            (Phrase::Value, &[word, base]) => {
                let word = self.subject(word)?;
                let found = self
                    .number(base)?
                    .value()
                    .and_then(|base| u32::try_from(base).ok())
                    .filter(|base| (2..=36).contains(base));
                let base = found.or_else(|| self.fail(self.span(base), DescriptionFault::BadBase))?;
                let is_digit = |symbol: fa_automata::Symbol| symbol.as_char().is_some_and(|digit| digit.is_digit(base));
                let has_digit = self.symbols_for(&word).intersection(&SymbolSet::ascii()).iter().any(is_digit);
                if has_digit {
                    Some(Number::Value(Box::new(word), base))
                } else {
                    self.fail(self.span(id), DescriptionFault::NoDigits)
                }
            }
            (Phrase::Abs, &[inner]) => Some(Number::Abs(self.number(inner)?.into())),
            (Phrase::Min | Phrase::Max, [_, _, ..]) => {
                let numbers: Vec<Number> =
                    arguments.iter().map(|&argument| self.number(argument)).collect::<Option<_>>()?;
                Some(balanced(numbers, if function == Phrase::Min { Number::Min } else { Number::Max }))
            }
            _ => self.fail(self.span(id), DescriptionFault::WrongArguments(function)),
        }
    }
}

/// One or more, joined in pairs so that the result is not deep.
pub(super) fn balanced<T>(mut all: Vec<T>, join: fn(Box<T>, Box<T>) -> T) -> T {
    match all.split_off(all.len() / 2) {
        mut only if all.is_empty() => only.remove(0),
        second => join(balanced(all, join).into(), balanced(second, join).into()),
    }
}
