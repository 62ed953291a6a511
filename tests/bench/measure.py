"""Runs one tool on one input, and measures it.

A worker is called as `WORKER OPERATION FILE…`. It prints `loaded SECONDS` once it has read its input, and then
`answer ANSWER SECONDS` for the operation alone. It may repeat a quick operation up to five times. All times are CPU time.
"""

import os
import resource
import signal
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))
TOOLS = Path(os.environ.get("FA_TOOLS", ROOT / "target" / "tools"))
FA = Path(os.environ.get("FA_BIN", TARGET / "release" / "fa"))

PYTHON = str(TOOLS / "peers" / "bin" / "python")
PYTHON_WORKER = [PYTHON, str(HERE / "workers" / "python.py")]
WORKERS = {
    "fa": [str(TARGET / "release" / "examples" / "worker")],
    "libmata": [*PYTHON_WORKER, "libmata"],
    "automata-lib": [*PYTHON_WORKER, "automata-lib"],
    "z3": [PYTHON, str(HERE / "workers" / "smt.py")],
    "foma": [str(TOOLS / "foma-worker")],
    "openfst": [str(TOOLS / "openfst-worker")],
}
MEMORY_LIMIT = 12 << 30
# Long enough for libmata's slowest inclusion pair, since a total needs them all.
LONG_LIMIT = 60
# A peer that is stopped while it still reads its input has told us nothing, and runs again with so much more time.
RETRY_SECONDS = 16


@dataclass
class Process:
    """A whole process, from its start to its exit."""

    output: str
    seconds: float
    mebibytes: float
    crashed: bool


@dataclass
class Result:
    """The answer is `None` if the tool was stopped, and then the figures are lower bounds."""

    answer: str | None
    operation: float
    process: float
    mebibytes: float
    crashed: bool = False


def run(command: Sequence[str | Path], limit: int) -> Process:
    """Runs a command for at most `limit` seconds. Status 1 is taken for a claim that fails."""

    def confine() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (limit, limit))
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_LIMIT, MEMORY_LIMIT))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    # A process forked from this one would count our memory in its peak, and one forked from GNU time does not.
    with tempfile.NamedTemporaryFile("r") as report:
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        timed = ["time", "-f", "%M", "-o", report.name, *map(str, command)]
        done = subprocess.run(timed, capture_output=True, text=True, preexec_fn=confine, check=False)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        mebibytes = int(report.read().split()[-1]) / 1024
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    stopped = seconds > 0.9 * limit or "MemoryError" in done.stderr or "bad_alloc" in done.stderr
    crashed = done.returncode == 128 + signal.SIGSEGV
    if not stopped and not crashed and (done.returncode > 1 or not done.stdout):
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr}")
    return Process(done.stdout, seconds, mebibytes, crashed)


def work(tool: str, operation: str, files: Sequence[Path], limit: int) -> Result:
    """Runs a worker. Its repeats do not count towards the time of the process."""
    if tool in ("foma", "openfst"):
        files = [file.with_suffix(".att") for file in files]
    process = run([*WORKERS[tool], operation, *files], limit)
    lines = [line.split() for line in process.output.splitlines()]
    loaded = next((float(line[1]) for line in lines if line[:1] == ["loaded"]), None)
    if process.crashed:
        return Result(None, process.seconds, process.seconds, process.mebibytes, crashed=True)
    if loaded is None:
        if limit >= LONG_LIMIT:
            sys.exit(f"{tool} could not load {files[0]} in {limit} s")
        return work(tool, operation, files, min(limit + RETRY_SECONDS, LONG_LIMIT))
    answers = [(line[1], float(line[2])) for line in lines if line[:1] == ["answer"]]
    if not answers:
        if process.seconds < 0.9 * limit and process.mebibytes < MEMORY_LIMIT / 2**21:
            sys.exit(f"{tool} gave no answer to {operation} on {files[0]}")
        return Result(None, process.seconds - loaded, process.seconds, process.mebibytes)
    times = [seconds for _, seconds in answers]
    return Result(answers[0][0], min(times), process.seconds - sum(times[1:]), process.mebibytes)
