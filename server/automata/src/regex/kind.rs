//! The operations that an expression is made of.

use std::sync::Arc;

use crate::{Nfa, Oracle, Regex, StateId, Symbol, SymbolSet};

/// The top operation of a [`Regex`]. The constructor of the same name says more about each.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum RegexKind {
    /// No word.
    Empty,
    /// The empty word.
    Epsilon,
    /// Any one of some symbols.
    Set(SymbolSet),
    /// One word of two or more symbols.
    Word(Vec<Symbol>),
    /// The words of an automaton.
    Automaton(Arc<Nfa>),
    /// The words of any of two or more operands.
    Union(Vec<Regex>),
    /// A word of each of two or more operands in turn.
    Concat(Vec<Regex>),
    /// The words common to two or more operands.
    Intersection(Vec<Regex>),
    /// The words of the first operand that the second lacks.
    Difference(Regex, Regex),
    /// The words over the alphabet that the operand lacks.
    Complement(Regex, SymbolSet),
    /// A repetition: the operand, the least count, and the greatest if there is one.
    Repeat(Regex, u32, Option<u32>),
    /// The operand's words, read backwards.
    Reverse(Regex),
    /// The prefixes of the operand's words.
    Prefixes(Regex),
    /// The suffixes of the operand's words.
    Suffixes(Regex),
    /// The factors, or substrings, of the operand's words.
    Factors(Regex),
    /// Every interleaving of a word of each operand.
    Shuffle(Regex, Regex),
    /// The words of the first operand, with a word of the second taken from their start.
    LeftQuotient(Regex, Regex),
    /// The words of the first operand, with a word of the second taken from their end.
    RightQuotient(Regex, Regex),
    /// The operand's image under a homomorphism, which is a list of symbols with their words.
    Map(Regex, Vec<(Symbol, Vec<Symbol>)>),
    /// The operand's inverse image under a homomorphism.
    Unmap(Regex, Vec<(Symbol, Vec<Symbol>)>),
    /// `^`, the start of the word of the enclosing [`Anchored`](Self::Anchored).
    StartAnchor,
    /// `$`, the end of the word of the enclosing [`Anchored`](Self::Anchored).
    EndAnchor,
    /// The operand's words in which its anchors hold only at the two ends, and its look-around holds.
    Anchored(Regex),
    /// A generalised NFA, whose edges read words of expressions.
    Graph {
        /// The number of states.
        states: usize,
        /// The start states.
        starts: Vec<StateId>,
        /// The accepting states.
        accepts: Vec<StateId>,
        /// The source, label and target of each edge.
        edges: Vec<(StateId, Regex, StateId)>,
    },
    /// The empty word, where a word of the operand starts or ends in the word of the enclosing
    /// [`Anchored`](Self::Anchored).
    #[non_exhaustive]
    Look {
        /// Which way it looks.
        direction: Direction,
        /// Whether it holds just where there is no such word.
        negated: bool,
        /// What it looks for.
        inner: Regex,
    },
    /// The words that an oracle accepts.
    Oracle(Arc<dyn Oracle>),
}

/// Which way [look-around](Regex::look) looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(clippy::exhaustive_enums, reason = "a word has two ends")]
pub enum Direction {
    /// At the text that follows.
    Ahead,
    /// At the text that precedes.
    Behind,
}
