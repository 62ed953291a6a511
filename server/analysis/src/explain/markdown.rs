//! An explanation as Markdown, with tables aligned for editors that show the source.

use fa_formats::escape::visible;

use super::page::{Element, Table};
use super::text::{Inline, Text};
use crate::base::text::markdown;
use crate::write::{padded, width};

/// The widest cell that the others are aligned to.
const WIDEST: usize = 48;

pub(super) fn document(title: &Text, elements: &[Element]) -> String {
    let block = |block: &Element| match block {
        Element::Heading(text) => format!("## {}", inline(text, false)),
        Element::Paragraph(text) => inline(text, false),
        Element::Table(rows) => table(rows),
        Element::Picture(image) => image.clone(),
        Element::Outcome { source, .. } => markdown::block("fa", source),
    };
    let title = format!("# {}", inline(title, false));
    std::iter::once(title).chain(elements.iter().map(block)).collect::<Vec<_>>().join("\n\n") + "\n"
}

fn inline(text: &Text, in_table: bool) -> String {
    let part = |part: &Inline| match part {
        // Before a space, a star starts no emphasis.
        Inline::Prose(prose) => prose.replace('*', "\\*").replace("\\* ", "* "),
        Inline::Variable(name) => format!("*{name}*"),
        Inline::Code(code) | Inline::Regex { text: code, .. } => {
            let code = visible(code);
            // Renderers disagree about a bar inside a code span in a table.
            if in_table && code.contains('|') { markdown::escape(&code) } else { markdown::code(&code) }
        }
    };
    text.0.iter().map(part).collect()
}

fn table(rows: &Table) -> String {
    let rows: Vec<Vec<String>> = rows.iter().map(|row| row.iter().map(|cell| inline(cell, true)).collect()).collect();
    let widest = |column: usize| rows.iter().map(|row| width(&row[column])).filter(|&own| own <= WIDEST).max();
    let widths: Vec<usize> = (0..rows[0].len()).map(|column| widest(column).unwrap_or(0).max(1)).collect();
    let line = |row: &Vec<String>| {
        let cells: Vec<String> = row.iter().zip(&widths).map(|(cell, &width)| padded(cell, width)).collect();
        format!("| {} |", cells.join(" | "))
    };
    let mut lines: Vec<String> = rows.iter().map(line).collect();
    lines.insert(1, widths.iter().fold("|".to_owned(), |rule, width| rule + &"-".repeat(width + 2) + "|"));
    lines.join("\n")
}
