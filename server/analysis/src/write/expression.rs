//! A textbook regex as a `let` expression, in which runs of letters that spell a definition name it.

use fa_grammar::spell;
use fa_grammar::syntax::{Body, ExprId, ExprKind, ItemKind, SourceFile};

use super::precedence::{Precedence, Printed};
use crate::base::apply_edits;
use crate::model::{Binding, File};

#[derive(Clone)]
struct Piece {
    printed: Printed<char>,
    /// Its characters, while it is only characters, which join into one word.
    letters: Option<String>,
}

pub(crate) fn regex_as_expression(file: &File, literal: ExprId) -> Option<String> {
    let syntax = SourceFile::parse(&format!("regex R = {}", with_names_bracketed(file, literal)));
    let ItemKind::Definition(definition) = &syntax.items.first().filter(|item| !item.broken)?.kind else { return None };
    let Body::Regex(root) = definition.body else { return None };
    let mut pieces: Vec<Option<Piece>> = vec![None; syntax.exprs.len()];
    for id in syntax.subtree(root) {
        pieces[id.0 as usize] = Some(piece(file, &syntax, id, &mut pieces)?);
    }
    Some(pieces[root.0 as usize].take()?.printed.tokens.into_iter().collect())
}

/// `<Digit>*` repeats the whole name, where `Digit*` repeats its last letter.
fn with_names_bracketed(file: &File, literal: ExprId) -> String {
    let (text, syntax) = (file.text(), file.syntax());
    let is_letter = |id: &ExprId| matches!(syntax[*id].kind, ExprKind::Char(letter) if letter.is_alphanumeric());
    let letters: Vec<_> = syntax.subtree(literal).filter(is_letter).map(|id| syntax[id].span).collect();
    let runs = letters.chunk_by(|left, right| left.end == right.start).map(|run| run[0].cover(run[run.len() - 1]));
    let whole = syntax[literal].span;
    let edits: Vec<_> = runs
        .filter(|&run| matches!(file.binding(&text[run]), Some(Binding::Definition(_))))
        .map(|run| {
            crate::base::Edit::new(
                fa_grammar::Span::new(run.start - whole.start, run.end - whole.start),
                &format!("<{}>", &text[run]),
            )
        })
        .collect();
    apply_edits(&text[whole], &edits)
}

fn piece(file: &File, syntax: &SourceFile, id: ExprId, pieces: &mut [Option<Piece>]) -> Option<Piece> {
    let mut take = |id: ExprId| pieces[id.0 as usize].take();
    let mut joined = |operands: &[ExprId], separator: &str, precedence: Precedence| {
        let parts: Option<Vec<_>> = operands.iter().map(|&id| Some(take(id)?.printed)).collect();
        let printed = Printed::infix(precedence, Precedence::Concat, || separator.chars(), parts?);
        Some(Piece { printed, letters: None })
    };
    let atom = |text: &str| Some(Piece::new(Precedence::Atom, text.to_owned()));
    match &syntax[id].kind {
        ExprKind::Char(letter) => Some(Piece::word(letter.to_string())),
        ExprKind::Symbol(name) => match &syntax.names[name.id] {
            name if matches!(file.binding(name), Some(Binding::Definition(_))) => atom(&spell::name(name)),
            name => atom(&spell::quoted_name(name)),
        },
        ExprKind::Class(class) => atom(&spell::class(&class.ranges, class.negated)),
        ExprKind::Epsilon => atom("ε"),
        ExprKind::Empty => atom("∅"),
        ExprKind::Any => atom("Σ"),
        ExprKind::Literal { inner, .. } | ExprKind::Group(inner) => take(*inner),
        ExprKind::Union(operands) => joined(operands, " | ", Precedence::Union),
        ExprKind::Intersection(operands) => joined(operands, " & ", Precedence::Intersection),
        ExprKind::Difference(operands) => joined(operands, " - ", Precedence::Intersection),
        ExprKind::Concat(operands) => Some(concatenation(operands.iter().map(|&id| take(id)).collect::<Option<_>>()?)),
        ExprKind::Complement(inner) => {
            Some(Piece::new(Precedence::Complement, format!("~{}", take(*inner)?.operand(Precedence::Complement))))
        }
        ExprKind::Repeat { inner, min, max } => {
            let operator = match (min, max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (0, Some(1)) => "?".to_owned(),
                (min, max) => format!("{{{min},{}}}", max.map_or(String::new(), |max| max.to_string())),
            };
            atom(&(take(*inner)?.operand(Precedence::Atom) + &operator))
        }
        _ => None,
    }
}

fn concatenation(parts: Vec<Piece>) -> Piece {
    let runs = parts.chunk_by(|left, right| left.letters.is_some() && right.letters.is_some());
    let mut texts: Vec<String> = runs
        .map(|run| match run {
            [only] => only.clone().operand(Precedence::Concat),
            _ => spell::word(&run.iter().filter_map(|part| part.letters.as_deref()).collect::<String>()),
        })
        .collect();
    // `A+ B` would look like a union.
    let last = texts.len().saturating_sub(1);
    texts[..last].iter_mut().filter(|text| text.ends_with('+')).for_each(|text| *text = format!("({text})"));
    Piece::new(Precedence::Concat, texts.join(" "))
}

impl Piece {
    fn new(precedence: Precedence, text: String) -> Piece {
        Piece { printed: Printed::new(precedence, text.chars()), letters: None }
    }

    fn word(letters: String) -> Piece {
        let quoted = spell::word(&letters);
        Piece { letters: Some(letters), ..Piece::new(Precedence::Atom, quoted) }
    }

    fn operand(self, precedence: Precedence) -> String {
        self.printed.operand(precedence).collect()
    }
}
