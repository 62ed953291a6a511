//! Puts another form of a definition into its file.
//!
//! A form can keep the language and still change the file: a regex has no `alphabet` line of its own, `~` elsewhere
//! may depend on the alphabet that it had, and `is minimal` needs an automaton. So each edit is tried out first.

use std::path::Path;
use std::sync::Arc;

use fa_automata::SymbolSet;
use fa_grammar::Span;
use fa_grammar::ast::{self, Body, ExprKind, ItemKind, Property};

use crate::edit::{Editor, add_text_beside, free_name};
use crate::lower::{claim_roots, subtree};
use crate::model::{Alphabet, Binding, File, Model, Symbols};
use crate::text::{indentation, line_end};
use crate::{Analysis, Cache, DefinitionId, Edit, Failure, Files, Source, apply_edits};

/// The `alphabet` above a definition.
pub(crate) fn in_force(model: &Model, id: DefinitionId) -> Option<&Alphabet> {
    model[model[id].file].items[model[id].item?].in_force.as_ref()
}

/// Replaces a definition with the item that `write` makes under its name. Where that would change anything else, it
/// adds the item below, with `suffix` on its name.
pub(super) fn replace_or_add(
    analysis: &Analysis,
    id: DefinitionId,
    suffix: &str,
    write: impl Fn(&str, Placement) -> String,
) -> Result<Vec<Edit>, Failure> {
    let (model, name) = (&analysis.model, &analysis.model[id].name);
    let in_place = replacement(analysis, id, &write(name, Placement::InPlace));
    if let Some(edits) = in_place.filter(|edits| is_harmless(analysis, id, edits)) {
        return Ok(edits);
    }
    let name = free_name(analysis.root(), &format!("{name}{suffix}"));
    checked(analysis, id, add_text_beside(model, id, &write(&name, Placement::Below)))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Placement {
    InPlace,
    Below,
}

/// For an edit inside a definition that keeps its language.
pub(crate) fn checked(analysis: &Analysis, id: DefinitionId, edits: Vec<Edit>) -> Result<Vec<Edit>, Failure> {
    let reason = "this would change an alphabet or a name that the rest of the file relies on; declare the \
                  `alphabet` at the top of the file first";
    if is_harmless(analysis, id, &edits) { Ok(edits) } else { Err(Failure::refused(reason)) }
}

/// The comments inside the old item go to the top of a new block, or above a new regex.
fn replacement(analysis: &Analysis, id: DefinitionId, item: &str) -> Option<Vec<Edit>> {
    let (text, span) = (analysis.root().text(), analysis.model.syntax_of(id)?.0.span);
    let mut editor = Editor::new(analysis.root());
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

fn is_harmless(analysis: &Analysis, id: DefinitionId, edits: &[Edit]) -> bool {
    let (model, old) = (&analysis.model, analysis.root());
    let source = Source::with_format(old.source.path(), apply_edits(old.text(), edits), old.source.format());
    let edited = Analysis::new(source, &Loaded(model), &analysis.settings, &Cache::default());
    let new = edited.root();
    let faults = |file: &File| {
        let errors = file.diagnostics.iter().filter(|found| found.is_error()).count();
        let leaning = file.items.iter().filter(|item| !item.leans_on_inferred.is_empty()).count();
        [errors, file.diagnostics.iter().count() - errors, leaning]
    };
    if faults(new).into_iter().zip(faults(old)).any(|(after, before)| after > before) {
        return false;
    }
    // A new item changes no alphabet but its own.
    new.items.len() != old.items.len()
        || (old.items.iter().zip(&new.items).zip(&old.syntax().items)).all(|((before, after), syntax)| {
            let matters = before.definition == Some(id) || depends_on_alphabet(old, syntax);
            !matters || spelled(&before.alphabet, &model.symbols) == spelled(&after.alphabet, &edited.model.symbols)
        })
}

/// In a form that does not depend on how an analysis numbers named symbols.
fn spelled(alphabet: &Option<Alphabet>, table: &Symbols) -> Option<(SymbolSet, Vec<String>)> {
    let alphabet = alphabet.as_ref()?;
    let mut names = table.names(&Symbols::named_in(alphabet).iter().collect::<Vec<_>>());
    names.sort_unstable();
    Some((alphabet.intersection(&SymbolSet::unicode()), names))
}

fn depends_on_alphabet(file: &File, item: &ast::Item) -> bool {
    let roots = match &item.kind {
        ItemKind::Claim(ast::Claim::Property { property: Property::Universal, .. }) => return true,
        ItemKind::Claim(claim) => claim_roots(claim),
        ItemKind::Definition(ast::Definition { body: Body::Let(root), .. }) => vec![*root],
        _ => return false,
    };
    roots.into_iter().flat_map(|root| subtree(file.syntax(), root)).any(|id| {
        let kind = &file.syntax()[id].kind;
        matches!(kind, ExprKind::Complement(_) | ExprKind::Any | ExprKind::Class(ast::Class { negated: true, .. }))
    })
}

/// The imports of a model, as it found them.
struct Loaded<'a>(&'a Model);

impl Files for Loaded<'_> {
    fn import(&self, importer: &Path, path: &str) -> Result<Arc<Source>, String> {
        let model = self.0;
        let file = model.files.iter().find(|file| file.source.path() == importer).ok_or_else(String::new)?;
        let imported = file.syntax().items.iter().find_map(|item| match &item.kind {
            ItemKind::Import(import) if import.path == path => match *file.scope.get(&import.alias.id)? {
                Binding::Module(module) => Some(module),
                Binding::Definition(id) => Some(model[id].file),
                Binding::Broken => None,
            },
            _ => None,
        });
        imported.map(|file| model[file].source.clone()).ok_or_else(String::new)
    }
}
