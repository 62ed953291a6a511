//! The hovers inside a description: on a variable, on a phrase, and on a part of the condition.

use std::sync::Arc;

use fa_automata::{Cancel, Regex};
use fa_grammar::builtins::Phrase;
use fa_grammar::syntax::{ExprId, ExprKind};
use fa_grammar::{Span, TokenKind};

use super::{FIGURE_TIME, fact_list};
use crate::base::Failure;
use crate::base::text::{markdown, prose};
use crate::model::{File, Language, Sort};
use crate::query::{Database, summary};

pub(super) fn variable(file: &File, description: ExprId, index: u32) -> String {
    let variable = file.described[&description].variables[index as usize];
    let range =
        if variable.sort == Some(Sort::Word) { "a word over the alphabet" } else { "a number: 0, 1, 2 and so on" };
    let binder = if variable.is_in_shape { "The shape's variable" } else { "A quantifier's variable" };
    format!("{binder} {}, which stands for {range}.", markdown::code(&file.syntax().names[variable.name]))
}

/// For the cursor on a term: the smallest part of the condition around it that has a language, or else the whole set.
pub(super) fn part(
    db: &Database,
    item: usize,
    term: ExprId,
    offset: u32,
    cancel: &Cancel,
) -> Result<Option<(Span, String)>, Failure> {
    let (file, syntax) = (db.root(), db.root().syntax());
    let is_set = |&id: &ExprId| {
        matches!(syntax[id].kind, ExprKind::Description(_) | ExprKind::Set(_)) && syntax[id].first <= term
    };
    let Some(set) = (term.0..syntax.exprs.len() as u32).map(ExprId).find(is_set) else { return Ok(None) };
    let help = phrase_at(&file.text()[syntax.items[item].span], offset - syntax.items[item].span.start)
        .map(|phrase| format!("`{}`: {}. For example, `{}`.", phrase.as_str(), phrase.help(), phrase.usage()));
    let (Some(whole), Some(alphabet), Some(described)) =
        (&file.values[set.0 as usize], &file.items[item].alphabet, file.described.get(&set))
    else {
        return Ok(help.map(|help| (syntax[term].span, help)));
    };
    let mut around: Vec<_> = described
        .parts
        .iter()
        .zip(0..)
        .filter(|((span, is_condition), _)| *is_condition && span.touches(offset))
        .collect();
    around.sort_by_key(|((span, _), _)| span.len());
    let narrowed =
        around.into_iter().find_map(|(&(span, _), part)| Some((span, described.logic.as_ref()?.with_only(part)?)));
    let (span, text, regex) = match narrowed {
        Some((span, logic)) if span.start > described.shape.start => (
            span,
            format!("{{ {} | {} }}", &file.text()[described.shape], &file.text()[span]),
            Regex::oracle(Arc::new(logic)),
        ),
        _ => (syntax[set].span, file.text()[syntax[set].span].to_owned(), whole.clone()),
    };
    let facts = fact_list(
        db,
        &summary::language_summary(db, &Language { regex, alphabet: alphabet.clone() }, FIGURE_TIME, cancel)?,
    );
    let sections = [Some(markdown::code(&prose::shortened(&text, 200))), help, Some(facts)];
    Ok(Some((span, sections.into_iter().flatten().collect::<Vec<_>>().join("\n\n"))))
}

fn phrase_at(item: &str, offset: u32) -> Option<Phrase> {
    let tokens = fa_grammar::tokens(item);
    let mut words: Vec<Span> = Vec::new();
    for run in tokens.split(|&(_, kind)| !matches!(kind, TokenKind::Keyword | TokenKind::Function)) {
        words.clear();
        words.extend(run.iter().map(|token| token.0));
        let mut rest = &words[..];
        while let Some((phrase, length)) = Phrase::starting(rest.iter().map(|&span| &item[span])) {
            if rest[0].cover(rest[length - 1]).touches(offset) {
                return Some(phrase);
            }
            rest = &rest[length..];
        }
    }
    None
}
