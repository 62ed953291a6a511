//! Adds and removes transitions in the cells of a table.

use fa_automata::{RegexKind, SymbolSet};
use fa_grammar::Span;
use fa_grammar::syntax::{Cell, Label, LabelKind, Name, Row, Statement, Table};

use super::Reviser;
use crate::base::text::{indentation, line_end};
use crate::model::Reads;

impl<'a> Reviser<'a> {
    pub(super) fn rows(&self) -> impl Iterator<Item = (&'a Table, &'a Row)> + use<'a> {
        let tables = self.statements().iter().filter_map(|statement| match statement {
            Statement::Table(table) => Some(&**table),
            _ => None,
        });
        tables.flat_map(|table| table.rows.iter().map(move |row| (table, row)))
    }

    pub(super) fn add_row(&mut self, name: &str) {
        let Some((table, last)) = self.rows().last() else { return };
        let (text, cells) = (self.block.file.text(), " |".repeat(table.columns.len()));
        let row = format!("\n{}| {name} |{cells}", indentation(text, last.span.start));
        self.editor.replace(Span::at(line_end(text, last.span.end)), &row);
    }

    /// Changes the cells whose columns the arrows cover, and tells whether the new arrows belong in a table. An arrow
    /// that needs a column of its own is left to the rewriting of the block.
    pub(super) fn revise_cells(&mut self) -> bool {
        let (Some(from), revision) = (self.source(), self.revision) else { return false };
        let mut has_row = false;
        for (table, row) in self.rows() {
            if !self.is(&row.state, from) {
                continue;
            }
            has_row = true;
            for (column, cell) in table.columns.iter().zip(&row.cells) {
                let Some(reads) = self.column_reads(column) else { continue };
                let is_gone = |name: &&Name| {
                    let to = revision.removed.iter().map(|arrow| arrow.to).find(|&to| self.is(name, to));
                    to.is_some_and(|to| revision.remainder(from, &reads, to).is_none())
                };
                let kept: Vec<&Name> = cell.members.iter().filter(|name| !is_gone(name)).collect();
                let uncovered = reads.left_by(&revision.added);
                let new = revision.added.first().map(|arrow| arrow.to).filter(|_| uncovered.is_none());
                let new = new.filter(|&to| !kept.iter().any(|name| self.is(name, to)));
                if new.is_some() || kept.len() < cell.members.len() {
                    let kept = kept.iter().map(|name| self.text(name.span).to_owned());
                    self.editor.fill_cell(cell, &kept.chain(new.map(|to| self.spelling(to))).collect::<Vec<_>>());
                }
            }
        }
        let has_lines = self.statements().iter().any(|statement| matches!(statement, Statement::Transition(_)));
        has_row || (self.block.has_table() && !has_lines)
    }

    /// What a column reads, if that is some symbols, or `ε`, whatever the row.
    fn column_reads(&self, column: &Cell<Label>) -> Option<Reads> {
        let (file, table) = (self.block.file, &self.block.model.symbols);
        let symbols = |label: &Label| match label.kind {
            LabelKind::Symbol { id, .. } => table.find(&file.syntax().names[id]).map(SymbolSet::from),
            LabelKind::Any => Some(self.block.automaton.alphabet.symbols().clone()),
            LabelKind::Expr(root) => match file.values[root.0 as usize].as_ref()?.kind() {
                RegexKind::Set(symbols) => Some(symbols.clone()),
                _ => None,
            },
            LabelKind::Else | LabelKind::Epsilon => None,
        };
        if let [Label { kind: LabelKind::Epsilon, .. }] = column.members[..] {
            return Some(Reads::Epsilon);
        }
        let mut labels = column.members.iter();
        labels.try_fold(SymbolSet::new(), |all, label| Some(all.union(&symbols(label)?))).map(Reads::Symbols)
    }
}
