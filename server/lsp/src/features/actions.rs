//! Code actions. One whose edit is built later stays with its snapshot, so it cannot outlive the text that it is for.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use fa_analysis::ide::LensKind;
use fa_analysis::{Action, ActionKind, Failure, Span};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use serde_json::json;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::commands::{self, Target};
use super::edits::workspace_edit;
use super::{explain, moves};
use crate::request::Context;
use crate::server::Server;
use crate::{errors, lock};

/// The time allowed for building each edit, when the client needs them all at once.
const EDIT_TIME: Duration = Duration::from_millis(100);
const MAX_KEPT_OFFERS: usize = 1_024;
/// The cap on diagnostics outside the range whose fixes are offered too.
const MAX_NEARBY: usize = 8;

/// The actions of one snapshot that the client may resolve later.
#[derive(Default)]
pub(crate) struct UnresolvedActions(VecDeque<(u64, Action)>);

/// The handle by which the client asks for the edit of an unresolved action.
#[derive(Serialize, Deserialize)]
pub(crate) struct Ticket {
    uri: Url,
    offer: u64,
}

impl Ticket {
    fn issue(context: Context, action: &Action) -> Ticket {
        static NEXT_OFFER: AtomicU64 = AtomicU64::new(0);
        let offer = NEXT_OFFER.fetch_add(1, Ordering::Relaxed);
        let unresolved_actions = &mut lock(&context.snapshot.unresolved_actions).0;
        unresolved_actions.truncate(MAX_KEPT_OFFERS);
        unresolved_actions.push_front((offer, action.clone()));
        Ticket { uri: context.text.uri.clone(), offer }
    }

    /// The action's title and its edit.
    pub(crate) async fn resolve(self, server: &Arc<Server>) -> Result<(String, WorkspaceEdit)> {
        let built = server.answer_unless_outdated(self.uri, move |context: Context| {
            let action =
                lock(&context.snapshot.unresolved_actions).0.iter().find(|(offer, _)| *offer == self.offer).cloned();
            action.map(|(_, action)| build(context, &action)).transpose()
        });
        built.await?.ok_or_else(errors::stale)
    }
}

pub(super) fn build(context: Context, action: &Action) -> Result<(String, WorkspaceEdit)> {
    let edits = context.analysis.edits(action, context.cancel).map_err(errors::failed)?;
    Ok((action.title.clone(), workspace_edit(context.client, [(context.text, edits)])))
}

pub(crate) async fn resolve(server: &Arc<Server>, action: CodeAction) -> Result<CodeAction> {
    let ticket = action.data.clone().and_then(|data| serde_json::from_value::<Ticket>(data).ok());
    let Some(ticket) = ticket else { return Ok(action) };
    Ok(CodeAction { edit: Some(ticket.resolve(server).await?.1), ..action })
}

pub(crate) fn list(context: Context, range: Range, asked: CodeActionContext) -> Result<Option<CodeActionResponse>> {
    let Context { client, text, analysis, cancel, .. } = context;
    let only = asked.only.filter(|kinds| !kinds.is_empty());
    let is_wanted =
        |kind: &CodeActionKind| only.as_ref().is_none_or(|only| only.iter().any(|one| is_within(kind, one)));
    let span = text.span(range);
    let mut actions = analysis.actions(span, |kind| is_wanted(&protocol_kind(kind)), cancel);
    if is_wanted(&CodeActionKind::QUICKFIX) {
        actions.extend(analysis.import_fixes(span, &|| moves::importable(context)));
    }
    // Neovim asks at the cursor, and lists the diagnostics of the whole line.
    let nearby = asked.diagnostics.iter().map(|diagnostic| text.span(diagnostic.range));
    for other in nearby.filter(|other| other.end < span.start || span.end < other.start).take(MAX_NEARBY) {
        actions.extend(analysis.actions(
            other,
            |kind| kind == ActionKind::QuickFix && is_wanted(&protocol_kind(kind)),
            cancel,
        ));
    }
    actions.sort_by_key(|action| (!action.is_preferred, action.kind != ActionKind::QuickFix));
    let mut titles = FxHashSet::default();
    actions.retain(|action| titles.insert(action.title.clone()));

    let mut all: Vec<CodeAction> =
        actions.iter().filter_map(|action| convert(context, action, &asked.diagnostics)).collect();
    if is_wanted(&CodeActionKind::EMPTY) {
        let wrap = |command: Command| CodeAction {
            title: command.title.clone(),
            command: Some(command),
            ..Default::default()
        };
        all.extend(views(context, span).into_iter().map(wrap));
    }
    let as_taken = |action: CodeAction| match action.command {
        Some(command) if !client.action_literals => CodeActionOrCommand::Command(command),
        _ => CodeActionOrCommand::CodeAction(action),
    };
    Ok(Some(all.into_iter().map(as_taken).collect()))
}

/// The protocol's form of an action, or `None` if it turns out to be of no use.
fn convert(context: Context, action: &Action, diagnostics: &[Diagnostic]) -> Option<CodeAction> {
    let Context { client, text, analysis, cancel, .. } = context;
    let answered =
        action.diagnostic.map(|(code, span)| (Some(NumberOrString::String(code.as_str().into())), text.range(span)));
    let is_answered = |found: &&Diagnostic| {
        answered.as_ref().is_some_and(|(code, range)| found.code == *code && found.range == *range)
    };
    let mut converted = CodeAction {
        title: action.title.clone(),
        kind: Some(protocol_kind(action.kind)),
        diagnostics: diagnostics.iter().find(is_answered).map(|found| vec![found.clone()]),
        is_preferred: (client.preferred_actions && action.is_preferred).then_some(true),
        ..CodeAction::default()
    };
    let ticket = || json!(Ticket::issue(context, action));
    let command = || Some(Command::new(action.title.clone(), commands::APPLY_ACTION.to_owned(), Some(vec![ticket()])));
    if client.applies_edits && !client.action_literals {
        converted.command = command();
    } else if client.resolves_edits && !action.is_ready() {
        converted.data = Some(ticket());
    } else {
        match analysis.edits_within(action, EDIT_TIME, cancel) {
            Ok(edits) if !edits.is_empty() => converted.edit = Some(workspace_edit(client, [(text, edits)])),
            Err(Failure::Stopped(_)) if client.applies_edits => converted.command = command(),
            _ => return None,
        }
    }
    Some(converted)
}

/// The actions that show something, and edit nothing.
fn views(context: Context, span: Span) -> Vec<Command> {
    let report = context.snapshot.latest_report(context.server);
    let holds_here =
        |claim: &fa_analysis::Claim| claim.span.touches(span.start) && claim.verdict == fa_analysis::Verdict::Holds;
    if context.analysis.can_explain_claim(span.start) && report.claims.iter().any(holds_here) {
        return explain::claim_command(context, &Target::new(context, span.start, None)).into_iter().collect();
    }
    let (title, command, id) = match context.analysis.lens_at(&report.claims, span.start) {
        Some(LensKind::Counterexample) => ("Step through counterexample", commands::STEP_COUNTEREXAMPLE, None),
        Some(_) => ("Show diagram", commands::SHOW_DIAGRAM, context.analysis.pick_definition(None, Some(span.start))),
        None => return Vec::new(),
    };
    let target = Target::new(context, span.start, id);
    let view = context.client.implements(command).then(|| target.command(title, command));
    view.into_iter().chain(id.into_iter().flat_map(|id| explain::commands(context, id, &target))).collect()
}

fn protocol_kind(kind: ActionKind) -> CodeActionKind {
    if kind == ActionKind::QuickFix { CodeActionKind::QUICKFIX } else { CodeActionKind::REFACTOR_REWRITE }
}

/// Whether `kind` is `outer` or lies below it. Kinds are paths with dots, and the empty one holds all.
fn is_within(kind: &CodeActionKind, outer: &CodeActionKind) -> bool {
    let rest = kind.as_str().strip_prefix(outer.as_str());
    outer.as_str().is_empty() || rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}
