//! Worked steps.

use std::sync::Arc;

use fa_analysis::DefinitionId;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::Command;

use super::commands::{self, Target};
use crate::request::Context;
use crate::server::Server;

pub(super) fn commands(context: Context, _: DefinitionId, target: &Target) -> Vec<Command> {
    Vec::from_iter(context.client.implements(commands::EXPLAIN).then(|| target.command("Explain…", commands::EXPLAIN)))
}

pub(super) async fn open(_: &Arc<Server>, _: Target) -> Result<()> {
    Err(Error::method_not_found())
}
