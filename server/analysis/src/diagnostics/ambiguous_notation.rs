//! `ambiguous-notation`, where it takes names to see the two readings. The parser reports the other cases.

use fa_grammar::syntax::{self, AutomatonKind, Body, ExprId, ExprKind, ItemKind, LabelKind, Statement};
use fa_grammar::{Span, spell};

use super::Diagnostic;
use super::site::Site;
use crate::actions::Action;
use crate::base::text::prose;
use crate::base::{Code, Edit};
use crate::model::{DefinitionId, Lookalike, Spelled, fresh_name};
use crate::write;

pub(super) fn definition_or_symbol(site: Site, name: &str, definition: DefinitionId) -> Diagnostic {
    let span = site.span;
    let quoted = spell::quoted_name(name);
    let message = format!(
        "{} is both a definition and a symbol; write `{quoted}` for the symbol, or rename the definition",
        prose::ticked(name)
    );
    let diagnostic = Diagnostic::new(Code::AmbiguousNotation, span, message).fix(Action::replace(
        format!("Use the symbol: `{quoted}`"),
        span,
        &quoted,
    ));
    if !site.file.definitions.contains(&definition) {
        return diagnostic;
    }
    let defined = site.model[definition].name_span;
    let old = name.to_owned();
    let rename = Action::deferred("Use the definition everywhere, under a new name", move |db, _| {
        let file = db.root();
        let new = fresh_name(&format!("{old}_language"), |name| file.syntax().names.find(name).is_some());
        let uses = file.syntax().exprs.iter().filter_map(|expr| match expr.kind {
            ExprKind::Name(used) if file.syntax().names[used.id] == *old => Some(used.span),
            _ => None,
        });
        Ok(uses.chain([defined]).map(|span| Edit::new(span, &spell::name(&new))).collect())
    });
    diagnostic.related(defined, "the definition").fix(rename)
}

/// The label `ab`, where `a` and `b` are symbols.
pub(super) fn joined_label(site: Site, name: &str, keyword: Span, kind: AutomatonKind) -> Diagnostic {
    let letters: Vec<String> =
        name.chars().map(|letter| spell::name(letter.encode_utf8(&mut [0; 4])).into_owned()).collect();
    let (choice, word, symbol) = (letters.join(", "), spell::word(name), spell::quoted_name(name));
    let taken = if site.alphabet().is_some() { "is not in the alphabet" } else { "is read as one named symbol" };
    let message =
        format!("the label {} {taken}; did you mean any one of `{choice}`, or the word `{word}`?", prose::ticked(name));
    let mut as_word = vec![Edit::new(site.span, &word)];
    as_word.extend((kind != AutomatonKind::Nfa).then(|| Edit::new(keyword, "nfa")));
    let word_title = format!("Read the word `{word}`{}", if kind == AutomatonKind::Nfa { "" } else { ", in an `nfa`" });
    let as_symbol = || Action::replace(format!("Keep one named symbol: `{symbol}`"), site.span, &symbol);
    Diagnostic::new(Code::AmbiguousNotation, site.span, message)
        .fix(Action::replace(format!("Read any one of `{choice}`"), site.span, &choice))
        .fix(Action::with_edits(word_title, as_word))
        .fix(site.declare(name).unwrap_or_else(as_symbol))
}

/// A blank cell in a row that has an `else`.
pub(super) fn blank_beside_else(site: Site, fallback: Span) -> Diagnostic {
    let (text, blank) = (site.file.text(), site.span);
    let statements = site.automaton().map_or(&[][..], |block| &block.statements);
    let columns = match statements.get(statements.partition_point(|statement| statement.span().end < blank.end)) {
        Some(Statement::Table(table)) => &table.columns[..],
        _ => &[],
    };
    let message = "this cell is blank, so the row's `else` takes its symbols too; did you mean no transition at all?";
    let labels = || columns.iter().flat_map(|column| &column.members);
    let listed = labels().filter(|label| !matches!(label.kind, LabelKind::Else | LabelKind::Epsilon));
    let letters: Option<String> =
        listed.map(|label| Some(&text[label.span]).filter(|one| one.chars().count() == 1)).collect();
    let others = letters.zip(labels().find(|label| matches!(label.kind, LabelKind::Else))).map(|(letters, label)| {
        Action::replace(
            format!("Leave no transition: use `[^{letters}]` for `else`"),
            label.span,
            &format!("[^{letters}]"),
        )
    });
    Diagnostic::new(Code::AmbiguousNotation, blank, message)
        .fix(Action::replace("Go where `else` goes", blank, &format!(" {} ", &text[fallback])))
        .fix(others)
}

/// Letters in textbook notation that spell a name. `are_symbols` tells whether the alphabet has each of them.
pub(super) fn letter_run(site: Site, letters: &str, spelled: Spelled, are_symbols: bool) -> Diagnostic {
    let name = prose::ticked(letters);
    let count = letters.chars().count();
    let reading = if count == 1 { "a symbol".to_owned() } else { format!("{count} symbols, one for each letter") };
    let (message, fix) = match spelled {
        Spelled::Symbol => {
            let symbol = spell::textbook_symbol(letters);
            let fix = Action::replace(format!("Use the named symbol: `{symbol}`"), site.span, &symbol);
            (format!("here {name} is {reading}; the named symbol is written `{symbol}`"), Some(fix))
        }
        Spelled::Definition(literal) => (
            format!("here {name} is {reading}; to use the definition {name}, write a `let`"),
            as_expression(site, letters, literal),
        ),
    };
    let spaced: Vec<String> = letters.chars().map(|letter| format!("[{letter}]")).collect();
    let apart = if count == 1 { spaced.concat() } else { spaced.join(" ").replace(['[', ']'], "") };
    let keep = are_symbols.then(|| Action::replace(format!("Keep the letters: `{apart}`"), site.span, &apart));
    Diagnostic::new(Code::AmbiguousNotation, site.span, message).fix(fix).fix(keep)
}

pub(super) fn bracketed_definition(site: Site, letters: &str, literal: ExprId) -> Diagnostic {
    let name = prose::ticked(letters);
    let message = format!(
        "{name} is a definition, and `<…>` makes a symbol; write a `let`, or declare the symbol in an `alphabet`"
    );
    Diagnostic::new(Code::AmbiguousNotation, site.span, message).fix(as_expression(site, letters, literal))
}

/// `e` for ε, or `U` for ∪, at each of `places`.
pub(super) fn lookalike(site: Site, meant: Lookalike, places: &[Span]) -> Diagnostic {
    let letter = site.text();
    let (meaning, glyph, kept) = match meant {
        Lookalike::EpsilonMove => ("an ε-move", "ε", spell::quoted_name(letter)),
        Lookalike::EmptyWord => ("the empty word", "ε", format!("[{letter}]")),
        Lookalike::Union => ("union", union_glyph(site), format!("[{letter}]")),
    };
    let everywhere = |text: &str| places.iter().map(|&place| Edit::new(place, text)).collect::<Vec<_>>();
    let (mut title, mut edits) = (format!("Write `{glyph}` for {meaning}"), everywhere(glyph));
    let is_dfa = site.automaton().is_some_and(|automaton| automaton.kind != AutomatonKind::Nfa);
    if let Some(definition) =
        site.item().and_then(|item| item.definition()).filter(|_| is_dfa && meant == Lookalike::EpsilonMove)
    {
        title += ", in an `nfa`";
        edits.push(Edit::new(definition.keyword, "nfa"));
    }
    let message = format!("`{letter}` is read as a symbol, not as {meaning}, which is `{glyph}`");
    Diagnostic::new(Code::AmbiguousNotation, site.span, message)
        .fix(Action::with_edits(title, edits))
        .fix(Action::with_edits(format!("Write `{kept}` for the symbol"), everywhere(&kept)))
}

/// `∪`, unless the item has a `+` for union, since one regex cannot have both.
fn union_glyph(site: Site) -> &'static str {
    let text = site.item().map_or("", |item| &site.file.text()[item.span]);
    if text.replace("^+", "").replace("{+}", "").contains('+') { "+" } else { "∪" }
}

/// Rewrites the regex as an expression, in which the letters are the definition's name.
fn as_expression(site: Site, letters: &str, literal: ExprId) -> Option<Action> {
    let whole = site.file.syntax()[literal].span;
    let keyword = match &site.item()?.kind {
        ItemKind::Definition(syntax::Definition { body: Body::Regex(_), keyword, .. }) => Some(*keyword),
        ItemKind::Definition(syntax::Definition { body: Body::Let(_), .. }) | ItemKind::Claim(_) => None,
        _ => return None,
    };
    let title = format!("Use the definition {}", prose::ticked(letters));
    Some(Action::deferred(title, move |db, _| {
        let file = db.root();
        let expression = write::regex_as_expression(file, literal)
            .ok_or_else(|| crate::base::Failure::refused("this regex cannot be rewritten as an expression"))?;
        let mut editor = crate::edit::Editor::new(file);
        let item = file.item_at(whole.start).map_or(whole, |item| file.syntax().items[item].span);
        match keyword {
            Some(keyword) => {
                editor.replace_in(item, whole, &expression);
                editor.replace(keyword, "let");
            }
            None => editor.replace_in(item, whole, &format!("({expression})")),
        }
        Ok(editor.finish())
    }))
}

#[cfg(test)]
mod tests {
    use crate::testing::{analyse, check, check_fix};

    #[test]
    fn a_name_that_is_also_a_symbol() {
        let text = "alphabet {go}\nlet go = eps\nlet B = $0go go";
        check_fix(text, "Use the symbol", "alphabet {go}\nlet go = eps\nlet B = 'go' go");
        check_fix(text, "Use the definition", "alphabet {go}\nlet go_language = eps\nlet B = go_language go_language");
    }

    #[test]
    fn a_wide_alphabet_leaves_room_for_short_names() {
        check("alphabet ascii\nregex A = /[A-Z]/\nassert A accepts \"A\"\nassert 'A' <= A");
    }

    #[test]
    fn joined_labels() {
        let text = "dfa M { start p; accept p; p a, b -> p; p $0ab -> p }";
        check_fix(text, "Read any one", "dfa M { start p; accept p; p a, b -> p; p a, b -> p }");
        check_fix(text, "Read the word", "nfa M { start p; accept p; p a, b -> p; p \"ab\" -> p }");
        check_fix(text, "Keep one", "dfa M { start p; accept p; p a, b -> p; p 'ab' -> p }");
        check("alphabet {0, 1}\ndfa M { start p; p 01 -> p }\n#                  ^^ ambiguous-notation");
        check("dfa M { alphabet {a, b, ab}; start p; accept p; p a, b, ab -> p }");
    }

    #[test]
    fn letters_that_spell_a_definition() {
        let text = "regex Digit = 0|1\nregex N = $0Digit*(ab+c)^+";
        check_fix(text, "Use the definition", "regex Digit = 0|1\nlet N = Digit* (\"ab\" | \"c\")+");
        check_fix(text, "Keep the letters", "regex Digit = 0|1\nregex N = D i g i t*(ab+c)^+");
    }

    #[test]
    fn letters_that_spell_a_named_symbol_are_one_error() {
        check("alphabet {open, close}\nregex R = open*\n#         ^^^^ ambiguous-notation: `<open>`");
    }

    #[test]
    fn a_definition_in_angle_brackets() {
        check_fix("regex D = 0|1\nregex N = <$0D>*", "Use the definition", "regex D = 0|1\nlet N = D*");
    }

    #[test]
    fn quotes_name_a_definition_that_is_no_symbol() {
        check("assert 'my regex' accepts \"a\"\nlet Twice = 'my regex' 'my regex'\nregex 'my regex' = a");
    }

    #[test]
    fn a_reading_that_the_alphabet_rules_out_is_one_error() {
        let text = "alphabet {a}\nnfa N { start p; accept q; p epsilon -> q }\n#                            ^^^^^^^ ambiguous-notation";
        check(text);
        assert!(analyse(text).quick_report().diagnostics[0].is_error());
    }

    #[test]
    fn a_blank_cell_beside_else() {
        let text = "alphabet {a, b}\ndfa M {\n|        | a | else |\n| -> * p | $0 | p    |\n}";
        check_fix(text, "Go where", "alphabet {a, b}\ndfa M {\n|        | a | else |\n| -> * p | p | p    |\n}");
        check_fix(text, "Leave no", "alphabet {a, b}\ndfa M {\n|        | a | [^a] |\n| -> * p |  | p    |\n}");
    }
}
