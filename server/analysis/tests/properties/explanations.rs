//! Each explanation ends in the answer of the engine, which is also that of the naive reference.

use fa_analysis::convert::Target;
use fa_analysis::explain::{Format, Request, Topic};
use fa_analysis::preview::View;
use fa_analysis::{Cancel, Failure, FileId};
use fastrand::Rng;

use crate::conversions::{analyse, assert_language, awkward_file};
use crate::generate::{self, NAMES};
use crate::seeds;

/// The `.fa` text that an explanation ends with.
fn outcome(text: &str) -> &str {
    text.strip_suffix("```\n").unwrap().rsplit_once("```fa\n").unwrap().1
}

fn states(text: &str) -> Option<usize> {
    let analysis = analyse(text);
    analysis.summary(analysis.find(FileId::ROOT, None).unwrap(), &Cancel::new()).unwrap().states
}

#[test]
fn explanations_end_in_the_right_answer() {
    let (cancel, mut explained, mut refused) = (Cancel::new(), 0, 0);
    for seed in seeds(14) {
        let rng = &mut Rng::with_seed(seed);
        let samples = generate::definitions(rng);
        let text = samples.iter().fold("alphabet {a, b, c}\n".to_owned(), |text, sample| text + &sample.text + "\n");
        let analysis = analyse(&text);
        let ids = NAMES.map(|name| analysis.find(FileId::ROOT, Some(name)).unwrap());
        for ((id, sample), &topic) in
            ids.iter().zip(&samples).flat_map(|one| Topic::ALL.iter().map(move |topic| (one, topic)))
        {
            let (language, word) = (&sample.language, generate::word(rng));
            let (mut request, mut order) = (Request::new(topic, Format::Markdown), Vec::new());
            request.word = (topic == Topic::Run).then(|| generate::letters(&word));
            request.other = (topic == Topic::Product).then_some(ids[0]);
            request.keeps_unreachable = topic == Topic::Minimize && seed % 2 == 0;
            if topic == Topic::Eliminate && analysis.kind(*id).is_automaton() {
                let mut states = analysis.picture(*id, View::Written, None, &cancel).unwrap().states;
                rng.shuffle(&mut states);
                order.extend(states.into_iter().take(rng.usize(..6)).map(|state| state.name));
                request.order = Some(order.join(", "));
            }
            let page = match analysis.explain(*id, &request, &cancel) {
                Err(Failure::Refused(reason)) if reason.contains("past the limit") => {
                    refused += 1;
                    continue;
                }
                page => page.unwrap().text,
            };
            explained += 1;
            let context = &format!("seed {seed}, {topic:?} of {} in\n{text}\n{page}", analysis.name(*id));
            let last = page.lines().last().unwrap();
            match topic {
                Topic::Run => assert_eq!(last.contains("` accepts "), language.accepts(&word), "{context}"),
                Topic::Nonregular => assert!(last.starts_with("There is no such proof"), "{context}"),
                Topic::Pumping => {
                    let dfa = analysis.minimal_dfa(*id, &cancel).unwrap();
                    let least = fa_automata::readable::least_pumping_length(&dfa, &fa_automata::Budget::unlimited());
                    assert!(last.ends_with(&format!("length is {}.", least.unwrap().length)), "{context}");
                    assert!(!page.contains("| no "), "{context}");
                }
                Topic::Eliminate => {
                    let removed = page.lines().filter_map(|line| line.strip_prefix("## Removing "));
                    let removed: Vec<&str> = removed.map(|name| name.trim_matches('`')).collect();
                    let is_asked =
                        |(name, removed): (&String, &&str)| name == removed || format!("'{name}'") == *removed;
                    assert!(removed.len() >= order.len() && order.iter().zip(&removed).all(is_asked), "{context}");
                    let result = page.rsplit_once("## Result").unwrap().1;
                    let regexes = result.split('`').skip(1).step_by(2);
                    for regex in
                        regexes.filter(|code| !NAMES.contains(code) && !code.starts_with("begin") && *code != "end")
                    {
                        assert_language(&format!("alphabet {{a, b, c}}\nregex R = {regex}"), language, context);
                    }
                    // A pattern only changes its notation, and is not made shorter.
                    if sample.text.contains("= /") {
                        continue;
                    }
                    let converted = analysis.convert(*id, Target::Regex, &cancel).unwrap();
                    let engine = converted.trim_end().rsplit_once(" = ").unwrap().1.replace('|', " ∪ ");
                    assert!(last.contains(&format!("`{engine}`")), "{context}");
                }
                Topic::Product => {
                    let both = language.combine(&samples[0].language, |left, right| left && right);
                    assert_language(outcome(&page), &both, context);
                }
                _ => assert_language(outcome(&page), language, context),
            }
            let (complete, partial) = language.minimal_sizes();
            match topic {
                Topic::Classes => assert_eq!(states(outcome(&page)), Some(complete), "{context}"),
                Topic::Minimize => {
                    assert!([complete, partial].map(Some).contains(&states(outcome(&page))), "{context}")
                }
                _ => {}
            }
        }
    }
    assert!(explained > 20 * refused, "{refused} refused, {explained} explained");
}

#[test]
fn awkward_names_stay_text() {
    for seed in seeds(15) {
        let analysis = analyse(&awkward_file(&mut Rng::with_seed(seed)));
        let id = analysis.find(FileId::ROOT, Some("M")).unwrap();
        for &topic in Topic::ALL {
            let explain = |format| {
                let mut request = Request::new(topic, format);
                request.word = (topic == Topic::Run).then(|| "\\|}\u{1b}".to_owned());
                request.other = (topic == Topic::Product).then_some(id);
                analysis.explain(id, &request, &Cancel::new()).unwrap().text
            };
            let (markdown, latex) = (explain(Format::Markdown), explain(Format::Latex));
            assert!(!markdown.contains(|one: char| one.is_control() && one != '\n'), "{markdown}");
            for table in markdown.split("\n\n").filter(|block| block.starts_with('|')) {
                let bars = |row: &str| row.replace("\\\\", "").replace("\\|", "").matches('|').count();
                assert!(table.lines().all(|row| bars(row) == bars(table.lines().next().unwrap())), "{table}");
            }
            let bare = latex.replace("\\\\", "").replace("\\{", "").replace("\\}", "");
            assert!(latex.is_ascii() && bare.matches('{').count() == bare.matches('}').count(), "{latex}");
        }
    }
}
