#!/usr/bin/env python3
"""Checks that each description of `descriptions.tsv` agrees with its key on all short words. The binary is `FA_BIN`."""

import itertools
import math
import os
import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
FA = os.environ.get("FA_BIN", str(HERE.parents[1] / "target/debug/fa"))
# The longest word that is tried, by the size of the alphabet.
LONGEST = {1: 130, 2: 11, 3: 7}


def powers(word: str, *letters: str) -> list[int] | None:
    match = re.fullmatch("".join(f"({letter}*)" for letter in letters), word)
    return [len(group) for group in match.groups()] if match else None


KEY_FUNCTIONS = {
    "math": math,
    "powers": powers,
    "occ": lambda word, part: sum(word.startswith(part, at) for at in range(len(word) + 1)),
    "full": lambda pattern, word: re.fullmatch(pattern, word) is not None,
    "runs": lambda word: ["".join(run) for _, run in itertools.groupby(word)],
    "prefixes": lambda word: [word[:end] for end in range(len(word) + 1)],
}


def main() -> None:
    rows, tried = (HERE / "descriptions.tsv").read_text(encoding="utf-8").splitlines()[1:], 0
    for alphabet, description, _, key in (row.split("\t") for row in rows):
        lengths = range(LONGEST[len(alphabet)] + 1)
        words = ["".join(word) for length in lengths for word in itertools.product(alphabet, repeat=length)]
        verdicts = {word: bool(eval(key, {**KEY_FUNCTIONS, "w": word})) for word in words}
        text = f"alphabet {{[{alphabet}]}}\nlet L = {description}\n"
        for verb, wanted in (("accepts", True), ("rejects", False)):
            text += f"assert L {verb} " + ", ".join(f'"{word}"' for word in words if verdicts[word] == wanted) + "\n"
        command = [FA, "check", "-", "--timeout", "120"]
        done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=False)
        if "2 claims hold" not in done.stdout:
            sys.exit(f"{description} and its key differ:\n{done.stdout[:2000]}{done.stderr}")
        tried += len(words)
    print(f"coursework: {len(rows)} descriptions agree with their keys on {tried:,} words")


if __name__ == "__main__":
    main()
