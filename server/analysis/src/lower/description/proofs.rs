//! Proofs that a language is not regular. Their words are read as a description's are, with fixed variables.

use std::sync::Arc;

use fa_grammar::syntax::{self, ExprId, ExprKind, Name};
use fa_logic::{Proof, Variable};

use super::{Reader, Stage};
use crate::lower::Lowering;
use crate::model::{Alphabet, DescriptionFault, FaultKind, Kind, Meaning, Sort};

const OF_PUMPING: &[&str] = &["p"];
const OF_MEMBER: &[&str] = &["i"];
const OF_SUFFIX: &[&str] = &["i", "j"];

impl Lowering<'_> {
    /// A proof that is written out, or the name of one.
    pub(in crate::lower) fn proof(&mut self, root: ExprId) -> Option<Arc<Proof>> {
        let written = match self.syntax[root].kind {
            ExprKind::Proof(written) => written,
            ExprKind::Error => return None,
            _ => return self.named_proof(root),
        };
        // Its quoted words and symbols.
        let alphabet = self.alphabet_of(&[root]);
        self.expression(root, &alphabet);
        self.read_proof(root, written, &alphabet).map(Arc::new)
    }

    fn read_proof(&mut self, root: ExprId, written: syntax::Proof, alphabet: &Alphabet) -> Option<Proof> {
        self.read_set(root, alphabet, Stage::Proof(OF_PUMPING), |reader| match written {
            syntax::Proof::Pumping { word, times, .. } => {
                let word = reader.word(word)?;
                Some(Proof::Pumping(word, times.map_or(Some(None), |times| reader.number(times).map(Some))?))
            }
            syntax::Proof::Fooling { member, suffix, .. } => {
                reader.stage = Stage::Proof(OF_MEMBER);
                let member = reader.word(member)?;
                reader.stage = Stage::Proof(OF_SUFFIX);
                Some(Proof::Fooling(member, reader.word(suffix)?))
            }
            _ => reader.lowering.unsupported(reader.span(root)),
        })
    }

    fn named_proof(&mut self, id: ExprId) -> Option<Arc<Proof>> {
        self.current.wants_proof = true;
        self.resolve_names(id);
        self.current.wants_proof = false;
        match *self.file.meanings.get(&id)? {
            Meaning::Definition(used) if self.model[used].kind == Kind::Proof => self.model[used].proof.clone(),
            Meaning::Submission => None,
            _ => {
                self.fail(self.syntax[id].span, FaultKind::Description(DescriptionFault::NotAProof));
                None
            }
        }
    }
}

impl Reader<'_, '_> {
    /// One of the `names` that this part of a proof may use.
    pub(super) fn size(&mut self, letter: Name, names: &'static [&'static str], sort: Sort) -> Option<Variable> {
        match names.iter().position(|name| *name == self.spelling(letter)) {
            Some(index) if sort == Sort::Number => Some(Variable::new(index as u32)),
            Some(_) => self.fail(letter.span, DescriptionFault::Misplaced { found: Sort::Number, wanted: sort }),
            None => self.fail(letter.span, DescriptionFault::OtherSize(names)),
        }
    }
}
