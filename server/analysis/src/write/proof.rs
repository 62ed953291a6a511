//! Proofs, and their words of powers.

use fa_automata::Symbol;
use fa_logic::{BigInt, Number, Proof, Word};

use super::description::Writer;
use crate::model::{File, Symbols};

/// `fooling a^i with b^(2i)`, to be read in `file`.
pub(crate) fn proof(proof: &Proof, file: &File, table: &Symbols) -> String {
    let symbols = |word: &[Symbol]| Writer { file, table }.word(word);
    match proof {
        Proof::Pumping(word, times) => {
            let powers = Powers::plain(&["p"], &symbols);
            let times = times.as_ref().map_or(String::new(), |times| format!(" times {}", powers.number(times)));
            format!("pumping {}{times}", powers.word(word))
        }
        Proof::Fooling(member, suffix) => {
            let powers = Powers::plain(&["i", "j"], &symbols);
            format!("fooling {} with {}", powers.word(member), powers.word(suffix))
        }
        _ => String::new(),
    }
}

/// Writes words of powers, as `.fa` text or as LaTeX's mathematics.
pub(crate) struct Powers<'a> {
    /// What each variable is called.
    pub(crate) names: &'a [&'a str],
    pub(crate) symbols: &'a dyn Fn(&[Symbol]) -> String,
    pub(crate) is_latex: bool,
}

impl<'a> Powers<'a> {
    fn plain(names: &'a [&'a str], symbols: &'a dyn Fn(&[Symbol]) -> String) -> Powers<'a> {
        Powers { names, symbols, is_latex: false }
    }

    /// A word of a proof in `file`.
    pub(crate) fn in_file(word: &Word, names: &[&str], file: &File, table: &Symbols) -> String {
        Powers::plain(names, &|word| Writer { file, table }.word(word)).word(word)
    }

    pub(crate) fn word(&self, word: &Word) -> String {
        let mut factors = Vec::new();
        self.factors(word, &mut factors);
        match (factors.is_empty(), self.is_latex) {
            (true, true) => r"\varepsilon".to_owned(),
            (true, false) => "ε".to_owned(),
            (false, is_latex) => factors.join(if is_latex { r"\," } else { " " }),
        }
    }

    fn factors(&self, word: &Word, all: &mut Vec<String>) {
        let base = |inner: &Word| match inner {
            Word::Symbols(symbols) if symbols.len() == 1 => self.word(inner),
            _ => format!("({})", self.word(inner)),
        };
        match word {
            Word::Symbols(symbols) if !symbols.is_empty() => all.push((self.symbols)(symbols)),
            Word::Concat(parts) => parts.iter().for_each(|part| self.factors(part, all)),
            Word::Power(inner, exponent) => all.push(self.raised(&base(inner), &self.number(exponent))),
            Word::Reverse(inner) => all.push(self.raised(&base(inner), "R")),
            _ => {}
        }
    }

    fn raised(&self, base: &str, exponent: &str) -> String {
        match exponent.len() {
            _ if self.is_latex => format!("{base}^{{{exponent}}}"),
            1 => format!("{base}^{exponent}"),
            _ => format!("{base}^({exponent})"),
        }
    }

    pub(crate) fn number(&self, number: &Number) -> String {
        let inner = |part: &Number| match self.number(part) {
            text if text.bytes().all(|byte| byte.is_ascii_digit()) || text.len() == 1 => text,
            text => format!("({text})"),
        };
        let word = |name: &str| if self.is_latex { format!(r"\mathrm{{{name}}}") } else { name.to_owned() };
        let space = if self.is_latex { r"\;" } else { " " };
        match number {
            _ if let Some(factors) = linear(number) => self.sum(factors),
            Number::Sum(parts) => {
                parts.iter().map(|part| self.number(part)).collect::<Vec<_>>().join("+").replace("+-", "-")
            }
            Number::Product(parts) => {
                parts.iter().map(inner).collect::<Vec<_>>().join(if self.is_latex { r"\cdot " } else { "*" })
            }
            Number::Power(base, exponent) => self.raised(&inner(base), &self.number(exponent)),
            Number::Remainder(whole, divisor) => [inner(whole), word("mod"), inner(divisor)].join(space),
            Number::Abs(part) => format!("{}({})", word("abs"), self.number(part)),
            Number::Min(left, right) => format!("{}({}, {})", word("min"), self.number(left), self.number(right)),
            Number::Max(left, right) => format!("{}({}, {})", word("max"), self.number(left), self.number(right)),
            Number::Part(_, part) => self.number(part),
            _ => "?".to_owned(),
        }
    }

    fn sum(&self, factors: [BigInt; 3]) -> String {
        let names = [0, 1].map(|at| self.names.get(at).copied().unwrap_or("")).into_iter().chain([""]);
        let mut terms: Vec<(BigInt, &str)> =
            factors.into_iter().zip(names).filter(|term| term.0 != BigInt::ZERO).collect();
        terms.sort_by_key(|term| term.0 < BigInt::ZERO);
        let term = |(factor, name): &(BigInt, &str)| match factor.to_string() {
            one if one.trim_start_matches('-') == "1" && !name.is_empty() => one.replace('1', name),
            factor => factor + name,
        };
        if terms.is_empty() {
            "0".to_owned()
        } else {
            terms.iter().map(term).collect::<Vec<_>>().join("+").replace("+-", "-")
        }
    }
}

/// The factors of the two variables, and the constant.
pub(crate) fn linear(number: &Number) -> Option<[BigInt; 3]> {
    let only =
        |at: usize, value: &BigInt| std::array::from_fn(|own| if own == at { value.clone() } else { BigInt::ZERO });
    let times = |left: [BigInt; 3], right: [BigInt; 3]| {
        let is_constant = |sum: &[BigInt; 3]| sum[..2] == [BigInt::ZERO; 2];
        let (constant, other) = if is_constant(&left) { (left, right) } else { (right, left) };
        is_constant(&constant).then(|| other.map(|factor| factor * &constant[2]))
    };
    match number {
        Number::Constant(value) => Some(only(2, value)),
        Number::Variable(variable) => Some(only(variable.index(), &1.into())),
        Number::Sum(parts) => parts.iter().try_fold(only(2, &BigInt::ZERO), |sum, part| {
            linear(part).map(|part| std::array::from_fn(|at| &sum[at] + &part[at]))
        }),
        Number::Product(parts) => parts.iter().try_fold(only(2, &1.into()), |all, part| times(all, linear(part)?)),
        _ => None,
    }
}

/// That a language is not regular, and why, in a few words.
pub(crate) fn irregularity(found: &fa_logic::Irregularity, file: &File, table: &Symbols) -> String {
    match found {
        fa_logic::Irregularity::Proof(found, _) => format!("by {}", proof(found, file, table)),
        _ => "by its gaps".to_owned(),
    }
}

/// `a^n b`, for the words along which a language has its gaps.
pub(crate) fn gap_words(gaps: &fa_logic::Gaps) -> Word {
    let [before, unit, after] = [&gaps.before, &gaps.unit, &gaps.after].map(|part| Word::Symbols(part.clone()));
    Word::Concat(vec![before, Word::Power(unit.into(), Number::Variable(Proof::P).into()), after])
}
