//! `fa/render`: the colours and the pictures of a `fa` block in a page of notes.

use fa_analysis::preview::{Frame, View};
use fa_analysis::{Analysis, Cancel, DefinitionId, FileId, Format, LineIndex, Source, Span};
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::Url;

use super::tokens;
use crate::imports::Importer;
use crate::server::Server;
use crate::{errors, uri};

const MAX_BYTES: usize = 100_000;
const MAX_PICTURES: usize = 12;
/// The room for a picture: a column of text, and a screen's height.
const ROOM: (u32, u32) = (680, 600);

#[derive(Deserialize)]
pub(crate) struct RenderParams {
    text: String,
    /// The page, from whose folder the block imports.
    uri: Option<Url>,
}

pub(crate) fn render(server: &Server, params: RenderParams, cancel: &Cancel) -> Result<Value> {
    if params.text.len() > MAX_BYTES {
        return Err(errors::refused("a block of more than 100,000 bytes is not coloured or drawn"));
    }
    let source =
        Source::with_format(params.uri.as_ref().map(uri::identity).unwrap_or_default(), params.text, Format::Fa);
    let settings = server.state().config.settings.clone();
    let analysis = Analysis::new(source.clone(), &Importer { server, log: None }, &settings, &server.unopened);

    let (text, mut pieces, mut done) = (source.text(), Vec::new(), 0);
    for highlight in analysis.highlights(Span::from(0..text.len())) {
        pieces.push(json!([&text[Span::new(done, highlight.span.start)], null]));
        pieces.push(json!([&text[highlight.span], tokens::type_name(highlight.kind)]));
        done = highlight.span.end;
    }
    pieces.push(json!([&text[done as usize..], null]));
    pieces.retain(|piece| piece[0] != "");

    let mut frame = Frame::from(View::Written);
    frame.room = Some(ROOM);
    let draw = |&id: &DefinitionId| match analysis.framed_picture(id, frame, None, cancel) {
        Ok(picture) => json!({ "name": picture.name, "svg": picture.svg, "note": picture.note }),
        Err(failure) => {
            let cause = analysis.faults(FileId::ROOT, Some(id)).into_iter().find(|fault| fault.is_error());
            let line = cause.as_ref().map(|cause| LineIndex::new(text).line(cause.span.start) - 1);
            let error = cause.map_or_else(|| failure.to_string(), |cause| cause.headline().to_owned());
            json!({ "name": analysis.name(id), "error": error, "line": line })
        }
    };
    let automata = analysis.definitions(FileId::ROOT).iter().filter(|&&id| analysis.kind(id).is_automaton());
    Ok(json!({ "pieces": pieces, "pictures": automata.take(MAX_PICTURES).map(draw).collect::<Vec<_>>() }))
}
