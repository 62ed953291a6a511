//! Editing in a diagram. Each gesture becomes one edit to the text, which stays the only truth.

use fa_automata::{Cancel, StateId};
use fa_grammar::spell;
use fa_grammar::syntax::{AutomatonKind, Body};

use super::typed_label::TypedLabel;
use crate::base::text::prose;
use crate::base::{Code, Edit, Engine, Failure, LineIndex};
use crate::construct::revision::{Arrow, Revision};
use crate::diagnostics::{Diagnostic, faults};
use crate::edit::{AutomatonBlock, Braces, check_size, edited, keeping_format};
use crate::model::{Automaton, DefinitionId, FileId, fresh_name};
use crate::query::Database;

/// A change to an automaton. States go by their names in its [`Picture`](super::Picture).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Gesture {
    /// Adds a state with a free name. The first one is the start state.
    AddState,
    /// Adds transitions. In a `dfa`, they replace those that leave the same state on the same symbols.
    Connect {
        /// The source.
        from: String,
        /// The target, or `None` for a new state.
        to: Option<String>,
        /// The labels as they are typed in a file. Nothing stands for `ε`.
        label: String,
    },
    /// Replaces all the transitions from one state to another.
    Relabel {
        /// The source.
        from: String,
        /// The target.
        to: String,
        /// The new labels, as for [`Gesture::Connect`].
        label: String,
    },
    /// Removes all the transitions from one state to another.
    Disconnect {
        /// The source.
        from: String,
        /// The target.
        to: String,
    },
    /// In an `nfa`, adds or removes a start state. In a `dfa`, moves the start.
    ToggleStart(String),
    /// Makes a state accept, or stop accepting.
    ToggleAccepting(String),
    /// Removes a state with its transitions.
    Delete(String),
}

/// What something that was done in the preview does to the root file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PreviewEdit {
    /// In order and apart. There are none if nothing changes.
    pub edits: Vec<Edit>,
    /// The state that it adds.
    pub state: Option<String>,
    /// What else the user should know.
    pub remark: Option<String>,
}

/// The braces of an automaton that has no states yet.
pub(super) fn blank_block(db: &Database, id: DefinitionId) -> Option<Braces<'_>> {
    let (item, definition) = db.model.syntax_of(id).filter(|_| db.model[id].file == FileId::ROOT)?;
    let Body::Automaton(syntax) = &definition.body else { return None };
    let is_blank = !item.broken && db.model[id].automaton.as_ref()?.state_count() == 0;
    Braces::of(db.root().text(), syntax).filter(|_| is_blank)
}

pub(crate) fn edit(
    db: &Database,
    id: DefinitionId,
    gesture: &Gesture,
    cancel: &Cancel,
) -> Result<PreviewEdit, Failure> {
    let mut done = match blank_block(db, id).filter(|_| *gesture == Gesture::AddState) {
        Some(braces) => {
            PreviewEdit { edits: vec![braces.append(&["start q0".to_owned()])], state: Some("q0".into()), remark: None }
        }
        None => edit_block(db, id, gesture, &db.engine(cancel))?,
    };
    done.edits = keeping_format(db.root(), done.edits);
    done.remark = new_fault(db, &done.edits).or(done.remark);
    Ok(done)
}

/// A fault that the edits bring: a label with two readings, or a claim about a state that is deleted.
fn new_fault(db: &Database, edits: &[Edit]) -> Option<String> {
    let (after, old) = (edited(db, edits), faults(db, FileId::ROOT, None));
    let is_new = |fault: &Diagnostic| {
        (fault.is_error() || fault.code == Code::AmbiguousNotation)
            && old.iter().all(|old| old.message != fault.message)
    };
    let new = faults(&after, FileId::ROOT, None).into_iter().find(is_new)?;
    let (kind, line) = (
        if new.is_error() { "an error" } else { "a warning" },
        LineIndex::new(after.root().text()).line(new.span.start),
    );
    Some(format!("that leaves {kind} on line {line}: {}", new.headline()))
}

fn edit_block(db: &Database, id: DefinitionId, gesture: &Gesture, engine: &Engine) -> Result<PreviewEdit, Failure> {
    if db.model[id].file != FileId::ROOT || db.model[id].item.is_none() || !db.kind(id).is_automaton() {
        return Err(Failure::refused("only a `dfa` or an `nfa` of this .fa file can be edited in its diagram"));
    }
    let block = AutomatonBlock::require(&db.model, id)?;
    let automaton = block.automaton;
    check_size(automaton)?;
    let find = |name: &str| {
        let reason = || format!("{} has no state {}", prose::name(db.name(id)), prose::ticked(name));
        automaton.names.find(name).ok_or_else(|| Failure::refused(reason()))
    };
    let unless_only_start = |state: StateId| match automaton.starts() == [state] {
        true => Err(Failure::refused("this is the only start state, and an automaton needs one")),
        false => Ok(state),
    };
    let revision = match gesture {
        Gesture::Connect { from, to, label } => {
            return connect(db, &block, (find(from)?, to.as_deref().map(find).transpose()?), label, false, engine);
        }
        Gesture::Relabel { from, to, label } => {
            return connect(db, &block, (find(from)?, Some(find(to)?)), label, true, engine);
        }
        Gesture::Delete(state) => {
            let edits = block.delete_state(db, unless_only_start(find(state)?)?, engine)?;
            return Ok(PreviewEdit { edits, ..PreviewEdit::default() });
        }
        Gesture::AddState => Revision { new_state: Some(free_state_name(automaton)), ..Revision::default() },
        Gesture::Disconnect { from, to } => Revision::replacing(arrows(automaton, find(from)?, find(to)?), []),
        Gesture::ToggleAccepting(state) => Revision::toggling_accepting(find(state)?),
        Gesture::ToggleStart(state) => match unless_only_start(find(state)?)? {
            state if automaton.kind == AutomatonKind::Nfa => Revision::toggling_start(state),
            state => Revision::moving_start(automaton, state),
        },
    };
    Ok(PreviewEdit { edits: block.revise(db, &revision, None, engine)?, state: revision.new_state, remark: None })
}

fn connect(
    db: &Database,
    block: &AutomatonBlock,
    (from, to): (StateId, Option<StateId>),
    typed: &str,
    replaces: bool,
    engine: &Engine,
) -> Result<PreviewEdit, Failure> {
    let label = TypedLabel::read(db, block, (from, to.filter(|_| replaces)), typed)?;
    // The label's database has the same block, and knows any symbol that the label is the first to name.
    let same = label.db.root().definition_at(block.definition.name.span.start).unwrap_or(block.id);
    let block = AutomatonBlock::require(&label.db.model, same)?;
    let automaton = block.automaton;
    let new_state = to.is_none().then(|| free_state_name(automaton));
    let to = to.unwrap_or(StateId::new(automaton.state_count()));
    let present = arrows(automaton, from, to);
    let (mut removed, kept) = if replaces { (present, Vec::new()) } else { (Vec::new(), present) };
    let added: Vec<Arrow> =
        label.reads.iter().filter_map(|reads| reads.left_by(&kept)).map(|reads| Arrow { from, reads, to }).collect();
    let covers = |arrows: &[Arrow], one: &Arrow| one.reads.left_by(arrows).is_none();
    let mut displaced = Vec::new();
    for edge in automaton.edges_from(from).filter(|edge| automaton.kind != AutomatonKind::Nfa && edge.to != to) {
        let old = automaton.reads(edge);
        let overlaps = label.reads.iter().filter(|&new| old.overlaps(new));
        let before = removed.len();
        removed.extend(overlaps.map(|reads| Arrow { from, reads: reads.clone(), to: edge.to }));
        displaced.extend((removed.len() > before).then(|| prose::ticked(&automaton.names[edge.to])));
    }
    let is_same = added.iter().all(|new| covers(&removed, new)) && removed.iter().all(|old| covers(&added, old));
    if is_same && displaced.is_empty() {
        return Ok(PreviewEdit::default());
    }
    displaced.dedup();
    let remark = (!displaced.is_empty()).then(|| {
        format!(
            "a `dfa` has one target for each symbol, so that no longer leads to {}",
            prose::list(displaced.into_iter(), 4)
        )
    });
    let spelling = added.iter().map(|arrow| &arrow.reads).eq(&label.reads).then_some(label.text.as_str());
    let revision = Revision { new_state, ..Revision::replacing(removed, added) };
    Ok(PreviewEdit { edits: block.revise(db, &revision, spelling, engine)?, state: revision.new_state, remark })
}

fn arrows(automaton: &Automaton, from: StateId, to: StateId) -> Vec<Arrow> {
    let edges = automaton.edges_from(from).filter(|edge| edge.to == to);
    edges.map(|edge| Arrow { from, reads: automaton.reads(edge).clone(), to }).collect()
}

/// The next in the series of the last numbered state, such as `s3` after `s2`; or else in `q0`, `q1`, …
fn free_state_name(automaton: &Automaton) -> String {
    let numbered = automaton.names.iter().filter_map(|name| {
        let stem = name.trim_end_matches(|last: char| last.is_ascii_digit());
        Some((stem, u64::from(name[stem.len()..].parse::<u32>().ok()?) + 1)).filter(|_| spell::name(name) == name)
    });
    let (stem, next) = numbered.max_by_key(|&(_, next)| next).unwrap_or(("q", 0));
    fresh_name(&format!("{stem}{next}"), |name| automaton.names.find(name).is_some())
}
