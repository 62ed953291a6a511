//! Turns a parser's error into a problem, naming the likely cause where the tokens show one.

use super::builder::Builder;
use super::combinators::{Syntax, unclosed};
use super::error::{Expected, ParseError};
use crate::lexer::{Token, TokenKind, extent, span_of};
use crate::problem::{invisible_character, shown};
use crate::syntax::Problem;
use crate::{Span, spell, unicode};

impl<'t> Builder<'t> {
    /// Parses all of `tokens`, or reports one problem. `form` reminds the user how such a statement is written.
    pub(super) fn statement<'a, O>(
        &mut self,
        parser: impl Syntax<'a, 't, O>,
        tokens: &'a [Token],
        form: &str,
    ) -> Option<O>
    where
        't: 'a,
    {
        self.attempt(parser, tokens).map_err(|error| self.report(explain(self.text, tokens, error, form))).ok()
    }
}

fn explain(text: &str, tokens: &[Token], error: ParseError, form: &str) -> Problem {
    let hint = match tokens.get(error.at) {
        Some(found) => foreign_token(text, found).or_else(|| misplaced_token(text, tokens, error)),
        None => early_end(text, tokens, error),
    };
    hint.or_else(|| foreign_statement(text, tokens, error)).unwrap_or_else(|| {
        let mut problem = error.describe(text, tokens);
        if !form.is_empty() {
            problem.message = format!("{}; {form}", problem.message);
        }
        match tokens.get(error.at).filter(|found| found.kind.is_atom() && error.at > 0) {
            Some(found)
                if error.expects(Expected::Arrow) && tokens.iter().all(|token| token.kind != TokenKind::Arrow) =>
            {
                problem.insert(found.span.start, "-> ")
            }
            Some(_) if error.expects(Expected::Comma) => problem.insert(tokens[error.at - 1].span.end, ","),
            _ => problem,
        }
    })
}

/// A token that is wrong wherever it stands.
pub(super) fn foreign_token(text: &str, found: &Token) -> Option<Problem> {
    let (span, written) = (found.span, &text[found.span]);
    let first = written.chars().next()?;
    if written.starts_with("//") || written.starts_with("/*") {
        return Some(Problem::syntax(Span::new(span.start, span.start + 2), "a comment starts with `#`").replace("#"));
    }
    match found.kind {
        TokenKind::Unclosed => Some(unclosed_token(span, written, first)),
        TokenKind::Unknown if unicode::is_illegible(first) => Some(invisible_character(span, first)),
        TokenKind::Unknown if first == '\u{fffd}' => {
            Some(Problem::syntax(span, "a character was lost here when the file was read: save it as UTF-8"))
        }
        _ => None,
    }
}

fn unclosed_token(span: Span, written: &str, open: char) -> Problem {
    let inside = &written[open.len_utf8()..];
    let curly = if open == '"' { '”' } else { '’' };
    if let Some(at) = inside.find(curly).filter(|_| matches!(open, '"' | '\'')) {
        let start = span.start as usize + 1 + at;
        let message = format!("the straight quote `{open}` is not closed by this curly one");
        return Problem::syntax(Span::from(start..start + curly.len_utf8()), message).replace(open);
    }
    let last_class = inside.rfind('[').filter(|&at| matches!(open, '/' | '$') && !inside[..at].ends_with('\\'));
    if let Some(at) = last_class.filter(|&at| !extent::class(&inside[at..]).closed) {
        let start = span.start + 1 + at as u32;
        return unclosed_class(Span::new(start, start + 1), &inside[at..]);
    }
    let opening = Span::new(span.start, span.start + open.len_utf8() as u32);
    let close = match open {
        '[' => return unclosed_class(opening, written),
        '“' | '”' | '„' => '"',
        '‘' | '’' => '\'',
        _ => open,
    };
    Problem::syntax(opening, format!("this `{open}` needs a closing `{close}` on the same line"))
}

pub(crate) fn unclosed_class(opening: Span, written: &str) -> Problem {
    let message = if written.starts_with("[]") || written.starts_with("[^]") {
        r"a class needs a member: `[\s\S]` is any character, and `[^\s\S]` is none"
    } else {
        "this `[` needs a closing `]` on the same line"
    };
    Problem::syntax(opening, message)
}

fn misplaced_token(text: &str, tokens: &[Token], error: ParseError) -> Option<Problem> {
    let Token { kind, span } = tokens[error.at];
    let written = &text[span];
    let rest = &text[span.start as usize..];
    let spelled = |wrong: &str| rest.starts_with(wrong).then(|| Span::new(span.start, span.start + wrong.len() as u32));
    if error.expects(Expected::Arrow)
        && let Some(span) = ["-->", "=>", "::=", ":=", "⇒", "- >"].into_iter().find_map(spelled)
    {
        return Some(Problem::syntax(span, "the arrow is written `->`").replace("->"));
    }
    if error.expects(Expected::State) && kind == TokenKind::OpenBrace {
        return braced_states(text, &tokens[error.at..]);
    }
    let stands_alone = tokens
        .get(error.at + 1)
        .is_none_or(|next| matches!(next.kind, TokenKind::Comma | TokenKind::Arrow | TokenKind::CloseBrace));
    let wants_name =
        error.expects(Expected::Label) || error.expects(Expected::Symbol) || error.expects(Expected::State);
    if wants_name
        && stands_alone
        && written.chars().count() == 1
        && !matches!(kind, TokenKind::Comma | TokenKind::Arrow)
        && !kind.is_name()
    {
        let message = format!(
            "a name with other characters than letters and digits needs quotes: {}",
            shown(&spell::quoted_name(written))
        );
        return Some(Problem::syntax(span, message).replace(spell::quoted_name(written)));
    }
    let wrong = |message: &str| Problem::syntax(span, message);
    Some(match written {
        "=" if error.expects(Expected::Claim) => wrong("equality is written `==`").replace("=="),
        "≤" if error.expects(Expected::Claim) => wrong("write `<=` or `⊆`").replace("<="),
        "≥" if error.expects(Expected::Claim) => wrong("write `>=` or `⊇`").replace(">="),
        "⊂" | "⊃" if error.expects(Expected::Claim) => {
            let strict = if written == "⊂" { "<" } else { ">" };
            Problem::ambiguous(span, format!("books disagree on whether `{written}` allows the two sides to be equal"))
                .reading("sides that may be equal", format!("{strict}="))
                .reading("sides that must differ", strict)
        }
        "!" if error.expects(Expected::Language) => wrong("the complement is written `~`").replace("~"),
        "\\" if is_expression(text, tokens) => wrong("the difference is written `-`").replace("-"),
        "·" | "∘" if is_expression(text, tokens) => {
            wrong("to concatenate, write one language after the other").edit("Remove it", vec![(span, " ".into())])
        }
        ")" if unclosed(&tokens[..error.at]).is_none() => wrong("this `)` has no `(` before it").remove(),
        _ if kind == TokenKind::Word && error.expects(Expected::Symbol) => {
            wrong("double quotes make a word; one symbol is bare or in single quotes")
        }
        _ if kind == TokenKind::Keyword && error.expects(Expected::CloseParen) => {
            return early_end(text, &tokens[..error.at], error);
        }
        _ if kind == TokenKind::Comparison && error.expects(Expected::CloseParen) => {
            return early_end(text, &tokens[..error.at], error);
        }
        _ => return None,
    })
}

fn is_expression(text: &str, tokens: &[Token]) -> bool {
    tokens[0].kind == TokenKind::Keyword && matches!(&text[tokens[0].span], "let" | "assert")
}

/// `{q0, q1}` outside a table's cell.
fn braced_states(text: &str, tokens: &[Token]) -> Option<Problem> {
    let span = span_of(&tokens[..=tokens.iter().position(|token| token.kind == TokenKind::CloseBrace)?]);
    let written = &text[span];
    let message =
        "braces could make a list of states, which needs none, or be part of one state's name, which needs quotes";
    let problem = Problem::ambiguous(span, message).reading("a list of states", written[1..written.len() - 1].trim());
    Some(problem.reading("one state", spell::quoted_name(written)))
}

fn early_end(text: &str, tokens: &[Token], error: ParseError) -> Option<Problem> {
    let end = span_of(tokens).end;
    let rest = text[end as usize..].trim_start_matches(unicode::is_space);
    let goes_on =
        |comment: &str| ["->", "→", ",", "}"].iter().any(|next| comment.trim_start_matches(' ').starts_with(next));
    if (error.expects(Expected::Label) || error.expects(Expected::Symbol))
        && rest.strip_prefix('#').is_some_and(goes_on)
    {
        let start = text.len() - rest.len();
        return Some(
            Problem::syntax(Span::from(start..start + 1), "`#` starts a comment; the symbol is `'#'`").replace("'#'"),
        );
    }
    if error.expects(Expected::CloseParen) {
        return Some(Problem::syntax(unclosed(tokens)?, "this `(` needs a closing `)`").insert(end, ")"));
    }
    let open = tokens
        .iter()
        .rfind(|token| token.kind == TokenKind::OpenBrace)
        .filter(|_| error.expects(Expected::CloseBrace))?;
    Some(Problem::syntax(open.span, "this `{` needs a closing `}`").insert(end, "}"))
}

/// A line of an automaton that starts with another tool's keyword.
fn foreign_statement(text: &str, tokens: &[Token], error: ParseError) -> Option<Problem> {
    let is_transition = error.expects(Expected::Arrow) || error.expects(Expected::Label);
    if !is_transition || tokens.iter().any(|token| token.kind == TokenKind::Arrow) {
        return None;
    }
    let written = &text[tokens[0].span];
    let keyword = match written.to_ascii_lowercase().as_str() {
        "initial" | "init" | "starts" => "start",
        "final" | "finals" | "accepts" | "accepting" => "accept",
        "state" => "states",
        _ => return None,
    };
    Some(Problem::syntax(tokens[0].span, format!("the keyword is `{keyword}`, not `{written}`")).replace(keyword))
}
