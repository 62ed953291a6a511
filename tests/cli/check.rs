//! `fa check`.

use expect_test::expect;
use serde_json::json;

use crate::support::{ENDLESS, Folder, THREE_AS, column, jflap};

const UNTIDY: &str = "dfa M {\n  start p\n  accept p\n  p a -> p\n\n  lost a -> p\n}\n";

#[test]
fn text_is_in_the_style_of_rustc() {
    let clash = "dfa M {\n  start p\n  p a -> p\n  accept q\n  p a -> q\n  q a -> q\n}\n";
    let ran = Folder::new().with("a.fa", THREE_AS).with("b.fa", clash).fa("check a.fa b.fa").exits(1);
    expect![[r#"
        error[claim-failed]: "abaaa" is accepted by ThreeAs but not by Guess
          --> a.fa:18:1
           |
        18 | assert ThreeAs == Guess
           | ^^^^^^^^^^^^^^^^^^^^^^^
           |
           = note: ThreeAs: q0 -a→ q1 -b→ q0 -a→ q1 -a→ q2 -a→ q3, which accepts
           = note: Guess: none of its words starts with "ab"
           = note: the other way holds: every word of Guess is accepted by ThreeAs
           = help: Record the word: `assert ThreeAs accepts "abaaa"`
           = help: Record the word: `assert Guess rejects "abaaa"`

        error[nondeterminism]: on `a`, `p` goes to `p` and `q`, but a `dfa` must have one target
         --> b.fa:3:5
          |
        3 |   p a -> p
          |     ^
        ...
        5 |   p a -> q
          |     - this goes to `q`
          |
          = help: Make it an `nfa`
          = help: Determinize

        error[nondeterminism]: on `a`, `p` goes to `p` and `q`, but a `dfa` must have one target
         --> b.fa:5:5
          |
        3 |   p a -> p
          |     - this goes to `p`
        ...
        5 |   p a -> q
          |     ^
          |
          = help: Make it an `nfa`
          = help: Determinize

        checked 2 files: 3 errors; 1 claim holds, 1 fails
    "#]]
    .assert_eq(&ran.stdout);
    assert_eq!(ran.stderr, "");
}

#[test]
fn json_has_the_fixed_fields() {
    let file = &Folder::new().with("a.fa", THREE_AS).fa("check a.fa --format json").exits(1).json()["files"][0];
    assert_eq!(file["path"], "a.fa");
    let fields = ["code", "severity", "line", "column", "end_line", "end_column"];
    assert_eq!(
        json!(fields.map(|field| &file["diagnostics"][0][field])),
        json!(["claim-failed", "error", 18, 1, 18, 24])
    );
    let claim =
        |at: usize| json!(["line", "verdict", "witness", "accepted_by"].map(|field| &file["claims"][at][field]));
    assert_eq!(claim(0), json!([17, "holds", null, null]));
    assert_eq!(claim(1), json!([18, "fails", ["a", "b", "a", "a", "a"], "left"]));
}

#[test]
fn columns_count_characters_in_every_format() {
    let folder = Folder::new().with("a.fa", "\tlet É = \"😀\" Nope\n");
    assert_eq!(folder.fa("check a.fa --format json").json()["files"][0]["diagnostics"][0]["column"], 14);
    folder.fa("check a.fa").prints("a.fa:1:14");
    folder.fa("check a.fa --format github").prints("col=14,");
}

#[test]
fn the_status_tells_faults_from_failure_to_run() {
    let folder = Folder::new().with("untidy.fa", UNTIDY).with("hard.fa", format!("assert {ENDLESS} is finite"));
    folder.fa("check untidy.fa").exits(0).prints("warning[unreachable-state]");
    folder.fa("check untidy.fa --deny-warnings").exits(1);
    folder.fa("check hard.fa --timeout 0.05").exits(1).prints("1 claim is unknown");
    folder.fa("check missing.fa untidy.fa").exits(2).remarks("cannot read missing.fa").prints("checked 1 file");
    folder.fa("check untidy.fa --timeout 0").exits(2).remarks("above 0");
    folder.pipe("check -", "assert Nope is empty").exits(1).prints("1 claim is skipped");
    folder.pipe("check -", "assert Submission is empty").exits(0).prints("awaits `fa grade`");
}

#[test]
fn folders_are_checked_in_order_without_what_git_ignores() {
    let folder = Folder::new().with(".gitignore", "build/\n*.draft.fa\n").with("c/d.jff", jflap("a"));
    for name in ["b.fa", "a.FA", "c/a.fa", "build/x.fa", "c/x.draft.fa", ".hidden/x.fa", "notes.txt"] {
        folder.write(name, UNTIDY);
    }
    let paths = |arguments| column(&folder.fa(arguments).exits(0).json()["files"], "path");
    assert_eq!(paths("check --format json"), ["a.FA", "b.fa", "c/a.fa", "c/d.jff"]);
    assert_eq!(paths("check --format json c c/a.fa build/x.fa"), ["c/a.fa", "c/d.jff", "build/x.fa"]);
}

#[test]
fn github_annotations_are_escaped() {
    let ran = Folder::new().with("a,100%.fa", "assert $a$ == $b$\n").fa("check a,100%.fa --format github").exits(1);
    let first = "::error file=a%2C100%25.fa,line=1,col=1,endLine=1,endColumn=18,title=claim-failed::\"a\" is accepted";
    assert_eq!(ran.prints(first).prints("%0A").stdout.lines().count(), 2);
}

#[test]
fn imports_are_relative_to_the_importing_file() {
    let text = "import \"../ref/a.fa\" as Ref\nimport \"odd.jff\" as Odd\nassert Ref.Spec >= Odd \"aa\"\n";
    let folder = Folder::new().with("ref/a.fa", THREE_AS).with("work/odd.jff", jflap("a")).with("work/b.fa", text);
    folder.fa("check work/b.fa").exits(0).prints("1 claim holds");
}

#[test]
fn an_import_that_is_no_automaton_is_not_quoted() {
    let folder =
        Folder::new().with("secret.txt", "hunter2 = yes\n").with("sub/x", "").with("loop.fa", "import \"a.fa\" as A");
    for (path, cause) in
        [("secret.txt", "not an automaton"), ("sub", "a folder"), ("-", "no such file"), ("loop.fa", "cycle")]
    {
        folder.write("a.fa", format!("import \"{path}\" as X\n"));
        let ran = folder.fa("check a.fa").exits(1).prints("import-failed").prints(cause);
        assert!(!ran.stdout.contains("hunter2"));
    }
}

#[test]
fn a_very_long_line_is_shown_only_near_the_fault() {
    let text = format!("let A = {}Nope{}\n", "\"a\" | ".repeat(5_000), " | \"b\"".repeat(5_000));
    let ran = Folder::new().pipe("check -", text).exits(1).prints("-:1:30009").prints("| Nope |");
    assert!(ran.stdout.len() < 1_000);
}

#[test]
fn colour_is_for_terminals_unless_it_is_asked_for() {
    let folder = Folder::new().with("a.fa", THREE_AS);
    let coloured = folder.fa("check a.fa --color always").prints("\x1b[").stdout;
    assert_eq!(anstream::adapter::strip_str(&coloured).to_string(), folder.fa("check a.fa").stdout);
}
