//! XML, as far as JFLAP uses it.

use std::borrow::Cow;
use std::ops::Range;

use fa_automata::Budget;
use roxmltree::{Document, Error as XmlError, Node, TextPos};

use crate::symbols::to_nfc;
use crate::{Error, Format};

/// What roxmltree and the reader together spend on a tag and the text after it, generously.
const BYTES_PER_TAG: usize = 256;
/// The most attributes on an element. JFLAP writes three, and roxmltree takes quadratic time in their number.
const MAX_ATTRIBUTES: usize = 64;

/// Parses a document whose root is JFLAP's `<structure>`.
pub(super) fn parse<'t>(text: &'t str, budget: &Budget) -> Result<Document<'t>, Error> {
    if !text.contains("<structure") {
        return Err(Error::new(match Format::of_text(text) {
            _ if text.trim().is_empty() => "the file is empty",
            Some(Format::Mata) => "this is not a JFLAP file; if it is a Mata file, its name must end in .mata",
            Some(Format::Dot) => "this is not a JFLAP file; if it is a DOT file, its name must end in .dot or .gv",
            Some(Format::Jflap) => NO_STRUCTURE,
            None => "this is not a JFLAP file, which would be XML",
        }));
    }
    budget.reserve(memchr::memchr_iter(b'<', text.as_bytes()).count().saturating_mul(BYTES_PER_TAG))?;
    if has_too_many_attributes(text) {
        let message = format!("the XML is past the limit of {MAX_ATTRIBUTES} attributes on an element, or namespaces");
        return Err(Error::too_large(message));
    }
    let document = Document::parse(text).map_err(|error| explain(&error, text))?;
    if document.root_element().has_tag_name("structure") { Ok(document) } else { Err(Error::new(NO_STRUCTURE)) }
}

fn has_too_many_attributes(text: &str) -> bool {
    let is_long =
        |tag: &str| tag.matches(['"', '\'']).count() > 2 * MAX_ATTRIBUTES && tag.matches('=').count() > MAX_ATTRIBUTES;
    let mut tags = text.split('<').filter(|tag| !tag.starts_with('!')).filter_map(|tag| tag.rsplit_once('>'));
    tags.any(|(tag, _)| is_long(tag)) || text.matches("xmlns:").count() > MAX_ATTRIBUTES
}

const NO_STRUCTURE: &str = "this is not a JFLAP file, whose outermost element would be <structure>";

/// Our message for an XML error. roxmltree's own quote the file, which is not yet known to be an automaton.
fn explain(error: &XmlError, text: &str) -> Error {
    let cause = match error {
        XmlError::DtdDetected => return Error::new("the file has a <!DOCTYPE>, which JFLAP never writes; remove it"),
        XmlError::UnclosedRootNode | XmlError::UnexpectedEndOfStream | XmlError::NoRootNode => {
            return Error::at(text.len()..text.len(), "the XML ends before </structure>: the file was cut short");
        }
        XmlError::UnexpectedCloseTag(..) => "this closing tag does not match the element that is open",
        XmlError::UnknownEntityReference(..) | XmlError::MalformedEntityReference(_) => "write `&` as `&amp;`",
        XmlError::UnexpectedDeclaration(_) => "<?xml …?> must be the very first thing in the file, and occur once",
        XmlError::DuplicatedAttribute(..) => "this attribute is given twice",
        XmlError::NonXmlChar(..) => "XML does not allow this control character",
        XmlError::InvalidComment(_) => "this comment is not closed, or holds `--`",
        XmlError::UnknownToken(_) => "nothing may stand here, outside <structure> or a tag",
        _ => {
            "this tag is malformed (look for a missing `>`, curly quotes, a no-break space, or a `<` that should be `&lt;`)"
        }
    };
    let offset = offset_of(error.pos(), text);
    let length = text[offset..].chars().next().map_or(0, char::len_utf8);
    Error::at(offset..offset + length, format!("the XML is damaged: {cause}"))
}

fn offset_of(position: TextPos, text: &str) -> usize {
    let line: usize = text.split_inclusive('\n').take((position.row as usize).saturating_sub(1)).map(str::len).sum();
    let column = text[line..].char_indices().nth((position.col as usize).saturating_sub(1));
    column.map_or(text.len(), |(column, _)| line + column)
}

pub(super) trait Element: Sized {
    fn elements(self, tag: &'static str) -> impl Iterator<Item = Self>;

    fn element(self, tag: &'static str) -> Option<Self> {
        self.elements(tag).next()
    }

    /// The child `<structure type="…">`, in version 8.
    fn substructure(self, kind: &str) -> Option<Self>;

    /// The text directly inside, untrimmed. As in a `.fa` file it is in NFC, unless it is spelled with escapes.
    fn content(self) -> String;

    /// The text directly inside, untrimmed and not normalised.
    fn typed_content(self) -> String;

    /// Whether that text has a character reference such as `&#937;`.
    fn has_references(self) -> bool;

    /// The `<name` that opens the element.
    fn tag_span(self) -> Range<usize>;
}

impl Element for Node<'_, '_> {
    fn elements(self, tag: &'static str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.has_tag_name(tag))
    }

    fn substructure(self, kind: &str) -> Option<Self> {
        self.elements("structure").find(|child| child.attribute("type") == Some(kind))
    }

    fn content(self) -> String {
        let text = self.typed_content();
        if text.is_ascii() || self.has_references() { text } else { to_nfc(Cow::Owned(text)).into_owned() }
    }

    fn typed_content(self) -> String {
        self.children().filter(Node::is_text).filter_map(|piece| piece.text()).collect()
    }

    fn has_references(self) -> bool {
        self.children().filter(Node::is_text).any(|piece| self.document().input_text()[piece.range()].contains("&#"))
    }

    fn tag_span(self) -> Range<usize> {
        let Range { start, end } = self.range();
        let tag = &self.document().input_text()[start..end];
        start..start + tag.find(|c: char| c.is_ascii_whitespace() || c == '>' || c == '/').unwrap_or(tag.len())
    }
}
