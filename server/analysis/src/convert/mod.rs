//! One definition in another notation, as text and as code actions.

mod actions;
pub(crate) mod automata;
mod grammar;
pub(crate) mod notation;
pub(crate) mod place;
pub(crate) mod product;
pub(crate) mod regex;
mod simplify;
#[cfg(test)]
mod tests;

use fa_automata::Cancel;
use fa_automata::readable::Plain;
use fa_grammar::ast::Notation;
use fa_grammar::spell;

pub(crate) use actions::offer;
use notation::Textbook;

use crate::edit::Block;
use crate::model::Automaton;
use crate::work::Work;
use crate::write::{self, Layout};
use crate::{Analysis, DefinitionId, Failure, Format, Kind};

/// Symbols and operators in a regex that we write.
pub const REGEX_SYMBOLS: usize = 100_000;

/// What a definition is converted to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// The form that it has, in a file of its own.
    Fa,
    /// A complete DFA: by completion, by the subset construction, as the product that a `let` describes, or else the
    /// minimal one.
    Dfa,
    /// For a regex, Thompson's construction.
    Nfa,
    /// For a regex, Glushkov's construction; for an automaton, ε-removal.
    NfaWithoutEpsilon,
    /// In textbook notation.
    Regex,
    /// A bare pattern for a whole word, in Python and in JavaScript with the flag `u`.
    Pattern,
    /// Right-linear.
    Grammar,
    Table,
}

impl Analysis {
    /// A whole `.fa` file that holds the definition under the same name, with its alphabet; or a bare pattern.
    pub fn convert(&self, id: DefinitionId, target: Target, cancel: &Cancel) -> Result<String, Failure> {
        let (model, work) = (&self.model, &self.work(cancel));
        let definition = &model[id];
        let alphabet = &definition.sound_language()?.alphabet;
        let file = |automaton: &Automaton, layout| write::file(model, id, automaton, layout);
        let regex_file = |plain: &Plain| {
            let text = Textbook::in_file(model, id, Some(alphabet)).write(plain);
            let (declaration, comment) =
                (write::alphabet_line(alphabet, &model.symbols), write::documentation(model, id));
            format!("{declaration}\n\n{comment}regex {} = {text}\n", spell::name(&definition.name))
        };
        Ok(match target {
            Target::Fa if self.source(definition.file).format() != Format::Fa => {
                self.foreign_to_fa(definition.file, cancel)?
            }
            Target::Fa => match (definition.sound_automaton(), regex::as_written(definition)) {
                (Some(automaton), _) => {
                    let is_table = Block::of(model, id).is_some_and(|block| block.has_table());
                    file(automaton, if is_table { Layout::Table } else { Layout::Lines })
                }
                (None, _) if definition.kind == Kind::Grammar => self.grammar_file(id, work)?,
                (None, Some(plain)) => regex_file(&plain),
                (None, None) => file(&automata::dfa(model, id, work)?, Layout::Lines),
            },
            Target::Dfa => file(&automata::dfa(model, id, work)?, Layout::Lines),
            Target::Nfa => file(&automata::nfa(model, id, work)?, Layout::Lines),
            Target::NfaWithoutEpsilon => file(&automata::epsilon_free(model, id, work)?, Layout::Lines),
            Target::Table => match &definition.automaton {
                Some(automaton) => file(automaton, Layout::Table),
                None => file(&automata::dfa(model, id, work)?, Layout::Table),
            },
            Target::Grammar => self.grammar_file(id, work)?,
            Target::Regex => regex_file(&regex::converted(model, id, Notation::Textbook, work)?),
            Target::Pattern => {
                regex::refuse_named_symbols(model, id, work)?;
                notation::portable_pattern(&regex::converted(model, id, Notation::Programmer, work)?) + "\n"
            }
        })
    }

    fn grammar_file(&self, id: DefinitionId, work: &Work) -> Result<String, Failure> {
        let model = &self.model;
        let automaton = grammar::automaton(model, id, work)?;
        let text = grammar::write(&model[id].name, &automaton, true, &model.symbols);
        Ok(format!("{}{text}\n", write::documentation(model, id)))
    }
}
