//! Files as people save them give the result of a clean file, or a message that names the cause.

use unicode_normalization::UnicodeNormalization;

use crate::support::{Folder, column, jflap};

pub(crate) struct Saving {
    pub(crate) name: &'static str,
    pub(crate) save: fn(&str) -> Vec<u8>,
}

fn utf_16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

/// For text within Latin-1.
pub(crate) const SAVINGS: [Saving; 8] = [
    Saving { name: "byte-order mark", save: |text| format!("\u{feff}{text}").into() },
    Saving {
        name: "UTF-16LE",
        save: |text| utf_16(&format!("\u{feff}{text}").replace('\n', "\r\n"), u16::to_le_bytes),
    },
    Saving { name: "UTF-16BE", save: |text| utf_16(&format!("\u{feff}{text}"), u16::to_be_bytes) },
    Saving { name: "UTF-16 without a mark", save: |text| utf_16(text, u16::to_le_bytes) },
    Saving { name: "Windows-1252", save: |text| text.chars().map(|character| character as u8).collect() },
    Saving { name: "CRLF", save: |text| text.replace('\n', "\r\n").into() },
    Saving { name: "CR", save: |text| text.replace('\n', "\r").into() },
    Saving { name: "decomposed", save: |text| text.nfd().collect::<String>().into() },
];

const CLEAN: &str = "# Größe\ndfa Über {\n  start gerade\n  accept ungerade\n  gerade é -> ungerade\n  \
                     ungerade é -> gerade\n}\nassert Über accepts \"ééé\"\nassert Über == /é+/ - \"é\"\n";

#[test]
fn verdicts_and_lines_do_not_depend_on_how_a_file_is_saved() {
    let claims =
        |bytes| Folder::new().with("a.fa", bytes).fa("check a.fa --format json").json()["files"][0]["claims"].take();
    let clean = claims(CLEAN.as_bytes().to_vec());
    assert_eq!(column(&clean, "verdict"), ["holds", "fails"]);
    let facts = |claims| ["line", "verdict", "witness", "accepted_by"].map(|field| column(&claims, field));
    for Saving { name, save } in SAVINGS {
        assert_eq!(facts(claims(save(CLEAN))), facts(clean.clone()), "{name}");
        Folder::new().pipe("check -", save(CLEAN)).prints("-:9:1").prints("\n9 | assert ");
    }
}

#[test]
fn every_format_is_read_alike_as_operand_import_and_submission() {
    let samples = [
        ("a.fa", CLEAN.to_owned()),
        ("a.jff", jflap("é")),
        ("a.dot", "digraph {\n \"\" -> p\n q [peripheries=2]\n p -> q -> p [label=\"é\"]\n}\n".to_owned()),
        ("a.mata", "@NFA-explicit\n%Initial p\n%Final q\np é q\nq é p\n".to_owned()),
    ];
    for (file, text) in samples {
        let member = if file == "a.fa" { ".Über" } else { "" };
        let folder = Folder::new()
            .with("spec.fa", "assert Submission == /é(éé)*/")
            .with("user.fa", format!("import \"{file}\" as A\nassert A{member} == /é(éé)*/"));
        for Saving { name, save } in SAVINGS {
            folder.write(file, save(&text));
            for command in
                [format!("equiv {file} -e /é(éé)*/"), "check user.fa".to_owned(), format!("grade spec.fa {file}")]
            {
                let ran = folder.fa(&command);
                ran.require(ran.status == 0, name);
                let is_said = format!("{}{}", ran.stdout, ran.stderr).to_lowercase().contains("windows-1252");
                ran.require(is_said == (name == "Windows-1252"), "a guess, and only a guess, must be told");
            }
        }
    }
}

#[test]
fn legacy_encodings_are_read_and_named() {
    for (encoding, name, comment, symbol) in [
        (encoding_rs::GBK, "GBK", "接受包含奇数个符号的字符串", "甲"),
        (encoding_rs::SHIFT_JIS, "Shift", "奇数個の記号を含む文字列を受理する", "あ"),
        (encoding_rs::EUC_KR, "EUC-KR", "홀수 개의 기호를 가진 문자열을 받아들인다", "가"),
        (encoding_rs::WINDOWS_1251, "1251", "принимает слова нечётной длины", "ж"),
        (encoding_rs::WINDOWS_1250, "1250", "přijímá všechna slova liché délky, žádná další", "č"),
        (encoding_rs::WINDOWS_1253, "1253", "Άρτιες λέξεις απορρίπτονται από το αυτόματο", "ψ"),
    ] {
        let text = format!("# {comment}\nregex R = {symbol}({symbol}{symbol})*\n");
        let bytes = encoding.encode(&text).0.into_owned();
        let folder =
            Folder::new().with("a.fa", &bytes).with("spec.fa", format!("assert Submission accepts \"{symbol}\""));
        folder.fa("check a.fa").exits(0).remarks(name);
        folder.fa("grade spec.fa a.fa").exits(0).prints(name);
        folder.fa("fmt a.fa").exits(0);
        assert_eq!(folder.read("a.fa"), bytes, "{name}");
    }
}

#[test]
fn word_lists_are_read_alike() {
    for Saving { name, save } in SAVINGS {
        assert_eq!(
            Folder::new().pipe("run -e /é+/", save("éé\né\n")).stdout,
            "accept \"éé\"\naccept \"é\"\n",
            "{name}"
        );
    }
}

#[test]
fn text_from_slides_is_read_or_its_cause_is_named() {
    let pasted = [
        (CLEAN.replace(' ', "\u{a0}"), "no-break space"),
        (CLEAN.replace("\"ééé\"", "“ééé”"), "curly"),
        (CLEAN.replace("->", "–>"), "dash"),
        (CLEAN.replace(" - ", " — "), "dash"),
        (CLEAN.replace("dfa", "DFA"), "`dfa`"),
    ];
    let check = |text: &str| Folder::new().pipe("check - --format json", text).json()["files"][0].take();
    let clean = check(CLEAN);
    for (text, cause) in pasted {
        let found = check(&text);
        let first = &found["diagnostics"][0];
        let is_named = first["message"].as_str().unwrap().contains(cause) && first["fixes"][0].is_string();
        assert!(is_named || column(&found["claims"], "witness") == column(&clean["claims"], "witness"), "{found}");
    }
}

#[test]
fn a_file_that_is_not_text_is_named_for_what_it_is() {
    Folder::new().with("a.fa", b"%PDF-1.7\n\xe2\xe3\0").fa("check a.fa").exits(2).remarks("a PDF document");
}
