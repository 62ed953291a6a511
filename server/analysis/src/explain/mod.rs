//! Worked steps for the constructions of a course, on the user's own definition. Each topic has a file of its own.

#[macro_use]
mod text;

mod classes;
mod eliminate;
mod epsilon;
mod html;
mod latex;
pub mod limits;
mod markdown;
mod minimize;
mod nonregular;
mod page;
mod picture;
mod prepare;
mod product;
mod pumping;
mod run;
mod subset;
#[cfg(test)]
mod tests;
mod thompson;

use fa_automata::{Cancel, Stop};
use fa_grammar::builtins::Property;
use fa_logic::Proof;

use self::page::{Element, Page};
use crate::base::text::prose;
use crate::base::{Engine, Failure};
use crate::construct::automata::has_epsilons;
use crate::construct::product::Product;
use crate::model::{DefinitionId, Kind, Language, Operand, Question};
use crate::query::Database;

/// The time that listing topics may spend on whether a language has an automaton.
const LISTING_TIME: std::time::Duration = std::time::Duration::from_millis(100);

/// A construction that can be worked through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topic {
    /// Thompson's construction of an NFA from a regex.
    Thompson,
    /// The removal of ε-moves.
    Epsilon,
    /// The subset construction.
    Subset,
    /// The product construction.
    Product,
    /// Minimization by table filling.
    Minimize,
    /// State elimination, from an automaton to a regex.
    Eliminate,
    /// The Myhill–Nerode classes.
    Classes,
    /// The pumping lemma, on a word of the language.
    Pumping,
    /// The run on one word.
    Run,
    /// A proof that the language is not regular.
    Nonregular,
}

impl Topic {
    /// Every topic, in the order of a course.
    pub const ALL: &[Topic] = &[
        Topic::Thompson,
        Topic::Epsilon,
        Topic::Subset,
        Topic::Product,
        Topic::Minimize,
        Topic::Eliminate,
        Topic::Classes,
        Topic::Pumping,
        Topic::Run,
        Topic::Nonregular,
    ];

    fn spellings(self) -> (&'static str, &'static str) {
        match self {
            Topic::Thompson => ("thompson", "Thompson's construction"),
            Topic::Epsilon => ("epsilon", "Removing ε-moves"),
            Topic::Subset => ("subset", "The subset construction"),
            Topic::Product => ("product", "The product construction"),
            Topic::Minimize => ("minimize", "Minimization"),
            Topic::Eliminate => ("eliminate", "State elimination"),
            Topic::Classes => ("classes", "Myhill–Nerode classes"),
            Topic::Pumping => ("pumping", "The pumping lemma"),
            Topic::Run => ("run", "The run on a word"),
            Topic::Nonregular => ("nonregular", "A proof that it is not regular"),
        }
    }

    /// Its spelling on the command line and in the protocol.
    pub fn as_str(self) -> &'static str {
        self.spellings().0
    }

    /// Its name in a heading or a menu.
    pub fn title(self) -> &'static str {
        self.spellings().1
    }

    /// The topic that is spelled so.
    pub fn parse(spelling: &str) -> Option<Topic> {
        Topic::ALL.iter().copied().find(|topic| topic.as_str() == spelling)
    }
}

/// The markup of an explanation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Markdown with tables, and with no math, HTML or pictures.
    Markdown,
    /// A whole document for pdflatex, with pictures in TikZ.
    Latex,
    /// A web page that needs no other file, with pictures in SVG.
    Html,
    /// Markdown with pictures, as images whose addresses hold their data.
    MarkdownWithPictures,
}

/// What to explain, and how.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Request {
    /// The construction.
    pub topic: Topic,
    /// The markup.
    pub format: Format,
    /// A word, as the user typed it. `run` needs one, and `pumping` may have one.
    pub word: Option<String>,
    /// The second operand of `product`, unless the definition is a `let` with operands of its own.
    pub other: Option<DefinitionId>,
    /// The states that `eliminate` removes first, as the user typed them: with commas between them.
    pub order: Option<String>,
    /// Whether `minimize` has the unreachable states in its table too.
    pub keeps_unreachable: bool,
}

impl Request {
    /// A request with no word, no second operand and no options.
    pub fn new(topic: Topic, format: Format) -> Request {
        Request { topic, format, word: None, other: None, order: None, keeps_unreachable: false }
    }
}

/// A construction, worked through.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// Plain text.
    pub title: String,
    /// The whole document.
    pub text: String,
}

pub(crate) fn explain_topics(db: &Database, id: DefinitionId) -> Vec<Topic> {
    let definition = &db.model[id];
    if definition.language.is_none() {
        return Vec::new();
    } else if definition.lacks_automaton(&db.brief_engine(LISTING_TIME, &Cancel::new())) == Ok(true) {
        return vec![Topic::Nonregular];
    }
    let automaton = definition.automaton.as_deref();
    let is_product = Product::arity(&db.model, id).is_some_and(|operands| operands > 1);
    let is_deterministic = automaton.is_some_and(|automaton| automaton.is_deterministic());
    let first = match automaton {
        Some(_) if is_deterministic => Topic::Minimize,
        Some(_) => Topic::Subset,
        None if is_product => Topic::Product,
        None => Topic::Thompson,
    };
    let applies = |topic: &Topic| match topic {
        Topic::Epsilon => automaton.map_or(definition.kind == Kind::Regex || !is_product, has_epsilons),
        Topic::Subset => !is_deterministic && !is_product,
        Topic::Product => is_product || db.model[definition.file].definitions.len() > 1,
        Topic::Nonregular => false,
        _ => true,
    };
    std::iter::once(first).chain(Topic::ALL.iter().copied().filter(|&topic| topic != first).filter(applies)).collect()
}

pub(crate) fn explain(
    db: &Database,
    id: DefinitionId,
    request: &Request,
    cancel: &Cancel,
) -> Result<Explanation, Failure> {
    let topic = request.topic;
    if request.word.is_some() && !matches!(topic, Topic::Run | Topic::Pumping) {
        return Err(Failure::refused(format!("`{}` takes no word; `run` and `pumping` do", topic.as_str())));
    }
    if request.other.is_some() && topic != Topic::Product {
        return Err(Failure::refused(format!("`{}` takes one operand; only `product` takes two", topic.as_str())));
    }
    if request.order.is_some() && topic != Topic::Eliminate {
        return Err(Failure::refused(format!("`{}` takes no order of states; `eliminate` does", topic.as_str())));
    }
    if request.keeps_unreachable && topic != Topic::Minimize {
        return Err(Failure::refused("only `minimize` can be asked to keep unreachable states"));
    }
    let word = request.word.as_deref().map(|typed| db.read_word(id, typed));
    limits::check("the word has", word.as_ref().map_or(0, Vec::len), "symbol", limits::WORD_SYMBOLS)?;

    let mut engine = db.engine(cancel);
    if topic == Topic::Nonregular {
        return explain_irregularity(
            db,
            prose::name(db.name(id)),
            (db.model[id].valid_language()?, None),
            request.format,
            &engine,
        );
    }
    db.model[id].regular_language(&engine)?;
    engine.budget = engine.budget.part(limits::STEPS).into();
    let mut page = Page::new(&db.model, id, request.format, &engine)?;
    let outcome = match topic {
        Topic::Thompson => thompson::explain(&mut page),
        Topic::Epsilon => epsilon::explain(&mut page),
        Topic::Subset => subset::explain(&mut page),
        Topic::Product => product::explain(&mut page, request.other),
        Topic::Minimize => minimize::explain(&mut page, request.keeps_unreachable),
        Topic::Eliminate => eliminate::explain(&mut page, request.order.as_deref()),
        Topic::Classes => classes::explain(&mut page),
        Topic::Pumping => pumping::explain(&mut page, word),
        Topic::Run => run::explain(&mut page, word),
        Topic::Nonregular => Ok(()),
    };
    if outcome == Err(Failure::Stopped(Stop::Steps)) {
        let limit = prose::grouped(limits::STEPS);
        return Err(Failure::refused(format!("its automaton takes more than the limit of {limit} steps to build")));
    }
    outcome?;

    let names = std::iter::once(id).chain(request.other).map(|id| prose::name(db.name(id)));
    let heading = text!("{}: {}", topic.title(), text::Text::list(names.map(text::Text::code)));
    document(&heading, &page.elements, request.format)
}

/// The language of the claim at a place, if that says that it is not regular, and the claim's proof.
pub(crate) fn irregular_claim(db: &Database, offset: u32) -> Option<(&Operand, Option<&Proof>)> {
    match db.root().claim_at(offset)?.question.as_ref()? {
        Question::Irregular { subject, proof } => Some((subject, Some(proof))),
        Question::Property { subject, negated: true, property: Property::Regular } => Some((subject, None)),
        _ => None,
    }
}

pub(crate) fn explain_claim(
    db: &Database,
    offset: u32,
    format: Format,
    cancel: &Cancel,
) -> Result<Explanation, Failure> {
    let (subject, proof) = irregular_claim(db, offset)
        .ok_or_else(|| Failure::refused("there is no claim here that a language is not regular"))?;
    let name = if subject.label == db.root().text()[subject.span] { subject.label.clone() } else { "L".to_owned() };
    explain_irregularity(db, name, (&subject.language, proof), format, &db.engine(cancel))
}

fn explain_irregularity(
    db: &Database,
    name: String,
    (language, proof): (&Language, Option<&Proof>),
    format: Format,
    engine: &Engine,
) -> Result<Explanation, Failure> {
    let (model, name) = (&db.model, text::Text::code(name));
    let heading = text!("{}: {}", Topic::Nonregular.title(), &name);
    let answer = nonregular::Answer { model, file: db.root(), name, language, engine, elements: Vec::new() };
    document(&heading, &answer.write(proof)?, format)
}

fn document(heading: &text::Text, elements: &[Element], format: Format) -> Result<Explanation, Failure> {
    let text = match format {
        Format::Markdown | Format::MarkdownWithPictures => markdown::document(heading, elements),
        Format::Latex => latex::document(heading, elements),
        Format::Html => html::document(heading, elements),
    };
    let drawn = elements.iter().map(|element| if let Element::Picture(code) = element { code.len() } else { 0 });
    limits::check("it would take", text.len() - drawn.sum::<usize>(), "byte", limits::BYTES)?;
    Ok(Explanation { title: heading.plain(), text })
}
