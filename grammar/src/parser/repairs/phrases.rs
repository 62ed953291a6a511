//! Statements that would parse, but hardly as their writer meant.

use crate::builtins::Keyword;
use crate::lexer::{Token, TokenKind, span_of};
use crate::parser::builder::Builder;
use crate::problem::shown;
use crate::syntax::Problem;
use crate::{Span, spell};

/// Words that are taken for a mistake in a claim, unless the file has something of that name.
pub(in crate::parser) const CLAIM_WORDS: [&str; 2] = ["not", "states"];

impl Builder<'_> {
    /// The problem with a `let` or an `assert` that is written as in another language.
    pub(in crate::parser) fn foreign_phrase(&self, tokens: &[Token]) -> Option<Problem> {
        let is_claim = self.keyword(&tokens[0]) == Some(Keyword::Assert);
        let claim = || {
            self.negated_claim(tokens).or_else(|| self.reversed_count(tokens)).or_else(|| self.misworded_proof(tokens))
        };
        self.slashed_comment(tokens).or_else(|| is_claim.then(claim)?)
    }

    /// `assert L is regular by …`, and `by` before a word that is no method.
    fn misworded_proof(&self, tokens: &[Token]) -> Option<Problem> {
        let is_meant = |run: &&[Token]| {
            run[0].kind == TokenKind::Keyword
                && run.iter().map(|token| self.slice(token.span)).eq(["is", "regular", "by"])
        };
        let is_unknown = |run: &&[Token]| {
            self.keyword(&run[0]) == Some(Keyword::By)
                && run[0].kind == TokenKind::Keyword
                && run[1].kind == TokenKind::Name
                && !crate::lexer::proofs::is_method(self.slice(run[1].span))
                && run[2].kind != TokenKind::Dot
        };
        let Some(run) = tokens.windows(3).find(is_meant) else {
            let span = tokens.windows(3).find(is_unknown)?[1].span;
            return Some(
                Problem::syntax(span, "a proof starts with `pumping` or `fooling`")
                    .replace("pumping")
                    .replace("fooling"),
            );
        };
        Some(
            Problem::syntax(run[2].span, "a proof shows that a language is not regular; `is regular` needs none")
                .insert(run[1].span.start, "not "),
        )
    }

    fn is_free_word(&self, token: &Token, word: &str) -> bool {
        self.slice(token.span) == word && !self.shadowed.contains(&word)
    }

    fn slashed_comment(&self, tokens: &[Token]) -> Option<Problem> {
        use TokenKind::*;
        let at = (2..tokens.len()).find(|&at| {
            let (before, text) = (tokens[at - 1].kind, self.slice(tokens[at].span));
            let has_text = |next: &Token| next.kind.is_atom() || matches!(next.kind, Function | Unknown | Unclosed);
            text.starts_with("//")
                && (before.is_atom() || matches!(before, CloseParen | CloseBrace | Star | Plus | Question))
                && (text.len() > 2 || tokens.get(at + 1).is_some_and(has_text))
        })?;
        let span = Span::new(tokens[at].span.start, tokens[at].span.start + 2);
        let problem = Problem::ambiguous(span, "a comment starts with `#`; `//` is an empty regex");
        Some(problem.reading("a comment", "#").reading("the empty word", "\"\""))
    }

    /// `assert not A == B`.
    fn negated_claim(&self, tokens: &[Token]) -> Option<Problem> {
        let [_, not, claim @ ..] = tokens else { return None };
        let first = claim.first().filter(|_| self.is_free_word(not, "not"))?;
        let verb = claim.iter().position(|token| matches!(token.kind, TokenKind::Comparison | TokenKind::Keyword));
        let verb = verb.filter(|&verb| verb > 0)?;
        let count = |kind| claim[..verb].iter().filter(|token| token.kind == kind).count();
        let is_count = claim[..verb].iter().take(2).any(|token| self.is_free_word(token, "states"));
        let has_one_word = claim[verb..].iter().all(|token| token.kind != TokenKind::Comma);
        let mut span = claim[verb].span;
        let opposite = match self.slice(span) {
            "==" | "≡" => "!=",
            "!=" | "≠" => "==",
            "<" if is_count => ">=",
            "<=" if is_count => ">",
            ">" if is_count => "<=",
            ">=" if is_count => "<",
            "accepts" if has_one_word => "rejects",
            "rejects" if has_one_word => "accepts",
            "is" => match claim.get(verb + 1).filter(|next| self.slice(next.span) == "not") {
                Some(next) => {
                    span = span.cover(next.span);
                    "is"
                }
                None => "is not",
            },
            _ => {
                let message =
                    "a claim cannot start with `not`: use `!=`, `rejects` or `is not`, as in `A - B is not empty`";
                return Some(Problem::syntax(not.span, message));
            }
        };
        let mut edits = vec![(Span::new(not.span.start, first.span.start), String::new()), (span, opposite.to_owned())];
        let last = claim[claim.len() - 1];
        if (first.kind, last.kind) == (TokenKind::OpenParen, TokenKind::CloseParen)
            && count(TokenKind::OpenParen) > count(TokenKind::CloseParen)
        {
            edits.extend([first.span, last.span].map(|paren| (paren, String::new())));
        }
        let message = format!("a claim cannot start with `not`: the opposite of this one is written with `{opposite}`");
        Some(Problem::syntax(not.span, message).edit(format!("Write `{opposite}`"), edits))
    }

    /// `assert 4 >= states(M)`.
    fn reversed_count(&self, tokens: &[Token]) -> Option<Problem> {
        let [_, number, comparison, states, open, .., close] = tokens else { return None };
        let count = self.slice(number.span);
        let fits = [comparison.kind, open.kind, close.kind]
            == [TokenKind::Comparison, TokenKind::OpenParen, TokenKind::CloseParen];
        if !fits || !self.is_free_word(states, "states") || !count.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let turned = match self.slice(comparison.span) {
            "<" => ">",
            ">" => "<",
            "<=" | "⊆" => ">=",
            ">=" | "⊇" => "<=",
            same => same,
        };
        let claim = format!("{} {turned} {count}", self.slice(states.span.cover(close.span)));
        Some(
            Problem::syntax(span_of(&tokens[1..]), format!("`states(…)` goes first: {}", shown(&claim))).replace(claim),
        )
    }

    /// `alphabet ASCII` and `alphabet 01`, which declare one named symbol.
    pub(in crate::parser) fn check_sole_entry(&mut self, tokens: &[Token]) {
        let (entry, is_braced) = match tokens {
            [_, entry] => (entry, false),
            [_, open, entry, _] if open.kind == TokenKind::OpenBrace => (entry, true),
            _ => return,
        };
        let name = self.slice(entry.span);
        let (bytes, lower) = (name.as_bytes(), name.to_ascii_lowercase());
        let is_list = || {
            let is_run = bytes.windows(2).all(|pair| pair[0] + 1 == pair[1]);
            (is_run || !bytes.iter().any(|&byte| byte.is_ascii_lowercase() || byte == b'_'))
                && (1..bytes.len()).all(|at| !bytes[..at].contains(&bytes[at]))
        };
        let (reading, text) = match lower.as_str() {
            _ if entry.kind != TokenKind::Name || name.len() < 2 || !name.is_ascii() => return,
            "ascii" | "unicode" if lower == name => return,
            "ascii" | "unicode" => ("the built-in alphabet", lower.clone()),
            _ if !is_braced && !name.ends_with('\'') && is_list() => {
                let symbols: Vec<String> = name.chars().map(String::from).collect();
                ("a symbol for each character", format!("{{{}}}", symbols.join(", ")))
            }
            _ => return,
        };
        let message = format!("{} is read as one named symbol, not as {}", shown(name), shown(&text));
        let problem = Problem::warning(entry.span, message).reading(reading, text);
        self.report(problem.reading("the named symbol", spell::quoted_name(name)));
    }

    /// The problem with an item that goes on where it may not. Each of `cuts` is the first token of such a line.
    pub(in crate::parser) fn cut_off(&self, tokens: &[Token], cuts: &[usize]) -> Problem {
        let first = tokens[cuts[0]];
        let message = if self.keyword(&tokens[0]) == Some(Keyword::Regex) {
            "a regex stays on one line, and this line looks like the rest of the one above".to_owned()
        } else {
            format!("to continue the line above, end it with {} or join the two", shown(self.slice(first.span)))
        };
        let gaps = cuts.iter().map(|&cut| Span::new(tokens[cut - 1].span.end, tokens[cut].span.start));
        // The comments in between move above the item.
        let lines = gaps.clone().flat_map(|gap| self.slice(gap).split_inclusive('\n'));
        let comments: String = lines.filter_map(|line| Some(&line[line.find('#')?..])).collect();
        let moved = (!comments.is_empty()).then_some((Span::at(tokens[0].span.start), comments));
        let edits = moved.into_iter().chain(gaps.map(|gap| (gap, " ".to_owned()))).collect();
        Problem::syntax(first.span, message).edit("Join the lines", edits)
    }
}
