// What package.json repeats from elsewhere in the project.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

const read = (file) => fs.readFileSync(path.join(import.meta.dirname, "../..", file), "utf8");
const manifest = JSON.parse(read("editors/vscode/package.json"));

test("the version is the server's", () => {
  assert.equal(manifest.version, /^version = "(.*)"/m.exec(read("Cargo.toml"))[1]);
});

test("fa.lints lists every code that is not always an error", () => {
  const codes = read("server/analysis/src/base/code.rs").matchAll(/"([a-z-]+)" (?:Warning|Information|Hint),/g);
  const expected = ["ambiguous-notation", ...Array.from(codes, ([, code]) => code)].filter((code) => code !== "fasta");
  assert.deepEqual(Object.keys(manifest.contributes.configuration.properties["fa.lints"].properties), expected.sort());
});

test("the manual names every command and setting", () => {
  const { commands, configuration } = manifest.contributes;
  for (const name of [...commands.map(({ title }) => title), ...Object.keys(configuration.properties)]) {
    assert.ok(read("docs/vscode.md").includes(name), name);
  }
});

test("the lock files name no registry", () => {
  for (const folder of ["editors/vscode", "tests/vscode"]) {
    assert.doesNotMatch(read(`${folder}/package-lock.json`), /"resolved"/);
  }
});
