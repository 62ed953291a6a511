//! Renaming. The edited files are read again, and the rename is refused unless they mean what they meant.

mod obstacles;
mod spelling;
mod verify;

use std::path::Path;
use std::sync::Arc;

use fa_grammar::syntax::Letter;
use unicode_normalization::UnicodeNormalization;

use self::spelling::Quotes;
use super::Entity;
use crate::base::text::prose;
use crate::base::{Cache, Edit, Failure, Files, Source, apply_edits};
use crate::query::Database;

pub(super) fn rename(
    entity: &Entity,
    typed: &str,
    analyses: &[&Database],
    files: &dyn Files,
) -> Result<Vec<Vec<Edit>>, Failure> {
    let name = read_name(typed)?;
    if name == entity.name {
        return Ok(vec![Vec::new(); analyses.len()]);
    }
    for (index, db) in analyses.iter().enumerate() {
        obstacles::check(db, entity, &name).map_err(|reason| refusal(analyses, index, &reason))?;
    }
    let attempt = |quotes: Quotes| {
        let edits: Vec<_> = analyses.iter().map(|db| spelling::edits(db, entity, &name, quotes)).collect();
        let edit = |(db, edits): (&&Database, &Vec<Edit>)| {
            let source = &db.root().source;
            Source::with_format(source.path(), apply_edits(source.text(), edits), source.format())
        };
        let edited = Edited { sources: analyses.iter().zip(&edits).map(edit).collect(), files };
        for (index, (before, source)) in analyses.iter().zip(&edited.sources).enumerate() {
            let after = Database::new(source.clone(), &edited, &before.settings, &Cache::default());
            verify::same_meaning(before, &after, entity, &name).map_err(|reason| refusal(analyses, index, &reason))?;
        }
        Ok(edits)
    };
    attempt(Quotes::WhereNeeded).or_else(|refusal: Failure| attempt(Quotes::Always).map_err(|_: Failure| refusal))
}

/// The name that the user typed. Any text is one, and it may come with the quotes that it would have in a file.
fn read_name(typed: &str) -> Result<String, Failure> {
    let typed = typed.trim();
    if typed.is_empty() || typed == "''" {
        return Err(Failure::refused("a name cannot be empty"));
    }
    if let Some((word, names)) = fa_grammar::parse_word(typed)
        && let [Letter::Symbol(name)] = word.letters[..]
        && name.span.len() as usize == typed.len()
    {
        return Ok(names[name.id].to_owned());
    }
    Ok(typed.nfc().collect())
}

fn refusal(analyses: &[&Database], index: usize, reason: &str) -> Failure {
    match analyses[index].root().source.path().file_name().filter(|_| analyses.len() > 1) {
        Some(file) => Failure::refused(format!("in {}: {reason}", prose::inert(&file.to_string_lossy()))),
        None => Failure::refused(reason),
    }
}

/// The files as they would be after the rename.
struct Edited<'a> {
    sources: Vec<Arc<Source>>,
    files: &'a dyn Files,
}

impl Files for Edited<'_> {
    fn import(&self, importer: &Path, path: &str) -> Result<Arc<Source>, String> {
        let found = self.files.import(importer, path)?;
        Ok(self.sources.iter().find(|source| source.path() == found.path()).cloned().unwrap_or(found))
    }
}

#[cfg(test)]
mod tests;
