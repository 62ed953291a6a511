//! Compares a file before and after a rename. Nothing is decided: the two must be alike, name for name.

use fa_grammar::Span;
use fa_grammar::syntax::ItemKind;
use rustc_hash::FxHashSet;

use crate::base::text::prose;
use crate::base::{Code, Coded, LineIndex};
use crate::diagnostics::describe;
use crate::ide::entity::{Entity, Sort};
use crate::model::{Fault, File, FileId, Occurrence, Target};
use crate::query::Database;

pub(super) fn same_meaning(before: &Database, after: &Database, entity: &Entity, name: &str) -> Result<(), String> {
    let (old, new) = (before.root(), after.root());
    let changed = |span: Span| {
        format!("with the name {}, the text {} would mean something else", prose::ticked(name), on_line(old, span))
    };
    if old.items.len() != new.items.len() {
        return Err(format!("with the name {}, the file would be read differently", prose::ticked(name)));
    }
    let known: FxHashSet<_> = faults(old).map(|(item, code, _)| (item, code)).collect();
    let is_new = |&(item, code, _): &(usize, Code, &Fault)| is_valid(before, item) && !known.contains(&(item, code));
    if let Some((item, _, fault)) = faults(new).find(is_new) {
        let message = describe(&after.model, new, fault).text.headline;
        return Err(format!("it would cause a fault {}: {message}", on_line(old, old.syntax().items[item].span)));
    }
    let is_same = |(was, is): (&Occurrence, &Occurrence)| match (was.target, is.target) {
        (Target::Symbol(was), Target::Symbol(is)) => {
            let was = before.model.symbols.name(was);
            after.model.symbols.name(is) == if entity.sort == Sort::Symbol && was == entity.name { name } else { &was }
        }
        (was, is) => was == is,
    };
    for (index, item) in old.syntax().items.iter().enumerate() {
        let (was, is) = (before.model.occurrences(FileId::ROOT, index), after.model.occurrences(FileId::ROOT, index));
        let is_kept = if is_valid(before, index) {
            is_valid(after, index) && was.len() == is.len() && was.iter().zip(&is).all(is_same)
        } else {
            // A rename may fix an item, as when it tells two definitions apart.
            was.len() <= is.len() && item.broken >= new.syntax().items[index].broken
        };
        if !is_kept {
            return Err(changed(item.span));
        }
    }
    Ok(())
}

fn faults(file: &File) -> impl Iterator<Item = (usize, Code, &Fault)> {
    file.faults.iter().filter_map(|found| Some((file.item_at(found.span.start)?, found.code(), found)))
}

fn is_valid(db: &Database, index: usize) -> bool {
    let (syntax, item) = (&db.root().syntax().items[index], &db.root().items[index]);
    match syntax.kind {
        ItemKind::Import(_) => !syntax.broken,
        ItemKind::Error => false,
        _ => item.alphabet.is_some() || item.awaits_submission,
    }
}

pub(super) fn on_line(file: &File, span: Span) -> String {
    format!("on line {}", LineIndex::new(file.text()).line_column(span.start).0)
}
