//! `dfa` and `nfa` blocks.

use std::collections::hash_map::Entry;

use fa_automata::{Budget, Cancel, Limits, StateId, Stop, Symbol, SymbolSet};
use fa_grammar::syntax::{self, AutomatonKind, Label, LabelKind, Name, Statement};
use fa_grammar::{NameId, Span};
use rustc_hash::FxHashMap;

use super::Lowering;
use super::labels::LabelContext;
use crate::base::limits::{LABEL_STEPS, TRANSITIONS};
use crate::model::{Automaton, AutomatonBuilder, Edge, FaultKind, Reads};

/// An automaton while its lines are read.
struct Reading<'a> {
    block: LabelContext<'a>,
    draft: AutomatonBuilder,
    /// The index of the first `states` statement, if there is one.
    declared: Option<usize>,
    names: Vec<NameId>,
    symbol_labels: FxHashMap<(NameId, bool), Option<u32>>,
    /// Transitions on `else`, which get their labels last.
    otherwise: Vec<Edge>,
}

#[derive(Clone, Copy)]
enum Lowered {
    Label(u32),
    Else,
}

impl<'a> Lowering<'a> {
    pub(super) fn automaton(
        &mut self,
        definition: &'a syntax::Definition,
        syntax: &'a syntax::Automaton,
    ) -> Option<Automaton> {
        let block = LabelContext { definition, kind: syntax.kind, alphabet: self.automaton_alphabet(syntax) };
        let mut reading = Reading {
            block,
            draft: AutomatonBuilder::default(),
            declared: None,
            names: Vec::new(),
            symbol_labels: FxHashMap::default(),
            otherwise: Vec::new(),
        };
        // A declared alphabet makes an error of the warning, which must then come before the labels.
        let is_declared = self.current.in_force.is_some();
        if is_declared {
            self.check_label_lookalikes(syntax);
        }
        self.number_states(syntax, &mut reading);
        syntax.statements.iter().for_each(|statement| self.statement(statement, &mut reading));
        reading.names.iter().for_each(|name| self.states[name.index()] = None);
        if reading.draft.starts.is_empty() && !self.current.failed {
            self.fail(definition.name.span, FaultKind::MissingStart(reading.names.first().copied()));
        }
        // The user's time limit is for claims. This must give the same answer on every keystroke.
        let budget =
            Budget::new(Limits { time: std::time::Duration::from_secs(60), ..Limits::default() }, &Cancel::new());
        let budget = if reading.draft.has_word_labels() { budget.with_steps(LABEL_STEPS) } else { budget };
        let Reading { block, mut draft, otherwise, .. } = reading;
        let built = resolve_else(&mut draft, otherwise, &block.alphabet, &budget)
            .and_then(|()| draft.finish(block.kind, block.alphabet, &budget));
        let automaton = built.map_err(|_| self.too_large(definition.name.span)).ok()?;
        // In a complete DFA each state reads `e`, so it is a letter like the others.
        let is_complete_dfa =
            || automaton.kind == AutomatonKind::Dfa && automaton.state_count() > 1 && automaton.is_complete();
        if !is_declared && !is_complete_dfa() {
            self.check_label_lookalikes(syntax);
        }
        Some(automaton)
    }

    pub(super) fn too_large(&mut self, span: Span) {
        self.fail(span, FaultKind::TooLarge);
        self.current.quiet = true;
    }

    /// States are numbered as a reader meets them: in `states`, then at the head of a line or row, then anywhere.
    fn number_states(&mut self, syntax: &'a syntax::Automaton, reading: &mut Reading<'a>) {
        let mut declared = None;
        for (index, statement) in syntax.statements.iter().enumerate() {
            if let Statement::States(list) = statement {
                declared = declared.or(Some(index));
                list.states.iter().for_each(|&name| _ = self.state(name, reading));
            }
        }
        reading.declared = declared;
        for statement in &syntax.statements {
            match statement {
                Statement::Transition(line) => line.sources.iter().for_each(|&name| _ = self.state(name, reading)),
                Statement::Table(table) => table.rows.iter().for_each(|row| _ = self.state(row.state, reading)),
                _ => {}
            }
        }
    }

    fn state(&mut self, name: Name, reading: &mut Reading) -> StateId {
        if let Some(state) = self.states[name.id.index()] {
            return state;
        }
        let spelling = self.spelling(name);
        if let Some(statement) = reading.declared {
            self.fail(name.span, FaultKind::UnknownState { name: name.id, statement });
        }
        let state = reading.draft.names.push(spelling);
        reading.draft.places.push(name.span);
        reading.names.push(name.id);
        self.states[name.id.index()] = Some(state);
        state
    }

    fn statement(&mut self, statement: &Statement, reading: &mut Reading) {
        match statement {
            Statement::Alphabet(_) | Statement::States(_) => {}
            Statement::Start(list) | Statement::Accept(list) => {
                let states: Vec<StateId> = list.states.iter().map(|&name| self.state(name, reading)).collect();
                let is_start = matches!(statement, Statement::Start(_));
                if is_start { &mut reading.draft.starts } else { &mut reading.draft.accepting }.extend(states);
            }
            Statement::Transition(line) => {
                for label in &line.labels {
                    let lowered = self.lowered_label(label, reading);
                    self.connect(&line.sources, lowered, &line.targets, label.span, reading);
                }
            }
            Statement::Table(table) => self.table(table, reading),
        }
    }

    fn table(&mut self, table: &syntax::Table, reading: &mut Reading) {
        let mut lower = |column: &syntax::Cell<Label>| {
            column.members.iter().map(|label| self.lowered_label(label, reading)).collect()
        };
        let columns: Vec<Vec<Option<Lowered>>> = table.columns.iter().map(&mut lower).collect();
        let else_column =
            columns.iter().position(|labels| labels.iter().any(|label| matches!(label, Some(Lowered::Else))));
        for row in &table.rows {
            let state = self.state(row.state, reading);
            reading.draft.starts.extend(row.start.map(|_| state));
            reading.draft.accepting.extend(row.accept.map(|_| state));
            let fallback = else_column.and_then(|column| row.cells.get(column)).and_then(members_span);
            for (labels, cell) in columns.iter().zip(&row.cells) {
                let Some(span) = members_span(cell) else {
                    let reads_symbols = |label: &Option<Lowered>| matches!(label, Some(Lowered::Label(label)) if *reading.draft.reads(*label) != Reads::Epsilon);
                    if let Some(fallback) = fallback.filter(|_| labels.iter().any(reads_symbols)) {
                        self.warn(cell.span, FaultKind::BlankBesideElse { targets: fallback });
                    }
                    continue;
                };
                labels.iter().for_each(|&label| self.connect(&[row.state], label, &cell.members, span, reading));
            }
        }
    }

    fn lowered_label(&mut self, label: &Label, reading: &mut Reading) -> Option<Lowered> {
        let key = match label.kind {
            LabelKind::Symbol { id, quoted } => Some((id, quoted)),
            _ => None,
        };
        if let Some(&known) = key.and_then(|key| reading.symbol_labels.get(&key)) {
            return known.map(Lowered::Label);
        }
        let lowered = self.label(label, &reading.block).and_then(|reads| reading.draft.label(reads));
        reading.symbol_labels.extend(key.map(|key| (key, lowered)));
        if matches!(label.kind, LabelKind::Else) { Some(Lowered::Else) } else { lowered.map(Lowered::Label) }
    }

    fn connect(
        &mut self,
        sources: &[Name],
        label: Option<Lowered>,
        targets: &[Name],
        span: Span,
        reading: &mut Reading,
    ) {
        let count = sources.len().saturating_mul(targets.len());
        if count > TRANSITIONS - self.transitions {
            return self.too_large(span);
        }
        self.transitions += count;
        for &source in sources {
            let from = self.state(source, reading);
            for &target in targets {
                let to = self.state(target, reading);
                match label {
                    Some(Lowered::Label(label)) => reading.draft.edges.push(Edge { from, to, label, span }),
                    Some(Lowered::Else) => reading.otherwise.push(Edge { from, to, label: 0, span }),
                    None => {}
                }
            }
        }
    }
}

fn members_span(cell: &syntax::Cell<Name>) -> Option<Span> {
    Some(cell.members.first()?.span.cover(cell.members.last()?.span))
}

/// Gives each `else` the symbols that no other transition from its state starts with.
fn resolve_else(
    draft: &mut AutomatonBuilder,
    otherwise: Vec<Edge>,
    alphabet: &SymbolSet,
    budget: &Budget,
) -> Result<(), Stop> {
    if otherwise.is_empty() {
        return Ok(());
    }
    let mut labels_of: FxHashMap<StateId, Vec<u32>> = otherwise.iter().map(|edge| (edge.from, Vec::new())).collect();
    for edge in &draft.edges {
        labels_of.entry(edge.from).and_modify(|labels| labels.push(edge.label));
    }
    let mut by_labels: FxHashMap<&[u32], Option<u32>> = FxHashMap::default();
    let mut by_state: FxHashMap<StateId, Option<u32>> = FxHashMap::default();
    for mut edge in otherwise {
        if let Entry::Vacant(unknown) = by_state.entry(edge.from) {
            let labels = &labels_of[&edge.from][..];
            if !by_labels.contains_key(labels) {
                let mut read = Vec::new();
                for &label in labels {
                    first_symbols(draft.reads(label), budget, &mut read)?;
                }
                by_labels
                    .insert(labels, draft.label(Reads::Symbols(alphabet.difference(&SymbolSet::from_ranges(read)))));
            }
            unknown.insert(by_labels[labels]);
        }
        if let Some(label) = by_state[&edge.from] {
            edge.label = label;
            draft.edges.push(edge);
        }
    }
    draft.edges.sort_by_key(|edge| edge.span.start);
    Ok(())
}

fn first_symbols(reads: &Reads, budget: &Budget, ranges: &mut Vec<(Symbol, Symbol)>) -> Result<(), Stop> {
    match reads {
        Reads::Epsilon => {}
        Reads::Symbols(symbols) => ranges.extend(symbols.ranges()),
        Reads::Words { regex, .. } => {
            let nfa = regex.to_nfa(budget)?;
            let live = nfa.live();
            let moves = nfa.closure(nfa.starts()).into_iter().flat_map(|state| nfa.transitions(state));
            ranges.extend(moves.filter(|(_, to)| live[to.index()]).flat_map(|(class, _)| nfa.class(class).ranges()));
        }
    }
    Ok(())
}
