use std::path::Path;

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
