//! The front door, [`Analysis`], and what editors ask for: hovers, completion, navigation, colours and menus.

mod analysis;
mod annotations;
mod code_actions;
mod completion;
mod entity;
mod folding;
mod formatting;
mod highlight;
mod hover;
mod imports;
mod outline;
mod rename;
mod selection;

pub use analysis::{Analysis, rename};
pub use annotations::{Lens, LensKind};
pub use completion::{Completion, CompletionKind, Completions};
pub use entity::{Destination, Entity, Mention, Reach};
pub use folding::{Fold, FoldKind};
pub use highlight::{Highlight, HighlightKind, StateRole};
pub use hover::Hover;
pub use outline::{Heading, HeadingKind};
