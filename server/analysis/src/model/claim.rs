//! A claim as a question about languages.

use fa_automata::Symbol;
use fa_grammar::Span;
use fa_grammar::builtins::Property;
use fa_grammar::syntax::Comparison;

use super::{DefinitionId, Language};

#[derive(Debug)]
pub(crate) struct Claim {
    pub(crate) item: usize,
    pub(crate) span: Span,
    pub(crate) question: Option<Question>,
}

/// What a claim asks.
#[derive(Debug)]
pub(crate) enum Question {
    Compare {
        left: Operand,
        comparison: Comparison,
        right: Operand,
    },
    Membership {
        subject: Operand,
        accepts: bool,
        words: Vec<(Span, Vec<Symbol>)>,
    },
    /// The subject's alphabet is the claim's.
    Property {
        subject: Operand,
        negated: bool,
        property: Property,
    },
    StateCount {
        subject: Operand,
        comparison: Comparison,
        count: u64,
    },
}

impl Question {
    /// The subject, or the two sides from left to right.
    pub(crate) fn operands(&self) -> Vec<&Operand> {
        match self {
            Question::Compare { left, right, .. } => vec![left, right],
            Question::Membership { subject, .. }
            | Question::Property { subject, .. }
            | Question::StateCount { subject, .. } => vec![subject],
        }
    }
}

/// One side of a claim.
#[derive(Clone, Debug)]
pub(crate) struct Operand {
    pub(crate) span: Span,
    /// What messages call it.
    pub(crate) label: String,
    pub(crate) language: Language,
    /// The definition, if the operand is just its name.
    pub(crate) definition: Option<DefinitionId>,
}
