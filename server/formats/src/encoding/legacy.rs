//! Guessing which legacy encoding a file has.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, SHIFT_JIS, WINDOWS_1252};

/// The most bytes that the detector sees. It is slow, and sure long before that.
const MAX_SAMPLE: usize = 1 << 16;

/// The letters beyond ASCII of French, Spanish, Portuguese, Italian, German and the Nordic languages. `œ` is
/// left out, since its byte is a common letter in Polish.
const WESTERN_LETTERS: [&str; 6] = ["àâçéèêëîïôùûü", "áéíóúñü¿¡", "áàâãçéêíóôõúºª", "àèéìòù", "äöüßé", "åäöæøé"];
const WESTERN_SIGNS: &str = "\u{a0}«»¬·°²×–—‘’“”„…€§";

/// chardetng's guess, unless the text is plainly Western or Japanese. On a few words it is often wrong about those.
pub(super) fn guess(bytes: &[u8]) -> &'static Encoding {
    let lines = || bytes.split_inclusive(|byte| b"\r\n".contains(byte));
    // Symbols, such as those of `[àâäéèêëñ]`, are no prose, and a wrong guess from them would change a file's meaning.
    let is_comments_only = may_be_windows_1252(bytes) && lines().any(starts_item);
    let prose = lines().map(|line| if is_comments_only { comment(line) } else { line });
    let sample: Vec<u8> = prose.filter(|line| !line.is_ascii()).flat_map(with_little_ascii).take(MAX_SAMPLE).collect();
    let is_meaning_at_stake =
        is_comments_only && lines().any(|line| !line[..line.len() - comment(line).len()].is_ascii());
    if has_only_lone_characters(&sample) || is_western(&sample) || (is_meaning_at_stake && may_be_western(&sample)) {
        return WINDOWS_1252;
    }
    if has_kana(&sample) {
        return SHIFT_JIS;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, sample.len() < MAX_SAMPLE);
    let guess = detector.guess(None, Utf8Detection::Deny);
    // One byte is no reason to take the ASCII character after it for half of another.
    let is_one_byte = sample.iter().filter(|byte| !byte.is_ascii()).count() == 1;
    if is_one_byte && !guess.is_single_byte() { WINDOWS_1252 } else { guess }
}

/// Whether the code page has all the bytes, and none of them make a character of UTF-8.
fn may_be_windows_1252(bytes: &[u8]) -> bool {
    const UNASSIGNED: [u8; 5] = [0x81, 0x8d, 0x8f, 0x90, 0x9d];
    bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii()) && !bytes.iter().any(|byte| UNASSIGNED.contains(byte))
}

/// Whether a line shows that its file is a `.fa` file.
fn starts_item(line: &[u8]) -> bool {
    let first_word = line.trim_ascii_start().split(|byte| !byte.is_ascii_alphabetic()).next().unwrap_or_default();
    let is_keyword = |keyword: &&str| keyword.as_bytes() == first_word && line.trim_ascii().len() > keyword.len();
    ["alphabet", "assert", "dfa", "grammar", "let", "nfa", "partial", "regex"].iter().any(is_keyword)
}

fn comment(line: &[u8]) -> &[u8] {
    &line[memchr::memchr(b'#', line).unwrap_or(line.len())..]
}

/// Whether no byte beyond ASCII is part of a word. Such bytes are symbols, of which statistics about prose say nothing.
fn has_only_lone_characters(sample: &[u8]) -> bool {
    let is_in_word = |byte: &u8| !byte.is_ascii() || byte.is_ascii_alphabetic();
    !sample.windows(2).any(|pair| !pair.is_ascii() && pair.iter().all(is_in_word))
}

/// Whether, in Windows-1252, it has the letters of one language.
fn is_western(sample: &[u8]) -> bool {
    let text = WINDOWS_1252.decode_without_bom_handling(sample).0.to_lowercase();
    let letters = || text.chars().filter(|&character| !character.is_ascii() && !WESTERN_SIGNS.contains(character));
    WESTERN_LETTERS.iter().any(|language| letters().all(|letter| language.contains(letter)))
}

/// Whether, in Windows-1252, each of its words by itself could be of a Western language.
fn may_be_western(sample: &[u8]) -> bool {
    let mut words = sample.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
    words.all(|word| word.len() == 1 || is_western(word))
}

/// Whether it is valid Shift-JIS with several kana, whose first bytes are rare in other encodings.
fn has_kana(sample: &[u8]) -> bool {
    let text = SHIFT_JIS.decode_without_bom_handling_and_without_replacement(sample).unwrap_or_default();
    text.chars().filter(|character| ('ぁ'..='ヶ').contains(character)).count() >= 2
}

/// A line without the ASCII that is far from any other byte, which would only fill the sample.
fn with_little_ascii(line: &[u8]) -> impl Iterator<Item = u8> {
    const NEAR: usize = 8;
    let is_near = move |&at: &usize| !line[at.saturating_sub(NEAR)..line.len().min(at + NEAR)].is_ascii();
    (0..line.len()).filter(is_near).map(|at| line[at])
}
