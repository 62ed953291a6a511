//! The lines of a file, each spaced and indented on its own.

use super::spacing::{Style, join, spaced, spaces};
use crate::Span;
use crate::lexer::layout::{BlockKind, Layout, Role};
use crate::lexer::{Token, TokenKind, extent, inside, keywords, span_of};
use crate::parser::table;
use crate::syntax::{Body, Item, ItemKind, SourceFile, Statement};
use crate::unicode::is_space;

pub(super) const INDENT: &str = "  ";
const DEEPEST_INDENT: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Content {
    Blank,
    Untouched,
    /// No code: a comment alone.
    Comment,
    /// Ends in a block's `{`.
    Opening,
    /// Starts with a block's `}`.
    Closing,
    /// The sources, the labels, and the rest.
    Transition(Vec<String>),
    /// The variable, the arrow and the right side. A further line of a rule has no variable, and may have `|` for its arrow.
    Rule(Vec<String>),
    /// The markers, the state, and the other cells. The rule row has none of them.
    Row {
        table: Span,
        cells: Vec<String>,
    },
    Other,
}

pub(super) struct Line<'t> {
    pub(super) content: Content,
    /// The code, with its indentation.
    pub(super) code: String,
    pub(super) comment: &'t str,
    pub(super) end: &'t str,
}

/// The part of a statement that stands on one line.
struct Part<'s> {
    role: Role,
    tokens: &'s [Token],
    /// Whether a space goes before each token.
    spaces: &'s [bool],
    is_first: bool,
    is_last: bool,
    /// The brackets that earlier lines of the statement left open.
    depth: usize,
}

struct Reader<'t, 'f> {
    text: &'t str,
    lines: Vec<Line<'t>>,
    /// The line that is being made, without its line end.
    line: Span,
    /// Where its code so far ends.
    code_end: u32,
    content: Content,
    code: String,
    /// The indentation of a comment here.
    level: usize,
    comments: &'f [Span],
    untouched: &'f [Span],
    tables: &'f [Span],
}

pub(super) fn read<'t>(text: &'t str, file: &SourceFile) -> Vec<Line<'t>> {
    let untouched: Vec<Span> = file.items.iter().filter(|item| !is_whole(item)).map(|item| item.span).collect();
    let tables: Vec<Span> = file.items.iter().flat_map(tables).collect();
    let mut reader = Reader {
        text,
        lines: Vec::new(),
        line: Span::from(0..extent::line(text)),
        code_end: 0,
        content: Content::Blank,
        code: String::new(),
        level: 0,
        comments: &file.comments,
        untouched: &untouched,
        tables: &tables,
    };
    let (mut layout, mut tokens) = (Layout::new(text), Vec::new());
    while let Some(role) = layout.next(&mut tokens) {
        keywords::mark(text, &mut tokens, role, &[]);
        inside::expand(text, &mut tokens);
        reader.statement(role, &tokens);
    }
    reader.level = 0;
    while (reader.line.start as usize) < text.len() {
        reader.end_line();
    }
    reader.lines
}

fn is_whole(item: &Item) -> bool {
    let is_closed = match &item.kind {
        ItemKind::Definition(definition) => match &definition.body {
            Body::Automaton(automaton) => automaton.close.is_some(),
            Body::Grammar(grammar) => grammar.close.is_some(),
            Body::Regex(_) | Body::Let(_) | Body::Proof(_) => true,
        },
        _ => true,
    };
    is_closed && !item.broken
}

fn tables(item: &Item) -> Vec<Span> {
    let ItemKind::Definition(definition) = &item.kind else { return Vec::new() };
    let Body::Automaton(automaton) = &definition.body else { return Vec::new() };
    let span = |statement: &Statement| if let Statement::Table(table) = statement { Some(table.span) } else { None };
    automaton.statements.unpacked().iter().filter_map(span).collect()
}

/// The first of some sorted spans that does not end before `offset`.
fn first_from(spans: &[Span], offset: u32) -> Option<Span> {
    spans.get(spans.partition_point(|span| span.end < offset)).copied()
}

impl Reader<'_, '_> {
    fn statement(&mut self, role: Role, tokens: &[Token]) {
        let text = self.text;
        let is_expression = role == Role::Item && matches!(&text[tokens[0].span], "let" | "assert" | "proof");
        let style = if is_expression { Style::Expression } else { Style::Lists };
        let (mut rest, mut depth, spaces) = (tokens, 0_usize, spaces(text, tokens, style));
        while let Some(first) = rest.first() {
            let is_first = rest.len() == tokens.len();
            self.level = usize::from(matches!(role, Role::Member(_) | Role::Close));
            if !is_first && !matches!(role, Role::Header(_)) {
                self.level += depth.clamp(1, DEEPEST_INDENT);
            }
            while self.line.end < first.span.start {
                self.end_line();
            }
            let (on_line, below) = rest.split_at(rest.partition_point(|token| token.span.start <= self.line.end));
            let spaces = &spaces[tokens.len() - rest.len()..][..on_line.len()];
            self.part(&Part { role, spaces, tokens: on_line, is_first, is_last: below.is_empty(), depth });
            for token in on_line {
                depth +=
                    usize::from(matches!(token.kind, TokenKind::OpenParen | TokenKind::OpenBrace | TokenKind::OpenSet));
                depth = depth.saturating_sub(usize::from(is_closer(token)));
            }
            rest = below;
        }
    }

    fn part(&mut self, part: &Part) {
        let span = span_of(part.tokens);
        self.semicolons(span.start);
        let is_alone = self.code.is_empty();
        if is_alone {
            let closes = is_closer(&part.tokens[0]) && (part.role == Role::Close || part.depth <= DEEPEST_INDENT);
            self.code = INDENT.repeat(self.level.saturating_sub(usize::from(closes)));
        } else if !(part.role == Role::Close && self.content == Content::Opening) {
            self.code.push(' ');
        }
        let code = match (part.role, part.tokens) {
            (Role::Member(BlockKind::Automaton), [first, ..]) if first.kind == TokenKind::Bar => {
                self.text[span].to_owned()
            }
            _ => spaced(self.text, part.tokens, part.spaces),
        };
        self.code.push_str(&code);
        self.code_end = span.end;
        self.content = match part.role {
            Role::Header(_) if part.is_last => Content::Opening,
            Role::Close if is_alone => Content::Closing,
            Role::Member(block) if is_alone => self.columns(block, part).unwrap_or(Content::Other),
            _ => Content::Other,
        };
    }

    /// Copies the semicolons up to `offset`, which are no statement's tokens.
    fn semicolons(&mut self, offset: u32) {
        for _ in self.text[Span::new(self.code_end, offset)].matches(';') {
            if self.code.is_empty() {
                self.code = INDENT.repeat(self.level);
            }
            self.code.push(';');
            self.content = Content::Other;
        }
    }

    fn columns(&self, block: BlockKind, part: &Part) -> Option<Content> {
        let (text, tokens) = (self.text, part.tokens);
        let list = |tokens: &[Token]| join(text, tokens);
        let arrow = tokens.iter().position(|token| token.kind == TokenKind::Arrow);
        match block {
            BlockKind::Automaton if tokens[0].kind == TokenKind::Bar => self.row(tokens),
            BlockKind::Automaton if part.is_first => {
                let labels = 1 + tokens.windows(2).position(|pair| pair[0].kind.is_atom() && pair[1].kind.is_atom())?;
                let arrow = arrow.filter(|&arrow| labels < arrow)?;
                Some(Content::Transition(vec![
                    list(&tokens[..labels]),
                    list(&tokens[labels..arrow]),
                    list(&tokens[arrow..]),
                ]))
            }
            BlockKind::Grammar if tokens[0].kind == TokenKind::Formula => {
                let formula = &text[span_of(tokens)];
                let (bar, right) = formula.split_at(usize::from(formula.starts_with('|')));
                Some(Content::Rule(vec![String::new(), bar.to_owned(), right.trim_start_matches(is_space).to_owned()]))
            }
            BlockKind::Grammar if arrow == Some(1) => {
                Some(Content::Rule(vec![list(&tokens[..1]), list(&tokens[1..2]), list(&tokens[2..])]))
            }
            _ => None,
        }
    }

    fn row(&self, tokens: &[Token]) -> Option<Content> {
        let table = first_from(self.tables, tokens[0].span.end)?;
        let list = |tokens: &[Token]| join(self.text, tokens);
        if table::is_rule(self.text, tokens) {
            return Some(Content::Row { table, cells: Vec::new() });
        }
        let cells = table::cells(tokens);
        let (&(head_span, head), others) = cells.split_first()?;
        let is_marker = |token: &&Token| matches!(token.kind, TokenKind::Arrow | TokenKind::Star);
        let markers = head.iter().take_while(is_marker).count();
        // The corner of the table may hold any text, such as `Q\Σ`.
        let state =
            if markers == 0 { self.text[head_span].trim_matches(is_space).to_owned() } else { list(&head[markers..]) };
        let cells =
            [list(&head[..markers]), state].into_iter().chain(others.iter().map(|(_, cell)| list(cell))).collect();
        Some(Content::Row { table, cells })
    }

    fn end_line(&mut self) {
        let (text, line) = (self.text, self.line);
        let comment = first_from(self.comments, line.start).filter(|comment| line.contains(*comment));
        self.semicolons(comment.map_or(line.end, |comment| comment.start));
        let after = &text[line.end as usize..];
        let end = &after[..if after.starts_with("\r\n") { 2 } else { after.len().min(1) }];
        let content = std::mem::replace(&mut self.content, Content::Blank);
        let code = std::mem::take(&mut self.code);
        let comment = comment.map_or("", |comment| text[comment].trim_end_matches([' ', '\t']));
        self.lines.push(if first_from(self.untouched, line.start).is_some_and(|item| item.start <= line.end) {
            Line { content: Content::Untouched, code: text[line].to_owned(), comment: "", end }
        } else if content == Content::Blank && !comment.is_empty() {
            Line { content: Content::Comment, code: INDENT.repeat(self.level), comment, end }
        } else {
            Line { content, code, comment, end }
        });
        let start = line.end as usize + end.len();
        self.line = Span::from(start..start + extent::line(&text[start..]));
        self.code_end = self.line.start;
    }
}

fn is_closer(token: &Token) -> bool {
    matches!(token.kind, TokenKind::CloseParen | TokenKind::CloseBrace | TokenKind::CloseSet)
}
