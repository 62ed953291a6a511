//! Lines up the columns of neighbouring lines.

use unicode_width::UnicodeWidthStr;

use super::lines::{Content, INDENT, Line};

/// The widest cell that the others are aligned to. A wider cell sticks out, rather than push all its neighbours off the
/// screen.
const WIDEST_CELL: usize = 48;
const WIDEST_CODE: usize = 80;

/// Aligns each table, and each run of transitions or rules. A comment does not end a run; a blank line does.
pub(super) fn columns(lines: &mut [Line]) {
    let is_in_run = |line: &&mut Line| !matches!(line.content, Content::Comment);
    let mut lines: Vec<&mut Line> = lines.iter_mut().filter(is_in_run).collect();
    let same_run = |above: &&mut Line, below: &&mut Line| {
        matches!(
            (&above.content, &below.content),
            (Content::Transition(_), Content::Transition(_)) | (Content::Rule(_), Content::Rule(_))
        )
    };
    for run in lines.chunk_by_mut(same_run) {
        align(run);
    }
    lines.retain(|line| matches!(line.content, Content::Row { .. }));
    for rows in lines.chunk_by_mut(|above, below| {
        matches!((&above.content, &below.content), (Content::Row { table: a, .. }, Content::Row { table: b, .. }) if a == b)
    }) {
        align_table(rows);
    }
}

fn cells<'l>(line: &'l Line) -> &'l [String] {
    match &line.content {
        Content::Transition(cells) | Content::Rule(cells) | Content::Row { cells, .. } => cells,
        _ => &[],
    }
}

fn widths(lines: &[&mut Line]) -> Vec<usize> {
    let mut widths = Vec::new();
    for cells in lines.iter().map(|line| cells(line)) {
        widths.resize(widths.len().max(cells.len()), 0);
        for (widest, width) in widths.iter_mut().zip(cells.iter().map(|cell| cell.width())) {
            if width <= WIDEST_CELL {
                *widest = width.max(*widest);
            }
        }
    }
    widths
}

fn padding(cell: &str, width: usize) -> String {
    " ".repeat(width.saturating_sub(cell.width()))
}

fn align(run: &mut [&mut Line]) {
    let widths = widths(run);
    for line in run {
        line.code = match (&line.content, cells(line)) {
            (Content::Transition(_), [sources, labels, rest]) => {
                format!(
                    "{INDENT}{sources}{} {labels}{} {rest}",
                    padding(sources, widths[0]),
                    padding(labels, widths[1])
                )
            }
            (Content::Rule(_), [variable, arrow, right]) => {
                let space = if right.is_empty() { "" } else { " " };
                format!(
                    "{INDENT}{variable}{} {}{arrow}{space}{right}",
                    padding(variable, widths[0]),
                    padding(arrow, widths[1])
                )
            }
            _ => continue,
        };
    }
}

fn align_table(rows: &mut [&mut Line]) {
    let widths = widths(rows);
    let [markers_width, state_width, others @ ..] = &widths[..] else { return };
    let gap = if *markers_width == 0 { "" } else { " " };
    let head_width = markers_width + gap.len() + state_width;
    let rule = || [head_width].iter().chain(others).map(|width| "-".repeat(width + 2) + "|").collect::<String>();
    let mut has_rule = false;
    for row in rows {
        let inside = match cells(row) {
            [markers, state, cells @ ..] => {
                let head = format!(
                    " {}{markers}{gap}{state}{} |",
                    padding(markers, *markers_width),
                    padding(state, *state_width)
                );
                cells
                    .iter()
                    .zip(others)
                    .fold(head, |row, (cell, &width)| row + &format!(" {cell}{} |", padding(cell, width)))
            }
            // Only the first rule is redrawn, so that many short ones cannot blow up a wide table.
            _ if std::mem::replace(&mut has_rule, true) => continue,
            _ => rule(),
        };
        row.code = format!("{INDENT}|{inside}");
    }
}

/// Puts the comments at the ends of neighbouring lines in one column.
pub(super) fn comments(lines: &mut [Line]) {
    let trails = |line: &Line| !line.comment.is_empty() && line.content != Content::Comment;
    for run in lines.chunk_by_mut(|above, below| trails(above) && trails(below)).filter(|run| trails(&run[0])) {
        let column = run.iter().map(|line| line.code.width()).filter(|&width| width <= WIDEST_CODE).max().unwrap_or(0);
        for line in run {
            line.code = format!("{}{}  ", line.code, padding(&line.code, column));
        }
    }
}
