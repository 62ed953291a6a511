//! Prints results to standard output and remarks to standard error. Nothing here panics on a closed pipe.

use std::borrow::Cow;
use std::fmt::{Display, Write as _};
use std::io::{self, BufWriter, StdoutLock, Write};
use std::path::Path;

use anstyle::{AnsiColor, Style};
use fa_analysis::Verdict;
use fa_formats::escape::visible;
use serde::Serialize;

use crate::outcome::{Error, Outcome};

pub(crate) const GOOD: Style = AnsiColor::Green.on_default().bold();
pub(crate) const BAD: Style = AnsiColor::BrightRed.on_default().bold();
pub(crate) const DOUBTFUL: Style = AnsiColor::Yellow.on_default().bold();
pub(crate) const STRONG: Style = Style::new().bold();

pub(crate) fn style_of(verdict: Verdict) -> Style {
    match verdict {
        Verdict::Holds => GOOD,
        Verdict::Fails => BAD,
        _ => DOUBTFUL,
    }
}

/// The painter for one stream, which adds colour only if the stream takes it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Palette {
    pub(crate) has_colour: bool,
}

impl Palette {
    pub(crate) fn of_stdout() -> Palette {
        Palette::of(anstream::stdout().current_choice())
    }

    pub(crate) fn of_stderr() -> Palette {
        Palette::of(anstream::stderr().current_choice())
    }

    /// The palette for a colour choice. A console that needs calls in place of escape sequences gets no colour.
    fn of(choice: anstream::ColorChoice) -> Palette {
        Palette { has_colour: choice == anstream::ColorChoice::AlwaysAnsi }
    }

    pub(crate) fn paint(self, style: Style, text: impl Display) -> String {
        if self.has_colour { format!("{style}{text}{style:#}") } else { text.to_string() }
    }
}

pub(crate) type Stream = BufWriter<StdoutLock<'static>>;

/// Buffered standard output, for results that come one by one. Flush it at the end.
pub(crate) fn stream() -> Stream {
    BufWriter::with_capacity(1 << 16, io::stdout().lock())
}

/// Prints a complete result. A closed pipe does not change the command's status.
pub(crate) fn print(result: impl AsRef<[u8]>) -> Outcome<()> {
    let mut out = io::stdout().lock();
    match out.write_all(result.as_ref()).and_then(|()| out.flush()).map_err(Error::from) {
        Err(Error::ClosedPipe) => Ok(()),
        written => written,
    }
}

/// Prints to standard error a text that is already safe for a terminal.
pub(crate) fn print_to_stderr(text: &str) {
    // There is nowhere left to report that standard error is closed.
    let _ = io::stderr().write_all(text.as_bytes());
}

pub(crate) fn print_error(reason: &str) {
    print_to_stderr(&format!("{}: {}\n", Palette::of_stderr().paint(BAD, "error"), inert_lines(reason)));
}

pub(crate) fn remark(text: &str) {
    print_to_stderr(&format!("{}: {}\n", Palette::of_stderr().paint(STRONG, "note"), inert_lines(text)));
}

/// The text with its line breaks, and nothing else that a terminal would act on.
pub(crate) fn inert_lines(text: &str) -> String {
    text.split('\n').map(visible).collect::<Vec<Cow<str>>>().join("\n")
}

pub(crate) fn shown_path(path: &Path) -> String {
    visible(&path.to_string_lossy()).into_owned()
}

/// A number with its noun: `1 file`, `3 files`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// One line of JSON. The controls that JSON allows in a string are escaped too, for the sake of terminals.
pub(crate) fn json(value: &impl Serialize) -> String {
    let text = serde_json::to_string(value).expect("our results have string keys");
    if text.is_ascii() && !text.contains('\x7f') {
        return text + "\n";
    }
    let mut safe = String::with_capacity(text.len() + 1);
    for character in text.chars() {
        if character < '\x7f' || matches!(visible(character.encode_utf8(&mut [0; 4])), Cow::Borrowed(_)) {
            safe.push(character);
        } else {
            for unit in character.encode_utf16(&mut [0; 2]) {
                let _ = write!(safe, "\\u{unit:04x}");
            }
        }
    }
    safe + "\n"
}

#[cfg(test)]
mod tests {
    use regex_syntax::hir::{Class, HirKind};

    use super::visible;

    #[test]
    fn output_spells_out_what_draws_nothing_and_source_spells_out_more() {
        let class = r"[\p{Cc}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}\u{fff9}-\u{fffb}\u{fffe}\u{ffff}--\p{VS}]";
        let HirKind::Class(Class::Unicode(class)) = regex_syntax::parse(class).unwrap().into_kind() else { panic!() };
        let is_invisible = |character: &char| visible(&character.to_string()) != character.to_string();
        let is_illegible = |character: &char| !fa_grammar::spell::word(&format!("a{character}")).contains(*character);
        let invisible: Vec<char> = ('\0'..=char::MAX).filter(is_invisible).collect();
        assert_eq!(invisible, class.iter().flat_map(|range| range.start()..=range.end()).collect::<Vec<_>>());
        assert!(invisible.iter().all(is_illegible));
        for only_in_source in ['\u{a0}', '\u{2800}', '\u{e000}', '\u{fe0f}'] {
            assert!(is_illegible(&only_in_source) && !is_invisible(&only_in_source));
        }
    }
}
