//! The statements of an automaton, stored so that a generated file's million lines take less room than their text.

use std::fmt;
use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Label, LabelKind, Name, Statement, Transition};
use crate::{NameId, Span};

/// How many statements a block has before any is packed. A smaller one would gain nothing.
const UNPACKED: usize = 4096;

/// The statements of an automaton in the order of the text.
///
/// A long block keeps its [`PlainTransition`]s packed. To use it as a slice unpacks them, once, so a pass that every
/// file goes through should use [`unpacked`](Self::unpacked) or [`visit`](Self::visit).
#[derive(Clone, Default)]
pub struct Statements {
    unpacked: Vec<Statement>,
    packed: Option<Arc<Packed>>,
    all: OnceLock<Vec<Statement>>,
}

/// A statement as it is stored.
#[derive(Clone, Copy, Debug)]
#[expect(clippy::exhaustive_enums, reason = "a statement is packed or not")]
pub enum Entry<'a> {
    /// One that is stored whole.
    Unpacked(&'a Statement),
    /// One that is packed.
    Packed(PlainTransition),
}

/// `p a -> q`, with one bare name in each place.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct PlainTransition {
    /// The state that it leaves.
    pub source: Name,
    /// The symbol that it reads.
    pub symbol: Name,
    /// The state that it leads to.
    pub target: Name,
}

impl PlainTransition {
    /// Its symbol as a label.
    pub fn label(&self) -> Label {
        Label { span: self.symbol.span, kind: LabelKind::Symbol { id: self.symbol.id, quoted: false } }
    }

    fn statement(&self) -> Statement {
        Statement::Transition(Transition::single(self.source, self.label(), self.target))
    }
}

impl Statements {
    /// Those that are stored whole. They include the first use of each label.
    pub fn unpacked(&self) -> &[Statement] {
        &self.unpacked
    }

    /// The others, if there are any.
    pub fn packed(&self) -> Option<&Arc<Packed>> {
        self.packed.as_ref()
    }

    /// Visits all of them in the order of the text, and unpacks none.
    #[inline]
    pub fn visit<'a>(&'a self, mut visit: impl FnMut(Entry<'a>)) {
        let mut unpacked = self.unpacked.iter().map(|statement| (statement.span().start, statement)).peekable();
        if let Some(packed) = &self.packed {
            for line in packed.iter() {
                while let Some((_, statement)) = unpacked.next_if(|&(start, _)| start < line.source.span.start) {
                    visit(Entry::Unpacked(statement));
                }
                visit(Entry::Packed(line));
            }
        }
        unpacked.for_each(|(_, statement)| visit(Entry::Unpacked(statement)));
    }

    pub(crate) fn into_vec(self) -> Vec<Statement> {
        if self.packed.is_some() { self.unpack() } else { self.unpacked }
    }

    fn unpack(&self) -> Vec<Statement> {
        let mut all = Vec::new();
        self.visit(|entry| match entry {
            Entry::Unpacked(statement) => all.push(statement.clone()),
            Entry::Packed(line) => all.push(line.statement()),
        });
        all
    }
}

impl Deref for Statements {
    type Target = [Statement];

    fn deref(&self) -> &[Statement] {
        if self.packed.is_some() { self.all.get_or_init(|| self.unpack()) } else { &self.unpacked }
    }
}

impl fmt::Debug for Statements {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_list().entries(self).finish()
    }
}

impl<'a> IntoIterator for &'a Statements {
    type Item = &'a Statement;
    type IntoIter = std::slice::Iter<'a, Statement>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// All of a line but its states. A generated file has few of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Form {
    /// The places of the source, the symbol and the target, counted from the end of the packed line before.
    spans: [Span; 3],
    symbol: NameId,
    /// Whether its source differs from that of the packed line before.
    has_new_source: bool,
}

/// The packed transitions of a block, in six to ten bytes each.
#[derive(Debug, Default)]
pub struct Packed {
    forms: Vec<Form>,
    /// For each line, its index in `forms`.
    lines: Vec<u16>,
    /// For each line, its source if that is new, and its target.
    states: Vec<NameId>,
}

impl Packed {
    /// The transitions, in the order of the text.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = PlainTransition> {
        let (mut end, mut source, mut next) = (0, 0, 0);
        self.lines.iter().map(move |&form| {
            let Form { spans, symbol, has_new_source } = self.forms[usize::from(form)];
            source = if has_new_source { next } else { source };
            let target = next + usize::from(has_new_source);
            let name = |span: Span, id| Name {
                span: Span { start: end + span.start, end: end + span.end },
                id,
                quoted: false,
            };
            let line = PlainTransition {
                source: name(spans[0], self.states[source]),
                symbol: name(spans[1], symbol),
                target: name(spans[2], self.states[target]),
            };
            (end, next) = (line.target.span.end, target + 1);
            line
        })
    }
}

/// The statements of a block that is being read.
#[derive(Default)]
pub(crate) struct Packer {
    pub(crate) unpacked: Vec<Statement>,
    packed: Packed,
    form_numbers: FxHashMap<Form, u16>,
    /// Symbols that an unpacked line reads.
    symbols: FxHashSet<NameId>,
    /// The source and the end of the last packed line.
    last: (Option<NameId>, u32),
}

impl Packer {
    #[inline]
    pub(crate) fn push_plain(&mut self, line: PlainTransition) {
        if self.unpacked.len() < UNPACKED || self.pack(line).is_none() {
            self.unpacked.push(line.statement());
        }
    }

    #[inline]
    fn pack(&mut self, PlainTransition { source, symbol, target }: PlainTransition) -> Option<()> {
        let (last_source, end) = self.last;
        let form = Form {
            spans: [source, symbol, target].map(|Name { span, .. }| Span::new(span.start - end, span.end - end)),
            symbol: symbol.id,
            has_new_source: last_source != Some(source.id),
        };
        let same = self.packed.lines.last().filter(|&&last| self.packed.forms[usize::from(last)] == form);
        let number = same.or_else(|| self.form_numbers.get(&form)).copied().or_else(|| self.add_form(form))?;
        self.packed.lines.push(number);
        if form.has_new_source {
            self.packed.states.push(source.id);
        }
        self.packed.states.push(target.id);
        self.last = (Some(source.id), target.span.end);
        Some(())
    }

    /// `None` if the line must stay unpacked: it may be the first to read its symbol, or there are too many forms.
    #[cold]
    fn add_form(&mut self, form: Form) -> Option<u16> {
        let number = u16::try_from(self.packed.forms.len()).ok()?;
        if self.symbols.insert(form.symbol) {
            return None;
        }
        self.packed.forms.push(form);
        self.form_numbers.insert(form, number);
        Some(number)
    }

    pub(crate) fn finish(self) -> Statements {
        let packed = (!self.packed.lines.is_empty()).then(|| Arc::new(self.packed));
        Statements { unpacked: self.unpacked, packed, all: OnceLock::new() }
    }
}
