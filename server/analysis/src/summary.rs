//! The facts about a language that a hover and `fa info` show.

use std::sync::Arc;
use std::time::Duration;

use fa_automata::{BigUint, Cancel, Regex, Stop, Symbol};

use crate::convert::regex;
use crate::model::{Alphabet, Language, Symbols};
use crate::text::prose;
use crate::work::Work;
use crate::{Analysis, DefinitionId, Failure, write};

const EXAMPLES: usize = 6;
const COUNTED_LENGTHS: usize = 8;
/// Counts by length and rejected words are extras, and must not make a large automaton slow to describe.
const EXTRA_STEPS: u64 = 2_000_000;
const LONGEST_EXAMPLE: usize = 60;

/// How many words a language has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Size {
    Finite(BigUint),
    Infinite,
}

impl Size {
    pub(crate) fn of(language: &Regex, work: &Work) -> Result<Size, Stop> {
        let bytes = |size: &Size| if let Size::Finite(count) = size { count.bits() as usize / 8 } else { 0 };
        work.cached(("size", language), bytes, || {
            if !work.is_finite(language)? {
                return Ok(Size::Infinite);
            }
            Ok(work.minimal(language)?.size(&work.budget)?.map_or(Size::Infinite, Size::Finite))
        })
    }

    /// `3 words`.
    pub(crate) fn words(&self) -> String {
        match self {
            Size::Finite(count) if *count == BigUint::from(1_u8) => "1 word".to_owned(),
            Size::Finite(count) => format!("{} words", number(count)),
            Size::Infinite => "infinitely many words".to_owned(),
        }
    }
}

/// Exact up to 18 digits.
fn number(count: &BigUint) -> String {
    if count.bits() <= 60 {
        return prose::grouped(count);
    }
    let dropped = count.bits() - 53;
    let leading = (count >> dropped).iter_u64_digits().next().unwrap_or(1);
    let logarithm = (leading as f64).log10() + dropped as f64 * std::f64::consts::LOG10_2;
    format!("about {:.1} × 10^{}", 10_f64.powf(logarithm.fract()), logarithm.trunc())
}

/// A figure that ran out of budget is `None`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Summary {
    /// `None` for what is not written as an automaton.
    pub states: Option<usize>,
    pub minimal_complete: Option<usize>,
    pub minimal_partial: Option<usize>,
    pub size: Option<Size>,
    /// The first words by length. Where the alphabet is wide, readable symbols come first.
    pub examples: Vec<Vec<Symbol>>,
    rejected: Option<Arc<Vec<Vec<Symbol>>>>,
    /// The first length shown, and the counts from there.
    counts: Option<(usize, Arc<Vec<BigUint>>)>,
    transitions: Option<usize>,
    /// Which of the two minimal sizes "Minimize" would give.
    keeps_trap: bool,
    /// Set if a short one was found.
    regex: Option<String>,
    alphabet: Option<Alphabet>,
    /// The first limit that was reached.
    stop: Option<Stop>,
}

/// Asks for one figure after another, each under a budget of its own.
struct Figures<'a> {
    analysis: &'a Analysis,
    language: &'a Language,
    time: Duration,
    cancel: &'a Cancel,
    stop: Option<Stop>,
}

impl Figures<'_> {
    fn get<T>(&mut self, name: &str, compute: impl FnOnce(&Work) -> Result<T, Stop>) -> Result<Option<T>, Stop> {
        let work = self.analysis.brief_work(self.time, self.cancel);
        match work.attempt((name, &self.language.regex), work.limits(), || compute(&work)) {
            Err(Stop::Cancelled) => Err(Stop::Cancelled),
            Err(stop) => {
                self.stop.get_or_insert(stop);
                Ok(None)
            }
            found => found,
        }
    }
}

impl Analysis {
    pub fn summary(&self, id: DefinitionId, cancel: &Cancel) -> Result<Summary, Failure> {
        self.definition_summary(id, self.settings.limits.time, cancel)
    }

    pub(crate) fn definition_summary(
        &self,
        id: DefinitionId,
        time: Duration,
        cancel: &Cancel,
    ) -> Result<Summary, Failure> {
        let definition = &self.model[id];
        let mut summary = self.language_summary(definition.sound_language()?, time, cancel)?;
        if let Some(automaton) = definition.sound_automaton() {
            summary.states = Some(automaton.state_count());
            summary.keeps_trap = automaton.keeps_trap();
            summary.transitions = Some(automaton.edges.len());
        }
        if !summary.examples.is_empty() {
            let work = self.brief_work(time, cancel);
            summary.regex = regex::hint(&self.model, id, summary.minimal_partial, &work).ok().flatten();
        }
        Ok(summary)
    }

    pub(crate) fn language_summary(
        &self,
        language: &Language,
        time: Duration,
        cancel: &Cancel,
    ) -> Result<Summary, Stop> {
        let Language { regex, alphabet } = language;
        let mut figures = Figures { analysis: self, language, time, cancel, stop: None };
        let mut summary = Summary { alphabet: Some(alphabet.clone()), ..Summary::default() };
        if let Some(nfa) = figures.get("nfa", |work| work.nfa(regex))? {
            summary.examples =
                figures.get("examples", |work| examples(regex, work))?.map_or(Vec::new(), |words| words.to_vec());
            summary.rejected = figures.get("rejected", |work| rejected(language, work))?.flatten();
            let minimal = figures.get("minimal", |work| work.minimal(regex))?;
            if let Some(dfa) = &minimal {
                let needs_trap = !nfa.is_empty() && !dfa.is_complete(&alphabet.union(&dfa.as_nfa().symbols()));
                summary.minimal_partial = Some(dfa.state_count());
                summary.minimal_complete = Some(dfa.state_count() + usize::from(needs_trap));
                let shortest = summary.examples.first().map_or(0, Vec::len);
                let first = if shortest < COUNTED_LENGTHS / 2 { 0 } else { shortest };
                summary.counts =
                    figures.get("counts", |work| counts(regex, first, work))?.flatten().map(|counts| (first, counts));
            }
            // Without the minimal DFA only an infinite size is within reach.
            if minimal.is_some() || figures.get("finite", |work| work.is_finite(regex))? == Some(false) {
                summary.size = figures.get("size", |work| Size::of(regex, work))?;
            }
        }
        Ok(Summary { stop: figures.stop, ..summary })
    }

    /// What `fa info` prints for a definition.
    pub fn describe(&self, id: DefinitionId, summary: &Summary) -> String {
        let definition = &self.model[id];
        let mut lines = vec![format!("{} {}", definition.kind.keyword(), prose::name(&definition.name))];
        lines.extend(self.model.documentation(id).iter().map(|line| format!("  # {}", prose::inert(line))));
        let facts = summary.facts(&self.model.symbols, &|text| text.to_owned());
        lines.extend(facts.iter().map(|(label, fact)| format!("  {:<11}{fact}", format!("{}:", label.to_lowercase()))));
        lines.join("\n") + "\n"
    }
}

type Words = Arc<Vec<Vec<Symbol>>>;

fn word_bytes(words: &Words) -> usize {
    words.iter().map(|word| 4 * word.len()).sum()
}

pub(crate) fn examples(regex: &Regex, work: &Work) -> Result<Words, Stop> {
    work.cached(("examples", regex), word_bytes, || {
        let nfa = work.nfa(regex)?;
        Ok(Arc::new(nfa.readable_words(None, &work.budget).take(EXAMPLES).collect::<Result<_, _>>()?))
    })
}

fn rejected(language: &Language, work: &Work) -> Result<Option<Words>, Stop> {
    let key = ("rejected", &language.regex, language.alphabet.symbols());
    let nfa = work.nfa(&language.regex)?;
    work.if_easy(key, EXTRA_STEPS, |work| {
        work.cached(key, word_bytes, || {
            Ok(Arc::new(nfa.readable_rejected_words(&language.alphabet, EXAMPLES, &work.budget)?))
        })
    })
}

fn counts(regex: &Regex, first: usize, work: &Work) -> Result<Option<Arc<Vec<BigUint>>>, Stop> {
    let dfa = work.minimal(regex)?;
    let last = first + COUNTED_LENGTHS - 1;
    if (dfa.as_nfa().transition_count() as u64).saturating_mul(last as u64) > EXTRA_STEPS {
        return Ok(None);
    }
    let bytes = |counts: &Arc<Vec<BigUint>>| counts.iter().map(|count| count.bits() as usize / 8).sum();
    work.cached(("counts", regex, first), bytes, || Ok(Arc::new(dfa.counts(last, &work.budget)?.split_off(first))))
        .map(Some)
}

/// Words with commas between them, each through `code`. `…` follows if there may be more.
pub(crate) fn word_list(
    words: &[Vec<Symbol>],
    has_more: bool,
    table: &Symbols,
    code: &dyn Fn(&str) -> String,
) -> String {
    let spell = |part: &[Symbol]| code(&prose::shortened(&table.spell_word(part), 10 * LONGEST_EXAMPLE));
    let show = |word: &Vec<Symbol>| match word.len() {
        0..=LONGEST_EXAMPLE => spell(word),
        length => format!("{}…{} ({})", spell(&word[..6]), spell(&word[length - 6..]), prose::count(length, "symbol")),
    };
    let mut shown: Vec<String> = words.iter().map(show).collect();
    shown.extend(has_more.then(|| "…".to_owned()));
    shown.join(", ")
}

impl Summary {
    /// A label and a text for each fact. `code` dresses the user's text for where it will be shown.
    pub(crate) fn facts(&self, table: &Symbols, code: &dyn Fn(&str) -> String) -> Vec<(&'static str, String)> {
        let mut facts = Vec::from_iter(self.alphabet.as_ref().map(|alphabet| {
            let origin = if alphabet.inferred { " (the symbols mentioned)" } else { "" };
            ("Alphabet", code(&write::shown_alphabet(alphabet, table)) + origin)
        }));
        if let (Some(states), Some(transitions)) = (self.states, self.transitions) {
            facts.push((
                "Size",
                format!("{}, {}", prose::count(states, "state"), prose::count(transitions, "transition")),
            ));
        }
        facts.extend(self.minimal_complete.zip(self.minimal_partial).map(|(complete, partial)| {
            let (own, other, relation) =
                if self.keeps_trap { (complete, partial, "without the") } else { (partial, complete, "with a") };
            let aside = if own == other {
                String::new()
            } else {
                format!(" ({} {relation} trap state)", prose::grouped(other))
            };
            ("Minimal", format!("{}{aside}", prose::count(own, "state")))
        }));
        let is_empty = self.size == Some(Size::Finite(BigUint::ZERO));
        facts.extend(self.size.as_ref().map(|size| match size {
            _ if is_empty => ("Language", "empty".to_owned()),
            Size::Finite(_) => ("Language", format!("finite, {}", size.words())),
            Size::Infinite => ("Language", "infinite".to_owned()),
        }));
        facts.extend(self.regex.as_ref().map(|regex| ("Regex", code(regex))));
        if !self.examples.is_empty() {
            let has_more = self.size != Some(Size::Finite(self.examples.len().into()));
            facts.push(("Accepts", word_list(&self.examples, has_more, table, code)));
        }
        facts.extend(self.rejected.as_ref().map(|words| match words.len() {
            0 => ("Rejects", "no word over its alphabet".to_owned()),
            count => ("Rejects", word_list(words, count == EXAMPLES, table, code)),
        }));
        if let Some((first, counts)) = self.counts.as_ref().filter(|_| !is_empty) {
            let numbers: Vec<String> = counts.iter().map(number).collect();
            facts.push((
                "By length",
                format!("{} (words of length {first} to {})", numbers.join(" · "), first + counts.len() - 1),
            ));
        }
        facts.extend(self.stop.map(|stop| {
            let resource = if stop == Stop::Memory { "memory" } else { "time" };
            ("Unknown", format!("the other figures need more {resource} than the limit allows"))
        }));
        facts
    }
}
