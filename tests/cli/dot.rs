//! Graphviz DOT as an input.

use crate::support::{Folder, THREE_AS, column};

const ODD: &str = r#"digraph {
  rankdir=LR
  __start0 [label="", shape=none]
  node [shape=doublecircle]; s1 [label="odd"]
  node [shape=circle]; s0 [label="even"]
  __start0 -> s0
  s0 -> s1 [label="a"]; s1 -> s0 [label="a"]
}"#;
const DEPENDENCIES: &str = "digraph { app -> core; app -> log }";
const MEALY: &str = r#"digraph { __start0 [shape=none]; __start0 -> s; s -> s [label="coin/open"] }"#;

#[test]
fn it_works_wherever_jflap_does() {
    for file in ["odd.dot", "odd.gv", "ODD.DOT"] {
        let folder = Folder::new()
            .with(file, ODD)
            .with("spec.fa", "assert Submission == $a(aa)*$\nassert Submission is a dfa")
            .with("user.fa", format!("import \"{file}\" as Odd\nassert Odd == $a(aa)*$"));
        folder.fa("check user.fa").exits(0);
        folder.fa(&format!("equiv {file} -e /a(aa)*/")).exits(0);
        folder.fa("grade spec.fa .").prints(&format!("{file}: 2/2"));
        let converted = folder.fa(&format!("convert {file} --to fa")).exits(0).prints("even a -> odd").stdout;
        folder.pipe("equiv - -e /a(aa)*/", converted).exits(0);
    }
    Folder::new().pipe("equiv - -e /a(aa)*/", ODD).exits(0);
}

#[test]
fn our_own_diagrams_read_back() {
    for text in [
        THREE_AS.split("regex").next().unwrap(),
        "nfa N { start p, q; accept r; p eps -> q; q 'e', ',' -> r; r open -> p }",
        "alphabet {a, b, c}\ndfa M { start p; accept q; p a -> q; p else -> p; q any -> q }",
        "nfa N { start p; accept q; p $a(b+c)*$ -> q; q \"ab\" -> p; q /[^a]x/ -> q }",
        "regex R = /[a-z]+\"\\\\.\\n/",
        "regex R = ∅",
    ] {
        let folder = Folder::new().with("a.fa", text);
        folder.write("a.dot", folder.fa("convert a.fa --to dot").exits(0).stdout);
        folder.fa("equiv a.fa a.dot").exits(0);
        folder.fa("check a.dot").exits(0);
    }
}

#[test]
fn a_graph_that_is_no_automaton_is_refused_by_name() {
    let folder = Folder::new().with("deps.dot", DEPENDENCIES).with("mealy.gv", MEALY);
    folder.fa("check deps.dot").exits(1).prints("start");
    folder.fa("info mealy.gv").exits(1).remarks("Mealy");
}

#[test]
fn a_folder_is_checked_without_its_other_graphs() {
    let folder = Folder::new()
        .with("a.fa", "regex R = a")
        .with("odd.dot", ODD)
        .with("deps.dot", DEPENDENCIES)
        .with("mealy.gv", MEALY)
        .with("undirected.dot", "graph { a -- b }")
        .with("damaged.dot", "digraph { a -> ")
        .with("word-template.dot", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0");
    let ran = folder.fa("check . --format json").exits(0);
    assert_eq!(column(&ran.json()["files"], "path"), ["a.fa", "odd.dot"]);
}

#[test]
fn a_picture_beside_an_upload_is_not_a_second_answer() {
    let folder = Folder::new()
        .with("spec.fa", "assert Submission == $a$")
        .with("upload/a.fa", "regex R = a")
        .with("upload/a.dot", ODD);
    assert_eq!(folder.fa("grade spec.fa upload --format gradescope").json()["score"], 1);
}
