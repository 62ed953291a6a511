//! The textbook notation, with its LaTeX spellings.

use logos::Logos;

use super::{Flags, LatexMark, Piece, ambiguities};
use crate::lexer::glyphs::{SIZES, SUPERSCRIPTS, is_command, is_letter, is_listed, meaning, raised_letter};
use crate::lexer::{Token, TokenKind, brackets, extent};
use crate::parser::builder::Builder;
use crate::parser::hints::unclosed_class;
use crate::parser::rules::Variables;
use crate::problem::{invisible_character, shown};
use crate::syntax::{ExprId, ExprKind, Name, Notation, Problem};
use crate::{Span, limits, spell, unicode};

#[derive(Logos, Clone, Copy)]
enum Lexeme {
    #[regex(r"\\[A-Za-z]+")]
    Command,
    #[regex(r"\\[,;:! {}]", priority = 9)]
    LatexMark,
    #[regex(r"\\[^A-Za-z]", priority = 3)]
    Escaped,
    #[regex(r"\^[ \t]*(\{[^{}^]*\}|\\[A-Za-z]+|[^ \t{])?")]
    Power,
    #[regex("[⁰¹²³⁴⁵⁶⁷⁸⁹]+")]
    Superscript,
    #[token("[")]
    Class,
    #[token("<")]
    NamedSymbol,
}

struct Tokenizer<'b, 't> {
    builder: &'b mut Builder<'t>,
    variables: Option<&'b Variables>,
    pieces: Vec<Token<Piece>>,
    /// Where each `\{` that is still open stands among the builder's marks.
    open_sets: Vec<usize>,
    /// How many square brackets are open as groups.
    open_brackets: usize,
    has_command: bool,
    has_power: bool,
}

impl Builder<'_> {
    /// Reads a textbook regex, with or without its dollars.
    pub(crate) fn textbook(&mut self, Token { kind, span }: Token) -> ExprId {
        self.regex(span, Notation::Textbook, |builder| {
            let dollars = match kind {
                TokenKind::Textbook => 1 + u32::from(span.len() > 2 && builder.slice(span).starts_with("$$")),
                _ => 0,
            };
            if dollars == 0 {
                builder.check_comment(span);
            }
            let mark = builder.mark();
            let inside = Span::new(span.start + dollars, span.end - dollars);
            let mut pieces = builder.cut(inside, None);
            if !builder.failed_since(mark) {
                builder.strip_delimiters(&mut pieces, true);
                builder.check_textbook(&pieces);
            }
            builder.check_set_builder(span, inside, mark);
            pieces
        })
    }

    /// The pieces of one line of a rule's right side.
    pub(crate) fn rule_pieces(&mut self, span: Span, variables: &Variables) -> Vec<Token<Piece>> {
        self.check_comment(span);
        let mut pieces = self.cut(span, Some(variables));
        self.strip_delimiters(&mut pieces, false);
        self.check_lookalikes(&pieces);
        pieces
    }

    fn cut(&mut self, mut rest: Span, variables: Option<&Variables>) -> Vec<Token<Piece>> {
        let first_mark = self.latex_marks.len();
        let mut tokenizer = Tokenizer {
            builder: self,
            variables,
            pieces: Vec::new(),
            open_sets: Vec::new(),
            open_brackets: 0,
            has_command: false,
            has_power: false,
        };
        while !rest.is_empty() {
            // What follows a error is most likely more of the same, such as the rest of a programmer's pattern.
            let mark = tokenizer.builder.mark();
            rest.start = tokenizer.step(rest);
            if tokenizer.builder.failed_since(mark) {
                break;
            }
        }
        let Tokenizer { pieces, has_command, has_power, .. } = tokenizer;
        if has_command {
            self.latex_marks.truncate(first_mark);
        }
        self.latex_marks[first_mark..].iter_mut().for_each(|mark| mark.unlikely_latex &= !has_power);
        pieces
    }
}

impl Tokenizer<'_, '_> {
    fn push(&mut self, span: Span, kind: Piece) {
        self.pieces.push(Token { kind, span });
    }

    /// Reads what `rest` starts with, and returns where that ends.
    fn step(&mut self, rest: Span) -> u32 {
        if let Some(end) = self.variable(rest) {
            return end;
        }
        let text = self.builder.slice(rest);
        if let [letter, next, ..] = *text.as_bytes()
            && letter.is_ascii_alphanumeric()
            && next.is_ascii()
        {
            self.push(Span::new(rest.start, rest.start + 1), Piece::Leaf(ExprKind::Char(char::from(letter))));
            return rest.start + 1;
        }
        let mut lexer = Lexeme::lexer(text);
        let Some(Ok(lexeme)) = lexer.next() else { return self.plain(rest) };
        let (mut span, written) = (Span::new(rest.start, rest.start + lexer.span().end as u32), lexer.slice());
        match lexeme {
            Lexeme::Command if matches!(written, r"\n" | r"\t" | r"\r" | r"\u") => {
                let (escape, c) = self.builder.quoted_escape(rest);
                span = escape;
                self.push(span, Piece::Leaf(c.map_or(ExprKind::Error, ExprKind::Char)));
            }
            Lexeme::Command => {
                self.command(span);
                let after = text[written.len()..].trim_start_matches(unicode::is_space);
                if after.starts_with('[') && is_listed(written, SIZES) {
                    span.end = rest.end - after.len() as u32 + 1;
                    self.open_bracket(span);
                }
            }
            Lexeme::LatexMark => self.latex_mark(span),
            Lexeme::Escaped => {
                self.push(span, Piece::Leaf(ExprKind::Char(written.chars().next_back().unwrap_or('\\'))))
            }
            Lexeme::Power => self.power(span, &text[written.len()..]),
            Lexeme::Superscript => {
                let digit = |c| char::from_digit(SUPERSCRIPTS.chars().position(|raised| raised == c)? as u32, 10);
                let digits: String = written.chars().filter_map(digit).collect();
                let (min, max) = self.builder.bounds(span, &digits, Some(&digits));
                self.push(span, Piece::Repeat(min, max));
            }
            Lexeme::Class => span = self.bracket(rest),
            Lexeme::NamedSymbol => span = self.named_symbol(rest),
        }
        span.end
    }

    /// Reads a class, or the `[` of a group.
    fn bracket(&mut self, rest: Span) -> Span {
        let text = self.builder.slice(rest);
        let first = |len: usize| Span::new(rest.start, rest.start + len as u32);
        let extent = extent::class(text);
        if !extent.closed {
            self.builder.report(unclosed_class(first(1), text));
            return first(1);
        }
        if self.variables.is_none() {
            let nested = &text[..brackets::nested_len(text, extent.len)];
            if self.open_brackets < limits::NESTING && brackets::holds_command(nested) {
                self.open_bracket(first(1));
                return first(1);
            } else if brackets::could_be_group(nested) {
                self.builder.report(ambiguities::group_or_class(first(nested.len()), nested));
                return first(nested.len());
            }
        }
        let class = self.builder.class(first(extent.len), Flags::OUTSIDE_PATTERN);
        self.push(first(extent.len), Piece::Leaf(ExprKind::Class(class)));
        first(extent.len)
    }

    fn open_bracket(&mut self, span: Span) {
        self.open_brackets += 1;
        self.push(span, Piece::Open);
    }

    fn variable(&mut self, rest: Span) -> Option<u32> {
        let variables = self.variables?;
        let text = self.builder.slice(rest);
        let after_name = || {
            let before = self.builder.text[..rest.start as usize].trim_end_matches(unicode::is_prime);
            self.pieces.last().is_some_and(|last| {
                last.span.end == rest.start && !self.builder.slice(last.span).starts_with(['\\', '\''])
            }) && before.ends_with(unicode::continues_name)
        };
        let quoted =
            text.starts_with('\'').then(|| extent::quoted(text)).filter(|extent| extent.closed && !after_name());
        let name = match quoted {
            Some(extent) => self.builder.quoted_name(Span::new(rest.start, rest.start + extent.len as u32)),
            None => variables.longest(self.builder.text, rest)?,
        };
        self.builder.refuse_empty(name);
        let is_variable = variables.contains(name.id);
        self.push(name.span, if is_variable { Piece::Variable(name) } else { Piece::Leaf(ExprKind::Symbol(name)) });
        Some(name.span.end)
    }

    fn plain(&mut self, rest: Span) -> u32 {
        let cluster = Span::new(rest.start, rest.start + unicode::cluster_len(self.builder.slice(rest)) as u32);
        for (span, c) in unicode::composed(self.builder.text, cluster).filter(|&(_, c)| !unicode::is_space(c)) {
            if let Some(letter) = raised_letter(c) {
                let problem = Problem::syntax(span, not_a_power(letter.encode_utf8(&mut [0; 4])));
                self.builder.report(problem.reading("the symbol", format!("\\{c}")));
            } else if c.is_ascii_alphanumeric() || is_letter(c) {
                self.push(span, Piece::Leaf(ExprKind::Char(c)));
            } else if c == ']' && self.open_brackets > 0 {
                self.open_brackets -= 1;
                self.push(span, Piece::Close);
            } else if self.builder.slice(rest).starts_with("//") {
                let slashes = Problem::syntax(Span::new(rest.start, rest.start + 2), "a comment starts with `#`");
                let is_spaced = self.builder.text[..rest.start as usize].ends_with(unicode::is_space);
                let problem = slashes.reading("a comment", if is_spaced { "#" } else { " #" });
                self.builder.report(problem.reading("the symbols", r"\/\/"));
            } else if let Some(piece) = meaning(c.encode_utf8(&mut [0; 4])) {
                self.push(span, piece);
            } else if self.variables.is_some() && unicode::is_prime(c) {
                let message = "no rule has the variable that ends in this prime on its left side";
                self.builder.report(Problem::syntax(span, message).reading("the symbol", format!("\\{c}")));
            } else {
                self.builder.report(not_a_symbol(span, c));
            }
        }
        cluster.end
    }

    fn latex_mark(&mut self, span: Span) {
        let written = self.builder.slice(span);
        let marks = &mut self.builder.latex_marks;
        match char::from(written.as_bytes()[1]) {
            '}' => {
                if let Some(open) = self.open_sets.pop() {
                    marks[open].close = Some(span);
                }
            }
            symbol => {
                self.open_sets.extend((symbol == '{').then_some(marks.len()));
                marks.push(LatexMark { span, symbol, close: None, unlikely_latex: matches!(symbol, '!' | ':') });
            }
        }
        self.pieces.extend(meaning(written).map(|kind| Token { kind, span }));
    }

    fn command(&mut self, span: Span) {
        let written = self.builder.slice(span);
        self.has_command = true;
        if let Some(piece) = meaning(written) {
            return self.push(span, piece);
        }
        if is_command(written) {
            return;
        }
        let is_known = |command: &str| meaning(command).is_some() || matches!(command, r"\n" | r"\t" | r"\r");
        let known = (2..written.len().min(16)).rev().find(|&len| is_known(&written[..len]));
        self.builder.report(match known {
            Some(len) => Problem::syntax(
                span,
                format!(
                    "{} is not a command; put a space after `{}` if that was meant",
                    shown(written),
                    &written[..len]
                ),
            )
            .replace(format!("{} {}", &written[..len], &written[len..])),
            None if written[1..].starts_with(['d', 'w', 's', 'D', 'W', 'S']) && written.len() == 2 => {
                let message =
                    format!("`{written}` is programmer's notation: put it in a class, or the regex between slashes");
                Problem::syntax(span, message).replace(format!("[{written}]"))
            }
            None => Problem::syntax(span, format!("{} is not a command that a regex can have", shown(written))),
        });
    }

    fn power(&mut self, span: Span, after: &str) {
        self.has_power = true;
        let exponent = self.builder.slice(span)[1..].trim_start();
        let inside = exponent.trim_matches(['{', '}']).replace(unicode::is_space, "");
        let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let (min, max) = inside.split_once(',').unwrap_or((&inside, &inside));
        let (min, max) = match meaning(&inside) {
            Some(Piece::Repeat(min, max)) => (min, max),
            Some(Piece::Plus) => (1, None),
            _ if is_number(min) && (is_number(max) || max.is_empty()) => {
                self.builder.bounds(span, min, Some(max).filter(|max| !max.is_empty()))
            }
            _ => {
                let message = match inside.as_str() {
                    _ if self.pieces.is_empty() => {
                        "`^` needs something before it; programmer's notation goes between slashes, `/…/`"
                    }
                    exponent => not_a_power(exponent),
                };
                return self.builder.report(Problem::syntax(span, message));
            }
        };
        let more = &after[..after.bytes().take_while(u8::is_ascii_digit).count()];
        if is_number(exponent) && !more.is_empty() {
            let whole = Span::new(span.start, span.end + more.len() as u32);
            let message =
                format!("as in LaTeX, `^` takes one digit, so this is the power {exponent} and then {}", shown(more));
            let problem = Problem::warning(whole, message).reading("one power", format!("^{{{exponent}{more}}}"));
            self.builder.report(problem.reading("a power and then symbols", format!("^{{{exponent}}}{more}")));
        }
        self.push(span, Piece::Repeat(min, max));
    }

    /// Reads `<open>` or `<'any text'>`.
    fn named_symbol(&mut self, rest: Span) -> Span {
        let inside = &self.builder.slice(rest)[1..];
        let quoted = inside.starts_with('\'');
        let len = if quoted { extent::quoted(inside).len } else { extent::name_tail(inside) };
        if !(quoted || inside.starts_with(unicode::starts_name)) || !inside[len..].starts_with('>') {
            let span = Span::new(rest.start, rest.start + 1);
            self.builder.report(
                Problem::syntax(span, "expected a named symbol, such as `<open>`").reading("the symbol", r"\<"),
            );
            return span;
        }
        let inner = Span::new(rest.start + 1, rest.start + 1 + len as u32);
        let name = if quoted { self.builder.quoted_name(inner) } else { self.builder.bare_name(inner) };
        self.builder.refuse_empty(name);
        let span = Span::new(rest.start, inner.end + 1);
        self.push(span, Piece::Leaf(ExprKind::Symbol(Name { span, ..name })));
        span
    }
}

fn not_a_power(exponent: &str) -> &'static str {
    match exponent {
        "R" | "r" => "a regex has no reversal: use `reverse(…)` in a `let`",
        "c" | "C" => "the complement is written `~` before its operand",
        _ => "expected `*`, `+` or a number after `^`",
    }
}

fn not_a_symbol(span: Span, c: char) -> Problem {
    let symbol = spell::textbook_symbol(&c.to_string());
    match c {
        _ if unicode::is_illegible(c) => invisible_character(span, c),
        '.' => Problem::ambiguous(span, "`.` could mean any symbol, concatenation, or a full stop")
            .reading("any symbol", "Σ")
            .reading("concatenation", "·")
            .reading("a full stop", symbol),
        '"' | '“' | '”' => Problem::syntax(span, "a textbook regex has no quotes: each letter is a symbol")
            .reading("the symbol", symbol),
        _ => {
            let message = format!(
                "{} has no meaning in a textbook regex; the symbol is {}",
                shown(&c.to_string()),
                shown(&symbol)
            );
            Problem::syntax(span, message).replace(symbol)
        }
    }
}
