//! Running text that belongs to no format yet. What the user wrote is kept apart from our prose, and so stays text.

/// Prose in which each `{}` takes the next argument, and `$p$` is a variable.
macro_rules! text {
    ($template:expr $(, $argument:expr)* $(,)?) => {
        $crate::explain::text::Text::fill($template, vec![$($crate::explain::text::Text::from($argument)),*])
    };
}

#[derive(Clone, Debug)]
pub(super) enum Inline {
    Prose(String),
    Variable(String),
    /// Anything that comes from the user.
    Code(String),
    Regex {
        text: String,
        latex: String,
    },
}

#[derive(Clone, Debug, Default)]
pub(super) struct Text(pub(super) Vec<Inline>);

impl Text {
    pub(super) fn fill(template: &str, arguments: Vec<Text>) -> Text {
        debug_assert_eq!(template.matches("{}").count(), arguments.len(), "{template}");
        let (mut parts, mut arguments) = (Vec::new(), arguments.into_iter());
        for piece in template.split("{}") {
            let kinds = [Inline::Prose, Inline::Variable].into_iter().cycle();
            parts.extend(piece.split('$').zip(kinds).map(|(text, kind)| kind(text.to_owned())));
            parts.extend(arguments.next().unwrap_or_default().0);
        }
        Text(parts)
    }

    pub(super) fn code(text: impl Into<String>) -> Text {
        Text(vec![Inline::Code(text.into())])
    }

    pub(super) fn join(parts: impl IntoIterator<Item = Text>, separator: &str) -> Text {
        let separated = parts.into_iter().flat_map(|part| [Text::from(separator), part]).skip(1);
        Text(separated.flat_map(|part| part.0).collect())
    }

    /// `a, b and c`.
    pub(super) fn list(parts: impl IntoIterator<Item = Text>) -> Text {
        let mut parts: Vec<Text> = parts.into_iter().collect();
        match parts.pop() {
            Some(last) if !parts.is_empty() => Text::join([Text::join(parts, ", "), last], " and "),
            last => last.unwrap_or_default(),
        }
    }

    /// The text without any markup.
    pub(super) fn plain(&self) -> String {
        let text = |part: &Inline| match part {
            Inline::Prose(text) | Inline::Variable(text) | Inline::Code(text) | Inline::Regex { text, .. } => {
                text.clone()
            }
        };
        self.0.iter().map(text).collect()
    }
}

impl From<&str> for Text {
    fn from(prose: &str) -> Text {
        Text::from(prose.to_owned())
    }
}

impl From<String> for Text {
    fn from(prose: String) -> Text {
        Text(vec![Inline::Prose(prose)])
    }
}

impl From<usize> for Text {
    fn from(number: usize) -> Text {
        Text::from(number.to_string())
    }
}

impl From<&Text> for Text {
    fn from(text: &Text) -> Text {
        text.clone()
    }
}

pub(super) fn yes_or_no(answer: bool) -> Text {
    Text::from(if answer { "yes" } else { "no" })
}
