//! A half-typed line or a missing brace costs one problem, and nothing else is lost.

use expect_test::expect;
use fa_grammar::syntax::SourceFile;

use crate::{SAMPLE, check, show};

#[test]
fn a_missing_brace_ends_at_the_next_item() {
    check(
        "dfa A {\n  start p # why\n\nalphabet {a}\n# About B.\ngrammar B {\n  S -> a\nlet C = A\ndfa D\n  start p\n}\nnfa E {\n  start p\nassert E is empty\n}",
        expect![[r#"
            A = Dfa {start p}
            alphabet a
            B = Grammar {S -> (a)}
            C = A
            broken D = Dfa {start p}
            E = Nfa {start p}
            assert E is Empty
            broken error
            Syntax at "{": this `{` needs a closing `}`
              Insert `}` => start p # why
            Syntax at "{": this `{` needs a closing `}`
              Insert `}` => S -> a
            Syntax at "D": expected `{` after `D`
            Syntax at "{": this `{` needs a closing `}`
              Insert `}` => start p
        "#]],
    );
}

#[test]
fn a_half_typed_line_does_not_take_the_next() {
    check(
        "alphabet {a, b\ndfa A {\n  alphabet {a,\n  start p\n  accept p,\n  p a -> p,\n  p b ->\n  p c -> p\n}\nlet B = (a |\nlet C = a &\nassert B ==\nregex D = a",
        expect![[r#"
            broken error
            broken A = Dfa {start p; p c -> p}
            broken B = error
            broken C = error
            broken assert error
            D = a
            Syntax at "{": this `{` needs a closing `}`
              Insert `}` => alphabet {a, b}
            Syntax at "{": this `{` needs a closing `}`
              Insert `}` => alphabet {a,}
            Syntax at ",": expected a state after `,`
              Rewrite all 2 statements like this in the block => accept p
              Write `accept p` => accept p
            Syntax at ",": expected a state after `,`; a transition is written `q0 a -> q1`
              Rewrite all 2 statements like this in the block => accept p
              Write `p a -> p` => p a -> p
            Syntax at "->": expected a state after `->`; a transition is written `q0 a -> q1`
            Syntax at "|": expected a language (a name, a "word" or a regex) after `|`
            Syntax at "&": expected a language (a name, a "word" or a regex) after `&`
            Syntax at "==": expected a language (a name, a "word" or a regex) after `==`
        "#]],
    );
}

#[test]
fn a_block_without_its_first_line_is_one_problem() {
    check(
        "  start p\n  p a -> p\n  | | a |\n}\nlet A = a",
        expect![[r#"
        broken error
        A = a
        Syntax at "start p": this line belongs inside a block, such as `dfa Name { … }`
    "#]],
    );
}

#[test]
fn any_one_line_half_typed_costs_one_error_and_no_other_item() {
    let whole = SourceFile::parse(SAMPLE);
    let items = show::items(&whole);
    let mut start = 0;
    for line in SAMPLE.split_inclusive('\n') {
        let end = start + line.len() - 1;
        // Half of a block's first line, of a line that goes on, or of a variable leaves other lines without context.
        let opens = line.trim_end().ends_with(['{', ',', '|']) || line.contains("{ start") || line.contains("S' ->");
        for cut in (start + 1..end).filter(|&cut| SAMPLE.is_char_boundary(cut) && !SAMPLE[start..cut].trim().is_empty())
        {
            let text = format!("{}{}", &SAMPLE[..cut], &SAMPLE[end..]);
            let file = SourceFile::parse(&text);
            let errors = file.problems.iter().filter(|problem| show::is_error(problem)).count();
            assert!(errors <= 1 + usize::from(opens), "{:?} gives {:#?}", &SAMPLE[start..cut], file.problems);
            let left = show::items(&file);
            let lost = items.iter().filter(|item| !left.contains(item)).count();
            assert!(lost <= 1, "{:?} loses {lost} items", &SAMPLE[start..cut]);
        }
        start = end + 1;
    }
}
