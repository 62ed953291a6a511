//! Names and labels, broken into lines and measured.

use crate::escape::{shortened, visible};

pub(super) const FONT_SIZE: f64 = 14.0;
pub(super) const LINE_HEIGHT: f64 = 16.0;
const MAX_LINE_LENGTH: usize = 24;
const MAX_LINES: usize = 4;
/// The length past which a state's name is broken after its underscores.
const NAME_LINE_LENGTH: usize = 10;

/// Text as it is drawn.
pub(super) struct TextBlock {
    pub(super) lines: Vec<String>,
    /// Whether the lines are not plainly the text: some did not fit, or a name is in pieces.
    pub(super) needs_tooltip: bool,
}

impl TextBlock {
    pub(super) fn new(text: &str) -> TextBlock {
        let whole = visible(text);
        let mut rest = &*whole;
        let mut lines = Vec::new();
        while let Some((end, _)) = rest.char_indices().nth(MAX_LINE_LENGTH).filter(|_| lines.len() + 1 < MAX_LINES) {
            let line = &rest[..end];
            let end = line.rfind(", ").or(line.rfind([',', ' '])).map_or(end, |separator| separator + 1);
            lines.push(rest[..end].trim_end().to_owned());
            rest = rest[end..].trim_start();
        }
        let last = shortened(rest, MAX_LINE_LENGTH);
        let needs_tooltip = last != rest;
        lines.push(last.into_owned());
        TextBlock { lines, needs_tooltip }
    }

    /// A name such as `waiting_for_ack` is stacked, since a wide state costs more room than a tall one.
    pub(super) fn of_name(name: &str) -> TextBlock {
        let mut lines: Vec<String> = Vec::new();
        let length = |text: &str| text.chars().count();
        for piece in visible(name).split_inclusive('_') {
            match lines.last_mut() {
                Some(line)
                    if length(line) + length(piece) <= NAME_LINE_LENGTH || length(piece).min(length(line)) < 3 =>
                {
                    *line += piece
                }
                _ => lines.push(piece.to_owned()),
            }
        }
        let is_stacked =
            (2..=MAX_LINES).contains(&lines.len()) && lines.iter().all(|line| length(line) <= MAX_LINE_LENGTH);
        if is_stacked { TextBlock { lines, needs_tooltip: true } } else { TextBlock::new(name) }
    }

    pub(super) fn width(&self) -> f64 {
        self.lines.iter().map(|line| width(line)).fold(0.0, f64::max)
    }

    pub(super) fn height(&self) -> f64 {
        self.lines.len() as f64 * LINE_HEIGHT
    }
}

/// The width of a line. The reader's font is unknown, so it is a little more than Helvetica and Computer Modern need.
pub(super) fn width(line: &str) -> f64 {
    let ems = |character: char| match character {
        ' ' | ',' | '.' | ':' | ';' | '\'' | '!' | '|' | 'i' | 'j' | 'l' => 0.3,
        '(' | ')' | '[' | ']' | '-' | 'f' | 'r' | 't' | 'I' => 0.4,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | '…' | '\u{2190}'.. => 1.0,
        '&' | '#' | '<' | '>' | '+' | '=' => 0.75,
        _ if character.is_uppercase() => 0.75,
        _ => 0.57,
    };
    line.chars().map(ems).sum::<f64>() * FONT_SIZE
}
