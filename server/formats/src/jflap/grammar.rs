//! Grammars: upper-case letters are the variables, and the first left side is the start.

use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::xml::Element;
use super::{Reader, alphabet_of};
use crate::escape::quoted;
use crate::label_list::is_typed_epsilon;
use crate::{Error, ErrorKind, Grammar, Rule};

impl Reader<'_> {
    pub(super) fn grammar(&mut self, structure: Node) -> Result<Grammar, Error> {
        let is_version_8 = self.is_version_8;
        let declared: FxHashSet<String> = alphabet_of(structure, "variable_alph").into_iter().collect();
        declared.iter().for_each(|name| self.tokenizer.add(name));
        let is_variable =
            |piece: &str| if is_version_8 { declared.contains(piece) } else { piece.starts_with(char::is_uppercase) };

        let mut grammar = Grammar { variables: Vec::new(), rules: Vec::new(), left_linear: false };
        let mut indices = FxHashMap::default();
        let mut index_of = |name: &str| {
            *indices.entry(name.to_owned()).or_insert_with(|| {
                grammar.variables.push(name.to_owned());
                grammar.variables.len() - 1
            })
        };
        let start =
            structure.substructure("start_var").map(|start| start.first_element_child().unwrap_or(start).content());
        if let Some(start) = start.as_deref().map(str::trim).filter(|start| !start.is_empty()) {
            index_of(start);
        }

        // The first rule that is only right-linear, and the first that is only left-linear.
        let mut first_rule_of_side: [Option<String>; 2] = [None, None];
        for production in structure.substructure("production_set").unwrap_or(structure).elements("production") {
            let side = |old, new| production.element(old).or(production.element(new)).map(Element::content);
            let (left, right) = (side("left", "lhs").unwrap_or_default(), side("right", "rhs").unwrap_or_default());
            if left.is_empty() && right.is_empty() {
                continue;
            }
            let shown = quoted(&format!("{left} → {right}"));
            let not_regular = |cause: &str| {
                Error::at(production.range(), format!("the grammar is not regular: the rule {shown} {cause}"))
                    .of_kind(ErrorKind::NotRegularGrammar)
            };
            if !matches!(self.tokenizer.split(&left, self.budget)?[..], [only] if is_variable(only)) {
                return Err(not_regular("does not have one variable (an upper-case letter) on its left"));
            }
            let left = index_of(&left);
            let mut pieces = self.tokenizer.split(&right, self.budget)?;
            let positions: Vec<usize> = (0..pieces.len()).filter(|&position| is_variable(pieces[position])).collect();
            let variable = match positions[..] {
                [] => None,
                [position] if position == 0 || position + 1 == pieces.len() => {
                    let (side, other) = if position == 0 { (1, 0) } else { (0, 1) };
                    if pieces.len() > 1 {
                        if let Some(other) = &first_rule_of_side[other] {
                            return Err(not_regular(&format!("has its variable at one end, and {other} at the other")));
                        }
                        first_rule_of_side[side].get_or_insert(shown.clone());
                    }
                    Some(index_of(pieces.remove(position)))
                }
                [_] => return Err(not_regular("has terminals on both sides of its variable")),
                _ => return Err(not_regular("has more than one variable on its right")),
            };
            if let Some(advice) = pieces.iter().find_map(|piece| advice_for(piece)) {
                self.warnings.push(production.range(), format!("in the rule {shown}, JFLAP reads {advice}"));
            }
            let terminals = pieces.into_iter().map(|piece| self.symbols.intern(piece)).collect();
            grammar.rules.push(Rule { left, terminals, variable });
        }
        if grammar.rules.is_empty() {
            return Err(Error::at(structure.tag_span(), "the grammar has no rules"));
        }
        grammar.left_linear = first_rule_of_side[1].is_some();
        Ok(grammar)
    }
}

fn advice_for(terminal: &str) -> Option<&'static str> {
    match terminal {
        "|" => Some("`|` as a terminal; each alternative needs a rule of its own"),
        _ if is_typed_epsilon(terminal) => Some("a typed λ or ε as a terminal; the empty word is a blank right side"),
        _ if terminal.trim().is_empty() => Some("the space as a terminal"),
        _ => None,
    }
}
