//! The errors in a description, and its text with two readings.

use fa_automata::SymbolSet;
use fa_grammar::builtins::Phrase;
use fa_grammar::limits::{DESCRIPTION_DEPTH, REPEAT_COUNT};
use fa_grammar::syntax::{ExprId, ExprKind, Term};
use fa_grammar::{NameId, Span, spell};

use super::Diagnostic;
use super::site::Site;
use crate::actions::Action;
use crate::base::limits::{CONSTANT_DIGITS, DESCRIPTION_CHAIN, SHAPE_FACTORS};
use crate::base::text::{newline_of, prose};
use crate::base::{Code, Edit};
use crate::model::{DescriptionFault, Sort};
use crate::write;

pub(super) fn new(site: Site, fault: &DescriptionFault, code: Code) -> Diagnostic {
    use DescriptionFault::*;
    let (span, text) = (site.span, site.file.text());
    let shown = |span: Span| quoted(&text[span]);
    let name = |name: NameId| prose::ticked(&site.file.syntax().names[name]);
    let say = |message: String| Diagnostic::new(code, span, message);
    let write = |span: Span, new: String, reading: &str| {
        Action::replace(format!("Write {} for {reading}", quoted(&new)), span, &new)
    };
    match *fault {
        NoAlphabet(description) => {
            let message = "a description ranges over an alphabet, and none is declared above it; add a line such as `alphabet {0, 1}`";
            say(message.to_owned()).fix(declaration(site, description))
        }
        Misplaced { found, wanted } => {
            let advice = match (found, wanted) {
                (Sort::Word, Sort::Number) => "; a word's length is `|w|`, and its value `value(w, 2)`",
                (Sort::Language, Sort::Word) => "; use a variable, and say `x in L` of it",
                _ => "",
            };
            say(format!("{} is {}, and {} belongs here{advice}", shown(span), found.noun(), wanted.noun()))
        }
        OtherSort { name: own, sort, first } => {
            let advice = if sort == Sort::Word {
                format!("its length is {}", quoted(&format!("|{}|", &text[span])))
            } else {
                "a word needs another letter".to_owned()
            };
            say(format!("{} is {} elsewhere in this description; {advice}", name(own), sort.noun()))
                .related(first, "it is introduced here")
        }
        Unbound { name: own, run, condition } => unbound(site, own, run, condition, code),
        BoundTwice { name: own, first } => {
            say(format!("{} is a variable here already; pick another letter", name(own)))
                .related(first, "it is introduced here")
        }
        NotOneLetter => say(format!(
            "a variable is one letter, and {} is not; parts of a word are `prefix`, `suffix`, `substring`, `run` and `position`",
            shown(span)
        )),
        FreeWordMisused(own) => say(format!(
            "{} ranges over all words, so it can only be used in `in` and in lengths; put it in the shape, or write `some substring {} of …`",
            name(own),
            &text[span]
        )),
        VariableInSet => {
            say("a set of words has no variables; for a description add a condition, as in `{ a^n b^n | n >= 0 }`"
                .to_owned())
        }
        PositionInShape => say("a position can only stand in the condition".to_owned()),
        NoVerb => say(format!(
            "{} is no condition by itself; say something of it, with `==`, `<`, `in`, `contains` or `is`",
            shown(span)
        )),
        WrongArguments(Phrase::Count) => {
            say("`count` takes a word, and then a symbol, a class or a word: `count(w, 01)`".to_owned())
        }
        WrongArguments(function) => say(format!("`{}` is written `{}`", function.as_str(), function.usage())),
        BadBase => say("a base is a number from 2 to 36".to_owned()),
        NoDigits => say("no symbol of the alphabet is a digit in this base".to_owned()),
        BadDivisor => say("a divisor must be 1 or more".to_owned()),
        OrderedWords => say("words can only be equal or not; compare their lengths, as in `|x| < |y|`".to_owned()),
        BadPosition { is_zero: true, .. } => say("positions count from 1, so no word has this one".to_owned())
            .fix(write(span, "1".to_owned(), "the first symbol")),
        BadPosition { word, .. } => say("only a constant counts from the end of a word".to_owned()).fix(write(
            span,
            format!("|{}| + 1 - {}", &text[word], text[span].replacen(['-', '−'], "", 1).trim()),
            "so many from the end",
        )),
        TooLarge => say(format!(
            "this is past a limit for sets: {DESCRIPTION_DEPTH} terms or variables inside each other, {SHAPE_FACTORS} variables in a shape, \
             {CONSTANT_DIGITS} digits in a number, a power of {} in a listed word, or {DESCRIPTION_CHAIN} descriptions that each use the next",
            prose::grouped(REPEAT_COUNT)
        )),
        OtherSize(names) => {
            let usable = match names {
                ["p"] => "the word of a pumping proof has one variable, the pumping length `p`",
                ["i"] => "the members of a fooling set have one variable, `i`",
                _ => "the suffix of a fooling set has the variables `i` and `j`",
            };
            let uses = site
                .item()
                .into_iter()
                .flat_map(|item| item.roots().pop())
                .flat_map(|root| site.file.syntax().subtree(root));
            let runs = uses.filter_map(|id| {
                if let Term::Letters(run) = site.file.syntax().term(id)? { Some(&run.letters) } else { None }
            });
            let edits = runs
                .flatten()
                .filter(|letter| text[letter.span] == text[span])
                .map(|letter| Edit::new(letter.span, names[0]));
            say(format!("{} means nothing here: {usable}", shown(span)))
                .fix(Action::with_edits(format!("Write `{}` for each {}", names[0], shown(span)), edits.collect()))
        }
        MeasureInProof => say("an exponent of a proof is arithmetic on its variables, and measures no word".to_owned()),
        NotAProof => {
            say(format!("{} is no proof; write `pumping …`, `fooling … with …`, or the name of a `proof`", shown(span)))
        }
        ProofAsLanguage => {
            say(format!("{} is a proof, and no language; it can only follow `is not regular by`", shown(span)))
        }
        RunOnExponent { exponent, next } => {
            say(format!("{} could be part of the exponent, or follow the power", shown(next)))
                .fix(write(span, format!("({})", &text[span]), "one exponent"))
                .fix(write(span, format!("{} {}", &text[exponent], &text[next]), "a power and what follows it"))
        }
        DigitsInExponent => {
            let (first, rest) = text[span].split_at(1);
            say(format!("this is read as one exponent, though {} could be symbols after the power", quoted(rest)))
                .fix(write(span, format!("{{{}}}", &text[span]), "one exponent"))
                .fix(write(span, format!("{first} {rest}"), "a power and what follows it"))
        }
        PowerOfPower([base, first, second]) => {
            let (digits, symbol) = text[first].split_at(text[first].floor_char_boundary(text[first].len() - 1));
            let apart = (!digits.is_empty() && text[first].bytes().all(|byte| byte.is_ascii_digit()))
                .then(|| write(first, format!("{digits} {symbol}"), "two powers side by side"));
            let inner = base.cover(first);
            let is_plain = text[inner.cover(second)].is_ascii() && text[base].chars().count() == 1;
            say("a power of a power needs parentheses".to_owned())
                .fix(apart)
                .fix(is_plain.then(|| write(span, format!("({})", &text[span]), "a power as the exponent")))
                .fix(is_plain.then(|| write(inner, format!("({})", &text[inner]), "a power as the base")))
        }
        ListOrTwoBounds([least, first, second, most]) => {
            let (lower, upper) = (&text[Span::new(least.start, first.start)], &text[Span::new(second.end, most.end)]);
            let (first_text, second_text, comma) = (&text[first], &text[second], Span::new(first.end, second.start));
            let fixes = [
                write(
                    span,
                    format!("{lower}{first_text}{upper}, {lower}{second_text}{upper}"),
                    "both between the bounds",
                ),
                write(span, text[span].replacen(&text[comma], " and ", 1), "one bound each"),
            ];
            let message = format!("this is read as one bound on {} and another on {}", shown(first), shown(second));
            fixes.into_iter().filter(|_| !text[span].contains('#')).fold(say(message), Diagnostic::fix)
        }
        CommaBesideConnective { last, whole } => {
            let around = |title: &str, inside: Span| {
                Action::with_edits(
                    title,
                    vec![Edit::new(Span::at(inside.start), "("), Edit::new(Span::at(inside.end), ")")],
                )
            };
            say("a comma is `and`, so it binds tighter than the `or`, `implies` or `iff` that follows".to_owned())
                .fix(around("Put parentheses around what follows the comma", Span::new(last, whole.end)))
                .fix(around("Put parentheses around the conditions with commas", span))
        }
        Congruence([left, right, modulus]) => {
            let is_sum = text[left].contains(['+', '-', '−']);
            let reduced = format!(
                "{} mod {}",
                if is_sum { format!("({})", &text[left]) } else { text[left].to_owned() },
                &text[modulus]
            );
            say(format!(
                "`mod` applies only to {} here; for a congruence, take the remainder of both sides",
                shown(right)
            ))
            .fix(write(left, reduced, "a congruence"))
            .fix(write(span, format!("({})", &text[span]), "the remainder of one side"))
        }
        RemainderOfLast(sum) => {
            say("`mod` binds as `*` does, so it applies only to the last term of this sum".to_owned())
                .fix(write(sum, format!("({})", &text[sum]), "the remainder of the sum"))
                .fix(write(span, format!("({})", &text[span]), "the remainder of the last term"))
        }
        SymbolAsVariable(symbol) => say(format!(
            "{} is a symbol of the alphabet, so it is no variable here; a variable needs a letter that is none",
            shown(span)
        ))
        .fix(write(span, spell::quoted_name(&site.model.symbols.name(symbol)), "the symbol")),
        VariableAsSymbol(own) => {
            say(format!("{} is not in the alphabet, so it is read as a variable for any word", name(own)))
                .fix(site.declare(&site.file.syntax().names[own]))
        }
        CountOrSet => say(format!("after an operand, {} is a count of repeats, and no set", shown(span)))
            .fix(write(span, format!(" ({})", &text[span]), "the set"))
            .fix(write(span, format!("^{}", &text[span]), "the count")),
    }
}

fn quoted(text: &str) -> String {
    format!("`{}`", prose::shortened(&prose::inert(text.trim()), 48))
}

fn unbound(site: Site, name: NameId, run: Span, condition: u32, code: Code) -> Diagnostic {
    let (text, letter) = (site.file.text(), &site.file.syntax().names[name]);
    let words = Phrase::ALL.iter().flat_map(|phrase| phrase.as_str().split(' '));
    let names = site.file.definitions.iter().map(|&id| site.model[id].name.as_str());
    if text[run].chars().filter(|one| one.is_alphabetic()).count() > 2 && text[run].chars().all(char::is_alphabetic) {
        let nearest = prose::nearest(&text[run], names.chain(words.map(|word| -> &str { word })));
        let advice = match (&text[run], nearest) {
            ("len" | "length", _) => "; a length is written `|w|`".to_owned(),
            (_, Some(other)) => format!("; did you mean {}?", prose::ticked(other)),
            _ => String::new(),
        };
        let message = format!(
            "{} is no keyword or name, and its {} is no symbol or variable{advice}",
            quoted(&text[run]),
            prose::ticked(letter)
        );
        return Diagnostic::new(code, run, message).fix(nearest.map(|other| Action::guess(run, &spell::name(other))));
    }
    let message =
        format!("{} is not in the alphabet, and is no variable of the shape or of a quantifier", prose::ticked(letter));
    let bind =
        Action::replace(format!("Bind it: `some {letter}: …`"), Span::at(condition), &format!("some {letter}: "));
    Diagnostic::new(code, site.span, message).fix(bind).fix(site.declare(letter))
}

/// Declares the symbols that the file uses, and the digits and the first letters of the alphabet in this description's
/// words.
fn declaration(site: Site, description: ExprId) -> Option<Action> {
    let (file, syntax) = (site.file, site.file.syntax());
    let words = syntax.subtree(description).filter_map(|id| match (&syntax[id].kind, syntax.term(id)) {
        (ExprKind::Description(own), _) => Some(own.head),
        (_, Some(Term::Relation(_, Phrase::IsDivisibleBy, _))) => None,
        (_, Some(&Term::Relation(_, _, object) | &Term::Bars(_, object))) => object,
        (_, Some(Term::Call(Phrase::Count, arguments))) => arguments.get(1).copied(),
        _ => None,
    });
    let letters = words.flat_map(|word| syntax.runs_of(word)).filter(|(_, run)| !file.scope.contains_key(&run.name.id));
    let letters =
        letters.flat_map(|(_, run)| &run.letters).filter_map(|letter| syntax.names[letter.id].parse::<char>().ok());
    let mut symbols =
        file.symbols.union(&letters.filter(|letter| matches!(letter, '0'..='9' | 'a'..='h')).map(Into::into).collect());
    // One symbol alone is seldom the whole alphabet.
    for usual in ["01", "ab"].map(SymbolSet::from_chars) {
        symbols = if symbols.is_subset(&usual) { usual } else { symbols };
    }
    let item = site.item()?;
    let line = write::alphabet_line(&symbols, &site.model.symbols) + newline_of(file.text());
    let title = format!("Declare the alphabet {} from here on", write::shown_alphabet(&symbols, &site.model.symbols));
    Some(Action::replace(title, Span::at(item.docs.unwrap_or(item.span).start), &line))
}

#[cfg(test)]
mod tests;
