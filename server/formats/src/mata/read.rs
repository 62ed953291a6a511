//! The lines of a section: its header, its `%Key` lines and its transitions.

use std::borrow::Cow;
use std::ops::Range;

use fa_automata::{Budget, StateId, Symbol, SymbolSet};
use rustc_hash::FxHashMap;

use super::alphabet::Predefined;
use super::formula::Formulas;
use super::lexer::{Kind, Lexer, Token, span_of};
use super::states::StateSet;
use super::{NAME_AND_ENTRY, Sink};
use crate::document::Warnings;
use crate::escape::quoted;
use crate::symbols::Symbols;
use crate::{Automaton, Content, Document, Edge, Error, Format, Label};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Section {
    Explicit,
    Bits,
}

/// Reads the header line. Until this succeeds the text may be anything, so no message quotes it.
pub(super) fn header(lexer: &mut Lexer) -> Result<Section, Error> {
    const NO_HEADER: &str = "this is not a Mata file, which would start with @NFA-explicit or @NFA-bits";
    let mut tokens = Vec::new();
    lexer.next_line(&mut tokens).map_err(|_| Error::new(NO_HEADER))?;
    let Some(first) = tokens.first() else { return Err(Error::new("the file is empty, or has only comments")) };
    let other = match first.text.to_ascii_lowercase().replace(['–', '—', '‑', '−'], "-").as_str() {
        "@nfa-explicit" | "@nfa" | "@nfa-bits" if tokens.len() > 1 => {
            return Err(Error::at(span_of(&tokens[1..]), "the header must stand alone on its line"));
        }
        "@nfa-explicit" | "@nfa" => return Ok(Section::Explicit),
        "@nfa-bits" => return Ok(Section::Bits),
        "@nfa-intervals" => "an NFA with intervals",
        name if name.starts_with("@afa") => "an alternating automaton",
        name if name.starts_with("@nft") => "a transducer",
        name if Format::of_text(name) == Some(Format::Jflap) => {
            return Err(Error::new("this is not a Mata file; if it is a JFLAP file, its name must end in .jff"));
        }
        _ => return Err(Error::new(NO_HEADER)),
    };
    let message = format!("the Mata file holds {other}; only @NFA-explicit and @NFA-bits can be read");
    Err(Error::at(first.span.clone(), message))
}

pub(super) struct Reader<'t, 'b> {
    section: Section,
    budget: &'b Budget,
    sink: &'b mut dyn Sink,
    state_count: usize,
    /// Holds only the labels.
    automaton: Automaton,
    /// The one label of each symbol, in an explicit section.
    labels: FxHashMap<Cow<'t, str>, u32>,
    /// Those of `labels` that are one ASCII character, which need no hashing.
    letters: [Option<u32>; 128],
    symbols: Symbols,
    formulas: Formulas,
    initial: StateSet,
    accepting: StateSet,
    /// The labels that `%Epsilon` lists.
    epsilons: Vec<u32>,
    /// The symbols that `%Alphabet-enum` lists, if there is such a line.
    declared: Option<Vec<Symbol>>,
    /// The alphabet that a key such as `%Alphabet-utf` names.
    predefined: Option<Predefined>,
    /// The place where each label of an explicit section is first used.
    label_spans: Vec<Range<usize>>,
    warnings: Warnings,
}

impl<'t, 'b> Reader<'t, 'b> {
    pub(super) fn read(text: &'t str, budget: &'b Budget, sink: &'b mut dyn Sink) -> Result<Self, Error> {
        let mut lexer = Lexer::new(text);
        let mut reader = Reader {
            section: header(&mut lexer)?,
            budget,
            automaton: Automaton::default(),
            sink,
            state_count: 0,
            labels: FxHashMap::default(),
            letters: [None; 128],
            symbols: Symbols::default(),
            formulas: Formulas::default(),
            initial: StateSet::default(),
            accepting: StateSet::default(),
            epsilons: Vec::new(),
            declared: None,
            predefined: None,
            label_spans: Vec::new(),
            warnings: Warnings::default(),
        };
        let mut tokens = Vec::new();
        let mut line = 0_usize;
        loop {
            // Reading the clock costs more than reading a line.
            if line.is_multiple_of(256) {
                budget.check()?;
                budget.reserve(reader.memory_usage())?;
            }
            line += 1;
            if reader.section == Section::Explicit
                && let Some([source, symbol, target]) = lexer.plain_transition()
            {
                let from = reader.named_state(&text[source.clone()], source);
                let to = reader.named_state(&text[target.clone()], target);
                let label = reader.plain_label(&text[symbol.clone()], symbol);
                reader.sink.edge(Edge { from, label, to });
                continue;
            }
            lexer.next_line(&mut tokens)?;
            let Some(first) = tokens.first() else { return Ok(reader) };
            match (first.kind, first.text.as_bytes()[0]) {
                (Kind::Word, b'%') => {
                    reader.key_line(first, &tokens[1..])?;
                    // `%Final` may have listed a million states.
                    tokens = Vec::new();
                }
                (Kind::Word, b'@') => {
                    let message = "a second section starts here; put each automaton in a file of its own";
                    return Err(Error::at(first.span.clone(), message));
                }
                _ => reader.transition(&tokens)?,
            }
        }
    }

    fn memory_usage(&self) -> usize {
        self.sink.memory_usage() + 2 * self.automaton.labels.len() * NAME_AND_ENTRY
    }

    fn state(&mut self, token: &Token<'t>) -> StateId {
        self.named_state(&token.text, token.span.clone())
    }

    fn named_state(&mut self, name: &str, span: Range<usize>) -> StateId {
        let state = self.sink.state(name, span);
        self.state_count = self.state_count.max(state.index() + 1);
        state
    }

    fn plain_label(&mut self, name: &'t str, span: Range<usize>) -> u32 {
        let letter = if let &[letter] = name.as_bytes() { Some(usize::from(letter)) } else { None };
        letter.and_then(|letter| self.letters[letter]).unwrap_or_else(|| {
            let label = self.label(&Token { text: name.into(), span, kind: Kind::Word });
            letter.into_iter().for_each(|letter| self.letters[letter] = Some(label));
            label
        })
    }

    fn label(&mut self, token: &Token<'t>) -> u32 {
        if let Some(&label) = self.labels.get(&*token.text) {
            return label;
        }
        let label = self.automaton.add_label(Label::Symbols(self.symbols.intern(&token.text).into()));
        self.labels.insert(token.text.clone(), label);
        self.label_spans.push(token.span.clone());
        label
    }

    fn transition(&mut self, tokens: &[Token<'t>]) -> Result<(), Error> {
        let (source, middle, target) = match tokens {
            // Mata's general form makes the target a conjunct of the label.
            [source, middle @ .., Token { kind: Kind::Operator(b'&'), .. }, target] if !middle.is_empty() => {
                (source, middle, target)
            }
            [source, middle @ .., target] if !middle.is_empty() => (source, middle, target),
            _ => return Err(Error::at(span_of(tokens), TRANSITION)),
        };
        if !source.is_name() || !target.is_name() {
            return Err(Error::at(span_of(tokens), TRANSITION));
        }
        let (from, to) = (self.state(source), self.state(target));
        match (self.section, middle) {
            (Section::Bits, _) => {
                let label = self.formulas.intern(middle)?;
                self.sink.edge(Edge { from, label, to });
            }
            (Section::Explicit, [symbol]) if !symbol.text.starts_with('\\') || symbol.constant().is_none() => {
                let label = self.label(symbol);
                self.sink.edge(Edge { from, label, to });
            }
            (Section::Explicit, _) => {
                for symbol in disjuncts(middle).ok_or_else(|| Error::at(span_of(tokens), TRANSITION))? {
                    let label = self.label(symbol);
                    self.sink.edge(Edge { from, label, to });
                }
            }
        }
        Ok(())
    }

    fn key_line(&mut self, key: &Token<'t>, values: &[Token<'t>]) -> Result<(), Error> {
        let names = values.iter().filter(|value| value.is_name());
        match (key.text.to_ascii_lowercase().as_str(), self.section) {
            ("%initial", _) => {
                let states = StateSet::parse(values, |name| self.state(name))?;
                self.initial.add(states);
            }
            ("%final", _) => {
                let states = StateSet::parse(values, |name| self.state(name))?;
                self.accepting.add(states);
            }
            ("%states" | "%states-enum", _) => names.for_each(|name| _ = self.state(name)),
            ("%alphabet" | "%alphabet-enum", Section::Bits) => names.for_each(|name| _ = self.formulas.bit(name)),
            ("%alphabet", Section::Explicit) if values.is_empty() => {}
            ("%alphabet" | "%alphabet-enum", Section::Explicit) => {
                // No formula stands here, so an operator is a symbol, as it is to libmata.
                self.declared.get_or_insert_default().extend(values.iter().map(|name| self.symbols.intern(&name.text)));
            }
            (name, Section::Explicit)
                if values.is_empty()
                    && let Some(alphabet) = Predefined::of_key(name) =>
            {
                self.predefined = Some(alphabet);
            }
            ("%epsilon", Section::Explicit) => {
                let is_list = values.iter().all(|value| value.is_name() && value.constant().is_none());
                let Some(names) = (if is_list { Some(values.iter().collect()) } else { disjuncts(values) }) else {
                    let message = "the symbols of %Epsilon can be read only as a list, `e f` or `e | f`";
                    return Err(Error::at(span_of(values), message));
                };
                for name in names {
                    let label = self.label(name);
                    self.epsilons.push(label);
                }
            }
            ("%alphabet-auto" | "%alphabet-marked" | "%alphabet-markers", _) | ("%alphabet-bits", Section::Bits) => {}
            (name, _)
                if ["%alphabet-", "%epsilon", "%alias", "%tracks", "%levels"]
                    .iter()
                    .any(|key| name.starts_with(key)) =>
            {
                let message =
                    format!("{} would change the automaton's meaning, and cannot be read here", quoted(&key.text));
                return Err(Error::at(key.span.clone(), message));
            }
            (name, _) if ["%states-", "%nodes-", "%name"].iter().any(|key| name.starts_with(key)) => {}
            _ => self.warnings.push(key.span.clone(), format!("the key {} is unknown, and ignored", quoted(&key.text))),
        }
        Ok(())
    }

    pub(super) fn bits(&self) -> Vec<String> {
        self.formulas.bits(&[])
    }

    pub(super) fn finish(mut self, other_bits: &[String]) -> Result<Document, Error> {
        let (starts, accepting) = (self.initial.members(self.state_count), self.accepting.members(self.state_count));
        (0..self.state_count).for_each(|state| self.sink.mark(StateId::new(state), starts[state], accepting[state]));
        if !starts.contains(&true) {
            self.warnings.push(NOWHERE, "the automaton has no %Initial state, so it accepts nothing".to_owned());
        }
        let mut notes = Vec::new();
        let declared = if self.section == Section::Bits {
            let bits = self.formulas.bits(other_bits);
            let (labels, alphabet) = self.formulas.evaluate(&bits, self.budget)?;
            self.automaton.labels = labels;
            notes.push(format!("Each symbol's code point spells these bits, lowest first: {}.", bits.join(", ")));
            Some(alphabet)
        } else {
            self.settle_explicit_symbols()?
        };
        Ok(Document {
            had_regex_labels: false,
            declares_alphabet: declared.is_some(),
            alphabet: declared.unwrap_or_else(|| self.automaton.symbols()),
            content: Content::Automaton(self.automaton),
            symbol_names: self.symbols.into_names(),
            notes,
            warnings: self.warnings.finish(),
        })
    }

    /// Applies the keys about symbols, which may follow the transitions, and gives the alphabet that they declare.
    fn settle_explicit_symbols(&mut self) -> Result<Option<SymbolSet>, Error> {
        let mut epsilons = Vec::new();
        for &label in &self.epsilons {
            if let Label::Symbols(symbol) =
                std::mem::replace(&mut self.automaton.labels[label as usize], Label::Epsilon)
            {
                epsilons.extend(symbol.ranges());
            }
        }
        let listed: Option<SymbolSet> = self.declared.take().map(SymbolSet::from_iter);
        let mut names = vec![""; self.labels.len()];
        self.labels.iter().for_each(|(name, &label)| names[label as usize] = name);
        for ((label, name), span) in self.automaton.labels.iter_mut().zip(names).zip(&self.label_spans) {
            let Label::Symbols(symbol) = label else { continue };
            if listed.as_ref().is_some_and(|listed| !symbol.is_subset(listed)) {
                let message =
                    format!("{} is not in the alphabet that the file lists, and is added to it", quoted(name));
                self.warnings.push(span.clone(), message);
            }
            if let Some(alphabet) = self.predefined {
                let name = alphabet.member(name).map_err(|message| Error::at(span.clone(), message))?;
                *symbol = self.symbols.intern(&name).into();
            }
        }
        let declared = listed.or_else(|| self.predefined?.symbols());
        Ok(declared
            .map(|declared| declared.difference(&SymbolSet::from_ranges(epsilons)).union(&self.automaton.symbols())))
    }
}

const NOWHERE: Range<usize> = 0..0;
const TRANSITION: &str = "a transition is a source state, a symbol and a target state, with spaces between them; put \
                          a name that holds a space or one of `&|!()#` in straight double quotes";

/// The symbols of `(a | b | c)`.
fn disjuncts<'a, 't>(tokens: &'a [Token<'t>]) -> Option<Vec<&'a Token<'t>>> {
    let inner = match tokens {
        [Token { kind: Kind::Operator(b'('), .. }, inner @ .., Token { kind: Kind::Operator(b')'), .. }] => inner,
        _ => tokens,
    };
    let symbol = |part: &'a [Token<'t>]| match part {
        [symbol] if symbol.is_name() && symbol.constant().is_none() => Some(symbol),
        _ => None,
    };
    inner.split(|token| token.kind == Kind::Operator(b'|')).map(symbol).collect()
}
