//! Automata, grammars, regexes and alphabets as `.fa` text that reads back as the same thing.

mod description;
mod expression;
pub(crate) mod grammar;
mod lines;
pub(crate) mod notation;
mod precedence;
mod proof;
mod sets;
mod table;

pub(crate) use description::description;
pub(crate) use expression::regex_as_expression;
pub(crate) use lines::label_list;
pub(crate) use precedence::Precedence;
pub(crate) use proof::{Powers, gap_words, irregularity, linear, proof};
pub(crate) use sets::{alphabet_entries, alphabet_line, character_ranges, label, reads, shown_alphabet, shown_symbols};

use fa_automata::StateId;
use fa_grammar::spell;
use unicode_width::UnicodeWidthStr;

use crate::base::text::prose;
use crate::model::{Automaton, DefinitionId, Kind, Model, Symbols};

/// The widest name or label that the others are aligned to. The formatter has the same limit.
const WIDEST: usize = 48;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    Lines,
    Table,
}

/// A line of a block, without indentation.
pub(crate) struct Line {
    pub(crate) text: String,
    /// The state whose transitions it holds.
    pub(crate) state: Option<StateId>,
}

/// The lines of a block but for its `alphabet`, which they rely on.
pub(crate) fn body(automaton: &Automaton, layout: Layout, table: &Symbols) -> Vec<Line> {
    match layout {
        Layout::Lines => lines::lines(automaton, table),
        Layout::Table => table::lines(automaton, table),
    }
}

/// A whole `dfa` or `nfa` item, with no line break at its end.
pub(crate) fn automaton(
    name: &str,
    automaton: &Automaton,
    layout: Layout,
    declares_alphabet: bool,
    table: &Symbols,
) -> String {
    let mut text = format!("{} {} {{\n", Kind::from(automaton.kind).keyword(), spell::name(name));
    let alphabet = declares_alphabet.then(|| alphabet_line(&automaton.alphabet, table));
    for line in alphabet.into_iter().chain(body(automaton, layout, table).into_iter().map(|line| line.text)) {
        text.extend(["  ", &line, "\n"]);
    }
    text + "}"
}

/// The comment above a definition, as lines to put above another form of it.
pub(crate) fn documentation(model: &Model, id: DefinitionId) -> String {
    model.documentation(id).iter().map(|line| format!("{}\n", format!("# {}", prose::inert(line)).trim_end())).collect()
}

/// A whole file that holds `result` under the name and the comment of a definition.
pub(crate) fn file(model: &Model, id: DefinitionId, result: &Automaton, layout: Layout) -> String {
    format!("{}{}\n", documentation(model, id), automaton(&model[id].name, result, layout, true, &model.symbols))
}

/// Columns on a screen.
pub(crate) fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}

pub(crate) fn padded(text: &str, to: usize) -> String {
    text.to_owned() + &" ".repeat(to.saturating_sub(width(text)))
}
