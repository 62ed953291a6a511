//! Cuts tokens into statements, and follows the blocks that they stand in.
//!
//! Each statement is then parsed on its own, so this is also where the parser recovers from an error.

mod continuation;
mod line;
mod recovery;

use self::line::{Counts, LineEnd};
use super::TokenKind::{Bar, CloseBrace};
use super::{Token, keywords, proofs, sets};
use crate::Span;
use crate::builtins::Keyword;
use crate::unicode::is_line_end;

/// How far into a `dfa` its first set or pair is looked for.
const LOOKAHEAD_BYTES: usize = 64 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BlockKind {
    Automaton,
    Grammar,
    /// Opened by a word that is no keyword.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// A whole item.
    Item,
    /// The start of an item with a block, with its `{` if it has one.
    Header(BlockKind),
    /// A statement in a block.
    Member(BlockKind),
    /// The `}` of a block.
    Close,
}

pub(crate) struct Layout<'t> {
    text: &'t str,
    at: usize,
    terminator: Span,
    block: Option<BlockKind>,
    /// Whether the block is a `dfa` whose states are named by sets or pairs.
    has_compound_names: bool,
    pub(crate) comments: Vec<Span>,
    /// The tokens of the last statement that start a line where the statement should have ended.
    pub(crate) cuts: Vec<usize>,
}

impl<'t> Layout<'t> {
    pub(crate) fn new(text: &'t str) -> Layout<'t> {
        Layout {
            text,
            at: 0,
            terminator: Span::default(),
            block: None,
            has_compound_names: false,
            comments: Vec::new(),
            cuts: Vec::new(),
        }
    }

    /// The line end or `;` after the last statement, or an empty span where it ended without one.
    pub(crate) fn terminator(&self) -> Span {
        self.terminator
    }

    /// Goes on from `offset`, after statements of the block that were read by other means.
    pub(crate) fn skip_to(&mut self, offset: u32) {
        self.at = offset as usize;
    }

    /// Puts the next statement, which is never empty, into `tokens`.
    pub(crate) fn next(&mut self, tokens: &mut Vec<Token>) -> Option<Role> {
        tokens.clear();
        self.cuts.clear();
        let mut counts = Counts::default();
        let stop = self.line(tokens, 0, &mut counts);
        let first = *tokens.first()?;
        if let Some(block) = self.block {
            if first.kind == CloseBrace {
                self.block = None;
                return Some(Role::Close);
            }
            if stop != LineEnd::Header && !self.leaves_block(tokens, counts) {
                match block {
                    _ if stop != LineEnd::Break => {}
                    BlockKind::Grammar if !self.starts_alphabet(tokens) || counts.arrows > 0 => {
                        self.continue_rule(tokens)
                    }
                    _ => self.continue_member(tokens, counts),
                }
                if self.has_compound_names && !self.starts_alphabet(tokens) {
                    sets::collapse_state_names(self.text, tokens);
                }
                return Some(Role::Member(block));
            }
        }
        self.block =
            keywords::block(&self.text[first.span]).or((stop == LineEnd::Header).then_some(BlockKind::Unknown));
        match (self.block, stop) {
            (Some(_), LineEnd::Break) => self.take_brace_from_next_line(tokens),
            (None, LineEnd::Break) => self.continue_item(tokens, counts),
            _ => {}
        }
        let keyword = Keyword::named_in_any_case(&self.text[first.span]);
        match keyword.filter(|_| self.cuts.is_empty()) {
            Some(Keyword::Let) => sets::collapse(self.text, tokens),
            Some(Keyword::Assert) => {
                proofs::collapse_claim(self.text, tokens);
                sets::collapse(self.text, tokens);
            }
            Some(Keyword::Proof) => proofs::collapse_definition(tokens),
            _ => {}
        }
        self.has_compound_names =
            matches!(keyword, Some(Keyword::Dfa | Keyword::Partial)) && self.names_states_by_sets();
        Some(self.block.map_or(Role::Item, Role::Header))
    }

    /// Looks through the first lines of the block that starts here. `accept {p, q}` is one state only if they show it.
    fn names_states_by_sets(&self) -> bool {
        let mut ahead = Layout { at: self.at, block: self.block, ..Layout::new(self.text) };
        let rest = &self.text[self.at..];
        let near = rest[..rest.floor_char_boundary(LOOKAHEAD_BYTES)].split('}').next().unwrap_or("");
        let (mut tokens, mut row_end) = (Vec::new(), None);
        while near.contains(['{', '(', '∅']) && ahead.at < self.at + LOOKAHEAD_BYTES {
            tokens.clear();
            let (mut counts, before) = (Counts::default(), ahead.at);
            let stop = ahead.line(&mut tokens, 0, &mut counts);
            let Some(first) = tokens.first().filter(|first| first.kind != CloseBrace) else { break };
            if stop == LineEnd::Header || (counts.arrows == 0 && ahead.starts_item(&tokens)) {
                break;
            }
            let is_next_line =
                row_end == Some(before) && !self.text[before..first.span.start as usize].contains(is_line_end);
            if sets::introduces_state_name(self.text, &tokens, is_next_line) {
                return true;
            }
            row_end = (first.kind == Bar).then_some(ahead.at);
        }
        false
    }
}
