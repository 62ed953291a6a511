//! Diagrams of definitions, and the runs that a stepper lights up in them.

mod counterexample;
mod labels;
mod part;
mod trace;
mod view;

pub(crate) use counterexample::counterexample;
pub use counterexample::{Counterexample, CounterexampleSide};
pub(crate) use labels::LARGE_ALPHABET;
pub(crate) use part::Part;
pub(crate) use trace::trace;
pub use trace::{Step, Trace};
pub use view::View;
pub(crate) use view::automaton;

use std::sync::Arc;
use std::time::Duration;

use fa_automata::{Cancel, StateId};
use fa_formats::diagram::Diagram;
use fa_grammar::Span;
use rustc_hash::FxHashMap;
use view::Shown;

use crate::base::limits::HOVER_MILLISECONDS;
use crate::base::{Engine, Failure};
use crate::model::{Automaton, Binding, Definition, DefinitionId, FileId, Kind, Occurrence, Target};
use crate::query::Database;

/// The largest picture in a hover. In base64 it leaves room for the text, since VS Code cuts at 100,000 characters.
const HOVER_SVG_BYTES: usize = 56_000;
/// The height of a picture in a hover, in pixels: about half of a hover in VS Code.
const HOVER_SVG_HEIGHT: u32 = 130;

/// The diagram of a definition.
#[derive(Clone, Debug, PartialEq, Eq)]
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
    view: View,
    cursor: Option<u32>,
    cancel: &Cancel,
) -> Result<Picture, Failure> {
    let engine = db.engine(cancel);
    if db.model[id].lacks_automaton(&engine)? {
        return Ok(without_automaton(&db.model[id], view));
    }
    let shown = automaton(&db.model[id], view, &engine)?;
    draw(db, &db.model[id], &shown, &part_around(db, id, &shown.automaton, cursor), &engine)
}

/// A picture that says that there is nothing to draw.
fn without_automaton(definition: &Definition, view: View) -> Picture {
    const SVG: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" width="240" height="48" viewBox="0 0 240 48"><text x="120" y="29" text-anchor="middle" font-family="sans-serif" font-size="14" fill="currentColor">No automaton was found</text></svg>"#;
    let note = "No automaton was found for it, so it may not be regular. Words are still tested exactly.".to_owned();
    Picture { name: definition.name.clone(), view, svg: SVG.to_owned(), note: Some(note), states: Vec::new() }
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
    engine: &Engine,
) -> Result<Picture, Failure> {
    let diagram = part.diagram(&definition.name, &db.model.symbols, &engine.budget)?;
    let substitute = shown.substitute.map(|kind| format!("This is {kind} of its language."));
    let notes: Vec<String> = substitute.into_iter().chain(diagram.caption.clone()).collect();
    Ok(Picture {
        name: definition.name.clone(),
        view: shown.view,
        svg: svg(&diagram, engine)?,
        note: (!notes.is_empty()).then(|| notes.join(" ")),
        states: linked_states(definition, &diagram),
    })
}

/// Most edits leave the picture as it was, so layouts are cached.
fn svg(diagram: &Diagram, engine: &Engine) -> Result<String, Failure> {
    let bytes = |svg: &Result<Arc<str>, _>| svg.as_ref().map_or(0, |svg| svg.len());
    let svg =
        engine.cached(("svg", diagram), bytes, || engine.budget.check().map(|()| diagram.to_svg().map(Arc::from)))?;
    Ok(svg?.to_string())
}

/// The states that a name such as `{q0,q1}` stands for.
fn members(name: &str) -> impl Iterator<Item = &str> {
    name.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).into_iter().flat_map(|list| list.split(','))
}

fn linked_states(definition: &Definition, diagram: &Diagram) -> Vec<PictureState> {
    let names = || diagram.states.iter().map(|state| state.name.as_str());
    let wanted = names().chain(names().filter_map(|name| members(name).next()));
    let mut spans: FxHashMap<&str, Option<Span>> = wanted.map(|name| (name, None)).collect();
    if let Some(written) = definition.automaton.as_ref().filter(|_| definition.file == FileId::ROOT) {
        for (index, name) in written.names.iter().enumerate() {
            if let Some(span) = spans.get_mut(name) {
                *span = written.place(StateId::new(index));
            }
        }
    }
    let span = |name: &str| spans[name].or_else(|| spans[members(name).next()?]);
    names().map(|name| PictureState { name: name.to_owned(), span: span(name) }).collect()
}

#[cfg(test)]
mod tests;
