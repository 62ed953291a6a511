//! The tree under construction, which is also the state of every chumsky parser.

use chumsky::input::{Checkpoint, Cursor, Input};
use chumsky::inspector::Inspector;

use crate::lexer::layout::Role;
use crate::lexer::{Token, TokenKind};
use crate::parser::regex::LatexMark;
use crate::syntax::{Expr, ExprId, ExprKind, Problem, SourceFile};
use crate::{NameId, Names, Span, limits};

pub(crate) struct Builder<'t> {
    pub(crate) text: &'t str,
    pub(crate) file: SourceFile,
    /// Counts those past the limit on problems too.
    errors: usize,
    /// How much of [`limits::CLASS_RANGES`] is used.
    pub(crate) class_ranges: usize,
    /// How much of [`limits::POWER_SYMBOLS`] is used.
    pub(crate) power_symbols: usize,
    /// The characters that NFC replaced with one other: the place, the character as typed, and its normal form.
    pub(crate) normalized: Vec<(Span, char, char)>,
    /// The first keyword of the item being read, or of the block that the statement is in.
    pub(crate) item_keyword: Option<Span>,
    /// How many names the items above it have.
    pub(crate) names_before_item: usize,
    pub(crate) latex_marks: Vec<LatexMark>,
    /// The built-in words that the file uses for something of its own.
    pub(crate) shadowed: Vec<&'static str>,
    /// The names of one ASCII character that plain transitions have read.
    pub(crate) letters: [Option<NameId>; 128],
    /// How many sets are around the one being read, with that one.
    pub(crate) open_sets: usize,
}

/// How much had been built at some moment.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    exprs: usize,
    problems: usize,
    errors: usize,
}

impl<'t> Builder<'t> {
    pub(crate) fn new(text: &'t str) -> Builder<'t> {
        let file = SourceFile { names: Names::for_text(text), ..SourceFile::default() };
        Builder {
            text,
            file,
            errors: 0,
            class_ranges: 0,
            power_symbols: 0,
            normalized: Vec::new(),
            item_keyword: None,
            names_before_item: 0,
            latex_marks: Vec::new(),
            shadowed: Vec::new(),
            letters: [None; 128],
            open_sets: 0,
        }
    }

    pub(crate) fn slice(&self, span: Span) -> &'t str {
        &self.text[span]
    }

    pub(crate) fn start_statement(&mut self, role: Role, tokens: &[Token]) {
        if matches!(role, Role::Item | Role::Header(_)) {
            let keywords = tokens.iter().take_while(|token| token.kind == TokenKind::Keyword);
            let keywords = keywords.take(if role == Role::Item { 1 } else { 2 });
            self.item_keyword = keywords.map(|token| token.span).reduce(Span::cover);
            self.names_before_item = self.file.names.len();
        }
    }

    pub(crate) fn problems_since(&self, mark: Mark) -> &[Problem] {
        &self.file.problems[mark.problems..]
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark { exprs: self.file.exprs.len(), problems: self.file.problems.len(), errors: self.errors }
    }

    pub(crate) fn failed_since(&self, mark: Mark) -> bool {
        self.errors > mark.errors
    }

    pub(crate) fn drop_exprs_since(&mut self, mark: Mark) {
        self.file.exprs.truncate(mark.exprs);
    }

    pub(crate) fn undo(&mut self, mark: Mark) {
        self.drop_exprs_since(mark);
        self.file.problems.truncate(mark.problems);
        self.errors = mark.errors;
    }

    /// Runs `read`, and keeps its result and its expressions only if it reported no error.
    pub(crate) fn unless_failed<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mark = self.mark();
        let result = read(self).filter(|_| !self.failed_since(mark));
        if result.is_none() {
            self.drop_exprs_since(mark);
        }
        result
    }

    pub(crate) fn report(&mut self, problem: Problem) {
        self.errors += usize::from(problem.is_error());
        let problems = &mut self.file.problems;
        // Warnings may take only half of the room, so that they never hide the first errors.
        if problems.len() < if problem.is_error() { limits::PROBLEMS } else { limits::PROBLEMS / 2 } {
            problems.push(problem);
        } else if problem.is_error() && problems.len() == limits::PROBLEMS {
            let message = format!("the limit of {} problems in a file is reached: no more are shown", limits::PROBLEMS);
            problems.push(Problem::limit(problem.span, message));
        }
    }

    pub(crate) fn span(&self, id: ExprId) -> Span {
        self.file[id].span
    }

    pub(crate) fn leaf(&mut self, span: Span, kind: ExprKind) -> ExprId {
        let id = ExprId(self.file.exprs.len() as u32);
        self.file.exprs.push(Expr { span, first: id, kind });
        id
    }

    pub(crate) fn node(&mut self, span: Span, first_operand: ExprId, kind: ExprKind) -> ExprId {
        let first = self.file[first_operand].first;
        self.file.exprs.push(Expr { span, first, kind });
        ExprId(self.file.exprs.len() as u32 - 1)
    }

    /// `first` alone, or the operator `kind` over `first` and `rest`.
    pub(crate) fn chain(&mut self, kind: fn(Vec<ExprId>) -> ExprKind, first: ExprId, mut rest: Vec<ExprId>) -> ExprId {
        let Some(&last) = rest.last() else { return first };
        rest.insert(0, first);
        self.node(self.span(first).cover(self.span(last)), first, kind(rest))
    }

    /// The bounds of a repeat that is written at `span`, from their digits.
    pub(crate) fn bounds(&mut self, span: Span, min: &str, max: Option<&str>) -> (u32, Option<u32>) {
        let count = |digits: &str| digits.parse().ok().filter(|&count| count <= limits::REPEAT_COUNT);
        match (count(min), max.map(count)) {
            (Some(min), Some(Some(max))) if max < min => {
                self.report(Problem::syntax(span, format!("the smaller count goes first: {max}, then {min}")));
            }
            (Some(min), max @ (None | Some(Some(_)))) => return (min, max.flatten()),
            _ => self.report(Problem::limit(span, format!("the limit for a repeat count is {}", limits::REPEAT_COUNT))),
        }
        (1, Some(1))
    }
}

impl<'a, I: Input<'a>> Inspector<'a, I> for Builder<'_> {
    type Checkpoint = Mark;

    fn on_token(&mut self, _: &I::Token) {}

    fn on_save<'parse>(&self, _: &Cursor<'a, 'parse, I>) -> Mark {
        self.mark()
    }

    fn on_rewind<'parse>(&mut self, checkpoint: &Checkpoint<'a, 'parse, I, Mark>) {
        self.undo(*checkpoint.inspector());
    }
}
