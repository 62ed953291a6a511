//! The shape of the source: the layers of the crates, and the editors' lists of built-in words.

mod highlighting;
mod layers;

use std::path::{Path, PathBuf};

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn read(path: impl AsRef<Path>) -> String {
    let path = repository().join(path);
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path:?}: {error}"))
}

/// A text without the lines that start with `marker`.
fn without_comments(text: &str, marker: &str) -> String {
    text.lines().filter(|line| !line.trim_start().starts_with(marker)).collect::<Vec<_>>().join("\n")
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character| !is_in_word(character)).filter(|word| !word.is_empty())
}
