//! What we say about one thing: a line, and notes under it.

use std::fmt;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Message {
    pub(crate) headline: String,
    pub(crate) notes: Vec<String>,
}

impl Message {
    pub(crate) fn with_notes(mut self, notes: impl IntoIterator<Item = String>) -> Message {
        self.notes.extend(notes);
        self
    }

    pub(crate) fn with_note(self, note: impl Into<String>) -> Message {
        self.with_notes([note.into()])
    }

    /// The same message, said of something else: `prefix` goes before its headline.
    pub(crate) fn prefixed(self, prefix: &str) -> Message {
        Message { headline: format!("{prefix}{}", self.headline), ..self }
    }

    /// The headline, then each note.
    pub(crate) fn lines(&self) -> impl Iterator<Item = &str> {
        std::iter::once(&self.headline).chain(&self.notes).map(String::as_str)
    }

    pub(crate) fn joined(&self, separator: &str) -> String {
        self.lines().collect::<Vec<_>>().join(separator)
    }
}

impl<Text: Into<String>> From<Text> for Message {
    fn from(headline: Text) -> Message {
        Message { headline: headline.into(), notes: Vec::new() }
    }
}

/// A line for the headline, and one for each note.
impl fmt::Display for Message {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.joined("\n"))
    }
}
