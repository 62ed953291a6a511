//! What a marking spec settles about a submission before that is lowered.

use fa_automata::SymbolSet;

use super::Lowering;
use crate::model::{Alphabet, DetachedAlphabet, Mentions};

/// The spec's side of one marking.
#[derive(Clone, Debug, Default)]
pub(crate) struct Assignment {
    /// The spec's alphabet for `Submission`, and for each `Submission.Name`, where it has one.
    pub(crate) alphabets: Vec<(Option<String>, DetachedAlphabet)>,
    /// Which of the submission's definitions `Submission` stands for, if it has several.
    pub(crate) answer: Option<usize>,
}

/// An assignment's alphabets, with the symbols of the model.
pub(super) type Lent = [(Option<String>, Alphabet)];

/// The alphabet for the definition called `name`, if the spec has one just for it.
fn for_name<'a>(lent: &'a Lent, name: &str) -> Option<&'a Alphabet> {
    lent.iter().find(|(wanted, _)| wanted.as_deref() == Some(name)).map(|(_, alphabet)| alphabet)
}

/// The alphabet for any other definition.
pub(super) fn by_default(lent: &Lent) -> Option<&Alphabet> {
    lent.iter().find(|(wanted, _)| wanted.is_none()).or(lent.first()).map(|(_, alphabet)| alphabet)
}

impl Lowering<'_> {
    /// Gives the spec's alphabet to each definition that has no declared one. A helper takes that of the answer that
    /// uses it. `order` has each definition after those that it uses.
    pub(super) fn lend_alphabets(&mut self, lent: &Lent, order: &[usize]) {
        let Some(default) = by_default(lent) else { return };
        let all = lent.iter().flat_map(|(_, alphabet)| alphabet.ranges());
        self.imported_symbols = SymbolSet::from_ranges(all);
        let mut of_user: Vec<Option<&Alphabet>> = vec![None; self.file.items.len()];
        for &item in order.iter().rev() {
            let own = self.file.items[item].definition.and_then(|id| for_name(lent, &self.model[id].name));
            let alphabet = own.or(of_user[item]).unwrap_or(default);
            for (used, _) in self.uses(item) {
                of_user[used].get_or_insert(alphabet);
            }
            let is_declared = self.file.items[item].declaration.is_some()
                || self.syntax.items[item].definition().is_some_and(|found| found.body.alphabets().next().is_some());
            if !is_declared {
                self.file.items[item].lent = Some(alphabet.clone());
            }
        }
    }

    /// A collection of the current item's symbols, which starts from those of a spec that declares no alphabet.
    pub(super) fn mentions(&self) -> Mentions {
        let mut mentions = Mentions::default();
        self.current.floor.iter().for_each(|floor| mentions.part(floor));
        mentions
    }
}
