use crate::Cancel;
use crate::testing::{analyse, check, check_fix, codes};

/// The first diagnostic of a description over `{0, 1}`: its code, its place and its message.
#[track_caller]
fn check_fault(description: &str, code: &str, place: &str, phrase: &str) {
    let text = format!("alphabet {{0, 1}}\nlet A = $0*$\nlet L = {description}\nassert L accepts \"\"");
    let report = analyse(&text).report(&Cancel::new()).unwrap();
    let first = report.diagnostics.first().unwrap_or_else(|| panic!("quiet on {description}"));
    assert_eq!((first.code.as_str(), &text[first.span.range()]), (code, place), "{description}: {}", first.message);
    assert!(first.message.contains(phrase), "{description}: {}", first.message);
    assert_eq!(report.diagnostics.len(), 1, "{description}");
}

#[test]
fn a_description_needs_an_alphabet() {
    check("let L = { w | w contains ab }\n#       ^^^^^^^^^^^^^^^^^^^^^ unknown-symbol: none is declared");
    check_fix(
        "# Why.\nlet L = $0{ w | w ends with 1 }",
        "Declare",
        "alphabet {0, 1}\n# Why.\nlet L = { w | w ends with 1 }",
    );
}

#[test]
fn each_letter_is_a_symbol_or_a_variable_of_one_sort() {
    check_fault("{ w | x contains 0 }", "unknown-name", "x", "no variable of the shape");
    check_fault("{ w | w contains 2 }", "unknown-symbol", "2", "not in the alphabet");
    check_fault("{ w | w contians 0 }", "syntax", "w contians 0", "no condition");
    check_fault("{ w | w is even }", "syntax", "w", "its length is `|w|`");
    check_fault("{ 0^n | n contains 0 }", "syntax", "n", "is a number elsewhere");
    check_fault("{ w | every prefix w of w: |w| < 2 }", "duplicate-name", "w", "a variable here already");
    check_fault("{ 0^n 1^n }", "unknown-name", "n", "add a condition");
    check_fault("{ 0 A | 1 < 2 }", "syntax", "A", "say `x in L`");
}

#[test]
fn each_form_says_what_it_takes() {
    check_fault("{ w | w }", "syntax", "w", "no condition by itself");
    check_fault("{ w | value(w, 1) > 0 }", "syntax", "1", "from 2 to 36");
    check_fault("{ w | |w| mod 0 == 0 }", "syntax", "0", "1 or more");
    check_fault("{ w | count(w, A) > 1 }", "syntax", "A", "a symbol, a class or a word");
    check_fault("{ x y | x < y }", "syntax", "x < y", "compare their lengths");
    check_fault("{ w | some y: y == w }", "syntax", "y", "only be used in `in` and in lengths");
    check_fault("{ w | length(w) > 2 }", "syntax", "length", "`|w|`");
    check_fault("{ w | #(w, 0) > 2 }", "syntax", "#", "`count(w, a)`");
    check_fault("{ w | w is a palindrome }", "syntax", "is", "`w == w^R`");
    check_fault("{ 0* w | w in A }", "syntax", "*", "a shape is one word");
}

#[test]
fn a_description_is_not_part_of_itself() {
    assert_eq!(codes("alphabet {a}\nlet L = { w | w in L }"), ["cyclic-definition"]);
}

#[test]
fn each_limit_is_refused_by_name() {
    let nested =
        |open: &str, inner: &str, close: &str, depth| format!("{}{inner}{}", open.repeat(depth), close.repeat(depth));
    let chain: String = (1..=20).map(|at| format!("\nlet D{at} = {{ w | w in D{} }}", at - 1)).collect();
    for text in [
        format!("{{ w | {} }}", nested("(", "|w| > 1", ")", 100)),
        format!("{{ w | {}|w| > 1 }}", "not ".repeat(500)),
        nested("{ w | w in ", "0", " }", 12),
        format!("{{ w | |w| > 1{} }}", " and |w| > 1".repeat(500)),
        format!("{{ w | |w| > {} }}", "9".repeat(400)),
        format!("{{ {} | |w| > 1 }}", "w".repeat(40)),
        "{0^{99999999}}".to_owned(),
        format!("0{chain}"),
    ] {
        assert_eq!(codes(&format!("alphabet {{0, 1}}\nlet D0 = {text}")), ["limit-exceeded"], "{text:.80}");
    }
}

#[test]
fn every_start_of_a_description_costs_only_its_own_definition() {
    let whole =
        r"{ x 1^(n+1) | x in {0,1}* and every run r of x: |r|_0 <= n or not count(x, 01) mod 2 == 1, x[-1] != 0 }";
    for end in 1..whole.len() {
        let text = format!("alphabet {{0, 1}}\nlet L = {}\nassert $0*$ accepts \"00\"\n", &whole[..end]);
        let report = analyse(&text).report(&Cancel::new()).unwrap();
        assert_eq!(report.claims.iter().map(|claim| claim.verdict.as_str()).collect::<Vec<_>>(), ["holds"], "{text}");
        assert!(matches!(report.diagnostics.iter().filter(|found| found.is_error()).count(), 1 | 2), "{text}");
    }
}
