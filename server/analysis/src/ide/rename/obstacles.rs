//! Reasons to refuse a rename that show before any edit is made.

use fa_automata::{Symbol, SymbolSet};
use fa_grammar::Span;
use fa_grammar::syntax::{self, AlphabetEntry, ExprKind, ItemKind, Notation};

use super::verify::on_line;
use crate::base::text::prose;
use crate::ide::entity::{self, Entity, Sort};
use crate::model::{File, FileId, Kind, Target, class_members};
use crate::query::Database;

pub(super) fn check(db: &Database, entity: &Entity, name: &str) -> Result<(), String> {
    clash(db, entity, name).map_or(Ok(()), |taken| Err(format!("{} is already {taken}", prose::ticked(name))))?;
    if matches!(entity.sort, Sort::Variable(..)) {
        let is_letter =
            name.starts_with(char::is_alphabetic) && name.chars().filter(|one| one.is_alphabetic()).count() == 1;
        return if is_letter {
            Ok(())
        } else {
            Err("a variable is one letter, perhaps with a subscript or primes".to_owned())
        };
    }
    unreadable_mention(db, entity)?;
    if entity.sort == Sort::Symbol { fixed_symbol(db, &entity.name, name) } else { Ok(()) }
}

/// What `name` stands for already.
fn clash(db: &Database, entity: &Entity, name: &str) -> Option<String> {
    let file = db.root();
    let defined = || file.binding(name).map(|_| "the name of a definition or an import".to_owned());
    match &entity.sort {
        Sort::State(path, definition) => {
            let Target::State(id, _) = entity::target_of(db, entity)? else { return None };
            let other = Entity { name: name.to_owned(), sort: Sort::State(path.clone(), *definition) };
            let noun = if db.kind(id) == Kind::Grammar { "variable" } else { "state" };
            entity::mentions(db, &other).first().map(|_| format!("a {noun} of {}", prose::name(db.name(id))))
        }
        Sort::Definition(path, _) | Sort::Alias(path) if path == file.source.path() => defined().or_else(|| {
            let symbol = Entity { name: name.to_owned(), sort: Sort::Symbol };
            entity::mentions(db, &symbol).first().map(|_| "a symbol".to_owned())
        }),
        Sort::Definition(..) | Sort::Alias(_) | Sort::Variable(..) => None,
        Sort::Symbol => defined().or_else(|| has_symbol(db, name).then(|| "a symbol".to_owned())),
    }
}

fn has_symbol(db: &Database, name: &str) -> bool {
    db.model.symbols.find(name).is_some_and(|symbol| db.root().symbols.contains(symbol))
}

/// A line that could not be read would keep the old name.
fn unreadable_mention(db: &Database, entity: &Entity) -> Result<(), String> {
    let file = db.root();
    let (own_item, runs_together) = match entity::target_of(db, entity) {
        Some(Target::State(id, _)) => (db.model[id].item, db.kind(id) == Kind::Grammar),
        Some(Target::Symbol(symbol)) => (None, symbol.as_char().is_some()),
        Some(Target::Definition(_) | Target::Module(_) | Target::Variable(..)) => (None, false),
        None => return Ok(()),
    };
    let is_letter = |character: char| character.is_alphanumeric() || character == '_';
    for (index, item) in file.syntax().items.iter().enumerate() {
        if !(item.broken || matches!(item.kind, ItemKind::Error)) || own_item.is_some_and(|own| own != index) {
            continue;
        }
        let text = &file.text()[item.span];
        let read = db.model.occurrences(FileId::ROOT, index);
        for (at, _) in text.match_indices(&entity.name) {
            let is_whole = !text[..at].ends_with(is_letter) && !text[at + entity.name.len()..].starts_with(is_letter);
            let offset = item.span.start + at as u32;
            let covering = read.get(read.partition_point(|found| found.span.end <= offset));
            if (is_whole || runs_together) && covering.is_none_or(|found| found.span.start > offset) {
                let fault = file.syntax().problems.iter().find(|problem| problem.span.start >= item.span.start);
                let place = on_line(file, fault.map_or(item.span, |problem| problem.span));
                return Err(format!("mend the error {place} first: it may hide a use of this name"));
            }
        }
    }
    Ok(())
}

/// Places that hold a symbol without naming it cannot follow a rename.
fn fixed_symbol(db: &Database, old: &str, new: &str) -> Result<(), String> {
    let file = db.root();
    if !file.source.is_fa() && has_symbol(db, old) {
        return Err(format!("{} is used here, and only .fa files can be edited", prose::ticked(old)));
    }
    let character = |name| db.model.symbols.find(name).filter(|symbol| symbol.as_char().is_some());
    let (old_character, new_character) = (character(old), character(new));
    let holds = |set: &SymbolSet, symbol: Option<Symbol>| symbol.is_some_and(|symbol| set.contains(symbol));
    if let Some((span, _)) = sets(file).find(|(_, set)| holds(set, old_character) != holds(set, new_character)) {
        let (set, place) = (prose::inert(&prose::shortened(&file.text()[span], 40)), on_line(file, span));
        let (old, new) = (prose::ticked(old), prose::ticked(new));
        return Err(format!("`{set}` {place} tells {old} from {new}, so a language would change"));
    }
    let is_pattern =
        |expr: &&syntax::Expr| matches!(expr.kind, ExprKind::Literal { notation: Notation::Programmer, .. });
    match file.syntax().exprs.iter().find(is_pattern) {
        Some(pattern) if old_character.is_some() != new_character.is_some() => Err(format!(
            "the `/…/` {} holds single characters only, so its language could change",
            on_line(file, pattern.span)
        )),
        _ => Ok(()),
    }
}

/// Every class, `ascii` and `unicode`, with the characters that it lists.
fn sets(file: &File) -> impl Iterator<Item = (Span, SymbolSet)> {
    let in_expressions = file.syntax().exprs.iter().filter_map(|expr| match &expr.kind {
        ExprKind::Class(class) => Some((expr.span, class_members(class))),
        _ => None,
    });
    let entries = file.syntax().items.iter().flat_map(alphabets).flat_map(|alphabet| &alphabet.entries);
    let in_alphabets = entries.filter_map(|entry| match entry {
        AlphabetEntry::Symbol(_) => None,
        AlphabetEntry::Class(span, class) => Some((*span, class_members(class))),
        AlphabetEntry::Ascii(span) => Some((*span, SymbolSet::ascii())),
        AlphabetEntry::Unicode(span) => Some((*span, SymbolSet::unicode())),
    });
    in_alphabets.chain(in_expressions)
}

fn alphabets(item: &syntax::Item) -> Vec<&syntax::Alphabet> {
    match &item.kind {
        ItemKind::Alphabet(alphabet) => vec![alphabet],
        ItemKind::Definition(definition) => definition.body.alphabets().collect(),
        _ => Vec::new(),
    }
}
