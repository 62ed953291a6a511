use expect_test::expect;

use crate::{assert_same, check_each, meaning};

#[track_caller]
fn same(left: &str, right: &str) {
    assert_same(&format!("regex R = {left}"), &format!("regex R = {right}"));
}

#[test]
fn precedence() {
    assert_eq!(meaning("regex R = a + b & ~c* d ∖ e"), "R = (a | ((b & (~(c{0,}) d)) - e))");
    assert_eq!(
        meaning("regex R = {a, bb}² {} () <open>? <'a b'> \\+ [,]"),
        "R = ((a | (b b)){2,2} ∅ ε <open>{0,1} <'a b'> \\+ [,])"
    );
}

#[test]
fn latex_is_pasted_unchanged() {
    same(r"$\left(a \cup b\right)^{*}\,a\cdot b^\ast \mid \varepsilon$", "(a|b)*ab*|ε");
    same(r"$$\overline{ab} \cap \Sigma^{+} \setminus \emptyset$$", "~(ab) & Σ⁺ ∖ ∅");
    same(r"\{0,1\}^{12}\;\mathtt{01}\quad 0^2 1", "(0|1)¹²(01)0²1");
    same(r"a\,b\ c", "abc");
}

#[test]
fn a_regex_ends_at_a_comment_or_a_semicolon() {
    assert_same("regex R = a[#;]\\# # why\nregex S = b; regex T = c", "regex R = $a[#;]\\#$\nregex S = b\nregex T = c");
}

#[test]
fn the_binary_alphabet_is_a_set() {
    same("1{0,1}*", "1(0|1)*");
    same("{0,1}{0,1}", "(0|1)(0|1)");
    same("a*{3}", "a*3");
}

#[test]
fn never_silent() {
    check_each(
        r"
        regex R = a+
        regex R = (a+)b
        regex R = a+b|c+
        regex R = a{3}
        regex R = (ab){2,5}
        regex R = 1{0,1}
        regex R = a|eps
        regex R = epsilon
        regex R = steps
        regex R = a.b
        regex R = a#b
        regex R = a^12
        regex R = a-b
        regex R = hi\!
        regex R = a\,b; alphabet a, b, ','
        regex R = \{a\}; alphabet ascii
        ",
        expect![[r##"
            regex R = a+
                broken R = error
                AmbiguousError at "+": `+` is union in a textbook regex, and nothing follows this one: was `^+`, one or more, meant?
                  Write `^+` for one or more => regex R = a^+
                  Write `+ε` for a union with the empty word => regex R = a+ε
            regex R = (a+)b
                broken R = error
                AmbiguousError at "+": `+` is union in a textbook regex, and nothing follows this one: was `^+`, one or more, meant?
                  Write `^+` for one or more => regex R = (a^+)b
                  Write `+ε` for a union with the empty word => regex R = (a+ε)b
            regex R = a+b|c+
                broken R = error
                AmbiguousError at "+": this regex has both `+` and `|` for union: was `^+`, one or more, meant?
                  Write `^+` for one or more => regex R = a^+b|c^+
                  Write `|` for union => regex R = a|b|c^+
            regex R = a{3}
                broken R = error
                AmbiguousError at "{3}": `{3}` could be a repeat count or a set of words
                  Write `^{3}` for a repeat count => regex R = a^{3}
                  Write `·{3}` for the set => regex R = a·{3}
            regex R = (ab){2,5}
                broken R = error
                AmbiguousError at "{2,5}": `{2,5}` could be a repeat count or a set of words
                  Write `^{2,5}` for a repeat count => regex R = (ab)^{2,5}
                  Write `·{2,5}` for the set => regex R = (ab)·{2,5}
            regex R = 1{0,1}
                R = (1 (0 | 1))
                AmbiguousWarning at "{0,1}": `{0,1}` is read as the set of 0 and 1, not as a repeat count
                  Write `^{0,1}` for a repeat count => regex R = 1^{0,1}
                  Write `·{0,1}` for the set => regex R = 1·{0,1}
            regex R = a|eps
                broken R = error
                AmbiguousError at "eps": `eps` could be the empty word, `ε`, or 3 letters
                  Write `ε` => regex R = a|ε
                  Write `e p s` for the letters => regex R = a|e p s
            regex R = epsilon
                broken R = error
                AmbiguousError at "epsilon": `epsilon` could be the empty word, `ε`, or 7 letters
                  Write `ε` => regex R = ε
                  Write `e p s i l o n` for the letters => regex R = e p s i l o n
            regex R = steps
                R = (s t e p s)
                AmbiguousWarning at "eps": `eps` is read as 3 letters, not as `ε`
                  Write `ε` => regex R = stε
                  Write `e p s` for the letters => regex R = ste p s
            regex R = a.b
                broken R = error
                AmbiguousError at ".": `.` could mean any symbol, concatenation, or a full stop
                  Write `Σ` for any symbol => regex R = aΣb
                  Write `·` for concatenation => regex R = a·b
                  Write `\.` for a full stop => regex R = a\.b
            regex R = a#b
                broken R = error
                AmbiguousError at "#": `#` could start a comment or be a symbol
                  Write `\#` for the symbol => regex R = a\#b
                  Put a space before the comment => regex R = a #b
            regex R = a^12
                R = (a{1,1} 2)
                AmbiguousWarning at "^12": as in LaTeX, `^` takes one digit, so this is the power 1 and then `2`
                  Write `^{12}` for one power => regex R = a^{12}
                  Write `^{1}2` for a power and then symbols => regex R = a^{1}2
            regex R = a-b
                R = (a - b)
                AmbiguousWarning at "-": this is read as the difference of two languages; the symbol is `\-`
                  Write `∖` for the difference => regex R = a∖b
                  Write `\-` for the symbol => regex R = a\-b
            regex R = hi\!
                R = (h i)
                AmbiguousWarning at "\\!": `\!` is read as a space, as in LaTeX; the symbol is `[!]`
                  Write `[!]` for the symbol => regex R = hi[!]
                  Remove the backslash => regex R = hi
            regex R = a\,b; alphabet a, b, ','
                R = (a b)
                alphabet a,b,','
                AmbiguousWarning at "\\,": `\,` is read as a space, as in LaTeX; the symbol is `[,]`
                  Write `[,]` for the symbol => regex R = a[,]b; alphabet a, b, ','
                  Remove the backslash => regex R = a b; alphabet a, b, ','
            regex R = \{a\}; alphabet ascii
                R = a
                alphabet ascii
                AmbiguousWarning at "\\{": `\{` is read as the start of a set, as in LaTeX; the symbol is `[{]`
                  Write `[{]` for the symbol => regex R = [{]a[}]; alphabet ascii
                  Remove the backslash => regex R = {a}; alphabet ascii
        "##]],
    );
}

#[test]
fn faults() {
    check_each(
        r#"
        regex R = a|
        regex R = (a
        regex R = a)
        regex R = *a
        regex R = a,b
        regex R = a@b
        regex R = "ab"
        regex R = a' + b'
        regex R = <open
        regex R = [ab
        regex R = $a
        regex R = $ $
        regex R = a\cupb
        regex R = \frac{a}{b}
        regex R = \d*
        regex R = ^ab$
        regex R = a^n
        regex R = a^R
        regex R = a^{3
        "#,
        expect![[r#"
            regex R = a|
                broken R = error
                Syntax at "|": expected a symbol or a group after `|`
            regex R = (a
                broken R = error
                Syntax at "(": this `(` needs a closing `)`
                  Insert `)` => regex R = (a)
            regex R = a)
                broken R = error
                Syntax at ")": this `)` closes nothing
                  Remove it => regex R = a
            regex R = *a
                broken R = error
                Syntax at "*": `*` needs something before it to repeat
            regex R = a,b
                broken R = error
                Syntax at ",": a comma belongs in a set, such as `{a, b}`; the symbol is `[,]`
                  Write `[,]` => regex R = a[,]b
            regex R = a@b
                broken R = error
                Syntax at "@": `@` has no meaning in a textbook regex; the symbol is `\@`
                  Write `\@` => regex R = a\@b
            regex R = "ab"
                broken R = error
                Syntax at "\"": a textbook regex has no quotes: each letter is a symbol
                  Write `\"` for the symbol => regex R = \"ab"
            regex R = a' + b'
                broken R = error
                Syntax at "'": `'` has no meaning in a textbook regex; the symbol is `\'`
                  Write `\'` => regex R = a\' + b'
            regex R = <open
                broken R = error
                Syntax at "<": expected a named symbol, such as `<open>`
                  Write `\<` for the symbol => regex R = \<open
            regex R = [ab
                broken R = error
                Syntax at "[": this `[` needs a closing `]` on the same line
            regex R = $a
                broken R = error
                Syntax at "$": this `$` needs a closing `$` on the same line
            regex R = $ $
                broken R = error
                Syntax at "$ $": this regex is blank: the empty word is `ε`, and the empty language is `∅`
            regex R = a\cupb
                broken R = error
                Syntax at "\\cupb": `\cupb` is not a command; put a space after `\cup` if that was meant
                  Write `\cup b` => regex R = a\cup b
            regex R = \frac{a}{b}
                broken R = error
                Syntax at "\\frac": `\frac` is not a command that a regex can have
            regex R = \d*
                broken R = error
                Syntax at "\\d": `\d` is programmer's notation: put it in a class, or the regex between slashes
                  Write `[\d]` => regex R = [\d]*
            regex R = ^ab$
                broken R = error
                Syntax at "^a": `^` needs something before it; programmer's notation goes between slashes, `/…/`
            regex R = a^n
                broken R = error
                Syntax at "^n": expected `*`, `+` or a number after `^`
            regex R = a^R
                broken R = error
                Syntax at "^R": a regex has no reversal: use `reverse(…)` in a `let`
            regex R = a^{3
                broken R = error
                Syntax at "^": expected `*`, `+` or a number after `^`
        "#]],
    );
}
