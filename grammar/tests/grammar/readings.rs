//! Text with two readings costs one problem, and each fix leaves none.

use fa_grammar::syntax::ProblemKind::{AmbiguousError, AmbiguousWarning, Syntax};
use fa_grammar::syntax::{ProblemKind, SourceFile};

use crate::{assert_same, meaning, show};

#[track_caller]
fn one(text: &str, kind: ProblemKind, fixed: &[&str]) {
    let file = SourceFile::parse(text);
    let [problem] = &file.problems[..] else { panic!("{text:?} gives {:#?}", file.problems) };
    assert_eq!(problem.kind, kind, "{text:?}");
    assert_eq!(file.items.iter().any(|item| item.broken), kind != AmbiguousWarning, "{text:?}");
    assert_eq!(problem.fixes.iter().map(|fix| show::apply(text, &fix.edits)).collect::<Vec<_>>(), fixed);
    for text in fixed {
        meaning(text);
    }
}

#[track_caller]
fn regex(text: &str, kind: ProblemKind, fixed: [&str; 2]) {
    let [first, second] = fixed.map(|text| format!("regex R = {text}"));
    one(&format!("regex R = {text}"), kind, &[&first, &second]);
}

#[test]
fn square_brackets() {
    regex("[(a+b)c]^*", AmbiguousError, ["((a+b)c)^*", r"[\(a\+b\)c]^*"]);
    regex("[a+b]*c", AmbiguousError, ["(a+b)*c", r"[a\+b]*c"]);
    regex("[a ∪ b]", AmbiguousError, ["(a ∪ b)", r"[a \∪ b]"]);
    regex("[a^{+}b]", AmbiguousError, ["(a^{+}b)", r"[a^{\+}b]"]);
    regex("[a[bc]*]", AmbiguousError, ["(a[bc]*)", r"[a\[bc\]\*]"]);
    meaning(r"regex R = [+-] [+\-*/] [\-+*] [()] [(] [*] [a-z+] [0-9+*()] [^a|b] [A-Z+/] [[:alpha:]] [\neg]");
    meaning("let R = [a+b] /[a|b]/");
}

#[test]
fn latex_brackets_are_groups() {
    for text in [r"\left[a+b\right]^*", r"\big [a+b\big]^*", r"\Bigl(a+b\Bigr)^*", r"[a \cup b]^*"] {
        assert_same(&format!("regex R = {text}"), "regex R = (a+b)*");
    }
    assert_same(r"let R = $\left[\left[a\right] [bc]\right]$", "let R = $((a)[bc])$");
}

#[test]
fn latex_delimiters() {
    regex(r"\(a+b\)", AmbiguousWarning, ["a+b", "[(]a+b[)]"]);
    regex(r"\[ a^*b \]\\", AmbiguousWarning, [" a^*b ", r"[\[] a^*b [\]][\\]"]);
    regex(r"ab \\", AmbiguousWarning, ["ab ", r"ab [\\]"]);
    assert_eq!(show::items(&SourceFile::parse(r"regex R = \(a+b\)")), ["R = (a | b)"]);
    meaning(r"regex A = \(a\)\(b\); regex B = \(\); regex C = a|\\; regex D = \(a\)*");
}

#[test]
fn an_item_that_is_cut_off() {
    one("regex R = ab\n  + ba\n  + b", Syntax, &["regex R = ab + ba + b"]);
    one("regex R = (a\n+ b)", Syntax, &["regex R = (a + b)"]);
    one("regex R = (a\nb\nc)", Syntax, &["regex R = (a b c)"]);
    one("regex R = a |\nb\nlet S = R", Syntax, &["regex R = a | b\nlet S = R"]);
    one("regex R = a # one\n\\cup b # two", Syntax, &["# one\nregex R = a \\cup b # two"]);
    one("let L = A\n  | B\n  & C", Syntax, &["let L = A | B & C"]);
    one("assert A\n  == B", Syntax, &["assert A == B"]);
    assert_eq!(show::items(&SourceFile::parse("regex R = (a |\nlet S = R")), ["broken R = error", "S = R"]);
}

#[test]
fn labels_that_spell_epsilon() {
    for form in ["nfa N {\n  start p\n  p @ -> q\n}", "nfa N {\n  | | @ |\n  | -> p | p |\n}"] {
        for label in ["epsilon", "Lambda", "EPS"] {
            let fixed = [form.replace('@', "eps"), form.replace('@', &format!("'{label}'"))];
            one(&form.replace('@', label), AmbiguousWarning, &[&fixed[0], &fixed[1]]);
        }
    }
}

#[test]
fn letters_from_other_books() {
    for (raised, plain) in [("aⁿbⁿ", "a^n"), ("aᴿ", "a^R"), ("aᶜ", "a^c")] {
        let [raised, plain] = [raised, plain].map(|text| SourceFile::parse(&format!("regex R = {text}")).problems);
        assert_eq!((raised.len(), &raised[0].message), (1, &plain[0].message));
    }
    regex("a+Λ", AmbiguousWarning, ["a+ε", r"a+\Λ"]);
    regex("φ+Φ", AmbiguousWarning, ["∅+∅", r"\φ+\Φ"]);
    regex(r"𝑎\cup𝑏", AmbiguousWarning, [r"a\cup b", r"\𝑎\cup\𝑏"]);
}

#[test]
fn a_plus_after_a_class() {
    regex("[0-9]+[a-z]*", AmbiguousWarning, ["[0-9]^+[a-z]*", "[0-9] + [a-z]*"]);
    meaning("regex R = [,]+a");
}

#[test]
fn a_variable_without_a_rule() {
    one(
        "grammar G {\n  q0 -> aq1 | bq2 # why\n  q1 -> a1\n}",
        AmbiguousWarning,
        &[
            "grammar G {\n  q0 -> aq1 | bq2 # why\n  q2 -> ∅\n  q1 -> a1\n}",
            "grammar G {\n  q0 -> aq1 | bq 2 # why\n  q1 -> a1\n}",
        ],
    );
    let fixed = ["grammar G { q₀ -> q₁; q₁ -> ∅ }", "grammar G { q₀ -> q ₁ }"];
    one("grammar G { q₀ -> q₁ }", AmbiguousWarning, &fixed);
}

#[test]
fn habits_from_other_languages() {
    one("assert not D == T", Syntax, &["assert D != T"]);
    one("assert not (D == T)", Syntax, &["assert D != T"]);
    one("assert not D is empty", Syntax, &["assert D is not empty"]);
    one("assert not D accepts \"a\"", Syntax, &["assert D rejects \"a\""]);
    one("assert not D <= T", Syntax, &[]);
    one("assert 4 >= states(D)", Syntax, &["assert states(D) <= 4"]);
    one("let R = \"a\" // why", AmbiguousError, &["let R = \"a\" # why", "let R = \"a\" \"\" why"]);
    regex("a // why", Syntax, ["a # why", r"a \/\/ why"]);
    meaning("alphabet {not, p}\nassert not p == not p");
}

#[test]
fn an_alphabet_of_one_name() {
    one("alphabet ASCII", AmbiguousWarning, &["alphabet ascii", "alphabet 'ASCII'"]);
    one("alphabet 01", AmbiguousWarning, &["alphabet {0, 1}", "alphabet '01'"]);
    one("alphabet abc", AmbiguousWarning, &["alphabet {a, b, c}", "alphabet 'abc'"]);
    meaning("alphabet tick; alphabet {10}; alphabet 00, 01");
}
