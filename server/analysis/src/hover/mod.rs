//! What the text under the cursor means, in Markdown.

mod state;
mod table;

use std::time::Duration;

use fa_automata::Cancel;
use fa_grammar::Span;
use fa_grammar::ast::{Body, ExprId, ExprKind, ItemKind};

use crate::limits::{HOVER_BYTES, HOVER_MILLISECONDS};
use crate::lower::{FUNCTIONS, subtree};
use crate::model::{Language, Meaning, Target};
use crate::text::{markdown, prose};
use crate::{Analysis, DefinitionId, Failure, FileId, Summary, Verdict, write};

const FIGURE_TIME: Duration = Duration::from_millis(HOVER_MILLISECONDS);
/// A claim that takes longer is being decided in the background.
const CLAIM_TIME: Duration = Duration::from_millis(5);

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    pub span: Span,
    pub markdown: String,
    /// Set where a picture, or [`Analysis::transition_table`], can follow the text.
    pub definition: Option<DefinitionId>,
}

impl Analysis {
    pub fn hover(&self, offset: u32, cancel: &Cancel) -> Result<Option<Hover>, Failure> {
        let file = self.root();
        let Some(item) = file.item_at(offset) else { return Ok(None) };
        let syntax = &file.syntax().items[item];
        let text = |span, markdown| Hover { span, markdown, definition: None };
        let found = match (
            self.model.occurrence_at(FileId::ROOT, offset).map(|found| (found.span, found.target)),
            &syntax.kind,
        ) {
            (Some((span, Target::Definition(id))), _) => Some(self.definition_hover(id, span, cancel)?),
            (Some((span, Target::State(id, state))), _) => {
                state::describe(self, id, state, cancel)?.map(|about| text(span, about))
            }
            (Some((span, Target::Module(module))), _) => Some(text(span, self.module_hover(module))),
            (_, ItemKind::Definition(definition)) if definition.keyword.touches(offset) => file.items[item]
                .definition
                .map(|id| self.definition_hover(id, definition.keyword, cancel))
                .transpose()?,
            (_, ItemKind::Alphabet(_)) => file.items[item].alphabet.as_ref().map(|alphabet| {
                let symbols = markdown::code(&write::shown_alphabet(alphabet, &self.model.symbols));
                text(
                    syntax.span,
                    format!("{symbols}: {}, for the items below", prose::count(alphabet.len() as usize, "symbol")),
                )
            }),
            _ => match self.part_at(item, offset) {
                Some(part) => self.part_hover(item, part, cancel)?.map(|about| text(file.syntax()[part].span, about)),
                None => self.claim_hover(offset, cancel)?.map(|about| text(syntax.span, about)),
            },
        };
        Ok(found.map(|hover| Hover { markdown: within_limit(hover.markdown), ..hover }))
    }

    fn definition_hover(&self, id: DefinitionId, span: Span, cancel: &Cancel) -> Result<Hover, Failure> {
        let definition = &self.model[id];
        let mut sections =
            vec![markdown::block("fa", &format!("{} {}", definition.kind.keyword(), prose::name(&definition.name)))];
        let documentation = self.model.documentation(id);
        let paragraphs = documentation.split(|line| line.is_empty()).filter(|lines| !lines.is_empty()).take(8);
        sections.extend(paragraphs.map(|lines| markdown::escape(&prose::shortened(&lines.join(" "), 500))));
        let awaits = definition.item.is_some_and(|item| self.model[definition.file].items[item].awaits_submission);
        sections.push(match &definition.language {
            Some(_) => self.fact_list(&self.definition_summary(id, FIGURE_TIME, cancel)?),
            None if awaits => "Its language depends on the submission being marked.".to_owned(),
            None => "Its language is not known, because of an error in it or in something that it uses.".to_owned(),
        });
        Ok(Hover { span, markdown: sections.join("\n\n"), definition: definition.language.as_ref().map(|_| id) })
    }

    fn fact_list(&self, summary: &Summary) -> String {
        let facts = summary.facts(&self.model.symbols, &markdown::code);
        facts.iter().map(|(label, fact)| format!("- **{label}:** {fact}")).collect::<Vec<_>>().join("\n")
    }

    fn module_hover(&self, module: FileId) -> String {
        let names = self.definitions(module).iter().map(|&id| markdown::code(&prose::name(self.name(id))));
        format!("An imported file, which defines {}.", prose::list(names, 20))
    }

    /// The smallest part of an expression, a regex or a label at the cursor.
    fn part_at(&self, item: usize, offset: u32) -> Option<ExprId> {
        let syntax = self.root().syntax();
        let roots = match &syntax.items[item].kind {
            ItemKind::Definition(definition) => match &definition.body {
                Body::Regex(root) | Body::Let(root) => vec![*root],
                Body::Automaton(automaton) => crate::lower::label_roots(automaton).collect(),
                Body::Grammar(_) => Vec::new(),
            },
            ItemKind::Claim(claim) => crate::lower::claim_roots(claim),
            _ => Vec::new(),
        };
        let root = roots.into_iter().find(|&root| syntax[root].span.touches(offset))?;
        let is_anchor = |id: ExprId| matches!(syntax[id].kind, ExprKind::StartAnchor | ExprKind::EndAnchor);
        let touching = subtree(syntax, root).filter(|&id| syntax[id].span.touches(offset) && !is_anchor(id));
        touching.min_by_key(|&id| (syntax[id].span.end == offset, syntax[id].span.len()))
    }

    fn part_hover(&self, item: usize, part: ExprId, cancel: &Cancel) -> Result<Option<String>, Failure> {
        let file = self.root();
        let expr = &file.syntax()[part];
        if file.meanings.get(&part) == Some(&Meaning::Submission) {
            return Ok(Some("`Submission` stands for each file that `fa grade` marks against this one.".to_owned()));
        }
        let (Some(regex), Some(alphabet)) = (&file.values[part.0 as usize], &file.items[item].alphabet) else {
            return Ok(None);
        };
        let language = Language { regex: regex.clone(), alphabet: alphabet.clone() };
        let mut sections = vec![markdown::code(&prose::shortened(&file.text()[expr.span], 200))];
        if let ExprKind::Call(call) = &expr.kind {
            let function = FUNCTIONS.iter().find(|function| function.name == &file.syntax().names[call.function.id]);
            sections.extend(function.map(|function| format!("`{}`: {}.", function.usage, function.meaning)));
        }
        sections.push(self.fact_list(&self.language_summary(&language, FIGURE_TIME, cancel)?));
        Ok(Some(sections.join("\n\n")))
    }

    fn claim_hover(&self, offset: u32, cancel: &Cancel) -> Result<Option<String>, Failure> {
        let Some(claim) = self.root().claim_at(offset) else { return Ok(None) };
        let claim = self.decide(claim, &self.brief_work(CLAIM_TIME, cancel).provisional())?.claim;
        let heading = match claim.verdict {
            Verdict::Holds => "This claim holds",
            Verdict::Fails => "This claim fails",
            Verdict::Unknown => "The verdict is unknown",
            Verdict::Skipped => "This claim is skipped",
            Verdict::Pending => return Ok(Some("This claim is still being decided.".to_owned())),
        };
        Ok(Some(format!("**{heading}**\n\n{}", markdown::block("text", &claim.message))))
    }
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
