//! Adds and removes transitions in lines such as `p, q a, b -> r`, splitting a line where only part of it changes.

use fa_automata::StateId;
use fa_grammar::Span;
use fa_grammar::syntax::{Label, LabelKind, Name, Statement, Transition};
use rustc_hash::FxHashMap;

use super::Reviser;
use crate::model::Edge;

/// The sources, the labels and the targets of a line, as text.
type Parts = [String; 3];

fn written([sources, labels, targets]: &Parts) -> String {
    format!("{sources} {labels} -> {targets}")
}

/// The places of a line's sources, labels and targets.
fn lists(line: &Transition) -> [Vec<Span>; 3] {
    let of = |names: &[Name]| names.iter().map(|name| name.span).collect();
    [of(&line.sources), line.labels.iter().map(|label| label.span).collect(), of(&line.targets)]
}

/// The transitions out of the revised state, by the place of their label and the name of their target.
type Edges<'a> = FxHashMap<(Span, &'a str), &'a Edge>;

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
        let automaton = self.block.automaton;
        let edges: Edges =
            automaton.edges_from(from).map(|edge| ((edge.span, &automaton.names[edge.to]), edge)).collect();
        let frees_symbols = self.frees_symbols(from);
        let (mut untouched, mut last_split) = (Vec::new(), None);
        for line in self.statements().iter().filter_map(own_line).collect::<Vec<_>>() {
            let Some(mut pieces) =
                self.pieces(line, from, |label, target| self.rest(&edges, label, target, frees_symbols))
            else {
                untouched.push(line);
                continue;
            };
            // A line that is only redirected or relabelled stays, with its comment.
            let parallel = pieces.iter().position(|piece| added.as_ref().is_some_and(|new| are_parallel(piece, new)));
            match (parallel, added.take_if(|_| parallel.is_some() || pieces.is_empty())) {
                (Some(at), Some([_, labels, _])) => pieces[at][1] += &format!(", {labels}"),
                (_, new) => pieces.extend(new),
            }
            self.replace_line(line, &pieces);
            last_split = Some(line);
        }
        let Some(new) = added else { return };
        let is_parallel = |line: &&&Transition| are_parallel(&self.parts(line), &new);
        match (untouched.iter().find(is_parallel), last_split.or(untouched.last().copied())) {
            (Some(line), _) => {
                self.editor.replace(Span::at(line.labels[line.labels.len() - 1].span.end), &format!(", {}", new[1]))
            }
            (None, Some(line)) => self.editor.insert_after_statement(line.span, &written(&new)),
            (None, None) => self.editor.push(self.block.braces.append(&[written(&new)])),
        }
    }

    fn parts(&self, line: &Transition) -> Parts {
        lists(line).map(|list| list.iter().map(|&span| self.text(span)).collect::<Vec<_>>().join(", "))
    }

    /// Whether `from` stops reading a symbol, which an `else` of its own would then take over.
    fn frees_symbols(&self, from: StateId) -> bool {
        let automaton = self.block.automaton;
        !self.result.missing_symbols(from).intersection(&automaton.alphabet).is_subset(&automaton.missing_symbols(from))
    }

    /// The lines that say what is left of `line`, or `None` if it stays as it is.
    fn pieces(
        &self,
        line: &Transition,
        from: StateId,
        rest: impl Fn(&Label, &Name) -> Option<String>,
    ) -> Option<Vec<Parts>> {
        let [_, all_labels, all_targets] = self.parts(line);
        let mut own: Vec<Parts> = Vec::new();
        for target in &line.targets {
            let labels: Vec<String> = line.labels.iter().filter_map(|label| rest(label, target)).collect();
            let (labels, target) = (labels.join(", "), self.text(target.span));
            match own.iter_mut().find(|piece| piece[1] == labels) {
                Some(piece) => piece[2] += &format!(", {target}"),
                None => own.push([self.spelling(from), labels, target.to_owned()]),
            }
        }
        if own.iter().all(|piece| piece[1] == all_labels) {
            return None;
        }
        let others = line.sources.iter().filter(|name| !self.is(name, from)).map(|name| self.text(name.span));
        own.insert(0, [others.collect::<Vec<_>>().join(", "), all_labels, all_targets]);
        own.retain(|piece| piece.iter().all(|part| !part.is_empty()));
        Some(own)
    }

    /// What is left of a label on the way to `target`.
    fn rest(&self, edges: &Edges, label: &Label, target: &Name, frees_symbols: bool) -> Option<String> {
        let is_else = matches!(label.kind, LabelKind::Else);
        let as_written = Some(self.text(label.span).to_owned()).filter(|_| !(is_else && frees_symbols));
        let Some(edge) = edges.get(&(label.span, &self.block.file.syntax().names[target.id])) else {
            return as_written;
        };
        let reads = self.block.automaton.reads(edge);
        let rest = self.revision.remainder(edge.from, reads, edge.to)?;
        // `else` gives way by itself to a new transition.
        let is_unchanged = rest == *reads || (is_else && reads.left_by(&self.revision.added).as_ref() == Some(&rest));
        as_written.filter(|_| is_unchanged).or_else(|| Some(self.label(&rest)))
    }

    /// Puts the first piece in the line's place, and the others after it.
    fn replace_line(&mut self, line: &Transition, pieces: &[Parts]) {
        let Some((first, others)) = pieces.split_first() else { return self.editor.delete_with_comments(line.span) };
        for ((list, old), new) in lists(line).iter().zip(self.parts(line)).zip(first) {
            if others.is_empty() {
                self.editor.replace_list(line.span, list, new);
            } else if old != *new {
                // A member that leaves the list lives on in another piece, so its comment stays too.
                self.editor.replace_in(line.span, list[0].cover(list[list.len() - 1]), new);
            }
        }
        others.iter().for_each(|piece| self.editor.insert_after_statement(line.span, &written(piece)));
    }
}

fn are_parallel(left: &Parts, right: &Parts) -> bool {
    left[0] == right[0] && left[2] == right[2]
}
