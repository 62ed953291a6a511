//! `empty-language`: a definition that accepts nothing, with the reason where there is a plain one.

use fa_automata::Stop;
use fa_grammar::builtins::Property;
use fa_grammar::syntax::{Body, Comparison, ExprKind};

use super::Diagnostic;
use crate::base::text::prose;
use crate::base::{Code, Engine};
use crate::model::{DefinitionId, Kind, Operand, Question};
use crate::query::Database;

/// The most steps spent on one definition. It is only a lint, so a hard case is left alone.
const STEPS: u64 = 300_000;
const DESCRIPTION_STEPS: u64 = 3_000_000;

pub(super) fn check(db: &Database, id: DefinitionId, engine: &Engine) -> Result<Vec<Diagnostic>, Stop> {
    let definition = &db.model[id];
    if !is_empty(db, id, engine)? {
        return Ok(Vec::new());
    }
    for &used in &definition.uses {
        if is_empty(db, used, engine)? {
            return Ok(Vec::new());
        }
    }
    if is_meant(db, id) {
        return Ok(Vec::new());
    }
    let reason = match &definition.automaton {
        Some(_) if definition.kind == Kind::Grammar => {
            ": no derivation ends; add a rule without a variable, such as `S -> ε`"
        }
        Some(automaton) if automaton.states().any(|state| automaton.is_accepting(state)) => {
            ": no accepting state can be reached from the start"
        }
        Some(_) => ": it has no accepting state; name one with `accept`",
        None => "; if that is meant, say so with `assert … is empty`",
    };
    let message = format!("{} accepts no word at all{reason}", prose::name(&definition.name));
    Ok(vec![Diagnostic::new(Code::EmptyLanguage, definition.name_span, message)])
}

fn is_empty(db: &Database, id: DefinitionId, engine: &Engine) -> Result<bool, Stop> {
    let definition = &db.model[id];
    let Some(language) = &definition.language else { return Ok(false) };
    let regex = &language.regex;
    match definition.automaton.as_ref().map(|automaton| automaton.accepts_nothing()).or_else(|| regex.known_empty()) {
        Some(empty) => Ok(empty),
        None if regex.has_oracles() => {
            let upper = engine.if_easy(("upper", regex), DESCRIPTION_STEPS, |engine| {
                engine.shortest_word(&engine.bounds(regex)?.upper)
            })?;
            Ok(upper == Some(None))
        }
        None => {
            Ok(matches!(engine.if_easy(("empty", regex), STEPS, |engine| engine.shortest_word(regex))?, Some(None)))
        }
    }
}

/// An expression that is just `∅`, or that a claim says is empty, as in a check that two patterns never overlap.
fn is_meant(db: &Database, id: DefinitionId) -> bool {
    let file = db.root();
    let Some((_, syntax)) = db.model.syntax_of(id) else { return false };
    let (Body::Regex(root) | Body::Let(root)) = syntax.body else { return false };
    let root = match file.syntax()[root].kind {
        ExprKind::Literal { inner, .. } => inner,
        _ => root,
    };
    let names_it = |operand: &Operand| operand.definition == Some(id);
    let is_nothing =
        |operand: &Operand| operand.definition.is_none() && operand.language.regex.known_empty() == Some(true);
    let mut questions = file.claims.iter().filter_map(|claim| claim.question.as_ref());
    matches!(file.syntax()[root].kind, ExprKind::Empty)
        || matches!(&file.syntax()[root].kind, ExprKind::Set(members) if members.is_empty())
        || questions.any(|question| match question {
            Question::Property { subject, property: Property::Empty, .. } => names_it(subject),
            Question::Compare { left, comparison: Comparison::Equal, right } => names_it(left) && is_nothing(right),
            _ => false,
        })
}

#[cfg(test)]
mod tests {
    use crate::testing::check;

    #[test]
    fn one_warning_and_not_one_for_each_state() {
        check(
            "dfa M { start p; p a -> q; q a -> r; r a -> p }\n#   ^ empty-language: no accepting state\nlet Twice = M M",
        );
    }

    #[test]
    fn an_intersection_that_is_empty() {
        check("let Both = $a*b$ & $a*$\n#   ^^^^ empty-language");
    }

    #[test]
    fn quiet_where_it_is_meant() {
        check("let Both = $a*b$ & $a*$\nassert Both is empty\nregex Nothing = ∅");
    }
}
