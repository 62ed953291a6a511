//! From statements to the syntax tree.

mod atoms;
mod automaton;
mod block;
mod builder;
mod combinators;
mod description;
mod error;
mod expression;
mod hints;
mod items;
mod mentions;
mod plain;
mod regex;
mod repairs;
mod rules;
mod state_names;
pub(crate) mod table;
mod word;

use self::block::OpenBlock;
use self::builder::Builder;
use crate::lexer::layout::{Layout, Role};
use crate::lexer::{Token, TokenKind, extent, keywords, span_of};
use crate::syntax::{Item, ItemKind, Problem, ProblemKind, SourceFile, Word};
use crate::unicode::{is_line_end, is_space};
use crate::{Names, Span, limits};

impl SourceFile {
    /// Parses any text. What cannot be read is in the file's `problems`.
    pub fn parse(text: &str) -> SourceFile {
        if let Some(problem) = refusal(text) {
            return SourceFile { problems: vec![problem], ..SourceFile::default() };
        }
        let file = FileParser::new(text).run(&[]);
        let shadowed = mentions::shadowed_words(&file);
        if shadowed.is_empty() { file } else { FileParser::new(text).run(&shadowed) }
    }
}

/// Parses one word as `accepts` takes it, such as `"abba"` or `open close`.
pub fn parse_word(text: &str) -> Option<(Word, Names)> {
    if text.len() > limits::FILE_BYTES {
        return None;
    }
    let (mut layout, mut tokens, mut builder) = (Layout::new(text), Vec::new(), Builder::new(text));
    layout.next(&mut tokens)?;
    builder.within_nesting_limit(&tokens).then_some(())?;
    let after = &text[span_of(&tokens).end as usize..];
    if !text[..tokens[0].span.start as usize].chars().chain(after.chars()).all(|c| is_space(c) || is_line_end(c)) {
        return None;
    }
    let word = builder.unless_failed(|builder| builder.attempt(word::word(), &tokens).ok())?;
    Some((word, builder.file.names))
}

/// Why a text is not read at all.
pub(crate) fn refusal(text: &str) -> Option<Problem> {
    let content = text.trim_start_matches(|c| is_space(c) || is_line_end(c));
    if content.starts_with('>') && text.len() - content.len() < limits::FILE_BYTES {
        let start = text.len() - content.len();
        let span = Span::from(start..start + extent::line(&content[..content.floor_char_boundary(200)]));
        let message = "this looks like a FASTA sequence file, which shares the extension `.fa`; it is not checked";
        return Some(Problem::new(ProblemKind::Fasta, span, message));
    }
    let message = || format!("the limit for a file is {} MiB", limits::FILE_BYTES >> 20);
    (text.len() > limits::FILE_BYTES).then(|| Problem::limit(Span::at(0), message()))
}

struct FileParser<'t> {
    builder: Builder<'t>,
    layout: Layout<'t>,
    block: Option<OpenBlock>,
    /// A block was ended by an item, so a `}` that comes later has been accounted for.
    brace_owed: bool,
}

impl<'t> FileParser<'t> {
    fn new(text: &'t str) -> FileParser<'t> {
        FileParser { builder: Builder::new(text), layout: Layout::new(text), block: None, brace_owed: false }
    }

    fn run(mut self, shadowed: &[&'static str]) -> SourceFile {
        self.builder.shadowed = shadowed.to_vec();
        let mut tokens = Vec::new();
        while let Some(role) = self.layout.next(&mut tokens) {
            keywords::mark(self.builder.text, &mut tokens, role, shadowed);
            self.statement(role, &tokens);
            if let Some(block) = &mut self.block {
                self.layout.skip_to(block.push_plain(&mut self.builder, self.layout.terminator().end));
            }
        }
        self.close_block(None);
        mentions::check_latex_marks(&mut self.builder);
        mentions::check_normalized(&mut self.builder);
        let mut file = self.builder.file;
        file.comments = self.layout.comments;
        file.problems.sort_by_key(|problem| problem.span.start);
        file
    }

    fn statement(&mut self, role: Role, tokens: &[Token]) {
        if matches!(role, Role::Item | Role::Header(_)) {
            self.close_block(None);
        }
        let start = self.builder.mark();
        self.builder.start_statement(role, tokens);
        self.builder.check_keyword_case(tokens);
        match role {
            Role::Close => self.close_block(Some(tokens[0].span)),
            Role::Header(block) => self.block = Some(OpenBlock::new(&mut self.builder, block, tokens, start)),
            Role::Member(_) => self.block.iter_mut().for_each(|block| block.push(&mut self.builder, tokens)),
            Role::Item if self.absorbs(tokens) => {}
            Role::Item => {
                let mark = self.builder.mark();
                let kind = self.builder.item(tokens, &self.layout.cuts);
                let repair = || self.builder.declaration_repair(tokens, false);
                if let Some(repair) = self.builder.failed_since(mark).then(repair).flatten()
                    && self.builder.report_repair(mark, span_of(tokens), repair, &mut Default::default())
                {
                    return self.push_item(span_of(tokens), true, ItemKind::Error);
                }
                self.push_item(span_of(tokens), self.builder.failed_since(start), kind);
            }
        }
    }

    /// Takes a stray line whose cause has been reported: one more of a block that has no first line, or a late `}`.
    fn absorbs(&mut self, tokens: &[Token]) -> bool {
        if tokens.len() == 1 && tokens[0].kind == TokenKind::CloseBrace && std::mem::take(&mut self.brace_owed) {
            self.push_item(tokens[0].span, true, ItemKind::Error);
            return true;
        }
        match self.builder.file.items.last_mut() {
            Some(Item { kind: ItemKind::Error, span, .. }) if items::belongs_in_block(self.builder.text, tokens) => {
                *span = span.cover(span_of(tokens));
                true
            }
            _ => false,
        }
    }

    fn close_block(&mut self, close: Option<Span>) {
        if let Some(block) = self.block.take() {
            let (span, broken, kind) = block.finish(&mut self.builder, close);
            self.push_item(span, broken, kind);
            self.brace_owed = close.is_none();
        }
    }

    fn push_item(&mut self, span: Span, broken: bool, kind: ItemKind) {
        let docs = docs_above(self.builder.text, &self.layout.comments, span.start);
        self.builder.file.items.push(Item { span, docs, broken, kind });
    }
}

fn docs_above(text: &str, comments: &[Span], item: u32) -> Option<Span> {
    let before = |offset: u32| text[..offset as usize].trim_end_matches(is_space);
    let mut docs: Option<Span> = None;
    for &comment in comments[..comments.partition_point(|comment| comment.start < item)].iter().rev() {
        let below = before(docs.map_or(item, |docs| docs.start));
        let adjacent = matches!(below.get(comment.end as usize..), Some("\n" | "\r\n" | "\r"));
        if !adjacent || before(comment.start).ends_with(|c| !is_line_end(c)) {
            break;
        }
        docs = Some(docs.map_or(comment, |docs| docs.cover(comment)));
    }
    docs
}
