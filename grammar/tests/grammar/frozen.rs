//! The frozen tree in `ast` is a view of today's.

use fa_grammar::syntax::SourceFile;

#[test]
fn released_constructs_look_the_same_in_both_trees() {
    let (released, _) = super::SAMPLE.split_once("let Task").unwrap();
    let text = format!("{released}\nassert R is not minimal\nlet Broken = (\ndfa {{");
    let (frozen, current) = (fa_grammar::parse(&text), SourceFile::parse(&text));
    assert_eq!(format!("{:?}", frozen.items), format!("{:?}", current.items));
    assert_eq!(format!("{:?}", frozen.exprs), format!("{:?}", current.exprs));
    assert_eq!((frozen.problems, frozen.comments), (current.problems, current.comments));
}

#[test]
fn a_later_construct_is_an_error_in_the_frozen_tree() {
    for text in [
        "assert R is a dfa",
        "regex R = /(?=a)./",
        r"regex R = /\ba/",
        "regex R = /a++a/",
        "regex R = /^a/m",
        "let L = { w | w in A }",
        "let L = {a}",
        "assert D is subsets of N",
        "let L = reaching(M, q)",
    ] {
        let frozen = fa_grammar::parse(text);
        assert!(frozen.items[0].broken && !frozen.problems.is_empty(), "{text}");
        assert_eq!(SourceFile::parse(text).problems, [], "{text}");
    }
}
