//! Writes an expression as text, with a work list in place of recursion and a cap on the length.

use std::fmt::{self, Display, Write};

use super::RegexKind::*;
use crate::{Direction, Regex, StateId, Symbol, SymbolSet};

/// The cap on characters, unless the format gives a precision.
const DEFAULT_LENGTH: usize = 10_000;

/// Writes the expression for people to read. The text is not meant to be parsed, and may change.
///
/// | kind | written |
/// |---|---|
/// | union, which binds loosest | `a\|b` |
/// | intersection and difference, from left to right | `a&b`, `a-b` |
/// | concatenation | `ab` |
/// | repeats, which bind tightest | `a*`, `a+`, `a?`, `a{3}`, `a{3,}`, `a{3,5}` |
/// | operands | `∅`, `ε`, `^`, `$`, a [`Symbol`], a [`SymbolSet`] |
/// | look-around | `(?=a)`, `(?!a)`, `(?<=a)`, `(?<!a)` |
/// | the other operations, by their constructor's name | `@reverse(ab)`, `@complement(a, [ab])`, `@map(a, a -> bc)` |
/// | automata | `@automaton(2 states)`, `@graph(start 0; accept 1; 0 a* -> 1)` |
///
/// Parentheses appear only where the language depends on them, and in a repeat of a repeat, since `a+?` would look
/// like a lazy repeat.
///
/// A shared part is written at each use, which can make the text exponentially long. So a text of more than 10,000
/// characters is cut to that length and ends in `…`. A precision sets another cap. The time taken is linear in the
/// cap and in the size of the shared graph.
///
/// ```
/// use fa_automata::Regex;
///
/// let mut regex = Regex::union(vec![Regex::literal("ab"), Regex::one_of("xyz")]).star();
/// assert_eq!(regex.to_string(), "(ab|[x-z])*");
///
/// for _ in 0..100 {
///     regex = Regex::concat(vec![regex.clone(), regex]);
/// }
/// assert_eq!(format!("{regex:.15}"), "(ab|[x-z])*(ab…");
/// ```
impl Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = Capped { text: String::new(), room: f.precision().unwrap_or(DEFAULT_LENGTH) };
        if write_regex(self, &mut out).is_err() {
            out.text.pop();
            out.text.push('…');
        }
        f.pad(&out.text)
    }
}

/// A text that refuses characters once it has no room.
struct Capped {
    text: String,
    room: usize,
}

impl Write for Capped {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            self.room = self.room.checked_sub(1).ok_or(fmt::Error)?;
            self.text.push(character);
        }
        Ok(())
    }
}

/// How tightly an operator binds, from the loosest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Union,
    Intersection,
    Concat,
    Repeat,
    Atom,
}

/// A part of the text that is still to be written.
enum Piece<'r> {
    /// An expression, in parentheses if it binds less tightly than this.
    Operand(&'r Regex, Precedence),
    Text(&'static str),
    Number(usize),
    Word(&'r [Symbol]),
    Set(&'r SymbolSet),
}

fn write_regex(regex: &Regex, out: &mut impl Write) -> fmt::Result {
    let mut pending = vec![Piece::Operand(regex, Precedence::Union)];
    while let Some(piece) = pending.pop() {
        match piece {
            Piece::Operand(regex, least) => {
                if precedence(regex) < least {
                    out.write_str("(")?;
                    pending.push(Piece::Text(")"));
                }
                pending.extend(pieces(regex).into_iter().rev());
            }
            Piece::Text(text) => out.write_str(text)?,
            Piece::Number(number) => write!(out, "{number}")?,
            Piece::Word([]) => out.write_str("ε")?,
            Piece::Word(word) => word.iter().try_for_each(|symbol| write!(out, "{symbol}"))?,
            Piece::Set(symbols) => write!(out, "{symbols}")?,
        }
    }
    Ok(())
}

fn precedence(regex: &Regex) -> Precedence {
    match regex.kind() {
        Union(_) => Precedence::Union,
        Intersection(_) | Difference(..) => Precedence::Intersection,
        Concat(_) | Word(_) => Precedence::Concat,
        Repeat(..) => Precedence::Repeat,
        _ => Precedence::Atom,
    }
}

/// The pieces of the top operation, from left to right.
fn pieces(regex: &Regex) -> Vec<Piece<'_>> {
    use Piece::{Number, Operand, Text};
    let infix = |operator| {
        let operands = regex.kind().operands().map(|operand| Operand(operand, precedence(regex)));
        separated(operands, operator).collect()
    };
    match regex.kind() {
        Empty => vec![Text("∅")],
        Epsilon => vec![Text("ε")],
        StartAnchor => vec![Text("^")],
        EndAnchor => vec![Text("$")],
        Set(symbols) => vec![Piece::Set(symbols)],
        Word(word) => vec![Piece::Word(word)],
        Union(_) => infix("|"),
        Intersection(_) => infix("&"),
        Concat(_) => infix(""),
        Difference(left, right) => {
            vec![Operand(left, Precedence::Intersection), Text("-"), Operand(right, Precedence::Concat)]
        }
        Repeat(inner, min, max) => [Operand(inner, Precedence::Atom)].into_iter().chain(counts(*min, *max)).collect(),
        Complement(_, alphabet) => call("@complement(", regex, [Text(", "), Piece::Set(alphabet)]),
        Reverse(_) => call("@reverse(", regex, []),
        Prefixes(_) => call("@prefixes(", regex, []),
        Suffixes(_) => call("@suffixes(", regex, []),
        Factors(_) => call("@factors(", regex, []),
        Shuffle(..) => call("@shuffle(", regex, []),
        LeftQuotient(..) => call("@left_quotient(", regex, []),
        RightQuotient(..) => call("@right_quotient(", regex, []),
        Map(_, images) => call("@map(", regex, images.iter().flat_map(image)),
        Unmap(_, images) => call("@unmap(", regex, images.iter().flat_map(image)),
        Anchored(_) => call("@anchored(", regex, []),
        Look { direction: Direction::Ahead, negated, .. } => call(if *negated { "(?!" } else { "(?=" }, regex, []),
        Look { direction: Direction::Behind, negated, .. } => call(if *negated { "(?<!" } else { "(?<=" }, regex, []),
        Automaton(nfa) if nfa.state_count() == 1 => vec![Text("@automaton(1 state)")],
        Automaton(nfa) => vec![Text("@automaton("), Number(nfa.state_count()), Text(" states)")],
        Oracle(_) => vec![Text("@oracle")],
        Graph { starts, accepts, edges, .. } => graph(starts, accepts, edges),
    }
}

fn separated<'r>(pieces: impl Iterator<Item = Piece<'r>>, separator: &'static str) -> impl Iterator<Item = Piece<'r>> {
    pieces.flat_map(move |piece| [Piece::Text(separator), piece]).skip(1)
}

/// A function applied to the operands of `regex`, and then to `more`.
fn call<'r>(opening: &'static str, regex: &'r Regex, more: impl IntoIterator<Item = Piece<'r>>) -> Vec<Piece<'r>> {
    let operands = separated(regex.kind().operands().map(|operand| Piece::Operand(operand, Precedence::Union)), ", ");
    [Piece::Text(opening)].into_iter().chain(operands).chain(more).chain([Piece::Text(")")]).collect()
}

fn counts<'r>(min: u32, max: Option<u32>) -> Vec<Piece<'r>> {
    use Piece::{Number, Text};
    match (min as usize, max.map(|max| max as usize)) {
        (0, None) => vec![Text("*")],
        (1, None) => vec![Text("+")],
        (0, Some(1)) => vec![Text("?")],
        (min, None) => vec![Text("{"), Number(min), Text(",}")],
        (min, Some(max)) if min == max => vec![Text("{"), Number(min), Text("}")],
        (min, Some(max)) => vec![Text("{"), Number(min), Text(","), Number(max), Text("}")],
    }
}

fn image((symbol, word): &(Symbol, Vec<Symbol>)) -> [Piece<'_>; 4] {
    [Piece::Text(", "), Piece::Word(std::slice::from_ref(symbol)), Piece::Text(" -> "), Piece::Word(word)]
}

fn graph<'r>(starts: &[StateId], accepts: &[StateId], edges: &'r [(StateId, Regex, StateId)]) -> Vec<Piece<'r>> {
    use Piece::{Number, Operand, Text};
    let mut pieces = Vec::new();
    for (heading, states) in [("@graph(start", starts), ("; accept", accepts)] {
        pieces.push(Text(heading));
        pieces.extend(states.iter().flat_map(|state| [Text(" "), Number(state.index())]));
    }
    for (from, label, to) in edges {
        let label = Operand(label, Precedence::Union);
        pieces.extend([Text("; "), Number(from.index()), Text(" "), label, Text(" -> "), Number(to.index())]);
    }
    pieces.push(Text(")"));
    pieces
}
