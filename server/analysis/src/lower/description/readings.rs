//! Text in a description that has two readings.

use fa_grammar::Span;
use fa_grammar::syntax::{Comparison, ExprId, ExprKind, Letters, Operation, Term};
use fa_logic::Word;

use super::{Reader, Stage};
use crate::lower::Lowering;
use crate::model::{Alphabet, DescriptionFault, FaultKind, Sort, Target};

impl<'a> Reader<'_, 'a> {
    /// A run of letters that has no parentheses.
    fn plain_run(&self, id: ExprId) -> Option<&'a Letters> {
        if let Term::Letters(run) = self.syntax.term(id)? { Some(run) } else { None }
    }

    /// `0^2n`. Books keep the last letters of the alphabet for words, so `0^nw` is plain enough.
    pub(super) fn check_row(&mut self, parts: &[ExprId]) -> Option<()> {
        for pair in parts.windows(2) {
            if let Some(&Term::Power(_, exponent)) = self.syntax.term(pair[0])
                && let Some(own) = self.plain_run(exponent).filter(|_| !self.is_reversal(exponent))
                && let Some(next) = self.plain_run(self.syntax[pair[1]].first).map(|run| run.letters[0])
                && own.name.span.end == next.span.start
                && self.symbol(next).is_none()
                && self.sort_of(self.syntax[pair[1]].first) != Some(Sort::Word)
                && (self.is_digit(own.letters[0]) || !self.spelling(next).starts_with(['u', 'v', 'w', 'x', 'y', 'z']))
            {
                let fault = DescriptionFault::RunOnExponent { exponent: own.name.span, next: next.span };
                return self.fail(own.name.span.cover(next.span), fault);
            }
        }
        Some(())
    }

    /// `a^n^2` and `0^21`.
    pub(super) fn check_power(&mut self, base: ExprId, exponent: ExprId, sort: Sort) -> Option<()> {
        if let Some(&Term::Power(lowest, middle)) = self.syntax.term(base)
            && !self.is_reversal(middle)
            && !self.is_reversal(exponent)
        {
            let spans = [lowest, middle, exponent].map(|id| self.span(id));
            return self.fail(spans[1].cover(spans[2]), DescriptionFault::PowerOfPower(spans));
        }
        let is_symbol = |digit| self.symbol(digit).is_some_and(|symbol| self.alphabet.contains(symbol));
        if let Some(run) = self.plain_run(exponent).filter(|run| sort == Sort::Word && run.letters.len() > 1)
            && run.letters[1..].iter().copied().all(is_symbol)
        {
            self.warn(run.name.span, DescriptionFault::DigitsInExponent);
        }
        Some(())
    }

    /// `0 <= i, j <= 5`.
    pub(super) fn check_two_bounds(&mut self, parts: &[ExprId]) {
        let rising = |id: ExprId| match self.syntax.term(id)? {
            Term::Chain(left, rest) if let [(Comparison::Less | Comparison::LessOrEqual, right)] = rest[..] => {
                Some([*left, right])
            }
            _ => None,
        };
        let letter = |id| {
            self.plain_run(id)
                .filter(|run| matches!(run.letters[..], [only] if !self.is_digit(only)))
                .map(|run| run.name.id)
        };
        let is_digits = |id| self.plain_run(id).is_some_and(|run| run.letters.iter().all(|&one| self.is_digit(one)));
        let found = parts.windows(2).find_map(|pair| {
            let ([least, first], [second, most]) = (rising(pair[0])?, rising(pair[1])?);
            (is_digits(least) && letter(first)? != letter(second)? && letter(most) != letter(first))
                .then_some([least, first, second, most])
        });
        if let Some(spans) = found.map(|ids| ids.map(|id| self.span(id))) {
            self.warn(spans[0].cover(spans[3]), DescriptionFault::ListOrTwoBounds(spans));
        }
    }

    /// `n >= 0, n == m or m == 0`, whose comma a book would read last.
    pub(super) fn check_commas_beside(&mut self, whole: ExprId, first: ExprId) {
        let Some(Term::Commas(parts)) = self.syntax.term(first) else { return };
        let last_but_one =
            parts[..parts.len() - 1].iter().rposition(|&part| self.sort_of(part) == Some(Sort::Condition));
        if let Some(at) = last_but_one {
            let fault = DescriptionFault::CommaBesideConnective {
                last: self.span(parts[at + 1]).start,
                whole: self.span(whole),
            };
            self.warn(self.span(first), fault);
        }
    }

    /// `n == 1 mod 3` and `n + m mod 3 == 1`.
    pub(super) fn check_congruence(&mut self, left: ExprId, rest: &[(Comparison, ExprId)]) -> Option<()> {
        let remainder = |id: ExprId| match self.syntax.term(id)? {
            Term::Arithmetic(inner, rest) if let [(Operation::Modulo, modulus)] = rest[..] => Some((*inner, modulus)),
            _ => None,
        };
        let is_digits = |id| self.run(id).is_some_and(|run| run.letters.iter().all(|&one| self.is_digit(one)));
        if let &[(Comparison::Equal | Comparison::NotEqual, right)] = rest
            && let (None, Some((inner, modulus))) = (remainder(left), remainder(right))
            && !is_digits(left)
            && (is_digits(inner)
                || self.lowering.text[Span::new(self.span(left).end, self.span(right).start)].contains(['≡', 'v']))
        {
            return self
                .fail(self.span(right), DescriptionFault::Congruence([left, inner, modulus].map(|id| self.span(id))));
        }
        if let (Some(Term::Arithmetic(first, terms)), &[(Comparison::Equal | Comparison::NotEqual, right)]) =
            (self.syntax.term(left), rest)
            && let [others @ .., (Operation::Plus | Operation::Minus, last)] = &terms[..]
            && let Some((inner, _)) = remainder(*last)
            && others.iter().map(|other| other.1).chain([*first]).all(|term| remainder(self.bare(term)).is_none())
            && is_digits(right)
        {
            let sum = self.span(*first).cover(self.span(inner));
            self.warn(self.span(*last), DescriptionFault::RemainderOfLast(sum));
        }
        Some(())
    }

    /// A word that something is asked about, which a lone symbol hardly is.
    pub(super) fn subject(&mut self, id: ExprId) -> Option<Word> {
        if let Some(&[letter]) = self.run(id).map(|run| &run.letters[..])
            && let Some(symbol) = self.symbol(letter).filter(|_| !self.is_digit(letter) && self.stage != Stage::Member)
            && self.lowering.current.reported_symbols.insert(symbol)
        {
            self.warn(letter.span, DescriptionFault::SymbolAsVariable(symbol));
        }
        self.word(id)
    }

    /// The `c` of `a^n c b^n`, over an alphabet that lacks it. The condition starts after `head_end`.
    pub(super) fn check_idle_variables(&mut self, head_end: u32) {
        for (variable, index) in self.result.variables.clone().into_iter().zip(0..) {
            let is_used = self
                .result
                .letters
                .iter()
                .any(|&(span, target)| span.start >= head_end && target == Target::Variable(self.root, index));
            let looks_fixed = matches!(self.syntax.names[variable.name].as_bytes(), [b'a'..=b'h' | b'A'..=b'Z']);
            if variable.is_in_shape
                && variable.sort == Some(Sort::Word)
                && looks_fixed
                && !is_used
                && variable.place != self.result.shape
            {
                self.warn(variable.place, DescriptionFault::VariableAsSymbol(variable.name));
            }
        }
    }
}

impl Lowering<'_> {
    /// `A {0,1}*` and `{0,1}*{1}`, whose last braces are a count.
    pub(in crate::lower) fn check_count_or_set(&mut self, repeat: ExprId, inner: ExprId, alphabet: &Alphabet) {
        let span = Span::new(self.syntax[inner].span.end, self.syntax[repeat].span.end);
        let (gap, count) = self.text[span].split_at(self.text[span].len() - self.text[span].trim_start().len());
        let is_starred = self.text[span.end as usize..].trim_start_matches('^').starts_with(['*', '+']);
        let follows_set = matches!(self.syntax[self.syntax[inner].first].kind, ExprKind::Term(_) | ExprKind::Set(_));
        let is_usual_set = count.replace(' ', "") == "{0,1}" && (!gap.is_empty() || is_starred);
        if (is_usual_set || (follows_set && count.starts_with('{') && !count.contains(",}")))
            && count.chars().filter(char::is_ascii_digit).all(|digit| alphabet.contains(digit.into()))
        {
            self.warn(
                Span::new(span.start + gap.len() as u32, span.end),
                FaultKind::Description(DescriptionFault::CountOrSet),
            );
        }
    }
}
