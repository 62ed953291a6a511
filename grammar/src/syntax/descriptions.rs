//! The nodes inside `{ shape | condition }`, and inside a proof.
//!
//! Whether a letter is a symbol or a variable, and whether a term is a word or a number, depends on the alphabet. So
//! words, numbers and conditions are all one sort of node here.

use super::{Comparison, ExprId, ExprKind, Name, SourceFile};
use crate::builtins::Phrase;

/// `{ head | condition }`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Description {
    /// The shape, or a [`Term::Relation`] that says which language it is in.
    pub head: ExprId,
    /// What follows the bar or the colon.
    pub condition: ExprId,
}

/// An argument that a language is not regular. Its operands are terms.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Proof {
    /// `pumping a^p b^p times 0`.
    #[non_exhaustive]
    Pumping {
        /// A word in `p`.
        word: ExprId,
        /// The number of copies, if it is given.
        times: Option<ExprId>,
    },
    /// `fooling a^i with b^i`.
    #[non_exhaustive]
    Fooling {
        /// A word in `i`.
        member: ExprId,
        /// A word in `i` and `j`.
        suffix: ExprId,
    },
}

/// A run of letters and digits: one name, or a symbol or a variable for each.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Letters {
    /// The whole run.
    pub name: Name,
    /// Each letter, with its subscript and its primes, and each digit.
    pub letters: Vec<Name>,
    /// Whether a language can stand here, as after `contains`.
    pub may_be_language: bool,
}

/// An operator of arithmetic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// `+`
    Plus,
    /// `-`
    Minus,
    /// `*`
    Times,
    /// `mod`
    Modulo,
}

/// A word, a number or a condition. A quoted word, a quoted symbol and `ε` are the nodes that they are elsewhere.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Term {
    /// `w`, `010`, `2n` or `open`.
    Letters(Letters),
    /// Two or more terms side by side.
    Row(Vec<ExprId>),
    /// Parentheses, or the braces of an exponent.
    Paren(ExprId),
    /// A base and its exponent. Of a run of letters, only the last may be meant.
    Power(ExprId, ExprId),
    /// A word and the position in its brackets.
    Index(ExprId, ExprId),
    /// `|x|`, and the `a` of `|x|_a`.
    Bars(ExprId, Option<ExprId>),
    /// `-n`.
    Negative(ExprId),
    /// Operations of one precedence, from left to right.
    Arithmetic(ExprId, Vec<(Operation, ExprId)>),
    /// A function and its arguments.
    Call(Phrase, Vec<ExprId>),
    /// `0 <= i < j`.
    Chain(ExprId, Vec<(Comparison, ExprId)>),
    /// A subject, a verb such as `contains` or `is even`, and the object if it takes one.
    Relation(ExprId, Phrase, Option<ExprId>),
    /// `not …`.
    Not(ExprId),
    /// Conditions with commas between them. Bare terms among them share the next one's verb.
    Commas(Vec<ExprId>),
    /// Two or more conditions with `and`, `or`, `implies` or `iff` between them.
    Joined(Phrase, Vec<ExprId>),
    /// `every prefix p of w: …` or `some k: …`.
    #[non_exhaustive]
    Quantified {
        /// `every`, `some` or `no`.
        quantifier: Phrase,
        /// Runs of letters, each of which should be one.
        variables: Vec<ExprId>,
        /// The kind of part, and the word.
        domain: Option<(Phrase, ExprId)>,
        /// The condition after the colon.
        body: ExprId,
    },
}

impl SourceFile {
    /// The term that a node is, if it is one.
    pub fn term(&self, id: ExprId) -> Option<&Term> {
        if let ExprKind::Term(term) = &self[id].kind { Some(term) } else { None }
    }

    /// The runs of letters that a word term is made of, without those in its exponents.
    pub fn runs_of(&self, word: ExprId) -> Vec<(ExprId, &Letters)> {
        let (mut runs, mut pending) = (Vec::new(), vec![word]);
        while let Some(id) = pending.pop() {
            match (&self[id].kind, self.term(id)) {
                (_, Some(Term::Letters(letters))) => runs.push((id, letters)),
                (ExprKind::Set(parts), _) | (_, Some(Term::Row(parts))) => pending.extend(parts.iter().rev()),
                (_, Some(Term::Paren(inner) | Term::Power(inner, _))) => pending.push(*inner),
                _ => {}
            }
        }
        runs
    }
}
