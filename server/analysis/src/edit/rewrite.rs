//! Writes a whole automaton into the file: over an old one, whose comments it keeps, or beside a definition.

use fa_automata::StateId;
use fa_grammar::Span;
use fa_grammar::syntax::{Name, Statement};
use rustc_hash::FxHashMap;

use super::{AutomatonBlock, Editor};
use crate::base::limits::EDIT_STATES;
use crate::base::text::{line_start, prose};
use crate::base::{Edit, Failure};
use crate::model::{Automaton, DefinitionId, File, Model, fresh_name};
use crate::write::{self, Layout};

/// A comment, and the state on whose line it belongs.
struct Comment<'a> {
    text: &'a str,
    state: Option<StateId>,
    ends_a_line: bool,
}

impl AutomatonBlock<'_> {
    /// Replaces the body with `result`. A table stays a table.
    pub(crate) fn rewrite(&self, result: &Automaton) -> Result<Vec<Edit>, Failure> {
        self.rewrite_as(result, if self.has_table() { Layout::Table } else { Layout::Lines })
    }

    pub(crate) fn rewrite_as(&self, result: &Automaton, layout: Layout) -> Result<Vec<Edit>, Failure> {
        check_size(result)?;
        let mut editor = Editor::new(self.file);
        let body = Span::new(self.braces.open.end, self.braces.close.start);
        let mut written = write::body(result, layout, &self.model.symbols);
        let mut comments = self.comments(&editor, body, result);

        let mut first_lines: FxHashMap<StateId, usize> = FxHashMap::default();
        for (index, line) in written.iter().enumerate().rev() {
            first_lines.extend(line.state.map(|state| (state, index)));
        }
        let mut above: FxHashMap<usize, Vec<&str>> = FxHashMap::default();
        comments.retain(|comment| {
            let Some(&index) = comment.state.and_then(|state| first_lines.get(&state)) else { return true };
            let line = &mut written[index];
            if comment.ends_a_line && line.state.take().is_some() {
                line.text = format!("{} {}", line.text, comment.text);
            } else if layout == Layout::Lines {
                above.entry(index).or_default().push(comment.text);
            } else {
                return true;
            }
            false
        });

        let alphabet = match self.own_alphabet() {
            Some(own) => Some(self.file.text()[own.span].replace("\r\n", "\n").replace('\r', "\n")),
            None if self.has_alphabet_in_force() => None,
            None => Some(write::alphabet_line(&result.alphabet, &self.model.symbols)),
        };
        let mut lines: Vec<&str> = comments.iter().map(|comment| comment.text).chain(alphabet.as_deref()).collect();
        for (index, line) in written.iter().enumerate() {
            lines.extend(above.get(&index).into_iter().flatten());
            lines.push(&line.text);
        }
        let indent = self.braces.indent();
        let text: String = lines.iter().map(|line| format!("\n{indent}{line}")).collect();
        self.set_kind(&mut editor, result.kind);
        editor.replace(body, &format!("{text}\n{}", self.braces.outer_indent()));
        Ok(editor.finish())
    }

    /// The comments in `body`. One on or above a transition or a row follows its state, if that survives.
    fn comments<'e>(&'e self, editor: &Editor<'e>, body: Span, result: &Automaton) -> Vec<Comment<'e>> {
        let text = self.file.text();
        let survivors: FxHashMap<&str, StateId> = result.names.iter().zip(result.states()).collect();
        let survivor = |name: Name| {
            let name = &self.file.syntax().names[name.id];
            survivors.get(name).or_else(|| survivors.get(&*format!("{{{name}}}"))).copied()
        };
        let lines: Vec<(Span, Option<Name>)> = (self.syntax.statements.iter())
            .flat_map(|statement| match statement {
                Statement::Transition(line) => vec![(line.span, line.sources.first().copied())],
                Statement::Table(table) => {
                    let rows = table.rows.iter().map(|row| (row.span, Some(row.state)));
                    std::iter::once((table.header, None)).chain(rows).collect()
                }
                other => vec![(other.span(), None)],
            })
            .collect();
        let in_alphabet = |span: Span| self.own_alphabet().is_some_and(|own| own.span.contains(span));
        let comment = |&span: &Span| {
            let ends_a_line = !text[Span::new(line_start(text, span.start), span.start)].trim().is_empty();
            let next = lines.partition_point(|(line, _)| line.start < span.start);
            let owner = if ends_a_line { next.checked_sub(1) } else { Some(next) };
            let state = owner.and_then(|index| lines.get(index)?.1).and_then(survivor);
            Comment { text: &text[span], state, ends_a_line }
        };
        editor.comments_in(body).iter().filter(|&&span| !in_alphabet(span)).map(comment).collect()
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
