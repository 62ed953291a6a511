//! Inlay hints, code lenses and `fa/claims`: the requests that show verdicts.

use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use fa_analysis::ide::{Lens, LensKind};
use fa_analysis::{Claim, Report};
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::commands::{self, Target};
use crate::errors;
use crate::request::{Context, Feature};
use crate::server::Server;

/// The time that a request waits for the check. Most checks end within it, and then nothing flickers.
const CHECK_WAIT: Duration = Duration::from_millis(150);

impl Server {
    /// Runs a feature once the check ends, or after a short wait if the client `can_refresh` what it gets.
    pub(crate) async fn answer_when_checked<T: Send + 'static>(
        self: &Arc<Server>,
        uri: Url,
        can_refresh: bool,
        feature: impl Feature<T>,
    ) -> Result<Option<T>> {
        let Some(snapshot) = self.snapshot(&uri) else { return Ok(None) };
        tokio::select! {
            biased;
            () = snapshot.checked.cancelled() => {}
            () = snapshot.outdated.cancelled() => {}
            () = self.stopping.cancelled() => {}
            () = tokio::time::sleep(CHECK_WAIT), if can_refresh => snapshot.needs_refresh.store(true, Ordering::SeqCst),
        }
        self.run(snapshot, feature).await
    }
}

fn report(context: Context) -> Arc<Report> {
    context.snapshot.latest_report(context.server)
}

pub(crate) fn hints(context: Context, range: Range) -> Result<Option<Vec<InlayHint>>> {
    let span = context.text.span(range);
    let hint = |claim: &Claim| {
        Some(InlayHint {
            position: context.text.position(claim.span.end),
            label: context.analysis.verdict_label(claim)?.into(),
            tooltip: Some(InlayHintTooltip::String(claim.message.clone())),
            padding_left: Some(true),
            padding_right: None,
            kind: None,
            text_edits: None,
            data: None,
        })
    };
    Ok(Some(report(context).claims.iter().filter(|claim| span.touches(claim.span.end)).filter_map(hint).collect()))
}

pub(crate) fn lenses(context: Context) -> Result<Option<Vec<CodeLens>>> {
    let Context { client, analysis, text, cancel, .. } = context;
    let convert = |lens: Lens| {
        let target = || Target::new(context, lens.span.start, lens.definition);
        let of_client = |name| client.implements(name).then(|| target().command(&lens.title, name));
        let command = match lens.kind {
            LensKind::Size => Command::new(lens.title.clone(), String::new(), None),
            LensKind::Minimize => client.applies_edits.then(|| target().command(&lens.title, commands::MINIMIZE))?,
            LensKind::Diagram => of_client(commands::SHOW_DIAGRAM)?,
            LensKind::Counterexample => of_client(commands::STEP_COUNTEREXAMPLE)?,
            _ => return None,
        };
        Some(CodeLens { range: text.range(lens.span), command: Some(command), data: None })
    };
    Ok(Some(analysis.lenses(&report(context).claims, cancel).into_iter().filter_map(convert).collect()))
}

pub(crate) fn claims(context: Context, position: Option<Position>) -> Result<Option<Value>> {
    if !context.snapshot.checked.is_cancelled() {
        return Err(errors::stale());
    }
    let convert = |claim: &Claim| json!({ "range": context.text.range(claim.span), "verdict": claim.verdict.as_str(), "message": claim.message });
    let (report, offset) = (report(context), position.map(|position| context.text.offset(position)));
    let at = offset.and_then(|offset| report.claims.iter().position(|claim| claim.span.touches(offset)));
    let claims: Vec<Value> = report.claims.iter().map(convert).collect();
    Ok(Some(json!({ "version": context.text.version, "claims": claims, "at": at })))
}
