//! `nonregular`: a proof that a language is not regular, written out as a model answer.

use fa_automata::{Stop, Symbol};
use fa_logic::{Gaps, Irregularity, Number, Outcome, Proof, Word};

use super::page::Element;
use super::text::{Inline, Text, yes_or_no};
use crate::base::{Engine, Failure};
use crate::construct::automata;
use crate::model::{File, Language, Model};
use crate::query::reasons;
use crate::write::{self, Powers};

/// The size of the examples, if the proof allows it; and the greatest for which splits are listed.
const USUAL_SIZE: u64 = 3;
const LARGEST_LISTED: u64 = 5;
const LONGEST_EXAMPLE: usize = 200;
/// The work that goes into a second proof, by the pumping lemma.
const PUMPING_STEPS: u64 = 20_000_000;

pub(super) struct Answer<'a> {
    pub(super) model: &'a Model,
    pub(super) file: &'a File,
    pub(super) name: Text,
    pub(super) language: &'a Language,
    pub(super) engine: &'a Engine<'a>,
    pub(super) elements: Vec<Element>,
}

impl Answer<'_> {
    /// Writes out `given`, or else a proof that is found.
    pub(super) fn write(mut self, given: Option<&Proof>) -> Result<Vec<Element>, Failure> {
        let regex = &self.language.regex;
        if self.engine.regular(regex)?.is_some() {
            let states = super::page::states_count(&automata::minimal_dfa(self.language, self.engine)?);
            self.say(text!(
                "There is no such proof, since {} is regular: a DFA with {} accepts it.",
                &self.name,
                states
            ));
            return Ok(self.elements);
        }
        if let Some(proof) = given {
            self.proof(proof, &*self.engine.outcome(proof, regex)?)?;
            return Ok(self.elements);
        }
        match self.engine.irregularity(regex)?.as_deref() {
            Some(Irregularity::Proof(proof, outcome)) => {
                self.proof(proof, outcome)?;
                if let Some((proof, outcome)) = self.by_pumping(proof, outcome)? {
                    self.proof(&proof, &outcome)?;
                }
            }
            Some(Irregularity::Gaps(gaps)) => self.gaps(gaps),
            _ => return Err(Failure::refused("no automaton was found for it, and no proof that there is none")),
        }
        Ok(self.elements)
    }

    fn say(&mut self, text: Text) {
        self.elements.push(Element::Paragraph(text));
    }

    fn heading(&mut self, text: &str) {
        self.elements.push(Element::Heading(text.into()));
    }

    fn proof(&mut self, proof: &Proof, outcome: &Outcome) -> Result<(), Failure> {
        match (proof, outcome) {
            (Proof::Fooling(member, suffix), &Outcome::Holds { from, has_first, .. }) => {
                self.fooling(member, suffix, from, has_first)
            }
            (Proof::Pumping(word, times), &Outcome::Holds { from, .. }) => self.pumping(word, times.as_ref(), from),
            _ => Err(Failure::refused("this proof does not hold, so it is no model answer")),
        }
    }

    /// The same idea by the pumping lemma, if it works so too.
    fn by_pumping(&self, found: &Proof, outcome: &Outcome) -> Result<Option<(Proof, Outcome)>, Stop> {
        let (Some(word), regex) = (found.word_inside(outcome), &self.language.regex) else { return Ok(None) };
        for times in [Some(2), Some(0), None] {
            let proof = Proof::Pumping(word.clone(), times.map(Number::of));
            let outcome = self
                .engine
                .if_easy(("pumping", &proof, regex), PUMPING_STEPS, |engine| engine.outcome(&proof, regex))?;
            if let Some(outcome @ Outcome::Holds { .. }) = outcome.as_deref() {
                return Ok(Some((proof, outcome.clone())));
            }
        }
        Ok(None)
    }

    /// As mathematics in LaTeX, unless a symbol would need escapes there.
    fn powers(&self, word: &Word, names: &[&str]) -> Text {
        let text = Powers::in_file(word, names, self.file, &self.model.symbols);
        let is_plain = |symbol: Symbol| symbol.as_char().is_some_and(|own| own.is_ascii_alphanumeric());
        if !word.symbols_over(&Default::default()).iter().all(is_plain) {
            return Text::code(text);
        }
        let symbols = |word: &[Symbol]| format!(r"\mathtt{{{}}}", Symbol::text(word).unwrap_or_default());
        Text(vec![Inline::Regex { text, latex: Powers { names, symbols: &symbols, is_latex: true }.word(word) }])
    }

    fn word(&self, word: &[Symbol]) -> Text {
        if word.is_empty() { text!("ε") } else { Text::code(self.model.symbols.show_word(word)) }
    }

    /// A word, whether it is in the language, and why.
    fn cells(&self, word: &[Symbol]) -> Result<[Text; 3], Stop> {
        let reason = reasons::story(self.model, &self.language.regex, word, self.engine)?.unwrap_or_default();
        let kinds = [Inline::Prose, Inline::Code].into_iter().cycle();
        // Backticks in a reason set off the user's text, which may hold anything.

        let parts: Vec<&str> = reason.split('`').collect();
        let has_plain_prose = parts
            .iter()
            .step_by(2)
            .all(|part| part.chars().all(|own| own.is_ascii_alphanumeric() || " ,=\";:()".contains(own)));
        let reason = match has_plain_prose {
            true => Text(
                parts
                    .iter()
                    .zip(kinds)
                    .filter(|part| !part.0.is_empty())
                    .map(|(part, kind)| kind((*part).to_owned()))
                    .collect(),
            ),
            false => Text::code(reason.replace('`', "")),
        };
        Ok([self.word(word), yes_or_no(self.engine.accepts(&self.language.regex, word)?), reason])
    }

    fn table(&mut self, headings: &[&str], rows: Vec<Vec<Text>>) {
        let headings = headings.iter().map(|heading| text!(heading)).chain([
            text!("Word"),
            text!("In the language"),
            text!("By its description"),
        ]);
        self.elements.push(Element::Table(std::iter::once(headings.collect()).chain(rows).collect()));
    }

    fn fooling(&mut self, member: &Word, suffix: &Word, from: u64, has_first: Option<bool>) -> Result<(), Failure> {
        let show = |parts: &[&Word]| self.powers(&Word::Concat(parts.iter().copied().cloned().collect()), &["i", "j"]);
        let later = member.later_member();
        let [own, other, ending, first, second] =
            [&[member][..], &[&later], &[suffix], &[member, suffix], &[&later, suffix]].map(show);
        let sides = match has_first {
            Some(true) => text!("{} is in {}, and {} is not", first, &self.name, second),
            Some(false) => text!("{} is in {}, and {} is not", second, &self.name, first),
            None => text!("exactly one of {} and {} is in {}", first, second, &self.name),
        };
        self.heading("By a fooling set");
        self.say(text!(
            "If two words lead a DFA to the same state, then with any suffix it accepts both or rejects both. We give \
             infinitely many words of which no two can share a state."
        ));
        self.say(text!(
            "Take the words {}, for $i$ = {}, {}, {} and so on. Let {} and {} be two of them, with $i$ < $j$, and append \
             the suffix {} to each. Then {}.",
            &own, from.to_string(), (from + 1).to_string(), (from + 2).to_string(), &own, &other, ending, sides
        ));
        let (i, mut rows) = (from.max(USUAL_SIZE - 1), Vec::new());
        for (j, own) in [(i + 1, i), (i + 1, i + 1), (i + 2, i + 2)] {
            let word = member.at_sizes(&[own]).ok().flatten().zip(suffix.at_sizes(&[i, j]).ok().flatten());
            if let Some(word) =
                word.map(|(member, suffix)| [member, suffix].concat()).filter(|word| word.len() <= LONGEST_EXAMPLE)
            {
                let label = if own == i { text!("$i$ = {}", i.to_string()) } else { text!("$j$ = {}", j.to_string()) };
                rows.push([label].into_iter().chain(self.cells(&word)?).collect());
            }
        }
        if !rows.is_empty() {
            self.say(text!("For example, with $i$ = {}:", i.to_string()));
            self.table(&["Member"], rows);
        }
        self.say(text!(
            "So {} and {} lead to different states in any DFA for {}. That holds for all $i$ < $j$, so such a DFA would need \
             infinitely many states. Hence {} is not regular.",
            own, other, &self.name, &self.name
        ));
        Ok(())
    }

    fn pumping(&mut self, word: &Word, times: Option<&Number>, from: u64) -> Result<(), Failure> {
        self.heading("By the pumping lemma");
        let least = if from > 1 {
            text!(" Any greater number is one too, so we may take $p$ ≥ {}.", from.to_string())
        } else {
            Text::default()
        };
        self.say(text!("Suppose that {} is regular, and let $p$ be a pumping length of it.{}", &self.name, least));
        self.say(text!(
            "Take the word {}. It is in {} and has at least $p$ symbols. So by the lemma it can be split as $xyz$, where $y$ is \
             not empty and $xy$ has at most $p$ symbols, so that it stays in {} with any number of copies of $y$.",
            self.powers(word, &["p"]), &self.name, &self.name
        ));
        let plain = Powers { names: &["p"], symbols: &|_| String::new(), is_latex: false };
        let (start, size) = (self.only_symbol(word, from), from.max(USUAL_SIZE));
        let place = start.map_or(Text::default(), |symbol| {
            text!("Its first $p$ symbols are all {}, so $y$ consists of that symbol alone. ", self.word(&[symbol]))
        });
        let change = match times.map(|times| plain.number(times)).as_deref() {
            Some("0") => text!("leaving $y$ out"),
            Some(count) => text!("taking {} copies of $y$", Text::code(count)),
            None => text!("some number of copies of $y$"),
        };
        self.say(text!("{}But whichever split it is, {} gives a word outside {}.", place, change, &self.name));
        if let Some(example) =
            word.at_sizes(&[size]).ok().flatten().filter(|word| size <= LARGEST_LISTED && word.len() <= LONGEST_EXAMPLE)
        {
            self.say(text!(
                "For example, with $p$ = {} the word is {}, and these are all of its splits:",
                size.to_string(),
                self.word(&example)
            ));
            let rows = self.splits(&example, size, times)?;
            self.table(&["$x$", "$y$", "Copies"], rows);
        }
        self.say(text!("That contradicts the lemma. Hence {} is not regular.", &self.name));
        Ok(())
    }

    /// The symbol that fills the first p places of a word, if its first power shows that there is one.
    fn only_symbol(&self, word: &Word, from: u64) -> Option<Symbol> {
        match word {
            Word::Concat(parts) => {
                self.only_symbol(parts.iter().find(|part| **part != Word::Symbols(Vec::new()))?, from)
            }
            Word::Power(base, count) if let Word::Symbols(unit) = &**base => {
                let [factor, _, constant] = write::linear(count)?;
                let is_long = factor >= 1.into() && (factor - 1) * from + constant >= 0.into();
                matches!(unit[..], [_] if is_long).then(|| unit[0])
            }
            _ => None,
        }
    }

    fn splits(&self, word: &[Symbol], size: u64, times: Option<&Number>) -> Result<Vec<Vec<Text>>, Stop> {
        let counts = times.map_or_else(
            || [2, 0].into_iter().chain(3..=4 * word.len()).map(Number::of).collect(),
            |times| vec![times.clone()],
        );
        let mut rows = Vec::new();
        for (start, end) in (1..=size as usize).flat_map(|end| (0..end).map(move |start| (start, end))) {
            let (x, y, z) = (&word[..start], &word[start..end], &word[end..]);
            for count in &counts {
                let Ok(Some(copies)) =
                    Word::Power(Word::Symbols(y.to_vec()).into(), count.clone().into()).at_sizes(&[size])
                else {
                    continue;
                };
                let pumped = [x, &copies, z].concat();
                if !self.engine.accepts(&self.language.regex, &pumped)? {
                    rows.push(
                        [self.word(x), self.word(y), (copies.len() / y.len()).into()]
                            .into_iter()
                            .chain(self.cells(&pumped)?)
                            .collect(),
                    );
                    break;
                }
            }
        }
        Ok(rows)
    }

    fn gaps(&mut self, gaps: &Gaps) {
        let (rare, repetition) = if gaps.unit.is_empty() {
            let rare = text!(
                "Call $n$ rare if {} has {} word of $n$ symbols.",
                &self.name,
                if gaps.are_inside { "a" } else { "no" }
            );
            let repetition = text!(
                "Suppose that {} is regular. Replace each symbol by one and the same, which keeps it regular, and let a DFA with $p$ \
                 states accept the result. As it reads one copy of that symbol after another,",
                &self.name
            );
            (rare, repetition)
        } else {
            let (words, side) =
                (self.powers(&write::gap_words(gaps), &["n"]), if gaps.are_inside { "in" } else { "outside" });
            let repetition = text!(
                "Suppose that a DFA with $p$ states accepts {}. As it reads one copy of {} after another,",
                &self.name,
                self.word(&gaps.unit)
            );
            (text!("Call $n$ rare if {} is {} {}.", words, side, &self.name), repetition)
        };
        self.heading("By its gaps");
        self.say(text!(
            "{} The rare numbers are {}and so on.",
            rare,
            gaps.first.iter().map(|count| format!("{count}, ")).collect::<String>()
        ));
        self.say(match gaps.follow_primes {
            true => text!(
                "From some point on they follow the primes. There are infinitely many primes, and there are gaps of any \
                 length between them, since none of $m$! + 2, $m$! + 3, …, $m$! + $m$ is prime."
            ),
            false => text!(
                "From some point on they are values of a function that grows faster than linearly. So there are infinitely \
                 many, and the gap from one to the next grows without bound."
            ),
        });
        self.say(text!(
            "{} it comes to some state a second time within $p$ copies, and from there it goes round a loop of $d$ ≤ $p$ copies. So if \
             $n$ ≥ $p$ is rare, then $n$ + $d$, $n$ + 2$d$ and so on are rare too, and from there on no gap is longer than $p$.",
            repetition
        ));
        self.say(text!("That is a contradiction. Hence {} is not regular.", &self.name));
    }
}
