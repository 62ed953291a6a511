//! What the user may choose.

pub use fa_formats::jflap::Labels as LabelReading;

use std::collections::BTreeMap;

use fa_automata::Limits;

use super::{Code, Severity};

/// The user's choices for one analysis.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// The time and memory that each claim or construction has.
    pub limits: Limits,
    /// Another severity for a lint, or `None` to turn it off. Errors stay errors.
    pub lints: BTreeMap<Code, Option<Severity>>,
    /// How the labels of a JFLAP file are read.
    pub labels: LabelReading,
    /// Whether a failed claim offers one edit that makes it hold, and points at the text to change.
    pub repairs: bool,
}
