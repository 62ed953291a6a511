//! Compares two words by the few symbols at each end of their pieces. Short words are compared whole.

use fa_automata::{Bounds, Stop, Symbol, SymbolSet};

use super::Compiler;
use super::marks::{MarkSet, Piece, Sensor};
use crate::Word;
use crate::truth::Truth;

/// About the most states that remembering the ends may take.
const STATES: u64 = 20_000;

/// The symbols of a word, with `None` where an unknown number of them is left out.
type Outline = Vec<Option<Symbol>>;

struct Ends {
    symbols: Vec<Symbol>,
    /// How many symbols are kept at each end of a piece.
    depth: usize,
    /// Each has in the state its length, up to one more than is kept, and the kept symbols.
    pieces: Vec<Piece>,
    sides: [Vec<Factor>; 2],
}

enum Factor {
    Fixed(Vec<Symbol>),
    /// Its index among the pieces, and whether it is reversed.
    Piece(usize, bool),
    Other,
}

impl Ends {
    fn width(&self) -> usize {
        2 * self.depth + 1
    }

    fn outline(&self, side: &[Factor], state: &[i64]) -> Outline {
        let of = |factor: &Factor| match *factor {
            Factor::Fixed(ref symbols) => symbols.iter().copied().map(Some).collect(),
            Factor::Other => vec![None],
            Factor::Piece(index, is_reversed) => {
                let own = &state[index * self.width()..][..self.width()];
                let kept = own[1..].iter().take(own[0] as usize);
                let mut outline: Outline = kept.map(|&symbol| Some(self.symbols[symbol as usize])).collect();
                if own[0] as usize == self.width() {
                    outline.insert(self.depth, None);
                }
                if is_reversed {
                    outline.reverse();
                }
                outline
            }
        };
        side.iter().flat_map(of).collect()
    }
}

impl Sensor for Ends {
    fn sets(&self) -> Vec<SymbolSet> {
        self.symbols.iter().map(|&symbol| symbol.into()).collect()
    }

    fn start(&self) -> Vec<i64> {
        vec![0; self.pieces.len() * self.width()]
    }

    fn read(&self, state: &mut [i64], seen: MarkSet, symbol: Symbol) {
        let open = state.chunks_mut(self.width()).zip(&self.pieces).filter(|(_, piece)| piece.holds(seen));
        for (own, _) in open {
            let length = self.width().min(own[0] as usize + 1);
            if length == self.width() && self.depth > 0 {
                own[1 + self.depth..].rotate_left(1);
            }
            own[length.min(2 * self.depth)] = self.symbols.binary_search(&symbol).unwrap_or(0) as i64;
            own[0] = length as i64;
        }
    }

    fn verdict(&self, state: &[i64]) -> Truth {
        let [left, right] = self.sides.each_ref().map(|side| self.outline(side, state));
        let differ = |pairs: &mut dyn Iterator<Item = (&Option<Symbol>, &Option<Symbol>)>| {
            pairs.map_while(|(left, right)| left.zip(*right)).any(|(left, right)| left != right)
        };
        if left.iter().chain(&right).all(Option::is_some) {
            return (left == right).into();
        }
        Truth::at_most_maybe(
            !differ(&mut left.iter().zip(&right)) && !differ(&mut left.iter().rev().zip(right.iter().rev())),
        )
    }
}

impl Compiler<'_> {
    pub(super) fn ends_agree(&mut self, left: &Word, right: &Word) -> Result<Bounds, Stop> {
        let mut pieces: Vec<Piece> = Vec::new();
        let mut factor = |word: &Word| match (word, self.piece(word)) {
            (Word::Symbols(symbols), _) => Factor::Fixed(symbols.clone()),
            (_, Some(piece)) => {
                let forwards = if piece.is_reversed { piece.reversed() } else { piece };
                let index = pieces.iter().position(|&known| known == forwards).unwrap_or(pieces.len());
                pieces.extend((index == pieces.len()).then_some(forwards));
                Factor::Piece(index, piece.is_reversed)
            }
            _ => Factor::Other,
        };
        let sides = [left, right].map(|side| side.factors().iter().map(&mut factor).collect());
        let fits = |&depth: &usize| {
            self.alphabet.len().max(2).saturating_pow((2 * depth * pieces.len().max(1)) as u32) <= STATES
        };
        let depth = (1..=(self.precision as usize / 2).clamp(1, 2)).rfind(fits).unwrap_or(0);
        let symbols = if depth > 0 { self.alphabet.iter().collect() } else { Vec::new() };
        self.explored(&Ends { symbols, depth, pieces, sides }, self.allowance)
    }
}
