//! The formatter. It changes only white space and the rule row of a table, and moves no token to another line.

mod align;
mod descriptions;
mod lines;
mod spacing;

use self::lines::{Content, Line};
use crate::parser::refusal;
use crate::syntax::SourceFile;

/// Indents, spaces and aligns a file. An item that has an error, or lacks its `}`, is left as it is.
pub fn format(text: &str) -> String {
    if refusal(text).is_some() {
        return text.to_owned();
    }
    let (mark, text) = text.split_at(if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 });
    let mut lines = without_spare_blanks(lines::read(text, &SourceFile::parse(text)));
    align::columns(&mut lines);
    align::comments(&mut lines);

    let usual_end = lines.iter().map(|line| line.end).find(|end| !end.is_empty()).unwrap_or("\n");
    let mut out = String::with_capacity(text.len());
    out.push_str(mark);
    for line in &lines {
        out.push_str(&line.code);
        out.push_str(line.comment);
        out.push_str(match line.end {
            "" if line.content != Content::Untouched => usual_end,
            // The two would be read as one line end.
            "\n" if out.ends_with('\r') => "\r",
            end => end,
        });
    }
    out
}

/// Keeps one blank line of several, and none at either end of the file or of a block.
fn without_spare_blanks(lines: Vec<Line>) -> Vec<Line> {
    let mut kept: Vec<Line> = Vec::with_capacity(lines.len());
    let is_blank = |line: &mut Line| line.content == Content::Blank;
    for line in lines {
        match line.content {
            Content::Blank
                if kept.last().is_none_or(|last| matches!(last.content, Content::Blank | Content::Opening)) =>
            {
                continue;
            }
            Content::Closing => drop(kept.pop_if(is_blank)),
            _ => {}
        }
        kept.push(line);
    }
    kept.pop_if(is_blank);
    kept
}
