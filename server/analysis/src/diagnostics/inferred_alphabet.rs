//! `inferred-alphabet`: `~`, `any` and the like, over an alphabet that nobody declared.

use fa_automata::SymbolSet;
use fa_grammar::Span;
use fa_grammar::builtins::Property;
use fa_grammar::syntax::{Body, ItemKind};

use super::{Diagnostic, Diagnostics};
use crate::actions::Action;
use crate::base::text::{newline_of, prose};
use crate::base::{Code, Edit};
use crate::edit::Braces;
use crate::model::{Alphabet, File, Question, Symbols};
use crate::write;

pub(super) fn check(file: &File, table: &Symbols, out: &mut Diagnostics) {
    for (index, item) in file.items.iter().enumerate().filter(|(_, item)| item.alphabet.is_some()) {
        let Some((span, alphabet)) = item.inferred_alphabet_uses.first() else { continue };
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
            _ => None,
        },
        _ => None,
    };
    if let Some(braces) = braces {
        return Some(Action::with_edits(title(alphabet), vec![braces.prepend(&write::alphabet_line(alphabet, table))]));
    }
    let above = |index: usize, symbols: &SymbolSet| {
        let item = &file.syntax().items[index];
        let line = write::alphabet_line(symbols, table) + newline_of(file.text());
        Edit::new(Span::at(item.docs.unwrap_or(item.span).start), &line)
    };
    Some(match exact_declarations(file, index) {
        Some(lines) => {
            let others = if lines.len() > 1 { ", and those of the items below" } else { "" };
            let edits = lines.iter().map(|&(index, symbols)| above(index, symbols));
            Action::with_edits(title(alphabet) + others, edits.collect())
        }
        None => {
            let symbols = wide_enough(file, index);
            Action::with_edits(
                title(&symbols) + " from here on (this can change languages)",
                vec![above(index, &symbols)],
            )
        }
    })
}

/// The items that a top-level `alphabet` above item `first` would hold for.
fn reach(file: &File, first: usize) -> impl Iterator<Item = usize> {
    let items = &file.syntax().items;
    let has_own = |index: usize| items[index].definition().is_some_and(|found| found.body.alphabets().next().is_some());
    (first..items.len())
        .take_while(|&index| !matches!(items[index].kind, ItemKind::Alphabet(_)))
        .filter(move |&index| !has_own(index))
}

fn question(file: &File, index: usize) -> Option<&Question> {
    file.claim_at(file.syntax().items[index].span.start)?.question.as_ref()
}

fn word_symbols(question: Option<&Question>) -> SymbolSet {
    match question {
        Some(Question::Membership { words, .. }) => words.iter().flat_map(|(_, word)| word).copied().collect(),
        _ => SymbolSet::default(),
    }
}

/// A few `alphabet` lines, each above an item, that leave every item with the alphabet that it has now.
fn exact_declarations(file: &File, first: usize) -> Option<Vec<(usize, &SymbolSet)>> {
    const MAX_LINES: usize = 5;
    let mut lines: Vec<(usize, &SymbolSet)> = Vec::new();
    for index in reach(file, first) {
        let (item, question) = (&file.items[index], question(file, index));
        let Some(alphabet) = item.alphabet.as_ref().map(Alphabet::symbols) else { continue };
        let is_mixed = item.inferred_alphabet_uses.iter().any(|(_, part)| part.symbols() != alphabet);
        if is_mixed || !word_symbols(question).is_subset(alphabet) {
            return None;
        }
        let only_names = match question {
            Some(Question::Property { property: Property::Universal, .. }) | None => false,
            Some(question) => question.operands().iter().all(|operand| operand.definition.is_some()),
        };
        if !only_names && lines.last().is_none_or(|&(_, last)| last != alphabet) {
            lines.push((index, alphabet));
        }
    }
    (lines.len() <= MAX_LINES).then_some(lines)
}

/// One alphabet with every symbol that the items below mention.
fn wide_enough(file: &File, first: usize) -> SymbolSet {
    let mut ranges = Vec::new();
    for index in reach(file, first) {
        let item = &file.items[index];
        let alphabets = item.alphabet.iter().chain(item.inferred_alphabet_uses.iter().map(|(_, part)| part));
        ranges.extend(alphabets.filter(|alphabet| alphabet.inferred).flat_map(|alphabet| alphabet.ranges()));
        ranges.extend(word_symbols(question(file, index)).ranges());
    }
    SymbolSet::from_ranges(ranges)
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
    fn the_items_below_keep_their_alphabets() {
        check_fix(
            "let A = $0~$x$\nregex B = y\nassert A != B",
            "Declare the alphabet {x}, and those",
            "alphabet {x}\nlet A = ~$x$\nalphabet {y}\nregex B = y\nassert A != B",
        );
    }
}
