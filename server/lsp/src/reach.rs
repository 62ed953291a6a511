//! The files that imports join, in which references and rename look.

use std::path::PathBuf;
use std::sync::Arc;

use fa_analysis::ide::Reach;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::imports;
use crate::routes::Routes;
use crate::text::Text;

/// The files that can mention something found in `origin`, which comes first.
pub(crate) fn texts_within(reach: Reach, origin: &Arc<Text>, routes: &Routes) -> Vec<Arc<Text>> {
    let (mut found, mut seen) = (vec![origin.clone()], FxHashSet::from_iter([origin.path.clone()]));
    match reach {
        Reach::File => {}
        Reach::Importers(home) => {
            let importers = importers_by_path(routes).remove(home).unwrap_or_default();
            let texts = routes.imported_text(origin, home).into_iter().chain(importers);
            found.extend(texts.filter(|text| seen.insert(text.path.clone())));
        }
        Reach::Joined => {
            let (mut importers, mut next) = (importers_by_path(routes), 0);
            while let Some(text) = found.get(next).cloned() {
                found.extend(routes.new_imports(&text, &mut seen));
                let importers = importers.remove(&text.path).unwrap_or_default();
                found.extend(importers.into_iter().filter(|text| seen.insert(text.path.clone())));
                next += 1;
            }
        }
    }
    found
}

fn importers_by_path(routes: &Routes) -> FxHashMap<PathBuf, Vec<Arc<Text>>> {
    let mut importers: FxHashMap<PathBuf, Vec<Arc<Text>>> = FxHashMap::default();
    for text in routes.workspace_texts() {
        imports::of(&text).for_each(|(_, path)| importers.entry(path).or_default().push(text.clone()));
    }
    importers
}
