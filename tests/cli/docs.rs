//! The examples, and the `fa` blocks of the documentation, are what they say they are.

use std::fs;

use crate::support::{Folder, repository};

struct Block {
    place: String,
    /// The last `##` heading above it.
    heading: String,
    must_fail: bool,
    text: String,
}

fn blocks(page: &str) -> Vec<Block> {
    let markdown = fs::read_to_string(repository().join(page)).unwrap();
    let (mut blocks, mut heading, mut lines) = (Vec::new(), "", (1..).zip(markdown.lines()));
    while let Some((number, line)) = lines.next() {
        heading = line.strip_prefix("## ").unwrap_or(heading);
        let Some(language) = line.trim_start().strip_prefix("```") else { continue };
        let inside = lines.by_ref().map(|(_, line)| line).take_while(|line| line.trim() != "```");
        let text = inside.map(|line| format!("{line}\n")).collect();
        if matches!(language, "fa" | "fa,fails") {
            let (place, heading) = (format!("{page}:{number}"), heading.to_owned());
            blocks.push(Block { place, heading, must_fail: language == "fa,fails", text });
        }
    }
    blocks
}

fn pages() -> Vec<String> {
    let names = fs::read_dir(repository().join("docs")).unwrap().map(|entry| entry.unwrap().file_name());
    let docs = names.map(|name| format!("docs/{}", name.display())).filter(|page| page.ends_with(".md"));
    docs.chain(["README.md".to_owned()]).collect()
}

#[test]
fn a_block_has_a_fault_just_when_it_says_so() {
    let all: Vec<Block> = pages().iter().flat_map(|page| blocks(page)).collect();
    assert!(all.len() > 30);
    for Block { place, heading, must_fail, text } in all {
        let ran = Folder::new().pipe("check - --format json --max-memory 16", text);
        if place.starts_with("docs/diagnostics.md") && must_fail {
            ran.require(ran.codes().contains(&heading), &format!("{place} must raise {heading}"));
        } else if must_fail {
            ran.require(!ran.codes().is_empty(), &format!("{place} must have a diagnostic"));
        } else {
            ran.require(ran.status == 0, &format!("{place} must have no error"));
        }
    }
}

#[test]
fn every_code_has_an_example() {
    let examples = blocks("docs/diagnostics.md");
    for code in fa_analysis::Code::ALL {
        assert!(examples.iter().any(|block| block.must_fail && block.heading == code.as_str()), "{code:?}");
    }
}

#[test]
fn every_command_and_flag_is_documented() {
    let page = fs::read_to_string(repository().join("docs/command.md")).unwrap();
    let help = Folder::new().fa("--help").stdout;
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).map_while(|line| line.split_whitespace().next());
    for command in listed.filter(|command| *command != "help") {
        assert!(page.contains(&format!("fa {command}")), "{command}");
        let help = Folder::new().fa(&format!("{command} -h")).stdout;
        let flags = help.split([' ', '\n', ',', ';']).filter(|word| word.starts_with("--") && *word != "--help");
        flags.for_each(|flag| assert!(page.contains(flag), "{command} {flag}"));
    }
}

#[test]
fn the_examples_are_clean_and_formatted() {
    let examples = repository().join("examples");
    let examples = examples.to_str().unwrap();
    let ran = Folder::new().run(&["check", examples, "--timeout", "200"], "").exits(0);
    ran.require(ran.stdout.starts_with("checked ") && ran.stdout.lines().count() == 1, "there must be no diagnostic");
    Folder::new().run(&["fmt", "--check", examples], "").exits(0);
}
