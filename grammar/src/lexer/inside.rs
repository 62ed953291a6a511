//! The tokens inside a set: those of an expression, and the signs of conditions.

use logos::Logos;

use super::TokenKind::{self, *};
use super::glyphs::{self, IGNORED_COMMANDS, SIZES, is_listed};
use super::{Operator, Piece, Token, sets};
use crate::builtins::{Phrase, PhraseKind};
use crate::syntax::ExprKind;
use crate::{Span, limits, unicode};

/// What is a token of its own here, and none or another in an expression.
#[derive(Logos, Clone, Copy, PartialEq)]
enum Sign {
    #[regex(r"\\[A-Za-z]+")]
    Command,
    #[regex(r"\\[,;:! \\]")]
    Space,
    #[regex(r"\\[#$%&_]")]
    Escaped,
    #[token(r"\{")]
    Open,
    #[token(r"\}")]
    Close,
    #[regex("∈\u{338}?|[∉∧∨⇒⟹→⇔⟺↔∀∃∄%!]|&&|=>|->|<=>")]
    Word,
    #[regex("[≤≥⩽⩾≦≧]|!=|=|==|=\u{338}")]
    Comparison,
    #[regex("[×·⋅]")]
    Times,
    #[token("∣")]
    Bar,
    #[token(":")]
    Colon,
    #[token("]")]
    CloseIndex,
}

/// The tokens of a [`Set`], from its opening brace to its closing one if it has that. Each set in it is one token.
pub(crate) fn tokens(text: &str, set: Span) -> Vec<Token> {
    let mut tokens = read(text, set);
    if let Some(separator) = separator(text, &tokens) {
        tokens[separator].kind = Separator;
        mark_phrases(text, &mut tokens);
    }
    mark_bars(text, &mut tokens);
    tokens
}

/// The tokens of a [`Proof`].
pub(crate) fn of_proof(text: &str, proof: Span) -> Vec<Token> {
    let mut tokens = read(text, proof);
    mark_phrases(text, &mut tokens);
    super::proofs::mark(text, &mut tokens);
    tokens
}

fn read(text: &str, span: Span) -> Vec<Token> {
    let mut reader =
        Reader { text: &text[..span.end as usize], at: span.start as usize, tokens: Vec::new(), braces: Vec::new() };
    while let Some(token) = reader.peek(reader.at) {
        reader.take(token);
    }
    reader.tokens
}

/// `tokens` with the inside of each proof and set spelled out, as deep as a description may nest.
pub(crate) fn expand(text: &str, tokens: &mut Vec<Token>) {
    for _ in 0..limits::NESTED_SETS {
        if tokens.iter().all(|token| !matches!(token.kind, Set | Proof)) {
            return;
        }
        let inside = |token: Token| {
            let mut inside = match token.kind {
                Set => self::tokens(text, token.span),
                Proof => of_proof(text, token.span),
                _ => vec![token],
            };
            super::keywords::mark_calls(text, &mut inside, &[]);
            inside
        };
        *tokens = std::mem::take(tokens).into_iter().flat_map(inside).collect();
    }
}

struct Reader<'t> {
    text: &'t str,
    at: usize,
    tokens: Vec<Token>,
    /// The kind that the `}` of each open brace gets.
    braces: Vec<TokenKind>,
}

impl Reader<'_> {
    /// The next token from `at`, with no regard to what precedes it.
    fn peek(&self, at: usize) -> Option<Token> {
        let is_layout = |kind: &Result<TokenKind, ()>| matches!(kind, Ok(End | Comment));
        let (kind, range) = TokenKind::lexer(&self.text[at..]).spanned().find(|token| !is_layout(&token.0))?;
        let (start, mut signs) = (at + range.start, Sign::lexer(&self.text[at + range.start..]));
        let Some(Ok(sign)) = signs.next() else {
            return Some(Token { kind: kind.unwrap_or(Unknown), span: Span::from(start..at + range.end) });
        };
        let kind = match sign {
            Sign::Command => command(signs.slice()),
            Sign::Space => Filler,
            Sign::Escaped => Name,
            Sign::Open => OpenBrace,
            Sign::Close => CloseBrace,
            Sign::Word => Keyword,
            Sign::Comparison => Comparison,
            Sign::Times => Star,
            Sign::Bar => Bar,
            Sign::Colon => Colon,
            Sign::CloseIndex => CloseIndex,
        };
        Some(Token { kind, span: Span::from(start..start + signs.span().end) })
    }

    fn following(&self, first: Token) -> impl Iterator<Item = Token> {
        std::iter::successors(Some(first), |last| self.peek(last.span.end as usize))
    }

    fn take(&mut self, mut token: Token) {
        let written = &self.text[token.span];
        let last = self.tokens.iter().rev().take(8).find(|last| last.kind != Filler).copied();
        let follows_operand =
            last.is_some_and(|last| sets::ends_operand(last.kind) && !takes_language(&self.text[last.span]));
        let is_glued = self.at == token.span.start as usize;
        let first =
            |kind, length: usize| Token { kind, span: Span::new(token.span.start, token.span.start + length as u32) };
        let rest = &self.text[token.span.start as usize..];
        match (token.kind, last.map(|last| last.kind)) {
            (OpenBrace, None) => token.kind = self.open(OpenSet, CloseSet),
            (OpenBrace, _) if self.is_decoration(token) => token.kind = self.open(Filler, Filler),
            (OpenBrace, Some(Caret | Subscript)) => token.kind = self.open(OpenBrace, CloseBrace),
            (OpenBrace, _) if follows_operand && written == "{" && sets::is_count(self.text, self.following(token)) => {
                token.kind = self.open(OpenBrace, CloseBrace);
            }
            (OpenBrace, _) => token = self.nested_set(token),
            (CloseBrace, _) => token.kind = self.braces.pop().unwrap_or(CloseBrace),
            (Class | Unclosed, _) if written.starts_with('[') && follows_operand && is_glued => {
                token = first(OpenIndex, 1)
            }
            (Name, Some(Bar)) if written.starts_with('_') && is_glued => token = first(Subscript, 1),
            _ if rest.starts_with(glyphs::is_raised) && written != "⁺" => {
                token = first(Raised, rest.len() - rest.trim_start_matches(glyphs::is_raised).len());
            }
            (Name, Some(Caret)) if !written.starts_with('\\') => {
                let digits = written.bytes().take_while(u8::is_ascii_digit).count();
                token = first(Name, if digits > 0 { digits } else { letter_length(written) });
            }
            (Name, _) => {
                let word = written.trim_start_matches(|c: char| c.is_ascii_digit());
                let is_call = Phrase::named(word).is_some_and(|phrase| phrase.kind() == PhraseKind::Function);
                let factor = (is_call && word != written).then_some(written.len() - word.len());
                token = first(Name, factor.or(written.find(glyphs::is_raised)).unwrap_or(written.len()));
            }
            _ => {}
        }
        self.at = token.span.end as usize;
        self.tokens.push(token);
    }

    fn open(&mut self, open: TokenKind, close: TokenKind) -> TokenKind {
        self.braces.push(close);
        open
    }

    /// Whether a brace is only LaTeX's, as in `\text{ and }` and `Σ^{*}`.
    fn is_decoration(&self, brace: Token) -> bool {
        let is_font = |last: &Token| last.kind == Filler && is_listed(&self.text[last.span], IGNORED_COMMANDS);
        let holds_repeat = matches!(self.following(brace).nth(1), Some(Token { kind: Star | Plus, .. }));
        &self.text[brace.span] == "{"
            && self.tokens.last().is_some_and(|last| is_font(last) || (last.kind == Caret && holds_repeat))
    }

    fn nested_set(&self, open: Token) -> Token {
        let mut depth = 0;
        let close = self.following(open).find(|token| {
            depth += i64::from(token.kind == OpenBrace) - i64::from(token.kind == CloseBrace);
            depth == 0
        });
        Token {
            kind: Set,
            span: Span::new(open.span.start, close.map_or(self.text.len() as u32, |close| close.span.end)),
        }
    }
}

fn command(written: &str) -> TokenKind {
    match (written, glyphs::meaning(written)) {
        (
            r"\le" | r"\leq" | r"\leqslant" | r"\ge" | r"\geq" | r"\geqslant" | r"\ne" | r"\neq" | r"\lt" | r"\gt"
            | r"\equiv",
            _,
        ) => Comparison,
        (r"\mid" | r"\vert" | r"\lvert" | r"\rvert", _) => Bar,
        (r"\colon", _) => Colon,
        (r"\times" | r"\cdot", _) | (_, Some(Piece::Repeat(..))) => Star,
        _ if written == r"\not" || Phrase::starting([written].into_iter()).is_some() => Keyword,
        _ if is_listed(written, SIZES) || is_listed(written, IGNORED_COMMANDS) => Filler,
        (_, Some(Piece::Leaf(ExprKind::Empty))) => EmptySet,
        (_, Some(Piece::Leaf(_))) => Name,
        (_, Some(Piece::Operator(Operator::Union))) => Cup,
        (_, Some(Piece::Operator(Operator::Intersection))) => And,
        (_, Some(Piece::Operator(Operator::Difference))) => Minus,
        _ => Unknown,
    }
}

/// The length of the digit that `text` starts with, or of the letter with its accents, its subscript and its primes.
pub(crate) fn letter_length(text: &str) -> usize {
    let mut characters = text.chars();
    let first = characters.next().unwrap_or('0');
    let mut rest = characters.as_str().trim_start_matches(unicode_normalization::char::is_combining_mark);
    if first.is_alphabetic() {
        let is_digit = |c: char| c.is_ascii_digit();
        let subscript = rest.strip_prefix('_').and_then(|digits| digits.strip_prefix(is_digit));
        rest = subscript
            .unwrap_or(rest)
            .trim_start_matches(|c| ('₀'..='₉').contains(&c))
            .trim_start_matches(unicode::is_prime);
    }
    text.len() - rest.len()
}

/// Whether a word ends a phrase that a language can follow.
pub(crate) fn takes_language(word: &str) -> bool {
    let phrases = Phrase::ALL.iter().filter(|phrase| phrase.kind() == PhraseKind::AboutWord);
    phrases.flat_map(|phrase| phrase.spellings()).any(|spelling| spelling.rsplit(' ').next() == Some(word))
}

/// The first bar or colon outside all brackets.
fn separator(text: &str, tokens: &[Token]) -> Option<usize> {
    let (mut depth, mut is_in_length) = (0, false);
    (1..tokens.len()).find(|&at| {
        let kind = tokens[at].kind;
        depth += i64::from(matches!(kind, OpenParen | OpenBrace | OpenIndex))
            - i64::from(matches!(kind, CloseParen | CloseBrace | CloseIndex));
        if kind == Bar && depth <= 0 && (is_in_length || tokens[at - 1].kind == Caret) {
            is_in_length = !is_in_length;
            return false;
        }
        depth <= 0 && (kind == Colon || (kind == Bar && &text[tokens[at].span] != r"\lvert"))
    })
}

/// Marks the words of phrases, and as much of one as has been typed.
fn mark_phrases(text: &str, tokens: &mut [Token]) {
    let places: Vec<usize> = (0..tokens.len()).filter(|&at| tokens[at].kind != Filler).collect();
    let words: Vec<&str> = places.iter().map(|&at| &text[tokens[at].span]).collect();
    let kind_of = |word: &str| Phrase::starting([word].into_iter()).map(|found| found.0.kind());
    let mut index = 0;
    while index < words.len() {
        let word = |ahead: usize| words.get(index + ahead).copied().unwrap_or("");
        let previous = index.checked_sub(1).map_or("", |before| words[before]);
        let is_name = matches!(tokens[places[index]].kind, Name | Keyword) && previous != "." && word(1) != ".";
        let length = match Phrase::starting(words[index..].iter().copied()) {
            _ if !is_name => 0,
            Some((Phrase::No, _)) => {
                usize::from(kind_of(word(1)) == Some(PhraseKind::Domain) || matches!(word(2), ":" | ","))
            }
            Some((phrase, _)) if phrase.kind() == PhraseKind::Domain => {
                usize::from(kind_of(previous) == Some(PhraseKind::Quantifier))
            }
            Some((phrase, _)) if phrase.kind() == PhraseKind::Function => usize::from(word(1) == "("),
            Some((_, length)) => length,
            None => {
                let typed = |phrase: &Phrase| {
                    phrase.as_str().split(' ').zip(&words[index..]).take_while(|(own, word)| own == *word).count()
                };
                Phrase::ALL.iter().map(typed).max().unwrap_or(0)
            }
        };
        let kind = if kind_of(word(0)) == Some(PhraseKind::Function) { Function } else { Keyword };
        places[index..index + length].iter().for_each(|&at| tokens[at].kind = kind);
        index += length.max(1);
    }
}

/// Tells the bars of lengths from those of unions, which stand only in a language.
fn mark_bars(text: &str, tokens: &mut [Token]) {
    #[derive(Clone, Copy, Default)]
    struct Level {
        open_bars: u32,
        is_in_language: bool,
    }
    let (mut outer, mut level, mut last) = (Vec::new(), Level::default(), OpenSet);
    for token in tokens.iter_mut().filter(|token| token.kind != Filler) {
        match token.kind {
            OpenParen | OpenBrace | OpenIndex => {
                let is_in_language = level.is_in_language && last != Caret && token.kind == OpenParen;
                outer.push(std::mem::replace(&mut level, Level { open_bars: 0, is_in_language }));
            }
            CloseParen | CloseBrace | CloseIndex => level = outer.pop().unwrap_or_default(),
            Keyword => level.is_in_language = takes_language(&text[token.span]),
            Comma if outer.last().is_some_and(|outer| outer.is_in_language) => {}
            Comma | Separator | Colon | Comparison => level.is_in_language = false,
            Bar if level.open_bars > 0 && sets::ends_operand(last) && !matches!(last, Star | Plus) => {
                (token.kind, level.open_bars) = (CloseBar, level.open_bars - 1);
            }
            Bar if !level.is_in_language || last == Caret => {
                (token.kind, level.open_bars) = (OpenBar, level.open_bars + 1)
            }
            _ => {}
        }
        last = token.kind;
    }
}
