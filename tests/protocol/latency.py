"""Measures the language server as an editor feels it, and prints a Markdown table.

It takes the binary from FA_BIN, which should be a release build. A missed target is shown, and is no failure.
"""

import json
import os
import random
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

Json = dict[str, Any]

ROOT = Path(__file__).resolve().parents[2]
BINARY = os.environ.get("FA_BIN", str(ROOT / "target/release/fa"))
URI = "untitled:measured"
DOCUMENT = {"textDocument": {"uri": URI}}
PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53)
EDITS = 100_000


class Editor:
    """One server, with one open document."""

    def __init__(self, lines: list[str]) -> None:
        self.process = subprocess.Popen([BINARY, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self.process.stdin and self.process.stdout
        self.input, self.output = self.process.stdin, self.process.stdout
        self.version = self.last_id = 0
        diagnostics = {"relatedInformation": True, "tagSupport": {"valueSet": [1]}}
        self.request(
            "initialize",
            {"capabilities": {"textDocument": {"publishDiagnostics": diagnostics}}},
        )
        self.send({"method": "initialized", "params": {}})
        item = {
            "uri": URI,
            "languageId": "fa",
            "version": 0,
            "text": "\n".join(lines) + "\n",
        }
        self.send({"method": "textDocument/didOpen", "params": {"textDocument": item}})

    def send(self, message: Json) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.input.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.input.flush()

    def receive(self, is_awaited: Callable[[Json], bool]) -> tuple[Json, float]:
        """The message, and when its last byte came."""
        while True:
            length = int(self.output.readline().split()[1])
            body = self.output.read(len(b"\r\n") + length)
            arrival, message = time.perf_counter(), json.loads(body)
            if is_awaited(message):
                return message, arrival

    def request(self, method: str, params: Json | None) -> Any:
        self.last_id += 1
        self.send({"id": self.last_id, "method": method, "params": params})
        return self.receive(lambda message: message.get("id") == self.last_id)[0]["result"]

    def edit(self, line: int, start: int, end: int, text: str) -> float:
        """Returns the milliseconds until this version's diagnostics are there."""
        self.version += 1
        place = {
            "start": {"line": line, "character": start},
            "end": {"line": line, "character": end},
        }
        params = {
            "textDocument": {"uri": URI, "version": self.version},
            "contentChanges": [{"range": place, "text": text}],
        }
        began = time.perf_counter()
        self.send({"method": "textDocument/didChange", "params": params})
        _, arrival = self.receive(lambda message: message.get("params", {}).get("version") == self.version)
        return 1000 * (arrival - began)

    def type_and_erase(self, line: int, text: str) -> Iterator[float]:
        for column, character in enumerate(text):
            yield self.edit(line, column, column, character)
        for column in reversed(range(len(text))):
            yield self.edit(line, column, column + 1, "")

    def mebibytes(self) -> float:
        status = Path(f"/proc/{self.process.pid}/status")
        if status.exists():
            return int(status.read_text().split("VmRSS:")[1].split()[0]) / 1024
        return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(self.process.pid)])) / 1024

    def close(self) -> None:
        self.request("shutdown", None)
        self.send({"method": "exit"})
        if self.process.wait() != 0:
            sys.exit("the server did not end cleanly")


def automaton(name: str, states: int, rng: random.Random) -> list[str]:
    """A random complete DFA whose states are all reachable. Its fourth line is blank."""
    accepting = ", ".join(f"q{state}" for state in sorted(rng.sample(range(states), min(states // 2, 8))))
    lines = [f"dfa {name} {{", "  start q0", f"  accept {accepting}", ""]
    for state in range(states):
        lines += [
            f"  q{state} a -> q{(state + 1) % states}",
            f"  q{state} b -> q{rng.randrange(states)}",
        ]
    return [*lines, "}"]


def exercises(count: int) -> list[str]:
    """Twenty lines each: a DFA, a regex and two claims, of which one mostly fails. No two are alike."""
    rng, lines = random.Random(count), []
    for number in range(count):
        word = "".join(rng.choices("ab", k=6))
        lines += [
            "alphabet {a, b}",
            *automaton(f"M{number}", 5, rng),
            f"regex R{number} = (a|b)*{word}(a|b)*",
        ]
        lines += [
            f"assert M{number} == R{number}",
            f'assert R{number} accepts "{word}"',
            "",
        ]
    return lines


def percentile_95(times: list[float]) -> float:
    return sorted(times)[len(times) * 95 // 100]


def keystrokes(lines: list[str], typed: list[tuple[int, str]]) -> float:
    editor = Editor(lines)
    editor.request("fa/claims", DOCUMENT)
    times = [one for line, text in typed for one in editor.type_and_erase(line, text)]
    editor.close()
    return percentile_95(times)


def in_exercises(size: int) -> float:
    """Types a transition, a claim and a comment in the middle of the file."""
    middle = size // 40
    claim = f"assert reverse(M{middle}) <= R0 | M{middle}"
    typed = [
        (20 * middle + 4, "  q1 a, b -> q2"),
        (20 * middle + 19, claim),
        (20 * middle + 19, "# A remark."),
    ]
    return keystrokes(exercises(size // 20), typed * (5 if size <= 2_000 else 1))


def in_one_automaton(size: int) -> float:
    lines = [
        "alphabet {a, b}",
        *automaton("M", (size - 8) // 2, random.Random(size)),
        "assert M is infinite",
        "",
    ]
    return keystrokes(
        lines,
        [
            (4, "  accept q11, q12"),
            (4, "  q1 a, b -> q2"),
            (size - 1, "assert M == reverse(M)"),
        ],
    )


def hover_beside_a_hard_claim() -> float:
    cycles = " & ".join(f"/(a{{{prime}}})+/" for prime in PRIMES)
    count = 100
    editor = Editor([*exercises(count), f"assert {cycles} is empty"])
    time.sleep(0.3)
    times = []
    for number in range(count):
        began = time.perf_counter()
        hover = editor.request(
            "textDocument/hover",
            {**DOCUMENT, "position": {"line": 20 * number + 1, "character": 4}},
        )
        times.append(1000 * (time.perf_counter() - began))
        assert hover is not None
        time.sleep(0.005)
    verdict = editor.request(
        "textDocument/hover",
        {**DOCUMENT, "position": {"line": 20 * count, "character": 0}},
    )
    if "still being decided" not in verdict["contents"]["value"]:
        sys.exit("the hard claim was not running")
    editor.close()
    return percentile_95(times)


def memory() -> tuple[float, float]:
    """After a tenth of the edits, and after all. Each edit makes a language that is new, and is checked."""
    editor = Editor(["regex R = " + "a" * 17, "assert R <= $(a|b)*aa(a|b)*$"])
    early = 0.0
    for number in range(1, EDITS + 1):
        editor.edit(0, 10, 27, f"{number:017b}".replace("0", "a").replace("1", "b"))
        if number == EDITS // 10:
            early = editor.mebibytes()
    late = editor.mebibytes()
    editor.close()
    return early, late


def row(work: str, measured: str, target: str, is_met: bool) -> None:
    print(f"| {work} | {measured} | {target} | {'yes' if is_met else 'no'} |", flush=True)


def main() -> None:
    print("| work | measured | target | met |\n|---|---|---|---|")
    # The targets at 2,000 and 40,000 lines are those at 10,000, in proportion.
    for size, target in ((200, 5), (2_000, 10), (10_000, 50), (40_000, 200)):
        p95 = in_exercises(size)
        row(
            f"keystroke to diagnostics, {size:,} lines of exercises, p95",
            f"{p95:.1f} ms",
            f"{target} ms",
            p95 <= target,
        )
    p95 = in_one_automaton(10_000)
    row(
        "keystroke to diagnostics, one DFA of 10,000 lines, p95",
        f"{p95:.1f} ms",
        "50 ms",
        p95 <= 50,
    )
    p95 = hover_beside_a_hard_claim()
    row(
        "first hover on a DFA while a claim burns its budget, p95",
        f"{p95:.1f} ms",
        "20 ms",
        p95 <= 20,
    )
    early, late = memory()
    work = f"resident memory after {EDITS // 10:,} and {EDITS:,} edits"
    row(work, f"{early:.1f} and {late:.1f} MiB", "within 10%", late <= 1.1 * early)


if __name__ == "__main__":
    main()
