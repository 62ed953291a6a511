//! What a transition's label means: to JFLAP, and to the author who thought otherwise.

use std::borrow::Cow;
use std::ops::Range;

use fa_automata::SymbolSet;

use super::Reader;
use crate::escape::quoted;
use crate::label_list::{Class, is_typed_epsilon, resembles_regex};
use crate::symbols::{only_char, to_nfc};
use crate::{Automaton, Error, Label};

/// A way to read the labels of a JFLAP automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Labels {
    /// As JFLAP does: a string, read character by character, or a range such as `[a-z]`.
    #[default]
    Jflap,
    /// Alternatives between commas or bars: `0,1`, `0-9`, `A..Z`, `[a-zA-Z]`, `[^a]`, `λ`. Any other one is a string.
    List,
    /// As a list, but any other alternative is one named symbol: `onConnect`.
    Events,
}

/// A label's text before normalisation, which a class or a range must not go through.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct LabelText {
    pub(super) typed: String,
    /// Whether it is spelled with character references, and so is never normalised.
    pub(super) is_escaped: bool,
}

impl LabelText {
    fn normalised<'t>(&self, piece: &'t str) -> Cow<'t, str> {
        if self.is_escaped { piece.into() } else { to_nfc(piece.into()) }
    }
}

impl Reader<'_> {
    /// Adds the alternatives that a label stands for to the automaton's labels.
    pub(super) fn add_labels(
        &mut self,
        automaton: &mut Automaton,
        text: &LabelText,
        span: Range<usize>,
    ) -> Result<(), Error> {
        let whole = text.normalised(&text.typed);
        if self.is_version_8 {
            self.typed_symbols.extend(self.tokenizer.split(&whole, self.budget)?.into_iter().map(str::to_owned));
        }
        if self.options.labels == Labels::Jflap {
            automaton.add_label(match self.is_range(text) {
                true => self.jflap_range(text, span)?,
                false => self.jflap_string(&whole, span)?,
            });
            return Ok(());
        }
        let Some(items) = alternatives(&text.typed) else {
            let message =
                format!("the label {} is not a list, since an item is missing; it is read as a string", quoted(&whole));
            self.warnings.push(span, message);
            automaton.add_label(self.string(&whole)?);
            return Ok(());
        };
        for item in items {
            let Some(class) = Class::parse(item) else {
                automaton.add_label(self.list_item(&text.normalised(item), span.clone())?);
                continue;
            };
            if let Some(surprise) = Class::surprise(item) {
                self.warnings.push(span.clone(), format!("the class {} {surprise}", quoted(item)));
            }
            let label = automaton.add_label(Label::Symbols(class.members));
            if class.is_negated {
                self.complements.add(label, item, span.clone());
            }
        }
        Ok(())
    }

    /// Whether the label is read as one of JFLAP's own ranges.
    pub(super) fn is_range(&self, text: &LabelText) -> bool {
        self.options.labels == Labels::Jflap && !self.is_version_8 && text.typed.contains('[')
    }

    fn list_item(&mut self, item: &str, span: Range<usize>) -> Result<Label, Error> {
        if item.is_empty() || is_typed_epsilon(item) {
            return Ok(Label::Epsilon);
        }
        let (label, meaning) = match self.options.labels {
            Labels::Events => (Label::Symbols(self.symbols.intern(item).into()), "one named symbol"),
            _ => (self.string(item)?, "its characters in a row"),
        };
        let has_signs = item.contains(['?', '(', '{', 'Σ', ' ']) || item.contains("..");
        if resembles_regex(item) || has_signs && matches!(label, Label::Word(_)) {
            let message = format!("{} is read as {meaning}, since a label is not a regular expression", quoted(item));
            self.warnings.push(span, message);
        }
        Ok(label)
    }

    fn string(&mut self, text: &str) -> Result<Label, Error> {
        let pieces = self.tokenizer.split(text, self.budget)?;
        Ok(Label::of_word(pieces.into_iter().map(|piece| self.symbols.intern(piece)).collect()))
    }

    /// JFLAP looks only at the first and third characters after the `[`.
    fn jflap_range(&mut self, text: &LabelText, span: Range<usize>) -> Result<Label, Error> {
        let shown = quoted(&text.typed);
        let mut rest = text.typed.chars().skip_while(|&character| character != '[').skip(1);
        let (Some(low), Some(high)) = (rest.next(), rest.nth(1)) else {
            let message = format!(
                "JFLAP cannot run the label {shown}, as it takes `[` for the start of a range; here it is read as it stands"
            );
            self.warnings.push(span, message);
            return self.string(&text.normalised(&text.typed));
        };
        let range = format!("the range from {} to {}", quoted(&low.to_string()), quoted(&high.to_string()));
        if text.typed != format!("[{low}-{high}]") || low > high {
            let remark = if low > high { "which is empty" } else { "and nothing else" };
            let advice =
                if Class::parse(&text.typed).is_some() { "; `--labels list` reads the whole class" } else { "" };
            self.warnings.push(span, format!("JFLAP reads the label {shown} as {range}, {remark}{advice}"));
        } else if high > '\u{ffff}' {
            self.warnings.push(span, format!("JFLAP has no ranges past U+FFFF; here {shown} is read as {range}"));
        }
        Ok(Label::Symbols(SymbolSet::from_ranges((low <= high).then_some((low.into(), high.into())))))
    }

    fn jflap_string(&mut self, text: &str, span: Range<usize>) -> Result<Label, Error> {
        let shown = quoted(text);
        let label = self.string(text)?;
        if is_typed_epsilon(text) {
            let message = format!(
                "JFLAP reads the typed label {shown} as ordinary input, since only a blank label is an ε-move; \
                 `--labels list` reads it as an ε-move"
            );
            self.warnings.push(span, message);
        } else if let (Label::Word(word), Some(advice)) = (&label, advice_for(text)) {
            let length = word.len();
            self.warnings.push(span, format!("JFLAP reads the label {shown} as {length} symbols in a row; {advice}"));
        }
        Ok(label)
    }
}

/// What the author of a label of several characters more probably meant.
fn advice_for(text: &str) -> Option<&'static str> {
    let items = alternatives(text)?;
    let has_names = items.iter().any(|item| is_name(item));
    Some(match items[..] {
        [_, _, ..] if has_names => "`--labels events` reads it as a choice of named symbols",
        [_, _, ..] => "`--labels list` reads it as a choice",
        [item] if Class::parse(item).is_some() => "`--labels list` reads it as a range",
        _ if has_names => "`--labels events` reads it as one named symbol",
        [item] if item != text => "`--labels list` leaves out the spaces",
        _ if text.contains(' ') => "the spaces count too",
        _ if resembles_regex(text) => "it is not a regular expression",
        _ => return None,
    })
}

/// Whether a label looks like `onConnect` or `wait`, and not like the input `abba`.
fn is_name(item: &str) -> bool {
    let mut letters: Vec<char> = item.chars().filter(|&c| c.is_alphabetic() || c == '_').collect();
    let length = letters.len();
    let is_camel_case = letters.windows(2).any(|pair| pair[0].is_lowercase() && pair[1].is_uppercase());
    letters.sort_unstable();
    letters.dedup();
    letters.len() >= 3 && (length >= 4 || is_camel_case) && Class::parse(item).is_none()
}

/// The trimmed items between the commas and bars outside brackets, unless one of several is blank.
fn alternatives(text: &str) -> Option<Vec<&str>> {
    if only_char(text).is_some() {
        return Some(vec![text]);
    }
    let last_bracket = text.rfind(']').unwrap_or(0);
    let (mut items, mut start, mut in_class) = (Vec::new(), 0, false);
    for (offset, character) in text.char_indices() {
        match character {
            '[' if offset < last_bracket && !text[offset + 1..].starts_with(',') => in_class = true,
            ']' => in_class = false,
            ',' | '|' if !in_class => {
                items.push(text[start..offset].trim());
                start = offset + 1;
            }
            _ => {}
        }
    }
    items.push(text[start..].trim());
    (text.is_empty() || items.iter().all(|item| !item.is_empty())).then_some(items)
}
