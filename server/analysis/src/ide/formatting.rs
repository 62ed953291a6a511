//! The formatter's work as small edits, so that cursors and marks stay where they are.

use fa_grammar::Span;

use crate::base::text::shared_length;
use crate::base::{Edit, Source};

pub(super) fn format_edits(source: &Source) -> Vec<Edit> {
    if source.is_fa() { differences(source.text(), &fa_grammar::format(source.text())) } else { Vec::new() }
}

/// Right for any two texts, and small where they differ in white space alone.
fn differences(old: &str, new: &str) -> Vec<Edit> {
    let (mut edits, mut old_rest, mut new_rest) = (Vec::<Edit>::new(), old, new);
    while !(old_rest.is_empty() && new_rest.is_empty()) {
        let (old_length, new_length) = match (old_rest.chars().next(), new_rest.chars().next()) {
            (Some(ours), Some(theirs)) if ours == theirs && !ours.is_whitespace() => (ours.len_utf8(), ours.len_utf8()),
            _ => match (blank_length(old_rest), blank_length(new_rest)) {
                // A table's rule row was redrawn.
                (0, 0) => (line_length(old_rest), line_length(new_rest)),
                blanks => blanks,
            },
        };
        let (ours, theirs) = (&old_rest[..old_length], &new_rest[..new_length]);
        if ours != theirs {
            let (start, kept) =
                (old.len() - old_rest.len(), shared_length(ours.split_inclusive('\n'), theirs.split_inclusive('\n')));
            let span = Span::from(start + kept..start + old_length);
            match edits.last_mut().filter(|last| last.span.end == span.start) {
                Some(last) => *last = Edit::new(last.span.cover(span), &format!("{}{}", last.text, &theirs[kept..])),
                None => edits.push(Edit::new(span, &theirs[kept..])),
            }
        }
        (old_rest, new_rest) = (&old_rest[old_length..], &new_rest[new_length..]);
    }
    edits
}

fn blank_length(text: &str) -> usize {
    text.len() - text.trim_start().len()
}

fn line_length(text: &str) -> usize {
    text.find(['\n', '\r']).unwrap_or(text.len())
}

#[cfg(test)]
mod tests {
    use super::differences;
    use crate::{Source, apply_edits};

    #[test]
    fn only_white_space_is_replaced() {
        let text = "nfa N {\r\nstart   p # é\r\n\r\n\r\n\r\n p a->q }\r\n";
        let edits = Source::new("a.fa", text.to_owned()).format_edits();
        assert_eq!(apply_edits(text, &edits), fa_grammar::format(text));
        assert!(edits.len() > 3 && edits.iter().all(|edit| text[edit.span].trim().is_empty()), "{edits:?}");
    }

    #[test]
    fn any_text_turns_into_any_other_with_no_line_end_split() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut text = || (0..random.usize(..9)).map(|_| ["a", "é", "-", " ", "\n", "\r"][random.usize(..6)]).collect();
        for _ in 0..5_000 {
            let (old, new): (String, String) = (text(), text());
            let edits = differences(&old, &new);
            assert_eq!(apply_edits(&old, &edits), new);
            let splits = |at: u32| old[..at as usize].ends_with('\r') && old[at as usize..].starts_with('\n');
            assert!(!edits.iter().any(|edit| splits(edit.span.start) || splits(edit.span.end)), "{old:?} {new:?}");
        }
    }
}
