//! Edits that we offer. Each action has a file of its own; it checks cheaply whether it applies, and builds its edit
//! only when asked.

pub(crate) mod add_trap;
pub(crate) mod change_kind;
pub(crate) mod determinize;
pub(crate) mod minimize;
pub(crate) mod remove_states;

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use fa_automata::Cancel;
use fa_grammar::Span;

use crate::text::prose;
use crate::work::Work;
use crate::{Analysis, Code, DefinitionId, Edit, Failure, convert};

/// What listing actions may spend on a figure for a title.
const GLANCE: Duration = Duration::from_millis(30);

type Refactoring = fn(&Analysis, DefinitionId, &Work) -> Vec<Action>;

/// The rewrites offered anywhere in a definition.
const REFACTORINGS: [Refactoring; 5] =
    [minimize::offer, determinize::offer, remove_states::offer, add_trap::offer, convert::offer];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ActionKind {
    QuickFix,
    Rewrite,
}

/// An edit on offer, for the [`Analysis`] that it came from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Action {
    pub title: String,
    pub kind: ActionKind,
    /// The obvious choice among a diagnostic's fixes.
    pub is_preferred: bool,
    /// The diagnostic that it answers.
    pub diagnostic: Option<(Code, Span)>,
    build: Build,
}

type Builder = dyn Fn(&Analysis, &Work) -> Result<Vec<Edit>, Failure> + Send + Sync;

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
        Action { title: title.into(), kind: ActionKind::QuickFix, is_preferred: false, diagnostic: None, build }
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

    pub(crate) fn deferred(
        title: impl Into<String>,
        build: impl Fn(&Analysis, &Work) -> Result<Vec<Edit>, Failure> + Send + Sync + 'static,
    ) -> Action {
        Action::new(title, Build::Deferred(Arc::new(build)))
    }

    pub(crate) fn preferred(self) -> Action {
        Action { is_preferred: true, ..self }
    }

    /// Whether [`Analysis::edits`] has nothing left to compute.
    pub fn is_ready(&self) -> bool {
        matches!(self.build, Build::Ready(_))
    }
}

impl Analysis {
    /// The fixes of the diagnostics that touch `range`, then the rewrites of the definition at its start.
    pub fn actions(&self, range: Span, wanted: impl Fn(ActionKind) -> bool, cancel: &Cancel) -> Vec<Action> {
        let mut actions = Vec::new();
        if wanted(ActionKind::QuickFix) {
            for diagnostic in self.diagnostics_at(range, &self.brief_work(GLANCE, cancel).provisional()) {
                let answers = Some((diagnostic.code, diagnostic.span));
                actions.extend(diagnostic.fixes.into_iter().map(|fix| Action { diagnostic: answers, ..fix }));
            }
        }
        let definition = self.root().definition_at(range.start).filter(|&id| self.model[id].language.is_some());
        if let Some(id) = definition.filter(|_| wanted(ActionKind::Rewrite)) {
            let work = self.brief_work(GLANCE, cancel);
            let rewrites = REFACTORINGS.iter().flat_map(|offer| offer(self, id, &work));
            actions.extend(rewrites.map(|action| Action { kind: ActionKind::Rewrite, ..action }));
        }
        actions.sort_by_key(|action| !action.is_preferred);
        let mut titles = rustc_hash::FxHashSet::default();
        actions.retain(|action| titles.insert(action.title.clone()));
        actions
    }

    /// Edits to the root file, in order and apart.
    pub fn edits(&self, action: &Action, cancel: &Cancel) -> Result<Vec<Edit>, Failure> {
        self.edits_within(action, self.settings.limits.time, cancel)
    }

    /// For a client that needs every edit at once, where one hard action must not hold up the others.
    pub fn edits_within(&self, action: &Action, time: Duration, cancel: &Cancel) -> Result<Vec<Edit>, Failure> {
        let mut edits = match &action.build {
            Build::Ready(edits) => edits.clone(),
            Build::Deferred(build) => build(self, &self.brief_work(time, cancel))?,
        };
        edits.sort_by_key(|edit| edit.span);
        Ok(edits)
    }
}
