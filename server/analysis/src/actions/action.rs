//! An edit on offer: a title, and edits that are ready or are built when asked for.

use std::fmt;
use std::sync::Arc;

use fa_grammar::Span;

use crate::base::text::prose;
use crate::base::{Code, Edit, Engine, Failure};
use crate::query::Database;

/// Why an action is offered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ActionKind {
    /// It answers a diagnostic.
    QuickFix,
    /// It gives another form of a definition.
    Rewrite,
}

/// An edit on offer, for the [`Analysis`](crate::Analysis) that it came from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Action {
    /// What a menu calls it.
    pub title: String,
    /// Why it is offered.
    pub kind: ActionKind,
    /// The obvious choice among a diagnostic's fixes.
    pub is_preferred: bool,
    /// The diagnostic that it answers.
    pub diagnostic: Option<(Code, Span)>,
    /// Whether it takes the nearest name for one that is unknown.
    pub(crate) is_guess: bool,
    /// The text that it mends, if it is the repair of a failed claim.
    pub(crate) repairs: Option<Span>,
    build: Build,
}

type Builder = dyn Fn(&Database, &Engine) -> Result<Vec<Edit>, Failure> + Send + Sync;

#[derive(Clone)]
enum Build {
    Ready(Vec<Edit>),
    Deferred(Arc<Builder>),
}

impl fmt::Debug for Build {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Build::Ready(edits) => edits.fmt(out),
            Build::Deferred(_) => out.write_str("deferred"),
        }
    }
}

impl Action {
    fn new(title: impl Into<String>, build: Build) -> Action {
        Action {
            title: title.into(),
            kind: ActionKind::QuickFix,
            is_preferred: false,
            diagnostic: None,
            is_guess: false,
            repairs: None,
            build,
        }
    }

    pub(crate) fn with_edits(title: impl Into<String>, edits: Vec<Edit>) -> Action {
        Action::new(title, Build::Ready(edits))
    }

    pub(crate) fn replace(title: impl Into<String>, span: Span, text: &str) -> Action {
        Action::with_edits(title, vec![Edit::new(span, text)])
    }

    pub(crate) fn respell(span: Span, text: &str) -> Action {
        Action::replace(format!("Change to `{}`", prose::shortened(&prose::inert(text), 60)), span, text)
    }

    pub(crate) fn guess(span: Span, name: &str) -> Action {
        Action { is_guess: true, ..Action::respell(span, name) }
    }

    pub(crate) fn deferred(
        title: impl Into<String>,
        build: impl Fn(&Database, &Engine) -> Result<Vec<Edit>, Failure> + Send + Sync + 'static,
    ) -> Action {
        Action::new(title, Build::Deferred(Arc::new(build)))
    }

    pub(crate) fn repairing(self, place: Span) -> Action {
        Action { repairs: Some(place), ..self }
    }

    pub(crate) fn of_kind(self, kind: ActionKind) -> Action {
        Action { kind, ..self }
    }

    /// The same action as a fix for the diagnostic with this code and place.
    pub(crate) fn answering(self, code: Code, span: Span) -> Action {
        Action { diagnostic: Some((code, span)), ..self }
    }

    /// Its edits to the root file, in order and apart.
    pub(crate) fn edits(&self, db: &Database, engine: &Engine) -> Result<Vec<Edit>, Failure> {
        let mut edits = match &self.build {
            Build::Ready(edits) => edits.clone(),
            Build::Deferred(build) => build(db, engine)?,
        };
        edits.sort_by_key(|edit| edit.span);
        Ok(edits)
    }

    pub(crate) fn change(&mut self, title: String, edits: Vec<Edit>) {
        (self.title, self.build) = (title, Build::Ready(edits));
    }

    pub(crate) fn preferred(self) -> Action {
        Action { is_preferred: true, ..self }
    }

    /// Whether [`Analysis::edits`](crate::Analysis::edits) has nothing left to compute.
    pub fn is_ready(&self) -> bool {
        matches!(self.build, Build::Ready(_))
    }
}
