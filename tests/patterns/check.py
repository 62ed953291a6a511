#!/usr/bin/env python3
"""Checks that `fa` reads patterns as Python's `re.fullmatch` does under `re.ASCII`.

It tries seeded random patterns, and those of `regexes/regexlib.txt` in `FA_DATA` if that is there.
The binary is `FA_BIN`.
"""

from __future__ import annotations

import json
import os
import random
import re
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

from words import random_pattern, words_for

ROOT = Path(__file__).resolve().parents[2]
FA = os.environ.get("FA_BIN", str(ROOT / "target/debug/fa"))
REGEXLIB = Path(os.environ.get("FA_DATA", ROOT / "../shared/data")) / "regexes/regexlib.txt"
SECONDS_FOR_A_WORD = 0.2


def give_up(*_: object) -> None:
    raise TimeoutError


def python_matches(pattern: re.Pattern[str], word: str) -> bool | None:
    """`None` if Python backtracks for too long."""
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS_FOR_A_WORD)
        matches = pattern.fullmatch(word) is not None
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    except TimeoutError:
        return None
    return matches


def literal(pattern: str) -> str:
    """`pattern` between slashes, with the slashes outside its classes escaped."""
    escaped = re.sub(r"\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|/", lambda part: r"\/" if part[0] == "/" else part[0], pattern)
    return f"/{escaped}/"


def quoted(word: str) -> str:
    return '"' + "".join(c if " " <= c <= "~" and c not in '"\\' else f"\\u{{{ord(c):x}}}" for c in word) + '"'


def file_for(pattern: str, count: int, rng: random.Random) -> tuple[str, int, int]:
    """A file that claims what Python says, and its numbers of accepted and rejected words."""
    compiled = re.compile(pattern, re.ASCII)
    answers = {word: python_matches(compiled, word) for word in words_for(pattern, count, rng)}
    accepted = [quoted(word) for word, matches in answers.items() if matches]
    rejected = [quoted(word) for word, matches in answers.items() if matches is False]
    claims = [
        f"assert P {verb} {', '.join(words)}\n"
        for verb, words in [("accepts", accepted), ("rejects", rejected)]
        if words
    ]
    return f"regex P = {literal(pattern)}\n{''.join(claims)}", len(accepted), len(rejected)


def agrees(title: str, patterns: list[str], count: int, least_share_read: float) -> bool:
    rng = random.Random(1)
    files = [file_for(pattern, count, rng) for pattern in patterns]
    with tempfile.TemporaryDirectory() as folder:
        for index, (text, _, _) in enumerate(files):
            Path(folder, f"{index}.fa").write_text(text, encoding="utf-8")
        output = subprocess.run([FA, "check", "--format", "json", folder], stdout=subprocess.PIPE, check=False).stdout
    reports = json.loads(output)["files"]
    read = refused = 0
    for report in reports:
        errors = [found for found in report["diagnostics"] if found["severity"] == "error"]
        if not errors and report["claims"] and all(claim["verdict"] == "holds" for claim in report["claims"]):
            read += 1
            continue
        refused += bool(errors) and all(error["code"] == "unsupported-pattern" for error in errors)
        print(patterns[int(Path(report["path"]).stem)])
        for found in report["diagnostics"][:3]:
            print(f"    {found['code']}: {found['message'].splitlines()[0]}")
    wrong = len(patterns) - read - refused
    accepted, rejected = sum(file[1] for file in files), sum(file[2] for file in files)
    print(f"{title}: {read} read, {refused} refused, {wrong} wrong; {accepted} words accepted, {rejected} rejected")
    return wrong == 0 and read >= least_share_read * len(patterns)


def main() -> int:
    signal.signal(signal.SIGVTALRM, give_up)
    rng = random.Random(0)
    is_well = agrees("random patterns", [random_pattern(rng) for _ in range(500)], 10, 1.0)
    if REGEXLIB.exists():
        is_well &= agrees("regexlib", REGEXLIB.read_text(encoding="utf-8").rstrip("\n").split("\n"), 50, 0.98)
    else:
        print(f"regexlib: skipped, as there is no {REGEXLIB}")
    return 0 if is_well else 1


if __name__ == "__main__":
    sys.exit(main())
