//! Worked steps: as text for a client's own viewer, or as a page that any client can open.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

use fa_analysis::explain::{Explanation, Format, Request, Topic};
use fa_analysis::{DefinitionId, FileId};
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::request::ShowDocument;
use tower_lsp::lsp_types::{Command, MessageType, ShowDocumentParams, TextDocumentIdentifier};

use super::commands::{self, Selector, Target};
use crate::request::Context;
use crate::server::Server;
use crate::{errors, pages, spelling};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ExplainParams {
    pub(crate) text_document: TextDocumentIdentifier,
    #[serde(flatten)]
    selector: Selector,
    topic: Option<String>,
    format: Option<String>,
    word: Option<String>,
    other: Option<String>,
    order: Option<String>,
    keep_unreachable: Option<bool>,
    pictures: Option<bool>,
}

/// The topics that suit a definition, each with what it needs besides.
fn topics_of(context: Context, id: DefinitionId) -> Vec<(Topic, Option<&'static str>)> {
    let with_need = |(rank, topic)| match topic {
        Topic::Run => (topic, Some("word")),
        // The product comes first only for a definition that has two operands of its own.
        Topic::Product if rank > 0 => (topic, Some("other")),
        _ => (topic, None),
    };
    context.analysis.explain_topics(id).into_iter().enumerate().map(with_need).collect()
}

pub(crate) fn topics(context: Context, params: &ExplainParams) -> Result<Option<Value>> {
    let analysis = context.analysis;
    if params.selector.claim(context).is_some() {
        let (topic, title) = (Topic::Nonregular.as_str(), Topic::Nonregular.title());
        return Ok(Some(json!([{ "topic": topic, "title": title, "needs": null, "takesWord": false, "others": [] }])));
    }
    let Some(id) = params.selector.definition(context) else { return Ok(None) };
    let describe = |(topic, needs): (Topic, Option<&str>)| {
        let fits =
            |&&other: &&DefinitionId| needs == Some("other") && other != id && analysis.alphabet(other).is_some();
        let others: Vec<&str> =
            analysis.definitions(FileId::ROOT).iter().filter(fits).map(|&other| analysis.name(other)).collect();
        let takes_word = matches!(topic, Topic::Run | Topic::Pumping);
        json!({ "topic": topic.as_str(), "title": topic.title(), "needs": needs, "takesWord": takes_word, "others": others })
    };
    Ok(Some(topics_of(context, id).into_iter().map(describe).collect()))
}

pub(crate) fn explain(context: Context, params: &ExplainParams) -> Result<Option<Value>> {
    let format = match params.format.as_deref() {
        None | Some("markdown") if params.pictures == Some(true) => Format::MarkdownWithPictures,
        None | Some("markdown") => Format::Markdown,
        Some("latex") => Format::Latex,
        Some("html") => Format::Html,
        Some(_) => return Err(Error::invalid_params("`format` is markdown, latex or html")),
    };
    let answer = |explanation: Explanation| Some(json!({ "title": explanation.title, "text": explanation.text }));
    if let Some(explanation) = of_claim(context, &params.selector, params.topic.as_deref(), format)? {
        return Ok(answer(explanation));
    }
    let Some(id) = params.selector.definition(context) else { return Ok(None) };
    let find = |name: &str| {
        let found = context.analysis.pick_definition(Some(name), None);
        found.ok_or_else(|| errors::refused(format!("there is no definition called {}", json!(name))))
    };
    let mut request = Request::new(topic(context, id, params.topic.as_deref())?, format);
    (request.word, request.order) = (params.word.clone(), params.order.clone());
    request.keeps_unreachable = params.keep_unreachable == Some(true);
    request.other = params.other.as_deref().map(find).transpose()?;
    context.analysis.explain(id, &request, context.cancel).map(answer).map_err(errors::failed)
}

/// The proof of the claim at the position, unless a definition or another topic is asked for.
fn of_claim(context: Context, selector: &Selector, topic: Option<&str>, format: Format) -> Result<Option<Explanation>> {
    let offset = selector.claim(context).filter(|_| topic.is_none_or(|topic| topic == Topic::Nonregular.as_str()));
    offset
        .map(|offset| context.analysis.explain_claim(offset, format, context.cancel))
        .transpose()
        .map_err(errors::failed)
}

/// The command that explains the claim at a target.
pub(super) fn claim_command(context: Context, target: &Target) -> Option<Command> {
    let command =
        if context.client.implements(commands::EXPLAIN) { commands::EXPLAIN } else { commands::OPEN_EXPLANATION };
    (command == commands::EXPLAIN || context.client.shows_documents)
        .then(|| target.command("Explain the proof", command))
}

fn topic(context: Context, id: DefinitionId, name: Option<&str>) -> Result<Topic> {
    match name {
        Some(name) => {
            Topic::parse(name).ok_or_else(|| Error::invalid_params(format!("there is no topic {}", json!(name))))
        }
        // A broken definition has no topics, and is refused whichever is chosen.
        None => Ok(context.analysis.explain_topics(id).first().copied().unwrap_or(Topic::Minimize)),
    }
}

/// The commands that explain a definition: the client's own, or one of ours for each topic that needs no more input.
pub(super) fn commands(context: Context, id: DefinitionId, target: &Target) -> Vec<Command> {
    if context.client.implements(commands::EXPLAIN) {
        return vec![target.command("Explain…", commands::EXPLAIN)];
    }
    let command = |(topic, _): (Topic, _)| {
        let target = Target { topic: Some(topic.as_str().to_owned()), ..target.clone() };
        target.command(format!("Explain: {}", topic.title()), commands::OPEN_EXPLANATION)
    };
    let can_open = |(_, needs): &(Topic, Option<&str>)| context.client.shows_documents && needs.is_none();
    topics_of(context, id).into_iter().filter(can_open).map(command).collect()
}

pub(super) async fn open(server: &Arc<Server>, target: Target) -> Result<()> {
    if !server.client().shows_documents {
        return Err(errors::refused("this command needs a client that has `window/showDocument`"));
    }
    let written = server.answer_unless_outdated(target.uri, move |context: Context| {
        let (topic, explanation) = match of_claim(context, &target.selector, target.topic.as_deref(), Format::Markdown)?
        {
            Some(explanation) => (Topic::Nonregular, explanation),
            None => {
                let Some(id) = target.selector.definition(context) else { return Ok(None) };
                let request = Request::new(topic(context, id, target.topic.as_deref())?, Format::Markdown);
                (request.topic, context.analysis.explain(id, &request, context.cancel).map_err(errors::failed)?)
            }
        };
        let written = pages::write("explanations", &page_name(topic, &explanation), &explanation.text);
        written.map(Some).map_err(|error| errors::refused(format!("cannot write the explanation: {error}")))
    });
    let uri = written.await?.ok_or_else(|| errors::refused("there is nothing to explain here"))?;
    let params = ShowDocumentParams { uri: uri.clone(), external: None, take_focus: Some(true), selection: None };
    let (server, reply) = (server.clone(), server.outbox.request::<ShowDocument>(params));
    tokio::spawn(async move {
        if reply.result().await.is_none_or(|result| result["success"] != true) {
            server.outbox.show(MessageType::INFO, format!("the explanation is in {}", spelling::of(&uri)));
        }
    });
    Ok(())
}

/// A page's file name, which depends on its text, since an editor may still have the last page open.
fn page_name(topic: Topic, explanation: &Explanation) -> String {
    let digest = BuildHasherDefault::<DefaultHasher>::new().hash_one(&explanation.text);
    format!("{}-{:08x}.md", topic.as_str(), digest as u32)
}
