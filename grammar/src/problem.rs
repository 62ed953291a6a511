//! Making problems, and quoting the user's text in them.

use crate::syntax::{Problem, ProblemKind, Rewrite};
use crate::{Span, unicode};

impl Problem {
    pub(crate) fn new(kind: ProblemKind, span: Span, message: impl Into<String>) -> Problem {
        Problem { kind, span, message: message.into(), fixes: Vec::new() }
    }

    pub(crate) fn syntax(span: Span, message: impl Into<String>) -> Problem {
        Problem::new(ProblemKind::Syntax, span, message)
    }

    pub(crate) fn ambiguous(span: Span, message: impl Into<String>) -> Problem {
        Problem::new(ProblemKind::AmbiguousError, span, message)
    }

    pub(crate) fn warning(span: Span, message: impl Into<String>) -> Problem {
        Problem::new(ProblemKind::AmbiguousWarning, span, message)
    }

    pub(crate) fn unsupported(span: Span, message: impl Into<String>) -> Problem {
        Problem::new(ProblemKind::UnsupportedPattern, span, message)
    }

    pub(crate) fn limit(span: Span, message: impl Into<String>) -> Problem {
        Problem::new(ProblemKind::LimitExceeded, span, message)
    }

    pub(crate) fn edit(mut self, title: impl Into<String>, edits: Vec<(Span, String)>) -> Problem {
        self.fixes.push(Rewrite { title: title.into(), edits });
        self
    }

    /// Offers to replace the problem's span. `reading` says what the new text means.
    pub(crate) fn reading(self, reading: &str, text: impl Into<String>) -> Problem {
        let (span, text) = (self.span, text.into());
        self.edit(format!("Write {} for {reading}", shown(&text)), vec![(span, text)])
    }

    pub(crate) fn replace(self, text: impl Into<String>) -> Problem {
        let (span, text) = (self.span, text.into());
        self.edit(format!("Write {}", shown(&text)), vec![(span, text)])
    }

    pub(crate) fn insert(self, offset: u32, text: &str) -> Problem {
        self.edit(format!("Insert {}", shown(text.trim())), vec![(Span::at(offset), text.to_owned())])
    }

    pub(crate) fn remove(self) -> Problem {
        let span = self.span;
        self.edit("Remove it", vec![(span, String::new())])
    }

    pub(crate) fn is_error(&self) -> bool {
        !matches!(self.kind, ProblemKind::AmbiguousWarning | ProblemKind::Fasta)
    }
}

/// Source text for a message: in backquotes, short, and inert in a terminal.
pub(crate) fn shown(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut out = String::from("`");
    for (count, c) in text.chars().enumerate() {
        if count == LONGEST {
            out.push('…');
            break;
        } else if unicode::is_illegible(c) {
            out.extend(c.escape_unicode());
        } else {
            out.push(c);
        }
    }
    out + "`"
}

/// Some words of the language as a choice: "`a`, `b` or `c`".
pub(crate) fn any_of<'a>(words: impl Iterator<Item = &'a str>) -> String {
    let mut words: Vec<String> = words.map(|word| format!("`{word}`")).collect();
    let last = words.pop().unwrap_or_default();
    format!("{} or {last}", words.join(", "))
}

pub(crate) fn invisible_character(span: Span, c: char) -> Problem {
    let message = match c {
        '\0' => "there is a NUL character here: is the file saved as UTF-16? Save it as UTF-8".to_owned(),
        _ => format!("there is an invisible character here (U+{:04X}), perhaps from pasted text", c as u32),
    };
    Problem::syntax(span, message).remove()
}
