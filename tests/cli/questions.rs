//! The commands that answer a question about one language.

use std::collections::BTreeSet;

use serde_json::json;

use crate::support::{Folder, THREE_AS, jflap};

fn folder() -> Folder {
    Folder::new().with("a.fa", THREE_AS)
}

#[test]
fn info_has_the_fixed_fields() {
    let all = &folder().fa("info a.fa --format json").exits(0).json()["definitions"];
    let fields = ["name", "kind", "states", "minimal_complete", "minimal_partial", "size"];
    assert_eq!(json!(fields.map(|field| &all[0][field])), json!(["ThreeAs", "dfa", 4, 4, 4, "infinite"]));
    assert_eq!(json!(fields.map(|field| &all[2][field])), json!(["Guess", "regex", null, 5, 4, "infinite"]));
    assert_eq!(all[0]["examples"][0], json!(["a", "a", "a"]));
    let size = &folder().fa("info -e /[ab]{70}/ --format json").json()["definitions"][0]["size"];
    assert_eq!(*size, (1_u128 << 70).to_string());
    folder().fa("info a.fa:ThreeAs").exits(0).prints("three a's in a row");
}

#[test]
fn minimize_prints_a_whole_file_that_a_second_pass_leaves_alone() {
    let folder = folder();
    let once = folder.fa("minimize a.fa:Spec").exits(0).prints("dfa Spec").prints("alphabet {a, b}").stdout;
    assert_eq!(folder.pipe("minimize -", &once).stdout, once);
    assert_eq!(folder.fa("minimize a.fa:Spec -o out.fa").exits(0).stdout, "");
    assert_eq!(folder.read("out.fa"), once.as_bytes());
    folder.fa("equiv out.fa a.fa:ThreeAs").exits(0);
    folder.fa("minimize a.fa:Spec -o none/out.fa").exits(2).remarks("cannot write none/out.fa");
}

#[test]
fn run_shows_each_run() {
    let expected = "accept \"aaa\"  q0 -a→ q1 -a→ q2 -a→ q3, which accepts\nreject \"\"  q0, which does not accept\n";
    assert_eq!(folder().run(&["run", "a.fa:ThreeAs", "aaa", ""], "").exits(0).stdout, expected);
    assert_eq!(folder().pipe("run a.fa:ThreeAs", "aaa\n\n").exits(0).stdout, expected);
    folder().fa("run -e /ab/ \"ab\"").prints("reject").remarks("--raw");
    folder().fa("run -e /-?[0-9]+/ -12").exits(0).prints("accept \"-12\"");
}

#[test]
fn words_come_by_length_and_then_in_order() {
    let words = |arguments: &str| folder().fa(&format!("words {arguments}")).exits(0).stdout.replace('\n', " ");
    assert_eq!(words("-e /(b|a)*/ --limit 5"), r#""" "a" "b" "aa" "ab" "#);
    assert_eq!(words("a.fa:Spec --length 4 --raw"), "aaaa aaab baaa ");
    assert_eq!(words("a.fa:Spec --length 5 --count"), "8 ");
    assert_eq!(words("a.fa:Spec --count"), "infinite ");
    assert_eq!(words("-e /[0-9]{2}/ --count"), "100 ");
    assert_eq!(folder().fa("words -e /[0-9]{2}/").stdout.lines().count(), 100);
    assert_eq!(folder().fa("words a.fa:Spec").remarks("the first 20 words").stdout.lines().count(), 20);
    assert_eq!(folder().fa("words -e empty").exits(0).remarks("no word").stdout, "");
}

#[test]
fn random_words_are_accepted_and_follow_the_seed() {
    let folder = folder();
    let draw = |options: &str| folder.fa(&format!("words a.fa:Spec --random -n 200 {options}")).exits(0).stdout;
    assert_eq!(draw("--seed 1"), draw("--seed 1"));
    assert_ne!(draw("--seed 1"), draw("--seed 2"));
    assert_eq!(draw("--seed 1 --length 5").lines().collect::<BTreeSet<_>>().len(), 8);
    let runs = folder.pipe("run a.fa:ThreeAs", draw("--seed 3")).stdout;
    assert_eq!(runs.lines().filter(|line| line.starts_with("accept")).count(), 200);
}

#[test]
fn completions_exist_for_each_shell() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        folder().fa(&format!("completions {shell}")).exits(0).prints("deny-warnings");
    }
}

#[test]
fn every_conversion_can_be_read_back() {
    let folder = folder();
    for name in ["ThreeAs", "Spec"] {
        for kind in ["fa", "dfa", "nfa", "nfa --no-epsilon", "regex", "grammar", "table", "jff", "mata"] {
            let converted = folder.fa(&format!("convert a.fa:{name} --to {kind}")).exits(0).stdout;
            folder.pipe("equiv - a.fa:ThreeAs", converted).exits(0);
        }
        let pattern = folder.fa(&format!("convert a.fa:{name} --to pattern")).exits(0).stdout;
        folder.fa(&format!("equiv a.fa:ThreeAs -e /{}/", pattern.trim_end())).exits(0);
    }
    folder.fa("convert a.fa:Spec --to dfa --no-epsilon").exits(2).remarks("--to nfa");
}

#[test]
fn a_jflap_file_becomes_fa_text_with_its_notes() {
    let noted = jflap("a").replace("</automaton>", "<note><text>Odd lengths</text></note></automaton>");
    let folder = Folder::new().with("odd.jff", noted);
    folder.fa("convert odd.jff --to fa -o odd.fa").exits(0);
    folder.fa("info odd.fa").exits(0).prints("Odd lengths");
    folder.fa("equiv odd.fa odd.jff").exits(0);
}

#[test]
fn explain_takes_a_word_or_a_second_operand_where_the_topic_does() {
    let folder = folder();
    folder.fa("explain subset a.fa:Spec").exits(0).prints("|");
    folder.fa("explain minimize a.fa:ThreeAs --format latex").exits(0).prints("\\end{document}");
    folder.fa("explain run a.fa:ThreeAs --word aab").exits(0).prints("q2");
    folder.fa("explain product a.fa:ThreeAs -e /b*/").exits(0).prints("q0");
    folder.fa("explain run a.fa:ThreeAs").exits(2).remarks("word");
    folder.fa("explain subset a.fa:Spec a.fa:Guess").exits(2).remarks("expected 1 operand");
    folder.fa("explain nothing a.fa:Spec").exits(2).remarks("thompson");
}

#[test]
fn explanations_and_regexes_take_a_course_s_conventions() {
    let folder = folder();
    let page = folder.fa("explain eliminate a.fa:ThreeAs --order q2,q0 --format html").exits(0).prints("<svg");
    let removed: Vec<&str> = page.stdout.split("<h2>Removing <code>").skip(1).map(|rest| &rest[..2]).collect();
    assert_eq!(removed[..2], ["q2", "q0"]);
    page.require(
        !["<script", "src=", "href="].iter().any(|outside| page.stdout.contains(outside)),
        "it must stand alone",
    );
    folder.fa("explain subset a.fa:Spec --order q0").exits(2).remarks("`eliminate` does");
    folder.fa("explain subset a.fa:Spec --keep-unreachable").exits(2).remarks("only `minimize`");
    let unreachable = "dfa M { start p; accept p; p, lost a -> p }";
    folder.pipe("explain minimize - --keep-unreachable", unreachable).exits(0).prints("compare with the others");
    folder.fa("convert -e /[a-d]+e?f{2}/ --to regex --basic").exits(0).prints("= (a|b|c|d)(a|b|c|d)*(ε|e)ff\n");
    folder.fa("convert -e /.+/ --to regex --basic").exits(2).remarks("limit of 100,000");
    folder.fa("convert -e /a/ --to dfa --basic").exits(2).remarks("--basic goes with --to regex");
}
