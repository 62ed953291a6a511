//! `redundant-alternative`: an alternative of a regex whose words the others match already.

use std::sync::Arc;

use fa_automata::{Budget, Regex, RegexKind, Stop, SymbolSet, inclusion_counterexample};
use fa_grammar::Span;
use fa_grammar::syntax::{ExprId, ExprKind};

use super::Diagnostic;
use crate::actions::Action;
use crate::base::limits::DIAGNOSTICS_PER_AUTOMATON;
use crate::base::text::prose;
use crate::base::{Code, Engine};
use crate::edit::{Editor, place};
use crate::model::{DefinitionId, File};
use crate::query::Database;

/// The most steps spent on one definition. It is only a lint, so a hard case is left alone.
const STEPS: u64 = 100_000;
/// The fixed cost of a comparison, before the engine counts its first step.
const COMPARISON_STEPS: u64 = 500;

struct Choice<'a> {
    ids: &'a [ExprId],
    languages: Vec<Regex>,
    /// Whether it stands under `*` or `+`, so that several of the other alternatives in a row may cover one.
    is_repeated: bool,
}

pub(super) fn check(db: &Database, id: DefinitionId, engine: &Engine) -> Result<Vec<Diagnostic>, Stop> {
    let (file, Some((_, definition))) = (db.root(), db.model.syntax_of(id)) else { return Ok(Vec::new()) };
    // Over an alphabet of mentions, an alternative also gives `Σ` and `~` their meaning.
    if db.model[id].item.is_some_and(|item| !file.items[item].inferred_alphabet_uses.is_empty()) {
        return Ok(Vec::new());
    }
    let roots = definition.body.roots();
    let nodes = roots.into_iter().flat_map(|root| file.syntax().subtree(root));
    let literals = nodes.filter(|&node| matches!(file.syntax()[node].kind, ExprKind::Literal { .. }));
    let choices: Vec<Choice> = literals.flat_map(|literal| choices(file, literal)).collect();
    if choices.is_empty() {
        return Ok(Vec::new());
    }
    let content: Vec<_> = choices.iter().map(|choice| (&choice.languages, choice.is_repeated)).collect();
    let key = ("redundant", &content);
    let found: Arc<[Finding]> = engine.cached(
        key,
        |_| 0,
        || {
            let mut found = Vec::new();
            match find_covered(&choices, &mut found, &engine.budget.part(STEPS)) {
                Ok(()) | Err(Stop::Steps | Stop::Memory) => Ok(found.into()),
                Err(stop) => Err(stop),
            }
        },
    )?;
    let is_declared = place::in_force(&db.model, id).is_some();
    let can_go = |&&(choice, at, _): &&Finding| is_declared || !has_idle_mentions(file, choices[choice].ids[at]);
    let found = found.iter().filter(can_go).take(DIAGNOSTICS_PER_AUTOMATON);
    Ok(found.map(|&(choice, at, alone)| diagnostic(file, id, &choices[choice], at, alone)).collect())
}

/// The unions of a regex that could have a redundant alternative. Those that look around have no language of their own.
fn choices(file: &File, literal: ExprId) -> Vec<Choice<'_>> {
    let syntax = file.syntax();
    let (mut choices, mut last_anchor) = (Vec::new(), None);
    for id in syntax.subtree(literal) {
        match &syntax[id].kind {
            kind if kind.looks_around() => last_anchor = Some(id),
            ExprKind::Union(ids) if last_anchor < Some(syntax[id].first) => {
                let Some(languages) =
                    ids.iter().map(|id| file.values[id.0 as usize].clone()).collect::<Option<Vec<_>>>()
                else {
                    continue;
                };
                // An operator with one operand directly follows it in the arena.
                let mut above = syntax.exprs[id.0 as usize + 1..].iter().map(|parent| &parent.kind);
                let parent = above.find(|kind| !matches!(kind, ExprKind::Group(_)));
                let is_repeated = matches!(parent, Some(ExprKind::Repeat { min: 0 | 1, max: None, .. }));
                if !are_distinct_symbols(&languages) {
                    choices.push(Choice { ids, languages, is_repeated });
                }
            }
            _ => {}
        }
    }
    choices
}

/// Whether it may mention a symbol that none of its words has, and so be the only one to bring that into the alphabet.
fn has_idle_mentions(file: &File, alternative: ExprId) -> bool {
    use ExprKind::{Difference, Empty, Intersection, Repeat};
    let hides =
        |id| matches!(file.syntax()[id].kind, Empty | Intersection(_) | Difference(_) | Repeat { max: Some(0), .. });
    file.syntax().subtree(alternative).any(hides)
}

/// Whether the alternatives are disjoint sets of symbols, as in `(a|b)`, which is by far the most common union.
fn are_distinct_symbols(languages: &[Regex]) -> bool {
    let sets = languages.iter().map(|one| if let RegexKind::Set(set) = one.kind() { Some(set) } else { None });
    sets.collect::<Option<Vec<_>>>().is_some_and(|sets| {
        let all = SymbolSet::from_ranges(sets.iter().flat_map(|set| set.ranges()));
        all.len() == sets.iter().map(|set| set.len()).sum::<u64>()
    })
}

/// A choice, one of its alternatives, and another that covers it alone, if any does.
type Finding = (usize, usize, Option<usize>);

/// Finds the redundant alternatives. The later of two equal alternatives is the one reported, and all that are reported
/// can go at once.
fn find_covered(choices: &[Choice], found: &mut Vec<Finding>, budget: &Budget) -> Result<(), Stop> {
    let is_covered = |small: &Regex, large: Regex| -> Result<bool, Stop> {
        budget.spend(COMPARISON_STEPS)?;
        Ok(inclusion_counterexample(&*small.to_nfa(budget)?, &*large.to_nfa(budget)?, budget)?.is_none())
    };
    for (index, Choice { languages, is_repeated, .. }) in choices.iter().enumerate() {
        let mut kept: Vec<usize> = (0..languages.len()).collect();
        for at in (0..languages.len()).rev() {
            budget.spend(kept.len() as u64)?;
            let others = || kept.iter().copied().filter(move |&other| other != at);
            let either = Regex::union(others().map(|other| languages[other].clone()).collect());
            let all = if *is_repeated { Regex::repeat(either, 1, None) } else { either };
            if kept.len() > 1 && is_covered(&languages[at], all)? {
                let mut alone = None;
                for other in others() {
                    if alone.is_none() && is_covered(&languages[at], languages[other].clone())? {
                        alone = Some(other);
                    }
                }
                found.push((index, at, alone));
                kept.remove(at);
            }
        }
    }
    Ok(())
}

fn diagnostic(file: &File, id: DefinitionId, choice: &Choice, at: usize, alone: Option<usize>) -> Diagnostic {
    let span = |at: usize| file.syntax()[choice.ids[at]].span;
    let shown = |at: usize| match &file.text()[span(at)] {
        "" => "the empty alternative".to_owned(),
        text => format!("`{}`", prose::shortened(&prose::inert(text), 40)),
    };
    let reason = match alone {
        _ if choice.languages[at].known_empty() == Some(true) => "it matches no word".to_owned(),
        Some(other) => format!("{} matches all that it does", shown(other)),
        None if choice.is_repeated => "the other alternatives, repeated, match all that it does".to_owned(),
        None => "the other alternatives match all that it does".to_owned(),
    };
    let with_its_bar =
        if at == 0 { Span::new(span(0).start, span(1).start) } else { Span::new(span(at - 1).end, span(at).end) };
    let fix = Action::deferred("Remove this alternative", move |db, _| {
        let mut editor = Editor::new(db.root());
        editor.replace(with_its_bar, "");
        place::checked(db, id, editor.finish())
    });
    let found = Diagnostic::new(Code::RedundantAlternative, span(at), format!("{} adds nothing: {reason}", shown(at)));
    alone.into_iter().fold(found.fix(fix.preferred()), |found, other| found.related(span(other), "this covers it"))
}

#[cfg(test)]
mod tests {
    use crate::testing::{check, check_fix};

    #[test]
    fn it_names_the_alternative_that_covers_it() {
        check("regex R = ab | a*b\n#         ^^ redundant-alternative: `a*b` matches all");
        check("regex R = /if|else|if/\n#                  ^^ redundant-alternative");
    }

    #[test]
    fn several_can_cover_one_together_or_in_a_row() {
        check(
            "regex R = aa* + b + (a+b)\n#                   ^^^^^ redundant-alternative: the other alternatives match",
        );
        check("regex R = (a|b|ab)*\n#              ^^ redundant-alternative: repeated");
        check("regex R = (a|b|ab)^2 | c(a|aa)?");
    }

    #[test]
    fn labels_and_the_regexes_of_a_let_are_checked_too() {
        check("let L = \"c\" /[a-z]|b/\n#                  ^ redundant-alternative");
        check(
            "# allow: nfa-choices\nnfa N { start p; accept p; p $a|a$ -> p }\n#                               ^ redundant-alternative",
        );
    }

    #[test]
    fn quiet_about_anchors_claims_and_inferred_alphabets() {
        check("regex R = /b(^a|a)/\nassert $a|a$ == $a$\n# allow: inferred-alphabet\nregex S = Σ* | a");
    }

    #[test]
    fn the_fix_takes_its_bar_along() {
        check_fix("regex R = $0ab | a*b # note", "Remove this", "regex R = a*b # note");
        check_fix("regex R = c{a, b, $0a}", "Remove this", "regex R = c{a, b}");
        check_fix("regex R = /(a*|$0)b/", "Remove this", "regex R = /(a*)b/");
    }
}
