//! A table without its outer bars, or with tabs or spaces between its cells, as a spreadsheet pastes it.

use unicode_width::UnicodeWidthStr;

use super::Repair;
use crate::syntax::SourceFile;
use crate::{Span, unicode};

/// The widest cell that the others are aligned to.
const WIDEST_CELL: usize = 48;
const MARKERS: [char; 6] = ['-', '>', '→', '⟶', '*', '∗'];

#[derive(Clone, Copy, PartialEq)]
enum Separator {
    Bar,
    Tab,
    /// Any run of blanks, so that no cell can be empty.
    Blanks,
}

/// The cells of a line, without the empty ones at its ends.
fn cells(line: &str, separator: Separator) -> Vec<String> {
    let mut cells: Vec<String> = match separator {
        Separator::Bar => line.split('|').map(|cell| cell.trim().to_owned()).collect(),
        Separator::Tab => line.split('\t').map(|cell| cell.trim().to_owned()).collect(),
        Separator::Blanks => line.replace(", ", ",").split_whitespace().map(str::to_owned).collect(),
    };
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells.drain(..cells.iter().take_while(|cell| cell.is_empty()).count());
    cells
}

/// The cells of a state's row, the first of which is the state with its markers.
fn row(line: &str, separator: Separator) -> Vec<String> {
    let mut cells = cells(line, separator);
    let markers = cells.iter().take_while(|cell| cell.trim_matches(MARKERS).is_empty()).count();
    let head: String = cells.drain(..cells.len().min(markers + 1)).collect();
    let state = head.trim_matches(|c| MARKERS.contains(&c) || unicode::is_space(c));
    let outside = head.replacen(state, "", 1);
    let start = if outside.contains(['>', '→', '⟶']) { "-> " } else { "" };
    let accept = if outside.contains(['*', '∗']) { "* " } else { "" };
    cells.insert(0, format!("{start}{accept}{state}"));
    cells
}

fn is_rule(line: &str) -> bool {
    line.chars().all(|c| "-=|:+".contains(c) || unicode::is_dash(c) || unicode::is_space(c))
}

/// The table's cells, a row for each line that is not a rule, with as many in each.
fn grid(lines: &[&str], separator: Separator) -> Option<Vec<Vec<String>>> {
    let (header, others) = lines.split_first().filter(|(_, others)| !others.is_empty())?;
    let mut header = cells(header, separator);
    let mut rows: Vec<Vec<String>> = others.iter().map(|line| row(line, separator)).collect();
    let width = rows.iter().map(Vec::len).max()?;
    let is_state = |name: &String| rows.iter().flatten().any(|cell| cell.rsplit(' ').next() == Some(name));
    let has_markers = rows.iter().any(|row| row[0].starts_with(MARKERS));
    let starts_with_bar = lines[0].starts_with('|') && header.len() != width;
    // If every row ends in a blank, only the first cell tells whether it is a corner or a symbol.
    let lacks_corner = header.first().is_some_and(|first| first.len() == 1 && "0123456789abcxyz".contains(first));
    if header.len() < width || starts_with_bar || (lacks_corner && !is_state(&header[0])) {
        header.insert(0, String::new());
    } else if separator != Separator::Bar && !has_markers && is_state(header.first()?) {
        // These are transitions that lack their arrows.
        return None;
    }
    let is_ragged = rows.iter().any(|row| row.len() != header.len());
    if header.len() < width.max(2) || (separator == Separator::Blanks && (is_ragged || !has_markers)) {
        return None;
    }
    // A corner such as `state/input` would open a pattern.
    header[0].retain(char::is_alphanumeric);
    rows.iter_mut().for_each(|row| row.resize(header.len(), String::new()));
    rows.insert(0, header);
    Some(rows)
}

/// The repair for lines that were meant as one table. `spans` are the lines without their comments.
pub(in crate::parser) fn bare_table(text: &str, spans: &[Span]) -> Option<Repair> {
    let lines: Vec<&str> = spans.iter().map(|&span| &text[span]).filter(|line| !is_rule(line)).collect();
    let has = |separator: char| lines.iter().skip(1).any(|line| line.contains(separator));
    let (grid, cause) = match (has('|'), has('\t')) {
        (true, _) => (grid(&lines, Separator::Bar)?, "each row of a table starts and ends with `|`"),
        (_, true) => {
            let grid = grid(&lines, Separator::Tab).or_else(|| grid(&lines, Separator::Blanks))?;
            (grid, "the cells of a table have `|` around them, not tabs")
        }
        _ => (grid(&lines, Separator::Blanks)?, "the cells of a table have `|` around them"),
    };
    let width = |column: usize| grid.iter().map(|row| row[column].width()).filter(|&width| width <= WIDEST_CELL).max();
    let widths: Vec<usize> = (0..grid[0].len()).map(|column| width(column).unwrap_or(0)).collect();
    let cell =
        |(cell, &width): (&String, &usize)| format!(" {cell}{} |", " ".repeat(width.saturating_sub(cell.width())));
    let mut rows = grid.iter().map(|row| format!("|{}", row.iter().zip(&widths).map(cell).collect::<String>()));
    let rule = format!("|{}", widths.iter().map(|width| "-".repeat(width + 2) + "|").collect::<String>());
    let new_line = |&span: &Span| Some((span, if is_rule(&text[span]) { rule.clone() } else { rows.next()? }));
    let edits: Vec<(Span, String)> = spans.iter().map(new_line).collect::<Option<_>>()?;
    let table: String = edits.iter().flat_map(|(_, row)| [row, "\n"]).collect();
    let is_table = SourceFile::parse(&format!("nfa N {{\n{table}}}")).items.iter().all(|item| !item.broken);
    is_table.then(|| Repair { title: "Write it as a table".to_owned(), message: cause.to_owned(), edits })
}
