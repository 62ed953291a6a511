use expect_test::expect;
use fa_grammar::parse_word;

use crate::{assert_same, check_each, meaning};

#[test]
fn precedence() {
    assert_eq!(meaning("let X = A | B & ~C* D - E - F & G"), "X = (A | (((B & (~(C{0,}) D)) - E - F) & G))");
    assert_eq!(meaning("let X = A+ B? C^12 D{2,} E^{3} F^*"), "X = (A{1,} B{0,1} C{12,12} D{2,} E{3,3} F{0,})");
}

#[test]
fn glyphs_equal_their_twins() {
    assert_same("let X = ε ϵ λ ∪ ∅ ∩ ¬Σ ∖ a", "let X = eps eps eps | empty & ~any - a");
    assert_same(
        "assert A ≡ B; assert A ≠ B; assert A ⊆ B; assert A ⊇ B",
        "assert A == B; assert A != B; assert A <= B; assert A >= B",
    );
}

#[test]
fn statements_go_on_after_operators_and_inside_parentheses() {
    assert_same(
        "let X =\n a |\n (b # why\n\n c)\nassert X ==\n X\nassert X accepts a,\n b",
        "let X = a | (b c); assert X == X; assert X accepts a, b",
    );
}

#[test]
fn the_users_names_win_over_functions() {
    assert_eq!(meaning("let X = map (a | b)*"), "X = map[(a | b)]{0,}");
    assert_eq!(meaning("let X = map (a | b)*\nalphabet map"), "X = (map (a | b){0,})\nalphabet map");
    assert_eq!(meaning("let shuffle = shuffle(a, b)"), "shuffle = shuffle[a, b]");
    assert_eq!(meaning("let X = f(a) g(a, b)"), "X = (f a g[a, b])");
}

#[test]
fn claims() {
    check_each(
        r#"
        assert A < B
        assert is is not finite
        assert accepts accepts accepts, ""
        assert A | is rejects eps, a "bc" 'd e'
        assert Ref.is is minimal
        assert states(A | B) > 99999999999999999999999
        assert states (A) == B
        "#,
        expect![[r#"
            assert A < B
                assert A Less B
            assert is is not finite
                assert is is not Finite
            assert accepts accepts accepts, ""
                assert accepts accepts (accepts) ()
            assert A | is rejects eps, a "bc" 'd e'
                assert (A | is) rejects () (a b c 'd e')
            assert Ref.is is minimal
                assert Ref.is is Minimal
            assert states(A | B) > 99999999999999999999999
                assert states of (A | B) Greater 18446744073709551615
            assert states (A) == B
                assert (states A) Equal B
        "#]],
    );
}

#[test]
fn faults_in_expressions() {
    check_each(
        r#"
        let X = A + B
        let X = A+B
        let X = A |
        let X = (A | B
        let X = A)
        let X = !A
        let X = A \ B
        let X = A · B
        let X = {a, b}
        let X = A{5,2}
        let X = A^x
        let X = A // why
        let X = "a\d"
        let X = "\u{d800}"
        let X = "abc”
        let X = map(A, a -> )
        let X A
        let empty = a
        X = a
        // why
        asert A == B
        assert A = B
        assert A ⊂ B
        assert (A == B
        assert A
        assert A is
        assert A is equal
        assert A accepts
        assert A accepts empty
        assert states(A) <= states(B)
        regex X = /a/ | /b/
        regex X = /a/b/
        regex X =
        "#,
        expect![[r#"
            let X = A + B
                broken X = (A{1,} B)
                AmbiguousError at "+": `+` could mean union, which is `|` here, or one or more, which is `^+`
                  Write `|` for union => let X = A | B
                  Write `^+` for one or more => let X = A ^+ B
            let X = A+B
                X = (A{1,} B)
                AmbiguousWarning at "+": this `+` is read as one or more; union is `|` here
                  Write `|` for union => let X = A|B
                  Write `^+` for one or more => let X = A^+B
            let X = A |
                broken X = error
                Syntax at "|": expected a language (a name, a "word" or a regex) after `|`
            let X = (A | B
                broken X = error
                Syntax at "(": this `(` needs a closing `)`
                  Insert `)` => let X = (A | B)
            let X = A)
                broken X = error
                Syntax at ")": this `)` has no `(` before it
                  Remove it => let X = A
            let X = !A
                broken X = error
                Syntax at "!": the complement is written `~`
                  Write `~` => let X = ~A
            let X = A \ B
                broken X = error
                Syntax at "\\": the difference is written `-`
                  Write `-` => let X = A - B
            let X = A · B
                broken X = error
                Syntax at "·": to concatenate, write one language after the other
                  Remove it => let X = A   B
            let X = {a, b}
                X = {a, b}
            let X = A{5,2}
                broken X = A{1,1}
                Syntax at "{5,2}": the smaller count goes first: 2, then 5
            let X = A^x
                broken X = error
                Syntax at "x": expected a number, but found `x`
            let X = A // why
                broken X = error
                AmbiguousError at "//": a comment starts with `#`; `//` is an empty regex
                  Write `#` for a comment => let X = A # why
                  Write `""` for the empty word => let X = A "" why
            let X = "a\d"
                broken X = "a"
                Syntax at "\\d": `\d` is not an escape: they are \n \t \r \\ \' \" and \u{…}
                  Write `\\d` for a backslash => let X = "a\\d"
            let X = "\u{d800}"
                broken X = ""
                Syntax at "\\u{d800}": expected a character's number in hexadecimal, such as `\u{e9}`
            let X = "abc”
                broken X = error
                Syntax at "”": the straight quote `"` is not closed by this curly one
                  Write `"` => let X = "abc"
            let X = map(A, a -> )
                broken X = error
                Syntax at ")": expected a word such as "abba", but found `)`
            let X A
                broken X = error
                Syntax at "A": expected `=`, but found `A`
            let empty = a
                broken 'empty' = a
                Syntax at "empty": `empty` means the empty language, so it cannot be a definition here
                  Write `'empty'` for a definition of that name => let 'empty' = a
            X = a
                broken X = error
                Syntax at "X": a definition starts with `regex` or `let`
                  Insert `regex` => regex X = a
                  Insert `let` => let X = a
            // why
                broken error
                Syntax at "//": a comment starts with `#`
                  Write `#` => # why
            asert A == B
                broken error
                Syntax at "asert": expected `dfa`, `nfa`, `grammar`, `regex`, `let`, `proof`, `assert`, `alphabet` or `import`, but found `asert`
                  Write `assert` => assert A == B
            assert A = B
                broken assert error
                Syntax at "=": equality is written `==`
                  Write `==` => assert A == B
            assert A ⊂ B
                broken assert error
                AmbiguousError at "⊂": books disagree on whether `⊂` allows the two sides to be equal
                  Write `<=` for sides that may be equal => assert A <= B
                  Write `<` for sides that must differ => assert A < B
            assert (A == B
                broken assert error
                Syntax at "(": this `(` needs a closing `)`
                  Insert `)` => assert (A) == B
            assert A
                broken assert error
                Syntax at "A": expected a comparison such as `==` or `<=`, or `accepts`, `rejects` or `is` after `A`
            assert A is
                broken assert error
                Syntax at "is": expected `empty`, `universal`, `finite`, `infinite`, `deterministic`, `complete`, `minimal`, `a dfa`, `an nfa`, `a regex`, `a grammar`, `epsilon-free` or `regular` after `is`
            assert A is equal
                broken assert error
                Syntax at "equal": expected `empty`, `universal`, `finite`, `infinite`, `deterministic`, `complete`, `minimal`, `a dfa`, `an nfa`, `a regex`, `a grammar`, `epsilon-free` or `regular`, but found `equal`
            assert A accepts
                broken assert error
                Syntax at "accepts": expected a word such as "abba" after `accepts`
            assert A accepts empty
                broken assert A accepts ('empty')
                Syntax at "empty": `empty` means the empty language, so it cannot be a symbol here
                  Write `'empty'` for a symbol of that name => assert A accepts 'empty'
            assert states(A) <= states(B)
                broken assert error
                Syntax at "states": expected a number, but found `states`
            regex X = /a/ | /b/
                broken X = error
                Syntax at "| /b/": a `regex` is one regular expression; use `let` to combine several
                  Make it a `let` => let X = /a/ | /b/
            regex X = /a/b/
                broken X = error
                Syntax at "/": this `/` ends the regex; the symbol is `\/`
                  Write `\/` => regex X = /a\/b/
            regex X =
                broken X = error
                Syntax at "=": expected a symbol or a group after `=`; a regex is written `regex Name = (a|b)*`
        "#]],
    );
}

#[test]
fn invisible_characters_are_named() {
    let cases =
        [("a\u{200b}b", "U+200B"), ("\"a\u{a0}b\"", "no-break space"), ("$\u{1b}$", "U+001B"), ("a\0", "UTF-16")];
    for (expression, cause) in cases {
        let problems = fa_grammar::parse(&format!("let X = {expression}")).problems;
        assert!(matches!(&problems[..], [problem] if problem.message.contains(cause)), "{problems:?}");
    }
}

#[test]
fn one_word() {
    let length = |text| parse_word(text).map(|(word, _)| word.letters.len());
    assert_eq!([r#""abba""#, "open read 'x y'", "ε", r#" "" "#].map(length), [4, 3, 0, 0].map(Some));
    assert_eq!(["", "a, b", "a; b", "a\nb", "a # b", "\"a", "any", r#""\q""#].map(length), [None; 8]);
}
