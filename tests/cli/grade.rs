//! `fa grade`.

use expect_test::expect;
use serde_json::json;

use crate::support::{ENDLESS, Folder, column, jflap};

const SPEC: &str = "regex Hidden = a(aa)*\n# points: 2.5\nassert Submission == Hidden\n# title: is a DFA\nassert Submission is deterministic\n";
const EVEN: &str = "dfa M { start p; accept p; p a -> q; q a -> p }";

fn class() -> Folder {
    Folder::new()
        .with("spec.fa", SPEC)
        .with("class/ada.jff", jflap("a"))
        .with("class/bo.fa", EVEN)
        .with("class/cy.fa", "regex R = (aa)*")
        .with("class/di.fa", "dfa M { start p; p a -> }")
}

#[test]
fn text_has_feedback_and_common_mistakes() {
    let ran = class().fa("grade spec.fa class").exits(1);
    expect![[r#"
        class/ada.jff: 3.5/3.5
        class/bo.fa: 1/3.5
          fails (0/2.5): accepts exactly the right words
            wrongly accepts "": p, which accepts
            wrongly rejects "a": p -a→ q, which does not accept
            what it accepts is { w | |w| is even }
            one edit gives the right language: make `q` the start state
        class/cy.fa: 0/3.5
          fails (0/2.5): accepts exactly the right words
            wrongly accepts ""
            wrongly rejects "a": "a" is only the start of a longer word
            what it accepts is { w | |w| is even }
          skipped (0/1): is a DFA
            Submission is a `regex`, and has no states; this claim is about a `dfa` or an `nfa`
        class/di.fa: 0/3.5
          line 1: error: expected a state after `->`; a transition is written `q0 a -> q1`

        2 different languages
          2 × wrongly accepts "" and rejects "a"
              class/bo.fa, class/cy.fa
          1 × right
              class/ada.jff

        marked 4 submissions: 1 with full marks, mean 1.13/3.5
    "#]]
    .assert_eq(&ran.stdout.replace('\\', "/"));
    assert_eq!(ran.stderr, "");
    class().fa("grade spec.fa class/ada.jff").exits(0);
}

#[test]
fn json_has_scores_words_and_groups() {
    let marks = class().fa("grade spec.fa class --format json").json();
    let submissions = &marks["submissions"];
    assert_eq!(column(submissions, "path"), ["class/ada.jff", "class/bo.fa", "class/cy.fa", "class/di.fa"]);
    assert_eq!(column(submissions, "score"), ["3.5", "1", "0", "0"]);
    assert_eq!(submissions[3]["max_score"], 3.5);
    let claim = &submissions[1]["claims"][0];
    assert_eq!(json!([claim["wrongly_accepted"], claim["wrongly_rejected"]]), json!([[], ["a"]]));
    assert_eq!(claim["repair"], "make `q` the start state");
    assert_eq!(column(&marks["groups"], "right"), ["false", "true"]);
    assert_eq!(marks["groups"][0]["paths"].as_array().unwrap().len(), 2);
}

#[test]
fn csv_has_a_row_for_each_submission() {
    let ran = class().fa("grade spec.fa class --format csv --hints none");
    let rows: Vec<_> = csv::Reader::from_reader(&ran.bytes[..]).into_records().map(Result::unwrap).collect();
    ran.prints(
        "path,score,max_score,needs_review,group,claim 1: accepts exactly the right words,claim 2: is a DFA,feedback\n",
    );
    assert_eq!(rows.len(), 4);
    assert_eq!(rows[1].iter().skip(1).collect::<Vec<_>>(), ["1", "3.5", "false", "1", "0", "1", ""]);
}

#[test]
fn gradescope_gets_one_result_whatever_was_handed_in() {
    let folder = class().with("empty/answer.pdf", "");
    let results = folder.fa("grade spec.fa class/bo.fa --format gradescope").exits(1).json();
    assert_eq!(results["score"], 1);
    assert_eq!(column(&results["tests"], "status"), ["failed", "passed"]);
    assert_eq!(column(&results["tests"], "max_score"), ["2.5", "1"]);
    for submission in ["class", "empty"] {
        let results =
            folder.fa(&format!("grade spec.fa {submission} --format gradescope")).exits(2).prints("exactly one").json();
        assert_eq!(results["score"], 0);
    }
}

#[test]
fn hints_set_how_much_is_told_and_the_key_never_is() {
    let folder = class().with("class/ed.fa", EVEN);
    for format in ["text", "csv", "json", "gradescope"] {
        let submission = if format == "gradescope" { "class/bo.fa" } else { "class" };
        for (hints, has_words, has_repair) in [("none", false, false), ("words", true, false), ("repair", true, true)] {
            let ran = folder.fa(&format!("grade spec.fa {submission} --format {format} --hints {hints}"));
            ran.require(ran.stdout.contains("wrongly accepts") == has_words, "words must follow --hints");
            ran.require(ran.stdout.contains("the start state") == has_repair, "repairs must follow --hints");
            ran.require(!ran.stdout.contains("Hidden") && !ran.stdout.contains("a(aa)*"), "the key must stay hidden");
        }
    }
}

#[test]
fn a_bad_submission_costs_only_its_own_mark() {
    let folder = Folder::new()
        .with("spec.fa", SPEC)
        .with("class/binary.fa", b"\x89PNG\r\n\x1a\n\0")
        .with("class/copy.fa", "import \"../spec.fa\" as S\nlet M = S.Hidden")
        .with("class/endless.fa", format!("let M = {ENDLESS}"))
        .with("class/good.fa", format!("dfa M {{ start p; accept q; p a -> q; q a -> p }}\nassert {ENDLESS} is finite"))
        .with("class/huge.fa", vec![b'#'; (8 << 20) + 1])
        .with("class/stack.jff", jflap("a").replace(">fa<", ">pda<"))
        .with("class/two.fa", "regex A = a\nregex B = b");
    let ran = folder.fa("grade spec.fa class --format json --max-memory 4").exits(1).remarks("endless.fa needs review");
    let marks = &ran.json()["submissions"];
    assert_eq!(column(marks, "score"), ["0", "0", "0", "3.5", "0", "0", "0"]);
    let reasons = ["PNG", "may not import", "memory limit", "", "limit of 8 MiB", "pushdown", "clearly the answer"];
    for (marks, reason) in marks.as_array().unwrap().iter().zip(reasons) {
        assert!(marks.to_string().contains(reason), "{marks}");
        assert_eq!(marks["needs_review"], ["memory limit", "clearly the answer"].contains(&reason));
    }
}

#[cfg(unix)]
#[test]
fn a_link_to_the_key_earns_nothing() {
    let folder = Folder::new().with("spec.fa", SPEC).with("class/.keep", "");
    std::os::unix::fs::symlink("../spec.fa", folder.path("class/spec.fa")).unwrap();
    folder.fa("grade spec.fa class").exits(1).prints("0/3.5").prints("symbolic link");
}

#[test]
fn a_folder_holds_every_submission_but_the_spec_and_its_key() {
    let folder = Folder::new()
        .with("spec.fa", "import \"key.jff\" as Key\nassert Submission == Key")
        .with("key.jff", jflap("a"))
        .with(".gitignore", "*")
        .with("bo/key.jff", jflap("b"))
        .with("cy.fa.txt", EVEN);
    let ran = folder.fa("grade spec.fa . --format json").remarks("cy.fa.txt");
    assert_eq!(column(&ran.json()["submissions"], "path"), ["bo/key.jff"]);
    folder.fa("grade spec.fa key.jff").exits(0).prints("1/1");
    folder.fa("grade spec.fa key.jff typo").exits(2).remarks("cannot read typo").prints("1/1");
}

#[test]
fn a_faulty_spec_marks_nobody() {
    let folder = class().with("spec.fa", SPEC.replace("2.5", "2,5"));
    assert_eq!(folder.fa("grade spec.fa class").exits(2).remarks("spec.fa:2:1").stdout, "");
    folder.fa("grade class/bo.fa spec.fa").exits(2).remarks("the spec comes first");
}

#[test]
fn a_definition_that_may_be_cut_short_earns_nothing_and_is_flagged() {
    let folder = Folder::new().with("spec.fa", "assert Submission.A == $0+1$\nassert Submission.B == $0$");
    for cut_short in [
        "regex A = 0+1\n00",
        "dfa A { start p; accept q; p 0, 1 -> q }\nq 0, 1 -> q",
        "dfa A { start p; accept q; p 0, 1 -> q",
        "let A = R\nregex R = 0+1\n00",
    ] {
        for answer in [format!("regex B = 0\n{cut_short}\n"), format!("{cut_short}\nregex B = 0\n")] {
            let ran = folder.pipe("grade spec.fa - --format json", answer).exits(1).prints("may be missing");
            let marks = &ran.json()["submissions"][0];
            assert_eq!(column(&marks["claims"], "score"), ["0", "1"], "{cut_short}");
            assert_eq!(marks["needs_review"], true);
        }
    }
    // A line that starts with an operator is an error of the definition itself.
    let ran = folder.pipe("grade spec.fa - --format json", "regex A = 0+1\n+ 00\nregex B = 0\n");
    let marks = &ran.exits(1).prints("stays on one line").json()["submissions"][0];
    assert_eq!(column(&marks["claims"], "score"), ["0", "1"]);
}

#[test]
fn a_cause_is_told_and_only_once() {
    let folder = class().with("a.fa", "").with("b.fa", "let A = Submission").with("c.fa", jflap("a"));
    for (file, cause) in [("a.fa", "defines nothing"), ("b.fa", "only in a spec"), ("c.fa", "is a JFLAP file")] {
        for format in ["text", "csv"] {
            let ran = folder.fa(&format!("grade spec.fa {file} --format {format}"));
            ran.require(ran.stdout.matches(cause).count() == 1, cause);
        }
    }
}
