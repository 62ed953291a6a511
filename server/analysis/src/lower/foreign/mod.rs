//! Puts a JFLAP, Mata or DOT file into the model.

mod document;
mod graph;

pub(crate) use self::document::{Context, read};
use std::sync::{Arc, PoisonError};

use fa_automata::{Budget, Cancel, Symbol};
use fa_formats::{ErrorKind, mata};
use fa_grammar::Span;

use self::document::{Lowered, Renaming};
use crate::base::{Code, Failure, Format, LabelReading, Message, Settings, Source};
use crate::model::{Alphabet, Binding, Definition, DefinitionId, Fault, FaultKind, File, FileId, Model, Symbols};

/// A lowered file, with all that its lowering depended on.
#[derive(Debug, Default)]
struct Reading {
    labels: LabelReading,
    bits: Vec<String>,
    lent: Option<Alphabet>,
    /// The file's named symbols, and their numbers in the model.
    symbols: Vec<(String, Symbol)>,
    lowered: Option<Lowered>,
    faults: Vec<Fault>,
}

/// Lowers another tool's file. If it gives no definition, its one fault is an error with the cause.
pub(crate) fn load(
    model: &mut Model,
    id: FileId,
    source: Arc<Source>,
    settings: &Settings,
    lent: Option<&Alphabet>,
) -> File {
    let budget = Budget::new(settings.limits, &Cancel::new());
    let own_bits = if source.format() == Format::Mata { mata::bits(source.text(), &budget) } else { None };
    let mut file = File::new(source.clone());
    let bits = match own_bits.map(|own| share_bits(model, own, settings, &budget)).transpose() {
        Ok(bits) => bits,
        Err(error) => {
            file.faults.push(error);
            return file;
        }
    };
    let reading = remembered(
        &source,
        Context { labels: settings.labels, bits: bits.as_deref(), lent },
        &mut model.symbols,
        &budget,
    );
    reading.faults.iter().for_each(|fault| file.faults.push(fault.clone()));
    if let Some(Lowered { kind, language, automaton }) = reading.lowered.clone() {
        let definition = DefinitionId(model.definitions.len() as u32);
        if let Some(names) = bits {
            model.bits.names = names;
            model.bits.definitions.push(definition);
        }
        file.symbols = language.alphabet.symbols().clone();
        file.definitions.push(definition);
        let (name, name_span, language) = (document::name(source.path()), Span::default(), Some(language));
        let uses = Vec::new();
        model.definitions.push(Definition {
            proof: None,
            alias_of: None,
            file: id,
            item: None,
            name,
            name_span,
            kind,
            language,
            automaton,
            uses,
        });
    }
    file
}

/// The bits of all files so far and of a new one. If it brings more, the others are read again.
fn share_bits(model: &mut Model, own: Vec<String>, settings: &Settings, budget: &Budget) -> Result<Vec<String>, Fault> {
    let mut names = model.bits.names.clone();
    names.extend(own.into_iter().filter(|bit| !model.bits.names.contains(bit)));
    if names.len() == model.bits.names.len() {
        return Ok(names);
    }
    let is_earlier =
        |binding: &Binding| matches!(binding, Binding::Definition(id) if model.bits.definitions.contains(id));
    if model.files.iter().any(|file| file.scope.values().any(is_earlier)) {
        let message = "it has bits that another file's @NFA-bits import lacks; import both automata in one file, or list \
                       all the bits in each with %Alphabet-enum";
        return Err(Fault::new(Span::default(), FaultKind::Foreign(Code::Syntax, message.into())));
    }
    let mut readings = Vec::new();
    for &id in &model.bits.definitions {
        let source = model[model[id].file].source.clone();
        let reading = remembered(
            &source,
            Context { labels: settings.labels, bits: Some(&names), lent: None },
            &mut model.symbols,
            budget,
        );
        let Some(lowered) = reading.lowered.clone() else {
            let FaultKind::Foreign(_, cause) = &reading.faults[0].kind else { continue };
            let message = cause.clone().prefixed("together with the other @NFA-bits files, ");
            return Err(Fault::new(Span::default(), FaultKind::Foreign(Code::LimitExceeded, message)));
        };
        readings.push((id, lowered));
    }
    for (id, Lowered { kind, language, automaton }) in readings {
        let definition = &mut model.definitions[id.0 as usize];
        model.files[definition.file.0 as usize].symbols = language.alphabet.symbols().clone();
        (definition.kind, definition.language, definition.automaton) = (kind, Some(language), automaton);
    }
    // The others now have these bits, even if the new file then fails.
    if !model.bits.definitions.is_empty() {
        model.bits.names.clone_from(&names);
    }
    Ok(names)
}

fn remembered(source: &Source, context: Context, table: &mut Symbols, budget: &Budget) -> Arc<Reading> {
    let Context { labels, bits, lent } = context;
    let memo = || source.memo.lock().unwrap_or_else(PoisonError::into_inner);
    let last = memo()
        .clone()
        .and_then(|last| last.downcast::<Reading>().ok())
        .filter(|last| last.labels == labels && last.lent.as_ref() == lent && last.bits == bits.unwrap_or_default());
    if let Some(last) = last.filter(|last| last.symbols.iter().all(|(name, symbol)| table.intern(name) == *symbol)) {
        return last;
    }
    match lowered(source, context, table, budget) {
        Ok(reading) => {
            let reading = Arc::new(reading);
            *memo() = Some(reading.clone());
            reading
        }
        Err(error) => {
            let code = match error.kind {
                ErrorKind::MissingStart => Code::MissingStart,
                ErrorKind::NotRegularGrammar => Code::NotRegularGrammar,
                ErrorKind::TooLarge | ErrorKind::Stopped(_) => Code::LimitExceeded,
                _ => Code::Syntax,
            };
            let span = error.span.clone().map_or(Span::default(), Span::from);
            let fault = Fault::new(span, FaultKind::Foreign(code, Failure::from(error).to_string().into()));
            Arc::new(Reading { faults: vec![fault], ..Reading::default() })
        }
    }
}

fn lowered(
    source: &Source,
    context: Context,
    table: &mut Symbols,
    budget: &Budget,
) -> Result<Reading, fa_formats::Error> {
    let Context { labels, bits, lent } = context;
    let (document, graph) = document::read_lean(source, context, table, budget)?;
    let numbers: Vec<Symbol> = document.symbol_names.iter().map(|name| table.intern(name)).collect();
    let lowered = document::lower(
        &document,
        graph,
        &Renaming(&numbers),
        table,
        bits.is_some() || document.declares_alphabet,
        lent,
        budget,
    )?;
    let warning = |warning: fa_formats::Warning| {
        let setting =
            warning.message.contains("`--labels").then_some("in an editor, `--labels` is the setting `fa.labels`");
        let message = Message::from(warning.message).with_notes(setting.map(str::to_owned));
        Fault::warning(warning.span.into(), FaultKind::Foreign(Code::AmbiguousNotation, message))
    };
    Ok(Reading {
        labels,
        bits: bits.unwrap_or_default().to_vec(),
        lent: lent.cloned(),
        symbols: document.symbol_names.into_iter().zip(numbers).collect(),
        lowered: Some(lowered),
        faults: document.warnings.into_iter().map(warning).collect(),
    })
}
