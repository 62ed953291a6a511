//! Files that move, and imports that have lost their files.

use lsp_types::CodeActionOrCommand;
use lsp_types::request::{CodeActionRequest, WillRenameFiles};
use serde_json::json;

use crate::client::{Client, about, with};
use crate::imports::JFLAP;

const MAIN: &str = "import \"lib/key.fa\" as Key # ours\nimport \"./old.jff\" as Old\nimport \"gone.fa\" as Gone\n";

/// The files that change for one move, each with its imports afterwards.
fn moved(old: &str, new: &str) -> Vec<String> {
    let mut client = Client::rich();
    client.save("lib/key.fa", "import \"base.fa\" as Base\nimport \"../old.jff\" as Old\nregex R = a");
    client.save("lib/base.fa", "regex R = a");
    client.save("old.jff", JFLAP);
    client.open("main.fa", MAIN);
    let edit = client
        .request::<WillRenameFiles>(json!({ "files": [{ "oldUri": client.uri(old), "newUri": client.uri(new) }] }));
    let imports = |(name, text): (String, String)| {
        format!("{name}: {}", text.split('"').skip(1).step_by(2).collect::<Vec<_>>().join(" | "))
    };
    let mut changed: Vec<String> =
        edit.map_or(Vec::new(), |edit| client.edited(edit)).into_iter().map(imports).collect();
    changed.sort();
    client.finish();
    changed
}

#[test]
fn imports_follow_a_file_or_a_folder_that_moves() {
    assert_eq!(moved("lib/base.fa", "lib/é 1.fa"), ["lib/key.fa: é 1.fa | ../old.jff"]);
    assert_eq!(
        moved("old.jff", "lib/new.jff"),
        ["lib/key.fa: base.fa | new.jff", "main.fa: lib/key.fa | lib/new.jff | gone.fa"]
    );
    assert_eq!(
        moved("lib/key.fa", "key.fa"),
        ["lib/key.fa: lib/base.fa | old.jff", "main.fa: key.fa | ./old.jff | gone.fa"]
    );
    assert_eq!(
        moved("lib", "a/b"),
        ["lib/key.fa: base.fa | ../../old.jff", "main.fa: a/b/key.fa | ./old.jff | gone.fa"]
    );
    assert_eq!(moved("main.fa", "lib/main.fa"), ["main.fa: key.fa | ../old.jff | gone.fa"]);
    assert_eq!(moved("main.fa", "other.fa"), [""; 0]);
}

#[test]
fn a_missing_import_offers_the_file_where_it_is_now() {
    let mut client = Client::rich();
    client.save("keys/even.jff", JFLAP);
    let uri = client.open("week/a.fa", "import \"even.jff\" as Even\n");
    let failure = client.diagnostics(&uri).remove(0);
    let params = with(about(&uri), json!({ "range": failure.range, "context": { "diagnostics": [failure] } }));
    let Some(CodeActionOrCommand::CodeAction(fix)) = client.request::<CodeActionRequest>(params).unwrap().pop() else {
        panic!()
    };
    assert_eq!(client.edited(fix.edit.unwrap())[0].1, "import \"../keys/even.jff\" as Even\n");
    client.finish();
}

#[cfg(unix)]
#[test]
fn imports_follow_a_link_to_a_folder_that_is_renamed() {
    let mut client = Client::rich();
    client.save("real/key.fa", "regex R = a");
    std::os::unix::fs::symlink(client.path("real"), client.path("link")).unwrap();
    client.open("main.fa", "import \"link/key.fa\" as A\nimport \"real/key.fa\" as B\n");
    let files = json!([{ "oldUri": client.uri("link"), "newUri": client.uri("keys") }]);
    let edit = client.request::<WillRenameFiles>(json!({ "files": files })).unwrap();
    assert_eq!(client.edited(edit)[0].1, "import \"keys/key.fa\" as A\nimport \"real/key.fa\" as B\n");
    client.finish();
}
