//! Random descriptions over {0, 1}.

use std::cmp::Ordering;

use fa_automata::{Regex, Symbol, SymbolSet};

use super::naive::{FREE_LENGTH, NUMBERS};
use crate::{Condition, Domain, Language, Number, Place, Variable, Word};

pub(crate) const LANGUAGES: [fn(&str) -> bool; 5] = [
    |word| !word.contains('1'),
    |word| word.replace("01", "").is_empty(),
    |word| !word.contains("10"),
    |word| word.len() % 3 == 1,
    |word| word.len() > 1 && word[word.len() - 2..].starts_with('1'),
];

pub(crate) fn language(index: usize) -> Language {
    let (star, any) = (|word| Regex::literal(word).star(), Regex::one_of("01"));
    Language::new(match index {
        0 => star("0"),
        1 => star("01"),
        2 => Regex::concat(vec![star("0"), star("1")]),
        3 => Regex::concat(vec![any.clone(), Regex::repeat(any, 3, Some(3)).star()]),
        _ => Regex::concat(vec![any.clone().star(), Regex::literal("1"), any]),
    })
}

pub(crate) struct Generator {
    random: fastrand::Rng,
    words: Vec<Variable>,
    numbers: Vec<Variable>,
    variables: u32,
}

impl Generator {
    pub(crate) fn new(seed: u64) -> Generator {
        Generator { random: fastrand::Rng::with_seed(seed), words: Vec::new(), numbers: Vec::new(), variables: 0 }
    }

    pub(crate) fn description(&mut self) -> (Word, Condition) {
        let shape = match self.random.u8(..3) {
            0 => self.shape_word(),
            _ => Word::Concat((0..self.random.u8(1..=3)).map(|_| self.shape_factor()).collect()),
        };
        let mut all: Vec<Condition> =
            self.numbers.iter().map(|&number| below(Number::Variable(number), NUMBERS)).collect();
        // Mostly the word is their bound, and the search for an automaton gets no help.
        if !format!("{shape:?}").contains("Power(Variable") && !format!("{shape:?}").contains("-1") {
            all.clear();
        } else {
            all.extend(self.words.iter().map(|&word| below(Word::Variable(word).length(), FREE_LENGTH as i128 + 1)));
        }
        let depth = self.random.u8(..3);
        all.push(self.condition(depth));
        (shape, Condition::All(all))
    }

    fn fresh(&mut self) -> Variable {
        self.variables += 1;
        Variable::new(self.variables - 1)
    }

    fn shape_word(&mut self) -> Word {
        if self.words.is_empty() || (self.words.len() < 2 && self.random.u8(..3) > 0) {
            let variable = self.fresh();
            self.words.push(variable);
            return Word::Variable(variable);
        }
        Word::Variable(*self.random.choice(&self.words).unwrap())
    }

    fn shape_factor(&mut self) -> Word {
        match self.random.u8(..12) {
            0..=3 => self.shape_word(),
            4 => Word::Reverse(Box::new(self.shape_word())),
            5 => self.constant(),
            kind => {
                if self.numbers.is_empty() || (self.numbers.len() < 2 && self.random.u8(..3) > 0) {
                    let variable = self.fresh();
                    self.numbers.push(variable);
                }
                let last = Number::Variable(self.numbers[self.numbers.len() - 1]);
                let count = match self.random.u8(..9) {
                    0 => Number::Sum(vec![Number::Product(vec![Number::of(2), last]), Number::of(self.random.u8(..2))]),
                    1 => Number::Sum(vec![last, Number::Variable(self.numbers[0])]),
                    2 => Number::Variable(self.numbers[0]).minus(last),
                    3 => Number::Product(vec![last.clone(), last]),
                    _ => last,
                };
                let base = if kind == 6 { self.shape_word() } else { self.constant() };
                Word::Power(Box::new(base), Box::new(count))
            }
        }
    }

    fn constant(&mut self) -> Word {
        Word::Symbols(Symbol::word(self.random.choice(["0", "1", "0", "1", "01", "00", "10", "010"]).unwrap()))
    }

    fn word(&mut self, depth: u8) -> Word {
        let Some(&variable) = self.words.last().filter(|_| self.random.bool()).or(self.random.choice(&self.words))
        else {
            return Word::Power(Box::new(self.constant()), Box::new(self.small()));
        };
        match self.random.u8(..if depth == 0 { 1 } else { 14 }) {
            1 => Word::Reverse(Box::new(self.word(depth - 1))),
            2 => Word::Concat(vec![self.word(depth - 1), self.word(depth - 1)]),
            3 => Word::Concat(vec![self.constant(), self.word(depth - 1)]),
            4 => Word::Power(Box::new(self.constant()), Box::new(self.small())),
            _ => Word::Variable(variable),
        }
    }

    /// A number that can be an exponent or a position.
    fn small(&mut self) -> Number {
        let own = self.random.choice(&self.numbers).map_or(Number::of(2), |&variable| Number::Variable(variable));
        if self.random.bool() { own } else { Number::Sum(vec![own, Number::of(self.random.i8(-1..=2))]) }
    }

    fn letter(&mut self) -> Word {
        let word = self.word(1);
        let position = if self.random.u8(..3) == 0 { word.length().minus(self.small()) } else { self.small() };
        Word::At(Box::new(word), Box::new(position))
    }

    fn number(&mut self, depth: u8) -> Number {
        let mut inner = || Box::new(self.number(depth.saturating_sub(1)));
        if depth > 0 {
            let (left, right) = (inner(), inner());
            match self.random.u8(..16) {
                0 => return Number::Sum(vec![*left, *right]),
                1 | 2 => return left.minus(*right),
                3 => return Number::Product(vec![Number::of(self.random.i8(-2..=3)), *left]),
                4 => return Number::Product(vec![*left, *right]),
                5..=7 => return left.modulo(Number::of(self.random.u8(2..=4))),
                8 => return Number::Abs(Box::new(left.minus(*right))),
                9 => return self.random.choice([Number::Min, Number::Max]).unwrap()(left, right),
                10 if self.random.bool() => return Number::Power(Box::new(Number::of(2)), Box::new(self.small())),
                10 if self.random.bool() => return left.modulo(self.small()),
                10 => return Number::Power(left, Box::new(Number::of(2))),
                _ => {}
            }
        }
        match self.random.u8(..8) {
            0..=3 if !self.numbers.is_empty() => self.small(),
            0 | 4 => self.word(1).length(),
            1 | 5 => Number::Count(Box::new(self.word(1)), Box::new(self.constant())),
            2 if self.random.bool() => Number::Count(Box::new(self.word(0)), Box::new(self.word(0))),
            6 => Number::Value(Box::new(self.word(1)), self.random.u32(2..=3)),
            _ => Number::CountOf(Box::new(self.word(1)), SymbolSet::from_chars("1")),
        }
    }

    fn atom(&mut self) -> Condition {
        let order = self.random.choice([Ordering::Less, Ordering::Equal, Ordering::Greater]).unwrap();
        let place = self.random.choice([Place::Start, Place::End, Place::Inside, Place::Scattered]).unwrap();
        let atom = match self.random.u8(..16) {
            0 | 1 => Condition::In(self.word(2), language(self.random.usize(..LANGUAGES.len()))),
            2 | 3 => Condition::Has(self.word(1), place, self.constant()),
            4 => Condition::Has(self.word(1), place, self.word(1)),
            5 => Condition::Equal(self.word(1), self.word(1)),
            6 | 7 => Condition::Equal(self.letter(), self.constant()),
            8 => Condition::Equal(self.letter(), self.letter()),
            9 if self.random.bool() => Condition::Prime(self.number(0)),
            9..=11 => Condition::Compare(self.number(1), order, self.number(0)),
            _ => Condition::Compare(self.number(2), order, Number::of(self.random.u8(..4))),
        };
        if self.random.u8(..4) == 0 { Condition::Opposite(Box::new(atom)) } else { atom }
    }

    fn condition(&mut self, depth: u8) -> Condition {
        let condition = match self.random.u8(if depth == 0 { 0..1 } else { 1..11 }) {
            0 => self.atom(),
            1 | 2 => Condition::All(vec![self.condition(depth - 1), self.condition(depth - 1)]),
            3 => Condition::Any(vec![self.condition(depth - 1), self.condition(depth - 1)]),
            4 => Condition::Iff(Box::new(self.condition(depth - 1)), Box::new(self.condition(depth - 1))),
            5 => self.free_word(),
            _ => self.quantified(depth),
        };
        Condition::Part(
            0,
            Box::new(if self.random.u8(..3) == 0 { Condition::Not(Box::new(condition)) } else { condition }),
        )
    }

    fn quantified(&mut self, depth: u8) -> Condition {
        let (variable, word) = (self.fresh(), self.word(1));
        let domain = match self.random.u8(..7) {
            0 => Domain::Prefixes(word),
            1 => Domain::Suffixes(word),
            2 => Domain::Substrings(word),
            3 => Domain::Runs(word),
            4 => Domain::Positions(word),
            _ => Domain::Numbers,
        };
        let outer = (self.words.clone(), self.numbers.clone());
        if matches!(domain, Domain::Positions(_) | Domain::Numbers) { &mut self.numbers } else { &mut self.words }
            .push(variable);
        let mut all = vec![self.condition(depth - 1)];
        (self.words, self.numbers) = outer;
        if domain == Domain::Numbers {
            // A variable of the shape is short, unless the input is longer than any that the naive evaluator sees.
            let length = self.words.first().filter(|word| word.index() == 0).map(|&word| Word::Variable(word).length());
            all.push(Condition::Compare(
                Number::Variable(variable),
                Ordering::Less,
                Number::Sum(vec![length.unwrap_or(Number::of(3)), Number::of(2)]),
            ));
        }
        Condition::All(all).for_some(variable, domain)
    }

    fn free_word(&mut self) -> Condition {
        let variable = self.fresh();
        let (own, other) = (Word::Variable(variable), self.word(0));
        let mut factors = vec![
            own.clone(),
            other.clone(),
            if self.random.bool() { Word::Reverse(Box::new(own.clone())) } else { self.constant() },
        ];
        self.random.shuffle(&mut factors);
        factors.truncate(self.random.usize(2..=3));
        let order = self.random.choice([Ordering::Less, Ordering::Equal, Ordering::Greater]).unwrap();
        let all = vec![
            Condition::In(Word::Concat(factors), language(self.random.usize(..LANGUAGES.len()))),
            Condition::Compare(own.length(), order, other.length()),
            below(own.length(), FREE_LENGTH as i128 + 1),
        ];
        Condition::All(all).for_some(variable, Domain::Words)
    }
}

fn below(number: Number, bound: i128) -> Condition {
    Condition::Compare(number, Ordering::Less, Number::of(bound))
}
