//! Regular expressions: `+` is union, `!`, `λ` and `ε` are the empty word, and all but `*` and parentheses is a symbol.
//!
//! JFLAP 8 lets its user choose other signs, and saves no word of that choice. But it lists every symbol and no operator.

use roxmltree::Node;
use rustc_hash::FxHashSet;

use super::Reader;
use super::xml::Element;
use crate::escape::quoted;
use crate::{Error, Expression, Token};

impl Reader<'_> {
    pub(super) fn expression(&mut self, structure: Node) -> Result<Expression, Error> {
        let holder = structure.element("expression").or(structure.element("exp")).or(structure.substructure("exp"));
        let element = holder.map(|holder| holder.first_element_child().unwrap_or(holder));
        let span = element.map_or(structure.tag_span(), |element| element.range());
        let text = element.map(Element::content).unwrap_or_default();
        if self.is_version_8 && !self.tokenizer.lists("{") {
            self.tokenizer.add(EMPTY_SET);
        }
        let mut warned = FxHashSet::default();
        let mut tokens = Vec::new();
        for piece in self.tokenizer.split(&text, self.budget)? {
            let operator = if self.is_version_8 {
                version_8_operator(piece, self.tokenizer.lists(piece))
            } else {
                operator(piece)
            };
            if operator.is_none()
                && let Some(advice) = advice_for(piece, self.is_version_8).filter(|_| warned.insert(piece))
            {
                let message = format!("JFLAP reads {} in an expression as a symbol; {advice}", quoted(piece));
                self.warnings.push(span.clone(), message);
            }
            tokens.push(operator.unwrap_or_else(|| Token::Symbol(self.symbols.intern(piece))));
        }
        match syntax_error(&tokens) {
            Some(syntax_error) => Err(Error::at(span, format!("the regular expression {syntax_error}"))),
            None => Ok(Expression { tokens }),
        }
    }
}

/// One of JFLAP 8's signs for the empty language.
const EMPTY_SET: &str = "{}";

fn operator(sign: &str) -> Option<Token> {
    Some(match sign {
        "+" => Token::Union,
        "*" => Token::Star,
        "(" => Token::Open,
        ")" => Token::Close,
        "!" | "λ" | "ε" => Token::Epsilon,
        _ => return None,
    })
}

fn version_8_operator(sign: &str, is_listed: bool) -> Option<Token> {
    match sign {
        "∅" | "Ø" | "ø" | EMPTY_SET => Some(Token::Empty),
        "*" | "!" => operator(sign),
        _ if is_listed => None,
        "|" => Some(Token::Union),
        "[" | "{" | "<" => Some(Token::Open),
        "]" | "}" | ">" => Some(Token::Close),
        "Λ" => Some(Token::Empty),
        _ => operator(sign),
    }
}

fn advice_for(symbol: &str, is_version_8: bool) -> Option<&'static str> {
    Some(match symbol {
        "+" | "|" | "(" | "λ" | "ε" | "Λ" if is_version_8 => "the file's alphabet lists it",
        "|" | "∪" => "its union is `+`",
        "?" => "for an optional part, write `(a+!)`",
        "[" => "for a class, write `(a+b+c)`",
        "." | "·" => "it is neither a wildcard nor concatenation",
        "^" => "it has no powers, and its star is a plain `*`",
        "ϵ" | "ɛ" | "Λ" => "its empty word is `!`, `λ` or `ε`",
        "∅" | "Ø" | "ø" | "Σ" => "it has no sign for a set of words or symbols",
        _ if symbol.trim().is_empty() => "remove the spaces unless words really hold them",
        _ => return None,
    })
}

fn syntax_error(tokens: &[Token]) -> Option<&'static str> {
    let mut depth = 0_usize;
    let mut previous = None;
    for &token in tokens {
        let lacks_operand = matches!(previous, None | Some(Token::Open | Token::Union));
        match token {
            Token::Union if lacks_operand => return Some("has a `+` with nothing before it"),
            Token::Star if lacks_operand => return Some("has a `*` with nothing before it"),
            Token::Close if depth == 0 => return Some("has a `)` that closes nothing"),
            Token::Close if previous == Some(Token::Union) => return Some(DANGLING_PLUS),
            Token::Close if lacks_operand => return Some("has empty parentheses; the empty word is `!`"),
            Token::Close => depth -= 1,
            Token::Open => depth += 1,
            _ => {}
        }
        previous = Some(token);
    }
    match previous {
        None => Some("is empty"),
        Some(Token::Union) => Some(DANGLING_PLUS),
        _ => (depth > 0).then_some("has a `(` that is never closed"),
    }
}

const DANGLING_PLUS: &str = "has a `+` with nothing after it; in JFLAP `+` is union, and one or more `a` is `aa*`";
