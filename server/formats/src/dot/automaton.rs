//! From a drawing and the items of its labels to an automaton.

use fa_automata::{Budget, StateId, SymbolSet};

use super::ALPHABET_ATTRIBUTE;
use super::drawing::{Drawing, Text, Transition};
use super::labels::Suspects;
use crate::complements::Complements;
use crate::document::Warnings;
use crate::escape::{quoted, shortened};
use crate::symbols::Symbols;
use crate::{Automaton, Content, Document, Edge, Error, Label, Options, State};

/// The most states and transitions, with lists and regex labels multiplied out.
const MAX_SIZE: usize = 10_000_000;

/// One alternative of a label.
pub(super) enum Item {
    Label(Label),
    /// Any symbol of the alphabet but these.
    AllBut(SymbolSet),
    /// A regex in `.fa` notation, with its delimiters.
    Regex(String),
}

/// What a label of the drawing stands for.
#[derive(Default)]
struct Meaning {
    labels: Vec<u32>,
    /// The automata of its regexes, whose edges use the labels of the automaton being built.
    fragments: Vec<Automaton>,
}

pub(super) struct Builder<'a> {
    pub(super) options: &'a Options<'a>,
    pub(super) budget: &'a Budget,
    pub(super) symbols: Symbols,
    pub(super) suspects: Suspects,
    pub(super) warnings: Warnings,
    automaton: Automaton,
    complements: Complements,
    is_ours: bool,
    alphabet: Option<&'a Text>,
}

pub(super) fn build(drawing: Drawing, options: &Options, budget: &Budget) -> Result<Document, Error> {
    let Drawing { states, transitions, labels, is_ours, alphabet, caption, warnings } = drawing;
    let mut builder = Builder {
        options,
        budget,
        symbols: Symbols::default(),
        suspects: Suspects::default(),
        warnings,
        automaton: Automaton { states, ..Automaton::default() },
        complements: Complements::default(),
        is_ours,
        alphabet: alphabet.as_ref(),
    };
    let declared = alphabet.as_ref().map(|entries| builder.own_alphabet(entries)).transpose()?;
    let meanings = labels.iter().map(|label| builder.meaning(label)).collect::<Result<Vec<_>, _>>()?;
    for Transition { from, label, to } in transitions {
        match label {
            Some(label) => builder.add_transitions(from, &meanings[label], to)?,
            None => builder.automaton.add_edge(from, Label::Epsilon, to),
        }
    }
    let mentioned = builder.automaton.symbols();
    builder.warn_of_suspects(&mentioned);

    let Builder { mut automaton, mut symbols, mut warnings, complements, .. } = builder;
    automaton.make_names_distinct();
    let guess = complements.resolve(&mut automaton, declared.as_ref(), options, &mut symbols, budget)?;
    let used = if guess.is_some() { mentioned } else { automaton.symbols() };
    if let Some(guess) = guess {
        warnings.push(guess.span, guess.message);
    }
    if let Some((declared, entries)) = declared.as_ref().zip(alphabet).filter(|(declared, _)| !used.is_subset(declared))
    {
        let count = used.difference(declared).len();
        warnings.push(
            entries.span,
            format!("the labels read symbols that this alphabet lacks, and they are added to it: {count}"),
        );
    }
    Ok(Document {
        content: Content::Automaton(automaton),
        symbol_names: symbols.into_names(),
        declares_alphabet: declared.is_some(),
        had_regex_labels: meanings.iter().any(|meaning| !meaning.fragments.is_empty()),
        alphabet: used.union(&declared.unwrap_or_default()),
        notes: Vec::from_iter(caption),
        warnings: warnings.finish(),
    })
}

impl Builder<'_> {
    fn meaning(&mut self, label: &Text) -> Result<Meaning, Error> {
        let mut meaning = Meaning::default();
        for item in if self.is_ours { self.own_list(label)? } else { self.list(label) } {
            self.budget.check()?;
            match item {
                Item::Label(label) => meaning.labels.push(self.automaton.add_label(label)),
                // Our diagrams use these only for an alphabet that the other labels need not show.
                Item::AllBut(_) if self.is_ours && self.alphabet.is_none() && self.options.alphabet.is_none() => {
                    let message = format!(
                        "{} depends on an alphabet that this diagram does not record; export it again, or add a line \
                         such as {ALPHABET_ATTRIBUTE}=\"a, b, c\"",
                        quoted(&label.text)
                    );
                    return Err(Error::at(label.span.clone(), message));
                }
                Item::AllBut(symbols) => {
                    let index = self.automaton.add_label(Label::Symbols(symbols));
                    self.complements.add(index, &label.text, label.span.clone());
                    meaning.labels.push(index);
                }
                Item::Regex(regex) => meaning.fragments.push(self.fragment(&regex, label)?),
            }
        }
        Ok(meaning)
    }

    fn fragment(&mut self, regex: &str, label: &Text) -> Result<Automaton, Error> {
        let refusal = |cause: &str| {
            Error::at(label.span.clone(), format!("the regex label {} cannot be read: {cause}", quoted(regex)))
        };
        let read = self.options.regex_reader.ok_or_else(|| refusal("export an automaton without regex labels"))?;
        let (nfa, names) =
            read(regex, self.alphabet.map(|entries| entries.text.as_str())).map_err(|cause| refusal(&cause))?;
        if self.alphabet.is_none() {
            let message = format!(
                "this diagram records no alphabet, so {} is read without the one that it may have had",
                quoted(regex)
            );
            self.warnings.push(label.span.clone(), message);
        }
        let mut fragment = Automaton::from_nfa(&nfa, |_| String::new());
        let first = self.automaton.labels.len() as u32;
        fragment.edges.iter_mut().for_each(|edge| edge.label += first);
        for label in std::mem::take(&mut fragment.labels) {
            self.automaton.add_label(match label {
                Label::Symbols(set) => Label::Symbols(self.symbols.import(&set, &names)),
                other => other,
            });
        }
        self.check_size()?;
        Ok(fragment)
    }

    fn add_transitions(&mut self, from: StateId, meaning: &Meaning, to: StateId) -> Result<(), Error> {
        self.automaton.edges.extend(meaning.labels.iter().map(|&label| Edge { from, label, to }));
        for fragment in &meaning.fragments {
            let automaton = &mut self.automaton;
            let (first, source) = (automaton.states.len(), &automaton.states[from.index()]);
            let inner = State { span: source.span.clone(), ..State::new(shortened(&source.name, 40), false, false) };
            for state in &fragment.states {
                let id = automaton.add_state(inner.clone());
                if state.start {
                    automaton.add_edge(from, Label::Epsilon, id);
                }
                if state.accepting {
                    automaton.add_edge(id, Label::Epsilon, to);
                }
            }
            let moved = |state: StateId| StateId::new(first + state.index());
            automaton.edges.extend(fragment.edges.iter().map(|edge| Edge {
                from: moved(edge.from),
                to: moved(edge.to),
                ..*edge
            }));
            self.check_size()?;
        }
        self.check_size()
    }

    fn check_size(&self) -> Result<(), Error> {
        let Automaton { states, labels, edges } = &self.automaton;
        if states.len() + edges.len() > MAX_SIZE {
            let message = format!(
                "the DOT file is past the limit of {MAX_SIZE} states and transitions, with its labels multiplied out"
            );
            return Err(Error::too_large(message));
        }
        let bytes = 2 * (size_of_val(&states[..]) + size_of_val(&labels[..])) + size_of_val(&edges[..]);
        Ok(self.budget.check().and_then(|()| self.budget.reserve(bytes))?)
    }
}
