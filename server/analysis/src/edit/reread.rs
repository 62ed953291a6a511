//! Reads the root file again as some edits would leave it, to see what they would do.

use std::path::Path;
use std::sync::Arc;

use fa_grammar::Span;
use fa_grammar::builtins::Keyword;
use fa_grammar::syntax::ItemKind;

use crate::base::text::lines_around;
use crate::base::{Cache, Coded, Edit, Files, Source, apply_edits};
use crate::model::{Binding, Fault, FaultKind, File, Model};
use crate::query::Database;

pub(crate) fn edited(db: &Database, edits: &[Edit]) -> Database {
    let old = &db.root().source;
    let source = Source::with_format(old.path(), apply_edits(old.text(), edits), old.format());
    Database::new(source, &Loaded(&db.model), &db.settings, &Cache::default())
}

/// What a fix does to the errors of its file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effect {
    /// Its item can be read, and there is no error that was not there before.
    Clean,
    /// It makes no error, but its item still has a syntax error elsewhere.
    Partial,
    /// It brings other errors to light, which a syntax error had hidden.
    Reveals,
    /// It makes an error of its own.
    Breaks,
}

/// The effect of a fix for the text at `place`, whose `edits`, in order and apart, give `after`.
pub(crate) fn effect(db: &Database, after: &Database, place: Span, edits: &[Edit]) -> Effect {
    let (old, new) = (db.root(), after.root());
    let was_hiding = old.item_at(place.start).is_none_or(|item| old.syntax().items[item].broken);
    let mut shift = 0;
    let mut moved = |edit: &Edit| {
        let start = edit.span.start.wrapping_add_signed(shift);
        shift += edit.text.len() as i32 - edit.span.len() as i32;
        Span::new(start, start + edit.text.len() as u32)
    };
    let written: Vec<Span> = edits.iter().map(&mut moved).collect();
    let replaced: Vec<Span> = edits.iter().map(|edit| edit.span).collect();
    let is_in_new_text = |fault: &Fault| {
        let first = written.partition_point(|span| span.end <= fault.span.start);
        let mut touched =
            written[first..].iter().zip(&edits[first..]).take_while(|(span, _)| span.start < fault.span.end);
        let may_be_old = was_hiding && !matches!(fault.kind, FaultKind::Syntax(..));
        touched.any(|(_, edit)| !(may_be_old && old.text()[edit.span].contains(&new.text()[fault.span])))
    };
    let errors = File::error_count;
    let has_more = errors(new) > errors(old);
    let is_read =
        written.iter().filter_map(|span| new.item_at(span.start)).all(|item| !new.syntax().items[item].broken);
    // Lines are parsed one by one, so a syntax error hides none on another.
    let spoils_other_lines = syntax_errors_beside(new, &written) > syntax_errors_beside(old, &replaced);
    let is_faulty = new.faults.iter().any(|fault| fault.is_error() && is_in_new_text(fault));
    // `accept p start q` is two statements that ran together, and no list.
    let lacks_start =
        |file: &File| file.faults.iter().filter(|fault| matches!(fault.kind, FaultKind::MissingStart(_))).count();
    let names_start = |edit: &Edit| old.text()[lines_around(old.text(), edit.span)].contains(Keyword::Start.as_str());
    let loses_start = lacks_start(new) > lacks_start(old) && edits.iter().any(names_start);
    if is_faulty || spoils_other_lines || loses_start || (has_more && !was_hiding) {
        Effect::Breaks
    } else if !is_read {
        Effect::Partial
    } else if errors(new) > 0 && errors(new) >= errors(old) && was_hiding {
        Effect::Reveals
    } else {
        Effect::Clean
    }
}

/// How many syntax errors there are before the line of the first of `spans` and after the line of the last.
fn syntax_errors_beside(file: &File, spans: &[Span]) -> usize {
    let (Some(first), Some(last)) = (spans.first(), spans.last()) else { return 0 };
    let lines = lines_around(file.text(), Span::new(first.start, last.end));
    let is_syntax_error = |fault: &&Fault| fault.is_error() && matches!(fault.kind, FaultKind::Syntax(..));
    file.faults
        .iter()
        .filter(is_syntax_error)
        .filter(|fault| !(lines.start..=lines.end).contains(&fault.span.start))
        .count()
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
