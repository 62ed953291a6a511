//! Names that mean something to a terminal, a browser, a spreadsheet or a CI runner come out as text.

use crate::support::{Folder, Ran, jflap};

/// Escape, the one-byte control sequence introducer, a bell, a right-to-left override and a line separator.
const ACTIVE: [char; 5] = ['\x1b', '\u{9b}', '\x07', '\u{202e}', '\u{2028}'];

fn hostile() -> String {
    let [escape, introducer, bell, reverse, separator] = ACTIVE;
    let name =
        format!("'{escape}[2J{introducer}31m{bell}{reverse}{separator}<script>](command:x)\\\\input{{x}}\\n::error::'");
    format!(
        "# {escape}]0;title{bell} {reverse} <script>\nnfa {name} {{\n  # {introducer}2J\n  start {name}\n  accept '=1+1'\n  \
         {name} '{escape}', '{introducer}', '{reverse}' -> '=1+1', {name}\n  'lost{escape}' a -> '=1+1'\n}}\n\
         assert {name} is empty # {escape}[H\n"
    )
}

#[track_caller]
fn assert_inert(ran: &Ran) {
    let is_inert =
        |text: &str| !text.contains(ACTIVE) && !text.lines().any(|line| line.trim().starts_with("::error::"));
    ran.require(is_inert(&ran.stdout) && is_inert(&ran.stderr), "the output must be inert");
}

#[test]
fn no_command_passes_on_a_control_character() {
    let folder =
        Folder::new().with("a.fa", hostile()).with("spec.fa", "assert Submission is empty\nassert Submission == $b$");
    let mut commands: Vec<String> = [
        "check a.fa",
        "check a.fa --format json",
        "check a.fa --format github",
        "info a.fa",
        "info a.fa --format json",
        "minimize a.fa",
        "equiv a.fa -e \"\u{9b}\x1b\"",
        "subset a.fa -e empty --format json",
        "run a.fa \x1b\u{9b} \x07",
        "words a.fa",
        "explain run a.fa --word \x1b",
    ]
    .map(String::from)
    .into();
    let kinds = ["fa", "dfa", "nfa", "regex", "pattern", "grammar", "table", "svg", "dot", "tikz", "mermaid"];
    commands.extend(kinds.map(|kind| format!("convert a.fa --to {kind}")));
    let topics = ["thompson", "epsilon", "subset", "minimize", "eliminate", "classes", "pumping"];
    commands.extend(topics.map(|topic| format!("explain {topic} a.fa")));
    commands
        .extend(["text", "csv", "json", "gradescope"].map(|format| format!("grade spec.fa a.fa --format {format}")));
    for command in commands {
        let ran = folder.fa(&command);
        ran.require(ran.status < 2 && !ran.stdout.is_empty(), "it must have a result");
        assert_inert(&ran);
    }
    for kind in ["jff", "mata"] {
        assert_inert(&folder.fa(&format!("convert a.fa --to {kind}")));
    }
}

#[test]
fn errors_do_not_pass_one_on_either() {
    let folder = Folder::new().with("a.fa", hostile()).with("b.jff", jflap("0,\u{9b}").replace(">fa<", ">\u{9b}2J<"));
    folder.write("c.fa", "\x1b[2J \u{9b} = \u{202e}\nimport \"\x1b\" as A\nregex R = /\\p{\x1b}/");
    for command in [
        "info a.fa:\x1b[2J",
        "check \x1b[2J.fa",
        "check b.jff c.fa",
        "info b.jff",
        "info -e \x1b[2J",
        "check --\u{9b}2J",
        "\u{9b}2J",
    ] {
        let ran = folder.fa(command);
        ran.require(ran.status > 0, "it must be an error");
        assert_inert(&ran);
    }
}

#[test]
fn json_keeps_the_exact_symbols() {
    let ran = Folder::new().fa("subset -e \"\u{9b}\x7f\u{202e}\" -e empty --format json");
    assert_eq!(ran.json()["witness"], serde_json::json!(["\u{9b}", "\x7f", "\u{202e}"]));
}

#[test]
fn markup_stays_text() {
    let folder =
        Folder::new().with("a.fa", "dfa M { start '<script>'; accept '\\\\input{x}'; '<script>' a -> '\\\\input{x}' }");
    for (command, active) in [
        ("convert a.fa --to svg", "<script"),
        ("convert a.fa --to mermaid", "<script"),
        ("convert a.fa --to jff", "<script"),
        ("convert a.fa --to tikz", "\\input"),
        ("explain subset a.fa --format latex", "\\input"),
        ("explain subset a.fa --format html", "<script"),
        ("explain eliminate a.fa --format html", "<script"),
    ] {
        let ran = folder.fa(command).exits(0).prints("script");
        ran.require(!ran.stdout.contains(active), "names must be escaped");
    }
}

#[test]
fn no_csv_cell_is_a_formula() {
    let folder = Folder::new().with("spec.fa", "# title: x;=2+2\nassert Submission == $a$");
    let names = ["=1+1.fa", "+1.fa", "-1.fa", "@SUM(1).fa", " =1.fa", "a;=1.fa"];
    names.iter().for_each(|name| folder.write(name, "let A = \";=1+1;\""));
    let ran = folder.fa("grade spec.fa . --format csv").prints("'=1+1.fa");
    assert_eq!(ran.stdout.lines().count(), names.len() + 1);
    for separator in *b",;" {
        let mut options = csv::ReaderBuilder::new();
        for row in options.delimiter(separator).has_headers(false).flexible(true).from_reader(&ran.bytes[..]).records()
        {
            assert!(!row.unwrap().iter().any(|cell| cell.trim().starts_with(['=', '+', '-', '@'])), "{}", ran.stdout);
        }
    }
}

#[cfg(unix)]
#[test]
fn a_file_name_is_text_too() {
    let folder = Folder::new()
        .with("class/\x1b[2J\n::error::.fa", "let   A = Nope")
        .with("spec.fa", "assert Submission is empty");
    for command in [
        "check .",
        "check . --format github",
        "fmt --check .",
        "grade spec.fa class",
        "grade spec.fa class --format csv",
    ] {
        assert_inert(&folder.fa(command).exits(1).prints("[2J"));
    }
}
