//! Which regex a definition is converted to.

use std::sync::Arc;

use fa_automata::readable::{Effort, Plain, short_regex};
use fa_automata::{Regex, Stop, SymbolSet};
use fa_grammar::ast::{Body, ExprId, ExprKind, Notation};

use super::REGEX_SYMBOLS;
use super::notation::Textbook;
use crate::model::{Definition, Language, Model, Symbols};
use crate::text::prose;
use crate::work::Work;
use crate::{DefinitionId, Failure, write};

/// Characters of a regex that is worth showing beside other facts.
const SHORT: usize = 60;
/// No larger automaton is searched for one.
const SHORT_STATES: usize = 64;
const SHORT_STEPS: u64 = 200_000;

/// A regex or a `let`, if it is only unions, concatenations and repeats.
pub(crate) fn as_written(definition: &Definition) -> Option<Plain> {
    Plain::of(&definition.language.as_ref()?.regex, REGEX_SYMBOLS)
}

/// The body of a `regex` in a `.fa` file.
pub(crate) fn literal(model: &Model, id: DefinitionId) -> Option<(ExprId, Notation)> {
    let Body::Regex(root) = model.syntax_of(id)?.1.body else { return None };
    let ExprKind::Literal { notation, .. } = model[model[id].file].syntax()[root].kind else { return None };
    Some((root, notation))
}

pub(crate) fn search(
    language: &Language,
    effort: Effort,
    size: usize,
    work: &Work,
) -> Result<Option<Arc<Plain>>, Stop> {
    let Language { regex, alphabet } = language;
    let bytes = |found: &Option<Arc<Plain>>| found.as_ref().map_or(0, |plain| plain.size() * size_of::<Plain>());
    work.cached(("short regex", regex, alphabet.symbols(), effort, size), bytes, || {
        Ok(short_regex(regex, alphabet, effort, size, &work.budget)?.map(Arc::new))
    })
}

pub(crate) fn shortest(language: &Language, work: &Work) -> Result<Plain, Failure> {
    let found = search(language, Effort::Thorough, REGEX_SYMBOLS, work)?.map(Arc::unwrap_or_clone);
    found.ok_or_else(|| {
        let limit = prose::grouped(REGEX_SYMBOLS);
        Failure::refused(format!("its regex is past the limit of {limit} symbols, or nests too deep to be read"))
    })
}

/// A regex that only changes its notation keeps its shape. Anything else is made as short as we can.
pub(super) fn converted(model: &Model, id: DefinitionId, notation: Notation, work: &Work) -> Result<Plain, Failure> {
    let changes_notation = literal(model, id).is_some_and(|(_, own)| own != notation);
    match as_written(&model[id]).filter(|_| changes_notation) {
        Some(plain) => Ok(plain),
        None => shortest(model[id].sound_language()?, work),
    }
}

/// The named symbols that occur in the definition's words.
pub(super) fn named_symbols(definition: &Definition, work: &Work) -> Result<SymbolSet, Failure> {
    let language = definition.sound_language()?;
    if definition.uses.is_empty() && Symbols::named_in(&language.alphabet).is_empty() {
        return Ok(SymbolSet::new());
    }
    let nfa = work.nfa(&language.regex)?;
    let (reachable, live) = (nfa.reachable(), nfa.live());
    let states = (0..nfa.state_count()).filter(|&state| reachable[state]).map(fa_automata::StateId::new);
    let moves = states.flat_map(|state| nfa.transitions(state)).filter(|(_, to)| live[to.index()]);
    let classes: rustc_hash::FxHashSet<_> = moves.map(|(class, _)| class).collect();
    Ok(Symbols::named_in(&SymbolSet::from_ranges(classes.into_iter().flat_map(|class| nfa.class(class).ranges()))))
}

pub(super) fn refuse_named_symbols(model: &Model, id: DefinitionId, work: &Work) -> Result<(), Failure> {
    let named = named_symbols(&model[id], work)?;
    if named.is_empty() {
        return Ok(());
    }
    Err(Failure::refused(format!(
        "a pattern reads characters, and {} reads named symbols ({}); give each a character with `map`, or convert \
         it to a textbook regex",
        prose::name(&model[id].name),
        write::shown_symbols(&named, &model.symbols)
    )))
}

/// A regex that is short enough to take in at a glance, if one is quickly found. `minimal` is the language's DFA.
pub(crate) fn brief(
    language: &Language,
    minimal: Option<&fa_automata::Dfa>,
    work: &Work,
) -> Result<Option<Arc<Plain>>, Stop> {
    let is_small = |states: usize| states <= SHORT_STATES;
    let regex = match minimal.filter(|dfa| is_small(dfa.state_count())) {
        _ if Plain::of(&language.regex, SHORT).is_some() => language.regex.clone(),
        _ if is_small(work.nfa(&language.regex)?.state_count()) => language.regex.clone(),
        Some(dfa) => Regex::automaton(Arc::new(dfa.to_nfa())),
        None => return Ok(None),
    };
    let language = Language { regex, alphabet: language.alphabet.clone() };
    let key = ("brief regex", &language.regex, language.alphabet.symbols());
    Ok(work.if_easy(key, SHORT_STEPS, |work| search(&language, Effort::Quick, SHORT, work))?.flatten())
}

/// For a hover. `has_minimal` tells that the minimal DFA is within reach.
pub(crate) fn hint(model: &Model, id: DefinitionId, has_minimal: bool, work: &Work) -> Result<Option<String>, Stop> {
    let Some(language) = &model[id].language else { return Ok(None) };
    let minimal = has_minimal.then(|| work.minimal(&language.regex)).transpose()?;
    let notation = Textbook::in_file(model, id, Some(&language.alphabet));
    let text = brief(language, minimal.as_deref(), work)?.map(|plain| notation.write(&plain));
    Ok(text.filter(|text| text.chars().count() <= SHORT))
}
