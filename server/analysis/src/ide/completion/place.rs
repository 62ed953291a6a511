//! What may stand at the cursor. It is read from tokens, since the line is most often half typed.

use fa_grammar::builtins::{Construction, Keyword};
use fa_grammar::{Span, TokenKind};

use super::description::{self, Inside};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum BlockKind {
    Automaton,
    Grammar,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Place<'a> {
    /// The start of an item.
    Item,
    /// The start of a line in a block.
    Line(BlockKind),
    Keywords(&'static [Keyword]),
    /// A property, after `is` or `is not`.
    Property {
        negated: bool,
    },
    AlphabetEntry,
    State,
    /// A label, with the names of the transition's sources. A table's column has none.
    Label(Vec<&'a str>),
    Arrow,
    Expression {
        starts_claim: bool,
        /// A verb or a comparison may come next.
        ends_subject: bool,
    },
    /// A definition of the file with this alias, after the dot.
    Member(&'a str),
    /// Inside a description or a finite set.
    Set(Inside<'a>),
    /// A state of the automaton with this name, in `reaching` or `accepted_from`.
    StateOf(&'a str),
    /// A proof. After `by` it may be the name of one.
    Proof {
        may_be_named: bool,
    },
    /// Inside a proof, with the keyword that may still come.
    InProof(Option<Keyword>),
    /// A word after `accepts`, or an image in `map`.
    Word,
    /// Textbook notation, or with a variable a rule's right side.
    Formula(Option<&'a str>),
    /// A named symbol, after `<` in a formula.
    NamedSymbol,
    /// A LaTeX command, after its backslash.
    Glyph {
        in_formula: bool,
    },
    /// A file in this folder.
    Path(&'a str),
    /// A diagnostic's code, after `# allow:`.
    Code,
}

pub(super) struct Site<'a> {
    pub(super) place: Place<'a>,
    /// The length of what has been typed of it.
    pub(super) typed: usize,
    pub(super) block: Option<BlockKind>,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) text: &'a str,
    pub(super) kind: TokenKind,
}

/// The place at the end of `text`. `text` runs from the start of an item, or of the file, to the cursor.
pub(super) fn site(text: &str) -> Option<Site<'_>> {
    // With one more letter the cursor is always in a token, and in the statement that typing would continue.
    let mut tokens = fa_grammar::tokens(&format!("{text}x"));
    tokens.truncate(tokens.iter().rposition(|&(_, kind)| kind != TokenKind::End)? + 1);
    let token = |(span, kind): (Span, TokenKind)| Token {
        text: &text[span.start as usize..text.len().min(span.end as usize)],
        kind,
    };
    let current = token(tokens.pop()?);
    let tokens: Vec<Token> = tokens.into_iter().filter(|&(_, kind)| kind != TokenKind::Comment).map(token).collect();
    let mut statements: Vec<&[Token]> = tokens.split(|token| token.kind == TokenKind::End).collect();
    let before = statements.pop()?;
    let block = statements.iter().fold(None, |block, statement| block_after(statement, block));
    let follows_row = statements.last().and_then(|row| row.first()).is_some_and(|first| first.kind == TokenKind::Bar);

    let letters = tail(text, char::is_alphanumeric);
    let is_escaped = text[..text.len() - letters].ends_with('\\');
    let in_formula =
        current.kind == TokenKind::Formula || (current.kind == TokenKind::Unclosed && current.text.starts_with('$'));
    let (place, typed) = match current.kind {
        TokenKind::Comment => {
            let is_list = current.text.trim_start_matches(['#', ' ']).starts_with("allow:");
            (is_list.then_some(Place::Code)?, tail(text, |character| character.is_alphabetic() || character == '-'))
        }
        _ if is_escaped && (in_formula || current.kind == TokenKind::Name) => {
            (Place::Glyph { in_formula }, letters + 1)
        }
        _ if in_formula => {
            let name = tail(text, |character| character.is_alphanumeric() || character == '_');
            let variable = before.first().filter(|_| block == Some(BlockKind::Grammar)).map(|first| first.text);
            let is_bracketed = text[..text.len() - name].ends_with('<');
            if is_bracketed { (Place::NamedSymbol, name + 1) } else { (Place::Formula(variable), name) }
        }
        TokenKind::Unclosed if matches!(before, [Token { text: "import", .. }]) => {
            let path = current.text.strip_prefix('"')?;
            let name = tail(path, |character| character != '/');
            (Place::Path(&path[..path.len() - name]), name)
        }
        TokenKind::Unclosed if !current.text.starts_with('\'') => return None,
        TokenKind::Name | TokenKind::Keyword | TokenKind::Unclosed => {
            let place = match block {
                Some(block) => in_block(before, block, follows_row)?,
                None => at_top_level(before)?,
            };
            (place, current.text.len())
        }
        _ => return None,
    };
    Some(Site { place, typed, block })
}

/// The length of the run at the end of `text` whose characters fit.
fn tail(text: &str, fits: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_end_matches(fits).len()
}

fn block_after(statement: &[Token], block: Option<BlockKind>) -> Option<BlockKind> {
    match statement.first() {
        Some(Token { kind: TokenKind::CloseBrace, .. }) => None,
        Some(Token { kind: TokenKind::Keyword, text }) => match text.to_ascii_lowercase().as_str() {
            "dfa" | "nfa" | "partial" => Some(BlockKind::Automaton),
            "grammar" => Some(BlockKind::Grammar),
            _ => block,
        },
        _ => block,
    }
}

fn in_block<'a>(before: &[Token<'a>], block: BlockKind, follows_row: bool) -> Option<Place<'a>> {
    let Some((first, last)) = before.first().zip(before.last()) else { return Some(Place::Line(block)) };
    let is_listing =
        matches!(last.kind, TokenKind::Comma | TokenKind::Keyword | TokenKind::OpenBrace | TokenKind::Arrow);
    if first.kind == TokenKind::Bar {
        return Some(if follows_row { Place::State } else { Place::Label(Vec::new()) });
    }
    if first.kind == TokenKind::Keyword && is_listing {
        return Some(if first.text == "alphabet" { Place::AlphabetEntry } else { Place::State });
    }
    if before.iter().any(|token| token.kind == TokenKind::Arrow) {
        return is_listing.then_some(Place::State);
    }
    // The sources end, and then the labels, where a name follows another without a comma.
    let ends_list = |at: &usize| before[*at..].iter().take(2).all(|token| token.kind != TokenKind::Comma);
    let mut ends = (0..before.len()).filter(ends_list);
    Some(match (block, ends.next(), ends.next()) {
        (BlockKind::Grammar, ..) | (_, _, Some(_)) => Place::Arrow,
        (_, None, _) => Place::State,
        (_, Some(end), None) => Place::Label(before[..=end].iter().step_by(2).map(|source| source.text).collect()),
    })
}

fn at_top_level<'a>(before: &[Token<'a>]) -> Option<Place<'a>> {
    let Some((first, last)) = before.first().zip(before.last()) else { return Some(Place::Item) };
    if let Some(inside) = description::inside(before).filter(|_| last.kind != TokenKind::Dot) {
        return Some(Place::Set(inside));
    }
    // A closed set is one operand, whatever keywords and comparisons it has.
    let mut depth = 0;
    let is_outside = |token: &&Token| {
        let was_outside = depth == 0;
        depth += i64::from(token.kind == TokenKind::OpenSet) - i64::from(token.kind == TokenKind::CloseSet);
        was_outside || last.kind == TokenKind::Dot
    };
    let before: Vec<Token> = before.iter().filter(is_outside).copied().collect();
    match (first.text, before.len()) {
        ("partial", 1) => Some(Place::Keywords(&[Keyword::Dfa])),
        ("import", 2) => Some(Place::Keywords(&[Keyword::As])),
        ("alphabet", length) => (length == 1 || matches!(last.kind, TokenKind::Comma | TokenKind::OpenBrace))
            .then_some(Place::AlphabetEntry),
        ("let", 3..) => Some(in_expression(&before[3..], false)),
        ("proof", 3..) => Some(in_proof(&before[3..], false)),
        ("assert", _) => in_claim(&before[1..]),
        _ => None,
    }
}

fn in_claim<'a>(before: &[Token<'a>]) -> Option<Place<'a>> {
    let verb = before.iter().skip(1).position(|token| token.kind == TokenKind::Keyword).map(|at| &before[at + 1..]);
    match verb {
        Some([Token { text: "is", .. }]) => Some(Place::Property { negated: false }),
        Some([Token { text: "is", .. }, Token { text: "not", .. }]) => Some(Place::Property { negated: true }),
        Some([.., Token { text: "a", .. }]) if verb?[0].text == "is" => {
            Some(Place::Keywords(&[Keyword::Dfa, Keyword::Regex, Keyword::Grammar]))
        }
        Some([.., Token { text: "an", .. }]) if verb?[0].text == "is" => Some(Place::Keywords(&[Keyword::Nfa])),
        Some([Token { text: "is", .. }, name]) if Construction::named(name.text).is_some() => {
            Some(Place::Keywords(&[Keyword::Of]))
        }
        Some([Token { text: "is", .. }, _, Token { text: "of", .. }, rest @ ..]) => Some(in_expression(rest, false)),
        Some([Token { text: "is", .. }, Token { text: "not", .. }, Token { text: "regular", .. }, rest @ ..]) => {
            Some(rest.split_first().map_or(Place::Keywords(&[Keyword::By]), |(_, proof)| in_proof(proof, true)))
        }
        Some([Token { text: "is", .. }, ..]) => None,
        Some(_) => Some(Place::Word),
        None => match before.iter().position(|token| token.kind == TokenKind::Comparison) {
            Some(_) if before[0].kind == TokenKind::Keyword => None,
            Some(at) => Some(in_expression(&before[at + 1..], false)),
            None => Some(in_expression(before, true)),
        },
    }
}

fn in_proof<'a>(before: &[Token<'a>], may_be_named: bool) -> Place<'a> {
    let next = match before {
        [] => return Place::Proof { may_be_named },
        [module, Token { kind: TokenKind::Dot, .. }] => return Place::Member(module.text),
        [Token { text: "pumping", .. }, _, ..] => Some(Keyword::Times),
        [Token { text: "fooling", .. }, _, ..] => Some(Keyword::With),
        _ => None,
    };
    Place::InProof(next.filter(|next| before.iter().all(|token| token.text != next.as_str())))
}

fn in_expression<'a>(before: &[Token<'a>], is_subject: bool) -> Place<'a> {
    use TokenKind::*;
    if let [.., module, Token { kind: Dot, .. }] = before {
        return Place::Member(module.text);
    }
    if let [.., function, Token { kind: OpenParen, .. }, automaton, Token { kind: Comma, .. }] = before
        && fa_grammar::builtins::Function::named(function.text).is_some_and(fa_grammar::builtins::Function::takes_state)
    {
        return Place::StateOf(automaton.text);
    }
    let argument = before.iter().rfind(|token| matches!(token.kind, Arrow | Comma | OpenParen | CloseParen));
    if argument.is_some_and(|token| token.kind == Arrow) {
        return Place::Word;
    }
    let count = |kind| before.iter().filter(|token| token.kind == kind).count();
    let is_whole = before.last().is_some_and(|last| !matches!(last.kind, Bar | Cup | And | Minus | Not | Caret));
    Place::Expression {
        starts_claim: is_subject && before.is_empty(),
        ends_subject: is_subject && is_whole && count(OpenParen) <= count(CloseParen),
    }
}
