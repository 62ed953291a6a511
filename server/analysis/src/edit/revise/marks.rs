//! Makes states start or accept, or stop doing so.

use fa_automata::StateId;
use fa_grammar::Span;
use fa_grammar::syntax::{Name, Row, StateList, Statement};

use super::Reviser;

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Start,
    Accept,
}

impl Mark {
    fn list(self, statement: &Statement) -> Option<&StateList> {
        match (self, statement) {
            (Mark::Start, Statement::Start(list)) | (Mark::Accept, Statement::Accept(list)) => Some(list),
            _ => None,
        }
    }

    fn in_row(self, row: &Row) -> Option<Span> {
        if self == Mark::Start { row.start } else { row.accept }
    }
}

impl Reviser<'_> {
    pub(super) fn toggle_marks(&mut self) {
        let automaton = self.block.automaton;
        let (old, new): (Vec<_>, Vec<_>) =
            self.revision.toggled_starts.iter().partition(|state| automaton.starts().contains(state));
        self.move_mark(Mark::Start, &old, new.first().copied());
        match self.revision.toggled_accepting {
            Some(state) if automaton.is_accepting(state) => self.move_mark(Mark::Accept, &[state], None),
            state => self.move_mark(Mark::Accept, &[], state),
        }
    }

    fn move_mark(&mut self, mark: Mark, old: &[StateId], mut new: Option<StateId>) {
        let lists: Vec<&StateList> = self.statements().iter().filter_map(|one| mark.list(one)).collect();
        for (_, row) in self.rows() {
            if let Some(span) = mark.in_row(row).filter(|_| old.iter().any(|&state| self.is(&row.state, state))) {
                self.editor.replace(span, &" ".repeat(self.text(span).chars().count()));
            } else if new.take_if(|&mut state| lists.is_empty() && self.is(&row.state, state)).is_some() {
                let at = row.accept.map_or(row.state.span.start, |star| star.start.min(row.state.span.start));
                self.editor.replace(Span::at(at), if mark == Mark::Start { "-> " } else { "* " });
            }
        }
        for list in lists.iter().rev() {
            let stays = |name: &&Name| !old.iter().any(|&state| self.is(name, state));
            let mut names: Vec<String> =
                list.states.iter().filter(stays).map(|name| self.text(name.span).into()).collect();
            let loses_one = names.len() < list.states.len();
            let added = new.take().map(|state| self.spelling(state));
            match (list.states.last(), added) {
                (_, added) if loses_one => {
                    names.extend(added);
                    if names.is_empty() {
                        self.editor.delete_with_comments(list.span);
                    } else {
                        let places: Vec<Span> = list.states.iter().map(|name| name.span).collect();
                        self.editor.replace_list(list.span, &places, &names.join(", "));
                    }
                }
                (Some(last), Some(name)) => self.editor.replace(Span::at(last.span.end), &format!(", {name}")),
                (None, Some(name)) => self.editor.replace(Span::at(list.span.end), &format!(" {name}")),
                (_, None) => {}
            }
        }
        let Some(state) = new else { return };
        let line = format!("{} {}", if mark == Mark::Start { "start" } else { "accept" }, self.spelling(state));
        match self.statements().iter().find_map(|statement| Mark::Start.list(statement)) {
            Some(start) => self.editor.insert_after_statement(start.span, &line),
            None => self.editor.push(self.block.braces.prepend(&line)),
        }
    }
}
