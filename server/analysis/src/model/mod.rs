//! What the text means: files, definitions and claims, with names resolved and languages as terms.
//!
//! A language is `None` where the text behind it is broken. The fault has been reported where it lies, so whatever
//! depends on it stays quiet.

mod alphabet;
mod automaton;
mod builder;
mod claim;
mod described;
mod edges;
mod faults;
mod imported_edges;
mod occurrences;
mod shape;
mod state_names;
mod symbols;

pub(crate) use alphabet::{Alphabet, DetachedAlphabet, Mentions, class_members, class_members_over};
pub(crate) use automaton::{Automaton, Reads};
pub(crate) use builder::AutomatonBuilder;
pub(crate) use claim::{Claim, Combination, Operand, Question, StateLanguage};
pub(crate) use described::{Described, DescriptionFault, Sort, VariableName};
pub(crate) use edges::{Edge, Edges, PackedEdges, PackedLines};
pub(crate) use faults::{Fault, FaultKind, ImportFault, Linearity, Lookalike, Spelled};
pub(crate) use imported_edges::ImportedEdges;
pub(crate) use occurrences::{Occurrence, Target};
pub(crate) use state_names::{StateNames, fresh_name};
pub(crate) use symbols::Symbols;

use std::ops::Index;
use std::sync::Arc;

use fa_automata::{Regex, StateId, Stop, Symbol, SymbolSet};
use fa_grammar::syntax::{self, AutomatonKind, ExprId, SourceFile};
use fa_grammar::{NameId, Span};
use rustc_hash::FxHashMap;

use crate::base::text::prose;
use crate::base::{Capped, Coded, Engine, Failure, Source};

/// A file of one analysis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub(crate) u32);

impl FileId {
    /// The file that the analysis was made for.
    pub const ROOT: FileId = FileId(0);
}

/// A definition of one analysis, in any of its files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DefinitionId(pub(crate) u32);

#[derive(Debug, Default)]
pub(crate) struct Model {
    pub(crate) files: Vec<File>,
    pub(crate) definitions: Vec<Definition>,
    /// One table for all files, so that `open` is the same symbol in each.
    pub(crate) symbols: Symbols,
    /// What `Submission` stands for, while marking.
    pub(crate) submission: Option<FileId>,
    /// Which of the submission's definitions that is, if it has several.
    pub(crate) answer: Option<usize>,
    pub(crate) bits: Bits,
    /// Where each description is written, by the address of its logic.
    pub(crate) descriptions: FxHashMap<usize, (FileId, ExprId)>,
}

/// The bits of the `@NFA-bits` files. A symbol there is an assignment to all bits, so the files share theirs.
#[derive(Debug, Default)]
pub(crate) struct Bits {
    pub(crate) names: Vec<String>,
    pub(crate) definitions: Vec<DefinitionId>,
}

#[derive(Debug)]
pub(crate) struct File {
    pub(crate) source: Arc<Source>,
    /// Those of languages.
    pub(crate) definitions: Vec<DefinitionId>,
    pub(crate) proofs: Vec<DefinitionId>,
    pub(crate) scope: FxHashMap<NameId, Binding>,
    /// What lowering found for each item of the syntax tree.
    pub(crate) items: Vec<Item>,
    pub(crate) claims: Vec<Claim>,
    /// The language of each node of the expression arena.
    pub(crate) values: Vec<Option<Regex>>,
    /// What each name among the expressions stands for.
    pub(crate) meanings: FxHashMap<ExprId, Meaning>,
    /// Each description and finite set.
    pub(crate) described: FxHashMap<ExprId, Described>,
    /// The symbols that the file declares or uses.
    pub(crate) symbols: SymbolSet,
    /// The faults found while reading it. Lints and claims come later.
    pub(crate) faults: Capped<Fault>,
}

/// What a name at the top level of a file is bound to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binding {
    Definition(DefinitionId),
    /// An imported `.fa` file.
    Module(FileId),
    /// A name that is defined twice, or an import that failed.
    Broken,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Definition(DefinitionId),
    Symbol(Symbol),
    /// The `q` of `reaching(M, q)`.
    State(DefinitionId, StateId),
    /// `Submission`, in a spec that is not marking anything just now.
    Submission,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Item {
    pub(crate) definition: Option<DefinitionId>,
    /// The top-level `alphabet` above it.
    pub(crate) in_force: Option<Alphabet>,
    /// The index of that `alphabet` among the items.
    pub(crate) declaration: Option<usize>,
    /// The `alphabet` inside its block.
    pub(crate) own_alphabet: Option<Alphabet>,
    /// The spec's alphabet, if this is a definition of a submission that declares none for it.
    pub(crate) lent: Option<Alphabet>,
    /// The alphabet of all that a claim has beside `Submission`, while no submission is at hand.
    pub(crate) key_alphabet: Option<Alphabet>,
    /// The alphabet that it ends up with, declared or not.
    pub(crate) alphabet: Option<Alphabet>,
    /// The places of `~`, `any` and the like that use an inferred alphabet, with that alphabet. A repeat is left out.
    pub(crate) inferred_alphabet_uses: Vec<(Span, Alphabet)>,
    /// Whether it uses `Submission`, directly or not, while no submission is at hand.
    pub(crate) awaits_submission: bool,
}

impl Item {
    /// The alphabet that a declaration gives it: its own, the one above, or a spec's.
    pub(crate) fn declared_alphabet(&self) -> Option<&Alphabet> {
        self.own_alphabet.as_ref().or(self.in_force.as_ref()).or(self.lent.as_ref().filter(|lent| !lent.inferred))
    }
}

/// How a definition is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A `dfa`.
    Dfa,
    /// A `partial dfa`.
    PartialDfa,
    /// An `nfa`.
    Nfa,
    /// A `grammar`.
    Grammar,
    /// A `regex`.
    Regex,
    /// A `let`.
    Let,
    /// A `proof`, which has no language and is not among a file's definitions.
    Proof,
}

impl Kind {
    /// The keyword that such a definition starts with.
    pub fn keyword(self) -> &'static str {
        match self {
            Kind::Dfa => "dfa",
            Kind::PartialDfa => "partial dfa",
            Kind::Nfa => "nfa",
            Kind::Grammar => "grammar",
            Kind::Regex => "regex",
            Kind::Let => "let",
            Kind::Proof => "proof",
        }
    }

    pub(crate) fn of(body: &syntax::Body) -> Kind {
        match body {
            syntax::Body::Automaton(automaton) => automaton.kind.into(),
            syntax::Body::Grammar(_) => Kind::Grammar,
            syntax::Body::Regex(_) => Kind::Regex,
            syntax::Body::Proof(_) => Kind::Proof,
            _ => Kind::Let,
        }
    }

    /// Whether it is one of the three that have states and transitions.
    pub fn is_automaton(self) -> bool {
        matches!(self, Kind::Dfa | Kind::PartialDfa | Kind::Nfa)
    }
}

impl From<AutomatonKind> for Kind {
    fn from(kind: AutomatonKind) -> Kind {
        match kind {
            AutomatonKind::Dfa => Kind::Dfa,
            AutomatonKind::PartialDfa => Kind::PartialDfa,
            AutomatonKind::Nfa => Kind::Nfa,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Language {
    pub(crate) regex: Regex,
    /// The alphabet that `~` and completeness refer to. A `let` can hold words with symbols outside it.
    pub(crate) alphabet: Alphabet,
}

#[derive(Debug)]
pub(crate) struct Definition {
    pub(crate) file: FileId,
    /// Its place among the file's items. A JFLAP or Mata file has none.
    pub(crate) item: Option<usize>,
    pub(crate) name: String,
    pub(crate) name_span: Span,
    pub(crate) kind: Kind,
    pub(crate) language: Option<Language>,
    /// Its automaton. A grammar has one too, whose first states are its variables, and so has a broken block.
    pub(crate) automaton: Option<Arc<Automaton>>,
    /// What it says, if it is a `proof` without errors.
    pub(crate) proof: Option<Arc<fa_logic::Proof>>,
    /// The definition that it only gives another name, past any others that do the same.
    pub(crate) alias_of: Option<DefinitionId>,
    /// The definitions that it names.
    pub(crate) uses: Vec<DefinitionId>,
}

impl Definition {
    pub(crate) fn valid_language(&self) -> Result<&Language, Failure> {
        let obstacle = if self.kind == Kind::Proof { "is a proof, and no language" } else { "has errors" };
        self.language.as_ref().ok_or_else(|| Failure::refused(format!("{} {obstacle}", prose::name(&self.name))))
    }

    /// The language, for work that needs an automaton of it.
    pub(crate) fn regular_language(&self, engine: &Engine) -> Result<&Language, Failure> {
        let language = self.valid_language()?;
        if self.lacks_automaton(engine)? { Err(Failure::refused(self.no_automaton())) } else { Ok(language) }
    }

    /// Whether it has descriptions, and no automaton is found for it.
    pub(crate) fn lacks_automaton(&self, engine: &Engine) -> Result<bool, Stop> {
        self.language.as_ref().map_or(Ok(false), |language| Ok(engine.regular(&language.regex)?.is_none()))
    }

    pub(crate) fn no_automaton(&self) -> String {
        format!(
            "no automaton was found for {}, which may not be regular",
            prose::inert(&prose::shortened(&self.name, 80))
        )
    }

    /// The automaton, if it is written as one and is not broken.
    pub(crate) fn valid_automaton(&self) -> Option<&Arc<Automaton>> {
        self.automaton.as_ref().filter(|_| self.kind.is_automaton() && self.language.is_some())
    }
}

impl File {
    pub(crate) fn new(source: Arc<Source>) -> File {
        File {
            source,
            definitions: Vec::new(),
            proofs: Vec::new(),
            scope: FxHashMap::default(),
            items: Vec::new(),
            claims: Vec::new(),
            values: Vec::new(),
            meanings: FxHashMap::default(),
            described: FxHashMap::default(),
            symbols: SymbolSet::default(),
            faults: Capped::default(),
        }
    }

    pub(crate) fn text(&self) -> &str {
        self.source.text()
    }

    pub(crate) fn syntax(&self) -> &SourceFile {
        &self.source.syntax
    }

    /// The index of the item that a cursor at `offset` is in.
    pub(crate) fn item_at(&self, offset: u32) -> Option<usize> {
        let items = &self.syntax().items;
        let index = items.partition_point(|item| item.span.start <= offset).checked_sub(1)?;
        items[index].span.touches(offset).then_some(index)
    }

    /// The `alphabet` statement that holds for an item: its own, or the one above.
    pub(crate) fn alphabet_declaration(&self, item: usize) -> Option<&syntax::Alphabet> {
        let items = &self.syntax().items;
        let above = || match &items[self.items[item].declaration?].kind {
            syntax::ItemKind::Alphabet(alphabet) if self.items[item].in_force.is_some() => Some(alphabet),
            _ => None,
        };
        items[item].definition().and_then(|definition| definition.body.alphabets().next()).or_else(above)
    }

    pub(crate) fn definition_at(&self, offset: u32) -> Option<DefinitionId> {
        self.items[self.item_at(offset)?].definition
    }

    pub(crate) fn claim_at(&self, offset: u32) -> Option<&Claim> {
        let item = self.item_at(offset)?;
        self.claims.binary_search_by_key(&item, |claim| claim.item).ok().map(|index| &self.claims[index])
    }

    /// Whether it is an automaton file at all. The parser reads `key = value` as a definition that lacks its keyword.
    pub(crate) fn defines_anything(&self) -> bool {
        let has_keyword = |item: &syntax::Item| item.definition().is_some_and(|found| !found.keyword.is_empty());
        !(self.definitions.is_empty() && self.proofs.is_empty())
            && (self.syntax().items.is_empty() || self.syntax().items.iter().any(has_keyword))
    }

    pub(crate) fn definitions_and_proofs(&self) -> impl Iterator<Item = DefinitionId> {
        self.definitions.iter().chain(&self.proofs).copied()
    }

    pub(crate) fn error_count(&self) -> usize {
        self.faults.iter().filter(|fault| fault.is_error()).count()
    }

    pub(crate) fn binding(&self, name: &str) -> Option<Binding> {
        self.scope.get(&self.syntax().names.find(name)?).copied()
    }

    /// The comment lines above an item, without their `#`.
    pub(crate) fn comment_lines(&self, item: usize) -> impl Iterator<Item = &str> {
        let docs = self.syntax().items[item].docs.map_or("", |span| &self.text()[span]);
        docs.split(['\n', '\r']).filter(|line| !line.is_empty()).map(|line| line.trim().trim_start_matches('#').trim())
    }
}

impl Model {
    /// The item and the definition as written, for one in a `.fa` file.
    pub(crate) fn syntax_of(&self, id: DefinitionId) -> Option<(&syntax::Item, &syntax::Definition)> {
        let item = &self[self[id].file].syntax().items[self[id].item?];
        Some((item, item.definition()?))
    }

    /// The definition that `id` is only another name for, as after `let Answer = M`; or else `id` itself.
    pub(crate) fn unaliased(&self, id: DefinitionId) -> DefinitionId {
        self[id].alias_of.unwrap_or(id)
    }

    /// The names of a file's definitions, and then of its proofs.
    pub(crate) fn names_in(&self, file: FileId) -> Vec<&str> {
        self[file].definitions_and_proofs().map(|id| self[id].name.as_str()).collect()
    }

    /// The comment above a definition, without its `allow:` lines.
    pub(crate) fn documentation(&self, id: DefinitionId) -> Vec<&str> {
        let lines = self[id].item.into_iter().flat_map(|item| self[self[id].file].comment_lines(item));
        lines.filter(|line| !line.starts_with("allow:")).collect()
    }
}

impl Index<FileId> for Model {
    type Output = File;

    fn index(&self, id: FileId) -> &File {
        &self.files[id.0 as usize]
    }
}

impl Index<DefinitionId> for Model {
    type Output = Definition;

    fn index(&self, id: DefinitionId) -> &Definition {
        &self.definitions[id.0 as usize]
    }
}
