//! Renaming. The edited files are read again, and the rename is refused unless they mean what they meant.

mod obstacles;
mod spelling;
mod verify;

use std::path::Path;
use std::sync::Arc;

use fa_grammar::ast::Letter;
use unicode_normalization::UnicodeNormalization;

use self::spelling::Quotes;
use super::Entity;
use crate::{Analysis, Cache, Edit, Failure, Files, Source, apply_edits};

/// The edits to the root file of each of `analyses`, which must be all the files in the entity's reach.
pub fn rename(
    entity: &Entity,
    typed: &str,
    analyses: &[&Analysis],
    files: &dyn Files,
) -> Result<Vec<Vec<Edit>>, Failure> {
    let name = read_name(typed)?;
    if name == entity.name {
        return Ok(vec![Vec::new(); analyses.len()]);
    }
    for (index, analysis) in analyses.iter().enumerate() {
        obstacles::check(analysis, entity, &name).map_err(|reason| refusal(analyses, index, &reason))?;
    }
    let attempt = |quotes: Quotes| {
        let edits: Vec<_> = analyses.iter().map(|analysis| spelling::edits(analysis, entity, &name, quotes)).collect();
        let edit = |(analysis, edits): (&&Analysis, &Vec<Edit>)| {
            let source = &analysis.root().source;
            Source::with_format(source.path(), apply_edits(source.text(), edits), source.format())
        };
        let edited = Edited { sources: analyses.iter().zip(&edits).map(edit).collect(), files };
        for (index, (before, source)) in analyses.iter().zip(&edited.sources).enumerate() {
            let after = Analysis::new(source.clone(), &edited, &before.settings, &Cache::default());
            verify::same_meaning(before, &after, entity, &name).map_err(|reason| refusal(analyses, index, &reason))?;
        }
        Ok(edits)
    };
    attempt(Quotes::WhereNeeded).or_else(|refusal: Failure| attempt(Quotes::Always).map_err(|_: Failure| refusal))
}

/// Any text is a name. It may come with the quotes that it would have in a file.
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

fn refusal(analyses: &[&Analysis], index: usize, reason: &str) -> Failure {
    match analyses[index].root().source.path().file_name().filter(|_| analyses.len() > 1) {
        Some(file) => Failure::refused(format!("in {}: {reason}", crate::text::prose::inert(&file.to_string_lossy()))),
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
