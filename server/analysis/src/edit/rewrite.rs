//! Writes a whole automaton into the file: over an old one, whose comments it keeps, or beside a definition.

use fa_grammar::Span;

use super::placed::Placed;
use super::{AutomatonBlock, Editor};
use crate::base::limits::EDIT_STATES;
use crate::base::text::prose;
use crate::base::{Edit, Failure};
use crate::construct::minimal::Reduction;
use crate::model::{Automaton, DefinitionId, File, Model, fresh_name};
use crate::write::{self, Layout};

impl AutomatonBlock<'_> {
    /// Replaces the body with `result`. A table stays a table.
    pub(crate) fn rewrite(&self, result: &Automaton) -> Result<Vec<Edit>, Failure> {
        self.rewrite_as(result, self.layout())
    }

    pub(crate) fn rewrite_as(&self, result: &Automaton, layout: Layout) -> Result<Vec<Edit>, Failure> {
        self.write_body(result, layout, None)
    }

    /// As [`rewrite`](Self::rewrite), where `reduction` says what became of each state.
    pub(super) fn rewrite_reduced(&self, result: &Automaton, reduction: &Reduction) -> Result<Vec<Edit>, Failure> {
        self.write_body(result, self.layout(), Some(reduction))
    }

    fn layout(&self) -> Layout {
        if self.has_table() { Layout::Table } else { Layout::Lines }
    }

    fn write_body(
        &self,
        result: &Automaton,
        layout: Layout,
        reduction: Option<&Reduction>,
    ) -> Result<Vec<Edit>, Failure> {
        check_size(result)?;
        let mut editor = Editor::new(self.file);
        let body = Span::new(self.braces.open.end, self.braces.close.start);
        let written = write::body(result, layout, &self.model.symbols);
        let placed = Placed::new(self, editor.comments_in(body), result, &written, reduction);

        let alphabet = match self.own_alphabet() {
            Some(own) => Some(self.file.text()[own.span].replace("\r\n", "\n").replace('\r', "\n")),
            None => self.lacks_alphabet_line().then(|| write::alphabet_line(&result.alphabet, &self.model.symbols)),
        };
        let lines = placed.around(alphabet, written);
        let indent = self.braces.indent();
        let text: String = lines.iter().map(|line| format!("\n{indent}{line}")).collect();
        self.set_kind(&mut editor, result.kind);
        editor.replace(body, &format!("{text}\n{}", self.braces.outer_indent()));
        Ok(editor.finish())
    }
}

pub(crate) fn check_size(automaton: &Automaton) -> Result<(), Failure> {
    if automaton.state_count() <= EDIT_STATES {
        return Ok(());
    }
    Err(Failure::refused(format!(
        "the result has {}, past the limit of {} for an edit; `fa minimize` and `fa convert` print it whole",
        prose::count(automaton.state_count(), "state"),
        prose::grouped(EDIT_STATES)
    )))
}

/// A name that nothing in the file has, for a new definition.
pub(crate) fn free_name(file: &File, wanted: &str) -> String {
    fresh_name(wanted, |name| file.syntax().names.find(name).is_some())
}

/// Adds `automaton` below a definition, named as that is with `suffix`.
pub(crate) fn add_beside(
    model: &Model,
    id: DefinitionId,
    suffix: &str,
    automaton: &Automaton,
) -> Result<Vec<Edit>, Failure> {
    check_size(automaton)?;
    let (definition, file) = (&model[id], &model[model[id].file]);
    let in_force = definition.item.and_then(|item| file.items[item].in_force.as_ref());
    let name = free_name(file, &format!("{}{suffix}", definition.name));
    let declares = in_force.is_none_or(|alphabet| alphabet.symbols() != automaton.alphabet.symbols());
    Ok(add_text_beside(model, id, &write::automaton(&name, automaton, Layout::Lines, declares, &model.symbols)))
}

/// Adds a whole item below a definition, after a blank line.
pub(crate) fn add_text_beside(model: &Model, id: DefinitionId, text: &str) -> Vec<Edit> {
    let mut editor = Editor::new(&model[model[id].file]);
    model[id].item.into_iter().for_each(|item| editor.insert_after_item(item, &format!("\n{text}")));
    editor.finish()
}
