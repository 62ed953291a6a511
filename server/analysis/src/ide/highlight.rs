//! Colours: the lexer's tokens, refined by what each name stands for.

use fa_automata::StateId;
use fa_grammar::ast::{Body, Definition, ExprKind, ItemKind};
use fa_grammar::{Span, TokenKind};

use crate::model::{Occurrence, Target};
use crate::{Analysis, DefinitionId, FileId, Kind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HighlightKind {
    Keyword,
    Comment,
    Operator,
    Number,
    Definition,
    Module,
    Function,
    State(StateRole),
    Symbol,
    Word,
    /// Also a regex that cannot be read.
    Class,
    /// `ε`, `∅`, `Σ` and `else`.
    Constant,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct StateRole {
    pub is_start: bool,
    pub is_accepting: bool,
    pub is_dead: bool,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Highlight {
    pub span: Span,
    pub kind: HighlightKind,
    pub declares: bool,
}

impl Highlight {
    fn new(span: Span, kind: HighlightKind) -> Highlight {
        Highlight { span, kind, declares: false }
    }
}

impl Analysis {
    /// Of the tokens that touch `range`: in order, apart, and each within a line.
    pub fn highlights(&self, range: Span) -> Vec<Highlight> {
        let text = self.root().text();
        if !self.root().source.is_fa() {
            return Vec::new();
        }
        let mut meanings = self.meanings(range).into_iter().peekable();
        let mut all = Vec::new();
        for (token, kind) in fa_grammar::tokens(text).into_iter().filter(|&(token, _)| overlap(token, range)) {
            let inside = std::iter::from_fn(|| meanings.next_if(|next| next.span.start < token.end));
            let mut inside = inside.filter(|found| token.contains(found.span)).peekable();
            match (kind, inside.peek().copied()) {
                (TokenKind::Pattern | TokenKind::Textbook | TokenKind::Formula, Some(_)) => {
                    regex(text, token, inside, &mut all);
                }
                (TokenKind::Name | TokenKind::QuotedName | TokenKind::Function, Some(found)) => all.push(found),
                _ => all.extend(lexical(kind, &text[token]).map(|kind| Highlight::new(token, kind))),
            }
        }
        all
    }

    pub(super) fn state_role(&self, id: DefinitionId, state: StateId) -> StateRole {
        let definition = &self.model[id];
        let Some(automaton) = definition.automaton.as_ref().filter(|_| definition.kind != Kind::Grammar) else {
            return StateRole { is_start: state.index() == 0, ..StateRole::default() };
        };
        // In a block with a half-typed line, the states would flicker.
        let is_sound = definition.language.is_some();
        StateRole {
            is_start: automaton.starts().binary_search(&state).is_ok(),
            is_accepting: automaton.is_accepting(state),
            is_dead: is_sound && !automaton.is_live(state) && !automaton.accepts_nothing(),
            is_unreachable: is_sound && !automaton.is_reachable(state),
        }
    }

    /// The names and the atoms of regexes in the items that touch `range`, in order.
    fn meanings(&self, range: Span) -> Vec<Highlight> {
        let syntax = self.root().syntax();
        let atoms = syntax.exprs.iter().filter_map(|expr| match expr.kind {
            ExprKind::Class(_) => Some(Highlight::new(expr.span, HighlightKind::Class)),
            ExprKind::Epsilon | ExprKind::Empty | ExprKind::Any => {
                Some(Highlight::new(expr.span, HighlightKind::Constant))
            }
            _ => None,
        });
        let mut all: Vec<Highlight> = atoms.collect();
        for (index, item) in syntax.items.iter().enumerate().filter(|(_, item)| overlap(item.span, range)) {
            all.extend(self.model.occurrences(FileId::ROOT, index).into_iter().map(|found| self.named(found)));
            if let ItemKind::Definition(Definition { body: Body::Grammar(grammar), .. }) = &item.kind {
                let empty = grammar.rules.iter().flat_map(|rule| &rule.alternatives).filter(|one| one.parts.is_empty());
                all.extend(empty.map(|alternative| Highlight::new(alternative.span, HighlightKind::Constant)));
            }
        }
        all.retain(|found| !found.span.is_empty());
        all.sort_by_key(|found| found.span);
        all
    }

    fn named(&self, Occurrence { span, target, declares }: Occurrence) -> Highlight {
        let kind = match target {
            Target::Definition(_) => HighlightKind::Definition,
            Target::State(id, state) => HighlightKind::State(self.state_role(id, state)),
            Target::Symbol(_) => HighlightKind::Symbol,
            Target::Module(_) => HighlightKind::Module,
        };
        Highlight { span, kind, declares }
    }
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
        Name => match text {
            "eps" | "ε" | "ϵ" | "λ" | "any" | "Σ" | "empty" | "else" | "ascii" | "unicode" => {
                HighlightKind::Constant
            }
            _ if text.bytes().all(|byte| byte.is_ascii_digit()) => HighlightKind::Number,
            _ => return None,
        },
        Arrow | Equals | Comparison | Bar | Cup | And | Minus | Not | Star | Plus | Question | Caret => {
            HighlightKind::Operator
        }
        _ => return None,
    })
}

/// What lies between the atoms of a regex is its operators and counts.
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
