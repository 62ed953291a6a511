//! Tokens. A quoted name, a word, a class, a set and a whole regex are each one token, whose inside is read later.

pub(crate) mod brackets;
pub(crate) mod extent;
pub(crate) mod glyphs;
pub(crate) mod inside;
pub(crate) mod keywords;
pub(crate) mod layout;
mod piece;
pub(crate) mod proofs;
pub(crate) mod sets;

use logos::{Lexer, Logos};

use self::extent::Extent;
use self::layout::Layout;
pub(crate) use self::piece::{Operator, Piece};
use crate::{Span, limits, unicode};

/// The kinds of token.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[logos(skip r"[ \t\x0B\x0C\u{85}\u{A0}\u{1680}\u{2000}-\u{200A}\u{2028}\u{2029}\u{202F}\u{205F}\u{3000}\u{FEFF}]+")]
#[non_exhaustive]
pub enum TokenKind {
    /// A bare name. Also `eps`, `any`, `empty`, `else`, `ε` and `Σ`, which states may be called.
    #[regex("[A-Za-z0-9_]+", name_tail)]
    Name,
    /// A name that is a keyword where it stands.
    Keyword,
    /// A name that is called.
    Function,
    /// A name in single quotes.
    #[regex("['‘’]", |lexer| delimited(lexer, extent::quoted, TokenKind::QuotedName))]
    QuotedName,
    /// A word in double quotes.
    #[regex("[\"“”„]", |lexer| delimited(lexer, extent::quoted, TokenKind::Word))]
    Word,
    /// A class in square brackets.
    #[token("[", |lexer| delimited(lexer, extent::class, TokenKind::Class))]
    Class,
    /// `/…/` with its flags.
    #[token("/", |lexer| delimited(lexer, extent::pattern, TokenKind::Pattern))]
    Pattern,
    /// `$…$`.
    #[token("$", |lexer| delimited(lexer, extent::dollars, TokenKind::Textbook))]
    Textbook,
    /// Textbook notation without dollars: what follows `regex Name =`, or a line of a grammar rule's right side.
    Formula,
    /// An opening quote, `[`, `/` or `$` that nothing closes, with the rest of its line.
    Unclosed,
    /// A comment, up to its line end.
    #[token("#", |lexer| lexer.bump(extent::line(lexer.remainder())))]
    Comment,
    /// The end of a statement. [`tokens`] gives it the span of the line end or `;`, or else an empty span.
    #[regex(r"\r\n|[\r\n;]")]
    End,
    /// `->`, in any spelling.
    #[regex("[-‐‑‒–—−]>|→|⟶")]
    Arrow,
    /// `,`
    #[token(",")]
    Comma,
    /// `.`
    #[token(".")]
    Dot,
    /// `=`
    #[token("=")]
    Equals,
    /// `==`, `<=` and the other comparisons.
    #[regex("[=!<>]=|[<>≡≠⊆⊇]|=\u{338}")]
    Comparison,
    /// `{`
    #[token("{")]
    OpenBrace,
    /// `}`
    #[token("}")]
    CloseBrace,
    /// `(`
    #[token("(")]
    OpenParen,
    /// `)`
    #[token(")")]
    CloseParen,
    /// `|`
    #[token("|")]
    Bar,
    /// `∪`
    #[token("∪")]
    Cup,
    /// `&` or `∩`.
    #[regex("[&∩]")]
    And,
    /// `-`, a longer dash, or `∖`.
    #[regex("[-‐‑‒–—−∖]")]
    Minus,
    /// `~` or `¬`.
    #[regex("[~¬]")]
    Not,
    /// `*`
    #[regex("[*∗]")]
    Star,
    /// `+`
    #[regex("[+⁺]")]
    Plus,
    /// `?`
    #[token("?")]
    Question,
    /// `^`
    #[token("^")]
    Caret,
    /// `∅`
    #[token("∅")]
    EmptySet,
    /// A character that starts no other token.
    #[regex(r"[^\x00-\x7F]", letter_or_unknown, priority = 0)]
    Unknown,
    /// A description or a finite set. [`tokens`] gives its inside instead, unless it is nested too deep.
    Set,
    /// The `{` of a set, in any spelling.
    OpenSet,
    /// The `}` of a set.
    CloseSet,
    /// The bar or the colon between a shape and its condition.
    Separator,
    /// The colon of a quantifier.
    Colon,
    /// The first bar of `|w|`.
    OpenBar,
    /// The second bar of `|w|`.
    CloseBar,
    /// The `_` of `|w|_a`.
    Subscript,
    /// The `[` of `w[i]`.
    OpenIndex,
    /// The `]` of `w[i]`.
    CloseIndex,
    /// An exponent in superscript.
    Raised,
    /// A space, a size or a font of LaTeX's, which means nothing.
    Filler,
    /// A state that is named `{p,q}`, `(p,q)` or `∅`.
    SetName,
    /// A proof that is written out. [`tokens`] gives its inside instead.
    Proof,
}

impl TokenKind {
    pub(crate) fn is_name(self) -> bool {
        matches!(self, TokenKind::Name | TokenKind::QuotedName | TokenKind::SetName)
    }

    /// Whether the token is a whole state, label or operand.
    pub(crate) fn is_atom(self) -> bool {
        use TokenKind::*;
        matches!(self, Name | QuotedName | Word | Class | Pattern | Textbook | EmptySet | Set | SetName)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token<K = TokenKind> {
    pub(crate) kind: K,
    pub(crate) span: Span,
}

/// The span of a run of tokens that is not empty.
pub(crate) fn span_of<K>(tokens: &[Token<K>]) -> Span {
    tokens[0].span.cover(tokens[tokens.len() - 1].span)
}

/// Whether a label that is not reserved is how other books and tools write an ε-move.
pub(crate) fn resembles_epsilon(name: &str) -> bool {
    ["eps", "epsilon", "lambda", "Λ", "ɛ", "Ɛ", "ℇ", "𝜀", "𝜖", "𝜆"].iter().any(|word| word.eq_ignore_ascii_case(name))
}

/// The tokens of any text, in order, with its comments and an [`End`](TokenKind::End) after each statement.
///
/// The `{` of a block ends a statement, and its `}` is one. A line end inside a statement is no token.
pub fn tokens(text: &str) -> Vec<(Span, TokenKind)> {
    if text.len() > limits::FILE_BYTES {
        return Vec::new();
    }
    let (mut layout, mut statement, mut all) = (Layout::new(text), Vec::new(), Vec::new());
    while let Some(role) = layout.next(&mut statement) {
        keywords::mark(text, &mut statement, role, &[]);
        inside::expand(text, &mut statement);
        all.extend(statement.iter().map(|token| (token.span, token.kind)));
        all.push((layout.terminator(), TokenKind::End));
    }
    all.extend(layout.comments.iter().map(|&span| (span, TokenKind::Comment)));
    all.sort_by_key(|&(span, _)| span);
    all
}

fn name_tail(lexer: &mut Lexer<TokenKind>) {
    let rest = lexer.remainder();
    if rest.as_bytes().first().is_some_and(|&byte| byte == b'\'' || !byte.is_ascii()) {
        lexer.bump(extent::name_tail(rest));
    }
}

// Unicode's letters as a logos class would make a lexer many times the size.
fn letter_or_unknown(lexer: &mut Lexer<TokenKind>) -> TokenKind {
    if !lexer.slice().starts_with(unicode::starts_name) {
        return TokenKind::Unknown;
    }
    lexer.bump(extent::name_tail(lexer.remainder()));
    TokenKind::Name
}

fn delimited(lexer: &mut Lexer<TokenKind>, measure: fn(&str) -> Extent, kind: TokenKind) -> TokenKind {
    let extent = measure(&lexer.source()[lexer.span().start..]);
    lexer.bump(extent.len - lexer.slice().len());
    if extent.closed { kind } else { TokenKind::Unclosed }
}
