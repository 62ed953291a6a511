//! `unknown-name`: a name that is neither a definition nor a symbol.

use fa_grammar::syntax::{ExprId, ExprKind, ItemKind};
use fa_grammar::{Span, spell};

use super::site::Site;
use super::{Diagnostic, unknown_function};
use crate::actions::Action;
use crate::base::Code;
use crate::base::text::{newline_of, prose};

/// The error for a bare name in an expression. `root` is the whole expression that the name is in.
pub(super) fn new(site: Site, name: &str, root: ExprId) -> Diagnostic {
    let (Site { model, file, span }, text, syntax) = (site, site.file.text(), site.file.syntax());
    let definitions = file.definitions.iter().map(|&id| model[id].name.as_str());
    let named_symbols = site.named_symbols();
    let candidates = definitions.chain(named_symbols.iter().map(String::as_str));
    let nearest =
        prose::nearest(name, candidates).filter(|_| name.chars().count() > 1 || name.starts_with(char::is_uppercase));
    if let Some(base) = name.strip_suffix('ᴿ').filter(|base| file.binding(base).is_some()) {
        return Diagnostic::new(Code::UnknownName, span, "the reversal of a language is written `reverse(L)`")
            .fix(Action::respell(span, &format!("reverse({base})")));
    }
    if is_call(site, name, nearest.is_some()) {
        return unknown_function::new(site, name);
    }
    let word = spell::word(name);
    let could_be_word = !name.starts_with(char::is_uppercase)
        || name.chars().all(|letter| site.alphabet().is_some_and(|alphabet| alphabet.contains(letter.into())));
    let advice = match nearest {
        Some(other) => format!("; did you mean {}?", prose::ticked(other)),
        None if could_be_word => {
            format!("; a word goes in double quotes, {}, and a regex between dollars", prose::shortened(&word, 80))
        }
        None => String::new(),
    };
    let message = format!("there is no definition or symbol called {}{advice}", prose::ticked(name));
    let mut diagnostic = Diagnostic::new(Code::UnknownName, span, message)
        .fix(nearest.map(|other| Action::guess(span, &spell::name(other))));
    if could_be_word {
        let is_regex =
            |&span: &Span| text[span].chars().all(|one| one.is_alphanumeric() || " ()|*?&~∪∩¬".contains(one));
        // An expression that names no definition, function or keyword may be a regex that lacks its dollars.
        let is_no_letter = |id: ExprId| match &syntax[id].kind {
            ExprKind::Name(used) => file.scope.contains_key(&used.id),
            ExprKind::Any | ExprKind::Epsilon | ExprKind::Empty => text[syntax[id].span].is_ascii(),
            kind => matches!(kind, ExprKind::Call(_)),
        };
        let whole = (!syntax.subtree(root).any(is_no_letter)).then_some(syntax[root].span);
        // A book repeats only the last letter of `010*`.
        let is_repeated = text[span.end as usize..].starts_with(['*', '∗', '^', '⁺']) && name.chars().nth(1).is_some();
        let formula = whole.filter(is_regex).or(Some(span).filter(|span| is_regex(span) && !is_repeated));
        let as_symbol =
            || Action::replace(format!("Use {} as a symbol", prose::ticked(name)), span, &spell::quoted_name(name));
        diagnostic = diagnostic
            .fix(is_repeated.then(|| Action::respell(span, &super::unknown_symbol::last_letter_apart(name))))
            .fix(Action::respell(span, &word))
            .fix(formula.map(|span| Action::respell(span, &format!("${}$", &text[span]))))
            .fix(site.declare(name).unwrap_or_else(as_symbol));
    }
    let stub = format!("let {} = empty{}", spell::name(name), newline_of(text));
    let above = site.item().map_or(span, |item| item.docs.unwrap_or(item.span)).start;
    diagnostic.fix(Action::replace(format!("Define {}", prose::ticked(name)), Span::at(above), &stub))
}

/// Whether an unknown name before a `(` is meant as a function, and not as letters or a misspelled definition.
fn is_call(site: Site, name: &str, has_near_name: bool) -> bool {
    let Some(call) = unknown_function::calls(site).into_iter().next() else { return false };
    let syntax = site.file.syntax();
    let is_language = |id: ExprId| match &syntax[id].kind {
        ExprKind::Name(used) => site.file.scope.contains_key(&used.id),
        kind => {
            matches!(kind, ExprKind::Word(_) | ExprKind::Literal { .. } | ExprKind::Member { .. } | ExprKind::Call(_))
        }
    };
    let are_symbols = name.chars().all(|letter| site.symbols().contains(letter.into()));
    let takes_language = syntax.subtree(call.arguments[0]).any(is_language);
    unknown_function::is_another_books(name)
        || (!has_near_name && !are_symbols && (takes_language || site.alphabet().is_some()))
}

/// `Ref.Name`, where nothing is imported as `Ref`.
pub(super) fn import(site: Site, alias: &str) -> Diagnostic {
    let (span, syntax) = (site.span, site.file.syntax());
    let aliases = syntax.items.iter().filter_map(|item| match &item.kind {
        ItemKind::Import(import) => Some(&syntax.names[import.alias.id]),
        _ => None,
    });
    let nearest = prose::nearest(alias, aliases);
    let advice = match nearest {
        Some(other) => format!("did you mean {}?", prose::ticked(other)),
        None => format!("add `import \"…\" as {}`", prose::name(alias)),
    };
    Diagnostic::new(Code::UnknownName, span, format!("no file is imported as {}; {advice}", prose::ticked(alias)))
        .fix(nearest.map(|other| Action::guess(span, &spell::name(other))))
}

/// `Ref` where `Ref.Name` is due.
pub(super) fn whole_file(alias: &str, span: Span, members: &[&str]) -> Diagnostic {
    let member = |name: &str| format!("{}.{}", spell::name(alias), spell::name(name));
    let message = format!("{} is a whole file; pick a definition in it: {}", prose::ticked(alias), listed(members));
    let diagnostic = Diagnostic::new(Code::UnknownName, span, message);
    members.iter().take(5).fold(diagnostic, |all, name| all.fix(Action::respell(span, &member(name))))
}

pub(super) fn in_file(alias: &str, name: &str, span: Span, members: &[&str]) -> Diagnostic {
    let message = format!(
        "{} has no definition called {}; it has {}",
        prose::ticked(alias),
        prose::ticked(name),
        listed(members)
    );
    let nearest = prose::nearest(name, members.iter().copied());
    Diagnostic::new(Code::UnknownName, span, message).fix(nearest.map(|other| Action::guess(span, &spell::name(other))))
}

/// `M.Name`, where `M` is a definition.
pub(super) fn not_a_file(name: &str, name_span: Span, span: Span) -> Diagnostic {
    let message = format!("{} is one definition, and has no others inside it", prose::ticked(name));
    let fix = Action::replace(format!("Use {} itself", prose::ticked(name)), Span::new(name_span.end, span.end), "");
    Diagnostic::new(Code::UnknownName, span, message).fix(fix)
}

pub(super) fn in_submission(wanted: Option<&str>, span: Span, members: &[&str]) -> Diagnostic {
    let message = match (wanted, members) {
        (_, []) => "the submission defines nothing".to_owned(),
        (Some(name), _) => {
            format!("the submission must define {} once; it has {}", prose::ticked(name), listed(members))
        }
        (None, _) => format!("the submission must hold one definition; it has {}", listed(members)),
    };
    Diagnostic::new(Code::UnknownName, span, message)
}

/// An upper-case letter in a grammar's rule.
pub(super) fn variable(letter: char, span: Span) -> Diagnostic {
    let message =
        format!("`{letter}` has no rule; add `{letter} -> …`, or declare it in the `alphabet` if it is a symbol");
    Diagnostic::new(Code::UnknownName, span, message).fix(Action::replace(
        format!("Use `{letter}` as a symbol"),
        span,
        &format!("[{letter}]"),
    ))
}

fn listed(members: &[&str]) -> String {
    prose::list(members.iter().map(|name| prose::ticked(name)), 6)
}

#[cfg(test)]
mod tests {
    use crate::testing::{check, check_fix, check_no_fix};

    #[test]
    fn a_slip_offers_the_nearest_name() {
        check("regex Spec = a\nlet B = Sepc\n#       ^^^^ unknown-name: did you mean `Spec`?");
        check_fix("regex Spec = a\nlet B = $0Sepc", "Change to `Spec`", "regex Spec = a\nlet B = Spec");
    }

    #[test]
    fn letters_offer_a_word_and_a_regex() {
        check_fix("let A = a$0bb*", "Change to `\"abb\"`", "let A = \"abb\"*");
        check_fix("let A = a$0bb*", "Change to `$", "let A = $abb*$");
    }

    #[test]
    fn only_an_import_can_stand_before_a_dot() {
        check("let A = s.Even\n#       ^ unknown-name: no file is imported as `s`");
        check_no_fix("let A = $0s.Even", "Change to");
        check_fix("import \"r.fa\" as Ref\nlet A = $0ref.B", "Change to", "import \"r.fa\" as Ref\nlet A = Ref.B");
    }

    #[test]
    fn a_name_can_be_declared() {
        check_fix("# Note.\nlet A = $0Other", "Define", "let Other = empty\n# Note.\nlet A = Other");
        check_fix("alphabet open\nlet A = $0shut", "Add `shut`", "alphabet open, shut\nlet A = shut");
    }

    #[test]
    fn symbols_that_the_file_uses_are_known() {
        check("let A = open a\npartial dfa M { start p; accept p; p open, a -> p }");
    }

    #[test]
    fn the_users_names_win_over_functions() {
        check("alphabet {map, a}\nassert map(a)* == map a*\nassert ~map(a) == (~map) a");
    }

    #[test]
    fn an_upper_case_letter_needs_a_rule_or_a_declaration() {
        check("grammar G { S -> aT | a }\n#                 ^ unknown-name");
        check("grammar G { alphabet {a, T}; S -> aT | a }");
    }

    #[test]
    fn a_spec_may_name_the_submission() {
        check("let Mine = Submission & $a*$\nassert Mine == Submission.Second");
    }
}
