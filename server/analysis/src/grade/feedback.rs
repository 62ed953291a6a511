//! Tells a student why a claim fails. A claim's own message is passed on only if the key has no part in it.

use fa_automata::{Regex, Side, Stop, Symbol};

use super::criterion::{Bound, Role};
use super::limits::EXTRA_STEPS;
use super::marking::Marking;
use super::{Criterion, Mark, Word};
use crate::base::{Engine, engine};
use crate::claims::{Claim, Verdict};
use crate::construct::description;
use crate::model::{Operand, Question};
use crate::query::run::story;

impl Marking<'_> {
    pub(super) fn explain(&self, criterion: &Criterion, question: &Question, claim: &Claim) -> Result<Mark, Stop> {
        let engine = self.engine();
        let mut mark = Mark::new(Verdict::Fails, []);
        match (question, &criterion.roles[..]) {
            // A proof's fault is told in the proof's own words, which only the student's may be.
            (Question::Irregular { .. }, roles) => {
                let is_own = matches!(roles, [_, Role::Submitted(_)]);
                let told = if is_own {
                    claim.safe_lines.clone()
                } else {
                    vec!["the spec's proof does not work for it".to_owned()]
                };
                return Ok(Mark::new(Verdict::Fails, told));
            }
            // What these say of an automaton would tell of the key, were it the key's.
            (_, [Role::Submitted(_) | Role::Derived, ..]) | (Question::Compare { .. }, [_, Role::Derived])
                if !claim.safe_lines.is_empty() && self.is_about_submission(question) =>
            {
                mark.feedback.clone_from(&claim.safe_lines);
            }
            (Question::Compare { left, comparison, right }, roles) => {
                if let Some(bound) = Bound::of(roles, *comparison) {
                    self.tell_wrong_words(
                        &mut mark,
                        bound,
                        [&left.language.regex, &right.language.regex],
                        claim,
                        &engine,
                    )?;
                    self.tell_language(&mut mark, bound.part, &engine)?;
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

    /// Whether each automaton whose states a claim is about is the student's own.
    fn is_about_submission(&self, question: &Question) -> bool {
        let operands = question.operands();
        let mut automata = operands.iter().filter_map(|operand| Some(operand.state?.automaton));
        automata.all(|id| self.db.model[id].file == self.submission())
    }

    /// Says in words what a wrong automaton does accept.
    fn tell_language(&self, mark: &mut Mark, part: usize, engine: &Engine) -> Result<(), Stop> {
        let model = &self.db.model;
        if let Some(language) = self.language(part).filter(|own| !own.regex.has_oracles() && !mark.feedback.is_empty())
        {
            let found = description::brief(language, &model[self.submission()], &model.symbols, engine)?;
            mark.feedback.extend(found.map(|text| format!("what it accepts is {text}")));
        }
        Ok(())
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
        let operand = Operand { span: Default::default(), label, language: language.clone(), definition, state: None };
        let story = story(&self.db.model, &operand, word, engine)?.map_or(String::new(), |story| format!(": {story}"));
        mark.feedback.push(operand.label + &story);
        *(if is_accepted { &mut mark.wrongly_accepted } else { &mut mark.wrongly_rejected }) = Some(told);
        Ok(())
    }

    fn word(&self, word: &[Symbol]) -> Word {
        let symbols = &self.db.model.symbols;
        Word { symbols: symbols.names(word), text: symbols.show_word(word) }
    }
}
