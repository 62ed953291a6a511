//! Colours: the lexer's tokens, refined by what each name stands for.

use fa_automata::StateId;
use fa_grammar::builtins::Keyword;
use fa_grammar::syntax::{Body, Definition, ExprKind, ItemKind};
use fa_grammar::{Span, TokenKind};

use crate::model::{DefinitionId, FileId, Kind, Occurrence, Target};
use crate::query::Database;

/// What a piece of text is, which picks its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HighlightKind {
    /// A keyword or a property.
    Keyword,
    /// A comment.
    Comment,
    /// An operator, or the punctuation of a regex.
    Operator,
    /// A count.
    Number,
    /// The name of a definition.
    Definition,
    /// The alias of an imported file.
    Module,
    /// A built-in function.
    Function,
    /// A state, or a grammar's variable.
    State(StateRole),
    /// A symbol.
    Symbol,
    /// A word in double quotes.
    Word,
    /// A class, or a regex that cannot be read.
    Class,
    /// `ε`, `∅`, `Σ` and `else`.
    Constant,
    /// A variable of a description.
    Variable,
}

/// What is special about a state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct StateRole {
    /// Whether runs begin in it.
    pub is_start: bool,
    /// Whether it accepts.
    pub is_accepting: bool,
    /// Whether no accepting state can be reached from it.
    pub is_dead: bool,
    /// Whether no word leads to it.
    pub is_unreachable: bool,
}

impl StateRole {
    pub(super) fn describe(self) -> Option<String> {
        let all = [
            (self.is_start, "start"),
            (self.is_accepting, "accepting"),
            (self.is_dead, "dead"),
            (self.is_unreachable, "unreachable"),
        ];
        let words: Vec<&str> = all.into_iter().filter_map(|(holds, word)| holds.then_some(word)).collect();
        (!words.is_empty()).then(|| words.join(", "))
    }
}

/// The colour of one piece of text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Highlight {
    /// The text.
    pub span: Span,
    /// What it is.
    pub kind: HighlightKind,
    /// Whether this is where its name is introduced.
    pub declares: bool,
}

impl Highlight {
    fn new(span: Span, kind: HighlightKind) -> Highlight {
        Highlight { span, kind, declares: false }
    }
}

pub(crate) fn highlights(db: &Database, range: Span) -> Vec<Highlight> {
    let text = db.root().text();
    if !db.root().source.is_fa() {
        return Vec::new();
    }
    let mut meanings = meanings(db, range).into_iter().peekable();
    let mut all = Vec::new();
    for (token, kind) in fa_grammar::tokens(text).into_iter().filter(|&(token, _)| overlap(token, range)) {
        let inside = std::iter::from_fn(|| meanings.next_if(|next| next.span.start < token.end));
        let mut inside = inside.filter(|found| token.contains(found.span)).peekable();
        match (kind, inside.peek().copied()) {
            (TokenKind::Pattern | TokenKind::Textbook | TokenKind::Formula, Some(_)) => {
                regex(text, token, inside, &mut all);
            }
            (TokenKind::Name | TokenKind::Raised, Some(_)) => regex(text, token, inside, &mut all),
            (TokenKind::QuotedName | TokenKind::SetName | TokenKind::Function, Some(found)) => all.push(found),
            _ => all.extend(lexical(kind, &text[token]).map(|kind| Highlight::new(token, kind))),
        }
    }
    all
}

pub(super) fn state_role(db: &Database, id: DefinitionId, state: StateId) -> StateRole {
    let definition = &db.model[id];
    let Some(automaton) = definition.automaton.as_ref().filter(|_| definition.kind != Kind::Grammar) else {
        return StateRole { is_start: state.index() == 0, ..StateRole::default() };
    };
    // In a block with a half-typed line, the states would flicker.
    let is_valid = definition.language.is_some();
    StateRole {
        is_start: automaton.starts().binary_search(&state).is_ok(),
        is_accepting: automaton.is_accepting(state),
        is_dead: is_valid && !automaton.is_live(state) && !automaton.accepts_nothing(),
        is_unreachable: is_valid && !automaton.is_reachable(state),
    }
}

/// The names and the atoms of regexes in the items that touch `range`, in order.
fn meanings(db: &Database, range: Span) -> Vec<Highlight> {
    let syntax = db.root().syntax();
    let atoms = syntax.exprs.iter().filter_map(|expr| match expr.kind {
        ExprKind::Class(_) => Some(Highlight::new(expr.span, HighlightKind::Class)),
        ExprKind::Epsilon | ExprKind::Empty | ExprKind::Any => Some(Highlight::new(expr.span, HighlightKind::Constant)),
        _ => None,
    });
    let mut all: Vec<Highlight> = atoms.collect();
    for (index, item) in syntax.items.iter().enumerate().filter(|(_, item)| overlap(item.span, range)) {
        all.extend(db.model.occurrences(FileId::ROOT, index).into_iter().map(|found| named(db, found)));
        if let ItemKind::Definition(Definition { body: Body::Grammar(grammar), .. }) = &item.kind {
            let empty = grammar.rules.iter().flat_map(|rule| &rule.alternatives).filter(|one| one.parts.is_empty());
            all.extend(empty.map(|alternative| Highlight::new(alternative.span, HighlightKind::Constant)));
        }
    }
    all.retain(|found| !found.span.is_empty());
    all.sort_by_key(|found| found.span);
    all
}

fn named(db: &Database, Occurrence { span, target, declares }: Occurrence) -> Highlight {
    let kind = match target {
        Target::Definition(_) => HighlightKind::Definition,
        Target::State(id, state) => HighlightKind::State(state_role(db, id, state)),
        Target::Symbol(_) => HighlightKind::Symbol,
        Target::Module(_) => HighlightKind::Module,
        Target::Variable(..) => HighlightKind::Variable,
    };
    Highlight { span, kind, declares }
}

fn overlap(left: Span, right: Span) -> bool {
    left.start <= right.end && right.start <= left.end
}

fn lexical(kind: TokenKind, text: &str) -> Option<HighlightKind> {
    use TokenKind::*;
    Some(match kind {
        Keyword => HighlightKind::Keyword,
        Comment => HighlightKind::Comment,
        Function => HighlightKind::Function,
        Word => HighlightKind::Word,
        Class | Pattern | Textbook | Formula => HighlightKind::Class,
        EmptySet => HighlightKind::Constant,
        Raised => HighlightKind::Number,
        Name => match text {
            _ if is_constant(text) => HighlightKind::Constant,
            _ if text.bytes().all(|byte| byte.is_ascii_digit()) => HighlightKind::Number,
            _ => return None,
        },
        Arrow | Equals | Comparison | Bar | Cup | And | Minus | Not | Star | Plus | Question | Caret | Separator
        | Colon | OpenBar | CloseBar | Subscript => HighlightKind::Operator,
        _ => return None,
    })
}

fn is_constant(name: &str) -> bool {
    Keyword::reserved(name).or(Keyword::named(name)).is_some_and(Keyword::is_constant)
}

/// Colours a regex. What lies between its atoms is its operators and counts.
fn regex(text: &str, token: Span, atoms: impl Iterator<Item = Highlight>, out: &mut Vec<Highlight>) {
    let mut done = token.start;
    for atom in atoms {
        if atom.span.start >= done {
            operators(text, Span::new(done, atom.span.start), out);
            out.push(atom);
            done = atom.span.end;
        }
    }
    operators(text, Span::new(done, token.end), out);
}

fn operators(text: &str, gap: Span, out: &mut Vec<Highlight>) {
    for (at, character) in text[gap].char_indices().filter(|(_, character)| !character.is_whitespace()) {
        let start = gap.start + at as u32;
        let span = Span::new(start, start + character.len_utf8() as u32);
        let kind = if character.is_numeric() { HighlightKind::Number } else { HighlightKind::Operator };
        match out.last_mut().filter(|last| last.kind == kind && last.span.end == start) {
            Some(last) => last.span.end = span.end,
            None => out.push(Highlight::new(span, kind)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::HighlightKind;
    use crate::Span;
    use crate::testing::analyse;

    #[track_caller]
    fn check(text: &str, expected: &str) {
        let shown = analyse(text).highlights(Span::from(0..text.len())).into_iter().map(|found| match found.kind {
            HighlightKind::Operator | HighlightKind::Keyword => text[found.span].to_owned(),
            HighlightKind::State(role) => format!("{}:[{}]", &text[found.span], role.describe().unwrap_or_default()),
            kind => format!("{}:{kind:?}", &text[found.span]),
        });
        assert_eq!(shown.collect::<Vec<_>>().join(" "), expected);
    }

    #[test]
    fn states_show_their_roles() {
        check(
            "nfa N { start p; accept q; p 0 -> q, t; u eps -> q }",
            "nfa N:Definition start p:[start] accept q:[accepting] p:[start] 0:Symbol -> q:[accepting] t:[dead] \
             u:[unreachable] eps:Constant -> q:[accepting]",
        );
    }

    #[test]
    fn the_inside_of_a_regex_is_coloured() {
        check("regex R = /a[bc]{2}/ # x", "regex R:Definition = / a:Symbol [bc]:Class { 2:Number }/ # x:Comment");
        check(
            r"let L = reverse($<go> \cup ε$)",
            r"let L:Definition = reverse:Function $ <go>:Symbol \cup ε:Constant $",
        );
        check("grammar G { S -> aS | ε }", "grammar G:Definition S:[start] -> a:Symbol S:[start] | ε:Constant");
    }

    #[test]
    fn fasta_has_no_colours() {
        check(">seq 1\nACGT\n", "");
    }
}
