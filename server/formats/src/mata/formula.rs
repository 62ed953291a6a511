//! The Boolean formulas that label `@NFA-bits` transitions.
//!
//! Each distinct formula is evaluated once, as a truth table of 64 assignments to a word: 2ⁿ/64 steps for each
//! operator over n bits, which is cheaper than a BDD for the 16 bits or fewer that such files use.

use fa_automata::{Budget, Symbol, SymbolSet};
use rustc_hash::FxHashMap;

use super::lexer::{Kind, Token, span_of};
use crate::{Error, Label};

/// The most bits in a file. With more there would be more assignments than characters.
const MAX_BITS: usize = 20;

/// An operand or operator of a formula in postfix order.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Instruction {
    Bit(u32),
    Constant(bool),
    Not,
    And,
    Or,
}

#[derive(Default)]
pub(super) struct Formulas {
    bits: FxHashMap<String, u32>,
    labels: FxHashMap<Vec<Instruction>, u32>,
}

impl Formulas {
    pub(super) fn bit(&mut self, name: &Token) -> u32 {
        if let Some(&bit) = self.bits.get(&*name.text) {
            return bit;
        }
        let bit = self.bits.len() as u32;
        self.bits.insert(name.text.to_string(), bit);
        bit
    }

    /// The index that the formula's label will have.
    pub(super) fn intern(&mut self, tokens: &[Token]) -> Result<u32, Error> {
        let program = self.postfix(tokens)?;
        let next = self.labels.len() as u32;
        Ok(*self.labels.entry(program).or_insert(next))
    }

    /// The shunting-yard algorithm, in which `None` is an open parenthesis.
    fn postfix(&mut self, tokens: &[Token]) -> Result<Vec<Instruction>, Error> {
        let (mut program, mut pending) = (Vec::with_capacity(tokens.len()), Vec::<Option<Instruction>>::new());
        let mut wants_operand = true;
        for token in tokens {
            let syntax_error = |message| Err(Error::at(token.span.clone(), message));
            match (token.kind, wants_operand) {
                (Kind::Word | Kind::Quoted, true) => {
                    program.push(
                        token.constant().map_or_else(|| Instruction::Bit(self.bit(token)), Instruction::Constant),
                    );
                    wants_operand = false;
                }
                (Kind::Operator(b'!'), true) => pending.push(Some(Instruction::Not)),
                (Kind::Operator(b'('), true) => pending.push(None),
                (Kind::Operator(operator @ (b'&' | b'|' | b')')), false) => {
                    let binds_tighter = |top: &mut Option<Instruction>| {
                        top.is_some() && (operator != b'&' || *top != Some(Instruction::Or))
                    };
                    while let Some(instruction) = pending.pop_if(binds_tighter) {
                        program.extend(instruction);
                    }
                    match operator {
                        b'&' => pending.push(Some(Instruction::And)),
                        b'|' => pending.push(Some(Instruction::Or)),
                        _ if pending.pop().is_none() => return syntax_error("this `)` closes nothing"),
                        _ => {}
                    }
                    wants_operand = operator != b')';
                }
                (_, true) => return syntax_error("the formula needs a bit, `!` or `(` here"),
                (_, false) => return syntax_error("the formula needs `&`, `|` or `)` here"),
            }
        }
        if wants_operand || pending.contains(&None) {
            return Err(Error::at(span_of(tokens), "this formula is not finished, or the target state is missing"));
        }
        program.extend(pending.into_iter().rev().flatten());
        Ok(program)
    }

    /// The names of our bits and of `others`, lowest first.
    pub(super) fn bits(&self, others: &[String]) -> Vec<String> {
        let mut names: Vec<String> = self.bits.keys().chain(others).cloned().collect();
        names.sort_by_cached_key(|name| {
            (name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned(), name.len(), name.clone())
        });
        names.dedup();
        names
    }

    /// The label of each formula, and the alphabet of all assignments to `bits`.
    pub(super) fn evaluate(&self, bits: &[String], budget: &Budget) -> Result<(Vec<Label>, SymbolSet), Error> {
        if bits.len() > MAX_BITS {
            return Err(Error::too_large(format!("the labels use {} bits, and the limit is {MAX_BITS}", bits.len())));
        }
        let mut positions = vec![0; self.bits.len()];
        for (position, name) in bits.iter().enumerate() {
            if let Some(&bit) = self.bits.get(name) {
                positions[bit as usize] = position;
            }
        }
        let assignments = 1_u32 << bits.len();
        let mut labels = vec![Label::Epsilon; self.labels.len()];
        let (mut stack, mut bytes) = (Vec::new(), 0);
        for (program, &label) in &self.labels {
            let mut intervals = Intervals::default();
            for base in (0..assignments).step_by(64) {
                budget.check()?;
                let unused = 64_u32.saturating_sub(assignments);
                intervals.add(base, truth_table(program, &positions, base, &mut stack) & (u64::MAX >> unused));
            }
            bytes += size_of_val(&intervals.0[..]);
            budget.reserve(bytes)?;
            labels[label as usize] = Label::Symbols(intervals.into_symbols());
        }
        Ok((labels, Intervals(vec![(0, assignments - 1)]).into_symbols()))
    }
}

/// The formula's value under the 64 assignments from `base` on.
fn truth_table(program: &[Instruction], positions: &[usize], base: u32, stack: &mut Vec<u64>) -> u64 {
    const LOW_BITS: [u64; 6] = [
        0xaaaa_aaaa_aaaa_aaaa,
        0xcccc_cccc_cccc_cccc,
        0xf0f0_f0f0_f0f0_f0f0,
        0xff00_ff00_ff00_ff00,
        0xffff_0000_ffff_0000,
        0xffff_ffff_0000_0000,
    ];
    let everywhere = |value: bool| if value { u64::MAX } else { 0 };
    for &instruction in program {
        let mut pop = || stack.pop().unwrap_or(0);
        let value = match instruction {
            Instruction::Bit(bit) => {
                let position = positions[bit as usize];
                LOW_BITS.get(position).copied().unwrap_or(everywhere(base >> position & 1 == 1))
            }
            Instruction::Constant(value) => everywhere(value),
            Instruction::Not => !pop(),
            Instruction::And => pop() & pop(),
            Instruction::Or => pop() | pop(),
        };
        stack.push(value);
    }
    stack.pop().unwrap_or(0)
}

/// Inclusive ranges of assignments, in order.
#[derive(Default)]
struct Intervals(Vec<(u32, u32)>);

impl Intervals {
    fn add(&mut self, base: u32, mut table: u64) {
        while table != 0 {
            let start = table.trailing_zeros();
            let end = start + (table >> start).trailing_ones();
            match self.0.last_mut() {
                Some((_, last)) if *last + 1 == base + start => *last = base + end - 1,
                _ => self.0.push((base + start, base + end - 1)),
            }
            table &= u64::MAX.checked_shl(end).unwrap_or(0);
        }
    }

    fn into_symbols(self) -> SymbolSet {
        let symbol = |assignment: u32| {
            let code_point = if assignment < 0xd800 { assignment } else { assignment + 0x800 };
            Symbol::from(char::from_u32(code_point).unwrap_or(char::MAX))
        };
        SymbolSet::from_ranges(self.0.into_iter().map(|(low, high)| (symbol(low), symbol(high))))
    }
}
