//! Writing `@NFA-explicit`.

use std::borrow::Cow;
use std::fmt::Write;

use fa_automata::{Budget, ClassId, Nfa, StateId};
use rustc_hash::FxHashSet;

use crate::Error;
use crate::escape::{is_invisible, quoted};
use crate::symbols::{symbol_name, to_nfc};

/// The most lines in a file. The format has no classes, so one edge can become a million of them.
const MAX_TRANSITIONS: u64 = 4_000_000;

/// Writes `nfa` without its ε-moves, which libmata does not read.
///
/// libmata knows a state by its leading `q`, so `state_names` are used only if all are of that form.
pub fn write(nfa: &Nfa, state_names: &[String], symbol_names: &[String], budget: &Budget) -> Result<String, Error> {
    let nfa = nfa.without_epsilons(budget)?;
    let states = || (0..nfa.state_count()).map(StateId::new);
    let mut used = vec![false; nfa.class_count()];
    let mut count = 0;
    for (class, _) in states().flat_map(|state| nfa.transitions(state)) {
        used[class.index()] = true;
        count += nfa.class(class).len();
    }
    if count > MAX_TRANSITIONS {
        return Err(Error::too_large(format!(
            "Mata needs a line for each symbol, which makes {count} transitions, and the limit is {MAX_TRANSITIONS}; \
             declare a smaller alphabet"
        )));
    }
    let mut tokens = vec![Vec::new(); nfa.class_count()];
    for class in (0..nfa.class_count()).filter(|&class| used[class]) {
        let symbols = nfa.class(ClassId::new(class)).iter();
        tokens[class] = symbols.map(|symbol| token(&symbol_name(symbol, symbol_names))).collect::<Result<_, _>>()?;
    }

    let names = names(nfa.state_count(), state_names);
    let mut out = String::from("@NFA-explicit\n%Alphabet-auto\n%Initial");
    for start in nfa.starts() {
        let _ = write!(out, " {}", names[start.index()]);
    }
    out += "\n%Final";
    for state in states().filter(|&state| nfa.is_accepting(state)) {
        let _ = write!(out, " {}", names[state.index()]);
    }
    out.push('\n');
    for from in states() {
        budget.check()?;
        for (class, to) in nfa.transitions(from) {
            for symbol in &tokens[class.index()] {
                out.extend([&names[from.index()], " ", symbol, " ", &names[to.index()], "\n"]);
            }
        }
    }
    Ok(out)
}

fn is_plain(name: &str) -> bool {
    name.chars().all(|character| character.is_alphanumeric() || character == '_')
}

fn names(count: usize, given: &[String]) -> Cow<'_, [String]> {
    let usable: FxHashSet<_> = given
        .iter()
        .filter(|name| name.len() > 1 && name.starts_with('q') && name.is_ascii() && is_plain(name))
        .collect();
    if usable.len() == count && given.len() == count {
        Cow::Borrowed(given)
    } else {
        (0..count).map(|state| format!("q{state}")).collect()
    }
}

fn token(symbol: &str) -> Result<String, Error> {
    if symbol.is_empty() || symbol.contains(is_invisible) || to_nfc(symbol.into()) != symbol {
        let message = format!("Mata has no way to write the symbol {}; declare an alphabet without it", quoted(symbol));
        return Err(Error::new(message));
    }
    // libmata keeps the quotes as part of the name, so they go only where they must.
    let is_special = |character: char| character.is_whitespace() || "&|!()#\"\\%@".contains(character);
    Ok(if !symbol.contains(is_special) {
        symbol.to_owned()
    } else {
        format!("\"{}\"", symbol.replace('\\', "\\\\").replace('"', "\\\""))
    })
}
