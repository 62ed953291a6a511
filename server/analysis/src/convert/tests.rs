//! Each conversion by example. Their properties are tested in `tests/properties`.

use expect_test::expect;

use super::Target;
use crate::testing::{analyse, at_cursor, check_fix, check_no_fix};
use crate::{Cancel, Failure, FileId};

/// Converts the last definition.
fn try_convert(text: &str, target: Target) -> Result<String, Failure> {
    let analysis = analyse(text);
    analysis.convert(*analysis.definitions(FileId::ROOT).last().unwrap(), target, &Cancel::new())
}

fn convert(text: &str, target: Target) -> String {
    try_convert(text, target).unwrap()
}

/// A regex made from the minimal DFA, so that nothing of the expression's own shape is left.
fn regex_of_dfa(alphabet: &str, expression: &str) -> String {
    let analysis = analyse(&format!("alphabet {alphabet}\nlet L = {expression}"));
    let dfa = analysis.minimize(analysis.find(FileId::ROOT, None).unwrap(), &Cancel::new()).unwrap();
    convert(&dfa, Target::Regex).trim_end().rsplit_once(" = ").unwrap().1.to_owned()
}

#[test]
fn regexes_are_what_a_person_would_write() {
    let languages = [
        ("{a, b}", "$Σ*aaaΣ*$"),
        ("{0, 1}", "$Σ*1$"),
        ("{a, b}", "$Σ*abb$"),
        ("{a, b}", "$Σ*aΣΣΣ$"),
        ("{a, b}", "$Σ*(aa|bb)Σ*$"),
        ("{a, b, c}", "$Σ*aΣ*bΣ*$"),
        ("{0, 1}", "$1Σ* | Σ*01$"),
        ("{a, b}", "$aΣ*b$"),
        ("{a, b}", "~$Σ*aaΣ*$"),
        ("{a, b}", "$(b*ab*a)*b*$"),
        ("{a, b}", "$(ΣΣ)*$"),
        ("{a, b, c}", "$a*b*c*$"),
        ("{0, 1}", "$(0|1(01*0)*1)*$"),
        ("{a, b}", "$Σ*abaΣ*$ & $Σ*b$"),
        ("{a, b}", "Σ{2,9}"),
        ("ascii", r"/-?(0|[1-9]\d*)(\.\d+)?/"),
        ("{open, read, close}", "(open read* close)*"),
    ];
    let found: Vec<String> =
        languages.iter().map(|(alphabet, expression)| regex_of_dfa(alphabet, expression)).collect();
    assert_eq!(found[..2], ["Σ*aaaΣ*", "Σ*1"]);
    expect![[r#"
        Σ*aaaΣ*
        Σ*1
        Σ*abb
        Σ*aΣΣΣ
        Σ*(aa|bb)Σ*
        Σ*ac*bΣ*
        1Σ*|Σ*01
        aΣ*b
        (a?b)*a?
        (b|ab*a)*
        (ΣΣ)*
        a*b*c*
        (0|1(01*0)*1)*
        Σ*abaΣ*b
        Σ^{2,9}
        \-?(0|[1-9][0-9]*)(\.[0-9]⁺)?
        (<open><read>*<close>)*"#]]
    .assert_eq(&found.join("\n"));
}

#[test]
fn a_regex_becomes_thompsons_or_glushkovs_automaton() {
    let text = "# Ends in b.\nregex R = a*b";
    expect![[r#"
        # Ends in b.
        nfa R {
          alphabet {a, b}
          start q0
          accept q5
          q0 ε -> q1
          q0 ε -> q3
          q1 a -> q2
          q2 ε -> q1
          q2 ε -> q3
          q3 ε -> q4
          q4 b -> q5
        }
        # Ends in b.
        nfa R {
          alphabet {a, b}
          start q0
          accept q2
          q0 a -> q1
          q0 b -> q2
          q1 a -> q1
          q1 b -> q2
        }
    "#]]
    .assert_eq(&(convert(text, Target::Nfa) + &convert(text, Target::NfaWithoutEpsilon)));
}

#[test]
fn a_let_becomes_its_product() {
    let text = "alphabet {a, b}
        dfa Even { start e; accept e; e a -> o; o a -> e; e b -> e; o b -> o }
        partial dfa Starts { start s; accept t; s a -> t; t a, b -> t }
        let Both = Even - ~Starts";
    expect![[r#"
        dfa Both {
          alphabet {a, b}
          |               | a          | b          |
          |---------------|------------|------------|
          | -> '(e,s)'    | '(o,t)'    | '(e,trap)' |
          |    '(o,t)'    | '(e,t)'    | '(o,t)'    |
          |    '(e,trap)' | '(o,trap)' | '(e,trap)' |
          |  * '(e,t)'    | '(o,t)'    | '(e,t)'    |
          |    '(o,trap)' | '(e,trap)' | '(o,trap)' |
        }
    "#]]
    .assert_eq(&convert(text, Target::Table));
}

#[test]
fn a_grammar_keeps_its_terminals_apart_from_its_variables() {
    let text = "nfa N { start 0, 'x y'; accept 1; 0 0, ',' -> 1; 'x y' eps -> 0; 1 \"ab\" -> 1; 1 a -> dead }";
    expect![[r#"
        grammar N {
          alphabet {',', 0, a, b}
          S     -> 0 | 'x y'
          0     -> [,] 1 | <0> 1
          'x y' -> 0
          1     -> a 1_1 | ε
          1_1   -> b 1
        }
        grammar R {
          alphabet {a, b}
          S -> aA | ε
          A -> bS
        }
    "#]]
    .assert_eq(&(convert(text, Target::Grammar) + &convert("regex R = (ab)*", Target::Grammar)));
}

#[test]
fn a_pattern_has_only_what_python_and_javascript_share() {
    let pattern = |text| convert(text, Target::Pattern);
    assert_eq!(pattern(r"regex R = /^\d{3}-.$/"), "[0-9]{3}-[^\\n]\n");
    assert_eq!(pattern("regex R = (a+b)^+ \\u{301} \\/ [ ]"), "(a|b)+\\u0301\\/[ ]\n");
    assert_eq!(pattern("alphabet {a, b}\nregex R = ~(Σ*aΣ*) & ΣΣ"), "bb\n");
    let refusal = try_convert("regex R = <open>a", Target::Pattern).unwrap_err().to_string();
    assert!(refusal.contains("named symbols (open)"), "{refusal}");
}

#[test]
fn a_regex_that_is_too_long_is_refused_by_name() {
    let states = 101;
    let lines: String =
        (0..states).map(|at| format!("{at} 0 -> {}; {at} 1 -> {}\n", 2 * at % states, (2 * at + 1) % states)).collect();
    let text = format!("dfa M {{ start 0; accept 0\n{lines}}}");
    let refusal = try_convert(&text, Target::Regex).unwrap_err().to_string();
    assert!(refusal.contains("limit of 100,000 symbols"), "{refusal}");
}

#[test]
fn an_automaton_becomes_a_regex_in_place_with_its_comments() {
    check_fix(
        "alphabet {0, 1}\n# Odd.\ndfa $0M { # two states\n  start p; accept q\n  p, q 0 -> p; p, q 1 -> q\n}# last",
        "Convert to a regex",
        "alphabet {0, 1}\n# Odd.\n# two states\nregex M = Σ*1 # last",
    );
}

#[test]
fn a_form_that_would_change_the_file_goes_below() {
    let machine = "partial dfa M { start p; accept q; p a -> q }";
    for below in ["\nassert M is minimal", ""] {
        let own =
            if below.is_empty() { machine.replace("start", "alphabet {a, b}; start") } else { machine.to_owned() };
        let before = format!("{}{below}", own.replace('M', "$0M"));
        check_fix(&before, "Convert to a regex", &format!("{own}\n\nregex MRegex = a{below}"));
    }
    check_fix(
        "regex $0R = a*\nlet C = R",
        "Convert to programmer's",
        "regex R = a*\n\nregex RPattern = /a*/\nlet C = R",
    );
}

#[test]
fn notations_and_layouts_change_in_place() {
    let pairs = [
        ("regex R = (a+b)*b⁺", "Convert to programmer's", "regex R = /(a|b)*b+/", "Convert to textbook"),
        (
            "nfa R {\n  start p\n  accept q\n  p a -> q\n}",
            "Convert to a table",
            "nfa R {\n  |      | a | b |\n  |------|---|---|\n  | -> p | q |   |\n  |  * q |   |   |\n}",
            "Convert to transition lines",
        ),
        (
            "nfa R {\n  start S\n  accept S\n  S a -> S\n}",
            "Convert to a grammar",
            "grammar R {\n  S -> aS | ε\n}",
            "Convert to an NFA",
        ),
    ];
    for (one, there, other, back) in pairs {
        let [one, other] = [one, other].map(|item| format!("alphabet {{a, b}}\n{item}"));
        check_fix(&one.replace(" R", " $0R"), there, &other);
        check_fix(&other.replace(" R", " $0R"), back, &one);
    }
}

#[test]
fn letters_do_not_spell_a_name() {
    let others = "alphabet {e, p, s, [A]}\nlet A = eps\nlet se = eps\n";
    let before = format!("{others}let $0L = \"eps\" | \"se\" | \"A\"");
    check_fix(&before, "Convert to a regex", &format!("{others}regex L = [A]|s e|e p s"));
}

#[test]
fn removing_epsilon_moves_drops_what_only_they_reached() {
    check_fix(
        "alphabet {a}\nnfa $0N {\n  start p; accept r\n  p eps -> q\n  q a -> r\n}",
        "Remove ε",
        "alphabet {a}\nnfa N {\n  start p\n  accept r\n  p a -> r\n}",
    );
    check_no_fix("nfa $0N { start p; accept p; p a -> p }", "Remove ε");
}

#[test]
fn simplify_keeps_the_notation_and_is_offered_only_if_it_helps() {
    check_fix("regex R = $0ab + ac + aa*a", "Simplify", "regex R = a(a⁺+b+c)");
    check_fix("regex R = $0/(a*b*)*c|cc*/", "Simplify", "regex R = /c+|[ab]*c/");
    for text in ["regex R = $0a* b", r"regex R = $0$(a \cup b)^* c$", "regex R = $0/\\p{L}+/"] {
        let (analysis, _) = at_cursor(text);
        let id = analysis.find(FileId::ROOT, None).unwrap();
        assert!(
            crate::actions::simplify::offer(&analysis.db, id, &analysis.db.engine(&Cancel::new())).is_none(),
            "{text}"
        );
    }
}
