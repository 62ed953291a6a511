//! Where a comment belongs once the line that it describes is gone.

use fa_grammar::{Span, spell};

use super::{BLANKS, Editor};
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
        let is_alone = starts_line(text, statement.start) && self.ends_line(statement);
        is_alone.then(|| Span::new(line_start(text, statement.start), next_line_start(text, statement.end)))
    }

    fn ends_line(&self, statement: Span) -> bool {
        let text = self.file.text();
        let rest = text[Span::new(statement.end, line_end(text, statement.end))].trim_start_matches([' ', '\t', ';']);
        rest.is_empty() || rest.starts_with('#')
    }

    /// Removes a statement with its comments. Those above it stay if another statement comes right below it, since they
    /// may be about that too.
    pub(super) fn delete_with_comments(&mut self, statement: Span) {
        let Some(lines) = self.own_lines(statement) else { return self.delete_statement(statement) };
        let below = self.file.text()[lines.end as usize..].trim_start_matches(BLANKS);
        let is_alone = below.starts_with(['#', '}', '\n', '\r']);
        self.replace(if is_alone { self.with_comments_above(lines) } else { lines }, "");
    }

    /// Gives a comma list of a statement another text. If that only lacks a member, the others keep their lines and
    /// their comments, and a member that has a line to itself takes its comment along.
    pub(super) fn replace_list(&mut self, statement: Span, members: &[Span], list: &str) {
        let (text, whole) = (self.file.text(), members[0].cover(members[members.len() - 1]));
        let without = |gone: usize| {
            let kept = members.iter().enumerate().filter(|&(at, _)| at != gone);
            kept.map(|(_, &member)| &text[member]).collect::<Vec<_>>().join(", ")
        };
        if without(members.len()) == list {
            return;
        }
        let has_comments = !self.comments_in(whole).is_empty();
        let Some(gone) = (0..members.len()).find(|&at| has_comments && without(at) == list) else {
            return self.replace_in(statement, whole, list);
        };
        let (member, end_of_line) = (members[gone], line_end(text, members[gone].end));
        let past = |offset: u32| (text.len() - text[offset as usize..].trim_start().len()) as u32;
        let comma_after = |member: Span| Span::new(past(member.end), past(member.end) + 1);
        let shares_line = |other: Span| line_start(text, other.start) == line_start(text, member.start);
        let (before, after) = (gone.checked_sub(1).map(|at| members[at]), members.get(gone + 1).copied());
        match (before, after) {
            (_, Some(next)) if shares_line(next) => self.replace(Span::new(member.start, next.start), ""),
            (Some(previous), _) if shares_line(previous) => self.replace(Span::new(previous.end, member.end), ""),
            (Some(previous), None) if member.end == statement.end && self.ends_line(statement) => {
                self.replace(comma_after(previous), "");
                self.replace(Span::new(line_end(text, previous.end), end_of_line), "");
            }
            (Some(previous), None) => self.replace_in(statement, Span::new(previous.end, member.end), ""),
            (_, _) => self.replace(Span::new(member.start, past(end_of_line)), ""),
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
