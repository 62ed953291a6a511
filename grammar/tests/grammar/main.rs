mod show;

const SAMPLE: &str = include_str!("sample.fa");

#[test]
fn sample() {
    expect_test::expect![[r#"
        import "reference.fa" as Ref
        alphabet a,b,[0-9],'.',open
        ThreeAs = Dfa {states q0,q1,q2,q3; start q0; accept q3; q0 a -> q1; q1 a -> q2; q2 a -> q3; q0,q1,q2 else -> q0; q3 Σ -> q3}
        Small = PartialDfa {start start; accept accept; start a -> accept}
        Labels = Nfa {alphabet ascii; start '{p,q}',q₁; accept q'; '{p,q}' ε,[^a],"ab",[Aa]{1,},a{0,} -> q',q₁}
        Table = Nfa {table 0|1|ε / ->q1|q1|q1,q2| / q2|q3||q3 / *q3||q3,q1|}
        EvenAs = Grammar {S -> (b @S) (a @S') (); S' -> (b @S') (<open> @S) ([0-9] @S)}
        Spec = (((a | b){0,} a a a (a | (b b)){2,2}) | (~(∅) & Σ{1,}))
        Guess = (^ ((b{0,} a{3,}) | ([0-9Ͱ-ͳ͵-ͷͺ-ͽͿ΄ΆΈ-ΊΌΎ-ΡΣ-ϡϰ-Ͽᴦ-ᴪᵝ-ᵡᵦ-ᵪᶿἀ-ἕἘ-Ἕἠ-ὅὈ-Ὅὐ-ὗὙὛὝὟ-\u{1f7d}ᾀ-ᾴᾶ-ῄῆ-\u{1fd3}ῖ-\u{1fdb}῝-\u{1fef}ῲ-ῴῶ-῾\u{2126}ꭥ𐅀-𐆎𐆠𝈀-𝉅] \/ [\s\S]{0,})) $)
        Mixed = ((((Spec | Guess){0,} - ~(Ref.Key)) & ("a\n" <open>{0,1} [0-9]{2,5})) | ε)
        Mapped = map[shuffle[Spec, reverse[Guess]], a -> (0 1), b -> ()]
        assert ThreeAs Equal Spec
        assert Small LessOrEqual a{0,}
        assert ThreeAs accepts (a a a) (open b a)
        assert Mapped is not Empty
        assert states of ThreeAs LessOrEqual 4
        AmbiguousWarning at "\\{": `\{` is read as the start of a set, as in LaTeX; the symbol is `[{]`
          Write `[{]` for the symbol => regex Spec = (a ∪ b)^*aaa[{]a, bb\}^{2} \cup \overline{\emptyset} \cap Σ⁺
          Write `{` for the start of a set => regex Spec = (a ∪ b)^*aaa{a, bb\}^{2} \cup \overline{\emptyset} \cap Σ⁺
    "#]].assert_eq(&show::report(SAMPLE));
}
