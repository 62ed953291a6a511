//! Definition, references, highlights and rename.

use std::sync::Arc;

use fa_analysis::ide::{self, Entity, Mention};
use fa_analysis::{Analysis, Cache};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

use super::edits::workspace_edit;
use crate::imports::Importer;
use crate::request::Context;
use crate::routes::Routes;
use crate::server::Server;
use crate::text::Text;
use crate::{errors, reach};

/// The cap on highlights of one name. Those nearest to the cursor are kept.
const MAX_HIGHLIGHTS: usize = 2_000;

pub(crate) fn definition(context: Context, position: Position) -> Result<Option<GotoDefinitionResponse>> {
    let Context { server, client, analysis, snapshot, cancel, .. } = context;
    let Some(found) = analysis.destination(context.text.offset(position)) else { return Ok(None) };
    let path = analysis.source(found.file).path();
    let text = Routes::new(server, cancel).imported_text(&snapshot.text, path).map_err(errors::refused)?;
    let (uri, range) = (text.uri.clone(), text.range(found.span));
    if !client.definition_links {
        return Ok(Some(Location::new(uri, range).into()));
    }
    let origin_selection_range = Some(context.text.range(found.origin));
    let link =
        LocationLink { origin_selection_range, target_uri: uri, target_range: range, target_selection_range: range };
    Ok(Some(vec![link].into()))
}

fn entity_at(context: Context, position: Position) -> Option<Entity> {
    context.analysis.entity_at(context.text.offset(position)).map(|(_, entity)| entity)
}

pub(crate) fn highlights(context: Context, position: Position) -> Result<Option<Vec<DocumentHighlight>>> {
    let convert = |mention: Mention| DocumentHighlight {
        range: context.text.range(mention.span),
        kind: Some(if mention.declares { DocumentHighlightKind::WRITE } else { DocumentHighlightKind::READ }),
    };
    let Some(entity) = entity_at(context, position) else { return Ok(None) };
    let (mentions, offset) = (context.analysis.mentions(&entity), context.text.offset(position));
    let first = mentions.partition_point(|mention| mention.span.end < offset).saturating_sub(MAX_HIGHLIGHTS / 2);
    Ok(Some(mentions.into_iter().skip(first).take(MAX_HIGHLIGHTS).map(convert).collect()))
}

/// The files that can mention an entity, starting with the request's own.
struct Project<'a> {
    texts: Vec<Arc<Text>>,
    own: &'a Analysis,
    others: Vec<Analysis>,
}

impl<'a> Project<'a> {
    fn of(context: Context<'a>, entity: &Entity) -> Result<Project<'a>> {
        let Context { server, cancel, .. } = context;
        let texts = reach::texts_within(entity.reach(), &context.snapshot.text, &Routes::new(server, cancel));
        let settings = server.state().config.settings.clone();
        let analyse = |text: &Arc<Text>| {
            Analysis::new(text.source().clone(), &Importer { server, log: None }, &settings, &Cache::default())
        };
        let others = texts[1..].iter().take_while(|_| !cancel.is_cancelled()).map(analyse).collect();
        if cancel.is_cancelled() {
            Err(Error::request_cancelled())
        } else {
            Ok(Project { texts, own: context.analysis, others })
        }
    }

    fn analyses(&self) -> impl Iterator<Item = &Analysis> {
        std::iter::once(self.own).chain(&self.others)
    }
}

pub(crate) fn references(
    context: Context,
    position: Position,
    with_declaration: bool,
) -> Result<Option<Vec<Location>>> {
    let Some(entity) = entity_at(context, position) else { return Ok(None) };
    let project = Project::of(context, &entity)?;
    let locations = project.texts.iter().zip(project.analyses()).flat_map(|(text, analysis)| {
        let mentions = analysis.mentions(&entity).into_iter().filter(|mention| with_declaration || !mention.declares);
        mentions.map(|mention| Location::new(text.uri.clone(), text.range(mention.span)))
    });
    Ok(Some(locations.collect()))
}

pub(crate) fn prepare_rename(context: Context, position: Position) -> Result<Option<PrepareRenameResponse>> {
    Ok(context.analysis.entity_at(context.text.offset(position)).map(|(span, entity)| {
        PrepareRenameResponse::RangeWithPlaceholder { range: context.text.range(span), placeholder: entity.spelling() }
    }))
}

/// A rename that `realigns` keeps the request's own file formatted, and so may change more than the names.
pub(crate) async fn rename(
    server: &Arc<Server>,
    TextDocumentPositionParams { text_document, position }: TextDocumentPositionParams,
    new_name: String,
    realigns: bool,
) -> Result<Option<WorkspaceEdit>> {
    let before: Vec<Arc<Text>> = server.state().snapshots().map(|snapshot| snapshot.text.clone()).collect();
    let renamed = server.answer_unless_outdated(text_document.uri, move |context: Context| {
        let entity = entity_at(context, position)
            .ok_or_else(|| errors::refused("there is no state, symbol or definition here to rename"))?;
        let project = Project::of(context, &entity)?;
        let files = Importer { server: context.server, log: None };
        let edits = ide::rename(&entity, &new_name, &project.analyses().collect::<Vec<_>>(), &files);
        let mut edits = edits.map_err(errors::failed)?;
        if realigns {
            edits[0] = context.analysis.keeping_format(std::mem::take(&mut edits[0]));
        }
        let edits = project.texts.iter().map(|text| &**text).zip(edits);
        Ok(Some((workspace_edit(context.client, edits), project.texts)))
    });
    let Some((edit, texts)) = renamed.await? else { return Ok(None) };
    let state = server.state();
    let is_unchanged = |text: &Arc<Text>| match state.open_at(&text.path) {
        Some(now) => before.iter().any(|then| Arc::ptr_eq(then, &now.text)),
        None => text.version.is_none(),
    };
    if texts.iter().all(is_unchanged) { Ok(Some(edit)) } else { Err(errors::stale()) }
}
