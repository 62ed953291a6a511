//! The comments of an automaton's old body, placed among the lines of its new one.

use fa_automata::StateId;
use fa_grammar::Span;
use fa_grammar::syntax::{Name, Statement};
use rustc_hash::FxHashMap;

use super::AutomatonBlock;
use super::comments::attributed;
use crate::base::text::starts_line;
use crate::construct::minimal::{Change, Reduction};
use crate::model::Automaton;
use crate::write::Line;

#[derive(Default)]
pub(super) struct Placed {
    /// Those that no line suits.
    top: Vec<String>,
    above: FxHashMap<usize, Vec<String>>,
    beside: FxHashMap<usize, String>,
}

/// A line of the old body.
struct Subject {
    span: Span,
    /// The first state that it names.
    state: Option<Name>,
    /// What it starts with, if it is a list of states.
    keyword: Option<&'static str>,
}

/// What became of a state.
enum Fate {
    Stays(StateId),
    Joins(StateId),
    Removed,
    Unknown,
}

impl Placed {
    pub(super) fn new(
        block: &AutomatonBlock,
        comments: &[Span],
        result: &Automaton,
        written: &[Line],
        reduction: Option<&Reduction>,
    ) -> Placed {
        let (text, subjects, fate) = (block.file.text(), subjects(block), fates(block.automaton, result, reduction));
        let first_lines: FxHashMap<StateId, usize> =
            written.iter().enumerate().rev().filter_map(|(index, line)| Some((line.state?, index))).collect();
        let list_line = |keyword: &str| {
            let mut lists = written.iter().take_while(|line| line.state.is_none());
            lists.position(|line| line.text.starts_with(keyword))
        };
        let mut placed = Placed::default();
        for &span in comments.iter().filter(|&&span| !block.own_alphabet().is_some_and(|own| own.span.contains(span))) {
            let (comment, ends_a_line) = (&text[span], !starts_line(text, span.start));
            let next = subjects.partition_point(|subject| subject.span.start < span.start);
            let subject =
                (if ends_a_line { next.checked_sub(1) } else { Some(next) }).and_then(|index| subjects.get(index));
            let list = subject.and_then(|subject| list_line(subject.keyword?));
            let Some(name) = subject.and_then(|subject| subject.state).filter(|_| list.is_none()) else {
                placed.add(list, comment.to_owned(), ends_a_line);
                continue;
            };
            let name = &block.file.syntax().names[name.id];
            match fate(name) {
                Fate::Stays(state) if first_lines.contains_key(&state) => {
                    placed.add(first_lines.get(&state).copied(), comment.to_owned(), ends_a_line);
                }
                Fate::Stays(state) | Fate::Joins(state) => {
                    let comment = attributed(comment, name, Some(&result.names[state]));
                    placed.add(first_lines.get(&state).copied(), comment, false);
                }
                Fate::Unknown => placed.add(None, attributed(comment, name, None), false),
                Fate::Removed => {}
            }
        }
        placed
    }

    fn add(&mut self, line: Option<usize>, comment: String, ends_a_line: bool) {
        match line {
            Some(line) if ends_a_line && !self.beside.contains_key(&line) => _ = self.beside.insert(line, comment),
            Some(line) => self.above.entry(line).or_default().push(comment),
            None => self.top.push(comment),
        }
    }

    /// The lines of the new body.
    pub(super) fn around(mut self, alphabet: Option<String>, written: Vec<Line>) -> Vec<String> {
        let mut lines = self.top;
        lines.extend(alphabet);
        for (index, line) in written.into_iter().enumerate() {
            lines.extend(self.above.remove(&index).into_iter().flatten());
            lines.push(self.beside.remove(&index).into_iter().fold(line.text, |code, comment| code + " " + &comment));
        }
        lines
    }
}

fn subjects(block: &AutomatonBlock) -> Vec<Subject> {
    let line = |span, state: Option<&Name>, keyword| Subject { span, state: state.copied(), keyword };
    let of_statement = |statement: &Statement| match statement {
        Statement::Transition(transition) => vec![line(transition.span, transition.sources.first(), None)],
        Statement::Table(table) => {
            let rows = table.rows.iter().map(|row| line(row.span, Some(&row.state), None));
            std::iter::once(line(table.header, None, None)).chain(rows).collect()
        }
        Statement::States(list) => vec![line(list.span, None, Some("states "))],
        Statement::Start(list) => vec![line(list.span, list.states.first(), Some("start "))],
        Statement::Accept(list) => vec![line(list.span, list.states.first(), Some("accept "))],
        Statement::Alphabet(alphabet) => vec![line(alphabet.span, None, None)],
    };
    block.syntax.statements.iter().flat_map(of_statement).collect()
}

/// What became of each state of `old`, by its name. The names of `new` show that, where no reduction says it.
fn fates<'a>(old: &'a Automaton, new: &'a Automaton, reduction: Option<&'a Reduction>) -> impl Fn(&str) -> Fate + 'a {
    let by_name =
        |automaton: &'a Automaton| automaton.names.iter().zip(automaton.states()).collect::<FxHashMap<_, _>>();
    let (old_states, new_states) = (by_name(old), by_name(new));
    let mut first_sets: FxHashMap<&str, StateId> = FxHashMap::default();
    for (name, state) in new.names.iter().zip(new.states()) {
        for member in
            name.strip_prefix('{').and_then(|name| name.strip_suffix('}')).iter().flat_map(|set| set.split(','))
        {
            first_sets.entry(member).or_insert(state);
        }
    }
    move |name| {
        let find = |name: &str| new_states.get(name).copied();
        match reduction.zip(old_states.get(name)).map(|(reduction, &state)| reduction.change(state)) {
            Some(Change::Drop) => Fate::Removed,
            Some(Change::Merge(into)) => find(&old.names[into]).map_or(Fate::Unknown, Fate::Joins),
            Some(Change::Keep) | None => match find(name).or_else(|| find(&format!("{{{name}}}"))) {
                Some(state) => Fate::Stays(state),
                None => first_sets.get(name).copied().map_or(Fate::Unknown, Fate::Joins),
            },
        }
    }
}
