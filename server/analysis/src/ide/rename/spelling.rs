//! How the new name is written at each place: in a list, a word, a pattern or a formula.

use fa_grammar::syntax::ExprKind;
use fa_grammar::{Span, TokenKind, spell};
use rustc_hash::FxHashSet;

use crate::base::Edit;
use crate::ide::entity::{self, Entity, Sort};
use crate::query::Database;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Quotes {
    WhereNeeded,
    /// Quotes everywhere, for a name that, bare, would run into its neighbours or have a second reading.
    Always,
}

pub(super) fn edits(db: &Database, entity: &Entity, name: &str, quotes: Quotes) -> Vec<Edit> {
    let spelled = if quotes == Quotes::Always { spell::quoted_name(name) } else { spell::name(name).into_owned() };
    let spans = entity::mentions(db, entity).into_iter().map(|mention| mention.span);
    if matches!(entity.sort, Sort::Variable(..)) {
        let raised: Option<String> = name.chars().map(spell::raised).collect();
        let is_raised =
            |span: Span| entity.name.chars().map(spell::raised).eq(db.root().text()[span].chars().map(Some));
        return spans
            .map(|span| Edit::new(span, raised.as_deref().filter(|_| is_raised(span)).unwrap_or(name)))
            .collect();
    }
    if entity.sort != Sort::Symbol || spans.len() == 0 {
        // In a rule, a quote straight after a terminal would be a prime.
        let needs_space = |span: Span| {
            spelled.starts_with('\'') && db.root().text()[..span.start as usize].ends_with(char::is_alphanumeric)
        };
        let spaced = format!(" {spelled}");
        return spans.map(|span| Edit::new(span, if needs_space(span) { &spaced } else { &spelled })).collect();
    }
    let file = db.root();
    let tokens = fa_grammar::tokens(file.text());
    let operands = file.syntax().exprs.iter().filter(|expr| matches!(expr.kind, ExprKind::Word(_)));
    let operands: FxHashSet<Span> = operands.map(|expr| expr.span).collect();
    let character = name.chars().next().filter(|first| first.len_utf8() == name.len());
    let edit = |span: Span| {
        let (token, kind) = tokens[tokens.partition_point(|(token, _)| token.start <= span.start) - 1];
        match (kind, character) {
            (TokenKind::Word, Some(_)) => {
                let word = spell::word(name);
                Edit::new(span, &word[1..word.len() - 1])
            }
            (TokenKind::Word, None) => {
                let word = WordSite { token, is_operand: operands.contains(&token) };
                Edit::new(token, &word.with_named_symbol(db, &entity.name, name, &spelled))
            }
            (TokenKind::Pattern, Some(character)) => Edit::new(span, &spell::pattern_char(character)),
            (TokenKind::Textbook | TokenKind::Formula, Some(_)) if quotes == Quotes::Always => {
                Edit::new(span, &format!("<{spelled}>"))
            }
            (TokenKind::Textbook | TokenKind::Formula, _) => Edit::new(span, &spell::textbook_symbol(name)),
            // One of a run of letters, in a set.
            (TokenKind::Name, _) if token != span && (character.is_none() || spelled != name) => {
                Edit::new(span, &format!(" {spelled} "))
            }
            _ => Edit::new(span, &spelled),
        }
    };
    let mut edits: Vec<Edit> = Vec::new();
    for span in spans {
        // A word that was written afresh needs no second edit.
        if edits.last().is_none_or(|last| last.span.end <= span.start) {
            edits.push(edit(span));
        }
    }
    edits
}

/// A `"…"`, which cannot hold a named symbol.
struct WordSite {
    token: Span,
    /// Whether it is a label or part of an expression, and so must stay one piece.
    is_operand: bool,
}

impl WordSite {
    fn with_named_symbol(&self, db: &Database, old: &str, new: &str, spelled: &str) -> String {
        let file = db.root();
        let letters = fa_grammar::parse_word(&file.text()[self.token]).into_iter().flat_map(|(word, _)| word.letters);
        let letters = letters.filter_map(|letter| match letter {
            fa_grammar::syntax::Letter::Char(_, character) => Some(character),
            fa_grammar::syntax::Letter::Symbol(_) => None,
        });
        let word: String = letters.collect();
        let is_label = file.definition_at(self.token.start).is_some_and(|id| db.kind(id).is_automaton());
        if is_label && word != old {
            let symbol = |letter: char| {
                let letter = letter.to_string();
                spell::textbook_symbol(if letter == old { new } else { &letter })
            };
            return format!("${}$", word.chars().map(symbol).collect::<String>());
        }
        let pieces =
            word.split(old).flat_map(|run| [Some(spelled.to_owned()), (!run.is_empty()).then(|| spell::word(run))]);
        let pieces: Vec<String> = pieces.flatten().skip(1).collect();
        if self.is_operand && pieces.len() > 1 { format!("({})", pieces.join(" ")) } else { pieces.join(" ") }
    }
}
