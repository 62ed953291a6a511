//! An explanation while it is written, and the ways to show states, words and automata in it.

use fa_automata::readable::Plain;
use fa_automata::{StateId, Symbol, SymbolSet};
use fa_grammar::spell;

use super::text::{Inline, Text};
use super::{Format, limits};
use crate::base::text::prose;
use crate::base::{Engine, Failure};
use crate::construct::automata::has_epsilons;
use crate::construct::product::{common_classes, targets};
use crate::model::{Automaton, DefinitionId, Language, Model};
use crate::write::notation::Textbook;
use crate::write::{self, Layout};

/// The most symbols that get a column each. More share one wherever they behave alike.
const OWN_COLUMNS: u64 = 8;
const LONGEST_NAME: usize = 60;

/// The first row holds the headings.
pub(super) type Table = Vec<Vec<Text>>;

pub(super) enum Element {
    Heading(Text),
    Paragraph(Text),
    Table(Table),
    /// A picture, in the document's own markup.
    Picture(String),
    /// The automaton that a construction ends in: as `.fa` text where that can be pasted, and else as a table.
    Outcome {
        source: String,
        table: Table,
    },
}

pub(super) struct Page<'a> {
    pub(super) model: &'a Model,
    pub(super) id: DefinitionId,
    pub(super) language: &'a Language,
    pub(super) engine: &'a Engine<'a>,
    pub(super) format: Format,
    pub(super) elements: Vec<Element>,
    /// How many states the pictures of single steps have had.
    pub(super) drawn_in_steps: usize,
    /// Whether `→` and `*` have been explained.
    has_legend: bool,
}

impl<'a> Page<'a> {
    pub(super) fn new(
        model: &'a Model,
        id: DefinitionId,
        format: Format,
        engine: &'a Engine<'a>,
    ) -> Result<Page<'a>, Failure> {
        Ok(Page {
            model,
            id,
            language: model[id].valid_language()?,
            engine,
            format,
            elements: Vec::new(),
            drawn_in_steps: 0,
            has_legend: false,
        })
    }

    pub(super) fn heading(&mut self, text: impl Into<Text>) {
        self.elements.push(Element::Heading(text.into()));
    }

    pub(super) fn say(&mut self, text: Text) {
        self.elements.push(Element::Paragraph(text));
    }

    pub(super) fn table(&mut self, headings: Vec<Text>, rows: Vec<Vec<Text>>) {
        self.elements.push(Element::Table(std::iter::once(headings).chain(rows).collect()));
    }

    /// The picture and the transition table of an automaton whose labels are symbols and `ε`.
    pub(super) fn show(&mut self, automaton: &Automaton) -> Result<(), Failure> {
        let table = self.transitions(automaton)?;
        self.draw(automaton)?;
        self.elements.push(Element::Table(table));
        if !std::mem::replace(&mut self.has_legend, true) {
            self.say(text!("In such a table, → marks a start state and * an accepting one."));
        }
        Ok(())
    }

    pub(super) fn conclude(&mut self, automaton: &Automaton) -> Result<(), Failure> {
        let table = self.transitions(automaton)?;
        self.draw(automaton)?;
        let source = write::automaton(&self.model[self.id].name, automaton, Layout::Table, true, &self.model.symbols);
        self.elements.push(Element::Outcome { source, table });
        Ok(())
    }

    fn transitions(&self, automaton: &Automaton) -> Result<Table, Failure> {
        limits::check("the automaton has", automaton.state_count(), "state", limits::STATES)?;
        let (columns, has_epsilons) = (self.columns(&[automaton])?, has_epsilons(automaton));
        let mut headings = vec![text!("State")];
        headings.extend(columns.iter().map(|column| self.symbols(column)).chain(has_epsilons.then(|| text!("ε"))));
        let is_deterministic = automaton.is_deterministic();
        let cell = |states: Vec<StateId>| match states[..] {
            [] => text!("–"),
            [only] if is_deterministic => state(automaton, only),
            _ => set(automaton, &states),
        };
        let row = |from: StateId| {
            let moves = columns.iter().map(|column| targets(automaton, from, column).collect());
            let cells = moves.chain(has_epsilons.then(|| automaton.nfa.epsilons(from).to_vec())).map(cell);
            std::iter::once(marked(automaton, from)).chain(cells).collect()
        };
        Ok(std::iter::once(headings).chain(automaton.states().map(row)).collect())
    }

    pub(super) fn columns(&self, automata: &[&Automaton]) -> Result<Vec<SymbolSet>, Failure> {
        let classes = common_classes(automata, &self.engine.budget)?;
        limits::check("its table has", classes.len(), "column", limits::COLUMNS)?;
        let all = SymbolSet::from_ranges(classes.iter().flat_map(SymbolSet::ranges));
        Ok(if all.len() <= OWN_COLUMNS { all.iter().map(SymbolSet::from).collect() } else { classes })
    }

    pub(super) fn name(&self) -> Text {
        Text::code(prose::name(&self.model[self.id].name))
    }

    pub(super) fn symbols(&self, symbols: &SymbolSet) -> Text {
        Text::code(prose::shortened(&write::label(symbols, &self.language.alphabet, &self.model.symbols), LONGEST_NAME))
    }

    pub(super) fn symbol(&self, symbol: Symbol) -> Text {
        Text::code(prose::name(&self.model.symbols.name(symbol)))
    }

    /// A word as `accepts` takes it, but the empty word as `ε`.
    pub(super) fn word(&self, word: &[Symbol]) -> Text {
        if word.is_empty() { text!("ε") } else { Text::code(self.model.symbols.show_word(word)) }
    }

    pub(super) fn regex(&self, plain: &Plain) -> Text {
        let notation = Textbook::in_file(self.model, self.id, Some(&self.language.alphabet)).with_union(" ∪ ");
        Text(vec![Inline::Regex { text: notation.write(plain), latex: notation.latex(plain) }])
    }
}

/// Bare unless that would hide part of it.
pub(super) fn state_name(automaton: &Automaton, state: StateId) -> String {
    let name = &automaton.names[state];
    let is_plain = !name.contains(char::is_whitespace) && fa_formats::escape::visible(name) == name;
    prose::shortened(&if is_plain { name.to_owned() } else { spell::quoted_name(name) }, LONGEST_NAME)
}

pub(super) fn state(automaton: &Automaton, state: StateId) -> Text {
    Text::code(state_name(automaton, state))
}

/// A state with the marks of a transition table.
pub(super) fn marked(automaton: &Automaton, own: StateId) -> Text {
    let start = if automaton.starts().contains(&own) { "→ " } else { "" };
    text!("{}{}{}", start, if automaton.is_accepting(own) { "* " } else { "" }, state(automaton, own))
}

pub(super) fn set(automaton: &Automaton, states: &[StateId]) -> Text {
    if states.is_empty() {
        return text!("∅");
    }
    let mut names: Vec<String> = states.iter().take(limits::STATES).map(|&one| state_name(automaton, one)).collect();
    names.extend((states.len() > limits::STATES).then(|| "…".to_owned()));
    Text::code(format!("{{{}}}", names.join(", ")))
}

/// `p, q and r`.
pub(super) fn listed(automaton: &Automaton, states: impl IntoIterator<Item = StateId>) -> Text {
    Text::list(states.into_iter().map(|one| state(automaton, one)))
}

pub(super) fn states_count(automaton: &Automaton) -> String {
    prose::count(automaton.state_count(), "state")
}
