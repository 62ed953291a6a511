//! The frozen tree in `ast` is a view of today's.

use fa_grammar::syntax::SourceFile;

#[test]
fn released_constructs_look_the_same_in_both_trees() {
    let text = format!("{}\nassert R is not minimal\nlet Broken = (\ndfa {{", super::SAMPLE);
    let (frozen, current) = (fa_grammar::parse(&text), SourceFile::parse(&text));
    assert_eq!(format!("{:?}", frozen.items), format!("{:?}", current.items));
    assert_eq!(format!("{:?}", frozen.exprs), format!("{:?}", current.exprs));
    assert_eq!((frozen.problems, frozen.comments), (current.problems, current.comments));
}
