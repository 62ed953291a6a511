//! A change to a text, as data.

use fa_grammar::Span;

/// Replaces the text at `span`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(clippy::exhaustive_structs, reason = "released")]
pub struct Edit {
    /// The bytes that go.
    pub span: Span,
    /// The text that comes in their place.
    pub text: String,
}

impl Edit {
    pub(crate) fn new(span: Span, text: &str) -> Edit {
        Edit { span, text: text.to_owned() }
    }
}

/// The text after the edits. `edits` must be in order and apart, as an [`Analysis`](crate::Analysis) gives them.
pub fn apply_edits(text: &str, edits: &[Edit]) -> String {
    let (mut edited, mut done) = (String::with_capacity(text.len()), 0);
    for edit in edits {
        edited += &text[Span::new(done, edit.span.start)];
        edited += &edit.text;
        done = edit.span.end;
    }
    edited + &text[done as usize..]
}
