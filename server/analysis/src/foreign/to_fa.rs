//! "Convert to .fa": another tool's file as its author would have written it here.

use fa_automata::{Cancel, Symbol};
use fa_formats::{Content, Document, Expression, Grammar, Rule, Token};
use fa_grammar::spell;

use crate::base::text::prose;
use crate::base::{Failure, Format};
use crate::lower::{ForeignContext, read_foreign};
use crate::model::{FileId, fresh_name};
use crate::query::Database;
use crate::write::{self, Layout};

pub(crate) fn foreign_to_fa(db: &Database, file: FileId, cancel: &Cancel) -> Result<String, Failure> {
    let source = db.source(file);
    if source.format() == Format::Fa {
        return Err(Failure::refused(
            "only a JFLAP (.jff), Mata (.mata) or DOT (.dot, .gv) file can be converted to .fa",
        ));
    }
    let context = ForeignContext { labels: db.settings.labels, bits: Some(&db.model.bits.names), lent: None };
    let document = read_foreign(source, context, &db.model.symbols, &db.engine(cancel).budget)?;
    let definition = &db.model[db.find(file, None)?];
    let table = &db.model.symbols;
    let alphabet = &definition.valid_language()?.alphabet;
    let declaration = if alphabet.is_empty() { String::new() } else { write::alphabet_line(alphabet, table) + "\n\n" };
    let comments = comments(&document);
    // Letters that spell a definition's name would be ambiguous.
    let free_name = |body: &str| fresh_name(&definition.name, |name| body.contains(name));
    Ok(match (&document.content, &definition.automaton) {
        (Content::Expression(expression), _) => {
            let body = expression_text(expression, &document.symbol_names)?;
            format!("{declaration}{comments}regex {} = {body}\n", free_name(&body))
        }
        (Content::Grammar(grammar), _) => {
            let body = rules_text(grammar, &document.symbol_names);
            format!("{declaration}{comments}grammar {} {{\n{body}}}\n", free_name(&body))
        }
        (Content::Automaton(_), automaton) => {
            let automaton = automaton.as_ref().ok_or_else(|| Failure::refused("it defines nothing"))?;
            comments + &write::automaton(&definition.name, automaton, Layout::Lines, true, table) + "\n"
        }
    })
}

fn comments(document: &Document) -> String {
    let states = if let Content::Automaton(automaton) = &document.content { &automaton.states[..] } else { &[] };
    let on_states =
        states.iter().filter_map(|state| Some(format!("{}: {}", spell::name(&state.name), state.note.as_ref()?)));
    let notes: Vec<String> = document.notes.iter().cloned().chain(on_states).collect();
    let lines =
        notes.iter().flat_map(|note| note.split(['\n', '\r'])).map(str::trim_end).filter(|line| !line.is_empty());
    lines.map(|line| format!("# {}\n", prose::inert(line))).collect()
}

fn symbol_name(symbol: Symbol, names: &[String]) -> String {
    match symbol.named_index() {
        Some(index) => names[index as usize].clone(),
        None => symbol.as_char().into_iter().collect(),
    }
}

/// Adds a symbol, after a space if it would otherwise help to spell `eps` or a named symbol.
fn push_symbol(text: &mut String, name: &str, has_names: bool) {
    if text.ends_with(char::is_alphanumeric) && (has_names || (text.ends_with("ep") && name == "s")) {
        text.push(' ');
    }
    *text += &spell::textbook_symbol(name);
}

fn expression_text(expression: &Expression, names: &[String]) -> Result<String, Failure> {
    let (mut text, mut depth) = (String::new(), 0);
    for &token in expression.tokens() {
        match token {
            Token::Symbol(symbol) => push_symbol(&mut text, &symbol_name(symbol, names), !names.is_empty()),
            Token::Epsilon => text.push('ε'),
            Token::Empty => text.push('∅'),
            Token::Union => text.push('+'),
            Token::Star if text.ends_with('*') && !text.ends_with("\\*") => {}
            Token::Star => text.push('*'),
            Token::Open => (text, depth) = (text + "(", depth + 1),
            Token::Close => (text, depth) = (text + ")", depth - 1),
        }
        if depth >= fa_grammar::limits::NESTING {
            return Err(Failure::refused(format!("its parentheses are nested past the limit of {depth}")));
        }
    }
    Ok(text)
}

fn rules_text(grammar: &Grammar, names: &[String]) -> String {
    let variables: Vec<_> = grammar.variables.iter().map(|name| spell::name(name)).collect();
    // With JFLAP's usual one-letter names, `aS` is safe. Otherwise the longest match could join or split parts.
    let is_plain = names.is_empty() && grammar.variables.iter().all(|name| name.len() == 1 && *name < "a".into());
    let alternative = |rule: &Rule| {
        let mut parts: Vec<String> = rule.terminals.iter().map(|&symbol| symbol_name(symbol, names)).collect();
        if is_plain {
            let mut word = String::new();
            parts.drain(..).for_each(|name| push_symbol(&mut word, &name, false));
            parts.extend(Some(word).filter(|word| !word.is_empty()));
        } else {
            parts.iter_mut().for_each(|name| *name = format!("<{}>", spell::name(name)));
        }
        let variable = rule.variable.map(|variable| variables[variable].to_string());
        let place = if grammar.left_linear { 0 } else { parts.len() };
        parts.splice(place..place, variable);
        if parts.is_empty() { "ε".to_owned() } else { parts.join(if is_plain { "" } else { " " }) }
    };
    let mut alternatives = vec![Vec::new(); variables.len()];
    grammar.rules.iter().for_each(|rule| alternatives[rule.left].push(alternative(rule)));
    let line = |(variable, alternatives): (&std::borrow::Cow<str>, Vec<String>)| match &alternatives[..] {
        [] => format!("  {variable} -> {variable}  # It had no rule, so it derives no word.\n"),
        _ => format!("  {variable} -> {}\n", alternatives.join(" | ")),
    };
    variables.iter().zip(alternatives).map(line).collect()
}
