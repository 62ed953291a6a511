//! Removes and merges states by touching only the lines that name them.

use fa_automata::{StateId, SymbolSet};
use fa_grammar::syntax::{ExprKind, Label, LabelKind, Name, Statement, Table};
use fa_grammar::{Span, spell};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{AutomatonBlock, Editor};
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
        let mut pruner = Pruner { block: self, reduction, states, editor: Editor::new(self.file), labels: Vec::new() };
        if pruner.would_widen_else() || pruner.would_empty_a_table() {
            return self.rewrite(result);
        }
        for statement in &self.syntax.statements {
            engine.budget.check()?;
            pruner.statement(statement);
        }
        let keeps_alphabet = self.has_alphabet_in_force() || pruner.mentioned() == *self.automaton.alphabet;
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
    fn revise(&mut self, statement: Span, lists: &[(&[Name], bool)]) -> bool {
        let changed = |&(names, follow): &(&[Name], bool)| Some((self.changed_span(names)?, self.list(names, follow)));
        let changes: Vec<(Span, Vec<String>)> = lists.iter().filter_map(changed).collect();
        let stays = changes.iter().all(|(_, list)| !list.is_empty());
        if stays {
            changes.iter().for_each(|(span, list)| self.editor.replace_in(statement, *span, &list.join(", ")));
        } else {
            self.editor.delete_statement(statement);
        }
        stays
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Alphabet(_) => {}
            Statement::States(list) | Statement::Accept(list) => _ = self.revise(list.span, &[(&list.states, false)]),
            Statement::Start(list) => _ = self.revise(list.span, &[(&list.states, true)]),
            Statement::Transition(line) => {
                if self.revise(line.span, &[(&line.sources, false), (&line.targets, true)]) {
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
                self.editor.delete_statement(row.span);
                continue;
            }
            for cell in &row.cells {
                if self.changed_span(&cell.members).is_some() {
                    let width = write::width(&self.block.file.text()[cell.span]);
                    let members = format!(" {} ", self.list(&cell.members, true).join(", "));
                    // An empty cell at the end of a row is only there if a bar closes it.
                    let is_open = !self.block.file.text()[cell.span.end as usize..].starts_with('|');
                    let bar = if is_open && members.trim().is_empty() { "|" } else { "" };
                    self.editor.replace(cell.span, &(write::padded(&members, width) + bar));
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
