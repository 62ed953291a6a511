//! `fa run --search`.

use std::collections::BTreeSet;

use crate::support::Folder;

enum Pattern {
    Char(u8),
    Any,
    Start,
    End,
    Then(Box<[Pattern; 2]>),
    Or(Box<[Pattern; 2]>),
    Star(Box<Pattern>),
}

impl Pattern {
    fn random(random: &mut fastrand::Rng, depth: u32) -> Pattern {
        let kind = if depth == 0 { random.u8(..7) } else { random.u8(6..12) };
        let mut part = || Pattern::random(random, depth.saturating_sub(1));
        match kind {
            0..4 => Pattern::Char(b'a' + kind % 2),
            4 => Pattern::Start,
            5 => Pattern::End,
            6 => Pattern::Any,
            7..10 => Pattern::Then(Box::new([part(), part()])),
            10 => Pattern::Or(Box::new([part(), part()])),
            _ => Pattern::Star(Box::new(part())),
        }
    }

    fn text(&self) -> String {
        match self {
            Pattern::Char(byte) => char::from(*byte).to_string(),
            Pattern::Any => ".".to_owned(),
            Pattern::Start => "^".to_owned(),
            Pattern::End => "$".to_owned(),
            Pattern::Then(parts) => parts[0].text() + &parts[1].text(),
            Pattern::Or(parts) => format!("({}|{})", parts[0].text(), parts[1].text()),
            Pattern::Star(inner) => format!("({})*", inner.text()),
        }
    }

    /// Where a match can end that starts at one of `starts`.
    fn ends(&self, line: &[u8], starts: BTreeSet<usize>) -> BTreeSet<usize> {
        let places = starts.iter().copied();
        match self {
            Pattern::Char(byte) => places.filter(|&at| line.get(at) == Some(byte)).map(|at| at + 1).collect(),
            Pattern::Any => places.filter(|&at| at < line.len()).map(|at| at + 1).collect(),
            Pattern::Start => places.filter(|&at| at == 0).collect(),
            Pattern::End => places.filter(|&at| at == line.len()).collect(),
            Pattern::Then(parts) => parts[1].ends(line, parts[0].ends(line, starts)),
            Pattern::Or(parts) => &parts[0].ends(line, starts.clone()) | &parts[1].ends(line, starts),
            Pattern::Star(inner) => (0..line.len()).fold(starts, |all, _| &inner.ends(line, all.clone()) | &all),
        }
    }
}

fn random_line(random: &mut fastrand::Rng, letters: std::ops::RangeInclusive<char>, length: usize) -> String {
    (0..length).map(|_| random.char(letters.clone())).collect::<String>() + "\n"
}

#[test]
fn it_finds_the_lines_that_a_naive_matcher_does() {
    let (folder, random) = (Folder::new(), &mut fastrand::Rng::with_seed(4));
    let lines: Vec<String> = (0..80).map(|index| random_line(random, 'a'..='c', index % 6)).collect();
    for _ in 0..120 {
        let pattern = Pattern::random(random, 3);
        let matches = |line: &&String| !pattern.ends(line.trim_end().as_bytes(), (0..line.len()).collect()).is_empty();
        let expected: String = lines.iter().filter(matches).cloned().collect();
        let found = folder.pipe(&format!("run --search -e /{}/", pattern.text()), lines.concat()).exits(0).stdout;
        assert_eq!(found, expected, "/{}/", pattern.text());
    }
}

#[test]
fn a_pattern_with_a_huge_dfa_is_searched_in_little_memory() {
    let random = &mut fastrand::Rng::with_seed(1);
    let lines: Vec<String> = (0..200).map(|_| random_line(random, 'a'..='b', 100)).collect();
    let expected: String = lines.iter().filter(|line| line.as_bytes()[59] == b'a').cloned().collect();
    assert_eq!(
        Folder::new().pipe("run --search -e /a[ab]{40}$/ --max-memory 1", lines.concat()).exits(0).stdout,
        expected
    );
}

#[test]
fn lines_come_out_as_they_went_in() {
    let input = b"caf\xc3\xa9\r\ncafe\xcc\x81\ncafe\n\xff caf\xc3\xa9";
    let ran = Folder::new().pipe("run --search -e /café$/", input).exits(0);
    assert_eq!(ran.bytes, b"caf\xc3\xa9\r\ncafe\xcc\x81\n\xff caf\xc3\xa9\n");
}

#[test]
fn a_line_may_be_longer_than_the_buffer() {
    let long = "a".repeat(200_000) + "b\n";
    assert_eq!(Folder::new().pipe("run --search -e /^a+b/", format!("b\n{long}ca\n")).stdout, long);
}

#[test]
fn any_definition_can_be_searched_for() {
    let text = "let Ends = /^a/ | /b$/\nalphabet open, read, close\nlet Late = close read\n";
    let folder = Folder::new().with("a.fa", text);
    assert_eq!(folder.fa("run --search a.fa:Ends ax xa bx xb").stdout, "ax\nxb\n");
    assert_eq!(folder.pipe("run --search a.fa:Late", "open read close\n1: close read\n").stdout, "1: close read\n");
    folder.fa("run --search a.fa:Ends a.fa").remarks("to search the file");
}
