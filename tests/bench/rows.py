"""The rows of the benchmark. Each runs us and our peers on the same input, and checks that the answers agree.

Our operation is timed in the engine's worker, and our whole process and peak memory are those of the `fa` command.
The rows in `COMMAND_ONLY` time the whole command instead.
"""

import csv
import json
import math
import os
import random
import statistics
import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import inputs
import table
from measure import FA, HERE, LONG_LIMIT, ROOT, TARGET, Result, run, work

SHARED = Path(os.environ.get("FA_DATA", ROOT.parent / "shared" / "data"))
DATA = SHARED / "inclusion"
GAPS = SHARED / "regexes" / "gaps.tsv"
FOLDER = TARGET / "bench"
MINIMIZERS = ["foma", "openfst", "libmata", "automata-lib"]


@dataclass
class Settings:
    seed: int
    limit: int
    other_pairs: int


def stored(name: str, make: Callable[[], inputs.Automaton]) -> Path:
    return inputs.stored(FOLDER, name, make)


def written(name: str, text: str) -> Path:
    (FOLDER / name).write_text(text)
    return FOLDER / name


def agree(ours: str | None, theirs: str | None, what: object) -> None:
    """Peers give no shortest witness, so the length in `fails:LENGTH` counts only where both have one."""
    if ours is None or (theirs is not None and theirs not in (ours, ours.split(":")[0])):
        sys.exit(f"the answers differ on {what}: ours is {ours}, and the other is {theirs}")


def ours(operation: str, files: list[Path], command: list[str | Path]) -> Result:
    result = work("fa", operation, files, LONG_LIMIT)
    process = run([FA, *command, "--format", "json", "--timeout", str(LONG_LIMIT)], LONG_LIMIT)
    report = json.loads(process.output)
    if "definitions" in report:
        answer = str(report["definitions"][0]["minimal_partial"])
    else:
        answer = report["verdict"] + ("" if report["witness"] is None else f":{len(report['witness'])}")
    agree(result.answer, answer, f"fa {command}")
    return replace(result, process=process.seconds, mebibytes=process.mebibytes)


def theirs(peer: str, operation: str, files: list[Path], limit: int, own: Result) -> Result:
    result = work(peer, operation, files, limit)
    agree(own.answer, result.answer, f"{[file.name for file in files]} against {peer}")
    return result


def total(results: list[Result]) -> Result:
    answer = "" if all(result.answer for result in results) else None
    operation, process = sum(result.operation for result in results), sum(result.process for result in results)
    return Result(answer, operation, process, max(result.mebibytes for result in results))


def ratios(runs: list[tuple[Result, Result]]) -> list[float]:
    return [peer.operation / own.operation for own, peer in runs]


def inclusion(settings: Settings) -> None:
    if not DATA.is_dir():
        print(f"skipped the inclusion pairs: there is no {DATA}", file=sys.stderr)
        return
    with (DATA / "truth.tsv").open() as file:
        truth = list(csv.DictReader(file, delimiter="\t"))
    pairs: list[tuple[list[Path], str | None]] = [
        (
            [DATA / t["lhs"], DATA / t["rhs"]],
            "holds" if t["included"] == "true" else f"fails:{t['shortest_cex_length']}",
        )
        for t in truth
    ]
    if settings.other_pairs:
        # Files of one protocol, read in one direction, share the start of their names and make the hard pairs.
        files = sorted(DATA.glob("*.mata"))
        kind = {file: file.name.replace("-", "")[:9] for file in files}
        related = [[left, right] for left in files for right in files if kind[left] == kind[right]]
        pairs = [(pair, None) for pair in random.Random(settings.seed).sample(related, settings.other_pairs)]

    runs = []
    for pair, known in pairs:
        own = ours("include", pair, ["subset", *pair])
        agree(own.answer, known, pair)
        runs.append((own, theirs("libmata", "include", pair, LONG_LIMIT, own)))
    own, peer = total([own for own, _ in runs]), total([peer for _, peer in runs])
    name = f"inclusion, {len(runs)} pairs"
    table.row(f"{name}, in total", "libmata", own, peer, table.outcome("25×", peer.operation >= 25 * own.operation))
    mean = statistics.geometric_mean(ratios(runs))
    table.remark("the same, geometric mean", f"{table.rounded(mean)}×", table.outcome("3×", mean >= 3))
    worst = min(ratios([(own, peer) for own, peer in runs if peer.operation > 0.01]), default=math.inf)
    table.remark(
        "the same, worst where libmata takes over 10 ms", f"{table.rounded(worst)}×", table.outcome("1×", worst > 1)
    )
    losses = sum(ratio < 1 for ratio in ratios(runs))
    table.remark("the same, worst of all", f"{table.rounded(min(ratios(runs)))}× ({losses} lost)", "")


def against_minimizers(name: str, operation: str, file: Path, own: Result, factor: int, settings: Settings) -> Result:
    """Gives foma's result."""
    results = [theirs(peer, operation, [file], settings.limit, own) for peer in MINIMIZERS]
    for peer, result in zip(MINIMIZERS, results, strict=True):
        target = table.outcome(f"{factor}×", result.operation > factor * own.operation)
        table.row(name if peer == MINIMIZERS[0] else "the same", peer, own, result, target)
    return results[0]


def whole_against_foma(foma: Result, own: Result) -> None:
    met = foma.process >= own.process and foma.mebibytes >= own.mebibytes
    table.remark("the same, all of `fa info` against foma", "", table.outcome("1×, in no more memory", met))


def blowup(settings: Settings) -> None:
    file = stored("blowup", lambda: inputs.from_the_end(["a"], 19))
    own = ours("determinize", [file], ["info", written("blowup-regex.fa", "regex R = /(a|b)*a(a|b){19}/\n")])
    foma = against_minimizers("minimal DFA of `(a\\|b)*a(a\\|b){19}`", "determinize", file, own, 3, settings)
    met = foma.process >= 3 * own.process and foma.mebibytes >= 2 * own.mebibytes
    table.remark("the same, all of `fa info` against foma", "", table.outcome("3×, in half the memory", met))


def random_dfas(settings: Settings) -> None:
    for states, symbols, factor in ((1_000_000, 2, 3), (100_000, 26, 5)):
        make = partial(inputs.random_dfa, states, symbols, settings.seed)
        file = stored(f"random-{states}-{symbols}-{settings.seed}", make)
        name = f"minimize a random DFA, {states:,} states, {symbols} symbols"
        own = ours("minimize", [file], ["info", file])
        whole_against_foma(against_minimizers(name, "minimize", file, own, factor, settings), own)


def slow_dfas(settings: Settings) -> None:
    for name, make, small in (("chain", inputs.chain, 100_000), ("Fibonacci cycle", inputs.fibonacci_cycle, 100_000)):
        tenth, file = (stored(f"{make.__name__}-{size}", partial(make, size)) for size in (small, 10 * small))
        own, less = ours("minimize", [file], ["info", file]), work("fa", "minimize", [tenth], LONG_LIMIT)
        states, fewer = int(own.answer or 0), int(less.answer or 0)
        work_name = f"minimize a {name}, {states:,} states"
        whole_against_foma(against_minimizers(work_name, "minimize", file, own, 1, settings), own)
        growth, expected = own.operation / less.operation, states * math.log(states) / (fewer * math.log(fewer))
        # The larger one leaves the cache, which costs a constant factor. Quadratic growth would be 100×.
        target = table.outcome(f"within twice n log n ({table.rounded(expected)}×)", growth <= 2 * expected)
        table.remark(f"the same, our growth from {fewer:,} states", f"{table.rounded(growth)}×", target)


def congruence(settings: Settings) -> None:
    for n in (100, 1000):
        either = stored(f"either-{n}", partial(inputs.from_the_end, ["a", "b"], n))
        long = stored(f"long-{n}", partial(inputs.from_the_end, ["ab"], n))
        text = f"alphabet {{a, b}}\nregex A = /.*a.{{{n}}}|.*b.{{{n}}}/\nregex B = /.*.{{{n + 1}}}/\n"
        file = written("congruence.fa", text)
        own = ours("equal", [either, long], ["equiv", f"{file}:A", f"{file}:B"])
        peer = theirs("libmata", "equal", [either, long], settings.limit, own)
        name = f"`.*a.{{n}}\\|.*b.{{n}}` equals `.*.{{n+1}}`, n = {n:,}"
        table.row(name, "libmata with `reduce`", own, peer, table.outcome("1×", peer.operation > own.operation))


def universality(settings: Settings) -> None:
    everything = written("everything.fa", "regex All = (a|b)*\n")
    for density in (1.25, 2):
        runs = []
        for seed, accepting in [(100 * settings.seed + n, share) for n in range(10) for share in (0.5, 1)]:
            file = stored(
                f"nfa-{density}-{accepting}-{seed}", partial(inputs.random_nfa, 500, density, accepting, seed)
            )
            own = ours("universal", [file], ["subset", everything, file])
            runs.append((own, theirs("libmata", "universal", [file], settings.limit // 4, own)))
        name = f"universality, {len(runs)} random NFAs of 500 states, density {density}"
        table.row(name, "libmata", total([own for own, _ in runs]), total([peer for _, peer in runs]))
        worst = min(ratios(runs))
        table.remark("the same, worst", f"{table.rounded(worst)}×", table.outcome("1×", worst > 1))


def reading(settings: Settings) -> None:
    big = stored(f"read-{settings.seed}", lambda: inputs.random_dfa(100_000, 10, settings.seed))
    cases = [("read a `.fa` file of 1,000,000 transitions", big.with_suffix(".fa"), big)]
    if DATA.is_dir():
        largest = max(DATA.glob("*.mata"), key=lambda file: file.stat().st_size)
        cases.insert(0, ("read the largest Mata file", largest, largest))
    for name, own_file, peer_file in cases:
        process = run([FA, "run", own_file, ""], LONG_LIMIT)
        own = replace(work("fa", "read", [own_file], LONG_LIMIT), process=process.seconds, mebibytes=process.mebibytes)
        peer = theirs("libmata", "read", [peer_file], LONG_LIMIT, own)
        table.row(name, "libmata", own, peer, table.outcome("3×", peer.operation >= 3 * own.operation))


def quickest(measure: Callable[[], Result]) -> Result:
    """Measures again what takes under 0.1 s, as a worker does."""
    results = [measure()]
    while len(results) < 5 and sum(result.operation for result in results) < 0.1:
        results.append(measure())
    return min(results, key=lambda result: result.operation)


def whole(command: list[str | Path], answer_in: Callable[[Any], object], limit: int) -> Result:
    """The whole `fa` process as the operation. The answer is `None` if it gives up."""
    # Past its timeout it needs a moment to say so.
    process = run([FA, *command, "--format", "json", "--timeout", str(limit)], 2 * limit + 2)
    answer = answer_in(json.loads(process.output)) if process.output.endswith("\n") else None
    known = None if answer in (None, "unknown") else str(answer)
    return Result(known, process.seconds, process.seconds, process.mebibytes)


def z3(file: Path, expected: str, limit: int) -> Result:
    """The quicker of two encodings. If neither gives a verdict, it is the one that kept trying for longer."""
    results = []
    for encoding in ("equation", "member"):
        result = quickest(partial(work, "z3", encoding, [file], limit))
        results.append(replace(result, answer=None) if result.answer == "unknown" else result)
        agree(expected, results[-1].answer, f"{file.name} against Z3")
        if results[-1].answer:
            limit = min(limit, math.ceil(result.process) + 1)
    return min(results, key=lambda result: (0, result.operation) if result.answer else (1, -result.operation))


def hard_claims(settings: Settings) -> None:
    alphabet, *lines = filter(None, (HERE / "hard-claims.fa").read_text().splitlines())
    for number, line in enumerate(lines, 1):
        claim, expected = line.removeprefix("assert ").rsplit("  # ", 1)
        file = written(f"claim-{number}.fa", f"{alphabet}\nassert {claim}\n")
        check = partial(whole, ["check", file], lambda report: report["files"][0]["claims"][0]["verdict"])
        own = quickest(partial(check, settings.limit))
        if own.answer:
            agree(own.answer, expected, claim)
        name = table.code(claim)
        in_time = own.answer is not None and own.process <= 1
        if claim.endswith("finite"):
            table.alone(f"{name}, which Z3 cannot be asked", own, table.outcome("1 s", in_time))
            continue
        peer = z3(file, expected, settings.limit)
        if peer.answer and peer.operation <= 0.01:
            target = table.outcome("1 s", in_time)
        else:
            target = table.outcome("1 s and 1×", in_time and (peer.answer is None or own.process < peer.operation))
        table.row(name, "Z3", own, peer, target)


def gaps(settings: Settings) -> None:
    if not GAPS.is_file():
        print(f"skipped the patterns with gaps: there is no {GAPS}", file=sys.stderr)
        return
    runs: dict[int, Result] = {}
    for number, line in enumerate(GAPS.read_text(encoding="utf-8").splitlines(), 1):
        subsets, pattern = line.split("\t", 1)
        if not subsets.isdigit():
            continue
        # `fa minimize` would also time the printing of a large automaton.
        info = partial(whole, ["info", "-e", pattern], lambda report: report["definitions"][0]["minimal_partial"])
        own = runs[number] = quickest(partial(info, settings.limit))
        if own.answer and int(own.answer) > int(subsets):
            sys.exit(
                f"line {number} of {GAPS.name} has a DFA of {subsets} states, and our minimal one has {own.answer}"
            )
        if not (own.answer and own.process <= 5 and own.mebibytes <= 500):
            table.alone(f"minimize line {number} of `{GAPS.name}`", own, table.outcome("5 s and 500 MiB", False))

    by_time = sorted(runs, key=lambda number: (runs[number].answer is None, runs[number].process))
    # Of two in the middle, the slower.
    slowest, median = runs[by_time[-1]], runs[by_time[len(runs) // 2]]
    largest = max(runs, key=lambda number: runs[number].mebibytes)
    finished = sum(own.answer is not None for own in runs.values())
    name = f"minimize {len(runs)} patterns with gaps ({finished} finished), worst time (line {by_time[-1]})"
    table.alone(name, slowest, table.outcome("5 s", slowest.answer is not None and slowest.process <= 5))
    table.alone(
        "the same, median time", median, table.outcome("1 s", median.answer is not None and median.process <= 1)
    )
    target = table.outcome("500 MiB", finished == len(runs) and runs[largest].mebibytes <= 500)
    table.alone(f"the same, worst memory (line {largest})", runs[largest], target)


def timed_exercises(name: str, runs: list[Result], worst: float, median: float) -> None:
    by_time = sorted(runs, key=lambda own: own.process)
    for title, own, most in (
        (f"{name}, worst time", by_time[-1], worst),
        ("the same, median time", by_time[len(runs) // 2], median),
    ):
        table.alone(title, own, table.outcome(table.duration(most), own.process <= most))


def coursework(settings: Settings) -> None:
    def rows(name: str) -> list[tuple[str, list[str]]]:
        lines = (ROOT / "tests/coursework" / name).read_text(encoding="utf-8").splitlines()[1:]
        cells = [line.split("\t") for line in lines]
        return [(f"alphabet {{[{alphabet}]}}\nlet L = {description}\n", rest) for alphabet, description, *rest in cells]

    def asked(command: str, text: str, answer_in: Callable[[Any], object], expected: str) -> Result:
        own = quickest(partial(whole, [command, written("exercise.fa", text)], answer_in, settings.limit))
        agree(own.answer, expected, text)
        return own

    def claimed(text: str, claim: str, expected: str) -> Result:
        return asked(
            "check", f"{text}assert L {claim}\n", lambda report: report["files"][0]["claims"][0]["verdict"], expected
        )

    exercises = [(text, size) for text, (size, _) in rows("descriptions.tsv")]
    regular = [(text, size) for text, size in exercises if size.isdigit()]
    sizes = [
        asked("info", text, lambda report: report["definitions"][0]["minimal_complete"], size) for text, size in regular
    ]
    timed_exercises(f"minimize {len(sizes)} descriptions", sizes, 0.05, 0.05)
    decided = [claimed(text, "is regular", "holds" if size.isdigit() else "fails") for text, size in exercises]
    timed_exercises(f"decide whether {len(decided)} descriptions are regular", decided, 1, 0.05)
    proofs = [claimed(text, f"is not regular by {proof}", verdict) for text, (proof, verdict, *_) in rows("proofs.tsv")]
    timed_exercises(f"check {len(proofs)} proofs", proofs, 1, 0.05)


# Each row, with the peers that it needs.
ROWS: dict[str, tuple[Callable[[Settings], None], list[str]]] = {
    "inclusion": (inclusion, ["libmata"]),
    "blowup": (blowup, MINIMIZERS),
    "random": (random_dfas, MINIMIZERS),
    "slow": (slow_dfas, MINIMIZERS),
    "congruence": (congruence, ["libmata"]),
    "universality": (universality, ["libmata"]),
    "reading": (reading, ["libmata"]),
    "hard-claims": (hard_claims, ["z3"]),
    "gaps": (gaps, []),
    "coursework": (coursework, []),
}
COMMAND_ONLY = {"hard-claims", "gaps", "coursework"}
