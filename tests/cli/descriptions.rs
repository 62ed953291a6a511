//! Descriptions, in each command that takes a language.

use crate::support::{Folder, THREE_AS, repository};

const FILE: &str = "alphabet {a, b}\nlet Even = { w | count(w, a) is even }\nlet Same = { a^n b^n | n >= 0 }\n";

/// The rows of a table in `tests/coursework`, each with a file that calls its description `L`.
pub(crate) fn rows(table: &str) -> Vec<(String, Vec<String>)> {
    let text = std::fs::read_to_string(repository().join("tests/coursework").join(table)).unwrap();
    let row = |line: &str| {
        let cells: Vec<String> = line.split('\t').map(str::to_owned).collect();
        (format!("alphabet {{[{}]}}\nlet L = {}\n", cells[0], cells[1]), cells[2..].to_vec())
    };
    text.lines().skip(1).map(row).collect()
}

#[test]
fn each_regular_exercise_has_its_minimal_size() {
    for (file, cells) in rows("descriptions.tsv") {
        let size = &Folder::new().pipe("info - --format json --timeout 200", &file).json()["definitions"][0]["minimal_complete"];
        assert_eq!(size.as_u64(), cells[0].parse().ok(), "{file}");
    }
}

#[test]
fn one_with_an_automaton_is_a_language_like_any_other() {
    let folder = Folder::new().with("a.fa", FILE);
    folder.fa("convert a.fa:Even --to pattern").exits(0).prints("(b|ab*a)*");
    folder.fa("explain minimize a.fa:Even").exits(0).prints("2 states");
    folder.write("b.fa", folder.fa("minimize a.fa:Even").exits(0).stdout);
    folder.fa("equiv a.fa:Even b.fa").exits(0);
}

#[test]
fn one_without_has_words_and_says_what_it_lacks() {
    let folder = Folder::new().with("a.fa", FILE);
    folder.fa("words a.fa:Same --limit 3").exits(0).prints("\"\"\n\"ab\"\n\"aabb\"\n");
    folder.fa("run a.fa:Same aabb aab").exits(0).prints("accept \"aabb\"").prints("reject \"aab\"");
    folder.fa("info a.fa:Same").exits(0).prints("automaton: none");
    for command in ["minimize", "convert --to dfa", "convert --to svg", "convert --to description", "explain classes"] {
        folder.fa(&format!("{command} a.fa:Same")).exits(2).remarks("no automaton");
    }
}

#[test]
fn an_automaton_is_put_into_words_if_they_are_few() {
    let folder = Folder::new().with("a.fa", THREE_AS);
    folder.write(
        "b.fa",
        folder.fa("convert a.fa:ThreeAs --to description").exits(0).prints("{ w | w contains aaa }").stdout,
    );
    folder.fa("equiv a.fa:ThreeAs b.fa").exits(0);
    folder.fa("convert -e $(abb+baab+aaab)*b$ --to description").exits(2).remarks("no short description");
}
