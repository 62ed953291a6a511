//! Users' text, made to stay text in each language that we write.
//!
//! Every function here first spells out the characters that cannot be seen, as [`visible`] does.

use std::borrow::Cow;
use std::fmt::Write;

use unicode_normalization::UnicodeNormalization;

/// Spells controls, direction overrides and other invisible characters as `\n` or `\u{1b}`. Safe for a terminal.
pub fn visible(text: &str) -> Cow<'_, str> {
    if !text.contains(is_invisible) {
        return Cow::Borrowed(text);
    }
    let mut out = String::new();
    for character in text.chars() {
        if is_invisible(character) { out.extend(character.escape_default()) } else { out.push(character) }
    }
    Cow::Owned(out)
}

/// Whether a character draws nothing, or acts on the text around it. It is a subset of the grammar's `is_illegible`: a
/// label or a file name keeps its no-break spaces, private or new characters, and the variation selectors of its emoji.
pub(crate) fn is_invisible(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{115f}' | '\u{1160}' | '\u{17b4}' | '\u{17b5}'
            | '\u{180e}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{3164}'
            | '\u{feff}' | '\u{ffa0}' | '\u{fff0}'..='\u{fffb}' | '\u{fffe}' | '\u{ffff}' | '\u{1bca0}'..='\u{1bca3}'
            | '\u{1d173}'..='\u{1d17a}' | '\u{e0000}'..='\u{e00ff}' | '\u{e01f0}'..='\u{e0fff}')
}

/// At most `length` characters, of which the last is `…` if any were left out.
pub(crate) fn shortened(text: &str, length: usize) -> Cow<'_, str> {
    match text.char_indices().nth(length.saturating_sub(1)) {
        Some((end, _)) if text.chars().nth(length).is_some() => Cow::Owned(format!("{}…", &text[..end])),
        _ => Cow::Borrowed(text),
    }
}

/// A piece of a file, for a message.
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", visible(&shortened(text, 40)))
}

/// Escapes text for XML or HTML, between tags or in a quoted attribute.
pub fn xml(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    visible(text).chars().for_each(|character| push_xml(&mut out, character));
    out
}

pub(crate) fn push_xml(out: &mut String, character: char) {
    match character {
        '<' => out.push_str("&lt;"),
        '>' => out.push_str("&gt;"),
        '&' => out.push_str("&amp;"),
        '"' => out.push_str("&quot;"),
        '\'' => out.push_str("&#39;"),
        _ => out.push(character),
    }
}

/// Escapes a quoted label for DOT, where Graphviz expands both backslashes and HTML entities.
pub(crate) fn dot(text: &str) -> String {
    visible(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// Escapes a quoted label for Mermaid, which would read HTML, Markdown, `$$` formulas and its own directives there.
pub(crate) fn mermaid(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for character in visible(text).chars() {
        // Mermaid stands `ﬂ` and `¶` in for its entities, and takes any line with `direction TB` for a statement.
        let is_active = "ﬂ¶".contains(character) || (character.is_whitespace() && out.ends_with("direction"));
        if is_active || (character.is_ascii_punctuation() && !",{}'=?".contains(character)) {
            let _ = write!(out, "#{};", u32::from(character));
        } else {
            out.push(character);
        }
    }
    out
}

/// Escapes text for LaTeX's text mode. The result is ASCII and needs no package; a character that pdflatex has no glyph
/// for comes out as `[U+4E2D]`.
pub fn latex(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for character in visible(text).chars() {
        if character.is_ascii_alphanumeric() || " ()+,./:;=@".contains(character) {
            out.push(character);
        } else if "#$%&_{}".contains(character) {
            out.extend(['\\', character]);
        } else if "!*-?[]".contains(character) {
            // Braces break up ligatures such as `--`, and keep `\\` from taking `[` or `*` as its argument.
            out.extend(['{', character, '}']);
        } else if let Some(command) = text_command(character) {
            let _ = write!(out, "{{{command}}}");
        } else if let Some(formula) = math_command(character) {
            let _ = write!(out, "\\ensuremath{{{formula}}}");
        } else if let Some(letter) = accented(character) {
            out += &letter;
        } else {
            let _ = write!(out, "{{[U+{:04X}]}}", u32::from(character));
        }
    }
    out
}

fn table_entry(table: &'static str, character: char) -> Option<&'static str> {
    table.split_ascii_whitespace().find_map(|entry| entry.strip_prefix(character))
}

fn text_command(character: char) -> Option<&'static str> {
    const COMMANDS: &str = r#"\\textbackslash <\textless >\textgreater |\textbar ~\textasciitilde ^\textasciicircum
        "\ttfamily\char34 '\textquotesingle `\textasciigrave ß\ss æ\ae Æ\AE œ\oe Œ\OE ø\o Ø\O ł\l Ł\L ı\i …\dots –--
        —--- ‘` ’' “`` ”'' §\S £\pounds €\texteuro °\textdegree ␣\textvisiblespace ✓\ensuremath{\surd}"#;
    if character == '\u{a0}' { Some("~") } else { table_entry(COMMANDS, character) }
}

fn math_command(character: char) -> Option<&'static str> {
    const FORMULAS: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa
        λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
        Α\mathrm{A} Β\mathrm{B} Γ\Gamma Δ\Delta Ε\mathrm{E} Ζ\mathrm{Z} Η\mathrm{H} Θ\Theta Ι\mathrm{I} Κ\mathrm{K}
        Λ\Lambda Μ\mathrm{M} Ν\mathrm{N} Ξ\Xi Ο\mathrm{O} Π\Pi Ρ\mathrm{P} Σ\Sigma Τ\mathrm{T} Υ\Upsilon Φ\Phi
        Χ\mathrm{X} Ψ\Psi Ω\Omega ∅\emptyset ∪\cup ∩\cap ∖\setminus ¬\neg ∧\wedge ∨\vee →\rightarrow ←\leftarrow
        ↔\leftrightarrow ⇒\Rightarrow ↦\mapsto ≡\equiv ≠\neq ≈\approx ≤\leq ≥\geq ⊆\subseteq ⊇\supseteq ⊂\subset ⊃\supset
        ∈\in ∉\notin ·\cdot ∘\circ ∗\ast ×\times −- ±\pm ∞\infty ⊥\bot ⊤\top ⊢\vdash ⟨\langle ⟩\rangle ′{}' ∀\forall
        ∃\exists •\bullet ₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3 ₄{}_4 ₅{}_5 ₆{}_6 ₇{}_7 ₈{}_8 ₉{}_9 ⁰{}^0 ¹{}^1 ²{}^2 ³{}^3 ⁴{}^4
        ⁵{}^5 ⁶{}^6 ⁷{}^7 ⁸{}^8 ⁹{}^9 ⁺{}^+ ⁿ{}^n ⁱ{}^i ᵏ{}^k";
    table_entry(FORMULAS, character)
}

/// A Latin letter with one accent.
fn accented(character: char) -> Option<String> {
    const ACCENTS: &str = "\u{300}` \u{301}' \u{302}^ \u{303}~ \u{304}= \u{306}u \u{307}. \u{308}\" \u{30a}r \u{30b}H \
                           \u{30c}v \u{323}d \u{327}c";
    let [letter, mark] = character.nfd().collect::<Vec<_>>()[..] else { return None };
    let accent = table_entry(ACCENTS, mark).filter(|_| letter.is_ascii_alphabetic())?;
    Some(format!("\\{accent}{{{letter}}}"))
}
