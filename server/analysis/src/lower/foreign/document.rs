//! From what a reader gives to the model's automaton or term.

use std::path::Path;
use std::sync::Arc;

use fa_automata::{Budget, Nfa, Regex, Stop, Symbol, SymbolSet};
use fa_formats::{Content, Document, Label, Options, dot, jflap, mata};
use fa_grammar::syntax::AutomatonKind;
use unicode_normalization::UnicodeNormalization;

use super::graph::Graph;
use crate::base::{Format, LabelReading, NoFiles, Settings, Source};
use crate::lower::Loader;
use crate::model::{
    Alphabet, Automaton, AutomatonBuilder, Definition, Kind, Language, Model, PackedEdges, Reads, Symbols, fresh_name,
};

/// The one definition of a file that is not `.fa`.
#[derive(Clone, Debug)]
pub(super) struct Lowered {
    pub(super) kind: Kind,
    pub(super) language: Language,
    pub(super) automaton: Option<Arc<Automaton>>,
}

/// What the meaning of another tool's file depends on, beside its text.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) labels: LabelReading,
    /// The bits of all `@NFA-bits` files, if it is one.
    pub(crate) bits: Option<&'a [String]>,
    /// The spec's alphabet, if it is a submission.
    pub(crate) lent: Option<&'a Alphabet>,
}

pub(crate) fn read(
    source: &Source,
    context: Context,
    table: &Symbols,
    budget: &Budget,
) -> Result<Document, fa_formats::Error> {
    let symbol_names = context.lent.map_or(Vec::new(), |lent| table.names_up_to(lent));
    let read_regex = |label: &str, alphabet: Option<&str>| regex_label(label, alphabet, budget);
    let mut options = Options::default();
    options.labels = context.labels;
    options.alphabet = context.lent.map(Alphabet::symbols);
    options.symbol_names = &symbol_names;
    options.regex_reader = Some(&read_regex);
    match source.format() {
        Format::Mata => mata::read_with_bits(source.text(), context.bits.unwrap_or_default(), budget),
        Format::Dot => dot::read(source.text(), &options, budget),
        Format::Jflap | Format::Fa => jflap::read_with(source.text(), &options, budget),
    }
}

/// As [`read`], but the states and transitions of a Mata file, which may be millions, go straight to the graph.
pub(super) fn read_lean(
    source: &Source,
    context: Context,
    table: &Symbols,
    budget: &Budget,
) -> Result<(Document, Graph), fa_formats::Error> {
    let mut graph = Graph::for_text(source.text());
    let document = match source.format() {
        Format::Mata => mata::read_into(source.text(), context.bits.unwrap_or_default(), budget, &mut graph)?,
        Format::Dot | Format::Jflap | Format::Fa => read(source, context, table, budget)?,
    };
    Ok((document, graph))
}

/// The NFA of a `/pattern/` or a `$regex$` in one of our own diagrams, and the names of its named symbols.
fn regex_label(label: &str, alphabet: Option<&str>, budget: &Budget) -> Result<(Arc<Nfa>, Vec<String>), String> {
    let declaration = alphabet.map_or(String::new(), |entries| format!("alphabet {{{entries}}}\n"));
    let source = Source::new("label.fa", format!("{declaration}regex Label = {label}"));
    let mut model = Model::default();
    Loader::new(&mut model, &NoFiles("a label imports nothing"), &Settings::default()).load(source);
    let [Definition { language: Some(language), .. }] = &model.definitions[..] else {
        return Err("it is not a regex over the diagram's alphabet".to_owned());
    };
    let nfa = language.regex.to_nfa(budget).map_err(|stop| stop.to_string())?;
    let names = model.symbols.names_up_to(&nfa.symbols());
    Ok((nfa, names))
}

/// The file's name as one that needs no quotes: `hw 1-b.jff` defines `hw_1_b`.
pub(super) fn name(path: &Path) -> String {
    let stem: String = path.file_stem().unwrap_or_default().to_string_lossy().nfc().collect();
    let words = stem.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty());
    let name = words.collect::<Vec<_>>().join("_");
    if fa_grammar::spell::name(&name) == name { name } else { "Automaton".to_owned() }
}

/// The model's symbol for each of a file's named symbols.
pub(super) struct Renaming<'a>(pub(super) &'a [Symbol]);

impl Renaming<'_> {
    pub(super) fn symbol(&self, symbol: Symbol) -> Symbol {
        symbol.named_index().map_or(symbol, |index| self.0[index as usize])
    }

    fn set(&self, set: &SymbolSet) -> SymbolSet {
        if self.0.is_empty() {
            return set.clone();
        }
        let named: SymbolSet = Symbols::named_in(set).iter().map(|symbol| self.symbol(symbol)).collect();
        named.union(&set.intersection(&SymbolSet::unicode()))
    }

    fn reads(&self, label: &Label, table: &Symbols) -> Reads {
        match label {
            Label::Epsilon => Reads::Epsilon,
            Label::Symbols(symbols) => Reads::Symbols(self.set(symbols)),
            Label::Word(word) => {
                let word: Vec<Symbol> = word.iter().map(|&symbol| self.symbol(symbol)).collect();
                let text = if word.iter().all(|symbol| symbol.as_char().is_some()) {
                    table.spell_word(&word)
                } else {
                    let parts = word.iter().map(|&symbol| fa_grammar::spell::textbook_symbol(&table.name(symbol)));
                    format!("${}$", parts.collect::<Vec<_>>().join(" "))
                };
                Reads::Words { regex: Regex::word(&word), text }
            }
        }
    }
}

pub(super) fn lower(
    document: &Document,
    graph: Graph,
    renaming: &Renaming,
    table: &Symbols,
    declares_alphabet: bool,
    lent: Option<&Alphabet>,
    budget: &Budget,
) -> Result<Lowered, Stop> {
    let symbols = renaming.set(&document.alphabet);
    let lent = lent.filter(|_| !declares_alphabet);
    let alphabet = match lent {
        Some(lent) if lent.inferred => lent.including(&symbols),
        Some(lent) => lent.clone(),
        None if declares_alphabet => Alphabet::declared(symbols),
        None => Alphabet::inferred(symbols),
    };
    let (written, kind) = match &document.content {
        Content::Automaton(automaton) => (automaton, None),
        Content::Grammar(grammar) => (&grammar.to_automaton(), Some(Kind::Grammar)),
        Content::Expression(expression) => {
            let regex = expression.to_regex_with(|symbol| renaming.symbol(symbol));
            return Ok(Lowered { kind: Kind::Regex, language: Language { regex, alphabet }, automaton: None });
        }
    };
    let mut automaton =
        draft(graph.including(written), &written.labels, renaming, table, lent.filter(|lent| !lent.inferred)).finish(
            AutomatonKind::Nfa,
            alphabet,
            budget,
        )?;
    automaton.had_regex_labels = document.had_regex_labels;
    if kind.is_none() && automaton.is_deterministic() {
        automaton = automaton.with_fitting_kind();
    }
    let kind = kind.unwrap_or(automaton.kind.into());
    Ok(Lowered { kind, language: automaton.language(), automaton: Some(Arc::new(automaton)) })
}

fn draft(
    mut graph: Graph,
    labels: &[Label],
    renaming: &Renaming,
    table: &Symbols,
    declared: Option<&Alphabet>,
) -> AutomatonBuilder {
    // Mata allows an automaton without a start state, and `.fa` does not.
    if graph.draft.starts.is_empty() {
        let start = graph.add_state(&fresh_name("start", |name| graph.draft.names.find(name).is_some()), 0..0);
        graph.draft.starts.push(start);
    }
    let Graph { mut draft, mut edges, .. } = graph;
    edges.labels = labels.iter().map(|label| draft.label(cut_down(renaming.reads(label, table), declared))).collect();
    draft.packed = Some(PackedEdges::Imported(edges));
    if draft.has_word_labels() {
        draft.unpack();
    }
    draft
}

/// A range such as `[0-9]` reads only symbols of a declared alphabet, as a class does, unless that leaves none.
fn cut_down(reads: Reads, declared: Option<&Alphabet>) -> Reads {
    match (&reads, declared) {
        (Reads::Symbols(symbols), Some(alphabet))
            if !symbols.intersection(alphabet).is_empty() && symbols.ranges().any(|(first, last)| first != last) =>
        {
            Reads::Symbols(symbols.intersection(alphabet))
        }
        _ => reads,
    }
}
