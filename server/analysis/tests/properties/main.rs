//! Seeded random files, checked against a naive reference that shares no code with the product.

mod conversions;
mod edits;
mod explanations;
mod fixes;
mod generate;
mod gestures;
mod naive;
mod repairs;
mod verdicts;

use fa_analysis::{Analysis, Cache, NoFiles, Settings, Source};

fn analyse(text: &str) -> Analysis {
    Analysis::new(
        Source::new("random.fa", text.to_owned()),
        &NoFiles("no imports"),
        &Settings::default(),
        &Cache::default(),
    )
}

/// `FA_SEEDS=20000` searches further.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("FA_SEEDS").map_or(usual, |count| count.parse().unwrap())
}
