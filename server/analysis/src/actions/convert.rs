//! The conversions as code actions.

use fa_automata::SymbolSet;
use fa_automata::readable::Plain;
use fa_grammar::spell;
use fa_grammar::syntax::Notation;

use super::simplify;
use crate::actions::Action;
use crate::base::{Edit, Engine, Failure};
use crate::construct::product::Product;
use crate::construct::{automata, regex};
use crate::edit::place::{self, Placement};
use crate::edit::{AutomatonBlock, check_size};
use crate::model::{Automaton, DefinitionId, Kind, Model};
use crate::query::Database;
use crate::write::notation::{Textbook, pattern_literal};
use crate::write::{self, Layout, grammar};

type Conversion = fn(&Model, DefinitionId, &Engine) -> Result<Automaton, Failure>;

/// The conversions offered anywhere in a valid definition.
pub(crate) fn offer(db: &Database, id: DefinitionId, engine: &Engine) -> Vec<Action> {
    let (model, definition) = (&db.model, &db.model[id]);
    let mut actions = Vec::new();
    if definition.kind.is_automaton() {
        let Some(block) = AutomatonBlock::of(model, id) else { return actions };
        actions.extend(within_block(&block));
    } else if definition.kind == Kind::Grammar {
        actions.push(to_automaton("Convert to an NFA", id, "Nfa", automata::nfa));
    } else {
        actions.extend(within_regex(db, id, engine));
        if regex::as_written(definition).is_some() {
            actions.push(to_automaton("Convert to an ε-NFA (Thompson)", id, "Nfa", automata::nfa));
            actions.push(to_automaton("Convert to an NFA without ε (Glushkov)", id, "Nfa", automata::epsilon_free));
        }
    }
    if !definition.kind.is_automaton() {
        let is_product = Product::arity(model, id).is_some_and(|operands| operands > 1);
        let title = if is_product { "Convert to a DFA (product)" } else { "Convert to a DFA" };
        actions.push(to_automaton(title, id, "Dfa", automata::dfa));
    }
    if definition.kind != Kind::Regex {
        actions.push(Action::deferred("Convert to a regex", move |db, engine| to_regex(db, id, engine)));
    }
    if definition.kind != Kind::Grammar {
        actions.push(Action::deferred("Convert to a grammar", move |db, engine| to_grammar(db, id, engine)));
    }
    actions
}

fn within_block(block: &AutomatonBlock) -> Vec<Action> {
    let id = block.id;
    let rewrite = |title: &str, convert: Conversion| {
        Action::deferred(title, move |db, engine| {
            AutomatonBlock::require(&db.model, id)?.rewrite(&convert(&db.model, id, engine)?)
        })
    };
    let (title, layout) = match block.has_table() {
        true => ("Convert to transition lines", Layout::Lines),
        false => ("Convert to a table", Layout::Table),
    };
    let mut actions = vec![Action::deferred(title, move |db, _| {
        let block = AutomatonBlock::require(&db.model, id)?;
        block.rewrite_as(block.automaton, layout)
    })];
    if automata::has_epsilons(block.automaton) {
        actions.push(rewrite("Remove ε-moves", automata::epsilon_free));
    }
    if block.automaton.is_generalised() {
        actions.push(rewrite("Spell out word and regex labels", automata::nfa));
    }
    actions
}

fn within_regex(db: &Database, id: DefinitionId, engine: &Engine) -> Vec<Action> {
    let model = &db.model;
    let Some((root, notation)) = regex::literal(model, id) else { return Vec::new() };
    // Under the flag `x` a pattern can hold a comment, which would be lost.
    let text = &db.root().text()[db.root().syntax()[root].span];
    if notation == Notation::Programmer
        && text.rsplit_once('/').is_some_and(|(body, flags)| flags.contains('x') && body.contains('#'))
    {
        return Vec::new();
    }
    let (title, suffix, other) = match notation {
        Notation::Textbook => ("Convert to programmer's notation", "Pattern", Notation::Programmer),
        Notation::Programmer => ("Convert to textbook notation", "Textbook", Notation::Textbook),
    };
    let translate = move |db: &Database, engine: &Engine| {
        let text = regex_text(&db.model, id, &regex::converted(&db.model, id, other, engine)?, other, "+");
        place::replace_or_add(db, id, suffix, |name, _| format!("regex {} = {text}", spell::name(name)))
    };
    let can_translate =
        other == Notation::Textbook || regex::named_symbols(&model[id], engine).is_ok_and(|named| named.is_empty());
    let translation = can_translate.then(|| Action::deferred(title, translate));
    simplify::offer(db, id, engine).into_iter().chain(translation).collect()
}

/// The body of a `regex` that stands where the definition does, under the alphabet in force there.
pub(super) fn regex_text(
    model: &Model,
    id: DefinitionId,
    plain: &Plain,
    notation: Notation,
    union: &'static str,
) -> String {
    let alphabet = place::in_force(model, id).map(|alphabet| alphabet.symbols());
    match notation {
        Notation::Textbook => Textbook::in_file(model, id, alphabet).with_union(union).write(plain),
        Notation::Programmer => pattern_literal(plain, alphabet.unwrap_or(&SymbolSet::unicode())),
    }
}

fn needs_declaration(model: &Model, id: DefinitionId, automaton: &Automaton) -> bool {
    place::in_force(model, id).is_none_or(|alphabet| alphabet.symbols() != automaton.alphabet.symbols())
}

fn to_automaton(title: &str, id: DefinitionId, suffix: &'static str, convert: Conversion) -> Action {
    Action::deferred(title, move |db, engine| {
        let model = &db.model;
        let automaton = convert(model, id, engine)?;
        check_size(&automaton)?;
        let declares = needs_declaration(model, id, &automaton);
        let item = |name: &str, _| write::automaton(name, &automaton, Layout::Lines, declares, &model.symbols);
        place::replace_or_add(db, id, suffix, item)
    })
}

fn to_grammar(db: &Database, id: DefinitionId, engine: &Engine) -> Result<Vec<Edit>, Failure> {
    let model = &db.model;
    let automaton = automata::for_grammar(model, id, engine)?;
    check_size(&automaton)?;
    let declares = needs_declaration(model, id, &automaton);
    place::replace_or_add(db, id, "Grammar", |name, _| grammar::write(name, &automaton, declares, &model.symbols))
}

fn to_regex(db: &Database, id: DefinitionId, engine: &Engine) -> Result<Vec<Edit>, Failure> {
    let model = &db.model;
    let language = model[id].valid_language()?;
    let own = language.alphabet.including(&engine.nfa(&language.regex)?.symbols());
    let in_force = place::in_force(model, id);
    let plain =
        regex::shortest(&if in_force.is_some() { language.clone() } else { regex::without_sigma(language) }, engine)?;
    let is_unicode = in_force.is_none() && *own.symbols() == SymbolSet::unicode();
    let notation = if is_unicode { Notation::Programmer } else { Notation::Textbook };
    place::replace_or_add(db, id, "Regex", |name, placement| {
        let item = |text: String| format!("regex {} = {text}", spell::name(name));
        match in_force.filter(|outer| placement == Placement::Below && outer.symbols() != own.symbols()) {
            Some(outer) => {
                let [before, after] = [&own, outer].map(|alphabet| write::alphabet_line(alphabet, &model.symbols));
                format!("{before}\n{}\n{after}", item(Textbook::in_file(model, id, Some(&own)).write(&plain)))
            }
            None => item(regex_text(model, id, &plain, notation, "|")),
        }
    })
}
