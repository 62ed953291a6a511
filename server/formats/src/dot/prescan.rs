//! A pass over the tokens before Graphviz's parser, which keeps no places and has no limits of its own.
//!
//! It follows valid statements only. The parser stops at the first invalid one, so what follows costs nothing.

use std::iter::Peekable;
use std::mem::take;
use std::ops::Range;

use fa_automata::Budget;
use graphviz_pure_core::Graph;
use graphviz_pure_parser::lexer::TokenKind;
use rustc_hash::FxHashMap;

use super::cost::{Cost, attribute_bytes};
use super::drawing::EDGE_LABELS;
use super::parse::damaged;
use super::tokens::Tokens;
use super::{ALPHABET_ATTRIBUTE, not_an_automaton};
use crate::Error;

/// Where the parts of a graph are first written.
#[derive(Default)]
pub(super) struct Places {
    /// The graph's first keyword.
    pub(super) header: Range<usize>,
    /// Each node's name and place, in the order of the parser's ids.
    pub(super) nodes: Vec<(String, Range<usize>)>,
    /// The edge labels, by their undecoded text.
    pub(super) labels: FxHashMap<String, Range<usize>>,
    /// The edges that are written without a label, by their ends.
    pub(super) unlabelled: FxHashMap<(usize, usize), Range<usize>>,
    pub(super) alphabet: Range<usize>,
    /// The edges that the statements write, before any are merged.
    pub(super) edge_count: u64,
}

/// A name, a number or a string, with the strings that `+` joins to it.
struct Id {
    text: String,
    is_html: bool,
    span: Range<usize>,
}

/// One side of an arrow.
enum Operand {
    Nodes { count: u64, first: usize, span: Range<usize> },
    Subgraph { size: u64, name: Option<String> },
}

#[derive(Default)]
struct Statement {
    /// The `graph`, `node` or `edge` that opens a statement of defaults.
    keyword: Option<TokenKind>,
    operands: Vec<Operand>,
    attribute_bytes: u64,
    has_label: bool,
    has_key: bool,
}

/// A subgraph that is open, and the statement that waits for its end.
struct Scope {
    name: Option<String>,
    outer: Statement,
    mentions_before: u64,
}

struct Scanner<'a> {
    tokens: Peekable<Tokens<'a>>,
    budget: &'a Budget,
    /// The place of the last token.
    span: Range<usize>,
    is_strict: bool,
    statement: Statement,
    scopes: Vec<Scope>,
    mentions: u64,
    node_ids: FxHashMap<String, usize>,
    /// For each name, how many subgraphs have it and how many nodes they mention, since a name reopens a subgraph.
    named: FxHashMap<String, (u64, u64)>,
    cost: Cost,
    places: Places,
}

/// Checks the limits of a text that opens a graph, and finds its places.
pub(super) fn prescan(text: &str, budget: &Budget) -> Result<Places, Error> {
    let mut scanner = Scanner {
        tokens: Tokens::new(text).peekable(),
        budget,
        span: 0..0,
        is_strict: false,
        statement: Statement::default(),
        scopes: Vec::new(),
        mentions: 0,
        node_ids: FxHashMap::default(),
        named: FxHashMap::default(),
        cost: Cost::default(),
        places: Places::default(),
    };
    scanner.is_strict = scanner.next()? == TokenKind::Strict;
    scanner.places.header = scanner.span.clone();
    while !matches!(scanner.next()?, TokenKind::LBrace | TokenKind::Eof) {}
    if scanner.body()? {
        scanner.expect_end()?;
    }
    scanner.cost.check(&scanner.span, budget)?;
    Ok(Places { edge_count: scanner.cost.edges, ..scanner.places })
}

impl Scanner<'_> {
    fn next(&mut self) -> Result<TokenKind, Error> {
        self.cost.check(&self.span, self.budget)?;
        let Some((token, span)) = self.tokens.next() else { return Ok(TokenKind::Eof) };
        self.cost.add_token(span.len());
        self.span = span;
        Ok(token.kind)
    }

    fn skip(&mut self, kind: &TokenKind) -> Result<bool, Error> {
        let is_next = self.tokens.peek().is_some_and(|(token, _)| token.kind == *kind);
        if is_next { self.next().map(|_| true) } else { Ok(false) }
    }

    fn is_at_id(&mut self) -> bool {
        let kind = self.tokens.peek().map(|(token, _)| &token.kind);
        matches!(kind, Some(TokenKind::Ident(_) | TokenKind::Quoted(_) | TokenKind::Html(_)))
    }

    fn id(&mut self) -> Result<Option<Id>, Error> {
        if !self.is_at_id() {
            return Ok(None);
        }
        let (text, is_html) = match self.next()? {
            TokenKind::Ident(text) => return self.bare_id(text).map(Some),
            TokenKind::Html(text) => (text, true),
            TokenKind::Quoted(text) => (text, false),
            _ => return Ok(None),
        };
        let mut id = Id { text, is_html, span: self.span.clone() };
        while self.skip(&TokenKind::Plus)? {
            let (TokenKind::Quoted(more) | TokenKind::Html(more)) = self.next()? else { break };
            id = Id { text: id.text + &more, is_html: false, span: id.span.start..self.span.end };
        }
        Ok(Some(id))
    }

    /// Refuses the bare names that Graphviz reads as something other than they seem.
    fn bare_id(&mut self, text: String) -> Result<Id, Error> {
        let span = self.span.clone();
        if let Some((token, next)) = self.tokens.peek()
            && matches!(token.kind, TokenKind::Ident(_))
            && next.start == span.end
        {
            return Err(damaged(span.start..next.end, "Graphviz splits this name in two; put it in double quotes"));
        }
        if text.contains(|character: char| character.is_whitespace() || "“”„\u{200b}\u{feff}".contains(character))
        {
            let cause =
                "Graphviz takes a curly quote, or a no-break or zero-width space, for part of a name; retype it";
            return Err(damaged(span, cause));
        }
        Ok(Id { text, is_html: false, span })
    }

    /// Scans up to the graph's closing brace, and says whether there is one.
    fn body(&mut self) -> Result<bool, Error> {
        let mut previous = TokenKind::LBrace;
        loop {
            if let Some(id) = self.id()? {
                self.after_id(id, &previous)?;
                previous = TokenKind::Semi;
                continue;
            }
            let kind = self.next()?;
            match kind {
                TokenKind::Eof => {
                    self.end_statement();
                    return Ok(false);
                }
                TokenKind::LBracket => self.attributes()?,
                TokenKind::Graph | TokenKind::Node | TokenKind::Edge => {
                    self.end_statement();
                    self.statement.keyword = Some(kind.clone());
                }
                TokenKind::Subgraph | TokenKind::LBrace => self.open_subgraph(&kind, &previous)?,
                TokenKind::RBrace => {
                    self.end_statement();
                    let Some(scope) = self.scopes.pop() else { return Ok(true) };
                    self.close_subgraph(scope);
                }
                _ => {}
            }
            previous = kind;
        }
    }

    fn after_id(&mut self, id: Id, previous: &TokenKind) -> Result<(), Error> {
        if *previous == TokenKind::Colon {
            self.statement.attribute_bytes += attribute_bytes("port", &id.text);
        } else if self.skip(&TokenKind::Equals)? {
            // `node name = […]` is a statement of defaults, so only a value shows an attribute of the graph.
            if let Some(value) = self.id()? {
                self.end_statement();
                self.graph_attribute(&id.text, value);
            }
        } else {
            self.node(id, previous);
        }
        Ok(())
    }

    fn node(&mut self, id: Id, previous: &TokenKind) {
        if !matches!(previous, TokenKind::Comma | TokenKind::Arrow | TokenKind::DashDash) {
            self.end_statement();
        }
        let count = self.node_ids.len();
        let node = *self.node_ids.entry(Graph::node_key(&id.text, id.is_html).into_owned()).or_insert(count);
        if node == count {
            self.places.nodes.push((id.text, id.span.clone()));
        }
        self.mentions += 1;
        self.cost.mention_node(node == count);
        match self.statement.operands.last_mut() {
            Some(Operand::Nodes { count, .. }) if *previous == TokenKind::Comma => *count += 1,
            _ => self.statement.operands.push(Operand::Nodes { count: 1, first: node, span: id.span }),
        }
    }

    fn graph_attribute(&mut self, name: &str, value: Id) {
        self.cost.add_graph_attribute(name, &value.text);
        if name == ALPHABET_ATTRIBUTE {
            self.places.alphabet = value.span;
        }
    }

    fn attributes(&mut self) -> Result<(), Error> {
        while let Some(Id { text: name, .. }) = self.id()? {
            let Some(value) = (if self.skip(&TokenKind::Equals)? { self.id()? } else { None }) else { break };
            _ = self.skip(&TokenKind::Comma)? || self.skip(&TokenKind::Semi)?;
            let statement = &mut self.statement;
            let is_of_edges = statement.operands.len() > 1 || statement.keyword == Some(TokenKind::Edge);
            if is_of_edges && EDGE_LABELS.contains(&&*name) {
                statement.has_label = true;
                self.places.labels.entry(value.text.clone()).or_insert(value.span.clone());
            }
            statement.has_key |= name == "key";
            statement.attribute_bytes += attribute_bytes(&name, &value.text);
            match statement.keyword {
                Some(TokenKind::Node) => self.cost.node_defaults.set(&name, &value.text),
                Some(TokenKind::Edge) => self.cost.edge_defaults.set(&name, &value.text),
                Some(_) => self.graph_attribute(&name, value),
                None => {}
            }
        }
        Ok(())
    }

    fn open_subgraph(&mut self, opening: &TokenKind, previous: &TokenKind) -> Result<(), Error> {
        if !matches!(previous, TokenKind::Arrow | TokenKind::DashDash) {
            self.end_statement();
        }
        let mut name = None;
        if *opening == TokenKind::Subgraph {
            name = self.id()?.map(|id| id.text);
            self.skip(&TokenKind::LBrace)?;
        }
        self.cost.open_subgraph(name.as_ref().and_then(|name| self.named.get(name)).map_or(0, |&(count, _)| count));
        self.scopes.push(Scope { name, outer: take(&mut self.statement), mentions_before: self.mentions });
        Ok(())
    }

    fn close_subgraph(&mut self, Scope { name, outer, mentions_before }: Scope) {
        let size = self.mentions - mentions_before;
        if let Some(name) = &name {
            let (count, total) = self.named.entry(name.clone()).or_default();
            (*count, *total) = (*count + 1, *total + size);
        }
        self.cost.depth -= 1;
        self.statement = outer;
        self.statement.operands.push(Operand::Subgraph { size, name });
    }

    fn end_statement(&mut self) {
        let Statement { operands, attribute_bytes, has_label, has_key, .. } = take(&mut self.statement);
        let size = |operand: &Operand| match operand {
            Operand::Nodes { count, .. } => *count,
            Operand::Subgraph { size, name } => name.as_ref().map_or(*size, |name| self.named[name].1),
        };
        if let [only] = &operands[..] {
            self.cost.add_copies(size(only), attribute_bytes);
        }
        for pair in operands.windows(2) {
            self.cost.add_edges(size(&pair[0]) * size(&pair[1]), attribute_bytes, self.is_strict || has_key);
            if let [Operand::Nodes { first: tail, span: left, .. }, Operand::Nodes { first: head, span: right, .. }] =
                pair
                && !has_label
            {
                self.places.unlabelled.entry((*tail, *head)).or_insert(left.start..right.end);
            }
        }
    }

    /// Refuses text after the graph, which the parser would pass over.
    fn expect_end(&mut self) -> Result<(), Error> {
        self.skip(&TokenKind::Semi)?;
        match self.next()? {
            TokenKind::Eof if self.span.is_empty() => Ok(()),
            TokenKind::Strict | TokenKind::Graph | TokenKind::Digraph => {
                let message = "a second graph starts here; put each automaton in a file of its own";
                Err(not_an_automaton(self.span.clone(), message))
            }
            _ => Err(damaged(self.span.clone(), "this stands after the `}` that ends the graph")),
        }
    }
}
