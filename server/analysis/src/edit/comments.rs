//! Where a comment belongs once the line that it describes is gone.

use fa_grammar::{Span, spell};

use super::Editor;
use crate::base::text::{line_end, line_start, next_line_start, prose, starts_line};

/// `comment`, saying that it was written about `state`, which `heir` now stands for.
pub(super) fn attributed(comment: &str, state: &str, heir: Option<&str>) -> String {
    let name = |name: &str| prose::inert(&spell::name(name));
    let whose = match heir {
        Some(heir) if heir == state => name(state),
        Some(heir) => format!("{}, now part of {}", name(state), name(heir)),
        None => format!("formerly {}", name(state)),
    };
    format!("# about {whose}: {}", comment.trim_start_matches('#').trim()).trim_end().to_owned()
}

impl Editor<'_> {
    /// The whole lines of a statement that shares them with no other.
    pub(super) fn own_lines(&self, statement: Span) -> Option<Span> {
        let text = self.file.text();
        let rest = text[Span::new(statement.end, line_end(text, statement.end))].trim_start_matches([' ', '\t', ';']);
        let is_alone = starts_line(text, statement.start) && (rest.is_empty() || rest.starts_with('#'));
        is_alone.then(|| Span::new(line_start(text, statement.start), next_line_start(text, statement.end)))
    }

    /// Removes a statement with its comments. Those above it stay if it `heads_more` lines, which they are about too.
    pub(super) fn delete_with_comments(&mut self, statement: Span, heads_more: bool) {
        match self.own_lines(statement) {
            Some(lines) => self.replace(if heads_more { lines } else { self.with_comments_above(lines) }, ""),
            None => self.delete_statement(statement),
        }
    }

    /// Whole lines, with the comment lines right above them.
    pub(super) fn with_comments_above(&self, mut lines: Span) -> Span {
        let text = self.file.text();
        for comment in self.comments_in(Span::new(0, lines.start)).iter().rev() {
            if next_line_start(text, comment.start) != lines.start || !starts_line(text, comment.start) {
                break;
            }
            lines.start = line_start(text, comment.start);
        }
        lines
    }
}
