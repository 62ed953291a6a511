//! Edits to the paths of imports: for a file that is not there, and for one that moves.

use std::path::Path;

use fa_grammar::syntax::ItemKind;
use fa_grammar::{Span, spell};

use crate::actions::Action;
use crate::base::text::prose;
use crate::base::{Code, Edit, Source};
use crate::model::{FaultKind, ImportFault};
use crate::query::Database;

const MOST_GUESSES: usize = 3;

pub(super) fn redirect(source: &Source, redirect: &dyn Fn(&str) -> Option<String>) -> Vec<Edit> {
    let items = source.syntax.items.iter().filter(|item| !item.broken);
    let edit = |kind: &ItemKind| {
        let ItemKind::Import(import) = kind else { return None };
        Some(Edit::new(import.path_span, &spell::word(&redirect(&import.path)?)))
    };
    items.filter_map(|item| edit(&item.kind)).collect()
}

pub(super) fn fixes(db: &Database, range: Span, list: &dyn Fn() -> Vec<String>) -> Vec<Action> {
    let file = db.root();
    let item = file.item_at(range.start).map(|item| &file.syntax().items[item].kind);
    let Some(ItemKind::Import(import)) = item else { return Vec::new() };
    let mut faults = file.faults.iter().filter(|fault| fault.span == import.path_span);
    if !faults.any(|fault| matches!(fault.kind, FaultKind::Import(ImportFault::Unavailable(_)))) {
        return Vec::new();
    }
    let paths = list();
    let guesses = if paths.contains(&import.path) { Vec::new() } else { likely(&import.path, &paths) };
    let fix = |path: &str| {
        Action::guess(import.path_span, &spell::word(path)).answering(Code::ImportFailed, import.path_span)
    };
    match guesses[..] {
        [only] => vec![fix(only).preferred()],
        _ => guesses.into_iter().take(MOST_GUESSES).map(fix).collect(),
    }
}

/// The files of that name in other folders; or else with another extension; or else with a name a typo away.
fn likely<'a>(wanted: &str, paths: &'a [String]) -> Vec<&'a str> {
    let name = |path: &str| path.rsplit(['/', '\\']).next().unwrap_or(path).to_lowercase();
    let stem = |path: &str| Path::new(&name(path)).with_extension("").to_string_lossy().into_owned();
    let all = |key: &dyn Fn(&str) -> String, value: &str| -> Vec<&str> {
        paths.iter().map(String::as_str).filter(|path| key(path) == value).collect()
    };
    let stems: Vec<String> = paths.iter().map(|path| stem(path)).collect();
    let misspelled = prose::nearest(&stem(wanted), stems.iter().map(String::as_str));
    let rounds =
        [all(&name, &name(wanted)), all(&stem, &stem(wanted)), misspelled.map_or(Vec::new(), |near| all(&stem, near))];
    let mut found = rounds.into_iter().find(|round| !round.is_empty()).unwrap_or_default();
    found.sort_by_key(|path| strsim::osa_distance(wanted, path));
    found
}

#[cfg(test)]
mod tests {
    use crate::Span;
    use crate::testing::analyse;

    #[test]
    fn a_missing_import_offers_the_likely_file() {
        let paths =
            || ["keys/Even.fa", "../even.fa", "answer.jff", "protocol.fa", "locked.fa"].map(String::from).to_vec();
        for (written, offered) in [
            ("even.fa", &["../even.fa", "keys/Even.fa"][..]),
            (r"old\\protocol.fa", &["protocol.fa"]),
            ("answer", &["answer.jff"]),
            ("protocl.fa", &["protocol.fa"]),
            ("other.fa", &[]),
            ("locked.fa", &[]),
        ] {
            let fixes = analyse(&format!("import \"{written}\" as A")).import_fixes(Span::at(9), &paths);
            let titles: Vec<String> = offered.iter().map(|path| format!("Change to `\"{path}\"`")).collect();
            assert_eq!(fixes.into_iter().map(|fix| fix.title).collect::<Vec<_>>(), titles);
        }
    }
}
