//! An explanation as one web page, which loads nothing and runs no script.

use fa_formats::escape::xml;

use super::page::{Element, Table};
use super::text::{Inline, Text};

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
:root { color-scheme: light dark; --paper: #fff; --ink: #1f2328; --rule: #d0d7de; --new: #0b69d7 }
@media screen and (prefers-color-scheme: dark) {
  :root { --paper: #17191e; --ink: #e0e2ea; --rule: #3d444d; --new: #79c0ff }
}
body { max-width: 50em; margin: 2em auto; padding: 0 1em; background: var(--paper); color: var(--ink);
  font: 16px/1.5 system-ui, sans-serif }
code, pre { font: 0.9em ui-monospace, monospace }
p code { overflow-wrap: anywhere }
pre, .table { margin: 1em 0; overflow-x: auto }
pre { padding: 0.8em; border: 1px solid var(--rule); border-radius: 6px }
table { border-collapse: collapse }
th, td { padding: 0.2em 0.8em; border: 1px solid var(--rule); text-align: left }
h2 { break-after: avoid }
.fa-diagram { display: block; max-width: 100%; height: auto; margin: 1em 0; color: var(--ink); break-inside: avoid }
.fa-diagram .background, .fa-diagram .outline { fill: var(--paper) }
.fa-diagram .emphasized { color: var(--new) }
</style>
"#;

pub(super) fn document(title: &Text, elements: &[Element]) -> String {
    let block = |block: &Element| match block {
        Element::Heading(text) => format!("<h2>{}</h2>\n", inline(text)),
        Element::Paragraph(text) => format!("<p>{}</p>\n", inline(text)),
        Element::Table(rows) => table(rows),
        Element::Outcome { source, .. } => {
            format!("<pre>{}</pre>\n", source.lines().map(xml).collect::<Vec<_>>().join("\n"))
        }
        Element::Picture(svg) => svg.clone(),
    };
    let (name, heading, body) = (xml(&title.plain()), inline(title), elements.iter().map(block).collect::<String>());
    format!("{HEAD}<title>{name}</title>\n</head>\n<body>\n<h1>{heading}</h1>\n{body}</body>\n</html>\n")
}

fn inline(text: &Text) -> String {
    let part = |part: &Inline| match part {
        Inline::Prose(prose) => xml(prose),
        Inline::Variable(name) => format!("<var>{}</var>", xml(name)),
        Inline::Code(code) | Inline::Regex { text: code, .. } => format!("<code>{}</code>", xml(code)),
    };
    text.0.iter().map(part).collect()
}

fn table(rows: &Table) -> String {
    let row = |(index, cells): (usize, &Vec<Text>)| {
        let tag = if index == 0 { "th" } else { "td" };
        format!(
            "<tr>{}</tr>\n",
            cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", inline(cell))).collect::<String>()
        )
    };
    format!("<div class=\"table\"><table>\n{}</table></div>\n", rows.iter().enumerate().map(row).collect::<String>())
}
