//! Keeps a block formatted if it was, whatever an action does to it.

use fa_grammar::Span;
use fa_grammar::syntax::{Body, Item, ItemKind};

use crate::base::text::{newline_of, shared_length};
use crate::base::{Coded, Edit, apply_edits};
use crate::model::{FaultKind, File};

/// `edits`, which are in order, with those inside a formatted block changed to leave it formatted.
pub(crate) fn keeping_format(file: &File, edits: Vec<Edit>) -> Vec<Edit> {
    let block_of = |edit: &Edit| {
        let item = &file.syntax().items[file.item_at(edit.span.start)?];
        (is_block(item) && item.span.contains(edit.span) && edit.span.start < item.span.end).then_some(item.span)
    };
    let tidied = |group: &[Edit]| {
        let block = block_of(&group[0])?;
        let overlapping = edits.iter().filter(|edit| edit.span.start < block.end && block.start < edit.span.end);
        overlapping.map(block_of).all(|other| other.is_some()).then(|| formatted_edit(file, block, group))?
    };
    let groups = edits.chunk_by(|left, right| block_of(left) == block_of(right));
    groups.flat_map(|group| tidied(group).map_or_else(|| group.to_vec(), |edit| vec![edit])).collect()
}

fn is_block(item: &Item) -> bool {
    matches!(&item.kind, ItemKind::Definition(definition) if matches!(definition.body, Body::Automaton(_) | Body::Grammar(_)))
}

/// One edit in place of `edits`, if they would spoil the format of `block`.
fn formatted_edit(file: &File, block: Span, edits: &[Edit]) -> Option<Edit> {
    let newline = newline_of(file.text());
    let format = |text: &str| fa_grammar::format(&format!("{text}{newline}")).trim_end().to_owned();
    let old = &file.text()[block];
    // The formatter leaves a block with a syntax error as it is, formatted or not.
    let is_broken = (file.faults.iter())
        .any(|fault| fault.is_error() && matches!(fault.kind, FaultKind::Syntax(..)) && block.contains(fault.span));
    if is_broken || format(old) != old {
        return None;
    }
    let local =
        |edit: &Edit| Edit::new(Span::new(edit.span.start - block.start, edit.span.end - block.start), &edit.text);
    let edited = apply_edits(old, &edits.iter().map(local).collect::<Vec<_>>());
    let new = format(&edited);
    (new != edited).then(|| changed_lines(block.start, old, &new))
}

/// The edit that makes `new` of `old`, which is at `offset`, without the lines at either end that they share.
fn changed_lines(offset: u32, old: &str, new: &str) -> Edit {
    let head = shared_length(old.split_inclusive('\n'), new.split_inclusive('\n'));
    let tail = shared_length(old[head..].split_inclusive('\n').rev(), new[head..].split_inclusive('\n').rev());
    Edit::new(Span::new(offset + head as u32, offset + (old.len() - tail) as u32), &new[head..new.len() - tail])
}
