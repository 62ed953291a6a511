//! JFLAP's `.jff` files, versions 4 to 8: finite automata, regular expressions and regular grammars.

mod automaton;
mod expression;
mod grammar;
mod labels;
mod write;
mod xml;

use fa_automata::{Budget, SymbolSet};
use roxmltree::Node;

use crate::document::Warnings;
use crate::symbols::Symbols;
use crate::{Content, Document, Error, Token};
pub use labels::Labels;
pub use write::write;
use xml::Element;

/// Reads a JFLAP file, with `labels` as the meaning of an automaton's transition labels.
pub fn read(text: &str, labels: Labels, budget: &Budget) -> Result<Document, Error> {
    let tree = xml::parse(text, budget)?;
    let root = tree.root_element();
    let (kind, structure) = find_structure(root)?;
    let mut reader = Reader {
        is_version_8: root.has_attribute("type"),
        budget,
        symbols: Symbols::default(),
        tokenizer: Tokenizer::default(),
        warnings: Warnings::default(),
    };
    let declared = reader.declare(structure, &["input_alph", "terminal_alph"]);
    let content = match kind {
        Kind::Automaton => Content::Automaton(reader.automaton(structure, labels)?),
        Kind::Expression => Content::Expression(reader.expression(structure)?),
        Kind::Grammar => Content::Grammar(reader.grammar(structure)?),
    };
    // Under another reading of the labels, their commas and brackets are no longer symbols.
    let is_reread = kind == Kind::Automaton && labels != Labels::Jflap;
    Ok(Document {
        alphabet: if is_reread { used_symbols(&content) } else { used_symbols(&content).union(&declared) },
        content,
        symbol_names: reader.symbols.into_names(),
        notes: notes(root),
        warnings: reader.warnings.finish(),
    })
}

struct Reader<'b> {
    /// Whether the file is from version 8, a rewrite with other elements and with symbols of several characters.
    is_version_8: bool,
    budget: &'b Budget,
    symbols: Symbols,
    tokenizer: Tokenizer,
    warnings: Warnings,
}

impl Reader<'_> {
    fn declare(&mut self, structure: Node, alphabets: &[&str]) -> SymbolSet {
        let names = alphabets.iter().flat_map(|alphabet| alphabet_of(structure, alphabet));
        let symbols = names.map(|name| {
            self.tokenizer.add(&name);
            self.symbols.intern(&name)
        });
        symbols.collect()
    }
}

fn alphabet_of(structure: Node, alphabet: &str) -> Vec<String> {
    let symbols = structure.substructure(alphabet).into_iter().flat_map(|part| part.elements("symbol"));
    symbols.map(|symbol| symbol.content()).filter(|name| !name.is_empty()).collect()
}

/// Splits text into symbols, knowing those of several characters that a version 8 file lists.
#[derive(Default)]
struct Tokenizer {
    names: rustc_hash::FxHashSet<String>,
    lengths: std::collections::BTreeSet<usize>,
}

impl Tokenizer {
    fn add(&mut self, name: &str) {
        if name.chars().nth(1).is_some() {
            self.names.insert(name.to_owned());
            self.lengths.insert(name.len());
        }
    }

    /// Splits `text` into the longest declared names, and characters.
    fn split<'t>(&self, mut text: &'t str, budget: &Budget) -> Result<Vec<&'t str>, Error> {
        let mut pieces = Vec::new();
        while let Some(first) = text.chars().next() {
            budget.check()?;
            let is_name = |length: &usize| text.get(..*length).is_some_and(|name| self.names.contains(name));
            let length = self.lengths.iter().rev().copied().find(is_name).unwrap_or(first.len_utf8());
            pieces.push(&text[..length]);
            text = &text[length..];
        }
        Ok(pieces)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Automaton,
    Expression,
    Grammar,
}

/// What the file holds, and the element that holds it.
fn find_structure<'a, 't>(root: Node<'a, 't>) -> Result<(Kind, Node<'a, 't>), Error> {
    let mut structure = root;
    let is_wrapper = |kind: &str| ["editor_panel", "transition_graph", "block_tm_graph"].contains(&kind);
    while let Some(inner) =
        structure.element("structure").filter(|_| structure.attribute("type").is_some_and(is_wrapper))
    {
        structure = inner;
    }
    let (name, span) = match (structure.attribute("type"), structure.element("type")) {
        (Some(name), _) => (name.to_owned(), structure.tag_span()),
        (None, Some(element)) => (element.content(), element.range()),
        (None, None) => return Err(Error::at(root.tag_span(), "the JFLAP file has no <type> to say what it holds")),
    };
    let other = match name.trim().to_ascii_lowercase().as_str() {
        "fa" | "fsa" => return Ok((Kind::Automaton, structure)),
        "re" | "regex" => return Ok((Kind::Expression, structure)),
        "grammar" => return Ok((Kind::Grammar, structure)),
        "pda" => "a pushdown automaton",
        "turing" | "turingbb" | "block_tm" => "a Turing machine",
        "mealy" | "mealy_machine" => "a Mealy machine (a transducer)",
        "moore" | "moore_machine" => "a Moore machine (a transducer)",
        "lsystem" => "an L-system",
        name if name.contains("pumping") => "a pumping lemma game",
        _ => "a structure of an unknown type",
    };
    let message = format!(
        "the JFLAP file holds {other}; only finite automata, regular expressions and regular grammars can be read"
    );
    Err(Error::at(span, message))
}

fn notes(root: Node) -> Vec<String> {
    let is_state_label = |note: &Node| note.parent().is_some_and(|parent| parent.has_tag_name("state_label"));
    let notes = root.descendants().filter(|node| node.has_tag_name("note") && !is_state_label(node));
    notes.filter_map(note_text).collect()
}

fn note_text(note: Node) -> Option<String> {
    let text = note.element("text").or(note.element("value")).unwrap_or(note).content();
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}

fn used_symbols(content: &Content) -> SymbolSet {
    match content {
        Content::Automaton(automaton) => automaton.symbols(),
        Content::Grammar(grammar) => grammar.rules.iter().flat_map(|rule| rule.terminals.iter().copied()).collect(),
        Content::Expression(expression) => {
            let symbol = |token: &Token| if let Token::Symbol(symbol) = token { Some(*symbol) } else { None };
            expression.tokens().iter().filter_map(symbol).collect()
        }
    }
}
