//! Proofs by a fooling set.

use fa_automata::{Budget, Regex, Stop, Symbol};

use super::{Fault, Flaw, LARGEST_TESTED, Outcome, has};
use crate::arithmetic::{Formula, Linear, Values};
use crate::symbolic::Symbolic;
use crate::walk::{Node, NodeMut};
use crate::{Number, Proof, Word};

impl Word {
    /// A member of a fooling set with j in place of i.
    #[must_use]
    pub fn later_member(&self) -> Word {
        self.with_size(&Number::Variable(Proof::J))
    }

    /// With a number in place of each variable.
    fn with_size(&self, size: &Number) -> Word {
        let mut changed = self.clone();
        NodeMut::Word(&mut changed).walk(&mut |node| match node {
            NodeMut::Number(number @ Number::Variable(_)) => {
                **number = size.clone();
                false
            }
            _ => true,
        });
        changed
    }
}

impl Proof {
    /// For a fooling set that holds, and whose suffix has no j: a member with its suffix that is in the language, in
    /// [`Proof::P`]. It is the likely word for the pumping lemma.
    pub fn word_inside(&self, outcome: &Outcome) -> Option<Word> {
        let (Proof::Fooling(member, suffix), &Outcome::Holds { has_first: Some(has_first), .. }) = (self, outcome)
        else {
            return None;
        };
        let size = Number::Sum(vec![Number::Variable(Proof::P), Number::of(u8::from(!has_first))]);
        (!Node::Word(suffix).mentions(Proof::J)).then(|| Word::Concat(vec![member.with_size(&size), suffix.clone()]))
    }
}

/// `None` if arithmetic does not settle it.
pub(super) fn decide(member: &Word, suffix: &Word, language: &Regex, budget: &Budget) -> Result<Option<Outcome>, Stop> {
    let mut symbolic = Symbolic::new(budget);
    let [i, j] = [(); 2].map(|()| symbolic.solver.fresh());
    symbolic.numbers.extend([(Proof::I, Linear::unknown(i)), (Proof::J, Linear::unknown(j))]);
    symbolic.solver.assume(&Formula::natural(&Linear::unknown(i)));
    let is_later = Formula::at_least(&Linear::unknown(j), &Linear::unknown(i).shifted(1));

    let mark = symbolic.solver.assume(&is_later);
    let words = [member.clone(), member.later_member()].map(|member| Word::Concat(vec![member, suffix.clone()]));
    let defined = symbolic.is_defined(&Word::Concat(words.to_vec()))?;
    let mut inside = |word| symbolic.of_word(word, |this, word| this.member(language, word));
    let (first, second) = (inside(&words[0])?, inside(&words[1])?);
    symbolic.solver.forget(mark);

    let mut for_some_j =
        |formula: &Formula| symbolic.solver.exists(&[j], Formula::all([is_later.clone(), formula.clone()]));
    let pairs = [
        (Flaw::Undefined, defined.negated()),
        (Flaw::Alike(true), Formula::all([first.clone(), second.clone()])),
        (Flaw::Alike(false), Formula::all([defined, first.negated(), second.negated()])),
    ];
    let wrong: Vec<Formula> = pairs.iter().map(|pair| for_some_j(&pair.1)).collect::<Result<_, _>>()?;
    let sides = [(true, for_some_j(&first.negated())?), (false, for_some_j(&first)?)];

    let (steps, mut faults) = (&symbolic.solver.steps, Vec::new());
    if let Some(from) = Values::possible(&Formula::any(wrong.clone()), i, steps)?.end() {
        let mut has_first = None;
        for (side, otherwise) in sides {
            has_first = has_first.or(Values::possible(&otherwise, i, steps)?.least(from).is_none().then_some(side));
        }
        return Ok(Some(Outcome::Holds { from: from as u64, has_first }));
    }
    for ((flaw, pair), wrong) in pairs.into_iter().zip(wrong) {
        let indices = Values::sure(&wrong, i, steps)?;
        if let Some(first) = indices.least(0).filter(|_| indices.is_infinite()) {
            let second = Values::sure(&pair.with(i, &Linear::of(first)), j, steps)?.least(first + 1);
            faults.push(second.map(|second| fault([first as u64, second as u64], flaw, member, suffix)));
        }
    }
    let least = || faults.iter().flatten().min_by_key(|fault| &fault.sizes).cloned();
    Ok((!faults.is_empty()).then(|| Outcome::Fails(least())))
}

/// The two members and the suffix.
fn words([i, j]: [u64; 2], member: &Word, suffix: &Word) -> Result<Option<Vec<Vec<Symbol>>>, Stop> {
    Ok([member.at_sizes(&[i])?, member.at_sizes(&[j])?, suffix.at_sizes(&[i, j])?].into_iter().collect())
}

fn fault(sizes: [u64; 2], flaw: Flaw, member: &Word, suffix: &Word) -> Fault {
    Fault { sizes: sizes.to_vec(), flaw, words: words(sizes, member, suffix).ok().flatten().unwrap_or_default() }
}

/// What testing finds at one i.
pub(super) fn fault_at(
    i: u64,
    member: &Word,
    suffix: &Word,
    language: &Regex,
    budget: &Budget,
) -> Result<Option<Fault>, Stop> {
    for j in i + 1..=LARGEST_TESTED + 1 {
        let flaw = match words([i, j], member, suffix)? {
            Some(words) => {
                let inside = |member: &[Symbol]| has(language, &[member, &words[2]].concat(), budget);
                let first = inside(&words[0])?;
                (first == inside(&words[1])?).then_some(Flaw::Alike(first))
            }
            None => Some(Flaw::Undefined),
        };
        if let Some(flaw) = flaw {
            return Ok(Some(fault([i, j], flaw, member, suffix)));
        }
    }
    Ok(None)
}
