//! `{ w | w contains 001 }` in a textbook regex, where it is only a set of two strange words.

use crate::parser::builder::{Builder, Mark};
use crate::syntax::Problem;
use crate::{Span, unicode};

/// Words and signs that a condition has, and that a regex hardly would.
const CONDITION_WORDS: &str = "contains contain starts start begins begin ends end has have is are in with does not \
    length number even odd every each at divisible mod";
const CONDITION_SIGNS: [char; 7] = ['=', '≥', '≤', '≠', '∈', '∉', '>'];

/// The shape and the condition of a regex that is in set-builder notation.
fn split(regex: &str) -> Option<(&str, &str)> {
    let inside = regex.trim().trim_start_matches('\\').strip_prefix('{')?.strip_suffix('}')?.trim_end_matches('\\');
    let separators = ["|", ":", "∣", r"\mid"].iter().filter_map(|bar| Some((inside.find(bar)?, bar.len())));
    let (at, length) = separators.min()?;
    let (shape, condition) = (inside[..at].trim(), inside[at + length..].trim());
    let words: Vec<&str> = condition.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let is_prose = words.iter().any(|word| CONDITION_WORDS.split_whitespace().any(|known| known == *word));
    let names_shape = words.iter().any(|word| shape.split_whitespace().next() == Some(word));
    let has_sign = condition.contains(CONDITION_SIGNS) && !condition.contains(['\\', '[', '<']);
    let is_condition = has_sign || (is_prose && condition.contains(' ') && (names_shape || !condition.contains('|')));
    (is_condition && !shape.is_empty()).then_some((shape, condition))
}

impl Builder<'_> {
    /// Reports set-builder notation in the regex at `whole`, whose text without dollars is at `inside`. If it could
    /// not be read as a regex, this takes the place of the errors since `mark`.
    pub(super) fn check_set_builder(&mut self, whole: Span, inside: Span, mark: Mark) {
        let Some((_, condition)) = split(self.slice(inside)) else { return };
        let is_read = !self.failed_since(mark);
        self.undo(mark);
        let mut problem = match is_read {
            true => Problem::warning(
                inside,
                "a regex has no set-builder notation, so each letter of this condition is read as a symbol; a description stands in a `let`",
            ),
            false => Problem::syntax(
                inside,
                "a regex has no set-builder notation; a description stands in a `let` or a claim, without dollars",
            ),
        };
        let description = self.slice(inside).trim();
        let mut as_let = vec![(whole, description.to_owned())];
        as_let.splice(
            ..0,
            self.item_keyword
                .filter(|&keyword| self.slice(keyword) == "regex")
                .map(|keyword| (keyword, "let".to_owned())),
        );
        if self.item_keyword.is_some_and(|keyword| matches!(self.slice(keyword), "regex" | "let" | "assert")) {
            problem = problem.edit("Make it a description, in a `let` and without dollars", as_let);
        }
        if is_read {
            let letters = self.slice(inside).replacen(condition, &condition.replace(unicode::is_space, "·"), 1);
            problem = problem.edit("Keep the letters, as a regex", vec![(inside, letters)]);
        }
        self.report(problem);
    }
}
