//! JFLAP's `.jff` files, versions 4 to 8: finite automata, regular expressions and regular grammars.

mod automaton;
mod expression;
mod grammar;
mod labels;
mod tokenizer;
mod write;
mod xml;

use fa_automata::{Budget, SymbolSet};
use roxmltree::Node;
use rustc_hash::FxHashSet;

use crate::complements::Complements;
use crate::document::Warnings;
use crate::symbols::Symbols;
use crate::{Content, Document, Error, Options, Token};
pub use labels::Labels;
use tokenizer::Tokenizer;
pub use write::write;
use xml::Element;

/// Reads a JFLAP file, with `labels` as the meaning of an automaton's transition labels.
pub fn read(text: &str, labels: Labels, budget: &Budget) -> Result<Document, Error> {
    read_with(text, &Options { labels, ..Options::default() }, budget)
}

/// Reads a JFLAP file, with more said about its labels than [`read`] takes.
pub fn read_with(text: &str, options: &Options, budget: &Budget) -> Result<Document, Error> {
    let tree = xml::parse(text, budget)?;
    let root = tree.root_element();
    let (kind, structure) = find_structure(root)?;
    let is_version_8 = root.has_attribute("type");
    let listed = [alphabet_of(structure, "input_alph"), alphabet_of(structure, "terminal_alph")].concat();
    let mut reader = Reader {
        is_version_8,
        options,
        budget,
        symbols: Symbols::default(),
        tokenizer: Tokenizer::new(&listed, is_version_8),
        typed_symbols: FxHashSet::default(),
        complements: Complements::default(),
        warnings: Warnings::default(),
    };
    listed.iter().for_each(|name| _ = reader.symbols.intern(name));
    let mut content = match kind {
        Kind::Automaton => Content::Automaton(reader.automaton(structure)?),
        Kind::Expression => Content::Expression(reader.expression(structure)?),
        Kind::Grammar => Content::Grammar(reader.grammar(structure)?),
    };
    // JFLAP 8 lists each symbol as it is typed, so only one that was never typed shows that the author chose the list.
    let mentioned = used_symbols(&content);
    let untyped = listed.iter().filter(|name| !reader.typed_symbols.contains(*name));
    let mut alphabet = mentioned.union(&untyped.map(|name| reader.symbols.intern(name)).collect());
    let declares_alphabet = alphabet != mentioned;
    if let Content::Automaton(automaton) = &mut content {
        let declared = declares_alphabet.then_some(&alphabet);
        if let Some(guess) = reader.complements.resolve(automaton, declared, options, &mut reader.symbols, budget)? {
            reader.warnings.push(guess.span, guess.message);
        } else if !declares_alphabet {
            alphabet = automaton.symbols();
        }
    }
    Ok(Document {
        had_regex_labels: false,
        content,
        symbol_names: reader.symbols.into_names(),
        alphabet,
        declares_alphabet,
        notes: notes(root),
        warnings: reader.warnings.finish(),
    })
}

struct Reader<'a> {
    /// Whether the file is from version 8, a rewrite with other elements and with symbols of several characters.
    is_version_8: bool,
    options: &'a Options<'a>,
    budget: &'a Budget,
    symbols: Symbols,
    tokenizer: Tokenizer,
    /// The symbols of an automaton's labels as version 8 sees them, with the commas and brackets of a list.
    typed_symbols: FxHashSet<String>,
    complements: Complements,
    warnings: Warnings,
}

fn alphabet_of(structure: Node, alphabet: &str) -> Vec<String> {
    let symbols = structure.substructure(alphabet).into_iter().flat_map(|part| part.elements("symbol"));
    symbols.map(|symbol| symbol.content()).filter(|name| !name.is_empty()).collect()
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
