//! What the user may choose.

use std::collections::BTreeMap;

use fa_automata::Limits;
pub use fa_formats::jflap::Labels as LabelReading;

use crate::{Code, Severity};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// For each claim or construction.
    pub limits: Limits,
    /// Another severity for a lint, or `None` to turn it off. Errors stay errors.
    pub lints: BTreeMap<Code, Option<Severity>>,
    pub labels: LabelReading,
}
