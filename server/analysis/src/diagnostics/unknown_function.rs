//! `unknown-name` for a call: `L(M)`, `complement(B)`, `union(A, B)` and any other function that we do not have.

use fa_grammar::Span;
use fa_grammar::builtins::Function;
use fa_grammar::syntax::{ExprId, ExprKind, SourceFile};

use super::Diagnostic;
use super::site::Site;
use crate::actions::Action;
use crate::base::text::prose;
use crate::base::{Code, Edit};
use crate::write::Precedence;

/// How we write what another book's function does.
#[derive(Clone, Copy)]
enum Ours {
    /// `L(M)` is just `M`.
    Bare,
    Function(Function),
    Complement,
    Infix(&'static str, Precedence),
    Postfix(&'static str),
}

fn ours(name: &str) -> Option<Ours> {
    Some(match &*name.to_lowercase() {
        "l" | "ℒ" | "lang" | "language" => Ours::Bare,
        "complement" | "comp" | "compl" | "not" | "neg" => Ours::Complement,
        "union" | "or" => Ours::Infix(" |", Precedence::Union),
        "intersection" | "intersect" | "inter" | "and" => Ours::Infix(" &", Precedence::Intersection),
        "difference" | "diff" | "minus" => Ours::Infix(" -", Precedence::Intersection),
        "concatenation" | "concatenate" | "concat" | "cat" => Ours::Infix("", Precedence::Concat),
        "star" | "kleene" | "kleene_star" | "closure" => Ours::Postfix("*"),
        "plus" => Ours::Postfix("^+"),
        "optional" | "opt" => Ours::Postfix("?"),
        "rev" | "reversal" | "reversed" | "mirror" => Ours::Function(Function::Reverse),
        "prefix" | "pref" | "init" => Ours::Function(Function::Prefixes),
        "suffix" | "suff" => Ours::Function(Function::Suffixes),
        "factor" | "substring" | "substrings" | "infix" | "infixes" => Ours::Function(Function::Factors),
        "interleave" => Ours::Function(Function::Shuffle),
        lower => Ours::Function(Function::named(lower)?),
    })
}

pub(super) fn is_another_books(name: &str) -> bool {
    ours(name).is_some()
}

/// A name with parentheses right after it. The parser makes a call of it only if they hold a comma.
pub(super) struct Call {
    name: Span,
    pub(super) arguments: Vec<ExprId>,
    /// The place of the `)`.
    close: Span,
    /// The whole expression that it is in.
    root: Span,
}

/// The calls of whatever is spelled as the site is, in the site's item. The one at the site is first.
pub(super) fn calls(site: Site) -> Vec<Call> {
    let (text, syntax) = (site.file.text(), site.file.syntax());
    let mut calls = Vec::new();
    for root in site.item().map_or(Vec::new(), |item| item.roots()) {
        let names = syntax.subtree(root).filter(|&id| matches!(syntax[id].kind, ExprKind::Name(_)));
        let names: Vec<Span> = names.map(|id| syntax[id].span).collect();
        for id in syntax.subtree(root) {
            let span = syntax[id].span;
            let (name, arguments) = match &syntax[id].kind {
                ExprKind::Call(call) if call.images.is_empty() => (call.function.span, call.arguments.clone()),
                ExprKind::Group(inner) => match names.binary_search_by_key(&span.start, |name| name.end) {
                    Ok(at) => (names[at], vec![*inner]),
                    Err(_) => continue,
                },
                _ => continue,
            };
            if &text[name] == site.text() {
                calls.push(Call { name, arguments, close: Span::new(span.end - 1, span.end), root: syntax[root].span });
            }
        }
    }
    calls.sort_by_key(|call| (call.name != site.span, call.name));
    if calls.first().is_some_and(|first| first.name == site.span) { calls } else { Vec::new() }
}

fn precedence(syntax: &SourceFile, id: ExprId) -> Precedence {
    match syntax[id].kind {
        ExprKind::Union(_) => Precedence::Union,
        ExprKind::Intersection(_) | ExprKind::Difference(_) => Precedence::Intersection,
        ExprKind::Concat(_) => Precedence::Concat,
        ExprKind::Complement(_) => Precedence::Complement,
        ExprKind::Repeat { .. } => Precedence::Repeat,
        _ => Precedence::Atom,
    }
}

/// The edits that write a call our way, or `None` if it has the wrong number of arguments or a comment in the way.
fn rewritten(site: Site, call: &Call, ours: Ours) -> Option<Vec<Edit>> {
    let (text, syntax) = (site.file.text(), site.file.syntax());
    let count = call.arguments.len();
    let (before, between, after, own, needed) = match ours {
        Ours::Function(function) => {
            return (function.arity() == count && !function.takes_images())
                .then(|| vec![Edit::new(call.name, function.as_str())]);
        }
        Ours::Bare if count == 1 => ("", "", "", precedence(syntax, call.arguments[0]), Precedence::Union),
        Ours::Complement if count == 1 => ("~", "", "", Precedence::Complement, Precedence::Complement),
        Ours::Postfix(sign) if count == 1 => ("", "", sign, Precedence::Repeat, Precedence::Atom),
        Ours::Infix(sign, own) if count > 1 => ("", sign, "", own, Precedence::Concat),
        _ => return None,
    };
    let left = text[Span::new(call.root.start, call.name.start)].trim_end();
    let right = text[Span::new(call.close.end, call.root.end)].trim_start();
    let is_alone = (left.is_empty() || left.ends_with('(')) && (right.is_empty() || right.starts_with(')'));
    let is_repeated = right.starts_with(['*', '∗', '+', '⁺', '?', '^', '{']);
    let context = if is_repeated { Precedence::Atom } else { Precedence::Complement };
    let (open, close) = if is_alone || own >= context { ("", "") } else { ("(", ")") };
    let spaced = |is_touching: bool| if is_touching { " " } else { "" };
    let mut new =
        format!("{}{open}{before}", spaced(text[..call.name.start as usize].ends_with(char::is_alphanumeric)));
    let (mut edits, mut done) = (Vec::new(), call.name.start);
    for &argument in &call.arguments {
        let (span, is_loose) = (syntax[argument].span, precedence(syntax, argument) < needed);
        edits.push(Edit::new(Span::new(done, span.start), &(new + if is_loose { "(" } else { "" })));
        (new, done) = (format!("{}{between} ", if is_loose { ")" } else { "" }), span.end);
    }
    let closed = if new.starts_with(')') { ")" } else { "" };
    let is_touching = text[call.close.end as usize..].starts_with(char::is_alphanumeric);
    edits.push(Edit::new(Span::new(done, call.close.end), &format!("{closed}{after}{close}{}", spaced(is_touching))));
    edits.iter().all(|edit| !text[edit.span].contains('#')).then_some(edits)
}

fn fix(site: Site, calls: &[Call], ours: Ours) -> Option<Action> {
    let title = match ours {
        Ours::Bare => format!("Leave out `{}(…)`", site.text()),
        Ours::Function(function) => format!("Change to `{}`", function.as_str()),
        Ours::Complement => "Write `~`".to_owned(),
        Ours::Infix("", _) => "Write one after the other".to_owned(),
        Ours::Infix(sign, _) | Ours::Postfix(sign) => format!("Write `{}`", sign.trim()),
    };
    let mut edits = rewritten(site, calls.first()?, ours)?;
    edits.extend(calls[1..].iter().filter_map(|call| rewritten(site, call, ours)).flatten());
    edits.sort_by_key(|edit| edit.span);
    Some(Action::with_edits(title, edits))
}

pub(super) fn new(site: Site, name: &str) -> Diagnostic {
    let names: Vec<&str> = Function::ALL.iter().map(|function| function.as_str()).collect();
    let known = ours(name);
    let advice = match known {
        Some(Ours::Bare) => "the name of an automaton or a regex already stands for its language".to_owned(),
        Some(Ours::Function(function)) => format!("it is called `{}`", function.as_str()),
        Some(Ours::Complement) => "the complement is written `~A`".to_owned(),
        Some(Ours::Infix(sign, _)) => format!("this is written `A{sign} B`"),
        Some(Ours::Postfix(sign)) => format!("this is written `A{sign}`"),
        None => format!("the functions are {}", names.join(", ")),
    };
    let message = format!("there is no function called {}; {advice}", prose::ticked(name));
    let fix = match known {
        Some(ours) => fix(site, &calls(site), ours),
        None => prose::nearest(name, names.into_iter()).map(|other| Action::guess(site.span, other)),
    };
    Diagnostic::new(Code::UnknownName, site.span, message).fix(fix)
}

/// The warning for `L(M)` where `L` has a meaning of its own, so that it is a concatenation.
pub(super) fn language_of(site: Site) -> Diagnostic {
    let message =
        "this is read as `L` followed by the language in the parentheses; a name alone stands for its language";
    Diagnostic::new(Code::AmbiguousNotation, site.span, message)
        .fix(fix(site, &calls(site), Ours::Bare))
        .fix(Action::replace("Keep the concatenation, with a space", Span::at(site.span.end), " "))
}
