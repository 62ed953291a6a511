//! Converts between URIs and paths, and normalizes both, since one file has many names.

use std::path::{Component, Path, PathBuf, Prefix};

use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, percent_encode};
use tower_lsp::lsp_types::Url;

use crate::spelling;

/// The characters that are escaped in the name of a file or a host.
const ESCAPED: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'#')
    .add(b'%')
    .add(b'<')
    .add(b'>')
    .add(b'?')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// A map key that is equal for two spellings of one URI, such as `file:///c%3A/a` and `file:///C:/a`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct UriKey {
    host: String,
    rest: Vec<u8>,
}

impl UriKey {
    pub(crate) fn of(uri: &Url) -> UriKey {
        const PREFIX: &[u8] = b"file:///";
        let spelled = spelling::of(uri);
        let (host, rest) = match FileUri::of(&spelled) {
            Some(FileUri { host, local }) => (host.to_lowercase(), local.into()),
            None => (String::new(), spelled.into_owned()),
        };
        let mut rest: Vec<u8> = percent_decode_str(&rest).collect();
        if matches!(rest.strip_prefix(PREFIX), Some([_, b':', ..])) {
            rest[PREFIX.len()].make_ascii_lowercase();
        }
        UriKey { host, rest }
    }
}

/// A `file:` URI with its host set apart, since `Url` takes only hosts that are domain names.
struct FileUri {
    /// The decoded host, which is empty for this machine.
    host: String,
    local: Url,
}

impl FileUri {
    fn of(spelled: &str) -> Option<FileUri> {
        let (_, rest) = spelled.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file"))?;
        // Some clients on Windows put the two slashes of a network path after the two of the URI.
        let authority = rest.strip_prefix("////").filter(|_| cfg!(windows)).or_else(|| rest.strip_prefix("//"));
        let (host, path) = authority.map_or(("", rest), |text| text.split_once('/').unwrap_or((text, "")));
        let host = percent_decode_str(host).decode_utf8_lossy();
        let is_drive = matches!(host.as_bytes(), [letter, b':' | b'|'] if letter.is_ascii_alphabetic());
        let drive = if is_drive { format!("{host}/") } else { String::new() };
        let local = Url::parse(&format!("file:///{drive}{}", path.trim_start_matches('/'))).ok()?;
        let is_here = is_drive || host.eq_ignore_ascii_case("localhost");
        Some(FileUri { host: if is_here { String::new() } else { host.into_owned() }, local })
    }
}

/// The path of a URI, or `None` for a buffer that has no file. Neovim calls such a buffer `file://`.
pub(crate) fn file_path(uri: &Url) -> Option<PathBuf> {
    let FileUri { host, local } = FileUri::of(&spelling::of(uri))?;
    let path = if host.is_empty() {
        local.to_file_path().ok()
    } else {
        let rest = percent_decode_str(local.path()).decode_utf8().ok()?;
        cfg!(windows).then(|| format!(r"\\{host}{}", rest.replace('/', r"\")).into())
    };
    path.filter(|path| path.parent().is_some())
}

/// The URI of an absolute path.
pub(crate) fn of_path(path: &Path) -> Option<Url> {
    let mut components = path.components();
    if let Some(Component::Prefix(prefix)) = components.next()
        && let Prefix::UNC(host, share) | Prefix::VerbatimUNC(host, share) = prefix.kind()
    {
        let host = percent_encode(host.as_encoded_bytes(), ESCAPED).to_string().replace('@', "%40");
        let rest: PathBuf = components.skip(1).collect();
        return join(&spelling::parse(&format!("file://{host}"))?, &Path::new(share).join(rest));
    }
    Url::from_file_path(path).ok()
}

/// The URI that the steps of `path` lead to from `start`, whose spelling is kept. No link is followed.
pub(crate) fn join(start: &Url, path: &Path) -> Option<Url> {
    if path.has_root() {
        return of_path(path);
    }
    let mut joined = spelling::of(start).split(['?', '#']).next()?.trim_end_matches('/').to_owned();
    for step in path.components() {
        match step {
            Component::CurDir => {}
            Component::ParentDir => joined.truncate(joined.rfind('/')?),
            Component::Normal(name) => joined += &format!("/{}", percent_encode(name.as_encoded_bytes(), ESCAPED)),
            Component::Prefix(_) | Component::RootDir => return None,
        }
    }
    spelling::parse(&joined)
}

/// The path that stands for a document in the analysis. It has a root only if the document has a file.
pub(crate) fn identity(uri: &Url) -> PathBuf {
    file_path(uri).map_or_else(|| spelling::of(uri).into_owned().into(), |path| canonical(&path))
}

/// Follows links as far as the path exists, since an open buffer need not be on disk.
pub(crate) fn canonical(path: &Path) -> PathBuf {
    let existing =
        path.ancestors().find_map(|start| Some((start.canonicalize().ok()?, path.strip_prefix(start).ok()?)));
    let (mut resolved, rest) = existing.unwrap_or((PathBuf::new(), path));
    for component in rest.components() {
        match component {
            Component::ParentDir => _ = resolved.pop(),
            Component::CurDir => {}
            _ => resolved.push(component),
        }
    }
    resolved
}

#[cfg(test)]
mod tests {
    use super::*;

    fn key(uri: &str) -> UriKey {
        UriKey::of(&spelling::parse(uri).unwrap())
    }

    #[test]
    fn a_host_is_the_same_in_any_spelling() {
        assert_eq!(key("file://server%40SSL/a.fa"), key("FILE://Server@ssl/a.fa"));
        assert_eq!(key("file://localhost/a.fa"), key("file:/a.fa"));
        assert_eq!(key("file://c:/a.fa"), key("file:///c:/a.fa"));
        assert_ne!(key("file://one/c:/a.fa"), key("file://two/c:/a.fa"));
    }

    #[test]
    fn only_the_drive_letter_has_no_case_in_a_path() {
        assert_eq!(key("file:///c%3A/a%20b.fa"), key("file:///C:/a b.fa"));
        assert_ne!(key("file:///c:/a.fa"), key("file:///c:/A.fa"));
    }
}
