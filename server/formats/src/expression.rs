//! A regular expression as a file spells it.

use fa_automata::{Regex, Symbol};

/// A well-formed expression. It is kept flat, so that it prints as it was written and no depth overflows the stack.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression {
    pub(crate) tokens: Vec<Token>,
}

/// A symbol, constant, operator or parenthesis of an [`Expression`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::exhaustive_enums, reason = "released")]
pub enum Token {
    /// One symbol.
    Symbol(Symbol),
    /// The empty word.
    Epsilon,
    /// The empty language.
    Empty,
    /// The infix union, which binds loosest.
    Union,
    /// The postfix Kleene star.
    Star,
    /// An opening parenthesis.
    Open,
    /// A closing parenthesis.
    Close,
}

/// The part of an expression since an opening parenthesis.
#[derive(Default)]
struct Group {
    alternatives: Vec<Regex>,
    factors: Vec<Regex>,
}

impl Group {
    fn end_alternative(&mut self) {
        self.alternatives.push(Regex::concat(std::mem::take(&mut self.factors)));
    }

    fn finish(mut self) -> Regex {
        self.end_alternative();
        Regex::union(self.alternatives)
    }
}

impl Expression {
    /// The tokens in reading order. Operands that stand side by side are concatenated.
    pub fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    /// The language, as a term of the engine.
    pub fn to_regex(&self) -> Regex {
        self.to_regex_with(|symbol| symbol)
    }

    /// The language, with each symbol replaced by `rename`.
    pub fn to_regex_with(&self, rename: impl Fn(Symbol) -> Symbol) -> Regex {
        let mut outer = Vec::new();
        let mut group = Group::default();
        for &token in &self.tokens {
            match token {
                Token::Symbol(symbol) => group.factors.push(Regex::set(rename(symbol).into())),
                Token::Epsilon => group.factors.push(Regex::epsilon()),
                Token::Empty => group.factors.push(Regex::empty()),
                Token::Union => group.end_alternative(),
                Token::Star => {
                    let starred = group.factors.pop().map(|factor| Regex::repeat(factor, 0, None));
                    group.factors.extend(starred);
                }
                Token::Open => outer.push(std::mem::take(&mut group)),
                Token::Close => {
                    let inner = std::mem::replace(&mut group, outer.pop().unwrap_or_default());
                    group.factors.push(inner.finish());
                }
            }
        }
        group.finish()
    }
}
