use std::collections::HashSet;

use expect_test::expect;
use fa_grammar::syntax::{Automaton, Body, ItemKind, Label, SourceFile};
use fa_grammar::{TokenKind, tokens};

use crate::{SAMPLE, assert_same, check, check_each, meaning};

#[test]
fn every_construct() {
    check(
        SAMPLE,
        expect![[r#"
            import "reference.fa" as Ref
            alphabet a,b,[0-9],'.',open
            ThreeAs = Dfa {states q0,q1,q2,q3; start q0; accept q3; q0 a -> q1; q1 a -> q2; q2 a -> q3; q0,q1,q2 else -> q0; q3 Σ -> q3}
            Small = PartialDfa {start start; accept accept; start a -> accept}
            Labels = Nfa {alphabet ascii; start '{p,q}',q₁; accept q'; '{p,q}' ε,[^a],"ab",[Aa]{1,},a{0,} -> q',q₁}
            Table = Nfa {table 0|1|ε / ->q1|q1|q1,q2| / q2|q3||q3 / *q3||q3,q1|}
            EvenAs = Grammar {S -> (b @S) (a @S') (); S' -> (b @S') (<open> @S) ([0-9] @S)}
            Spec = (((a | b){0,} a a a (a | (b b)){2,2}) | (~(∅) & Σ{1,}))
            Guess = (^ ((b{0,} a{3,}) | ([0-9\u{2028}] \/ [\s\S]{0,})) $)
            Mixed = ((((Spec | Guess){0,} - ~(Ref.Key)) & ("a\n" <open>{0,1} [0-9]{2,5})) | ε)
            Mapped = map[shuffle[Spec, reverse[Guess]], a -> (0 1), b -> ()]
            assert ThreeAs Equal Spec
            assert Small LessOrEqual a{0,}
            assert ThreeAs accepts (a a a) (open b a)
            assert Mapped is not Empty
            assert states of ThreeAs LessOrEqual 4
            Task = {(in w {0, 1}{0,}) | (or (and (GreaterOrEqual (count w 01) 2) (Equal (Modulo (Plus (bars w 0) 1) 3) 0)) (NotEqual (at w (- 1)) 1))}
            Both = ({(row (^ 0 (Plus 2n 1)) x (^ x R)) | (, (GreaterOrEqual n 0) (every-run r x (does not contain r "11")))} | {101, ε})
            Subsets = Dfa {start '{p}'; '{p}' a -> '{p,q}'; '{p,q}' a -> '{p}'}
            assert Subsets is subsets of Labels
            assert pumping_length(reaching[Subsets, '{p,q}']) LessOrEqual 4
            Mine = (pumping (row (^ a (Plus p 1)) (^ "b" 2p)) 0)
            assert Both is not regular by (fooling (^ ab i) (^ b j))
            assert Both is not regular by Ref.Theirs
        "#]],
    );
}

#[test]
fn keywords_are_names_in_transitions() {
    check(
        "nfa dfa {\n start start\n accept accept, states\n start a -> accept\n accept start -> dfa\n alphabet a -> let\n\
         regex a -> assert\n assert is -> import\n import \"w\" -> eps\n empty any -> ε\n}",
        expect![[r#"
            dfa = Nfa {start start; accept accept,states; start a -> accept; accept start -> dfa; alphabet a -> let; regex a -> assert; assert is -> import; import "w" -> 'eps'; 'empty' Σ -> 'ε'}
        "#]],
    );
}

#[test]
fn statements_go_on_after_commas_and_inside_alphabets() {
    assert_same(
        "alphabet {\n a,\n b,\n}\nnfa N\n{\n alphabet {a,\n b\n }\n start p,\n q\n p,\n # why\n q a,\n b -> p,\n q\n}",
        "alphabet a, b; nfa N { alphabet a, b; start p, q; p, q a, b -> p, q }",
    );
}

#[test]
fn plain_transitions_are_read_as_any_other() {
    let names =
        ["q0", "q00", "q1", "q01", "1", "01", "s1", "t1", "u1", "q1_1", "q123456789", "start", "eps", "else", "empty"];
    let mut random = fastrand::Rng::with_seed(4);
    let mut name = || *random.choice(&names).unwrap();
    let lines: String = (0..300).map(|_| format!(" {} {} ->{} \n", name(), name(), name())).collect();
    let [plain, general] =
        [lines.clone(), lines.replace(" \n", ";\n")].map(|lines| SourceFile::parse(&format!("nfa N {{\n{lines}}}")));
    assert_eq!(
        format!("{:?}", (&plain.items, &plain.problems.len())),
        format!("{:?}", (&general.items, &general.problems.len()))
    );
    assert!(names.iter().all(|name| plain.names.find(name).is_some_and(|id| &plain.names[id] == *name)));
}

/// Checks a block against itself with `;` after each line, which none packs, and gives the number of packed lines.
fn packed_lines(lines: &str) -> usize {
    let texts = [lines.to_owned(), lines.replace(" \n", ";\n")].map(|lines| format!("nfa N {{\n{lines}}}"));
    let [plain, general] = texts.each_ref().map(|text| SourceFile::parse(text));
    assert!(format!("{:?}", plain.items) == format!("{:?}", general.items));
    assert!(format!("{:?}", fa_grammar::parse(&texts[0]).items) == format!("{:?}", general.items));
    assert_eq!(plain.problems, general.problems);
    let [plain, general] = [&plain, &general].map(|file| match &file.items[0].definition().unwrap().body {
        Body::Automaton(automaton) => automaton,
        _ => panic!("no automaton"),
    });
    let first_uses = |automaton: &Automaton| {
        let mut seen = HashSet::new();
        let is_new = |label: &&Label| seen.insert(format!("{:?}", label.kind));
        automaton.labels().filter(is_new).map(|label| label.span).collect::<Vec<_>>()
    };
    assert_eq!(first_uses(plain), first_uses(general));
    assert!(general.statements.packed().is_none());
    plain.statements.packed().map_or(0, |packed| packed.iter().len())
}

#[test]
fn a_long_block_is_packed_and_reads_the_same() {
    let others =
        ["accept q1, r\n", "\n", "# note\n", "p a, b -> q\n", "p 'a' -> q\n", "| | a |\n| p | q |\n", "p -> \r"];
    let mut random = fastrand::Rng::with_seed(5);
    let line = |number: usize| match random.usize(..40) {
        0 => random.choice(others).unwrap().to_owned(),
        1 => format!("p {} -> q \n", random.choice(["eps", "any", "else", "lambda"]).unwrap()),
        _ => {
            let indent = " ".repeat(random.usize(..3));
            format!("{indent}q{} s{} -> q{} \n", number / 3, random.usize(..=number / 500), random.usize(..2_000))
        }
    };
    assert!(packed_lines(&(0..8_000).map(line).collect::<String>()) > 3_000);
}

#[test]
fn lines_of_too_many_forms_stay_unpacked() {
    let line = |number: usize| format!("p{}s{} -> q \n", " ".repeat(1 + number % 20), number / 20);
    let packed = packed_lines(&(0..76_000).map(line).collect::<String>());
    assert_eq!(packed, 1 << 16);
}

#[test]
fn files_as_people_save_them() {
    let clean = "# note\ndfa Mé {\n  start q'\n  q' é, '+' -> q'\n}\nassert Mé - Mé != \"é\"\nregex R = é\n";
    let variants = [
        format!("\u{feff}{clean}"),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace('é', "e\u{301}").replace("!=", "=\u{338}"),
        clean.replace(' ', "\u{a0}"),
        clean.replace("q'", "q’").replace("'+'", "‘+’").replace("\"é\"", "“é”").replace('-', "–"),
    ];
    for variant in variants {
        assert_same(&variant, clean);
    }
}

#[test]
fn escapes_and_paths_are_not_normalised() {
    assert_eq!(meaning(r#"let A = "e\u{301}""#), r#"A = "e\u{301}""#);
    assert_eq!(meaning("import \"e\u{301}\\\\.fa\" as A"), r#"import "e\u{301}\\.fa" as A"#);
}

#[test]
fn documentation_is_the_comments_directly_above() {
    let text = "# far\n\n# one\r\n  # two\nlet A = a # trailing\nlet B = b\n# three\nlet C = c; let D = d";
    let docs: Vec<_> = SourceFile::parse(text).items.iter().map(|item| item.docs.map(|span| &text[span])).collect();
    assert_eq!(docs, [Some("# one\r\n  # two"), None, Some("# three"), None]);
}

#[test]
fn faults_in_automata() {
    check_each(
        r#"
        DFA M { start q }
        Partial DFA M { Start q }
        partial nfa M { start q }
        dfa { start q }
        dfa my-dfa { start q }
        automaton M { start q; q a -> q }
        dfs M { start q }
        dfa M { start }
        dfa M { start: q }
        dfa M { accept p q }
        dfa M { accept {p, q} }
        dfa M { final q }
        dfa M { p a q }
        dfa M { p -> q }
        dfa M { p a --> q }
        dfa M { p a b -> q }
        dfa M { p + -> q }
        dfa M { p a -> ∅ }
        dfa M { p '' -> q }
        dfa M { p empty -> q }
        dfa M { p [a,b] -> q }
        dfa M { p [a–z] -> q }
        dfa M { p 'a -> q }
        alphabet {a b}
        alphabet {a, eps}
        alphabet {a, #}
        alphabet {"a"}
        alphabet {a, b
        Σ = {a, b}
        import "a.fa"
        import a as A
        >sp|P69905 Hemoglobin
        "#,
        expect![[r##"
            DFA M { start q }
                broken M = Dfa {start q}
                Syntax at "DFA": keywords are in lower case: write `dfa`
                  Write `dfa` => dfa M { start q }
            Partial DFA M { Start q }
                broken M = PartialDfa {start q}
                Syntax at "Partial": keywords are in lower case: write `partial`
                  Write `partial` => partial dfa M { Start q }
                Syntax at "Start": keywords are in lower case: write `start`
                  Write `start` => Partial DFA M { start q }
            partial nfa M { start q }
                broken M = PartialDfa {start q}
                Syntax at "nfa": expected `dfa`, but found `nfa`
            dfa { start q }
                broken error
                Syntax at "{": expected a name, but found `{`
            dfa my-dfa { start q }
                broken my = Dfa {start q}
                Syntax at "-": expected `{`, but found `-`
            automaton M { start q; q a -> q }
                broken M = Nfa {}
                Syntax at "automaton": expected `dfa`, `nfa`, `grammar`, `regex`, `let`, `proof`, `assert`, `alphabet` or `import`, but found `automaton`
            dfs M { start q }
                broken M = Dfa {}
                Syntax at "dfs": expected `dfa`, `nfa`, `grammar`, `regex`, `let`, `proof`, `assert`, `alphabet` or `import`, but found `dfs`
                  Write `dfa` => dfa M { start q }
            dfa M { start }
                broken M = Dfa {}
                Syntax at "start": expected a state after `start`
            dfa M { start: q }
                broken M = Dfa {}
                Syntax at "start: q": this is written with the keyword `start` and then the states, with no `=`, `:` or braces
                  Write `start q` => dfa M { start q }
            dfa M { accept p q }
                broken M = Dfa {}
                Syntax at "q": expected `,`, but found `q`
                  Insert `,` => dfa M { accept p, q }
            dfa M { accept {p, q} }
                broken M = Dfa {}
                AmbiguousError at "{p, q}": braces could make a list of states, which needs none, or be part of one state's name, which needs quotes
                  Write `p, q` for a list of states => dfa M { accept p, q }
                  Write `'{p, q}'` for one state => dfa M { accept '{p, q}' }
            dfa M { final q }
                broken M = Dfa {}
                Syntax at "final": the keyword is `accept`, not `final`
                  Write `accept` => dfa M { accept q }
            dfa M { p a q }
                broken M = Dfa {}
                Syntax at "q": expected `,` or `->`, but found `q`; a transition is written `q0 a -> q1`
                  Insert `->` => dfa M { p a -> q }
            dfa M { p -> q }
                broken M = Dfa {}
                Syntax at "->": expected a symbol to read or `,`, but found `->`; a transition is written `q0 a -> q1`
            dfa M { p a --> q }
                broken M = Dfa {}
                Syntax at "-->": the arrow is written `->`
                  Write `->` => dfa M { p a -> q }
            dfa M { p a b -> q }
                broken M = Dfa {}
                Syntax at "b": expected `,` or `->`, but found `b`; a transition is written `q0 a -> q1`
                  Insert `,` => dfa M { p a, b -> q }
            dfa M { p + -> q }
                broken M = Dfa {}
                Syntax at "+": a name with other characters than letters and digits needs quotes: `'+'`
                  Write `'+'` => dfa M { p '+' -> q }
            dfa M { p a -> ∅ }
                broken M = Dfa {}
                Syntax at "p a -> ∅": this transition needs a target, or must be left out
                  Remove it => dfa M {  }
            dfa M { p '' -> q }
                broken M = Dfa {}
                Syntax at "''": there is no name between these quotes
                  Write `ε` for the empty word => dfa M { p ε -> q }
            dfa M { p empty -> q }
                broken M = Dfa {}
                Syntax at "empty": `empty` means the empty language, so it cannot be a symbol here
                  Write `'empty'` for a symbol of that name => dfa M { p 'empty' -> q }
            dfa M { p [a,b] -> q }
                M = Dfa {p [,ab] -> q}
                AmbiguousWarning at ",": this comma is read as a member of the class, which needs no separators
                  Remove the separators => dfa M { p [ab] -> q }
                  Write `\,` for the comma => dfa M { p [a\,b] -> q }
            dfa M { p [a–z] -> q }
                broken M = Dfa {}
                AmbiguousError at "–": `–` is a dash from a word processor, not the `-` of a range
                  Write `-` for a range => dfa M { p [a-z] -> q }
                  Write `\u{2013}` for the dash itself => dfa M { p [a\u{2013}z] -> q }
            dfa M { p 'a -> q }
                broken M = Dfa {}
                Syntax at "'": this `'` needs a closing `'` on the same line
            alphabet {a b}
                broken error
                Syntax at "b": expected `,` or `}`, but found `b`; an alphabet is written `alphabet {a, b}`
                  Insert `,` => alphabet {a, b}
            alphabet {a, eps}
                broken alphabet a,'eps'
                Syntax at "eps": `eps` means the empty word, so it cannot be a symbol here
                  Write `'eps'` for a symbol of that name => alphabet {a, 'eps'}
            alphabet {a, #}
                broken error
                Syntax at "#": `#` starts a comment; the symbol is `'#'`
                  Write `'#'` => alphabet {a, '#'}
            alphabet {"a"}
                broken error
                Syntax at "alphabet {\"a\"}": an alphabet is written `alphabet {a, b}`
                  Write `alphabet {a}` => alphabet {a}
            alphabet {a, b
                broken error
                Syntax at "{": this `{` needs a closing `}`
                  Insert `}` => alphabet {a, b}
            Σ = {a, b}
                broken error
                Syntax at "Σ =": an alphabet is written `alphabet {a, b}`
                  Write `alphabet` => alphabet {a, b}
            import "a.fa"
                broken error
                Syntax at "\"a.fa\"": expected `as` after `"a.fa"`; an import is written `import "file.fa" as Name`
            import a as A
                broken error
                Syntax at "a": expected a file's path in double quotes, but found `a`; an import is written `import "file.fa" as Name`
            >sp|P69905 Hemoglobin
                Fasta at ">sp|P69905 Hemoglobin": this looks like a FASTA sequence file, which shares the extension `.fa`; it is not checked
        "##]],
    );
}

#[test]
fn tables() {
    check(
        "nfa N {\n | Q\\Σ | a, b | [c-d]\n |:--|:-:|--:|\n | * → p | {} | {p, q}\n | ->*q | – | |\n\n |  | eps |\n | p | q |\n}",
        expect![[r#"
            N = Nfa {table a,b|[cd] / ->*p||p,q / ->*q||; table ε / p|q}
        "#]],
    );
    check_each(
        "
        dfa M { | -> p | q | }
        dfa M { | | a | | ; | p | p | p | }
        dfa M { | | a | ; | p | p | p | }
        dfa M { | | a | ; | | p | }
        dfa M { | | a | ; | p | p q | }
        dfa M { | | a | ; | p | empty | }
        dfa M { | | a | ; | empty | empty | }
        dfa M { | | a | ; | {p,q} | p | }
        dfa M { | | a | ; | '{p,q}' | {p, q} | ; | '∅' | ∅ | }
        ",
        expect![[r#"
            dfa M { | -> p | q | }
                broken M = Dfa {}
                Syntax at "| -> p | q |": this row needs a row of symbols above it, such as `|   | a | b |`
            dfa M { | | a | | ; | p | p | p | }
                broken M = Dfa {}
                Syntax at "| |": expected the symbol that this column is for
            dfa M { | | a | ; | p | p | p | }
                broken M = Dfa {table a}
                Syntax at "| p | p | p |": this row has 3 cells, but the first row has 2
            dfa M { | | a | ; | | p | }
                broken M = Dfa {table a}
                Syntax at "| |": expected the state that this row is for
            dfa M { | | a | ; | p | p q | }
                broken M = Dfa {table a}
                Syntax at "q": expected `,`, but found `q`
                  Insert `,` => dfa M { | | a | ; | p | p, q | }
            dfa M { | | a | ; | p | empty | }
                broken M = Dfa {table a / p|'empty'}
                AmbiguousError at "empty": `empty` could be no move, or the state of that name
                  Write `-` for no move => dfa M { | | a | ; | p | - | }
                  Write `'empty'` for the state => dfa M { | | a | ; | p | 'empty' | }
            dfa M { | | a | ; | empty | empty | }
                M = Dfa {table a / 'empty'|'empty'}
            dfa M { | | a | ; | {p,q} | p | }
                M = Dfa {table a / '{p,q}'|p}
            dfa M { | | a | ; | '{p,q}' | {p, q} | ; | '∅' | ∅ | }
                broken M = Dfa {table a / '{p,q}'|p,q / '∅'|}
                AmbiguousError at "{p, q}": `{p, q}` could be a list of states, or the state of that name
                  Write `p, q` for a list of states => dfa M { | | a | ; | '{p,q}' | p, q | ; | '∅' | ∅ | }
                  Write `'{p,q}'` for the state => dfa M { | | a | ; | '{p,q}' | '{p,q}' | ; | '∅' | ∅ | }
                AmbiguousError at "∅": `∅` could be no move, or the state of that name
                  Write `-` for no move => dfa M { | | a | ; | '{p,q}' | {p, q} | ; | '∅' | - | }
                  Write `'∅'` for the state => dfa M { | | a | ; | '{p,q}' | {p, q} | ; | '∅' | '∅' | }
        "#]],
    );
}

#[test]
fn grammars() {
    check(
        "grammar G {\n alphabet a, b\n S -> aS1 | aS | S'b |\n  S 1 # why\n  | eps\n S1 → '{p}' a | \\| <S> Σ\n S' -> λ\n '{p}' -> '+' \\u{41}}",
        expect![[r#"
            G = Grammar {alphabet a,b; S -> (a @S1) (a @S) (@S' b) (@S 1) (); S1 -> (@'{p}' a) (\| <S> Σ); S' -> (); '{p}' -> (<'+'> A)}
        "#]],
    );
    check_each(
        "
        grammar G { S -> }
        grammar G { S -> a | }
        grammar G { S -> a || b }
        grammar G { S -> a*S }
        grammar G { S -> aS + b }
        grammar G { S ::= aS }
        grammar G { aS b -> a }
        ",
        expect![[r#"
            grammar G { S -> }
                broken G = Grammar {}
                Syntax at "->": expected a symbol after `->`; a rule is written `S -> aS | ε`
            grammar G { S -> a | }
                broken G = Grammar {}
                Syntax at "|": expected symbols after this; the empty word is `ε`
            grammar G { S -> a || b }
                broken G = Grammar {}
                Syntax at "|": expected symbols before this; the empty word is `ε`
            grammar G { S -> a*S }
                broken G = Grammar {}
                Syntax at "*": a rule holds only symbols, variables and `|`, so `*` cannot stand here
                  Write `\*` for the symbol => grammar G { S -> a\*S }
            grammar G { S -> aS + b }
                broken G = Grammar {}
                Syntax at "+": a rule holds only symbols, variables and `|`, so `+` cannot stand here
                  Write `|` for another alternative => grammar G { S -> aS | b }
                  Write `\+` for the symbol => grammar G { S -> aS \+ b }
            grammar G { S ::= aS }
                broken G = Grammar {}
                Syntax at "::=": the arrow is written `->`
                  Write `->` => grammar G { S -> aS }
            grammar G { aS b -> a }
                broken G = Grammar {}
                Syntax at "b": expected `->`, but found `b`; a rule is written `S -> aS | ε`
        "#]],
    );
}

#[test]
fn a_half_typed_rule_still_names_a_variable() {
    let file = SourceFile::parse("grammar G {\n S -> aT\n T ->\n}");
    assert!(matches!(file.items[0].kind, ItemKind::Definition(_)));
    assert_eq!(crate::show::items(&file), ["broken G = Grammar {S -> (a @T)}"]);
}

#[test]
fn tokens_of_half_typed_text() {
    use TokenKind::*;
    let kinds: Vec<_> = tokens("dfa M { # c\n start a -> q\n start 'q\nassert reverse(M) is")
        .into_iter()
        .map(|(_, kind)| kind)
        .collect();
    let expected = [
        &[Keyword, Name, OpenBrace, End, Comment][..],
        &[Name, Name, Arrow, Name, End],
        &[Keyword, Unclosed, End],
        &[Keyword, Function, OpenParen, Name, CloseParen, Keyword, End],
    ];
    assert_eq!(kinds, expected.concat());
}
