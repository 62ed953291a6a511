//! One module for each group of requests. They only translate: the answers come from `fa-analysis`.

pub(crate) mod actions;
pub(crate) mod annotations;
pub(crate) mod commands;
pub(crate) mod completion;
pub(crate) mod diagnostics;
mod edits;
pub(crate) mod explain;
pub(crate) mod foreign;
pub(crate) mod gestures;
pub(crate) mod hover;
pub(crate) mod moves;
pub(crate) mod navigation;
pub(crate) mod preview;
pub(crate) mod render;
pub(crate) mod structure;
pub(crate) mod tokens;
