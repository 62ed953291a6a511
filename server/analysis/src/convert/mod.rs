//! One definition in another notation, as the text of a file.

#[cfg(test)]
mod tests;

pub use crate::construct::regex::REGEX_SYMBOLS;

use fa_automata::Cancel;
use fa_automata::readable::Plain;
use fa_grammar::spell;
use fa_grammar::syntax::Notation;

use crate::base::text::prose;
use crate::base::{Engine, Failure, Format};
use crate::construct::{automata, basic_regex, description, minimal, regex};
use crate::edit::AutomatonBlock;
use crate::foreign;
use crate::model::{Automaton, DefinitionId, Kind};
use crate::query::Database;
use crate::write::notation::{self, Textbook};
use crate::write::{self, Layout, grammar};

/// What a definition is converted to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// The form that it has, in a file of its own.
    Fa,
    /// A complete DFA: by completion, by the subset construction, as the product that a `let` describes, or else the
    /// minimal one.
    Dfa,
    /// An NFA with ε-moves: for a regex, by Thompson's construction.
    Nfa,
    /// An NFA without ε-moves: for a regex by Glushkov's construction, and for an automaton by ε-removal.
    NfaWithoutEpsilon,
    /// A regex in textbook notation.
    Regex,
    /// A bare pattern for a whole word, in Python and in JavaScript with the flag `u`.
    Pattern,
    /// Right-linear.
    Grammar,
    /// An automaton as a transition table.
    Table,
    /// A short description, such as `{ w | w contains aaa }`. Most languages have none.
    Description,
    /// A regex in textbook notation that has only symbols, `ε`, `∅`, union, concatenation and star.
    BasicRegex,
}

pub(crate) fn convert(db: &Database, id: DefinitionId, target: Target, cancel: &Cancel) -> Result<String, Failure> {
    let (model, engine) = (&db.model, &db.engine(cancel));
    let definition = &model[id];
    let alphabet = &definition.regular_language(engine)?.alphabet;
    let file = |automaton: &Automaton, layout| write::file(model, id, automaton, layout);
    let one_line = |keyword: &str, text: String| {
        let (declaration, comment) = (write::alphabet_line(alphabet, &model.symbols), write::documentation(model, id));
        format!("{declaration}\n\n{comment}{keyword} {} = {text}\n", spell::name(&definition.name))
    };
    let regex_file = |plain: &Plain| one_line("regex", Textbook::in_file(model, id, Some(alphabet)).write(plain));
    Ok(match target {
        Target::Fa if db.source(definition.file).format() != Format::Fa => {
            foreign::foreign_to_fa(db, definition.file, cancel)?
        }
        Target::Fa => match (definition.valid_automaton(), regex::as_written(definition)) {
            (Some(automaton), _) => {
                let is_table = AutomatonBlock::of(model, id).is_some_and(|block| block.has_table());
                file(automaton, if is_table { Layout::Table } else { Layout::Lines })
            }
            (None, _) if definition.kind == Kind::Grammar => grammar_file(db, id, engine)?,
            (None, Some(plain)) => regex_file(&plain),
            (None, None) => file(&automata::dfa(model, id, engine)?, Layout::Lines),
        },
        Target::Dfa => file(&automata::dfa(model, id, engine)?, Layout::Lines),
        Target::Nfa => file(&automata::nfa(model, id, engine)?, Layout::Lines),
        Target::NfaWithoutEpsilon => file(&automata::epsilon_free(model, id, engine)?, Layout::Lines),
        Target::Table => match &definition.automaton {
            Some(automaton) => file(automaton, Layout::Table),
            None => file(&automata::dfa(model, id, engine)?, Layout::Table),
        },
        Target::Grammar => grammar_file(db, id, engine)?,
        Target::Regex => regex_file(&regex::converted(model, id, Notation::Textbook, engine)?),
        Target::BasicRegex => {
            let plain = basic_regex::of(definition.valid_language()?, engine)?;
            one_line("regex", Textbook::in_file(model, id, None).write(&plain))
        }
        Target::Description => {
            let found =
                description::find(definition.valid_language()?, &model[definition.file], &model.symbols, engine)?;
            let reason = || {
                format!(
                    "no short description was found for {}; `--to regex` always gives a regex",
                    prose::name(&definition.name)
                )
            };
            one_line("let", found.ok_or_else(|| Failure::refused(reason()))?)
        }
        Target::Pattern => {
            regex::refuse_named_symbols(model, id, engine)?;
            notation::portable_pattern(&regex::converted(model, id, Notation::Programmer, engine)?) + "\n"
        }
    })
}

fn grammar_file(db: &Database, id: DefinitionId, engine: &Engine) -> Result<String, Failure> {
    let model = &db.model;
    let automaton = automata::for_grammar(model, id, engine)?;
    let text = grammar::write(&model[id].name, &automaton, true, &model.symbols);
    Ok(format!("{}{text}\n", write::documentation(model, id)))
}

pub(crate) fn minimize(db: &Database, id: DefinitionId, cancel: &Cancel) -> Result<String, Failure> {
    let engine = db.engine(cancel);
    db.model[id].regular_language(&engine)?;
    let result = minimal::minimized(&db.model[id], &engine)?;
    let is_table = AutomatonBlock::of(&db.model, id).is_some_and(|block| block.has_table());
    Ok(write::file(&db.model, id, &result, if is_table { Layout::Table } else { Layout::Lines }))
}
