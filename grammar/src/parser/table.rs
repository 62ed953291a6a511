//! Transition tables.

use chumsky::prelude::*;
use rustc_hash::FxHashSet;

use super::automaton::{label, state};
use super::builder::Builder;
use super::combinators::{Syntax, list, token};
use super::error::Expected;
use crate::lexer::{Token, TokenKind, span_of};
use crate::problem::shown;
use crate::syntax::{Cell, List, Name, Problem, Row, Table};
use crate::{Span, spell, unicode};

/// The cells of a row: what lies between each two bars, and after the last bar if anything does.
pub(crate) fn cells(row: &[Token]) -> Vec<(Span, &[Token])> {
    let bars: Vec<usize> = (0..row.len()).filter(|&index| row[index].kind == TokenKind::Bar).collect();
    let mut cells: Vec<_> = bars
        .windows(2)
        .map(|pair| (Span::new(row[pair[0]].span.end, row[pair[1]].span.start), &row[pair[0] + 1..pair[1]]))
        .collect();
    if let Some(&last) = bars.last().filter(|&&last| last + 1 < row.len()) {
        cells.push((Span::new(row[last].span.end, span_of(row).end), &row[last + 1..]));
    }
    cells
}

pub(crate) fn is_rule(text: &str, row: &[Token]) -> bool {
    let is_dash = |c| c == '-' || unicode::is_dash(c);
    let row = &text[span_of(row)];
    row.contains(is_dash) && row.chars().all(|c| is_dash(c) || "|:+".contains(c) || unicode::is_space(c))
}

fn cell_count(count: usize) -> String {
    format!("{count} {}", if count == 1 { "cell" } else { "cells" })
}

fn row_head<'a, 't: 'a>() -> impl Syntax<'a, 't, (Option<Span>, Option<Span>, Name)> {
    let (start, accept) = (token(TokenKind::Arrow), token(TokenKind::Star));
    group((start.clone().or_not(), accept.or_not(), start.or_not(), state()))
        .map(|(start, accept, late_start, state)| (start.or(late_start), accept, state))
}

fn targets<'a, 't: 'a>() -> impl Syntax<'a, 't, List<Name>> {
    let braced = list(state())
        .or_not()
        .map(Option::unwrap_or_default)
        .delimited_by(token(TokenKind::OpenBrace), token(TokenKind::CloseBrace).labelled(Expected::CloseBrace));
    choice((list(state()), braced, token(TokenKind::Minus).or(token(TokenKind::EmptySet)).to(List::new())))
}

impl Builder<'_> {
    /// Reads consecutive rows. A row above a rule starts a new table, as does one with an empty corner after a gap.
    pub(super) fn tables(&mut self, rows: &[Vec<Token>]) -> Vec<Table> {
        let text = self.text;
        let is_header = |index: usize| {
            let gap = &text[Span::new(span_of(&rows[index - 1]).end, rows[index][0].span.start)];
            let after_gap = gap.matches(unicode::is_line_end).count() - gap.matches("\r\n").count() > 1;
            let empty_corner = rows[index].get(1).is_some_and(|token| token.kind == TokenKind::Bar);
            after_gap && (empty_corner || rows.get(index + 1).is_some_and(|next| is_rule(text, next)))
        };
        let starts: Vec<usize> = (0..=rows.len()).filter(|&at| at == 0 || at == rows.len() || is_header(at)).collect();
        starts.windows(2).filter_map(|pair| self.table(&rows[pair[0]..pair[1]])).collect()
    }

    fn table(&mut self, rows: &[Vec<Token>]) -> Option<Table> {
        let text = self.text;
        let span = span_of(&rows[0]).cover(span_of(&rows[rows.len() - 1]));
        let rule = rows.iter().find(|row| is_rule(text, row)).map(|row| span_of(row));
        let mut rows = rows.iter().filter(|row| !is_rule(text, row));
        let header = rows.next();
        let header_cells = header.map(|header| cells(header)).unwrap_or_default();
        let is_marker = |token: &Token| matches!(token.kind, TokenKind::Arrow | TokenKind::Star);
        let (Some(header), Some((_, corner))) = (header, header_cells.first()) else {
            self.report(Problem::syntax(span, "a table starts with a row of symbols, such as `|   | a | b |`"));
            return None;
        };
        if corner.first().is_some_and(is_marker) {
            let message = "this row needs a row of symbols above it, such as `|   | a | b |`";
            self.report(Problem::syntax(span_of(header), message));
            return None;
        }
        let columns = self.unless_failed(|builder| {
            builder.closed_tokens(header)?;
            let column = |&(span, tokens): &(Span, &[Token])| {
                builder.filled(span, tokens, "expected the symbol that this column is for")?;
                Some(Cell { span, members: builder.statement(list(label()), tokens, "")? })
            };
            header_cells[1..].iter().map(column).collect::<Option<Vec<_>>>()
        })?;
        let widths: Vec<usize> = rows.clone().map(|row| cells(row).len()).collect();
        if let [width, _, ..] = widths[..]
            && width != header_cells.len()
            && widths.iter().all(|&other| other == width)
        {
            let message =
                format!("this row has {}, but the rows below it have {width}", cell_count(header_cells.len()));
            self.report(Problem::syntax(span_of(header), message));
            return None;
        }
        let mut rows: Vec<Row> =
            rows.filter_map(|row| self.unless_failed(|builder| builder.row(row, columns.len()))).collect();
        // The empty set is a state if it has a row, and otherwise no move.
        if let Some(empty) = self.file.names.find("{}").filter(|&empty| rows.iter().all(|row| row.state.id != empty)) {
            let cells = rows.iter_mut().flat_map(|row| &mut row.cells);
            cells.for_each(|cell| cell.members.retain(|state| state.quoted || state.id != empty));
        }
        let table = Table { span, header: span_of(header), columns, rule, rows };
        self.check_cells(&table);
        Some(table)
    }

    /// A quote that is not closed hides the bars after it, so it is the error rather than the number of cells.
    fn closed_tokens(&mut self, row: &[Token]) -> Option<()> {
        match row.last().filter(|token| token.kind == TokenKind::Unclosed) {
            Some(token) => self.statement(end(), std::slice::from_ref(token), ""),
            None => Some(()),
        }
    }

    fn filled(&mut self, cell: Span, tokens: &[Token], message: &str) -> Option<()> {
        if tokens.is_empty() {
            self.report(Problem::syntax(Span::new(cell.start - 1, cell.end + 1), message));
        }
        tokens.first().map(|_| ())
    }

    fn row(&mut self, row: &[Token], columns: usize) -> Option<Row> {
        self.closed_tokens(row)?;
        let (span, cells) = (span_of(row), cells(row));
        if cells.len() != columns + 1 {
            let message = format!("this row has {}, but the first row has {}", cell_count(cells.len()), columns + 1);
            self.report(Problem::syntax(span, message));
            return None;
        }
        self.filled(cells[0].0, cells[0].1, "expected the state that this row is for")?;
        let (start, accept, state) = self.statement(row_head(), cells[0].1, "a row starts like `| -> * q0 |`")?;
        let cell = |&(span, tokens): &(Span, &[Token])| {
            let members = if tokens.is_empty() { List::new() } else { self.statement(targets(), tokens, "")? };
            Some(Cell { span, members })
        };
        Some(Row { span, start, accept, state, cells: cells[1..].iter().map(cell).collect::<Option<_>>()? })
    }

    /// Reports the cells that could be either one state's name or a way to write several states or none.
    fn check_cells(&mut self, table: &Table) {
        let unspaced = |text: &str| text.replace(unicode::is_space, "");
        let states: FxHashSet<String> = table.rows.iter().map(|row| self.file.names[row.state.id].to_owned()).collect();
        for cell in table.rows.iter().flat_map(|row| &row.cells) {
            let padded = self.slice(cell.span).trim_end_matches(unicode::is_space);
            let text = padded.trim_start_matches(unicode::is_space);
            let end = cell.span.start + padded.len() as u32;
            let span = Span::new(end - text.len() as u32, end);
            let (state, plain) = match text {
                _ if text.starts_with(['{', '∅']) && matches!(cell.members[..], [state] if state.span == span) => {
                    continue;
                }
                "empty" | "Ø" if !states.contains(text) => (text.to_owned(), "-"),
                "∅" if states.contains(text) => (text.to_owned(), "-"),
                _ if text.starts_with('{') => {
                    let Some(state) = states.get(text).or_else(|| states.get(&unspaced(text))) else { continue };
                    (state.clone(), if cell.members.is_empty() { "-" } else { &text[1..text.len() - 1] })
                }
                _ => continue,
            };
            let other = if plain == "-" { "no move" } else { "a list of states" };
            let message = format!("{} could be {other}, or the state of that name", shown(text));
            self.report(
                Problem::ambiguous(span, message)
                    .reading(other, plain)
                    .reading("the state", spell::quoted_name(&state)),
            );
        }
    }
}
