//! Which regex a definition is converted to.

use std::sync::Arc;

use fa_automata::readable::{Effort, Plain, short_regex};
use fa_automata::{Regex, Stop, SymbolSet};
use fa_grammar::syntax::{Body, ExprId, ExprKind, Notation};

use crate::base::text::prose;
use crate::base::{Engine, Failure};
use crate::model::{Alphabet, Definition, DefinitionId, Language, Model, Symbols};
use crate::write;
use crate::write::notation::{LOOSE_CHARACTERS, Textbook};

/// Symbols and operators in a regex that we write.
pub const REGEX_SYMBOLS: usize = 100_000;
/// Characters of a regex that is worth showing beside other facts.
const SHORT: usize = 60;
/// The most states of an automaton for which a short regex is sought.
const SHORT_STATES: usize = 64;
const SHORT_STEPS: u64 = 200_000;
const SHRINKING_STEPS: u64 = 50_000_000;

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
    engine: &Engine,
) -> Result<Option<Arc<Plain>>, Stop> {
    let Language { regex, alphabet } = language;
    let bytes = |found: &Option<Arc<Plain>>| found.as_ref().map_or(0, |plain| plain.size() * size_of::<Plain>());
    engine.cached(("short regex", regex, alphabet.symbols(), effort, size), bytes, || {
        let regex = &if regex.has_oracles() {
            Regex::automaton(Arc::new(engine.minimal(regex)?.to_nfa()))
        } else {
            regex.clone()
        };
        Ok(short_regex(regex, alphabet, effort, size, &engine.budget)?.map(Arc::new))
    })
}

/// The language for a search whose result will be written without `Σ`. A large alphabet is still just one class.
pub(crate) fn without_sigma(language: &Language) -> Language {
    let is_spelled_out =
        language.alphabet.len() <= LOOSE_CHARACTERS || !Symbols::named_in(&language.alphabet).is_empty();
    let alphabet = if is_spelled_out { Alphabet::declared(SymbolSet::new()) } else { language.alphabet.clone() };
    Language { regex: language.regex.clone(), alphabet }
}

/// The term, its NFA and its minimal DFA are all too large. Eliminating states would take long to find that out.
fn is_too_large(regex: &Regex, engine: &Engine) -> Result<bool, Stop> {
    if Plain::of(regex, REGEX_SYMBOLS).is_some() || engine.nfa(regex)?.state_count() <= REGEX_SYMBOLS {
        return Ok(false);
    }
    let minimal = engine.if_easy(("minimal", regex), SHRINKING_STEPS, |engine| engine.minimal(regex))?;
    Ok(minimal.is_none_or(|dfa| dfa.state_count() > REGEX_SYMBOLS))
}

pub(crate) fn shortest(language: &Language, engine: &Engine) -> Result<Plain, Failure> {
    let limit = prose::grouped(REGEX_SYMBOLS);
    if is_too_large(&language.regex, engine)? {
        return Err(Failure::refused(format!("its automaton is past the limit of {limit} states for finding a regex")));
    }
    let found = search(language, Effort::Thorough, REGEX_SYMBOLS, engine)?.map(Arc::unwrap_or_clone);
    found.ok_or_else(|| {
        Failure::refused(format!("its regex is past the limit of {limit} symbols, or nests too deep to be read"))
    })
}

/// A regex that only changes its notation keeps its shape. Anything else is made as short as we can.
pub(crate) fn converted(
    model: &Model,
    id: DefinitionId,
    notation: Notation,
    engine: &Engine,
) -> Result<Plain, Failure> {
    let changes_notation = literal(model, id).is_some_and(|(_, own)| own != notation);
    match as_written(&model[id]).filter(|_| changes_notation) {
        Some(plain) => Ok(plain),
        None if notation == Notation::Programmer => shortest(&without_sigma(model[id].valid_language()?), engine),
        None => shortest(model[id].valid_language()?, engine),
    }
}

/// The named symbols that occur in the definition's words.
pub(crate) fn named_symbols(definition: &Definition, engine: &Engine) -> Result<SymbolSet, Failure> {
    let language = definition.valid_language()?;
    if definition.uses.is_empty() && Symbols::named_in(&language.alphabet).is_empty() {
        return Ok(SymbolSet::new());
    }
    let nfa = engine.nfa(&language.regex)?;
    let (reachable, live) = (nfa.reachable(), nfa.live());
    let states = (0..nfa.state_count()).filter(|&state| reachable[state]).map(fa_automata::StateId::new);
    let moves = states.flat_map(|state| nfa.transitions(state)).filter(|(_, to)| live[to.index()]);
    let classes: rustc_hash::FxHashSet<_> = moves.map(|(class, _)| class).collect();
    Ok(Symbols::named_in(&SymbolSet::from_ranges(classes.into_iter().flat_map(|class| nfa.class(class).ranges()))))
}

pub(crate) fn refuse_named_symbols(model: &Model, id: DefinitionId, engine: &Engine) -> Result<(), Failure> {
    let named = named_symbols(&model[id], engine)?;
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

/// A regex that is short enough to take in at once, if one is quickly found.
pub(crate) fn brief(language: &Language, engine: &Engine) -> Result<Option<Arc<Plain>>, Stop> {
    let key = ("brief regex", &language.regex, language.alphabet.symbols());
    Ok(engine.if_easy(key, SHORT_STEPS, |engine| search(language, Effort::Quick, SHORT, engine))?.flatten())
}

/// A short regex for a hover. `minimal` is the number of states of the minimal DFA, if that is known, and `minimized`
/// is the term that it was made from.
pub(crate) fn hint(
    model: &Model,
    id: DefinitionId,
    minimized: &Regex,
    minimal: Option<usize>,
    engine: &Engine,
) -> Result<Option<String>, Stop> {
    let Some(Language { regex, alphabet }) = &model[id].language else { return Ok(None) };
    let regex = match model[id].automaton.as_ref().map(|automaton| automaton.state_count()) {
        Some(..=SHORT_STATES) => regex.clone(),
        None if Plain::of(regex, SHORT).is_some() => regex.clone(),
        _ if matches!(minimal, Some(..=SHORT_STATES)) => {
            Regex::automaton(Arc::new(engine.minimal(minimized)?.to_nfa()))
        }
        _ => return Ok(None),
    };
    let found = brief(&Language { regex, alphabet: alphabet.clone() }, engine)?;
    let text = found.map(|plain| Textbook::in_file(model, id, Some(alphabet)).write(&plain));
    Ok(text.filter(|text| text.chars().count() <= SHORT))
}
