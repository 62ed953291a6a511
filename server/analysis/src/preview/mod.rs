//! Diagrams of definitions, the runs that a stepper lights up in them, and the edits that are made there.

mod counterexample;
mod gesture;
mod labels;
mod links;
mod outside;
mod part;
mod trace;
mod typed_label;
mod view;
mod word_list;

pub(crate) use counterexample::counterexample;
pub use counterexample::{Counterexample, CounterexampleSide};
pub(crate) use gesture::edit;
pub use gesture::{Gesture, PreviewEdit};
pub(crate) use labels::LARGE_ALPHABET;
pub(crate) use links::locate;
pub(crate) use part::Part;
pub(crate) use trace::trace;
pub use trace::{Step, Trace};
pub use view::View;
pub(crate) use view::automaton;
pub use word_list::Attempt;
pub(crate) use word_list::{record_words, try_words};

use std::sync::Arc;
use std::time::Duration;

use fa_automata::Cancel;
use fa_formats::diagram::Diagram;
use fa_grammar::Span;
use links::members;
use view::Shown;

use crate::base::limits::{EDIT_STATES, HOVER_MILLISECONDS};
use crate::base::{Engine, Failure};
use crate::edit::AutomatonBlock;
use crate::model::{Automaton, Binding, Definition, DefinitionId, FileId, Kind, Language, Occurrence, Target};
use crate::query::Database;
use crate::write;

/// The largest picture in a hover. In base64 it leaves room for the text, since VS Code cuts at 100,000 characters.
const HOVER_SVG_BYTES: usize = 56_000;
/// The height of a picture in a hover, in pixels: about half of a hover in VS Code.
const HOVER_SVG_HEIGHT: u32 = 130;

/// What a picture is to show, and in how much room.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Frame {
    /// Which automaton is drawn.
    pub view: View,
    /// The width and the height to lay it out for, in pixels.
    pub room: Option<(u32, u32)>,
}

impl From<View> for Frame {
    fn from(view: View) -> Frame {
        Frame { view, room: None }
    }
}

/// The diagram of a definition.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Picture {
    /// The definition's name.
    pub name: String,
    /// Which automaton is drawn.
    pub view: View,
    /// Its `data-state`, `data-from` and `data-to` are indices into `states`.
    pub svg: String,
    /// What the picture shows, where that is not simply the definition: a part of it, or its minimal DFA.
    pub note: Option<String>,
    /// The states that are drawn.
    pub states: Vec<PictureState>,
    /// The edges that are drawn.
    pub edges: Vec<PictureEdge>,
    /// Whether it takes [`Gesture`]s.
    pub is_editable: bool,
    /// The state whose name is at the cursor.
    pub state_at_cursor: Option<usize>,
    /// The source and the target of each edge whose text is at the cursor.
    pub edges_at_cursor: Vec<(usize, usize)>,
}

/// An edge in a picture, which stands for all the transitions from one state to another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PictureEdge {
    /// Its source, as an index into the picture's states.
    pub from: usize,
    /// Its target.
    pub to: usize,
    /// Its labels, as they would be typed in a file.
    pub label: String,
}

/// A state in a picture.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PictureState {
    /// Its name, without quotes.
    pub name: String,
    /// Where the root file introduces it or, for a set of states, the first member.
    pub span: Option<Span>,
}

pub(crate) fn pick_definition(db: &Database, name: Option<&str>, offset: Option<u32>) -> Option<DefinitionId> {
    let file = db.root();
    let bound = |binding| if let Some(Binding::Definition(id)) = binding { Some(id) } else { None };
    if let Some(name) = name {
        let member = || {
            let (module, member) = name.split_once('.')?;
            let Binding::Module(module) = file.binding(module)? else { return None };
            bound(db.model[module].binding(member))
        };
        let own = file.definitions.iter().copied().find(|&id| db.name(id) == name);
        return own.or(bound(file.binding(name))).or_else(member);
    }
    let items = &file.syntax().items;
    let of_item = |item: usize| match &items[item].kind {
        fa_grammar::syntax::ItemKind::Import(import) => bound(file.scope.get(&import.alias.id).copied()),
        _ => file.items[item].definition.filter(|&id| db.kind(id) != Kind::Proof),
    };
    let at_cursor = offset.and_then(|offset| {
        let language_of = |occurrence: Occurrence| match occurrence.target {
            Target::Definition(id) if db.kind(id) != Kind::Proof => Some(id),
            _ => None,
        };
        let named = || language_of(db.model.occurrence_at(FileId::ROOT, offset)?);
        let above = || (0..items.partition_point(|item| item.span.start <= offset)).rev().find_map(of_item);
        let subject = || {
            let claim = file.item_at(offset).filter(|_| file.claim_at(offset).is_some())?;
            db.model.occurrences(FileId::ROOT, claim).into_iter().find_map(language_of)
        };
        let here = file.definition_at(offset).filter(|&id| db.kind(id) != Kind::Proof);
        here.or_else(named).or_else(subject).or_else(above)
    });
    at_cursor.or(file.definitions.first().copied()).or_else(|| (0..items.len()).find_map(of_item))
}

pub(crate) fn picture(
    db: &Database,
    id: DefinitionId,
    frame: Frame,
    cursor: Option<u32>,
    cancel: &Cancel,
) -> Result<Picture, Failure> {
    let (engine, definition) = (db.engine(cancel), &db.model[id]);
    if gesture::blank_block(db, id).is_some() {
        return Ok(Picture { is_editable: true, ..Picture::saying(definition, frame.view, "No states yet") });
    } else if definition.lacks_automaton(&engine)? {
        return Ok(without_automaton(db, definition, frame.view, cancel));
    }
    let shown = automaton(definition, frame.view, &engine)?;
    let part = part_around(db, id, &shown.automaton, cursor);
    let block = AutomatonBlock::of(&db.model, id).filter(|_| definition.file == FileId::ROOT);
    let is_editable = block.is_some_and(|block| std::ptr::eq(block.automaton, &*shown.automaton));
    Ok(Picture {
        is_editable: is_editable && shown.automaton.state_count() <= EDIT_STATES,
        state_at_cursor: cursor.and_then(|cursor| links::state_at(db, id, &part, cursor)),
        edges_at_cursor: cursor.map_or(Vec::new(), |cursor| links::edges_at(db, id, &part, cursor)),
        ..draw(db, definition, &shown, &part, frame, &engine)?
    })
}

impl Picture {
    /// A picture with a few words of ours in place of states.
    fn saying(definition: &Definition, view: View, words: &str) -> Picture {
        let svg = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" class="fa-diagram" width="240" height="48" viewBox="0 0 240 48"><text x="120" y="29" text-anchor="middle" font-family="sans-serif" font-size="14" fill="currentColor">{words}</text></svg>"#
        );
        Picture { name: definition.name.clone(), view, svg, ..Picture::default() }
    }
}

/// A picture that says that there is nothing to draw.
fn without_automaton(db: &Database, definition: &Definition, view: View, cancel: &Cancel) -> Picture {
    let engine = db.brief_engine(Duration::from_millis(HOVER_MILLISECONDS), cancel);
    let is_irregular = |language: &Language| matches!(engine.irregularity(&language.regex), Ok(Some(_)));
    let (words, note) = match definition.language.as_ref().is_some_and(is_irregular) {
        true => ("It has no automaton", "It is not regular; its hover has the proof. Words are still tested exactly."),
        false => ("No automaton was found", "It may not be regular. Words are still tested exactly."),
    };
    Picture { note: Some(note.to_owned()), ..Picture::saying(definition, view, words) }
}

pub(crate) fn hover_picture(db: &Database, id: DefinitionId, cancel: &Cancel) -> Option<String> {
    let engine = db.brief_engine(Duration::from_millis(HOVER_MILLISECONDS), cancel);
    let shown = automaton(&db.model[id], View::Written, &engine).ok()?;
    let part = Part::that_fits(&shown.automaton, Part::HOVER, Vec::new);
    let mut diagram = part.diagram(db.name(id), &db.model.symbols, &engine.budget).ok()?;
    diagram.caption = diagram.caption.or(shown.substitute.map(|kind| format!("Its {kind}")));
    diagram.preferred_height = Some(HOVER_SVG_HEIGHT);
    svg(&diagram, &engine).ok().filter(|svg| svg.len() <= HOVER_SVG_BYTES)
}

fn part_around<'a>(db: &Database, id: DefinitionId, automaton: &'a Automaton, cursor: Option<u32>) -> Part<'a> {
    let focus = || {
        let (definition, cursor) = (&db.model[id], cursor?);
        let item = db.root().item_at(cursor).filter(|&item| db.root().items[item].definition == Some(id))?;
        let occurrences = db.model.occurrences(FileId::ROOT, item);
        let mut before = occurrences.iter().rev().skip_while(|occurrence| occurrence.span.start > cursor);
        let state =
            before.find_map(|found| if let Target::State(_, state) = found.target { Some(state) } else { None })?;
        let name = &definition.automaton.as_ref()?.names[state];
        let containing =
            || automaton.states().find(|&state| members(&automaton.names[state]).any(|member| member == name));
        automaton.names.find(name).or_else(containing)
    };
    Part::that_fits(automaton, Part::PICTURE, || Vec::from_iter(focus()))
}

fn draw(
    db: &Database,
    definition: &Definition,
    shown: &Shown,
    part: &Part,
    frame: Frame,
    engine: &Engine,
) -> Result<Picture, Failure> {
    let (automaton, table) = (part.automaton, &db.model.symbols);
    let mut diagram = part.diagram(&definition.name, table, &engine.budget)?;
    diagram.room = frame.room;
    let mut edges = Vec::new();
    for from in 0..part.states.len() {
        for parallel in part.edges_from(from).chunk_by(|left, right| left.0 == right.0) {
            let labels: Vec<u32> = parallel.iter().map(|(_, edge)| edge.label).collect();
            let label = write::label_list(automaton, &labels, |set| write::label(set, &automaton.alphabet, table)).0;
            edges.push(PictureEdge { from, to: parallel[0].0, label });
        }
    }
    let substitute = shown.substitute.map(|kind| format!("This is {kind} of its language."));
    let notes: Vec<String> = substitute.into_iter().chain(diagram.caption.clone()).collect();
    Ok(Picture {
        name: definition.name.clone(),
        view: shown.view,
        svg: svg(&diagram, engine)?,
        note: (!notes.is_empty()).then(|| notes.join(" ")),
        states: links::states(definition, &diagram),
        edges,
        ..Picture::default()
    })
}

/// Most edits leave the picture as it was, so layouts are cached.
fn svg(diagram: &Diagram, engine: &Engine) -> Result<String, Failure> {
    let bytes = |svg: &Result<Arc<str>, _>| svg.as_ref().map_or(0, |svg| svg.len());
    let svg =
        engine.cached(("svg", diagram), bytes, || engine.budget.check().map(|()| diagram.to_svg().map(Arc::from)))?;
    Ok(svg?.to_string())
}

#[cfg(test)]
mod editing_tests;
#[cfg(test)]
mod tests;
