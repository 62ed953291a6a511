//! Adds and removes transitions in lines such as `p, q a, b -> r`, splitting a line where only part of it changes.

use fa_automata::StateId;
use fa_grammar::Span;
use fa_grammar::syntax::{Label, LabelKind, Name, Statement, Transition};

use super::Reviser;

/// The sources, the labels and the targets of a line, as text.
type Parts = [String; 3];

fn written([sources, labels, targets]: &Parts) -> String {
    format!("{sources} {labels} -> {targets}")
}

fn spans(line: &Transition) -> [Span; 3] {
    let cover = |names: &[Name]| names[0].span.cover(names[names.len() - 1].span);
    [cover(&line.sources), line.labels[0].span.cover(line.labels[line.labels.len() - 1].span), cover(&line.targets)]
}

impl<'a> Reviser<'a> {
    /// `is_added` says that a table has taken the new arrows.
    pub(super) fn revise_lines(&mut self, spelling: Option<&str>, is_added: bool) {
        let Some(from) = self.source() else { return };
        let mut added = self.revision.added.first().filter(|_| !is_added).map(|arrow| {
            let labels: Vec<String> = self.revision.added.iter().map(|arrow| self.label(&arrow.reads)).collect();
            [self.spelling(from), spelling.map_or_else(|| labels.join(", "), str::to_owned), self.spelling(arrow.to)]
        });
        let own_line = |statement: &'a Statement| match statement {
            Statement::Transition(line) if line.sources.iter().any(|name| self.is(name, from)) => Some(line),
            _ => None,
        };
        let lines: Vec<Option<&Transition>> = self.statements().iter().map(own_line).collect();
        let (mut untouched, mut last_split) = (Vec::new(), None);
        for (index, line) in lines.iter().enumerate() {
            let Some(line) = *line else { continue };
            let Some(mut pieces) = self.pieces(line, from) else {
                untouched.push(line);
                continue;
            };
            // A line that is only redirected or relabelled stays, with its comment.
            let parallel = pieces.iter().position(|piece| added.as_ref().is_some_and(|new| are_parallel(piece, new)));
            match (parallel, added.take_if(|_| parallel.is_some() || pieces.is_empty())) {
                (Some(at), Some([_, labels, _])) => pieces[at][1] += &format!(", {labels}"),
                (_, new) => pieces.extend(new),
            }
            self.replace_line(line, &pieces, lines.get(index + 1).is_some_and(Option::is_some));
            last_split = Some(line);
        }
        let Some(new) = added else { return };
        let is_parallel = |line: &&&Transition| are_parallel(&spans(line).map(|span| self.text(span).to_owned()), &new);
        match (untouched.iter().find(is_parallel), last_split.or(untouched.last().copied())) {
            (Some(line), _) => self.editor.replace(Span::at(spans(line)[1].end), &format!(", {}", new[1])),
            (None, Some(line)) => self.editor.insert_after_statement(line.span, &written(&new)),
            (None, None) => self.editor.push(self.block.braces.append(&[written(&new)])),
        }
    }

    /// The lines that say what is left of `line`, or `None` if it loses nothing.
    fn pieces(&self, line: &Transition, from: StateId) -> Option<Vec<Parts>> {
        let list =
            |spans: &mut dyn Iterator<Item = Span>| spans.map(|span| self.text(span)).collect::<Vec<_>>().join(", ");
        let all_labels = list(&mut line.labels.iter().map(|label| label.span));
        let mut own: Vec<Parts> = Vec::new();
        for target in &line.targets {
            let labels: Vec<String> = line.labels.iter().filter_map(|label| self.rest(from, label, target)).collect();
            let (labels, target) = (labels.join(", "), self.text(target.span));
            match own.iter_mut().find(|piece| piece[1] == labels) {
                Some(piece) => piece[2] += &format!(", {target}"),
                None => own.push([self.spelling(from), labels, target.to_owned()]),
            }
        }
        if own.iter().all(|piece| piece[1] == all_labels) {
            return None;
        }
        let others = list(&mut line.sources.iter().filter(|name| !self.is(name, from)).map(|name| name.span));
        own.insert(0, [others, all_labels, list(&mut line.targets.iter().map(|name| name.span))]);
        own.retain(|piece| piece.iter().all(|part| !part.is_empty()));
        Some(own)
    }

    /// What is left of a label on the way from `from` to `target`.
    fn rest(&self, from: StateId, label: &Label, target: &Name) -> Option<String> {
        let (automaton, revision) = (self.block.automaton, self.revision);
        let as_written = Some(self.text(label.span).to_owned());
        let edge = automaton.edges_from(from).find(|edge| edge.span == label.span && self.is(target, edge.to));
        let Some(edge) = edge else { return as_written };
        let reads = automaton.reads(edge);
        let rest = revision.remainder(from, reads, edge.to);
        // `else` gives way by itself to a new transition.
        let unclaimed = || revision.added.iter().try_fold(reads.clone(), |rest, arrow| rest.without(&arrow.reads));
        if rest.as_ref() == Some(reads)
            || (matches!(label.kind, LabelKind::Else) && rest.is_some() && rest == unclaimed())
        {
            return as_written;
        }
        rest.map(|rest| self.label(&rest))
    }

    /// Puts the first piece in the line's place, and the others after it.
    fn replace_line(&mut self, line: &Transition, pieces: &[Parts], heads_more: bool) {
        let Some((first, others)) = pieces.split_first() else {
            return self.editor.delete_with_comments(line.span, heads_more);
        };
        let code = |text: &str| text.split_whitespace().collect::<String>();
        for (span, text) in spans(line).into_iter().zip(first) {
            if code(self.text(span)) != code(text) {
                self.editor.replace_in(line.span, span, text);
            }
        }
        others.iter().for_each(|piece| self.editor.insert_after_statement(line.span, &written(piece)));
    }
}

fn are_parallel(left: &Parts, right: &Parts) -> bool {
    left[0] == right[0] && left[2] == right[2]
}
