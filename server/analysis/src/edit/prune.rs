//! Removes and merges states by touching only the lines that name them.

use fa_automata::{StateId, SymbolSet};
use fa_grammar::syntax::{ExprKind, Label, LabelKind, Name, Statement, Table, Transition};
use fa_grammar::{Span, spell};
use rustc_hash::{FxHashMap, FxHashSet};

use super::comments::attributed;
use super::{AutomatonBlock, Editor};
use crate::base::text::indentation;
use crate::base::{Edit, Engine, Failure};
use crate::construct::minimal::{Change, Reduction};
use crate::model::{Automaton, class_members};
use crate::write;

impl AutomatonBlock<'_> {
    /// Carries out `reduction`, whose outcome is `result`.
    pub(crate) fn prune(
        &self,
        reduction: &Reduction,
        result: &Automaton,
        engine: &Engine,
    ) -> Result<Vec<Edit>, Failure> {
        let states = self.automaton.names.iter().zip(self.automaton.states()).collect();
        let (editor, homes, labels) = (Editor::new(self.file), FxHashMap::default(), Vec::new());
        let mut pruner = Pruner { block: self, reduction, states, homes, editor, labels };
        if pruner.would_widen_else() || pruner.would_empty_a_table() || pruner.would_lose_set_names() {
            return self.rewrite_reduced(result, reduction);
        }
        let homes = pruner.remaining_sources().into_iter().rev().map(|(name, line)| (pruner.state(&name), line));
        pruner.homes = homes.collect();
        for (index, statement) in self.syntax.statements.iter().enumerate() {
            engine.budget.check()?;
            pruner.statement(statement, self.syntax.statements.get(index + 1));
        }
        let keeps_alphabet = !self.lacks_alphabet_line() || pruner.mentioned() == *self.automaton.alphabet;
        let mut editor = pruner.editor;
        if !keeps_alphabet {
            editor.push(self.braces.prepend(&write::alphabet_line(&self.automaton.alphabet, &self.model.symbols)));
        }
        self.set_kind(&mut editor, result.kind);
        Ok(editor.finish())
    }
}

struct Pruner<'a> {
    block: &'a AutomatonBlock<'a>,
    reduction: &'a Reduction,
    states: FxHashMap<&'a str, StateId>,
    /// The first transition or row of each state that keeps one.
    homes: FxHashMap<StateId, Span>,
    editor: Editor<'a>,
    /// The labels that stay in the text.
    labels: Vec<Label>,
}

impl Pruner<'_> {
    fn state(&self, name: &Name) -> StateId {
        self.states[&self.block.file.syntax().names[name.id]]
    }

    fn stays(&self, name: &Name) -> bool {
        self.reduction.change(self.state(name)) == Change::Keep
    }

    /// `else` would take over the symbols of a transition that goes.
    fn would_widen_else(&self) -> bool {
        let has_else = |labels: &[Label]| labels.iter().any(|label| matches!(label.kind, LabelKind::Else));
        let sources = self.block.syntax.statements.iter().flat_map(|statement| match statement {
            Statement::Transition(line) if has_else(&line.labels) => line.sources.to_vec(),
            Statement::Table(table) if table.columns.iter().any(|column| has_else(&column.members)) => {
                table.rows.iter().map(|row| row.state).collect()
            }
            _ => Vec::new(),
        });
        let kept: FxHashSet<StateId> = sources.filter(|name| self.stays(name)).map(|name| self.state(&name)).collect();
        kept.into_iter().any(|state| {
            self.block.automaton.edges_from(state).any(|edge| self.reduction.change(edge.to) == Change::Drop)
        })
    }

    fn would_empty_a_table(&self) -> bool {
        self.block.syntax.statements.iter().any(|statement| {
            matches!(statement, Statement::Table(table) if !table.rows.iter().any(|row| self.stays(&row.state)))
        })
    }

    /// A block may leave the quotes off `{p,q}` only while such a name starts one of its lines.
    fn would_lose_set_names(&self) -> bool {
        let is_set = |name: &Name| self.block.file.text()[name.span].starts_with(['{', '(', '∅']);
        let has_such_names = self.block.syntax.statements.iter().any(|statement| match statement {
            Statement::Transition(line) => line.sources.iter().any(is_set),
            Statement::Table(table) => table.rows.iter().any(|row| is_set(&row.state)),
            _ => false,
        });
        let sources = self.remaining_sources();
        has_such_names && !sources.chunk_by(|left, right| left.1 == right.1).any(|line| is_set(&line[0].0))
    }

    /// The sources that stay, each with its transition or row.
    fn remaining_sources(&self) -> Vec<(Name, Span)> {
        let leads_somewhere = |line: &Transition| {
            line.targets.iter().any(|target| self.reduction.change(self.state(target)) != Change::Drop)
        };
        let sources = self.block.syntax.statements.iter().flat_map(|statement| match statement {
            Statement::Transition(line) if leads_somewhere(line) => {
                line.sources.iter().map(|&source| (source, line.span)).collect()
            }
            Statement::Table(table) => table.rows.iter().map(|row| (row.state, row.span)).collect(),
            _ => Vec::new(),
        });
        sources.filter(|(name, _)| self.stays(name)).collect()
    }

    /// The list without the states that go. With `follow`, a merged state gives way to the one that it joins.
    fn list(&self, names: &[Name], follow: bool) -> Vec<String> {
        let mut seen = FxHashSet::default();
        let spelling = |name: &Name| match self.reduction.change(self.state(name)) {
            Change::Keep => Some((self.state(name), self.block.file.text()[name.span].to_owned())),
            Change::Merge(into) if follow => Some((into, spell::name(&self.block.automaton.names[into]).into_owned())),
            Change::Merge(_) | Change::Drop => None,
        };
        names.iter().filter_map(spelling).filter(|(state, _)| seen.insert(*state)).map(|(_, text)| text).collect()
    }

    fn changed_span(&self, names: &[Name]) -> Option<Span> {
        let span = names.first()?.span.cover(names.last()?.span);
        names.iter().any(|name| !self.stays(name)).then_some(span)
    }

    /// Returns whether the statement stays: it goes when one of its lists runs empty.
    fn revise(&mut self, statement: Span, lists: &[(&[Name], bool)], next: Option<&Statement>) -> bool {
        let changed = |&(names, follow): &(&[Name], bool)| Some((self.changed_span(names)?, self.list(names, follow)));
        let changes: Vec<(Span, Vec<String>)> = lists.iter().filter_map(changed).collect();
        let stays = changes.iter().all(|(_, list)| !list.is_empty());
        if stays {
            changes.iter().for_each(|(span, list)| self.editor.replace_in(statement, *span, &list.join(", ")));
        } else {
            self.remove(statement, lists[0].0, next);
        }
        stays
    }

    /// Removes a statement about `subjects`. Its comments follow one that is merged, and otherwise go with it.
    fn remove(&mut self, statement: Span, subjects: &[Name], next: Option<&Statement>) {
        let Some(lines) = self.editor.own_lines(statement) else { return self.editor.delete_statement(statement) };
        // A comment above the lines of a state is about them all.
        let goes_on = |name: &Name| matches!(next, Some(Statement::Transition(line)) if line.sources.iter().any(|source| source.id == name.id));
        let heads_more = subjects.iter().any(|name| self.stays(name) && goes_on(name));
        let lines = if heads_more { lines } else { self.editor.with_comments_above(lines) };
        let merge = subjects.iter().map(|name| self.state(name)).find_map(|state| match self.reduction.change(state) {
            Change::Merge(into) => Some((state, into)),
            Change::Keep | Change::Drop => None,
        });
        let (text, names, mut left) = (self.block.file.text(), &self.block.automaton.names, String::new());
        if let Some((state, into)) = merge {
            for &comment in self.editor.comments_in(lines) {
                let comment = attributed(&text[comment], &names[state], Some(&names[into]));
                match self.homes.get(&into) {
                    Some(home) => self.editor.put_above(home.start, &comment),
                    None => left.extend([indentation(text, statement.start), &comment, "\n"]),
                }
            }
        }
        self.editor.replace(lines, &left);
    }

    fn statement(&mut self, statement: &Statement, next: Option<&Statement>) {
        match statement {
            Statement::Alphabet(_) => {}
            Statement::States(list) | Statement::Accept(list) => {
                _ = self.revise(list.span, &[(&list.states, false)], next)
            }
            Statement::Start(list) => _ = self.revise(list.span, &[(&list.states, true)], next),
            Statement::Transition(line) => {
                if self.revise(line.span, &[(&line.sources, false), (&line.targets, true)], next) {
                    self.labels.extend(&line.labels);
                }
            }
            Statement::Table(table) => self.table(table),
        }
    }

    fn table(&mut self, table: &Table) {
        self.labels.extend(table.columns.iter().flat_map(|column| &column.members));
        for row in &table.rows {
            if !self.stays(&row.state) {
                self.remove(row.span, &[row.state], None);
                continue;
            }
            for cell in &row.cells {
                if self.changed_span(&cell.members).is_some() {
                    self.editor.fill_cell(cell, &self.list(&cell.members, true));
                }
            }
        }
    }

    /// The symbols that the remaining labels surely mention.
    fn mentioned(&self) -> SymbolSet {
        let (syntax, table) = (self.block.file.syntax(), &self.block.model.symbols);
        let mut ranges = Vec::new();
        for label in &self.labels {
            match label.kind {
                LabelKind::Symbol { id, .. } => {
                    ranges.extend(table.find(&syntax.names[id]).map(|symbol| (symbol, symbol)))
                }
                LabelKind::Expr(root) => match &syntax[root].kind {
                    ExprKind::Class(class) => ranges.extend(class_members(class).ranges()),
                    ExprKind::Word(letters) => {
                        ranges.extend(letters.iter().map(|&(_, letter)| (letter.into(), letter.into())))
                    }
                    _ => {}
                },
                LabelKind::Any | LabelKind::Else | LabelKind::Epsilon => {}
            }
        }
        SymbolSet::from_ranges(ranges)
    }
}
