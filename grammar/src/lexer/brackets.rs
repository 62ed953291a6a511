//! Square brackets, which books use for groups and programs for classes.

use super::extent;
use super::glyphs::is_command;

const UNIONS: &str = "+|∪∣";
const REPEATS: &str = "*∗⋆⁺";

/// The characters of `text`, with each escape as its backslash alone.
fn unescaped(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut chars = text.char_indices();
    std::iter::from_fn(move || {
        let next = chars.next()?;
        if next.1 == '\\' {
            chars.next();
        }
        Some(next)
    })
}

/// The length of the brackets that `text` starts with, if brackets nest. `class` is their length if they do not.
pub(crate) fn nested_len(text: &str, class: usize) -> usize {
    // Keeps a line of unmatched brackets from being scanned again and again.
    const DEEPEST: usize = 8;
    let mut depth = 0;
    for (at, c) in unescaped(text) {
        depth = depth + usize::from(c == '[') - usize::from(c == ']');
        if depth == 0 {
            return class.max(at + 1);
        } else if depth > DEEPEST {
            break;
        }
    }
    class
}

/// Whether `[…]` holds a LaTeX command, and so can only be a group.
pub(crate) fn holds_command(brackets: &str) -> bool {
    unescaped(brackets).filter(|&(_, c)| c == '\\').any(|(at, _)| {
        let command = extent::command(&brackets[at..]);
        // `[\neg]` is a line feed and two letters.
        command.len() > 2 && command != r"\neg" && is_command(command)
    })
}

/// Whether `[…]` holds operators in places where they would make sense in a group.
pub(crate) fn could_be_group(brackets: &str) -> bool {
    let (mut has_letter, mut has_operator, mut has_union) = (false, false, false);
    let (mut after_operand, mut last) = (false, '[');
    for (_, c) in unescaped(&brackets[1..brackets.len() - 1]).filter(|&(_, c)| !c.is_whitespace()) {
        match c {
            '^' if !after_operand => return false,
            '^' | '{' if c == '^' || last == '^' => {
                last = '^';
                continue;
            }
            _ if UNIONS.contains(c) || REPEATS.contains(c) => {
                if !after_operand {
                    return false;
                }
                after_operand = REPEATS.contains(c) || last == '^';
                has_operator = true;
            }
            '(' => (after_operand, has_operator) = (false, true),
            ')' if !has_letter || last == '(' => return false,
            ')' => (after_operand, has_operator) = (true, true),
            _ if c.is_alphanumeric() || c == '∅' || c == '\\' => {
                has_union |= !after_operand && UNIONS.contains(last);
                has_letter |= c != '\\';
                after_operand = true;
            }
            _ if "/@%=!_$#;:\"'`".contains(c) => return false,
            _ => {}
        }
        last = c;
    }
    has_letter && has_operator && (after_operand || has_union)
}

/// `[…]` with a backslash before each operator, and before each of `others`.
pub(crate) fn escape_operators(brackets: &str, others: &str) -> String {
    let (mut out, mut copied) = (String::new(), 0);
    for (at, c) in unescaped(&brackets[..brackets.len() - 1]).skip(1) {
        if [UNIONS, REPEATS, "()", others].iter().any(|set| set.contains(c)) {
            out.extend([&brackets[copied..at], "\\"]);
            copied = at;
        }
    }
    out + &brackets[copied..]
}
