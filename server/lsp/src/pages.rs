//! Pages that a client opens by URI. They are written to the user's cache folder.

use std::sync::atomic::{AtomicU64, Ordering};
use std::{fs, io};

use etcetera::BaseStrategy;
use tower_lsp::lsp_types::{MessageType, Url};

use crate::server::Server;
use crate::{spelling, uri};

/// `docs/diagnostics.md`. Cargo names its place, which differs between a checkout and a package.
const DIAGNOSTICS: &str = include_str!(concat!("../", env!("CARGO_PKG_README")));

/// Writes a page unless it is there already, and gives its URI.
pub(crate) fn write(folder: &str, name: &str, text: &str) -> io::Result<Url> {
    static NEXT_TEMPORARY: AtomicU64 = AtomicU64::new(0);
    let cache = etcetera::base_strategy::choose_native_strategy().map_err(io::Error::other)?.cache_dir();
    let folder = cache.join("fa").join(folder);
    let path = folder.join(name);
    if !fs::read(&path).is_ok_and(|known| known == text.as_bytes()) {
        fs::create_dir_all(&folder)?;
        // Another server may be writing the same page, or an editor reading it.
        let temporary =
            folder.join(format!(".{}-{}", std::process::id(), NEXT_TEMPORARY.fetch_add(1, Ordering::Relaxed)));
        fs::write(&temporary, text)
            .and_then(|()| fs::rename(&temporary, &path))
            .inspect_err(|_| _ = fs::remove_file(&temporary))?;
    }
    uri::of_path(&path).ok_or_else(|| io::Error::other("the cache folder has no URI"))
}

impl Server {
    pub(crate) fn link_to_code(&self, code: &str) -> Option<Url> {
        let own_copy = || {
            let log = |error: &io::Error| {
                self.outbox.log(MessageType::WARNING, format!("diagnostics will have no links to their page: {error}"));
            };
            write(env!("CARGO_PKG_VERSION"), "diagnostics.md", DIAGNOSTICS).inspect_err(log).ok()
        };
        let page = self.docs.get_or_init(|| self.client().docs_uri.clone().or_else(own_copy)).as_ref()?;
        spelling::parse(&format!("{}#{code}", spelling::of(page).split('#').next()?))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_code_has_a_heading_to_link_to() {
        for code in fa_analysis::Code::ALL {
            assert!(super::DIAGNOSTICS.lines().any(|line| line == format!("## {}", code.as_str())), "{code:?}");
        }
    }
}
