//! What `spell` writes is read back as the same thing, with no problem.

use fa_grammar::syntax::{Body, Class, ExprKind, ItemKind, LabelKind, Letter, SourceFile, Statement};
use fa_grammar::{parse_word, spell};

const AWKWARD: &str = "ab0_ '\"\\/$#;,:!{}[]()<>|&~-^*+?.\n\r\t\0\u{1b}\u{7f}\u{85}\u{a0}\u{200b}\u{202e}\u{feff}\u{2028}\
    ⁿᴿΛɛφ𝑎∗⁺éΣεϵλ∅Ø∪²₁’“–e\u{301}\u{323}\u{338}\u{212b}\u{1100}\u{1161}\u{11a8}क\u{93f}\u{3164}😀\u{fe0f}\u{d7ff}\u{e000}\u{10ffff}";

fn strings() -> Vec<String> {
    let chars: Vec<char> = AWKWARD.chars().collect();
    let mut random = fastrand::Rng::with_seed(3);
    let mut strings: Vec<String> = chars.iter().map(char::to_string).collect();
    strings.extend(
        [
            "(a)", "[a]", "a\\", "a|", "Lambda", "epsilon", "Unicode", "eps", "any", "else", "empty", "ascii",
            "unicode", "start", "q''", "{q0,q1}",
        ]
        .map(String::from),
    );
    strings.extend((0..2_000).map(|_| (0..random.usize(2..5)).map(|_| *random.choice(&chars).unwrap()).collect()));
    strings
}

#[track_caller]
fn clean(text: &str) -> SourceFile {
    assert!(
        !text.contains(|c: char| c.is_control() || "\u{a0}\u{200b}\u{202e}\u{feff}\u{2028}\u{3164}".contains(c)),
        "{text:?}"
    );
    let file = SourceFile::parse(text);
    assert_eq!(file.problems, [], "{text:?}");
    file
}

#[test]
fn plain_text_stays_plain() {
    assert_eq!(
        ["q0", "q₁", "q'", "Ungerade", "कि", "eps", "a b"].map(spell::name),
        ["q0", "q₁", "q'", "Ungerade", "कि", "'eps'", "'a b'"]
    );
    assert_eq!(spell::word("é'कि\n"), "\"é'कि\\n\"");
    assert_eq!(spell::class(&[('0', '9'), ('a', 'b')], true), "[^0-9ab]");
}

#[test]
fn names() {
    for name in strings() {
        let spelled = spell::name(&name);
        let file =
            clean(&format!("nfa N {{ alphabet {{{spelled}}}; start {spelled}; {spelled} {spelled} -> {spelled} }}"));
        let ItemKind::Definition(definition) = &file.items[0].kind else { panic!("{spelled}") };
        let Body::Automaton(automaton) = &definition.body else { panic!("{spelled}") };
        let Statement::Transition(transition) = &automaton.statements[2] else { panic!("{spelled}") };
        let LabelKind::Symbol { id, .. } = transition.labels[0].kind else { panic!("{spelled}") };
        assert_eq!([&file.names[id], &file.names[transition.sources[0].id]], [&name; 2]);
    }
}

#[test]
fn words() {
    for word in strings() {
        let spelled = spell::word(&word);
        clean(&format!("let W = {spelled}"));
        let letters = parse_word(&spelled).unwrap().0.letters;
        assert!(
            letters.iter().map(|letter| if let Letter::Char(_, c) = letter { *c } else { panic!() }).eq(word.chars())
        );
    }
}

fn symbols(file: &SourceFile) -> Vec<String> {
    let symbol = |kind: &ExprKind| match kind {
        ExprKind::Char(c) => Some(c.to_string()),
        ExprKind::Symbol(name) => Some(file.names[name.id].to_owned()),
        ExprKind::Class(Class { negated: false, ranges }) if ranges[..] == [(ranges[0].0, ranges[0].0)] => {
            Some(ranges[0].0.to_string())
        }
        _ => None,
    };
    file.exprs.iter().filter_map(|expr| symbol(&expr.kind)).collect()
}

#[test]
fn symbols_of_regexes_and_rules() {
    // The letters of `eps` and its like get a diagnostic when they are put side by side.
    for string in strings().into_iter().filter(|string| !["eps", "epsilon", "any", "empty"].contains(&string.as_str()))
    {
        let chars: Vec<String> = string.chars().map(String::from).collect();
        let textbook: String = chars.iter().map(|c| spell::textbook_symbol(c)).collect();
        let pattern: String = string.chars().map(spell::pattern_char).collect();
        for text in [
            format!("regex R = {textbook}"),
            format!("let R = ${textbook}$"),
            format!("grammar G {{ S -> {textbook} }}"),
            format!("let R = /{pattern}/"),
        ] {
            assert_eq!(symbols(&clean(&text)), chars, "{text}");
        }
        assert_eq!(symbols(&clean(&format!("regex R = {}", spell::textbook_symbol(&string)))), [string]);
    }
}

#[test]
fn an_escape_does_not_run_into_the_letters_after_it() {
    let text: String = "\never\text\to\right".chars().map(|c| spell::textbook_symbol(&c.to_string())).collect();
    assert_eq!(symbols(&clean(&format!("regex R = {text}"))).concat(), "\never\text\to\right");
}

#[test]
fn classes() {
    for (index, string) in strings().into_iter().chain([String::new(), String::new()]).enumerate() {
        let mut ends: Vec<char> = string.chars().collect();
        ends.sort_unstable();
        ends.dedup_by(|next, kept| (*kept..*next).nth(1).is_none());
        let ranges: Vec<_> = ends.chunks(1 + index % 3 % 2).map(|ends| (ends[0], ends[ends.len() - 1])).collect();
        let class = Class { negated: index % 2 == 0, ranges };
        let spelled = spell::class(&class.ranges, class.negated);
        let file =
            clean(&format!("alphabet {spelled}; let A = {spelled} /{spelled}/ ${spelled}$; regex B = {spelled}"));
        let read = file.exprs.iter().filter(|expr| matches!(&expr.kind, ExprKind::Class(read) if *read == class));
        assert_eq!(read.count(), 4, "{spelled}");
    }
}
