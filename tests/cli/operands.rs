//! The forms of an operand.

use crate::support::{Folder, THREE_AS, jflap};

fn folder() -> Folder {
    Folder::new().with("a.fa", THREE_AS).with("one.fa", "regex One = a(aa)*\n").with("odd.jff", jflap("a"))
}

#[test]
fn a_file_with_several_definitions_needs_a_name() {
    let folder = folder();
    folder.fa("minimize one.fa").exits(0).prints("dfa One");
    folder.fa("minimize a.fa").exits(2).remarks("FILE:NAME");
    folder.fa("minimize a.fa:Nope").exits(2).remarks("it has no Nope");
    folder.fa("minimize none.fa:M").exits(2).remarks("cannot read none.fa: there is no such file");
    folder.fa("equiv one.fa").exits(2).remarks("expected 2 operands and got 1");
}

#[test]
fn expressions_keep_their_place() {
    let folder = folder();
    let side = |operands| folder.fa(&format!("equiv --format json {operands}")).exits(1).json()["accepted_by"].clone();
    assert_eq!(side("-e /a*/ one.fa"), "left");
    assert_eq!(side("one.fa -e /a*/"), "right");
    assert_eq!(side("-e /a+/ -e /a*/"), "right");
    folder.fa("subset one.fa -e /a*/").exits(0);
    folder.fa("subset -e /a*/ one.fa").exits(1);
}

#[test]
fn an_expression_may_use_the_symbols_of_the_other_operand() {
    let folder = Folder::new().with("p.fa", "alphabet open, close\nlet P = open close\n");
    folder.run(&["subset", "-e", "(open close)+", "p.fa"], "").exits(1).prints("open close open close");
}

#[test]
fn a_fault_in_an_expression_is_shown_as_it_was_typed() {
    let ran = folder().fa("words -e \"a\"|abb").exits(1).remarks("-e:1:5").remarks("1 | \"a\"|abb");
    assert_eq!(ran.stdout, "");
    for cut_short in ["\"a\";\"b\"", "\"a\"\nlet_B", "\"a\";assert"] {
        folder().fa(&format!("words -e {cut_short}")).exits(1);
    }
    folder().fa("words -e ~$x*$").exits(0).remarks("inferred-alphabet");
}

#[test]
fn standard_input_holds_any_format() {
    let folder = folder();
    folder.pipe("equiv -:Spec -:ThreeAs", THREE_AS).exits(0);
    folder.pipe("equiv - one.fa", jflap("a")).exits(0);
    folder.pipe("equiv odd.jff -", "@NFA-explicit\n%Initial p\n%Final q\np a q\nq a p\n").exits(0);
    folder.pipe("equiv -:B one.fa", "import \"odd.jff\" as A\nlet B = A").exits(0);
    folder.pipe("run -", "regex R = a").exits(2).remarks("give the words as arguments");
}

#[test]
fn names_may_hold_colons_spaces_and_accents() {
    let folder = Folder::new().with("a.fa", "regex 'x:y' = a\nregex 'my dfa' = b\nregex É = c\n");
    for (operand, word) in [("a.fa:x:y", "a"), ("a.fa:my dfa", "b"), ("a.fa:'my dfa'", "b"), ("a.fa:E\u{301}", "c")] {
        folder.run(&["run", operand, word], "").exits(0).prints("accept");
    }
}

#[cfg(unix)]
#[test]
fn paths_may_hold_colons() {
    let folder = Folder::new().with("12:30.fa", THREE_AS).with("b:c", "regex R = a");
    folder.fa("minimize 12:30.fa:Spec").exits(0);
    folder.fa("minimize b:c").exits(0);
}

#[test]
fn only_the_operand_needs_to_be_sound() {
    let folder = Folder::new().with("a.fa", "regex Good = a\nregex Bad = (a\nassert Good is empty\n");
    folder.fa("minimize a.fa:Good").exits(0).remarks("1 error outside this definition");
    assert_eq!(folder.fa("minimize a.fa:Bad").exits(1).remarks("error[syntax]").stdout, "");
    assert_eq!(folder.fa("equiv a.fa:Good a.fa:Bad --format json").exits(1).json()["verdict"], "skipped");
    folder.fa("info a.fa").exits(1).prints("regex Good").remarks("error[syntax]");
}

#[test]
fn operands_with_one_name_are_told_apart_by_their_paths() {
    let folder = Folder::new().with("x.fa", "regex R = a").with("y.fa", "regex R = b");
    folder.fa("equiv x.fa y.fa").exits(1).prints("\"a\" is accepted by x.fa but not by y.fa");
}

#[test]
fn labels_choose_how_jflap_is_read() {
    let folder = Folder::new().with("a.jff", jflap("0,1")).with("b.jff", jflap("tick"));
    folder.fa("words a.jff -n 1").prints("\"0,1\"").remarks("--labels list");
    assert_eq!(folder.fa("words a.jff -n 2 --labels list").stdout, "\"0\"\n\"1\"\n");
    assert_eq!(folder.fa("words b.jff -n 2 --labels events").stdout, "tick\ntick tick tick\n");
}
