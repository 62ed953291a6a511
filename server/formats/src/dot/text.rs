//! The text that Graphviz draws for a label.

use graphviz_pure_core::{AttrMap, charset, font};

/// The text of an attribute, with `\n` between its lines. `\N` stands for `node`.
pub(super) fn drawn(attributes: &AttrMap, key: &str, node: &str) -> Option<String> {
    let value = attributes.get(key)?;
    Some(if attributes.is_html(key) { without_tags(value) } else { unescaped(&without_entities(value), node) })
}

fn without_entities(text: &str) -> String {
    if !text.contains('&') {
        return text.to_owned();
    }
    charset::to_text(&font::decode_html_entities(&charset::from_text(text))).into_owned()
}

fn unescaped(text: &str, node: &str) -> String {
    let text = text.replace("\r\n", "\n");
    let (mut out, mut characters, mut node) = (String::new(), text.chars(), Some(node));
    while let Some(character) = characters.next() {
        if character != '\\' {
            out.push(character);
            continue;
        }
        let is_lambda = characters.as_str().starts_with("lambda");
        match characters.next() {
            Some('n' | 'l' | 'r') if !is_lambda => out.push('\n'),
            // One copy names the node well enough, and more could take quadratic room.
            Some('N') => out += node.take().unwrap_or_default(),
            Some('\n') | None => {}
            // The backslash of `\epsilon` or `\d` is kept, so that neither passes for plain letters.
            Some(letter) if letter.is_alphanumeric() => out.extend(['\\', letter]),
            Some(sign) => out.push(sign),
        }
    }
    out
}

/// The text of an HTML-like label. A subscript joins its base, so `q<sub>0</sub>` is `q0`.
pub(super) fn without_tags(html: &str) -> String {
    let mut pieces = html.split('<');
    let words = |text: &str| without_entities(&text.replace(['\n', '\r', '\t'], " "));
    let mut out = words(pieces.next().unwrap_or_default());
    for (tag, text) in pieces.filter_map(|piece| piece.split_once('>')) {
        let name = tag.trim_end_matches('/').split_whitespace().next().unwrap_or_default();
        out += match name.to_ascii_lowercase().as_str() {
            "br" | "/tr" => "\n",
            "/td" => " ",
            "sup" => "^",
            _ => "",
        };
        out += &words(text);
    }
    out
}
