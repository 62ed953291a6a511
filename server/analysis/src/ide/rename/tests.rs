use fa_automata::{Budget, Symbol};

use crate::ide::rename;
use crate::testing::{analyse, at_cursor};
use crate::{Analysis, Cancel, FileId, NoFiles, apply_edits};

fn renamed_at(analysis: &Analysis, offset: u32, name: &str) -> Result<String, String> {
    let (_, entity) = analysis.entity_at(offset).expect("a name at the cursor");
    let edits = rename(&entity, name, &[analysis], &NoFiles("")).map_err(|refusal| refusal.to_string())?;
    Ok(apply_edits(analysis.db.root().text(), &edits[0]))
}

#[track_caller]
fn check(before: &str, name: &str, after: &str) {
    let (analysis, offset) = at_cursor(before);
    assert_eq!(renamed_at(&analysis, offset, name).as_deref(), Ok(after));
}

#[track_caller]
fn check_refused(text: &str, name: &str, reason: &str) {
    let (analysis, offset) = at_cursor(text);
    let refusal = renamed_at(&analysis, offset, name).unwrap_err();
    assert!(refusal.contains(reason), "{refusal}");
}

#[test]
fn a_state_gets_quotes_only_where_it_needs_them() {
    check("nfa N { start $0p; p a -> p } # p", "start", "nfa N { start start; start a -> start } # p");
    check("nfa N { start $0p }", "two words", "nfa N { start 'two words' }");
    check("nfa N { start $0'{p,q}' }", "'both'", "nfa N { start both }");
}

#[test]
fn a_taken_name_is_refused() {
    check_refused("nfa N { start $0p; p a -> q }", "q", "already a state of N");
    check_refused("regex $0A = a\nregex B = b", "B", "already the name of a definition");
    check_refused("alphabet {go}\nlet $0A = eps", "go", "already a symbol");
    check_refused("alphabet {$0a, b}", "b", "already a symbol");
    check_refused("alphabet {$0a, b}\nlet L = a", "L", "already the name of a definition");
    check_refused("regex $0A = a", " ", "cannot be empty");
}

#[test]
fn a_character_is_spelled_for_each_notation() {
    check(
        "alphabet {$0a, b}\nregex R = ab\nlet L = /a|b/ a \"ab\"\ngrammar G { S -> aS | b }",
        "+",
        "alphabet {'+', b}\nregex R = \\+b\nlet L = /\\+|b/ '+' \"+b\"\ngrammar G { S -> \\+S | b }",
    );
}

#[test]
fn words_come_apart_for_a_named_symbol() {
    check(
        "alphabet {$0a, b}\nnfa N { start p; p \"ab\", \"a\" -> p }\nlet L = \"bba\"* $a$\nassert L accepts \"aba\"",
        "go",
        "alphabet {go, b}\nnfa N { start p; p $<go>b$, go -> p }\nlet L = (\"bb\" go)* $<go>$\nassert L accepts go \"b\" go",
    );
}

#[test]
fn a_symbol_that_a_class_holds_stays() {
    check_refused("nfa N { start p; p $0a -> p; p [a-c] -> q }", "x", "`[a-c]` on line 1 tells `a` from `x`");
    check_refused("alphabet {$0a, b}\nregex R = /[x-z]|a/", "x", "would change");
    check_refused("alphabet {$0a, b}\nregex R = /./", "go", "single characters only");
    check("alphabet {$0a, b}\nregex R = /.a/", "c", "alphabet {c, b}\nregex R = /.c/");
}

#[test]
fn a_variable_does_not_swallow_terminals() {
    check("grammar G { $0S -> abS | ε }", "ab", "grammar G { 'ab' -> ab 'ab' | ε }");
    check("grammar G { $0S -> aS | aT; aT -> b }", "T", "grammar G { 'T' -> a 'T' | aT; aT -> b }");
    check("grammar G { $0S -> aS | b }", "done", "grammar G { done -> adone | b }");
}

#[test]
fn a_definition_does_not_capture_other_text() {
    check_refused("regex $0A = ab\nlet B = reverse(A)", "reverse", "line 2");
    check_refused("regex $0A = ab\nassert Submission == A", "Submission", "line 2");
    check_refused("regex $0A = a\nregex B = xy", "xy", "line 2");
}

#[test]
fn an_unreadable_line_must_be_mended_first() {
    check_refused("nfa N {\n start $0p\n p a ->\n}", "q", "mend the error on line 3");
    check("nfa N {\n start $0p\n r a ->\n}", "q", "nfa N {\n start q\n r a ->\n}");
}

#[test]
fn one_of_two_definitions_with_one_name_can_be_renamed() {
    check("regex A = a\nregex $0A = b\nlet L = A", "B", "regex A = a\nregex B = b\nlet L = A");
}

#[test]
fn whatever_is_allowed_keeps_every_language() {
    const TEXT: &str = "alphabet {a, b, go}
nfa N { start p; accept q; p \"ab\", $a<go>*$ -> q; q else -> p }
dfa T {
  |        | a | b, go |
  | -> * e | o | e     |
  |      o | e | o     |
}
grammar G { S -> abS | bU; U -> aU | <go> | ε }
regex R = (a|b)^2a\\cup b{a,b}
let L = ~map(R | G, a -> \"ba\" go) & reverse(N \"ab\"* go?) | T";
    const NAMES: [&str; 20] = [
        "x", "2", "ab", "bU", "S", "A", "eps", "ε", "any", "else", "start", "map", "reverse", "+", "#", "\"", "'",
        "a b", "$", "\\",
    ];
    let words = |analysis: &Analysis| -> Vec<Vec<bool>> {
        let alphabet = analysis.db.model.occurrences(FileId::ROOT, 0).into_iter().map(|found| match found.target {
            crate::model::Target::Symbol(symbol) => symbol,
            other => panic!("{other:?} is in the alphabet"),
        });
        let alphabet: Vec<Symbol> = alphabet.collect();
        let word = |length: u32, number: usize| (0..length).map(|at| alphabet[number / 3_usize.pow(at) % 3]).collect();
        let all: Vec<Vec<Symbol>> =
            (0..5).flat_map(|length| (0..3_usize.pow(length)).map(move |number| word(length, number))).collect();
        let verdicts = |&id| {
            let nfa = analysis.nfa(id, &Cancel::new()).unwrap();
            all.iter().map(|word| nfa.accepts(word, &Budget::unlimited()).unwrap()).collect()
        };
        analysis.definitions(FileId::ROOT).iter().map(verdicts).collect()
    };
    let before = analyse(TEXT);
    let expected = words(&before);
    let all = (0..before.db.root().items.len()).flat_map(|item| before.db.model.occurrences(FileId::ROOT, item));
    let mut allowed = 0;
    for declaration in all.filter(|found| found.declares) {
        for after in NAMES.iter().filter_map(|name| renamed_at(&before, declaration.span.start, name).ok()) {
            assert!(words(&analyse(&after)) == expected, "{after}");
            allowed += 1;
        }
    }
    assert!(allowed > 200, "only {allowed} renames were allowed");
}

#[test]
fn a_variable_is_renamed_inside_its_braces() {
    let text = |first: &str, second: &str| {
        format!("alphabet {{0, 1}}\nlet L = {{ {first}0{second}^R | |{second}| > 1 }} | {{ w | w != 1 }}")
    };
    check(&text("$0w", "w"), "x", &text("x", "x"));
    check_refused(&text("$0w", "w"), "word", "one letter");
    check_refused("alphabet {a, b}\nlet L = { $0x y | x != y }", "y", "would mean something else");
    check_refused("alphabet {a, b}\nlet L = { $0x y | x != y }", "a", "would mean something else");
}

#[test]
fn a_symbol_and_a_state_are_renamed_in_descriptions_too() {
    check("alphabet {$0a, b}\nlet L = { a^n b | n > 1 }", "c", "alphabet {c, b}\nlet L = { c^n b | n > 1 }");
    check("nfa N { start $0p }\nlet L = reaching(N, p)", "q", "nfa N { start q }\nlet L = reaching(N, q)");
}

#[test]
fn a_proof_and_its_symbols_are_renamed() {
    let text = |name: &str, used: &str, symbol: &str, inside: &str| {
        format!("alphabet {{{symbol}}}\nproof {name} = pumping {inside}^p\nassert any is not regular by {used}")
    };
    check(&text("$0P", "P", "a", "a"), "Mine", &text("Mine", "Mine", "a", "a"));
    check(&text("P", "P", "$0a", "a"), "b", &text("P", "P", "b", "b"));
}
