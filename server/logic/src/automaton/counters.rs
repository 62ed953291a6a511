//! An atom about numbers. Each linear sum of counts in it, and each value, gets a register.

use std::convert::Infallible;

use fa_automata::{Bounds, Stop, Symbol, SymbolSet};
use num_bigint::BigInt;

use super::Compiler;
use super::marks::{MarkSet, Piece, Sensor};
use crate::defined::{digit, digits};
use crate::range::{End, Range};
use crate::simplify::Sum;
use crate::truth::Truth;
use crate::{Condition, Number, Variable, Word};

/// Constants, weights and moduli up to this keep every step of a register within an `i64`.
const LARGEST: i64 = 1 << 31;
const LARGEST_VALUE: i64 = 1 << 17;
/// The longest word whose occurrences are counted. Its partial matches are the bits of one number.
const LONGEST_PATTERN: usize = 62;
/// The low end, the high end and the residue of a register; and for a value that is read from its end, the weight of the
/// next digit and its residue.
const WIDTH: usize = 5;

/// What the terms around a number need to know of it.
#[derive(Clone, Copy)]
struct Need {
    size: bool,
    modulus: i64,
}

const SIZE: Need = Need { size: true, modulus: 1 };

/// Occurrences of a pattern in a piece.
struct Tally {
    piece: Piece,
    pattern: Vec<SymbolSet>,
    register: usize,
    weight: i64,
}

struct Register {
    need: Need,
    start: i64,
    /// The piece and the base, if it holds a value and no sum.
    value: Option<(Piece, u32)>,
}

struct Counters {
    /// The atom, with a variable for each register. Any other stands for some natural number.
    atom: Condition,
    tallies: Vec<Tally>,
    registers: Vec<Register>,
    /// A register is exact while it stays within this of 0.
    cap: i64,
}

impl Compiler<'_> {
    pub(super) fn counters(&mut self, atom: &Condition) -> Result<Bounds, Stop> {
        let mut sensor =
            Counters { atom: Condition::TRUE, tallies: Vec::new(), registers: Vec::new(), cap: self.precision.into() };
        sensor.atom = match atom {
            Condition::Compare(left, order, right) => {
                Condition::Compare(sensor.sum(self, left, SIZE), *order, sensor.sum(self, right, SIZE))
            }
            Condition::Prime(number) => Condition::Prime(sensor.sum(self, number, SIZE)),
            _ => return self.open(),
        };
        // One count that moves one way ends on one side of every constant.
        let sized = || sensor.tallies.iter().filter(|tally| sensor.registers[tally.register].need.size);
        let is_monotone = sensor.registers.iter().filter(|register| register.need.size).count() <= 1
            && (sized().all(|tally| tally.weight > 0) || sized().all(|tally| tally.weight < 0));
        self.explored(&sensor, if is_monotone { self.budget } else { self.allowance })
    }
}

fn small(value: &BigInt) -> Option<i64> {
    i64::try_from(value).ok().filter(|value| (-LARGEST..=LARGEST).contains(value))
}

impl Counters {
    /// A number over the registers that it adds.
    fn sum(&mut self, compiler: &Compiler, number: &Number, need: Need) -> Number {
        let Sum { terms, mut constant } = Sum::of(number);
        let (mut parts, mut tallies) = (Vec::new(), Vec::new());
        for (term, factor) in terms {
            match (tally(compiler, &term), small(&factor)) {
                (Some((piece, pattern)), Some(weight)) => tallies.push((piece, pattern, weight)),
                _ => parts.push(Number::Product(vec![Number::Constant(factor), self.term(compiler, &term, need)])),
            }
        }
        let start = small(&constant).unwrap_or(0);
        if need.size {
            self.cap = LARGEST.min(self.cap + start.abs());
        }
        if !tallies.is_empty() {
            let register = self.registers.len();
            self.tallies.extend(tallies.into_iter().map(|(piece, pattern, weight)| Tally {
                piece,
                pattern,
                register,
                weight,
            }));
            parts.push(self.register(Register { need, start, value: None }));
            constant -= start;
        }
        parts.push(Number::Constant(constant));
        Number::Sum(parts)
    }

    fn term(&mut self, compiler: &Compiler, term: &Number, need: Need) -> Number {
        let mut of = |part: &Number, need| Box::new(self.sum(compiler, part, need));
        let (sized, unknown) = (Need { size: true, ..need }, Number::Variable(Variable::new(u32::MAX)));
        match term {
            Number::Product(parts) => Number::Product(parts.iter().map(|part| *of(part, need)).collect()),
            Number::Power(base, exponent) if exponent.as_constant().is_some() => {
                Number::Power(of(base, need), exponent.clone())
            }
            Number::Power(base, exponent) => Number::Power(of(base, SIZE), of(exponent, SIZE)),
            Number::Remainder(inner, divisor) => match divisor.as_constant().and_then(small) {
                Some(modulus) => {
                    Number::Remainder(of(inner, Need { size: false, modulus: modulus.max(1) }), divisor.clone())
                }
                None => Number::Remainder(of(inner, SIZE), of(divisor, SIZE)),
            },
            Number::Abs(inner) => Number::Abs(of(inner, if need.modulus > 2 { sized } else { need })),
            Number::Min(left, right) => Number::Min(of(left, sized), of(right, sized)),
            Number::Max(left, right) => Number::Max(of(left, sized), of(right, sized)),
            Number::Value(word, base) if let Some(piece) = compiler.piece(word) => {
                self.register(Register { need, start: 0, value: Some((piece, (*base).clamp(2, 36))) })
            }
            Number::Variable(variable) if compiler.large.contains(variable) => {
                Number::Sum(vec![Number::of(compiler.precision + 1), unknown])
            }
            _ => unknown,
        }
    }

    fn register(&mut self, register: Register) -> Number {
        self.registers.push(register);
        Number::Variable(Variable::new(self.registers.len() as u32 - 1))
    }

    /// Adds to a register. An end that leaves the cap is lost, and the other then goes no further than just past it.
    fn add(&self, register: &Register, own: &mut [i64], more: i64) {
        let cap = if register.value.is_some() { self.cap.min(LARGEST_VALUE) } else { self.cap };
        own[2] = (own[2] + more).rem_euclid(register.need.modulus);
        if register.need.size {
            let moved = |end: i64| if matches!(end, i64::MIN | i64::MAX) { end } else { end + more };
            let (low, high) = (moved(own[0]), moved(own[1]));
            own[0] = if low < -cap { i64::MIN } else { low.min(cap + 1) };
            own[1] = if high > cap { i64::MAX } else { high.max(-cap - 1) };
        }
    }

    fn add_digit(&self, register: &Register, own: &mut [i64], (piece, base): (Piece, u32), symbol: Symbol) {
        let (digit, base, modulus) =
            (i64::from(digit(symbol, base).unwrap_or(0)), i64::from(base), register.need.modulus);
        let (more, residue) = match piece.is_reversed {
            true => (digit * own[3], own[2] + digit * own[4]),
            false => (own[0].max(0) * (base - 1) + digit, own[2] * base + digit),
        };
        self.add(register, own, more);
        own[2] = residue % modulus;
        if piece.is_reversed {
            (own[3], own[4]) = ((own[3] * base).min(self.cap + 1), own[4] * base % modulus);
        }
    }
}

/// The piece and the pattern, for a term that counts.
fn tally(compiler: &Compiler, term: &Number) -> Option<(Piece, Vec<SymbolSet>)> {
    let (word, mut pattern) = match term {
        Number::Length(word) => (word, vec![compiler.alphabet.clone()]),
        Number::CountOf(word, set) => (word, vec![set.clone()]),
        Number::Count(word, part)
            if let Word::Symbols(part) = &**part
                && (1..=LONGEST_PATTERN).contains(&part.len()) =>
        {
            (word, part.iter().map(|&symbol| symbol.into()).collect())
        }
        _ => return None,
    };
    let piece = compiler.piece(word)?;
    if piece.is_reversed {
        pattern.reverse();
    }
    Some((piece, pattern))
}

impl Sensor for Counters {
    fn sets(&self) -> Vec<SymbolSet> {
        let bases = self.registers.iter().filter_map(|register| Some(digits(register.value?.1)));
        let digits = bases.flat_map(|digits| digits.iter().map(SymbolSet::from).collect::<Vec<_>>());
        self.tallies.iter().flat_map(|tally| tally.pattern.iter().cloned()).chain(digits).collect()
    }

    fn start(&self) -> Vec<i64> {
        let register = |&Register { need, start, .. }: &Register| {
            let [low, high] = if need.size { [start; 2] } else { [i64::MIN, i64::MAX] };
            [low, high, start.rem_euclid(need.modulus), need.size.into(), 1 % need.modulus]
        };
        self.registers.iter().flat_map(register).chain(self.tallies.iter().map(|_| 0)).collect()
    }

    fn read(&self, state: &mut [i64], seen: MarkSet, symbol: Symbol) {
        let (registers, matches) = state.split_at_mut(WIDTH * self.registers.len());
        let mut sums = smallvec::SmallVec::<[i64; 8]>::from_elem(0, self.registers.len());
        for (tally, partial) in self.tallies.iter().zip(matches) {
            let fitting = tally.pattern.iter().rev().fold(0, |bits, set| bits << 1 | i64::from(set.contains(symbol)));
            let (longer, whole) =
                ((*partial << 1 | 1) & (fitting * i64::from(tally.piece.holds(seen))), 1 << (tally.pattern.len() - 1));
            sums[tally.register] += if longer & whole == 0 { 0 } else { tally.weight };
            *partial = longer & !whole;
        }
        for ((register, own), more) in self.registers.iter().zip(registers.chunks_mut(WIDTH)).zip(sums) {
            match register.value {
                Some(value) if value.0.holds(seen) => self.add_digit(register, own, value, symbol),
                _ => self.add(register, own, more),
            }
        }
    }

    fn verdict(&self, state: &[i64]) -> Truth {
        let end = |end: i64| match end {
            i64::MIN => End::Below,
            i64::MAX => End::Above,
            _ => End::of(end),
        };
        let mut leaf = |leaf: &Number| {
            Ok::<_, Infallible>(match leaf {
                Number::Variable(variable) if let Some(register) = self.registers.get(variable.index()) => {
                    let own = &state[WIDTH * variable.index()..];
                    Range::new(end(own[0]), end(own[1]), register.need.modulus.into(), own[2].into())
                }
                _ => Range::natural(),
            })
        };
        let mut range = |number| Range::of_term(number, &mut leaf).unwrap_or_else(|never| match never {});
        match &self.atom {
            Condition::Compare(left, order, right) => range(left).compares(*order, &range(right)),
            Condition::Prime(number) => range(number).is_prime(),
            _ => Truth::Maybe,
        }
    }
}
