#!/usr/bin/env python3
"""Whole-process benchmarks of the command. The binary is FA_BIN, or target/release/fa.

`bench.py grade` marks 1,000 course-sized submissions. `bench.py growth [SHAPE…]` runs each command on a large input
and on one a tenth of its size, and prints how processor time and peak memory grow.
"""

import argparse
import os
import random
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

FA = Path(os.environ.get("FA_BIN", Path(__file__).parents[2] / "target/release/fa")).resolve()


@dataclass
class Cost:
    wall: float
    cpu: float
    mebibytes: float
    status: int


def measure(arguments: list[str], folder: Path) -> Cost:
    started = time.perf_counter()
    quiet = subprocess.DEVNULL
    process = subprocess.Popen([FA, *arguments], cwd=folder, stdin=quiet, stdout=quiet, stderr=quiet)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    wall = time.perf_counter() - started
    return Cost(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, process.returncode)


# Binary numbers that are multiples of 3 and end in 00: 12 states as a product, 5 at the least.
SPEC = """alphabet {0, 1}
dfa Three { start r0; accept r0; r0 0 -> r0; r0 1 -> r1; r1 0 -> r2; r1 1 -> r0; r2 0 -> r1; r2 1 -> r2 }
let Key = Three & (any* "00" | "0" | eps)
# points: 5
assert Submission == Key
assert Submission accepts "1100", "11000"
assert Submission rejects "11", "100"
assert Submission is deterministic
assert states(Submission) <= 12
"""


def submission(rng: random.Random, as_jflap: bool) -> str:
    """The product automaton, with its states shuffled and up to three mistakes."""
    names = rng.sample(range(12), 12)
    accepting = {names[0]}
    moves = {(names[state], bit): names[(2 * state + bit) % 12] for state in range(12) for bit in (0, 1)}
    for _ in range(rng.randrange(4)):
        if rng.random() < 0.3:
            accepting ^= {rng.randrange(12)}
        else:
            moves[rng.choice(list(moves))] = rng.randrange(12)
    if not as_jflap:
        lines = [f"  q{source} {bit} -> q{target}\n" for (source, bit), target in moves.items()]
        accept = ", ".join(f"q{state}" for state in sorted(accepting))
        return f"dfa Answer {{\n  start q{names[0]}\n  accept {accept}\n{''.join(lines)}}}\n"
    states = [
        f'<state id="{state}">{"<initial/>" * (state == names[0])}{"<final/>" * (state in accepting)}</state>'
        for state in range(12)
    ]
    edges = [
        f"<transition><from>{source}</from><to>{target}</to><read>{bit}</read></transition>"
        for (source, bit), target in moves.items()
    ]
    return "\n".join(["<structure><type>fa</type><automaton>", *states, *edges, "</automaton></structure>"])


def grade(folder: Path) -> None:
    rng = random.Random(1)
    (folder / "spec.fa").write_text(SPEC)
    (folder / "class").mkdir()
    for number in range(1000):
        as_jflap = number % 2 == 1
        (folder / f"class/{number:04}.{'jff' if as_jflap else 'fa'}").write_text(submission(rng, as_jflap))
    costs = [measure(["grade", "spec.fa", "class", "--format", "csv"], folder) for _ in range(5)]
    assert all(cost.status == 1 for cost in costs), "some submissions are wrong, and all can be marked"
    cost = sorted(costs, key=lambda cost: cost.wall)[2]
    print(f"1,000 submissions, median of 5: {cost.wall:.2f} s, {cost.cpu:.2f} s of CPU, {cost.mebibytes:.0f} MiB")


def chain(size: int, body: str, claim: str = "") -> str:
    lines = ["alphabet {a, b}", 'let D0 = "a" | "ab"']
    for number in range(1, size):
        lines.append(f"let {'M' if number == size - 1 else f'D{number}'} = {body.format(f'D{number - 1}')}")
        if claim and number % 10 == 0:
            lines.append(claim.format(f"D{number}"))
    return "\n".join(lines) + "\n"


def union(size: int) -> str:
    rng = random.Random(1)
    return "let M = " + " | ".join(f'"{"".join(rng.choices("abcdefgh", k=8))}"' for _ in range(size)) + "\n"


def automaton(size: int) -> str:
    rng, states = random.Random(1), size // 2
    lines = ["dfa M {", "  start q0", "  accept " + ", ".join(f"q{state}" for state in range(0, states, 7))]
    for state in range(states):
        lines += [f"  q{state} a -> q{(state + 1) % states}", f"  q{state} b -> q{rng.randrange(states)}"]
    return "\n".join(lines) + "\n}\n"


SHAPES: dict[str, tuple[int, Callable[[int], str]]] = {
    "chain": (100_000, lambda size: chain(size, "{} a")),
    "products": (100_000, lambda size: chain(size, "{} & (a | b)*")),
    "unions": (100_000, lambda size: chain(size, '{} | "ba"')),
    "complements": (100_000, lambda size: chain(size, '~{} | "ba"')),
    "claims": (100_000, lambda size: chain(size, "{} & (a | b)*", "assert {} <= a b?")),
    "union": (300_000, union),
    "automaton": (1_000_000, automaton),
}
COMMANDS = [
    "check input.fa",
    "fmt --check input.fa",
    "info input.fa:M",
    "minimize input.fa:M",
    "equiv input.fa:M -e /a*/",
    "subset input.fa:M -e /.*/",
    "run input.fa:M abab",
    "run --search input.fa:M abab",
    "words input.fa:M --limit 3",
    "words input.fa:M --count",
    *(f"convert input.fa:M --to {kind}" for kind in ["fa", "dfa", "nfa", "regex", "grammar", "table", "svg", "mata"]),
    "explain subset input.fa:M",
]
# The shapes on which `info` also describes every definition. In `chain` the answer itself is quadratic.
SMALL_LANGUAGES = ["products", "unions", "complements"]


def growth(folder: Path, shapes: list[str]) -> None:
    print("| input | command | CPU seconds | growth | MiB | growth | status |\n|---|---|---|---|---|---|---|")
    for shape in shapes:
        size, write = SHAPES[shape]
        for name, count in [("small", size // 10), ("large", size)]:
            (folder / name).mkdir(exist_ok=True)
            # A child's peak memory starts from its parent's, so the text is made in another process.
            if (writer := os.fork()) == 0:
                (folder / name / "input.fa").write_text(write(count))
                os._exit(0)
            os.waitpid(writer, 0)
        for command in COMMANDS + ["info input.fa"] * (shape in SMALL_LANGUAGES):
            small, large = (
                measure([*command.split(), "--timeout", "120"], folder / name) for name in ["small", "large"]
            )
            cpu = f"{large.cpu:.2f} | {large.cpu / small.cpu:.0f}×"
            memory = f"{large.mebibytes:.0f} | {large.mebibytes / small.mebibytes:.0f}×"
            print(f"| {shape} | `{command}` | {cpu} | {memory} | {large.status} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("benchmark", choices=["grade", "growth"])
    parser.add_argument("shapes", nargs="*", metavar="SHAPE", help=", ".join(SHAPES))
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if arguments.benchmark == "grade":
            grade(Path(folder))
        else:
            growth(Path(folder), arguments.shapes or list(SHAPES))


if __name__ == "__main__":
    main()
