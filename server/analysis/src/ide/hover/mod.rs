//! What the text under the cursor means, in Markdown.

mod claim;
mod description;
mod state;
pub(super) mod table;

use std::time::Duration;

use fa_automata::{Cancel, Regex, RegexKind};
use fa_grammar::Span;
use fa_grammar::syntax::{ExprId, ExprKind, ItemKind};

use crate::base::Failure;
use crate::base::limits::{HOVER_BYTES, HOVER_MILLISECONDS};
use crate::base::text::{markdown, prose};
use crate::model::{DefinitionId, FileId, Kind, Language, Meaning, Target};
use crate::query::{Database, Summary, summary};
use crate::{construct, write};

const FIGURE_TIME: Duration = Duration::from_millis(HOVER_MILLISECONDS);
/// The facts that say what a language is. They come first, to show without scrolling.
const LEADING_FACTS: [&str; 4] = ["In words", "Regex", "Accepts", "Rejects"];

/// What to show for the text under the cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    /// The text that it is about.
    pub span: Span,
    /// What to show.
    pub markdown: String,
    /// The definition whose picture, or [`Analysis::transition_table`](crate::Analysis::transition_table), can follow
    /// the text.
    pub definition: Option<DefinitionId>,
    /// The offset in `markdown`, at the end of a line, where a picture fits best.
    pub picture_at: usize,
    /// Whether a diagnostic at the cursor says all the same.
    pub repeats_diagnostic: bool,
}

impl Hover {
    fn text(span: Span, markdown: String) -> Hover {
        Hover { span, picture_at: markdown.len(), markdown, definition: None, repeats_diagnostic: false }
    }
}

pub(crate) fn hover(db: &Database, offset: u32, cancel: &Cancel) -> Result<Option<Hover>, Failure> {
    let file = db.root();
    let Some(item) = file.item_at(offset) else { return Ok(None) };
    let syntax = &file.syntax().items[item];
    let text = Hover::text;
    let found =
        match (db.model.occurrence_at(FileId::ROOT, offset).map(|found| (found.span, found.target)), &syntax.kind) {
            (Some((span, Target::Definition(id))), _) => Some(definition_hover(db, id, span, cancel)?),
            (Some((span, Target::State(id, state))), _) => {
                state::describe(db, id, state, cancel)?.map(|about| text(span, about))
            }
            (Some((span, Target::Variable(set, index))), _) => {
                Some(text(span, description::variable(file, set, index)))
            }
            (Some((span, Target::Module(module))), _) => Some(text(span, module_hover(db, module))),
            (_, ItemKind::Definition(definition)) if definition.keyword.touches(offset) => file.items[item]
                .definition
                .map(|id| definition_hover(db, id, definition.keyword, cancel))
                .transpose()?,
            (_, ItemKind::Alphabet(_)) => file.items[item].alphabet.as_ref().map(|alphabet| {
                let symbols = markdown::code(&write::shown_alphabet(alphabet, &db.model.symbols));
                text(
                    syntax.span,
                    format!("{symbols}: {}, for the items below", prose::count(alphabet.len() as usize, "symbol")),
                )
            }),
            _ => match part_at(db, item, offset) {
                Some(term) if file.syntax().term(term).is_some() => {
                    description::part(db, item, term, offset, cancel)?.map(|(span, about)| text(span, about))
                }
                Some(part) => part_hover(db, item, part, cancel)?.map(|about| text(file.syntax()[part].span, about)),
                None => claim::hover(db, syntax.span, offset, cancel)?,
            },
        };
    Ok(found.map(|hover| {
        let markdown = within_limit(hover.markdown);
        Hover { picture_at: markdown.floor_char_boundary(hover.picture_at), markdown, ..hover }
    }))
}

fn definition_hover(db: &Database, id: DefinitionId, span: Span, cancel: &Cancel) -> Result<Hover, Failure> {
    let definition = &db.model[id];
    let mut sections =
        vec![markdown::block("fa", &format!("{} {}", definition.kind.keyword(), prose::name(&definition.name)))];
    let documentation = db.model.documentation(id);
    let paragraphs = documentation.split(|line| line.is_empty()).filter(|lines| !lines.is_empty()).take(8);
    sections.extend(paragraphs.map(|lines| markdown::escape(&prose::shortened(&lines.join(" "), 500))));
    let awaits = definition.item.is_some_and(|item| db.model[definition.file].items[item].awaits_submission);
    let mut figures = String::new();
    sections.push(match &definition.language {
        Some(language) => {
            let mut summary = summary::definition_summary(db, id, FIGURE_TIME, cancel)?;
            if summary.minimal_partial.is_some() && !matches!(language.regex.kind(), RegexKind::Oracle(_)) {
                summary.description = in_words(db, language, cancel);
            }
            let (leading, rest) = facts(db, &summary);
            figures = rest;
            leading
        }
        None if definition.kind == Kind::Proof => {
            "A proof that a language is not regular. Check it with `assert … is not regular by` and its name."
                .to_owned()
        }
        None if awaits => "Its language depends on the submission being marked.".to_owned(),
        None => "Its language is not known, because of an error in it or in something that it uses.".to_owned(),
    });
    let mut hover = Hover::text(span, sections.join("\n\n"));
    if !figures.is_empty() {
        hover.markdown.extend([if hover.markdown.ends_with('\n') { "" } else { "\n" }, &figures]);
    }
    Ok(Hover { definition: definition.language.as_ref().map(|_| id), ..hover })
}

/// A short description of a language, if one is quickly found.
fn in_words(db: &Database, language: &Language, cancel: &Cancel) -> Option<String> {
    construct::description::brief(language, db.root(), &db.model.symbols, &db.brief_engine(FIGURE_TIME, cancel)).ok()?
}

/// The leading facts and the others, as two parts of a list.
fn facts(db: &Database, summary: &Summary) -> (String, String) {
    let facts = summary.facts(&db.model.symbols, &markdown::code);
    let list = |leading: bool| {
        let chosen = facts.iter().filter(|(label, _)| LEADING_FACTS.contains(label) == leading);
        chosen.map(|(label, fact)| format!("- **{label}:** {fact}")).collect::<Vec<_>>().join("\n")
    };
    (list(true), list(false))
}

fn fact_list(db: &Database, summary: &Summary) -> String {
    let (leading, rest) = facts(db, summary);
    format!("{leading}\n{rest}").trim().to_owned()
}

fn module_hover(db: &Database, module: FileId) -> String {
    let names = db.definitions(module).iter().map(|&id| markdown::code(&prose::name(db.name(id))));
    format!("An imported file, which defines {}.", prose::list(names, 20))
}

/// The smallest part of an expression, a regex or a label at the cursor.
fn part_at(db: &Database, item: usize, offset: u32) -> Option<ExprId> {
    let syntax = db.root().syntax();
    let is_here =
        |&root: &ExprId| syntax[root].span.touches(offset) && !matches!(syntax[root].kind, ExprKind::Proof(_));
    let root = syntax.items[item].roots().into_iter().find(is_here)?;
    let is_test =
        |id: ExprId| syntax[id].kind.looks_around() && !matches!(syntax[id].kind, ExprKind::Possessive { .. });
    let touching = syntax.subtree(root).filter(|&id| syntax[id].span.touches(offset) && !is_test(id));
    touching.min_by_key(|&id| (syntax[id].span.end == offset, syntax[id].span.len()))
}

fn part_hover(db: &Database, item: usize, part: ExprId, cancel: &Cancel) -> Result<Option<String>, Failure> {
    let file = db.root();
    let expr = &file.syntax()[part];
    if file.meanings.get(&part) == Some(&Meaning::Submission) {
        return Ok(Some("`Submission` stands for each file that `fa grade` marks against this one.".to_owned()));
    }
    let (Some(regex), Some(alphabet)) = (&file.values[part.0 as usize], &file.items[item].alphabet) else {
        return Ok(None);
    };
    // By itself, a part of a pattern sees only its own word.
    let looks_around = file.syntax().subtree(part).any(|id| file.syntax()[id].kind.looks_around());
    let regex = if looks_around { Regex::anchored(regex.clone()) } else { regex.clone() };
    let language = Language { regex, alphabet: alphabet.clone() };
    let mut sections = vec![markdown::code(&prose::shortened(&file.text()[expr.span], 200))];
    let function = file.syntax().function_of(expr);
    sections.extend(function.map(|function| format!("`{}`: {}.", function.usage(), function.help())));
    sections.push(fact_list(db, &summary::language_summary(db, &language, FIGURE_TIME, cancel)?));
    Ok(Some(sections.join("\n\n")))
}

/// Drops whole lines from the end, so that no escape is cut in two.
fn within_limit(mut markdown: String) -> String {
    if markdown.len() > HOVER_BYTES {
        let end = markdown[..markdown.floor_char_boundary(HOVER_BYTES)].rfind('\n').unwrap_or(0);
        markdown.truncate(end);
        markdown += "\n…";
    }
    markdown
}

#[cfg(test)]
mod tests;
