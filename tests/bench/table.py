"""Prints measurements as rows of a Markdown table."""

from measure import Result

HEADER = """\
| work | peer | fa | peer's time | operation | whole process | peak memory | target |
|---|---|--:|--:|--:|--:|--:|---|"""


def duration(seconds: float) -> str:
    for unit, size in (("s", 1.0), ("ms", 1e-3)):
        if seconds >= size:
            return f"{rounded(seconds / size)} {unit}"
    return f"{rounded(seconds * 1e6)} µs"


def rounded(number: float) -> str:
    """Two significant digits, which is all that a run can repeat."""
    return f"{float(f'{number:.2g}'):,.10g}"


def code(text: str) -> str:
    """`text` for a cell, without its middle if it is long."""
    short = text if len(text) <= 64 else f"{text[:30]} … {text[-30:]}"
    return "`" + short.replace("|", "\\|") + "`"


def outcome(target: str, met: bool) -> str:
    return f"{target}: {'met' if met else '**missed**'}"


def row(work: str, peer: str, ours: Result, theirs: Result, target: str = "") -> None:
    """A ratio is the peer's figure over ours, so more is better."""
    if ours.answer is None:
        their_time = ("> " if theirs.answer is None else "") + duration(theirs.operation)
        print(f"| {work} | {peer} | > {duration(ours.operation)} | {their_time} | | | | {target} |", flush=True)
        return
    if theirs.crashed:
        print(f"| {work} | {peer} | {duration(ours.operation)} | crashed | | | | |", flush=True)
        return
    bound = "> " if theirs.answer is None else ""
    cells = [
        work,
        peer,
        duration(ours.operation),
        bound + duration(theirs.operation),
        f"{bound}{rounded(theirs.operation / ours.operation)}×",
        f"{bound}{rounded(theirs.process / ours.process)}×",
        f"{bound}{rounded(theirs.mebibytes / ours.mebibytes)}× ({ours.mebibytes:.0f} MiB)",
        target,
    ]
    print(f"| {' | '.join(cells)} |", flush=True)


def alone(work: str, ours: Result, target: str) -> None:
    bound = "> " if ours.answer is None else ""
    print(f"| {work} | | {bound}{duration(ours.operation)} | | | | {ours.mebibytes:.0f} MiB | {target} |", flush=True)


def remark(work: str, figure: str, target: str) -> None:
    print(f"| {work} | | | | {figure} | | | {target} |", flush=True)
