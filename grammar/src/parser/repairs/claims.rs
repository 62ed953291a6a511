//! `assert "a" in M`, `B^R`, `is a DFA` and other ways that books put an expression or a claim.

use super::{Repair, gap};
use crate::builtins::Property;
use crate::lexer::TokenKind::*;
use crate::lexer::{Token, span_of};
use crate::parser::builder::Builder;
use crate::problem::shown;
use crate::syntax::Problem;
use crate::{Span, spell};

/// Words for a relation, and our spelling of it.
const RELATIONS: [(&str, &str); 12] = [
    ("accept", "accepts"),
    ("matches", "accepts"),
    ("reject", "rejects"),
    ("does not accept", "rejects"),
    ("equals", "=="),
    ("is equal to", "=="),
    ("is equivalent to", "=="),
    ("is not equal to", "!="),
    ("is not equivalent to", "!="),
    ("is a subset of", "<="),
    ("is a superset of", ">="),
    ("\\ subseteq", "<="),
];

impl Builder<'_> {
    /// A better error for a `let` or an `assert` that could not be parsed.
    pub(in crate::parser) fn expression_repair(&self, tokens: &[Token]) -> Option<Problem> {
        let is_claim = self.slice(tokens[0].span).eq_ignore_ascii_case("assert");
        let claim =
            || self.membership(tokens).or_else(|| self.relation(tokens)).or_else(|| self.misspelled_property(tokens));
        self.superscripts(tokens).or_else(|| is_claim.then(claim)?)
    }

    /// `"a" in M` and `"a" ∉ L(M)`.
    fn membership(&self, tokens: &[Token]) -> Option<Problem> {
        let is_in = |token: &Token| matches!(self.slice(token.span), "in" | "∈" | "∉" | "notin");
        let at = tokens.iter().skip(2).position(is_in)? + 2;
        let is_filler = |token: &&Token| matches!(self.slice(token.span), "not" | "is" | "\\");
        let first = at - tokens[2..at].iter().rev().take_while(is_filler).count();
        let is_negation = |token: &Token| matches!(self.slice(token.span), "not" | "∉" | "notin");
        let verb = if tokens[first..=at].iter().any(is_negation) { "rejects" } else { "accepts" };
        let subject = match &tokens[at + 1..] {
            [] => return None,
            [name, Token { kind: OpenParen, .. }, inner, Token { kind: CloseParen, .. }]
                if self.slice(name.span) == "L" =>
            {
                inner.span
            }
            all => span_of(all),
        };
        let words = match &tokens[1..first] {
            [word] if word.kind == Name && self.slice(word.span).len() > 1 && self.is_new_name(word) => {
                spell::word(self.slice(word.span))
            }
            all => self.slice(span_of(all)).to_owned(),
        };
        let message = format!("the language comes first, and then `{verb}` and the word");
        let repair =
            Repair::of_statement(self.text, &tokens[1..], message, format!("{} {verb} {words}", self.slice(subject)));
        Some(repair?.problem(span_of(&tokens[first..=at])))
    }

    /// Whether a bare name is no keyword and appears nowhere above, so that it can only be a word without its quotes.
    fn is_new_name(&self, token: &Token) -> bool {
        let name = self.slice(token.span);
        let id = self.file.names.find(name).filter(|id| id.index() < self.names_before_item);
        id.is_none() && spell::name(name) == name
    }

    /// `A is equivalent to B`.
    fn relation(&self, tokens: &[Token]) -> Option<Problem> {
        let phrase_at = |at: usize, &(phrase, ours): &(&str, &'static str)| {
            let length = phrase.split(' ').count();
            let run = tokens.get(at..at + length).filter(|_| at + length < tokens.len())?;
            run.iter().map(|token| self.slice(token.span)).eq(phrase.split(' ')).then(|| (span_of(run), ours))
        };
        let (span, ours) = (2..tokens.len()).find_map(|at| RELATIONS.iter().find_map(|known| phrase_at(at, known)))?;
        Some(Problem::syntax(span, format!("this is written `{ours}`, not {}", shown(self.slice(span)))).replace(ours))
    }

    /// `is DFA`, `is a NFA`, `is ε-free` and `is minmal`.
    fn misspelled_property(&self, tokens: &[Token]) -> Option<Problem> {
        let is_word = |token: &Token, word: &str| token.kind == Keyword && self.slice(token.span) == word;
        let after_verb = &tokens[tokens.iter().position(|token| is_word(token, "is"))? + 1..];
        let phrase =
            after_verb.get(usize::from(is_word(after_verb.first()?, "not"))..).filter(|rest| !rest.is_empty())?;
        let bare = |text: &str| {
            let lower = text.to_lowercase();
            let noun = lower.strip_prefix("a ").or(lower.strip_prefix("an ")).unwrap_or(&lower);
            noun.replace(|c: char| !c.is_alphanumeric(), "")
        };
        let typed = match &*bare(self.slice(span_of(phrase))) {
            "εfree" | "λfree" | "epsfree" | "lambdafree" => bare(Property::EpsilonFree.as_str()),
            "regularexpression" | "regexp" => bare(Property::Regex.as_str()),
            "regulargrammar" => bare(Property::Grammar.as_str()),
            "total" => bare(Property::Complete.as_str()),
            other if other.len() < 20 => other.to_owned(),
            _ => return None,
        };
        let distance = |property: &&Property| strsim::osa_distance(&bare(property.as_str()), &typed);
        let meant =
            Property::ALL.iter().min_by_key(distance).filter(|near| distance(near) <= usize::from(typed.len() > 4))?;
        let (span, meant) = (span_of(phrase), meant.as_str());
        let problem = || Problem::syntax(span, format!("this property is written `{meant}`")).replace(meant);
        (self.slice(span) != meant && phrase.windows(2).all(|pair| !self.slice(gap(pair)).contains('#'))).then(problem)
    }

    /// Each `B^R` and `B^c` of a statement.
    fn superscripts(&self, tokens: &[Token]) -> Option<Problem> {
        // `L(A)^R` reverses the whole call, and `A(B C)^R` only the group.
        let is_called = |name: &Token, open: &Token| {
            name.kind == Function
                || (name.kind == Name && name.span.end == open.span.start && is_function_name(self.slice(name.span)))
        };
        let (starts, mut edits, mut first) = (operand_starts(tokens, is_called), Vec::new(), None);
        for at in (1..tokens.len()).filter(|&at| tokens[at].kind == Caret) {
            let (letter, last) = match &tokens[at + 1..] {
                [Token { kind: OpenBrace, .. }, letter, Token { kind: CloseBrace, .. }, ..] => (letter, at + 3),
                [letter, ..] => (letter, at + 1),
                [] => continue,
            };
            let is_reversal = match self.slice(letter.span) {
                "R" | "r" | "rev" => true,
                "C" | "c" => false,
                _ => continue,
            };
            let (start, span) = (starts[at - 1]?, span_of(&tokens[at..=last]));
            let is_group = tokens[start].kind == OpenParen && tokens[at - 1].kind == CloseParen;
            let is_repeated = tokens.get(last + 1).is_some_and(|next| is_postfix(next) || next.kind == OpenBrace);
            let (before, after) = match (is_reversal, is_group, is_repeated) {
                (true, true, _) => ("reverse", ""),
                (true, false, _) => ("reverse(", ")"),
                (false, _, true) => ("(~", ")"),
                (false, _, false) => ("~", ""),
            };
            let offset = tokens[start].span.start;
            let is_joined = self.text[..offset as usize].ends_with(char::is_alphanumeric);
            // An outer operator comes later in the text, and its opening goes before the inner one's.
            edits.push((
                Span::at(offset),
                std::cmp::Reverse(at),
                format!("{}{before}", if is_joined { " " } else { "" }),
            ));
            edits.push((span, std::cmp::Reverse(at), after.to_owned()));
            first.get_or_insert((span, is_reversal));
        }
        let (span, is_reversal) = first?;
        edits.sort();
        let joined = edits.chunk_by(|left, right| left.0 == right.0);
        let edits = joined.map(|same| (same[0].0, same.iter().map(|edit| &*edit.2).collect())).collect();
        let (message, title) = match is_reversal {
            true => ("the reversal of a language is written `reverse(L)`", "Write `reverse(…)`"),
            false => ("the complement of a language is written `~L`", "Write `~`"),
        };
        Some(Problem::syntax(span, message).edit(title, edits))
    }
}

/// Whether a name before a `(` is a function's in some book. Definitions are mostly capitalised, and symbols short.
fn is_function_name(name: &str) -> bool {
    name == "L" || (name.len() > 2 && name.starts_with(char::is_lowercase))
}

fn is_postfix(token: &Token) -> bool {
    matches!(token.kind, Star | Plus | Question | Caret)
}

/// For each token that ends an operand with its repeats, the token that starts it.
fn operand_starts(tokens: &[Token], is_called: impl Fn(&Token, &Token) -> bool) -> Vec<Option<usize>> {
    let (mut starts, mut open): (Vec<Option<usize>>, Vec<Option<usize>>) = (Vec::new(), Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        let before = at.checked_sub(1).map(|before| (tokens[before].kind, starts[before]));
        let continued = before.and_then(|(_, start)| start);
        match (token.kind, before) {
            (OpenParen, Some(_)) if is_called(&tokens[at - 1], token) => open.push(Some(at - 1)),
            (OpenParen, _) => open.push(Some(at)),
            (OpenBrace, _) => open.push(continued),
            _ => {}
        }
        starts.push(match (token.kind, before) {
            (OpenParen | OpenBrace, _) => None,
            (CloseParen | CloseBrace, _) => open.pop().flatten(),
            (Dot, _) | (_, Some((Dot | Caret, _))) => continued,
            _ if is_postfix(token) => continued,
            _ => token.kind.is_atom().then_some(at),
        });
    }
    starts
}
