//! What editors ask for beyond diagnostics, hovers and actions.

mod annotations;
mod completion;
mod entity;
mod folding;
mod formatting;
mod highlight;
mod outline;
mod rename;
mod selection;

use fa_grammar::ast::ProblemKind;

pub use annotations::{Lens, LensKind};
pub use completion::{Completion, CompletionKind, Completions};
pub use entity::{Destination, Entity, Mention, Reach};
pub use folding::{Fold, FoldKind};
pub use highlight::{Highlight, HighlightKind, StateRole};
pub use outline::{Heading, HeadingKind};
pub use rename::rename;

use crate::{Format, Source};

impl Source {
    /// Whether the text is in our language: not JFLAP, not Mata, and not FASTA.
    fn is_fa(&self) -> bool {
        self.format() == Format::Fa && !self.syntax.problems.iter().any(|problem| problem.kind == ProblemKind::Fasta)
    }
}
