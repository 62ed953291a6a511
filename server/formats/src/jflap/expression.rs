//! Regular expressions: `+` is union, `!` and `λ` are ε, and all but `*` and parentheses is a symbol.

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
        let mut warned = FxHashSet::default();
        let mut tokens = Vec::new();
        for piece in self.tokenizer.split(&text, self.budget)? {
            tokens.push(match piece {
                "+" => Token::Union,
                "*" => Token::Star,
                "(" => Token::Open,
                ")" => Token::Close,
                "!" | "λ" => Token::Epsilon,
                "ε" if self.is_version_8 => Token::Epsilon,
                "∅" | "Ø" | "ø" if self.is_version_8 => Token::Empty,
                _ => {
                    if let Some(advice) = advice_for(piece).filter(|_| warned.insert(piece)) {
                        let message = format!("JFLAP reads {} in an expression as a symbol; {advice}", quoted(piece));
                        self.warnings.push(span.clone(), message);
                    }
                    Token::Symbol(self.symbols.intern(piece))
                }
            });
        }
        match syntax_error(&tokens) {
            Some(syntax_error) => Err(Error::at(span, format!("the regular expression {syntax_error}"))),
            None => Ok(Expression { tokens }),
        }
    }
}

fn advice_for(symbol: &str) -> Option<&'static str> {
    Some(match symbol {
        "|" | "∪" => "its union is `+`",
        "?" => "for an optional part, write `(a+!)`",
        "[" => "for a class, write `(a+b+c)`",
        "." | "·" => "it is neither a wildcard nor concatenation",
        "^" => "it has no powers, and its star is a plain `*`",
        "ε" | "ϵ" => "its empty word is `!` or `λ`",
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
