//! The rules of a regular grammar. They are read together, since the left sides say what the right sides mean.

use chumsky::prelude::*;
use rustc_hash::FxHashSet;

use super::builder::Builder;
use super::combinators::{Syntax, one, token};
use super::error::Expected;
use crate::lexer::{Operator, Piece, Token, TokenKind, extent, span_of};
use crate::problem::shown;
use crate::syntax::{Alternative, ExprKind, Name, Problem, Rule, RulePart};
use crate::{NameId, Span, limits, spell, unicode};

/// The left sides of a grammar.
pub(crate) struct Variables {
    all: FxHashSet<NameId>,
    /// Those written without quotes, sorted, so that each further character narrows a range.
    bare: Vec<(Vec<char>, NameId)>,
}

impl Variables {
    pub(crate) fn contains(&self, id: NameId) -> bool {
        self.all.contains(&id)
    }

    /// The longest variable that `text[rest]` starts with.
    pub(crate) fn longest(&self, text: &str, rest: Span) -> Option<Name> {
        let (mut candidates, mut found) = (&self.bare[..], None);
        for (index, (span, c)) in unicode::composed(text, rest).enumerate() {
            let c = Some(if unicode::is_prime(c) { '\'' } else { c });
            candidates = &candidates[candidates.partition_point(|(name, _)| name.get(index).copied() < c)..];
            candidates = &candidates[..candidates.partition_point(|(name, _)| name.get(index).copied() == c)];
            let Some((name, id)) = candidates.first() else { break };
            if name.len() == index + 1 {
                found = Some(Name { span: Span::new(rest.start, span.end), id: *id, quoted: false });
            }
        }
        found
    }
}

fn rule<'a, 't: 'a>() -> impl Syntax<'a, 't, (Name, Vec<Span>)> {
    let formula = token(TokenKind::Formula).labelled(Expected::Symbol);
    one(|token, builder| builder.unreserved_name(token, "variable"))
        .labelled(Expected::Variable)
        .then_ignore(token(TokenKind::Arrow).labelled(Expected::Arrow))
        .then(formula.repeated().at_least(1).collect())
}

impl Builder<'_> {
    pub(super) fn rules(&mut self, statements: &[Vec<Token>]) -> Vec<Rule> {
        let variables = self.variables(statements);
        let read = |builder: &mut Self, tokens: &[Token]| {
            let (variable, formulas) = builder.statement(rule(), tokens, "a rule is written `S -> aS | ε`")?;
            let pieces = builder.unless_failed(|builder| {
                Some(formulas.iter().flat_map(|&span| builder.rule_pieces(span, &variables)).collect::<Vec<_>>())
            })?;
            Some(Rule {
                span: span_of(tokens),
                variable,
                alternatives: builder.alternatives(&pieces, span_of(tokens))?,
            })
        };
        let rules: Vec<Rule> =
            statements.iter().filter_map(|tokens| self.unless_failed(|builder| read(builder, tokens))).collect();
        self.check_numbered_terminals(&rules, &variables);
        rules
    }

    /// Warns of the terminals `q2` among the variables `q0` and `q1`. A stray capital is an error of its own.
    fn check_numbered_terminals(&mut self, rules: &[Rule], variables: &Variables) {
        const LONGEST_STEM: usize = 16;
        let stem = |(name, _): &(Vec<char>, NameId)| {
            let len = name.iter().rposition(|c| !c.is_numeric())? + 1;
            (len < name.len() && !name.iter().any(|c| c.is_uppercase())).then(|| String::from_iter(&name[..len]))
        };
        let stems: FxHashSet<String> = variables.bare.iter().filter_map(stem).collect();
        let mut seen = FxHashSet::default();
        for rule in rules.iter().filter(|_| !stems.is_empty()) {
            let letter = |id| matches!(self.file[id].kind, ExprKind::Char(_)).then(|| self.span(id));
            let parts = rule.alternatives.iter().flat_map(Alternative::terminals);
            let letters: Vec<Span> =
                parts.filter_map(letter).filter(|&span| !self.slice(span).starts_with('\\')).collect();
            let text = self.text;
            let is_digit = |span: &Span| text[*span].starts_with(char::is_numeric);
            for run in letters.chunk_by(|a, b| a.end == b.start && (is_digit(b) || !is_digit(a))) {
                let Some(digits) = run.iter().position(is_digit) else { continue };
                let is_stem = |first: &&Span| stems.contains(&text[Span::new(first.start, run[digits].start)]);
                let Some(first) = run[digits.saturating_sub(LONGEST_STEM)..digits].iter().find(is_stem) else {
                    continue;
                };
                let span = first.cover(run[run.len() - 1]);
                if seen.insert(&text[span]) {
                    self.report(missing_variable(text, span, rule.span));
                }
            }
        }
    }

    /// Takes the left side of a half-typed rule too, so that the other rules keep their meaning.
    fn variables(&mut self, statements: &[Vec<Token>]) -> Variables {
        let mut variables = Variables { all: FxHashSet::default(), bare: Vec::new() };
        for tokens in statements {
            let mark = self.mark();
            let Some(name) = self.name(&tokens[0]) else { continue };
            self.undo(mark);
            variables.all.insert(name.id);
            let chars: Vec<char> = self.file.names[name.id].chars().collect();
            if !name.quoted && chars.len() > limits::VARIABLE_LENGTH {
                let message =
                    format!("the limit for a variable without quotes is {} characters", limits::VARIABLE_LENGTH);
                self.report(Problem::limit(name.span, message));
            } else if !name.quoted {
                variables.bare.push((chars, name.id));
            }
        }
        variables.bare.sort_unstable();
        variables.bare.dedup();
        variables
    }

    fn alternatives(&mut self, pieces: &[Token<Piece>], rule: Span) -> Option<Vec<Alternative>> {
        let mut alternatives = Vec::new();
        let mut next = 0;
        for run in pieces.split(|piece| matches!(piece.kind, Piece::Operator(Operator::Union))) {
            next += run.len() + 1;
            if run.is_empty() {
                let bar = pieces.get(next - 1).or(pieces.last()).map_or(rule, |bar| bar.span);
                let side = if next > pieces.len() { "after" } else { "before" };
                self.report(Problem::syntax(bar, format!("expected symbols {side} this; the empty word is `ε`")));
                return None;
            }
            let span = span_of(run);
            let spelled_out = matches!(self.slice(span), "eps" | "epsilon")
                && run.iter().all(|piece| matches!(piece.kind, Piece::Leaf(_)));
            let parts = if spelled_out { Vec::new() } else { self.parts(run)? };
            alternatives.push(Alternative { span, parts });
        }
        Some(alternatives)
    }

    fn parts(&mut self, pieces: &[Token<Piece>]) -> Option<Vec<RulePart>> {
        self.check_spelled_glyphs(pieces);
        let mut parts = Vec::new();
        for piece in pieces {
            match &piece.kind {
                Piece::Variable(name) => parts.push(RulePart::Variable(*name)),
                Piece::Leaf(ExprKind::Epsilon) | Piece::Operator(Operator::Concat) => {}
                Piece::Leaf(kind) => parts.push(RulePart::Terminal(self.leaf(piece.span, kind.clone()))),
                other => {
                    let text = self.slice(piece.span);
                    let message =
                        format!("a rule holds only symbols, variables and `|`, so {} cannot stand here", shown(text));
                    let mut problem = Problem::syntax(piece.span, message);
                    if matches!(other, Piece::Plus | Piece::Comma) {
                        problem = problem.reading("another alternative", "|");
                    }
                    if text.chars().count() == 1 {
                        problem = problem.reading("the symbol", spell::textbook_symbol(text));
                    }
                    self.report(problem);
                    return None;
                }
            }
        }
        Some(parts)
    }
}

fn missing_variable(text: &str, span: Span, rule: Span) -> Problem {
    let (name, rest) = (&text[span], &text[rule.end as usize..]);
    let (line, after) = rest.split_at(extent::line(rest));
    let addition = if line.trim_start().starts_with(|c| c != '#') {
        (Span::at(rule.end), format!("; {name} -> ∅"))
    } else {
        let line_end = if after.starts_with("\r\n") { "\r\n" } else { "\n" };
        (Span::at(rule.end + line.len() as u32), format!("{line_end}  {name} -> ∅"))
    };
    let message = format!("{} looks like a variable, but has no rule, so it is read as symbols", shown(name));
    Problem::warning(span, message)
        .edit(format!("Add a rule for {}", shown(name)), vec![addition])
        .reading("the symbols", name.chars().map(String::from).collect::<Vec<_>>().join(" "))
}
