//! Diagrams, and runs through them.

use fa_analysis::preview::{Attempt, CounterexampleSide, Frame, Picture, PictureEdge, PictureState, Step, Trace, View};
use fa_analysis::{DefinitionId, Diagnostic, FileId, Format};
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::TextDocumentIdentifier;

use super::commands::Selector;
use crate::errors;
use crate::request::Context;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct PreviewParams {
    pub(crate) text_document: TextDocumentIdentifier,
    #[serde(flatten)]
    selector: Selector,
    view: Option<String>,
    room: Option<Room>,
    word: Option<String>,
    words: Option<Vec<String>>,
    state: Option<String>,
    target: Option<String>,
}

#[derive(Clone, Copy, Deserialize)]
struct Room {
    width: f64,
    height: f64,
}

impl PreviewParams {
    fn view(&self) -> Result<View> {
        let named = self.view.as_deref().map_or(Some(View::default()), View::named);
        named.ok_or_else(|| Error::invalid_params("`view` is written, determinized or minimal"))
    }

    fn frame(&self) -> Result<Frame> {
        let mut frame = Frame::from(self.view()?);
        frame.room =
            self.room.map(|room| (room.width as u32, room.height as u32)).filter(|room| room.0.min(room.1) > 0);
        Ok(frame)
    }
}

pub(crate) fn diagram(context: Context, params: &PreviewParams) -> Result<Option<Value>> {
    let Context { analysis, cancel, .. } = context;
    let is_foreign = analysis.source(FileId::ROOT).format() != Format::Fa;
    let Some(id) = params.selector.definition(context) else {
        let error = is_foreign.then(|| first_error(context, None)).flatten();
        let located = |error: Diagnostic| {
            format!("line {}: {}", context.text.position(error.span.start).line + 1, error.headline())
        };
        return error.map_or(Ok(None), |error| Err(errors::refused(located(error))));
    };
    Ok(Some(match analysis.framed_picture(id, params.frame()?, params.selector.offset(context), cancel) {
        Ok(mut picture) => {
            // Nothing else tells the user that such a file has a second reading.
            let warning = is_foreign.then(|| analysis.faults(FileId::ROOT, None).into_iter().next()).flatten();
            let warning = warning.map(|warning| {
                format!("Warning: {}.", warning.headline().replace("`--labels ", "the setting `fa.labels` at `"))
            });
            picture.note = picture.note.into_iter().chain(warning).reduce(|note, warning| note + " " + &warning);
            picture_json(context, &picture)
        }
        Err(failure) => {
            let cause = analysis.alphabet(id).is_none().then(|| first_error(context, Some(id))).flatten();
            let cause =
                cause.map(|cause| json!({ "range": context.text.range(cause.span), "message": cause.headline() }));
            json!({ "name": analysis.name(id), "error": failure.to_string(), "cause": cause })
        }
    }))
}

/// The first error in the request's file that bears on a definition.
fn first_error(context: Context, id: Option<DefinitionId>) -> Option<Diagnostic> {
    let own = id.filter(|id| context.analysis.definitions(FileId::ROOT).contains(id));
    context.analysis.faults(FileId::ROOT, own).into_iter().find(Diagnostic::is_error)
}

pub(crate) fn locate(context: Context, params: &PreviewParams) -> Result<Option<Value>> {
    let state = params.state.as_deref().ok_or_else(|| Error::invalid_params("`state` is missing"))?;
    let span =
        params.selector.definition(context).and_then(|id| context.analysis.locate(id, state, params.target.as_deref()));
    Ok(span.map(|span| json!(context.text.range(span))))
}

pub(crate) fn try_words(context: Context, params: &PreviewParams) -> Result<Option<Value>> {
    let Some(id) = params.selector.definition(context) else { return Ok(None) };
    let words = params.words.as_deref().ok_or_else(|| Error::invalid_params("`words` is missing"))?;
    let attempts = context.analysis.try_words(id, words, context.cancel).map_err(errors::failed)?;
    let attempt = |one: &Attempt| json!({ "accepted": one.accepted, "story": one.story, "outside": one.is_outside });
    Ok(Some(attempts.iter().map(attempt).collect()))
}

pub(crate) fn trace(context: Context, params: &PreviewParams) -> Result<Option<Value>> {
    let Some(id) = params.selector.definition(context) else { return Ok(None) };
    let (offset, word) = (params.selector.offset(context), params.word.as_deref().unwrap_or_default());
    let trace = context.analysis.trace(id, params.view()?, offset, word, context.cancel).map_err(errors::failed)?;
    Ok(Some(trace_json(&trace)))
}

pub(crate) fn counterexample(context: Context, params: &PreviewParams) -> Result<Option<Value>> {
    let offset = params.selector.offset(context).ok_or_else(|| Error::invalid_params("`position` is missing"))?;
    let found =
        context.analysis.framed_counterexample(offset, params.frame()?, context.cancel).map_err(errors::failed)?;
    let side = |side: &CounterexampleSide| json!({ "label": side.label, "diagram": picture_json(context, &side.picture), "trace": trace_json(&side.trace) });
    Ok(found.map(|found| {
        let sides: Vec<Value> = found.sides.iter().map(side).collect();
        json!({ "word": found.word, "symbols": found.symbols, "message": found.message, "sides": sides })
    }))
}

fn picture_json(context: Context, picture: &Picture) -> Value {
    let state =
        |state: &PictureState| json!({ "name": state.name, "range": state.span.map(|span| context.text.range(span)) });
    let states: Vec<Value> = picture.states.iter().map(state).collect();
    let edge = |edge: &PictureEdge| json!({ "from": edge.from, "to": edge.to, "label": edge.label });
    json!({
        "name": picture.name,
        "view": picture.view.as_str(),
        "svg": picture.svg,
        "note": picture.note,
        "states": states,
        "edges": picture.edges.iter().map(edge).collect::<Vec<_>>(),
        "editable": picture.is_editable,
        "cursor": { "state": picture.state_at_cursor, "edges": picture.edges_at_cursor },
    })
}

fn trace_json(trace: &Trace) -> Value {
    let step = |step: &Step| json!({ "states": step.states, "edges": step.edges, "epsilonEdges": step.epsilon_edges, "hidden": step.hidden });
    let steps: Vec<Value> = trace.steps.iter().map(step).collect();
    let Trace { name, symbols, accepted, story, outside, .. } = trace;
    json!({ "name": name, "symbols": symbols, "accepted": accepted, "story": story, "steps": steps, "outside": outside })
}
