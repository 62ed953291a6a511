//! Verdicts, witnesses and figures.

use fa_analysis::{Cancel, Claim, FileId, Side, Size, Verdict};
use fastrand::Rng;

use crate::generate::{self, NAMES, Sample};
use crate::naive::{LETTERS, Language};
use crate::{analyse, seeds};

fn file(definitions: &[Sample]) -> String {
    definitions.iter().fold("alphabet {a, b, c}\n".to_owned(), |text, definition| text + &definition.text + "\n")
}

fn witness(claim: &Claim) -> Option<Vec<usize>> {
    let letter =
        |symbol: &fa_automata::Symbol| LETTERS.iter().position(|&letter| symbol.as_char() == Some(letter)).unwrap();
    claim.witness.as_ref().map(|word| word.iter().map(letter).collect())
}

/// The claim fails exactly if `wrong` has a word, and then shows a shortest one.
#[track_caller]
fn assert_refuted_by(claim: &Claim, wrong: &Language, text: &str) {
    assert_eq!(claim.verdict, if wrong.shortest().is_some() { Verdict::Fails } else { Verdict::Holds }, "{text}");
    assert_eq!(witness(claim).map(|word| word.len()), wrong.shortest(), "{text}");
    assert!(witness(claim).is_none_or(|word| wrong.accepts(&word)), "{text}");
}

#[test]
fn claims_agree_with_the_reference() {
    for seed in seeds(150) {
        let mut rng = Rng::with_seed(seed);
        let definitions = generate::definitions(&mut rng);
        let (first, third, word) = (&definitions[0].language, &definitions[2].language, generate::word(&mut rng));
        let claims = [
            "First == Third",
            "First <= Third",
            "First >= Third",
            "Third is empty",
            "Third is universal",
            "First != Third",
            "First < First | Third",
            "First | Third > Third",
            "Third is finite",
            "Third is not infinite",
            &format!("Third accepts \"{}\"", generate::letters(&word)),
            &format!("Third rejects \"{}\"", generate::letters(&word)),
        ];
        let text = file(&definitions) + &claims.map(|claim| format!("assert {claim}\n")).concat();
        let claims = analyse(&text).report(&Cancel::new()).unwrap().claims;

        let (only_first, only_third) = (first.combine(third, |l, r| l && !r), first.combine(third, |l, r| r && !l));
        let differing = first.combine(third, |l, r| l != r);
        for (claim, wrong) in claims.iter().zip([&differing, &only_first, &only_third, third, &third.complement()]) {
            assert_refuted_by(claim, wrong, &text);
        }
        for claim in &claims[..3] {
            let side = witness(claim).map(|word| if first.accepts(&word) { Side::Left } else { Side::Right });
            assert_eq!(claim.accepted_by, side, "{text}");
        }
        let is_finite = third.size().is_some();
        let has_words = [&differing, &only_third, &only_first].map(|language| language.shortest().is_some());
        let expected = [&has_words[..], &[is_finite, is_finite, third.accepts(&word), !third.accepts(&word)]].concat();
        assert_eq!(
            claims[5..].iter().map(|claim| claim.verdict == Verdict::Holds).collect::<Vec<_>>(),
            expected,
            "{text}"
        );
        assert_eq!(witness(&claims[8]).map(|word| third.accepts(&word)), (!is_finite).then_some(true), "{text}");
    }
}

#[test]
fn figures_agree_with_the_reference() {
    for seed in seeds(80) {
        let definitions = generate::definitions(&mut Rng::with_seed(seed));
        let text = file(&definitions);
        let analysis = analyse(&text);
        for (name, Sample { language, .. }) in NAMES.iter().zip(&definitions) {
            let summary = analysis.summary(analysis.find(FileId::ROOT, Some(name)).unwrap(), &Cancel::new()).unwrap();
            assert_eq!(
                summary.minimal_complete.zip(summary.minimal_partial),
                Some(language.minimal_sizes()),
                "{name} in {text}"
            );
            assert_eq!(
                summary.size,
                Some(language.size().map_or(Size::Infinite, |size| Size::Finite(size.into()))),
                "{text}"
            );
            assert_eq!(summary.examples.first().map(Vec::len), language.shortest(), "{name} in {text}");
        }
    }
}

#[test]
fn minimized_files_are_minimal_and_equal() {
    for seed in seeds(80) {
        let definitions = generate::definitions(&mut Rng::with_seed(seed));
        let text = file(&definitions);
        let (analysis, cancel) = (analyse(&text), Cancel::new());
        for (name, sample) in NAMES.iter().zip(&definitions) {
            let minimal = analysis.minimize(analysis.find(FileId::ROOT, Some(name)).unwrap(), &cancel).unwrap();
            let (complete, partial) = sample.language.minimal_sizes();
            let was_complete_dfa = sample.text.starts_with("dfa")
                && analyse(&format!("{text}assert {name} is complete")).report(&cancel).unwrap().claims[0].verdict
                    == Verdict::Holds;
            let size = if was_complete_dfa { complete } else { partial };
            let renamed = minimal.replacen(name, "Result", 1);
            let both = format!(
                "{text}{renamed}assert Result == {name}\nassert Result is minimal\nassert states(Result) == {size}"
            );
            let verdicts: Vec<Verdict> =
                analyse(&both).report(&cancel).unwrap().claims.iter().map(|claim| claim.verdict).collect();
            assert_eq!(verdicts, [Verdict::Holds; 3], "{both}");
        }
    }
}
