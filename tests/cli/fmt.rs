//! `fa fmt`.

use crate::saved::{SAVINGS, Saving};
use crate::support::{Folder, jflap};

const UNTIDY: &str = "# Größe\ndfa   M {\nstart p\n      p a->p\n}\n";
const TIDY: &str = "# Größe\ndfa M {\n  start p\n  p a -> p\n}\n";

#[test]
fn check_lists_what_would_change_and_changes_nothing() {
    let folder = Folder::new().with("a.fa", UNTIDY).with("b.fa", TIDY).with("c.jff", jflap("a"));
    assert_eq!(folder.fa("fmt --check .").exits(1).stdout, "a.fa\n");
    assert_eq!(folder.read("a.fa"), UNTIDY.as_bytes());
    assert_eq!(folder.fa("fmt .").exits(0).stderr, "formatted a.fa\n");
    folder.fa("fmt --check .").exits(0);
    assert_eq!(folder.pipe("fmt -", "dfa { x").exits(0).remarks("syntax error").stdout, "dfa { x");
    folder.fa("fmt c.jff").exits(2).remarks("not a .fa file");
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 3);
}

#[test]
fn a_file_keeps_its_encoding_and_line_ends() {
    for Saving { name, save } in SAVINGS {
        let folder = Folder::new().with("a.fa", save(UNTIDY));
        assert_eq!(folder.pipe("fmt -", save(UNTIDY)).exits(0).bytes, save(TIDY), "{name}");
        folder.fa("fmt a.fa").exits(0);
        assert_eq!(folder.read("a.fa"), save(TIDY), "{name}");
    }
}

#[cfg(unix)]
#[test]
fn permissions_and_links_survive_and_the_file_is_replaced_whole() {
    use std::fs::{self, File, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::new().with("real/a.fa", UNTIDY).with("locked.fa", UNTIDY);
    fs::set_permissions(folder.path("real/a.fa"), Permissions::from_mode(0o640)).unwrap();
    symlink("real/a.fa", folder.path("link.fa")).unwrap();
    let reader = File::open(folder.path("real/a.fa")).unwrap();
    folder.fa("fmt link.fa").exits(0);
    assert!(folder.path("link.fa").is_symlink());
    assert_eq!(folder.read("real/a.fa"), TIDY.as_bytes());
    assert_eq!(fs::metadata(folder.path("real/a.fa")).unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(std::io::read_to_string(reader).unwrap(), UNTIDY);

    fs::set_permissions(folder.path("locked.fa"), Permissions::from_mode(0o444)).unwrap();
    folder.fa("fmt locked.fa").exits(2).remarks("read-only");
    assert_eq!(folder.read("locked.fa"), UNTIDY.as_bytes());
}
