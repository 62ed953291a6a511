//! The one place where bytes become text, and text becomes the same kind of bytes again.
//!
//! A byte-order mark decides; then the zero bytes of UTF-16; then an XML declaration; then UTF-8 if the bytes are
//! valid; and last a legacy encoding, with a remark, since that can only be guessed.

mod damage;
mod file;
mod legacy;

use std::{fmt, io};

use encoding_rs::{GB18030, GBK, UTF_8, UTF_16BE, UTF_16LE};

pub use file::{read_file, read_stream};

/// How a file was saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    charset: &'static encoding_rs::Encoding,
    byte_order_mark: bool,
    /// Whether encoding the text gives the same bytes. Some legacy encodings have two codes for one character.
    round_trips: bool,
}

/// The text of a file, without its byte-order mark and with its line ends as they were.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded {
    /// The characters.
    pub text: String,
    /// The encoding that they were in.
    pub encoding: Encoding,
    /// Something to tell the user when the encoding was a guess.
    pub remark: Option<String>,
}

/// Why there is no text. It prints as a clause to put after the path, and never quotes the file.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The system could not open or read the file.
    Io(io::Error),
    /// The path names a folder, a device or the like, which this says.
    NotAFile(&'static str),
    /// The file is past the size limit.
    TooLarge {
        /// The limit, in bytes.
        limit: u64,
    },
    /// The file is not plain text; this says what it is.
    NotText(&'static str),
    /// A line is not valid in the encoding that the rest of the file has.
    Malformed {
        /// The name of that encoding.
        encoding: &'static str,
        /// The line, counted from 1.
        line: usize,
    },
    /// The file is in a legacy encoding that it does not name.
    UnknownEncoding {
        /// The first line that cannot be read, counted from 1.
        line: usize,
    },
    /// The XML declaration names an encoding that is unknown, or that the bytes contradict.
    WrongDeclaration,
    /// The text has a character that the encoding lacks.
    Unencodable {
        /// The name of that encoding.
        encoding: &'static str,
    },
    /// The file has a character that the encoding would write with other bytes.
    Irreversible {
        /// The name of that encoding.
        encoding: &'static str,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Io(error) if error.kind() == io::ErrorKind::NotFound => f.write_str("there is no such file"),
            Error::Io(error) if error.kind() == io::ErrorKind::PermissionDenied => f.write_str("permission denied"),
            Error::Io(error) => error.fmt(f),
            Error::NotAFile(kind) => write!(f, "it is {kind}, not a regular file"),
            Error::TooLarge { limit } if limit % (1 << 20) == 0 => {
                write!(f, "it is larger than the file size limit of {} MiB", limit >> 20)
            }
            Error::TooLarge { limit } => write!(f, "it is larger than the file size limit of {limit} bytes"),
            Error::NotText(kind) => write!(f, "it is {kind}, not plain text in UTF-8 or UTF-16"),
            Error::Malformed { encoding, line } => write!(
                f,
                "its encoding is {encoding}, but line {line} is not valid {encoding}: the file is damaged or mixes two \
                 encodings; retype that line and save the file as UTF-8"
            ),
            Error::UnknownEncoding { line } => write!(
                f,
                "line {line} is in an encoding that is neither UTF-8 nor UTF-16, and cannot be guessed; save the file as UTF-8"
            ),
            Error::WrongDeclaration => f.write_str(
                "the encoding that its first line declares is unknown, or is not the one it was saved in; save the \
                 file as UTF-8 and declare encoding=\"UTF-8\"",
            ),
            Error::Irreversible { encoding } => {
                write!(
                    f,
                    "writing it in its encoding, {encoding}, would change some of its characters' bytes; save the file as UTF-8"
                )
            }
            Error::Unencodable { encoding } => {
                write!(f, "its encoding, {encoding}, cannot hold the new text; save the file as UTF-8")
            }
        }
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Error {
        Error::Io(error)
    }
}

impl Default for Encoding {
    /// UTF-8 without a byte-order mark.
    fn default() -> Encoding {
        Encoding::unmarked(UTF_8)
    }
}

impl Encoding {
    fn unmarked(charset: &'static encoding_rs::Encoding) -> Encoding {
        Encoding { charset, byte_order_mark: false, round_trips: true }
    }

    /// The name that the WHATWG Encoding Standard gives it.
    pub fn name(self) -> &'static str {
        self.charset.name()
    }

    /// Decodes more bytes from the same source, such as a later line of a stream, without guessing again.
    pub fn decode(self, bytes: &[u8]) -> Result<String, Error> {
        let (text, malformed) = self.charset.decode_without_bom_handling(bytes);
        if malformed {
            let valid = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
            return Err(Error::Malformed { encoding: self.name(), line: line_at(text.as_bytes(), valid) });
        }
        Ok(text.into_owned())
    }

    /// The inverse of [`decode`], byte-order mark included. It fails where a character would not keep its bytes.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, Error> {
        if !self.round_trips {
            return Err(Error::Irreversible { encoding: self.name() });
        }
        let mark = if self.byte_order_mark { "\u{feff}" } else { "" };
        let units = mark.encode_utf16().chain(text.encode_utf16());
        if self.charset == UTF_16LE {
            return Ok(units.flat_map(u16::to_le_bytes).collect());
        }
        if self.charset == UTF_16BE {
            return Ok(units.flat_map(u16::to_be_bytes).collect());
        }
        match self.charset.encode(text) {
            (bytes, _, false) => Ok([mark.as_bytes(), &bytes].concat()),
            (_, _, true) => Err(Error::Unencodable { encoding: self.name() }),
        }
    }
}

/// What people hand in by mistake, by its first bytes.
const SIGNATURES: [(&[u8], &str); 10] = [
    (b"%PDF-", "a PDF document"),
    (b"PK\x03\x04", "a ZIP archive or an office document"),
    (b"\xd0\xcf\x11\xe0", "an office document"),
    (b"{\\rtf", "a rich text (RTF) document"),
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"\x1f\x8b", "a gzip archive"),
    (b"\xac\xed\0\x05", "a Java object file, such as JFLAP wrote before version 4"),
    (b"\xff\xfe\0\0", "encoded in UTF-32"),
    (b"\0\0\xfe\xff", "encoded in UTF-32"),
];

/// Finds the encoding of `bytes` and decodes them. Plain UTF-8 is not copied.
pub fn decode(bytes: Vec<u8>) -> Result<Decoded, Error> {
    if let Some((_, kind)) = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return Err(Error::NotText(kind));
    }
    if let Some((charset, length)) = encoding_rs::Encoding::for_bom(&bytes) {
        return decode_as(&bytes[length..], Encoding { byte_order_mark: true, ..Encoding::unmarked(charset) });
    }
    if memchr::memchr(0, &bytes).is_some() {
        return decode_as(&bytes, Encoding::unmarked(utf16_order(&bytes).ok_or(BINARY)?));
    }
    if let Some(charset) = declared_charset(&bytes)? {
        return decode_legacy(&bytes, charset);
    }
    match String::from_utf8(bytes) {
        Ok(text) => Ok(Decoded { text, encoding: Encoding::default(), remark: None }),
        Err(error) => decode_by_guess(error.as_bytes(), error.utf8_error().valid_up_to()),
    }
}

const BINARY: Error = Error::NotText("a binary file");

fn decode_as(bytes: &[u8], encoding: Encoding) -> Result<Decoded, Error> {
    let text = encoding.decode(bytes)?;
    if text.contains('\0') { Err(BINARY) } else { Ok(Decoded { text, encoding, remark: None }) }
}

fn decode_legacy(bytes: &[u8], charset: &'static encoding_rs::Encoding) -> Result<Decoded, Error> {
    let decoded = decode_as(bytes, Encoding::unmarked(charset))?;
    // GBK's decoder also reads its superset, which its encoder does not write.
    let mut candidates =
        [Some(charset), (charset == GBK).then_some(GB18030)].into_iter().flatten().map(Encoding::unmarked);
    let exact = candidates.find(|encoding| encoding.encode(&decoded.text).is_ok_and(|again| again == bytes));
    Ok(Decoded { encoding: exact.unwrap_or(Encoding { round_trips: false, ..decoded.encoding }), ..decoded })
}

/// The byte order of unmarked UTF-16. Our formats are mostly ASCII, which has a zero on the same side of every unit.
fn utf16_order(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let zeros = |side: usize| bytes.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let is_clear = even.max(odd) * 8 >= bytes.len() && even.max(odd) > even.min(odd) * 4;
    is_clear.then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

/// The legacy encoding that an XML declaration names. Editors leave `UTF-8` and `UTF-16` there whatever they save
/// in, so those two say nothing.
fn declared_charset(bytes: &[u8]) -> Result<Option<&'static encoding_rs::Encoding>, Error> {
    let label = || {
        let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
        let attribute = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
        attribute.split(|byte| b"\"'".contains(byte)).nth(1)
    };
    let Some(label) = label().filter(|_| !bytes.is_ascii()) else { return Ok(None) };
    let charset = encoding_rs::Encoding::for_label_no_replacement(label).ok_or(Error::WrongDeclaration)?;
    if charset.output_encoding() == UTF_8 {
        Ok(None)
    } else if charset.is_single_byte() && str::from_utf8(bytes).is_ok() {
        Err(Error::WrongDeclaration)
    } else {
        Ok(Some(charset))
    }
}

fn decode_by_guess(bytes: &[u8], first_invalid: usize) -> Result<Decoded, Error> {
    if bytes.iter().any(|&byte| byte < 0x20 && !b"\t\n\x0b\x0c\r\x1a\x1b".contains(&byte)) {
        return Err(BINARY);
    }
    let line = line_at(bytes, first_invalid);
    let charset = legacy::guess(bytes);
    if damage::is_damaged_utf8(bytes, charset) {
        return Err(Error::Malformed { encoding: UTF_8.name(), line });
    }
    let decoded = decode_legacy(bytes, charset)?;
    // A code page's unassigned bytes decode as control characters.
    if let Some(offset) = decoded.text.find(|character| ('\u{80}'..='\u{9f}').contains(&character)) {
        return Err(Error::UnknownEncoding { line: line_at(decoded.text.as_bytes(), offset) });
    }
    let name = decoded.encoding.name().replace("windows", "Windows");
    let remark = format!(
        "line {line} is not UTF-8, so the file was read as {name}; if it has another encoding, save it as UTF-8"
    );
    Ok(Decoded { remark: Some(remark), ..decoded })
}

/// The line, counted from 1, that holds byte `offset`. A line ends with LF, CRLF or CR.
pub fn line_at(text: &[u8], offset: usize) -> usize {
    let ends = memchr::memchr2_iter(b'\n', b'\r', &text[..offset.min(text.len())]);
    1 + ends.filter(|&at| !text[at..].starts_with(b"\r\n")).count()
}
