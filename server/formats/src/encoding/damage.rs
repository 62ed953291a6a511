//! Telling damaged UTF-8 from a legacy encoding, in which some pairs of bytes are valid UTF-8 by chance.

use encoding_rs::Encoding;

/// The most bytes that one damaged byte makes invalid.
const LONGEST_CHARACTER: usize = 4;

/// Whether bytes that are not valid UTF-8 are more probably that, damaged or mixed, than the encoding `guess`.
pub(super) fn is_damaged_utf8(bytes: &[u8], guess: &'static Encoding) -> bool {
    // The bytes of everyday characters, of those among them in runs with no damage, and of all the rest.
    let (mut everyday, mut intact, mut other) = (0, 0, 0);
    for run in bytes.split(u8::is_ascii).filter(|run| !run.is_empty()) {
        let is_cut_notation = matches!(run, [0xe2, 0x80..=0x8b]);
        if is_cut_notation || str::from_utf8(run).is_ok_and(|run| run.chars().all(is_notation)) {
            return true;
        }
        let characters = run.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
        let length: usize = characters.filter(|&character| is_everyday(character)).map(char::len_utf8).sum();
        everyday += length;
        intact += if length == run.len() { length } else { 0 };
        other += run.len() - length;
    }
    if guess.is_single_byte() {
        everyday > 0 && other <= LONGEST_CHARACTER || 16 * intact >= other || everyday >= other
    } else {
        everyday > 0 && other < LONGEST_CHARACTER && has_one_fault(bytes) || everyday >= 2 * other || intact >= other
    }
}

/// Whether at most one byte lies between any invalid byte and the next, as after one damaged byte.
fn has_one_fault(bytes: &[u8]) -> bool {
    bytes.utf8_chunks().skip(1).all(|chunk| chunk.invalid().is_empty() || chunk.valid().len() <= 1)
}

/// Whether it is a sign of automata theory, which would change the file's meaning if it were misread.
fn is_notation(character: char) -> bool {
    matches!(character, 'ε' | 'ϵ' | 'Σ' | '\u{2018}'..='\u{22ff}')
}

/// Whether it is a common character of a widely used script.
fn is_everyday(character: char) -> bool {
    matches!(u32::from(character),
        0xa0..=0x177 | 0x179..=0x17e | 0x218..=0x21b | 0x300..=0x30c // Latin, and its accents
        | 0x386..=0x3ce | 0x3f5 | 0x400..=0x45f // Greek, Cyrillic
        | 0x5d0..=0x5ea | 0x621..=0x64a | 0x900..=0xe7f // Hebrew, Arabic, the scripts of India, Thai
        | 0x1e00..=0x2bff // more Latin and Greek, punctuation, mathematics
        | 0x3000..=0x30ff | 0x4e00..=0x9fff | 0xac00..=0xd7a3 | 0xff00..=0xffff // Chinese, Japanese, Korean
        | 0x1d400..=0x1faff // mathematical letters, emoji
    )
}
