//! Reads the label that someone types on a new edge, just as it would be read in the automaton's block.

use fa_automata::{StateId, SymbolSet};
use fa_grammar::syntax::{AutomatonKind, Statement};
use fa_grammar::{Span, spell};

use crate::base::limits::TYPED_BYTES;
use crate::base::text::{newline_of, prose};
use crate::base::{Coded, Edit, Failure};
use crate::diagnostics::describe;
use crate::edit::{AutomatonBlock, edited, free_name};
use crate::model::{Fault, FaultKind, Kind, Reads};
use crate::query::Database;
use crate::write;

pub(super) struct TypedLabel {
    /// The label as it goes into the file.
    pub(super) text: String,
    pub(super) reads: Vec<Reads>,
    /// The file with one more automaton, after the block, in which the label was tried.
    pub(super) db: Database,
}

impl TypedLabel {
    /// The label is for an edge out of `from`, and takes the place of the edge to `replaced`.
    pub(super) fn read(
        db: &Database,
        block: &AutomatonBlock,
        (from, replaced): (StateId, Option<StateId>),
        typed: &str,
    ) -> Result<TypedLabel, Failure> {
        let (automaton, table) = (block.automaton, &db.model.symbols);
        if typed.len() > TYPED_BYTES {
            return Err(Failure::refused(format!("a label is limited to {} bytes here", prose::grouped(TYPED_BYTES))));
        }
        let text = match typed.trim() {
            "" => "ε".to_owned(),
            sign if sign.len() == 1 => spell::name(sign).into_owned(),
            text => text.to_owned(),
        };
        let line = |state: &str, symbols: &SymbolSet| match symbols.is_empty() {
            true => String::new(),
            false => format!("{state} {} -> other\n", write::label(symbols, &automaton.alphabet, table)),
        };
        let others = automaton.edges_from(from).filter(|edge| Some(edge.to) != replaced);
        let taken =
            others.filter_map(|edge| if let Reads::Symbols(on) = automaton.reads(edge) { Some(on) } else { None });
        // `any` needs the same alphabet, and `else` the same neighbours.
        let setting = [
            block.own_alphabet().map_or(String::new(), |own| format!("{}\n", &block.file.text()[own.span])),
            line("other", &automaton.nfa.symbols()),
            line("source", &SymbolSet::from_ranges(taken.flat_map(SymbolSet::ranges))),
        ];
        let (keyword, name) = (Kind::from(automaton.kind).keyword(), free_name(block.file, "Trial"));
        let before =
            format!("{}{keyword} {name} {{\n{}start source\nsource ", newline_of(block.file.text()), setting.concat());
        let end = block.braces.end();
        let trial = format!("{before}{text} -> target\n}}\n");
        let db = edited(db, &[Edit::new(Span::at(end), &trial)]);
        let start = end + before.len() as u32;
        let reads = reads_at(&db, Span::new(start, start + text.len() as u32))?;
        if automaton.kind != AutomatonKind::Nfa && reads.contains(&Reads::Epsilon) {
            return Err(Failure::refused("a `dfa` has no ε-moves; type a symbol, or make it an `nfa`"));
        }
        Ok(TypedLabel { text, reads, db })
    }
}

/// What the text at `span` reads, if it is all the labels of one line.
fn reads_at(db: &Database, span: Span) -> Result<Vec<Reads>, Failure> {
    let file = db.root();
    let is_the_line = |statement: &Statement| match statement {
        Statement::Transition(line) => line.labels.iter().map(|label| label.span).reduce(Span::cover) == Some(span),
        _ => false,
    };
    let trial = file.definition_at(span.start).and_then(|id| AutomatonBlock::of(&db.model, id));
    let Some(trial) = trial.filter(|trial| trial.syntax.statements.iter().any(is_the_line)) else {
        let is_about_meaning = |fault: &&Fault| {
            fault.is_error() && !matches!(fault.kind, FaultKind::Syntax(..)) && span.contains(fault.span)
        };
        let cause =
            file.faults.iter().find(is_about_meaning).map(|fault| describe(&db.model, file, fault).text.headline);
        let typed = prose::shortened(&prose::inert(&file.text()[span]), 40);
        return Err(Failure::refused(cause.unwrap_or_else(|| {
            format!("`{typed}` is not a label; write symbols with commas between them, such as `a, b`")
        })));
    };
    let edges = trial.automaton.edges.iter().filter(|edge| span.contains(edge.span));
    let reads: Vec<Reads> = edges.map(|edge| trial.automaton.reads(edge).clone()).collect();
    if reads.is_empty() { Err(Failure::refused("that label reads no symbol here")) } else { Ok(reads) }
}
