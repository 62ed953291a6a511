//! Compares a file before and after a rename. Nothing is decided: the two must be alike, name for name.

use fa_grammar::Span;
use fa_grammar::ast::ItemKind;
use rustc_hash::FxHashSet;

use crate::ide::entity::{Entity, Sort};
use crate::model::{File, Occurrence, Target};
use crate::text::prose;
use crate::{Analysis, Code, FileId, LineIndex};

pub(super) fn same_meaning(before: &Analysis, after: &Analysis, entity: &Entity, name: &str) -> Result<(), String> {
    let (old, new) = (before.root(), after.root());
    let changed = |span: Span| {
        format!("with the name {}, the text {} would mean something else", prose::ticked(name), on_line(old, span))
    };
    if old.items.len() != new.items.len() {
        return Err(format!("with the name {}, the file would be read differently", prose::ticked(name)));
    }
    let known: FxHashSet<_> = faults(old).map(|(item, code, _)| (item, code)).collect();
    let is_new = |&(item, code, _): &(usize, Code, &str)| is_sound(before, item) && !known.contains(&(item, code));
    if let Some((item, _, message)) = faults(new).find(is_new) {
        let message = message.lines().next().unwrap_or_default();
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
        let is_kept = if is_sound(before, index) {
            is_sound(after, index) && was.len() == is.len() && was.iter().zip(&is).all(is_same)
        } else {
            // A rename may mend an item, as when it tells two definitions apart.
            was.len() <= is.len() && item.broken >= new.syntax().items[index].broken
        };
        if !is_kept {
            return Err(changed(item.span));
        }
    }
    Ok(())
}

fn faults(file: &File) -> impl Iterator<Item = (usize, Code, &str)> {
    file.diagnostics.iter().filter_map(|found| Some((file.item_at(found.span.start)?, found.code, &*found.message)))
}

fn is_sound(analysis: &Analysis, index: usize) -> bool {
    let (syntax, item) = (&analysis.root().syntax().items[index], &analysis.root().items[index]);
    match syntax.kind {
        ItemKind::Import(_) => !syntax.broken,
        ItemKind::Error => false,
        ItemKind::Alphabet(_) | ItemKind::Definition(_) | ItemKind::Claim(_) => {
            item.alphabet.is_some() || item.awaits_submission
        }
    }
}

pub(super) fn on_line(file: &File, span: Span) -> String {
    format!("on line {}", LineIndex::new(file.text()).line_column(span.start).0)
}
