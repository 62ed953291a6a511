//! The three highlighting grammars know the functions, properties and keywords of `fa_grammar::builtins`.

use std::collections::BTreeSet;

use fa_grammar::builtins::{Construction, Function, Keyword, Phrase, Property};

use crate::{read, without_comments, words};

struct Grammar {
    /// Its files, each with how a comment line starts there.
    files: &'static [(&'static str, &'static str)],
    /// The texts before and after each list.
    functions: (&'static str, &'static str),
    properties: (&'static str, &'static str),
    /// What stands between the members of a list.
    separators: &'static [char],
}

const GRAMMARS: [Grammar; 3] = [
    Grammar {
        files: &[
            ("editors/vscode/syntaxes/grammars.mjs", "//"),
            ("editors/vscode/syntaxes/blocks.mjs", "//"),
            ("editors/vscode/syntaxes/descriptions.mjs", "//"),
            ("editors/vscode/syntaxes/lexical.mjs", "//"),
        ],
        functions: ("const FUNCTIONS =", ";"),
        properties: ("const PROPERTIES =", ";"),
        separators: &['"', '|'],
    },
    Grammar {
        files: &[("editors/neovim/syntax/fa.vim", "\"")],
        functions: ("let s:functions = [", "]"),
        properties: ("let s:properties = [", "]"),
        separators: &['\'', ',', '\\'],
    },
    Grammar {
        files: &[("editors/tree-sitter-fa/grammar.js", "//"), ("editors/tree-sitter-fa/queries/highlights.scm", ";")],
        // `states(M)` parses as a call there, and comes last.
        functions: ("#any-of? @function.builtin", "\"states\")"),
        properties: ("const PROPERTIES = [", "]"),
        separators: &['"', ','],
    },
];

impl Grammar {
    fn text(&self) -> String {
        self.files.iter().map(|(path, comment)| without_comments(&read(path), comment) + "\n").collect()
    }

    fn list(&self, (before, after): (&str, &str)) -> BTreeSet<String> {
        let text = self.text();
        let list = text.split_once(before).expect(before).1.split_once(after).expect(after).0;
        list.split(self.separators).map(str::trim).filter(|member| !member.is_empty()).map(str::to_owned).collect()
    }
}

#[test]
fn each_grammar_lists_exactly_the_functions_and_the_properties() {
    let functions: BTreeSet<_> = Function::ALL.iter().map(|function| function.as_str().to_owned()).collect();
    let properties: BTreeSet<_> = Property::ALL.iter().map(|property| property.as_str().to_owned()).collect();
    for grammar in GRAMMARS {
        assert_eq!(grammar.list(grammar.functions), functions, "{}", grammar.files[0].0);
        assert_eq!(grammar.list(grammar.properties), properties, "{}", grammar.files[0].0);
    }
}

#[test]
fn each_grammar_has_every_keyword() {
    for grammar in GRAMMARS {
        let text = grammar.text();
        let known: BTreeSet<&str> = words(&text).collect();
        for keyword in Keyword::ALL {
            let has_glyphs = keyword.glyphs().iter().all(|glyph| text.contains(glyph));
            assert!(known.contains(keyword.as_str()) && has_glyphs, "{} lacks {keyword:?}", grammar.files[0].0);
        }
        let phrases = Phrase::ALL.iter().flat_map(|phrase| phrase.as_str().split(' '));
        for word in phrases.chain(Construction::ALL.iter().map(|construction| construction.as_str())) {
            assert!(known.contains(word), "{} lacks {word}", grammar.files[0].0);
        }
    }
}

#[test]
fn the_manual_has_every_function_and_property() {
    let manual = read("docs/language.md");
    for function in Function::ALL {
        assert!(manual.contains(&format!("`{}`", function.usage())), "{function:?}");
    }
    for name in Property::ALL.iter().map(|property| property.as_str()) {
        assert!(manual.contains(&format!("`{name}`")) || manual.contains(&format!("is {name}`")), "{name}");
    }
}
