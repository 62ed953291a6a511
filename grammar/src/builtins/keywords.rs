//! The keywords. Each is one only in its place, so a state may have any of them for a name.

/// Where a keyword stands.
#[derive(PartialEq)]
enum Place {
    /// First in an item.
    Item,
    /// First in a statement of a block.
    Statement,
    /// First in an item, or in a statement of a block.
    ItemOrStatement,
    /// After the subject of a claim.
    Verb,
    /// First in a claim, with a subject in parentheses.
    Measure,
    /// Right after another part of its statement.
    Connective,
    /// In place of a symbol, in a label or an alphabet.
    Set,
    /// In place of a symbol or a language, anywhere. With the glyphs that mean the same.
    Operand(&'static [&'static str]),
}

table! {
    /// A word with a meaning of its own.
    Keyword: Place {
        Dfa "dfa" "a deterministic automaton" Place::Item,
        Nfa "nfa" "a nondeterministic automaton" Place::Item,
        Partial "partial" "a deterministic automaton that may lack transitions" Place::Item,
        Grammar "grammar" "a regular grammar" Place::Item,
        Regex "regex" "a regular expression" Place::Item,
        Let "let" "a name for a combination of languages" Place::Item,
        Proof "proof" "a name for a proof that a language is not regular" Place::Item,
        Assert "assert" "a claim, which is decided as you type" Place::Item,
        Start "start" "the state in which every run begins" Place::Statement,
        Accept "accept" "the states in which a run accepts" Place::Statement,
        States "states" "all the states, so that a misspelled one is an error" Place::Statement,
        Alphabet "alphabet" "the symbols that words are made of" Place::ItemOrStatement,
        Import "import" "the definitions of another file" Place::Item,
        As "as" "the name that an imported file goes by" Place::Connective,
        Accepts "accepts" "each of these words is in the language" Place::Verb,
        Rejects "rejects" "none of these words is in the language" Place::Verb,
        Is "is" "it has a property" Place::Verb,
        Not "not" "it does not have the property" Place::Connective,
        Of "of" "what the construction starts from" Place::Connective,
        By "by" "the proof that it is not regular" Place::Connective,
        Pumping "pumping" "a word in `p`, no split of which can be pumped" Place::Connective,
        Times "times" "the number of copies of y that leaves the language" Place::Connective,
        Fooling "fooling" "words in `i`, each two of which a suffix tells apart" Place::Connective,
        With "with" "the suffix that tells the words `i` and `j` apart" Place::Connective,
        PumpingLength "pumping_length" "the least pumping length of a language" Place::Measure,
        Else "else" "any symbol that no other transition from this state reads" Place::Set,
        Ascii "ascii" "the 128 ASCII characters" Place::Set,
        Unicode "unicode" "every character" Place::Set,
        Eps "eps" "the empty word" Place::Operand(&["ε", "ϵ", "λ"]),
        Any "any" "any symbol" Place::Operand(&["Σ"]),
        Empty "empty" "the empty language" Place::Operand(&[]),
    }
}

impl Keyword {
    /// The keyword that is spelled so in any letter case, so that `DFA` can get one precise fix.
    pub(crate) fn named_in_any_case(word: &str) -> Option<Keyword> {
        Keyword::ALL.iter().copied().find(|keyword| keyword.as_str().eq_ignore_ascii_case(word))
    }

    /// The operand `eps`, `any` or `empty` that a bare name spells, in letters or as a glyph. Such a name is never a
    /// symbol or a definition.
    pub fn reserved(name: &str) -> Option<Keyword> {
        if name.is_ascii() {
            return Keyword::named(name).filter(|keyword| matches!(keyword.data(), Place::Operand(_)));
        }
        Keyword::ALL.iter().copied().find(|keyword| keyword.glyphs().contains(&name))
    }

    /// The letters of other scripts that mean the same, such as `ε` for `eps`.
    pub fn glyphs(self) -> &'static [&'static str] {
        if let Place::Operand(glyphs) = self.data() { glyphs } else { &[] }
    }

    /// Whether an item can begin with it.
    pub fn starts_item(self) -> bool {
        matches!(self.data(), Place::Item | Place::ItemOrStatement)
    }

    /// Whether a statement of an automaton can begin with it.
    pub fn starts_statement(self) -> bool {
        matches!(self.data(), Place::Statement | Place::ItemOrStatement)
    }

    /// Whether it follows the subject of a claim.
    pub fn is_verb(self) -> bool {
        self.data() == Place::Verb
    }

    /// Whether it stands for a word or for symbols, as `eps` and `else` do.
    pub fn is_constant(self) -> bool {
        matches!(self.data(), Place::Set | Place::Operand(_))
    }
}
