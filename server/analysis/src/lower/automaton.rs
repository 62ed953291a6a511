//! `dfa` and `nfa` blocks.

use std::collections::hash_map;

use fa_automata::{Budget, Cancel, Limits, StateId, Stop, Symbol, SymbolSet};
use fa_grammar::syntax::{self, AutomatonKind, Entry, Label, LabelKind, Name, PlainTransition, Statement};
use fa_grammar::{NameId, Span};
use rustc_hash::FxHashMap;

use super::Lowering;
use super::labels::LabelContext;
use crate::base::limits::{LABEL_STEPS, TRANSITIONS};
use crate::model::{Automaton, AutomatonBuilder, Edge, FaultKind, PackedEdges, PackedLines, Reads};

/// An automaton while its lines are read.
struct Reading<'a> {
    block: LabelContext<'a>,
    draft: AutomatonBuilder,
    /// The index of the first `states` statement among the unpacked ones, if there is one.
    declared: Option<usize>,
    names: Vec<NameId>,
    symbol_labels: FxHashMap<(NameId, bool), Option<u32>>,
    /// Transitions on `else`, which get their labels last.
    otherwise: Vec<Edge>,
    /// How many packed lines came before the limit on transitions, and how many of those have a label.
    packed: (usize, usize),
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
            packed: (0, 0),
        };
        // A declared alphabet makes an error of the warning, which must then come before the labels.
        let is_declared = self.current.in_force.is_some();
        if is_declared {
            self.check_label_lookalikes(syntax);
        }
        self.number_states(syntax, &mut reading);
        syntax.statements.visit(|entry| match entry {
            Entry::Unpacked(statement) => self.statement(statement, &mut reading),
            Entry::Packed(line) => self.packed_transition(line, &mut reading),
        });
        reading.names.iter().for_each(|name| self.states[name.index()] = None);
        if reading.draft.starts.is_empty() && !self.current.failed {
            self.fail(definition.name.span, FaultKind::MissingStart(reading.names.first().copied()));
        }
        // The user's time limit is for claims. This must give the same answer on every keystroke.
        let budget =
            Budget::new(Limits { time: std::time::Duration::from_secs(60), ..Limits::default() }, &Cancel::new());
        let budget = if reading.draft.has_word_labels() { budget.with_steps(LABEL_STEPS) } else { budget };
        let Reading { block, mut draft, otherwise, names, symbol_labels, packed: (admitted, count), .. } = reading;
        draft.packed = syntax.statements.packed().map(|lines| {
            let bare = symbol_labels.into_iter().filter(|&((_, quoted), _)| !quoted);
            let labels = bare.filter_map(|((symbol, _), label)| Some((symbol, label?))).collect();
            PackedEdges::Lines(PackedLines { lines: lines.clone(), admitted, count, states: names, labels })
        });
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
        for (index, statement) in syntax.statements.unpacked().iter().enumerate() {
            if let Statement::States(list) = statement {
                declared = declared.or(Some(index));
                list.states.iter().for_each(|&name| _ = self.state(name, reading));
            }
        }
        reading.declared = declared;
        syntax.statements.visit(|entry| match entry {
            Entry::Packed(line) => _ = self.state(line.source, reading),
            Entry::Unpacked(Statement::Transition(line)) => {
                line.sources.iter().for_each(|&name| _ = self.state(name, reading));
            }
            Entry::Unpacked(Statement::Table(table)) => {
                table.rows.iter().for_each(|row| _ = self.state(row.state, reading));
            }
            Entry::Unpacked(_) => {}
        });
    }

    #[inline]
    fn state(&mut self, name: Name, reading: &mut Reading) -> StateId {
        self.states[name.id.index()].unwrap_or_else(|| self.add_state(name, reading))
    }

    fn add_state(&mut self, name: Name, reading: &mut Reading) -> StateId {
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

    /// Does all that `connect` does, but stores no edge.
    #[inline]
    fn packed_transition(&mut self, line: PlainTransition, reading: &mut Reading) {
        if self.admit_transitions(1, line.symbol.span) {
            self.state(line.target, reading);
            reading.packed.0 += 1;
            reading.packed.1 += usize::from(reading.symbol_labels[&(line.symbol.id, false)].is_some());
        }
    }

    #[inline]
    fn admit_transitions(&mut self, count: usize, span: Span) -> bool {
        let fits = count <= TRANSITIONS - self.transitions;
        if fits {
            self.transitions += count;
        } else {
            self.too_large(span);
        }
        fits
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
        if !self.admit_transitions(sources.len().saturating_mul(targets.len()), span) {
            return;
        }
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
    draft.unpack();
    let mut labels_of: FxHashMap<StateId, Vec<u32>> = otherwise.iter().map(|edge| (edge.from, Vec::new())).collect();
    for edge in &draft.edges {
        labels_of.entry(edge.from).and_modify(|labels| labels.push(edge.label));
    }
    let mut by_labels: FxHashMap<&[u32], Option<u32>> = FxHashMap::default();
    let mut by_state: FxHashMap<StateId, Option<u32>> = FxHashMap::default();
    for mut edge in otherwise {
        if let hash_map::Entry::Vacant(unknown) = by_state.entry(edge.from) {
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

#[cfg(test)]
mod tests {
    use fa_automata::Cancel;

    use crate::testing::analyse;

    /// All that lowering makes of a text, and what is then reported.
    fn lowered(text: &str) -> Vec<String> {
        let analysis = analyse(text);
        let model = &analysis.db.model;
        let mut facts = Vec::new();
        for automaton in model.definitions.iter().filter_map(|definition| definition.automaton.as_ref()) {
            assert_eq!(automaton.edges.len(), automaton.edges.iter().count());
            facts.push(format!(
                "{:?}",
                (
                    &automaton.names,
                    automaton.states().map(|state| automaton.place(state)).collect::<Vec<_>>(),
                    &automaton.labels,
                    &automaton.alphabet
                )
            ));
            facts.push(format!("{:?}", (&automaton.edges[..], automaton.nfa.fingerprint())));
        }
        facts.push(format!("{:?}", analysis.report(&Cancel::new()).unwrap().diagnostics));
        facts
    }

    #[test]
    fn packed_lines_are_lowered_as_any_other() {
        let cases: [(&str, &[&str]); 7] = [
            ("nfa", &["q1 a -> q1 \n"]),
            ("nfa", &["accept r\n", "r eps -> q7 \n", "q2, s a, 'b' -> t\n", "q3 \"ab\" -> q4\n", "q5 [ab] -> q6\n"]),
            ("nfa", &["| | a |\n| r | q1 |\n", "q9 else -> r \n", "q8 any -> s \n", "r ab -> u \n"]),
            ("nfa", &["q1 e -> q2 \n", "q1 a, e -> q3\n", "q4 E -> q2 \n"]),
            ("nfa", &["alphabet {a, b}\n", "q1 c -> r \n"]),
            ("partial dfa", &["q1 a -> r \n"]),
            ("dfa", &["states q0, q1\n"]),
        ];
        let mut random = fastrand::Rng::with_seed(1);
        for (keyword, others) in cases {
            let mut lines = String::new();
            for number in 0..5_000 {
                lines += &format!("q{} {} -> q{} \n", number / 2, ["a", "b"][number % 2], random.usize(..2_600));
                if number > 4_200 && random.usize(..20) == 0 {
                    lines += random.choice(others).unwrap();
                }
            }
            let text = format!("nfa Before {{ start q7; q7 b -> z }}\n{keyword} M {{\nstart q0\n{lines}accept q3\n}}");
            // No line that ends in `;` is packed.
            assert!(lowered(&text) == lowered(&text.replace(" \n", ";\n")), "{others:?}");
        }
    }
}
