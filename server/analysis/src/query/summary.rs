//! The facts about a language that a hover and `fa info` show.

use std::sync::Arc;
use std::time::Duration;

use fa_automata::{BigUint, Cancel, Regex, Stop, Symbol};
use rustc_hash::FxHashMap;

use crate::base::engine::{StandIn, every_word};
use crate::base::text::prose;
use crate::base::{Engine, Failure};
use crate::construct::regex;
use crate::model::{Alphabet, DefinitionId, Language, Model, Symbols};
use crate::query::Database;
use crate::write;

const EXAMPLES: usize = 6;
const COUNTED_LENGTHS: usize = 8;
/// The most work spent on counts by length and on rejected words, which must not make a large automaton slow to
/// describe.
const EXTRA_STEPS: u64 = 2_000_000;
const LONGEST_EXAMPLE: usize = 60;

/// How many words a language has.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(clippy::exhaustive_enums, reason = "released")]
pub enum Size {
    /// Exactly so many.
    Finite(BigUint),
    /// No end of them.
    Infinite,
}

impl Size {
    pub(crate) fn of(language: &Regex, engine: &Engine) -> Result<Size, Stop> {
        let bytes = |size: &Size| if let Size::Finite(count) = size { count.bits() as usize / 8 } else { 0 };
        engine.cached(("size", language), bytes, || {
            if !engine.is_finite(language)? {
                return Ok(Size::Infinite);
            }
            Ok(engine.minimal(language)?.size(&engine.budget)?.map_or(Size::Infinite, Size::Finite))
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
    /// The number of states, if it is written as an automaton.
    pub states: Option<usize>,
    /// The number of states of the minimal complete DFA.
    pub minimal_complete: Option<usize>,
    /// The number of states of the minimal DFA without a trap state.
    pub minimal_partial: Option<usize>,
    /// The number of words.
    pub size: Option<Size>,
    /// The first words by length. Where the alphabet is wide, readable symbols come first.
    pub examples: Vec<Vec<Symbol>>,
    rejected: Option<Arc<Vec<Vec<Symbol>>>>,
    /// The first length shown, and the counts from there.
    counts: Option<(usize, Arc<Vec<BigUint>>)>,
    transitions: Option<usize>,
    /// Which of the two minimal sizes "Minimize" would give.
    keeps_trap: bool,
    /// A short regex, if one was found.
    regex: Option<String>,
    /// A short description, if one was asked for and found.
    pub(crate) description: Option<String>,
    /// Whether it has descriptions, and no automaton was found.
    lacks_automaton: bool,
    /// Why it can have none, if that is known.
    irregularity: Option<String>,
    alphabet: Option<Alphabet>,
    /// The first limit that was reached.
    stop: Option<Stop>,
}

/// Asks for one figure after another, each under a budget of its own.
struct Figures<'a> {
    db: &'a Database,
    language: &'a Language,
    time: Duration,
    cancel: &'a Cancel,
    stop: Option<Stop>,
}

impl Figures<'_> {
    fn get<T>(&mut self, name: &str, compute: impl FnOnce(&Engine) -> Result<T, Stop>) -> Result<Option<T>, Stop> {
        let engine = self.db.brief_engine(self.time, self.cancel);
        match engine.attempt((name, &self.language.regex), engine.limits(), || compute(&engine)) {
            Err(Stop::Cancelled) => Err(Stop::Cancelled),
            Err(stop) => {
                self.stop.get_or_insert(stop);
                Ok(None)
            }
            found => found,
        }
    }
}

pub(crate) fn summary(db: &Database, id: DefinitionId, cancel: &Cancel) -> Result<Summary, Failure> {
    definition_summary(db, id, db.settings.limits.time, cancel)
}

pub(crate) fn definition_summary(
    db: &Database,
    id: DefinitionId,
    time: Duration,
    cancel: &Cancel,
) -> Result<Summary, Failure> {
    let definition = &db.model[id];
    let mut language = definition.valid_language()?.clone();
    // The figures have their own budgets, and report whatever stops this too.
    if let Ok(short) = short_term(&db.model, id, &db.brief_engine(time, cancel)) {
        language.regex = short;
    }
    let mut summary = language_summary(db, &language, time, cancel)?;
    if let Some(automaton) = definition.valid_automaton() {
        summary.states = Some(automaton.state_count());
        summary.keeps_trap = automaton.keeps_trap();
        summary.transitions = Some(automaton.edges.len());
    }
    if !summary.examples.is_empty() && !summary.lacks_automaton {
        let engine = db.brief_engine(time, cancel);
        summary.regex = regex::hint(&db.model, id, &language.regex, summary.minimal_partial, &engine).ok().flatten();
    }
    Ok(summary)
}

/// A definition's term, with stand-ins for the definitions that it uses. The whole term holds all of a chain below it,
/// so to build each anew would take quadratic time.
fn short_term(model: &Model, root: DefinitionId, engine: &Engine) -> Result<Regex, Stop> {
    let term_of = |id: DefinitionId| model[id].language.as_ref().map(|language| &language.regex);
    let mut stand_ins: FxHashMap<&Regex, StandIn> = FxHashMap::default();
    let mut pending = vec![(root, false)];
    while let Some((id, uses_done)) = pending.pop() {
        let (Some(term), uses) = (term_of(id), &model[id].uses) else { continue };
        if uses_done {
            let used = uses.iter().filter_map(|&used| stand_ins.get(term_of(used)?));
            let next_size = used.map(|used| used.next_size).max().unwrap_or(0);
            let short = term.replacing(&engine.budget, &|part| Some(stand_ins.get(part)?.term.clone()))?;
            if id == root {
                return Ok(short);
            }
            stand_ins.insert(term, engine.stand_in(term, StandIn { term: short, next_size })?);
        } else if uses.is_empty() {
            stand_ins.insert(term, StandIn { term: term.clone(), next_size: 0 });
        } else if let Some(known) = stand_ins.get(term).cloned().or_else(|| engine.known_stand_in(term)) {
            stand_ins.insert(term, known);
        } else {
            pending.push((id, true));
            pending.extend(uses.iter().map(|&used| (used, false)));
        }
    }
    Ok(term_of(root).and_then(|term| stand_ins.remove(term)).map_or_else(Regex::empty, |known| known.term))
}

pub(crate) fn language_summary(
    db: &Database,
    language: &Language,
    time: Duration,
    cancel: &Cancel,
) -> Result<Summary, Stop> {
    let Language { regex, alphabet } = language;
    let mut figures = Figures { db, language, time, cancel, stop: None };
    let mut summary = Summary { alphabet: Some(alphabet.clone()), ..Summary::default() };
    summary.lacks_automaton =
        regex.has_oracles() && figures.get("bounds", |engine| engine.regular(regex))? == Some(None);
    if summary.lacks_automaton {
        let found = figures.get("irregularity", |engine| engine.irregularity(regex))?.flatten();
        summary.irregularity = found.map(|found| write::irregularity(&found, db.root(), &db.model.symbols));
        let others = Regex::difference(every_word(alphabet), regex.clone());
        let mut list =
            |name, language: &Regex| figures.get(name, |engine| engine.listing(language, None, EXAMPLES, EXTRA_STEPS));
        summary.examples = list("listing", regex)?.unwrap_or_default().words;
        summary.rejected =
            list("others", &others)?.map(|found| Arc::new(found.words)).filter(|words| !words.is_empty());
    } else if figures.stop.is_none() && figures.get("nfa", |engine| engine.nfa(regex))?.is_some() {
        summary.examples =
            figures.get("examples", |engine| examples(regex, engine))?.map_or(Vec::new(), |words| words.to_vec());
        summary.rejected = figures.get("rejected", |engine| rejected(language, engine))?.flatten();
        let minimal = figures.get("minimal", |engine| engine.minimal(regex))?;
        if let Some(dfa) = &minimal {
            // A minimal DFA has no dead state to lead to.
            let has_words = dfa.is_accepting(dfa.start()) || dfa.as_nfa().transition_count() > 0;
            let needs_trap = has_words && !dfa.is_complete(&alphabet.union(&dfa.as_nfa().symbols()));
            summary.minimal_partial = Some(dfa.state_count());
            summary.minimal_complete = Some(dfa.state_count() + usize::from(needs_trap));
            let shortest = summary.examples.first().map_or(0, Vec::len);
            let first = if shortest < COUNTED_LENGTHS / 2 { 0 } else { shortest };
            summary.counts =
                figures.get("counts", |engine| counts(regex, first, engine))?.flatten().map(|counts| (first, counts));
        }
        // Without the minimal DFA only an infinite size is within reach.
        if minimal.is_some() || figures.get("finite", |engine| engine.is_finite(regex))? == Some(false) {
            summary.size = figures.get("size", |engine| Size::of(regex, engine))?;
        }
    }
    Ok(Summary { stop: figures.stop, ..summary })
}

pub(crate) fn describe(db: &Database, id: DefinitionId, summary: &Summary) -> String {
    let definition = &db.model[id];
    let mut lines = vec![format!("{} {}", definition.kind.keyword(), prose::name(&definition.name))];
    lines.extend(db.model.documentation(id).iter().map(|line| format!("  # {}", prose::inert(line))));
    let facts = summary.facts(&db.model.symbols, &|text| text.to_owned());
    lines.extend(facts.iter().map(|(label, fact)| format!("  {:<11}{fact}", format!("{}:", label.to_lowercase()))));
    lines.join("\n") + "\n"
}

type Words = Arc<Vec<Vec<Symbol>>>;

fn word_bytes(words: &Words) -> usize {
    words.iter().map(|word| 4 * word.len()).sum()
}

pub(crate) fn examples(regex: &Regex, engine: &Engine) -> Result<Words, Stop> {
    engine.cached(("examples", regex), word_bytes, || {
        let nfa = engine.nfa(regex)?;
        Ok(Arc::new(nfa.readable_words(None, &engine.budget).take(EXAMPLES).collect::<Result<_, _>>()?))
    })
}

fn rejected(language: &Language, engine: &Engine) -> Result<Option<Words>, Stop> {
    let key = ("rejected", &language.regex, language.alphabet.symbols());
    let nfa = engine.nfa(&language.regex)?;
    engine.if_easy(key, EXTRA_STEPS, |engine| {
        engine.cached(key, word_bytes, || {
            Ok(Arc::new(nfa.readable_rejected_words(&language.alphabet, EXAMPLES, &engine.budget)?))
        })
    })
}

fn counts(regex: &Regex, first: usize, engine: &Engine) -> Result<Option<Arc<Vec<BigUint>>>, Stop> {
    let dfa = engine.minimal(regex)?;
    let last = first + COUNTED_LENGTHS - 1;
    if (dfa.as_nfa().transition_count() as u64).saturating_mul(last as u64) > EXTRA_STEPS {
        return Ok(None);
    }
    let bytes = |counts: &Arc<Vec<BigUint>>| counts.iter().map(|count| count.bits() as usize / 8).sum();
    engine
        .cached(("counts", regex, first), bytes, || Ok(Arc::new(dfa.counts(last, &engine.budget)?.split_off(first))))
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
        facts.extend(self.lacks_automaton.then(|| {
            let cause = match &self.irregularity {
                Some(reason) if reason.contains('^') => format!("none, since it is not regular, {}", code(reason)),
                Some(reason) => format!("none, since it is not regular, {reason}"),
                None => "none was found, so it may not be regular".to_owned(),
            };
            ("Automaton", cause + "; words are still tested exactly")
        }));
        facts.extend(self.description.as_ref().map(|description| ("In words", code(description))));
        facts.extend(self.regex.as_ref().map(|regex| ("Regex", code(regex))));
        if !self.examples.is_empty() {
            let has_more = self.size != Some(Size::Finite(self.examples.len().into()));
            facts.push(("Accepts", word_list(&self.examples, has_more, table, code)));
        }
        facts.extend(self.rejected.as_ref().map(|words| match words.len() {
            0 => ("Rejects", "no word over its alphabet".to_owned()),
            count => ("Rejects", word_list(words, count == EXAMPLES || self.lacks_automaton, table, code)),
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
