//! Files behind symbolic links are named as the user reaches them.

use lsp_types::Url;
use serde_json::{Value, json};

use crate::client::{Client, with};

const LIBRARY: &str = "alphabet {open, close}\nlet Safe = (open close)*\n";

fn user_of(path: &str) -> String {
    format!("import \"{path}\" as Ref\nassert Ref.Safe accepts open close\n")
}

fn link(client: &Client, name: &str, target: &str) {
    std::fs::create_dir_all(client.path(name).parent().unwrap()).unwrap();
    std::os::unix::fs::symlink(client.path(target), client.path(name)).unwrap();
}

/// A client whose workspace is `home`, a link to `disk`. The library is `far/ref.fa`, outside it.
fn linked_workspace() -> Client {
    let mut client = Client::uninitialized();
    client.save("far/ref.fa", LIBRARY);
    std::fs::create_dir(client.path("disk")).unwrap();
    link(&client, "home", "disk");
    client.initialize(json!({ "capabilities": {}, "rootUri": client.uri("home") }));
    client
}

fn names<'a>(client: &Client, uris: impl Iterator<Item = &'a str>) -> Vec<String> {
    let root = format!("{}/", client.uri(""));
    let mut names: Vec<String> = uris.map(|uri| uri.strip_prefix(root.as_str()).unwrap().to_owned()).collect();
    names.sort();
    names.dedup();
    names
}

fn uri_in(location: &Value) -> &str {
    location["uri"].as_str().unwrap()
}

/// Checks the names for a definition and for a symbol, which are sought in different ways.
#[track_caller]
fn check(client: &mut Client, uri: &Url, home: &str, all: &[&str]) {
    for needle in ["Safe", "close"] {
        let params = with(client.at(uri, needle), json!({ "context": { "includeDeclaration": true }, "newName": "X" }));
        let [definition, references, rename] = ["definition", "references", "rename"]
            .map(|method| client.call(&format!("textDocument/{method}"), params.clone()).unwrap());
        assert_eq!(names(client, [uri_in(&definition)].into_iter()), [home]);
        assert_eq!(names(client, references.as_array().unwrap().iter().map(uri_in)), all);
        let edited = rename["changes"].as_object().unwrap();
        assert_eq!(names(client, edited.keys().map(String::as_str)), all);
        assert_eq!(edited.len(), all.len(), "a file is edited once");
    }
}

#[test]
fn a_linked_file_or_folder_is_named_as_it_is_imported() {
    for (name, target, written, home) in [
        ("disk/alias.fa", "far/ref.fa", "alias.fa", "home/alias.fa"),
        ("disk/lib", "far", "./lib/ref.fa", "home/lib/ref.fa"),
        ("disk/my lib#", "far", "my lib#/ref.fa", "home/my%20lib%23/ref.fa"),
        ("beside", "far", "../beside/ref.fa", "beside/ref.fa"),
    ] {
        let mut client = linked_workspace();
        link(&client, name, target);
        let main = client.open("home/main.fa", &user_of(written));
        let mut all = [home, "home/main.fa"];
        all.sort();
        check(&mut client, &main, home, &all);
        client.finish();
    }
}

#[test]
fn each_importer_gets_its_own_name_for_a_file_until_that_is_open() {
    let mut client = linked_workspace();
    link(&client, "disk/a.fa", "far/ref.fa");
    link(&client, "disk/b.fa", "far/ref.fa");
    let (one, two) = (client.open("home/one.fa", &user_of("a.fa")), client.open("home/two.fa", &user_of("b.fa")));
    check(&mut client, &one, "home/a.fa", &["home/a.fa", "home/one.fa", "home/two.fa"]);
    check(&mut client, &two, "home/b.fa", &["home/b.fa", "home/one.fa", "home/two.fa"]);
    client.open("home/a.fa", LIBRARY);
    check(&mut client, &two, "home/a.fa", &["home/a.fa", "home/one.fa", "home/two.fa"]);
    client.finish();
}

#[test]
fn a_route_goes_on_through_a_linked_folder() {
    let mut client = linked_workspace();
    client.save("far/middle.fa", "import \"ref.fa\" as R\nlet Safe = R.Safe\n");
    link(&client, "disk/lib", "far");
    let main = client.open("home/main.fa", &user_of("lib/middle.fa"));
    let params = with(client.at(&main, "close"), json!({ "context": { "includeDeclaration": true } }));
    let found = client.call("textDocument/references", params).unwrap();
    assert_eq!(names(&client, found.as_array().unwrap().iter().map(uri_in)), ["home/lib/ref.fa", "home/main.fa"]);
    client.finish();
}

#[test]
fn the_search_names_files_as_the_workspace_does() {
    let mut client = linked_workspace();
    client.save("disk/own.fa", LIBRARY);
    client.save("far/user.fa", user_of("../disk/own.fa") + "let Mine = eps\n");
    link(&client, "disk/alias.fa", "disk/own.fa");
    link(&client, "disk/linked.fa", "far/user.fa");
    let found = client.call("workspace/symbol", json!({ "query": "" })).unwrap();
    let uris = found.as_array().unwrap().iter().map(|symbol| uri_in(&symbol["location"]));
    assert_eq!(names(&client, uris), ["home/linked.fa", "home/own.fa"]);
    let main = client.open("home/main.fa", &user_of(client.path("disk/own.fa").to_str().unwrap()));
    check(&mut client, &main, "home/own.fa", &["home/linked.fa", "home/main.fa", "home/own.fa"]);
    client.finish();
}

#[test]
fn a_linked_importer_is_not_led_to_a_namesake_beside_the_link() {
    let mut client = linked_workspace();
    client.save("far/user.fa", user_of("ref.fa"));
    client.save("disk/ref.fa", LIBRARY);
    link(&client, "disk/main.fa", "far/user.fa");
    let main = client.open("home/main.fa", &user_of("ref.fa"));
    check(&mut client, &main, "far/ref.fa", &["far/ref.fa", "home/main.fa"]);
    link(&client, "disk/lib/alias.fa", "far/ref.fa");
    check(&mut client, &main, "home/lib/alias.fa", &["home/lib/alias.fa", "home/main.fa"]);
    client.finish();
}

#[test]
fn a_linked_folder_outside_any_workspace_keeps_its_spelling() {
    let mut client = Client::uninitialized();
    client.initialize(json!({ "capabilities": {} }));
    client.save("far/ref.fa", LIBRARY);
    client.save("far/other.fa", user_of("ref.fa"));
    link(&client, "near", "far");
    let main = client.open("near/main.fa", &user_of("ref.fa"));
    check(&mut client, &main, "near/ref.fa", &["near/main.fa", "near/other.fa", "near/ref.fa"]);
    client.finish();
}
