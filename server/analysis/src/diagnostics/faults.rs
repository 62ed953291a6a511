//! Gives each fault of parsing and lowering to the file that has its words and its fixes.

use fa_grammar::syntax::ItemKind;
use rustc_hash::FxHashSet;

use super::site::Site;
use super::{
    Diagnostic, Diagnostics, ambiguous_notation, cyclic_definition, description, duplicate_name, finish, import_failed,
    inferred_alphabet, limit_exceeded, lints, missing_start, not_an_automaton, not_regular_grammar, syntax,
    unknown_function, unknown_name, unknown_state, unknown_symbol,
};
use crate::base::{Code, Coded};
use crate::model::{DefinitionId, Fault, FaultKind, File, FileId, Model};
use crate::query::Database;

/// One fault of `file` as a diagnostic.
pub(crate) fn describe(model: &Model, file: &File, fault: &Fault) -> Diagnostic {
    use FaultKind::*;
    let (site, span) = (Site { model, file, span: fault.span }, fault.span);
    let spelled = |name| &file.syntax().names[name];
    let diagnostic = match fault.kind {
        Syntax(problem, _) => syntax::of_parser(&file.syntax().problems[problem], fault),
        Foreign(code, ref message) => Diagnostic::new(code, span, message.clone()),
        Unsupported => syntax::unsupported(span),
        TooLarge => limit_exceeded::too_large(span),

        Import(ref cause) => import_failed::new(site, cause),
        DuplicateName { name, first } => duplicate_name::new(spelled(name), span, first),
        DuplicateImage { first } => duplicate_name::image(span, first),
        SecondAlphabet { first } => syntax::second_alphabet(span, first),
        Cycle(ref members) => cyclic_definition::new(site, members),

        MissingStart(first) => missing_start::automaton(site, first.map(spelled)),
        UnknownState { name, statement } => unknown_state::new(site, spelled(name), statement),
        LongLabelInDfa { keyword } => syntax::long_label_in_dfa(span, keyword),
        NotAnAutomaton { ref label, kind } => not_an_automaton::new(span, label, kind),

        NoSuchState { name, automaton } => unknown_state::in_call(site, spelled(name), automaton),
        NotAProduct => not_an_automaton::in_product(span),
        Description(ref cause) => description::new(site, cause, fault.code()),

        NoRules => missing_start::grammar(span),
        VariableWithoutRule(letter) => unknown_name::variable(letter, span),
        SecondVariable(variable) => not_regular_grammar::second_variable(span, variable),
        VariableInTheMiddle(variable) => not_regular_grammar::in_the_middle(span, variable),
        MixedLinearity { linearity, first } => not_regular_grammar::mixed(span, linearity, first),

        UnknownName { name, root } => unknown_name::new(site, spelled(name), root),
        UnknownFunction(name) => unknown_function::new(site, spelled(name)),
        WrongArguments(function) => syntax::wrong_arguments(span, function),
        UnknownImport(alias) => unknown_name::import(site, spelled(alias)),
        UnknownMember { alias, name, file } => {
            unknown_name::in_file(spelled(alias), spelled(name), span, &model.names_in(file))
        }
        WholeFile { alias, file } => unknown_name::whole_file(spelled(alias), span, &model.names_in(file)),
        NotAFile { name, name_span } => unknown_name::not_a_file(spelled(name), name_span, span),
        NotInSubmission { name, file } => unknown_name::in_submission(name.map(spelled), span, &model.names_in(file)),

        SymbolOutsideAlphabet(symbol) => unknown_symbol::outside(site, symbol),
        ClassOutsideAlphabet => unknown_symbol::class_outside(site),
        UnknownSymbol { name, in_word } => unknown_symbol::bare_name(site, spelled(name), in_word),

        DefinitionOrSymbol { name, definition } => {
            ambiguous_notation::definition_or_symbol(site, spelled(name), definition)
        }
        JoinedLabel { name, keyword, kind } => ambiguous_notation::joined_label(site, spelled(name), keyword, kind),
        BlankBesideElse { targets } => ambiguous_notation::blank_beside_else(site, targets),
        LetterRun { ref letters, spelled, are_symbols } => {
            ambiguous_notation::letter_run(site, letters, spelled, are_symbols)
        }
        Lookalike { meant, ref places } => ambiguous_notation::lookalike(site, meant, places),
        LanguageOf => unknown_function::language_of(site),
        BracketedDefinition { name, literal } => ambiguous_notation::bracketed_definition(site, spelled(name), literal),
    };
    diagnostic.with_severity(fault.severity)
}

/// All of a file's faults, and its uses of an alphabet that nobody declared.
pub(super) fn of_file(model: &Model, file: &File) -> Diagnostics {
    let mut all = file.faults.map(|fault| describe(model, file, fault));
    inferred_alphabet::check(file, &model.symbols, &mut all);
    all
}

/// The errors and warnings from reading a file: with `id`, only those that bear on that definition.
pub(crate) fn faults(db: &Database, file: FileId, id: Option<DefinitionId>) -> Vec<Diagnostic> {
    let (model, own) = (&db.model, &db.model[file]);
    let configure = |fault| lints::configure(db, own, fault);
    let mut all: Vec<Diagnostic> = finish(of_file(model, own)).into_iter().filter_map(configure).collect();
    let Some(id) = id.filter(|&id| model[id].item.is_some()) else { return all };
    let (mut items, mut pending) = (FxHashSet::default(), vec![id]);
    while let Some(next) = pending.pop() {
        if model[next].file == file && items.insert(model[next].item) {
            pending.extend(&model[next].uses);
        }
    }
    let is_own = |found: &Diagnostic| items.contains(&own.item_at(found.span.start));
    // A definition can be broken from outside: by an alphabet, an import or a second definition of a name.
    let is_explained = model[id].language.is_some() || all.iter().any(|found| found.is_error() && is_own(found));
    let is_import = |found: &Diagnostic| {
        let item = own.item_at(found.span.start).map(|item| &own.syntax().items[item].kind);
        found.code == Code::AmbiguousNotation && matches!(item, Some(ItemKind::Import(_)))
    };
    all.retain(|found| is_own(found) || is_import(found) || (!is_explained && found.is_error()));
    all
}
