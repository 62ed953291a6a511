//! The nodes of expressions and of both kinds of regex.

use super::{Call, Class, Description, ExprId, Name, Notation, Proof, Term};
use crate::Span;

/// A node of the arena.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Expr {
    /// Its text, operands included.
    pub span: Span,
    /// The first node of this subtree: its own id, for a leaf.
    pub first: ExprId,
    /// What it is.
    pub kind: ExprKind,
}

/// The kinds of node.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ExprKind {
    /// A bare name in an expression: a definition or a symbol.
    Name(Name),
    /// `Ref.Name`.
    Member {
        /// The alias of an import.
        module: Name,
        /// A definition of that file.
        name: Name,
    },
    /// A name that can only be a symbol: `'open'` in an expression, `<open>` in a textbook regex.
    Symbol(Name),
    /// One character of a regex or a grammar rule.
    Char(char),
    /// `"abba"`, with the place of each character.
    Word(Vec<(Span, char)>),
    /// A class in brackets; also `.`, `\d`, and a letter under the flag `i`.
    Class(Class),
    /// The empty word.
    Epsilon,
    /// The empty language.
    Empty,
    /// Any one symbol of the alphabet.
    Any,
    /// `^` in a pattern.
    StartAnchor,
    /// `$` in a pattern.
    EndAnchor,
    /// `^` under the flag `m`.
    LineStart,
    /// `$` under the flag `m`.
    LineEnd,
    /// `\b`.
    Boundary {
        /// Whether it is `\B`.
        negated: bool,
    },
    /// A look-ahead or a look-behind, with its parentheses.
    Look(Look),
    /// A repeat of one symbol that takes all that it can. An atomic group or a possessive repeat that changes nothing
    /// is an ordinary one.
    Possessive {
        /// What is repeated.
        inner: ExprId,
        /// The least count.
        min: u32,
        /// The greatest count, if there is one.
        max: Option<u32>,
    },
    /// A whole regex. Its span includes the slashes and flags or the dollars, where it has them.
    Literal {
        /// The notation that it is in.
        notation: Notation,
        /// Its top operator.
        inner: ExprId,
    },
    /// Parentheses of any kind, or the braces of a set.
    Group(ExprId),
    /// The words of any operand.
    Union(Vec<ExprId>),
    /// The words of every operand.
    Intersection(Vec<ExprId>),
    /// The first operand, without each of the others.
    Difference(Vec<ExprId>),
    /// A word of each operand in turn.
    Concat(Vec<ExprId>),
    /// The other words over the alphabet.
    Complement(ExprId),
    /// `*`, `+`, `?` or a count.
    Repeat {
        /// What is repeated.
        inner: ExprId,
        /// The least count.
        min: u32,
        /// The greatest count, if there is one.
        max: Option<u32>,
    },
    /// `name(…)` where the name is a built-in function's, or the parentheses hold a comma. If the user has
    /// a definition or symbol of that name, and there is one argument, it is a concatenation.
    Call(Box<Call>),
    /// Text that could not be read.
    Error,
    /// `{ w | … }`.
    Description(Description),
    /// `{101, 1}`, with a word term for each member.
    Set(Vec<ExprId>),
    /// A part of a description, or of a member of a set. It has no language of its own.
    Term(Box<Term>),
    /// The `q` of `reaching(M, q)`.
    State(Name),
    /// `pumping …` or `fooling … with …`. It has no language.
    Proof(Proof),
}

/// `(?=…)`, `(?!…)`, `(?<=…)` or `(?<!…)`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Look {
    /// What it looks for.
    pub inner: ExprId,
    /// Whether it looks at the text before it.
    pub is_behind: bool,
    /// Whether it holds where there is no match.
    pub negated: bool,
}

impl ExprKind {
    /// Whether it tests the text around it, so that it has no language outside its pattern.
    pub fn looks_around(&self) -> bool {
        use ExprKind::*;
        matches!(self, StartAnchor | EndAnchor | LineStart | LineEnd | Boundary { .. } | Look(_) | Possessive { .. })
    }
}
