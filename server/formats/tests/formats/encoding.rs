use std::path::Path;

use encoding_rs::{BIG5, EUC_KR, GB18030, GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1253, WINDOWS_1254};
use fa_formats::encoding::{decode, line_at, read_file, read_stream};

const TEXT: &str = "# Über “quotes”\r\ndfa A { start é }\r";
const WINDOWS_1252: &[u8] = b"# \xdcber \x93quotes\x94\r\ndfa A { start \xe9 }\r";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn refusal(bytes: &[u8]) -> String {
    decode(bytes.to_vec()).unwrap_err().to_string()
}

#[test]
fn every_encoding_gives_the_same_text_and_is_written_back_as_it_was() {
    let marked = format!("\u{feff}{TEXT}");
    for (name, bytes) in [
        ("UTF-8", TEXT.as_bytes().to_vec()),
        ("UTF-8", marked.as_bytes().to_vec()),
        ("UTF-16LE", utf16(TEXT, u16::to_le_bytes)),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(TEXT, u16::to_be_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("windows-1252", WINDOWS_1252.to_vec()),
    ] {
        let decoded = decode(bytes.clone()).unwrap();
        assert_eq!((decoded.text.as_str(), decoded.encoding.name()), (TEXT, name));
        assert_eq!(decoded.encoding.encode(TEXT).unwrap(), bytes);
        assert_eq!(decoded.remark.is_some(), name == "windows-1252");
    }
}

#[test]
fn a_code_page_refuses_text_that_it_cannot_hold() {
    let encoding = decode(WINDOWS_1252.to_vec()).unwrap().encoding;
    assert!(encoding.encode("ε").unwrap_err().to_string().contains("windows-1252"));
}

#[test]
fn xml_declares_its_encoding() {
    let text = |label: &str, body: &[u8]| {
        let bytes = [format!("<?xml version='1.0' encoding='{label}'?>").as_bytes(), body].concat();
        decode(bytes).map(|decoded| decoded.text.chars().last().unwrap()).map_err(|error| error.to_string())
    };
    assert_eq!(text("ISO-8859-7", b"\xeb"), Ok('λ'));
    assert_eq!(text("Shift_JIS", b"\x83\xc9"), Ok('λ'));
    assert_eq!(text("UTF-16", "λ".as_bytes()), Ok('λ'));
    assert_eq!(text("UTF-8", b"\xe9"), Ok('é'));
    assert_eq!(text("nonsense", b"a"), Ok('a'));
    assert!(text("ISO-8859-1", "λ".as_bytes()).unwrap_err().contains("declares"));
    assert!(text("nonsense", b"\xe9").unwrap_err().contains("declares"));
}

#[test]
fn what_is_not_text_is_named() {
    assert!(refusal(b"%PDF-1.7").contains("PDF"));
    assert!(refusal(b"{\\rtf1 dfa}").contains("RTF"));
    assert!(refusal(b"\xff\xfe\0\0a\0\0\0").contains("UTF-32"));
    assert!(refusal(b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0").contains("binary"));
    assert!(refusal(b"\xe9\x01\x02").contains("binary"));
}

#[test]
fn damage_is_refused_with_its_line() {
    assert!(refusal(b"\xce\xb5\r\n\r\xe9").contains("line 3 is not valid UTF-8"));
    assert!(refusal(b"\xef\xbb\xbf\n\xe9").contains("line 2 is not valid UTF-8"));
    assert!(refusal(b"\xff\xfea\0\n\0\x3d\xd8").contains("line 2 is not valid UTF-16LE"));
    assert!(refusal(b"a\n\x81b").contains("line 2 is in an encoding"));
    assert_eq!([0, 1, 2, 3, 99].map(|offset| line_at(b"a\r\nb\n", offset)), [1, 1, 1, 2, 3]);
}

#[test]
fn only_regular_files_within_the_limit_are_read() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    let cause = |path: &Path, limit| read_file(path, limit).unwrap_err().to_string();
    assert!(read_file(&folder.join("Cargo.toml"), 1 << 20).unwrap().text.contains("fa-formats"));
    assert!(cause(&folder.join("Cargo.toml"), 10).contains("limit of 10 bytes"));
    assert!(cause(&folder.join("missing"), 10).contains("no such file"));
    assert!(cause(folder, 10).contains("a folder"));
    assert!(read_stream(std::io::repeat(b'a'), 1 << 20).unwrap_err().to_string().contains("limit of 1 MiB"));
    assert_eq!(read_stream(&b"abc"[..], 3).unwrap().text, "abc");
}

#[cfg(unix)]
#[test]
fn a_pipe_or_a_device_is_refused_without_waiting() {
    let pipe = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("pipe-{}", std::process::id()));
    assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    let cause = read_file(&pipe, 10).unwrap_err().to_string();
    std::fs::remove_file(&pipe).unwrap();
    assert!(cause.contains("a pipe"));
    assert!(read_file(Path::new("/dev/zero"), 10).unwrap_err().to_string().contains("a device"));
}

const COMMENTS: [(&encoding_rs::Encoding, &str); 14] = [
    (GBK, "接受以 0 结尾的串"),
    (GBK, "有限状态机"),
    (GB18030, "接受所有包含 😀 的字符串"),
    (BIG5, "接受偶數個零的字串"),
    (SHIFT_JIS, "偶数個の0を受理する"),
    (SHIFT_JIS, "遷移の表です"),
    (EUC_KR, "짝수 개의 0을 받아들인다"),
    (WINDOWS_1251, "Чётное число нулей"),
    (WINDOWS_1251, "Её состояния и переходы автомата"),
    (WINDOWS_1250, "Přijímá slova se sudým počtem nul"),
    (WINDOWS_1250, "Słowa kończące się zerem"),
    (WINDOWS_1253, "Δέχεται λέξεις με άρτιο πλήθος"),
    (WINDOWS_1254, "Çift sayıda sıfır içeren başlangıç"),
    (encoding_rs::WINDOWS_1252, "Reconnaît « ab » de même"),
];

fn commented(comment: &str) -> String {
    format!("# {comment}\r\ndfa A {{ start p }}\r\n")
}

#[test]
fn a_short_comment_shows_a_legacy_encoding() {
    for (charset, comment) in COMMENTS {
        let text = "# plain\n".repeat(10_000) + &commented(comment);
        let bytes = charset.encode(&text).0.into_owned();
        let decoded = decode(bytes.clone()).unwrap_or_else(|error| panic!("{comment}: {error}"));
        assert_eq!(decoded.encoding.name(), charset.name(), "{comment}");
        assert!(decoded.text == text && decoded.encoding.encode(&text).unwrap() == bytes, "{comment}");
        assert!(decoded.remark.unwrap().to_lowercase().contains(&charset.name().to_lowercase()));
    }
}

#[test]
fn western_symbols_stay_in_windows_1252() {
    for text in ["alphabet {ä, ö, ü}", "let A = ¬B", "regex R = (é+è)*à", "M accepts “êtê”", "p ð -> q", "[à-ÿ]"]
    {
        assert_eq!(decode(encoding_rs::WINDOWS_1252.encode(text).0.into_owned()).unwrap().text, text);
    }
}

#[test]
fn the_symbols_of_a_file_in_windows_1252_keep_their_meaning() {
    for comment in ["", "# Größe", "# años, ±1 µ, naïve"] {
        for code in
            ["regex R = /[a-zàâäéèêëïñö]/", "regex R = aµ", "let A = \"èåàöú\"", "nfa N { start p; p \"£ê\" -> p }"]
        {
            let text = format!("{comment}\n{code}\n");
            assert_eq!(decode(encoding_rs::WINDOWS_1252.encode(&text).0.into_owned()).unwrap().text, text);
        }
    }
}

#[test]
fn one_damaged_byte_never_makes_utf8_another_encoding() {
    let mut rng = fastrand::Rng::with_seed(6);
    for comment in COMMENTS.map(|(_, comment)| comment).into_iter().chain(["p ε → q", "é, è"]) {
        for _ in 0..100 {
            let mut bytes = commented(comment).into_bytes();
            let at = rng.usize(..bytes.len());
            bytes.splice(at..at + rng.usize(..2), rng.bool().then(|| rng.u8(b' '..)));
            if str::from_utf8(&bytes).is_err() {
                assert!(refusal(&bytes).contains("is not valid UTF-8"), "{bytes:?}");
            }
        }
    }
    assert!(refusal(b"p a \xe2\x86 q").contains("line 1 is not valid UTF-8"));
    for (charset, comment) in COMMENTS {
        assert!(
            refusal(&["p ε -> q\n".as_bytes(), &charset.encode(comment).0].concat())
                .contains("line 2 is not valid UTF-8")
        );
    }
}

#[test]
fn a_character_with_two_codes_is_never_written_with_the_other() {
    let bytes = [&SHIFT_JIS.encode("# ゆえに ").0[..], b"\x87\x9a"].concat();
    let decoded = decode(bytes).unwrap();
    assert_eq!(decoded.text, "# ゆえに ∵");
    assert!(decoded.encoding.encode(&decoded.text).unwrap_err().to_string().contains("would change"));
}

#[test]
fn a_later_line_keeps_the_encoding_of_an_earlier_one() {
    let encoding = decode(WINDOWS_1251.encode("Чётное число").0.into_owned()).unwrap().encoding;
    assert_eq!(encoding.decode(b"\xe0").unwrap(), "а");
}
