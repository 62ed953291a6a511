//! The derivatives of a term on all classes at once.
//!
//! Look-around matches the empty word only under a condition on the rest of the scope's word. When a symbol is read
//! past it, the condition's derivative is put in front of what follows, as a look-ahead. A look-behind takes its
//! condition from a *tracker*, which reads the word from the start of the scope; a *context* is a list of those.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::deeper;
use super::terms::{List, Node, Term, TermList, Terms, UNBOUNDED};
use crate::{ClassId, Stop};

/// The place of a term's derivatives that are not empty, which are in class order.
#[derive(Clone, Copy)]
pub(super) struct Row(u32, u32);

pub(super) type Steps = Vec<(ClassId, Term)>;

#[derive(Default)]
pub(super) struct Memo {
    steps: Steps,
    rows: FxHashMap<(Term, List), Row>,
    conditions: FxHashMap<(Term, List), Term>,
}

impl Terms<'_> {
    /// The derivatives of a closed term.
    pub(super) fn derivatives(&mut self, term: Term) -> Result<Row, Stop> {
        self.row(term, List::EMPTY)
    }

    pub(super) fn steps(&self, row: Row) -> &[(ClassId, Term)] {
        &self.memo.steps[row.0 as usize..row.1 as usize]
    }

    pub(super) fn on(&self, row: Row, class: ClassId) -> Term {
        let steps = self.steps(row);
        steps.binary_search_by_key(&class, |step| step.0).map_or(Term::EMPTY, |index| steps[index].1)
    }

    pub(super) fn classes_of(&self, row: Row) -> Vec<ClassId> {
        self.steps(row).iter().map(|step| step.0).collect()
    }

    fn row(&mut self, term: Term, context: List) -> Result<Row, Stop> {
        self.meter.step(4)?;
        let context = if self.facts(term).trackers == 0 { List::EMPTY } else { context };
        if let Some(&row) = self.memo.rows.get(&(term, context)) {
            return Ok(row);
        }
        let steps = deeper(|| self.derive(term, context))?;
        let (row, rows) = (self.store(steps)?, &mut self.memo.rows);
        self.meter.before_insert::<((Term, List), Row)>(rows.len(), rows.capacity())?;
        rows.insert((term, context), row);
        Ok(row)
    }

    pub(super) fn store(&mut self, steps: Steps) -> Result<Row, Stop> {
        let (start, all) = (self.memo.steps.len() as u32, &mut self.memo.steps);
        self.meter.step(steps.len())?;
        self.meter.make_room(all, steps.len())?;
        all.extend(steps.into_iter().filter(|step| step.1 != Term::EMPTY));
        Ok(Row(start, all.len() as u32))
    }

    fn derive(&mut self, term: Term, context: List) -> Result<Steps, Stop> {
        match self.node(term) {
            Node::Empty | Node::Epsilon | Node::Ahead(_) | Node::Behind { .. } => Ok(Vec::new()),
            Node::Set(list) => Ok(self.items(list).iter().map(|&class| (ClassId(class), Term::EPSILON)).collect()),
            Node::State(leaf, state) => {
                let moves = self.leaves[leaf as usize].nfa.row(state).to_vec();
                let step = |(class, target)| Ok((class, self.intern(Node::State(leaf, target))?));
                let steps = moves.into_iter().map(step).collect::<Result<_, Stop>>()?;
                self.united(steps)
            }
            Node::Concat(head, tail) => {
                let mut steps = self.followed_by(head, tail, context)?;
                let condition = self.empty_word_condition(head, context)?;
                if condition != Term::EMPTY {
                    let skipped = self.row(tail, context)?;
                    steps.extend(self.guarded(condition, self.steps(skipped).to_vec(), context)?);
                }
                self.united(steps)
            }
            Node::Repeat(body, min, max) => {
                let max = if max == UNBOUNDED { max } else { max - 1 };
                let rest = self.repeat(body, min.saturating_sub(1), max)?;
                let mut steps = self.followed_by(body, rest, context)?;
                let condition = self.empty_word_condition(body, context)?;
                if min > 1 && condition != Term::EMPTY {
                    // Copies that match the empty word here make up the least count.
                    let rest = self.repeat(body, 0, max)?;
                    let fewer = self.followed_by(body, rest, context)?;
                    steps.extend(self.guarded(condition, fewer, context)?);
                }
                self.united(steps)
            }
            Node::Or(list) => {
                let mut steps = Vec::new();
                for member in self.members(list).collect::<TermList>() {
                    let row = self.row(member, context)?;
                    self.meter.step(self.steps(row).len())?;
                    self.meter.budget.reserve(2 * size_of_val(&steps[..]))?;
                    steps.extend_from_slice(self.steps(row));
                }
                self.united(steps)
            }
            Node::And(list) => {
                let rows = self.rows(self.members(list).collect(), context)?;
                self.combined_rows(self.classes_of(rows[0]), &rows, |terms, members| terms.and(members.iter().copied()))
            }
            Node::Not(inner) => {
                let row = self.row(inner, context)?;
                self.combined_rows(self.all_classes(), &[row], |terms, inner| terms.not(inner[0]))
            }
            Node::Shuffle(first, second) => {
                let mut steps = self.mapped(first, context, |terms, first| terms.shuffle(first, second))?;
                steps.extend(self.mapped(second, context, |terms, second| terms.shuffle(first, second))?);
                self.united(steps)
            }
            Node::RightQuotient(language, by) => {
                self.mapped(language, context, |terms, next| terms.intern(Node::RightQuotient(next, by)))
            }
            Node::Map(inner, index) => self.derive_map(inner, index),
            Node::Unmap(inner, index) => self.derive_unmap(inner, index),
            Node::Scope(condition, context) => {
                let rows = self.rows([condition].into_iter().chain(self.members(context)).collect(), context)?;
                self.combined_rows(self.classes_of(rows[0]), &rows, |terms, next| {
                    let context = terms.list(next[1..].iter().map(|tracker| tracker.0))?;
                    terms.scope(next[0], context)
                })
            }
        }
    }

    fn rows(&mut self, terms: TermList, context: List) -> Result<SmallVec<[Row; 8]>, Stop> {
        terms.into_iter().map(|term| self.row(term, context)).collect()
    }

    /// For each class, what `combine` makes of the rows' terms. Neighbouring classes mostly have the same ones.
    pub(super) fn combined_rows(
        &mut self,
        classes: impl IntoIterator<Item = ClassId>,
        rows: &[Row],
        mut combine: impl FnMut(&mut Self, &[Term]) -> Result<Term, Stop>,
    ) -> Result<Steps, Stop> {
        let mut last = (TermList::new(), Term::EMPTY);
        let step = |class| {
            self.meter.step(2 * rows.len())?;
            let parts: TermList = rows.iter().map(|&row| self.on(row, class)).collect();
            if parts != last.0 {
                last.1 = combine(self, &parts)?;
                last.0 = parts;
            }
            Ok((class, last.1))
        };
        classes.into_iter().map(step).collect()
    }

    /// The derivatives of a term, with each alternative changed.
    pub(super) fn mapped(
        &mut self,
        term: Term,
        context: List,
        mut change: impl FnMut(&mut Self, Term) -> Result<Term, Stop>,
    ) -> Result<Steps, Stop> {
        let row = self.row(term, context)?;
        self.combined_rows(self.classes_of(row), &[row], |terms, next| terms.map_alternatives(next[0], &mut change))
    }

    fn followed_by(&mut self, head: Term, tail: Term, context: List) -> Result<Steps, Stop> {
        self.mapped(head, context, |terms, next| terms.concat(next, tail))
    }

    /// The same steps, where they are taken only if a condition holds before their symbol.
    fn guarded(&mut self, condition: Term, mut steps: Steps, context: List) -> Result<Steps, Stop> {
        if condition != self.all {
            let row = self.row(condition, context)?;
            for (class, next) in &mut steps {
                let guard = self.ahead(self.on(row, *class))?;
                *next = self.map_alternatives(*next, |terms, next| terms.concat(guard, next))?;
            }
        }
        Ok(steps)
    }

    /// One step for each class, to the union of its terms.
    pub(super) fn united(&mut self, mut steps: Steps) -> Result<Steps, Stop> {
        self.meter.step(2 * steps.len())?;
        steps.sort_unstable();
        let (mut united, mut last) = (Vec::new(), (TermList::new(), Term::EMPTY));
        for alike in steps.chunk_by(|a, b| a.0 == b.0) {
            let parts: TermList = alike.iter().map(|step| step.1).collect();
            if parts != last.0 {
                last.1 = if let [only] = parts[..] { only } else { self.or(parts.iter().copied())? };
                last.0 = parts;
            }
            united.push((alike[0].0, last.1));
        }
        Ok(united)
    }

    /// The condition under which a term matches the empty word.
    fn empty_word_condition(&mut self, term: Term, context: List) -> Result<Term, Stop> {
        let facts = self.facts(term);
        if !facts.is_open || facts.shortest > 0 {
            return Ok(if facts.has_empty_word { self.all } else { Term::EMPTY });
        }
        if let Some(&known) = self.memo.conditions.get(&(term, context)) {
            return Ok(known);
        }
        let of_parts = |terms: &mut Self, parts: TermList| -> Result<TermList, Stop> {
            parts.into_iter().map(|part| deeper(|| terms.empty_word_condition(part, context))).collect()
        };
        let condition = match self.node(term) {
            Node::Ahead(condition) => condition,
            Node::Behind { tracker, negated } => {
                let tracker = Term(self.items(context)[tracker as usize]);
                let condition = of_parts(self, TermList::from_slice(&[tracker]))?[0];
                if negated { self.not(condition)? } else { condition }
            }
            Node::Repeat(_, 0, _) => self.all,
            Node::Repeat(body, ..) => of_parts(self, TermList::from_slice(&[body]))?[0],
            Node::Concat(head, tail) => {
                let both = of_parts(self, TermList::from_slice(&[head, tail]))?;
                self.and(both)?
            }
            Node::Or(list) => {
                let any = of_parts(self, self.members(list).collect())?;
                self.or(any)?
            }
            _ => unreachable!("no other open term has anything after it"),
        };
        let known = &mut self.memo.conditions;
        self.meter.before_insert::<((Term, List), Term)>(known.len(), known.capacity())?;
        known.insert((term, context), condition);
        Ok(condition)
    }

    /// Whether a condition holds when the word has ended.
    pub(super) fn holds_at_end(&mut self, condition: Term, context: List) -> Result<bool, Stop> {
        self.meter.step(1)?;
        if !self.facts(condition).is_open {
            return Ok(self.facts(condition).has_empty_word);
        }
        deeper(|| match self.node(condition) {
            Node::Not(inner) => Ok(!self.holds_at_end(inner, context)?),
            node @ (Node::Or(list) | Node::And(list)) => {
                let decisive = matches!(node, Node::Or(_));
                for member in self.members(list).collect::<TermList>() {
                    if self.holds_at_end(member, context)? == decisive {
                        return Ok(decisive);
                    }
                }
                Ok(!decisive)
            }
            _ => {
                let inner = self.empty_word_condition(condition, context)?;
                self.holds_at_end(inner, context)
            }
        })
    }
}
