use fa_analysis::{Cancel, FileId, Severity};

use crate::{analyse, assert_quiet, check};

#[track_caller]
fn check_warning(typed: &str, cause: &str, meant: &str) {
    assert_eq!(check(typed, cause, meant), Severity::Warning);
}

fn count(text: &str) -> String {
    let analysis = analyse(text);
    analysis.count_words(analysis.find(FileId::ROOT, None).unwrap(), None, &Cancel::new()).unwrap().unwrap().to_string()
}

#[test]
fn normalisation_changes_no_class() {
    for (class, members) in [("[\u{f900}-\u{faff}]", "512"), ("[\u{1f70}-\u{1f7d}]", "14"), ("[a-z\u{301}]", "27")] {
        for frame in ["regex R = /…/", "regex R = …", "let R = …", "alphabet {…}\nlet R = any", "grammar G { S -> … }"]
        {
            assert_eq!(count(&frame.replace('…', class)), members, "{class} in {frame}");
        }
    }
    assert_quiet("assert /[\u{f900}-\u{faff}]/ rejects \"한\"\nassert /[\u{1100}\u{301}]/ accepts \"\\u{301}\"");
}

#[test]
fn a_class_and_a_word_that_are_read_differently_are_pointed_out() {
    check_warning("regex R = /[e\u{301}x]/", "separate mark", "regex R = /[éx]/");
    check_warning("assert [\u{2126}] accepts \"\u{2126}\"", "normal form", "assert [\u{2126}] accepts \"\\u{2126}\"");
}

#[test]
fn a_line_is_searched_as_typed_where_the_pattern_names_its_characters() {
    for (pattern, line, is_match) in [
        (r"/\u2126/", "1 k\u{2126}", true),
        (r"/\u2126/", "1 k\u{3a9}", false),
        ("/\u{3a9}/", "1 k\u{2126}", true),
        (r"/^[^\u2126]*$/", "\u{2126}", false),
        ("/[\u{f900}-\u{faff}]/", "\u{f901}", true),
        (r"/e\u0301/", "cafe\u{301}", true),
        ("/^caf.$/", "cafe\u{301}", true),
        ("/é/", "cafe\u{301}", true),
    ] {
        let analysis = analyse(&format!("regex R = {pattern}"));
        let mut searcher = analysis.searcher(analysis.find(FileId::ROOT, None).unwrap(), &Cancel::new()).unwrap();
        assert_eq!(searcher.is_match(line.as_bytes(), &Cancel::new()), Ok(is_match), "{pattern} on {line}");
    }
}

#[test]
fn set_builder_notation_in_a_regex() {
    assert_eq!(count("regex L = { w | w contains 001 }"), "2");
    let over = |item: &str| format!("alphabet {{0, 1}}\n{item}");
    check(&over("regex L = { w | w contains 001 }"), "set-builder", &over("let L = { w | w contains 001 }"));
    check(&over("regex L = {x : x does not end with 1}"), "set-builder", &over("let L = {x : x does not end with 1}"));
    check(
        &over(r"let L = $\{w \mid w starts with 0\}$*"),
        "set-builder",
        &over(r"let L = \{w \mid w starts with 0\}*"),
    );
    check_warning("regex L = {w | w has even length}", "set-builder", "regex L = {w | w·has·even·length}");
    assert_quiet("regex A = {a | b}*\nregex B = {if | in | do}\nregex C = { a b | b a }");
}

#[test]
fn a_letter_for_union() {
    check_warning("regex L = (0 U 10)*1*", "not as union", "regex L = (0 ∪ 10)*1*");
    check_warning("regex L = (aUb)*(aUc)", "not as union", "regex L = (a∪b)*(a∪c)");
    check_warning("regex L = if U do + x", "not as union", "regex L = if + do + x");
    assert_eq!(check("alphabet {0, 1}\nregex L = 0 U 1", "union", "alphabet {0, 1}\nregex L = 0 ∪ 1"), Severity::Error);
    assert_quiet(
        "regex A = AUG(A+C+G+U)*\nregex B = getUser\nregex X = U0*\nregex D = /0U1/\nregex E = C U G\nregex F = quit",
    );
    assert_quiet("alphabet {0, 1, U}\nregex L = 0 U 1");
}

#[test]
fn a_letter_for_the_empty_word() {
    let nfa =
        |keyword: &str, label: &str| format!("{keyword} N {{ start p; accept q; p 0 -> p; q 1 -> q; p {label} -> q }}");
    check_warning(&nfa("nfa", "e"), "not as an ε-move", &nfa("nfa", "ε"));
    check_warning(&nfa("dfa", "E"), "not as an ε-move", &nfa("nfa", "ε"));
    check_warning(&nfa("partial dfa", "lambda"), "not as an ε-move", &nfa("nfa", "eps"));
    let table = |label: &str| format!("nfa N {{\n| | a | b | {label} |\n| -> p | p | | q |\n| * q | | q | |\n}}");
    check_warning(&table("e"), "not as an ε-move", &table("ε"));
    check_warning("grammar G { S -> aS | T; T -> b | e }", "empty word", "grammar G { S -> aS | T; T -> b | ε }");
    check_warning("regex R = (e+0)*(1+e)", "empty word", "regex R = (ε+0)*(1+ε)");
    check("alphabet {0, 1}\nregex R = e + 0", "empty word", "alphabet {0, 1}\nregex R = ε + 0");
}

#[test]
fn e_among_other_letters_is_a_letter() {
    for text in [
        "nfa N { start p; accept p; p a, b, c, d, e -> p }",
        "nfa N { start p; accept q; p [0-9] -> p; p e -> q }",
        "nfa N { start p; accept q; p n, s, w -> p; p e -> q }",
        "nfa N { start p; accept q; p 0 -> p; p 'e' -> q }",
        "nfa N { start p; accept q; p 0, eps -> p; p e -> q }",
        "nfa N { start p; accept q; p 0 -> p; p e -> q }\nassert N accepts \"0e\"",
        "dfa M { start p; accept q; p, q 0, 1 -> p; p, q e -> q }",
        "alphabet {0, e}\nregex R = (e+0)*",
        "regex R = (a+e+i+o+u)*",
        "regex R = 1e0 + e",
        "grammar G { S -> eS | a | e }",
    ] {
        assert_quiet(text);
    }
}

#[test]
fn a_dollar_before_a_last_line_feed() {
    check_warning(r"regex R = /a$\n/", "Python", r"regex R = /a\z\n/");
    check_warning(r"regex R = /(a$|b)x?\s*/", "Python", r"regex R = /(a\z|b)x?\s*/");
    assert_quiet(r"regex A = /^a$/; regex B = /a$.*/; regex C = /a\n$/; regex D = /(^a$|^b$)+/; regex E = /a$\n\n/");
}

#[test]
fn the_language_of_a_definition_where_l_is_one_too() {
    check_warning(
        "regex L = a\nregex M = a\nassert L(M) == L",
        "followed by",
        "regex L = a\nregex M = a\nassert M == L",
    );
    assert_quiet("regex L = a\nregex M = a\nlet X = L (M) L(M | L)");
}

#[test]
fn a_class_and_an_alphabet_that_are_typed_alike_agree() {
    for text in [
        "alphabet {\u{212b}}\nregex R = [\u{212b}]",
        "alphabet {\u{212b}}\nregex R = /[\u{212b}]/",
        "alphabet {[\u{2126}]}\nregex R = \u{2126}",
    ] {
        assert_eq!(count(text), "1", "{text}");
    }
}
