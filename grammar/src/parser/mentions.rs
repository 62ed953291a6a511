//! The two readings that depend on what else the file names, and so wait until all of it is parsed.

use rustc_hash::FxHashSet;

use super::builder::Builder;
use super::repairs::phrases::CLAIM_WORDS;
use crate::builtins::{Function, Keyword};
use crate::syntax::{
    Alphabet, AlphabetEntry, Automaton, Body, Class, ExprKind, ItemKind, LabelKind, Problem, SourceFile,
};
use crate::{NameId, unicode};

/// What a file defines, declares or reads.
#[derive(Default)]
struct Mentions<'f> {
    names: FxHashSet<NameId>,
    alphabets: Vec<&'f Alphabet>,
}

impl<'f> Mentions<'f> {
    fn of(file: &'f SourceFile) -> Mentions<'f> {
        let mut mentions = Mentions::default();
        for item in &file.items {
            match &item.kind {
                ItemKind::Alphabet(alphabet) => mentions.alphabet(alphabet),
                ItemKind::Import(import) => mentions.names.extend([import.alias.id]),
                ItemKind::Definition(definition) => {
                    mentions.names.insert(definition.name.id);
                    definition.body.alphabets().for_each(|alphabet| mentions.alphabet(alphabet));
                    if let Body::Automaton(automaton) = &definition.body {
                        mentions.labels(automaton);
                    }
                }
                ItemKind::Claim(_) | ItemKind::Error => {}
            }
        }
        mentions.names.extend(file.exprs.iter().filter_map(|expr| match expr.kind {
            ExprKind::Symbol(name) => Some(name.id),
            _ => None,
        }));
        mentions
    }

    fn labels(&mut self, automaton: &Automaton) {
        self.names.extend(automaton.labels().filter_map(|label| match label.kind {
            LabelKind::Symbol { id, .. } => Some(id),
            _ => None,
        }));
    }

    fn alphabet(&mut self, alphabet: &'f Alphabet) {
        self.alphabets.push(alphabet);
        self.names.extend(alphabet.entries.iter().filter_map(|entry| match entry {
            AlphabetEntry::Symbol(name) => Some(name.id),
            _ => None,
        }));
    }

    fn has_name(&self, file: &SourceFile, name: &str) -> bool {
        file.names.find(name).is_some_and(|id| self.names.contains(&id))
    }

    fn has_punctuation(&self, file: &SourceFile, c: char) -> bool {
        self.has_name(file, &c.to_string())
            || self.alphabets.iter().flat_map(|alphabet| &alphabet.entries).any(|entry| match entry {
                AlphabetEntry::Symbol(_) => false,
                AlphabetEntry::Class(_, class) => unicode::contains(&class.ranges, c),
                AlphabetEntry::Ascii(_) | AlphabetEntry::Unicode(_) => true,
            })
    }
}

/// The built-in words that the file takes for its own: `map (a | b)*` is then a concatenation, not a starred call.
pub(super) fn shadowed_words(file: &SourceFile) -> Vec<&'static str> {
    let pumping_length = Keyword::PumpingLength.as_str();
    let words = || Function::ALL.iter().map(|function| function.as_str()).chain(CLAIM_WORDS).chain([pumping_length]);
    let has_claim_word = !file.problems.is_empty() && CLAIM_WORDS.iter().any(|word| file.names.find(word).is_some());
    let is_new = |word: &str| Function::named(word).is_some_and(Function::takes_state) || word == pumping_length;
    let has_new_word = || words().any(|word| is_new(word) && file.names.find(word).is_some());
    if !has_claim_word && !has_new_word() && !file.exprs.iter().any(|expr| matches!(expr.kind, ExprKind::Call(_))) {
        return Vec::new();
    }
    let mentions = Mentions::of(file);
    words().filter(|word| mentions.has_name(file, word)).collect()
}

/// Warns of LaTeX's `\,` or `\{` where the character after the backslash could well be a symbol.
pub(super) fn check_latex_marks(builder: &mut Builder) {
    if builder.latex_marks.is_empty() {
        return;
    }
    let mentions = Mentions::of(&builder.file);
    let symbols: Vec<char> = ",;:! {".chars().filter(|&c| mentions.has_punctuation(&builder.file, c)).collect();
    let undeclared = mentions.alphabets.is_empty();
    let mut marks = std::mem::take(&mut builder.latex_marks);
    marks.sort_by_key(|mark| mark.span);
    marks.dedup_by_key(|mark| mark.span);
    for mark in marks.iter().filter(|mark| symbols.contains(&mark.symbol) || (undeclared && mark.unlikely_latex)) {
        builder.report(mark.problem());
    }
}

/// Warns of a character that NFC replaces in a word or a regex, where a class has it and lacks its replacement.
pub(super) fn check_normalized(builder: &mut Builder) {
    let mut replaced = std::mem::take(&mut builder.normalized);
    replaced.sort_unstable_by_key(|&(span, typed, _)| (typed, span));
    replaced.dedup_by_key(|&mut (_, typed, _)| typed);
    if replaced.is_empty() {
        return;
    }
    let in_alphabets = Mentions::of(&builder.file).alphabets.into_iter().flat_map(|alphabet| &alphabet.entries);
    let in_alphabets =
        in_alphabets.filter_map(|entry| if let AlphabetEntry::Class(_, class) = entry { Some(class) } else { None });
    let in_expressions = builder
        .file
        .exprs
        .iter()
        .filter_map(|expr| if let ExprKind::Class(class) = &expr.kind { Some(class) } else { None });
    let classes: Vec<&Class> = in_alphabets
        .chain(in_expressions)
        .filter(|class| class.ranges.last().is_some_and(|range| !range.1.is_ascii()))
        .collect();
    replaced.retain(|&(_, typed, normal)| {
        classes.iter().any(|class| unicode::contains(&class.ranges, typed) && !unicode::contains(&class.ranges, normal))
    });
    for (span, typed, normal) in replaced {
        let message = format!(
            "this character (U+{:04X}) is read as its normal form (U+{:04X}), but a class in this file has it as typed",
            typed as u32, normal as u32
        );
        let problem =
            Problem::warning(span, message).reading("the character as typed", typed.escape_unicode().to_string());
        builder.report(problem.reading("the normal form", normal));
    }
}
