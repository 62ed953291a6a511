//! What every other layer uses: text, sources, settings, codes, edits as data, and the engine behind its cache.

mod cache;
mod capped;
mod code;
mod decisions;
mod edit;
pub(crate) mod enclosure;
pub(crate) mod engine;
mod failure;
pub mod limits;
mod message;
mod proofs;
mod settings;
mod source;
pub(crate) mod text;

pub use cache::Cache;
pub(crate) use cache::Key;
pub(crate) use capped::{Capped, Coded};
pub use code::{Code, Severity};
pub use edit::{Edit, apply_edits};
pub(crate) use engine::Engine;
pub use failure::Failure;
pub(crate) use failure::remedy;
pub(crate) use message::Message;
pub use settings::{LabelReading, Settings};
pub use source::{Files, Format, NoFiles, Source};
pub use text::LineIndex;
