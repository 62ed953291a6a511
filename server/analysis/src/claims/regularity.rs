//! `is regular`, and the proofs that a language is not. A fault is told as the opponent's move.

use std::ops::Range;

use fa_automata::{Stop, Symbol};
use fa_logic::{Fault, Flaw, Gaps, Irregularity, Outcome, Proof};

use super::Finding;
use crate::base::Engine;
use crate::base::text::prose;
use crate::model::{FileId, Model, Operand};
use crate::query::reasons;
use crate::write;

const MINIMIZING_STEPS: u64 = 1_000_000;
const LONGEST_WORD: usize = 120;

/// The message is true whether or not the claim says `not`.
pub(super) fn regular(model: &Model, subject: &Operand, engine: &Engine) -> Result<Finding, Stop> {
    let (label, regex) = (&subject.label, &subject.language.regex);
    if engine.regular(regex)?.is_some() {
        let states =
            engine.if_easy(("states", regex), MINIMIZING_STEPS, |engine| Ok(engine.minimal(regex)?.state_count()))?;
        let size = states.map_or(String::new(), |states| format!(" with {}", prose::count(states, "state")));
        return Ok(Finding::new(true, format!("{label} is regular: a DFA{size} accepts it")));
    }
    let (found, file) = (engine.irregularity(regex)?.ok_or(Stop::Steps)?, &model[FileId::ROOT]);
    let detail = match &*found {
        Irregularity::Proof(Proof::Fooling(member, suffix), Outcome::Holds { from, has_first, .. }) => {
            let word = |member| {
                let whole = fa_logic::Word::Concat(vec![member, suffix.clone()]);
                prose::inert(&write::Powers::in_file(&whole, &["i", "j"], file, &model.symbols))
            };
            let (first, second) = (word(member.clone()), word(member.later_member()));
            let sides = match has_first {
                Some(true) => format!("{first} is in it and {second} is not"),
                Some(false) => format!("{second} is in it and {first} is not"),
                None => format!("just one of {first} and {second} is in it"),
            };
            let least = if *from > 0 { format!("{from} <= ") } else { String::new() };
            Some(format!("for {least}i < j, {sides}; so a DFA would need a state for each i"))
        }
        Irregularity::Gaps(gaps) => Some(tell_gaps(model, gaps)),
        _ => None,
    };
    let reason = prose::inert(&write::irregularity(&found, file, &model.symbols));
    Ok(Finding::new(false, format!("{label} is not regular, {reason}")).with_details([detail]))
}

fn tell_gaps(model: &Model, gaps: &Gaps) -> String {
    let words =
        prose::inert(&write::Powers::in_file(&write::gap_words(gaps), &["n"], &model[FileId::ROOT], &model.symbols));
    let first: String = gaps.first.iter().map(|count| format!("{count}, ")).collect();
    let rare = match (gaps.unit.is_empty(), gaps.are_inside) {
        (true, true) => "it has a word of length n".to_owned(),
        (true, false) => "it has no word of length n".to_owned(),
        (false, is_inside) => format!("{words} is {} it", if is_inside { "in" } else { "outside" }),
    };
    format!("{rare} for n = {first}…, with ever longer gaps; a DFA would repeat itself in n")
}

pub(super) fn by_proof(model: &Model, subject: &Operand, proof: &Proof, engine: &Engine) -> Result<Finding, Stop> {
    let (label, regex, teller) = (&subject.label, &subject.language.regex, Teller { model, proof });
    let size = if matches!(proof, Proof::Pumping(..)) { "p" } else { "i" };
    let (fault, mut finding) = match &*engine.outcome(proof, regex)? {
        &Outcome::Holds { from, .. } => {
            let sizes = if from > u64::from(size == "p") {
                format!("all {size} >= {from}, which is enough")
            } else {
                format!("every {size}")
            };
            return Ok(Finding::new(true, format!("{label} is not regular: the proof is right for {sizes}")));
        }
        Outcome::Fails(fault) => {
            let told = fault
                .as_ref()
                .map_or(format!("it goes wrong for infinitely many {size}"), |fault| teller.fault(fault, true));
            let recurs = fault.as_ref().map(|_| format!("it goes wrong in this way however large {size} is taken"));
            let is_unchanged = matches!(proof, Proof::Pumping(_, Some(times)) if times.value() == Some(1.into()));
            let advice =
                is_unchanged.then(|| "one copy of y leaves the word as it is; try `times 2` or `times 0`".to_owned());
            let finding = Finding::new(false, format!("this proof is wrong: {told}"));
            (fault.clone(), Finding { safe_lines: vec![told], ..finding }.with_details([advice.or(recurs)]))
        }
        Outcome::Tested { up_to, from, fault, .. } => {
            let told = match fault {
                Some(fault) => format!("it was tested for {size} up to {up_to}, and {}", teller.fault(fault, false)),
                None if *up_to == 0 => "its words are too long to test".to_owned(),
                None => {
                    format!("it was tested for {size} up to {up_to}, and no fault was found from {size} = {from} on")
                }
            };
            let message = format!("this proof could not be decided for all {size} by linear arithmetic; {told}");
            (fault.clone(), Finding { holds: None, safe_lines: vec![message.clone()], ..Finding::new(false, message) })
        }
        _ => return Err(Stop::Steps),
    };
    for word in fault.iter().flat_map(words_at_issue) {
        let verb = if engine.accepts(regex, &word)? { "is" } else { "is not" };
        let story = reasons::story(model, regex, &word, engine)?;
        finding =
            finding.with_details([story.map(|story| format!("{} {verb} in {label}: {story}", teller.word(&word)))]);
    }
    Ok(finding.with_details([engine.regular(regex)?.map(|_| format!("{label} is regular, so no proof can work"))]))
}

/// The words whose side may surprise the proof's author.
fn words_at_issue(fault: &Fault) -> Vec<Vec<Symbol>> {
    match (&fault.flaw, &fault.words[..]) {
        (Flaw::Outside, [word]) => vec![word.clone()],
        (Flaw::Alike(_), [first, second, suffix]) => {
            vec![[&first[..], suffix].concat(), [&second[..], suffix].concat()]
        }
        _ => Vec::new(),
    }
}

/// Tells a fault with nothing but the proof's own words, so that a student may read it.
struct Teller<'a> {
    model: &'a Model,
    proof: &'a Proof,
}

impl Teller<'_> {
    fn word(&self, word: &[Symbol]) -> String {
        prose::shortened(&self.model.symbols.show_word(word), LONGEST_WORD)
    }

    fn fault(&self, fault: &Fault, is_sure: bool) -> String {
        let sizes = match fault.sizes[..] {
            [i, j] => format!("for i = {i} and j = {j}"),
            _ => format!("for p = {}", fault.sizes[0]),
        };
        let side = |is_inside| if is_inside { "both in the language" } else { "both outside the language" };
        match (&fault.flaw, &fault.words[..]) {
            (Flaw::Undefined, _) => format!("{sizes} an exponent or the count is negative"),
            (Flaw::Outside, [word]) => format!("{sizes} the word is {}, which is not in the language", self.word(word)),
            (Flaw::Outside, _) => format!("{sizes} the word is not in the language"),
            (Flaw::TooShort, [word]) => {
                format!("{sizes} the word is {}, which has fewer than p symbols", self.word(word))
            }
            (Flaw::TooShort, _) => format!("{sizes} the word has fewer than p symbols"),
            (Flaw::Survives(Some(middle)), [word]) => {
                format!(
                    "{sizes} the word is {}; {}",
                    self.word(word),
                    self.split(word, middle, fault.sizes[0], is_sure)
                )
            }
            (&Flaw::Alike(is_inside), [first, second, suffix]) => {
                let [own, later] = [first, second].map(|member| self.word(&[&member[..], suffix].concat()));
                let [first, second, suffix] = [first, second, suffix].map(|word| self.word(word));
                format!(
                    "{sizes} the suffix {suffix} does not tell {first} from {second}: {own} and {later} are {}",
                    side(is_inside)
                )
            }
            (&Flaw::Alike(is_inside), _) => format!("{sizes} the two words are {}", side(is_inside)),
            _ => format!("{sizes} a split of the word stays in the language"),
        }
    }

    fn split(&self, word: &[Symbol], middle: &Range<usize>, size: u64, is_sure: bool) -> String {
        let [x, y, z] = [&word[..middle.start], &word[middle.clone()], &word[middle.end..]];
        let split = format!("the split x = {}, y = {}, z = {}", self.word(x), self.word(y), self.word(z));
        let Proof::Pumping(_, Some(times)) = self.proof else {
            return format!(
                "{split} pumps without leaving the language{}",
                if is_sure { "" } else { ", as far as it was tried" }
            );
        };
        let copies = fa_logic::Word::Power(fa_logic::Word::Symbols(y.to_vec()).into(), times.clone().into());
        match copies.at_sizes(&[size]) {
            Ok(Some(copies)) => {
                let (pumped, count) = (self.word(&[x, &copies, z].concat()), copies.len() / y.len());
                format!(
                    "{split} gives {pumped} with y taken {}, and that is in the language",
                    prose::count(count, "time")
                )
            }
            _ => format!("{split} stays in the language"),
        }
    }
}
