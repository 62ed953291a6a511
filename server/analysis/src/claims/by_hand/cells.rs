//! Holds each name, mark and transition of a result against the rules of its construction.

use fa_automata::{StateId, Stop, SymbolSet};
use fa_grammar::Span;
use fa_grammar::syntax::{Body, LabelKind, Statement};

use super::{Rules, Slip};
use crate::base::Engine;
use crate::base::text::prose;
use crate::construct::product::common_classes;
use crate::model::{Automaton, DefinitionId, Edge, Model, Reads};
use crate::write;

pub(super) struct Check<'a> {
    pub(super) model: &'a Model,
    pub(super) id: DefinitionId,
    pub(super) result: &'a Automaton,
    pub(super) sources: Vec<&'a Automaton>,
    pub(super) engine: &'a Engine<'a>,
}

impl Check<'_> {
    pub(super) fn slips<R: Rules>(&self, rules: &R) -> Result<Vec<Slip>, Stop> {
        let (result, mut slips, mut meanings) = (self.result, Vec::new(), Vec::new());
        for state in result.states() {
            self.engine.budget.check()?;
            let meaning = rules.meaning(&result.names[state])?;
            meanings.push(
                meaning.map_err(|[message, safe]| slips.push(Slip { place: result.place(state), message, safe })).ok(),
            );
        }
        let columns = common_classes(&[&self.sources[..], &[result]].concat(), &self.engine.budget)?;
        // `None` where a name that is wrong by itself stands in the way.
        let agree = |states: &[StateId], expected: &[R::Meaning]| {
            let found: Vec<&R::Meaning> =
                states.iter().map(|state| meanings[state.index()].as_ref()).collect::<Option<_>>()?;
            Some(
                found.iter().all(|one| expected.contains(one))
                    && expected.iter().all(|one| rules.is_void(one) || found.contains(&one)),
            )
        };
        let listed = |expected: &[R::Meaning]| match expected {
            [] => "no state".to_owned(),
            _ => prose::list(expected.iter().map(|one| ticked(&rules.name(one))), 6),
        };
        if agree(result.starts(), &rules.starts()) == Some(false) {
            let safe = format!("the start is not {}", self.names(result.starts()));
            slips.push(Slip {
                place: self.start_mark(),
                message: format!("{safe}, but {}", listed(&rules.starts())),
                safe,
            });
        }
        for (state, meaning) in
            result.states().zip(&meanings).filter_map(|(state, meaning)| Some((state, meaning.as_ref()?)))
        {
            let name = self.names(&[state]);
            if rules.accepts(meaning) != result.is_accepting(state) {
                let message = format!("{name} should {}be accepting", if rules.accepts(meaning) { "" } else { "not " });
                slips.push(Slip {
                    place: result.place(state),
                    message,
                    safe: format!("the accepting mark of {name} is wrong"),
                });
            }
            for edge in result.edges_from(state).filter(|edge| !matches!(result.reads(edge), Reads::Symbols(_))) {
                let message = format!("this transition of {name} should read one symbol");
                slips.push(Slip { place: Some(edge.span), safe: message.clone(), message });
            }
            for symbols in &columns {
                self.engine.budget.spend(1 + result.edges_from(state).len() as u64)?;
                let reads_them =
                    |edge: &&Edge| matches!(result.reads(edge), Reads::Symbols(own) if symbols.is_subset(own));
                let edges: Vec<&Edge> = result.edges_from(state).filter(reads_them).collect();
                let targets: Vec<StateId> = edges.iter().map(|edge| edge.to).collect();
                let expected = symbols.representative().map_or(Vec::new(), |symbol| rules.targets(meaning, symbol));
                if agree(&targets, &expected) == Some(false) {
                    let cell = format!("{name} on `{}`", write::shown_symbols(symbols, &self.model.symbols));
                    let (place, found) = match edges.first() {
                        Some(edge) => (Some(edge.span), self.names(&targets)),
                        None => (self.blank_cell(state, symbols).or(result.place(state)), "nowhere".to_owned()),
                    };
                    let message = format!(
                        "{cell} goes to {}, and here it goes {}{found}",
                        listed(&expected),
                        if edges.is_empty() { "" } else { "to " }
                    );
                    slips.push(Slip { place, message, safe: format!("the move of {cell} is wrong") });
                }
            }
        }
        Ok(slips)
    }

    fn names(&self, states: &[StateId]) -> String {
        prose::list(states.iter().map(|&state| ticked(&self.result.names[state])), 6)
    }

    fn statements(&self) -> &[Statement] {
        match self.model.syntax_of(self.id).map(|(_, definition)| &definition.body) {
            Some(Body::Automaton(block)) => block.statements.unpacked(),
            _ => &[],
        }
    }

    fn start_mark(&self) -> Option<Span> {
        self.statements().iter().find_map(|statement| match statement {
            Statement::Start(list) => Some(list.span),
            Statement::Table(table) => table.rows.iter().find_map(|row| Some(row.start?.cover(row.state.span))),
            _ => None,
        })
    }

    fn blank_cell(&self, state: StateId, symbols: &SymbolSet) -> Option<Span> {
        let names = &self.model[self.model[self.id].file].syntax().names;
        let is_read = |kind: LabelKind| match kind {
            LabelKind::Symbol { id, .. } => {
                self.model.symbols.find(&names[id]).is_some_and(|symbol| symbols.contains(symbol))
            }
            _ => false,
        };
        self.statements().iter().find_map(|statement| {
            let Statement::Table(table) = statement else { return None };
            let column =
                table.columns.iter().position(|column| column.members.iter().any(|label| is_read(label.kind)))?;
            let cell =
                table.rows.iter().find(|row| names[row.state.id] == self.result.names[state])?.cells[column].span;
            Some(if cell.is_empty() { Span::new(cell.start - 1, cell.end + 1) } else { cell })
        })
    }
}

/// A set or a pair needs no quotes here.
pub(super) fn ticked(name: &str) -> String {
    format!("`{}`", prose::shortened(&prose::inert(name), 80))
}
