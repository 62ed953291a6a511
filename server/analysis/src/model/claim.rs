//! A claim as a question about languages.

use fa_automata::{StateId, Symbol};
use fa_grammar::Span;
use fa_grammar::builtins::{Construction, Property};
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
    PumpingLength {
        subject: Operand,
        comparison: Comparison,
        count: u64,
    },
    Irregular {
        subject: Operand,
        proof: std::sync::Arc<fa_logic::Proof>,
    },
    /// The subject and each source is an automaton. Only a product has several sources.
    Construction {
        subject: Operand,
        construction: Construction,
        sources: Vec<Operand>,
        combination: Combination,
    },
}

/// How the accepting states of a product follow from those of its automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Combination {
    Intersection,
    Union,
    Difference,
}

impl Question {
    /// The subject, or the two sides from left to right.
    pub(crate) fn operands(&self) -> Vec<&Operand> {
        match self {
            Question::Compare { left, right, .. } => vec![left, right],
            Question::Membership { subject, .. }
            | Question::Property { subject, .. }
            | Question::StateCount { subject, .. }
            | Question::Irregular { subject, .. }
            | Question::PumpingLength { subject, .. } => vec![subject],
            Question::Construction { subject, sources, .. } => [subject].into_iter().chain(sources).collect(),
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
    pub(crate) state: Option<StateLanguage>,
}

/// What an operand is made of that is just `reaching(M, q)` or `accepted_from(M, q)`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StateLanguage {
    pub(crate) automaton: DefinitionId,
    pub(crate) state: StateId,
    pub(crate) is_reaching: bool,
}
