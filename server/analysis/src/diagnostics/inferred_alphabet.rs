//! `inferred-alphabet`: `~`, `any` and the like, over an alphabet that nobody declared.

use fa_automata::SymbolSet;
use fa_grammar::Span;
use fa_grammar::ast::{Body, ItemKind};

use super::{Code, Diagnostic, Diagnostics};
use crate::edit::Braces;
use crate::model::{Alphabet, File, Symbols};
use crate::text::{newline_of, prose};
use crate::{Action, write};

pub(crate) fn check(file: &File, table: &Symbols, out: &mut Diagnostics) {
    for (index, item) in file.items.iter().enumerate().filter(|(_, item)| item.alphabet.is_some()) {
        let Some((span, alphabet)) = item.leans_on_inferred.first() else { continue };
        out.add(Code::InferredAlphabet, || {
            let construct = prose::shortened(&prose::inert(file.text()[*span].trim()), 24);
            let symbols = write::shown_alphabet(alphabet, table);
            let message = format!(
                "`{construct}` depends on the alphabet, and none is declared, so it is {symbols}: the symbols mentioned \
                 here; declare it with `alphabet`"
            );
            Diagnostic::new(Code::InferredAlphabet, *span, message).fix(declaration(file, table, index, alphabet))
        });
    }
}

fn declaration(file: &File, table: &Symbols, index: usize, alphabet: &Alphabet) -> Option<Action> {
    let item = &file.syntax().items[index];
    let title = |symbols: &SymbolSet| format!("Declare the alphabet {}", write::shown_alphabet(symbols, table));
    let braces = match &item.kind {
        ItemKind::Definition(definition) => match &definition.body {
            Body::Automaton(block) => Some(Braces::of(file.text(), block)?),
            Body::Grammar(grammar) => Some(Braces::of_grammar(file.text(), grammar)?),
            Body::Regex(_) | Body::Let(_) => None,
        },
        _ => None,
    };
    if let Some(braces) = braces {
        return Some(Action::with_edits(title(alphabet), vec![braces.prepend(&write::alphabet_line(alphabet, table))]));
    }
    let (symbols, changes_nothing) = for_items_below(file, index, alphabet);
    let caveat = if changes_nothing { "" } else { " from here on (this can change languages)" };
    let line = write::alphabet_line(&symbols, table) + newline_of(file.text());
    Some(Action::replace(title(&symbols) + caveat, Span::at(item.docs.unwrap_or(item.span).start), &line))
}

/// A top-level `alphabet` also holds for the items below. Returns one that fits them all, and whether each has it already.
fn for_items_below(file: &File, index: usize, own: &Alphabet) -> (SymbolSet, bool) {
    let below = file.syntax().items.iter().zip(&file.items).skip(index);
    let below = below.take_while(|(syntax, _)| !matches!(syntax.kind, ItemKind::Alphabet(_)));
    let alphabets: Vec<&Alphabet> = below
        .flat_map(|(_, item)| item.alphabet.iter().chain(item.leans_on_inferred.iter().map(|(_, alphabet)| alphabet)))
        .collect();
    let mentioned = alphabets.iter().filter(|alphabet| alphabet.inferred).flat_map(|alphabet| alphabet.ranges());
    let words = file.claims.iter().filter(|claim| claim.item >= index).flat_map(|claim| match &claim.question {
        Some(crate::model::Question::Membership { words, .. }) => &words[..],
        _ => &[],
    });
    let in_words = words.flat_map(|(_, word)| word).map(|&symbol| (symbol, symbol));
    let symbols = SymbolSet::from_ranges(own.ranges().chain(mentioned).chain(in_words));
    let changes_nothing = alphabets.iter().all(|alphabet| *alphabet.symbols() == symbols);
    (symbols, changes_nothing)
}

#[cfg(test)]
mod tests {
    use crate::testing::{check, check_fix};

    #[test]
    fn each_construct_that_needs_an_alphabet() {
        check("let A = ~$xx*$\n#       ^ inferred-alphabet: it is {x}");
        check("regex A = Σ*1Σ\n#         ^ inferred-alphabet");
        check(
            "dfa M { start p; accept p; p a -> p; p else -> p }\n#                                      ^^^^ inferred-alphabet",
        );
        check("assert $x*$ is universal\n#              ^^^^^^^^^ inferred-alphabet");
    }

    #[test]
    fn declared_parts_and_patterns_need_no_warning() {
        check("dfa M { alphabet {a, b}; start p; accept q; p, q any -> q }\nlet A = ~M | \"a\"\nlet B = ~/a./");
    }

    #[test]
    fn the_fix_declares_it() {
        check_fix("# Not x.\nlet A = $0~$x$", "Declare the alphabet {x}", "alphabet {x}\n# Not x.\nlet A = ~$x$");
        check_fix(
            "dfa M {\n  start p; accept p\n  p a -> p; p $0else -> p\n}",
            "Declare",
            "dfa M {\n  alphabet {a}\n  start p; accept p\n  p a -> p; p else -> p\n}",
        );
    }

    #[test]
    fn a_regex_inside_an_expression_has_its_own_alphabet() {
        check_fix(
            "let A = $0[^b] $~a$ \"c\"",
            "Declare the alphabet {a, b, c} from here on",
            "alphabet {a, b, c}\nlet A = [^b] $~a$ \"c\"",
        );
    }

    #[test]
    fn the_title_says_when_the_fix_reaches_other_items() {
        check_fix(
            "let A = $0~$x$\nregex B = y",
            "Declare the alphabet {x, y} from here on (this can change languages)",
            "alphabet {x, y}\nlet A = ~$x$\nregex B = y",
        );
    }
}
