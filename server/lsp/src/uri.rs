//! Normalizes URIs and paths, since one file has many names.

use std::path::{Component, Path, PathBuf};

use percent_encoding::percent_decode_str;
use tower_lsp::lsp_types::Url;

/// A map key that is equal for two spellings of one URI, such as `file:///c%3A/a` and `file:///C:/a`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct UriKey(Vec<u8>);

impl UriKey {
    pub(crate) fn of(uri: &Url) -> UriKey {
        const PREFIX: &[u8] = b"file:///";
        let mut bytes: Vec<u8> = percent_decode_str(uri.as_str()).collect();
        if matches!(bytes.strip_prefix(PREFIX), Some([_, b':', ..])) {
            bytes[PREFIX.len()].make_ascii_lowercase();
        }
        UriKey(bytes)
    }
}

/// The path of a URI, or `None` for a buffer that has no file. Neovim calls such a buffer `file://`.
pub(crate) fn file_path(uri: &Url) -> Option<PathBuf> {
    uri.to_file_path().ok().filter(|path| uri.scheme() == "file" && path.parent().is_some())
}

/// The path that stands for a document in the analysis. It has a root only if the document has a file.
pub(crate) fn identity(uri: &Url) -> PathBuf {
    file_path(uri).map_or_else(|| uri.as_str().into(), |path| canonical(&path))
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

    #[test]
    fn only_the_drive_letter_has_no_case() {
        let key = |uri| UriKey::of(&Url::parse(uri).unwrap());
        assert_eq!(key("file:///c%3A/a%20b.fa"), key("file:///C:/a b.fa"));
        assert_ne!(key("file:///c:/a.fa"), key("file:///c:/A.fa"));
    }
}
