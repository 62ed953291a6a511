//! `unknown-symbol`: a symbol outside the alphabet in force.

use fa_automata::{Symbol, SymbolSet};
use fa_grammar::{Span, ast, spell};

use super::{Code, Diagnostic};
use crate::model::{Alphabet, Symbols};
use crate::text::prose;
use crate::{Action, write};

/// A place where a symbol is written, and the symbols that could stand there.
#[derive(Clone, Copy)]
pub(crate) struct Site<'a> {
    pub(crate) text: &'a str,
    pub(crate) span: Span,
    pub(crate) table: &'a Symbols,
    /// The alphabet in force, and its declaration.
    pub(crate) declared: Option<(&'a Alphabet, &'a ast::Alphabet)>,
    pub(crate) known: &'a SymbolSet,
}

impl Site<'_> {
    pub(super) fn symbols(&self) -> &SymbolSet {
        self.declared.map_or(self.known, |(alphabet, _)| alphabet)
    }

    pub(super) fn named_symbols(&self) -> Vec<String> {
        Symbols::named_in(self.symbols()).iter().map(|symbol| self.table.name(symbol).into_owned()).collect()
    }

    /// Adds a symbol to the alphabet in force.
    pub(super) fn declare(&self, name: &str) -> Option<Action> {
        let (_, declaration) = self.declared?;
        let title = format!("Add {} to the alphabet", prose::ticked(name));
        let symbol = spell::name(name);
        Some(match declaration.entries.last() {
            Some(last) => Action::replace(title, Span::at(entry_span(last).end), &format!(", {symbol}")),
            None => Action::replace(title, declaration.span, &format!("alphabet {{{symbol}}}")),
        })
    }

    fn report(&self, message: String) -> Diagnostic {
        let diagnostic = Diagnostic::new(Code::UnknownSymbol, self.span, message);
        match self.declared {
            Some((_, declaration)) => diagnostic.related(declaration.span, "the alphabet in force"),
            None => diagnostic,
        }
    }

    fn nearest(&self, name: &str) -> Option<String> {
        let other_cases = [name.to_lowercase(), name.to_uppercase()];
        let is_symbol = |other: &String| self.table.find(other).is_some_and(|symbol| self.symbols().contains(symbol));
        let named = || prose::nearest(name, self.named_symbols().iter().map(String::as_str)).map(str::to_owned);
        other_cases.into_iter().find(is_symbol).or_else(named)
    }

    /// Swaps the name inside whatever quotes or brackets it has.
    fn respell(&self, name: &str, other: &str) -> Option<Action> {
        let written = &self.text[self.span];
        let is_alike = (name.chars().count() == 1) == (other.chars().count() == 1) && spell::name(other) == other;
        (is_alike && written.trim_matches(['\'', '<', '>']) == name)
            .then(|| Action::respell(self.span, &written.replace(name, other)))
    }
}

fn entry_span(entry: &ast::AlphabetEntry) -> Span {
    match entry {
        ast::AlphabetEntry::Symbol(name) => name.span,
        ast::AlphabetEntry::Class(span, _) | ast::AlphabetEntry::Ascii(span) | ast::AlphabetEntry::Unicode(span) => {
            *span
        }
    }
}

pub(crate) fn outside(site: Site, symbol: Symbol) -> Diagnostic {
    let name = site.table.name(symbol);
    let nearest = site.nearest(&name);
    let alphabet = write::shown_alphabet(site.symbols(), site.table);
    let advice = nearest.as_ref().map_or(String::new(), |other| format!("; did you mean {}?", prose::ticked(other)));
    site.report(format!("{} is not in the alphabet {alphabet}{advice}", prose::ticked(&name)))
        .fix(nearest.and_then(|other| site.respell(&name, &other)))
        .fix(site.declare(&name))
}

pub(crate) fn class_outside(site: Site) -> Diagnostic {
    site.report(format!(
        "no symbol of this class is in the alphabet {}",
        write::shown_alphabet(site.symbols(), site.table)
    ))
}

/// `accepts abba`, where no symbol is called `abba`. Outside a word, only a symbol can stand.
pub(crate) fn bare_name(site: Site, name: &str, in_word: bool) -> Diagnostic {
    let nearest = site.nearest(name);
    let word = spell::word(name);
    let advice = match &nearest {
        Some(other) => format!("did you mean {}?", prose::ticked(other)),
        None if !in_word => "declare it in an `alphabet`".to_owned(),
        None => format!("a word goes in double quotes: {}", prose::shortened(&word, 80)),
    };
    site.report(format!("there is no symbol called {}; {advice}", prose::ticked(name)))
        .fix(nearest.and_then(|other| site.respell(name, &other)))
        .fix(in_word.then(|| Action::respell(site.span, &word)))
        .fix(site.declare(name))
}

#[cfg(test)]
mod tests {
    use crate::testing::{check, check_fix, check_no_fix};

    #[test]
    fn in_every_notation() {
        check(
            "alphabet {a, b}
dfa M { start p; p c -> p }
#                  ^ unknown-symbol: `c` is not in the alphabet {a, b}
regex R = a c c
#           ^ unknown-symbol
regex P = /ac/
#           ^ unknown-symbol
let L = \"abc\"
#          ^ unknown-symbol
let K = [x-z]
#       ^^^^^ unknown-symbol
assert $a$ rejects \"c\"
#                   ^ unknown-symbol",
        );
    }

    #[test]
    fn classes_are_cut_down() {
        check("alphabet {a, b}\nassert /[a-z]./ == [a-c] any");
    }

    #[test]
    fn a_block_has_its_own_alphabet() {
        check("alphabet {a}\ndfa M { alphabet {x}; start p; accept p; p x -> p }\nassert M accepts \"x\"");
    }

    #[test]
    fn fixes() {
        check_fix("alphabet {a, b}\nregex R = a$0c", "Add `c`", "alphabet {a, b, c}\nregex R = ac");
        check_fix("alphabet open\nregex R = <op$0n>", "Change to", "alphabet open\nregex R = <open>");
        check_fix("assert $a*$ accepts a$0aa", "Change to", "assert $a*$ accepts \"aaa\"");
        check_no_fix("alphabet {a}\nlet A = map(a, $0send -> eps)", "Change to");
    }
}
