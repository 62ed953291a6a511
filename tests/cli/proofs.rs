//! Proofs that a language is not regular.

use crate::descriptions::rows;
use crate::support::{Folder, column};

fn verdict(file: &str) -> String {
    column(&Folder::new().pipe("check - --format json --timeout 200", file).json()["files"][0]["claims"], "verdict")
        .concat()
}

#[test]
fn each_proof_of_the_coursework_gets_its_verdict() {
    for (file, cells) in rows("proofs.tsv") {
        let file = format!("{file}assert L is not regular by {}", cells[0]);
        assert_eq!(verdict(&file), cells[1], "{file}");
    }
}

#[test]
fn each_exercise_is_decided_regular_or_not() {
    for (file, cells) in rows("descriptions.tsv") {
        let expected = if cells[0] == "not regular" { "fails" } else { "holds" };
        assert_eq!(verdict(&format!("{file}assert L is regular")), expected, "{file}");
    }
}

#[test]
fn a_model_answer_is_written_for_a_language_and_a_proof_is_none() {
    let folder = Folder::new().with("a.fa", "alphabet {a, b}\nlet L = { a^n b^n | n >= 0 }\nproof P = pumping a^p b^p");
    folder.fa("explain nonregular a.fa").exits(0).prints("## By a fooling set").prints("## By the pumping lemma");
    folder.fa("explain nonregular a.fa --format latex").exits(0).prints(r"$\mathtt{a}^{i}\,\mathtt{b}^{i}$");
    folder.fa("explain nonregular -e $a*$").exits(0).prints("is regular");
    folder.fa("info a.fa").exits(0).prints("not regular, by fooling a^i with b^i");
    folder.fa("minimize a.fa:P").exits(2).remarks("P is a proof");
}

#[test]
fn the_arithmetic_keeps_to_the_time_limit() {
    let word = "(abb)^p (aab)^(2p) (ab)^p ".repeat(12);
    let file = format!("alphabet {{a, b}}\nassert {{ x y x^R y x | |x| > |y| }} is not regular by pumping {word}");
    Folder::new().pipe("check - --timeout 0.3", file).prints("within the time limit");
}
