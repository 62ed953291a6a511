//! Marks for a spreadsheet, in which no cell is a formula.

use fa_formats::escape::visible;

use super::Class;

/// The characters that start a formula, with the full-width forms that some spreadsheets read alike.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

pub(super) fn render(class: &Class) -> String {
    let criteria = class.spec.criteria();
    let mut header: Vec<String> = ["path", "score", "max_score", "needs_review", "group"].map(String::from).into();
    header.extend((1..).zip(criteria).map(|(number, criterion)| format!("claim {number}: {}", criterion.title)));
    header.push("feedback".to_owned());

    let mut groups = vec![Vec::new(); class.marks.len()];
    for (number, group) in (1_usize..).zip(&class.groups) {
        group.members.iter().for_each(|&member| groups[member].push(number.to_string()));
    }
    let rows = class.submissions().zip(groups).map(|((path, marks), groups)| {
        let mut row = vec![path.to_string_lossy().into_owned(), marks.score().to_string()];
        row.extend([class.spec.max_score().to_string(), marks.needs_review().to_string(), groups.join(" ")]);
        row.extend(marks.claims.iter().map(|mark| mark.score.to_string()));
        let numbered = (1..).zip(&marks.claims).filter(|(_, mark)| !mark.feedback.is_empty());
        let feedback = numbered.map(|(number, mark)| format!("claim {number}: {}", mark.feedback.join("; ")));
        let reasons = marks.review_reasons().map(|reason| format!("needs review: {reason}"));
        row.push(reasons.chain(marks.problems.iter().cloned()).chain(feedback).collect::<Vec<_>>().join(" | "));
        row
    });

    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in [header].into_iter().chain(rows) {
        writer
            .write_record(row.iter().map(|cell| escape_formulas(cell)))
            .expect("rows are of one length, and go to memory");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("writing to memory succeeds")).into_owned()
}

/// A cell with its formulas escaped, also after each `;`, where some spreadsheets start a new cell.
fn escape_formulas(cell: &str) -> String {
    let guard = |piece: &str| {
        let is_formula =
            piece.trim_start_matches(|first: char| first.is_whitespace() || first == '"').starts_with(FORMULA_STARTS);
        format!("{}{piece}", if is_formula { "'" } else { "" })
    };
    visible(cell).split_inclusive(';').map(guard).collect()
}
