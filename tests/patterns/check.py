#!/usr/bin/env python3
"""Checks that `fa` reads patterns as Python's `re.fullmatch` and `re.search` do under `re.ASCII`.

It tries seeded random patterns, and those of `regexlib.txt` and `refused.txt` in `FA_DATA` if they are there.
The binary is `FA_BIN`.
"""

from __future__ import annotations

import argparse
import json
import os
import random
import re
import signal
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from assertions import ALPHABET, HAS_ATOMIC, LETTERS, Pattern, random_assertions
from real import ESCAPE_OR_CLASS, excuse, for_python
from words import all_words, near_miss, random_pattern, words_for

ROOT = Path(__file__).resolve().parents[2]
FA = os.environ.get("FA_BIN", str(ROOT / "target/debug/fa"))
DATA = Path(os.environ.get("FA_DATA", ROOT / "../shared/data")) / "regexes"
SECONDS_FOR_A_WORD = 0.2
# Enough for a debug build on a busy machine.
TIMEOUT = ["--timeout", "60"]

Matcher = Callable[[str], object]


@dataclass
class Settings:
    seed: int
    cases: int
    length: int


@dataclass
class Case:
    """A file that defines `P`, and claims of it what Python says."""

    title: str
    text: str
    may_be_refused: bool = False
    words: Counter[bool] = field(default_factory=Counter)

    def claim(self, answers: dict[str, bool], language: str = "P") -> Case:
        for verb, wanted in (("accepts", True), ("rejects", False)):
            if words := [quoted(word) for word, matches in answers.items() if matches == wanted]:
                self.text += f"assert {language} {verb} {', '.join(words)}\n"
        self.words.update(answers.values())
        return self


def give_up(*_: object) -> None:
    raise TimeoutError


def python_says(match: Matcher, words: list[str]) -> dict[str, bool]:
    """Leaves out the words on which Python backtracks for too long."""
    answers = {}
    for word in words:
        try:
            signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS_FOR_A_WORD)
            answers[word] = match(word) is not None
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        except TimeoutError:
            continue
    return answers


def literal(pattern: str) -> str:
    """`pattern` between slashes, with the slashes outside its classes escaped."""
    escaped = re.sub(f"{ESCAPE_OR_CLASS}|/", lambda part: r"\/" if part[0] == "/" else part[0], pattern)
    return f"/{escaped}/"


def quoted(word: str) -> str:
    return '"' + "".join(c if " " <= c <= "~" and c not in '"\\' else f"\\u{{{ord(c):x}}}" for c in word) + '"'


def unquoted(text: str) -> str:
    def character(escape: re.Match[str]) -> str:
        return chr(int(escape[1], 16)) if escape[1] else {"n": "\n", "t": "\t", "r": "\r"}.get(escape[2], escape[2])

    return re.sub(r"\\u\{(\w+)\}|\\(.)", character, text[1:-1])


def fa(*arguments: str, given: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run([FA, *arguments, *TIMEOUT], input=given, capture_output=True, encoding="utf-8", check=False)


def complain(title: str, reasons: list[str]) -> None:
    print(title)
    for reason in reasons[:3]:
        print(f"    {reason.splitlines()[0][:200]}")


def agrees(title: str, cases: list[Case], least_share_read: float = 0, lists_refused: bool = False) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        for index, case in enumerate(cases):
            Path(folder, f"{index}.fa").write_text(case.text, encoding="utf-8")
        done = fa("check", "--format", "json", folder)
    if done.returncode not in (0, 1):
        sys.exit(f"{title}: `fa check` ended with status {done.returncode}\n{done.stderr}")
    read = refused = 0
    words: Counter[bool] = Counter()
    for report in sorted(json.loads(done.stdout)["files"], key=lambda report: int(Path(report["path"]).stem)):
        case = cases[int(Path(report["path"]).stem)]
        errors = [found for found in report["diagnostics"] if found["severity"] == "error"]
        verdicts = [claim["verdict"] for claim in report["claims"]]
        if not errors and set(verdicts) == ({"holds"} if case.words else set()):
            read += 1
            words += case.words
            continue
        is_excused = case.may_be_refused and {error["code"] for error in errors} == {"unsupported-pattern"}
        refused += is_excused
        if lists_refused or not is_excused:
            reasons = dict.fromkeys(f"{found['code']}: {found['message']}" for found in errors)
            complain(f"{'refused' if is_excused else 'WRONG'} {case.title}", list(reasons) or [f"claims: {verdicts}"])
    wrong = len(cases) - read - refused
    print(
        f"{title}: {read} read, {refused} refused, {wrong} wrong; {words[True]} words accepted, {words[False]} rejected"
    )
    return wrong == 0 and read >= least_share_read * len(cases)


def sampled(pattern: str, count: int, rng: random.Random, may_be_refused: bool = False) -> Case:
    answers = python_says(re.compile(pattern, re.ASCII).fullmatch, words_for(pattern, count, rng))
    return Case(pattern, f"regex P = {literal(pattern)}\n", may_be_refused).claim(answers)


def telling(
    count: int, method: str, words: list[str], rng: random.Random, atomic: bool = False
) -> list[tuple[Pattern, dict[str, bool]]]:
    """Random patterns with the answers of Python's `method`. Few of those that match all or nothing are kept."""
    found: dict[Pattern, dict[str, bool]] = {}
    while len(found) < count:
        pattern = random_assertions(rng, atomic)
        if pattern.may_be_refused != atomic:
            continue
        answers = python_says(getattr(re.compile(pattern.python, re.ASCII), method), words)
        if 1 < sum(answers.values()) < len(answers) or rng.random() < 0.1:
            found[pattern] = answers
    return list(found.items())


def exhaustive(pattern: Pattern, definition: str, answers: dict[str, bool], rng: random.Random) -> Case:
    text = rng.choice(["", ALPHABET + "\n"]) + definition
    case = Case(f"{text.replace(chr(10), '; ')}  # Python: {pattern.python}", text + "\n", pattern.may_be_refused)
    # Assertions see only the pattern's own part of the word.
    before, after = rng.choices(LETTERS, k=2)
    framed = {before + word + after: matches for word, matches in answers.items() if len(word) <= 2}
    return case.claim(answers).claim(framed, f"{quoted(before)} P {quoted(after)}")


def whole_matches(count: int, settings: Settings, atomic: bool) -> list[Case]:
    rng = random.Random(settings.seed)
    found = telling(count, "fullmatch", all_words(LETTERS, settings.length), rng, atomic)
    return [exhaustive(pattern, f"regex P = {pattern.ours}", answers, rng) for pattern, answers in found]


def searches(count: int, settings: Settings, atomic: bool) -> list[Case]:
    rng = random.Random(settings.seed + 1)
    forms = ["let P = search({})", "regex R = {}\nlet P = search(R)"]
    found = telling(count, "search", all_words(LETTERS, settings.length), rng, atomic)
    return [exhaustive(pattern, rng.choice(forms).format(pattern.ours), answers, rng) for pattern, answers in found]


def check_syntax(settings: Settings) -> bool:
    rng = random.Random(settings.seed)
    patterns = [random_pattern(rng) for _ in range(settings.cases)]
    return agrees("syntax", [sampled(pattern, 10, rng) for pattern in patterns])


def check_assertions(settings: Settings) -> bool:
    return agrees("assertions", whole_matches(settings.cases // 2 + 1, settings, atomic=False))


def check_atomic(settings: Settings) -> bool:
    if not HAS_ATOMIC:
        print("atomic: skipped, as it needs Python 3.11")
        return True
    count = settings.cases // 10 + 1
    return agrees("atomic", whole_matches(count, settings, atomic=True) + searches(count, settings, atomic=True))


def check_search(settings: Settings) -> bool:
    return agrees("search", searches(settings.cases // 4 + 1, settings, atomic=False))


def check_lines(settings: Settings) -> bool:
    """`fa run --search`, with each short word as a line."""
    rng = random.Random(settings.seed + 2)
    words = all_words(LETTERS.replace("\n", ""), settings.length)
    found = telling(settings.cases // 4 + 1, "search", words, rng)
    found += telling(settings.cases // 16 if HAS_ATOMIC else 0, "search", words, rng, atomic=True)
    refused = wrong = 0
    for pattern, answers in found:
        done = fa("run", "--search", "-e", pattern.ours, given="".join(f"{word}\n" for word in answers))
        printed, expected = done.stdout.splitlines(), [word for word, matches in answers.items() if matches]
        if done.returncode != 0 and pattern.may_be_refused and "unsupported-pattern" in done.stderr:
            refused += 1
        elif done.returncode != 0 or printed != expected:
            wrong += 1
            differing = sorted({*printed} ^ {*expected}, key=lambda word: (len(word), word))
            reasons = [f"{quoted(word)} is {'printed' if word in printed else 'missing'}" for word in differing]
            title = f"WRONG fa run --search -e '{pattern.ours}'  # Python: {pattern.python}"
            complain(title, [done.stderr or f"status {done.returncode}"] if done.returncode else reasons)
    print(f"lines: {len(found) - refused - wrong} read, {refused} refused, {wrong} wrong")
    return wrong == 0


def lines_of(name: str) -> list[str]:
    """Empty if the file is absent."""
    if not (DATA / f"{name}.txt").exists():
        print(f"{name}: skipped, as there is no {DATA / name}.txt")
        return []
    return (DATA / f"{name}.txt").read_text(encoding="utf-8").rstrip("\n").split("\n")


def check_regexlib(settings: Settings) -> bool:
    rng = random.Random(settings.seed + 1)
    cases = [sampled(pattern, 50, rng, may_be_refused=True) for pattern in lines_of("regexlib")]
    return not cases or agrees("regexlib", cases, least_share_read=0.98, lists_refused=True)


def check_refused(settings: Settings) -> bool:
    """Real patterns with assertions and atomic groups. `fa words` has to build the automaton of each."""
    rng = random.Random(settings.seed)
    cases, unbuilt = [], 0
    for number, pattern in enumerate(lines_of("refused"), 1):
        cause = excuse(pattern)
        title = f"line {number}" + (f", which has {cause}" if cause else f": {pattern[:100]}")
        case = Case(title, f"regex P = {pattern}\n", may_be_refused=cause is not None)
        cases.append(case)
        listed = fa("words", "--limit", "10", "-", given=case.text)
        if listed.returncode != 0 and "unsupported-pattern" not in listed.stderr:
            unbuilt += 1
            complain(f"UNBUILT {title}", [listed.stderr or f"status {listed.returncode}"])
        elif listed.returncode == 0 and (compiled := for_python(pattern)):
            own = [unquoted(line) for line in listed.stdout.split("\n") if line]
            misses = [near_miss(word, rng) for word in own for _ in range(3)]
            case.claim(python_says(compiled.fullmatch, [*own, *misses, *words_for(compiled.pattern, 15, rng)]))
    if unbuilt:
        print(f"refused: {unbuilt} could not be built")
    return not cases or (agrees("refused", cases, lists_refused=True) and not unbuilt)


CHECKS = {
    "syntax": check_syntax,
    "assertions": check_assertions,
    "atomic": check_atomic,
    "search": check_search,
    "lines": check_lines,
    "regexlib": check_regexlib,
    "refused": check_refused,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checks", nargs="*", metavar="CHECK", help=f"any of {', '.join(CHECKS)}; all by default")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument(
        "--cases", type=int, default=500, metavar="N", help="random patterns for syntax; the other checks take a share"
    )
    parser.add_argument("--length", type=int, default=4, metavar="N", help="all words up to this length are tried")
    arguments = parser.parse_args()
    if unknown := set(arguments.checks) - set(CHECKS):
        parser.error(f"no such check: {', '.join(sorted(unknown))}")
    if arguments.cases < 1:
        parser.error("--cases must be at least 1")
    signal.signal(signal.SIGVTALRM, give_up)
    settings = Settings(arguments.seed, arguments.cases, arguments.length)
    results = [CHECKS[name](settings) for name in arguments.checks or CHECKS]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
