//! Files from other tools, which a client does not open with us: they are read from the disk for each request.

use std::sync::Arc;

use fa_analysis::{Analysis, Cache, Cancel, Diagnostic, FileId, Format, LineIndex, NoFiles};
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::Url;

use crate::request::{Feature, compute};
use crate::server::Server;
use crate::snapshot::Snapshot;
use crate::{errors, settings, uri};

impl Server {
    /// Runs a feature of the preview: on an open document, or on another tool's file.
    pub(crate) async fn answer_for_preview<T: Send + 'static>(
        self: &Arc<Server>,
        uri: Url,
        feature: impl Feature<T>,
    ) -> Result<Option<T>> {
        let is_foreign = uri::file_path(&uri).is_some_and(|path| Format::of(&path) != Format::Fa);
        if self.snapshot(&uri).is_some() || !is_foreign {
            return self.answer_unless_outdated(uri, feature).await;
        }
        let server = self.clone();
        let text = compute(move |_| server.text_at(&uri::identity(&uri)).map_err(errors::refused)).await?;
        let snapshot = Snapshot::new(text, self.unopened.clone(), &self.state().config.settings);
        self.run(snapshot, feature).await
    }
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
