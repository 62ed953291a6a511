//! Puts another form of a definition into its file.
//!
//! A form can keep the language and still change the file: a regex has no `alphabet` line of its own, `~` elsewhere
//! may depend on the alphabet that it had, and `is minimal` needs an automaton. So each edit is tried out first.

use fa_automata::{Regex, RegexKind};
use fa_grammar::Span;
use fa_grammar::builtins::{Function, Property};
use fa_grammar::syntax::{self, Body, ItemKind};
use rustc_hash::FxHashSet;

use super::reread;
use crate::base::text::{indentation, line_end};
use crate::base::{Edit, Failure};
use crate::edit::{Editor, add_text_beside, free_name};
use crate::model::{Alphabet, DefinitionId, DetachedAlphabet, File, FileId, Item, Model};
use crate::query::Database;

/// The `alphabet` above a definition.
pub(crate) fn in_force(model: &Model, id: DefinitionId) -> Option<&Alphabet> {
    model[model[id].file].items[model[id].item?].in_force.as_ref()
}

/// Replaces a definition with the item that `write` makes under its name. Where that would change anything else, it
/// adds the item below, with `suffix` on its name.
pub(crate) fn replace_or_add(
    db: &Database,
    id: DefinitionId,
    suffix: &str,
    write: impl Fn(&str, Placement) -> String,
) -> Result<Vec<Edit>, Failure> {
    let (model, name) = (&db.model, &db.model[id].name);
    let in_place = replacement(db, id, &write(name, Placement::InPlace));
    if let Some(edits) = in_place.filter(|edits| is_harmless(db, id, edits)) {
        return Ok(edits);
    }
    let name = free_name(db.root(), &format!("{name}{suffix}"));
    checked(db, id, add_text_beside(model, id, &write(&name, Placement::Below)))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Placement {
    InPlace,
    Below,
}

/// Passes on edits that keep a definition's language, unless they would change the rest of the file.
pub(crate) fn checked(db: &Database, id: DefinitionId, edits: Vec<Edit>) -> Result<Vec<Edit>, Failure> {
    let reason = "this would change an alphabet or a name that the rest of the file relies on; declare the \
                  `alphabet` at the top of the file first";
    if is_harmless(db, id, &edits) { Ok(edits) } else { Err(Failure::refused(reason)) }
}

/// The edits that replace a definition with `item`. Its comments go to the top of a new block, or above a new regex.
fn replacement(db: &Database, id: DefinitionId, item: &str) -> Option<Vec<Edit>> {
    let (text, span) = (db.root().text(), db.model.syntax_of(id)?.0.span);
    let mut editor = Editor::new(db.root());
    let comments = editor.comments_in(span).iter().map(|&comment| &text[comment]);
    let mut lines: Vec<String> = item.lines().map(str::to_owned).collect();
    if lines.len() > 1 {
        lines.splice(1..1, comments.map(|comment| format!("  {comment}")));
    } else {
        lines.splice(0..0, comments.map(str::to_owned));
    }
    let line_break = format!("\n{}", indentation(text, span.start));
    let rest = &text[Span::new(span.end, line_end(text, span.end))];
    let gap = match rest.trim_start().chars().next() {
        Some('#') if rest.starts_with('#') => " ",
        None | Some('#' | ';') => "",
        Some(_) => &line_break,
    };
    editor.replace(span, &(lines.join(&line_break) + gap));
    Some(editor.finish())
}

fn is_harmless(db: &Database, id: DefinitionId, edits: &[Edit]) -> bool {
    let (model, old) = (&db.model, db.root());
    let edited = reread::edited(db, edits);
    let new = edited.root();
    let faults = |file: &File| {
        let errors = file.error_count();
        let inferred = file.items.iter().filter(|item| !item.inferred_alphabet_uses.is_empty()).count();
        [errors, file.faults.iter().count() - errors, inferred]
    };
    if faults(new).into_iter().zip(faults(old)).any(|(after, before)| after > before) {
        return false;
    }
    // `search` tells a pattern with anchors from another form of its language.
    let is_anchored = |model: &Model| {
        let same = model.definitions.iter().find(|other| other.file == FileId::ROOT && other.name == db.model[id].name);
        same.and_then(|same| same.language.as_ref()).is_some_and(|language| has_anchored_alternative(&language.regex))
    };
    let has_search = || old.syntax().exprs.iter().any(|expr| old.syntax().function_of(expr) == Some(Function::Search));
    if is_anchored(model) && !is_anchored(&edited.model) && has_search() {
        return false;
    }
    // A new item changes no alphabet but its own.
    new.items.len() != old.items.len()
        || (old.items.iter().zip(&new.items).zip(&old.syntax().items)).all(|((before, after), syntax)| {
            let matters = before.definition == Some(id) || depends_on_alphabet(old, syntax);
            let detached = |item: &Item, model: &Model| {
                item.alphabet.as_ref().map(|own| DetachedAlphabet::of(own, &model.symbols))
            };
            !matters || detached(before, model) == detached(after, &edited.model)
        })
}

fn has_anchored_alternative(language: &Regex) -> bool {
    let (mut pending, mut seen) = (vec![language], FxHashSet::default());
    while let Some(next) = pending.pop() {
        match next.kind() {
            RegexKind::Anchored(_) => return true,
            RegexKind::Union(operands) if seen.insert(next) => pending.extend(operands),
            _ => {}
        }
    }
    false
}

fn depends_on_alphabet(file: &File, item: &syntax::Item) -> bool {
    let roots = match &item.kind {
        ItemKind::Claim(syntax::Claim::Property { property: Property::Universal, .. }) => return true,
        ItemKind::Claim(claim) => claim.roots(),
        ItemKind::Definition(syntax::Definition { body: Body::Let(root), .. }) => vec![*root],
        _ => return false,
    };
    roots.into_iter().flat_map(|root| file.syntax().subtree(root)).any(|id| file.syntax().depends_on_alphabet(id))
}

#[cfg(test)]
mod tests {
    use crate::testing::analyse;
    use crate::{Cancel, Span, Verdict, apply_edits};

    #[test]
    fn a_rewrite_keeps_what_a_search_finds() {
        let text = "regex Start = /^(a|aa*)\\b/\nassert search(Start) rejects \"ba\", \"ab\"\n";
        let (analysis, cancel) = (analyse(text), Cancel::new());
        let actions = analysis.actions(Span::at(7), |_| true, &cancel);
        assert!(actions.len() > 2);
        for action in actions {
            let edited = apply_edits(text, &analysis.edits(&action, &cancel).unwrap());
            assert_eq!(analyse(&edited).report(&cancel).unwrap().claims[0].verdict, Verdict::Holds, "{edited}");
        }
    }
}
