#!/usr/bin/env python3
"""Writes the licence texts of the crates that are compiled into `fa`, on any platform that we release for."""

import argparse
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

Package = dict[str, Any]

PROJECT = Path(__file__).resolve().parents[1]
TARGETS = [
    "aarch64-apple-darwin",
    "aarch64-unknown-linux-gnu",
    "x86_64-apple-darwin",
    "x86_64-pc-windows-msvc",
    "x86_64-unknown-linux-gnu",
]
LICENCE = re.compile(r"(un)?licen[cs]e|copying", re.IGNORECASE)
NOTICE = re.compile(r"notice|copyright", re.IGNORECASE)
# Crates that are published with no text. Each offers Apache-2.0, whose text names no holder, so any copy serves.
WITHOUT_TEXT = {"objc2-core-foundation", "objc2-core-services"}
APACHE_COPY = ("serde", "LICENSE-APACHE")


def shipped_crates() -> list[Package]:
    """The crates of others that `fa` links. Build scripts and procedural macros run only while it is built."""
    command = ["cargo", "metadata", "--format-version=1", "--locked", *(f"--filter-platform={one}" for one in TARGETS)]
    metadata = json.loads(subprocess.run(command, cwd=PROJECT, stdout=subprocess.PIPE, check=True).stdout)
    packages = {package["id"]: package for package in metadata["packages"]}
    edges = {node["id"]: node["deps"] for node in metadata["resolve"]["nodes"]}
    pending = [key for key in metadata["workspace_members"] if packages[key]["name"] == "fa-cli"]
    linked = set()
    while pending:
        key = pending.pop()
        if key not in linked and not any("proc-macro" in target["kind"] for target in packages[key]["targets"]):
            linked.add(key)
            pending += [edge["pkg"] for edge in edges[key] if any(use["kind"] is None for use in edge["dep_kinds"])]
    others = (packages[key] for key in linked.difference(metadata["workspace_members"]))
    return sorted(others, key=lambda crate: (crate["name"], crate["version"]))


def folder_of(crate: Package) -> Path:
    return Path(crate["manifest_path"]).parent


def files_named(pattern: re.Pattern[str], crate: Package) -> list[Path]:
    """A crate's files whose name, or whose folder's, starts with `pattern`. Code that it took in may have its own."""
    folder = folder_of(crate)
    files = (path for path in sorted(folder.rglob("*")) if path.is_file() and path.suffix != ".rs")
    return [path for path in files if any(pattern.match(name) for name in path.relative_to(folder).parts[-2:])]


def licence_files(crate: Package, apache: Path) -> list[Path]:
    if files := files_named(LICENCE, crate):
        return files
    if crate["name"] in WITHOUT_TEXT and "Apache-2.0" in crate["license"].split(" OR "):
        return [apache]
    sys.exit(f"error: the crate {crate['name']} {crate['version']} has no licence text")


def document(crates: list[Package]) -> str:
    """Each distinct text once, under the crates that it is for."""
    apache = next(folder_of(crate) / APACHE_COPY[1] for crate in crates if crate["name"] == APACHE_COPY[0])
    files = {"the Rust standard library (MIT OR Apache-2.0)": [apache]}
    for crate in crates:
        title = f"{crate['name']} {crate['version']} ({crate['license']})"
        files[title] = licence_files(crate, apache) + files_named(NOTICE, crate)
    users: dict[str, list[str]] = {}
    for title, paths in files.items():
        for text in dict.fromkeys(path.read_text(encoding="utf-8").strip("\n") for path in paths):
            users.setdefault(text, []).append(title)
    sections = ("\n".join(["-" * 80, *titles, "", text, ""]) for text, titles in users.items())
    return "\n".join(["The fa binary includes these Rust crates, some of them only on some platforms.\n", *sections])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", nargs="?", type=Path, default=PROJECT / "server/cli/THIRD-PARTY.txt")
    parser.parse_args().out.write_bytes(document(shipped_crates()).encode())


if __name__ == "__main__":
    main()
