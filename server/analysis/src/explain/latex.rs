//! An explanation as a LaTeX document, which needs only TikZ beyond the packages that every installation has.

use std::fmt::Write;

use fa_formats::escape;

use super::page::{Element, Table};
use super::text::{Inline, Text};

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2.5cm]{geometry}
\usepackage{array,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\emergencystretch}{6em}
\setlength{\extrarowheight}{2pt}
\setcounter{LTchunksize}{1000}
";
/// What pictures need. `fitted` shrinks one that is too wide or too tall for the page.
const DRAWING: &str = r"\usepackage{tikz}
\usetikzlibrary{automata}
\newsavebox{\drawing}
\newenvironment{fitted}{\begin{lrbox}{\drawing}}{\end{lrbox}%
  \ifdim\wd\drawing>\linewidth\sbox{\drawing}{\resizebox{0.99\linewidth}{!}{\usebox{\drawing}}}\fi
  \ifdim\ht\drawing>0.8\textheight\sbox{\drawing}{\resizebox{!}{0.8\textheight}{\usebox{\drawing}}}\fi
  \nopagebreak{\centering\usebox{\drawing}\par}\medskip}
";

/// The width of a typewriter character, which is the unit of all widths here.
const EM_PER_CHARACTER: f64 = 0.53;
const LINE_WIDTH: usize = 86;
const COLUMN_GAP: usize = 3;
/// The least width that a cell is wrapped to. A table that is still too wide is cut into several.
const NARROWEST: usize = 18;
/// The most characters of a user's word that stay on one line.
const UNBROKEN: usize = 16;
/// The most lines of a table that stays on one page.
const UNBROKEN_LINES: usize = 16;

pub(super) fn document(title: &Text, elements: &[Element]) -> String {
    let drawing = if elements.iter().any(|element| matches!(element, Element::Picture(_))) { DRAWING } else { "" };
    let mut out = format!("{PREAMBLE}{drawing}\\begin{{document}}\n\n\\section*{{{}}}\n", inline(title));
    for block in elements {
        let _ = match block {
            Element::Heading(text) => writeln!(out, "\n\\subsection*{{{}}}", inline(text)),
            Element::Paragraph(text) => writeln!(out, "\n{}", inline(text)),
            Element::Picture(tikz) => write!(out, "\n\\begin{{fitted}}\n{tikz}\\end{{fitted}}\n"),
            Element::Table(rows) | Element::Outcome { table: rows, .. } => write!(out, "{}", table(rows)),
        };
    }
    out + "\n\\end{document}\n"
}

fn inline(text: &Text) -> String {
    let part = |part: &Inline| match part {
        Inline::Prose(prose) => escape::latex(&prose.replace('\'', "’")).replace("{-}", "-"),
        Inline::Variable(name) => format!("\\textit{{{}}}", escape::latex(name)),
        Inline::Regex { latex, .. } => format!("${latex}$"),
        Inline::Code(code) => {
            let pieces = code.split_inclusive(' ').map(|word| match width(word) {
                ..=UNBROKEN => escape::latex(word),
                _ => word.chars().map(|one| escape::latex(&one.to_string())).collect::<Vec<_>>().join("\\allowbreak{}"),
            });
            format!("\\texttt{{{}}}", pieces.collect::<String>().replace("  ", " \\ "))
        }
    };
    text.0.iter().map(part).collect()
}

/// A character that pdflatex lacks is printed as its number.
fn width(text: &str) -> usize {
    text.chars().count() + escape::latex(text).matches("[U+").count() * "U+4E2D]".len()
}

/// A table, cut into pieces if it is too wide. Each piece of a table that is too wide repeats its first column.
/// Headings do not repeat on later pages, since `longtable` would then need a second run to align them.
fn table(rows: &Table) -> String {
    let natural: Vec<usize> = (0..rows[0].len())
        .map(|column| rows.iter().map(|row| width(&row[column].plain())).max().unwrap_or(0))
        .collect();
    let total = |cap: usize| natural.iter().map(|&own| own.min(cap) + COLUMN_GAP).sum::<usize>();
    let cap = (NARROWEST..LINE_WIDTH).rev().find(|&cap| total(cap) <= LINE_WIDTH).unwrap_or(NARROWEST);
    let room = |column: usize| natural[column].min(cap) + COLUMN_GAP;

    let lines = |row: &Vec<Text>| row.iter().map(|cell| width(&cell.plain()).div_ceil(cap)).max().unwrap_or(1);
    let height: usize = rows.iter().map(lines).sum();

    let mut pieces = vec![vec![0]];
    for column in 1..natural.len() {
        match pieces.last_mut() {
            Some(piece) if piece.iter().chain([&column]).map(|&one| room(one)).sum::<usize>() <= LINE_WIDTH => {
                piece.push(column);
            }
            _ => pieces.push(vec![0, column]),
        }
    }
    let wrapped = format!(">{{\\raggedright\\arraybackslash}}p{{{:.1}em}}", cap as f64 * EM_PER_CHARACTER);
    let piece = |columns: &Vec<usize>| {
        let kinds: Vec<&str> =
            columns.iter().map(|&column| if natural[column] > cap { &wrapped } else { "l" }).collect();
        let line = |row: &Vec<Text>| {
            columns.iter().map(|&column| inline(&row[column])).collect::<Vec<_>>().join(" & ") + " \\\\\n"
        };
        let (head, body) = (line(&rows[0]), rows[1..].iter().map(line).collect::<String>());
        let kinds = format!("{}|{}", kinds[0], kinds[1..].concat());
        let content = format!("{{{kinds}}}\n{head}\\hline\n{body}");
        match height <= UNBROKEN_LINES {
            true => format!("\n\\begin{{center}}\\begin{{tabular}}{content}\\end{{tabular}}\\end{{center}}\n"),
            false => format!("\n\\begin{{longtable}}{content}\\end{{longtable}}\n"),
        }
    };
    pieces.iter().map(piece).collect()
}
