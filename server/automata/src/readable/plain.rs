//! Regular expressions with only the operators that every notation has.

use crate::{Regex, RegexKind, SymbolSet};

/// The cap on the nesting of operators. Python's own parser gives up not far beyond this.
pub(super) const MAX_DEPTH: u32 = 200;

/// An expression of union, concatenation and repetition, as a tree.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[expect(clippy::exhaustive_enums, reason = "released")]
pub enum Plain {
    /// No word.
    Empty,
    /// The empty word.
    Epsilon,
    /// Any one of some symbols.
    Set(SymbolSet),
    /// The union of two or more alternatives.
    Union(Vec<Plain>),
    /// The concatenation of two or more factors.
    Concat(Vec<Plain>),
    /// A repetition: the operand, the least count, and the greatest if there is one.
    Repeat(Box<Plain>, u32, Option<u32>),
}

/// Whether a part of a pattern can only match at the start of the word, and at its end.
#[derive(Clone, Copy, Default)]
struct Ends {
    start: bool,
    end: bool,
}

impl Plain {
    /// The expression as it is written, without the anchors at its two ends. `None` if it has any other operation,
    /// nests too deep, or has more than `max_size` nodes.
    pub fn of(regex: &Regex, max_size: usize) -> Option<Plain> {
        Plain::read(regex, Ends::default(), MAX_DEPTH, &mut { max_size })
    }

    fn read(regex: &Regex, ends: Ends, depth: u32, room: &mut usize) -> Option<Plain> {
        *room = room.checked_sub(if let RegexKind::Word(word) = regex.kind() { word.len() } else { 1 })?;
        let depth = depth.checked_sub(1)?;
        Some(match regex.kind() {
            RegexKind::Empty => Plain::Empty,
            RegexKind::Epsilon => Plain::Epsilon,
            RegexKind::Set(symbols) if symbols.is_empty() => Plain::Empty,
            RegexKind::Set(symbols) => Plain::Set(symbols.clone()),
            RegexKind::Word(word) => Plain::Concat(word.iter().map(|&symbol| Plain::Set(symbol.into())).collect()),
            RegexKind::Union(operands) => {
                Plain::Union(operands.iter().map(|one| Plain::read(one, ends, depth, room)).collect::<Option<_>>()?)
            }
            RegexKind::Concat(operands) => {
                let is_start = |one: &&Regex| ends.start && matches!(one.kind(), RegexKind::StartAnchor);
                let is_end = |one: &&Regex| ends.end && matches!(one.kind(), RegexKind::EndAnchor);
                let (first, last) =
                    (operands.iter().take_while(is_start).count(), operands.iter().rev().take_while(is_end).count());
                let inner = &operands[first..operands.len() - last];
                let factors = inner.iter().enumerate().map(|(at, one)| {
                    let ends = Ends { start: ends.start && at == 0, end: ends.end && at + 1 == inner.len() };
                    Plain::read(one, ends, depth, room)
                });
                Plain::concat(factors.collect::<Option<_>>()?)
            }
            RegexKind::Repeat(_, min, Some(max)) if max < min => Plain::Empty,
            &RegexKind::Repeat(ref inner, min, max) => {
                let ends = if max == Some(1) { ends } else { Ends::default() };
                Plain::Repeat(Box::new(Plain::read(inner, ends, depth, room)?), min, max)
            }
            RegexKind::Anchored(inner) => Plain::read(inner, Ends { start: true, end: true }, depth, room)?,
            RegexKind::StartAnchor if ends.start => Plain::Epsilon,
            RegexKind::EndAnchor if ends.end => Plain::Epsilon,
            _ => return None,
        })
    }

    /// The concatenation of any number of factors.
    pub fn concat(mut factors: Vec<Plain>) -> Plain {
        if factors.len() < 2 { factors.pop().unwrap_or(Plain::Epsilon) } else { Plain::Concat(factors) }
    }

    /// The same expression, for the rest of the engine.
    pub fn to_regex(&self) -> Regex {
        let all = |operands: &[Plain]| operands.iter().map(Plain::to_regex).collect();
        match self {
            Plain::Empty => Regex::empty(),
            Plain::Epsilon => Regex::epsilon(),
            Plain::Set(symbols) => Regex::set(symbols.clone()),
            Plain::Union(operands) => Regex::union(all(operands)),
            Plain::Concat(operands) => Regex::concat(all(operands)),
            Plain::Repeat(inner, min, max) => Regex::repeat(inner.to_regex(), *min, *max),
        }
    }

    /// The number of nodes.
    pub fn size(&self) -> usize {
        1 + self.operands().iter().map(Plain::size).sum::<usize>()
    }

    /// The number of nodes, were each count written out in copies.
    pub fn expanded_size(&self) -> usize {
        let operands = self.operands().iter().fold(0, |sum: usize, one| sum.saturating_add(one.expanded_size()));
        let copies = if let Plain::Repeat(_, min, max) = self { max.unwrap_or(*min).max(1) } else { 1 };
        operands.saturating_mul(copies as usize).saturating_add(1)
    }

    fn operands(&self) -> &[Plain] {
        match self {
            Plain::Empty | Plain::Epsilon | Plain::Set(_) => &[],
            Plain::Union(operands) | Plain::Concat(operands) => operands,
            Plain::Repeat(inner, ..) => std::slice::from_ref(inner),
        }
    }
}
