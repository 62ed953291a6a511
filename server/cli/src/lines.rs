//! Standard input, a line at a time, for input of any length.

use std::io::{self, BufRead, BufReader, Cursor, Read, Write};
use std::path::Path;

use fa_formats::encoding;
use fa_grammar::limits::FILE_BYTES;

use crate::disk;
use crate::outcome::{Error, Outcome};

const UTF_8_MARK: &[u8] = b"\xef\xbb\xbf";

/// Gives `visit` each line with its line end. `out` is flushed before every wait, so that answers are not held back.
pub(crate) fn each<Out: Write>(out: &mut Out, mut visit: impl FnMut(&[u8], &mut Out) -> Outcome<()>) -> Outcome<()> {
    let mut input = open()?;
    let mut unfinished = Vec::new();
    loop {
        out.flush()?;
        let block = input.fill_buf().map_err(unreadable)?;
        if block.is_empty() {
            break;
        }
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', block) {
            let line = &block[std::mem::replace(&mut start, end + 1)..=end];
            if unfinished.is_empty() {
                visit(line, out)?;
            } else {
                unfinished.extend_from_slice(line);
                visit(&unfinished, out)?;
                unfinished.clear();
            }
        }
        if unfinished.len() + block.len() - start > FILE_BYTES {
            return Err(unreadable(format!("a line is longer than the limit of {} MiB", FILE_BYTES >> 20)));
        }
        unfinished.extend_from_slice(&block[start..]);
        let length = block.len();
        input.consume(length);
    }
    if !unfinished.is_empty() {
        visit(&unfinished, out)?;
    }
    Ok(out.flush()?)
}

pub(crate) fn without_end(line: &[u8]) -> &[u8] {
    let line = line.strip_suffix(b"\n").unwrap_or(line);
    line.strip_suffix(b"\r").unwrap_or(line)
}

/// Opens standard input. UTF-16, as PowerShell writes it, is decoded all at once. Anything else is passed on as it
/// comes.
fn open() -> Outcome<Box<dyn BufRead>> {
    let mut input = BufReader::with_capacity(1 << 16, io::stdin().lock());
    let start = input.fill_buf().map_err(unreadable)?;
    if matches!(
        start,
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [1..=255, 0, 1..=255, 0, ..] | [0, 1..=255, 0, 1..=255, ..]
    ) {
        let decoded = encoding::read_stream(input.by_ref(), FILE_BYTES as u64).map_err(unreadable)?;
        return Ok(Box::new(Cursor::new(decoded.text)));
    }
    if start.starts_with(UTF_8_MARK) {
        input.consume(UTF_8_MARK.len());
    }
    Ok(Box::new(input))
}

pub(crate) fn unreadable(cause: impl std::fmt::Display) -> Error {
    Error::new(disk::unreadable(Path::new("-"), cause))
}
