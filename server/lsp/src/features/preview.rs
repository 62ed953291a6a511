//! Diagrams, runs through them, and files from other tools.

use fa_analysis::preview::{CounterexampleSide, Picture, PictureState, Step, Trace, View};
use fa_analysis::{Analysis, Cache, Cancel, Diagnostic, FileId, Format, LineIndex, NoFiles};
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{TextDocumentIdentifier, Url};

use super::commands::Selector;
use crate::request::Context;
use crate::server::Server;
use crate::{errors, settings, uri};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct PreviewParams {
    pub(crate) text_document: TextDocumentIdentifier,
    #[serde(flatten)]
    selector: Selector,
    view: Option<String>,
    word: Option<String>,
}

impl PreviewParams {
    fn view(&self) -> Result<View> {
        let named = self.view.as_deref().map_or(Some(View::default()), View::named);
        named.ok_or_else(|| Error::invalid_params("`view` is written, determinized or minimal"))
    }
}

pub(crate) fn diagram(context: Context, params: &PreviewParams) -> Result<Option<Value>> {
    let Some(id) = params.selector.definition(context) else { return Ok(None) };
    Ok(Some(match context.analysis.picture(id, params.view()?, params.selector.offset(context), context.cancel) {
        Ok(picture) => picture_json(context, &picture),
        Err(failure) => json!({ "name": context.analysis.name(id), "error": failure.to_string() }),
    }))
}

pub(crate) fn trace(context: Context, params: &PreviewParams) -> Result<Option<Value>> {
    let Some(id) = params.selector.definition(context) else { return Ok(None) };
    let (offset, word) = (params.selector.offset(context), params.word.as_deref().unwrap_or_default());
    let trace = context.analysis.trace(id, params.view()?, offset, word, context.cancel).map_err(errors::failed)?;
    Ok(Some(trace_json(&trace)))
}

pub(crate) fn counterexample(context: Context, params: &PreviewParams) -> Result<Option<Value>> {
    let offset = params.selector.offset(context).ok_or_else(|| Error::invalid_params("`position` is missing"))?;
    let found = context.analysis.counterexample(offset, params.view()?, context.cancel).map_err(errors::failed)?;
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
    json!({ "name": picture.name, "view": picture.view.as_str(), "svg": picture.svg, "note": picture.note, "states": states })
}

fn trace_json(trace: &Trace) -> Value {
    let step = |step: &Step| json!({ "states": step.states, "edges": step.edges, "epsilonEdges": step.epsilon_edges, "hidden": step.hidden });
    let steps: Vec<Value> = trace.steps.iter().map(step).collect();
    json!({ "name": trace.name, "symbols": trace.symbols, "accepted": trace.accepted, "story": trace.story, "steps": steps })
}

#[derive(Deserialize)]
pub(crate) struct ConvertParams {
    uri: Url,
    labels: Option<String>,
}

pub(crate) fn convert_file(server: &Server, params: &ConvertParams, cancel: &Cancel) -> Result<Value> {
    let path = uri::identity(&params.uri);
    if Format::of(&path) == Format::Fa {
        return Err(errors::refused("only a .jff or .mata file, or a DOT file, can be converted"));
    }
    let mut settings = server.state().config.settings.clone();
    if let Some(labels) = &params.labels {
        let reading = settings::label_reading(labels);
        settings.labels = reading.ok_or_else(|| Error::invalid_params("`labels` is jflap, list or events"))?;
    }
    let source = server.text_at(&path).map_err(errors::refused)?.source().clone();
    let analysis = Analysis::new(source.clone(), &NoFiles("it imports nothing"), &settings, &Cache::default());
    let (faults, lines) = (analysis.faults(FileId::ROOT, None), LineIndex::new(source.text()));
    let located = |fault: &Diagnostic| format!("line {}: {}", lines.line_column(fault.span.start).0, fault.message);
    if let Some(error) = faults.iter().find(|fault| fault.is_error()) {
        return Err(errors::refused(located(error)));
    }
    let text = analysis.foreign_to_fa(FileId::ROOT, cancel).map_err(errors::failed)?;
    Ok(json!({ "text": text, "warnings": faults.iter().map(located).collect::<Vec<_>>() }))
}
