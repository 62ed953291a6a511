//! Edge labels as libraries and people write them: a list of symbols, classes and ε.

use std::ops::Range;

use fa_automata::SymbolSet;

use super::automaton::{Builder, Item};
use super::drawing::Text;
use crate::escape::quoted;
use crate::jflap::Labels;
use crate::label_list::{Class, is_typed_epsilon, resembles_regex};
use crate::symbols::{only_char, to_nfc};
use crate::{Label, Options};

/// The trimmed items of a label, between its line ends, commas and bars. A missing item is blank.
pub(super) fn items(label: &str) -> Vec<&str> {
    let mut items = Vec::new();
    let mut lines = label.lines().map(str::trim).filter(|line| !line.is_empty()).peekable();
    while let Some(mut rest) = lines.next() {
        loop {
            let (item, after) = rest.split_at(item_length(rest));
            items.push(item.trim_end());
            let Some(next) = after.trim_start().strip_prefix(SEPARATORS) else { break };
            rest = next.trim_start();
            if rest.is_empty() && lines.peek().is_some() {
                break;
            }
        }
    }
    items
}

const SEPARATORS: [char; 2] = [',', '|'];
/// The longest stretch, in characters, in which a bracket or a quote hides separators. It keeps the split linear.
const MAX_GROUP: usize = 200;

/// The length of the item that opens `text`, in which brackets and quotes hide separators.
fn item_length(text: &str) -> usize {
    let ends_item = |at: usize| text[at..].trim_start().chars().next().is_none_or(|next| SEPARATORS.contains(&next));
    let Some(first) = text.chars().next() else { return 0 };
    let nearby = || text.char_indices().take(MAX_GROUP);
    if matches!(first, '\'' | '"')
        && let Some((at, _)) = nearby().skip(1).find(|&(at, character)| character == first && ends_item(at + 1))
        && (at == 2 || !ends_item(1))
    {
        return at + 1;
    }
    // Any one character is a symbol, a bracket and a comma too.
    if ends_item(first.len_utf8()) {
        return first.len_utf8();
    }
    let mut depth = 0_usize;
    for (at, character) in nearby() {
        match character {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            ',' | '|' if depth == 0 => return at,
            _ => {}
        }
    }
    let scanned = nearby().last().map_or(0, |(at, last)| at + last.len_utf8());
    let from = if depth == 0 { scanned } else { 0 };
    text[from..].find(SEPARATORS).map_or(text.len(), |at| from + at)
}

/// The inside of `'a'` or `"a"`.
pub(super) fn unquoted(item: &str) -> Option<&str> {
    ['\'', '"'].into_iter().find_map(|quote| item.strip_prefix(quote)?.strip_suffix(quote))
}

/// Whether an item is one of the ways to write ε: FAdo's `@epsilon`, OpenFst's `<eps>` and LaTeX's too.
pub(super) fn is_epsilon(item: &str) -> bool {
    let name = item.trim_matches(['$', '<', '>']).trim_start_matches(['\\', '@']);
    is_typed_epsilon(name)
        || name.len() > 2 && is_typed_epsilon(&name.to_ascii_lowercase())
        || ["ɛ", "𝜀", "𝜖", "𝜆", "varepsilon"].contains(&name)
}

/// The bare items that other labels may show to mean something else.
#[derive(Default)]
pub(super) struct Suspects {
    names: Vec<Text>,
    letter_e: Option<Range<usize>>,
}

impl Builder<'_> {
    pub(super) fn list(&mut self, label: &Text) -> Vec<Item> {
        items(&label.text).into_iter().filter_map(|item| self.list_item(item, &label.span)).collect()
    }

    fn list_item(&mut self, typed: &str, span: &Range<usize>) -> Option<Item> {
        let shown = || quoted(typed);
        let is_default = self.options.labels == Labels::Jflap;
        if typed.is_empty() {
            self.warnings
                .push(span.clone(), "an item of this list is missing; a space or a comma is `' '` or `','`".to_owned());
            return None;
        }
        if let Some(class) = Class::parse(typed) {
            if let Some(surprise) = Class::surprise(typed) {
                self.warnings.push(span.clone(), format!("the class {} {surprise}", shown()));
            } else if is_default && !typed.contains('[') {
                self.warnings.push(
                    span.clone(),
                    format!("{} is read as a range; for one symbol, put it in single quotes", shown()),
                );
            }
            return Some(if class.is_negated {
                Item::AllBut(class.members)
            } else {
                Item::Label(Label::Symbols(class.members))
            });
        }
        let item = to_nfc(typed.into());
        let name = match unquoted(&item) {
            Some("") => return Some(Item::Label(Label::Epsilon)),
            Some(name) => return Some(Item::Label(Label::Symbols(self.symbols.intern(name).into()))),
            None if is_epsilon(&item) => return Some(Item::Label(Label::Epsilon)),
            None if matches!(&*item, "Σ" | "∑") => return Some(Item::AllBut(SymbolSet::new())),
            None => &*item,
        };
        let (label, meaning) = match self.options.labels {
            Labels::List => (Label::of_word(name.chars().map(Into::into).collect()), "its characters in a row"),
            _ => (Label::Symbols(self.symbols.intern(name).into()), "one named symbol"),
        };
        let has_signs =
            name.contains(|sign: char| sign.is_whitespace() || ",|$Σ".contains(sign)) || name.contains("..");
        if only_char(name).is_some() {
            self.suspects.letter_e = self.suspects.letter_e.take().or((name == "e").then(|| span.clone()));
        } else if resembles_regex(name) || has_signs && self.options.labels != Labels::Events {
            let message = format!(
                "{} is read as {meaning}; a label is a list of symbols with commas between them, and not a regular expression",
                shown()
            );
            self.warnings.push(span.clone(), message);
        } else if is_default {
            self.suspects.names.push(Text { text: name.to_owned(), span: span.clone() });
        }
        Some(Item::Label(label))
    }

    /// Warns of the items that, beside the `symbols` of all labels, look like a word, a wildcard or ε.
    pub(super) fn warn_of_suspects(&mut self, symbols: &SymbolSet) {
        let Options { alphabet, .. } = *self.options;
        let characters = symbols.union(alphabet.unwrap_or(symbols)).intersection(&SymbolSet::unicode());
        let has = |character: char| characters.contains(character.into());
        let mut warned = rustc_hash::FxHashSet::default();
        for Text { text, span } in std::mem::take(&mut self.suspects.names) {
            // Where the symbols count up to 9, `10` is the next of them.
            let is_next_number = has('9') && text.parse::<u32>().is_ok() && !text.starts_with('0');
            let advice = if text.chars().all(has) && !is_next_number {
                "`--labels list` reads it as its characters in a row"
            } else if ["any", "else", "other", "otherwise"].contains(&text.as_str()) {
                "for several symbols, list them"
            } else {
                continue;
            };
            if warned.insert(text.clone()) {
                self.warnings.push(span, format!("{} is read as one named symbol; {advice}", quoted(&text)));
            }
        }
        let is_early = |symbol: fa_automata::Symbol| matches!(symbol.as_char(), Some('0'..='9' | 'a'..='c' | 'e'));
        if let Some(span) =
            self.suspects.letter_e.take().filter(|_| characters.len() > 1 && characters.iter().all(is_early))
        {
            self.warnings.push(span, "`e` is read as a symbol; an ε-move is `ε` or `eps`".to_owned());
        }
    }
}
