//! "Simplify": a shorter regex in the same notation.

use fa_automata::Stop;
use fa_automata::readable::{Effort, Plain};
use fa_grammar::syntax::{ExprKind, Notation};
use fa_grammar::{Span, spell};

use super::convert;
use crate::actions::Action;
use crate::base::{Edit, Engine, Failure};
use crate::construct::regex;
use crate::edit::{Editor, place};
use crate::model::{DefinitionId, Model};
use crate::query::Database;

pub(crate) fn offer(db: &Database, id: DefinitionId, engine: &Engine) -> Option<Action> {
    regex::literal(&db.model, id)?;
    // A regex that is too hard for the time that a menu has may well be worth simplifying.
    let is_done = shorter(&db.model, id, Effort::Quick, engine) == Ok(None);
    (!is_done).then(|| Action::deferred("Simplify the regex", move |db, engine| edits(db, id, engine)))
}

fn edits(db: &Database, id: DefinitionId, engine: &Engine) -> Result<Vec<Edit>, Failure> {
    let model = &db.model;
    let found = [shorter(model, id, Effort::Thorough, engine)?, shorter(model, id, Effort::Quick, engine)?];
    let Some((span, text)) = found.into_iter().flatten().min_by_key(|(_, text)| text.chars().count()) else {
        return Ok(Vec::new());
    };
    let mut editor = Editor::new(db.root());
    editor.replace(span, &text);
    place::checked(db, id, editor.finish())
        .or_else(|_| place::replace_or_add(db, id, "Simple", |name, _| format!("regex {} = {text}", spell::name(name))))
}

/// The place of the regex and its new text, if that is shorter for another reason than spacing or spelling.
fn shorter(model: &Model, id: DefinitionId, effort: Effort, engine: &Engine) -> Result<Option<(Span, String)>, Stop> {
    let (Some((root, notation)), Some(language)) = (regex::literal(model, id), &model[id].language) else {
        return Ok(None);
    };
    let file = &model[model[id].file];
    let syntax = file.syntax();
    let span = syntax[root].span;
    let old = &file.text()[span];
    let gap = |left: Span, right: Span| &file.text()[Span::new(left.end, right.start)];
    let union = syntax.subtree(root).find_map(|id| match &syntax[id].kind {
        ExprKind::Union(operands) if notation == Notation::Textbook => {
            ["+", "∪"].into_iter().find(|sign| gap(syntax[operands[0]].span, syntax[operands[1]].span).contains(sign))
        }
        _ => None,
    });
    let dollar = if old.starts_with('$') { "$" } else { "" };
    let write = |plain: &Plain| {
        format!("{dollar}{}{dollar}", convert::regex_text(model, id, plain, notation, union.unwrap_or("|")))
    };
    let length = |text: &str| text.chars().filter(|character| !character.is_whitespace()).count();
    let to_beat = regex::as_written(&model[id]).map_or(usize::MAX, |plain| length(&write(&plain))).min(length(old));
    let has_sigma = notation == Notation::Textbook && place::in_force(model, id).is_some();
    let language = if has_sigma { language.clone() } else { regex::without_sigma(language) };
    let found = regex::search(&language, effort, 2 * old.len(), engine)?;
    Ok(found.map(|plain| (span, write(&plain))).filter(|(_, text)| length(text) < to_beat))
}
