//! Completion inside a description: the phrases that fit, each with its help, and the variables.

use fa_grammar::TokenKind;
use fa_grammar::builtins::{Phrase, PhraseKind};

use super::place::Token;
use super::{Completion, CompletionKind};

/// What may come next inside a set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Inside<'a> {
    due: Due,
    /// The words so far of a phrase that is not whole.
    begun: Vec<&'a str>,
    /// The letters that the shape and the quantifiers have.
    letters: Vec<char>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Due {
    Shape,
    Condition,
    Term,
    /// A verb, or a connective.
    Verb,
    Language,
    Domain,
    Of,
    Nothing,
}

/// `None` unless the tokens before the cursor leave a set open.
pub(super) fn inside<'a>(before: &[Token<'a>]) -> Option<Inside<'a>> {
    use TokenKind::*;
    let mut depth = 0;
    let open = before.iter().rposition(|token| {
        depth += i64::from(token.kind == OpenSet) - i64::from(token.kind == CloseSet);
        depth > 0
    })?;
    let tokens: Vec<&Token> = before[open..].iter().filter(|token| token.kind != Filler).collect();
    let shape =
        &tokens[..tokens.iter().position(|token| matches!(token.kind, Separator | Keyword)).unwrap_or(tokens.len())];
    let phrase = |token: &Token| {
        Phrase::starting([token.text].into_iter()).map(|found| found.0.kind()).filter(|_| token.kind == Keyword)
    };
    let binds = |pair: &&[&Token]| matches!(phrase(pair[0]), Some(PhraseKind::Quantifier | PhraseKind::Domain));
    let names = shape
        .iter()
        .copied()
        .chain(tokens.windows(2).filter(binds).map(|pair| pair[1]))
        .filter(|token| token.kind == Name);
    let letters = names
        .filter(|name| name.text != "R")
        .flat_map(|name| name.text.chars())
        .filter(|letter| letter.is_alphabetic())
        .collect();

    let keywords = tokens.iter().rev().take_while(|token| token.kind == Keyword).count();
    let mut begun: Vec<&str> = tokens[tokens.len() - keywords..].iter().map(|token| token.text).collect();
    let mut last = None;
    while let Some((phrase, length)) = Phrase::starting(begun.iter().copied()) {
        last = Some(phrase);
        begun.drain(..length);
    }
    let due = match (&tokens[..], last.map(Phrase::kind)) {
        _ if !begun.is_empty() => Due::Verb,
        ([.., subject, _], _) if last == Some(Phrase::Not) && matches!(subject.kind, Name | CloseParen) => {
            begun.push("not");
            Due::Verb
        }
        (_, Some(PhraseKind::AboutWord)) => Due::Language,
        (_, Some(PhraseKind::Connective)) => Due::Condition,
        (_, Some(PhraseKind::Quantifier)) => Due::Domain,
        (_, Some(PhraseKind::Domain)) => Due::Nothing,
        (_, Some(PhraseKind::AboutNumber)) if !last.is_some_and(|last| last.as_str().ends_with("by")) => Due::Verb,
        (_, Some(_)) => Due::Term,
        _ if tokens.iter().all(|token| token.kind != Separator) => Due::Shape,
        ([.., before, _], _) if phrase(before) == Some(PhraseKind::Domain) => Due::Of,
        ([.., Token { kind: Separator | Colon | Comma | OpenParen | Not, .. }], _) => Due::Condition,
        (
            [.., Token { kind: Comparison | Plus | Minus | Caret | OpenBar | OpenIndex | OpenBrace | Subscript, .. }],
            _,
        ) => Due::Term,
        _ => Due::Verb,
    };
    Some(Inside { due, begun, letters })
}

impl Inside<'_> {
    pub(super) fn takes_language(&self) -> bool {
        self.due == Due::Language
    }

    pub(super) fn completions(&self, symbols: Vec<Completion>) -> Vec<Completion> {
        let fits = |phrase: Phrase| match (self.due, phrase.kind()) {
            (Due::Condition, PhraseKind::Quantifier) | (Due::Condition | Due::Term, PhraseKind::Function) => true,
            (Due::Verb, PhraseKind::AboutWord | PhraseKind::AboutNumber) | (Due::Domain, PhraseKind::Domain) => true,
            (Due::Verb, PhraseKind::Connective) => phrase != Phrase::Not,
            (due, _) => matches!(
                (due, phrase),
                (Due::Condition, Phrase::Not)
                    | (Due::Verb, Phrase::Mod)
                    | (Due::Of, Phrase::Of)
                    | (Due::Shape, Phrase::In)
            ),
        };
        let begun: String = self.begun.iter().flat_map(|word| [word, " "]).collect();
        let phrases =
            Phrase::ALL.iter().filter(|&&phrase| fits(phrase)).filter_map(|&phrase| completion(phrase, &begun));
        if !matches!(self.due, Due::Shape | Due::Condition | Due::Term | Due::Language) {
            return phrases.collect();
        }
        let letters = self
            .letters
            .iter()
            .map(char::to_string)
            .filter(|letter| symbols.iter().all(|symbol| symbol.label != *letter));
        let variables: Vec<Completion> =
            letters.map(|letter| Completion::new(letter, CompletionKind::State).detail("a variable")).collect();
        let length = matches!(self.due, Due::Condition | Due::Term).then(|| {
            Completion::new("|…|", CompletionKind::Snippet)
                .detail("|w|: the length of a word")
                .found_by("length")
                .snippet("|${1:w}|$0")
        });
        variables.into_iter().chain(phrases).chain(length).chain(symbols).collect()
    }
}

/// What is left of a phrase after the words that have `begun` it.
fn completion(phrase: Phrase, begun: &str) -> Option<Completion> {
    let (rest, detail) = (phrase.as_str().strip_prefix(begun)?, format!("{}: {}", phrase.usage(), phrase.help()));
    Some(match phrase.kind() {
        PhraseKind::Function => {
            Completion::new(rest, CompletionKind::Function).detail(detail).snippet(format!("{rest}($0)"))
        }
        PhraseKind::Domain => {
            let letter = if phrase == Phrase::Position { "i" } else { &rest[..1] };
            Completion::new(rest, CompletionKind::Keyword)
                .detail(detail)
                .snippet(format!("{rest} ${{1:{letter}}} of ${{2:w}}: $0"))
        }
        _ => Completion::new(rest, CompletionKind::Keyword).detail(detail),
    })
}
