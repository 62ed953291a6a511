//! Tells a student why a claim fails. A claim's own message is passed on only if the key has no part in it.

use fa_automata::{Regex, Side, Stop, Symbol};

use super::criterion::{Bound, Role};
use super::limits::EXTRA_STEPS;
use super::marking::Marking;
use super::{Criterion, Mark, Word};
use crate::base::{Engine, engine};
use crate::claims::{Claim, Verdict};
use crate::model::{Operand, Question};
use crate::query::run::describe_run;

impl Marking<'_> {
    pub(super) fn explain(&self, criterion: &Criterion, question: &Question, claim: &Claim) -> Result<Mark, Stop> {
        let engine = self.engine();
        let mut mark = Mark::new(Verdict::Fails, []);
        match (question, &criterion.roles[..]) {
            (Question::Compare { left, comparison, right }, roles) => {
                if let Some(bound) = Bound::of(roles, *comparison) {
                    self.tell_wrong_words(
                        &mut mark,
                        bound,
                        [&left.language.regex, &right.language.regex],
                        claim,
                        &engine,
                    )?;
                }
            }
            (Question::Membership { subject, accepts, words }, &[Role::Submitted(part)]) => {
                let mut samples: Vec<&[Symbol]> = words.iter().map(|(_, word)| &word[..]).collect();
                samples.sort_by_key(|word| word.len());
                for word in samples {
                    if engine.accepts(&subject.language.regex, word)? != *accepts {
                        self.tell_wrong_word(&mut mark, part, word, !accepts, &engine)?;
                        break;
                    }
                }
            }
            _ => {}
        }
        if !mark.feedback.is_empty() {
            return Ok(mark);
        }
        if criterion.roles.iter().all(|role| matches!(role, Role::Submitted(_))) {
            mark.feedback.extend(claim.text.lines().map(str::to_owned));
        } else if let Some(word) = &claim.witness {
            // Whether that is the mistake depends on what the claim does with the language.
            let own = criterion.subject.and_then(|part| self.language(part));
            let treatment = match own.map(|own| engine.accepts(&own.regex, word)).transpose()? {
                Some(true) => ", which the submission accepts",
                Some(false) => ", which the submission rejects",
                None => "",
            };
            mark.feedback.push(format!("it fails on {}{treatment}", self.word(word).text));
        } else if let &Question::Property { negated, property, .. } = question {
            let demand = format!("{}be {}", if negated { "not " } else { "" }, property.as_str());
            mark.feedback.push(format!("a language that the spec makes from it must {demand}"));
        } else if matches!(question, Question::Compare { .. }) {
            mark.feedback.push("the two languages are equal, and must differ".to_owned());
        }
        Ok(mark)
    }

    fn tell_wrong_words(
        &self,
        mark: &mut Mark,
        bound: Bound,
        sides: [&Regex; 2],
        claim: &Claim,
        engine: &Engine,
    ) -> Result<(), Stop> {
        let only_in = |side: usize| -> Result<Option<engine::Word>, Stop> {
            let (ours, theirs) = (sides[side], sides[1 - side]);
            match &claim.witness {
                Some(word) if claim.accepted_by == Some([Side::Left, Side::Right][side]) => Ok(Some(word[..].into())),
                _ => {
                    let search = |engine: &Engine| engine.only_in_left(ours, theirs);
                    Ok(engine.if_easy(("wrong word", ours, theirs), EXTRA_STEPS, search)?.flatten())
                }
            }
        };
        for (is_claimed, side, is_accepted) in
            [(bound.is_upper, bound.side, true), (bound.is_lower, 1 - bound.side, false)]
        {
            if is_claimed && let Some(word) = only_in(side)? {
                self.tell_wrong_word(mark, bound.part, &word, is_accepted, engine)?;
            }
        }
        Ok(())
    }

    /// Adds a wrong word to the feedback, with its run through the student's own definition.
    fn tell_wrong_word(
        &self,
        mark: &mut Mark,
        part: usize,
        word: &[Symbol],
        is_accepted: bool,
        engine: &Engine,
    ) -> Result<(), Stop> {
        let (Some(language), definition) = (self.language(part), self.definition(part)) else { return Ok(()) };
        // Under `Submission & Key`, it can be the key that leaves a word out.
        if engine.accepts(&language.regex, word)? != is_accepted {
            return Ok(());
        }
        let told = self.word(word);
        let label = format!("wrongly {} {}", if is_accepted { "accepts" } else { "rejects" }, told.text);
        let operand = Operand { span: Default::default(), label, language: language.clone(), definition };
        mark.feedback.push(describe_run(&self.db.model, &operand, word, engine)?.unwrap_or(operand.label));
        *(if is_accepted { &mut mark.wrongly_accepted } else { &mut mark.wrongly_rejected }) = Some(told);
        Ok(())
    }

    fn word(&self, word: &[Symbol]) -> Word {
        let symbols = &self.db.model.symbols;
        Word { symbols: symbols.names(word), text: symbols.show_word(word) }
    }
}
