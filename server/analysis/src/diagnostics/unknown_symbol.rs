//! `unknown-symbol`: a symbol outside the alphabet in force.

use fa_automata::Symbol;
use fa_grammar::spell;

use super::Diagnostic;
use super::site::Site;
use crate::actions::Action;
use crate::base::Code;
use crate::base::text::prose;
use crate::write;

pub(super) fn outside(site: Site, symbol: Symbol) -> Diagnostic {
    let name = site.model.symbols.name(symbol);
    let nearest = nearest(site, &name);
    let alphabet = write::shown_alphabet(site.symbols(), &site.model.symbols);
    let advice = nearest.as_ref().map_or(String::new(), |other| format!("; did you mean {}?", prose::ticked(other)));
    report(site, format!("{} is not in the alphabet {alphabet}{advice}", prose::ticked(&name)))
        .fix(nearest.and_then(|other| respell(site, &name, &other)))
        .fix(site.declare(&name))
}

pub(super) fn class_outside(site: Site) -> Diagnostic {
    report(
        site,
        format!(
            "no symbol of this class is in the alphabet {}",
            write::shown_alphabet(site.symbols(), &site.model.symbols)
        ),
    )
}

/// `accepts abba`, where no symbol is called `abba`. Outside a word, only a symbol can stand.
pub(super) fn bare_name(site: Site, name: &str, in_word: bool) -> Diagnostic {
    let nearest = nearest(site, name);
    let word = spell::word(name);
    let advice = match &nearest {
        Some(other) => format!("did you mean {}?", prose::ticked(other)),
        None if !in_word => "declare it in an `alphabet`".to_owned(),
        None if with_carets(name).is_some() => "a power is written with `^`".to_owned(),
        None => format!("a word goes in double quotes: {}", prose::shortened(&word, 80)),
    };
    report(site, format!("there is no symbol called {}; {advice}", prose::ticked(name)))
        .fix(nearest.and_then(|other| respell(site, name, &other)))
        .fix(in_word.then(|| Action::respell(site.span, &as_word(site, name))))
        .fix(site.declare(name))
}

fn report(site: Site, message: String) -> Diagnostic {
    let diagnostic = Diagnostic::new(Code::UnknownSymbol, site.span, message);
    match site.declaration() {
        Some(declaration) => diagnostic.related(declaration.span, "the alphabet is declared here"),
        None => diagnostic,
    }
}

fn nearest(site: Site, name: &str) -> Option<String> {
    let other_cases = [name.to_lowercase(), name.to_uppercase()];
    let is_symbol =
        |other: &String| site.model.symbols.find(other).is_some_and(|symbol| site.symbols().contains(symbol));
    let named = || prose::nearest(name, site.named_symbols().iter().map(String::as_str)).map(str::to_owned);
    other_cases.into_iter().find(is_symbol).or_else(named)
}

/// Swaps the name inside whatever quotes or brackets it has.
fn respell(site: Site, name: &str, other: &str) -> Option<Action> {
    let written = site.text();
    let is_alike = (name.chars().count() == 1) == (other.chars().count() == 1) && spell::name(other) == other;
    (is_alike && written.trim_matches(['\'', '<', '>']) == name)
        .then(|| Action::respell(site.span, &written.replace(name, other)))
}

/// A name in double quotes. Before a power its last letter stands apart, since `01^3` raises only the `1`.
fn as_word(site: Site, name: &str) -> String {
    let is_raised = site.file.text()[site.span.end as usize..].starts_with('^');
    with_carets(name).unwrap_or_else(|| if is_raised { last_letter_apart(name) } else { spell::word(name) })
}

pub(super) fn last_letter_apart(name: &str) -> String {
    let (most, last) = name.split_at(name.floor_char_boundary(name.len() - 1));
    format!("{} {}", spell::word(most), spell::word(last))
}

/// `0³1²` as `0^3 1^2`.
fn with_carets(name: &str) -> Option<String> {
    let digit = |raised: &char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|other| other == *raised);
    let characters: Vec<char> = name.chars().collect();
    let part = |part: &[char]| match part.iter().filter_map(digit).map(|digit| digit.to_string()).collect::<String>() {
        count if count.is_empty() => part[0].to_string(),
        count => format!("{}^{count}", part[0]),
    };
    let parts: Vec<String> = characters.chunk_by(|_, next| digit(next).is_some()).map(part).collect();
    (parts.len() < characters.len()).then(|| parts.join(" "))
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
