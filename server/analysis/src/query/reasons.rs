//! Why a word is in a description or is not, in the description's own terms.

use std::sync::Arc;

use fa_automata::{Oracle, Regex, RegexKind, Stop, Symbol};
use fa_grammar::Span;
use fa_grammar::syntax::Body;
use fa_logic::{Finding, Reason, Value, Variable};
use rustc_hash::FxHashSet;

use crate::base::Engine;
use crate::base::text::prose;
use crate::model::{Described, File, Model, Sort};

const STEPS: u64 = 5_000_000;
/// The most descriptions, parts of a condition, and values in a part, that one reason names.
const NAMED: usize = 3;
const LONGEST_TEXT: usize = 80;

/// What the descriptions say that decide whether a language has a word. `None` if none does so directly.
pub(crate) fn story(model: &Model, language: &Regex, word: &[Symbol], engine: &Engine) -> Result<Option<String>, Stop> {
    let (mut stories, mut seen) = (Vec::new(), FxHashSet::default());
    let mut pending = vec![(language, engine.accepts(language, word)?)];
    while let Some((part, accepts)) = pending.pop().filter(|_| stories.len() < NAMED && seen.len() < 1_000) {
        match part.kind() {
            _ if !part.has_oracles() || !seen.insert(part) || engine.accepts(part, word)? != accepts => {}
            RegexKind::Union(parts) | RegexKind::Intersection(parts) => {
                pending.extend(parts.iter().rev().map(|part| (part, accepts)))
            }
            RegexKind::Difference(kept, removed) => pending.extend([(removed, !accepts), (kept, accepts)]),
            RegexKind::Complement(inner, _) => pending.push((inner, !accepts)),
            RegexKind::Oracle(oracle) => {
                let Some((name, story)) = of_description(model, oracle, word, engine)? else { continue };
                let verb = if accepts { "is" } else { "is not" };
                stories.push(if part == language { story } else { format!("it {verb} in {name}: {story}") });
            }
            _ => {}
        }
    }
    Ok((!stories.is_empty()).then(|| stories.join("; ")))
}

/// What to call a description, and its reason.
fn of_description(
    model: &Model,
    oracle: &Arc<dyn Oracle>,
    word: &[Symbol],
    engine: &Engine,
) -> Result<Option<(String, String)>, Stop> {
    let Some((file, id, described @ Described { logic: Some(logic), .. })) = model.described(oracle) else {
        return Ok(None);
    };
    let (teller, span) = (Teller { model, file, described }, file.syntax()[id].span);
    let is_body = |body: &Body| matches!(body, Body::Let(root) if *root == id);
    let owner =
        file.definition_at(span.start).filter(|&own| model.syntax_of(own).is_some_and(|found| is_body(&found.1.body)));
    let name = owner.map_or_else(|| teller.text(span), |own| prose::name(&model[own].name));
    if let Some(&stray) = word.iter().find(|&&symbol| !oracle.alphabet().contains(symbol)) {
        return Ok(Some((name, format!("{} is not in its alphabet", prose::ticked(&model.symbols.name(stray))))));
    }
    // Labels are no part of a fingerprint, so the text stands for them.
    let key = ("reason", oracle.fingerprint(), &file.text()[span], word);
    let reason = engine.if_easy(key, STEPS, |engine| {
        engine.cached(key, |_| 256, || logic.reason(word, &engine.budget).map(Arc::new))
    })?;
    Ok(reason.map(|reason| (name, teller.tell(&reason))))
}

struct Teller<'a> {
    model: &'a Model,
    file: &'a File,
    described: &'a Described,
}

impl Teller<'_> {
    fn tell(&self, reason: &Reason) -> String {
        let Some(bindings) = &reason.bindings else {
            return format!("it does not have the shape `{}`", self.text(self.described.shape));
        };
        let findings: Vec<String> = reason.findings.iter().take(NAMED).map(|finding| self.finding(finding)).collect();
        let findings = findings.join(", and ") + if reason.findings.len() > NAMED { ", and so on" } else { "" };
        let variables = &self.described.variables;
        if bindings.iter().all(|(variable, _)| variables[variable.index()].place == self.described.shape) {
            return findings;
        }
        let has_others =
            bindings.len() > 1 && variables.iter().any(|one| one.is_in_shape && one.sort == Some(Sort::Word));
        let others =
            if has_others && !reason.accepted { "; no other way to read it in the shape works either" } else { "" };
        format!("with {}, {findings}{others}", self.bindings(bindings))
    }

    fn finding(&self, finding: &Finding) -> String {
        let part = |part: fa_logic::Part| self.text(self.described.parts[part as usize].0);
        let mut values: Vec<String> =
            finding.values.iter().map(|(term, value)| format!("{} is {}", part(*term), self.value(value))).collect();
        values.dedup();
        let place = if finding.bindings.is_empty() {
            String::new()
        } else {
            format!("for {}, ", self.bindings(&finding.bindings))
        };
        let since = if values.is_empty() {
            String::new()
        } else {
            format!(", since {}", prose::list(values.into_iter(), NAMED + 1))
        };
        format!("{place}`{}` is {}{since}", part(finding.part), finding.holds)
    }

    fn bindings(&self, bindings: &[(Variable, Value)]) -> String {
        let name = |variable: Variable| &self.file.syntax().names[self.described.variables[variable.index()].name];
        prose::list(bindings.iter().map(|(variable, value)| format!("{} = {}", name(*variable), self.value(value))), 8)
    }

    fn value(&self, value: &Value) -> String {
        match value {
            Value::Word(word) => prose::shortened(&self.model.symbols.show_word(word), LONGEST_TEXT),
            Value::Number(number) => prose::shortened(&number.to_string(), LONGEST_TEXT),
            _ => "undefined".to_owned(),
        }
    }

    /// On one line, and without its comments.
    fn text(&self, span: Span) -> String {
        let (text, comments) = (self.file.text(), &self.file.syntax().comments);
        let inside = comments[comments.partition_point(|comment| comment.start < span.start)..]
            .iter()
            .take_while(|comment| comment.end <= span.end);
        let (mut code, mut from) = (String::new(), span.start);
        for comment in inside {
            code += &text[Span::new(std::mem::replace(&mut from, comment.end), comment.start)];
        }
        let lines = (code + &text[Span::new(from, span.end)])
            .split(['\n', '\r'])
            .map(str::trim)
            .filter(|line| !line.is_empty())
            .collect::<Vec<_>>()
            .join(" ");
        prose::shortened(&prose::inert(&lines), LONGEST_TEXT)
    }
}
