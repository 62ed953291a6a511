//! Completions that are the same in every file: keywords, snippets, functions and glyphs.

use fa_grammar::builtins::{Construction, Function, Keyword, Property};

use super::{Completion, CompletionKind};
use crate::base::Code;

/// The label, what it is, and the snippet.
const ITEM_SNIPPETS: [(&str, &str, &str); 8] = [
    (
        "dfa … { }",
        "a deterministic automaton",
        "dfa ${1:Name} {\n  start ${2:q0}\n  accept ${3:q1}\n  $2 ${4:a} -> $3$0\n}",
    ),
    (
        "nfa … { }",
        "a nondeterministic automaton",
        "nfa ${1:Name} {\n  start ${2:q0}\n  accept ${3:q1}\n  $2 ${4:a} -> $2, $3$0\n}",
    ),
    (
        "dfa … { table }",
        "a deterministic automaton, as a table",
        "dfa ${1:Name} {\n  |       | ${2:a}  | ${3:b}  |\n  |-------|----|----|\n  | -> q0 | q1 | q0 |\n  |  * q1 | q1 | q0 |$0\n}",
    ),
    ("grammar … { }", "a regular grammar", "grammar ${1:Name} {\n  S -> ${2:aS | ε}$0\n}"),
    ("regex … =", "a regex in textbook notation", "regex ${1:Name} = ${2:(a|b)*}"),
    ("regex … = /…/", "a regex in programmer's notation", "regex ${1:Name} = /${2:[a-z]+}/"),
    ("alphabet { }", "the symbols of the items below", "alphabet {${1:a, b}}"),
    ("import … as", "the definitions of another file", "import \"$1\" as ${2:Name}"),
];

struct Glyph {
    glyph: &'static str,
    /// Its spelling in ASCII.
    ascii: &'static str,
    latex: &'static str,
    meaning: &'static str,
}

const fn glyph(glyph: &'static str, ascii: &'static str, latex: &'static str, meaning: &'static str) -> Glyph {
    Glyph { glyph, ascii, latex, meaning }
}

/// The glyphs: first the atoms, then the operators that formulas have, then the others.
static GLYPHS: [Glyph; 13] = [
    glyph("ε", "eps", "epsilon", "the empty word"),
    glyph("Σ", "any", "Sigma", "any one symbol"),
    glyph("∅", "empty", "emptyset", "the empty language"),
    glyph("λ", "eps", "lambda", "the empty word"),
    glyph("∪", "|", "cup", "union"),
    glyph("∩", "&", "cap", "intersection"),
    glyph("¬", "~", "neg", "complement"),
    glyph("∖", "-", "setminus", "difference"),
    glyph("→", "->", "to", "leads to"),
    glyph("≡", "==", "equiv", "has the same words as"),
    glyph("≠", "!=", "neq", "differs from"),
    glyph("⊆", "<=", "subseteq", "is included in"),
    glyph("⊇", ">=", "supseteq", "includes"),
];
pub(super) const LABEL_ATOMS: usize = 2;
pub(super) const ATOMS: usize = 3;
const FORMULA_GLYPHS: usize = 8;

fn keyword(keyword: Keyword) -> Completion {
    // Nothing but `dfa` can follow `partial`.
    let label = if keyword == Keyword::Partial { "partial dfa" } else { keyword.as_str() };
    Completion::new(label, CompletionKind::Keyword).detail(keyword.help())
}

pub(super) fn keywords(listed: &[Keyword]) -> impl Iterator<Item = Completion> {
    listed.iter().copied().map(keyword)
}

pub(super) fn keywords_where(fits: fn(Keyword) -> bool) -> impl Iterator<Item = Completion> {
    Keyword::ALL.iter().copied().filter(move |&word| fits(word)).map(keyword)
}

pub(super) fn properties() -> impl Iterator<Item = Completion> {
    let completion =
        |property: &Property| Completion::new(property.as_str(), CompletionKind::Keyword).detail(property.help());
    Property::ALL.iter().map(completion)
}

pub(super) fn constructions() -> impl Iterator<Item = Completion> {
    Construction::ALL
        .iter()
        .map(|one| Completion::new(format!("{} of", one.as_str()), CompletionKind::Keyword).detail(one.help()))
}

pub(super) fn description_snippet() -> Completion {
    let meaning = "a description: the words that have a shape and meet a condition";
    Completion::new("{ w | … }", CompletionKind::Snippet)
        .detail(meaning)
        .found_by("description")
        .snippet("{ ${1:w} | $0 }")
}

pub(super) fn proof_snippets() -> impl Iterator<Item = Completion> {
    let snippets = [(Keyword::Pumping, "pumping ${1:a^p b^p}"), (Keyword::Fooling, "fooling ${1:a^i} with ${2:b^i}")];
    snippets.into_iter().map(|(method, snippet)| keyword(method).snippet(snippet))
}

pub(super) fn item_snippets() -> impl Iterator<Item = Completion> {
    let snippet = |(label, meaning, snippet): (&str, &str, &str)| {
        let keyword = label.split(' ').next().unwrap_or(label);
        Completion::new(label, CompletionKind::Snippet).detail(meaning).found_by(keyword).snippet(snippet)
    };
    ITEM_SNIPPETS.into_iter().map(snippet)
}

pub(super) fn functions() -> impl Iterator<Item = Completion> {
    Function::ALL.iter().map(|function| {
        let detail = format!("{}: {}", function.usage(), function.help());
        Completion::new(function.as_str(), CompletionKind::Function)
            .detail(detail)
            .snippet(format!("{}($0)", function.as_str()))
    })
}

/// The first `count` atoms, as glyphs that their ASCII names find.
pub(super) fn atom_glyphs(count: usize) -> impl Iterator<Item = Completion> {
    GLYPHS[..count].iter().map(|atom| {
        let detail = format!("{}: {}", atom.ascii, atom.meaning);
        Completion::new(atom.glyph, CompletionKind::Glyph).detail(detail).found_by(atom.ascii)
    })
}

/// The first `count` atoms, in ASCII and as glyphs.
pub(super) fn atoms(count: usize) -> impl Iterator<Item = Completion> {
    let ascii = |atom: &Glyph| Completion::new(atom.ascii, CompletionKind::Keyword).detail(atom.meaning);
    GLYPHS[..count].iter().map(ascii).chain(atom_glyphs(count))
}

pub(super) fn latex_glyphs(in_formula: bool) -> impl Iterator<Item = Completion> {
    GLYPHS[..if in_formula { FORMULA_GLYPHS } else { GLYPHS.len() }].iter().map(|one| {
        let command = format!("\\{}", one.latex);
        Completion::new(one.glyph, CompletionKind::Glyph)
            .detail(format!("{command}: {}", one.meaning))
            .found_by(command)
    })
}

/// The operators spelled `ascii`, and their glyphs.
pub(super) fn operators(ascii: &'static [&str]) -> impl Iterator<Item = Completion> {
    GLYPHS.iter().filter(|operator| ascii.contains(&operator.ascii)).flat_map(|operator| {
        let spelled = |text: &str| Completion::new(text, CompletionKind::Operator).detail(operator.meaning);
        [spelled(operator.ascii), spelled(operator.glyph).found_by(operator.latex)]
    })
}

pub(super) fn codes() -> impl Iterator<Item = Completion> {
    let can_be_allowed =
        |code: &&Code| code.severity() != crate::base::Severity::Error || **code == Code::AmbiguousNotation;
    Code::ALL.iter().filter(can_be_allowed).map(|code| Completion::new(code.as_str(), CompletionKind::Keyword))
}
