//! The order in which to lower definitions, each after those that it uses.

use fa_grammar::syntax::{self, Body, ExprKind, ItemKind, Name, Term};
use rustc_hash::FxHashSet;

use super::Lowering;
use crate::base::Code;
use crate::model::{Binding, Fault, FaultKind};

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    New,
    /// On the stack, at this depth.
    Open(usize),
    Done,
}

impl Lowering<'_> {
    /// Items in order, and those at which a cycle closes. A depth-first search with its own stack.
    pub(super) fn definition_order(&mut self) -> (Vec<usize>, FxHashSet<usize>) {
        let mut visits = vec![Visit::New; self.syntax.items.len()];
        let (mut order, mut cyclic, mut reported) = (Vec::new(), FxHashSet::default(), FxHashSet::default());
        for first in 0..visits.len() {
            if visits[first] != Visit::New || self.file.items[first].definition.is_none() {
                continue;
            }
            visits[first] = Visit::Open(0);
            let mut stack = vec![(first, self.uses(first).into_iter())];
            while let Some((item, uses)) = stack.last_mut() {
                let item = *item;
                let Some((used, name)) = uses.next() else {
                    visits[item] = Visit::Done;
                    order.push(item);
                    stack.pop();
                    continue;
                };
                match visits[used] {
                    Visit::New => {
                        visits[used] = Visit::Open(stack.len());
                        stack.push((used, self.uses(used).into_iter()));
                    }
                    Visit::Open(depth) => {
                        if cyclic.insert(item) & reported.insert(used) {
                            self.report_cycle(stack[depth..].iter().map(|&(member, _)| member), name);
                        }
                    }
                    Visit::Done => {}
                }
            }
        }
        (order, cyclic)
    }

    pub(super) fn uses(&self, item: usize) -> Vec<(usize, Name)> {
        let ItemKind::Definition(syntax::Definition { body: Body::Let(root), .. }) = self.syntax.items[item].kind
        else {
            return Vec::new();
        };
        let names = self.syntax.subtree(root).filter_map(|id| match &self.syntax[id].kind {
            ExprKind::Name(name) => Some(*name),
            ExprKind::Symbol(name) if self.is_quoted_definition(*name) => Some(*name),
            ExprKind::Call(call) if self.is_concatenation(call) => Some(call.function),
            ExprKind::Term(term) if let Term::Letters(run) = &**term => (run.may_be_language
                && Some(run.name.id) != self.syntax.items[item].definition().map(|own| own.name.id))
            .then_some(run.name),
            _ => None,
        });
        let item_of = |name: Name| match self.file.scope.get(&name.id) {
            Some(&Binding::Definition(id)) if self.model[id].file == self.id => Some((self.model[id].item?, name)),
            _ => None,
        };
        names.filter(|name| self.vocabulary.written(name.id).is_none()).filter_map(item_of).collect()
    }

    fn report_cycle(&mut self, members: impl Iterator<Item = usize>, closing: Name) {
        let items = &self.file.items;
        self.file.faults.add(Code::CyclicDefinition, || {
            Fault::new(closing.span, FaultKind::Cycle(members.filter_map(|item| items[item].definition).collect()))
        });
    }
}
