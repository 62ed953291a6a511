//! `product`: DFAs that run side by side.

use super::limits;
use super::page::{Page, state, states_count};
use super::text::{Text, yes_or_no};
use crate::base::Failure;
use crate::base::text::prose;
use crate::construct::product::{Built, Factor, Formula, Product, targets};
use crate::model::DefinitionId;

pub(super) fn explain(page: &mut Page, other: Option<DefinitionId>) -> Result<(), Failure> {
    let (model, id, engine) = (page.model, page.id, page.engine);
    let product = match other {
        Some(other) => {
            Some(Product::of_pair(model, [(id, page.language), (other, model[other].valid_language()?)], engine)?)
        }
        None => Product::of_definition(model, id, engine)?.filter(|product| product.factors.len() > 1),
    };
    let product = product.ok_or_else(|| {
        Failure::refused("`product` needs a second operand, or a `let` that joins two with `&`, `|` or `-`")
    })?;
    // Operands from two files can share a name.
    let label = |(index, own): (usize, &Factor)| {
        let is_shared = product.factors.iter().filter(|factor| factor.label == own.label).count() > 1;
        Text::code(
            prose::shortened(&own.label, 60) + &if is_shared { format!(" ({})", index + 1) } else { String::new() },
        )
    };
    let labels: Vec<Text> = product.factors.iter().enumerate().map(label).collect();
    for (factor, label) in product.factors.iter().zip(&labels) {
        let opening = if factor.is_as_written {
            "This is {}:"
        } else {
            "The construction needs complete DFAs. This is one for {}:"
        };
        page.say(text!(opening, label));
        page.show(&factor.dfa)?;
    }
    let built = product.build(&engine.budget)?;
    let result = &built.automaton;
    limits::check("the product has", result.state_count(), "state", limits::STATES)?;

    let noun = if labels.len() == 2 { "pair" } else { "tuple" };
    page.heading("Row by row");
    page.say(text!(
        "The product runs the automata side by side, so each of its states is a {} with one state of each. It starts \
         in {}. On a symbol, each member makes its own move. A {} that we have not met before gets the next free row.",
        noun,
        state(result, result.starts()[0]),
        noun
    ));
    show_moves(page, &product, &built, &labels)?;

    page.heading("Accepting states");
    let mut formulas = vec![(text!("Product"), product.formula.clone())];
    if other.is_some() {
        page.say(text!(
            "The same pairs serve for several operations. For the intersection both members must accept, for the \
             union at least one, and for the difference the first alone."
        ));
        let (first, second) = (|| Formula::Factor(0), || Formula::Factor(1));
        formulas[0].0 = text!("Intersection");
        formulas.push((text!("Union"), Formula::Any(vec![first(), second()])));
        formulas.push((text!("Difference"), Formula::All(vec![first(), Formula::Not(Box::new(second()))])));
    } else {
        page.say(text!(
            "For {}, a {} accepts when {}.",
            page.name(),
            noun,
            condition(&product.formula, &labels, false)
        ));
    }
    let rows = result.states().zip(&built.tuples).map(|(own, tuple)| {
        let accepts = |factor: usize| product.factors[factor].dfa.is_accepting(tuple[factor]);
        let answers = (0..tuple.len()).map(accepts).chain(formulas.iter().map(|(_, formula)| formula.holds(&accepts)));
        std::iter::once(state(result, own)).chain(answers.map(yes_or_no)).collect()
    });
    let headings =
        [text!("State")].into_iter().chain(labels.clone()).chain(formulas.iter().map(|(name, _)| name.clone()));
    page.table(headings.collect(), rows.collect());

    page.heading("Result");
    let subject = if other.is_some() { text!("the intersection") } else { page.name() };
    page.say(text!("The DFA for {} has {}:", subject, states_count(result)));
    page.conclude(result)
}

fn show_moves(page: &mut Page, product: &Product, built: &Built, labels: &[Text]) -> Result<(), Failure> {
    let result = &built.automaton;
    let (columns, mut rows, mut known) = (page.columns(&[result])?, Vec::new(), 1);
    for (from, tuple) in result.states().zip(&built.tuples) {
        for (at, column) in columns.iter().enumerate() {
            let Some(to) = targets(result, from, column).next() else { continue };
            let mut row =
                if at == 0 { vec![(from.index() + 1).into(), state(result, from)] } else { vec![Text::default(); 2] };
            row.push(page.symbols(column));
            let steps = product.factors.iter().zip(tuple.iter().zip(&built.tuples[to.index()]));
            row.extend(steps.map(|(one, (&old, &new))| text!("{} → {}", state(&one.dfa, old), state(&one.dfa, new))));
            row.push(text!("{}row {}", if to.index() >= known { "new: " } else { "" }, to.index() + 1));
            known = known.max(to.index() + 1);
            rows.push(row);
        }
    }
    let headings = ["Row", "State", "On"].map(Text::from).into_iter().chain(labels.iter().cloned());
    page.table(headings.chain([text!("Which is")]).collect(), rows);
    Ok(())
}

fn condition(formula: &Formula, labels: &[Text], is_nested: bool) -> Text {
    let joined = |parts: &[Formula], word: &str| {
        let all = Text::join(parts.iter().map(|part| condition(part, labels, true)), word);
        if is_nested { text!("({})", all) } else { all }
    };
    match formula {
        Formula::Factor(factor) => text!("{} accepts", &labels[*factor]),
        Formula::Not(inner) => match **inner {
            Formula::Factor(factor) => text!("{} does not accept", &labels[factor]),
            _ => text!("it is false that {}", condition(inner, labels, true)),
        },
        Formula::All(parts) => joined(parts, " and "),
        Formula::Any(parts) => joined(parts, " or "),
    }
}
