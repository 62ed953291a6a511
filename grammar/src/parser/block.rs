//! An automaton or a grammar, gathered statement by statement.

use super::builder::{Builder, Mark};
use super::items::{header, stray};
use super::repairs::{Repairs, bare_table};
use crate::Span;
use crate::builtins::Keyword;
use crate::lexer::layout::BlockKind;
use crate::lexer::{Token, TokenKind, extent, span_of};
use crate::syntax::{
    Alphabet, Automaton, AutomatonKind, Body, Definition, Grammar, ItemKind, Name, Packer, Problem, Statement,
};
use crate::unicode::{is_line_end, is_space};

pub(super) struct OpenBlock {
    block: BlockKind,
    start: Mark,
    span: Span,
    keyword: Span,
    name: Option<Name>,
    open: Option<Span>,
    statements: Packer,
    alphabets: Vec<Alphabet>,
    /// The rows of a table or the rules of a grammar, which are read together.
    pending: Vec<Vec<Token>>,
    /// The last statement has a error that may have swallowed the `}`.
    may_hide_brace: bool,
    repairs: Repairs,
    loose_rows: Option<LooseRows>,
}

/// Neighbouring lines that may be meant as a table, although some lack its bars.
struct LooseRows {
    lines: Vec<Span>,
    /// Whether one of those that lack a bar is no statement either.
    has_error: bool,
    /// The builder, and the numbers of statements and of repairs, before the first of them.
    before: (Mark, usize, usize),
}

impl OpenBlock {
    pub(super) fn new(builder: &mut Builder, block: BlockKind, tokens: &[Token], start: Mark) -> OpenBlock {
        if block == BlockKind::Unknown {
            builder.report(stray(builder.text, tokens));
        } else {
            builder.statement(header(), tokens, "");
        }
        let keywords = tokens.iter().take_while(|token| token.kind == TokenKind::Keyword).count().max(1);
        OpenBlock {
            block,
            start,
            span: span_of(tokens),
            keyword: span_of(&tokens[..keywords]),
            name: builder.recover_name(tokens.get(keywords)),
            open: tokens.last().filter(|token| token.kind == TokenKind::OpenBrace).map(|token| token.span),
            statements: Packer::default(),
            alphabets: Vec::new(),
            pending: Vec::new(),
            may_hide_brace: false,
            repairs: Repairs::default(),
            loose_rows: None,
        }
    }

    /// Takes the plain transitions that follow `at`, and returns where they end.
    pub(super) fn push_plain(&mut self, builder: &mut Builder, mut at: u32) -> u32 {
        if self.block == BlockKind::Automaton && self.loose_rows.is_none() {
            while let Some(end) = builder.plain_transition(at, &mut self.statements) {
                at = end;
                self.span.end = at;
                self.may_hide_brace = false;
            }
        }
        at
    }

    pub(super) fn push(&mut self, builder: &mut Builder, tokens: &[Token]) {
        self.span.end = span_of(tokens).end;
        let mark = builder.mark();
        match self.block {
            BlockKind::Unknown => {}
            BlockKind::Automaton if tokens[0].kind == TokenKind::Bar => {
                self.add_row(mark, tokens);
                self.pending.push(tokens.to_vec());
            }
            BlockKind::Automaton => self.push_statement(builder, tokens),
            BlockKind::Grammar if builder.keyword(&tokens[0]) == Some(Keyword::Alphabet) => {
                self.alphabets.extend(builder.alphabet(tokens));
                if builder.failed_since(mark)
                    && let Some(repair) = builder.declaration_repair(tokens, false)
                {
                    builder.report_repair(mark, span_of(tokens), repair, &mut self.repairs);
                }
            }
            BlockKind::Grammar
                if let Some(repair) = builder.declaration_repair(tokens, false).filter(|_| !has_arrow(tokens)) =>
            {
                builder.report_repair(mark, span_of(tokens), repair, &mut self.repairs);
            }
            BlockKind::Grammar => self.pending.push(tokens.to_vec()),
        }
        self.may_hide_brace = builder.failed_since(mark) && builder.slice(span_of(tokens)).contains('}');
    }

    /// Takes a statement of an automaton that does not start with a bar.
    fn push_statement(&mut self, builder: &mut Builder, tokens: &[Token]) {
        let may_be_row = may_be_row(builder, tokens);
        if may_be_row {
            self.finish_tables(builder);
            self.add_row(builder.mark(), tokens);
        } else {
            self.finish_rows(builder);
        }
        let mark = builder.mark();
        if let Some(statement) = builder.unless_failed(|builder| builder.automaton_statement(tokens)) {
            return self.statements.unpacked.push(statement);
        }
        self.loose_rows.iter_mut().for_each(|rows| rows.has_error = true);
        if let Some(repair) = builder.declaration_repair(tokens, true).or_else(|| builder.transition_repair(tokens)) {
            builder.report_repair(mark, span_of(tokens), repair, &mut self.repairs);
        }
    }

    fn add_row(&mut self, mark: Mark, tokens: &[Token]) {
        let before = (mark, self.statements.unpacked.len(), self.repairs.len());
        let rows = self.loose_rows.get_or_insert(LooseRows { lines: Vec::new(), has_error: false, before });
        rows.lines.push(span_of(tokens));
    }

    /// Ends a run of rows. If they are one table that lacks its bars, that one error replaces theirs.
    fn finish_rows(&mut self, builder: &mut Builder) {
        self.finish_tables(builder);
        let Some(LooseRows { lines, has_error: true, before: (mark, statements, repairs) }) = self.loose_rows.take()
        else {
            return;
        };
        if let Some(repair) = bare_table(builder.text, &lines) {
            builder.undo(mark);
            self.statements.unpacked.truncate(statements);
            self.repairs.truncate(repairs);
            builder.report_repair(mark, lines[0].cover(lines[lines.len() - 1]), repair, &mut self.repairs);
        }
    }

    fn finish_tables(&mut self, builder: &mut Builder) {
        if !self.pending.is_empty() {
            let tables = builder.tables(&std::mem::take(&mut self.pending));
            self.statements.unpacked.extend(tables.into_iter().map(|table| Statement::Table(Box::new(table))));
        }
    }

    /// The item's span, whether it is broken, and the item.
    pub(super) fn finish(mut self, builder: &mut Builder, close: Option<Span>) -> (Span, bool, ItemKind) {
        let open = self.open;
        let body = if self.block == BlockKind::Grammar {
            let rules = builder.rules(&self.pending);
            Body::Grammar(Grammar { open, close, alphabets: std::mem::take(&mut self.alphabets), rules })
        } else {
            self.finish_rows(builder);
            let kind = match builder.slice(self.keyword).as_bytes()[0].to_ascii_lowercase() {
                b'd' => AutomatonKind::Dfa,
                b'p' => AutomatonKind::PartialDfa,
                _ => AutomatonKind::Nfa,
            };
            Body::Automaton(Automaton { kind, open, close, statements: self.statements.finish() })
        };
        self.repairs.offer_together(builder);
        let broken = builder.failed_since(self.start);
        if let (Some(open), None) = (open.filter(|_| self.block != BlockKind::Unknown && !self.may_hide_brace), close) {
            builder.report(missing_brace(builder.text, open, self.span.end));
        }
        let kind = match self.name {
            Some(name) => ItemKind::Definition(Definition { keyword: self.keyword, name, body }),
            None => {
                builder.drop_exprs_since(self.start);
                ItemKind::Error
            }
        };
        (close.map_or(self.span, |close| self.span.cover(close)), broken, kind)
    }
}

fn has_arrow(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| token.kind == TokenKind::Arrow)
}

/// Whether a statement that does not start with a bar is likelier a table's row than anything else.
fn may_be_row(builder: &Builder, tokens: &[Token]) -> bool {
    let markers = tokens.iter().take_while(|token| matches!(token.kind, TokenKind::Arrow | TokenKind::Star)).count();
    let is_declaration = || builder.declaration_repair(tokens, true).is_some();
    let has_columns = || tokens.len() > 1 && builder.slice(span_of(&tokens[1..])).contains(['|', '\t']);
    !has_arrow(&tokens[markers..]) && (tokens[0].kind != TokenKind::Keyword || has_columns()) && !is_declaration()
}

fn missing_brace(text: &str, open: Span, end: u32) -> Problem {
    let problem = Problem::syntax(open, "this `{` needs a closing `}`");
    let rest = &text[end as usize..];
    if rest.trim_start_matches(is_space).starts_with(|c| c != '#' && !is_line_end(c)) {
        return problem.insert(end, " }");
    }
    let line = &rest[..extent::line(rest)];
    let line_end = ["\r\n", "\r"].into_iter().find(|line_end| rest[line.len()..].starts_with(line_end)).unwrap_or("\n");
    problem.insert(end + line.len() as u32, &format!("{line_end}}}"))
}
