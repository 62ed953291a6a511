//! What the text under the cursor means, in Markdown.

mod description;
mod state;
pub(super) mod table;

use std::time::Duration;

use fa_automata::{Cancel, Regex, RegexKind};
use fa_grammar::Span;
use fa_grammar::syntax::{Claim, ExprId, ExprKind, ItemKind};

use crate::base::Failure;
use crate::base::limits::{HOVER_BYTES, HOVER_MILLISECONDS};
use crate::base::text::{markdown, prose};
use crate::claims::{self, Verdict};
use crate::model::{DefinitionId, File, FileId, Kind, Language, Meaning, Target};
use crate::query::{Database, Summary, summary};
use crate::{construct, write};

const FIGURE_TIME: Duration = Duration::from_millis(HOVER_MILLISECONDS);
/// The time that a hover waits for a verdict. A claim that takes longer is being decided in the background.
const CLAIM_TIME: Duration = Duration::from_millis(5);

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
}

pub(crate) fn hover(db: &Database, offset: u32, cancel: &Cancel) -> Result<Option<Hover>, Failure> {
    let file = db.root();
    let Some(item) = file.item_at(offset) else { return Ok(None) };
    let syntax = &file.syntax().items[item];
    let text = |span, markdown| Hover { span, markdown, definition: None };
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
                None => claim_hover(db, offset, cancel)?.map(|about| text(syntax.span, about)),
            },
        };
    Ok(found.map(|hover| Hover { markdown: within_limit(hover.markdown), ..hover }))
}

fn definition_hover(db: &Database, id: DefinitionId, span: Span, cancel: &Cancel) -> Result<Hover, Failure> {
    let definition = &db.model[id];
    let mut sections =
        vec![markdown::block("fa", &format!("{} {}", definition.kind.keyword(), prose::name(&definition.name)))];
    let documentation = db.model.documentation(id);
    let paragraphs = documentation.split(|line| line.is_empty()).filter(|lines| !lines.is_empty()).take(8);
    sections.extend(paragraphs.map(|lines| markdown::escape(&prose::shortened(&lines.join(" "), 500))));
    let awaits = definition.item.is_some_and(|item| db.model[definition.file].items[item].awaits_submission);
    sections.push(match &definition.language {
        Some(language) => {
            let mut summary = summary::definition_summary(db, id, FIGURE_TIME, cancel)?;
            if summary.minimal_partial.is_some() && !matches!(language.regex.kind(), RegexKind::Oracle(_)) {
                summary.description = in_words(db, language, cancel);
            }
            fact_list(db, &summary)
        }
        None if definition.kind == Kind::Proof => {
            "A proof that a language is not regular. Check it with `assert … is not regular by` and its name."
                .to_owned()
        }
        None if awaits => "Its language depends on the submission being marked.".to_owned(),
        None => "Its language is not known, because of an error in it or in something that it uses.".to_owned(),
    });
    Ok(Hover { span, markdown: sections.join("\n\n"), definition: definition.language.as_ref().map(|_| id) })
}

/// A short description of a language, if one is quickly found.
fn in_words(db: &Database, language: &Language, cancel: &Cancel) -> Option<String> {
    construct::description::brief(language, db.root(), &db.model.symbols, &db.brief_engine(FIGURE_TIME, cancel)).ok()?
}

fn fact_list(db: &Database, summary: &Summary) -> String {
    let facts = summary.facts(&db.model.symbols, &markdown::code);
    facts.iter().map(|(label, fact)| format!("- **{label}:** {fact}")).collect::<Vec<_>>().join("\n")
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

fn claim_hover(db: &Database, offset: u32, cancel: &Cancel) -> Result<Option<String>, Failure> {
    let Some(claim) = db.root().claim_at(offset) else { return Ok(None) };
    let claim = claims::decide(db, claim, &db.brief_engine(CLAIM_TIME, cancel).provisional())?.claim;
    let heading = match claim.verdict {
        Verdict::Holds => "This claim holds",
        Verdict::Fails => "This claim fails",
        Verdict::Unknown => "The verdict is unknown",
        Verdict::Skipped => "This claim is skipped",
        Verdict::Pending => return Ok(Some("This claim is still being decided.".to_owned())),
    };
    let verdict = format!("**{heading}**\n\n{}", markdown::block("text", &claim.text.to_string()));
    Ok(Some(property_help(db.root(), offset).into_iter().fold(verdict, |text, help| format!("{text}\n\n{help}"))))
}

/// What the property or the construction under the cursor means.
fn property_help(file: &File, offset: u32) -> Option<String> {
    let (span, name, help) = match file.syntax().items[file.item_at(offset)?].kind {
        ItemKind::Claim(Claim::Property { property, property_span, .. }) => {
            (property_span, property.as_str(), property.help())
        }
        ItemKind::Claim(Claim::Construction { construction, construction_span, .. }) => {
            (construction_span, construction.usage(), construction.help())
        }
        _ => return None,
    };
    span.touches(offset).then(|| format!("`{name}`: {help}."))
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
