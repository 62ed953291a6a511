"""Runs the binary under test."""

import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BINARY = Path(os.environ.get("FA_BIN", ROOT / "target/debug/fa")).resolve()


def fa(*arguments: str, text: str = "") -> str:
    """The output of a command that must succeed. `text` is its standard input."""
    done = subprocess.run([BINARY, *arguments], input=text.encode(), capture_output=True, cwd=ROOT, check=False)
    if done.returncode != 0:
        raise SystemExit(f"fa {' '.join(arguments)} failed on\n{text}\n{done.stderr.decode()}")
    return done.stdout.decode()


def quoted(name: str) -> str:
    """Any text as a name in a .fa file."""
    return "'" + "".join(f"\\u{{{ord(character):x}}}" for character in name) + "'"
