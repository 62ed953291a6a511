//! Splits a derivative into the states of an NFA, so that a search makes no subsets but under a complement.

use super::deeper;
use super::derivatives::Row;
use super::terms::{Node, Term, TermList, Terms};
use crate::Stop;

/// The most alternatives that an intersection of unions is multiplied out into.
const MAX_PRODUCTS: usize = 16;

impl Terms<'_> {
    /// The derivatives of a closed term, each as a union of as many alternatives as is cheap.
    pub(super) fn transitions(&mut self, term: Term) -> Result<Row, Stop> {
        let row = self.derivatives(term)?;
        let steps = self.combined_rows(self.classes_of(row), &[row], |terms, next| terms.spread(next[0]))?;
        if steps == self.steps(row) { Ok(row) } else { self.store(steps) }
    }

    /// The same term, with the unions that its first parts hold brought outside.
    fn spread(&mut self, term: Term) -> Result<Term, Stop> {
        self.meter.step(1)?;
        deeper(|| match self.node(term) {
            Node::Or(_) => self.map_alternatives(term, Self::spread),
            Node::Concat(head, tail) if matches!(self.node(head), Node::And(_) | Node::Scope(..)) => {
                let heads = self.spread(head)?;
                self.map_alternatives(heads, |terms, head| terms.concat(head, tail))
            }
            Node::Scope(condition, context) => {
                let conditions = self.spread(condition)?;
                if conditions == condition { Ok(term) } else { self.scope(conditions, context) }
            }
            Node::And(list) => self.multiplied_out(term, self.members(list).collect()),
            _ => Ok(term),
        })
    }

    fn multiplied_out(&mut self, intersection: Term, factors: TermList) -> Result<Term, Stop> {
        let mut products = vec![TermList::new()];
        for factor in factors {
            let spread = self.spread(factor)?;
            let choices = self.alternatives(spread);
            if choices.len() == 1 || products.len() * choices.len() > MAX_PRODUCTS {
                products.iter_mut().for_each(|product| product.push(factor));
            } else {
                let extended =
                    |choice| products.iter().map(move |product| product.iter().copied().chain([choice]).collect());
                products = choices.into_iter().flat_map(extended).collect();
            }
        }
        if products.len() == 1 {
            return Ok(intersection);
        }
        let products: TermList = products.into_iter().map(|product| self.and(product)).collect::<Result<_, _>>()?;
        self.or(products)
    }
}
