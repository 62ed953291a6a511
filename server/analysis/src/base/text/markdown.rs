//! Markdown in which the user's text stays text.

use super::prose::inert;

/// Running text.
pub(crate) fn escape(text: &str) -> String {
    let text = inert(text);
    let text = text.trim_start();
    let digits = text.len() - text.trim_start_matches(|character: char| character.is_ascii_digit()).len();
    let mut safe = String::with_capacity(text.len());
    for (at, character) in text.char_indices() {
        let opens_block =
            (at == 0 && "#-+=".contains(character)) || (at == digits && at > 0 && ".)".contains(character));
        if opens_block || "\\`*_[]<>&|~$".contains(character) {
            safe.push('\\');
        }
        safe.push(character);
    }
    safe
}

/// A code span.
pub(crate) fn code(text: &str) -> String {
    let text = inert(text);
    let fence = "`".repeat(longest_tick_run(&text) + 1);
    let pad = if fence.len() > 1 || text.is_empty() { " " } else { "" };
    format!("{fence}{pad}{text}{pad}{fence}")
}

/// A fenced block.
pub(crate) fn block(language: &str, text: &str) -> String {
    let fence = "`".repeat((longest_tick_run(text) + 1).max(3));
    let lines: Vec<String> = text.lines().map(inert).collect();
    format!("{fence}{language}\n{}\n{fence}", lines.join("\n"))
}

fn longest_tick_run(text: &str) -> usize {
    text.split(|character| character != '`').map(str::len).max().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_is_disarmed() {
        assert_eq!(escape("[x](command:y) <b>"), r"\[x\](command:y) \<b\>");
        assert_eq!(escape("1. item"), r"1\. item");
        assert_eq!(code("a`b"), "`` a`b ``");
        assert_eq!(block("fa", "```\n\u{1b}"), "````fa\n```\n\\u{1b}\n````");
    }
}
