//! The likely cause of an error in a set.

use crate::builtins::{Phrase, PhraseKind};
use crate::lexer::TokenKind::*;
use crate::lexer::{Token, extent, span_of};
use crate::parser::error::{Expected, ParseError};
use crate::parser::hints::foreign_token;
use crate::problem::{any_of, shown};
use crate::syntax::Problem;
use crate::{Span, unicode};

/// How books put things, and our spelling.
const WORDINGS: [(&str, &str); 25] = [
    ("such that", "|"),
    ("where", "|"),
    ("is in", "in"),
    ("is not in", "not in"),
    ("begins with", "starts with"),
    ("does not begin with", "does not start with"),
    ("ends in", "ends with"),
    ("does not end in", "does not end with"),
    ("not contains", "does not contain"),
    ("doesn't contain", "does not contain"),
    ("doesn't start with", "does not start with"),
    ("doesn't end with", "does not end with"),
    ("has substring", "contains"),
    ("has the substring", "contains"),
    ("has prefix", "starts with"),
    ("has suffix", "ends with"),
    ("is a multiple of", "is divisible by"),
    ("is not a multiple of", "is not divisible by"),
    ("is at least", ">="),
    ("is at most", "<="),
    ("there exists", "some"),
    ("exists", "some"),
    ("for all", "every"),
    ("forall", "every"),
    ("all", "every"),
];

pub(super) fn explain(text: &str, tokens: &[Token], error: ParseError) -> Problem {
    let hint = || match tokens.get(error.at) {
        Some(found) => misplaced(text, tokens, error).or_else(|| foreign_token(text, found)),
        None => unclosed(text, tokens),
    };
    other_wording(text, tokens, 1).or_else(hint).unwrap_or_else(|| error.describe(text, tokens))
}

/// For a set that parses, since any letters in a row do.
pub(super) fn misread(text: &str, tokens: &[Token]) -> Option<Problem> {
    let is_length = |pair: &&[Token]| matches!(&text[span_of(pair)], "len(" | "length(");
    let length =
        tokens.windows(2).find(is_length).map(|call| Problem::syntax(call[0].span, "a length is written `|w|`"));
    length.or_else(|| other_wording(text, tokens, 2))
}

/// The first of the [`WORDINGS`] in a set that has at least so many words.
fn other_wording(text: &str, tokens: &[Token], words: usize) -> Option<Problem> {
    let found = |at: usize, &(theirs, ours): &(&str, &'static str)| {
        let mut spans = tokens[at..].iter().take(5).map(|last| tokens[at].span.cover(last.span));
        let is_theirs = |span: &Span| text[*span].split_whitespace().eq(theirs.split(' '));
        spans.find(is_theirs).filter(|_| theirs.split(' ').count() >= words).map(|span| (span, ours))
    };
    let has_separator = |before: usize| tokens[..before].iter().any(|token| token.kind == Separator);
    (0..tokens.len()).find_map(|at| {
        let (span, ours) = WORDINGS.iter().find_map(|wording| found(at, wording))?;
        let ours = if ours == "|" && has_separator(at) { "and" } else { ours };
        let problem = Problem::syntax(span, format!("this is written `{ours}`, not {}", shown(&text[span])));
        Some(if text[span].contains('#') { problem } else { problem.replace(ours) })
    })
}

fn unclosed(text: &str, tokens: &[Token]) -> Option<Problem> {
    let last = tokens.last().filter(|last| last.kind != CloseSet)?;
    let after = |token: &Token| text[token.span.end as usize..].trim_start_matches(unicode::is_space);
    let hides_brace = |rest: &&str| rest.starts_with('#') && rest[..extent::line(rest)].contains('}');
    if let Some(comment) = tokens.iter().map(after).find(hides_brace) {
        let start = text.len() - comment.len();
        let wrong =
            |advice: &str| Problem::syntax(Span::from(start..start + 1), format!("`#` starts a comment; {advice}"));
        return Some(
            match comment[1..].trim_start_matches(|c: char| c.is_alphanumeric() || c == '_').starts_with('(') {
                true => wrong("a count is written `count(w, a)`"),
                false => wrong("the symbol is `'#'`").replace("'#'"),
            },
        );
    }
    let is_description = tokens.iter().any(|token| token.kind == Separator);
    let close = format!(
        "{}{}",
        if is_description { " " } else { "" },
        if text[tokens[0].span].starts_with('\\') { r"\}" } else { "}" }
    );
    let is_whole = crate::lexer::sets::ends_operand(last.kind) || matches!(&text[last.span], "even" | "odd" | "prime");
    is_whole.then(|| Problem::syntax(tokens[0].span, "this `{` needs a closing `}`").insert(last.span.end, &close))
}

fn misplaced(text: &str, tokens: &[Token], error: ParseError) -> Option<Problem> {
    let Token { kind, span } = tokens[error.at];
    let (written, before) = (&text[span], &tokens[..error.at]);
    let (wrong, is_in_shape) =
        (|message: &str| Problem::syntax(span, message), before.iter().all(|token| token.kind != Separator));
    let is_description = tokens.iter().any(|token| token.kind == Separator);
    Some(match (kind, before) {
        (Unclosed | Pattern, _)
            if written.starts_with('/') && !error.expects(Expected::Object) && !error.expects(Expected::Language) =>
        {
            Problem::syntax(
                Span::new(span.start, span.start + 1),
                "there is no division; multiply the other side, as in `2n == m`",
            )
        }
        (Keyword, [.., open]) if open.kind == OpenParen && written == "mod" => {
            wrong("a congruence is written with remainders, as in `n mod 3 == 1`")
        }
        (Unknown, _) if written == r"\pmod" => wrong("a congruence is written with remainders, as in `n mod 3 == 1`"),
        (Keyword, _) if Phrase::starting(tokens[error.at..].iter().map(|token| &text[token.span])).is_none() => {
            let begun = Phrase::ALL.iter().filter(|phrase| phrase.as_str().starts_with(&format!("{written} ")));
            let begun: Vec<&str> = begun
                .filter(|phrase| written != "is" || phrase.opposite_of().is_none())
                .map(|phrase| phrase.as_str())
                .collect();
            let choice = if let [only] = begun[..] {
                format!("`{only}`")
            } else {
                any_of(begun.first().map(|_| begun.iter().copied())?)
            };
            let hint = match written {
                "is" if tokens.iter().any(|token| &text[token.span] == "palindrome") => "; a palindrome is `w == w^R`",
                "is" => "; to compare, write `==`",
                "has" => "; to count, write `count(w, a)`",
                _ => "",
            };
            wrong(&format!("expected {choice}{hint}"))
        }
        (Plus | Minus, _) if is_in_shape && let Some(problem) = bare_sum(text, tokens, error.at) => problem,
        (Star | Plus | Class | Set | Textbook | Pattern | EmptySet, _) | (Name, _)
            if is_in_shape && (kind != Name || is_language(written)) =>
        {
            wrong(match is_description {
                true => {
                    "a shape is one word; for a part that ranges over a language, use a variable, as in `{ 0x | x in L }`"
                }
                false => "a set lists single words; join languages with `|`, and put a repeat after the `}`",
            })
        }
        (Name | OpenParen, [.., caret]) if caret.kind == Caret => wrong(
            "only a word can have a variable as its exponent; of a word in a language, say its length: `|x| == n`",
        ),
        (Function, _) if Phrase::named(written).is_none() => {
            let known =
                Phrase::ALL.iter().filter(|phrase| phrase.kind() == PhraseKind::Function).map(|phrase| phrase.as_str());
            wrong(&format!("expected {}; a length is written `|w|`", any_of(known)))
        }
        (Not, _) if written == "~" => wrong("a condition is negated by `not`").replace("not "),
        (And, _) => wrong("conditions are joined by `and`").replace("and"),
        (CloseSet, _) if error.expects(Expected::CloseParen) => {
            Problem::syntax(crate::parser::combinators::unclosed(before)?, "this `(` needs a closing `)`")
                .insert(before.last()?.span.end, ")")
        }
        _ => return None,
    })
}

fn is_language(name: &str) -> bool {
    matches!(name, "Σ" | "any" | "empty" | r"\Sigma")
}

/// `a^n+1`, whose sign is at `at`.
fn bare_sum(text: &str, tokens: &[Token], at: usize) -> Option<Problem> {
    let [.., Token { kind: Caret, .. }, exponent, sign @ Token { kind: Plus | Minus, .. }] = tokens[..=at] else {
        return None;
    };
    let problem = Problem::syntax(sign.span, "an exponent of several terms needs parentheses");
    let Some(last) = tokens.get(at + 1).filter(|next| next.kind == Name) else { return Some(problem) };
    let (whole, sum) = (exponent.span.cover(last.span), &text[exponent.span.cover(last.span)]);
    Some(problem.edit(format!("Write {}", shown(&format!("^({sum})"))), vec![(whole, format!("({sum})"))]))
}

pub(super) fn explain_proof(text: &str, tokens: &[Token], error: ParseError) -> Problem {
    let hint = |found: &Token| {
        let wrong = |message: &str| Some(Problem::syntax(found.span, message));
        match (found.kind, &text[found.span]) {
            _ if error.at == 0 => None,
            (Plus | Minus, _) if let Some(problem) = bare_sum(text, tokens, error.at) => Some(problem),
            (_, "!") => wrong("there is no factorial; a fooling set does without one"),
            (Star | Plus | Bar | Cup | Set | Class | Textbook | Pattern, _) if !error.expects(Expected::Number) => {
                wrong("a proof has one word for each size, such as `a^p b^p`, and no choice of words")
            }
            (Equals | Comparison, _) => wrong("write just the word, as in `pumping a^p b^p`"),
            _ => foreign_token(text, found),
        }
    };
    tokens.get(error.at).and_then(hint).unwrap_or_else(|| error.describe(text, tokens))
}
