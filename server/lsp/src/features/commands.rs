//! The commands that lenses and actions name.

use std::sync::Arc;

use fa_analysis::DefinitionId;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::request::ApplyWorkspaceEdit;
use tower_lsp::lsp_types::{ApplyWorkspaceEditParams, Command, ExecuteCommandParams, Position, Url};

use super::actions::{self, Ticket};
use super::explain;
use crate::errors;
use crate::request::Context;
use crate::server::Server;

pub(super) const SHOW_DIAGRAM: &str = "fa.showDiagram";
pub(super) const STEP_COUNTEREXAMPLE: &str = "fa.stepCounterexample";
pub(super) const EXPLAIN: &str = "fa.explain";

pub(super) const MINIMIZE: &str = "fa.minimize";
pub(super) const APPLY_ACTION: &str = "fa.applyAction";
pub(super) const OPEN_EXPLANATION: &str = "fa.openExplanation";
pub(crate) const OF_SERVER: [&str; 3] = [MINIMIZE, APPLY_ACTION, OPEN_EXPLANATION];

/// The parameters that select a definition or a claim.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Selector {
    pub(super) position: Option<Position>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) name: Option<String>,
}

impl Selector {
    pub(super) fn offset(&self, context: Context) -> Option<u32> {
        self.position.map(|position| context.text.offset(position))
    }

    /// The position, if no name is given and it is in a claim that can be explained.
    pub(super) fn claim(&self, context: Context) -> Option<u32> {
        self.offset(context).filter(|&offset| self.name.is_none() && context.analysis.can_explain_claim(offset))
    }

    pub(super) fn definition(&self, context: Context) -> Option<DefinitionId> {
        context.analysis.pick_definition(self.name.as_deref(), self.offset(context))
    }
}

/// The argument of a command.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Target {
    pub(super) uri: Url,
    #[serde(flatten)]
    pub(super) selector: Selector,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) topic: Option<String>,
}

impl Target {
    pub(super) fn new(context: Context, offset: u32, definition: Option<DefinitionId>) -> Target {
        let Context { analysis, text, .. } = context;
        // An imported definition is reached by the position alone, and so is the second of two with one name.
        let is_found = |&id: &DefinitionId| analysis.pick_definition(Some(analysis.name(id)), None) == Some(id);
        let name = definition.filter(is_found).map(|id| analysis.name(id).to_owned());
        Target {
            uri: text.uri.clone(),
            selector: Selector { position: Some(text.position(offset)), name },
            topic: None,
        }
    }

    pub(super) fn command(&self, title: impl Into<String>, command: &str) -> Command {
        Command::new(title.into(), command.to_owned(), Some(vec![json!(self)]))
    }
}

pub(crate) async fn execute(server: &Arc<Server>, params: ExecuteCommandParams) -> Result<Option<Value>> {
    let (label, edit) = match params.command.as_str() {
        OPEN_EXPLANATION => return explain::open(server, argument(&params)?).await.map(|()| None),
        MINIMIZE | APPLY_ACTION if !server.client().applies_edits => {
            return Err(errors::refused("this command needs a client that has `workspace/applyEdit`"));
        }
        APPLY_ACTION => argument::<Ticket>(&params)?.resolve(server).await?,
        MINIMIZE => {
            let Target { uri, selector, .. } = argument(&params)?;
            let built = server.answer_unless_outdated(uri, move |context: Context| {
                let action =
                    selector.definition(context).and_then(|id| context.analysis.minimize_action(id, context.cancel));
                action.map(|action| actions::build(context, &action)).transpose()
            });
            built.await?.ok_or_else(|| errors::refused("there is nothing to minimize here"))?
        }
        unknown => return Err(Error::invalid_params(format!("there is no command {}", json!(unknown)))),
    };
    // The reply is not awaited: a client may hold it back until it has ours.
    server.outbox.request::<ApplyWorkspaceEdit>(ApplyWorkspaceEditParams { label: Some(label), edit });
    Ok(None)
}

fn argument<T: DeserializeOwned>(params: &ExecuteCommandParams) -> Result<T> {
    let first = params.arguments.first().cloned().unwrap_or_default();
    serde_json::from_value(first).map_err(|error| Error::invalid_params(format!("{}: {error}", params.command)))
}
