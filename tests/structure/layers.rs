//! Each top-level module uses only those that `docs/architecture.md` lists before it, so there is no cycle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::{is_in_word, read, repository, without_comments, words};

/// The modules in the first column of the table under a heading.
fn documented_layers(heading: &str) -> Vec<String> {
    let page = read("docs/architecture.md");
    let section = page.split_once(heading).expect("the heading").1.lines();
    let rows = section.skip_while(|line| !line.starts_with("|-")).skip(1).take_while(|line| line.starts_with('|'));
    rows.flat_map(|row| words(row.split('|').nth(1).unwrap())).map(str::to_owned).collect()
}

/// Each file below a crate's `src` with its code, but for tests and the crate's root.
fn sources(folder: &str) -> Vec<(PathBuf, String)> {
    let root = repository().join(folder);
    let paths = ignore::Walk::new(&root).map(|entry| entry.unwrap().into_path());
    let is_code = |path: &PathBuf| {
        let name = path.file_name().unwrap().to_str().unwrap();
        name.ends_with(".rs") && !["lib.rs", "tests.rs", "testing.rs"].contains(&name)
    };
    let source = |path: PathBuf| {
        let text = read(&path).replace("\r\n", "\n");
        let code = without_comments(text.split("#[cfg(test)]\nmod tests {").next().unwrap(), "//");
        (path.strip_prefix(&root).unwrap().to_owned(), code)
    };
    paths.filter(is_code).map(source).collect()
}

/// The first name of a path, or of each path in a `{…}` list, that `text` starts with.
fn first_names(text: &str) -> Vec<&str> {
    let name_at = |at: usize| text[at..].trim_start().split(|character| !is_in_word(character)).next().unwrap();
    if !text.starts_with('{') {
        return vec![name_at(0)];
    }
    let (mut names, mut depth) = (Vec::new(), 0);
    for (at, character) in text.char_indices() {
        depth += i32::from(character == '{') - i32::from(character == '}');
        match (character, depth) {
            (_, 0) => break,
            ('{' | ',', 1) => names.extend(Some(name_at(at + 1)).filter(|name| !name.is_empty())),
            _ => {}
        }
    }
    names
}

/// The names that a file takes from the crate's root, by `crate::` or by enough `super::`.
fn names_from_root<'a>(path: &Path, code: &'a str) -> Vec<&'a str> {
    let depth = path.components().count() - usize::from(path.ends_with("mod.rs"));
    let prefixes = ["crate::".to_owned(), "super::".repeat(depth)];
    let after = |prefix: &String| code.match_indices(prefix).map(|(at, _)| at + prefix.len()).collect::<Vec<_>>();
    prefixes.iter().flat_map(after).flat_map(|at| first_names(&code[at..])).collect()
}

fn check_layers(folder: &str, heading: &str) {
    let layers = documented_layers(heading);
    let root = without_comments(&read(format!("{folder}/lib.rs")), "//");
    let mut owners: BTreeMap<&str, &str> = layers.iter().map(|layer| (&**layer, &**layer)).collect();
    for (module, names) in root.split("pub use ").skip(1).filter_map(|export| export.split_once("::")) {
        for name in first_names(names) {
            owners.entry(name).or_insert(module);
        }
    }
    let rank = |module: &str| layers.iter().position(|layer| layer == module);
    let (mut modules, mut upward) = (BTreeSet::new(), BTreeSet::new());
    for (path, code) in sources(folder) {
        let module = Path::new(path.iter().next().unwrap()).file_stem().unwrap().to_str().unwrap().to_owned();
        let used = names_from_root(&path, &code).into_iter().map(|name| *owners.get(name).unwrap_or(&name));
        upward.extend(used.filter(|used| rank(used) > rank(&module)).map(|used| format!("{path:?} uses {used}")));
        modules.insert(module);
    }
    assert_eq!(modules, layers.iter().cloned().collect(), "the modules of {folder}, and those in the docs");
    assert!(upward.is_empty(), "in {folder}: {upward:#?}");
}

#[test]
fn the_analysis_has_no_cycle() {
    check_layers("server/analysis/src", "## The layers of the analysis");
}

#[test]
fn the_grammar_has_no_cycle() {
    check_layers("grammar/src", "## The layers of the grammar");
}

/// A method needs no `use`, so one that a higher layer added would hide a cycle.
#[test]
fn the_database_and_the_front_door_each_have_their_methods_on_one_page() {
    let sources = sources("server/analysis/src");
    for (name, page) in [("Analysis", "ide/analysis.rs"), ("Database", "query/database.rs"), ("Model", "model/")] {
        let files = sources.iter().filter(|(_, code)| code.contains(&format!("impl {name} {{")));
        let files: Vec<&PathBuf> = files.map(|(path, _)| path).collect();
        assert!(!files.is_empty() && files.iter().all(|path| path.starts_with(page)), "{name}: {files:?}");
    }
}

#[test]
fn every_way_to_name_a_module_is_seen() {
    let code = "use crate::{a::{self, X}, b, C};\nuse super::super::d::E;\nuse super::own;\nfn f() { crate::g::h() }";
    assert_eq!(names_from_root(Path::new("m/n.rs"), code), ["a", "b", "C", "g", "d"]);
}
