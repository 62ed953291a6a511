//! `q0, a -> q1`, `q0 -a-> q1`, `δ(q0, a) = q1`, `q0 -> q1 : a` and their like.

use chumsky::prelude::*;

use super::{Repair, gap};
use crate::lexer::{Token, TokenKind};
use crate::parser::builder::Builder;
use crate::parser::combinators::{Syntax, one, token};
use crate::spell;

type Names = Vec<String>;

/// A transition, and how its notation differs from ours.
struct Transition {
    sources: Names,
    labels: Names,
    targets: Names,
    difference: &'static str,
}

impl Transition {
    fn of(difference: &'static str) -> impl Fn((Names, Names, Names)) -> Transition + Clone {
        move |(sources, labels, targets)| Transition { sources, labels, targets, difference }
    }

    /// Its text, which is empty if it leads nowhere.
    fn text(&self) -> String {
        let [sources, labels, targets] = [&self.sources, &self.labels, &self.targets].map(|list| list.join(", "));
        if targets.is_empty() { targets } else { format!("{sources} {labels} -> {targets}") }
    }
}

fn spelled<'a, 't: 'a>(spellings: &'static [&'static str]) -> impl Syntax<'a, 't, ()> {
    one(move |token: &Token, builder| spellings.contains(&builder.slice(token.span)).then_some(()))
}

fn state<'a, 't: 'a>() -> impl Syntax<'a, 't, String> {
    one(|token: &Token, builder| token.kind.is_name().then(|| builder.slice(token.span).to_owned()))
}

fn label<'a, 't: 'a>() -> impl Syntax<'a, 't, String> {
    one(|token: &Token, builder| {
        let text = builder.slice(token.span);
        (token.kind.is_atom() && token.kind != TokenKind::EmptySet).then(|| text.to_owned())
    })
}

fn states<'a, 't: 'a>() -> impl Syntax<'a, 't, Names> {
    state().separated_by(token(TokenKind::Comma)).at_least(1).collect()
}

fn bracketed<'a, 't: 'a>(list: impl Syntax<'a, 't, Names>) -> impl Syntax<'a, 't, Names> {
    list.clone().delimited_by(spelled(&["{", "("]), spelled(&["}", ")"])).or(list).boxed()
}

/// `a-z`, as a class.
fn range<'a, 't: 'a>() -> impl Syntax<'a, 't, String> {
    let end = || {
        one(|token: &Token, builder| builder.slice(token.span).parse::<char>().ok().filter(char::is_ascii_alphanumeric))
    };
    let ends = end().then_ignore(token(TokenKind::Minus)).then(end()).filter(|(first, last)| first < last);
    ends.map(|ends| spell::class(&[ends], false))
}

fn labels<'a, 't: 'a>() -> impl Syntax<'a, 't, Names> {
    bracketed(range().or(label()).separated_by(spelled(&[",", "|", "∪", "+", "or"])).at_least(1).collect())
}

fn targets<'a, 't: 'a>() -> impl Syntax<'a, 't, Names> {
    let none = spelled(&["∅", "Ø", "ø", "φ", "ϕ", "Φ", "empty", "-"])
        .or(spelled(&["{"]).then_ignore(spelled(&["}"])))
        .to(Vec::new());
    none.or(bracketed(state().separated_by(spelled(&[",", "|"])).at_least(1).collect()))
}

fn arrow<'a, 't: 'a>() -> impl Syntax<'a, 't, ()> {
    let shaft = token(TokenKind::Minus).ignored().or(spelled(&["=", "=="])).repeated();
    shaft.ignore_then(token(TokenKind::Arrow).ignored().or(spelled(&[">", "⇒", "↦"]))).or(spelled(&["="])).boxed()
}

/// The label of Graphviz's `[label="a"]`.
fn attribute<'a, 't: 'a>() -> impl Syntax<'a, 't, Names> {
    one(|token: &Token, builder| {
        let inside = builder.slice(token.span).strip_prefix('[')?.strip_suffix(']')?;
        let value = inside.trim().strip_prefix("label")?.trim_start().strip_prefix('=')?.trim().trim_matches('"');
        let name = |name: &str| if name == "ε" { name.to_owned() } else { spell::name(name).into_owned() };
        (!value.contains(['=', '"'])).then(|| value.split(',').map(str::trim).map(name).collect())
    })
}

/// Whether two names look like two states, as `q0` and `q1` do, and not like a state and a symbol.
fn are_alike(first: &str, second: &str) -> bool {
    let stem = |name: &str| name.trim_end_matches(char::is_numeric).to_owned();
    let is_capital = |name: &str| name.len() == 1 && name.starts_with(char::is_uppercase);
    (stem(first) == stem(second) && !stem(first).is_empty() && stem(second) != second)
        || (is_capital(first) && is_capital(second))
}

fn transition<'a, 't: 'a>() -> impl Syntax<'a, 't, Transition> {
    let (comma, source) = (spelled(&[","]), state().map(|state| vec![state]));
    let pair = source.clone().then_ignore(comma.clone()).then(labels()).delimited_by(spelled(&["("]), spelled(&[")"]));
    let function = state().or_not().ignore_then(pair).then_ignore(arrow()).then(targets());
    let triple = |separator: Boxed<'a, 'a, _, (), _>| {
        let label = label().map(|label| vec![label]);
        group((source.clone().then_ignore(separator.clone()), label.then_ignore(separator), targets())).boxed()
    };
    let tuple = triple(comma.clone().boxed());
    let on_arrow = group((
        states().then_ignore(token(TokenKind::Minus).repeated().at_least(1).or(token(TokenKind::Arrow).ignored())),
        labels(),
    ));
    let last_label = attribute().or(spelled(&[":", "on", "with"]).ignore_then(labels()));
    let label_last = group((states().then_ignore(arrow()), targets(), last_label));
    let all_commas =
        group((source.clone().then_ignore(spelled(&[",", ":"])), labels().then_ignore(arrow()), targets()))
            .map(|(mut sources, mut labels, targets): (Names, Names, Names)| {
                let more = labels.iter().take_while(|name| are_alike(&sources[0], name)).count();
                sources.extend(labels.drain(..more));
                (sources, labels, targets)
            })
            .filter(|(_, labels, _)| !labels.is_empty());
    let flat = |((sources, labels), targets)| (sources, labels, targets);
    let forms = [
        function.map(flat).map(Transition::of("a transition is not written as a function")).boxed(),
        (tuple.clone().delimited_by(spelled(&["("]), spelled(&[")"])).or(tuple))
            .map(Transition::of("a transition is not written as a tuple"))
            .boxed(),
        (on_arrow.then_ignore(arrow()).then(targets()).map(flat))
            .map(Transition::of("the symbol goes before the arrow, not on it"))
            .boxed(),
        label_last
            .map(|(sources, targets, labels)| (sources, labels, targets))
            .map(Transition::of("the symbol goes before the arrow, not after the target"))
            .boxed(),
        all_commas.map(Transition::of("only a space goes between the state and its symbol")).boxed(),
        group((states(), labels().then_ignore(arrow()), targets()))
            .map(Transition::of("a list has commas and no braces, and a range has square brackets"))
            .boxed(),
        triple(empty().boxed()).map(Transition::of("the arrow is missing")).boxed(),
    ];
    choice(forms.map(|form| form.then_ignore(spelled(&[",", "."]).or_not()).then_ignore(end())))
}

/// Splits at the commas between `δ(q0, a) = q1, δ(q0, b) = q0` and between `(q0, a, q1), (q0, b, q0)`.
fn clauses(tokens: &[Token]) -> Vec<&[Token]> {
    let opens = |at: usize| tokens.get(at).is_some_and(|token| token.kind == TokenKind::OpenParen);
    let is_boundary = |&at: &usize| tokens[at - 1].kind == TokenKind::Comma && (opens(at) || opens(at + 1));
    let starts: Vec<usize> =
        [0].into_iter().chain((1..tokens.len()).filter(is_boundary)).chain([tokens.len()]).collect();
    starts.windows(2).map(|ends| &tokens[ends[0]..ends[1]]).collect()
}

pub(super) fn repair(builder: &mut Builder, tokens: &[Token]) -> Option<Repair> {
    let (text, clauses, parser) = (builder.text, clauses(tokens), transition());
    let mut all: Option<Repair> = None;
    for (index, clause) in clauses.iter().enumerate() {
        let transition = builder.attempt(parser.clone(), clause).ok()?;
        let message = match transition.targets.is_empty() {
            true => "this transition needs a target, or must be left out".to_owned(),
            false => format!("{}; a transition is written `q0 a -> q1`", transition.difference),
        };
        let is_followed = |next: &&[Token]| !text[gap(&[clause[clause.len() - 1], next[0]])].contains(['\n', '\r']);
        let separator = if clauses.get(index + 1).is_some_and(is_followed) { ";" } else { "" };
        let repair = Repair::of_statement(text, clause, message, transition.text() + separator)?;
        match &mut all {
            Some(all) => {
                all.title = "Write a statement for each transition".to_owned();
                all.edits.extend(repair.edits);
            }
            None => all = Some(repair),
        }
    }
    all
}
