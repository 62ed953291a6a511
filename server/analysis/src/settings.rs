//! What the user may choose.

use std::collections::BTreeMap;

use fa_automata::Limits;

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

/// How to read a JFLAP label of several characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LabelReading {
    /// As JFLAP does: one character after another.
    #[default]
    Jflap,
    /// `0,1` is a choice of symbols.
    List,
    /// `onConnect` is one named symbol.
    Events,
}
