//! What the glyphs and LaTeX commands of the textbook notation mean.

use unicode_normalization::UnicodeNormalization;

use super::{Operator, Piece};
use crate::syntax::ExprKind;
use crate::unicode;

pub(crate) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The glyphs and commands that have a meaning of their own.
pub(crate) fn meaning(text: &str) -> Option<Piece> {
    Some(match text {
        "|" | "∪" | "∣" | r"\cup" | r"\mid" | r"\vert" => Piece::Operator(Operator::Union),
        "+" => Piece::Plus,
        "&" | "∩" | r"\cap" => Piece::Operator(Operator::Intersection),
        "∖" | "-" | "−" | "–" | r"\setminus" | r"\smallsetminus" => Piece::Operator(Operator::Difference),
        "·" | "⋅" | "∘" | "◦" | r"\cdot" | r"\circ" => Piece::Operator(Operator::Concat),
        "~" | "¬" | "∼" | r"\sim" | r"\neg" | r"\lnot" => Piece::Operator(Operator::Complement),
        r"\overline" | r"\bar" => Piece::Overline,
        "*" | "∗" | "⋆" | r"\ast" | r"\star" => Piece::Repeat(0, None),
        "⁺" => Piece::Repeat(1, None),
        "?" => Piece::Repeat(0, Some(1)),
        "ε" | "ϵ" | "λ" | "𝜀" | "𝜖" | "𝜆" | r"\epsilon" | r"\varepsilon" | r"\lambda" => {
            Piece::Leaf(ExprKind::Epsilon)
        }
        "∅" | "Ø" | r"\emptyset" | r"\varnothing" => Piece::Leaf(ExprKind::Empty),
        "Σ" | "∑" | r"\Sigma" => Piece::Leaf(ExprKind::Any),
        "(" | r"\lparen" | r"\lbrack" => Piece::Open,
        ")" | r"\rparen" | r"\rbrack" => Piece::Close,
        "{" | r"\{" | r"\lbrace" => Piece::OpenSet,
        "}" | r"\}" | r"\rbrace" => Piece::CloseSet,
        "," => Piece::Comma,
        _ => return None,
    })
}

/// LaTeX's size commands, after which `[` opens a group.
pub(crate) const SIZES: &str =
    "left right middle mleft mright big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr";

/// LaTeX's spaces and fonts. The braces after a font are then a set with one member, which is a group.
pub(crate) const IGNORED_COMMANDS: &str = "quad qquad space thinspace enspace displaystyle \
    mathtt mathrm mathbf mathit mathsf text texttt textbf textit textrm textsf";

pub(crate) fn is_listed(command: &str, list: &str) -> bool {
    list.split_whitespace().any(|listed| listed == &command[1..])
}

pub(crate) fn is_command(command: &str) -> bool {
    meaning(command).is_some() || is_listed(command, SIZES) || is_listed(command, IGNORED_COMMANDS)
}

pub(crate) fn is_binary_operator(text: &str) -> bool {
    match meaning(text) {
        Some(Piece::Operator(operator)) => operator != Operator::Complement,
        piece => matches!(piece, Some(Piece::Plus)),
    }
}

/// Whether `c` is a symbol, beyond doubt, when it is written as itself.
pub(crate) fn is_textbook_letter(c: char) -> bool {
    is_letter(c) && raised_letter(c).is_none() && lookalike(c).is_none()
}

pub(crate) fn is_letter(c: char) -> bool {
    c != '_' && unicode::continues_name(c) && !SUPERSCRIPTS.contains(c) && meaning(c.encode_utf8(&mut [0; 4])).is_none()
}

/// The textbook's glyphs, which are plain characters in a pattern, each with the pattern that means the same.
pub(crate) const TEXTBOOK_GLYPHS: [(char, &str); 5] =
    [('ε', "()"), ('ϵ', "()"), ('∅', r"[^\s\S]"), ('∪', "|"), ('Σ', r"[\s\S]")];

pub(crate) fn plain_form(c: char) -> char {
    [c].into_iter().nfkc().next().unwrap_or(c)
}

/// The letter that `c` is a superscript of.
pub(crate) fn raised_letter(c: char) -> Option<char> {
    matches!(c, 'ʰ'..='ʸ' | 'ˡ'..='ˣ' | 'ᴬ'..='ᵡ' | 'ᶜ'..='ᶿ' | 'ⁱ' | 'ⁿ' | 'ⱽ').then(|| plain_form(c))
}

/// Whether `c` can be part of an exponent in superscript.
pub(crate) fn is_raised(c: char) -> bool {
    !c.is_ascii() && (SUPERSCRIPTS.contains(c) || matches!(c, '⁺' | '⁻') || raised_letter(c).is_some())
}

/// The glyph or the plain letter that the letter `c` is likely to stand for.
pub(crate) fn lookalike(c: char) -> Option<char> {
    match c {
        'Λ' | 'ɛ' | 'Ɛ' | 'ℇ' => Some('ε'),
        'φ' | 'ϕ' | 'Φ' => Some('∅'),
        'ℎ' | '\u{1d400}'..='\u{1d7ff}' if c.is_alphanumeric() && plain_form(c) != c => {
            lookalike(plain_form(c)).or(Some(plain_form(c)))
        }
        _ => None,
    }
}
